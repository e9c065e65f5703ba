"""The library as PyGObject sees it."""
import gc
import unittest

import gi

gi.require_version("Pegrat", "1.0")
from gi.repository import Gio, GLib, Pegrat  # noqa: E402

SUMS = Pegrat.Grammar.new_from_string("E <- left:E '+' right:N / N  N <- [0-9]+")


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


unittest.main()
