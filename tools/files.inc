command_sources = \
  tools/check.c tools/commands.h tools/compare.c tools/comparison-plot.c tools/comparison-table.c \
  tools/comparison.h tools/complete.c tools/dump.c tools/files.c tools/files.h tools/input.c \
  tools/input.h tools/main.c tools/options.c tools/output.c tools/output.h tools/parse.c \
  tools/profile.c tools/test.c tools/tokens.c tools/trace.c
