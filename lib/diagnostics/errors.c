/* The error domains. Each keeps a diagnostic in the private part of its errors. */
#include "diagnostics/errors.h"

#include "support/i18n.h"

typedef struct
{
  PegratDiagnostic *diagnostic;
} ErrorPrivate;

#define DEFINE_ERROR_DOMAIN(Type, prefix)                                                          \
  typedef ErrorPrivate Type##Private;                                                              \
  static void prefix##_private_init (ErrorPrivate *extra) { extra->diagnostic = NULL; }            \
  static void prefix##_private_copy (const ErrorPrivate *from, ErrorPrivate *to)                   \
  {                                                                                                \
    to->diagnostic = from->diagnostic != NULL ? pgr_diagnostic_ref (from->diagnostic) : NULL;      \
  }                                                                                                \
  static void prefix##_private_clear (ErrorPrivate *extra)                                         \
  {                                                                                                \
    g_clear_pointer (&extra->diagnostic, pgr_diagnostic_unref);                                    \
  }                                                                                                \
  G_DEFINE_EXTENDED_ERROR (Type, prefix)

DEFINE_ERROR_DOMAIN (PegratGrammarError, pegrat_grammar_error)
DEFINE_ERROR_DOMAIN (PegratParseError, pegrat_parse_error)
DEFINE_ERROR_DOMAIN (PegratLimitError, pegrat_limit_error)
DEFINE_ERROR_DOMAIN (PegratEditError, pegrat_edit_error)

/* An error that is made before its domain is registered lacks the private part, and freeing it
 * later would crash. Bindings make errors from the domain's name, so the shared library registers
 * them as it is loaded. */
#if defined __GNUC__ && defined PIC
__attribute__ ((constructor)) static void
register_domains (void)
{
  pegrat_grammar_error_quark ();
  pegrat_parse_error_quark ();
  pegrat_limit_error_quark ();
  pegrat_edit_error_quark ();
}
#endif

static ErrorPrivate *
private_part (const GError *error)
{
  if (error->domain == PEGRAT_GRAMMAR_ERROR)
    return pegrat_grammar_error_get_private (error);
  if (error->domain == PEGRAT_PARSE_ERROR)
    return pegrat_parse_error_get_private (error);
  if (error->domain == PEGRAT_EDIT_ERROR)
    return pegrat_edit_error_get_private (error);
  return error->domain == PEGRAT_LIMIT_ERROR ? pegrat_limit_error_get_private (error) : NULL;
}

PegratDiagnostic *
pgr_error_diagnostic (const GError *error)
{
  const ErrorPrivate *extra = private_part (error);

  return extra != NULL ? extra->diagnostic : NULL;
}

void
pgr_place_error (GError **error, PegratDiagnostic *diagnostic)
{
  g_autofree char *place = pgr_diagnostic_place (diagnostic);
  ErrorPrivate *extra = private_part (*error);

  g_prefix_error (error, "%s: ", place);
  if (extra != NULL)
    extra->diagnostic = pgr_diagnostic_ref (diagnostic);
}

void
pgr_set_error (GError **error, GQuark domain, int code, PegratDiagnostic *diagnostic)
{
  GError *made = g_error_new_literal (domain, code, diagnostic->message);

  pgr_place_error (&made, diagnostic);
  g_propagate_error (error, made);
}

void
pgr_set_error_at (GError **error, GQuark domain, int code, PgrSource *source, PgrRange range,
                  const char *message)
{
  PegratDiagnostic *diagnostic = pgr_diagnostic_new (source, range, PEGRAT_SEVERITY_ERROR, message);

  pgr_set_error (error, domain, code, diagnostic);
  pgr_diagnostic_unref (diagnostic);
}

void
pgr_set_error_no_room (GError **error)
{
  g_set_error_literal (error, PEGRAT_LIMIT_ERROR, PEGRAT_LIMIT_ERROR_MEMORY,
                       _ ("memory limit reached: the system has no room for the result"));
}
