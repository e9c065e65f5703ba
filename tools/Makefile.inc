# The command uses the public interface alone.
bin_PROGRAMS = pegrat
pegrat_SOURCES = $(command_sources)
pegrat_CPPFLAGS = $(PUBLIC_CPPFLAGS) $(GIO_UNIX_CFLAGS) -DPEGRAT_GRAMMAR_DIR='"$(grammardir)"'
pegrat_LDADD = libpegrat-1.0.la $(GIO_UNIX_LIBS) $(LIBM)

languagedir = $(datadir)/gtksourceview-5/language-specs
dist_language_DATA = tools/pegrat.lang

completiondir = $(datadir)/bash-completion/completions
completion_DATA = tools/pegrat
EXTRA_DIST += tools/completion.bash
CLEANFILES += tools/pegrat

tools/pegrat: tools/completion.bash
	$(AM_V_GEN)$(MKDIR_P) tools && cp $< $@

LANGUAGE_SCHEMA = /usr/share/gtksourceview-5/language-specs/language2.rng

on_check += check-language
check-language:
	@test -z '$(XMLLINT)' || test ! -f $(LANGUAGE_SCHEMA) || \
	  $(XMLLINT) --noout --relaxng $(LANGUAGE_SCHEMA) $(top_srcdir)/tools/pegrat.lang
