#!/usr/bin/env -S gjs -m
// A calculator: gjs -m calculator.js '2 * (3 + 4)'
import Pegrat from 'gi://Pegrat?version=1.0';
import System from 'system';

const grammar = Pegrat.Grammar.new_from_string(`
%left '+' '-'  %left '*' '/'
_e     <- _e @('+' / '-') _e -> Operation / _e @('*' / '/') _e -> Operation / '(' _e ')' / Number
Number <- < '-'? [0-9]+ ('.' [0-9]+)? >  %whitespace <- ' '*
`);

function evaluate(node) {
    if (node.get_rule() !== 'Operation')
        return node.get_rule() === 'Number' ? Number(node.dup_text()) : node.dup_text();

    const [a, sign, b] = node.list_children().map(evaluate);
    return {'+': a + b, '-': a - b, '*': a * b, '/': a / b}[sign];
}

try {
    print(evaluate(grammar.parse_text(System.programArgs.join(' ')).get_root().get_child(0)));
} catch (error) {
    printerr(error.message);
    System.exit(1);
}
