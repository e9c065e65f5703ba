# The workbench uses the public interface alone.
binding_sources = tools/workbench/grammar-binding.c tools/workbench/grammar-binding.h
window_sources = $(binding_sources) \
  tools/workbench/cost-pane.c tools/workbench/cost-pane.h \
  tools/workbench/cost.c tools/workbench/cost.h \
  tools/workbench/document.c tools/workbench/document.h \
  tools/workbench/examples.c tools/workbench/examples.h \
  tools/workbench/job.c tools/workbench/job.h \
  tools/workbench/outline.c tools/workbench/outline.h \
  tools/workbench/source-pane.c tools/workbench/source-pane.h \
  tools/workbench/style.c tools/workbench/style.h \
  tools/workbench/subject.c tools/workbench/subject.h \
  tools/workbench/text-file.c tools/workbench/text-file.h \
  tools/workbench/tree-pane.c tools/workbench/tree-pane.h \
  tools/workbench/verdict.c tools/workbench/verdict.h \
  tools/workbench/window.c tools/workbench/window.h

lessons = associativity exponential left-recursion levels mutual-recursion
workbench_icon = tools/workbench/org.pegrat.Workbench.svg
workbench_launcher = tools/workbench/org.pegrat.Workbench.desktop
workbench_data = tools/workbench/source-pane.ui tools/workbench/window.ui tools/workbench/style.css \
  $(lessons:%=tools/workbench/examples/%.peg) $(lessons:%=tools/workbench/examples/%.txt) \
  $(workbench_icon)
workbench_resources = $(workbench_data) tools/pegrat.lang $(shipped_grammars) \
  $(filter examples/grammars/samples/%,$(example_files))

workbench_messages = $(window_sources) tools/workbench/main.c $(filter %.ui,$(workbench_data))

EXTRA_DIST += $(workbench_data) $(workbench_launcher) tools/workbench/list-resources.sh

if WORKBENCH
# Dialogs that GTK 4.10 deprecates are the only ones that 4.8 has.
workbench_cppflags = $(PUBLIC_CPPFLAGS) $(WORKBENCH_CFLAGS:-I%=-isystem %) \
  -I$(top_srcdir)/tools/workbench -DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8
workbench_libraries = tools/workbench/libwindow.la libpegrat-1.0.la $(WORKBENCH_LIBS)

noinst_LTLIBRARIES += tools/workbench/libwindow.la
tools_workbench_libwindow_la_SOURCES = $(window_sources)
nodist_tools_workbench_libwindow_la_SOURCES = workbench-resources.c
tools_workbench_libwindow_la_CPPFLAGS = $(workbench_cppflags)
CLEANFILES += workbench-resources.c workbench-resources.xml

workbench-resources.c: tools/workbench/list-resources.sh $(workbench_resources)
	$(AM_V_GEN)$(SHELL) $< $(workbench_resources) >workbench-resources.xml && \
	  $(GLIB_COMPILE_RESOURCES) --sourcedir=$(top_srcdir) --generate-source --manual-register \
	    --c-name=workbench --target=$@ workbench-resources.xml

bin_PROGRAMS += pegrat-workbench
pegrat_workbench_SOURCES = tools/workbench/main.c
pegrat_workbench_CPPFLAGS = $(workbench_cppflags)
pegrat_workbench_LDADD = $(workbench_libraries)

launcherdir = $(datadir)/applications
launcher_DATA = $(workbench_launcher)
appicondir = $(datadir)/icons/hicolor/scalable/apps
appicon_DATA = $(workbench_icon)

EXTRA_PROGRAMS += tests/workbench/drive bench/keystroke
CLEANFILES += tests/workbench/drive$(EXEEXT) bench/keystroke$(EXEEXT)

tests_workbench_drive_SOURCES = tests/workbench/drive.c tests/workbench/user.c \
  tests/workbench/user.h
tests_workbench_drive_CPPFLAGS = $(workbench_cppflags)
tests_workbench_drive_LDADD = $(workbench_libraries)

bench_keystroke_SOURCES = bench/keystroke.c
bench_keystroke_CPPFLAGS = $(workbench_cppflags)
bench_keystroke_LDADD = $(workbench_libraries)

ON_VIRTUAL_SCREEN = GDK_BACKEND=x11 GSK_RENDERER=cairo GTK_A11Y=none GSETTINGS_BACKEND=memory \
  GIO_USE_VFS=local xvfb-run --auto-servernum --server-args='-screen 0 1400x900x24'

commands += check-workbench bench-keystroke
check-workbench: tests/workbench/drive$(EXEEXT)
	desktop-file-validate $(top_srcdir)/$(workbench_launcher)
	$(ON_VIRTUAL_SCREEN) ./$<

bench-keystroke: bench/keystroke$(EXEEXT)
	$(AM_V_at)$(ON_VIRTUAL_SCREEN) ./$< $(top_srcdir)/examples/grammars/lua.peg \
	  $$(find /usr/share/lua -type f -name '*.lua' | sort)
endif
