/* Attaches a grammar to a GtkSourceView and its buffer: colours, underlined errors with their
 * messages, and completion. It needs only GtkSourceView 5 and pegrat, so an application can copy
 * this file and grammar-binding.c. */
#pragma once

#include <gtksourceview/gtksource.h>
#include <pegrat/pegrat.h>

/* Its signal "parsed", with no arguments, says that the colours and the errors are up to date. */
#define GRAMMAR_TYPE_BINDING (grammar_binding_get_type ())
G_DECLARE_FINAL_TYPE (GrammarBinding, grammar_binding, GRAMMAR, BINDING, GObject)

/* The binding belongs to @view, which must keep its buffer. @grammar may be NULL. */
GrammarBinding *grammar_binding_attach (GtkSourceView *view, PegratGrammar *grammar);
void grammar_binding_set_grammar (GrammarBinding *self, PegratGrammar *grammar);
PegratGrammar *grammar_binding_get_grammar (GrammarBinding *self);

/* These describe the text as it is, from the signal until the next edit, and else give NULL. */
GBytes *grammar_binding_get_text (GrammarBinding *self);
GPtrArray *grammar_binding_get_diagnostics (GrammarBinding *self);

/* Why the parse stopped short, as at a limit. Mistakes in the text are diagnostics instead. */
const GError *grammar_binding_get_failure (GrammarBinding *self);

/* Underlines a finding of the application's own, until the next parse. */
void grammar_binding_add_diagnostic (GrammarBinding *self, PegratDiagnostic *diagnostic);

/* Between pegrat's offsets, which count bytes, and the buffer. These need a text. */
GtkTextIter grammar_binding_get_iter (GrammarBinding *self, gsize offset);
gsize grammar_binding_get_offset (GrammarBinding *self, const GtkTextIter *iter);

/* Makes the repair that the parser assumed for @diagnostic, as one step to undo. */
void grammar_binding_apply_fix (GrammarBinding *self, PegratDiagnostic *diagnostic);

/* The place and the message, with a line for each note. */
char *grammar_binding_explain (PegratDiagnostic *diagnostic);
