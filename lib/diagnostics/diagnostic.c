#include "diagnostics/diagnostic.h"

#include "diagnostics/excerpt.h"
#include "support/escape.h"

#include <string.h>

static char *
escaped (const char *text)
{
  GString *out = g_string_new (NULL);

  pgr_escape (out, text, strlen (text), 0, FALSE);
  return g_string_free (out, FALSE);
}

PegratDiagnostic *
pgr_diagnostic_new (PgrSource *source, PgrRange range, PegratSeverity severity, const char *message)
{
  PegratDiagnostic *diagnostic = g_new (PegratDiagnostic, 1);

  *diagnostic = (PegratDiagnostic){
    .references = 1,
    .severity = severity,
    .source_name = g_strdup (source->name),
    .range = range,
    .location = pgr_source_locate (source, range.start),
    .message = escaped (message),
    .expected = g_new0 (char *, 1),
  };
  pgr_excerpt (source, range.start, &diagnostic->excerpt, &diagnostic->margin);
  return diagnostic;
}

PegratDiagnostic *
pgr_diagnostic_ref (PegratDiagnostic *diagnostic)
{
  g_atomic_int_inc (&diagnostic->references);
  return diagnostic;
}

void
pgr_diagnostic_unref (PegratDiagnostic *diagnostic)
{
  if (!g_atomic_int_dec_and_test (&diagnostic->references))
    return;
  g_clear_pointer (&diagnostic->notes, g_ptr_array_unref);
  g_free (diagnostic->fix_text);
  g_free (diagnostic->source_name);
  g_free (diagnostic->message);
  g_free (diagnostic->found);
  g_free (diagnostic->label);
  g_strfreev (diagnostic->expected);
  g_free (diagnostic->excerpt);
  g_free (diagnostic->margin);
  g_free (diagnostic);
}

void
pgr_diagnostic_add_note (PegratDiagnostic *diagnostic, PgrSource *source, PgrRange range,
                         const char *message)
{
  if (diagnostic->notes == NULL)
    diagnostic->notes = g_ptr_array_new_with_free_func ((GDestroyNotify) pgr_diagnostic_unref);
  g_ptr_array_add (diagnostic->notes,
                   pgr_diagnostic_new (source, range, PEGRAT_SEVERITY_NOTE, message));
}

void
pgr_diagnostic_set_fix (PegratDiagnostic *diagnostic, PgrRange range, const char *text)
{
  g_free (diagnostic->fix_text);
  diagnostic->fix_text = g_strdup (text);
  diagnostic->fix_range = range;
}

char *
pgr_diagnostic_place (const PegratDiagnostic *diagnostic)
{
  g_autofree char *name = escaped (diagnostic->source_name != NULL ? diagnostic->source_name : "");

  return g_strdup_printf ("%s%s%u:%u", name, *name != '\0' ? ":" : "", diagnostic->location.line,
                          diagnostic->location.column);
}

static void
append_rendered (GString *out, const PegratDiagnostic *diagnostic, gboolean colour)
{
  /* Editors look for these words, so they are not translated. */
  static const char *const words[] = { "error", "warning", "note" };
  static const char *const colours[] = { "\033[1;31m", "\033[1;35m", "\033[1;36m" };
  const char *bold = colour ? "\033[1m" : "";
  const char *tint = colour ? colours[diagnostic->severity] : "";
  const char *plain = colour ? "\033[0m" : "";
  g_autofree char *place = pgr_diagnostic_place (diagnostic);

  g_string_append_printf (out, "%s%s: %s%s:%s %s\n%s\n%s%s^%s\n", bold, place, tint,
                          words[diagnostic->severity], plain, diagnostic->message,
                          diagnostic->excerpt, diagnostic->margin, tint, plain);
}

char *
pgr_diagnostic_render (const PegratDiagnostic *diagnostic, gboolean colour)
{
  GString *out = g_string_new (NULL);

  append_rendered (out, diagnostic, colour);
  for (guint i = 0; diagnostic->notes != NULL && i < diagnostic->notes->len; i++)
    append_rendered (out, diagnostic->notes->pdata[i], colour);
  return g_string_free (out, FALSE);
}
