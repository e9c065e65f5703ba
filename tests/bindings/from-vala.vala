// The library as Vala sees it.

const string SUMS = "E <- left:E '+' right:N / N  N <- [0-9]+";

Pegrat.Node last_number (Pegrat.Grammar grammar, string text) throws Error {
    return grammar.parse (text).get_root ().get_child_by_field ("right");
}

async void check_all () throws Error {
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
