"""The options and the archive of classes that prove gives to Java. Isabelle is a mock."""

import shlex
import signal

from support import MODELS, Case

PROVE = ("prove", "--no-check", "--again", MODELS / "mp.xml", "-o", "out")
QUICK = "-XX:TieredStopAtLevel=1"


class Java(Case):
    def setUp(self):
        super().setUp()
        self.env.pop("JDK_JAVA_OPTIONS", None)

    def starts(self):
        """Proves a model, and returns the options of each start of Java."""
        self.write("java.log", "")
        self.assertNotIn("Picked up", self.rarify(0, *PROVE))
        return [shlex.split(line) for line in self.read("java.log").splitlines()]

    def archives(self):
        return list((self.dir / "mock_home/rarify").glob("classes_*"))

    def test_the_archive_is_written_and_tried_once(self):
        self.dir = self.dir / "with a space"
        self.dir.mkdir()
        writing, trial, build = self.starts()
        archive, = self.archives()
        self.assertIn(f"-XX:ArchiveClassesAtExit={archive}.draft", writing)
        self.assertIn(f"-XX:SharedArchiveFile={archive}.draft", trial)
        self.assertLessEqual({QUICK, "-Xlog:disable", f"-XX:SharedArchiveFile={archive}"},
                             set(build))
        self.assertEqual(self.starts(), [build])

    def test_the_options_of_the_user_come_last(self):
        self.env["JDK_JAVA_OPTIONS"] = "-Xmx1g"
        for options in self.starts():
            self.assertEqual((options.count(QUICK), options[-1]), (1, "-Xmx1g"))

    def test_a_changed_jar_gets_a_new_archive(self):
        self.write("isabelle.jar", "old")
        self.starts()
        old, = self.archives()
        self.write("isabelle.jar", "newer")
        self.assertEqual(len(self.starts()), 3)
        new, = self.archives()
        self.assertNotEqual(new, old)

    def test_a_java_that_has_no_use_for_it_is_asked_once(self):
        for fault in ("no-XX:ArchiveClassesAtExit", "no-XX:SharedArchiveFile", "archive_ignored"):
            self.env["MOCK_FAULT"] = fault
            self.assertEqual(self.starts()[-1], [QUICK], fault)
            self.assertEqual(self.starts(), [[QUICK]], fault)
            archive, = self.archives()
            archive.unlink()

    def test_an_interrupt_leaves_no_half_archive(self):
        self.env["MOCK_FAULT"] = "archive_hangs"
        run = self.start(*PROVE)
        self.wait_for("started", run)
        run.send_signal(signal.SIGINT)
        self.assertIn("interrupted", self.finish(run, 3))
        self.assertEqual(self.archives(), [])
