dnl PEGRAT_KEEP_FLAGS(VARIABLE, flags): adds those of the flags that the compiler takes.
AC_DEFUN([PEGRAT_KEEP_FLAGS], [
  saved_CFLAGS=$CFLAGS
  for flag in $2; do
    CFLAGS="$saved_CFLAGS -Werror $flag"
    AC_COMPILE_IFELSE([AC_LANG_SOURCE([int unit;])], [$1="$$1 $flag"])
  done
  CFLAGS=$saved_CFLAGS
  AC_SUBST([$1])
])

dnl Warnings are errors only on request, since a newer compiler may find new ones.
AC_DEFUN([PEGRAT_COMPILER_FLAGS], [
  PEGRAT_KEEP_FLAGS([WARNING_CFLAGS], [-Wall -Wextra -Wshadow -Wformat=2 -Wundef -Wpointer-arith \
    -Wmissing-prototypes -Wstrict-prototypes -Wvla -Wno-missing-field-initializers])
  AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make warnings errors])])
  AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])

  dnl Private functions are never replaced, so they can be inlined in position-independent code.
  PEGRAT_KEEP_FLAGS([LIBRARY_CFLAGS], [-fno-semantic-interposition])

  dnl These keep the jump at the end of each instruction apart, and frames in plain registers.
  PEGRAT_KEEP_FLAGS([INTERPRETER_CFLAGS], [-fno-gcse -fno-crossjumping -fno-tree-slp-vectorize])
])
