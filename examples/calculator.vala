// valac --pkg pegrat-1.0 calculator.vala && ./calculator '2 * (3 + 4)'

const string NOTATION = """
%left '+' '-'
%left '*' '/'
Expr    <- Expr op:Sum Expr / Expr op:Product Expr / '(' Expr ')' / Number
Sum     <- '+' / '-'
Product <- '*' / '/'
Number  <- < '-'? [0-9]+ ('.' [0-9]+)? >
%whitespace <- ' '*
""";

double apply (string op, double a, double b) {
    return op == "+" ? a + b : op == "-" ? a - b : op == "*" ? a * b : a / b;
}

int main (string[] args) {
    var actions = new Pegrat.Actions ();

    actions.add ("Number", (node, values, out result) => {
        double number;
        node.read_double (out number);
        result = number;
        return true;
    });
    actions.add ("Expr", (node, values, out result) => {
        var op = node.get_child_by_field ("op");
        var first = (double) values[0];
        result = op != null ? apply (op.dup_text (), first, (double) values[1]) : first;
        return true;
    });
    try {
        var grammar = new Pegrat.Grammar.from_string (NOTATION);
        var tree = grammar.parse (args.length > 1 ? args[1] : "");
        Value result;
        actions.run (tree.get_root (), out result);
        print ("%g\n", (double) result);
        return 0;
    } catch (Error error) {
        printerr ("%s\n", error.message);
        return 1;
    }
}
