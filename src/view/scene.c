#include "view/scene.h"

#include "base/memory.h"
#include "view/demo.h"
#include "view/describe.h"
#include "view/figure.h"
#include "view/introduce.h"
#include "view/rows.h"
#include "view/sld.h"

enum { MOST_CHOICES = 100 };

static void clear_texts(struct scene *scene, enum notation notation)
{
    struct text *const all[] = {&scene->id,       &scene->title,      &scene->source,
                                &scene->schema,   &scene->conditions, &scene->instance,
                                &scene->sentence, &scene->figure,     &scene->backtrack,
                                &scene->measure,  &scene->remark,     &scene->outcome};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        text_free(all[i]);
        all[i]->notation = notation;
    }
}

static const char about_programs[] =
    "A goal is solved by a clause whose head unifies with it: the clause's body takes its place. "
    "Goals are taken from the left, and clauses are tried from the top.";

static void fill_problem(struct scene *scene, const struct task *task)
{
    char *title = demo_field(task->source.text, "title"),
         *lesson = demo_field(task->source.text, "lesson");
    text_add(&scene->title, FACE_PLAIN, title ? title : task->table->title);
    text_add(&scene->sentence, FACE_PLAIN,
             lesson                        ? lesson
             : task->problem.clauses.count ? about_programs
                                           : task->table->about);
    free(title);
    free(lesson);
}

static void fill_step(struct scene *scene, struct trace *trace, const struct view_options *display)
{
    const struct node *node = trace_cursor(trace);
    const struct rule *rule = node->rule;
    struct move move = node_move(node);
    describe_name(&scene->title, trace, display, node);
    describe_id(&scene->id, display, node);
    if (rule != &trace_table(trace)->assumption) {
        describe_rule(&scene->schema, rule, node->alternative, display->detail == DETAIL_FULL);
        describe_conditions(&scene->conditions, rule, false);
        describe_instance(&scene->instance, trace, display, node);
    }
    const char *say = sentence_template(trace, &move);
    describe_sentence(&scene->sentence, trace, display, &move, say);
    text_add(&scene->sentence, FACE_PLAIN, say && node->alternative->say ? " " : "");
    describe_sentence(&scene->sentence, trace, display, &move, node->alternative->say);
    figure_of_step(&scene->figure, trace);
    bool is_fair = trace_task(trace)->options.is_fair;
    if (node->index || (is_fair && trace_before(trace, node) != node->parent)) {
        if (node->parent->parent)
            text_format(&scene->backtrack, FACE_STRONG, "Back to step %u", node->parent->number);
        else
            text_add(&scene->backtrack, FACE_STRONG, "Back to the problem");
        if (node->parent->child_count > 1)
            text_format(&scene->backtrack, FACE_PLAIN, ", for alternative %u of %u.",
                        node->index + 1, node->parent->child_count);
        else
            text_add(&scene->backtrack, FACE_PLAIN, ", whose branch has its turn.");
    }
    /* A remark names its step by its number in a depth-first search. */
    char *remark =
        is_fair ? NULL : demo_remark(trace_task(trace)->source.text, node->number, rule->id);
    text_add(&scene->remark, FACE_PLAIN, remark);
    free(remark);
}

static void list_choices(struct scene *scene, struct trace *trace,
                         const struct view_options *display)
{
    const struct node *node = trace_cursor(trace);
    for (size_t i = 0; node->child_count > 1 && i < node->child_count && i <= MOST_CHOICES; i++) {
        struct text choice = view_text(display);
        if (i == MOST_CHOICES)
            text_format(&choice, FACE_DIM, "and %s",
                        count_words(node->child_count - i, "more alternative").words);
        else
            describe_choice(&choice, trace, display, &node->children[i]);
        vector_push(&scene->choices, choice);
    }
}

void scene_build(struct scene *scene, struct trace *trace, const struct view_options *display)
{
    *scene = (struct scene){.node = trace_cursor(trace)};
    clear_texts(scene, display->notation);
    rows_build(scene, trace, display);
    if (trace_cursor(trace)->parent)
        fill_step(scene, trace, display);
    else
        fill_problem(scene, trace_task(trace));
    introduce_variables(&scene->sentence, trace);
    if (display->detail == DETAIL_FULL) {
        const struct rule *rule = scene->node->rule;
        text_add(&scene->source, FACE_DIM, rule ? rule->source : trace_table(trace)->source);
        measure_describe(&scene->measure, trace);
    }
    describe_outcome(&scene->outcome, trace, display);
    list_choices(scene, trace, display);
}

void scene_fold_call(struct scene *scene, struct trace *trace, const struct view_options *display,
                     const struct node *first)
{
    struct text outcome = scene->outcome;
    scene->outcome = view_text(display);
    clear_texts(scene, display->notation);
    scene->outcome = outcome;
    texts_free(&scene->choices);
    text_add(&scene->title, FACE_RULE, "Library call");
    text_add(&scene->sentence, FACE_PLAIN, "The library runs ");
    view_add_term(trace, display, &scene->sentence, FACE_PLAIN, sld_goal(first), NULL);
    text_add(&scene->sentence, FACE_PLAIN,
             scene->node->outcome == OUTCOME_FAILURE ? ", and has no answer left."
                                                     : ", and gives its next answer.");
    text_add(&scene->sentence, FACE_DIM, " Full detail shows its steps.");
}

bool scene_has_only_equations(const struct scene *scene, const struct trace *trace)
{
    for (size_t i = 0; i < scene->rows.count; i++) {
        const struct row *row = &scene->rows.at[i];
        if (row->item && row->kind != ROW_REMOVED &&
            term_kind(state_term(trace_state(trace), row->item)) != SYMBOL_EQUAL)
            return false;
    }
    return true;
}

void scene_free(struct scene *scene)
{
    clear_texts(scene, scene->title.notation);
    for (size_t i = 0; i < scene->rows.count; i++) {
        text_free(&scene->rows.at[i].text);
        text_free(&scene->rows.at[i].tag);
    }
    vector_free(&scene->rows);
    vector_free(&scene->tallies);
    texts_free(&scene->choices);
}

static void add_substitution(struct text *out, struct trace *trace,
                             const struct view_options *display, size_t part)
{
    binding_vector bindings = {0};
    EACH_ITEM (id, trace_state(trace), part) {
        const struct term *term = state_term(trace_state(trace), id);
        if (term_is_binding(term))
            vector_push(&bindings, (struct binding){term->args[0], term->args[1]});
    }
    const struct substitution_form *form = &trace_task(trace)->terms->syntax->substitution[0];
    bool is_bare = bindings.count && form->sign && !form->open[0];
    text_format(out, FACE_FORMULA, ", σ = %s", is_bare ? "{" : "");
    text_add_answer(out, FACE_PLAIN, AS_SUBSTITUTION, &bindings, NULL, view_max_rows(display),
                    view_term_bytes(display));
    text_add(out, FACE_FORMULA, is_bare ? "}" : "");
    vector_free(&bindings);
}

void scene_system(struct text *out, const struct scene *scene, struct trace *trace,
                  const struct view_options *display, const struct node *next)
{
    const struct node *node = scene->node;
    if (node->outcome == OUTCOME_FAILURE) {
        text_add(out, FACE_FORMULA | FACE_BAD, "⊥");
        return;
    }
    const struct table *table = trace_table(trace);
    bool only_added = node->parent && node->rule->stage && node->rule->stage->closure;
    const char *comma = only_added ? "…, " : "";
    text_add(out, FACE_FORMULA, "{");
    for (size_t i = 0; i < scene->rows.count; i++) {
        const struct row *row = &scene->rows.at[i];
        if (row->kind == ROW_HEADING || row->kind == ROW_REMOVED ||
            table->parts[row->part].is_substitution || (only_added && row->kind != ROW_ADDED) ||
            (node->inner && !row->indent))
            continue;
        text_add(out, FACE_FORMULA, comma);
        comma = ", ";
        bool in_hand = next && next->parent == node && node_premise_place(next, row->item);
        if (row->kind == ROW_GAP)
            text_add(out, FACE_FORMULA, "…");
        else
            view_add_term(trace, display, out, in_hand ? FACE_MARK : FACE_PLAIN,
                          state_term(trace_state(trace), row->item), NULL);
    }
    text_add(out, FACE_FORMULA, "}");
    for (size_t part = 0; part < table->part_count; part++)
        if (table->parts[part].is_substitution)
            add_substitution(out, trace, display, part);
}

void scene_problem(struct text *out, struct trace *trace, const struct view_options *display)
{
    const struct problem *problem = &trace_task(trace)->problem;
    const term_vector *shown = problem->typed.count ? &problem->typed : &problem->constraints;
    size_t count = shown->count, most = view_max_rows(display);
    text_add(out, FACE_FORMULA, problem->is_program ? "?- " : "");
    for (size_t i = 0; i < count && i < most; i++) {
        text_add(out, FACE_FORMULA, i ? ", " : "");
        view_add_term(trace, display, out, FACE_PLAIN, shown->at[i], NULL);
    }
    if (count > most)
        text_format(out, FACE_DIM, ", and %s", count_words(count - most, "more constraint").words);
}
