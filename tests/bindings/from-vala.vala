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

async void check_all () throws Error {
    check_values ();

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
