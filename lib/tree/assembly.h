/* Turns the machine's log into a tree. */
#pragma once

#include "tree/log.h"

/* Leaves only nodes and their tokens in the log's records. FALSE when memory has run out. */
gboolean pgr_assemble (PgrLog *log, const PgrCatalog *catalog);
