/* The pegrat command, as a shell sees it. */
#include "shell.h"

static void
set_up (void)
{
  int status;

  enter_scratch_folder ();
  g_free (run_shell ("echo \"E <- E '+' 'n' / 'n'\" > e.peg; echo 'S <- .*' > any.peg\n"
                     "echo \"S <- A !.  A <- 'a' A 'b' / 'a' A 'c' / ''\" > exponential.peg\n"
                     "printf n+n > good; printf n+ > bad; cp examples/grammars/json.peg .\n"
                     "echo 'head -c $1 /dev/zero | tr \"\\\\0\" \"$2\"' > times; chmod +x times",
                     &status));
  cr_assert_eq (status, 0);
}

TestSuite (command, .init = set_up, .fini = leave_scratch_folder, .timeout = 240);

Test (command, parses)
{
  static const ShellCase cases[] = {
    { "pegrat parse e.peg good", 0, "E 1:1\n  E 1:1 \"n\"\n" },
    { "pegrat parse --format=string e.peg - < good", 0, "E[E[n]+n]\n" },
    { "pegrat parse --format=json --memo=full e.peg < good", 0,
      "{\"rule\":\"E\",\"start\":0,\"end\":3,\"children\":[{*\"text\":\"n\"*}]}\n" },
    { "pegrat parse --format=dot --memo=none --disable=all e.peg good", 0,
      "digraph*n1 -> n0;\n}\n" },
    { "pegrat parse --format=none --stats e.peg good", 0,
      "steps: *\nmemo-entries: 0\nmemo-hits: 0\nscopes: *\nnodes: *\nparse-seconds: 0.*\n" },
    { "pegrat parse e.peg bad", 1, "bad:1:3: error: expected 'n', found end of input\nn+\n  ^\n" },
    { "pegrat parse --format=string --prefix e.peg bad", 0, "E[n]\n" },
    { "pegrat parse --format=string --prefix --bound=1 e.peg good", 0, "E[n]\n" },
    { "printf 12 | pegrat parse --format=string --start=Number json.peg", 0, "Number[12]\n" },
    { "printf 12 | pegrat parse --format=string --collapse json.peg", 0, "Number[12]\n" },
    { "printf 'caf\\351' | pegrat parse any.peg", 1, "<stdin>:1:4: error: *--encoding=*--bytes\n" },
    { "printf 'caf\\351' | pegrat parse --encoding=latin1 any.peg", 0, "S 1:1 \"café\"\n" },
    { "printf 'caf\\351' | pegrat parse --bytes --format=none any.peg", 0, "" },
    { "printf \"S <- '\\351'\" > latin.peg; pegrat check latin.peg", 2,
      "latin.peg:1:7: error: *--encoding=*" },
    { "cd examples/config-loader; pegrat parse --recover config.peg bad.conf", 1,
      "Config*bad.conf:1:6: error*bad.conf:3:1: error*bad.conf:3:11: error*" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, lists_tokens)
{
  static const ShellCase cases[] = {
    { "pegrat tokens e.peg good", 0, "0..1 keyword E 'n'\n1..2 sign E '+'\n2..3 keyword E 'n'\n" },
    { "printf '1 //x\\r\\n' | pegrat tokens --format=json jsonc", 0,
      "{\"kind\":\"token\",\"rule\":\"Number\",\"start\":0,\"end\":1}\n"
      "{\"kind\":\"space\",\"rule\":null,\"start\":1,\"end\":2}\n"
      "{\"kind\":\"comment\",\"rule\":\"Comment\",\"start\":2,\"end\":5}\n"
      "{\"kind\":\"space\",\"rule\":null,\"start\":5,\"end\":7}\n" },
    { "printf '[1 ?]' | pegrat tokens json", 1, "*3..4 error '?'\n4..5 sign*<stdin>:1:4: error*" },
    { "printf '[1 ?]' | pegrat tokens --recover json -", 1, "*3..4 error '?'\n*" },
    { "printf '\"\\351\"' | pegrat tokens --start=String --encoding=latin1 json", 0,
      "0..4 token String '\"é\"'\n" },
    { "printf '\\377\\3761\\0' | pegrat tokens json", 0, "0..1 token Number '1'\n" },
    { "printf '\"\\351\"' | pegrat tokens json", 1, "0..3 *<stdin>:1:2: error: invalid UTF-8*" },
    { "printf '\"\\351\"' | pegrat tokens --bytes json", 0, "0..3 token String '\"\\xE9\"'\n" },
    { "mkdir in; cp e.peg in/f.peg; echo '%import \"f.peg\"' > g.peg; pegrat tokens -Iin g.peg "
      "good",
      0, "0..1 keyword E*" },
    { "pegrat tokens any.peg /dev/null", 0, "" },
    { "pegrat tokens --format=dot e.peg good", 2,
      "pegrat: --format takes text, json, not 'dot'\n" },
    { "pegrat tokens --start=F e.peg good", 2, "pegrat: e.peg: *'F'*" },
    { "pegrat tokens e.peg missing", 2, "pegrat: missing: *" },
    { "pegrat tokens --max-input-size=1 e.peg good", 3, "*--max-input-size=0\n" },
    { "pegrat tokens e.peg good > /dev/full", 2, "pegrat: cannot write the output: *" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, lists_completions)
{
  static const ShellCase cases[] = {
    { "pegrat complete --at=2 e.peg bad", 0, "n\n" },
    { "printf '[1 2, 3]' | pegrat complete --recover --at=6 json | LC_ALL=C sort | xargs", 0,
      "<Number> <String> [ false null true {\n" },
    { "printf '[nuxx]' | pegrat complete --at 3 --format=json json", 0,
      "{\"kind\":\"keyword\",\"text\":\"null\",\"start\":1,\"end\":5}\n" },
    { "printf %s \"S <- '+' ('\\\\\\\\' S / '\\\"' S)\" > g.peg; printf + | pegrat complete --at=1 "
      "g.peg",
      0, "\\\n\"\n" },
    { "printf + | pegrat complete --at=1 --format=json g.peg | cut -d, -f2", 0,
      "\"text\":\"\\\\\"\n\"text\":\"\\\"\"\n" },
    { "printf '{\"\\351\"' | pegrat complete --at=5 --encoding=latin1 --start=Object json", 0,
      ":\n" },
    { "printf '\"ab\"' | pegrat complete --at=2 json", 0, "" },
    { "pegrat complete e.peg good", 2, "pegrat: usage: *--at=OFFSET*" },
    { "pegrat complete --at=-1 e.peg good", 2, "pegrat: --at takes *" },
    { "pegrat complete --at=4 e.peg good", 2, "pegrat: good: offset 4 is past the end*" },
    { "printf é | pegrat complete --at=1 any.peg", 2, "*inside a character\n" },
    { "pegrat complete --at=0 --start=F e.peg good", 2, "pegrat: e.peg: *'F'*" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, says_how_to_use_it)
{
  static const ShellCase cases[] = {
    { "pegrat --version", 0, "pegrat ?*.?*.?*\n" },
    { "pegrat --help", 0, "Usage: *parse*check*compare*trace*profile*dump*" },
    { "pegrat parse --help", 0, "*--format=*--max-memory=*" },
    { "pegrat", 2, "pegrat: no command*" },
    { "pegrat prase", 2, "pegrat: unknown command 'prase'*" },
    { "pegrat parse", 2, "pegrat: usage: *" },
    { "pegrat dump e.peg good", 2, "pegrat: usage: *" },
    { "pegrat parse --colour e.peg", 2, "pegrat: *--colour*" },
    { "pegrat parse --format=xml e.peg good", 2, "pegrat: --format takes *, not 'xml'\n" },
    { "pegrat parse --memo=some e.peg good", 2, "pegrat: --memo takes *" },
    { "pegrat parse --bound=-1 e.peg good", 2, "pegrat: --bound takes *" },
    { "pegrat parse --max-memory=1Q e.peg good", 2, "pegrat: --max-memory takes a size*" },
    { "pegrat parse --disable=magic e.peg good", 2, "pegrat: --disable takes *inline*" },
    { "pegrat parse --bytes --encoding=latin1 e.peg good", 2, "*cannot go with*" },
    { "pegrat parse --encoding=martian e.peg good good", 2, "*martian*iconv -l*" },
    { "pegrat parse --start=F e.peg good", 2, "*'F'*" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, inspects)
{
  static const ShellCase cases[] = {
    { "pegrat check e.peg", 0, "cycle: E\ntime: linear\n" },
    { "echo \"S <- 'a' / 'ab'\" | pegrat check -", 0, "<stdin>:1:12: warning: *time: linear\n" },
    { "echo 'S <- $a< . > $a' | pegrat check -", 0,
      "time: not proven linear: S has a back-reference*" },
    { "echo 'S <- Nme  Name <- .' | pegrat check -", 2, "<stdin>:1:6: error: *'Name'*" },
    { "pegrat dump e.peg", 0, "*BYTE '+'*RETURN*" },
    { "pegrat trace e.peg good", 0,
      "call E at 0\n  grow E at 0: bound 1, seed fail, scope 1\n*bound 2, seed 0..1 'n', scope "
      "2\n*match E at 0: 0..3 'n+n'\n" },
    { "printf aacc | pegrat trace --memo=full exponential.peg", 0,
      "*hit A at 1: 1..3 'ac', from the memo of scope 0\n*" },
    { "pegrat trace e.peg bad", 1, "call E*bad:1:3: error*" },
    { "printf aacc | pegrat profile --memo=none exponential.peg | awk '$7 == \"A\" { print $2, $4, "
      "$5 }'",
      0, "7 4 0\n" },
    { "printf aacc | pegrat profile --memo=full exponential.peg | awk '$7 == \"A\" { print $2, $4, "
      "$5 }'",
      0, "5 0 2\n" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, traces_terminals_and_filters)
{
  static const ShellCase cases[] = {
    { "echo \"S <- (K / W)*  K <- 'if'i  W <- < [^ \\\\n] >  %whitespace <- [ \\\\n]*\" > g.peg\n"
      "printf 'é\\nIF\\n x' > in; pegrat trace -v g.peg in",
      0,
      "*\n  call K at 1:1\n    fail 'if'i at 1:1: found 'é'\n  fail K at 1:1\n*"
      "    match [^ \\n] at 1:1: 1:1..1:2 'é'\n*    fail 'if'i at 3:3: found end of input\n*" },
    { "pegrat trace --rules=K --lines=2 g.peg in", 0,
      "call K at 2:1\n  match 'if'i at 2:1: 2:1..2:3 'IF'\nmatch K at 2:1: 2:1..3:2 'IF\\n '\n" },
    { "pegrat trace --rules=S,W --lines=-1 g.peg in | cut -d: -f1", 0,
      "call S at 1\n  call W at 1\n    match [^ \\n] at 1\n  match W at 1\nmatch S at 1\n" },
    { "pegrat trace --lines=4- g.peg in", 0, "" },
    { "pegrat trace --lines=3-2 g.peg in", 2, "pegrat: --lines takes *" },
    { "pegrat trace --rules=K,X g.peg in", 2, "pegrat: --rules takes *, not 'X'\n" },
    { "echo \"_s <- 'n' -> N\" > h.peg; printf n | pegrat trace --rules=_s h.peg", 0,
      "call _s at*" },
    { "printf n | pegrat trace --rules=N h.peg", 0, "pegrat: none of these rules was called*" },
    { "pegrat trace --lines=0 g.peg in", 2, "pegrat: --lines takes *" },
    { "pegrat trace --lines= g.peg in", 2, "pegrat: --lines takes *" },
    { "pegrat trace -v e.peg bad", 1,
      "*  match '+' at 1:2: *  fail 'n' at 1:3: found end of input\n*bad:1:3: error*" },
    { "printf %s 'S <- $a< [\\p{L}] > $a' > g.peg; printf ab | pegrat trace -v g.peg", 1,
      "call S at 1:1\n  match *p{L}* at 1:1: 1:1..1:2 'a'\n  fail $a at 1:2: found 'b'\nfail S*" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, compares)
{
  static const ShellCase cases[] = {
    { "pegrat compare e.peg good", 0,
      "memo *\nauto  matched *\nfull  matched *\nnone  matched *\nresults: agree\n" },
    { "pegrat compare e.peg bad", 1, "bad:1:3: error*auto  rejected *results: agree\n" },
    { "(./times 50 a; ./times 50 c) > in; pegrat compare exponential.peg in", 0,
      "*auto  matched *full  matched *none  stopped *results: agree\n" },
    { "echo \"S <- ('a'* 'b' / .)*\" > g.peg; ./times 1000 a > 1; ./times 4000 a > 2; pegrat "
      "compare --max-steps=0 g.peg 1 2",
      0, "*exponent, auto: 1.0?\n*exponent, none: ?.??\nresults: agree\n" },
    { "cp good '=\"x\",'; pegrat compare --csv=- e.peg '=\"x\",'", 0,
      "file,bytes,memo,*\n\"./=\"\"x\"\",\",3,auto,matched,*" },
    { "cp e.peg '<e&.peg'; printf n > one; pegrat compare --svg=plot.svg '<e&.peg' one good "
      ">/dev/null; cat plot.svg",
      0, "*<svg*&lt;e&amp;.peg*</svg>\n" },
    { "pegrat compare --csv=nowhere/x e.peg good", 2, "*pegrat: nowhere/x: *" },
    { "pegrat compare e.peg missing good", 2, "pegrat: missing: *results: agree\n" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, reports_trouble_with_files)
{
  static const ShellCase cases[] = {
    { "pegrat parse missing.peg good", 2, "pegrat: missing.peg: *No such file*" },
    { "pegrat parse e.peg .", 2, "pegrat: .: *directory*" },
    { "pegrat check .", 2, "pegrat: .: *directory*" },
    { "pegrat parse --format=string e.peg missing bad good", 2,
      "pegrat: missing: *bad:1:3: error*E[E[n]+n]\n" },
    { "pegrat parse e.peg bad good", 1, "bad:1:3*==> good <==\nE 1:1*" },
    { "pegrat parse e.peg good > /dev/full", 2, "pegrat: cannot write the output: *space*" },
    { "./times 1000000 a > in; (pegrat parse --format=string any.peg in; echo $? >&2) | true", 0,
      "pegrat: cannot write the output: *pipe\n2\n" },
    { "./times 99999 '[' > in; (pegrat trace json.peg in; echo $? >&2) | true", 0,
      "pegrat: cannot write the output: *pipe\n2\n" },
    { "pegrat parse e.peg \"$(printf 'a\\033[2J')\"", 2, "pegrat: a\\x1B[2J: *" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, takes_names_as_the_system_does)
{
  static const ShellCase cases[] = {
    { "mkdir -p real/in; ln -s real/in link; printf n > real/good; echo 'S <- .' > real/e.peg\n"
      "cd link; pegrat parse --format=string ../e.peg ../good",
      0, "S[n]\n" },
    { "pegrat parse --format=string link/../e.peg link/../good", 0, "S[n]\n" },
    { "pegrat trace link/../e.peg link/../good", 0, "call S at 0\nmatch S*" },
    { "echo mine > out; cd link; pegrat compare --csv=../out ../e.peg ../good > /dev/null\n"
      "cat ../../out; head -c 10 ../out",
      0, "mine\nfile,bytes" },
    { "pegrat parse e.peg nowhere/../good", 2, "pegrat: nowhere/../good: No such file*" },
    { "pegrat parse e.peg good/", 2, "pegrat: good/: Not a directory\n" },
    { "pegrat parse e.peg ''", 2, "pegrat: : No such file*" },
    { "bash -c 'pegrat parse --format=string <(cat e.peg) <(printf n)'", 0, "E[n]\n" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, saves_to_any_kind_of_file)
{
  static const ShellCase cases[] = {
    { "bash -c 'pegrat compare --csv=>(cat >&2) e.peg good > /dev/null'", 0, "file,bytes,*" },
    { "pegrat compare --csv=/dev/stdout e.peg good > both; cat both", 0,
      "memo *results: agree\nfile,bytes,*" },
    { "exec 3> three 4< three; pegrat compare --csv=/dev/fd/3 e.peg good > /dev/null; cat <&4", 0,
      "file,bytes,*" },
    { "./times 9999 x > old; chmod 640 old; ln -s old soft; pegrat compare --csv=soft e.peg good > "
      "/dev/null\n"
      "test -L soft && stat -c %a old && wc -l < old && ! grep xx old",
      0, "640\n4\n" },
    { "./times 9999 x > old; ln old hard; pegrat compare --csv=hard e.peg good > /dev/null\n"
      "cmp old hard && wc -l < old && ! grep xx old",
      0, "4\n" },
    { "ln -s new dangling; pegrat compare --csv=dangling e.peg good > /dev/null; cat new", 0,
      "file,bytes,*" },
    { "echo mine > plot; (ulimit -f 1; pegrat compare --svg=plot e.peg good > /dev/null; echo $?); "
      "cat plot*",
      0, "pegrat: plot: File too large\n2\nmine\n" },
    { "ln plot twin; (ulimit -f 1; pegrat compare --svg=plot e.peg good > /dev/null; echo $?); cat "
      "plot*",
      0, "pegrat: plot: File too large\n2\nmine\n" },
    { "pegrat compare --csv=/dev/full e.peg good", 2, "*pegrat: /dev/full: *space*" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, knows_when_its_output_is_lost)
{
  static const ShellCase cases[] = {
    { "for c in '' $(pegrat --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do for o in --help -h; "
      "do\n"
      "pegrat $c $o > /dev/full 2> /dev/null; echo $?; done; done | sort -u",
      0, "2\n" },
    { "pegrat --version > /dev/full", 2, "pegrat: cannot write the output: *" },
    { "pegrat parse e.peg good >&-", 2, "pegrat: cannot write the output: *" },
    { "pegrat parse e.peg <&-", 2, "pegrat: <stdin>: *" },
    { "pegrat parse --format=none --stats e.peg good 2> /dev/full", 2, "" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, finds_imports)
{
  static const ShellCase cases[] = {
    { "mkdir -p a/in b; ln -s a/in link; echo \"N <- 'n'\" > a/n.peg; echo 'M <- N' > b/m.peg\n"
      "echo 'S <- M  %import \"m.peg\"  %import \"n.peg\"' > s.peg; pegrat check s.peg",
      2, "s.peg:1:*: error: *m.peg*" },
    { "printf n | pegrat parse --format=string -I link/.. -Ib s.peg", 0, "S[M[N[n]]]\n" },
    { "pegrat check --import-folder=a -I b - < s.peg", 0, "time: linear\n" },
    { "cp s.peg a; cd b; pegrat check -I. ../link/../s.peg", 0, "time: linear\n" },
    { "cp good ./-Igood; pegrat parse --format=none -- e.peg -Igood", 0, "" },
    { "cd a; echo 1 | pegrat parse --format=none jsonc", 0, "" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, checks_strictly)
{
  static const ShellCase cases[] = {
    { "pegrat check --strict e.peg any.peg", 0,
      "==> e.peg <==\ncycle: E\ntime: linear\n==> any.peg <==\ntime: linear\n" },
    { "echo \"S <- 'a' / 'ab'\" > warned.peg; pegrat check --strict warned.peg e.peg", 1,
      "*warned.peg:1:*: warning: *==> e.peg <==*" },
    { "echo 'S <- .  T <- $a< . > $a' > two.peg; pegrat check --start=S two.peg", 0,
      "*time: linear\n" },
    { "pegrat check --start=T two.peg", 0, "*time: not proven linear: T *" },
    { "echo \"S <- 's'  T <- 't'\" > one.peg; pegrat check --start=T one.peg 2>&1 | grep -c "
      "\"'T'\"",
      1, "0\n" },
    { "pegrat check --start=U two.peg", 2, "pegrat: two.peg: *'U'*" },
    { "pegrat check warned.peg e.peg", 0, "*warning*" },
    { "echo 'S <- $a< . > $a' | pegrat check --strict -", 1, "time: not proven linear*" },
    { "echo \"E <- E '+' E / 'n'\" | pegrat check --strict -", 0, "*note: *time: linear\n" },
    { "pegrat check --strict missing warned.peg e.peg", 2, "*pegrat: missing: *warning*cycle: E*" },
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, names_the_limit_and_its_option)
{
  static const ShellCase cases[] = {
    { "./times 5000 '[' | pegrat parse --max-depth=100 json.peg", 3,
      "<stdin>:1:*: error: *--max-depth=0\n" },
    { "./times 5000 '[' | pegrat parse --max-steps=100 json.peg", 3,
      "*busiest rule*--max-steps=0\n" },
    { "./times 5000 '[' | pegrat parse --max-memory=1KiB json.peg", 3, "*--max-memory=0\n" },
    { "pegrat parse --max-input-size=1M json.peg /dev/zero", 3, "*--max-input-size=0\n" },
    { "cd examples/config-loader; pegrat parse --max-errors=1 config.peg bad.conf", 3,
      "*--max-errors=0\n" },
#if !defined __SANITIZE_ADDRESS__ && !defined PEGRAT_EMULATED /* which reserve far more */
    { "./times 100000000 '[' > in; ulimit -v 1048576; pegrat parse json.peg in", 3,
      "*--max-depth=0\n" },
    { "ulimit -v 1048576; pegrat parse --max-depth=0 --max-memory=0 json.peg in", 3,
      "*memory limit reached*" },
#endif
  };

  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, completes_in_bash)
{
  static const ShellCase cases[] = {
    { "./complete pegrat pro", 0, "profile\n" },
    { "./complete pegrat parse --me", 0, "*--memo=\n" },
    { "./complete pegrat parse --format = j", 0, "json\n" },
    { "./complete pegrat tok", 0, "tokens\n" },
    { "./complete pegrat tokens --format = t", 0, "text\n" },
    { "./complete pegrat complete --a", 0, "*--at=\n" },
    { "./complete pegrat compare --s", 0, "*--start= --svg=\n" },
    { "./complete pegrat parse e.peg go", 0, "*good\n" },
  };
  static const char script[] = "#!/bin/bash\n"
                               ". /usr/share/bash-completion/bash_completion\n"
                               ". '" TOP_SOURCE_DIR "/tools/completion.bash'\n"
                               "COMP_WORDS=(\"$@\") COMP_CWORD=$(($# - 1)) COMP_LINE=\"$*\"\n"
                               "COMP_LINE=${COMP_LINE/ = /=}; COMP_POINT=${#COMP_LINE}\n"
                               "_pegrat pegrat; echo \"${COMPREPLY[*]}\"\n";

  if (!g_file_test ("/usr/share/bash-completion/bash_completion", G_FILE_TEST_EXISTS))
    cr_skip_test ("there is no bash-completion");
  cr_assert (
      g_file_set_contents_full ("complete", script, -1, G_FILE_SET_CONTENTS_NONE, 0700, NULL));
  check_scripts (cases, G_N_ELEMENTS (cases));
}

Test (command, on_a_terminal)
{
  static const ShellCase cases[] = {
    { "script -qec 'pegrat parse e.peg bad' /dev/null", 1, "*\033[*error*" },
    { "NO_COLOR=1 script -qec 'pegrat parse e.peg bad' /dev/null", 1, "bad:1:3: error: expected*" },
    { "printf '\\033[2J' > in; script -qec 'pegrat parse --format=string any.peg in' /dev/null", 0,
      "S[\\x1B[2J]*" },
  };
  g_autofree char *script = g_find_program_in_path ("script");

  if (script == NULL)
    cr_skip_test ("there is no script(1) to make a terminal");
  check_scripts (cases, G_N_ELEMENTS (cases));
}
