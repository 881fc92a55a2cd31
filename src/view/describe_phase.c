/* What a stretch of folded steps comes to. */
#include "engine/changes.h"
#include "view/describe.h"

enum { LONGEST_PHASE = 500, MOST_YIELDS = 12 };

void describe_phase(struct text *out, struct trace *trace, const struct view_options *display,
                    const struct node *above, const struct node *last)
{
    const struct table *table = trace_table(trace);
    if (trace_task(trace)->problem.is_program || !last->parent || !last->parent->in_phase ||
        last->depth - above->depth > LONGEST_PHASE)
        return;
    change_vector changes = {0};
    term_vector yields = {0};
    for (const struct node *step = last; step != above; step = step->parent) {
        if (!step->explored)
            continue;
        node_changes(table, step, &changes);
        for (size_t i = changes.count; i-- > 0;) {
            const struct change *change = &changes.at[i];
            bool arrives = !change->before || table->parts[change->part_before].is_stack;
            if (arrives && change->after && !table->parts[change->part_after].is_stack)
                vector_push(&yields, change->after);
        }
    }
    for (size_t shown = 0; yields.count && shown < MOST_YIELDS; shown++) {
        text_add(out, FACE_FORMULA, shown ? ", " : "");
        view_add_term(trace, display, out, FACE_PLAIN, vector_pop(&yields), NULL);
    }
    text_add(out, FACE_DIM, yields.count ? ", …" : "");
    vector_free(&changes);
    vector_free(&yields);
}
