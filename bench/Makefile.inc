EXTRA_DIST += \
  bench/charts.py \
  bench/grammars/arithmetic-loops.peg bench/grammars/arithmetic.peg bench/grammars/json.peg \
  bench/inputs.py bench/peers.py \
  bench/peers/arithmetic.l bench/peers/arithmetic.leg bench/peers/arithmetic.y \
  bench/peers/bison-runner.inc bench/peers/json-glib.c bench/peers/json.l bench/peers/json.leg \
  bench/peers/json.y bench/peers/leg-prologue.inc bench/peers/leg-runner.inc bench/peers/nodes.h \
  bench/peers/pegtl.cpp bench/peers/runner.lua \
  bench/scaling.py bench/speed.py

EXTRA_PROGRAMS += bench/pegrat-runner
bench_pegrat_runner_SOURCES = bench/harness.c bench/harness.h bench/pegrat-runner.c
bench_pegrat_runner_CPPFLAGS = $(PUBLIC_CPPFLAGS)
bench_pegrat_runner_LDADD = libpegrat-1.0.la $(GIO_LIBS)
CLEANFILES += bench/pegrat-runner$(EXEEXT)

RUN_BENCHMARK = $(MKDIR_P) bench/work && CC='$(CC)' python3 -B

commands += bench bench-scaling
bench: bench/pegrat-runner$(EXEEXT)
	$(AM_V_at)$(RUN_BENCHMARK) $(srcdir)/bench/speed.py bench/pegrat-runner$(EXEEXT) bench/work

bench-scaling: bench/pegrat-runner$(EXEEXT) pegrat$(EXEEXT)
	$(AM_V_at)$(RUN_BENCHMARK) $(srcdir)/bench/scaling.py $^ bench/work

on_clean += clean-bench
clean-bench:
	rm -rf bench/work
