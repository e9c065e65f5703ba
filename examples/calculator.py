#!/usr/bin/python3
"""A calculator: calculator.py '2 * (3 + 4)'"""
import sys

import gi

gi.require_version("Pegrat", "1.0")
from gi.repository import GLib, Pegrat  # noqa: E402

grammar = Pegrat.Grammar.new_from_string("""
%left '+' '-'  %left '*' '/'
_e     <- _e '+' _e -> Add / _e '-' _e -> Subtract / _e '*' _e -> Multiply / _e '/' _e -> Divide
        / '(' _e ')' / Number
Number <- < '-'? [0-9]+ ('.' [0-9]+)? >  %whitespace <- ' '*
""")
actions = Pegrat.Actions.new()
actions.add("Number", lambda node, *_: node.read_double())
actions.add("Add", lambda _node, v, _count: (True, v[0] + v[1]))
actions.add("Subtract", lambda _node, v, _count: (True, v[0] - v[1]))
actions.add("Multiply", lambda _node, v, _count: (True, v[0] * v[1]))
actions.add("Divide", lambda _node, v, _count: (True, v[0] / v[1]))

try:
    print(f"{actions.run(grammar.parse_text(' '.join(sys.argv[1:])).get_root()).result:g}")
except GLib.Error as error:
    sys.exit(error.message)
