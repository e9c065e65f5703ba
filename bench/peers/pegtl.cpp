// Argument: json or arithmetic. Nodes are made by actions; neither grammar backtracks over one.
#include "nodes.h"

#include <string_view>
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/uint8.hpp>

namespace
{

namespace p = tao::pegtl;

namespace json
{
struct Space : p::star<p::one<' ', '\t', '\r', '\n'> >
{
};
template <char C> struct Mark : p::seq<p::one<C>, Space>
{
};
struct Value;
struct Escape : p::seq<p::one<'\\'>, p::sor<p::one<'"', '\\', '/', 'b', 'f', 'n', 'r', 't'>,
                                            p::seq<p::one<'u'>, p::rep<4, p::xdigit> > > >
{
};
struct Plain : p::seq<p::not_at<p::one<'"', '\\'> >, p::uint8::range<0x20, 0xFF> >
{
};
struct String : p::seq<p::one<'"'>, p::star<p::sor<Plain, Escape> >, p::one<'"'> >
{
};
struct Number : p::seq<p::opt<p::one<'-'> >, p::sor<p::one<'0'>, p::plus<p::digit> >,
                       p::opt<p::one<'.'>, p::plus<p::digit> >,
                       p::opt<p::one<'e', 'E'>, p::opt<p::one<'+', '-'> >, p::plus<p::digit> > >
{
};
struct Word
    : p::sor<TAO_PEGTL_STRING ("true"), TAO_PEGTL_STRING ("false"), TAO_PEGTL_STRING ("null")>
{
};
struct Key : String
{
};
struct Object
    : p::seq<Mark<'{'>, p::opt<p::list<p::seq<Key, Space, Mark<':'>, Value, Space>, Mark<','> > >,
             p::one<'}'> >
{
};
struct Array : p::seq<Mark<'['>, p::opt<p::list<p::seq<Value, Space>, Mark<','> > >, p::one<']'> >
{
};
struct Value : p::sor<String, Number, Object, Array, Word>
{
};
struct Text : p::seq<Space, Value, Space, p::eof>
{
};
}

namespace arithmetic
{
struct Space : p::star<p::one<' '> >
{
};
template <char... C> struct Mark : p::seq<p::one<C...>, Space>
{
};
struct Sum;
struct Number : p::plus<p::digit>
{
};
struct Factor : p::sor<p::seq<Number, Space>, p::seq<Mark<'('>, Sum, Mark<')'> > >
{
};
struct Times : p::seq<Mark<'*', '/'>, Factor>
{
};
struct Product : p::seq<Factor, p::star<Times> >
{
};
struct Plus : p::seq<Mark<'+', '-'>, Product>
{
};
struct Sum : p::seq<Product, p::star<Plus> >
{
};
struct Text : p::seq<Space, p::star<Sum, Mark<'\n'> >, p::eof>
{
};
}

template <unsigned Kind> struct MakeNode
{
  template <typename Input>
  static void
  apply (const Input &in, const char *text)
  {
    add_node (Kind, Place{ static_cast<unsigned> (in.begin () - text), n_nodes }, in.end () - text);
  }
};

template <typename Rule> struct Action : p::nothing<Rule>
{
};
template <> struct Action<json::Key> : MakeNode<'k'>
{
};
template <> struct Action<json::Value> : MakeNode<'v'>
{
};
template <> struct Action<arithmetic::Number> : MakeNode<'n'>
{
};
template <> struct Action<arithmetic::Times> : MakeNode<'*'>
{
};
template <> struct Action<arithmetic::Plus> : MakeNode<'+'>
{
};

template <typename Grammar>
bool
parse (const char *text, size_t length)
{
  p::memory_input<p::tracking_mode::lazy> in (text, length, "");

  return building ? p::parse<Grammar, Action> (in, text) : p::parse<Grammar> (in);
}

bool is_json;

}

void
runner_prepare (bool build_tree, char **arguments)
{
  building = build_tree;
  is_json = std::string_view (arguments[0]) == "json";
}

bool
runner_parse (char *text, size_t length)
{
  return is_json ? parse<json::Text> (text, length) : parse<arithmetic::Text> (text, length);
}

size_t
runner_finish ()
{
  return free_nodes ();
}
