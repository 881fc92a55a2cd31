/* Directives. None is run as a goal: where one might change the answers, there is no verdict. */
#include <string.h>

#include "base/memory.h"
#include "text/sentence.h"
#include "theory/prolog/program.h"

enum { MOST_DIRECTIVE_NOTES = 10 };

static const char may_lack_clauses[] = "its clauses may come from a directive that was not run";

static bool is_among(const struct term *term, const char *names)
{
    const char *name = term->symbol->name;
    size_t length = strlen(name);
    for (const char *at = names; *at; at += strspn(at, " ")) {
        size_t span = strcspn(at, " ");
        if (span == length && memcmp(at, name, length) == 0)
            return true;
        at += span;
    }
    return false;
}

/* Appends the functors that a declaration such as (p/1, [q//0]) names. False if it has more. */
static bool list_declared(struct terms *terms, const struct term *declaration, term_vector *out)
{
    term_vector waiting = {0};
    bool is_plain = true;
    term_arguments(declaration, &waiting);
    while (waiting.count) {
        const struct term *term = vector_pop(&waiting);
        bool is_grammar = symbol_is(term->symbol, "//", 2);
        int64_t arity;
        if (symbol_is(term->symbol, ",", 2) || term_kind(term) == SYMBOL_LIST) {
            term_arguments(term, &waiting);
        } else if ((is_grammar || symbol_is(term->symbol, "/", 2)) &&
                   prolog_type_of(term->args[0]) == PROLOG_ATOM &&
                   prolog_as_integer(term->args[1], &arity) && arity >= 0 && arity < UINT16_MAX) {
            const char *name = prolog_name(term->args[0]->symbol);
            vector_push(out,
                        term_functor(terms, prolog_functor(terms, name, strlen(name),
                                                           (size_t)arity + (is_grammar ? 2 : 0))));
        } else {
            is_plain &= term_kind(term) == SYMBOL_NIL;
        }
    }
    vector_free(&waiting);
    return is_plain;
}

static void list_goals(const struct prolog_text *text, term_vector *goals)
{
    for (size_t i = 0; i < text->sentences.count; i++)
        if (text->sentences.at[i].role == PROLOG_DIRECTIVE && !text->sentences.at[i].is_done)
            goal_conjuncts(text->sentences.at[i].term, goals);
}

static void list_dynamic(struct terms *terms, const struct prolog_text *text, term_vector *out)
{
    term_vector goals = {0};
    list_goals(text, &goals);
    for (size_t i = 0; i < goals.count; i++)
        if (is_among(goals.at[i], "dynamic"))
            list_declared(terms, goals.at[i], out);
    vector_free(&goals);
}

void directives_list_dynamic(struct terms *terms, const struct prolog_text *text,
                             const struct term_map *library, struct term_map *replaced)
{
    term_vector declared = {0};
    list_dynamic(terms, text, &declared);
    for (size_t i = 0; i < declared.count; i++)
        if (term_map_find(library, declared.at[i]))
            term_map_add(replaced, declared.at[i]);
    vector_free(&declared);
}

/* Might one of the goals change a clause? Any name in a goal may be called, with any arity, and so
 * may any in a clause of that name. Uses up the goals. */
static bool may_change_clauses(struct task *task, term_vector *waiting)
{
    const struct problem *problem = &task->problem;
    struct term_map seen = {0}, bodies = {0};
    for (size_t i = 0; i < problem->clauses.count; i++) {
        const struct clause *clause = &problem->clauses.at[i];
        const struct term *name = term_constant(task->terms, clause->head->symbol->name);
        const struct term *earlier = term_map_get(&bodies, name);
        const struct term *parts[] = {clause->head, clause->body ? clause->body : name,
                                      earlier ? earlier : name};
        term_map_put(&bodies, name, term_sequence(task->terms, COUNT_OF(parts), parts));
    }
    bool changes = false;
    while (!changes && waiting->count) {
        const struct term *term = vector_pop(waiting);
        if (!term_map_add(&seen, term))
            continue;
        term_arguments(term, waiting);
        if (term_kind(term) != SYMBOL_PLAIN)
            continue;
        changes = is_among(term, "assert asserta assertz retract retractall abolish erase consult "
                                 "reconsult load_files ensure_loaded");
        const struct term *name = term_constant(task->terms, term->symbol->name);
        if (term_map_find(&bodies, name))
            vector_push(waiting, term_map_get(&bodies, name));
    }
    term_map_free(&seen);
    term_map_free(&bodies);
    return changes;
}

static void refuse_all(struct program *program, const term_vector *functors, const char *why)
{
    for (size_t i = 0; i < functors->count; i++) {
        struct meaning *meaning = program_entry(program, functors->at[i]->symbol->named);
        meaning->kind = MEANS_NOT_RUN;
        meaning->why_not = why;
    }
}

static bool loads(const struct term *goal)
{
    return is_among(goal, "use_module ensure_loaded consult include [|]");
}

/* True if nothing is left undone. */
static bool follow(struct task *task, const struct term *goal)
{
    struct program *program = task->data;
    const struct term *first = term_arity(goal) ? goal->args[0] : goal;
    if (loads(goal) && symbol_is(first->symbol, "library", 1)) {
        if (!is_among(first->args[0], "lists apply dif pairs aggregate ordsets yall"))
            program->why_no_failure = may_lack_clauses;
        return true;
    }
    if (is_among(goal, "table")) {
        term_vector tabled = {0};
        if (!list_declared(task->terms, goal, &tabled))
            program->why_not = "unistep does not run tabled predicates";
        refuse_all(program, &tabled, "unistep does not run tabled predicates");
        vector_free(&tabled);
    } else if (is_among(goal, "if") || (is_among(goal, "set_prolog_flag") &&
                                        is_among(first, "double_quotes iso prefer_rationals"))) {
        program->why_not = "a directive that was not run changes what the program means";
    }
    return is_among(goal, "calculus dynamic discontiguous multifile module style_check");
}

void directives_follow(struct task *task, const struct prolog_text *text)
{
    struct program *program = task->data;
    term_vector goals = {0}, dynamic = {0}, skipped = {0};
    list_dynamic(task->terms, text, &dynamic);
    for (size_t i = 0; i < dynamic.count; i++) {
        const struct symbol *symbol = dynamic.at[i]->symbol->named;
        if (name_fame(symbol) != NAME_RESERVED)
            program_entry(program, symbol)->kind = MEANS_CLAUSES;
    }
    bool has_loaded = false;
    list_goals(text, &goals);
    for (size_t i = 0; i < goals.count; i++) {
        if (follow(task, goals.at[i]))
            continue;
        vector_push(&skipped, goals.at[i]);
        has_loaded |= loads(goals.at[i]);
        struct text note = {0};
        text_say(&note, "The directive {1} is not run.", goals.at[i]);
        if (task->problem.notes.count < MOST_DIRECTIVE_NOTES)
            notes_add(&task->problem.notes, "%s", text_string(&note));
        text_free(&note);
    }
    if (has_loaded || (skipped.count && may_change_clauses(task, &skipped))) {
        program->why_no_failure = may_lack_clauses;
        refuse_all(program, &dynamic, "a directive that was not run may change its clauses");
    }
    vector_free(&goals);
    vector_free(&dynamic);
    vector_free(&skipped);
}
