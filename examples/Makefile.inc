dist_grammar_DATA = \
  examples/grammars/calc.peg examples/grammars/csv.peg examples/grammars/json.peg \
  examples/grammars/keyfile.peg examples/grammars/lua.peg examples/grammars/peg.peg \
  examples/grammars/toml.peg

EXTRA_DIST += \
  examples/grammars/samples/sample.calc examples/grammars/samples/sample.csv \
  examples/grammars/samples/sample.desktop examples/grammars/samples/sample.json \
  examples/grammars/samples/sample.lua examples/grammars/samples/sample.peg \
  examples/grammars/samples/sample.toml
