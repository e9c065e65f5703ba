/* Every grammar in examples/ passes a strict check, and its file of cases. */
#include "shell.h"

#define EACH_GRAMMAR "for g in $(find examples/ -name '*.peg' ! -path '*/samples/*'); do "

TestSuite (example_grammars, .init = enter_scratch_folder, .fini = leave_scratch_folder,
           .timeout = 240);

static void
check_silent (const char *script)
{
  check_scripts (&(ShellCase){ script, 0, "" }, 1);
}

/* Lua's long strings need a back-reference, which the proof does not cover. */
Test (example_grammars, pass_a_strict_check)
{
  check_silent (
      EACH_GRAMMAR
      "case $g in */lua.peg) pegrat check $g 2>&1 > out | grep -E 'warning|error';;\n"
      "*) pegrat check --strict $g > out 2>&1 || { echo $g; cat out; };; esac; done; test -s out");
}

Test (example_grammars, pass_their_cases_in_every_mode)
{
  check_silent (EACH_GRAMMAR "t=${g%.peg}.test; test -f $t || t=${t%/*}/tests/${t##*/}\n"
                             "for o in --memo=auto --memo=full --memo=none --disable=all; do\n"
                             "pegrat test $o $g $t > out || cat out; done; done; test -s out");
}
