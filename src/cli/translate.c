/* `translate` prints a program with negation in place of its intensional sets. */
#include "cli/input.h"

enum exit_status command_translate(const struct options *options, struct diagnostic *error)
{
    struct task *task = input_task(options, error);
    if (!task)
        return EXIT_BAD_INPUT;
    const struct theory *theory = task->table->theory;
    if (!theory->write_without_sets || !task->problem.is_program) {
        task_free(task);
        return bad_usage(error, "`translate` takes a program over sets",
                         "try: unistep translate --demo minimum");
    }
    struct buffer text = {0};
    if (!theory->write_without_sets(task, input_notation(options), &text))
        notes_add(&task->problem.notes, "The program has no intensional set.");
    fputs(buffer_string(&text), stdout);
    for (size_t i = 0; i < task->problem.notes.count; i++)
        printf("%% note: %s\n", task->problem.notes.at[i]);
    buffer_free(&text);
    task_free(task);
    return EXIT_YES;
}
