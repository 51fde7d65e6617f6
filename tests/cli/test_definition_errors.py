"""A mistake in a definition, or in its use, gets exit status 2, a position and a cause."""

from support import Case

STATES = ('<state name="count"/><state name="on" type="bool"/><state name="s" type="set"/>'
          '<state name="q" type="sequence"/><param name="N" value="2"/>')
METHODS = ('<method name="put" args="v"><update state="count" value="v"/></method>'
           '<method name="test"><return value="on"/><synchronises with="put"/></method>')
PUT = '<method name="put" args="v"><skip/></method>'
TEST = '<method name="test"><return value="false"/></method>'

# In each, ^ marks where the caret must point.
IN_A_DEFINITION = [
    ('<state name="n" type="^list"/>', "one of: int, bool, set, sequence"),
    ('<state name="n" init="^true"/>', "expected a number"),
    ('<state name="n" init="^1, 2"/>', "expected one initial value"),
    ('<state name="n" init="^empty"/>', "'empty' is not a number"),
    ('<state name="n" init="^count"/>', "must be a constant"),
    ('<state name="n" type="set" init="^1..65"/>', "at most 64 numbers"),
    ('<state name="n" type="sequence" init="^{1}"/>', "expected a sequence, but this is a set"),
    ('<state name="^self"/>', "has a meaning of its own"),
    ('<state name="^count"/>', "already declared on line 2"),
    ('^<var name="x"/>', "cannot stand inside <specification>"),
    ('<method name="^put"/>', "already a method 'put'"),
    ('<method name="^count"/>', "already declared"),
    ('<method name="^init"/>', "has a meaning of its own"),
    ('<method name="m" args="^count"/>', "already declared"),
    ('<method name="m" args="a, ^a"/>', "already an argument 'a'"),
    ('<method name="m" args="^1"/>', "the name of an argument"),
    ('<method name="m" place="^middle"/>', "one of: end, anywhere"),
    ('<method name="m" ^order="release"/>', "expected one of: name, args, place"),
    ("<invariant>^self = 1</invariant>", "outside a method"),
    ("<invariant>^v = 1</invariant>", "unknown name 'v'"),
    ("<invariant>^count</invariant>", "expected a Boolean"),
    ('<invariant name="a">on</invariant>^<invariant name="a">on</invariant>', "already an inv"),
    ('<define name="unused">^cuont</define>', "did you mean 'count'?"),
]
IN_A_METHOD = [
    ('<update state="^cuont" value="1"/>', "did you mean 'count'?"),
    ('<update ^ghost="count" value="1"/>', "expected one of: state, value, when"),
    ('<update state="count" value="^on"/>', "expected a number, but this is a Boolean"),
    ('<update state="s" value="^q"/>', "expected a set, but this is a sequence"),
    ('<update state="q" value="insert(^q, 1)"/>', "expected a set"),
    ('<update state="q" value="^append(q)"/>', "takes 2 arguments"),
    ('<update state="count" value="^size(q)"/>', "a sequence a 'length'"),
    ('<update state="on" value="on"/>^<update state="on" value="true"/>', "never applies"),
    ('^<return value="1" when="on"/>', "the last <return> has no 'when'"),
    ('<return value="1" when="on"/><return value="^true"/>', "or only Booleans"),
    ('<return value="^q"/>', "expected a number, but this is a sequence"),
    ("^<return/>", "needs the attribute 'value'"),
    ('<wait until="on"/>^<wait until="on"/>', "at most one <wait>"),
    ('<wait until="^q = []"/>', "sequences cannot be compared"),
    ('<wait until="^s = {}"/>', "sets cannot be compared"),
    ('<wait until="v in ^q"/>', "quantify over 0..length(s) - 1"),
    ('<wait until="^that.on"/>', "only in the 'when' of a <synchronises>"),
    ('<wait until="^pc(1) = 1"/>', "reads only its own states"),
    ("<requires>^v</requires>", "expected a Boolean"),
    ('<synchronises with="put, ^tset"/>', "did you mean 'test'?"),
    ('<synchronises with="^"/>', "expected the name of a method"),
    ('<synchronises with="put" only="^first"/>', "one of: last"),
    ('<synchronises with="put, test" when="argument(that, ^1) = v"/>', "'test' has no argument 1"),
    ('<synchronises with="put" when="argument(that, ^0) = v"/>', "from 1"),
    ('<synchronises with="put" when="^that = that"/>', "'that' cannot be compared"),
    ('<synchronises with="put" when="^that.v = v"/>', "has no state 'v'"),
    ('^<synchronizes with="put"/>', "did you mean 'synchronises'?"),
    ('^<store var="count" value="1"/>', "cannot stand inside <method>"),
]
IN_A_CLIENT = [
    ('<object name="p" spec="^absent.xml"/>', "cannot read absent.xml"),
    ('<object name="p" spec="^o.xm"/>', "ends in '.xml'"),
    ('<object name="p" spec="^m.xml"/>', "its root is not <specification>"),
    ('<object name="p" spec="^other.xml"/>', "both are called 'o'"),
    ("<post>o.^cuont = 0</post>", "did you mean 'count'?"),
    ("<post>^o = 0</post>", "name one of its states or parameters"),
    ("<post>^o.put</post>", "only inside an observation"),
    ("<post>^last(o) = 0</post>", "has no meaning for the defined object"),
    ("<post>^covered(o.put)</post>", "no operation is covered"),
    ("<post>^items(o) = 0</post>", "count with a state"),
    ("<post>^value(latest(o)) = 0</post>", "argument(w, i) or result(w)"),
    ("<post>argument(^latest(o), 1) = 0</post>", "quantify over operations(o.put)"),
    ("<post>written(o.^put(1, 2))</post>", "takes 1 argument"),
    ("<post>written(^o.put = 1)</post>", "yields no result"),
    ("<post>written(o.test = ^1)</post>", "expected a Boolean"),
    ("<post>written(^o.test > 1)</post>", "only with = or !="),
    ("<post>definite(1, o.^count = 0)</post>", "front(t, o).count"),
]
IN_A_THREAD = [
    ('<call object="o" method="^ptu"/>', "did you mean 'put'?"),
    ('^<call object="o" method="put"/>', "takes one argument"),
    ('<call object="o" method="put" args="1" into="^r"/>', "yields no result"),
    ('<call object="o" method="test" into="^r"/>', 'type="bool"'),
    ('<call object="o" method="test" order="^release"/>', "use 'relaxed' or 'acquire'"),
    ('<assign into="r" value="^o.count"/>', "own registers"),
    ('<load var="^o"/>', "is a defined object"),
]
IN_A_LIBRARY = [
    (f'{PUT}{TEST}<method name="^get"/>', "o has no method 'get'"),
    (f'{PUT}<method name="test"><return value="^0"/></method>', "expected a Boolean"),
    (f'{PUT}<method name="test">^<skip/></method>', "without a <return>"),
    (f'{TEST}^<method name="put"/>', "name a register in 'args'"),
    (f'{PUT}{TEST}<limit items="^2"/>', "give its method a <requires>"),
]


def definition(body):
    return f'<specification name="o">\n{STATES}{METHODS}{body}</specification>'


class DefinitionErrors(Case):
    def setUp(self):
        super().setUp()
        self.write("o.xml", definition(""))
        self.write("other.xml", definition('<method name="more"/>'))

    def expect(self, cases, text, name="m.xml", checked="m.xml"):
        """The marked line takes the place of LINE."""
        for marked, cause in cases:
            with self.subTest(marked):
                line, column = marked.replace("^", ""), marked.index("^")
                self.write(name, text.replace("LINE", f"\n{line}\n"))
                output = self.rarify(2, "check", checked).splitlines()
                number = text.split("LINE")[0].count("\n") + 2
                self.assertRegex(output[0], f"^{name}:{number}:{column + 1}: error: ")
                self.assertIn(cause, output[0])
                self.assertEqual(output[2].index("^"), column)

    def test_in_a_definition(self):
        self.expect(IN_A_DEFINITION, definition("LINE"))
        self.expect(IN_A_METHOD, definition('<method name="m" args="v">LINE</method>'))
        self.write("m.xml", '<specification name="o"/>')
        self.assertIn("m.xml:1:1: error: a definition needs at least one method",
                      self.rarify(2, "check", "m.xml"))

    def test_a_client_shows_the_error_in_its_definition(self):
        self.model('<object name="o" spec="o.xml"/><thread id="1"/>')
        self.expect(IN_A_DEFINITION[:2], definition("LINE"), name="o.xml")

    def test_in_a_client(self):
        client = ('<model name="m"><object name="o" spec="o.xml"/><thread id="1"><reg name="r"/>'
                  "{}</thread>{}</model>").format
        self.expect(IN_A_CLIENT, client("", "LINE"))
        self.expect(IN_A_THREAD, client("LINE", ""))

    def test_in_a_library(self):
        library = '<library name="l" implements="o.xml"><reg name="v"/>{}</library>'.format
        self.expect(IN_A_LIBRARY, library("LINE"))
        self.assertIn("error: o needs the method 'test'",
                      self.rarify(2, "check", self.write("l.xml", library(PUT))))

    def test_a_library_of_another_definition_with_the_same_name(self):
        self.write("l.xml", f'<library name="l" implements="o.xml"><reg name="v"/>{PUT}{TEST}'
                   "</library>")
        for spec, words in (("other.xml", "the o of other.xml"), ("lock", "the built-in lock")):
            self.model(f'<object name="o" spec="{spec}"/><thread id="1"/>')
            self.assertIn(f"this implements the o of o.xml, but 'o' is {words}",
                          self.rarify(2, "check", "m.xml", "--use", "o=l.xml"))

    def test_a_definition_where_a_program_is_needed(self):
        self.model('<object name="o" spec="o.xml"/><thread id="1"/>')
        for arguments, cause in [
            (["outcomes", "o.xml"], "no outcomes of its own"),
            (["weaken", "o.xml"], "no orders to weaken"),
            (["check", "m.xml", "--use", "o=o.xml"], "needs a <library>, not a definition"),
            (["check", "m.xml", "--client", "o.xml"], "needs a <model>, not a definition"),
        ]:
            self.assertRegex(self.rarify(2, *arguments), f"^o.xml:1:1: error: .*{cause}")
