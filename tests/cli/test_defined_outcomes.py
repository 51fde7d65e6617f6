"""The lock, the stack and the queue of models/objects have the outcomes of the built-in ones."""

import random
import re
from xml.etree import ElementTree

import defined_mutants
import test_outcomes
from support import MODELS, ROOT, Case
from test_outcomes import program

QUEUE = {'spec="stack"': 'spec="queue"', '"push"': '"enq"', '"pop"': '"deq"'}


def defined(xml):
    return re.sub(r'spec="(\w+)"', rf'spec="{MODELS}/objects/defined_\1.xml"', xml)


def with_queue(xml):
    for old, new in QUEUE.items():
        xml = xml.replace(old, new)
    return xml


def random_client(rng, kind):
    """Each call has any order that it may have. A lock's versions go into registers."""
    def thread(t, calls):
        registers = []

        def into():
            registers.append(f"r{len(registers)}")
            return f'into="{registers[-1]}"'

        def access():
            var, strong = rng.choice("xy"), rng.random() < 0.3
            if rng.random() < 0.5:
                return (f'<store var="{var}" value="{t}" '
                        f'order="{"release" if strong else "relaxed"}"/>')
            return f'<load {into()} var="{var}" order="{"acquire" if strong else "relaxed"}"/>'

        def call():
            put, take = ("push", "pop") if kind == "stack" else ("enq", "deq")
            strong = rng.random() < 0.75
            if kind == "lock":
                return (f'<call {into()} object="o" method="acquire"/>{access()}'
                        '<call object="o" method="release"/>')
            if rng.random() < 0.5:
                return (f'<call object="o" method="{put}" args="{rng.randint(0, 2)}" '
                        f'order="{"release" if strong else "relaxed"}"/>')
            return (f'<call {into()} object="o" method="{take}" '
                    f'order="{"acquire" if strong else "relaxed"}"/>')

        body = "".join((access() if rng.random() < 0.6 else "") + call() for _ in range(calls))
        body += access()
        declared = "".join(f'<reg name="{name}"/>' for name in registers)
        return f'<thread id="{t}">{declared}{body}</thread>'

    shape = rng.choice([(2, 1), (1, 1, 1)] if kind == "lock" else [(2, 2), (3, 2), (2, 1, 1)])
    return (f'<var name="x"/><var name="y"/><object name="o" spec="{kind}"/>'
            + "".join(thread(t, calls) for t, calls in enumerate(shape, 1)))


class Tables(Case):
    """The expected outcomes are those of the built-in objects."""

    expect = test_outcomes.Outcomes.expect
    test_lock_clients = test_outcomes.Outcomes.test_lock_clients
    test_stack_clients = test_outcomes.Outcomes.test_stack_clients

    def model(self, body):
        return super().model(defined(body))


class Comparison(Case):
    def outcomes(self, bodies):
        names = [self.write(f"{i}.xml", f'<model name="m{i}">{body}</model>')
                 for i, body in enumerate(bodies)]
        return [result["states"] for result in self.json(0, "outcomes", *names)["results"]]

    def compare(self, bodies):
        built_in = self.outcomes(bodies)
        for body, expected, found in zip(bodies, built_in, self.outcomes(map(defined, bodies)),
                                         strict=True):
            self.assertEqual(found, expected, body)
        return built_in

    def test_random_clients(self):
        for kind in ("lock", "stack", "queue"):
            found = self.compare([random_client(random.Random(seed), kind) for seed in range(100)])
            self.assertGreater(sum(len(states) > 3 for states in found), 50)

    def test_the_clients_of_the_stack_with_a_queue(self):
        found = self.compare([with_queue(program(text)) for text in (
            "d:=5 push(1) || a:=pop b<-d", "d:=5 push(1) push(2) a:=pop || b:=pop c<-d",
            "d:=5 push(1) || push(2) a:=pop b:=pop c<-d",
            "d:=5 push(1) || push(2) a:=pop || b:=pop c<-d",
            "d:=5 push(1) || a:=pop f:=R1 || b<-Af c<-d")])
        self.assertCountEqual(found[0], [[1, 5], ["empty", 0], ["empty", 5]])

    def test_only_a_release_and_an_acquire_synchronise(self):
        body = program("d:=5 push(1) || a:=pop b<-d")
        weaker = [re.sub(orders, "relaxed", body)
                  for orders in ("release", "acquire", "release|acquire")]
        found = self.compare([body, *weaker, *map(with_queue, weaker)])
        self.assertEqual([[1, 0] in states for states in found], [False] + [True] * 6)


class Places(Case):
    def removals(self, timeline, remover):
        """The calls take turns. A further state counts the positions, so that the filter can keep
        the executions in which all but the last call went at the end."""
        kind, take = ("stack", "pop") if "push" in timeline else ("queue", "deq")
        name = self.copy(f"objects/defined_{kind}.xml")
        self.edit(name, "</method>", '<update state="at" value="at + 1"/></method>')
        self.edit(name, "</specification>", '<state name="at"/></specification>')
        calls = re.findall(r"(\w+)(?:\((\d)\))?@(\d)", timeline)
        bodies = dict.fromkeys("123", '<reg name="r"/><reg name="n"/>')
        for turn, (method, value, t) in enumerate([*calls, (take, "", str(remover))]):
            detail = f'args="{value}"' if value else 'into="r"'
            bodies[t] += (f'<do until="n = {turn}"><load into="n" var="turn"/></do>'
                          f'<call object="o" method="{method}" {detail}/>'
                          f'<store var="turn" value="{turn + 1}"/>')
        place = f"front({remover}, o).at"
        in_order = " and ".join(
            f"(forall w in operations(o): w.at = {i} and {place} > {i} or w.at = {i + 1} and "
            f"{place} ≤ {i} implies author(w) = {t})" for i, (_, _, t) in enumerate(calls, 1))
        self.model(f'<object name="o" spec="{name}"/><var name="turn"/>'
                   + "".join(f'<thread id="{t}">{body}</thread>' for t, body in bodies.items())
                   + f'<outcomes filter="{in_order}"><show value="r@{remover}"/>'
                   f'<show value="{place}"/></outcomes>')
        (result,) = self.json(0, "outcomes", "m.xml")["results"]
        return {f"{value}:{at}" for value, at in result["states"]}

    def test_the_value_and_the_position_of_each_threads_next_removal(self):
        for timeline, expected in [
            ("push(2)@2 push(1)@1", "1:3 | 2:2 1:3 | empty:1 2:2 1:3"),
            ("push(2)@2 pop@3 push(1)@1", "1:4 | empty:3 1:4 | empty:3 1:4"),
            ("push(2)@2 push(1)@1 pop@1", "2:4 | 2:2 2:4 | empty:1 2:2 2:4"),
            ("enq(1)@1 enq(2)@2", "1:2 1:3 | 1:3 | empty:1 1:2 1:3"),
            ("enq(1)@1 enq(2)@2 deq@2", "2:4 | 2:4 | empty:1 2:4"),
        ]:
            for t, places in enumerate(expected.split(" | "), 1):
                with self.subTest(timeline=timeline, thread=t):
                    self.assertEqual(self.removals(timeline, t), set(places.split()))


class Reductions(Case):
    def test_they_keep_the_outcomes_on_mutated_definitions(self):
        paths, names = sorted((ROOT / "tests/libraries/defined/objects").glob("*.xml")), []
        for seed in range(150):
            rng = random.Random(seed)
            definition = ElementTree.parse(rng.choice(paths))
            rng.choice(defined_mutants.MUTATIONS)(rng, definition.getroot())
            definition.write(self.dir / f"o{seed}.xml")
            client = defined_mutants.random_client(rng, definition.getroot())
            names.append(self.write(f"m{seed}.xml", client.replace("object.xml", f"o{seed}.xml")))
        reduced, plain = (
            [result["states"] for result in self.json(0, "outcomes", *names, *options)["results"]]
            for options in ([], ["--no-reductions"]))
        self.assertEqual(reduced, plain)
        self.assertGreater(sum(len(states) > 1 for states in plain), 30)
