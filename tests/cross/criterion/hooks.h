/* The runner has no reports, so a hook is never called. */
#pragma once

#include <criterion/criterion.h>

struct criterion_global_stats;

#define ReportHook(kind) G_GNUC_UNUSED static void hook_##kind
