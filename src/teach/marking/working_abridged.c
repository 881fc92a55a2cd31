/* The usual ways to write less than the whole system: a line has only the substitution so far, all
 * lines have only the equation in hand, or solved equations are left out. Each needs a result. */
#include "teach/marking/working.h"

#include "term/walk.h"

enum { MOST_STEPS = 200, MOST_LINES = 100, MOST_SYMBOLS = 2000 };

static void add_both_ways(struct terms *terms, const struct term *system, struct term_map *met)
{
    for (size_t i = 0; system && i < term_arity(system); i++) {
        const struct term *equation = system->args[i];
        if (term_kind(equation) != SYMBOL_EQUAL)
            continue;
        term_map_add(met, equation);
        term_map_add(met, term_pair(terms, SYMBOL_EQUAL, equation->args[1], equation->args[0]));
    }
}

/* The equations that the rules meet on their own way. */
static void add_derived(struct task *task, struct term_map *met)
{
    struct trace *trace = trace_new(task);
    for (size_t steps = 0; steps < MOST_STEPS && trace_forward(trace); steps++)
        add_both_ways(task->terms, system_of_state(trace_engine(trace), true), met);
    trace_free_keeping_task(trace);
}

static bool is_all_met(const struct term *system, const struct term_map *met)
{
    for (size_t i = 0; i < term_arity(system); i++)
        if (!term_map_find(met, system->args[i]))
            return false;
    return true;
}

static bool goes_one_by_one(const struct working *working)
{
    size_t count = 0;
    for (size_t i = working->after_problem > 0; i < working->lines.count; i++) {
        const struct working_line *line = &working->lines.at[i];
        if (line->system && (term_arity(line->system) != 1 || line->rule))
            return false;
        count += line->system != NULL;
    }
    return count > 1;
}

static bool comes_again(struct terms *terms, const line_vector *lines, size_t from,
                        const struct term *variable)
{
    for (size_t i = from; i < lines->count; i++)
        if (lines->at[i].system && !lines->at[i].is_substitution &&
            term_contains(terms, lines->at[i].system, variable))
            return true;
    return false;
}

/* Adds to `solved` the bindings of the system whose variables no line has from `next` on. */
static void set_aside(struct terms *terms, const struct term *system, const line_vector *lines,
                      size_t next, term_vector *solved)
{
    struct term_map values = {0};
    for (size_t i = 0; i < term_arity(system); i++) {
        const struct term *equation = term_substitute(terms, system->args[i], &values);
        for (size_t side = 0; term_kind(equation) == SYMBOL_EQUAL && side < 2; side++) {
            const struct term *variable = equation->args[side], *value = equation->args[!side];
            if (!term_is_variable(variable) || value->size > MOST_SYMBOLS ||
                term_contains(terms, value, variable) || comes_again(terms, lines, next, variable))
                continue;
            term_map_put(&values, variable, value);
            term_substitute_all(terms, solved->at, solved->count, &values);
            vector_push(solved, term_pair(terms, SYMBOL_EQUAL, variable, value));
            break;
        }
    }
    term_map_free(&values);
}

bool working_unabridge(struct task *task, const struct working *working, line_vector *lines)
{
    const line_vector *written = &working->lines;
    const term_vector *given = &task->problem.constraints;
    const struct term *shown = term_sequence(task->terms, given->count, given->at), *whole = shown;
    if (!table_is_unitary(task->table) || task->problem.is_program ||
        !problem_has_only_equations(&task->problem) || written->count > MOST_LINES)
        return false;
    bool has_result = working->closing.count || !vector_last(written).system, differs = false;
    bool is_one_by_one = has_result && goes_one_by_one(working);
    struct term_map met = {0};
    term_vector solved = {0};
    add_derived(task, &met);
    for (size_t i = 0; i < written->count; i++) {
        struct working_line line = written->at[i];
        bool is_result = !has_result && i + 1 == written->count;
        /* Before equations, {} is an empty system. */
        bool is_so_far =
            line.is_substitution && (term_arity(line.system) || i + 1 == written->count ||
                                     written->at[i + 1].is_substitution);
        if (line.system && (is_so_far || is_one_by_one) && !is_result &&
            is_all_met(line.system, &met)) {
            line = (struct working_line){line.number, .system = whole};
        } else if (line.system && has_result && shown->size < MOST_SYMBOLS) {
            term_vector system = {0};
            set_aside(task->terms, shown, written, i, &solved);
            shown = line.system;
            vector_append(&system, &solved);
            term_arguments(shown, &system);
            line.system = term_sequence_take(task->terms, &system);
        }
        whole = line.system ? line.system : whole;
        differs |= line.system != written->at[i].system;
        vector_push(lines, line);
    }
    term_map_free(&met);
    vector_free(&solved);
    return differs;
}
