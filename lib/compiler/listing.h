/* Shows a program to a person. */
#pragma once

#include "compiler/program.h"

char *pgr_list_program (const PgrProgram *program);
