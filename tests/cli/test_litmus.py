"""herd's C litmus format: release sequences, fences, and plain, SC and unordered accesses."""

import re

from support import MODELS, Case

RLX, ACQ, REL, SC = (f"memory_order_{name}"
                     for name in ("relaxed", "acquire", "release", "seq_cst"))
RACE, NEVER, SOMETIMES = "Flag *undef*", "Observation t+1 Never", "Observation t+1 Sometimes"
READER = (f"int a = atomic_load_explicit(x, {ACQ}); int b = atomic_load_explicit(y, {RLX});")
WRITER = f"atomic_store_explicit(y, 5, {RLX}); atomic_store_explicit(x, 1, {REL});"


class Litmus(Case):
    def litmus(self, threads, last, initial=""):
        code = "".join(f"P{i} (atomic_int* x, atomic_int *y) {{\n{body}\n}}\n"
                       for i, body in enumerate(threads))
        return self.write("t.litmus", f'C t+1\n"a {{ note"\nKey=a {{ b\n(* (* {{ *) *)\n'
                                      f"{{ {initial} }}\n{code}{last}\n")

    def states(self, threads, last, initial="", model="rc11"):
        """The lines after the first, which the imported model must give too."""
        test = self.litmus(threads, last, initial)
        output = self.rarify(0, "outcomes", test, "--memory-model", model)
        self.write("t.xml", self.rarify(0, "import", test))
        self.assertEqual(self.rarify(0, "outcomes", "t.xml", "--memory-model", model), output)
        return output.splitlines()[1:]

    def test_the_output_is_herds(self):
        self.assertEqual(
            self.rarify(0, "outcomes", self.litmus([WRITER, READER], "~exists (1:b=0 /\\ 1:a=1)")),
            "States 3\n1:a=0; 1:b=0;\n1:a=0; 1:b=5;\n1:a=1; 1:b=5;\nObservation t+1 Never\n")

    def test_locations_and_filter(self):
        self.assertEqual(self.states([WRITER, READER], "locations [y; 1:b; 0:z;]\nfilter 1:a=1\n"
                                                       "forall [x]=1"),
                         ["0:z=0; 1:b=5; [x]=1; [y]=5;", "Observation t+1 Always"])

    def test_implication_binds_tighter_than_conjunction(self):
        self.assertEqual(self.states([""], "exists x=1 /\\ x=0 => y=1")[-1],
                         "Observation t+1 Never")

    def test_expressions_are_those_of_c(self):
        for expression, value in (
                ("p / 2", -3), ("p % 2", -1), ("p / -2", 3), ("7 % -2", 1), ("p & 3", 1),
                ("p | 2", -5), ("p ^ 1", -8), ("~p", 6), ("!p", 0), ("1 + 2 * 3 - p", 14),
                ("(p < 0) + (p == -7)", 2), ("p && 0 || 2", 1), ("0 && 1 / z", 0),
                ("(int) 0x10", 16)):
            with self.subTest(expression):
                states = self.states([f"int r = {expression};"], "exists 0:r=0", "0:p=-7")
                self.assertEqual(states[0], f"0:r={value};")

    def test_every_fetch_operation(self):
        for name, value in (("fetch_add", 9), ("fetch_sub", 3), ("fetch_and", 2), ("fetch_or", 7),
                            ("fetch_xor", 5), ("exchange", 3)):
            self.assertEqual(self.states([f"int r = atomic_{name}_explicit(x, 3, {ACQ});"],
                                         "exists 0:r=6 /\\ x=0", "x = 6;")[0],
                             f"0:r=6; [x]={value};")

    def test_fetch_or_is_atomic(self):
        threads = [f"atomic_fetch_or_explicit(x, {bit}, {RLX});" for bit in (1, 2, 4)]
        self.assertEqual(self.states(threads, "forall x=7"), ["[x]=7;", "Observation t+1 Always"])

    def test_compare_exchange(self):
        for kind, initial, expected in (
                ("strong", "", ["0:r=1; [x]=2; [y]=0;"]),
                ("strong", "x=3", ["0:r=0; [x]=3; [y]=3;"]),
                ("weak", "", ["0:r=0; [x]=0; [y]=0;", "0:r=1; [x]=2; [y]=0;"])):
            self.assertEqual(self.states(
                [f"int r = atomic_compare_exchange_{kind}_explicit(x, y, 2, {REL}, {ACQ});"],
                "locations [0:r; x; y]", initial)[:-1], expected)

    def test_branches_and_loops(self):
        reader = (f"int r; while (!atomic_load_explicit(x, {ACQ})) ; /* (* */\n"
                  f"if (atomic_load_explicit(y, {RLX}) != 5) r = 1; else if (r) r = 2; else r = 3;")
        self.assertEqual(self.states([WRITER, reader], "exists 1:r=1")[:-1], ["1:r=3;"])

    def test_a_pointer_moves_in_bytes(self):
        for address, expected in (("x + 4", ["0:r=8;"]), ("&x[1]", ["0:r=8;"]), ("x", ["0:r=7;"]),
                                  ("x + 1", []), ("8 + x", []), ("y + (r ^ r)", ["0:r=0;"])):
            self.assertEqual(self.states([f"int r = atomic_load_explicit({address}, {RLX});"],
                                         "exists 0:r=0", "int x[2] = {7, 8};")[:-1], expected)
        self.assertIn("out of range", self.rarify(1, "outcomes", self.litmus(
            [f"atomic_store_explicit(x + 1, 1, {RLX});"], "", "int x[2];")))

    def test_names_that_a_model_cannot_have(self):
        self.assertEqual(self.states(["int in = 1; int z = 2;"], "locations [0:in; 0:z; z; empty]",
                                     "z = 3; empty = 4")[0], "0:in=1; 0:z=2; [empty]=4; [z]=3;")
        self.edit("t.litmus", "C t+1", f'C <&"{"é" * 70}.litmus')
        self.assertIn(f'Observation <&"{"é" * 70} Always', self.rarify(0, "outcomes", "t.litmus"))

    def test_release_sequences(self):
        relay = f"atomic_fetch_add_explicit(x, 1, {REL});"
        again = f"atomic_store_explicit(x, 2, {RLX});"
        for threads in ([WRITER, READER, relay], [WRITER + again, READER]):
            for model, verdict in (("rc11", "Never"), ("rar", "Sometimes")):
                self.assertEqual(self.states(threads, "exists 1:a=2 /\\ 1:b=0", model=model)[-1],
                                 f"Observation t+1 {verdict}")
            self.assertIn("Never", self.rarify(0, "outcomes", "t.litmus"))
            self.assertIn("Sometimes", self.rarify(0, "outcomes", "t.xml"))

    def test_a_store_does_not_continue_what_its_threads_update_did(self):
        relay = (f"int r = atomic_fetch_add_explicit(x, 1, {REL});"
                 f"atomic_store_explicit(x, 9, {RLX});")
        states = self.states([WRITER, READER, relay], "exists 2:r=1 /\\ 1:a=9 /\\ 1:b=0")
        self.assertEqual(states[-1], "Observation t+1 Sometimes")

    def test_induction_is_not_claimed_under_rc11(self):
        for name in ("mp.xml", "ticket_lock.xml"):
            self.assertIn("not checked: it is about the memory models rar and rc20",
                          self.rarify(0, "check", MODELS / name, "--memory-model=rc11",
                                      "--budget=1"))

    def test_plain_data_races_unless_it_is_acquired(self):
        writer = f"*y = 5; atomic_store_explicit(x, 1, {REL});"
        for order, expected in ((ACQ, ["1:r=1;", "1:r=6;", NEVER]),
                                (RLX, ["1:r=0;", "1:r=1;", "1:r=6;", RACE, SOMETIMES])):
            reader = f"int r = 1; if (atomic_load_explicit(x, {order})) r = 6 * (*y == 5);"
            self.assertEqual(self.states([writer, reader], "exists 1:r=0"), expected)

    def test_only_an_execution_that_counts_has_a_race(self):
        threads = [f"*y = 5; atomic_store_explicit(x, 1, {REL});",
                   f"int r = atomic_load_explicit(x, {ACQ}); *y;"]
        for kept in (0, 1):
            states = self.states(threads, f"filter 1:r={kept} exists y=5")
            self.assertEqual(RACE in states, not kept)

    def test_plain_elements_of_arrays(self):
        for code in ("*(x + 4) = *x + *(4 + x);", "x[1] = x[0] + x[1];", "*&x[1] = x[*y] + 7;",
                     "x[*y] = 8 + *(int *) x;"):
            self.assertEqual(self.states([code], "locations [x[0]; x[1]]",
                                         "int x[2] = {7, 8}; y = 1;")[0], "x[0]=7; x[1]=15;")

    def test_fences_pass_a_message(self):
        for release, acquire, expected in ((REL, ACQ, NEVER), (SC, "memory_order_acq_rel", NEVER),
                                           (RLX, ACQ, SOMETIMES), (REL, REL, SOMETIMES)):
            states = self.states(
                [f"*y = 5; atomic_thread_fence({release}); atomic_store_explicit(x, 1, {RLX});",
                 f"int a = atomic_load_explicit(x, {RLX}); atomic_thread_fence({acquire});"
                 "int b = 0; if (a) b = *y;"], "exists 1:a=1 /\\ 1:b=0")
            self.assertEqual((states[-1], RACE in states), (expected, expected == SOMETIMES))

    def test_store_buffering_needs_seq_cst(self):
        store = "atomic_store_explicit({0}, 1, %s);"
        load = "int r = atomic_load_explicit({1}, %s);"
        for code, expected in (
                (store % SC + load % SC, NEVER), (store % SC + load % ACQ, SOMETIMES),
                (store % RLX + f"atomic_thread_fence({SC});" + load % RLX, NEVER),
                ("atomic_store({0}, 1); int r = atomic_load({1});", NEVER),
                ("atomic_exchange({0}, 1); int r = atomic_load({1});", NEVER),
                ("atomic_fetch_or({0}, 1); int r = atomic_load({1});", NEVER)):
            self.assertEqual(self.states([code.format("x", "y"), code.format("y", "x")],
                                         "exists 0:r=0 /\\ 1:r=0")[-1], expected, code)

    def test_a_shared_expected_value_is_plain(self):
        """A failure writes it, so only that races with another thread's read."""
        for function in ("atomic_compare_exchange_strong", "SCAS"):
            for initial, other, races in (("", "*y;", False), ("x = 3", "*y;", True),
                                          ("", f"atomic_store_explicit(y, 0, {RLX});", True)):
                states = self.states([f"{function}(x, y, 2);", other], "exists y=3", initial)
                self.assertEqual(RACE in states, races, (initial, other))

    def test_operands_are_unordered(self):
        flag, data = f"atomic_load_explicit(x, {ACQ})", f"atomic_load_explicit(y, {RLX})"
        for code, expected in ((f"int r = {flag} + {data};", SOMETIMES),
                               (f"int r = {flag}; r = r + {data};", NEVER),
                               (f"int r = {data} + atomic_exchange_explicit(x, 2, {ACQ});",
                                SOMETIMES)):
            self.assertEqual(self.states([WRITER, code], "exists 1:r=1")[-1], expected)

    def test_an_unordered_load_may_read_from_the_update(self):
        for code in (f"int r = *x + 2 * atomic_fetch_add_explicit(x, 1, {RLX});",
                     f"r = atomic_compare_exchange_strong_explicit(x, y, 1, {RLX}, {RLX}) * *x;"):
            self.assertEqual(self.states([code], "exists 0:r=1"), ["0:r=0;", "0:r=1;", SOMETIMES])

    def test_an_access_follows_its_unordered_arguments(self):
        copy = (f"atomic_store_explicit(y, 10 * atomic_load_explicit(x, {ACQ}) + "
                f"atomic_load_explicit(x, {RLX}), {RLX});")
        self.assertEqual(self.states([WRITER, copy], "exists y=10")[:-1],
                         ["[y]=0;", "[y]=1;", "[y]=5;", "[y]=10;", "[y]=11;"])

    def test_a_bitwise_update_gets_no_race_from_its_loop(self):
        threads = ["*x = 1;", f"atomic_fetch_or_explicit(x, 2, {ACQ});"]
        self.assertRegex(self.rarify(2, "outcomes", self.litmus(threads, "")),
                         r"^t.litmus:10:1: error: a bitwise update that acquires")
        threads[1] = threads[1].replace(ACQ, REL)
        self.assertEqual(self.states(threads, "exists x=3"), ["[x]=1;", "[x]=3;", RACE, SOMETIMES])

    def test_what_is_outside_is_refused_by_name_and_position(self):
        for code, message in (
                ("atomic_load_explicit(x, memory_order_consume);", "memory_order_consume"),
                ("atomic_thread_fence(memory_order_consume);", "memory_order_consume"),
                ("atomic_load_explicit(x, plain);", "expected memory_order_relaxed"),
                ("int r = x;", "pointer"), ("x = 1;", "pointer"), ("r = **x;", "pointer"),
                ("*x = y;", "pointer"), ("*r = 1;", "pointer"), ("atomic_load(x[0]);", "pointer"),
                ("__fence{mb};", "'__fence' is a primitive of Linux"),
                (f"atomic_load(x, {RLX});", "takes 1 argument"),
                ("atomic_thread_fence();", "takes 1 argument"),
                (f"r = atomic_thread_fence({ACQ});", "a fence has no value"),
                ("r = *y + atomic_store(x, 1);", "a store has no value"),
                ("r = atomic_exchange(x, 1) + atomic_exchange(y, 1);", "two updates"),
                ("r = *x + atomic_fetch_or(y, 1);", "a bitwise update"),
                ("r = *y + SCAS(x, y, 1);", "expected value is private"),
                ("r = *x + x[*y];", "only some"), ("r = *x + (*y && *x);", "only some"),
                ("r = *x + atomic_load(x);", "both seq_cst and other"),
                (f"atomic_load_explicit(z, {RLX});", "parameters"),
                (f"atomic_lod_explicit(x, {RLX});", "did you mean 'atomic_load_explicit'"),
                ("r = 99999999999;", "fits an int"), ("/* r", "never ends"), ("r = 1 $", "'$'"),
                (f"r = {'(' * 500}1{')' * 500};", "nests"), (f"r = {'1 + ' * 500}1;", "nests")):
            with self.subTest(code[:40]):
                self.assertRegex(self.rarify(2, "outcomes", self.litmus([code], "")),
                                 rf"^t.litmus:7:\d+: error: .*{re.escape(message)}")

    def test_a_truncated_test_is_an_error_or_a_shorter_test(self):
        text = self.read(self.litmus([WRITER, READER], "exists (1:a=1)", "int x[2] = {1, 2};"))
        names = [self.write(f"{i}.litmus", text[:i]) for i in range(len(text) - 1)]
        output = self.rarify(2, "outcomes", *names)
        self.assertEqual(len(re.findall(r"(?m)^(\d+.litmus:\d+:\d+: error|States)", output)),
                         len(names))

    def test_files_as_people_save_them(self):
        test = self.litmus([WRITER, READER], "exists 1:a=1")
        expected = self.rarify(0, "outcomes", test)
        for encoding in ("utf-8-sig", "utf-16"):
            (self.dir / "u.litmus").write_text(self.read(test), encoding=encoding, newline="\r\n")
            self.assertEqual(self.rarify(0, "outcomes", "u.litmus"), expected)

    def test_other_commands_point_to_import(self):
        self.assertIn("'import'", self.rarify(2, "check", self.litmus([""], "")))
