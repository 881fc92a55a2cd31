#include "export/page/steps.h"

#include "view/describe.h"

/* A scene takes time in the size of its state, so by default large states mean fewer steps. */
enum { DEFAULT_WORK = 3000000, FEWEST_STEPS = 3, TITLE_WIDTH = 120 };

static size_t work_of(const struct trace *trace)
{
    size_t work =
        4 * (size_t)trace_cursor(trace)->edit_count + trace_task(trace)->terms->by_id.count / 3;
    for (size_t part = 0; part < MAX_PARTS; part++)
        work += trace_state(trace)->parts[part].count;
    return work;
}

static struct node *next_shown(struct trace *trace, const struct document_request *request,
                               node_vector *path)
{
    if (request->end)
        return path->count ? vector_pop(path) : NULL;
    return trace_next(trace, request->explores);
}

void steps_choose(node_vector *nodes, const struct page *page, struct trace *trace,
                  const struct document_request *request)
{
    size_t most = request->max_steps ? request->max_steps : page->dialect->max_steps, work = 0;
    node_vector path = {0};
    for (struct node *node = request->end; node && node->parent; node = node->parent)
        vector_push(&path, node);
    for (struct node *node = trace_root(trace); node; node = next_shown(trace, request, &path)) {
        trace_goto(trace, node);
        vector_push(nodes, node);
        work += request->max_steps ? 0 : work_of(trace);
        if (nodes->count > most || (work > DEFAULT_WORK && nodes->count > FEWEST_STEPS))
            break;
    }
    vector_free(&path);
}

void steps_title(struct text *out, struct trace *trace, const struct view_options *display)
{
    struct view_options brief = view_brief(display, TITLE_WIDTH);
    text_format(out, FACE_PLAIN, "%s: ", trace_table(trace)->name);
    scene_problem(out, trace, &brief);
    text_shorten(out, TITLE_WIDTH);
}

static void add_labelled(struct text *out, const char *label, const struct text *text)
{
    text_add(out, FACE_DIM, text->bytes.length ? label : "");
    text_append(out, FACE_PLAIN, text);
}

static void write_heading(struct page *page, const struct scene *scene, struct text *line)
{
    const struct node *node = scene->node;
    if (node->parent) {
        text_format(line, FACE_STRONG, "Step %u", node->number);
    } else {
        text_add(line, FACE_STRONG, "Problem");
    }
    add_labelled(line, ": ", &scene->title);
    add_labelled(line, " · ", &scene->id);
    text_add(line, FACE_DIM, node->parent && node_inner_depth(node) ? " (in an inner search)" : "");
    page_heading(page, 2, line);
}

void steps_write_step(struct page *page, struct trace *trace, const struct view_options *display)
{
    struct scene scene;
    struct text line = view_text(display);
    scene_build(&scene, trace, display);
    write_heading(page, &scene, &line);
    if (!scene.node->parent)
        describe_reading(&line, trace_task(trace));
    page_paragraph(page, &line);
    page_paragraph(page, &scene.backtrack);
    text_append(&line, FACE_DIM, &scene.schema);
    page_paragraph(page, &line);
    text_add(&line, FACE_DIM, scene.conditions.bytes.length ? "if " : "");
    text_append(&line, FACE_DIM, &scene.conditions);
    page_paragraph(page, &line);
    add_labelled(&line, "here ", &scene.instance);
    page_paragraph(page, &line);
    page_paragraph(page, &scene.sentence);
    if (scene.figure.bytes.length)
        page->dialect->figure(page, &scene.figure);
    if (scene.rows.count)
        page->dialect->rows(page, &scene.rows);
    add_labelled(&line, "measure ", &scene.measure);
    page_paragraph(page, &line);
    add_labelled(&line, "Remark: ", &scene.remark);
    page_paragraph(page, &line);
    page_paragraph(page, &scene.outcome);
    text_free(&line);
    scene_free(&scene);
}

static void add_left_out(struct text *out, const struct trace *trace, const node_vector *shown)
{
    size_t explored = 0;
    for (size_t i = 0; i <= trace_step_count(trace); i++)
        explored += trace_step(trace, i) != NULL;
    if (explored == shown->count && !trace_unexplored(trace))
        return;
    text_add(out, FACE_DIM, "Left out: ");
    if (explored > shown->count)
        text_add_count(out, FACE_DIM, (double)(explored - shown->count), "step");
    if (trace_unexplored(trace)) {
        text_add(out, FACE_DIM,
                 explored > shown->count ? ", and the rest of the search from "
                                         : "the rest of the search, from ");
        text_add_count(out, FACE_DIM, (double)trace_unexplored(trace), "open alternative");
    }
    text_add(out, FACE_DIM, ".");
}

void steps_write_ending(struct page *page, struct trace *trace, const struct view_options *display,
                        const node_vector *shown)
{
    struct text line = view_text(display);
    describe_verdict(&line, trace);
    if (page->overlays || page->dialect == &html_dialect)
        page_paragraph(page, &line);
    else
        page_heading(page, 2, &line);
    add_left_out(&line, trace, shown);
    page_paragraph(page, &line);
    const note_vector *notes = &trace_task(trace)->problem.notes;
    for (size_t i = 0; i < notes->count; i++) {
        text_format(&line, FACE_PLAIN, "Note: %s", notes->at[i]);
        page_paragraph(page, &line);
    }
    text_free(&line);
}
