dnl PEGRAT_OPTIONAL(name, CONDITIONAL, what it needs, check that sets found=yes)
dnl A part that is built if its tools are there. --enable-name makes their absence an error.
AC_DEFUN([PEGRAT_OPTIONAL], [
  AC_ARG_ENABLE([$1], [AS_HELP_STRING([--disable-$1], [leave this out even with $3 present])])
  found=no
  AS_IF([test "$enable_$1" != no], [$4])
  AS_IF([test "$enable_$1" = yes && test $found = no], [AC_MSG_ERROR([--enable-$1 needs $3])])
  enable_$1=$found
  AM_CONDITIONAL([$2], [test $found = yes])
])
