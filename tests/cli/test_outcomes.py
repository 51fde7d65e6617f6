"""The outcomes of small programs, of lock clients and of stack clients."""

import itertools
import re

from support import Case

ORDERS = {"": "relaxed", "R": "release", "A": "acquire", "RA": "acq_rel"}
STATEMENTS = [
    (r"\{", '<call object="l" method="acquire"/>'),
    (r"\}", '<call object="l" method="release"/>'),
    (r"push\((\d)\)", '<call object="s" method="push" args="{0}" order="release"/>'),
    (r"(\w):=pop", '<call into="{0}" object="s" method="pop" order="acquire"/>'),
    (r"(\w)<-fai\((\w)\)", '<fai into="{0}" var="{1}"/>'),
    (r"fai(R?)\((\w)\)", '<fai var="{1}" order="{order}"/>'),
    (r"(\w)<-swap\((\w),(\d)\)", '<swap into="{0}" var="{1}" value="{2}"/>'),
    (r"(\w)<-cas\((\w),(\d),(\d)\)",
     '<cas into="{0}" var="{1}" expected="{2}" value="{3}" order="acq_rel"/>'),
    (r"(\w)<-(A?)(\w+)", '<load into="{0}" var="{2}" order="{order}"/>'),
    (r"(\w+):=(R?)(\S+)", '<store var="{0}" value="{2}" order="{order}"/>'),
]
E = "empty"


def statement(text):
    for pattern, xml in STATEMENTS:
        if match := re.fullmatch(pattern, text):
            order = next((part for part in match.groups() if part in ORDERS), "")
            return xml.format(*match.groups(), order=ORDERS[order])
    raise ValueError(text)


def program(text):
    xml = "".join(f'<var name="{name}"/>' for name in "x y d d1 d2 e f".split())
    xml += '<object name="l" spec="lock"/><object name="s" spec="stack"/>'
    for number, thread in enumerate(text.split("||"), 1):
        registers = "".join(f'<reg name="{name}" type="{"bool" if cas else "int"}"/>'
                            for name, cas in re.findall(r"\b([abc])(?:<-(cas)?|:=pop)", thread))
        body = "".join(map(statement, thread.split()))
        xml += f'<thread id="{number}">{registers}{body}</thread>'
    return xml


def product(*sets, without=None):
    return set(itertools.product(*sets)) - {without}


class Outcomes(Case):
    def expect(self, text, expected):
        with self.subTest(text):
            lines = self.rarify(0, "outcomes", self.model(program(text))).splitlines()
            found = [tuple(v if v == E else int(v) for _, v in sorted(
                re.findall(r"\d:(\w)=(\w+);", line))) for line in lines[1:-1]]
            self.assertEqual(lines[0], f"States {len(expected)}")
            self.assertEqual(set(found), expected)

    def test_memory(self):
        self.expect("y:=5 x:=1 || a<-x b<-y", product((0, 1), (0, 5)))
        self.expect("y:=5 x:=R1 || a<-Ax b<-y", {(0, 0), (0, 5), (1, 5)})
        self.expect("x:=R1 a<-Ay || y:=R1 b<-Ax", product((0, 1), (0, 1)))
        self.expect("a<-x y:=1 || b<-y x:=1", {(0, 0), (0, 1), (1, 0)})
        self.expect("x:=1 x:=2 || a<-x b<-x", {(a, b) for a in range(3) for b in range(a, 3)})
        self.expect("a<-fai(x) || b<-fai(x)", {(0, 1), (1, 0)})
        self.expect("a<-swap(x,1) || b<-swap(x,2)", {(0, 1), (2, 0)})
        self.expect("fai(x) y:=1 || a<-y b<-cas(x,1,2)", product((0, 1), (0, 1)))
        self.expect("y:=5 x:=R1 || faiR(x) || a<-Ax b<-y", product((0, 1, 2), (0, 5)))

    def test_lock_clients(self):
        self.expect("{ d1:=5 d2:=5 } || { a<-d1 b<-d2 }", {(0, 0), (5, 5)})
        self.expect("{ d:=1 } { d:=2 } || { a<-d }", {(0,), (1,), (2,)})
        self.expect("{ a<-d d:=a+1 } || { b<-d d:=b+1 } || { c<-d d:=c+1 }",
                    set(itertools.permutations((0, 1, 2))))
        self.expect("d:=5 { } a<-e || e:=5 { } b<-d", {(0, 5), (5, 0), (5, 5)})
        self.expect("{ d:=5 } || { a<-d } f:=R1 || b<-Af c<-d",
                    product((0, 5), (0, 1), (0, 5), without=(5, 1, 0)))
        self.expect("} d:=5 || a<-d", set())

    def test_stack_clients(self):
        two_pops = {(1, 2, 5), (2, 1, 5), (2, E, 0), (2, E, 5)}
        self.expect("d:=5 push(1) || a:=pop b<-d", {(1, 5), (E, 0), (E, 5)})
        self.expect("d:=5 push(1) || push(2) a<-d", {(0,), (5,)})
        self.expect("d:=5 push(1) push(2) a:=pop || b:=pop c<-d", two_pops)
        self.expect("d:=5 push(1) || push(2) a:=pop b:=pop c<-d", two_pops)
        self.expect("d:=5 push(1) || push(2) a:=pop || b:=pop c<-d",
                    {(2, 1, 5)} | {(*ab, c) for ab in [(1, 2), (1, E), (2, E), (E, 2)]
                                   for c in (0, 5)})
        self.expect("d:=5 push(1) || a:=pop f:=R1 || b<-Af c<-d",
                    product((1, E), (0, 1), (0, 5), without=(1, 1, 0)))

    def test_format(self):
        self.assertEqual(self.rarify(0, "outcomes", self.copy("lock_client.xml")),
                         "States 2\n2:r1=0; 2:r2=0; 2:rl=1;\n2:r1=5; 2:r2=5; 2:rl=3;\n"
                         "Observation lock_client Always\n")
        self.model('<var name="x"/><thread id="1" count="2"><store var="x" value="self"/></thread>'
                   "<post>last(x) = 1</post>")
        self.assertEqual(self.rarify(0, "outcomes", "m.xml"),
                         "States 2\n[x]=1;\n[x]=2;\nObservation m Sometimes\n")

    def test_only_a_releasing_push_and_an_acquiring_pop_synchronise(self):
        for order in ("release", "acquire"):
            self.edit(self.copy("stack_mp.xml"), f' order="{order}"', "")
            self.assertIn("2:r2=0;", self.rarify(0, "outcomes", "stack_mp.xml"))
        self.assertNotIn("2:r2=0;", self.rarify(0, "outcomes", self.copy("stack_mp.xml")))

    def test_a_weak_cas_may_fail_and_a_failure_may_acquire(self):
        self.model('<var name="x"/><thread id="1"><reg name="a" type="bool"/>'
                   '<cas into="a" var="x" expected="0" value="1" weak="true"/></thread>')
        self.assertIn("1:a=0;\n1:a=1;\n", self.rarify(0, "outcomes", "m.xml"))
        self.model(program("y:=5 x:=R1 || a<-cas(x,0,2) b<-y"))
        self.assertIn("2:a=0; 2:b=0;", self.rarify(0, "outcomes", "m.xml"))
        self.edit("m.xml", 'order="acq_rel"', 'failure="acquire"')
        self.assertNotIn("2:a=0; 2:b=0;", self.rarify(0, "outcomes", "m.xml"))
