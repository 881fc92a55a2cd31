#include "teach/audit/model.h"

#include "base/memory.h"
#include "teach/marking/form.h"
#include "term/walk.h"

/* These bound the depth of every recursion here. */
enum { LARGEST_TERM = 60, WIDEST_TERM = 8, MOST_EQUATIONS = 64 };

/* A pattern that is to equal a normal term. */
struct goal {
    const struct term *pattern, *value;
    const struct goal *next;
};

struct quest {
    struct model *model;
    binding_vector *bindings;
    bool (*found)(struct quest *quest); /* true ends the quest */

    /* For the class of a term. */
    const struct term *result, *smaller;
    term_vector members;
    struct term_map is_member;

    /* For a system. */
    const term_vector *equations;
    uint64_t done;
};

/* NOLINTBEGIN(misc-no-recursion) */
static const struct term *bound_to(const binding_vector *bindings, const struct term *variable)
{
    for (size_t i = 0; i < bindings->count; i++)
        if (bindings->at[i].variable == variable)
            return bindings->at[i].value;
    return NULL;
}

static const struct term *first_unbound(const binding_vector *bindings, const struct term *term)
{
    const struct term *found = term_is_variable(term) && !bound_to(bindings, term) ? term : NULL;
    for (size_t i = 0; !found && term->variables && i < term_arity(term); i++)
        found = first_unbound(bindings, term->args[i]);
    return found;
}

static double size_under(const binding_vector *bindings, const struct term *term)
{
    double size = term_is_variable(term) ? bound_to(bindings, term)->size : 1;
    for (size_t i = 0; i < term_arity(term); i++)
        size += size_under(bindings, term->args[i]);
    return size;
}

static bool may_go_on(struct model *model, const struct term *term)
{
    model->gave_up |= ++*model->work > model->most_work || term->size > LARGEST_TERM ||
                      term_arity(term) > WIDEST_TERM;
    return !model->gave_up;
}

static bool match(struct quest *quest, const struct goal *goal);

static bool match_arguments(struct quest *quest, const struct term *pattern,
                            const struct term *term, const struct goal *next)
{
    struct goal goals[WIDEST_TERM];
    if (pattern->symbol != term->symbol)
        return false;
    for (size_t i = term_arity(term); i-- > 0; next = &goals[i])
        goals[i] = (struct goal){pattern->args[i], term->args[i], next};
    return match(quest, next);
}

static bool match(struct quest *quest, const struct goal *goal)
{
    struct model *model = quest->model;
    if (!goal)
        return quest->found(quest);
    if (!may_go_on(model, goal->pattern))
        return false;
    if (!first_unbound(quest->bindings, goal->pattern))
        return model_value(model, goal->pattern, quest->bindings) == goal->value &&
               match(quest, goal->next);
    if (term_is_variable(goal->pattern)) {
        vector_push(quest->bindings, (struct binding){goal->pattern, goal->value});
        bool found = match(quest, goal->next);
        quest->bindings->count--;
        return found;
    }
    const struct term *variants = term_map_get(&model->variants, goal->value);
    for (size_t i = 0; variants && i < term_arity(variants); i++)
        if (match_arguments(quest, goal->pattern, variants->args[i], goal->next))
            return true;
    return false;
}

static const struct term *with_normal_arguments(struct model *model, const struct term *term,
                                                const binding_vector *bindings)
{
    const struct term *args[WIDEST_TERM];
    if (term_is_variable(term))
        return bound_to(bindings, term);
    if (!may_go_on(model, term))
        return term;
    for (size_t i = 0; i < term_arity(term); i++)
        args[i] = model_value(model, term->args[i], bindings);
    return term_make(model->terms, term->symbol, args);
}

/* An axiom has matched a member of the class. */
static bool take_rewritten(struct quest *quest)
{
    double size = quest->members.at[0]->size;
    if (size_under(quest->bindings, quest->result) > size)
        return false;
    const struct term *term = with_normal_arguments(quest->model, quest->result, quest->bindings);
    if (term->size < size || term_map_find(&quest->model->normal, term))
        quest->smaller = term;
    else
        term_map_index(&quest->is_member, &quest->members, term);
    return quest->smaller != NULL;
}

/* The term has normal arguments. */
static const struct term *normal_form(struct model *model, const struct term *term)
{
    const struct term *normal = term_map_get(&model->normal, term);
    if (normal || !may_go_on(model, term))
        return normal ? normal : term;
    binding_vector bindings = {0};
    struct quest quest = {.model = model, .bindings = &bindings, .found = take_rewritten};
    term_map_index(&quest.is_member, &quest.members, term);
    for (size_t i = 0; i < quest.members.count && !quest.smaller; i++)
        for (size_t k = 0; k < model->rewrites.count && !quest.smaller; k++) {
            quest.result = model->rewrites.at[k]->args[1];
            match_arguments(&quest, model->rewrites.at[k]->args[0], quest.members.at[i], NULL);
        }
    normal = quest.smaller ? normal_form(model, quest.smaller) : term;
    for (size_t i = 0; !model->gave_up && i < quest.members.count; i++)
        term_map_put(&model->normal, quest.members.at[i], normal);
    if (!model->gave_up && !quest.smaller)
        term_map_put(&model->variants, term,
                     term_sequence(model->terms, quest.members.count, quest.members.at));
    vector_free(&bindings);
    vector_free(&quest.members);
    term_map_free(&quest.is_member);
    return normal;
}

const struct term *model_value(struct model *model, const struct term *term,
                               const binding_vector *bindings)
{
    if (term_is_variable(term))
        return bound_to(bindings, term);
    const struct term *known = term->variables ? NULL : term_map_get(&model->normal, term);
    if (known)
        return known;
    term = with_normal_arguments(model, term, bindings);
    return model->gave_up ? term : normal_form(model, term);
}

static bool guess(struct quest *quest, const struct term *variable)
{
    for (size_t i = 0; i < quest->model->guesses.count; i++)
        if (match(quest, &(struct goal){variable, quest->model->guesses.at[i], NULL}))
            return true;
    return false;
}

/* An equation with a ground side is a matching problem. Matching may miss a solution under which
 * the pattern collapses, so it is enough only for axioms that rearrange. */
static bool solve_rest(struct quest *quest)
{
    const struct term *open = NULL;
    for (size_t i = 0; i < 2 * quest->equations->count; i++) {
        const struct term *const *sides = quest->equations->at[i / 2]->args;
        uint64_t bit = (uint64_t)1 << i / 2;
        if (quest->done & bit || (open = first_unbound(quest->bindings, sides[i % 2])) != NULL)
            continue;
        const struct term *pattern = sides[1 - i % 2];
        quest->done |= bit;
        bool found = match(
            quest, &(struct goal){pattern, model_value(quest->model, sides[i % 2], quest->bindings),
                                  NULL});
        quest->done &= ~bit;
        open = first_unbound(quest->bindings, pattern);
        if (found || quest->model->is_exact || !open || open == pattern)
            return found;
        break;
    }
    return !open || guess(quest, open);
}
/* NOLINTEND(misc-no-recursion) */

bool model_satisfies(struct model *model, const term_vector *equations, binding_vector *bindings)
{
    model->gave_up |= equations->count > MOST_EQUATIONS;
    for (size_t i = 0; i < equations->count; i++)
        may_go_on(model, equations->at[i]);
    return !model->gave_up &&
           solve_rest(&(struct quest){
               .model = model, .bindings = bindings, .found = solve_rest, .equations = equations});
}

static const struct term *as_variable(void *terms, const struct term *term)
{
    return term_kind(term) == SYMBOL_META ? term_variable(terms, term->symbol->name) : term;
}

static void add_axiom(struct model *model, const struct term *axiom)
{
    struct terms *terms = model->terms;
    term_vector variables = {0};
    term_variables(terms, &axiom, 1, &variables);
    model->is_exact &= axiom->args[0]->size == axiom->args[1]->size;
    for (size_t side = 0; side < 2; side++) {
        const struct term *from = axiom->args[side], *to = axiom->args[1 - side];
        bool is_usable = !term_is_variable(from);
        for (size_t i = 0; i < variables.count; i++) {
            const struct term *variable = variables.at[i];
            const struct term *larger = term_sequence(terms, 1, &variable);
            is_usable &= term_contains(terms, from, variable);
            model->is_exact &= term_replace(terms, from, variable, larger)->size ==
                               term_replace(terms, to, variable, larger)->size;
        }
        if (is_usable)
            vector_push(&model->rewrites, term_pair(terms, SYMBOL_EQUAL, from, to));
    }
    vector_free(&variables);
}

struct model *model_new(const struct table *table, struct terms *terms, size_t *work)
{
    struct model *model = allocate(1, sizeof *model);
    *model = (struct model){.terms = terms_new(), .is_exact = true};
    model->work = work;
    model->terms->syntax = table->syntax;
    for (size_t i = 0; i < table->axioms.count; i++)
        add_axiom(model,
                  term_rebuild(model->terms, term_copy(model->terms, terms, table->axioms.at[i]),
                               as_variable, model->terms));
    return model;
}

void model_free(struct model *model)
{
    if (!model)
        return;
    terms_free(model->terms);
    vector_free(&model->rewrites);
    vector_free(&model->guesses);
    term_map_free(&model->normal);
    term_map_free(&model->variants);
    free(model);
}
