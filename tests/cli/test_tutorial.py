import tutorial
from support import Case


class Tutorial(Case):
    def test_with_a_mock_prover(self):
        self.env["MOCK_MISSES"] = "local_t2_square"
        tutorial.follow(self)

    def test_an_object_with_a_mock_prover(self):
        tutorial.follow(self, "object_tutorial.md")
