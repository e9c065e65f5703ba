/* The tokens, gaps and literals of a grammar, whether its author marked them or not. */
#pragma once

#include "tokens/shape.h"

typedef struct
{
  const PgrDefinition *definition;
  guint first; /* of the items of its body, if that is a sequence: those that are the token */
  guint end;
} PgrTokenRule;

/* Apart from `shapes`, nothing in it changes once it is made. */
typedef struct PgrInventory
{
  const PgrNotation *notation;
  PgrShapes *shapes;
  GArray *tokens;         /* of PgrTokenRule: those that other rules than tokens use */
  GPtrArray *gaps;        /* of PgrSyntax: white space and comments, where rules use them */
  GPtrArray *literals;    /* of PgrSyntax: the keywords and signs outside tokens, each once */
  GHashTable *spellings;  /* the texts of those, and of the signs in classes */
  GHashTable *left_uses;  /* the references that may be left-recursive */
  GHashTable *left_rules; /* the rules that have one */
  gboolean has_comments;
  gboolean is_free_form; /* it spells out white space that may stand between any tokens */
} PgrInventory;

PgrInventory *pgr_inventory_new (const PgrNotation *notation);
void pgr_inventory_free (PgrInventory *inventory);

/* Whether a use of @definition is one token, which is more than a literal. If so, sets @rule. */
gboolean pgr_find_token (const PgrInventory *inventory, const PgrDefinition *definition,
                         PgrArguments arguments, PgrTokenRule *rule);

/* Whether @syntax, which no token rule holds, is a token without a name, such as [0-9]+. */
gboolean pgr_is_nameless_token (const PgrInventory *inventory, const PgrSyntax *syntax,
                                PgrArguments arguments);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PgrInventory, pgr_inventory_free)
