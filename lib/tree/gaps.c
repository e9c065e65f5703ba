/* The tree is read backwards, so that a node's range is settled before those of its children. */
#include "tree/gaps.h"

/* A node whose contents are being read. */
typedef struct
{
  guint32 first;   /* the index of its first record */
  guint32 next;    /* just after the next one to read */
  guint32 dropped; /* from this index on, only errors are kept */
  guint32 written; /* its own index in the output */
  guint32 limit;   /* what is still to be put in it ends by here */
  gboolean in_gap;
  gboolean has_token;
  PgrRange token;
} Parent;

typedef struct
{
  const PgrRecord *records;
  const PgrCatalog *catalog;
  gboolean trim;
  PgrBudget *budget;

  /* Both go from the end of the text to its start, and are used up in that order. */
  PgrVector runs;  /* of PgrRange: the gaps, joined where they touch */
  PgrVector loose; /* of guint32: the outermost nodes in gaps */
  guint32 n_runs_passed;
  guint32 n_placed;

  PgrVector parents;
  PgrVector output; /* backwards */
} Resolver;

static PgrMark
mark_of (const Resolver *resolver, const PgrRecord *record)
{
  return pgr_record_is_text (record) ? PGR_MARK_NONE
                                     : pgr_catalog_type (resolver->catalog, record->kind)->mark;
}

static gboolean
add_run (Resolver *resolver, const PgrRecord *gap)
{
  PgrRange *run = resolver->runs.length > 0 ? pgr_vector_last (&resolver->runs, PgrRange) : NULL;

  if (gap->start == gap->end)
    return TRUE;
  if (run != NULL && run->start <= gap->end)
    run->start = MIN (run->start, gap->start);
  else if ((run = pgr_vector_push (&resolver->runs, resolver->budget, PgrRange)) != NULL)
    *run = (PgrRange){ gap->start, gap->end };
  return run != NULL;
}

static gboolean
find_gaps (Resolver *resolver, guint32 count)
{
  guint32 gap_first = G_MAXUINT32;

  while (count-- > 0)
    {
      const PgrRecord *record = &resolver->records[count];
      PgrMark mark = mark_of (resolver, record);

      gap_first = count < gap_first ? G_MAXUINT32 : gap_first;
      if (mark == PGR_MARK_GAP && gap_first == G_MAXUINT32)
        {
          gap_first = count - pgr_record_extent (record);
          if (!add_run (resolver, record))
            return FALSE;
        }
      else if (count >= gap_first && mark == PGR_MARK_NONE && !pgr_record_is_text (record))
        {
          guint32 *index = pgr_vector_push (&resolver->loose, resolver->budget, guint32);

          if (index == NULL)
            return FALSE;
          *index = count;
          count -= pgr_record_extent (record);
        }
    }
  return TRUE;
}

/* Nodes are asked about in the order of their ends, from the last. */
static guint32
without_gap (Resolver *resolver, const PgrRecord *node)
{
  for (; resolver->trim && resolver->n_runs_passed < resolver->runs.length;
       resolver->n_runs_passed++)
    {
      const PgrRange *run = pgr_vector_at (&resolver->runs, PgrRange, resolver->n_runs_passed);

      if (run->start < node->end)
        return run->end >= node->end ? MAX (run->start, node->start) : node->end;
    }
  return node->end;
}

static PgrRecord *
written (const Resolver *resolver, guint32 index)
{
  return pgr_vector_at (&resolver->output, PgrRecord, index);
}

static gboolean
write_record (Resolver *resolver, PgrRecord record)
{
  PgrRecord *last = pgr_vector_push (&resolver->output, resolver->budget, PgrRecord);

  if (last != NULL)
    *last = record;
  return last != NULL;
}

static gboolean
open_node (Resolver *resolver, guint32 index, PgrRange range, gboolean in_gap)
{
  const PgrRecord *node = &resolver->records[index];
  Parent *parent = pgr_vector_push (&resolver->parents, resolver->budget, Parent);

  if (parent == NULL)
    return FALSE;
  *parent = (Parent){ .first = index - pgr_record_extent (node),
                      .next = index,
                      .dropped = G_MAXUINT32,
                      .written = resolver->output.length,
                      .limit = range.end,
                      .in_gap = in_gap };
  parent->has_token = pgr_record_text (node, &parent->token);
  parent->token.end = CLAMP (parent->token.end, range.start, range.end);
  parent->token.start = CLAMP (parent->token.start, range.start, parent->token.end);
  return write_record (resolver, (PgrRecord){ range.start, range.end, 0, node->kind });
}

/* An empty node may lie beyond the gap that its parent has lost, and is drawn back. */
static gboolean
open_child (Resolver *resolver, guint32 index, guint32 end, gboolean in_gap)
{
  Parent *parent = pgr_vector_last (&resolver->parents, Parent);
  PgrRange range = { resolver->records[index].start, MIN (end, parent->limit) };

  range.start = parent->limit = MIN (range.start, range.end);
  return open_node (resolver, index, range, in_gap);
}

static gboolean
close_node (Resolver *resolver)
{
  Parent parent = *pgr_vector_at (&resolver->parents, Parent, --resolver->parents.length);
  PgrRecord *node = written (resolver, parent.written);
  guint32 size = resolver->output.length - parent.written - 1;

  if (parent.has_token && size == 0 && pgr_record_fold_token (node, parent.token))
    return TRUE;
  node->size = size + parent.has_token;
  return !parent.has_token
         || write_record (resolver,
                          (PgrRecord){ parent.token.start, parent.token.end,
                                       pgr_size_of_distance (node->size), PGR_KIND_TEXT });
}

/* Moves on to the next record of @parent that is to be a node, and returns it; or NULL. */
static const PgrRecord *
peek_child (const Resolver *resolver, Parent *parent)
{
  for (; parent->next > parent->first; parent->next--)
    {
      const PgrRecord *record = &resolver->records[parent->next - 1];
      PgrMark mark = mark_of (resolver, record);

      parent->dropped = parent->next <= parent->dropped ? G_MAXUINT32 : parent->dropped;
      if (mark == PGR_MARK_GAP && !parent->in_gap)
        parent->next -= pgr_record_extent (record);
      else if (mark == PGR_MARK_DROPPED)
        parent->dropped = MIN (parent->dropped, parent->next - 1 - pgr_record_extent (record));
      else if (mark == PGR_MARK_NONE && !pgr_record_is_text (record)
               && (parent->dropped == G_MAXUINT32 || pgr_record_site (record, resolver->catalog)))
        return record;
    }
  return NULL;
}

static gboolean
read_next (Resolver *resolver)
{
  Parent *parent = pgr_vector_last (&resolver->parents, Parent);
  const PgrRecord *child = peek_child (resolver, parent);
  guint32 end = written (resolver, parent->written)->start;

  if (child != NULL)
    end = parent->in_gap ? child->end : MIN (without_gap (resolver, child), parent->limit);
  if (!parent->in_gap && resolver->n_placed < resolver->loose.length)
    {
      guint32 index = *pgr_vector_at (&resolver->loose, guint32, resolver->n_placed);

      /* One that came before this node in the log is not its own, even if it is empty. */
      if (resolver->records[index].start >= end
          && (index >= parent->first || resolver->parents.length == 1))
        {
          resolver->n_placed++;
          return open_child (resolver, index, resolver->records[index].end, TRUE);
        }
    }
  if (child == NULL)
    return close_node (resolver);

  guint32 index = parent->next - 1;
  parent->next = index - pgr_record_extent (child);
  return open_child (resolver, index, end, parent->in_gap);
}

static gboolean
read_tree (Resolver *resolver, guint32 root)
{
  const PgrVector *loose = &resolver->loose;
  PgrRange range = { resolver->records[root].start,
                     without_gap (resolver, &resolver->records[root]) };

  if (loose->length > 0)
    {
      range.start = MIN (range.start, resolver->records[*pgr_vector_last (loose, guint32)].start);
      range.end = MAX (range.end, resolver->records[*pgr_vector_at (loose, guint32, 0)].end);
    }
  if (!open_node (resolver, root, range, FALSE))
    return FALSE;
  while (resolver->parents.length > 0)
    if (!read_next (resolver))
      return FALSE;
  return TRUE;
}

gboolean
pgr_resolve_gaps (PgrVector *records, const PgrCatalog *catalog, gboolean trim, PgrBudget *budget)
{
  Resolver resolver = { records->data, catalog, trim, budget };
  gboolean done =
      find_gaps (&resolver, records->length) && read_tree (&resolver, records->length - 1)
      && pgr_vector_reserve (records, budget, sizeof (PgrRecord), resolver.output.length);

  if (done)
    records->length = resolver.output.length;
  for (guint32 i = 0; done && i < records->length; i++)
    *pgr_vector_at (records, PgrRecord, i) = *written (&resolver, records->length - 1 - i);
  pgr_vector_clear (&resolver.runs, budget, sizeof (PgrRange));
  pgr_vector_clear (&resolver.loose, budget, sizeof (guint32));
  pgr_vector_clear (&resolver.parents, budget, sizeof (Parent));
  pgr_vector_clear (&resolver.output, budget, sizeof (PgrRecord));
  return done;
}
