/* What libFuzzer, or replay.c, calls. A target aborts when it finds a fault. */
#pragma once

#include <glib.h>

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);
