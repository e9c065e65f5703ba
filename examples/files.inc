shipped_grammars = \
  examples/grammars/calc.peg examples/grammars/csv.peg examples/grammars/ini.peg \
  examples/grammars/json.peg examples/grammars/jsonc.peg examples/grammars/keyfile.peg \
  examples/grammars/lua.peg examples/grammars/peg.peg examples/grammars/python.peg \
  examples/grammars/table.peg examples/grammars/toml.peg examples/grammars/yaml.peg

example_files = \
  examples/calculator.c examples/calculator.js examples/calculator.py examples/calculator.vala \
  examples/config-loader/bad.conf examples/config-loader/config-loader.c \
  examples/config-loader/config.gresource.xml examples/config-loader/config.peg \
  examples/config-loader/config.test examples/config-loader/good.conf \
  examples/config-loader/meson.build examples/grammars/samples/sample.calc \
  examples/grammars/samples/sample.csv examples/grammars/samples/sample.desktop \
  examples/grammars/samples/sample.ini examples/grammars/samples/sample.json \
  examples/grammars/samples/sample.jsonc examples/grammars/samples/sample.lua \
  examples/grammars/samples/sample.peg examples/grammars/samples/sample.py \
  examples/grammars/samples/sample.table examples/grammars/samples/sample.toml \
  examples/grammars/samples/sample.yaml examples/grammars/tests/calc.test \
  examples/grammars/tests/csv.test examples/grammars/tests/ini.test \
  examples/grammars/tests/json.test examples/grammars/tests/jsonc.test \
  examples/grammars/tests/keyfile.test examples/grammars/tests/lua.test \
  examples/grammars/tests/peg.test examples/grammars/tests/python.test \
  examples/grammars/tests/table.test examples/grammars/tests/toml.test \
  examples/grammars/tests/yaml.test examples/parse-string.c examples/set-key.c
