/* What the stepper's main pane can show, and the page of notes. */
#include <string.h>

#include "base/memory.h"
#include "tui/lines/scene_lines.h"
#include "tui/stepper/state.h"
#include "tui/widgets/rule_table.h"
#include "view/chain.h"
#include "view/demo.h"
#include "view/describe.h"

/* Each answer is read off its own state, so only those near the cursor are listed. */
enum {
    ANSWERS_AROUND = 25,
    LONGEST_SHOWN_PROBLEM = 100000,
    CHAIN_STEPS = 30,
    CHAIN_ROWS = 12,
    LARGEST_DRAWN_BYTES = 4096
};

static void explain_marks(struct text *out, const struct scene *scene)
{
    static const struct {
        enum row_kind kind;
        const char *meaning;
    } marks[] = {{ROW_REMOVED, "gone"}, {ROW_ADDED, "new"}, {ROW_MATCHED, "used"}};
    for (size_t k = 0; k < COUNT_OF(marks); k++) {
        bool is_used = false;
        for (size_t i = 0; i < scene->rows.count; i++)
            is_used |= scene->rows.at[i].kind == marks[k].kind;
        if (is_used)
            text_format(out, FACE_DIM, "%s%s %s", out->bytes.length ? "  " : "",
                        row_mark(marks[k].kind, out->notation), marks[k].meaning);
    }
}

/* The measure stands at the foot of the pane. A pane in focus shows all unchanged rows too. */
void fill_constraints(struct stepper *stepper, struct pane *pane, bool fresh)
{
    const struct text *measure = &stepper->session.scene.measure;
    bool whole = stepper->zoomed || (pane->focused && !stepper->presenting);
    struct line_range changes =
        lines_add_changes(&pane->lines, &stepper->session.scene, pane_width(pane),
                          whole ? SIZE_MAX : pane_height(pane));
    text_vector foot = {0};
    lines_add_labelled(&foot, "measure ", measure, pane_width(pane));
    if (pane->lines.count + foot.count > pane_height(pane) && foot.count) {
        text_add(&pane->footnote, FACE_DIM, "measure ");
        text_append(&pane->footnote, FACE_PLAIN, measure);
    } else if (pane->lines.count > pane_height(pane) || whole) {
        add_tallies(&pane->footnote, &stepper->session.scene);
    }
    if (!pane->footnote.bytes.length && !stepper->presenting)
        explain_marks(&pane->footnote, &stepper->session.scene);
    while (foot.count && pane->lines.count + foot.count < pane_height(pane))
        pane_add_line(pane);
    lines_take(&pane->lines, &foot);
    if (fresh)
        pane_reveal(pane, changes.first, changes.last);
}

/* The last steps of the way to the cursor. */
void fill_chain(struct stepper *stepper, struct pane *pane, bool fresh)
{
    struct session *session = &stepper->session;
    struct view_options display = session->display;
    struct node *node = session_cursor(session);
    node_vector way = {0};
    chain_vector chain = {0};
    display.max_rows = display.max_rows ? display.max_rows : CHAIN_ROWS;
    vector_cover(&way, (size_t)at_most((int)node->depth, CHAIN_STEPS) + 1);
    for (size_t i = way.count; i-- > 0; node = node->parent)
        way.at[i] = node;
    chain_build(&chain, session->trace, &display, &way);
    size_t column = chain_column(&chain, pane_width(pane)), first = 0;
    for (size_t i = 0; i < chain.count; i++) {
        first = chain.at[i].node == session_cursor(session) ? first : SIZE_MAX;
        first = first == SIZE_MAX ? pane->lines.count : first;
        chain_wrap(&chain.at[i], column, pane_width(pane), &pane->lines);
    }
    text_add(&pane->title, FACE_PLAIN, stepper->presenting ? "" : "Chain");
    if (fresh && pane->lines.count)
        pane_reveal(pane, first, pane->lines.count - 1);
    chain_free(&chain);
    vector_free(&way);
}

static void fill_drawing(struct stepper *stepper, struct pane *pane, bool fresh)
{
    struct line_drawing *drawn = &stepper->drawing;
    if (stepper->drawing_width != pane_width(pane)) {
        struct graph graph;
        session_graph(&stepper->session, stepper->view->picture, &graph);
        line_drawing_free(drawn);
        stepper->drawing_width = pane_width(pane);
        line_drawing_build(drawn, &graph, stepper->drawing_width);
        graph_free(&graph);
    }
    for (size_t i = 0; i < drawn->lines.count; i++)
        text_append(pane_add_line(pane), FACE_PLAIN, &drawn->lines.at[i]);
    if (fresh)
        pane_centre(pane, drawn->focus_line, drawn->focus_column);
}

static void add_answer(struct stepper *stepper, struct pane *pane, struct node *node, bool here)
{
    struct text lead = screen_text(), words = screen_text();
    text_format(&lead, here ? FACE_RULE : FACE_DIM, "%s%3u  ", here ? "▶" : " ", node->answer);
    session_describe_answer(&stepper->session, node, &words);
    pane_flush(pane, &lead, &words, 2);
}

static void count_unlisted(struct pane *pane, size_t count, const char *noun)
{
    if (count)
        text_add_count(pane_add_line(pane), FACE_DIM, (double)count, noun);
}

void fill_answers(struct stepper *stepper, struct pane *pane, bool fresh)
{
    const struct session *session = &stepper->session;
    const struct node *cursor = session_cursor(session);
    struct search_summary search = session_summary(session);
    size_t count = search.last_answer, near = 0;
    for (size_t i = 0; i < count; i++)
        if (session_answer(session, i + 1) &&
            session_answer(session, i + 1)->number <= cursor->number)
            near = i;
    size_t first = near > ANSWERS_AROUND ? near - ANSWERS_AROUND : 0;
    size_t end = near + ANSWERS_AROUND < count ? near + ANSWERS_AROUND : count;
    count_unlisted(pane, first, "earlier answer");
    for (size_t i = first; i < end; i++) {
        size_t line = pane->lines.count;
        struct node *answer = session_answer(session, i + 1);
        if (answer)
            add_answer(stepper, pane, answer, answer == cursor);
        if (fresh && i == near && pane->lines.count)
            pane_reveal(pane, line, pane->lines.count - 1);
    }
    count_unlisted(pane, count - end, "later answer");
    lines_add_gap(&pane->lines);
    struct text verdict = screen_text();
    describe_verdict(&verdict, session->trace);
    text_add(&verdict, FACE_DIM, search.complete ? "" : "; a looks for the next answer");
    pane_flush(pane, NULL, &verdict, 0);
}

static void fill_table(struct stepper *stepper, struct pane *pane, bool fresh)
{
    struct line_range used = lines_add_table(
        &pane->lines, stepper->session.task->table, session_cursor(&stepper->session)->rule,
        stepper->session.display.detail == DETAIL_FULL, pane_width(pane));
    if (fresh)
        pane_reveal(pane, used.first, used.last);
}

const struct main_view main_views[] = {
    {"Constraints", "constraints", fill_constraints, VIEW_DERIVATION},
    {"SLD tree", "sld", fill_sld, VIEW_SLD, .is_drawing = true},
    {"Term DAG", "dag", fill_drawing, VIEW_DAG, .is_drawing = true},
    {"Dependencies", "deps", fill_drawing, VIEW_DEPS, .is_drawing = true},
    {"Proof", "proof", fill_drawing, VIEW_PROOF, .is_drawing = true},
    {"Answers", "answers", fill_answers, VIEW_TREE},
    {"Rule table", "rules", fill_table, .is_table = true},
    {.title = NULL},
};

bool stepper_has_view(const struct stepper *stepper, const struct main_view *view)
{
    return view->picture != VIEW_SLD || stepper->session.task->problem.is_program;
}

void stepper_open(struct stepper *stepper, struct trace *trace)
{
    editor_free(&stepper->problem_draft);
    editor_free(&stepper->constraint_draft);
    buffer_free(&stepper->query);
    stepper->path = NULL;
    session_open(&stepper->session, trace);
    stepper->hides_next |= stepper->presenting;
    stepper->step_left_at = 0;
    const struct task *task = stepper->session.task;
    stepper->view = main_views;
    for (const struct main_view *view = main_views; view->title; view++)
        if (table_is_set_to(task->table, "view", view->name) && stepper_has_view(stepper, view) &&
            (view->picture == VIEW_SLD || task->source.length < LARGEST_DRAWN_BYTES))
            stepper->view = view;
    stepper->focus = stepper->view == main_views && !stepper->presenting ? PANE_TREE : PANE_VIEW;
}

static void add_section(struct pane *page, const char *heading, const char *words, bool verbatim)
{
    if (!words || !*words)
        return;
    struct text text = screen_text();
    lines_add_gap(&page->lines);
    text_add(pane_add_line(page), FACE_STRONG, heading);
    size_t length = strlen(words);
    if (verbatim)
        text_add_verbatim(&text, FACE_PLAIN, words,
                          length < LONGEST_SHOWN_PROBLEM ? length : LONGEST_SHOWN_PROBLEM);
    else
        text_add(&text, FACE_PLAIN, words);
    if (verbatim && length > LONGEST_SHOWN_PROBLEM)
        text_format(&text, FACE_DIM, "… and %zu more bytes", length - LONGEST_SHOWN_PROBLEM);
    lines_add_labelled(&page->lines, "  ", &text, pane_width(page));
    text_free(&text);
}

static void fill_notes(void *context, struct pane *page)
{
    const struct task *task = ((const struct stepper *)context)->session.task;
    char *problem = demo_problem(task->source.text),
         *title = demo_field(task->source.text, "title"),
         *lesson = demo_field(task->source.text, "lesson"),
         *source = demo_field(task->source.text, "source");
    text_add(&page->title, FACE_PLAIN, title ? title : "Notes");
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
    struct stepper *stepper = context;
    dialog_page(&stepper->screen, fill_notes, stepper);
}
