/* Makes up cycles whose entries nest at one position, and whose inner steps may look at an outer
 * seed. Their alternatives are short and their bases are runs, so that different starts meet. */
#pragma once

#include "generator.h"

Model *generate_nest_model (Dice *dice);
