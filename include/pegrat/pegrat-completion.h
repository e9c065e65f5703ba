/* What may be typed at a place in a text. */
#pragma once

#include <pegrat/pegrat-tokens.h>

G_BEGIN_DECLS

typedef struct _PegratCompletion PegratCompletion;

#define PEGRAT_TYPE_COMPLETION (pegrat_completion_get_type ())

GType pegrat_completion_get_type (void);

GPtrArray *pegrat_parser_complete (PegratParser *parser, GBytes *bytes, gsize offset,
                                   GCancellable *cancellable, GError **error);

PegratCompletion *pegrat_completion_ref (PegratCompletion *completion);
void pegrat_completion_unref (PegratCompletion *completion);

PegratTokenKind pegrat_completion_get_kind (PegratCompletion *completion);
const char *pegrat_completion_get_text (PegratCompletion *completion);
gsize pegrat_completion_get_start (PegratCompletion *completion);
gsize pegrat_completion_get_end (PegratCompletion *completion);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PegratCompletion, pegrat_completion_unref)

G_END_DECLS
