"""Outlines compile with pdflatex, and say what the model says."""

import re
import subprocess
from xml.sax.saxutils import escape, quoteattr

from support import HOSTILE, MODELS, ROOT, Case
from test_show_definitions import HOSTILE_DEFINITION


class Latex(Case):
    def typeset(self, model):
        self.rarify(0, "show", model, "-o", "m.tex")
        log = subprocess.run(["pdflatex", "-halt-on-error", "-no-shell-escape", "m.tex"],
                             cwd=self.dir, stdin=subprocess.DEVNULL, capture_output=True,
                             check=False)
        self.assertEqual(log.returncode, 0, log.stdout[-1000:])
        self.assertEqual(re.findall(rb"Overfull.*", (self.dir / "m.log").read_bytes()), [])
        return subprocess.run(["pdftotext", "-layout", "m.pdf", "-"], cwd=self.dir, check=True,
                              capture_output=True, encoding="utf-8").stdout

    def test_every_model_compiles_and_fits_its_page(self):
        folders = [MODELS, *(ROOT / "tests" / name for name in (
            "models", "defined", "libraries/defined", "libraries/composed"))]
        for model in (path for folder in folders for path in folder.rglob("*.xml")):
            with self.subTest(model.name):
                self.assertRegex(self.typeset(model), "thread|method")

    def test_long_threads_go_on_side_by_side_over_pages(self):
        def thread(t, steps):
            stores = "".join(f'<store var="x" value="{t}{i:04}"/>' for i in range(steps))
            return f'<thread id="{t}">{stores}</thread>'

        text = self.typeset(self.model(
            f'<var name="x"/>{thread(1, 100)}{thread(2, 1700)}{thread(3, 200)}<post>true</post>'))
        for t, steps in ((1, 100), (2, 1700), (3, 200)):
            self.assertEqual(re.findall(rf":= ?{t}(\d{{4}})", text),
                             [f"{i:04}" for i in range(steps)])
        self.assertRegex(text.split("\f")[1], r"10090 .* 20090 .* 30090")

    def test_an_assertion_may_be_longer_than_a_page(self):
        claim = " and ".join(f"possible(1, x = {i})" for i in range(1000, 1600))
        text = self.typeset(self.model(
            f'<var name="x"/><thread id="1"><assert>{claim}</assert></thread><thread id="2"/>'))
        self.assertEqual(len(re.findall(r"1\d{3}", text)), 600)

    def test_wide_text_fits(self):
        for name in ("W" * 60, "n" * 60, "变" * 20, "m" * 10, "d" * 20):
            for depth, label in ((0, "a"), (3, "a"), (8, "a"), (90, "a"), (0, f"L{name[1:]}")):
                nested = "(1 - " * 30 + "1" + ")" * 30
                body = (f'<doc>{name * 9}</doc><assert>{"not " * 60}possible({"0 + " * 40} 1, '
                        f'{name} = {nested}) and {"- " * 90}9223372036854775807 = r@{name[1:]}'
                        f'</assert><cas var="{name}" expected="r" value="r" order="acq_rel" '
                        f'label="{label}"><doc>{name * 3}</doc></cas>')
                code = '<if test="r = 0">' * depth + body + "</if>" * depth
                threads = "".join(f'<thread id="{t}"><reg name="r"/>{code}</thread>'
                                  for t in (1, 2, 3))
                with self.subTest(name=name, depth=depth, label=label):
                    self.assertIn("CAS", self.typeset(self.write(
                        "m.xml", f'<model name="{name}"><param name="{name[1:]}" value="1"/>'
                        f'<var name="{name}"/>{threads}</model>')))

    def test_threads_stand_side_by_side(self):
        self.assertRegex(self.typeset(MODELS / "mp.xml"), r"thread 1 +thread 2")

    def test_text_stays_text(self):
        every = "".join(map(chr, [*range(0x21, 0x180), *range(0x2010, 0x2020), 0x2227, 0x1F600]))
        doc = f"<doc>{escape(HOSTILE)} {escape(' '.join(every))}</doc>"
        text = self.typeset(self.write(
            "m.xml", f'<model name={quoteattr(HOSTILE[:50])}>{doc}<var name="é_变">{doc}</var>'
            f'<thread id="1" count="7"><store var="é_变" value="1" label="a_ß">{doc[:99]}</doc>'
            f'</store></thread><post name={quoteattr(HOSTILE)}>true</post></model>'))
        self.assertAllIn(text, "\\end{document}", "\\input{x}", "[U+53D8]", "[U+1F600]")

    def test_the_text_of_a_definition_stays_text(self):
        self.assertAllIn(self.typeset(self.write("o.xml", HOSTILE_DEFINITION)), "\\end{document}",
                         "\\input{x}", "synchronises with the last")
