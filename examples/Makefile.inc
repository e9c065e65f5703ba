dist_grammar_DATA = $(shipped_grammars)
EXTRA_DIST += $(example_files)
