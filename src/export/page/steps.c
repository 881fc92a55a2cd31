/* The steps of a derivation on a page: which ones, and what is said of each. */
#include "export/page/page.h"

#include "view/describe.h"

/* A scene takes time in the size of its state, so by default large states mean fewer steps. */
enum { DEFAULT_WORK = 3000000, FEWEST_STEPS = 3 };

static size_t work_of(const struct trace *trace)
{
    size_t work =
        4 * (size_t)trace_cursor(trace)->edit_count + trace_task(trace)->terms->by_id.count / 3;
    for (size_t part = 0; part < MAX_PARTS; part++)
        work += trace_state(trace)->parts[part].count;
    return work;
}

void steps_choose(node_vector *nodes, const struct page *page, struct trace *trace)
{
    const struct document_request *request = page->request;
    size_t most = request->max_steps ? request->max_steps : page->dialect->max_steps, work = 0;
    node_vector path = {0};
    for (struct node *node = request->end; node && node->parent; node = node->parent)
        vector_push(&path, node);
    for (struct node *node = trace_root(trace); node;) {
        trace_goto(trace, node);
        vector_push(nodes, node);
        work += request->max_steps ? 0 : work_of(trace);
        if (nodes->count > most || (work > DEFAULT_WORK && nodes->count > FEWEST_STEPS))
            break;
        node = !request->end ? trace_next(trace, request->explores)
               : path.count  ? vector_pop(&path)
                             : NULL;
    }
    vector_free(&path);
}

/* Nothing if the text is empty. */
static void write_labelled(struct page *page, const char *label, unsigned face,
                           const struct text *text)
{
    text_add(&page->line, FACE_DIM, text->bytes.length ? label : "");
    text_append(&page->line, face, text);
    page_end_line(page);
}

static void write_heading(struct page *page, const struct scene *scene)
{
    struct text *line = &page->line;
    const struct node *node = scene->node;
    if (node->parent) {
        text_format(line, FACE_STRONG, "Step %u", node->number);
    } else {
        text_add(line, FACE_STRONG, "Problem");
    }
    text_add(line, FACE_DIM, scene->title.bytes.length ? ": " : "");
    text_append(line, FACE_PLAIN, &scene->title);
    text_add(line, FACE_DIM, scene->id.bytes.length ? " · " : "");
    text_append(line, FACE_PLAIN, &scene->id);
    text_add(line, FACE_DIM, node->parent && node_inner_depth(node) ? " (in an inner search)" : "");
    page_write(page, BLOCK_HEADING, line);
}

void steps_write_step(struct page *page, struct trace *trace)
{
    struct scene scene;
    scene_build(&scene, trace, &page->display);
    write_heading(page, &scene);
    if (!scene.node->parent)
        describe_reading(&page->line, trace_task(trace));
    page_end_line(page);
    page_write(page, BLOCK_PARAGRAPH, &scene.backtrack);
    write_labelled(page, "", FACE_DIM, &scene.schema);
    write_labelled(page, "if ", FACE_DIM, &scene.conditions);
    write_labelled(page, "here ", FACE_PLAIN, &scene.instance);
    page_write(page, BLOCK_PARAGRAPH, &scene.sentence);
    page_write(page, BLOCK_FIGURE, &scene.figure);
    if (scene.rows.count)
        page->dialect->rows(page, &scene.rows);
    write_labelled(page, "measure ", FACE_PLAIN, &scene.measure);
    write_labelled(page, "Remark: ", FACE_PLAIN, &scene.remark);
    page_write(page, BLOCK_PARAGRAPH, &scene.outcome);
    scene_free(&scene);
}

static void add_left_out(struct text *out, const struct trace *trace, const node_vector *shown)
{
    size_t explored = 0;
    for (size_t i = 0; i <= trace_step_count(trace); i++)
        explored += trace_step(trace, i) != NULL;
    struct count_words steps = count_words(explored - shown->count, "step"),
                       open = count_words(trace_unexplored(trace), "open alternative");
    if (explored > shown->count && trace_unexplored(trace))
        text_format(out, FACE_DIM, "Left out: %s, and the rest of the search from %s.", steps.words,
                    open.words);
    else if (explored > shown->count)
        text_format(out, FACE_DIM, "Left out: %s.", steps.words);
    else if (trace_unexplored(trace))
        text_format(out, FACE_DIM, "Left out: the rest of the search, from %s.", open.words);
}

void steps_write_ending(struct page *page, struct trace *trace, const node_vector *shown)
{
    describe_verdict(&page->line, trace);
    page_write(page,
               page->overlays || page->dialect == &html_dialect ? BLOCK_PARAGRAPH : BLOCK_HEADING,
               &page->line);
    add_left_out(&page->line, trace, shown);
    page_end_line(page);
    const note_vector *notes = &trace_task(trace)->problem.notes;
    for (size_t i = 0; i < notes->count; i++) {
        text_format(&page->line, FACE_PLAIN, "Note: %s", notes->at[i]);
        page_end_line(page);
    }
}
