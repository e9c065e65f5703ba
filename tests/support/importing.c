#include "importing.h"

#include "differential.h"

#include <glib/gstdio.h>
#include <string.h>

enum
{
  N_INPUTS = 4,
  MOST_STEPS = 300000
};

typedef struct
{
  GString *base;     /* base.peg */
  GString *importer; /* imports it */
  GString *flat;     /* means the same as the two */
} Twins;

/* The range of a rule's definition in the text of @model. */
static void
find_definition (const Model *model, const char *text, int rule, gssize *start, gssize *length)
{
  g_autofree char *padded = g_strconcat ("\n", text, NULL);
  g_autofree char *head = g_strdup_printf ("\n%s <- ", model_rule_name (model, rule));
  const char *found = strstr (padded, head);
  const char *next_arrow = strstr (found + strlen (head), " <- ");

  *start = found - padded;
  *length = g_strrstr_len (padded, next_arrow - padded, "\n") - found;
}

static Twins
make_twins (const Model *model, Dice *dice)
{
  g_autofree char *text = model_to_text (model);
  Twins twins = { g_string_new (text), g_string_new ("%import \"base.peg\""), g_string_new (text) };
  int rule = roll (dice, model->n_rules);
  const char *name = model_rule_name (model, rule);
  gssize start;
  gssize length;
  g_autofree char *piece = NULL;

  find_definition (model, text, rule, &start, &length);
  switch (roll (dice, 4))
    {
    case 0:
      piece = g_strdup_printf ("Start <- %s\n", model_rule_name (model, 0));
      g_string_append_printf (twins.importer, " as m\nStart <- m::%s", model_rule_name (model, 0));
      g_string_prepend (twins.flat, piece);
      break;
    case 1:
      piece = g_strdup_printf ("%s <- 'replaced'\n", name);
      g_string_append_len (g_string_append_c (twins.importer, '\n'), text + start, length);
      g_string_insert (g_string_erase (twins.base, start, length), start, piece);
      break;
    case 2:
      piece = g_strdup_printf (" <- 'cc' / %sOld\n%sOld", name, name);
      g_string_append_printf (twins.importer, "\n%s <- 'cc' / super::%s", name, name);
      g_string_insert (twins.flat, start + (gssize) strlen (name), piece);
      break;
    default:
      break;
    }
  return twins;
}

static PegratGrammar *
load_importer (const Twins *twins, GError **error)
{
  g_autofree char *folder = g_dir_make_tmp ("pegrat-imports-XXXXXX", error);
  g_autoptr (PegratLoader) loader = pegrat_loader_new ();
  PegratGrammar *grammar = NULL;

  if (folder == NULL)
    return NULL;

  g_autofree char *path = g_build_filename (folder, "base.peg", NULL);
  pegrat_loader_add_folder (loader, folder);
  if (g_file_set_contents_full (path, twins->base->str, -1, G_FILE_SET_CONTENTS_NONE, 0600, error))
    grammar = pegrat_loader_load_string (loader, twins->importer->str, NULL, error);
  g_unlink (path);
  g_rmdir (folder);
  return grammar;
}

/* The tree, without the marks by which the twins' names differ; or NULL past the limit. */
static char *
outcome (PegratGrammar *grammar, const char *input)
{
  PgrOptions options = pgr_default_options (grammar);

  options.prefix = TRUE;
  options.limits[PEGRAT_LIMIT_STEPS] = MOST_STEPS;

  g_autofree char *result = describe_parse (&options, input, strlen (input), PEGRAT_FORMAT_STRING);
  if (result == NULL)
    return NULL;

  GString *tree = g_string_new_len (result, (gssize) strcspn (result, "\n"));
  g_string_replace (tree, "m::", "", 0);
  g_string_replace (tree, "Old", "", 0);
  return g_string_free (tree, FALSE);
}

static char *
compare_twins (const Model *model, const Twins *twins, Dice *dice)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratGrammar) importer = load_importer (twins, &error);
  g_autoptr (PegratGrammar) flat =
      importer != NULL ? pegrat_grammar_new_from_string (twins->flat->str, &error) : NULL;

  if (flat == NULL)
    return g_strdup (error->message);
  if (pegrat_grammar_is_linear (importer, NULL) != pegrat_grammar_is_linear (flat, NULL))
    return g_strdup ("the verdicts differ");
  for (int i = 0; i < N_INPUTS; i++)
    {
      g_autofree char *input = generate_input (dice, model, 10);
      g_autofree char *actual = outcome (importer, input);
      g_autofree char *expected = outcome (flat, input);

      if (actual != NULL && expected != NULL && !g_str_equal (actual, expected))
        return g_strdup_printf ("on '%s' it gives\n%s\nand not\n%s", input, actual, expected);
    }
  return NULL;
}

char *
compare_imported (const Model *model, Dice *dice)
{
  Twins twins = make_twins (model, dice);
  g_autofree char *difference = compare_twins (model, &twins, dice);
  char *fault = difference != NULL ? g_strdup_printf (
                    "%s\nwhere base.peg is\n%s%s", twins.importer->str, twins.base->str, difference)
                                   : NULL;

  g_string_free (twins.base, TRUE);
  g_string_free (twins.importer, TRUE);
  g_string_free (twins.flat, TRUE);
  return fault;
}
