EXTRA_DIST += $(bench_files)

EXTRA_PROGRAMS += bench/pegrat-runner
bench_pegrat_runner_SOURCES = bench/harness.c bench/harness.h bench/pegrat-runner.c
bench_pegrat_runner_CPPFLAGS = $(PUBLIC_CPPFLAGS)
bench_pegrat_runner_LDADD = libpegrat-1.0.la $(GIO_LIBS)
CLEANFILES += bench/pegrat-runner$(EXEEXT)

RUN_BENCHMARK = $(MKDIR_P) bench/work && CC='$(CC)' python3 -B

commands += bench bench-scaling bench-messages bench-recovery
bench: bench/pegrat-runner$(EXEEXT) pegrat$(EXEEXT)
	$(AM_V_at)$(RUN_BENCHMARK) $(srcdir)/bench/speed.py bench/pegrat-runner$(EXEEXT) bench/work

bench-scaling: bench/pegrat-runner$(EXEEXT) pegrat$(EXEEXT)
	$(AM_V_at)$(RUN_BENCHMARK) $(srcdir)/bench/scaling.py $^ bench/work

bench-messages: pegrat$(EXEEXT)
	$(AM_V_at)$(RUN_BENCHMARK) $(srcdir)/bench/messages.py ./$< bench/work

bench-recovery: pegrat$(EXEEXT)
	$(AM_V_at)$(RUN_BENCHMARK) $(srcdir)/bench/recovery.py ./$< --trials=300 --fives=50
	$(AM_V_at)$(RUN_BENCHMARK) $(srcdir)/bench/mistakes.py .libs/libpegrat-1.0.so

on_clean += clean-bench
clean-bench:
	rm -rf bench/work
