#!/usr/bin/python3
"""A calculator: calculator.py '2 * (3 + 4)'"""
import operator
import sys

import gi

gi.require_version("Pegrat", "1.0")
from gi.repository import GLib, Pegrat  # noqa: E402

NOTATION = """
%left '+' '-'
%left '*' '/'
Expr    <- Expr op:Sum Expr / Expr op:Product Expr / '(' Expr ')' / Number
Sum     <- '+' / '-'
Product <- '*' / '/'
Number  <- < '-'? [0-9]+ ('.' [0-9]+)? >
%whitespace <- ' '*
"""
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def on_number(node: Pegrat.Node, _values: list[float], _count: int) -> tuple[bool, float]:
    return True, float(node.dup_text())


def on_expr(node: Pegrat.Node, values: list[float], _count: int) -> tuple[bool, float]:
    op = node.get_child_by_field("op")
    return True, OPERATORS[op.dup_text()](*values) if op else values[0]


def main() -> None:
    actions = Pegrat.Actions.new()
    actions.add("Number", on_number)
    actions.add("Expr", on_expr)
    try:
        tree = Pegrat.Grammar.new_from_string(NOTATION).parse(" ".join(sys.argv[1:]), -1)
        print(f"{actions.run(tree.get_root()).result:g}")
    except GLib.Error as error:
        sys.exit(error.message)


if __name__ == "__main__":
    main()
