bench_files = \
  bench/charts.py bench/grammars/arithmetic-growth.peg bench/grammars/arithmetic-loops.peg \
  bench/grammars/arithmetic.peg bench/grammars/java.peg bench/grammars/json.peg bench/harness.c \
  bench/harness.h bench/inputs.py bench/keystroke.c bench/messages.py bench/mistakes.py \
  bench/peers.py bench/peers/arithmetic.l bench/peers/arithmetic.leg bench/peers/arithmetic.y \
  bench/peers/bison-runner.inc bench/peers/by-hand.c bench/peers/json-glib.c bench/peers/json.l \
  bench/peers/json.leg bench/peers/json.y bench/peers/leg-prologue.inc bench/peers/leg-runner.inc \
  bench/peers/nodes.h bench/peers/pegtl.cpp bench/peers/runner.lua bench/pegrat-runner.c \
  bench/recovery.py bench/sample.java bench/scaling.py bench/speed.py
