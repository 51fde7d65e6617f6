"""gen never loses what a user wrote."""

import os
import resource
import signal

from support import MODELS, ROOT, Case

PROOF = "lemma local_t1_send: goal_local_t1_send\n  by rarify\n\n"


class Generation(Case):
    def setUp(self):
        super().setUp()
        self.edit(self.copy("mp.xml"), 'order="release"', 'order="release" label="send"')

    def gen(self, status=0, *more, **options):
        return self.rarify(status, "gen", "mp.xml", "-o", "out", *more, **options)

    def test_the_session(self):
        self.gen()
        self.assertEqual(set(self.snapshot()),
                         {"ROOT", "Model_mp.thy", "Proofs_mp.thy", "Theorems_mp.thy"})
        self.assertAllIn(self.read("out/Theorems_mp.thy"), "lemma initial_t1:", "lemma final:",
                         "lemma interference_t1_send_t2_1:", "theorem partial_correctness:",
                         "theorem complete_execution:")
        self.assertIn("a release store of the flag", self.read("out/Model_mp.thy"))

    def test_output_is_deterministic_narrow_and_free_of_paths(self):
        models = sorted([*MODELS.glob("*.xml"), *(ROOT / "tests" / "models").glob("*.xml")])
        self.rarify(0, "gen", *models, "-o", "out")
        self.rarify(0, "gen", *reversed(models), "-o", self.dir / "deep" / "other")
        self.assertEqual(self.snapshot(), self.snapshot("deep/other"))
        for name, contents in self.snapshot().items():
            self.assertLessEqual(max(map(len, contents.decode().splitlines())), 100, name)
            self.assertNotIn(str(ROOT).encode(), contents)

    def test_unchanged_files_keep_their_timestamps(self):
        self.gen()
        for path in (self.dir / "out").iterdir():
            os.utime(path, (1, 1))
        self.edit("mp.xml", "r2 = 5</post>", "r2 > 4</post>")
        self.gen()
        self.assertEqual([p.name for p in (self.dir / "out").iterdir() if p.stat().st_mtime != 1],
                         ["Model_mp.thy"])

    def test_the_root_keeps_other_models(self):
        self.gen()
        self.rarify(0, "gen", MODELS / "peterson.xml", "-o", "out")
        self.assertAllIn(self.read("out/ROOT"), "Theorems_mp", "Theorems_peterson")

    def test_a_hand_proof_survives_an_inserted_statement(self):
        self.gen()
        self.edit("out/Proofs_mp.thy", "\nend\n", f"\n{PROOF}end (* the end *)\n")
        mine = self.read("out/Proofs_mp.thy")
        self.edit("mp.xml", '<thread id="1">', '<thread id="1"><skip/>')
        self.assertNotIn("orphan", self.gen())
        self.assertEqual(self.read("out/Proofs_mp.thy"), mine)
        self.assertIn("by (rule Proofs_mp.local_t1_send)", self.read("out/Theorems_mp.thy"))

        self.gen(0, "--skeleton", "final", "--skeleton", "local_t1_send")
        grown = self.read("out/Proofs_mp.thy")
        head, tail = mine.split("end (*")
        self.assertTrue(grown.startswith(head) and grown.endswith(f"end (*{tail}"))
        self.assertAllIn(grown, "Line 26 of the model", "Show: r2 = 5", "lemma final: goal_final")
        self.assertEqual(grown.count("sorry"), 1)

        self.edit("mp.xml", '"send"', '"publish"')
        self.assertIn("orphaned: the model has no obligation local_t1_send", self.gen())
        self.assertEqual(self.read("out/Proofs_mp.thy"), grown)

    def test_a_linked_proof_file_stays_linked(self):
        self.gen()
        (self.dir / "out/Proofs_mp.thy").rename(self.dir / "mine.thy")
        (self.dir / "out/Proofs_mp.thy").symlink_to("../mine.thy")
        self.gen(0, "--skeleton", "final")
        self.assertIn("goal_final", self.read("mine.thy"))

    def test_a_proof_file_without_an_end_is_left_alone(self):
        self.gen()
        self.edit("out/Proofs_mp.thy", "\nend\n", "\n(* end\n")
        before = self.snapshot()
        self.assertIn("does not close with 'end'", self.gen(2, "--skeleton", "all"))
        self.assertEqual(self.snapshot(), before)

    def test_a_model_without_an_outline_gets_a_skeleton(self):
        self.rarify(0, "gen", self.model('<thread id="1"/><post>true</post>'), "-o", "out")
        self.assertAllIn(self.read("out/Proofs_m.thy"), "goal_whole_program", "sorry")

    def test_an_edited_file_is_replaced_only_by_force_and_with_a_backup(self):
        self.gen()
        clean = self.snapshot()
        for backup, remark in [(".bak", "(* one *)"), (".bak2", "(* two *)")]:
            self.edit("out/Theorems_mp.thy", "begin", f"begin {remark}")
            edited = self.snapshot()
            self.assertIn("Theorems_mp.thy was edited by hand", self.gen(1))
            self.assertEqual(self.snapshot(), edited)
            self.assertIn(backup, self.gen(0, "--force"))
            self.assertIn(remark, self.read(f"out/Theorems_mp.thy{backup}"))
            self.assertEqual(self.snapshot()["Theorems_mp.thy"], clean["Theorems_mp.thy"])

    def test_someone_elses_root_is_not_overwritten(self):
        (self.dir / "out").mkdir()
        self.write("out/ROOT", "session Mine = HOL +\n")
        self.gen(1)
        self.assertEqual(self.snapshot(), {"ROOT": b"session Mine = HOL +\n"})

    def test_two_models_of_one_name(self):
        self.assertIn("would collide", self.gen(2, MODELS / "mp.xml"))

    def test_a_full_disk_changes_nothing(self):
        self.gen()
        before = self.snapshot()
        self.edit("mp.xml", '"send"', '"publish"')
        output = self.gen(2, "--skeleton", "final", preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (2000, 2000)))
        self.assertIn("cannot write", output)
        self.assertEqual(self.snapshot(), before)

    def test_being_killed_in_mid_write_loses_nothing(self):
        self.model('<var name="x"/><thread id="1" count="2">'
                   + '<assert>true</assert><load var="x"/>' * 25 + "</thread>")
        self.rarify(0, "gen", "m.xml", "-o", "out")
        old = self.snapshot()
        self.edit("m.xml", "<load", '<load order="acquire"')
        self.edit("m.xml", 'count="2"', 'count="3"')
        self.rarify(0, "gen", "m.xml", "-o", "new")
        # A pipe in the place of the second temporary file holds the run after the first.
        os.mkfifo(self.dir / "pipe")
        (self.dir / "out/Theorems_m.thy").rename(self.dir / "Theorems_m.thy")
        (self.dir / "out/Theorems_m.thy").symlink_to("../Theorems_m.thy")
        (self.dir / "pipe").rename(self.dir / "Theorems_m.thy.rarify-new")
        process = self.start("gen", "m.xml", "-o", "out")
        with open(self.dir / "Theorems_m.thy.rarify-new", "rb") as pipe:
            pipe.read(1)
            process.kill()
            self.finish(process, -signal.SIGKILL)
        (self.dir / "Theorems_m.thy.rarify-new").unlink()
        after = self.snapshot()
        self.assertIn("Model_m.thy.rarify-new", after)
        self.assertEqual({name: after[name] for name in old}, old)
        self.rarify(0, "gen", "m.xml", "-o", "out")
        self.assertEqual(self.snapshot(), self.snapshot("new"))


class BeyondRar(Case):
    COMMANDS = (["gen"], ["gen", "--infer"], ["prove"], ["prove", "--no-check"],
                ["prove", "--infer"], ["status"])

    def refused(self, message, *arguments):
        for command in self.COMMANDS:
            with self.subTest(command=command, message=message):
                output = self.rarify(2, *command, *arguments, "-o", "out")
                self.assertIn(message, output)
                self.assertNotIn("inferred", output)
                self.assertFalse((self.dir / "out").exists())

    def test_an_unordered_load_is_refused(self):
        self.model('<var name="x"/><thread id="1"><load var="x"/>\n  '
                   '<load var="x" unordered="true"/></thread>')
        self.refused("m.xml:3:3: error: an unordered load has no meaning in the theories",
                     MODELS / "mp.xml", "m.xml")

    def test_a_fence_is_refused_in_a_model_that_names_rar(self):
        self.edit(self.copy("fenced_mp.xml"), "<model ", '<model memory_model="rar" ')
        self.refused("names the memory model rar", "fenced_mp.xml")

    def test_each_feature_takes_the_whole_model_to_rc20(self):
        for statement, action in (
                ('<fence order="acquire"/>', "c11_fence Acquire sc_clock"),
                ('<store var="y" value="1" order="plain"/>',
                 "c11_store Plain (watched_site loc_y) 1"),
                ('<fai var="y" order="seq_cst"/>', "c11_fai Seq_Cst (atomic_site loc_y) 1"),
                ('<cas var="y" expected="0" value="1" failure="seq_cst"/>',
                 "c11_cas Relaxed Seq_Cst (atomic_site loc_y) 0 1")):
            self.model(f'<var name="x"/><var name="y"/><thread id="1"><load var="x"/>{statement}'
                       "</thread>")
            self.rarify(0, "gen", "m.xml", "-o", "out")
            self.assertAllIn(self.read("out/Model_m.thy"), action,
                             "c11_load Relaxed (atomic_site loc_x)")
            self.assertEqual("theorem race_freedom" in self.read("out/Theorems_m.thy"),
                             "plain" in statement)

    def test_every_access_to_a_variable_with_a_plain_one_is_watched(self):
        self.model('<var name="a" size="2"/><thread id="1"><store var="a[0]" value="1" '
                   'order="plain"/></thread><thread id="2"><cas var="a[1]" expected="0" '
                   'value="1"/></thread><invariant>true</invariant>')
        self.rarify(0, "gen", "m.xml", "-o", "out")
        self.assertAllIn(self.read("out/Model_m.thy"), "(watched_site (loc_a 1))",
                         "{(1, Plain_Write), (2, Atomic_Write), (2, Atomic_Read)}")

    def test_only_the_threads_within_its_limit_access_a_library(self):
        self.rarify(0, "gen", ROOT / "tests" / "libraries" / "one_bit_lock.xml", "-o", "out")
        self.assertIn(r"{1..2} \<times> {Plain_Write}", self.read("out/Model_one_bit_lock.thy"))

    def test_a_library_of_rar_gets_a_second_study_for_a_client_of_rc20(self):
        use = ("--use", f"l={MODELS / 'ticket_lock.xml'}", "-o", "out")
        self.rarify(0, "gen", MODELS / "lock_client.xml", MODELS / "plain_lock_client.xml", *use)
        self.assertIn("contextually_refines", self.read("out/Theorems_ticket_lock.thy"))
        self.assertIn("c11_refines", self.read("out/Theorems_ticket_lock_rc20.thy"))
        self.assertIn("theorem transferred_race_freedom",
                      self.read("out/Theorems_plain_lock_client_on_ticket_lock_rc20.thy"))

    def test_a_client_of_rar_keeps_its_theories_on_a_library_of_rc20(self):
        self.rarify(0, "gen", MODELS / "lock_client.xml", "-o", "alone")
        self.rarify(0, "gen", MODELS / "lock_client.xml", "--use",
                    f"l={MODELS / 'fenced_lock.xml'}", "-o", "out")
        self.assertEqual(self.read("out/Model_lock_client.thy"),
                         self.read("alone/Model_lock_client.thy"))

    def test_the_option_does_not_change_the_theories(self):
        self.rarify(0, "gen", MODELS / "mp.xml", "-o", "plain")
        self.assertIn("has no effect", self.rarify(0, "gen", MODELS / "mp.xml", "--memory-model",
                                                   "rc20", "-o", "out"))
        self.assertEqual(self.snapshot(), self.snapshot("plain"))

    def test_a_model_that_only_names_rc11_gets_the_same_theories(self):
        arguments = (self.copy("lock_client.xml"), self.copy("ticket_lock.xml"), "--use",
                     "l=ticket_lock.xml", "-o")
        self.assertNotIn("note", self.rarify(0, "gen", *arguments, "plain"))
        self.edit("lock_client.xml", "<model ", '<model memory_model="rc11" ')
        self.edit("ticket_lock.xml", "<library ", '<library memory_model="rc11" ')
        output = self.rarify(0, "gen", *arguments, "out")
        self.assertEqual(output.count("note:"), 2)
        self.assertAllIn(output, "'lock_client' names the memory model rc11, but its theories are "
                         "about rar", "'ticket_lock' names the memory model rc11")
        self.assertEqual(self.snapshot(), self.snapshot("plain"))
