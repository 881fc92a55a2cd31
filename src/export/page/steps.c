/* The steps of a derivation on a page: which ones, and what is said of each. */
#include "export/page/page.h"

#include <string.h>

#include "base/memory.h"
#include "view/demo.h"
#include "view/describe.h"

/* A scene takes time in the size of its state, so by default large states mean fewer steps. */
enum { DEFAULT_WORK = 3000000, FEWEST_STEPS = 3 };
enum { STEPS_IN_A_KEY = 12, ANSWERS_IN_A_KEY = 8, STEPS_IN_A_FOLD = 10 };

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
    size_t most = request->max_steps ? request->max_steps : page->dialect->max_steps;
    size_t work = 0, folded = 0;
    node_vector path = {0};
    for (struct node *node = request->end; node && node->parent; node = node->parent)
        vector_push(&path, node);
    for (struct node *node = trace_root(trace); node;) {
        trace_goto(trace, node);
        if (request->fold && node != request->end && !node_is_landmark(trace, node))
            folded++;
        else
            vector_push(nodes, node);
        work += request->max_steps ? 0 : work_of(trace);
        if (nodes->count > most || folded / STEPS_IN_A_FOLD > most ||
            (work > DEFAULT_WORK && nodes->count + folded > FEWEST_STEPS))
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
    if (scene->title.bytes.length &&
        strcmp(text_string(&scene->title), text_string(&page->title)) != 0) {
        text_add(line, FACE_STRONG, ": ");
        text_append(line, FACE_STRONG, &scene->title);
    }
    text_add(line, FACE_DIM, scene->id.bytes.length ? " · " : "");
    text_append(line, FACE_PLAIN, &scene->id);
    text_add(line, FACE_DIM, node->parent && node_inner_depth(node) ? " (in an inner search)" : "");
    page_write(page, BLOCK_HEADING, line);
}

void steps_write_program(struct page *page, const struct task *task)
{
    if (!task->problem.clauses.count)
        return;
    char *typed = demo_problem(task->source.text);
    size_t length = 0;
    for (size_t lines = 0; typed[length] && lines < 2 * view_max_rows(&page->display); lines++)
        length += strcspn(typed + length + 1, "\n") + 1;
    text_add_verbatim(&page->line, FACE_PLAIN, typed, length);
    text_add(&page->line, FACE_DIM, typed[length] && typed[length + 1] ? "\n…" : "");
    page_write(page, BLOCK_FIGURE, &page->line);
    free(typed);
}

static struct text *add_note(chain_vector *notes, const char *label, const struct text *text)
{
    struct chain_line *line = chain_add(notes, CHAIN_STEP, text->notation);
    text_add(&line->label, FACE_DIM, label);
    text_append(&line->body, FACE_PLAIN, text);
    return &line->body;
}

static void write_rule(struct page *page, const struct scene *scene)
{
    chain_vector notes = {0};
    if (scene->schema.bytes.length)
        page_add_conditions(add_note(&notes, "rule", &scene->schema), &scene->conditions);
    if (scene->instance.bytes.length)
        add_note(&notes, "here", &scene->instance);
    if (scene->source.bytes.length)
        add_note(&notes, "from", &scene->source);
    page_write_lines(page, LINES_NOTES, &notes);
}

void steps_write_step(struct page *page, struct trace *trace)
{
    struct scene scene;
    scene_build(&scene, trace, &page->display);
    write_heading(page, &scene);
    if (!scene.node->parent)
        page_add_reading(&page->line, page, trace_task(trace));
    page_end_line(page);
    page_write(page, BLOCK_PARAGRAPH, &scene.backtrack);
    page_write(page, BLOCK_PARAGRAPH, &scene.sentence);
    write_rule(page, &scene);
    if (!scene.node->parent)
        steps_write_program(page, trace_task(trace));
    page_write(page, BLOCK_FIGURE, &scene.figure);
    if (scene.rows.count)
        page->dialect->rows(page, &scene.rows);
    write_labelled(page, "measure ", FACE_PLAIN, &scene.measure);
    write_labelled(page, "Remark: ", FACE_PLAIN, &scene.remark);
    page_write(page, BLOCK_PARAGRAPH, &scene.outcome);
    scene_free(&scene);
}

/* A step that is folded into a later one is not left out. */
static size_t count_covered(const struct trace *trace, const node_vector *shown)
{
    bool *seen = allocate(trace_step_count(trace) + 1, sizeof *seen);
    size_t count = 0;
    for (size_t i = 0; i < shown->count; i++) {
        for (const struct node *node = shown->at[i]; node && !seen[node->number];
             node = node->parent) {
            seen[node->number] = true;
            count++;
        }
    }
    free(seen);
    return count;
}

static void add_left_out(struct text *out, const struct trace *trace, const node_vector *shown)
{
    size_t explored = 0, covered = count_covered(trace, shown);
    for (size_t i = 0; i <= trace_step_count(trace); i++)
        explored += trace_step(trace, i) != NULL;
    struct count_words steps = count_words(explored - covered, "step"),
                       open = count_words(trace_unexplored(trace), "open alternative");
    if (explored > covered && trace_unexplored(trace))
        text_format(out, FACE_DIM, "Left out: %s, and the rest of the search from %s.", steps.words,
                    open.words);
    else if (explored > covered)
        text_format(out, FACE_DIM, "Left out: %s.", steps.words);
    else if (trace_unexplored(trace))
        text_format(out, FACE_DIM, "Left out: the rest of the search, from %s.", open.words);
}

/* They may name options, which mean nothing to an audience. */
void steps_write_notes(struct page *page, const struct trace *trace)
{
    const note_vector *notes = &trace_task(trace)->problem.notes;
    for (size_t i = 0; page->request->format != DOCUMENT_BEAMER && i < notes->count; i++) {
        text_format(&page->line, FACE_PLAIN, "Note: %s", notes->at[i]);
        page_end_line(page);
    }
}

static void write_ending(struct page *page, struct trace *trace, const node_vector *shown)
{
    describe_verdict(&page->line, trace);
    page_write(page,
               page->overlays || page->dialect == &html_dialect ? BLOCK_PARAGRAPH : BLOCK_HEADING,
               &page->line);
    add_left_out(&page->line, trace, shown);
    page_end_line(page);
    steps_write_notes(page, trace);
}

static bool has_cases(const chain_vector *chain)
{
    for (size_t i = 0; i < chain->count; i++)
        if (chain->at[i].kind == CHAIN_CASE && !chain->at[i].indent)
            return true;
    return false;
}

/* A single branch ends on its own verdict. */
static void add_whole_chain(chain_vector *chain, const struct page *page, struct trace *trace,
                            const node_vector *nodes)
{
    chain_build(chain, trace, &page->display, nodes);
    struct text ending = view_text(&page->display), left_out = view_text(&page->display);
    if (!page->request->end)
        add_left_out(&left_out, trace, nodes);
    if (!page->request->end && (has_cases(chain) || left_out.bytes.length))
        describe_verdict(&ending, trace);
    if (left_out.bytes.length)
        text_append(text_new_line(&ending), FACE_PLAIN, &left_out);
    if (ending.bytes.length)
        chain_add(chain, CHAIN_END, ending.notation)->body = ending;
    text_free(&left_out);
}

/* The way to a leaf; if it is long, only its choices and landmarks. */
static void list_way(node_vector *way, const struct trace *trace, struct node *leaf)
{
    node_vector back = {0};
    for (struct node *node = leaf; node; node = node->parent)
        if (leaf->depth <= STEPS_IN_A_KEY || node == leaf || node_is_landmark(trace, node))
            vector_push(&back, node);
    while (back.count)
        vector_push(way, vector_pop(&back));
    vector_free(&back);
}

/* Repeats and instances are left out, so the answers are numbered anew. */
static void add_other_answers(chain_vector *chain, const struct page *page, struct trace *trace)
{
    size_t count = 1;
    for (size_t i = 2; i <= trace_answer_count(trace); i++) {
        struct node *answer = trace_answer(trace, i);
        if (!answer || answer->same_as || trace_cover(trace, answer, NULL) ||
            ++count > ANSWERS_IN_A_KEY)
            continue;
        trace_goto(trace, answer);
        chain_add_ending(chain, trace, &page->display);
        text_clear(&vector_last(chain).label);
        text_format(&vector_last(chain).label, FACE_GOOD | FACE_STRONG, "answer %zu", count);
    }
    struct text *end = &chain_add(chain, CHAIN_END, page->display.notation)->body;
    if (count > ANSWERS_IN_A_KEY)
        text_words(end, "The other cases give %s.",
                   count_words(count - ANSWERS_IN_A_KEY, "more answer").words);
    else if (trace_status(trace) == STATUS_UNSAT)
        text_add(end, FACE_BAD, "The other cases fail too: there is no solution.");
    else
        text_add(end, FACE_PLAIN, "The other cases give nothing new.");
}

/* One branch, which leads to an answer if any does, and then what the others come to. */
static void add_summary(chain_vector *chain, const struct page *page, struct trace *trace)
{
    struct node *leaf = trace_answer_count(trace) ? trace_answer(trace, 1) : trace_root(trace);
    while (leaf->child_count || leaf->inner)
        leaf = node_next(leaf);
    node_vector way = {0};
    list_way(&way, trace, leaf);
    chain_build(chain, trace, &page->display, &way);
    vector_free(&way);
    chain_drop_cases(chain);
    add_other_answers(chain, page, trace);
}

static bool is_long_search(const struct trace *trace)
{
    size_t failures = trace_leaves(trace, OUTCOME_FAILURE);
    return trace_step_count(trace) > STEPS_IN_A_KEY && trace_is_complete(trace) &&
           trace_status(trace) != STATUS_UNKNOWN && failures + trace_answer_count(trace) > 1;
}

/* Depth first. */
static int compare_places(const void *first, const void *second)
{
    const struct node *a = *(struct node *const *)first, *b = *(struct node *const *)second;
    int by_depth = (a->depth > b->depth) - (a->depth < b->depth);
    while (a->depth > b->depth)
        a = a->parent;
    while (b->depth > a->depth)
        b = b->parent;
    for (; a->parent != b->parent; b = b->parent)
        a = a->parent;
    return a == b ? by_depth : a->index < b->index ? -1 : 1;
}

void steps_write(struct page *page, struct trace *trace, bool brief)
{
    node_vector nodes = {0};
    steps_choose(&nodes, page, trace);
    if (page->display.detail == DETAIL_CHAIN) {
        /* A chain goes case by case, in whatever order the steps were made. */
        if (trace_task(trace)->options.is_fair && nodes.count)
            qsort((void *)nodes.at, nodes.count, sizeof *nodes.at, compare_places);
        chain_vector chain = {0};
        bool on_slides = page->request->format == DOCUMENT_BEAMER;
        if (!brief)
            page_add_reading(on_slides ? &chain_add(&chain, CHAIN_START, NOTATION_UNICODE)->body
                                       : &page->line,
                             page, trace_task(trace));
        page_end_line(page);
        steps_write_program(page, trace_task(trace));
        if (brief && is_long_search(trace))
            add_summary(&chain, page, trace);
        else
            add_whole_chain(&chain, page, trace, &nodes);
        if (brief && trace_step_count(trace) > STEPS_IN_A_KEY)
            chain_join_closures(&chain);
        page_write_lines(page, LINES_CHAIN, &chain);
        steps_write_notes(page, trace);
    } else {
        for (size_t i = 0; i < nodes.count && !trace_is_interrupted(trace); i++) {
            trace_goto(trace, nodes.at[i]);
            steps_write_step(page, trace);
        }
        write_ending(page, trace, &nodes);
    }
    vector_free(&nodes);
}
