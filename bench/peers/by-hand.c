/* Argument: json or arithmetic. What C can do with no generator in between: recursive descent with
 * no limits and no check of UTF-8, which finds the end of the input by its NUL. Each function
 * returns where its match ends, blanks included, or NULL. */
#include "nodes.h"

#include <string.h>

static const char *input;
static bool is_json;

static inline Place
place_of (const char *c)
{
  return (Place){ (unsigned) (c - input), n_nodes };
}

static inline bool
is_digit (char c)
{
  return c >= '0' && c <= '9';
}

static inline const char *
digits (const char *c)
{
  if (!is_digit (*c))
    return NULL;
  while (is_digit (*++c))
    continue;
  return c;
}

static inline const char *
blanks (const char *c)
{
  while (*c == ' ' || *c == '\n' || *c == '\t' || *c == '\r')
    c++;
  return c;
}

/* This one, and the next two, leave the blanks. */
static inline const char *
string (const char *c)
{
  for (c++;; c += c[1] == 'u' ? 6 : 2)
    {
      while ((unsigned char) *c >= ' ' && *c != '"' && *c != '\\')
        c++;
      if (*c != '\\')
        return *c == '"' ? c + 1 : NULL;
      if (c[1] == 'u' ? strspn (c + 2, "0123456789abcdefABCDEF") < 4
                      : c[1] == '\0' || strchr ("\"\\/bfnrt", c[1]) == NULL)
        return NULL;
    }
}

static inline const char *
number (const char *c)
{
  c += *c == '-';
  c = *c == '0' ? c + 1 : digits (c);
  if (c != NULL && *c == '.')
    c = digits (c + 1);
  if (c != NULL && (*c == 'e' || *c == 'E'))
    c = digits (c + 1 + (c[1] == '+' || c[1] == '-'));
  return c;
}

static inline const char *
word (const char *c, const char *wanted)
{
  for (; *wanted != '\0'; wanted++)
    if (*c++ != *wanted)
      return NULL;
  return c;
}

static const char *value (const char *c);

static inline const char *
member (const char *c)
{
  Place place = place_of (c);

  if (*c != '"' || (c = string (c)) == NULL)
    return NULL;
  add_node ('k', place, c - input);
  c = blanks (c);
  return *c == ':' ? value (blanks (c + 1)) : NULL;
}

static inline const char *
list (const char *c, const char *(*item) (const char *), char closer)
{
  c = blanks (c + 1);
  if (*c == closer)
    return c + 1;
  while ((c = item (c)) != NULL && *c == ',')
    c = blanks (c + 1);
  return c != NULL && *c == closer ? c + 1 : NULL;
}

static const char *
value (const char *c)
{
  Place place = place_of (c);

  if (*c == '"')
    c = string (c);
  else if (*c < '[')
    c = number (c);
  else if (*c == '{')
    c = list (c, member, '}');
  else if (*c == '[')
    c = list (c, value, ']');
  else if (*c == 'n')
    c = word (c, "null");
  else
    c = *c == 't' ? word (c, "true") : word (c, "false");
  if (c == NULL)
    return NULL;
  add_node ('v', place, c - input);
  return blanks (c);
}

static inline const char *
spaces (const char *c)
{
  while (*c == ' ')
    c++;
  return c;
}

static const char *sum (const char *c);

static inline const char *
factor (const char *c)
{
  Place place = place_of (c);

  if (*c == '(')
    {
      c = sum (spaces (c + 1));
      return c != NULL && *c == ')' ? spaces (c + 1) : NULL;
    }
  if ((c = digits (c)) == NULL)
    return NULL;
  add_node ('n', place, c - input);
  return spaces (c);
}

static inline const char *
chain (const char *c, const char *(*operand) (const char *), char sign, char other_sign)
{
  Place place = place_of (c);

  c = operand (c);
  while (c != NULL && (*c == sign || *c == other_sign) && (c = operand (spaces (c + 1))) != NULL)
    add_node (sign, place, c - input);
  return c;
}

static inline const char *
product (const char *c)
{
  return chain (c, factor, '*', '/');
}

static const char *
sum (const char *c)
{
  return chain (c, product, '+', '-');
}

void
runner_prepare (bool build_tree, char **arguments)
{
  building = build_tree;
  is_json = strcmp (arguments[0], "json") == 0;
}

bool
runner_parse (char *text, size_t length)
{
  input = text;
  if (is_json)
    return value (blanks (text)) == text + length;
  for (const char *c = spaces (text); c < text + length; c = spaces (c + 1))
    if ((c = sum (c)) == NULL || *c != '\n')
      return false;
  return true;
}

size_t
runner_finish (void)
{
  return free_nodes ();
}
