/* All that a parse depends on, apart from its input. */
#pragma once

#include "engine/grammar.h"
#include "machine/machine.h"

enum
{
  PGR_N_LIMITS = PEGRAT_LIMIT_ERRORS + 1,
  PGR_DEFAULT_LIMIT = -1,
  PGR_NO_BOUND = -1
};

typedef void (*PgrProgressFunc) (guint64 done, guint64 total, gpointer data);

/* It borrows all that it points to. */
typedef struct
{
  PegratGrammar *grammar;
  const char *start_rule;
  const char *encoding;
  const char *source_name;
  PegratMemoMode memo_mode;
  gboolean prefix;
  gboolean collapse;
  gboolean over_bytes;
  gboolean build_tree;
  gboolean recover;
  gboolean trim;
  gboolean comments;
  gboolean marks_tokens; /* in place of a tree */
  gboolean trace_terminals;
  int bound;
  PgrPasses passes;
  PgrTuning tuning;
  guint32 shortcuts_from; /* the length of text that repays a program for them */
  gint64 limits[PGR_N_LIMITS];

  GCancellable *cancellable;
  PgrProgressFunc progress;
  gpointer progress_data;
  PegratTraceFunc trace;
  gpointer trace_data;
} PgrOptions;

PgrOptions pgr_default_options (PegratGrammar *grammar);

/* The program that parses, or the one that explains a failure. */
const PgrProgram *pgr_options_program (const PgrOptions *options, gboolean explaining,
                                       GError **error);

/* What the nodes of a parse are to be. */
PgrLowerFlags pgr_options_node_flags (const PgrOptions *options);

/* The program that explains, made with @flags too. */
const PgrProgram *pgr_options_explainer_with (const PgrOptions *options, PgrLowerFlags flags,
                                              GError **error);

/* The limit in force for an input of this size; G_MAXUINT64 for none. */
guint64 pgr_options_limit (const PgrOptions *options, PegratLimit limit, guint64 input_size);

/* The same for steps, where the default depends on whether @program is sure to be linear. */
guint64 pgr_options_step_limit (const PgrOptions *options, const PgrProgram *program,
                                guint64 input_size);

/* The limit of a run of @explainer, which follows a parse that kept within its own. */
guint64 pgr_options_explaining_step_limit (const PgrOptions *options, const PgrProgram *explainer,
                                           guint64 input_size);
