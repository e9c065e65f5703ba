m4_define([pegrat_major], [1])
m4_define([pegrat_minor], [1])
m4_define([pegrat_micro], [0])

AC_PREREQ([2.69])
AC_INIT([pegrat], [pegrat_major.pegrat_minor.pegrat_micro])
AC_CONFIG_SRCDIR([include/pegrat/pegrat.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects serial-tests tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_SUBST([PEGRAT_MAJOR_VERSION], [pegrat_major])
AC_SUBST([PEGRAT_MINOR_VERSION], [pegrat_minor])
AC_SUBST([PEGRAT_MICRO_VERSION], [pegrat_micro])

dnl libtool's current:revision:age. The interface only grows, so current and age rise together.
AC_SUBST([LIBRARY_VERSION], [1:0:1])

AC_PROG_CC
AC_SYS_LARGEFILE
LT_INIT
LT_LIB_M
PKG_PROG_PKG_CONFIG

AC_SUBST([GLIB_REQUIRED], [2.74])
PKG_CHECK_MODULES([GIO], [gio-2.0 >= $GLIB_REQUIRED])
PKG_CHECK_MODULES([GIO_UNIX], [gio-unix-2.0])
AC_SEARCH_LIBS([bindtextdomain], [intl], [], [AC_MSG_ERROR([gettext's libintl is needed])])
AC_DEFINE([GETTEXT_PACKAGE], ["pegrat"], [The domain of the messages.])

PEGRAT_COMPILER_FLAGS

AC_ARG_ENABLE([native], [AS_HELP_STRING([--disable-native], [never make machine code at run time])])
AS_IF([test "$enable_native" = no], [AC_DEFINE([PEGRAT_NO_NATIVE], [1], [Only interpret.])])

dnl Types and error domains cannot be unregistered, so the library must stay loaded.
saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,-z,nodelete"
AC_LINK_IFELSE([AC_LANG_PROGRAM], [AC_SUBST([NODELETE_LDFLAGS], [-Wl,-z,nodelete])])
LDFLAGS=$saved_LDFLAGS

PEGRAT_OPTIONAL([tests], [BUILD_TESTS], [Criterion and JSON-GLib],
  [PKG_CHECK_MODULES([TEST], [criterion json-glib-1.0], [found=yes], [found=no])])

PEGRAT_OPTIONAL([introspection], [INTROSPECTION], [g-ir-scanner and the GIR files of GIO],
  [AC_PATH_PROG([G_IR_SCANNER], [g-ir-scanner])
   AC_PATH_PROG([G_IR_COMPILER], [g-ir-compiler])
   test -n "$G_IR_SCANNER" && test "$enable_shared" = yes &&
     $PKG_CONFIG --exists gobject-introspection-1.0 && found=yes])

PEGRAT_OPTIONAL([vala], [VALA], [vapigen and introspection],
  [AC_PATH_PROG([VAPIGEN], [vapigen])
   test -n "$VAPIGEN" && test "$enable_introspection" = yes && found=yes])

PEGRAT_OPTIONAL([reference], [REFERENCE], [gi-docgen and introspection],
  [AC_PATH_PROG([GI_DOCGEN], [gi-docgen])
   test -n "$GI_DOCGEN" && test "$enable_introspection" = yes && found=yes])

PEGRAT_OPTIONAL([workbench], [WORKBENCH], [GTK 4.8 and GtkSourceView 5.6],
  [AC_PATH_PROG([GLIB_COMPILE_RESOURCES], [glib-compile-resources])
   PKG_CHECK_MODULES([WORKBENCH], [gtk4 >= 4.8 gtksourceview-5 >= 5.6],
     [test -n "$GLIB_COMPILE_RESOURCES" && found=yes], [found=no])])

AC_PATH_PROG([MSGFMT], [msgfmt])
AC_PATH_PROG([XMLLINT], [xmllint])
AM_CONDITIONAL([TRANSLATIONS], [test -n "$MSGFMT"])

AC_CONFIG_FILES([Makefile include/pegrat/pegrat-version.h lib/pegrat-1.0.pc])
AC_OUTPUT

AC_MSG_NOTICE([tests: $enable_tests, introspection: $enable_introspection, vala: $enable_vala, reference: $enable_reference, workbench: $enable_workbench])
