#include "export/data/screen.h"

#include "app/tree_row.h"
#include "view/demo.h"
#include "view/describe.h"

enum {
    MOST_CLAUSES = 500,
    MOST_CHOICES = 200,
    MOST_ANSWERS = 100,
    CHAIN_STEPS = 60,
    CHAIN_ROWS = 12,
    LEAF_TERM_BYTES = 200,
    OUTPUT_BYTES = 4000
};

static void add_field(struct buffer *out, const struct task *task, const char *field)
{
    char *value = demo_field(task->source.text, field);
    data_string(out, field, value);
    free(value);
}

static void add_clauses(struct buffer *out, const struct task *task)
{
    const struct problem *problem = &task->problem;
    data_open(out, "clauses", '[');
    for (size_t i = 0; i < problem->clauses.count && i < MOST_CLAUSES; i++) {
        struct buffer typed = {0};
        struct text clause = {0};
        problem_quote(problem, &problem->clauses.at[i], &typed);
        buffer_add_char(&typed, '.');
        text_add_verbatim(&clause, FACE_PLAIN, typed.bytes, typed.length);
        data_string(out, NULL, text_string(&clause));
        text_free(&clause);
        buffer_free(&typed);
    }
    data_close(out, ']');
}

static void add_views(struct buffer *out, struct trace *trace)
{
    const struct task *task = trace_task(trace);
    static const struct {
        enum view view;
        const char *title;
    } views[] = {{VIEW_SLD, "SLD tree"},
                 {VIEW_DAG, "Terms"},
                 {VIEW_DEPS, NULL} /* each family names its own */,
                 {VIEW_TREE, "Search"},
                 {VIEW_PROOF, "Proof"}};
    data_open(out, "views", '[');
    for (size_t i = 0; i < sizeof views / sizeof *views; i++) {
        if (!picture_is_offered(task, views[i].view))
            continue;
        data_open(out, NULL, '{');
        data_string(out, "name", view_names[views[i].view]);
        data_string(out, "title",
                    views[i].title ? views[i].title : picture_title(views[i].view, trace));
        data_close(out, '}');
    }
    data_close(out, ']');
    data_string(out, "view", view_names[picture_usual_view(task)]);
}

void screen_data_problem(struct buffer *out, struct session *session)
{
    const struct task *task = session->task;
    data_open(out, "problem", '{');
    add_field(out, task, "title");
    add_field(out, task, "source");
    data_string(out, "calculus", task->table->name);
    data_text(out, "text", &session->problem);
    data_text(out, "reading", &session->reading);
    data_open(out, "notes", '[');
    for (size_t i = 0; i < task->problem.notes.count; i++)
        data_string(out, NULL, task->problem.notes.at[i]);
    data_close(out, ']');
    data_flag(out, "isProgram", task->problem.is_program);
    add_clauses(out, task);
    add_views(out, session->trace);
    data_close(out, '}');
}

/* "12" for step 12, and "12.0" for its first child while that is not explored. */
static void add_node_id(struct buffer *out, const struct node *node)
{
    struct buffer id = {0};
    if (node->explored || !node->parent)
        buffer_format(&id, "%u", node->number);
    else
        buffer_format(&id, "%u.%u", node->parent->number, node->index);
    data_string(out, "node", id.bytes);
    buffer_free(&id);
}

static void add_row(struct buffer *out, const struct row *row)
{
    static const char *const kinds[] = {"heading", "gap", "kept", "matched", "removed", "added"};
    data_open(out, NULL, '{');
    data_string(out, "kind", kinds[row->kind]);
    data_flag(out, "inner", row->indent > 0);
    data_flag(out, "solved", row->solved);
    data_text(out, "text", &row->text);
    data_text(out, "tag", &row->tag);
    data_close(out, '}');
}

void screen_data_scene_members(struct buffer *out, const struct scene *scene)
{
    data_number(out, "step", scene->node->number);
    if (scene->node->answer)
        data_number(out, "answer", scene->node->answer);
    data_flag(out, "fails", scene->node->outcome == OUTCOME_FAILURE);
    data_open(out, "rows", '[');
    for (size_t i = 0; i < scene->rows.count; i++)
        add_row(out, &scene->rows.at[i]);
    data_close(out, ']');
    data_text(out, "title", &scene->title);
    data_text(out, "id", &scene->id);
    data_text(out, "source", &scene->source);
    data_text(out, "schema", &scene->schema);
    data_text(out, "conditions", &scene->conditions);
    data_text(out, "instance", &scene->instance);
    data_text(out, "sentence", &scene->sentence);
    data_text(out, "figure", &scene->figure);
    data_text(out, "backtrack", &scene->backtrack);
    data_text(out, "measure", &scene->measure);
    data_text(out, "remark", &scene->remark);
    data_text(out, "outcome", &scene->outcome);
}

/* Those of the problem itself are not given away before the first step. */
static void add_choices(struct buffer *out, const struct session *session)
{
    const struct scene *scene = &session->scene;
    if (!scene->choices.count || !trace_step_count(session->trace))
        return;
    data_open(out, "choices", '[');
    for (size_t i = 0; i < scene->choices.count && i < scene->node->child_count && i < MOST_CHOICES;
         i++) {
        data_open(out, NULL, '{');
        add_node_id(out, &scene->node->children[i]);
        data_text(out, "text", &scene->choices.at[i]);
        data_close(out, '}');
    }
    data_close(out, ']');
}

static void add_output(struct buffer *out, const struct session *session)
{
    struct buffer written = {0};
    struct text words = {0};
    session_output(session, &written);
    size_t start = written.length > OUTPUT_BYTES ? written.length - OUTPUT_BYTES : 0;
    while (start < written.length && (written.bytes[start] & 0xC0) == 0x80)
        start++;
    text_add_verbatim(&words, FACE_PLAIN, buffer_string(&written) + start, written.length - start);
    data_take_text(out, "output", &words);
    buffer_free(&written);
}

void screen_data_scene(struct buffer *out, struct session *session)
{
    data_open(out, "scene", '{');
    screen_data_scene_members(out, session_scene(session));
    data_string(out, "stateTitle", session_state_title(session));
    add_choices(out, session);
    if (session->task->problem.clauses.count && session_clause_in_use(session) != SIZE_MAX)
        data_number(out, "clause", (double)session_clause_in_use(session));
    add_output(out, session);
    data_close(out, '}');
}

void screen_data_chain_line_members(struct buffer *out, const struct chain_line *line)
{
    data_string(out, "sign", line->sign);
    data_number(out, "indent", (double)line->indent);
    data_text(out, "label", &line->label);
    data_text(out, "body", &line->body);
}

void screen_data_chain(struct buffer *out, struct session *session)
{
    struct view_options display = session->display;
    struct node *node = session_cursor(session);
    node_vector way = {0};
    chain_vector chain = {0};
    display.max_rows = display.max_rows ? display.max_rows : CHAIN_ROWS;
    vector_cover(&way, (size_t)(node->depth < CHAIN_STEPS ? node->depth : CHAIN_STEPS) + 1);
    for (size_t i = way.count; i-- > 0; node = node->parent)
        way.at[i] = node;
    chain_build(&chain, session->trace, &display, &way);
    data_open(out, "chain", '[');
    for (size_t i = 0; i < chain.count; i++) {
        data_open(out, NULL, '{');
        screen_data_chain_line_members(out, &chain.at[i]);
        data_close(out, '}');
    }
    data_close(out, ']');
    chain_free(&chain);
    vector_free(&way);
}

static bool can_fold(const struct node *node)
{
    bool opens_search = node->inner && node->inner->opener == node;
    return node->explored && node->child_count && node->parent &&
           (node->parent->child_count > 1 || opens_search);
}

void screen_data_tree_row_members(struct buffer *out, struct session *session, struct node *node)
{
    struct tree_list *tree = &session->tree;
    struct view_options display = view_brief(&session->display, LEAF_TERM_BYTES);
    struct text words = view_text(&display);
    struct indent spare[2];
    struct tree_entry entry = tree_list_entry(tree, node, spare);
    add_node_id(out, node);
    data_number(out, "depth", entry.indent ? (double)entry.indent->depth : 0);
    data_string(out, "state",
                node == session_cursor(session)    ? "here"
                : !node->explored                  ? "untried"
                : tree_list_is_on_path(tree, node) ? "above"
                                                   : "other");
    if (tree_row_has_heading(tree, node))
        describe_name(&words, tree->trace, &display, node);
    data_take_text(out, "heading", &words);
    if (tree_row_has_label(tree, node))
        tree_row_add_label(tree, &display, &words, node);
    data_take_text(out, "label", &words);
    bool folded = tree_list_is_folded(tree, node);
    data_string(out, "fold", folded ? "closed" : can_fold(node) ? "open" : NULL);
    if (folded)
        tree_row_add_fold(tree, &words, node);
    if (tree_row_is_dead_end(tree, node)) {
        text_add(&words, FACE_BAD, "✗ ");
        describe_dead_end(&words, tree->trace, &display, node);
    } else if (tree_row_ends_branch(node)) {
        text_append(&words, FACE_PLAIN, tree_list_leaf(tree, node, &display));
    }
    data_take_text(out, "ending", &words);
}

void screen_data_tree(struct buffer *out, struct session *session, size_t reach)
{
    struct tree_list *tree = &session->tree;
    tree_list_update(tree);
    struct node *node = session_cursor(session), *before;
    size_t above = 0;
    for (; above < reach && (before = tree_list_before(tree, node)) != NULL; above++)
        node = before;
    data_open(out, "tree", '{');
    data_flag(out, "branches", session_summary(session).branches);
    data_flag(out, "moreAbove", node->parent != NULL);
    data_open(out, "rows", '[');
    for (size_t i = 0; node && (i <= above || i - above <= reach); i++) {
        data_open(out, NULL, '{');
        screen_data_tree_row_members(out, session, node);
        data_close(out, '}');
        node = tree_list_after(tree, node);
    }
    data_close(out, ']');
    data_flag(out, "moreBelow", node != NULL);
    data_close(out, '}');
}

void screen_data_summary(struct buffer *out, struct session *session)
{
    struct text words = view_text(&session->display);
    size_t count = session_summary(session).last_answer;
    data_open(out, "summary", '{');
    describe_verdict(&words, session->trace);
    data_take_text(out, "verdict", &words);
    data_open(out, "answers", '[');
    for (size_t number = 1; number <= count && number <= MOST_ANSWERS; number++) {
        struct node *answer = session_answer(session, number);
        if (!answer)
            continue;
        data_open(out, NULL, '{');
        add_node_id(out, answer);
        session_describe_answer(session, answer, &words);
        data_take_text(out, "text", &words);
        data_close(out, '}');
    }
    data_close(out, ']');
    if (count > MOST_ANSWERS)
        text_add_count(&words, FACE_DIM, (double)(count - MOST_ANSWERS), "later answer");
    data_take_text(out, "unlisted", &words);
    data_close(out, '}');
}
