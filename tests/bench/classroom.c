/* classroom CALCULUS COUNT: generates exercises, and marks the solver's answers to each. */
#include <stdio.h>

#include "teach/exercises/generate.h"
#include "teach/marking/marking.h"
#include "theory/library.h"

struct marking {
    struct task *task;
    note_vector texts;
};

/* As text, the way a student hands it in. */
static bool write_answer(void *context, const struct answer *answer)
{
    struct marking *marking = context;
    struct buffer text = {0};
    for (size_t i = 0; i < answer->bindings.count + answer->constraints.count; i++) {
        buffer_add(&text, i ? ", " : "");
        if (i < answer->bindings.count)
            buffer_format(&text, "%s = ", answer->bindings.at[i].variable->symbol->name);
        print_term(&text,
                   i < answer->bindings.count ? answer->bindings.at[i].value
                                              : answer->constraints.at[i - answer->bindings.count],
                   NULL);
    }
    notes_add(&marking->texts, "%s", text.length ? text.bytes : "{}");
    buffer_free(&text);
    return true;
}

static bool is_marked_correct(const char *calculus, const char *exercise)
{
    struct diagnostic error;
    struct marking marking = {
        task_from_string(&builtin_library, "", exercise, &(struct task_options){calculus}, &error)};
    solve(
        &(struct solving){.task = marking.task, .take_answer = write_answer, .context = &marking});
    if (!marking.texts.count)
        notes_add(&marking.texts, "unsolvable");
    claim_vector claims = {0};
    for (size_t i = 0; i < marking.texts.count; i++) {
        struct source source;
        struct claim claim;
        source_from_string(&source, "", marking.texts.at[i]);
        if (claim_read(&claim, marking.task, &source, &error))
            vector_push(&claims, claim);
        source_free(&source);
    }
    struct mark mark = {.verdict = VERDICT_UNKNOWN};
    if (claims.count == marking.texts.count)
        mark_answers(marking.task, &claims, &mark);
    mark_free(&mark);
    claims_free(&claims);
    notes_free(&marking.texts);
    task_free(marking.task);
    return mark.verdict == VERDICT_CORRECT;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    struct order order = {{argv[1]}, 1, strtoul(argv[2], NULL, 10), .outcome = STATUS_UNKNOWN};
    struct diagnostic error;
    note_vector exercises = {0};
    size_t correct = 0;
    if (!generate_exercises(&builtin_library, &order, &exercises, &error))
        diagnostic_print(stderr, &error);
    for (size_t i = 0; i < exercises.count; i++)
        correct += is_marked_correct(argv[1], exercises.at[i]);
    printf("%zu\n", correct);
    notes_free(&exercises);
    return correct != order.count;
}
