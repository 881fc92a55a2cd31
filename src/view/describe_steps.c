/* The nodes of a search in words: steps, and how their branches end. */
#include <string.h>

#include "engine/changes.h"
#include "engine/shared/minimal_graph.h"
#include "term/walk.h"
#include "view/describe.h"
#include "view/figure.h"
#include "view/introduce.h"

enum {
    LABEL_TERM_BYTES = 48,
    LABEL_BINDINGS = 12,
    MOST_NAMES = 12,
    MOST_CAUSES = 3,
    DEAD_END_NODES = 400
};
enum { LONGEST_PHASE = 500, MOST_YIELDS = 12 };

void describe_name(struct text *out, struct trace *trace, const struct view_options *display,
                   const struct node *node)
{
    const struct rule *rule = node->rule;
    if (!node->parent) {
        text_add(out, FACE_PLAIN, "problem");
        return;
    }
    /* A label may add a term to the name that a style gives, but not replace that name. */
    const char *own = rule->label ? rule->label : rule->title;
    if (!own ||
        (strcmp(rule->name, rule->id) != 0 && strncmp(own, rule->name, strlen(rule->name)) != 0)) {
        text_add(out, FACE_PLAIN, rule->name);
    } else if (rule->label) {
        struct view_options brief = view_brief(display, LABEL_TERM_BYTES);
        struct move move = node_move(node);
        describe_sentence(out, trace, &brief, &move, rule->label);
    } else {
        text_add(out, FACE_PLAIN, rule->title);
    }
}

void describe_label(struct text *out, struct trace *trace, const struct view_options *display,
                    const struct node *node)
{
    struct view_options brief = view_brief(display, LABEL_TERM_BYTES);
    size_t start = out->bytes.length;
    if (node->parent && node->alternative->label) {
        struct move move = node_move(node);
        describe_sentence(out, trace, &brief, &move, node->alternative->label);
    } else if (node->parent && node->alternative->id) {
        describe_results(out, trace, &brief, node);
    }
    if (out->bytes.length == start)
        describe_name(out, trace, display, node);
}

void describe_id(struct text *out, const struct view_options *display, const struct node *node)
{
    if (!node->parent)
        return;
    const char *id = node->rule->id, *alternative = node->alternative->id;
    if (display->detail == DETAIL_FULL || strpbrk(id, "0123456789"))
        text_format(out, FACE_DIM, "%s%s%s", id, alternative ? " " : "",
                    alternative ? alternative : "");
}

void describe_idea(struct text *out, struct trace *trace, const struct view_options *display,
                   const struct node *node)
{
    if (!node->parent)
        return;
    struct move move = node_move(node);
    const char *say =
        node->alternative->say ? node->alternative->say : sentence_template(trace, &move);
    describe_sentence(out, trace, display, &move, say ? say : node->rule->title);
}

void describe_choice(struct text *out, struct trace *trace, const struct view_options *display,
                     const struct node *node)
{
    describe_label(out, trace, display, node);
    text_add(out, FACE_PLAIN, node->alternative->say ? ": " : "");
    if (node->alternative->say)
        describe_idea(out, trace, display, node);
}

/* Why a failing step fails, in a few words: "Clash: a ≐ b". */
static void describe_cause(struct text *out, struct trace *trace,
                           const struct view_options *display, const struct node *node)
{
    struct view_options brief = view_brief(display, LABEL_TERM_BYTES);
    describe_name(out, trace, display, node);
    for (size_t i = 0; node->parent && i < node->rule->premise_count; i++) {
        text_add(out, FACE_PLAIN, i ? ", " : ": ");
        view_add_term(trace, &brief, out, FACE_PLAIN,
                      node_item_term(node->parent, node->premises[i]), NULL);
    }
}

static const struct term *first_premise(const struct node *node)
{
    return node->rule->premise_count ? node_item_term(node->parent, node->premises[0]) : NULL;
}

static bool has_cause(const node_vector *leaves, const struct node *leaf)
{
    for (size_t i = 0; i < leaves->count; i++)
        if (leaves->at[i]->rule == leaf->rule &&
            first_premise(leaves->at[i]) == first_premise(leaf))
            return true;
    return false;
}

void describe_dead_end(struct text *out, struct trace *trace, const struct view_options *display,
                       const struct node *node)
{
    struct view_options brief = view_brief(display, LABEL_TERM_BYTES);
    const struct node *end = node_after_subtree(node);
    node_vector leaves = {0};
    struct node *at = (struct node *)node;
    for (size_t i = 0; at != end && i < DEAD_END_NODES && leaves.count <= MOST_CAUSES;
         i++, at = node_next(at))
        if (at->explored && at->outcome == OUTCOME_FAILURE && at->parent &&
            (!at->inner || at->inner == node->inner) && !has_cause(&leaves, at))
            vector_push(&leaves, at);
    for (size_t i = 0; i < leaves.count && i < MOST_CAUSES; i++) {
        const struct node *leaf = leaves.at[i];
        bool same_rule = i && leaf->rule == leaves.at[i - 1]->rule && !leaf->rule->label &&
                         leaf->rule->premise_count == 1;
        text_add(out, FACE_PLAIN, same_rule ? ", " : i ? "; " : "");
        if (same_rule)
            view_add_term(trace, &brief, out, FACE_PLAIN, first_premise(leaf), NULL);
        else
            describe_cause(out, trace, display, leaf);
    }
    text_add(out, FACE_PLAIN, !leaves.count ? "every case fails" : at != end ? ", …" : "");
    vector_free(&leaves);
}

static void add_system(struct text *out, const struct view_options *display,
                       const binding_vector *bindings, const term_vector *constraints)
{
    if (bindings->count || (constraints && constraints->count))
        text_add_answer(out, FACE_PLAIN, AS_BINDINGS, bindings, constraints, view_max_rows(display),
                        view_term_bytes(display));
}

void describe_answer(struct text *out, const struct view_options *display,
                     const struct answer *answer)
{
    if (answer->withheld)
        text_add(out, FACE_PLAIN, "a solution too large to show");
    else if (!answer->bindings.count && !answer->constraints.count)
        text_add(out, FACE_PLAIN, "always true");
    else
        add_system(out, display, &answer->bindings, &answer->constraints);
}

static void add_stuck(struct text *out, struct trace *trace, const struct view_options *display)
{
    item_id unsolved = trace_state(trace)->ended ? 0 : engine_first_unsolved(trace_engine(trace));
    if (!unsolved) {
        describe_cause(out, trace, display, trace_cursor(trace));
        return;
    }
    const struct term *awaited = engine_waits_for(trace_engine(trace), unsolved);
    text_add(out, FACE_PLAIN, awaited ? "" : "no rule applies to ");
    view_add_term(trace, display, out, FACE_PLAIN, state_term(trace_state(trace), unsolved), NULL);
    if (awaited) {
        text_add(out, FACE_PLAIN, " waits for ever for ");
        text_add_term(out, FACE_PLAIN, awaited, NULL);
    }
}

void describe_leaf(struct text *out, struct trace *trace, const struct view_options *display)
{
    const struct node *node = trace_cursor(trace);
    struct view_options brief = view_brief(display, LABEL_TERM_BYTES);
    brief.max_rows = LABEL_BINDINGS;
    if (node->outcome == OUTCOME_FAILURE) {
        text_add(out, node->inner ? FACE_DIM : FACE_BAD, "✗ ");
        describe_cause(out, trace, display, node);
    } else if (node->outcome == OUTCOME_LOOP) {
        text_format(out, FACE_BAD, "↺ repeats step %u", trace_loop_start(trace)->number);
    } else if (node->outcome == OUTCOME_STUCK || node->outcome == OUTCOME_LIMIT) {
        text_add(out, FACE_BAD, node->outcome == OUTCOME_STUCK ? "? stuck, " : "? at a limit, ");
        add_stuck(out, trace, &brief);
    } else if (node->outcome == OUTCOME_ANSWER && node->inner) {
        text_add(out, FACE_DIM, "solvable in the trial");
    } else if (node->same_as) {
        text_format(out, FACE_GOOD, "✓ same as answer %u", node->same_as);
    } else if (node->answer) {
        struct answer answer = {0};
        answer_read_shown(trace_engine(trace), false, &answer);
        uint32_t cover = trace_cover(trace, node, NULL);
        text_add(out, FACE_GOOD, "✓ ");
        if (cover)
            text_format(out, FACE_GOOD, "instance of %u: ", cover);
        describe_answer(out, &brief, &answer);
        answer_free(&answer);
    }
}

static bool is_own_witness(const struct answer *answer)
{
    bool same = answer->bindings.count == answer->witness.count;
    for (size_t i = 0; same && i < answer->bindings.count; i++)
        same = !answer->bindings.at[i].value->variables ||
               answer->bindings.at[i].value == answer->witness.at[i].value;
    return same;
}

/* Answers are compared with their new variables numbered from _1, which is not how they are shown.
 */
static void use_shown_names(struct trace *trace, uint32_t cover, binding_vector *by)
{
    struct terms *terms = trace_task(trace)->terms;
    struct term_map general = {0}, special = {0}, bound = {0};
    trace_ask(trace, trace_answer(trace, cover), answer_shown_names, &general);
    trace_ask(trace, trace_cursor(trace), answer_shown_names, &special);
    bindings_to_map(by, &bound);
    for (size_t number = 1, found = 0; found < general.count; number++) {
        const struct term *variable = term_numbered(terms, number);
        found += term_map_find(&general, variable) != NULL;
        if (term_map_find(&general, variable) && !term_map_find(&bound, variable))
            vector_push(by, (struct binding){variable, variable});
    }
    size_t kept = 0;
    for (size_t i = 0; i < by->count; i++) {
        struct binding pair = {term_substitute(terms, by->at[i].variable, &general),
                               term_substitute(terms, by->at[i].value, &special)};
        if (pair.variable != pair.value)
            by->at[kept++] = pair;
    }
    by->count = kept;
    term_map_free(&general);
    term_map_free(&special);
    term_map_free(&bound);
}

static void add_cover(struct text *out, struct trace *trace, const struct view_options *display)
{
    binding_vector by = {0};
    uint32_t cover = trace_cover(trace, trace_cursor(trace), &by);
    if (cover) {
        use_shown_names(trace, cover, &by);
        text_format(out, FACE_DIM, "\nIt is an instance of answer %u%s", cover,
                    by.count ? ", by " : "");
        add_system(out, display, &by, NULL);
    }
    vector_free(&by);
}

static double size_of_values(const struct answer *answer)
{
    double size = 0;
    for (size_t i = 0; i < answer->bindings.count; i++)
        size += answer->bindings.at[i].value->size;
    return size;
}

/* Nothing else shows that X = f(f(X)) is the tree X = f(X). */
static void add_minimal_trees(struct text *out, struct trace *trace,
                              const struct view_options *display, const struct answer *answer)
{
    if (!table_is_set_to(trace_table(trace), "trees", "rational") ||
        answer->bindings.count > view_max_rows(display))
        return;
    struct answer minimal = {0};
    answer_copy(&minimal, answer);
    answer_minimise_trees(trace_task(trace)->terms, &minimal);
    if (size_of_values(&minimal) < size_of_values(answer)) {
        text_add(out, FACE_DIM, "\nThe same, with no subtree twice (the minimal graph): ");
        add_system(out, display, &minimal.bindings, NULL);
    }
    answer_free(&minimal);
}

static void add_whole_answer(struct text *out, struct trace *trace,
                             const struct view_options *display)
{
    const struct node *node = trace_cursor(trace);
    struct answer answer = {0};
    answer_read_shown(trace_engine(trace), true, &answer);
    text_add(out, FACE_GOOD | FACE_STRONG, "✓ Answer");
    if (trace_answer_count(trace) > 1 || trace_unexplored(trace))
        text_format(out, FACE_GOOD | FACE_STRONG, " %u", node->answer);
    if (node->same_as)
        text_format(out, FACE_GOOD, ", the same as answer %u", node->same_as);
    text_add(out, FACE_GOOD, ": ");
    describe_answer(out, display, &answer);
    introduce_answer_variables(out, trace, &answer);
    add_cover(out, trace, display);
    figure_glosses(out, trace, display, &answer);
    add_minimal_trees(out, trace, display, &answer);
    if (answer.has_witness && answer.witness.count && !is_own_witness(&answer)) {
        text_add(out, FACE_DIM, "\nFor example: ");
        add_system(out, display, &answer.witness, NULL);
        introduce_constants(out, trace, &answer);
    }
    answer_free(&answer);
}

static void list_unsolved_variables(struct engine *engine, void *variables)
{
    term_vector unsolved = {0};
    engine_unsolved(engine, &unsolved);
    term_variables(engine->terms, unsolved.at, unsolved.count, variables);
    vector_free(&unsolved);
}

static void add_loop(struct text *out, struct trace *trace, const struct view_options *display)
{
    struct node *leaf = trace_cursor(trace), *start = trace_loop_start(trace);
    term_vector before = {0}, after = {0};
    binding_vector renaming = {0};
    if (trace_table(trace)->history == NO_PART) {
        text_add(out, FACE_BAD | FACE_STRONG, "↺ Loop: ");
        text_add(out, FACE_PLAIN, "the search would never get past this call.");
        return;
    }
    trace_ask(trace, start, list_unsolved_variables, &before);
    trace_ask(trace, leaf, list_unsolved_variables, &after);
    for (size_t i = 0; i < before.count && i < after.count; i++)
        if (before.at[i] != after.at[i])
            vector_push(&renaming, (struct binding){before.at[i], after.at[i]});
    text_add(out, FACE_BAD | FACE_STRONG, "↺ Loop: ");
    if (start->parent)
        text_format(out, FACE_PLAIN, "the state of step %u is back", start->number);
    else
        text_add(out, FACE_PLAIN, "the problem is back");
    text_add(out, FACE_PLAIN, renaming.count ? ", under the renaming " : "");
    add_system(out, display, &renaming, NULL);
    text_add(out, FACE_PLAIN, ". This branch would never end.");
    vector_free(&before);
    vector_free(&after);
    vector_free(&renaming);
}

/* Is the leaf the only one? Then its failure is the problem's. */
static bool is_only_branch(const struct node *node)
{
    for (; node->parent; node = node->parent)
        if (node->parent->child_count > 1 && !node->parent->inner)
            return false;
    return true;
}

void describe_outcome(struct text *out, struct trace *trace, const struct view_options *display)
{
    const struct node *node = trace_cursor(trace);
    if (problem_lacks_query(&trace_task(trace)->problem))
        return;
    if (node->answer) {
        add_whole_answer(out, trace, display);
    } else if (node->outcome == OUTCOME_LOOP) {
        add_loop(out, trace, display);
    } else if (node->outcome == OUTCOME_ANSWER) {
        text_add(out, FACE_STRONG, "The trial has reached a solved state.");
    } else if (node->outcome == OUTCOME_FAILURE) {
        text_add(out, node->inner ? FACE_STRONG : FACE_BAD | FACE_STRONG,
                 node->inner            ? "✗ This fails, but only within the trial."
                 : is_only_branch(node) ? "✗ Failure: there is no solution."
                                        : "✗ This branch fails.");
    } else if (node->outcome != OUTCOME_OPEN) {
        text_add(out, FACE_BAD | FACE_STRONG,
                 node->outcome == OUTCOME_STUCK ? "? Stuck: " : "? At a limit: ");
        add_stuck(out, trace, display);
    }
}

static bool has_assumption(const struct trace *trace)
{
    for (size_t i = 0; i < trace_answer_count(trace); i++)
        if (trace_answer(trace, i + 1) && trace_answer(trace, i + 1)->child_count)
            return true;
    return false;
}

void describe_verdict(struct text *out, const struct trace *trace)
{
    enum status status = trace_status(trace);
    if (has_assumption(trace)) {
        text_add(out, FACE_STRONG, "solvable before constraints were added: ");
    } else if (status == STATUS_SAT) {
        text_add(out, FACE_GOOD | FACE_STRONG, "solvable: ");
        text_words(out, "%s%s, ", count_words(trace_leaves(trace, OUTCOME_ANSWER), "answer").words,
                   trace_is_complete(trace) ? "" : " so far");
    } else if (status == STATUS_UNSAT) {
        text_add(out, FACE_BAD | FACE_STRONG, "unsolvable: ");
    } else {
        text_add(out, FACE_STRONG,
                 trace_limit(trace) || trace_leaves(trace, OUTCOME_LIMIT) ? "no verdict (limit): "
                 : trace_unexplored(trace)                                ? "no verdict yet: "
                 : trace_leaves(trace, OUTCOME_LOOP)                      ? "no verdict (loop): "
                                                                          : "no verdict (stuck): ");
    }
    text_add_count(out, FACE_PLAIN, (double)trace_step_count(trace), "step");
    if (status == STATUS_SAT && trace_leaves(trace, OUTCOME_LOOP) &&
        table_loops_are_harmless(trace_table(trace)))
        text_add(out, FACE_PLAIN, "; going round a cycle can give more");
}

static void add_names(struct text *out, const char *noun, const term_vector *names)
{
    if (names->count)
        text_format(out, FACE_DIM, "%s%s%s ", out->bytes.length ? " · " : "", noun,
                    plural(names->count));
    for (size_t i = 0; i < names->count && i < MOST_NAMES; i++) {
        text_add(out, FACE_DIM, i ? ", " : "");
        text_add_term(out, FACE_PLAIN, names->at[i], &(struct print_options){0});
    }
    if (names->count > MOST_NAMES)
        text_format(out, FACE_DIM, " and %zu more", names->count - MOST_NAMES);
}

void describe_reading(struct text *out, const struct task *task)
{
    term_vector variables = {0}, constants = {0};
    problem_names(&task->problem, task->terms, &variables, &constants);
    text_add(out, FACE_DIM, variables.count ? "" : "no variables");
    add_names(out, "variable", &variables);
    for (size_t i = 0; i < task->problem.quantified.count && i < MOST_NAMES; i++) {
        text_add(out, FACE_DIM, i ? ", " : " (");
        text_add_term(out, FACE_PLAIN, task->problem.quantified.at[i], &(struct print_options){0});
    }
    if (task->problem.quantified.count)
        text_format(out, FACE_DIM, "%s quantified, and left out of the answer)",
                    task->problem.quantified.count > MOST_NAMES ? " and more are"
                    : task->problem.quantified.count > 1        ? " are"
                                                                : " is");
    add_names(out, "constant", &constants);
    if (task->problem.naming.syntax->style)
        text_format(out, FACE_DIM, " · style %s", task->problem.naming.syntax->style);
    vector_free(&variables);
    vector_free(&constants);
}

void describe_phase(struct text *out, struct trace *trace, const struct view_options *display,
                    const struct node *above, const struct node *last)
{
    const struct table *table = trace_table(trace);
    if (trace_task(trace)->problem.is_program || !last->parent || !last->parent->in_phase ||
        last->depth - above->depth > LONGEST_PHASE)
        return;
    change_vector changes = {0};
    term_vector yields = {0};
    for (const struct node *step = last; step != above; step = step->parent) {
        if (!step->explored)
            continue;
        node_changes(table, step, &changes);
        for (size_t i = changes.count; i-- > 0;) {
            const struct change *change = &changes.at[i];
            bool arrives = !change->before || table->parts[change->part_before].is_stack;
            if (arrives && change->after && !table->parts[change->part_after].is_stack)
                vector_push(&yields, change->after);
        }
    }
    for (size_t shown = 0; yields.count && shown < MOST_YIELDS; shown++) {
        text_add(out, FACE_FORMULA, shown ? ", " : "");
        view_add_term(trace, display, out, FACE_PLAIN, vector_pop(&yields), NULL);
    }
    text_add(out, FACE_DIM, yields.count ? ", …" : "");
    vector_free(&changes);
    vector_free(&yields);
}
