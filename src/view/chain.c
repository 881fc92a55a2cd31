#include "view/chain.h"

#include <string.h>

#include "term/map.h"
#include "term/walk.h"
#include "view/describe.h"
#include "view/introduce.h"
#include "view/scene.h"

enum { LEVELS_IN_A_CASE_NUMBER = 5, CHOICES_ON_AN_ARROW = 2, GUTTER = 2, INDENT = 2 };

/* A node of the list, in the tree that the list makes. */
struct place {
    struct node *node;
    size_t above;        /* the place of its nearest ancestor */
    size_t within;       /* the place of the case that it belongs to, which may be its own; or 0 */
    size_t outer;        /* of a case: the case around it */
    size_t number, ways; /* which of its siblings it is, from 1; how many children it has */
    size_t line;         /* of its system */
};

struct builder {
    chain_vector *chain;
    struct trace *trace;
    const struct view_options *display;
    VECTOR(struct place) places;
};

struct chain_line *chain_add(chain_vector *chain, enum chain_kind kind, enum notation notation)
{
    struct text empty = {.notation = notation};
    vector_push(chain, (struct chain_line){kind, .sign = "", .label = empty, .body = empty});
    return &vector_last(chain);
}

static void line_free(struct chain_line *line)
{
    text_free(&line->label);
    text_free(&line->body);
}

void chain_free(chain_vector *chain)
{
    for (size_t i = 0; i < chain->count; i++)
        line_free(&chain->at[i]);
    vector_free(chain);
}

static size_t inner_depth(const struct node *node)
{
    return node->parent ? node_inner_depth(node) : 0;
}

static struct chain_line *add_line(chain_vector *chain, enum chain_kind kind, struct node *node,
                                   const struct view_options *display)
{
    struct chain_line *line = chain_add(chain, kind, display->notation);
    line->node = node;
    line->indent = inner_depth(node);
    return line;
}

static bool is_only_branch(const struct node *node)
{
    for (; node->parent; node = node->parent)
        if (node->parent->child_count > 1 && !node->parent->inner)
            return false;
    return true;
}

/* A book says "mgu" only of the one answer to some equations, and only if it is a substitution. */
static bool is_mgu(struct trace *trace, const struct answer *answer)
{
    const struct task *task = trace_task(trace);
    bool is = is_only_branch(trace_cursor(trace)) && !task->problem.is_program &&
              !answer->constraints.count && !answer->withheld;
    for (size_t i = 0; is && i < task->problem.constraints.count; i++)
        is = term_kind(task->problem.constraints.at[i]) == SYMBOL_EQUAL;
    term_vector values = {0}, variables = {0};
    for (size_t i = 0; is && i < answer->bindings.count; i++)
        vector_push(&values, answer->bindings.at[i].value);
    term_variables(task->terms, values.at, values.count, &variables);
    struct term_map used = {0};
    for (size_t i = 0; i < variables.count; i++)
        term_map_put(&used, variables.at[i], variables.at[i]);
    for (size_t i = 0; is && i < answer->bindings.count; i++)
        is = !term_map_get(&used, answer->bindings.at[i].variable);
    term_map_free(&used);
    vector_free(&values);
    vector_free(&variables);
    return is;
}

static void fill_answer(struct chain_line *line, struct trace *trace,
                        const struct view_options *display)
{
    const struct node *node = line->node;
    struct answer answer = {0};
    answer_read_shown(trace_engine(trace), false, &answer);
    bool mgu = is_mgu(trace, &answer);
    line->sign = "✓";
    text_add(&line->label, FACE_GOOD | FACE_STRONG, mgu ? "mgu" : "answer");
    if (!is_only_branch(node))
        text_format(&line->label, FACE_GOOD | FACE_STRONG, " %u", node->answer);
    if (mgu && !answer.bindings.count)
        text_add(&line->body, FACE_FORMULA, "{}");
    else if (answer.bindings.count && !answer.constraints.count && !answer.withheld)
        text_add_answer(&line->body, FACE_PLAIN, AS_SUBSTITUTION, &answer.bindings, NULL,
                        view_max_rows(display), view_term_bytes(display));
    else
        describe_answer(&line->body, display, &answer);
    uint32_t cover = trace_cover(trace, node, NULL);
    if (node->same_as)
        text_format(&line->body, FACE_DIM, ", the same as answer %u", node->same_as);
    else if (cover)
        text_format(&line->body, FACE_DIM, ", an instance of answer %u", cover);
    answer_free(&answer);
}

static bool fails_the_problem(const struct node *node)
{
    return node->outcome == OUTCOME_FAILURE && !node->inner && is_only_branch(node);
}

void chain_add_ending(chain_vector *chain, struct trace *trace, const struct view_options *display)
{
    struct node *node = trace_cursor(trace);
    if (node->answer) {
        fill_answer(add_line(chain, CHAIN_END, node, display), trace, display);
    } else if (fails_the_problem(node)) {
        struct chain_line *line = add_line(chain, CHAIN_END, node, display);
        line->sign = "✗";
        text_add(&line->label, FACE_BAD | FACE_STRONG, "no solution");
        describe_idea(&line->body, trace, display, node);
    } else if (node->outcome != OUTCOME_OPEN && node->outcome != OUTCOME_FAILURE &&
               node->outcome != OUTCOME_ANSWER) {
        describe_outcome(&add_line(chain, CHAIN_END, node, display)->body, trace, display);
    }
}

static struct node *first_step(const struct node *above, struct node *last)
{
    while (last->parent != above)
        last = last->parent;
    return last;
}

/* The system at `node`, with what the way to `next` works on first marked. */
static void add_system(const struct builder *builder, struct text *out, struct node *node,
                       struct node *next)
{
    struct scene scene;
    trace_goto(builder->trace, node);
    scene_build(&scene, builder->trace, builder->display);
    scene_system(out, &scene, builder->trace, builder->display,
                 next ? first_step(node, next) : NULL);
    scene_free(&scene);
}

/* Several steps are named by what was chosen in them, or else by the one that stands for them. */
static void name_steps(const struct builder *builder, struct text *out, const struct node *above,
                       struct node *last)
{
    node_vector chosen = {0};
    for (struct node *node = last; node != above; node = node->parent)
        if (node->parent->child_count > 1 && !inner_depth(node))
            vector_push(&chosen, node);
    bool is_telling =
        last->outcome == OUTCOME_FAILURE || (last->rule->stage && last->rule->stage->landmark);
    if (!chosen.count)
        vector_push(&chosen, is_telling ? last : first_step(above, last));
    for (size_t shown = 0; chosen.count && shown < CHOICES_ON_AN_ARROW; shown++) {
        text_add(out, FACE_PLAIN, shown ? "; " : "");
        describe_label(out, builder->trace, builder->display, vector_pop(&chosen));
    }
    text_add(out, FACE_PLAIN, chosen.count ? "; …" : "");
    text_format(out, FACE_DIM, " (%s)", count_words(last->depth - above->depth, "step").words);
    vector_free(&chosen);
}

/* "Case 2.1.3" */
static void name_case(const struct builder *builder, struct text *out, size_t place)
{
    size_t numbers[LEVELS_IN_A_CASE_NUMBER], count = 0;
    for (; place && count < LEVELS_IN_A_CASE_NUMBER; place = builder->places.at[place].outer)
        numbers[count++] = builder->places.at[place].number;
    text_add(out, FACE_STRONG, place ? "Case …" : "Case ");
    while (count--)
        text_format(out, FACE_STRONG, "%zu%s", numbers[count], count ? "." : "");
}

/* The cases of an inner search end with it. */
static size_t case_around(const struct builder *builder, const struct place *place)
{
    const struct place *above = &builder->places.at[place->above];
    while (inner_depth(above->node) > inner_depth(place->node))
        above = &builder->places.at[above->above];
    return above->within;
}

static void add_case(struct builder *builder, size_t index)
{
    struct place *place = &builder->places.at[index], *above = &builder->places.at[place->above];
    place->within = place->outer = case_around(builder, place);
    if (above->ways < 2)
        return;
    place->within = index;
    struct chain_line *line = add_line(builder->chain, CHAIN_CASE, place->node, builder->display);
    name_case(builder, &line->label, index);
    if (place->above + 1 == index) {
        text_format(&line->body, FACE_DIM, "%s of %zu", place->number == 1 ? "the first" : "one",
                    above->ways);
    } else {
        text_add(&line->body, FACE_DIM, "back to ");
        add_system(builder, &line->body, above->node, place->node);
    }
}

/* A loop names the step that it repeats, so that step shows its number. */
static void number_loop_start(const struct builder *builder, size_t index)
{
    const struct node *start = trace_loop_start(builder->trace);
    while (index && builder->places.at[index].node != start)
        index = builder->places.at[index].above;
    struct text *body = &builder->chain->at[builder->places.at[index].line].body;
    if (index && vector_last(&body->spans).face != FACE_DIM)
        text_format(body, FACE_DIM, "  (step %u)", start->number);
}

static void add_place(struct builder *builder, size_t index)
{
    struct place *place = &builder->places.at[index];
    struct node *node = place->node, *above = builder->places.at[place->above].node;
    if (index)
        add_case(builder, index);
    place->line = builder->chain->count;
    struct chain_line *line =
        add_line(builder->chain, index ? CHAIN_STEP : CHAIN_START, node, builder->display);
    line->sign = index ? "⟹" : "";
    if (index && node->parent == above)
        describe_label(&line->label, builder->trace, builder->display, node);
    else if (index)
        name_steps(builder, &line->label, above, node);
    bool goes_on = index + 1 < builder->places.count && place[1].above == index;
    add_system(builder, &line->body, node, goes_on ? place[1].node : NULL);
    if (node->outcome != OUTCOME_FAILURE)
        introduce_since(&line->body, builder->trace, index ? above : NULL);
    if (node->outcome == OUTCOME_FAILURE && !fails_the_problem(node)) {
        text_add(&line->body, FACE_PLAIN, "  ");
        struct text reason = view_text(builder->display);
        describe_idea(&reason, builder->trace, builder->display, node);
        text_append(&line->body, FACE_DIM, &reason);
        text_free(&reason);
    }
    if (node->outcome == OUTCOME_LOOP)
        number_loop_start(builder, index);
    chain_add_ending(builder->chain, builder->trace, builder->display);
}

/* Where no step is skipped the cases are the search's own, shown or not. */
static void find_places(struct builder *builder, const node_vector *nodes)
{
    bool skips = false;
    for (size_t i = 0; i < nodes->count; i++) {
        size_t above = i ? i - 1 : 0;
        while (above && !node_is_within(nodes->at[i], nodes->at[above]))
            above = builder->places.at[above].above;
        vector_push(&builder->places, (struct place){nodes->at[i], above});
        builder->places.at[i].number = i ? ++builder->places.at[above].ways : 0;
        skips |= i && nodes->at[i]->parent != nodes->at[above];
    }
    for (size_t i = 0; !skips && i < nodes->count; i++) {
        builder->places.at[i].number = nodes->at[i]->index + 1;
        builder->places.at[i].ways = nodes->at[i]->child_count;
    }
}

void chain_build(chain_vector *chain, struct trace *trace, const struct view_options *display,
                 const node_vector *nodes)
{
    struct builder builder = {chain, trace, display};
    struct node *cursor = trace_cursor(trace);
    find_places(&builder, nodes);
    for (size_t i = 0; i < nodes->count; i++)
        add_place(&builder, i);
    trace_goto(trace, cursor);
    vector_free(&builder.places);
}

void chain_drop_cases(chain_vector *chain)
{
    size_t kept = 0;
    for (size_t i = 0; i < chain->count; i++) {
        if (chain->at[i].kind == CHAIN_CASE)
            line_free(&chain->at[i]);
        else
            chain->at[kept++] = chain->at[i];
    }
    chain->count = kept;
}

/* Its body is then "{…, a, b}". */
static bool only_adds(const struct chain_line *line)
{
    return line->kind == CHAIN_STEP && line->node->rule->stage &&
           line->node->rule->stage->closure && text_string(&line->body)[0] == '{' &&
           strchr(text_string(&line->body), ',');
}

void chain_join_closures(chain_vector *chain)
{
    size_t kept = 0;
    for (size_t first = 0, end; first < chain->count; first = end) {
        struct chain_line line = chain->at[first];
        for (end = first + 1; end < chain->count && only_adds(&line) && only_adds(&chain->at[end]);
             end++) {
            const struct text *more = &chain->at[end].body;
            struct text body = {.notation = more->notation};
            text_add_part(&body, FACE_PLAIN, &line.body, 0, line.body.bytes.length - 1);
            text_add_part(&body, FACE_PLAIN, more, strcspn(text_string(more), ","),
                          more->bytes.length);
            line_free(&line);
            line.body = body;
            line.node = chain->at[end].node;
            text_add(&line.label, FACE_PLAIN, "Closure");
            text_format(&line.label, FACE_DIM, " (%s)", count_words(end + 1 - first, "step").words);
            line_free(&chain->at[end]);
        }
        chain->at[kept++] = line;
    }
    chain->count = kept;
}

/* The indent and the sign, before the label. */
static struct text lead_of(const struct chain_line *line, size_t width)
{
    struct text lead = {.notation = line->label.notation};
    text_pad(&lead, INDENT * line->indent < width / 8 ? INDENT * line->indent : width / 8);
    unsigned face = line->kind == CHAIN_END && *line->sign ? line->label.spans.at[0].face : 0;
    text_format(&lead, face, "%s%s", line->sign, *line->sign ? " " : "");
    return lead;
}

size_t chain_column(const chain_vector *chain, size_t width)
{
    size_t column = 0, most = width * 2 / 5;
    for (size_t i = 0; i < chain->count; i++) {
        struct text lead = lead_of(&chain->at[i], width);
        size_t own = text_width(&lead) + text_width(&chain->at[i].label);
        own = own ? own + GUTTER : 0;
        own = own > most ? most * 2 / 3 : own;
        column = own > column ? own : column;
        text_free(&lead);
    }
    return column;
}

/* Is its first formula a system in braces? */
static bool has_braces(const struct text *body)
{
    for (size_t i = 0, at = 0; i < body->spans.count; at = body->spans.at[i++].end)
        if (body->spans.at[i].face & FACE_FORMULA)
            return text_string(body)[at] == '{';
    return false;
}

/* The end of the piece that starts there: a constraint with its comma, or a word of prose. */
static size_t piece_end(const struct text *body, size_t at, size_t *span, int *depth)
{
    const char *bytes = text_string(body);
    for (; bytes[at] && bytes[at] != '\n'; at++) {
        while (body->spans.at[*span].end <= at)
            ++*span;
        *depth += (strchr("([{", bytes[at]) != NULL) - (strchr(")]}", bytes[at]) != NULL);
        bool in_prose = !(body->spans.at[*span].face & FACE_FORMULA);
        bool after_comma = at && bytes[at - 1] == ',' && *depth <= has_braces(body);
        if (bytes[at] == ' ' && bytes[at + 1] != ' ' &&
            (in_prose || after_comma || (at && bytes[at - 1] == ' ')))
            return at + 1;
    }
    return at;
}

/* Rows after the first of a paragraph hang by a column, to stand inside the brace. */
static void wrap_body(const struct text *body, size_t width, text_vector *rows)
{
    const char *bytes = text_string(body);
    size_t span = 0, start = 0, hang = 0;
    int depth = 0;
    for (size_t at = 0; start < body->bytes.length;) {
        size_t end = piece_end(body, at, &span, &depth);
        bool is_last = !bytes[end] || bytes[end] == '\n';
        size_t next_span = span;
        int next_depth = depth;
        size_t next = is_last ? end : piece_end(body, end, &next_span, &next_depth);
        next -= next > start && bytes[next - 1] == ' ';
        at = end + (bytes[end] == '\n');
        if (!is_last && hang + text_verbatim_width(bytes + start, next - start) <= width)
            continue;
        while (end > start && bytes[end - 1] == ' ')
            end--;
        struct text row = {.notation = body->notation};
        text_pad(&row, hang);
        text_add_part(&row, FACE_PLAIN, body, start, end);
        text_wrap(&row, width, INDENT + 1, rows);
        text_free(&row);
        hang = !is_last && has_braces(body);
        start = at;
    }
}

void chain_wrap(const struct chain_line *line, size_t column, size_t width, text_vector *rows)
{
    struct text head = lead_of(line, width);
    text_vector body = {0};
    size_t hang = text_width(&head);
    text_append(&head, FACE_PLAIN, &line->label);
    /* A long label has rows of its own, above the body. */
    if (head.bytes.length && text_width(&head) + GUTTER > column) {
        text_wrap(&head, width, hang, rows);
        text_clear(&head);
    }
    wrap_body(&line->body, width - column, &body);
    for (size_t i = 0; i < body.count || head.bytes.length; i++) {
        if (i < body.count) {
            text_pad(&head, column);
            text_append(&head, FACE_PLAIN, &body.at[i]);
        }
        vector_push(rows, head);
        head = (struct text){.notation = head.notation};
    }
    text_free(&head);
    texts_free(&body);
}
