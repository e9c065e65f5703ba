#!/usr/bin/env -S gjs -m
// A calculator: gjs -m calculator.js '2 * (3 + 4)'
import Pegrat from 'gi://Pegrat?version=1.0';
import System from 'system';

const grammar = Pegrat.Grammar.new_from_string(`
%left '+' '-'
%left '*' '/'
Expr    <- Expr op:Sum Expr / Expr op:Product Expr / '(' Expr ')' / Number
Sum     <- '+' / '-'
Product <- '*' / '/'
Number  <- < '-'? [0-9]+ ('.' [0-9]+)? >
%whitespace <- ' '*
`);
const operators = {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
};

function evaluate(node) {
    if (node.get_rule() === 'Number')
        return Number(node.dup_text());

    const op = node.get_child_by_field('op');
    const first = evaluate(node.get_first_child());
    return op ? operators[op.dup_text()](first, evaluate(node.get_last_child())) : first;
}

try {
    print(evaluate(grammar.parse(System.programArgs.join(' '), -1).get_root()));
} catch (error) {
    printerr(error.message);
    System.exit(1);
}
