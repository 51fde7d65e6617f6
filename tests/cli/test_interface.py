"""new, JSON, help, colour, and templates of the user's own."""

import os
import pty
import re
import subprocess

from support import MODELS, RARIFY, ROOT, Case

LITMUS = ROOT / "tests" / "fuzz" / "seeds" / "litmus" / "all.litmus"
RELAXED = MODELS / "broken" / "mp_relaxed.xml"


def keys_of(data):
    if isinstance(data, dict):
        return set(data).union(*map(keys_of, data.values()))
    return set().union(*map(keys_of, data)) if isinstance(data, list) else set()


class New(Case):
    def test_each_kind_passes_the_check_without_a_warning(self):
        for kind, name in (("client", "café <1> & \"co\""), ("library", "--my--lock")):
            self.rarify(0, "new", kind, "--", name)
            output = self.rarify(0, "check", "--", f"{name}.xml")
            self.assertAllIn(output, f"{name}: ", "; inductive (")
            self.assertNotIn("warning", output)
            self.assertIn("<!--", self.read(f"{name}.xml"))

    def test_it_overwrites_nothing(self):
        self.write("a.xml", "mine")
        self.assertIn("a.xml exists", self.rarify(2, "new", "client", "a.xml"))
        self.assertEqual(self.read("a.xml"), "mine")

    def test_it_can_write_to_standard_output(self):
        self.assertIn('<model name="a"', self.rarify(0, "new", "client", "a", "-o", "-"))
        with open(self.dir / "a.xml", "wb") as file:
            subprocess.run([RARIFY, "new", "client", "a"], cwd=self.dir, stdout=file, check=True)
        self.rarify(0, "check", "a.xml")

    def test_usage(self):
        self.assertIn("client|library|object NAME", self.rarify(2, "new", "a"))
        self.assertIn("'client', 'library' or 'object'", self.rarify(2, "new", "lock", "a"))
        self.assertIn("60 bytes", self.rarify(2, "new", "client", "a" * 61))


class Json(Case):
    def test_every_command_has_it_and_every_field_is_documented(self):
        self.copy("mp.xml")
        self.write("bare.xml", re.sub("<assert>.*?</assert>", "", self.read("mp.xml")))
        self.edit(self.copy("ticket_lock.xml"), 'order="release"', "")
        documents = [self.json(*run) for run in [
            (0, "new", "client", "a"), (0, "import", LITMUS), (0, "outcomes", LITMUS),
            (0, "show", "mp.xml"), (0, "weaken", "mp.xml"), (1, "weaken", RELAXED),
            (0, "gen", "--infer", "bare.xml", "-o", "found"), (0, "prove", "mp.xml", "-o", "out"),
            (0, "status", "mp.xml", "-o", "out"),
            (1, "check", RELAXED, MODELS / "broken" / "lock_as_printed.xml", "ticket_lock.xml",
             MODELS / "sequence_lock.xml"), (2, "check", self.model("<oops/>"))]]
        self.assertEqual({document["command"] for document in documents},
                         set(re.findall(r"(?m)^  (\w+) ", self.rarify(0, "--help"))))
        manual = (ROOT / "docs" / "json.md").read_text(encoding="utf-8")
        self.assertEqual(keys_of(documents) - set(re.findall(r"`(\w+)`", manual)), set())
        for result in (result for document in documents for result in document["results"]):
            self.assertIn(f"`{result['verdict'].removeprefix('simulation ')}`", manual)

    def test_a_counterexample(self):
        (result,) = self.json(1, "check", RELAXED)["results"]
        self.assertEqual((result["verdict"], result["diagnostics"][0]["line"]), ("refuted", 18))
        steps = result["counterexample"]["steps"]
        self.assertEqual([(step["thread"], step["line"]) for step in steps], [(1, 9), (1, 11)])
        self.assertEqual([(op["value"], op["viewfronts"])
                          for op in steps[-1]["state"]["timelines"][0]["operations"]],
                         [("0", [2]), ("5", [1])])

    def test_outcomes(self):
        self.model('<object name="s" spec="stack"/><thread id="1"><reg name="r"/>'
                   '<call into="r" object="s" method="pop"/></thread>'
                   '<thread id="2"><call object="s" method="push" args="-700"/></thread>')
        (result,) = self.json(0, "outcomes", "m.xml")["results"]
        self.assertEqual((result["columns"], result["states"]), (["1:r"], [[-700], ["empty"]]))

    def test_errors_are_data_too(self):
        document = self.json(2, "check", self.model("<oops/>"), MODELS / "mp.xml", "no\udcff.xml")
        self.assertEqual([result["verdict"] for result in document["results"]], ["holds"])
        first, second = document["errors"]
        self.assertEqual((first["file"], first["line"], first["column"]), ("m.xml", 2, 1))
        self.assertIn("no\ufffd.xml", second["message"])
        self.assertIn("no option", self.json(2, "check", "--oops")["errors"][0]["message"])


class Terminal(Case):
    def on_a_terminal(self, **environment):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        subprocess.run([RARIFY, "check", MODELS / "mp.xml"], stdout=terminal, check=True,
                       env={**self.env, "TERM": "xterm", "NO_COLOR": "", **environment})
        os.close(terminal)
        return os.read(screen, 1000).decode()

    def test_colour_is_for_terminals_that_want_it(self):
        self.assertIn("mp: \x1b[1;32mholds\x1b[0m", self.on_a_terminal())
        for plain in (self.on_a_terminal(NO_COLOR="1"), self.on_a_terminal(TERM="dumb"),
                      self.rarify(0, "check", MODELS / "mp.xml")):
            self.assertIn("mp: holds", plain)

    def test_each_command_has_help_and_the_manual_has_all_of_it(self):
        manual = self.rarify(0, "--manual").replace("\\-", "-")
        for command in re.findall(r"(?m)^  (\w+) ", self.rarify(0, "--help")):
            text = self.rarify(0, command, "--help")
            self.assertEqual(self.rarify(0, "help", command), text)
            self.assertAllIn(text, f"Usage: rarify {command} ", "--json")
            self.assertAllIn(manual, *(f"\\fB{o}\\fR" for o in re.findall(r"(?m)^  (-\S+)", text)))


class Templates(Case):
    def override(self, name, old, new):
        (self.dir / "mine").mkdir(exist_ok=True)
        self.write(f"mine/{name}", (ROOT / "templates" / name).read_text(encoding="utf-8"))
        self.edit(f"mine/{name}", old, new)
        return self.read(f"mine/{name}").split(new)[0].count("\n") + 1

    def gen(self, status):
        return self.rarify(status, "gen", MODELS / "mp.xml", "-o", "out", "--templates", "mine")

    def test_one_file_is_overridden_and_the_others_stay(self):
        self.override("model.thy", "begin", "begin (* {{id}}, à moi *)")
        saved = self.read("mine/model.thy").replace("\n", "\r\n").encode("utf-16")
        (self.dir / "mine" / "model.thy").write_bytes(saved)
        self.gen(0)
        self.assertIn("begin (* mp, à moi *)\n", self.read("out/Model_mp.thy"))

    def test_a_changed_statement_is_not_the_one_that_was_proved(self):
        self.override("terms.txt", "if $1 then $2 else $3", "if $1 then $2 else ($3)")
        self.assertIn("stale", self.rarify(1, "status", MODELS / "mp.xml", "--templates", "mine",
                                           "-o", ROOT / "isabelle" / "Case_Studies"))

    def test_an_error_names_its_line(self):
        for name, old, new, cause in [
                ("theorems.thy", "begin", "begin {{nome}}", "no value 'nome'"),
                ("model.thy", "begin", "{{#id}}begin", "not closed"),
                ("terms.txt", "if $1 then $2 else $3", "if $1 then $3 else $3", "use $3 once")]:
            line = self.override(name, old, new)
            self.assertRegex(self.gen(2), rf"^mine/{name}:{line}:\d+: error: .*{re.escape(cause)}")
            (self.dir / "mine" / name).unlink()

    def test_a_directory_that_overrides_nothing_is_an_error(self):
        self.assertIn("has no file with the name", self.gen(2))
