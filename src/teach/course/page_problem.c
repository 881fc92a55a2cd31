/* The problem that a page is about: the lesson's own, that with another query, a demo, a generated
 * exercise, or one that is written out. */
#include "teach/course/question.h"

#include "base/memory.h"
#include "syntax/queries.h"
#include "teach/exercises/generate.h"
#include "view/demo.h"

enum { CANDIDATES = 12, SMALL_EXERCISE = 12 };

/* What follows the word, if the text starts with it; else NULL. */
static const char *after_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    bool starts = strncmp(text, word, length) == 0 && (!text[length] || text[length] == ' ');
    return starts ? text + length + strspn(text + length, " ") : NULL;
}

static bool is_directive(const char *line)
{
    return strncmp(line, ":- calculus(", 12) == 0 || strncmp(line, ":- style(", 9) == 0;
}

/* Splits a text into its leading directives, which a student need not see, and the rest. */
static const char *after_directives(const char *text)
{
    for (const char *end; is_directive(text) && (end = strstr(text, ").")) != NULL;)
        text = end + 2 + strspn(end + 2, " \n");
    return text;
}

bool lesson_has_problem(const struct lesson *lesson)
{
    char *problem = demo_problem(lesson->source.text);
    bool has = *after_directives(problem);
    free(problem);
    return has;
}

static bool count_bindings(void *context, const struct answer *answer)
{
    *(size_t *)context = answer->bindings.count;
    return false;
}

static bool leaves_variable_open(const struct asking *asking, const struct order *order,
                                 const char *text)
{
    struct diagnostic ignored;
    size_t bindings = SIZE_MAX;
    struct task *task =
        task_from_string(asking->course->library, "", text, &order->options, &ignored);
    if (task)
        solve(&(struct solving){task, .take_answer = count_bindings, .context = &bindings});
    bool is_open = task && bindings < task->problem.variables.count;
    task_free(task);
    return is_open;
}

/* Cuts the next word out of the text. NULL at its end. */
static char *take_word(char **rest)
{
    char *word = *rest + strspn(*rest, " "), *end = word + strcspn(word, " ");
    *rest = *end ? end + 1 : end;
    *end = '\0';
    return *word ? word : NULL;
}

/* generated [solvable | unsolvable] [open] [in CALCULUS] [using RULE] */
static bool generate(const struct asking *asking, const char *words, struct buffer *out)
{
    struct order order = {asking->course->options, asking->seed, 1, SMALL_EXERCISE, STATUS_UNKNOWN};
    char *copy = copy_string(words), *rest = copy;
    bool good = true;
    for (const char *word; good && (word = take_word(&rest)) != NULL;)
        if (strcmp(word, "solvable") == 0 || strcmp(word, "unsolvable") == 0)
            order.outcome = *word == 's' ? STATUS_SAT : STATUS_UNSAT;
        else if (strcmp(word, "open") == 0)
            order.count = CANDIDATES;
        else if (strcmp(word, "in") == 0 || strcmp(word, "using") == 0)
            *(*word == 'i' ? &order.options.calculus : &order.uses) = take_word(&rest);
        else {
            diagnose(asking->error, NULL, 0, "`generated` cannot be followed by `%.40s`", word);
            good = diagnose_hint(asking->error,
                                 "it takes solvable, unsolvable, open, in CALCULUS and using RULE");
        }
    if (!order.options.calculus && !order.options.rules)
        order.options.calculus = *library_calculi(asking->course->library);
    note_vector exercises = {0};
    good = good && generate_exercises(asking->course->library, &order, &exercises, asking->error);
    size_t place = 0;
    while (good && place + 1 < exercises.count &&
           !leaves_variable_open(asking, &order, exercises.at[place]))
        place++;
    if (good)
        buffer_add(out, exercises.at[place]);
    notes_free(&exercises);
    free(copy);
    return good;
}

/* One that is written out is read under the lesson's directives, unless it has its own. */
static bool find_source(const struct asking *asking, struct source *source)
{
    const struct source *file = &asking->lesson->source;
    const char *subject = asking->page->subject.text, *rest;
    subject += strspn(subject, " ");
    if ((rest = after_word(subject, "demo")) != NULL)
        return demo_source(rest, source, asking->error);
    if (!*subject) {
        source_from_text(source, file->name, file->text, file->length);
        return true;
    }
    if (strncmp(subject, "?-", 2) == 0) {
        queries_replace(source, file, subject);
        return true;
    }
    struct buffer text = {0};
    bool good = true;
    if ((rest = after_word(subject, "generated")) != NULL) {
        good = generate(asking, rest, &text);
    } else {
        char *own = demo_problem(file->text);
        if (!is_directive(subject))
            buffer_add_text(&text, own, (size_t)(after_directives(own) - own));
        buffer_format(&text, "%s%s", text.length ? "\n" : "", subject);
        free(own);
    }
    if (good)
        source_from_string(source, asking->lesson->name, buffer_string(&text));
    buffer_free(&text);
    return good;
}

static void show_problem(struct text *text, const struct task *task)
{
    char *problem = demo_problem(task->source.text);
    const char *joint = text->bytes.length ? "\n\n  " : "  ";
    for (const char *line = after_directives(problem); *line;) {
        size_t length = strcspn(line, "\n");
        if (strspn(line, " ") < length) {
            text_add(text, FACE_PLAIN, joint);
            text_add_verbatim(text, FACE_STRONG, line, length);
            joint = "\n  ";
        }
        line += length + (line[length] == '\n');
    }
    free(problem);
}

/* Of several queries, the first. */
static struct task *open_task(const struct asking *asking, struct source *source)
{
    struct task_options options = asking->course->options;
    if (!options.has_max_steps) {
        options.has_max_steps = true;
        options.max_steps = MOST_LESSON_STEPS;
    }
    struct task *task = task_open(asking->course->library, source, &options, asking->error);
    if (task && task->problem.has_query && queries_count(&task->source) > 1) {
        queries_keep(source, &task->source, 0);
        task_free(task);
        task = task_open(asking->course->library, source, &options, asking->error);
    }
    if (task && !task->problem.constraints.count) {
        diagnose(asking->error, &task->source, task->source.length, "the program has no query");
        diagnose_hint(asking->error, "a lesson needs one, as in ?- goal.");
        task_free(task);
        return NULL;
    }
    return task;
}

bool asking_open_problem(const struct asking *asking)
{
    const struct field *subject = &asking->page->subject;
    struct source source;
    if (!find_source(asking, &source))
        return asking_blame(asking, subject);
    asking->question->task = open_task(asking, &source);
    if (asking->question->task) {
        show_problem(&asking->question->text, asking->question->task);
        return true;
    }
    if (!*subject->text && subject->offset && !lesson_has_problem(asking->lesson))
        return diagnose(asking->error, &asking->lesson->source, subject->offset,
                        "this page names no problem, and the file has none");
    return *subject->text && asking_blame(asking, subject);
}
