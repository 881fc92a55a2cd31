/* Trees by union-find on the term DAG: the primitives of `dag` and `dag-rational`.
 * The forward links are constraints of the state, in the part `links`. */
#include "theory/trees/trees.h"

#include "base/memory.h"
#include "engine/shared/shared.h"
#include "term/walk.h"

struct dag {
    struct classes classes;
    int part;               /* that holds the links */
    item_vector link_items; /* by the id of the linked node */
    bool stale;             /* a user's table has changed the links in some other way */
    size_t acyclic;         /* the oldest so many links are known to make no cycle */
    size_t node_count;
    const struct term *counted_with; /* the constraints added by the user when it was counted */
};

static struct dag *dag_of(struct engine *engine)
{
    if (!engine->data) {
        struct dag *dag = allocate(1, sizeof *dag);
        dag->classes.terms = engine->terms;
        dag->part = table_part(engine->table, "links");
        engine->data = dag;
    }
    return engine->data;
}

static void free_dag(void *data)
{
    struct dag *dag = data;
    classes_free(&dag->classes);
    vector_free(&dag->link_items);
    free(dag);
}

static bool enter_link(struct dag *dag, const struct term *link, item_id item)
{
    if (term_kind(link) != SYMBOL_LINK)
        return false;
    const struct term *from = link->args[0], *to = link->args[1];
    if (from == to || classes_next(&dag->classes, from) || classes_next(&dag->classes, to))
        return false;
    classes_link(&dag->classes, from, to);
    vector_cover(&dag->link_items, (size_t)from->id + 1);
    dag->link_items.at[from->id] = item;
    return true;
}

static void keep_links(struct dag *dag, size_t count)
{
    classes_undo(&dag->classes, count);
    dag->acyclic = dag->acyclic > count ? 0 : dag->acyclic;
}

/* Links come and go at the back of their part, on stepping back and after a trial too. */
static void observe(struct engine *engine, const struct term *term, bool added)
{
    if (term_kind(term) != SYMBOL_LINK)
        return;
    struct dag *dag = dag_of(engine);
    const struct part_list *links = &engine->state.parts[dag->part];
    dag->stale |= state_term(&engine->state, links->last) != term ||
                  dag->classes.linked.count + added != links->count;
    if (!dag->stale && added)
        dag->stale = !enter_link(dag, term, links->last);
    else if (!dag->stale)
        keep_links(dag, links->count - 1);
}

static struct classes *dag_classes(struct engine *engine)
{
    struct dag *dag = dag_of(engine);
    if (dag->part != NO_PART &&
        (dag->stale || dag->classes.linked.count != engine->state.parts[dag->part].count)) {
        keep_links(dag, 0);
        dag->stale = false;
        EACH_ITEM (id, &engine->state, dag->part)
            dag->stale |= !enter_link(dag, state_term(&engine->state, id), id);
    }
    return &dag->classes;
}

static const struct term *root_of(struct engine *engine, const struct term *const *args)
{
    const struct classes *classes = dag_classes(engine);
    if (engine->support)
        for (const struct term *node = args[0]; classes_next(classes, node);
             node = classes_next(classes, node))
            engine_rest_on(engine, dag_of(engine)->link_items.at[node->id]);
    return classes_root(classes, args[0]);
}

static bool may_link(struct engine *engine, const struct term *const *args)
{
    return classes_may_link(dag_classes(engine), args[0], args[1]);
}

static void add_link(struct engine *engine, const struct term *from, const struct term *to)
{
    if (from != to)
        engine_add(engine, dag_of(engine)->part, term_pair(engine->terms, SYMBOL_LINK, from, to));
}

static void link_roots(struct engine *engine, const struct term *const *args)
{
    const struct classes *classes = dag_classes(engine);
    add_link(engine, classes_root(classes, args[0]), classes_root(classes, args[1]));
}

static void join_classes(struct engine *engine, const struct term *const *args)
{
    const struct classes *classes = dag_classes(engine);
    const struct term *left = classes_root(classes, args[0]),
                      *right = classes_root(classes, args[1]);
    if (classes_may_link(classes, left, right))
        add_link(engine, left, right);
    else
        add_link(engine, right, left);
}

/* The arguments on the way round that are no roots, each with its root. */
static const struct term *cycle_as_links(struct engine *engine, const term_vector *cycle)
{
    term_vector links = {0};
    for (size_t i = 0; i < cycle->count; i++) {
        const struct term *const *node = &cycle->at[(i + cycle->count - 1) % cycle->count];
        const struct term *root = root_of(engine, node);
        if (root != *node)
            vector_push(&links, term_pair(engine->terms, SYMBOL_LINK, *node, root));
    }
    return term_sequence_take(engine->terms, &links);
}

/* A new cycle passes through a new link, so a trial looks only below its own. */
static const struct term *find_cycle(struct engine *engine, const struct term *const *args)
{
    (void)args;
    struct classes *classes = dag_classes(engine);
    struct dag *dag = dag_of(engine);
    bool in_trial = engine->state.searches.count > 0;
    if (dag->acyclic == classes->linked.count)
        return NULL;
    term_vector cycle = {0};
    bool found = classes_find_cycle(
        classes, in_trial ? classes_before_trial(classes, &engine->state) : 0, &cycle);
    if (!found && !in_trial)
        dag->acyclic = classes->linked.count;
    const struct term *links = found ? cycle_as_links(engine, &cycle) : NULL;
    vector_free(&cycle);
    return links;
}

static bool is_restricted(struct engine *engine, const struct term *const *args)
{
    (void)args;
    const struct classes *classes = dag_classes(engine);
    for (size_t i = classes_before_trial(classes, &engine->state); i < classes->linked.count; i++)
        if (term_is_variable(engine->terms->by_id.at[classes->linked.at[i].node]))
            return true;
    return false;
}

/* The nodes are the distinct subterms of all that the user has stated. */
static void count_classes(struct engine *engine, number_vector *out)
{
    struct dag *dag = dag_of(engine);
    const term_vector *givens = &engine->state.givens;
    const struct term *added = term_sequence(engine->terms, givens->count - engine->first_givens,
                                             vector_from(givens, engine->first_givens));
    if (dag->counted_with != added) {
        term_vector sides = {0}, nodes = {0};
        for (size_t i = 0; i < givens->count; i++)
            term_arguments(givens->at[i], &sides);
        term_subterms(engine->terms, sides.at, sides.count, &nodes);
        vector_free(&sides);
        dag->node_count = nodes.count;
        dag->counted_with = added;
        vector_free(&nodes);
    }
    vector_push(out, (double)dag->node_count - (double)dag_classes(engine)->linked.count);
}

static void count_pairs(struct engine *engine, number_vector *out)
{
    vector_push(out, (double)engine->state.parts[table_part(engine->table, "pairs")].count);
}

static void read_answer(struct engine *engine, struct answer *answer)
{
    for (size_t part = 0; part < engine->table->part_count; part++)
        if (!engine->table->parts[part].hidden && (int)part != dag_of(engine)->part)
            EACH_ITEM (id, &engine->state, part)
                vector_push(&answer->constraints, state_term(&engine->state, id));
    solved_form_read(dag_classes(engine), FORM_SYSTEM, engine->state.numbered, answer);
}

static const struct primitive primitives[] = {
    {"root", 1, .compute = root_of, .reads_state = true, .phrase = "the root of {1}"},
    {"may_link", 2, .test = may_link, .is_machinery = true, .reads_state = true,
     .phrase = "{2} is not a variable, or has a class at least as large",
     .denial = "the link must go from {2} to {1}"},
    {"link", 2, .effect = link_roots, .needs_part = "links", .phrase = "link {1} to {2}"},
    {"join", 2, .effect = join_classes, .needs_part = "links",
     .phrase = "link the smaller class of {1} and {2} to the larger"},
    {"cycle", 0, .compute = find_cycle, .reads_state = true,
     .phrase = "a cycle through links and arguments"},
    {"restricted", 0, .test = is_restricted, .reads_state = true,
     .phrase = "the trial gave a variable a value", .denial = "the trial gave no variable a value"},
    {"classes", .measure = count_classes, .phrase = "classes"},
    {"pairs_waiting", .measure = count_pairs, .needs_part = "pairs", .phrase = "pairs waiting"},
    {0},
};

/* A forward link is only ever printed. */
static const struct term *print_link(struct buffer *out, const struct term *link, size_t index,
                                     enum notation notation)
{
    buffer_add(out, index != 1 ? "" : notation == NOTATION_UNICODE ? " ⇢ " : " ~> ");
    return index < 2 ? link->args[index] : NULL;
}

static const struct syntax_extension links = {.kinds = KIND_BIT(SYMBOL_LINK), .print = print_link};

const struct theory dag_theory = {
    .name = "dag",
    .notation = &links,
    .primitives = {primitives},
    .classes = dag_classes,
    .observe = observe,
    .free_engine_data = free_dag,
    .read_answer = read_answer,
    .find_witness = find_tree_witness,
    .shortcut = bulk_solve_dag,
};
