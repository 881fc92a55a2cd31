#include "theory/inclusions/inclusions.h"

#include "teach/exercises/draft.h"
#include "term/walk.h"

static bool is_flat(const struct term *term)
{
    for (size_t i = 0; i < term_arity(term); i++)
        if (!term_is_variable(term->args[i]))
            return false;
    return !term_is_variable(term);
}

/* The rules see into no other constraint, so a table that leaves one has not judged it. */
static bool is_flat_constraint(const struct term *constraint)
{
    enum symbol_kind kind = term_kind(constraint);
    if (kind == SYMBOL_EQUAL)
        return term_is_variable(constraint->args[0]) && is_flat(constraint->args[1]);
    return is_flat(constraint) ||
           (kind != SYMBOL_INCLUDED && kind != SYMBOL_MEETS && !is_nonempty_constraint(constraint));
}

static bool is_known_nonempty(struct engine *engine, const struct term *set)
{
    EACH_ITEM_WITH (id, &engine->state, 0, set)
        if (is_nonempty_constraint(state_term(&engine->state, id))) {
            engine_rest_on(engine, id);
            return true;
        }
    return false;
}

/* One set, or each of a sequence. */
static bool are_known_nonempty(struct engine *engine, const struct term *const *args)
{
    if (term_kind(args[0]) != SYMBOL_SEQUENCE)
        return is_known_nonempty(engine, args[0]);
    for (size_t i = 0; i < term_arity(args[0]); i++)
        if (!is_known_nonempty(engine, args[0]->args[i]))
            return false;
    return true;
}

/* From the store as it is, so that a changed table gives a changed answer. */
static void read_store(struct engine *engine, solution_reader *read, struct answer *answer)
{
    struct flat_system system = {0};
    flat_add_state(&system, engine);
    struct bit_row *above = flat_rows(&system, &system.inclusions);
    uint64_t *empty = mask_new(system.sets.count);
    for (uint32_t set = 0; set < system.sets.count && sets_may_be_empty(engine->table); set++)
        mask_flip(empty, set);
    for (size_t i = 0; i < system.nonempty.count; i++)
        if (mask_has(empty, system.nonempty.at[i].left))
            mask_flip(empty, system.nonempty.at[i].left);
    read(engine->task, &system, above, empty, answer);
    free(empty);
    bit_rows_free(above, system.sets.count);
    flat_free(&system);
}

static void read_answer(struct engine *engine, struct answer *answer)
{
    read_store(engine, prefixes_read, answer);
}

static void find_witness(struct engine *engine, struct answer *answer)
{
    read_store(engine, witness_read, answer);
}

static bool has_nonempty(const struct problem *problem)
{
    for (size_t i = 0; i < problem->constraints.count; i++)
        if (is_nonempty_constraint(problem->constraints.at[i]))
            return true;
    return false;
}

static bool is_spelled_as_set(const struct problem *problem)
{
    return problem->spells_empty &&
           strcmp(problem->naming.syntax->empty[NOTATION_ASCII], "{}") == 0;
}

static bool has_nil(struct terms *terms, const struct problem *problem)
{
    term_vector subterms = {0};
    bool found = false;
    if (problem_uses(problem, term_nil(terms)->symbol, NULL))
        term_subterms(terms, problem->constraints.at, problem->constraints.count, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        for (size_t k = 0;
             !kind_is_aggregate(term_kind(subterms.at[i])) && k < term_arity(subterms.at[i]); k++)
            found |= term_kind(subterms.at[i]->args[k]) == SYMBOL_NIL;
    vector_free(&subterms);
    return found;
}

static bool is_number(const struct term *term)
{
    return name_is_numeral(term->symbol->name, strlen(term->symbol->name));
}

/* 3 >= 2 is far more likely a comparison than an inclusion, unless the calculus is named. */
static bool check_numbers(struct task *task, const struct problem *problem,
                          struct diagnostic *error)
{
    bool is_meant = task->options.calculus || task->options.rules || task->problem.calculus ||
                    strstr(problem->source->text, "⊆") || strstr(problem->source->text, "⊇");
    for (size_t i = 0; !is_meant && i < problem->constraints.count; i++) {
        const struct term *const *sides = problem->constraints.at[i]->args;
        if (term_kind(problem->constraints.at[i]) != SYMBOL_INCLUDED)
            continue;
        if (is_number(sides[0]) && is_number(sides[1])) {
            diagnose(error, problem->source, problem->offsets.at[i],
                     "this compares two numbers, and unistep has no arithmetic");
            return diagnose_hint(error,
                                 "<= and >= are inclusions between sets of trees; if that is "
                                 "meant, write ⊆ or use --calculus ines");
        }
        if (is_number(sides[0]) || is_number(sides[1]))
            notes_add(&task->problem.notes, "<= and >= are inclusions between sets of trees. They "
                                            "do not compare numbers.");
    }
    return true;
}

static bool prepare(struct task *task, struct problem *problem, struct diagnostic *error)
{
    struct symbol *empty = symbol_intern(task->terms, SYMBOL_PLAIN, "empty", 5, 0);
    if (problem_uses(problem, empty, NULL)) {
        empty->quoted = true;
        notes_add(&task->problem.notes, "In a problem, `empty` is a constant like any other and "
                                        "not the empty set. It is printed as 'empty'.");
    }
    if (has_nil(task->terms, problem))
        notes_add(&task->problem.notes,
                  "Here %s is one tree, and not the empty set. That is written ∅ or {}, in the "
                  "calculi inclusions and inclusions-finite.",
                  problem->naming.syntax->empty[NOTATION_UNICODE]);
    if (!sets_may_be_empty(task->table) && has_nonempty(problem))
        notes_add(&task->problem.notes,
                  "No set is empty in this calculus, so `nonempty` always holds. "
                  "With --calculus inclusions%s a set may be empty.",
                  trees_are_finite(task->table) ? "-finite" : "");
    return check_numbers(task, problem, error);
}

/* Has the problem an inclusion, a `meets` or a `nonempty`? */
static bool inclusions_are_asked_for(struct terms *terms, const struct problem *problem)
{
    return problem_uses(problem, symbol_builtin(terms, SYMBOL_INCLUDED, 2), NULL) ||
           problem_uses(problem, symbol_builtin(terms, SYMBOL_MEETS, 2), NULL) ||
           has_nonempty(problem);
}

/* Does it also speak of the empty set? */
static bool empty_sets_are_asked_for(struct terms *terms, const struct problem *problem)
{
    return inclusions_are_asked_for(terms, problem) && is_spelled_as_set(problem) &&
           has_nil(terms, problem);
}

static const struct primitive primitives[] = {
    {"flat", 1, .is = is_flat, .phrase = "{1} has just one symbol",
     .denial = "{1} does not have just one symbol"},
    {"known_nonempty", 1, .test = are_known_nonempty, .reads_state = true, .needs_index = true,
     .phrase = "each of {1} is known to be nonempty",
     .denial = "not each of {1} is known to be nonempty"},
    {0},
};

/* clang-format off */
static const char *const productions[PRODUCTION_NAMES] = {
    ['I'] = ("X<#> <= Y<#>;Z<#> <= <U>;<V> <= <u>;<V> <= <u>;<u> <= <V>;<u> <= <u>;<V> = <u>;"
            "<V> meets <u>"),
    ['u'] = "<c>;g(<l>);g(<V>);f(<l>, <l>)",
    ['i'] = "<I>;<I>;nonempty(<t>);<u> = <V>;<V> = <V>;<V> meets <V>",
};
/* clang-format on */

static const struct draft_grammar grammars[] = {
    {productions, .constraint = SYMBOL_MEETS, .rank = 30, .plain = 'I', .varied = 'i', .size = 7},
    {0},
};

static const struct theory theory = {
    .name = "inclusions",
    .drawings = inclusions_drawings,
    .marking = &inclusions_marking,
    .grammars = grammars,
    .primitives = {primitives, names_primitives, cycles_primitives},
    .prepare = prepare,
    .free_engine_data = names_free,
    .as_written = names_written_out,
    .can_settle = is_flat_constraint,
    .read_answer = read_answer,
    .find_witness = find_witness,
    .shortcut = inclusions_shortcut};

const struct family inclusions_family = {
    .chapter = 60,
    .theories = (const struct theory *const[]){&theory, NULL},
    .calculi =
        (const char *const[]){"ines", "ines-finite", "inclusions", "inclusions-finite", NULL},
    .candidates = (const struct candidate[]){{"inclusions", empty_sets_are_asked_for, 30},
                                             {"ines", inclusions_are_asked_for, 40},
                                             {0}},
};
