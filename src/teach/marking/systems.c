#include <string.h>

#include "base/memory.h"
#include "teach/marking/form.h"
#include "teach/marking/working.h"
#include "term/walk.h"

/* A goal's local variable is read back as a plain one. */
static const struct term *unscope(void *context, const struct term *term)
{
    return term_kind(term) == SYMBOL_META ? term_variable(context, term->symbol->name) : term;
}

static bool is_one_letter(const struct term *list)
{
    return term_kind(list) == SYMBOL_LIST && term_kind(list->args[1]) == SYMBOL_NIL;
}

const struct term *system_plain(struct engine *engine, const struct term *system)
{
    const struct table *table = engine->table;
    if (!system || !table->has_defined_symbols || !table->theory->as_written)
        return system;
    term_vector all = {0};
    for (size_t i = 0; i < term_arity(system); i++) {
        const struct term *term = table->theory->as_written(engine, system->args[i]);
        if (term_kind(term) == SYMBOL_EQUAL && is_one_letter(term->args[0]) &&
            is_one_letter(term->args[1]))
            term = term_pair(engine->terms, SYMBOL_EQUAL, term->args[0]->args[0],
                             term->args[1]->args[0]);
        vector_push(&all, term);
    }
    return term_sequence_take(engine->terms, &all);
}

const struct term *system_of_state(struct engine *engine, bool with_links)
{
    if (engine->state.ended == OUTCOME_FAILURE)
        return NULL;
    term_vector all = {0};
    const char *reminders = table_setting(engine->table, "reminders");
    int unwritten = reminders && !table_accepts(engine->table, SYMBOL_UNEQUAL)
                        ? table_part(engine->table, reminders)
                        : NO_PART;
    EACH_CONSTRAINT (id, engine) {
        const struct term *term = state_term(&engine->state, id);
        if ((int)state_item(&engine->state, id)->part == unwritten)
            continue;
        if (term_kind(term) != SYMBOL_LINK)
            vector_push(&all, term);
        else if (with_links)
            vector_push(&all,
                        term_make(engine->terms, symbol_builtin(engine->terms, SYMBOL_EQUAL, 2),
                                  term->args));
    }
    const struct term *system = term_sequence_take(engine->terms, &all);
    return engine->task->problem.is_program
               ? term_rebuild(engine->terms, system, unscope, engine->terms)
               : system_plain(engine, system);
}

const struct term *system_after(struct trace *trace, const struct move *branch, bool with_links)
{
    struct engine *engine = trace_engine(trace);
    size_t trail_length = engine->state.trail.count;
    struct move made = *branch;
    engine_apply(engine, &made);
    const struct term *system = system_of_state(engine, with_links);
    state_undo(&engine->state, trail_length);
    return system;
}

const struct term *system_without_repeats(struct terms *terms, const struct term *system)
{
    struct term_map seen = {0};
    term_vector distinct = {0};
    for (size_t i = 0; system && i < term_arity(system); i++)
        term_map_index(&seen, &distinct, system->args[i]);
    term_map_free(&seen);
    return system ? term_sequence_take(terms, &distinct) : NULL;
}

/* With one sign for all new variables. */
static const struct term *shape_of(struct task *task, const struct term *system)
{
    term_vector variables = {0};
    struct term_map blanks = {0};
    term_variables(task->terms, &system, 1, &variables);
    for (size_t i = 0; i < variables.count; i++)
        term_map_put(&blanks, variables.at[i], term_variable(task->terms, "$"));
    for (size_t i = 0; i < task->problem.variables.count; i++)
        term_map_put(&blanks, task->problem.variables.at[i], task->problem.variables.at[i]);
    system = term_substitute(task->terms, system, &blanks);
    vector_free(&variables);
    term_map_free(&blanks);
    return system;
}

void system_subtract(struct task *task, const struct term *first, const struct term *second,
                     term_vector *rest)
{
    const struct term *shapes = shape_of(task, first), *others = shape_of(task, second);
    struct term_map spare = {0};
    for (size_t i = 0; i < term_arity(others); i++)
        term_map_entry(&spare, others->args[i])->number++;
    for (size_t i = 0; i < term_arity(shapes); i++) {
        struct term_entry *entry = term_map_entry(&spare, shapes->args[i]);
        if (entry->number)
            entry->number--;
        else
            vector_push(rest, first->args[i]);
    }
    term_map_free(&spare);
}

struct ranked {
    size_t alike, shape, place;
    const struct term *constraint;
};

static int compare_ranked(const void *first, const void *second)
{
    const struct ranked *a = first, *b = second;
    if (a->alike != b->alike)
        return a->alike < b->alike ? -1 : 1;
    if (a->shape != b->shape)
        return a->shape < b->shape ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

/* A constraint of a rare shape has few counterparts, so it fixes its new variables with little
 * search. Taken first, _1 <= _1, ..., _9 <= _9 would be paired off in every order. */
static term_vector rarest_first(struct task *task, const struct term *system)
{
    const struct term *shapes = shape_of(task, system);
    size_t count = term_arity(system);
    struct ranked *ranked = allocate(count + 1, sizeof *ranked);
    struct term_map alike = {0};
    for (size_t i = 0; i < count; i++)
        term_map_entry(&alike, shapes->args[i])->number++;
    for (size_t i = 0; i < count; i++)
        ranked[i] = (struct ranked){term_map_number(&alike, shapes->args[i]), shapes->args[i]->id,
                                    i, system->args[i]};
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    term_vector ordered = {0};
    for (size_t i = 0; i < count; i++)
        vector_push(&ordered, ranked[i].constraint);
    free(ranked);
    term_map_free(&alike);
    return ordered;
}

static bool is_renaming(struct task *task, const struct term *first, const struct term *second)
{
    term_vector left = rarest_first(task, first), right = rarest_first(task, second);
    struct matching matching = {.renames = true};
    for (size_t i = 0; i < task->problem.variables.count; i++)
        matching_extend(&matching, task->problem.variables.at[i], task->problem.variables.at[i]);
    bool found = matching_embed(&matching, &left, &right);
    matching_free(&matching);
    vector_free(&left);
    vector_free(&right);
    return found;
}

bool systems_agree(struct task *task, const struct term *first, const struct term *second)
{
    if (first == second || !first || !second || term_arity(first) != term_arity(second) ||
        first->size != second->size)
        return first == second;
    term_vector rest = {0};
    system_subtract(task, first, second, &rest);
    bool agree = !rest.count && is_renaming(task, first, second);
    vector_free(&rest);
    return agree;
}

/* A table may give one title to several rows, and a student need not tell them apart. */
static bool is_same_rule(const struct rule *named, const struct rule *rule)
{
    return named && (strcmp(named->id, rule->id) == 0 ||
                     (named->title && rule->title && strcmp(named->title, rule->title) == 0));
}

bool line_names_rule(const struct working_line *line, const struct rule *rule)
{
    return !line->rule || is_same_rule(line->rule, rule) || is_same_rule(line->second, rule);
}

bool line_names(const struct working_line *line, const struct move *branch)
{
    const char *alternative = branch->alternative->id;
    return line_names_rule(line, branch->rule) &&
           (!line->alternative || (alternative && strcmp(line->alternative, alternative) == 0));
}

bool line_follows(struct trace *trace, const struct working_line *line, const struct move *branch)
{
    const struct term *whole = system_after(trace, branch, true);
    if (systems_agree(trace_task(trace), whole, line->system))
        return true;
    return whole && line->system && term_arity(line->system) < term_arity(whole) &&
           systems_agree(trace_task(trace), system_after(trace, branch, false), line->system);
}
