#include "verdict.h"

#include "config.h"

#include <glib/gi18n-lib.h>

#define OWN_NAME "<grammar>"

Verdict *
verdict_new (GBytes *text, GFile *location)
{
  Verdict *verdict = g_new0 (Verdict, 1);

  verdict->text = g_bytes_ref (text);
  g_set_object (&verdict->location, location);
  verdict->diagnostics = g_ptr_array_new_with_free_func ((GDestroyNotify) pegrat_diagnostic_unref);
  return verdict;
}

void
verdict_free (Verdict *verdict)
{
  g_bytes_unref (verdict->text);
  g_clear_object (&verdict->location);
  g_clear_pointer (&verdict->grammar, pegrat_grammar_unref);
  g_ptr_array_unref (verdict->diagnostics);
  g_free (verdict->summary);
  g_free (verdict);
}

static void
keep_if_own (gpointer diagnostic, gpointer verdict)
{
  if (g_strcmp0 (pegrat_diagnostic_get_source_name (diagnostic), OWN_NAME) == 0)
    g_ptr_array_add (((Verdict *) verdict)->diagnostics, pegrat_diagnostic_ref (diagnostic));
}

static void
load (Verdict *verdict)
{
  g_autoptr (PegratLoader) loader = pegrat_loader_new ();
  const char *path = verdict->location != NULL ? g_file_peek_path (verdict->location) : NULL;
  g_autoptr (GError) error = NULL;

  verdict->grammar = pegrat_loader_load_bytes (loader, verdict->text, OWN_NAME, path, NULL, &error);
  if (error == NULL)
    return;

  PegratDiagnostic *diagnostic = pegrat_loader_get_diagnostic (loader);
  if (diagnostic != NULL)
    keep_if_own (diagnostic, verdict);
  verdict->summary =
      g_strdup (verdict->diagnostics->len > 0 ? _ ("The grammar does not load") : error->message);
}

void
verdict_reach (Verdict *verdict, GCancellable *cancellable)
{
  g_autofree char *reason = NULL;

  if (!g_cancellable_is_cancelled (cancellable))
    load (verdict);
  if (verdict->grammar == NULL || g_cancellable_is_cancelled (cancellable))
    return;

  g_autoptr (GPtrArray) findings = pegrat_grammar_check (verdict->grammar);
  g_ptr_array_foreach (findings, keep_if_own, verdict);
  if (g_cancellable_is_cancelled (cancellable))
    return;

  verdict->is_linear = pegrat_grammar_is_linear (verdict->grammar, &reason);
  verdict->summary = verdict->is_linear
                         ? g_strdup (_ ("Time: linear"))
                         : g_strdup_printf (_ ("Time: not proven linear: %s"), reason);
}
