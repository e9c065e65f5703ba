/* Reads what stands around a rule: the operator table before it and the instructions after it. */
#pragma once

#include "notation/scanner.h"

gboolean pgr_read_operator_table (PgrScanner *scanner, PgrOperatorTable *table);
gboolean pgr_read_instructions (PgrScanner *scanner, PgrDefinition *definition);
