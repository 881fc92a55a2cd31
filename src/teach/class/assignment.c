#include "teach/class/assignment.h"

#include <jansson.h>

#include "base/memory.h"
#include "syntax/lexer.h"
#include "teach/exercises/variant.h"

enum { VERSION = 1, MOST_DEALS = 50 };

static const char format_name[] = "unistep-assignment";

static json_t *texts_to_json(const note_vector *texts)
{
    json_t *array = json_array();
    for (size_t i = 0; i < texts->count; i++)
        json_array_append_new(array, json_string(texts->at[i]));
    return array;
}

/* The table and the style are there in full, so that their files may change or go. */
static json_t *settings_to_json(const struct assignment *assignment)
{
    const struct task_options *options = &assignment->options;
    json_t *object = json_pack(
        "{ss si ss* ss* ss* ss sI so}", "format", format_name, "version", VERSION, "calculus",
        options->calculus, "table", options->rules ? options->rules->text : NULL, "style",
        options->style ? options->style->text : NULL, "strategy", strategy_names[options->strategy],
        "seed", (json_int_t)assignment->seed, "exercises", texts_to_json(&assignment->exercises));
    if (options->style && options->style_is_default)
        json_object_set_new(object, "style_is_default", json_true());
    return object;
}

void assignment_write(struct buffer *out, const struct assignment *assignment)
{
    json_t *object = settings_to_json(assignment), *students = json_array();
    for (size_t i = 0; i < assignment->students.count; i++) {
        const struct student *student = &assignment->students.at[i];
        json_array_append_new(students,
                              json_pack("{ssssso}", "id", student->id, "name", student->name,
                                        "problems", texts_to_json(&student->problems)));
    }
    json_object_set_new(object, "students", students);
    char *text = json_dumps(object, JSON_INDENT(2));
    if (!text)
        memory_exhausted();
    buffer_format(out, "%s\n", text);
    free(text);
    json_decref(object);
}

bool assignments_agree(const struct assignment *one, const struct assignment *other)
{
    json_t *first = settings_to_json(one), *second = settings_to_json(other);
    bool agree = json_equal(first, second);
    json_decref(first);
    json_decref(second);
    return agree;
}

static bool read_texts(note_vector *texts, const json_t *array)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *text = json_string_value(json_array_get(array, i));
        if (!text)
            return false;
        vector_push(texts, copy_string(text));
    }
    return texts->count && texts->count <= MOST_ASSIGNED;
}

static bool read_students(struct assignment *assignment, json_t *array, struct diagnostic *error)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *id;
        json_t *name = NULL, *problems;
        if (json_unpack(json_array_get(array, i), "{ss s?o so}", "id", &id, "name", &name,
                        "problems", &problems) != 0)
            return diagnose(error, NULL, 0, "student %zu needs \"id\", a string, and \"problems\"",
                            i + 1);
        if (!roster_add(&assignment->students, id,
                        json_is_string(name) ? json_string_value(name) : "", NULL, 0, error))
            return false;
        note_vector *own = &vector_last(&assignment->students).problems;
        if (!read_texts(own, problems))
            return diagnose(error, NULL, 0,
                            "the \"problems\" of student %zu are not 1 to %d strings", i + 1,
                            MOST_ASSIGNED);
        if (own->count != assignment_size(assignment))
            return diagnose(error, NULL, 0, "students 1 and %zu have different numbers of problems",
                            i + 1);
    }
    return assignment->students.count || diagnose(error, NULL, 0, "there are no \"students\"");
}

static bool read_settings(struct assignment *assignment, json_t *object, struct diagnostic *error)
{
    const char *calculus = NULL, *table = NULL, *style = NULL, *strategy = strategy_names[0];
    int style_is_default = 0;
    json_int_t seed = 0;
    json_error_t fault;
    if (json_unpack_ex(object, &fault, 0, "{s?s s?s s?s s?b s?s s?I}", "calculus", &calculus,
                       "table", &table, "style", &style, "style_is_default", &style_is_default,
                       "strategy", &strategy, "seed", &seed) != 0)
        return diagnose(error, NULL, 0, "a setting has the wrong type: %s", fault.text);
    struct source builtin;
    if (style && style_builtin(style, &builtin, error))
        style = builtin.text;
    if (table)
        source_from_string(&assignment->rules, "<table>", table);
    if (style)
        source_from_string(&assignment->style, "<style>", style);
    assignment->calculus = calculus ? copy_string(calculus) : NULL;
    assignment->seed = (uint64_t)seed;
    struct task_options *options = &assignment->options;
    *options = (struct task_options){assignment->calculus, table ? &assignment->rules : NULL,
                                     style ? &assignment->style : NULL, style_is_default != 0};
    read_texts(&assignment->exercises, json_object_get(object, "exercises"));
    for (; strategy_names[options->strategy]; options->strategy++)
        if (strcmp(strategy_names[options->strategy], strategy) == 0)
            return true;
    return diagnose(error, NULL, 0, "there is no strategy `%.40s`", strategy);
}

static bool read_object(struct assignment *assignment, json_t *object, struct diagnostic *error)
{
    const char *format;
    int version;
    if (json_unpack(object, "{sssi}", "format", &format, "version", &version) != 0 ||
        strcmp(format, format_name) != 0)
        return diagnose(
            error, NULL, 0,
            "this is no assignment: its \"format\" is not \"%s\", or it has no \"version\"",
            format_name);
    if (version != VERSION)
        return diagnose(error, NULL, 0, "it has version %d, and this unistep reads version %d",
                        version, VERSION);
    return read_settings(assignment, object, error) &&
           read_students(assignment, json_object_get(object, "students"), error);
}

bool assignment_read(struct assignment *assignment, const struct source *source,
                     struct diagnostic *error)
{
    json_error_t fault;
    json_t *object = json_loadb(source->text, source->length, 0, &fault);
    if (!object)
        return diagnose(error, NULL, 0, "%s, line %d: this is no JSON: %s", source->name,
                        fault.line, fault.text);
    struct diagnostic unplaced;
    bool good = read_object(assignment, object, &unplaced);
    json_decref(object);
    return good || diagnose(error, NULL, 0, "%s: %s", source->name, unplaced.message);
}

void assignment_free(struct assignment *assignment)
{
    free(assignment->calculus);
    source_free(&assignment->rules);
    source_free(&assignment->style);
    notes_free(&assignment->exercises);
    roster_free(&assignment->students);
}

static bool can_be_marked(const struct task *task, struct diagnostic *error)
{
    if (!task->problem.constraints.count)
        return diagnose(error, &task->source, 0, "there is nothing to solve here");
    return !task->table->theory->is_sequential ||
           diagnose(error, &task->source, 0, "an answer in `%s` cannot be marked",
                    task->table->name);
}

struct task *assignment_open(const struct assignment *assignment, const struct library *library,
                             const char *problem, struct diagnostic *error)
{
    struct task *task =
        task_from_string(library, "<exercise>", problem, &assignment->options, error);
    if (!task || can_be_marked(task, error))
        return task;
    task_free(task);
    return NULL;
}

struct task *assignment_table(const struct assignment *assignment, const struct library *library,
                              size_t exercise)
{
    struct diagnostic ignored;
    struct task_options options = assignment->options;
    struct task *model = NULL;
    if (!options.calculus && !options.rules && exercise < assignment->exercises.count)
        model = assignment_open(assignment, library, assignment->exercises.at[exercise], &ignored);
    options.calculus = model ? model->table->name : options.calculus;
    struct task *task = options.calculus || options.rules
                            ? task_without_problem(library, &options, &ignored)
                            : NULL;
    task_free(model);
    return task;
}

bool assignment_pose(struct task *task, const char *problem)
{
    if (!task)
        return false;
    struct diagnostic ignored;
    struct source source;
    source_from_string(&source, "<exercise>", problem);
    if (!task_replace_problem(task, &source, &ignored))
        return false;
    table_name_rules(task->table, task->terms->syntax);
    return can_be_marked(task, &ignored);
}

static void add_without_comments(struct buffer *out, const struct task *task)
{
    const char *text = task->source.text;
    struct lexer lexer =
        lexer_open(task->problem.naming.syntax, &task->source, 0, task->source.length, NULL);
    struct token token;
    size_t end = 0;
    for (lexer_next(&lexer, &token); token.kind > TOKEN_ERROR; lexer_next(&lexer, &token)) {
        if (end && end < token.start)
            buffer_add(out, memchr(text + end, '\n', token.start - end) &&
                                    (task->problem.clauses.count || text[end - 1] != '.')
                                ? "\n"
                                : " ");
        buffer_add_text(out, text + token.start, token.end - token.start);
        end = token.end;
    }
    lexer_close(&lexer);
}

static bool is_builtin_style(const char *name, const struct source *style)
{
    struct source builtin;
    struct diagnostic ignored;
    return name && style && style_builtin(name, &builtin, &ignored) &&
           strcmp(builtin.text, style->text) == 0;
}

bool assignment_add_exercise(struct assignment *assignment, const struct task *task,
                             struct diagnostic *error)
{
    const struct task_options *options = &assignment->options;
    const char *style = task->problem.naming.syntax->style;
    if (assignment->exercises.count == MOST_ASSIGNED)
        return diagnose(error, &task->source, 0, "there are more problems than the limit of %d",
                        MOST_ASSIGNED);
    if (!can_be_marked(task, error))
        return false;
    struct buffer text = {0};
    if (options->calculus && !options->rules && !task->problem.calculus)
        buffer_format(&text, ":- calculus(%s). ", options->calculus);
    if (is_builtin_style(style, options->style) && !strstr(task->source.text, "style("))
        buffer_format(&text, ":- style(%s). ", style);
    add_without_comments(&text, task);
    vector_push(&assignment->exercises, buffer_take(&text));
    return true;
}

struct dealer {
    struct assignment *assignment;
    VECTOR(struct task *) tasks;
    VECTOR(struct variants *) variants;
    struct terms *sheets; /* a constant for each that is dealt */
};

static bool is_new_sheet(struct dealer *dealer, const struct student *student)
{
    struct buffer sheet = {0};
    for (size_t i = 0; i < student->problems.count; i++)
        buffer_format(&sheet, "%s\n", student->problems.at[i]);
    size_t known = dealer->sheets->symbols.count;
    term_constant(dealer->sheets, buffer_string(&sheet));
    buffer_free(&sheet);
    return dealer->sheets->symbols.count > known;
}

static bool deal_sheet(struct dealer *dealer, struct student *student, size_t most_deals)
{
    for (size_t deal = 0; deal < most_deals; deal++) {
        notes_free(&student->problems);
        for (size_t i = 0; i < dealer->variants.count; i++) {
            struct random random = {dealer->assignment->seed};
            random_stir_text(&random, student->id);
            random_stir(&random, deal * MOST_ASSIGNED + i);
            vector_push(&student->problems, variants_draw(dealer->variants.at[i], &random));
        }
        if (is_new_sheet(dealer, student))
            return true;
    }
    return false;
}

/* A class mostly grows by higher numbers, which should then be the ones to give way. */
static int compare_ids(const void *one, const void *other)
{
    const char *a = (*(struct student *const *)one)->id, *b = (*(struct student *const *)other)->id;
    return strlen(a) == strlen(b) ? strcmp(a, b) : strlen(a) < strlen(b) ? -1 : 1;
}

static size_t deal_all(struct dealer *dealer)
{
    const roster *students = &dealer->assignment->students;
    VECTOR(struct student *) waiting = {0};
    size_t repeats = 0;
    for (size_t i = 0; i < students->count; i++)
        if (students->at[i].problems.count)
            repeats += !is_new_sheet(dealer, &students->at[i]);
        else
            vector_push(&waiting, &students->at[i]);
    if (waiting.count)
        qsort((void *)waiting.at, waiting.count, sizeof *waiting.at, compare_ids);
    /* Once the variants have run out, it is no use to look for more. */
    for (size_t i = 0; i < waiting.count; i++)
        repeats += !deal_sheet(dealer, waiting.at[i], repeats < MOST_DEALS ? MOST_DEALS : 1);
    vector_free(&waiting);
    return repeats;
}

bool assignment_deal(struct assignment *assignment, const struct library *library, size_t *repeats,
                     struct diagnostic *error)
{
    struct dealer dealer = {assignment, .sheets = terms_new()};
    bool good = true;
    for (size_t i = 0; good && i < assignment->exercises.count; i++) {
        struct task *task =
            assignment_open(assignment, library, assignment->exercises.at[i], error);
        good = task != NULL;
        if (good) {
            vector_push(&dealer.tasks, task);
            vector_push(&dealer.variants, variants_new(task));
        }
    }
    *repeats = good ? deal_all(&dealer) : 0;
    while (dealer.tasks.count) {
        variants_free(vector_pop(&dealer.variants));
        task_free(vector_pop(&dealer.tasks));
    }
    vector_free(&dealer.tasks);
    vector_free(&dealer.variants);
    terms_free(dealer.sheets);
    return good;
}
