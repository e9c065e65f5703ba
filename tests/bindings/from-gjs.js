// The library as GJS sees it.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Pegrat from 'gi://Pegrat?version=1.0';
import System from 'system';

function check(actual, expected) {
    if (actual === expected)
        return;
    printerr(`got ${actual}, not ${expected}`);
    System.exit(1);
}

function thrownBy(action) {
    try {
        action();
    } catch (error) {
        return error;
    }
    return null;
}

// It is made before the library has been used, and freed after.
const early = [new Pegrat.ParseError({code: Pegrat.ParseError.SYNTAX, message: 'early'})];

const sums = Pegrat.Grammar.new_from_string("E <- left:E '+' right:N / N  N <- [0-9]+");

const node = sums.parse('1+22+333', -1).get_root().get_child_by_field('right');
System.gc();
for (let i = 0; i < 100; i++)
    sums.parse('4+55+666', -1);
check(node.dup_text(), '333');
check(node.get_parent().list_children().map(child => child.get_field()).join(), 'left,right');

for (let i = 0; i < 100; i++) {
    node.get_parent().list_children();
    System.gc();
}
check(node.dup_text(), '333');

const actions = Pegrat.Actions.new();
actions.add('N', number => [true, Number(number.dup_text())]);
actions.add('E', (_sum, values) => [true, values.reduce((a, b) => a + b)]);
check(actions.run(node.get_parent())[1], 356);

const parser = new Pegrat.Parser({grammar: sums, sourceName: 'sums'});
const caught = thrownBy(() => parser.parse_text('1+'));
check(caught.matches(Pegrat.ParseError, Pegrat.ParseError.SYNTAX), true);
check(parser.list_diagnostics()[0].get_expected().join(), 'N');
check(Pegrat.Diagnostic.from_error(caught).get_column(), 3);
check(Pegrat.Diagnostic.from_error(early.pop()), null);
System.gc();

check(Pegrat.Actions.new().run(node)[1], null);
actions.add('N', () => [true, 3e9]);
check(actions.run(node)[1], 3e9);
actions.add('N', () => [false, 'mine']);
check(thrownBy(() => actions.run(node)).message, '1:6: mine');
actions.add('N', () => {
    throw new Error('thrown');
});
check(thrownBy(() => actions.run(node)).message, '1:6: thrown');

const quoted = Pegrat.Grammar.new_from_string('S <- .*').parse_text('"é\\u00e9"');
check(quoted.find_node(0).read_string(Pegrat.Quoting.JSON), 'éé');

const edits = Pegrat.Edits.new(sums.parse_text('1+2'));
edits.replace_range(2, 3, '34');
check(thrownBy(() => edits.replace_range(0, 3, '')).matches(Pegrat.EditError, Pegrat.EditError.OVERLAP), true);
check(new TextDecoder().decode(edits.to_bytes().toArray()), '1+34');

Gio._promisify(Pegrat.Parser.prototype, 'parse_bytes_async');
const tree = await parser.parse_bytes_async(new GLib.Bytes(new TextEncoder().encode('1+2')), null);
check(tree.to_parse_string(), 'E[E[N[1]]+N[2]]');

const loader = Pegrat.Loader.new();
thrownBy(() => loader.load_string('S <- T', 'mine'));
check(loader.get_diagnostic().get_column(), 6);

const json = new Pegrat.Parser({grammar: loader.load_string('%import json', null), recover: true});
thrownBy(() => json.parse_text('{"a" 1}'));
check(json.list_diagnostics()[0].get_fix_text().trim(), ':');
check(json.get_recovered_tree().to_parse_string().includes('MISSING'), true);
thrownBy(() => json.parse_text('[\n1,\n2'));
check(json.list_diagnostics()[0].get_note(0).get_line(), 1);

const spaced = new Pegrat.Parser({
    grammar: loader.load_string("S <- W*  W <- < [a-z]+ >  C <- '#'  %whitespace <- (' ' / C)*", null),
    trim: true,
    comments: true,
});
check(spaced.parse_text('a # b').get_root().list_children().map(each => each.get_end()).join(), '1,3,5');

const tokens = spaced.tokenize(new TextEncoder().encode('a # b'), null);
check(tokens.get_kind(tokens.find(2)), Pegrat.TokenKind.COMMENT);
check(tokens.dup_text(tokens.get_length() - 1), 'b');
check(json.complete(new TextEncoder().encode('[tr'), 3, null).map(each => each.get_text()).join(), 'true');

const cases = Pegrat.TestFile.new(new TextEncoder().encode('pegrat-test 1\ncase: a\n| 1+\nerror: 1:3\n'), 'sums.test');
check(cases.run_case(0, parser, null), true);
