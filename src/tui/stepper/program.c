/* The stepper for a program: its panes, and the keys for a query, the file and an edge. */
#include <string.h>

#include "base/memory.h"
#include "export/cells/outline.h"
#include "tui/stepper/state.h"
#include "tui/widgets/program_pane.h"

enum { OUTPUT_BYTES = 2000, HEAD_BYTES = 200, SLD_NODES = 60 };

/* Always as an outline, which grows downward and so keeps still from step to step. */
void fill_sld(struct stepper *stepper, struct pane *pane, bool fresh)
{
    struct line_drawing *drawn = &stepper->drawing;
    if (problem_lacks_query(&stepper->session.task->problem)) {
        text_add(pane_add_line(pane), FACE_DIM, "No query yet: Q asks one.");
        return;
    }
    if (stepper->drawing_width != pane_width(pane)) {
        struct graph graph;
        struct session *session = &stepper->session;
        picture_build(&graph, VIEW_SLD, session->trace, &session->display,
                      &(struct cut){.max_nodes = SLD_NODES});
        line_drawing_free(drawn);
        stepper->drawing_width = pane_width(pane);
        outline_graph(drawn, &graph, stepper->drawing_width);
        graph_free(&graph);
    }
    for (size_t i = 0; i < drawn->lines.count; i++)
        text_append(pane_add_line(pane), FACE_PLAIN, &drawn->lines.at[i]);
    if (fresh)
        pane_centre(pane, drawn->focus_line, 0);
}

void fill_program(struct stepper *stepper, struct pane *pane)
{
    const struct problem *problem = &stepper->session.task->problem;
    size_t in_use = session_clause_in_use(&stepper->session);
    /* Beside the steps of a table that counts within a predicate, they would mislead. */
    bool has_numbers = stepper->view->picture == VIEW_SLD ||
                       table_is_set_to(stepper->session.task->table, "view", "sld");
    text_add(&pane->title, FACE_PLAIN, "Program");
    pane_add_program(pane, problem, in_use, has_numbers);
}

void place_output(struct stepper *stepper, struct area *above)
{
    struct pane *pane = &stepper->output;
    struct buffer written = {0};
    struct text words = screen_text();
    session_output(&stepper->session, &written);
    size_t start = written.length > OUTPUT_BYTES ? written.length - OUTPUT_BYTES : 0;
    while (start < written.length && (written.bytes[start] & 0xC0) == 0x80)
        start++;
    if (written.length) {
        text_add_verbatim(&words, FACE_PLAIN, written.bytes + start, written.length - start);
        pane->area = *above;
        text_add(&pane->title, FACE_PLAIN, "Output");
        text_wrap(&words, pane_width(pane), 0, &pane->lines);
        pane->area.height = at_most(pane_wanted_height(pane), at_least(above->height / 3, 3));
        above->height -= pane->area.height;
        pane->area.y += above->height;
        if (pane->lines.count)
            pane_reveal(pane, pane->lines.count - 1, pane->lines.count - 1);
    }
    text_free(&words);
    buffer_free(&written);
}

static bool accept_query(void *context, const char *text, struct diagnostic *error)
{
    struct stepper *stepper = context;
    if (!session_ask(&stepper->session, text, error)) {
        /* The place is in the program's text, where the query has a line that starts with ?-. */
        size_t added =
            strstr(text, "?-") || spelling_is_arrow(text + strspn(text, " ")) ? 0 : strlen("?- ");
        error->line = 1;
        error->column = (error->column > added ? error->column - added : 1) + strspn(text, " ");
        return false;
    }
    buffer_truncate(&stepper->query, 0);
    buffer_add(&stepper->query, text);
    return true;
}

void ask_query(void *context)
{
    struct stepper *stepper = context;
    struct editor editor = {0};
    if (!stepper->session.task->problem.is_program) {
        feedback_say(&stepper->screen.feedback, "A query is for a program; e edits this problem.");
        return;
    }
    dialog_prompt(&stepper->screen, &(struct prompt){.title = "?-",
                                                     .advice = "Type a query for this program.",
                                                     .verb = "ask",
                                                     .editor = &editor,
                                                     .accept = accept_query,
                                                     .context = stepper});
    editor_free(&editor);
}

void reload_file(void *context)
{
    struct stepper *stepper = context;
    const struct playlist *playlist = &stepper->start->playlist;
    const char *path = stepper->path;
    struct diagnostic error;
    if (!path) {
        feedback_say(&stepper->screen.feedback, "This problem does not come from a file.");
        return;
    }
    struct trace *trace = playlist->open(playlist->context, path, &error);
    if (!trace) {
        dialog_error(&stepper->screen, "The file was not reloaded", &error);
        return;
    }
    session_open(&stepper->session, trace);
    editor_free(&stepper->problem_draft);
    if (!stepper_has_view(stepper, stepper->view))
        stepper->view = main_views;
    if (stepper->query.length && !session_ask(&stepper->session, stepper->query.bytes, &error))
        dialog_error(&stepper->screen, "The query does not fit the file any more", &error);
    feedback_say(&stepper->screen.feedback, "Reloaded %s.", path);
}

static bool pick_unification(struct stepper *stepper, const unification_vector *all, size_t *chosen)
{
    struct menu menu = {.title = "Unify the goal with the head of"};
    struct print_options brief = {.budget = HEAD_BYTES};
    for (size_t i = 0; i < all->count; i++) {
        const struct unification *each = &all->at[i];
        struct menu_item *item = menu_add(&menu, NULL, NULL, NULL);
        text_format(&item->name, FACE_PLAIN, "clause %zu", each->clause + 1);
        text_add(&item->summary, each->applies ? FACE_GOOD : FACE_BAD, each->applies ? "✓ " : "✗ ");
        text_add_term(&item->summary, FACE_PLAIN, each->head, &brief);
        text_add(&item->summary, FACE_DIM, each->in_use ? " (this step)" : "");
        text_add(&item->detail, FACE_PLAIN, each->applies ? "See how " : "See why ");
        text_add_term(&item->detail, FACE_PLAIN, each->goal, &brief);
        text_add(&item->detail, FACE_PLAIN,
                 each->applies ? " unifies with it." : " does not unify with it.");
        menu.chosen = each->in_use ? i : menu.chosen;
    }
    bool picked = all->count == 1 || dialog_menu(&stepper->screen, &menu);
    *chosen = menu.chosen;
    menu_free(&menu);
    return picked;
}

void leave_edge(void *context)
{
    struct stepper *stepper = context;
    if (stepper->start->is_edge)
        screen_close(stepper);
}

void open_edge(void *context)
{
    struct stepper *stepper = context;
    unification_vector all = {0};
    struct diagnostic error;
    size_t chosen;
    if (stepper->start->is_edge) {
        leave_edge(stepper);
        return;
    }
    session_unifications(&stepper->session, &all);
    if (!all.count) {
        feedback_say(&stepper->screen.feedback, "%s",
                     table_is_set_to(stepper->session.task->table, "view", "sld")
                         ? "This step unifies nothing."
                         : "Here unification is not hidden in a step: → goes through it.");
    } else if (pick_unification(stepper, &all, &chosen)) {
        struct stepper_start start = {
            .trace = session_open_unification(&stepper->session, &all.at[chosen], &error),
            .library = stepper->start->library,
            .options = stepper->start->options,
            .presenting = stepper->presenting,
            .is_edge = true};
        if (start.trace)
            stepper_run(&start);
        else
            dialog_error(&stepper->screen, "These terms cannot be shown as an equation", &error);
    }
    vector_free(&all);
}
