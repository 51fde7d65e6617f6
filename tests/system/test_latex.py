"""Outlines compile with pdflatex, and say what the model says."""

import subprocess
from xml.sax.saxutils import escape, quoteattr

from support import HOSTILE, MODELS, ROOT, Case


class Latex(Case):
    def typeset(self, model):
        self.rarify(0, "show", model, "-o", "m.tex")
        log = subprocess.run(["pdflatex", "-halt-on-error", "-no-shell-escape", "m.tex"],
                             cwd=self.dir, stdin=subprocess.DEVNULL, capture_output=True,
                             check=False)
        self.assertEqual(log.returncode, 0, log.stdout[-1000:])
        return subprocess.run(["pdftotext", "-layout", "m.pdf", "-"], cwd=self.dir, check=True,
                              capture_output=True, encoding="utf-8").stdout

    def test_every_model_compiles_and_fits_its_page(self):
        for model in [*MODELS.rglob("*.xml"), *(ROOT / "tests" / "models").glob("*.xml")]:
            with self.subTest(model.name):
                self.assertIn("end", self.typeset(model))
                self.assertNotIn(b"Overfull", (self.dir / "m.log").read_bytes())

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
