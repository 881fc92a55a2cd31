#include "term/walk.h"

#include <string.h>

#include "base/memory.h"

/* A term this small is walked by plain recursion, which its size bounds. */
enum { SMALL_TERM = 64 };

struct frame {
    const struct term *term;
    size_t next;
};

/* No earlier mark is needed, and of a new block only the pages that a walk touches take memory. */
static void begin_visit(struct terms *terms)
{
    if (terms->memo.count < terms->by_id.count) {
        free(terms->memo.at);
        terms->memo.count = terms->memo.capacity = terms->by_id.count + terms->by_id.count / 2;
        terms->memo.at = allocate(terms->memo.count, sizeof *terms->memo.at);
    }
    if (++terms->visit == 0) {
        memset(terms->memo.at, 0, terms->memo.count * sizeof *terms->memo.at);
        terms->visit = 1;
    }
}

static bool visited(const struct terms *terms, const struct term *term)
{
    return terms->memo.at[term->id].visit == terms->visit;
}

static bool may_contain(const struct term *whole, const struct term *part)
{
    return (whole->variables & part->variables) == part->variables && whole->id >= part->id;
}

/* The subterms in post-order, leaving out those that cannot contain `sought`, if there is one. */
static void list_subterms(struct terms *terms, const struct term *const *roots, size_t count,
                          const struct term *sought, term_vector *out)
{
    VECTOR(struct frame) stack = {0};
    size_t before = out->count;
    begin_visit(terms);
    for (size_t i = 0; i < count; i++) {
        const struct term *next = roots[i];
        while (next || stack.count) {
            if (next && !visited(terms, next) && (!sought || may_contain(next, sought))) {
                terms->memo.at[next->id] = (struct term_memo){terms->visit, next->id};
                vector_push(&stack, (struct frame){next, 0});
            }
            next = NULL;
            if (!stack.count)
                break;
            struct frame *top = &vector_last(&stack);
            if (top->next < term_arity(top->term))
                next = top->term->args[top->next++];
            else
                vector_push(out, vector_pop(&stack).term);
        }
    }
    terms->work += count + WORK_TO_VISIT * (out->count - before);
    vector_free(&stack);
}

static bool small_contains(const struct term *whole, const struct term *part)
{
    if (whole == part)
        return true;
    for (size_t i = 0; i < term_arity(whole); i++)
        if (may_contain(whole->args[i], part) && small_contains(whole->args[i], part))
            return true;
    return false;
}

bool term_contains(struct terms *terms, const struct term *whole, const struct term *part)
{
    if (!may_contain(whole, part))
        return false;
    if (whole->size <= SMALL_TERM) {
        terms->work += WORK_TO_VISIT;
        return small_contains(whole, part);
    }
    term_vector candidates = {0};
    list_subterms(terms, &whole, 1, part, &candidates);
    vector_free(&candidates);
    return visited(terms, part);
}

void term_subterms(struct terms *terms, const struct term *const *roots, size_t count,
                   term_vector *out)
{
    list_subterms(terms, roots, count, NULL, out);
}

void term_variables(struct terms *terms, const struct term *const *roots, size_t count,
                    term_vector *out)
{
    size_t kept = out->count;
    list_subterms(terms, roots, count, NULL, out);
    for (size_t i = kept; i < out->count; i++)
        if (term_is_variable(out->at[i]))
            out->at[kept++] = out->at[i];
    out->count = kept;
}

static const struct term *result_of(const struct terms *terms, const struct term *term)
{
    return visited(terms, term) ? terms->by_id.at[terms->memo.at[term->id].result] : term;
}

/* By the substitution; if that is NULL, `value` for `old`. */
static void replace_in(struct terms *terms, const struct term **roots, size_t count,
                       const struct term *old, const struct term *value,
                       const struct term_map *substitution)
{
    term_vector order = {0}, args = {0};
    list_subterms(terms, roots, count, old, &order);
    terms->work += WORK_TO_VISIT * order.count;
    for (size_t i = 0; i < order.count; i++) {
        const struct term *term = order.at[i];
        const struct term *result = substitution  ? term_map_get(substitution, term)
                                    : term == old ? value
                                                  : NULL;
        if (!result) {
            args.count = 0;
            bool changed = false;
            for (size_t k = 0; k < term_arity(term); k++) {
                vector_push(&args, result_of(terms, term->args[k]));
                changed |= args.at[k] != term->args[k];
            }
            result = changed ? term_make(terms, term->symbol, args.at) : term;
        }
        terms->memo.at[term->id].result = result->id;
    }
    for (size_t i = 0; i < count; i++)
        roots[i] = result_of(terms, roots[i]);
    vector_free(&order);
    vector_free(&args);
}

static const struct term *small_replace(struct terms *terms, const struct term *term,
                                        const struct term *old, const struct term *value)
{
    if (term == old)
        return value;
    const struct term *args[SMALL_TERM];
    bool changed = false;
    for (size_t i = 0; i < term_arity(term); i++) {
        const struct term *arg = term->args[i];
        args[i] = may_contain(arg, old) ? small_replace(terms, arg, old, value) : arg;
        changed |= args[i] != arg;
    }
    return changed ? term_make(terms, term->symbol, args) : term;
}

void term_replace_all(struct terms *terms, const struct term **roots, size_t count,
                      const struct term *old, const struct term *value)
{
    for (size_t i = 0; i < count; i++) {
        if (!may_contain(roots[i], old))
            continue;
        if (roots[i]->size > SMALL_TERM) {
            replace_in(terms, roots + i, count - i, old, value, NULL);
            return;
        }
        roots[i] = small_replace(terms, roots[i], old, value);
    }
}

const struct term *term_replace(struct terms *terms, const struct term *term,
                                const struct term *old, const struct term *value)
{
    term_replace_all(terms, &term, 1, old, value);
    return term;
}

void term_substitute_all(struct terms *terms, const struct term **roots, size_t count,
                         const struct term_map *substitution)
{
    if (substitution->count)
        replace_in(terms, roots, count, NULL, NULL, substitution);
}

const struct term *term_substitute(struct terms *terms, const struct term *term,
                                   const struct term_map *substitution)
{
    term_substitute_all(terms, &term, 1, substitution);
    return term;
}

const struct term *term_rebuild(struct terms *terms, const struct term *root,
                                term_rebuilder *rebuild, void *context)
{
    term_vector order = {0}, args = {0};
    struct term_map results = {0};
    term_subterms(terms, &root, 1, &order);
    for (size_t i = 0; i < order.count; i++) {
        const struct term *term = order.at[i];
        args.count = 0;
        for (size_t k = 0; k < term_arity(term); k++)
            vector_push(&args, term_map_get(&results, term->args[k]));
        term_map_put(&results, term, rebuild(context, term_make(terms, term->symbol, args.at)));
    }
    root = term_map_get(&results, root);
    vector_free(&order);
    vector_free(&args);
    term_map_free(&results);
    return root;
}

static const struct symbol *copy_symbol(struct terms *to, const struct symbol *symbol)
{
    return symbol_intern(to, (enum symbol_kind)symbol->kind, symbol->name, strlen(symbol->name),
                         symbol->arity);
}

const struct term *term_copy(struct terms *to, struct terms *from, const struct term *term)
{
    term_vector order = {0}, args = {0};
    struct term_map copies = {0};
    term_subterms(from, &term, 1, &order);
    for (size_t i = 0; i < order.count; i++) {
        const struct term *part = order.at[i];
        args.count = 0;
        for (size_t k = 0; k < term_arity(part); k++)
            vector_push(&args, term_map_get(&copies, part->args[k]));
        term_map_put(&copies, part,
                     term_kind(part) == SYMBOL_FUNCTOR
                         ? term_functor(to, copy_symbol(to, part->symbol->named))
                         : term_make(to, copy_symbol(to, part->symbol), args.at));
    }
    term = term_map_get(&copies, term);
    vector_free(&order);
    vector_free(&args);
    term_map_free(&copies);
    return term;
}

/* Equal terms are one pointer, so the first argument that differs leads there. */
void term_first_difference(const struct term **one, const struct term **other)
{
    const struct term *a = *one, *b = *other;
    while (a != b && a->symbol == b->symbol) {
        size_t first = 0;
        while (a->args[first] == b->args[first])
            first++;
        a = a->args[first];
        b = b->args[first];
    }
    *one = a;
    *other = b;
}

int term_compare(const struct term *a, const struct term *b)
{
    term_first_difference(&a, &b);
    if (term_kind(a) != term_kind(b))
        return term_kind(a) < term_kind(b) ? -1 : 1;
    int by_name = strcmp(a->symbol->name, b->symbol->name);
    return by_name ? by_name : (term_arity(a) > term_arity(b)) - (term_arity(a) < term_arity(b));
}

static int compare_entries(const void *a, const void *b)
{
    return term_compare(*(const struct term *const *)a, *(const struct term *const *)b);
}

void term_sort(const struct term **items, size_t count)
{
    if (count > 1)
        qsort((void *)items, count, sizeof *items, compare_entries);
}

void term_conjuncts(const struct term *goal, term_vector *out)
{
    if (term_kind(goal) != SYMBOL_AND) {
        vector_push(out, goal);
        return;
    }
    term_vector waiting = {0};
    vector_push(&waiting, goal);
    while (waiting.count) {
        goal = vector_pop(&waiting);
        if (term_kind(goal) != SYMBOL_AND)
            vector_push(out, goal);
        for (size_t i = term_kind(goal) == SYMBOL_AND ? term_arity(goal) : 0; i-- > 0;)
            vector_push(&waiting, goal->args[i]);
    }
    vector_free(&waiting);
}
