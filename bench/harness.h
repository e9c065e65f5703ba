/* What each parser in the benchmark provides. harness.c times it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C"
{
#endif

  /* @arguments are what is left of the command line. */
  void runner_prepare (bool build_tree, char **arguments);

  /* @text may be changed for a time, and has two NULs after its end. */
  bool runner_parse (char *text, size_t length);

  /* Frees the tree and returns how many nodes it had. */
  size_t runner_finish (void);

#ifdef __cplusplus
}
#endif
