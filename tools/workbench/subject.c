#include "subject.h"

Subject *
subject_new (GrammarBinding *binding)
{
  Subject subject = { grammar_binding_get_grammar (binding), grammar_binding_get_text (binding) };

  if (subject.grammar == NULL || subject.text == NULL)
    return NULL;
  pegrat_grammar_ref (subject.grammar);
  g_bytes_ref (subject.text);
  return g_memdup2 (&subject, sizeof subject);
}

void
subject_free (gpointer subject)
{
  pegrat_grammar_unref (((Subject *) subject)->grammar);
  g_bytes_unref (((Subject *) subject)->text);
  g_free (subject);
}
