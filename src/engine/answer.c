#include "engine/answer.h"

#include <string.h>

#include "base/limits.h"
#include "term/walk.h"

enum { FEW_VARIABLES = 16 };

void answer_free(struct answer *answer)
{
    vector_free(&answer->variables);
    vector_free(&answer->bindings);
    vector_free(&answer->constraints);
    vector_free(&answer->witness);
    *answer = (struct answer){0};
}

void answer_copy(struct answer *copy, const struct answer *answer)
{
    *copy = (struct answer){.has_witness = answer->has_witness, .withheld = answer->withheld};
    vector_append(&copy->variables, &answer->variables);
    vector_append(&copy->bindings, &answer->bindings);
    vector_append(&copy->constraints, &answer->constraints);
    vector_append(&copy->witness, &answer->witness);
}

void bindings_to_map(const binding_vector *bindings, struct term_map *map)
{
    for (size_t i = 0; i < bindings->count; i++)
        term_map_put(map, bindings->at[i].variable, bindings->at[i].value);
}

void bindings_to_equations(struct terms *terms, const binding_vector *bindings, term_vector *out)
{
    for (size_t i = 0; i < bindings->count; i++)
        vector_push(
            out, term_pair(terms, SYMBOL_EQUAL, bindings->at[i].variable, bindings->at[i].value));
}

static void take_binding(struct term_map *values, const struct term *variable,
                         struct answer *answer)
{
    struct term_entry *entry = term_map_find(values, variable);
    if (entry && entry->term) {
        vector_push(&answer->bindings, (struct binding){variable, entry->term});
        entry->term = NULL;
    }
}

/* Drops the bindings that the Bloom filters show to be unreachable: a cheap first pass. */
static void drop_unreachable(struct answer *answer)
{
    uint64_t near = 0, before;
    binding_vector *bindings = &answer->bindings;
    for (size_t i = 0; i < answer->variables.count; i++)
        near |= answer->variables.at[i]->variables;
    for (size_t i = 0; i < answer->constraints.count; i++)
        near |= answer->constraints.at[i]->variables;
    do {
        before = near;
        for (size_t i = 0; i < bindings->count; i++)
            near |=
                bindings->at[i].variable->variables & near ? bindings->at[i].value->variables : 0;
    } while (near != before);
    size_t kept = 0;
    for (size_t i = 0; i < bindings->count; i++)
        if (bindings->at[i].variable->variables & near)
            bindings->at[kept++] = bindings->at[i];
    bindings->count = kept;
}

/* For a few variables, searching beats a map. False if other variables are bound too. */
static bool order_few(struct answer *answer)
{
    struct binding *bindings = answer->bindings.at;
    size_t placed = 0, count = answer->bindings.count;
    for (size_t i = 0; i < answer->variables.count && placed < count; i++) {
        size_t at = count;
        while (at > placed && bindings[at - 1].variable != answer->variables.at[i])
            at--;
        if (at == placed)
            continue;
        struct binding found = bindings[at - 1];
        bindings[at - 1] = bindings[placed];
        bindings[placed++] = found;
    }
    return placed == count;
}

void answer_order_bindings(struct terms *terms, struct answer *answer)
{
    if (answer->variables.count <= FEW_VARIABLES) {
        drop_unreachable(answer);
        if (order_few(answer))
            return;
    }
    struct term_map values = {0};
    size_t all = answer->bindings.count;
    bindings_to_map(&answer->bindings, &values);
    answer->bindings.count = 0;
    for (size_t i = 0; i < answer->variables.count; i++)
        take_binding(&values, answer->variables.at[i], answer);
    term_vector roots = {0}, reached = {0};
    for (size_t i = 0; answer->bindings.count < all && i < answer->constraints.count; i++)
        vector_push(&roots, answer->constraints.at[i]);
    for (size_t done = 0;
         answer->bindings.count < all && (roots.count || done < answer->bindings.count);) {
        while (done < answer->bindings.count)
            vector_push(&roots, answer->bindings.at[done++].value);
        term_variables(terms, roots.at, roots.count, &reached);
        for (size_t i = 0; i < reached.count; i++)
            take_binding(&values, reached.at[i], answer);
        roots.count = reached.count = 0;
    }
    vector_free(&roots);
    vector_free(&reached);
    term_map_free(&values);
}

void answer_from_equations(struct engine *engine, struct answer *answer)
{
    struct term_map seen = {0};
    EACH_CONSTRAINT (id, engine) {
        const struct term *term = state_term(&engine->state, id);
        if (term_is_binding(term))
            vector_push(&answer->bindings, (struct binding){term->args[0], term->args[1]});
        else if (term_map_add(&seen, term))
            vector_push(&answer->constraints, term);
    }
    term_map_free(&seen);
    answer_order_bindings(engine->terms, answer);
}

const struct term *answer_value(struct engine *engine, const struct term *term)
{
    struct term_map values = {0};
    EACH_STATE_ITEM (id, engine) {
        const struct term *equation = state_term(&engine->state, id);
        if (term_is_binding(equation))
            term_map_put(&values, equation->args[0], equation->args[1]);
    }
    term = term_substitute(engine->terms, term, &values);
    term_map_free(&values);
    return term;
}

static void list_variables(struct engine *engine, struct answer *answer)
{
    vector_append(&answer->variables, engine->variables);
    const term_vector *givens = &engine->state.givens;
    if (givens->count == engine->first_givens)
        return;
    term_vector added = {0};
    struct term_map known = {0};
    for (size_t i = 0; i < answer->variables.count; i++)
        term_map_add(&known, answer->variables.at[i]);
    term_variables(engine->terms, vector_from(givens, engine->first_givens),
                   givens->count - engine->first_givens, &added);
    for (size_t i = 0; i < added.count; i++)
        if (!term_number_of(added.at[i]) && term_map_add(&known, added.at[i]))
            vector_push(&answer->variables, added.at[i]);
    vector_free(&added);
    term_map_free(&known);
}

void answer_read_raw(struct engine *engine, struct answer *answer)
{
    answer->variables.count = answer->bindings.count = answer->constraints.count = 0;
    answer->witness.count = 0;
    answer->has_witness = answer->withheld = false;
    list_variables(engine, answer);
    const struct theory *theory = engine->table->theory;
    (theory->read_answer ? theory->read_answer : answer_from_equations)(engine, answer);
}

/* All the answer's terms in one array: variable, value, ..., then the constraints. */
static void spread(const struct answer *answer, term_vector *all)
{
    for (size_t i = 0; i < answer->bindings.count; i++) {
        vector_push(all, answer->bindings.at[i].variable);
        vector_push(all, answer->bindings.at[i].value);
    }
    vector_append(all, &answer->constraints);
}

static void gather(struct answer *answer, const term_vector *all)
{
    size_t bindings = 2 * answer->bindings.count;
    for (size_t i = 0; i < all->count; i++)
        *(i >= bindings ? &answer->constraints.at[i - bindings]
          : i % 2       ? &answer->bindings.at[i / 2].value
                        : &answer->bindings.at[i / 2].variable) = all->at[i];
}

struct numbering {
    struct terms *terms;
    struct term_map own; /* the problem's variables, whose names are taken */
    size_t last;
    struct term_map *kept; /* if set, nothing is renumbered: it gets each variable by its number */
};

static const struct term *next_numbered(struct numbering *numbering)
{
    const struct term *variable;
    do
        variable = term_numbered(numbering->terms, ++numbering->last);
    while (term_map_find(&numbering->own, variable));
    return variable;
}

static void renumber(struct numbering *numbering, struct answer *answer)
{
    term_vector all = {0}, variables = {0};
    struct term_map renaming = {0};
    spread(answer, &all);
    size_t witness = all.count;
    for (size_t i = 0; i < answer->witness.count; i++) {
        vector_push(&all, answer->witness.at[i].variable);
        vector_push(&all, answer->witness.at[i].value);
    }
    term_variables(numbering->terms, all.at, all.count, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        if (term_map_find(&numbering->own, variables.at[i]))
            continue;
        const struct term *renamed = next_numbered(numbering);
        if (numbering->kept)
            term_map_put(numbering->kept, renamed, variables.at[i]);
        else if (renamed != variables.at[i])
            term_map_put(&renaming, variables.at[i], renamed);
    }
    for (size_t i = 0; numbering->kept && i < variables.count; i++)
        term_map_add(&numbering->own, variables.at[i]);
    term_substitute_all(numbering->terms, all.at, all.count, &renaming);
    for (size_t i = 0; i < answer->witness.count; i++)
        answer->witness.at[i] =
            (struct binding){all.at[witness + 2 * i], all.at[witness + 2 * i + 1]};
    all.count = witness;
    gather(answer, &all);
    vector_free(&all);
    vector_free(&variables);
    term_map_free(&renaming);
}

/* Each compound term that stands in two places gets a name, a variable bound to it if possible. */
static void name_shared(struct numbering *numbering, const term_vector *subterms,
                        binding_vector *bindings, term_vector *constraints)
{
    struct term_map uses = {0}, names = {0}, shown = {0}, full = {0};
    term_vector args = {0};
    size_t own_bindings = bindings->count;
    for (size_t i = 0; i < subterms->count; i++)
        for (size_t k = 0; k < term_arity(subterms->at[i]); k++)
            term_map_entry(&uses, subterms->at[i]->args[k])->number++;
    for (size_t i = own_bindings; i-- > 0;)
        term_map_put(&names, bindings->at[i].value, bindings->at[i].variable);
    for (size_t i = 0; i < subterms->count; i++) {
        const struct term *term = subterms->at[i], *name = term_map_get(&names, term);
        args.count = 0;
        for (size_t k = 0; k < term_arity(term); k++)
            vector_push(&args, term_map_get(&shown, term->args[k]));
        const struct term *written = term_make(numbering->terms, term->symbol, args.at);
        if (!name && term_arity(term) && term_map_number(&uses, term) > 1) {
            name = next_numbered(numbering);
            vector_push(bindings, (struct binding){name, written});
        }
        term_map_put(&full, term, written);
        term_map_put(&shown, term, name && term_arity(term) ? name : written);
    }
    for (size_t i = 0; i < own_bindings; i++) {
        struct binding *binding = &bindings->at[i];
        bool defines = term_map_get(&names, binding->value) == binding->variable;
        binding->value = term_map_get(defines ? &full : &shown, binding->value);
    }
    for (size_t i = 0; i < constraints->count; i++)
        constraints->at[i] = term_map_get(&full, constraints->at[i]);
    vector_free(&args);
    term_map_free(&uses);
    term_map_free(&names);
    term_map_free(&shown);
    term_map_free(&full);
}

/* An answer is left whole unless writing it out would take far more room than it does shared. */
static void share_if_large(struct task *task, struct numbering *numbering, binding_vector *bindings,
                           term_vector *constraints)
{
    term_vector roots = {0}, subterms = {0};
    double size = 0, shared_size = 0;
    for (size_t i = 0; i < bindings->count + constraints->count; i++) {
        vector_push(&roots, i < bindings->count ? bindings->at[i].value
                                                : constraints->at[i - bindings->count]);
        size += roots.at[i]->size;
    }
    if (size > LIMIT_PLAIN_ANSWER_SYMBOLS)
        term_subterms(task->terms, roots.at, roots.count, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        shared_size += (double)term_arity(subterms.at[i]);
    if (subterms.count && size > 4 * (shared_size + (double)roots.count)) {
        name_shared(numbering, &subterms, bindings, constraints);
        notes_add(&task->problem.notes, "An answer of more than 10,000 symbols is printed with its "
                                        "shared parts named.");
    }
    vector_free(&roots);
    vector_free(&subterms);
}

static bool is_small_and_ground(const struct answer *answer)
{
    double size = 0;
    for (size_t i = 0; i < answer->bindings.count; i++) {
        if (answer->bindings.at[i].value->variables)
            return false;
        size += answer->bindings.at[i].value->size;
    }
    return !answer->constraints.count && !answer->has_witness && size <= LIMIT_PLAIN_ANSWER_SYMBOLS;
}

static void name_variables(struct task *task, struct term_map *kept, struct answer *answer)
{
    if (is_small_and_ground(answer))
        return;
    struct numbering numbering = {.terms = task->terms, .kept = kept};
    for (size_t i = 0; i < answer->variables.count; i++)
        term_map_add(&numbering.own, answer->variables.at[i]);
    renumber(&numbering, answer);
    share_if_large(task, &numbering, &answer->bindings, &answer->constraints);
    share_if_large(task, &numbering, &answer->witness, &(term_vector){0});
    term_map_free(&numbering.own);
}

static void finish(struct task *task, struct term_map *kept, struct answer *answer)
{
    if (task->table->theory->present)
        task->table->theory->present(task, answer);
    name_variables(task, kept, answer);
}

void answer_read_as_left(struct engine *engine, struct answer *answer)
{
    answer_read_raw(engine, answer);
    name_variables(engine->task, NULL, answer);
}

void answer_finish(struct task *task, struct answer *answer)
{
    finish(task, NULL, answer);
}

static void read_whole(struct engine *engine, bool with_witness, struct term_map *kept,
                       struct answer *answer)
{
    answer_read_raw(engine, answer);
    if (with_witness && engine->table->theory->find_witness)
        engine->table->theory->find_witness(engine, answer);
    finish(engine->task, kept, answer);
}

void answer_read(struct engine *engine, bool with_witness, struct answer *answer)
{
    read_whole(engine, with_witness, NULL, answer);
}

void answer_read_shown(struct engine *engine, bool with_witness, struct answer *answer)
{
    struct term_map kept = {0};
    read_whole(engine, with_witness, &kept, answer);
    term_map_free(&kept);
}

void answer_shown_names(struct engine *engine, void *map)
{
    struct answer answer = {0};
    read_whole(engine, false, map, &answer);
    answer_free(&answer);
}

static json_t *term_to_json(struct buffer *text, const struct term *term)
{
    buffer_truncate(text, 0);
    print_term(text, term, NULL);
    return json_stringn_nocheck(buffer_string(text), text->length);
}

json_t *bindings_to_json(const binding_vector *bindings)
{
    struct buffer text = {0};
    json_t *object = json_object();
    for (size_t i = 0; i < bindings->count; i++) {
        buffer_truncate(&text, 0);
        print_value(&text, bindings->at[i], NULL);
        json_object_set_new_nocheck(object, bindings->at[i].variable->symbol->name,
                                    json_stringn_nocheck(buffer_string(&text), text.length));
    }
    buffer_free(&text);
    return object;
}

json_t *answer_to_json(const struct answer *answer)
{
    struct buffer text = {0};
    json_t *object = json_object(), *constraints = json_array();
    for (size_t i = 0; i < answer->constraints.count; i++)
        json_array_append_new(constraints, term_to_json(&text, answer->constraints.at[i]));
    json_object_set_new(object, "bindings", bindings_to_json(&answer->bindings));
    json_object_set_new(object, "constraints", constraints);
    if (answer->has_witness)
        json_object_set_new(object, "witness", bindings_to_json(&answer->witness));
    buffer_free(&text);
    return object;
}
