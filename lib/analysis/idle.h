/* Takes out what has no effect in this core, but would cost time or the proof. */
#pragma once

#include "core/core.h"

/* The captures that no rule reads. It needs no facts. */
void pgr_drop_unread_captures (PgrCore *core);

/* What watches for a cut in the choices that cannot have one. It needs the "may" facts. */
void pgr_drop_idle_cut_scopes (PgrCore *core);
