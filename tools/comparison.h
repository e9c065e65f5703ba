/* The measurements of pegrat compare, and the forms that they are shown in. */
#pragma once

#include "output.h"

enum
{
  N_MODES = PEGRAT_MEMO_MODE_NONE + 1
};

typedef struct
{
  Status status; /* STATUS_LIMIT if it was stopped */
  double seconds;
  guint64 steps;
  guint64 entries;
  guint64 hits;
  guint64 peak_memory;
} Measurement;

typedef struct
{
  char *name; /* escaped */
  gsize size;
  Measurement modes[N_MODES];
} Sample;

static inline const char *
mode_name (guint mode)
{
  static const char *const names[N_MODES] = { "auto", "full", "none" };

  return names[mode];
}

/* @samples is an array of Sample. */
char *format_table (const GArray *samples);
char *format_csv (const GArray *samples);
char *format_plot (const GArray *samples, const char *title);
