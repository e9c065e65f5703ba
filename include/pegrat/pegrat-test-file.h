/* Named inputs, each with the tree or the errors that a grammar should give. */
#pragma once

#include <pegrat/pegrat-parser.h>

G_BEGIN_DECLS

/**
 * PegratTestError:
 * @PEGRAT_TEST_ERROR_DIFFERENT: the result is not the one that the case states
 *
 * Why a test case fails.
 *
 * Since: 1.1
 */
typedef enum
{
  PEGRAT_TEST_ERROR_DIFFERENT,
} PegratTestError;

#define PEGRAT_TEST_ERROR (pegrat_test_error_quark ())
#define PEGRAT_TYPE_TEST_FILE (pegrat_test_file_get_type ())

G_DECLARE_FINAL_TYPE (PegratTestFile, pegrat_test_file, PEGRAT, TEST_FILE, GObject)

GQuark pegrat_test_error_quark (void);

PegratTestFile *pegrat_test_file_new (GBytes *bytes, const char *name, GError **error);

guint pegrat_test_file_get_n_cases (PegratTestFile *file);
const char *pegrat_test_file_get_case_name (PegratTestFile *file, guint index);
guint pegrat_test_file_get_case_line (PegratTestFile *file, guint index);

gboolean pegrat_test_file_run_case (PegratTestFile *file, guint index, PegratParser *parser,
                                    GCancellable *cancellable, GError **error);
GBytes *pegrat_test_file_dup_updated (PegratTestFile *file);

G_END_DECLS
