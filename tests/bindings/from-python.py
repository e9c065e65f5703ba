"""The library as PyGObject sees it."""
import base64
import gc
import json
import pathlib
import subprocess
import sys
import tempfile
import unittest

import gi

gi.require_version("Pegrat", "1.0")
from gi.repository import Gio, GLib, GObject, Pegrat  # noqa: E402

TOP = pathlib.Path(__file__).resolve().parents[2]
SUMS = Pegrat.Grammar.new_from_string("E <- left:E '+' right:N / N  N <- [0-9]+")
SPACED = Pegrat.Grammar.new_from_string(
    "S <- Word*  Word <- < [a-z]+ >  Comment <- '#' [a-z]*  %whitespace <- ([ \\n] / Comment)*")


def shipped(name):
    path = TOP / "examples" / "grammars" / f"{name}.peg"
    return Pegrat.Grammar.new_from_file(Gio.File.new_for_path(str(path)))


def run_python(code):
    start = "import gi; gi.require_version('Pegrat', '1.0')\n"
    start += "from gi.repository import GLib, Pegrat\n"
    return subprocess.run([sys.executable, "-c", start + code], capture_output=True, text=True)


class Binding(unittest.TestCase):
    def test_a_node_keeps_its_tree_alive(self):
        node = SUMS.parse("1+22+333", -1).get_root().get_child_by_field("right")
        gc.collect()
        others = [SUMS.parse("4+55+666", -1) for _ in range(100)]
        self.assertEqual(node.dup_text(), "333")
        self.assertEqual(node.get_parent().peek_text(), b"1+22+333")
        self.assertEqual(others[0].to_parse_string(), "E[E[E[N[4]]+N[55]]+N[666]]")

    def test_listed_nodes_outlive_their_list(self):
        node = SUMS.parse("1+22", -1).get_root().list_children()[1]
        for _ in range(100):
            node.get_parent().list_children_by_rule("N")
            SUMS.parse("4+55", -1)
        self.assertEqual(node.dup_text(), "22")

    def test_errors_have_a_domain_and_diagnostics(self):
        parser = Pegrat.Parser(grammar=SUMS, source_name="sums", memo_mode=Pegrat.MemoMode.FULL)
        with self.assertRaises(GLib.Error) as caught:
            parser.parse_string("1+", -1)
        self.assertTrue(
            caught.exception.matches(Pegrat.parse_error_quark(), Pegrat.ParseError.SYNTAX))
        (diagnostic,) = parser.list_diagnostics()
        self.assertEqual((diagnostic.get_column(), diagnostic.get_expected()), (3, ["N"]))

    def test_actions(self):
        actions = Pegrat.Actions.new()
        actions.add("N", lambda node, *_: node.read_int64(10))
        actions.add("E", lambda node, values, _: (True, sum(values)))
        root = SUMS.parse("1+22+333", -1).get_root()
        self.assertEqual(actions.run(root).result, 356)
        actions.add("N", lambda *_: (False, 0))
        self.assertRaisesRegex(GLib.Error, "1:1: ", actions.run, root)

    def test_walk_and_trace(self):
        parser = Pegrat.Parser.new(SUMS)
        events, rules = [], []
        parser.set_trace_func(lambda event: events.append(event.get_kind()))

        def visit(node, entering):
            rules.append(node.get_rule() if entering else ")")
            return Pegrat.WalkAction.CONTINUE

        parser.parse_string("1+2", -1).get_root().walk(visit)
        self.assertEqual("".join(rules), "EEN))N))")
        self.assertEqual(events.count(Pegrat.TraceKind.GROW), 3)

    def test_a_stream_is_parsed_in_the_background(self):
        stream = Gio.MemoryInputStream.new_from_bytes(GLib.Bytes.new(b"1+2"))
        trees = []
        Pegrat.Parser.new(SUMS).parse_stream_async(
            stream, None, lambda parser, result: trees.append(parser.parse_stream_finish(result)))
        while not trees:
            GLib.MainContext.default().iteration(True)
        self.assertEqual(trees[0].get_n_nodes(), 4)

    def test_an_error_made_before_the_first_of_the_library(self):
        done = run_python("Pegrat.Diagnostic.from_error(GLib.Error('x', 'PegratParseError', 0))")
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_criticals_have_a_domain(self):
        self.assertIn("Pegrat-CRITICAL", run_python("Pegrat.Parser().parse_text('')").stderr)

    def test_text_needs_no_length(self):
        grammar = Pegrat.Grammar.new_from_string("S <- .*")
        self.assertEqual(grammar.parse_text("éé").get_root().dup_text(), "éé")
        self.assertEqual(Pegrat.Parser.new(grammar).parse_text("éé").peek_text().decode(), "éé")
        self.assertEqual(Pegrat.escape_text(b"\xff\n\t", "\n"), "\\xFF\n\\t")


class Actions(unittest.TestCase):
    def run_with(self, action):
        actions = Pegrat.Actions.new()
        actions.add("N", action)
        return actions.run(SUMS.parse_text("1+2").get_root()).result

    def test_no_value(self):
        self.assertIsNone(self.run_with(lambda *_: (True, None)))

    def test_any_value_passes_in_a_list(self):
        for value in 3_000_000_000, 10**30, None:
            self.assertEqual(self.run_with(lambda *_: (True, [value])), [value])
        wide = GObject.Value(GObject.TYPE_INT64, 3_000_000_000)
        self.assertEqual(self.run_with(lambda *_: (True, wide)), 3_000_000_000)

    def test_messages_arrive_with_one_place(self):
        def refuse(*_):
            raise GLib.Error("mine")

        for action, message in (
            (lambda *_: (False, "mine"), "1:1: mine"),
            (refuse, "1:1: mine"),
            (lambda node, *_: node.read_int64(2), "1:3: this is not an integer"),
        ):
            with self.assertRaises(GLib.Error) as caught:
                self.run_with(action)
            self.assertEqual(caught.exception.message, message)

    def test_a_misspelt_name(self):
        actions = Pegrat.Actions.new()
        actions.add("n", print)
        self.assertRaisesRegex(GLib.Error, "did you mean 'N'", actions.check, SUMS)


class Values(unittest.TestCase):
    def compare_strings(self, name, quoting, read_in_python):
        path = TOP.parent / "shared" / "cases" / f"{name}.jsonl"
        if not path.exists():
            self.skipTest(f"there is no {path.name}")
        parser = Pegrat.Parser.new(shipped(name))
        strings = []

        def collect(node, entering):
            if entering and node.get_rule().endswith("String"):
                strings.append(node)
            return Pegrat.WalkAction.CONTINUE

        for case in map(json.loads, path.read_text().splitlines()):
            if case["accept"]:
                data = GLib.Bytes.new(base64.b64decode(case["input_base64"]))
                parser.parse_bytes(data).get_root().walk(collect)
        for node in strings:
            value = node.read_bytes(quoting).get_data().decode()
            self.assertEqual(value, read_in_python(node.peek_text().decode()))
        self.assertGreater(len(strings), 20)
        print(f"{len(strings)} strings of {name} equal Python's")

    def test_json_strings_equal_pythons(self):
        self.compare_strings("json", Pegrat.Quoting.JSON, json.loads)

    @unittest.skipIf(sys.version_info < (3, 11), "there is no tomllib")
    def test_toml_strings_equal_pythons(self):
        import tomllib

        self.compare_strings("toml", Pegrat.Quoting.TOML, lambda s: tomllib.loads(f"k={s}")["k"])

    def test_a_bad_escape_has_a_diagnostic(self):
        node = shipped("json").parse_text('["ab\\ud800"]').find_node(1)
        self.assertRaisesRegex(GLib.Error, "1:5: ", node.read_string, Pegrat.Quoting.JSON)
        self.assertEqual(node.check_string(Pegrat.Quoting.JSON).get_start(), 4)

    def test_finding(self):
        tree = SUMS.parse_text("1+3000000000")
        node = tree.find_node(2)
        self.assertEqual(node.read_uint64(10).value, 3_000_000_000)
        self.assertEqual(node.get_rule_id(), SUMS.get_rule_id("N"))
        self.assertEqual(node.get_field_id(), SUMS.get_field_id("right"))
        self.assertEqual(tuple(tree.locate(2)), (1, 3))
        note = Pegrat.Diagnostic.new_for_range(tree, 1, 2, Pegrat.Severity.NOTE, "a sign")
        self.assertEqual(note.get_column(), 2)

    def test_edits(self):
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "a.json")
            path.write_bytes('["é", 1]\r\n'.encode("utf-16"))
            file = Gio.File.new_for_path(str(path))
            tree = Pegrat.Parser.new(shipped("json")).parse_file(file)
            edits = Pegrat.Edits.new(tree)
            edits.replace(tree.find_node(7), Pegrat.quote_string("ü\n", Pegrat.Quoting.JSON))
            with self.assertRaises(GLib.Error) as caught:
                edits.delete(tree.get_root())
            self.assertEqual(caught.exception.code, Pegrat.EditError.OVERLAP)
            edits.save(file)
            self.assertEqual(path.read_bytes(), '["é", "ü\\n"]\r\n'.encode("utf-16"))


class Grammars(unittest.TestCase):
    def test_an_error_has_a_diagnostic(self):
        loader = Pegrat.Loader.new()
        self.assertRaises(GLib.Error, loader.load_string, "S <- 'a'\nT <- U", "mine")
        fault = loader.get_diagnostic()
        self.assertEqual((fault.get_source_name(), fault.get_line()), ("mine", 2))

    def test_imports(self):
        loader = Pegrat.Loader.new()
        loader.add_folder(str(TOP / "examples" / "grammars"))
        grammar = loader.load_string('%import "json.peg" as j\nS <- "=" j::Number', None)
        self.assertEqual(grammar.parse_text("=1").get_n_nodes(), 2)
        self.assertIsNone(loader.get_diagnostic())
        self.assertIn("json", Pegrat.list_shipped_grammars())
        self.assertEqual((SUMS.get_rules(), SUMS.get_fields()), (["E", "N"], ["left", "right"]))

    def test_files_of_cases(self):
        text = b'pegrat-test 1\ncase: good\n| 1+\nerror: 1:3\ncase: bad\n| 1\nstring: "E[2]"\n'
        cases = Pegrat.TestFile.new(GLib.Bytes.new(text), "sums.test")
        parser = Pegrat.Parser.new(SUMS)
        self.assertTrue(cases.run_case(0, parser))
        self.assertRaises(GLib.Error, cases.run_case, 1, parser)
        self.assertIn(b"E[N[1]]", cases.dup_updated().get_data())
        self.assertEqual((cases.get_n_cases(), cases.get_case_name(1)), (2, "bad"))


class Editors(unittest.TestCase):
    def test_recovery_with_a_quick_fix(self):
        parser = Pegrat.Parser(grammar=shipped("json"), recover=True)
        self.assertRaises(GLib.Error, parser.parse_text, '{"a" 1}')
        (fault,) = parser.list_diagnostics()
        edits = Pegrat.Edits.new(parser.get_recovered_tree())
        edits.replace_range(fault.get_fix_start(), fault.get_fix_end(), fault.get_fix_text())
        self.assertEqual(json.loads(edits.to_bytes().get_data()), {"a": 1})

    def test_notes(self):
        parser = Pegrat.Parser.new(shipped("json"))
        self.assertRaises(GLib.Error, parser.parse_text, "[\n1,\n2")
        (fault,) = parser.list_diagnostics()
        self.assertIn(1, [fault.get_note(i).get_line() for i in range(fault.get_n_notes())])

    def test_trim_and_comments(self):
        parser = Pegrat.Parser(grammar=SPACED, trim=True, comments=True)
        tree = parser.parse_text("a #b\nc")
        self.assertEqual(tree.find_node(0).get_end(), 1)
        self.assertEqual(tree.find_node(2).get_rule(), "Comment")

    def test_tokens(self):
        tokens = Pegrat.Parser.new(SPACED).tokenize(GLib.Bytes.new(b"a #b\nc"))
        texts = [tokens.peek_text(i) for i in range(tokens.get_length())]
        self.assertEqual(texts, [b"a", b" ", b"#b", b"\n", b"c"])
        self.assertEqual(tokens.get_kind(tokens.find(3)), Pegrat.TokenKind.COMMENT)

    def test_completion(self):
        offers = Pegrat.Parser.new(shipped("json")).complete(GLib.Bytes.new(b"[tr"), 3)
        gc.collect()
        self.assertEqual([(each.get_text(), each.get_start()) for each in offers], [("true", 1)])


unittest.main()
