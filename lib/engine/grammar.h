/* A loaded grammar, and the programs that have been compiled from it. */
#pragma once

#include "compiler/compile.h"
#include "engine/texts.h"

typedef struct PgrCompiled PgrCompiled;

struct _PegratGrammar
{
  int references;
  PgrTexts *texts;
  PgrNotation *notation;
  PgrCompiled *compiled; /* a list that threads only ever add to, atomically */
};

PegratGrammar *pgr_grammar_load (const PgrLoadRequest *request, GError **error);
void pgr_grammar_refuse_size (GError **error);
PegratGrammar *pgr_grammar_ref (PegratGrammar *grammar);
void pgr_grammar_unref (PegratGrammar *grammar);

/* Compiles on first use. The result lives as long as @grammar. */
const PgrProgram *pgr_grammar_program (PegratGrammar *grammar, PgrVariant variant, GError **error);

/* The analysed core, without a tree, of every rule. */
PgrCore *pgr_grammar_analyse (PegratGrammar *grammar);
