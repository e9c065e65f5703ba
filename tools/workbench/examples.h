/* The shipped grammars with their samples, and the grammars of the paper. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  char *grammar_name;
  char *grammar;
  char *input_name;
  char *input;
} Example;

/* A menu that activates @action with the name of an example. */
GMenuModel *examples_new_menu (const char *action);

/* All is NULL if there is no such example. */
Example example_load (const char *name);
void example_clear (Example *example);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Example, example_clear)
