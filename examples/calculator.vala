// valac --pkg pegrat-1.0 calculator.vala && ./calculator '2 * (3 + 4)'

const string NOTATION = """
%left '+' '-'  %left '*' '/'
_e     <- _e '+' _e -> Add / _e '-' _e -> Subtract / _e '*' _e -> Multiply / _e '/' _e -> Divide
        / '(' _e ')' / Number
Number <- < '-'? [0-9]+ ('.' [0-9]+)? >  %whitespace <- ' '*
""";

double evaluate (Pegrat.Node node) {
    switch (node.get_rule ()) {
    case "Add": return evaluate (node.get_child (0)) + evaluate (node.get_child (1));
    case "Subtract": return evaluate (node.get_child (0)) - evaluate (node.get_child (1));
    case "Multiply": return evaluate (node.get_child (0)) * evaluate (node.get_child (1));
    case "Divide": return evaluate (node.get_child (0)) / evaluate (node.get_child (1));
    default: return double.parse (node.dup_text ());
    }
}

int main (string[] args) {
    try {
        var tree = new Pegrat.Grammar.from_string (NOTATION).parse (args.length > 1 ? args[1] : "");
        print ("%g\n", evaluate (tree.get_root ().get_child (0)));
        return 0;
    } catch (Error error) {
        printerr ("%s\n", error.message);
        return 1;
    }
}
