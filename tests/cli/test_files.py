"""Files as people save them, and files beyond the limits."""

from support import MODELS, Case

LITMUS = """C été
"à vérifier"
{ [données] = 0; }
P0 (atomic_int* données, atomic_int* f) {
  atomic_store_explicit(données, 1, memory_order_relaxed); // déjà
  atomic_store_explicit(f, 1, memory_order_release);
}
P1 (atomic_int* données, atomic_int* f) {
  int r0 = atomic_load_explicit(f, memory_order_acquire);
  int é = atomic_load_explicit(données, memory_order_relaxed);
}
exists (1:r0=1 /\\ 1:é=0)
"""


def encodings(text):
    yield from (text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32"))
    yield text.encode("latin-1")
    yield text.replace("UTF-8", "ISO-8859-1").encode("latin-1")
    yield from (text.replace("\n", ending).encode() for ending in ("\r\n", "\r", " \t\n"))
    yield ("\n  " + text).encode()
    yield text.replace("  ", "\u00a0 ").encode()


class Saved(Case):
    def assertSameResult(self, name, text, edits, *commands):
        self.write(name, text)
        expected = [self.rarify(0, command, name) for command in commands]
        for old, _ in edits:
            self.assertIn(old, text)
        for saved in [*encodings(text), *(text.replace(*edit).encode() for edit in edits)]:
            with self.subTest(saved[:60]):
                (self.dir / name).write_bytes(saved)
                self.assertEqual([self.rarify(0, command, name) for command in commands], expected)
        return expected

    def test_a_model(self):
        text = (MODELS / "mp.xml").read_text(encoding="utf-8").replace("r2", "é")
        text = text.replace('until="r1 = 1"', 'until="r1 = 1 and true"')
        outcomes, _ = self.assertSameResult("m.xml", text, [
            ('"release"', '" memory_order_release "'), ('"acquire"', '"Acquire"'),
            (") and ", ") && "), ("1 and true", "1&&true"), (") and ", ") &amp;&amp; "),
            (") and ", ") <![CDATA[&&]]> "), (") and ", ") <!-- a && b < c --> and "),
            ("é = 5", "<![CDATA[é = 5]]>"), ('var="d"', 'var = " d "')], "outcomes", "show")
        self.assertIn("2:r1=1; 2:é=5;", outcomes)

    def test_a_litmus_test(self):
        (outcomes,) = self.assertSameResult("t.litmus", LITMUS, [
            ("memory_order_release", "Release"), ("memory_order_acquire", "MEMORY_ORDER_ACQUIRE"),
            ("/\\", "&&"), ("/\\", "and"), ("exists", "(* a *) /* b */ exists")], "outcomes")
        self.assertIn("1:r0=1; 1:é=1;\nObservation été Never", outcomes)

    def test_damaged_utf8_is_not_taken_for_latin(self):
        (self.dir / "m.xml").write_bytes("<model name='é".encode() + b"\xe9'/>")
        self.assertIn("1:15: error: this is not valid UTF-8", self.rarify(2, "check", "m.xml"))

    def test_a_bare_less_than_says_what_to_type(self):
        for text, advice in [("<assert>r < 1</assert>", "&lt; for <"),
                             ("<assert>r<s</assert>", "&lt; for <"),
                             ("<assert>r<s and s>0</assert>", "&lt; for <"),
                             ("<assert>r <= s</assert>", "≤ or &lt;= for <="),
                             ('<while test="r<s"/>', "&lt; for <")]:
            self.model(f'<thread id="1"><!--a<b--><reg name="r"/><reg name="s"/>\n{text}</thread>')
            column = text.index("<", 1) + 1
            self.assertRegex(self.rarify(2, "check", "m.xml"),
                             f"^m.xml:3:{column}: .*write {advice}\n")


class Limits(Case):
    def test_each_is_named(self):
        for body, limit in [
                ('<thread id="1" count="65"/>', "to 64"),
                ('<var name="a" size="1024"/><var name="b"/>', "1024 shared locations"),
                ('<ghost name="a" size="4096"/><ghost name="b"/>', "4096 registers"),
                ('<thread id="1">' + "<skip/>" * 4096 + "</thread>", "4096 control points"),
                ('<thread id="1">' + "<do>" * 300 + "</do>" * 300 + "</thread>", "256 deep"),
                ('<thread id="1"/><post>' + "(" * 300 + "</post>", "200 deep"),
                ("<var " + " ".join(f'a{i}=">"' for i in range(101)) + "/>", "100 attributes"),
                ('<thread id="1"/><post>' + "forall a in 1..64: " * 3 + "pc(1) = a</post>",
                 "100000 parts")]:
            self.assertRegex(self.rarify(2, "check", self.model(body)),
                             rf"^m.xml:\d+:\d+: error: .*{limit}")

    def test_a_large_file_is_refused(self):
        with open(self.dir / "m.xml", "wb") as file:
            file.truncate(65 << 20)
        self.assertIn("limit of 64 MiB", self.rarify(2, "check", "m.xml"))

    def test_no_other_file_is_read(self):
        self.write("other.txt", "secret")
        for text in ['<!DOCTYPE model [<!ENTITY e SYSTEM "other.txt">]><model name="&e;"/>',
                     '<model name="m"><thread id="1"/><doc><include href="other.txt" parse="text" '
                     'xmlns="http://www.w3.org/2001/XInclude"/></doc></model>']:
            self.assertNotIn("secret", self.rarify(2, "show", self.write("m.xml", text)))

    def test_tests_without_steps_and_long_updates_are_generated_whole(self):
        self.model('<ghost name="g"/><thread id="1"><reg name="r"/>' + '<if test="r = 7"/>' * 500
                   + "<skip>" + '<update ghost="g" value="1"/>' * 500 + "</skip></thread>")
        self.rarify(0, "gen", "m.xml", "-o", "out")
        self.assertEqual(self.read("out/Model_m.thy").split().count("in"), 499)

    def test_a_comment_that_never_ends_is_refused_in_a_header_too(self):
        self.write("t.litmus", "C t\n/* /* \n{}\nP0 () {}\n")
        self.assertIn("2:1: error: this comment never ends", self.rarify(2, "import", "t.litmus"))
