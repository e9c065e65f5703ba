/* Runs one input in every way that must give the same result. */
#pragma once

#include "engine/parse.h"
#include "generator.h"

/* The tree in @format without its newline, then the diagnostics; NULL if a limit was reached. */
char *describe_parse (const PgrOptions *options, const char *input, gsize length,
                      PegratFormat format);

/* Compares memo modes, tunings and passes, of which @passes is one more choice. Returns NULL if
 * all agree, and otherwise an account of two that do not. */
char *compare_ways (PgrOptions options, const char *input, gsize length, PgrPasses passes);

/* The same with options from @dice, and against the reference too if that finishes, which sets
 * @compared. */
char *compare_with_reference (const Model *model, PegratGrammar *grammar, const char *input,
                              Dice *dice, gboolean *compared);
