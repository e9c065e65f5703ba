/* Holds grammars that use imports to the same grammars in one file. */
#pragma once

#include "generator.h"

/* Puts @model in a file, and imports it: whole, under a name, or with a rule replaced or extended.
 * Returns NULL, or an account of a difference. */
char *compare_imported (const Model *model, Dice *dice);
