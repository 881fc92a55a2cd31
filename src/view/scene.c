#include "view/scene.h"

#include "base/memory.h"
#include "teach/demo.h"
#include "view/figure.h"
#include "view/measure.h"
#include "view/rows.h"
#include "view/wording.h"

enum { MOST_CHOICES = 100, SCENE_TEXTS = 12 };

static void list_texts(struct scene *scene, struct text *texts[SCENE_TEXTS])
{
    struct text *const all[SCENE_TEXTS] = {&scene->step,     &scene->title,      &scene->source,
                                           &scene->schema,   &scene->conditions, &scene->values,
                                           &scene->sentence, &scene->figure,     &scene->backtrack,
                                           &scene->measure,  &scene->remark,     &scene->outcome};
    for (size_t i = 0; i < SCENE_TEXTS; i++)
        texts[i] = all[i];
}

static void add_optional(struct text *out, unsigned style, const char *words)
{
    text_add(out, style, words ? words : "");
}

static void describe_problem(struct scene *scene, const struct task *task)
{
    char *title = demo_field(task->source.text, "title"),
         *lesson = demo_field(task->source.text, "lesson");
    add_optional(&scene->title, STYLE_PLAIN, title ? title : task->table->title);
    add_optional(&scene->sentence, STYLE_PLAIN, lesson ? lesson : task->table->about);
    add_optional(&scene->source, STYLE_DIM, task->table->source);
    free(title);
    free(lesson);
}

static void describe_step(struct scene *scene, struct trace *trace, const struct look *look)
{
    const struct node *node = trace_cursor(trace);
    const struct rule *rule = node->rule;
    struct move move = node_move(node);
    add_optional(&scene->title, STYLE_PLAIN, rule->title);
    add_optional(&scene->source, STYLE_DIM, rule->source);
    if (rule != &trace_table(trace)->assumption) {
        word_rule(&scene->schema, rule, node->alternative);
        word_telling_conditions(&scene->conditions, rule->conditions);
        word_values(&scene->values, trace, look, &move);
    }
    const char *say = word_say(trace, &move);
    word_sentence(&scene->sentence, trace, look, &move, say);
    text_add(&scene->sentence, STYLE_PLAIN, say && node->alternative->say ? " " : "");
    word_sentence(&scene->sentence, trace, look, &move, node->alternative->say);
    figure_of_step(&scene->figure, trace);
    if (node->index) {
        if (node->parent->parent)
            text_format(&scene->backtrack, STYLE_STRONG, "Back to step %u", node->parent->number);
        else
            text_add(&scene->backtrack, STYLE_STRONG, "Back to the problem");
        text_format(&scene->backtrack, STYLE_PLAIN, ", for alternative %u of %u.", node->index + 1,
                    node->parent->child_count);
    }
    char *remark = demo_remark(trace_task(trace)->source.text, node->number, rule->id);
    add_optional(&scene->remark, STYLE_PLAIN, remark);
    free(remark);
}

static void list_choices(struct scene *scene, struct trace *trace, const struct look *look)
{
    const struct node *node = trace_cursor(trace);
    for (size_t i = 0; node->child_count > 1 && i < node->child_count && i <= MOST_CHOICES; i++) {
        struct text choice = look_text(look);
        if (i == MOST_CHOICES) {
            text_add(&choice, STYLE_DIM, "and ");
            text_add_count(&choice, STYLE_DIM, (double)(node->child_count - i), "more alternative");
        } else {
            word_step(&choice, trace, &node->children[i]);
            text_add(&choice, STYLE_PLAIN, ": ");
            word_idea(&choice, trace, look, &node->children[i]);
        }
        vector_push(&scene->choices, choice);
    }
}

void scene_build(struct scene *scene, struct trace *trace, const struct look *look)
{
    struct text *texts[SCENE_TEXTS];
    *scene = (struct scene){.node = trace_cursor(trace)};
    list_texts(scene, texts);
    for (size_t i = 0; i < SCENE_TEXTS; i++)
        *texts[i] = look_text(look);
    rows_build(scene, trace, look);
    word_step(&scene->step, trace, trace_cursor(trace));
    if (trace_cursor(trace)->parent)
        describe_step(scene, trace, look);
    else
        describe_problem(scene, trace_task(trace));
    measure_describe(&scene->measure, trace);
    word_outcome(&scene->outcome, trace, look);
    list_choices(scene, trace, look);
}

void scene_free(struct scene *scene)
{
    struct text *texts[SCENE_TEXTS];
    list_texts(scene, texts);
    for (size_t i = 0; i < SCENE_TEXTS; i++)
        text_free(texts[i]);
    for (size_t i = 0; i < scene->rows.count; i++) {
        text_free(&scene->rows.at[i].text);
        text_free(&scene->rows.at[i].tag);
    }
    vector_free(&scene->rows);
    vector_free(&scene->tallies);
    texts_free(&scene->choices);
}

void scene_problem(struct text *out, struct trace *trace, const struct look *look)
{
    const struct problem *problem = &trace_task(trace)->problem;
    size_t count = problem->constraints.count, most = look_max_rows(look);
    text_add(out, STYLE_FORMULA, problem->is_program ? "?- " : "");
    for (size_t i = 0; i < count && i < most; i++) {
        text_add(out, STYLE_FORMULA, i ? ", " : "");
        look_add_term(trace, look, out, STYLE_PLAIN, problem->constraints.at[i], NULL);
    }
    if (count > most) {
        text_add(out, STYLE_DIM, ", and ");
        text_add_count(out, STYLE_DIM, (double)(count - most), "more constraint");
    }
}
