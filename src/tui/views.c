/* What the stepper's main pane can show, and the page of notes. */
#include <string.h>

#include "teach/demo.h"
#include "tui/closure_lines.h"
#include "tui/rule_lines.h"
#include "tui/session.h"
#include "view/wording.h"

/* Each answer is read off its own state, so only those near the cursor are listed. */
enum { ANSWERS_AROUND = 25, LONGEST_SHOWN_PROBLEM = 100000 };

/* The measure stands at the foot of the pane. In focus, it leaves out nothing that is unchanged. */
void fill_constraints(struct session *session, struct pane *pane, bool fresh)
{
    const struct text *measure = &session->scene.measure;
    bool whole = session->zoomed || (pane->focused && !session->presenting);
    struct stretch changes = lines_add_changes(&pane->lines, &session->scene, pane_width(pane),
                                               whole ? SIZE_MAX : pane_height(pane));
    text_vector foot = {0};
    lines_add_labelled(&foot, "measure ", measure, pane_width(pane));
    if (pane->lines.count + foot.count > pane_height(pane) && foot.count) {
        text_add(&pane->footnote, STYLE_DIM, "measure ");
        text_append(&pane->footnote, STYLE_PLAIN, measure);
    } else if (pane->lines.count > pane_height(pane) || whole) {
        add_tallies(&pane->footnote, &session->scene);
    }
    while (foot.count && pane->lines.count + foot.count < pane_height(pane))
        lines_add(&pane->lines, terminal_notation());
    lines_take(&pane->lines, &foot);
    if (fresh)
        pane_reveal(pane, changes.first, changes.last);
}

static void fill_drawing(struct session *session, struct pane *pane, bool fresh)
{
    struct line_drawing *drawing = &session->drawing;
    if (session->drawing_width != pane_width(pane)) {
        struct graph graph;
        picture_build(
            &graph, session->view->picture, session->trace, &session->look,
            &(struct cut){.fold = session->tree.folds_steps, .all_edges = session->all_edges});
        line_drawing_free(drawing);
        session->drawing_width = pane_width(pane);
        line_drawing_build(drawing, &graph, session->drawing_width);
        graph_free(&graph);
    }
    for (size_t i = 0; i < drawing->lines.count; i++)
        text_append(lines_add(&pane->lines, terminal_notation()), STYLE_PLAIN,
                    &drawing->lines.at[i]);
    if (fresh)
        pane_centre(pane, drawing->focus_line, drawing->focus_column);
}

static void add_answer(struct session *session, struct pane *pane, struct node *node, bool here)
{
    struct text lead = screen_text(), words = screen_text();
    struct answer answer = {0};
    text_format(&lead, here ? STYLE_RULE : STYLE_DIM, "%s%3u  ", here ? "▶" : " ", node->answer);
    trace_goto(session->trace, node);
    answer_read(&session->trace->engine, false, &answer);
    word_answer(&words, &session->look, &answer);
    text_format(&words, STYLE_DIM, "  (step %u", node->number);
    if (node->same_as)
        text_format(&words, STYLE_DIM, ", same as %u", node->same_as);
    uint32_t cover = trace_cover(session->trace, node, NULL);
    if (cover)
        text_format(&words, STYLE_DIM, ", instance of %u", cover);
    text_add(&words, STYLE_DIM, ")");
    lines_add_wrapped(&pane->lines, &lead, &words, pane_width(pane), 2);
    answer_free(&answer);
    text_free(&lead);
    text_free(&words);
}

static void count_unlisted(struct pane *pane, size_t count, const char *noun)
{
    if (count)
        text_add_count(lines_add(&pane->lines, terminal_notation()), STYLE_DIM, (double)count,
                       noun);
}

static void fill_answers(struct session *session, struct pane *pane, bool fresh)
{
    struct trace *trace = session->trace;
    struct node *cursor = trace->at;
    size_t count = trace->answers.count, near = 0;
    for (size_t i = 0; i < count; i++)
        if (trace->answers.at[i] && trace->answers.at[i]->number <= cursor->number)
            near = i;
    size_t first = near > ANSWERS_AROUND ? near - ANSWERS_AROUND : 0;
    size_t end = near + ANSWERS_AROUND < count ? near + ANSWERS_AROUND : count;
    count_unlisted(pane, first, "earlier answer");
    for (size_t i = first; i < end; i++) {
        size_t line = pane->lines.count;
        if (trace->answers.at[i])
            add_answer(session, pane, trace->answers.at[i], trace->answers.at[i] == cursor);
        if (fresh && i == near && pane->lines.count)
            pane_reveal(pane, line, pane->lines.count - 1);
    }
    trace_goto(trace, cursor);
    count_unlisted(pane, count - end, "later answer");
    lines_add_gap(&pane->lines);
    struct text verdict = screen_text();
    word_verdict(&verdict, trace);
    text_add(&verdict, STYLE_DIM, trace->unexplored ? "; a looks for the next answer" : "");
    lines_add_wrapped(&pane->lines, NULL, &verdict, pane_width(pane), 0);
    text_free(&verdict);
}

static void fill_table(struct session *session, struct pane *pane, bool fresh)
{
    struct stretch used = lines_add_table(&pane->lines, session->trace->task->table,
                                          session->trace->at->rule, pane_width(pane));
    if (fresh)
        pane_reveal(pane, used.first, used.last);
}

const struct main_view main_views[] = {
    {"Constraints", fill_constraints, VIEW_DERIVATION},
    {"Term DAG", fill_drawing, VIEW_DAG, .is_drawing = true},
    {"Dependencies", fill_drawing, VIEW_DEPS, .is_drawing = true},
    {"Proof", fill_drawing, VIEW_PROOF, .is_drawing = true},
    {"Answers", fill_answers, VIEW_TREE},
    {"Rule table", fill_table, .is_table = true},
    {.title = NULL},
};

static void add_section(struct pane *page, const char *heading, const char *words, bool verbatim)
{
    if (!words || !*words)
        return;
    struct text text = screen_text();
    lines_add_gap(&page->lines);
    text_add(lines_add(&page->lines, text.notation), STYLE_STRONG, heading);
    size_t length = strlen(words);
    if (verbatim)
        text_add_verbatim(&text, STYLE_PLAIN, words,
                          length < LONGEST_SHOWN_PROBLEM ? length : LONGEST_SHOWN_PROBLEM);
    else
        text_add(&text, STYLE_PLAIN, words);
    if (verbatim && length > LONGEST_SHOWN_PROBLEM)
        text_format(&text, STYLE_DIM, "… and %zu more bytes", length - LONGEST_SHOWN_PROBLEM);
    lines_add_labelled(&page->lines, "  ", &text, pane_width(page));
    text_free(&text);
}

static void fill_notes(void *context, struct pane *page)
{
    const struct task *task = ((const struct session *)context)->trace->task;
    char *problem = demo_problem(task->source.text),
         *title = demo_field(task->source.text, "title"),
         *lesson = demo_field(task->source.text, "lesson"),
         *source = demo_field(task->source.text, "source");
    text_add(&page->title, STYLE_PLAIN, title ? title : "Notes");
    for (size_t i = 0; i < task->problem.notes.count; i++)
        add_section(page, "Note", task->problem.notes.at[i], false);
    add_section(page, "Problem", problem, true);
    add_section(page, "Lesson", lesson, false);
    add_section(page, "Source", source, false);
    add_section(page, task->table->title ? task->table->title : task->table->name,
                task->table->about, false);
    free(problem);
    free(title);
    free(lesson);
    free(source);
}

void show_notes(void *context)
{
    struct session *session = context;
    dialog_page(&session->screen, fill_notes, session);
}
