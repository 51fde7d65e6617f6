"""The definition, the client and the library of docs/objects.md, for tests to start from."""

import re

from support import ROOT, Case

PAGE = (ROOT / "docs" / "objects.md").read_text(encoding="utf-8")
DEFINITION, CLIENT, LIBRARY = "eventcount.xml", "handover.xml", "one_word.xml"


class Eventcount(Case):
    def setUp(self):
        super().setUp()
        self.restore()

    def restore(self):
        for text, name in re.findall(r'```xml\n(<\w+ name="(\w+)".*?)```', PAGE, re.S):
            self.write(f"{name}.xml", text)

    def client(self, *threads, rest=""):
        """Each thread has the register r."""
        return self.model(f'<object name="e" spec="{DEFINITION}"/><var name="d"/>' + "".join(
            f'\n<thread id="{i}"><reg name="r"/>{body}</thread>'
            for i, body in enumerate(threads, 1)) + rest)


def call(method, attributes=""):
    return f'<call object="e" method="{method}" {attributes}/>'
