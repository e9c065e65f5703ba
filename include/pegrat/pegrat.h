/* pegrat: a packrat PEG parser with left recursion. Applications include this header alone. */
#pragma once

#include <pegrat/pegrat-actions.h>
#include <pegrat/pegrat-completion.h>
#include <pegrat/pegrat-diagnostic.h>
#include <pegrat/pegrat-edits.h>
#include <pegrat/pegrat-error.h>
#include <pegrat/pegrat-grammar.h>
#include <pegrat/pegrat-loader.h>
#include <pegrat/pegrat-node.h>
#include <pegrat/pegrat-parser.h>
#include <pegrat/pegrat-string.h>
#include <pegrat/pegrat-test-file.h>
#include <pegrat/pegrat-text.h>
#include <pegrat/pegrat-tokens.h>
#include <pegrat/pegrat-trace-event.h>
#include <pegrat/pegrat-tree.h>
#include <pegrat/pegrat-version.h>
