/* Turns the command line into a request. */
#include "commands.h"
#include "input.h"

enum
{
  N_LIMITS = PEGRAT_LIMIT_ERRORS + 1
};

/* As they were typed. */
typedef struct
{
  char *format;
  char *listing;
  char *offset;
  char *memo;
  char *start;
  char *bound;
  char *encoding;
  char *disabled;
  char *rules;
  char *lines;
  char *limits[N_LIMITS];
  gboolean prefix;
  gboolean collapse;
  gboolean bytes;
  gboolean recover;
  gboolean trim;
  gboolean comments;
  gboolean help;
  char **folders;
  char **operands;
  Request request;
} Options;

static void
clear_options (Options *options)
{
  char *strings[] = { options->format,
                      options->memo,
                      options->start,
                      options->bound,
                      options->encoding,
                      options->disabled,
                      options->rules,
                      options->lines,
                      options->request.csv_file,
                      options->request.svg_file,
                      options->listing,
                      options->offset };

  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    g_free (strings[i]);
  for (guint i = 0; i < N_LIMITS; i++)
    g_free (options->limits[i]);
  g_strfreev (options->folders);
  g_strfreev (options->operands);
  g_strfreev (options->request.filter.rules);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

/* Values are taken as file names are, so that the locale does not convert them. */
#define VALUE(name, target, help, placeholder)                                                     \
  {                                                                                                \
    name, 0, 0, G_OPTION_ARG_FILENAME, target, help, placeholder                                   \
  }
#define FLAG(name, target, help)                                                                   \
  {                                                                                                \
    name, 0, 0, G_OPTION_ARG_NONE, target, help, NULL                                              \
  }

static GOptionContext *
new_context (const Command *command, Options *options)
{
  const struct
  {
    Takes group;
    GOptionEntry entry;
  } all[] = {
    { TAKES_FORMAT,
      VALUE ("format", &options->format,
             N_ ("tree (default), json, string, dot, or none to build no tree"), "FORMAT") },
    { TAKES_OFFSET, VALUE ("at", &options->offset, N_ ("The cursor, in bytes from 0"), "OFFSET") },
    { TAKES_LISTING, VALUE ("format", &options->listing,
                            N_ ("text (default), or json for one object a line"), "FORMAT") },
    { TAKES_MEMO, VALUE ("memo", &options->memo,
                         N_ ("auto (default), full, or none for plain backtracking"), "MODE") },
    { TAKES_START, VALUE ("start", &options->start, N_ ("Start from this rule"), "RULE") },
    { TAKES_PREFIX,
      FLAG ("prefix", &options->prefix, N_ ("Accept a match of the start of the input")) },
    { TAKES_PROGRAM, VALUE ("bound", &options->bound,
                            N_ ("Match the start rule with exactly N growth steps"), "N") },
    { TAKES_TREE, FLAG ("collapse", &options->collapse,
                        N_ ("Replace a node that only holds one child by that child")) },
    { TAKES_RECOVER,
      FLAG ("recover", &options->recover,
            command->takes & TAKES_LISTING ? N_ ("Repair errors, as this command always does")
                                           : N_ ("Repair errors, and go on to a whole tree")) },
    { TAKES_PROGRAM, FLAG ("trim", &options->trim, N_ ("End each node with its last token")) },
    { TAKES_PROGRAM, FLAG ("comments", &options->comments,
                           N_ ("Keep the nodes of rules that match as white space")) },
    { 0,
      { "import-folder", 'I', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->folders,
        N_ ("Look for imports here too"), "FOLDER" } },
    { 0, VALUE ("encoding", &options->encoding, N_ ("The character set of text that is not UTF-8"),
                "NAME") },
    { TAKES_BYTES, FLAG ("bytes", &options->bytes, N_ ("Match bytes, not characters")) },
    { TAKES_LIMITS, VALUE ("max-input-size", &options->limits[PEGRAT_LIMIT_INPUT_SIZE],
                           N_ ("Limit the input, as in 100M; 0 lifts a limit"), "SIZE") },
    { TAKES_LIMITS, VALUE ("max-depth", &options->limits[PEGRAT_LIMIT_DEPTH],
                           N_ ("Limit the nesting of rule calls"), "N") },
    { TAKES_LIMITS,
      VALUE ("max-steps", &options->limits[PEGRAT_LIMIT_STEPS], N_ ("Limit the work"), "N") },
    { TAKES_LIMITS, VALUE ("max-memory", &options->limits[PEGRAT_LIMIT_MEMORY],
                           N_ ("Limit the memory above the input"), "SIZE") },
    { TAKES_LIMITS, VALUE ("max-errors", &options->limits[PEGRAT_LIMIT_ERRORS],
                           N_ ("Limit the errors to recover from"), "N") },
    { TAKES_PASSES, VALUE ("disable", &options->disabled,
                           N_ ("Switch off these optimisations, or all"), "PASS,...") },
    { TAKES_STATS,
      FLAG ("stats", &options->request.stats, N_ ("Show counters on standard error")) },
    { TAKES_PLOTS, VALUE ("csv", &options->request.csv_file,
                          N_ ("Write the table as CSV; - is standard output"), "FILE") },
    { TAKES_PLOTS, VALUE ("svg", &options->request.svg_file,
                          N_ ("Plot the steps against the size of the input"), "FILE") },
    { TAKES_GRAMMARS, FLAG ("strict", &options->request.strict,
                            N_ ("Fail on a warning, or if linear time is not proven")) },
    { TAKES_CASES,
      FLAG ("update", &options->request.update, N_ ("Write the new results into the files")) },
    { TAKES_CASES,
      FLAG ("tap", &options->request.tap, N_ ("Report in the Test Anything Protocol")) },
    { TAKES_FILTERS,
      { "verbose", 'v', 0, G_OPTION_ARG_NONE, &options->request.verbose,
        N_ ("Show lines and columns, and each literal and class that is tried"), NULL } },
    { TAKES_FILTERS,
      VALUE ("rules", &options->rules, N_ ("Show only these rules, verbosely"), "RULE,...") },
    { TAKES_FILTERS, VALUE ("lines", &options->lines,
                            N_ ("Show only what starts on these lines, verbosely"), "FIRST-LAST") },
    { 0, { "help", 'h', 0, G_OPTION_ARG_NONE, &options->help, N_ ("Show these options"), NULL } },
    { 0, { "help-all", '?', G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_NONE, &options->help, NULL, NULL } },
    { 0,
      { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->operands, NULL, NULL } },
  };
  GOptionContext *context = g_option_context_new (command->arguments);

  /* GLib's own --help exits without asking whether it was written. */
  g_option_context_set_help_enabled (context, FALSE);
  g_option_context_set_summary (context, _ (command->summary));
  for (guint i = 0; i < G_N_ELEMENTS (all); i++)
    if ((all[i].group & ~command->takes) == 0)
      g_option_context_add_main_entries (
          context, (GOptionEntry[]){ all[i].entry, G_OPTION_ENTRY_NULL }, GETTEXT_PACKAGE);
  return context;
}

static gboolean
refuse_value (const char *option, const char *value, const char *wanted)
{
  complain (_ ("%s takes %s, not '%s'"), option, wanted, value);
  return FALSE;
}

/* Leaves @value alone if there is no @nick. */
static gboolean
read_enum (GType type, const char *nick, int *value)
{
  g_autoptr (GEnumClass) values = g_type_class_ref (type);
  const GEnumValue *found = nick != NULL ? g_enum_get_value_by_nick (values, nick) : NULL;

  if (found != NULL)
    *value = found->value;
  return nick == NULL || found != NULL;
}

/* A size may end in K, M or G, for powers of 1024, with or without B or iB. */
static gboolean
read_number (const char *text, gboolean is_size, gint64 *number)
{
  g_autofree char *digits = g_strndup (text, strspn (text, "0123456789"));
  const char *unit = text + strlen (digits);
  static const char prefixes[] = "KMGT";
  const char *prefix = is_size && *unit != '\0' ? strchr (prefixes, g_ascii_toupper (*unit)) : NULL;
  guint shift = prefix != NULL ? 10 * (guint) (prefix - prefixes + 1) : 0;

  unit += prefix != NULL;
  if (*unit != '\0'
      && !(is_size
           && (g_ascii_strcasecmp (unit, "B") == 0
               || (prefix != NULL && g_ascii_strcasecmp (unit, "iB") == 0))))
    return FALSE;
  if (!g_ascii_string_to_signed (digits, 10, 0, G_MAXINT64 >> shift, number, NULL))
    return FALSE;
  *number <<= shift;
  return TRUE;
}

static gboolean
check_passes (const char *list)
{
  g_auto (GStrv) names = g_strsplit (list != NULL ? list : "", ",", -1);
  g_autofree char *known = g_strjoinv (", ", (char **) pegrat_list_passes ());

  for (guint i = 0; names[i] != NULL; i++)
    if (!g_str_equal (names[i], "all") && !g_strv_contains (pegrat_list_passes (), names[i]))
      return refuse_value ("--disable", names[i], known);
  return TRUE;
}

static gboolean
set_limits (const Options *options, PegratParser *parser)
{
  for (guint i = 0; i < N_LIMITS; i++)
    {
      gboolean is_size = i == PEGRAT_LIMIT_INPUT_SIZE || i == PEGRAT_LIMIT_MEMORY;
      gint64 limit = -1;

      if (options->limits[i] != NULL && !read_number (options->limits[i], is_size, &limit))
        return refuse_value (limit_option (i), options->limits[i],
                             is_size ? _ ("a size such as 64M") : _ ("a whole number"));
      pegrat_parser_set_limit (parser, i, limit);
    }
  return TRUE;
}

/* Takes 3, 3-5, 3- and -5. */
static gboolean
read_lines (const char *text, TraceFilter *filter)
{
  g_auto (GStrv) ends = g_strsplit (text, "-", 2);
  gint64 first = 1;
  gint64 last = G_MAXUINT;

  if (ends[0] == NULL)
    return FALSE;

  const char *last_text = ends[1] != NULL ? ends[1] : ends[0];
  if ((*ends[0] != '\0' && !read_number (ends[0], FALSE, &first))
      || (*last_text != '\0' && !read_number (last_text, FALSE, &last)))
    return FALSE;
  filter->first_line = MIN (first, G_MAXUINT);
  filter->last_line = MIN (last, G_MAXUINT);
  return first >= 1 && first <= last;
}

/* The grammar lists only the names of nodes. Any other rule is one that a parse can start from. */
static gboolean
names_rule_or_node (PegratGrammar *grammar, const char *name)
{
  g_autoptr (PegratParser) parser =
      g_object_new (PEGRAT_TYPE_PARSER, "grammar", grammar, "start-rule", name, NULL);
  g_autoptr (GError) error = NULL;

  if (!g_strv_contains (pegrat_grammar_get_rules (grammar), name))
    pegrat_parser_is_linear (parser, NULL, &error);
  return error == NULL;
}

static gboolean
set_up_filter (Options *options)
{
  TraceFilter *filter = &options->request.filter;

  if (options->lines != NULL && !read_lines (options->lines, filter))
    return refuse_value ("--lines", options->lines, _ ("a line or a range, such as 3-5"));
  if (options->rules != NULL)
    filter->rules = g_strsplit (options->rules, ",", -1);
  for (guint i = 0; filter->rules != NULL && filter->rules[i] != NULL; i++)
    if (!names_rule_or_node (options->request.grammar, filter->rules[i]))
      return refuse_value ("--rules", filter->rules[i], _ ("the names of the grammar's rules"));
  return TRUE;
}

static gboolean
set_up_listing (Options *options)
{
  gint64 offset = 0;

  options->request.lists_json = g_strcmp0 (options->listing, "json") == 0;
  if (options->listing != NULL && !options->request.lists_json
      && !g_str_equal (options->listing, "text"))
    return refuse_value ("--format", options->listing, "text, json");
  if (options->offset != NULL
      && (!read_number (options->offset, FALSE, &offset) || offset > G_MAXUINT32))
    return refuse_value ("--at", options->offset, _ ("the offset of a byte, from 0"));
  options->request.offset = offset;
  return TRUE;
}

static gboolean
set_up_parser (Options *options)
{
  Request *request = &options->request;
  int format = PEGRAT_FORMAT_TREE;
  int memo = PEGRAT_MEMO_MODE_AUTO;
  gint64 bound = -1;

  request->build_tree = g_strcmp0 (options->format, "none") != 0;
  if (request->build_tree && !read_enum (PEGRAT_TYPE_FORMAT, options->format, &format))
    return refuse_value ("--format", options->format, "tree, json, string, dot, none");
  if (!read_enum (PEGRAT_TYPE_MEMO_MODE, options->memo, &memo))
    return refuse_value ("--memo", options->memo, "auto, full, none");
  if (options->bound != NULL && (!read_number (options->bound, FALSE, &bound) || bound > G_MAXINT))
    return refuse_value ("--bound", options->bound, _ ("a whole number"));
  request->format = format;
  request->parser = g_object_new (
      PEGRAT_TYPE_PARSER, "grammar", request->grammar, "start-rule", options->start, "prefix",
      options->prefix, "memo-mode", memo, "bound", (int) bound, "build-tree", request->build_tree,
      "collapse", options->collapse, "encoding", options->encoding, "match-bytes", options->bytes,
      "disabled-passes", options->disabled, "recover", options->recover, "trim", options->trim,
      "comments", options->comments, NULL);
  return check_passes (options->disabled) && set_limits (options, request->parser);
}

static PegratLoader *
new_loader (char **folders)
{
  PegratLoader *loader = pegrat_loader_new ();

  for (; folders != NULL && *folders != NULL; folders++)
    pegrat_loader_add_folder (loader, *folders);
  return loader;
}

static Status
run_with_grammar (const Command *command, Options *options, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PegratLoader) loader = new_loader (options->folders);
  g_autoptr (PegratGrammar) grammar = load_grammar (loader, name, options->encoding, &error);
  Request *request = &options->request;

  if (grammar == NULL)
    return show_error (error, name, NULL);
  request->grammar_name = name;
  request->grammar = grammar;

  Status status = set_up_parser (options) && set_up_filter (options) && set_up_listing (options)
                      ? command->run (request)
                      : STATUS_TROUBLE;
  g_clear_object (&request->parser);
  return status;
}

static Status
run_with_each_grammar (const Command *command, Options *options)
{
  Status worst = STATUS_MATCHED;

  for (char **name = options->operands; *name != NULL; name++)
    {
      if (options->operands[1] != NULL)
        output_heading (display_name (*name));

      Status status = run_with_grammar (command, options, *name);
      worst = MAX (worst, status);
    }
  return worst;
}

static Status
show_options (GOptionContext *context)
{
  g_autofree char *help = g_option_context_get_help (context, TRUE, NULL);
  g_autofree char *local = g_locale_from_utf8 (help, -1, NULL, NULL, NULL);
  g_autofree char *plain = g_str_to_ascii (help, NULL);

  output_printf ("%s", local != NULL ? local : plain);
  return STATUS_MATCHED;
}

/* A compiler takes -Ifolder, but GLib wants two words. */
static char **
part_attached_folders (char **arguments)
{
  g_autoptr (GStrvBuilder) parted = g_strv_builder_new ();
  gboolean in_options = TRUE;

  for (; *arguments != NULL; arguments++)
    {
      gboolean attached =
          in_options && g_str_has_prefix (*arguments, "-I") && (*arguments)[2] != '\0';

      if (attached)
        g_strv_builder_add (parted, "-I");
      g_strv_builder_add (parted, *arguments + (attached ? 2 : 0));
      in_options &= !g_str_equal (*arguments, "--");
    }
  return g_strv_builder_end (parted);
}

Status
run_command (const Command *command, char **arguments)
{
  static char *standard_input[] = { "-", NULL };
  g_auto (Options) options = { 0 };
  g_autoptr (GOptionContext) context = new_context (command, &options);
  g_autoptr (GError) error = NULL;
  g_autofree char *title = g_strconcat ("pegrat ", command->name, NULL);
  g_auto (GStrv) unread = part_attached_folders (arguments);

  g_set_prgname (title);
  if (!g_option_context_parse_strv (context, &unread, &error))
    return complain (_ ("%s; try '%s --help'"), error->message, title);
  if (options.help)
    return show_options (context);

  guint n_operands = options.operands != NULL ? g_strv_length (options.operands) : 0;
  if (n_operands <= command->fewest_files || n_operands - 1 > command->most_files
      || ((command->takes & TAKES_OFFSET) && options.offset == NULL))
    return complain (_ ("usage: %s [OPTION...] %s"), title, command->arguments);
  if (options.bytes && options.encoding != NULL)
    return complain (_ ("--bytes matches the input as it is, so it cannot go with --encoding"));
  if (command->takes & TAKES_GRAMMARS)
    return run_with_each_grammar (command, &options);
  options.request.files = n_operands > 1 ? options.operands + 1 : standard_input;
  return run_with_grammar (command, &options, options.operands[0]);
}
