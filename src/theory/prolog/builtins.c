/* Running a built-in, and what all of them use. */
#include "theory/prolog/builtins.h"

#include "term/walk.h"
#include "text/sentence.h"

const struct builtin *const builtin_lists[] = {arithmetic_builtins, term_builtins, atom_builtins,
                                               output_builtins, NULL};

bool call_unify(struct call *call, const struct term *left, const struct term *right)
{
    call->left = left;
    call->right = right;
    return true;
}

bool call_error(struct call *call, const char *template, const struct term *culprit)
{
    struct text why = {0};
    text_say(&why, template, culprit);
    call->error = call->error ? call->error : term_meta(call->terms, text_string(&why));
    text_free(&why);
    return false;
}

bool call_needs(struct call *call, const char *what, const struct term *culprit)
{
    struct buffer template = {0};
    buffer_format(&template,
                  term_is_variable(culprit)
                      ? "{1} has no value yet, where %s is needed (an instantiation error)"
                      : "{1} is not %s (a type error)",
                  what);
    call_error(call, buffer_string(&template), culprit);
    buffer_free(&template);
    return false;
}

bool call_integer(struct call *call, const struct term *term, int64_t *value)
{
    if (prolog_type_of(term) != PROLOG_INTEGER)
        return call_needs(call, "an integer", term);
    return prolog_as_integer(term, value) || call_error(call, "{1} does not fit in 64 bits", term);
}

bool call_list(struct call *call, const struct term *term, term_vector *items)
{
    const struct term *tail = term_tail(term, SYMBOL_LIST, NULL);
    if (term_kind(tail) != SYMBOL_NIL)
        return call_needs(call, "a list", term_is_variable(tail) ? tail : term);
    term_tail(term, SYMBOL_LIST, items);
    return true;
}

const struct term *call_new_variable(struct call *call)
{
    return term_numbered(call->terms, ++call->numbered);
}

const struct term *list_of(struct terms *terms, term_vector *items)
{
    const struct term *list =
        term_aggregate(terms, SYMBOL_LIST, items->count, items->at, term_nil(terms));
    vector_free(items);
    return list;
}

const struct term *renamed_copy(struct terms *terms, const struct term *term, size_t *numbered)
{
    if (!term->variables)
        return term;
    term_vector variables = {0};
    struct term_map renaming = {0};
    term_variables(terms, &term, 1, &variables);
    for (size_t i = 0; i < variables.count; i++)
        term_map_put(&renaming, variables.at[i], term_numbered(terms, ++*numbered));
    term = term_substitute(terms, term, &renaming);
    vector_free(&variables);
    term_map_free(&renaming);
    return term;
}

static const struct term *wrapped(struct terms *terms, const char *name, const struct term *term)
{
    return term_make(terms, symbol_plain(terms, name, 1), &term);
}

static const struct term *run(struct machine *machine, const struct builtin *builtin,
                              const struct term *goal)
{
    struct terms *terms = machine->terms;
    struct call call = {
        machine, terms, goal, goal->args, builtin->variant, machine->engine->state.numbered, goal};
    bool holds = !builtin->takes_cycles && machine_has_cycle(machine, goal)
                     ? call_error(&call, "unistep does not run it on an infinite tree", goal)
                     : builtin->run(&call);
    const struct term *outcome =
        call.error  ? wrapped(terms, "error", call.error)
        : !holds    ? wrapped(terms, "fails", call.test)
        : call.left ? term_pair(terms, SYMBOL_EQUAL, call.left, call.right)
        : call.output.length
            ? wrapped(terms, "writes", prolog_string(terms, call.output.bytes, call.output.length))
            : wrapped(terms, "holds", call.test);
    terms->work += WORK_TO_PRINT * call.output.length / 2;
    buffer_free(&call.output);
    return outcome;
}

const struct term *builtin_outcome(struct engine *engine, const struct term *goal)
{
    struct machine *machine = machine_of(engine);
    const struct meaning *meaning = program_meaning(engine->task, goal->symbol);
    if (meaning->kind != MEANS_BUILTIN)
        return NULL;
    if (machine->evaluated != goal) {
        machine->outcome = run(machine, meaning->builtin, goal);
        machine->evaluated = goal;
    }
    return machine->outcome;
}
