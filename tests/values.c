/* Numbers from nodes, and actions. */
#include "helpers.h"

#include <locale.h>

TestSuite (values, .timeout = 120);

static PegratNode *
node_of (const char *text)
{
  g_autoptr (PegratGrammar) grammar = load ("S <- '\\n' N  N <- .*");
  g_autofree char *input = g_strconcat ("\n", text, NULL);
  g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, input, -1, NULL);

  return pegrat_node_ref (pegrat_node_get_first_child (pegrat_tree_get_root (tree)));
}

Test (values, integers)
{
  static const struct
  {
    const char *text;
    gsize base;
    gint64 value;
    int error;
  } cases[] = {
    { " +1_000 ", 10, 1000, -1 },
    { "010", 0, 10, -1 },
    { "-0xfF", 0, -255, -1 },
    { "0o17", 0, 15, -1 },
    { "0b11", 2, 3, -1 },
    { "0b11", 16, 0xb11, -1 },
    { "9223372036854775807", 10, G_MAXINT64, -1 },
    { "-9223372036854775808", 10, G_MININT64, -1 },
    { "9223372036854775808", 10, 0, PEGRAT_PARSE_ERROR_OVERFLOW },
    { "-99999999999999999999", 10, 0, PEGRAT_PARSE_ERROR_OVERFLOW },
    { "", 10, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "1.5", 10, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "--1", 10, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "_1", 10, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "1_", 10, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "z_z", 36, 1295, -1 },
    { "0_b1", 0, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "0b_1", 0, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "1__1", 0, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "0x", 0, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "-", 0, 0, PEGRAT_PARSE_ERROR_VALUE },
    { "0x_1", 0, 0, PEGRAT_PARSE_ERROR_VALUE },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratNode) node = node_of (item->text);
      g_autoptr (GError) error = NULL;
      gint64 value = 0;

      cr_expect (pegrat_node_read_int64 (node, item->base, &value, &error) == (item->error < 0)
                     && value == item->value,
                 "%s", item->text);
      cr_expect (error == NULL
                     || (error->code == item->error && g_str_has_prefix (error->message, "2:1: ")),
                 "%s", item->text);
    }
}

Test (values, unsigned_and_ranged_integers)
{
  static const char *const cases[][3] = {
    { "8_080", "8080", "8080" },
    { "-0", "0", "2:1: this integer must be from 1 to 65535" },
    { "0xFFFF", "65535", "65535" },
    { "-1", "2:1: this integer must not be negative", "2:1: this integer must be from 1 to 65535" },
    { "18446744073709551615", "18446744073709551615", "2:1: this integer must be from 1 to 65535" },
    { "18446744073709551617", "2:1: this integer does not fit in 64 bits",
      "2:1: this integer must be from 1 to 65535" },
    { "x", "2:1: this is not an integer", "2:1: this is not an integer" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (PegratNode) node = node_of ((*item)[0]);
      g_autoptr (GError) first = NULL;
      g_autoptr (GError) second = NULL;
      guint64 size;
      gint64 port;
      g_autofree char *as_size = pegrat_node_read_uint64 (node, 0, &size, &first)
                                     ? g_strdup_printf ("%" G_GUINT64_FORMAT, size)
                                     : g_strdup (first->message);
      g_autofree char *as_port = pegrat_node_read_int64_in_range (node, 0, 1, 65535, &port, &second)
                                     ? g_strdup_printf ("%d", (int) port)
                                     : g_strdup (second->message);

      cr_expect_str_eq (as_size, (*item)[1]);
      cr_expect_str_eq (as_port, (*item)[2]);
    }
}

Test (values, floating_point_in_any_locale)
{
  static const struct
  {
    const char *text;
    double value;
    int error;
  } cases[] = {
    { "1_0.5e1 ", 105, -1 },
    { "-.25", -0.25, -1 },
    { "1e-999", 0, -1 },
    { "1e999", 0, PEGRAT_PARSE_ERROR_OVERFLOW },
    { "0x1_Fp1", 62, -1 },
    { "1e1_0", 1e10, -1 },
    { "1_e5", 0, PEGRAT_PARSE_ERROR_VALUE },
    { "1e_5", 0, PEGRAT_PARSE_ERROR_VALUE },
    { "1_.5", 0, PEGRAT_PARSE_ERROR_VALUE },
    { "1,5", 0, PEGRAT_PARSE_ERROR_VALUE },
    { "", 0, PEGRAT_PARSE_ERROR_VALUE },
  };

  (void) setlocale (LC_NUMERIC, "de_DE.UTF-8"); /* where it is installed */
  FOR_EACH (item, cases)
    {
      g_autoptr (PegratNode) node = node_of (item->text);
      g_autoptr (GError) error = NULL;
      double value = 0;

      pegrat_node_read_double (node, &value, &error);
      cr_expect (value == item->value && (error != NULL ? error->code : -1) == item->error, "%s",
                 item->text);
    }
}

typedef struct
{
  int calls;
  int alive; /* values that have not been released */
  gboolean released;
} Ledger;

static void
forget_value (gpointer ledger, G_GNUC_UNUSED GObject *value)
{
  ((Ledger *) ledger)->alive--;
}

static void
release_ledger (gpointer ledger)
{
  ((Ledger *) ledger)->released = TRUE;
}

static int
number_in (const GValue *value)
{
  return GPOINTER_TO_INT (g_object_get_data (g_value_get_object (value), "number"));
}

/* Adds up the children, or reads a leaf. The value is set even where it then fails. */
static gboolean
add_up (PegratNode *node, GValue *values, guint n_values, GValue *result, gpointer data,
        GError **error)
{
  Ledger *ledger = data;
  GObject *object = g_object_new (G_TYPE_OBJECT, NULL);
  gint64 sum = 0;

  ledger->calls++;
  ledger->alive++;
  g_object_weak_ref (object, forget_value, ledger);
  g_value_take_object (g_value_init (result, G_TYPE_OBJECT), object);
  if (n_values == 0 && !pegrat_node_read_int64 (node, 10, &sum, error))
    return FALSE;
  for (guint i = 0; i < n_values; i++)
    sum += number_in (&values[i]);
  g_object_set_data (object, "number", GINT_TO_POINTER (sum));
  if (sum == 13)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, "unlucky");
  if (sum == 17)
    g_set_error_literal (error, PEGRAT_PARSE_ERROR, PEGRAT_PARSE_ERROR_VALUE, "also unlucky");
  return sum != 13 && sum != 17;
}

static gboolean
evaluate (const char *input, Ledger *ledger, GValue *result, GError **error)
{
  g_autoptr (PegratGrammar) grammar = load (
      "S <- Sum '!' / Sum  Sum <- Sum '+' Group / Group  Group <- '(' Sum ')' / N  N <- [0-9]+");
  g_autoptr (PegratTree) tree = pegrat_grammar_parse (grammar, input, -1, NULL);
  g_autoptr (PegratActions) actions = pegrat_actions_new ();

  pegrat_actions_add (actions, "Sum", add_up, ledger, NULL);
  pegrat_actions_add (actions, "N", add_up, ledger, release_ledger);
  pegrat_actions_unref (pegrat_actions_ref (actions));
  return pegrat_actions_run (actions, pegrat_tree_get_root (tree), result, error);
}

Test (values, actions_run_once_for_each_node)
{
  g_autofree char *input = expand ("(20+1){+1}", 100000);
  GValue result = G_VALUE_INIT;
  Ledger ledger = { 0 };

  cr_assert (evaluate (input, &ledger, &result, NULL));
  cr_assert (number_in (&result) == 100021 && ledger.calls == 200005 && ledger.alive == 1
             && ledger.released);
  g_value_unset (&result);
  cr_assert (evaluate ("1", &ledger, NULL, NULL) && ledger.alive == 0);
}

Test (values, a_failed_action_has_a_place_and_leaks_nothing)
{
  static const char *const cases[][2] = {
    { "1+(6+7)", "1:4: unlucky" },
    { "1+17", "1:3: also unlucky" },
    { "1+99999999999999999999", "1:3: this integer does not fit in 64 bits" },
  };

  FOR_EACH (item, cases)
    {
      g_autoptr (GError) error = NULL;
      GValue result = G_VALUE_INIT;
      Ledger ledger = { 0 };

      cr_assert_not (evaluate ((*item)[0], &ledger, &result, &error)
                     || evaluate ((*item)[0], &ledger, &result, NULL));
      cr_assert_str_eq (error->message, (*item)[1]);
      cr_assert (ledger.alive == 0 && !G_IS_VALUE (&result));
    }
}
