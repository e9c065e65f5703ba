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

void
pgr_diagnostic_free (PegratDiagnostic *diagnostic)
{
  g_free (diagnostic->source_name);
  g_free (diagnostic->message);
  g_free (diagnostic->found);
  g_free (diagnostic->label);
  g_strfreev (diagnostic->expected);
  g_free (diagnostic->excerpt);
  g_free (diagnostic->margin);
  g_free (diagnostic);
}

char *
pgr_diagnostic_place (const PegratDiagnostic *diagnostic)
{
  g_autofree char *name = escaped (diagnostic->source_name != NULL ? diagnostic->source_name : "");

  return g_strdup_printf ("%s%s%u:%u", name, *name != '\0' ? ":" : "", diagnostic->location.line,
                          diagnostic->location.column);
}

char *
pgr_diagnostic_render (const PegratDiagnostic *diagnostic, gboolean colour)
{
  /* Editors look for these words, so they are not translated. */
  static const char *const words[] = { "error", "warning", "note" };
  static const char *const colours[] = { "\033[1;31m", "\033[1;35m", "\033[1;36m" };
  const char *bold = colour ? "\033[1m" : "";
  const char *tint = colour ? colours[diagnostic->severity] : "";
  const char *plain = colour ? "\033[0m" : "";
  g_autofree char *place = pgr_diagnostic_place (diagnostic);

  return g_strdup_printf ("%s%s: %s%s:%s %s\n%s\n%s%s^%s\n", bold, place, tint,
                          words[diagnostic->severity], plain, diagnostic->message,
                          diagnostic->excerpt, diagnostic->margin, tint, plain);
}
