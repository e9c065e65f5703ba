/* The cut, in every memo mode. */
#include "helpers.h"

TestSuite (cut, .timeout = 120);

Test (cut, it_spends_the_innermost_choice_in_progress)
{
  static const struct
  {
    const char *grammar;
    const char *input;
    gboolean accepted;
  } cases[] = {
    { "S <- 'a' ↑ 'b' / 'ac'", "ab", TRUE },
    { "S <- 'a' ↑ 'b' / 'ac'", "ac", FALSE },
    { "S <- 'a' 'b' ↑ / 'ac'", "ac", TRUE },
    { "S <- ↑ 'a' / 'b'", "b", FALSE },
    { "S <- A / B  A <- 'a' ↑ 'b'  B <- 'a' 'c'", "ac", FALSE },
    { "S <- (A / B) / B  A <- 'a' ↑ 'b'  B <- 'a' 'c'", "ac", TRUE },
    { "S <- (A / 'x') 'y' / 'abz'  A <- 'a' ↑ 'b'", "abz", TRUE },
    { "S <- ('a' ↑ 'b')? 'ac'", "ac", TRUE },
    { "S <- ('a' ↑ 'b')? 'x' / 'ac'", "ac", FALSE },
    { "S <- &('a' ↑) 'x' / 'a'", "a", FALSE },
    { "S <- (A 'x' / 'y')? (A 'x' / 'y')? (A 'x' / 'ab')  A <- 'a' ↑", "ab", FALSE },
    { "S <- P('a' ↑ 'b' / 'x')  P(X) <- Q(X / 'ac')  Q(X) <- X", "ac", TRUE },
    { "E <- E '+' ↑ 'n' / E '+' 'm' / 'n'", "n+n+n", TRUE },
    { "E <- E '+' ↑ 'n' / E '+' 'm' / 'n'", "n+n+m", FALSE },
    { "S <- 'a' ↑ 'b'", "ab", TRUE },
    { "S <- @(A / 'ac')  A <- 'a' ↑ 'b'", "ac", FALSE },
    { "S <- @(A / 'x') 'y' / 'abz'  A <- 'a' ↑ 'b'", "abz", TRUE },
  };

  FOR_EACH (item, cases)
    for (int way = 0; way < 6; way++)
      {
        g_autoptr (PegratParser) parser = parser_for (item->grammar);

        g_object_set (parser, "memo-mode", way / 2, "disabled-passes", way % 2 == 0 ? NULL : "all",
                      NULL);
        cr_expect_eq (accepts (parser, item->input, strlen (item->input)), item->accepted,
                      "%s on %s", item->grammar, item->input);
      }
}
