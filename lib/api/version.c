#include "config.h"

#include <pegrat/pegrat.h>

/**
 * pegrat_get_version:
 *
 * Gets the version of the library that is running.
 *
 * Returns: the version, such as `1.0.0`
 */
const char *
pegrat_get_version (void)
{
  return PACKAGE_VERSION;
}
