/* What messages call the things in a grammar. Each result is to be freed. */
#pragma once

#include "diagnostics/wanted.h"

/* Its description, or else its name in words: "a key name" for KeyName. */
char *pgr_name_rule (const PgrDefinition *rule);

/* The same, without an article. */
char *pgr_noun_for_rule (const PgrDefinition *rule);

/* Whether the name of @rule means anything to one who has not seen the grammar. */
gboolean pgr_rule_has_name (const PgrDefinition *rule);

char *pgr_name_wanted (const PgrWanted *wanted, gboolean over_bytes);

/* Whether the name of @wanted is short, and says exactly what it is. */
gboolean pgr_wanted_is_plain (const PgrWanted *wanted);

/* The input in @range, in quotes, and cut short if it is long. */
char *pgr_quote_input (const PgrSource *source, PgrRange range);

/* "a", "a or b", "a, b or c". */
char *pgr_join_names (const GPtrArray *names);
