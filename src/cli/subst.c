/* `subst` applies, composes and compares substitutions. The result is the last line. */
#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "cli/input.h"
#include "cli/reply.h"
#include "teach/substitution.h"
#include "theory/library.h"

/* Each adds its result to the JSON object, and as a last line to the working. */
typedef enum exit_status operation(struct exercise *exercise, json_t *object);

static enum exit_status apply(struct exercise *exercise, json_t *object)
{
    const struct term *result = substitution_apply(exercise);
    exercise->working.in_full = true;
    text_say(&exercise->working, "{1}", result);
    json_object_set_new(object, "result", reply_term(result));
    return EXIT_YES;
}

static enum exit_status compose(struct exercise *exercise, json_t *object)
{
    binding_vector result = {0};
    substitution_compose(exercise, &result);
    exercise->working.in_full = true;
    text_say_substitution(&exercise->working, &result);
    json_object_set_new(object, "result", bindings_to_json(&result));
    vector_free(&result);
    return EXIT_YES;
}

static enum exit_status compare(struct exercise *exercise, json_t *object)
{
    static const struct {
        const char *name, *words;
    } results[] = {{"neither", "Neither is more general: they are incomparable."},
                   {"first", "The first is more general, by "},
                   {"second", "The second is more general, by "},
                   {"both", "They are equally general. The first becomes the second by "},
                   {"unknown", "It could not be decided which is more general."}};
    binding_vector by = {0};
    enum generality generality = substitution_compare(exercise, &by);
    text_words(&exercise->working, "%s", results[generality].words);
    json_object_set_new(object, "result", json_string(results[generality].name));
    if (generality != GENERALITY_NEITHER && generality != GENERALITY_UNKNOWN) {
        exercise->working.in_full = true;
        text_say_substitution(&exercise->working, &by);
        text_words(&exercise->working, ".");
        json_object_set_new(object, "by", bindings_to_json(&by));
    }
    vector_free(&by);
    return generality == GENERALITY_UNKNOWN ? EXIT_NO_VERDICT : EXIT_YES;
}

static const struct subst_operation {
    const char *name, *operands[2];
    operation *run;
} operations[] = {
    {"apply", {"<substitution>", "<term>"}, apply},
    {"compose", {"<first>", "<second>"}, compose},
    {"compare", {"<first>", "<second>"}, compare},
};

static const struct subst_operation *find_operation(const string_vector *operands,
                                                    struct diagnostic *error)
{
    const char *name = operands->count ? operands->at[0] : "";
    diagnose(error, NULL, 0, "`subst` takes apply S TERM, compose S1 S2, or compare S1 S2");
    diagnose_hint(error, "try: unistep subst apply '{X -> a}' 'f(X, Y)'");
    for (size_t i = 0; i < COUNT_OF(operations); i++)
        if (strcmp(name, operations[i].name) == 0)
            return operands->count == 3 ? &operations[i] : NULL;
    for (size_t i = 0; i < COUNT_OF(operations); i++)
        if (spelled_alike(name, operations[i].name))
            diagnose_hint(error, "did you mean `%s`?", operations[i].name);
    return NULL;
}

static enum exit_status run(const struct options *options, operation *work,
                            struct exercise *exercise)
{
    json_t *object = json_object();
    enum exit_status status = work(exercise, object);
    if (options->json) {
        json_object_set_new(object, "working", json_string(text_string(&exercise->working)));
        reply_json(object, &exercise->task->problem.notes);
    } else {
        json_decref(object);
        reply_notes(&exercise->task->problem.notes);
        puts(text_string(&exercise->working));
    }
    return status;
}

enum exit_status command_subst(const struct options *options, struct diagnostic *error)
{
    const struct subst_operation *action = find_operation(&options->operands, error);
    if (!action)
        return EXIT_BAD_INPUT;
    struct source sources[2];
    for (size_t i = 0; i < 2; i++)
        source_from_string(&sources[i], action->operands[i], options->operands.at[i + 1]);
    struct exercise exercise = {0};
    struct task_settings settings;
    enum exit_status status = EXIT_BAD_INPUT;
    if (input_settings(options, &settings, error)) {
        if (substitution_read(&exercise, &builtin_library, sources, action->run == apply,
                              task_reading(&settings.options), error))
            status = run(options, action->run, &exercise);
        input_settings_free(&settings);
    }
    substitution_free(&exercise);
    source_free(&sources[0]);
    source_free(&sources[1]);
    return status;
}
