/* Generates calls, and the rules that they reach. */
#include "compiler/codegen.h"

#include <stdlib.h>

typedef struct
{
  guint64 key;
  guint32 expression;
  PgrCallee callee;
} Use;

static PgrLabel
entry_of (PgrCodegen *codegen, PgrRule *rule)
{
  if (codegen->entries[rule->index] == 0)
    {
      codegen->entries[rule->index] = pgr_new_label (codegen->assembler);
      g_queue_push_tail (&codegen->pending, rule);
    }
  return codegen->entries[rule->index];
}

void
pgr_generate_call (PgrCodegen *codegen, const PgrExpr *call)
{
  PgrRule *rule = call->call.rule;
  guint32 level = rule->cycle != 0 ? call->value : 1;
  guint64 key = (guint64) (call->call.bounded ? 0 : level) << 32 | rule->index;
  Use *use = g_hash_table_lookup (codegen->calls, &key);

  if (use == NULL)
    {
      PgrCallee callee = { rule->name,
                           level,
                           rule->slot,
                           rule->cycle,
                           rule->is_helper != FALSE,
                           call->call.bounded != FALSE,
                           rule->facts.logs,
                           pgr_rule_binding_use (rule) };

      use = pgr_pool_copy (codegen->program->pool,
                           &(Use){ key, codegen->program->n_expressions++, callee }, sizeof *use);
      g_hash_table_add (codegen->calls, use);
    }

  PgrInstruction *instruction = pgr_emit (
      codegen->assembler, rule->cycle != 0 || codegen->traced ? PGR_OP_VISIT : PGR_OP_CALL,
      entry_of (codegen, rule));
  instruction->value = use->expression;
  instruction->callee = &use->callee;
}

static void
generate_rule (PgrCodegen *codegen, const PgrRule *rule)
{
  const PgrExpr *body = rule->body;

  pgr_place_label (codegen->assembler, codegen->entries[rule->index]);
  codegen->assembler->source = rule->range.start;
  if (pgr_is_plain_parent (codegen, body) && !body->facts.nullable)
    {
      pgr_generate_expr (codegen, body->items[0], PGR_ANYWHERE);
      pgr_emit (codegen->assembler, PGR_OP_RETURN_NODE, PGR_FAILURE)->value = body->value;
    }
  else
    {
      pgr_generate_expr (codegen, body, PGR_ANYWHERE);
      pgr_emit (codegen->assembler, body->facts.nullable ? PGR_OP_RETURN_EMPTY : PGR_OP_RETURN,
                PGR_FAILURE);
    }
}

static void
list_origins (PgrProgram *program, const PgrCore *core)
{
  g_autofree const PgrRule **rules =
      g_memdup2 (core->rules->pdata, program->n_rules * sizeof *rules);

  qsort (rules, program->n_rules, sizeof *rules, pgr_compare_rule_places);
  program->origins = pgr_pool_array (program->pool, PgrOrigin, program->n_rules);
  for (guint i = 0; i < program->n_rules; i++)
    program->origins[i] = (PgrOrigin){ rules[i]->range.start, rules[i]->name };
}

static void
copy_cycles (PgrProgram *program, const PgrCore *core)
{
  program->n_cycles = core->n_cycles;
  program->cycles = pgr_pool_array (program->pool, PgrLeftCalls, core->n_cycles);
  for (guint i = 0; i < core->n_cycles; i++)
    {
      PgrLeftCalls cycle = core->cycles[i];

      cycle.calls = pgr_pool_copy (program->pool, cycle.calls, cycle.n_calls * sizeof *cycle.calls);
      program->cycles[i] = cycle;
    }
}

PgrProgram *
pgr_generate (PgrCore *core, PgrPasses passes, gboolean traced)
{
  PgrProgram *program = g_new0 (PgrProgram, 1);
  g_autofree PgrLabel *entries = g_new0 (PgrLabel, core->rules->len);
  g_autofree guint32 *roots = g_new (guint32, core->roots->len);
  g_autoptr (GHashTable) calls = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autoptr (GHashTable) classes = g_hash_table_new (NULL, NULL);
  PgrAssembler assembler;
  PgrCodegen codegen = { &assembler,   program, passes,  traced, entries,
                         G_QUEUE_INIT, calls,   classes, 0,      0 };

  program->pool = pgr_pool_new ();
  program->catalog = g_steal_pointer (&core->catalog);
  program->n_rules = core->rules->len;
  program->over_bytes = core->over_bytes;
  pgr_solve_bindings (core);
  copy_cycles (program, core);
  pgr_assembler_init (&assembler, program,
                      passes & PGR_PASS_VECTORS ? pgr_best_vector_unit () : PGR_VECTORS_NONE);
  for (guint i = 0; i < core->roots->len; i++)
    {
      roots[i] = assembler.length;
      entry_of (&codegen, core->roots->pdata[i]);
      for (const PgrRule *rule; (rule = g_queue_pop_head (&codegen.pending)) != NULL;)
        generate_rule (&codegen, rule);
    }
  pgr_assembler_finish (&assembler);
  program->n_roots = core->roots->len;
  program->roots = pgr_pool_array (program->pool, const PgrInstruction *, core->roots->len);
  for (guint i = 0; i < core->roots->len; i++)
    program->roots[i] = program->code + roots[i];
  list_origins (program, core);
  return program;
}
