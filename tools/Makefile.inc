# The command uses the public interface alone.
bin_PROGRAMS = pegrat
pegrat_SOURCES = \
  tools/check.c tools/commands.h tools/compare.c tools/comparison-plot.c tools/comparison-table.c \
  tools/comparison.h tools/dump.c tools/input.c tools/input.h tools/main.c tools/options.c \
  tools/output.c tools/output.h tools/parse.c tools/profile.c tools/trace.c
pegrat_CPPFLAGS = $(PUBLIC_CPPFLAGS) $(GIO_UNIX_CFLAGS) -DPEGRAT_GRAMMAR_DIR='"$(grammardir)"'
pegrat_LDADD = libpegrat-1.0.la $(GIO_UNIX_LIBS) $(LIBM)
