// The library as Vala sees it.

const string SUMS = "E <- left:E '+' right:N / N  N <- [0-9]+";

Pegrat.Node last_number (Pegrat.Grammar grammar, string text) throws Error {
    return grammar.parse (text).get_root ().get_child_by_field ("right");
}

void check_values () throws Error {
    var tree = new Pegrat.Grammar.from_string ("S <- N ' ' T  N <- [0-9]+  T <- .*").parse ("80 'a''b'");
    var number = tree.get_root ().get_child (0);
    int64 port;
    number.read_int64_in_range (10, 1, 65535, out port);
    assert (port == 80);
    assert (tree.find_node (3).read_string (Pegrat.Quoting.DOUBLED) == "a'b");

    var actions = new Pegrat.Actions ();
    actions.add ("N", (node, values, out result) => {
        result = node.dup_text ();
        return true;
    });
    Value result;
    actions.run (tree.get_root (), out result);
    assert ((string) result == "80");

    var edits = new Pegrat.Edits (tree);
    edits.replace (number, "8080");
    try {
        edits.delete (number);
        assert_not_reached ();
    } catch (Pegrat.EditError.OVERLAP error) {
        assert (edits.to_bytes ().compare (new Bytes ("8080 'a''b'".data)) == 0);
    }
}

void check_grammars () throws Error {
    var loader = new Pegrat.Loader ();
    try {
        loader.load_string ("S <- T", "mine");
        assert_not_reached ();
    } catch (Pegrat.GrammarError.UNDEFINED error) {
        assert (loader.get_diagnostic ().get_column () == 6);
    }

    var parser = new Pegrat.Parser (loader.load_string (SUMS, null));
    var cases = new Pegrat.TestFile (new Bytes ("pegrat-test 1\ncase: a\n| 1+\nerror: 1:3\n".data), "sums.test");
    assert (cases.run_case (0, parser));
    assert (parser.grammar.get_rules ()[1] == "N");
}

Pegrat.Diagnostic first_fault (Pegrat.Parser parser, string text) {
    try {
        parser.parse_text (text);
        assert_not_reached ();
    } catch (Error error) {
        return parser.list_diagnostics ()[0];
    }
}

void check_editors () throws Error {
    var json = new Pegrat.Parser (new Pegrat.Grammar.from_string ("%import json")) { recover = true };
    assert (first_fault (json, "{\"a\" 1}").get_fix_text ().strip () == ":");
    assert ("MISSING" in json.get_recovered_tree ().to_parse_string ());
    assert (first_fault (json, "[\n1,\n2").get_note (0).get_line () == 1);

    var grammar = new Pegrat.Grammar.from_string ("S <- W*  W <- < [a-z]+ >  C <- '#'  %whitespace <- (' ' / C)*");
    var spaced = new Pegrat.Parser (grammar) { trim = true, comments = true };
    var tree = spaced.parse_text ("a # b");
    assert (tree.find_node (0).get_end () == 1 && tree.find_node (2).get_rule () == "C");

    var tokens = spaced.tokenize (new Bytes ("a # b".data));
    assert (tokens.get_kind (tokens.find (2)) == Pegrat.TokenKind.COMMENT);
    assert (json.complete (new Bytes ("[tr".data), 3)[0].get_text () == "true");
}

async void check_all () throws Error {
    check_values ();
    check_grammars ();
    check_editors ();

    FileIOStream stream;
    var file = File.new_tmp (null, out stream);
    stream.output_stream.write (SUMS.data);
    stream.close ();
    var grammar = yield new Pegrat.Grammar.from_file_async (file);
    file.delete ();

    var node = last_number (grammar, "1+22+333");
    last_number (grammar, "4+55+666");
    assert (node.dup_text () == "333");
    assert (node.get_parent ().list_children ()[0].dup_text () == "1+22");
    assert (grammar.is_linear ());

    var parser = new Pegrat.Parser (grammar) { collapse = true };
    var tree = yield parser.parse_bytes_async (new Bytes ("1+2".data));
    assert (tree.to_parse_string () == "E[N[1]+N[2]]");
    try {
        parser.parse_string ("1+");
        assert_not_reached ();
    } catch (Pegrat.ParseError.SYNTAX error) {
        assert (Pegrat.Diagnostic.from_error (error).get_column () == 3);
    }
}

void main () {
    var loop = new MainLoop ();

    check_all.begin ((source, result) => {
        try {
            check_all.end (result);
        } catch (Error failure) {
            error ("%s", failure.message);
        }
        loop.quit ();
    });
    loop.run ();
}
