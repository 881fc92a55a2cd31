/* One exercise is marked, and a student is told of it. gradebook.c has what the lecturer gets. */
#include "teach/class/grades.h"

#include <math.h>

#include "base/unicode.h"
#include "teach/advice.h"
#include "teach/class/form.h"
#include "teach/marking/tutor.h"

enum { MARKING_STEPS = 100000, ANSWERS_SHOWN = 6, ANSWER_PARTS = 20, ANSWER_BYTES = 200 };
enum { WIDTH = 78, LABEL_WIDTH = 13, LINES_QUOTED = 60, LONGEST_QUOTED_LINE = 400 };

const char feedback_opening[] = "Feedback for ";

static void copy_cut(char *place, size_t size, const char *text)
{
    size_t length = unicode_prefix(text, strlen(text), size - 1);
    memcpy(place, text, length);
    place[length] = '\0';
}

void grade_doubt(struct grade *grade, const char *doubt, const char *comment)
{
    grade->is_marked = false;
    copy_cut(grade->doubt, sizeof grade->doubt, doubt);
    copy_cut(grade->comment, sizeof grade->comment, comment);
}

static bool show_answer(void *context, const struct answer *answer)
{
    struct text *answers = context;
    text_add(text_new_line(answers), FACE_PLAIN, "  ");
    text_add_answer(answers, FACE_PLAIN, answer->constraints.count ? AS_BINDINGS : AS_SUBSTITUTION,
                    &answer->bindings, &answer->constraints, ANSWER_PARTS, ANSWER_BYTES);
    return true;
}

/* Unless it is too long to be of help. */
static void add_right_answer(struct text *comment, struct task *task)
{
    struct text answers = {.notation = comment->notation};
    struct solving solving = {.task = task,
                              .max_answers = ANSWERS_SHOWN + 1,
                              .any_answers = true,
                              .take_answer = show_answer,
                              .context = &answers};
    solve(&solving);
    if (solving.status == STATUS_UNSAT) {
        text_words(text_new_line(comment), "The right answer: there is no solution.");
    } else if (solving.complete && solving.answers <= ANSWERS_SHOWN) {
        text_words(text_new_line(comment), solving.answers > 1
                                               ? "These together are a right answer:\n"
                                               : "A right answer:\n");
        text_append(comment, FACE_PLAIN, &answers);
    }
    text_free(&answers);
}

static void write_comment(struct text *comment, const struct mark *mark)
{
    bool is_said = false;
    if (mark->mistake)
        text_words(comment, "The mistake: %s.", mistake_phrase(mark->mistake));
    for (size_t i = 0; i < mark->lines.count; i++) {
        const struct line_mark *line = &mark->lines.at[i];
        if (line->verdict == VERDICT_CORRECT || !line->reason.bytes.length)
            continue;
        text_words(text_new_line(comment), "Line %zu: ", line->number);
        text_append(comment, FACE_PLAIN, &line->reason);
        is_said |= strcmp(text_string(&line->reason), text_string(&mark->reason)) == 0;
    }
    if (!is_said)
        text_append(text_new_line(comment), FACE_PLAIN, &mark->reason);
    for (size_t i = 0; i < mark->remarks.count; i++)
        text_append(text_new_line(comment), FACE_PLAIN, &mark->remarks.at[i]);
}

static void say_unread(struct grade *grade, const struct diagnostic *error)
{
    struct buffer doubt = {0}, comment = {0};
    buffer_format(&doubt, "cannot be read: %s", error->message);
    buffer_add(&comment,
               "This could not be read as an answer, so your lecturer will look at it.\n");
    if (error->line)
        buffer_format(&comment, "Line %zu: ", error->line);
    buffer_format(&comment, "%s%s%s.", error->message, *error->hint ? "; " : "", error->hint);
    grade_doubt(grade, doubt.bytes, comment.bytes);
    buffer_free(&doubt);
    buffer_free(&comment);
}

static void mark_text(struct grade *grade, struct task *task, const char *text)
{
    struct mark mark = {.is_brief = true, .reason.notation = NOTATION_UNICODE};
    struct text comment = {.notation = NOTATION_UNICODE};
    struct diagnostic error = {0};
    struct source source;
    source_from_string(&source, "<answer>", text);
    task->max_steps = MARKING_STEPS;
    const struct marking_options options = {.lenient = true};
    bool is_read = tutor_mark(task, &source, options, &mark, &error);
    if (is_read)
        advise_on_mark(task, &source, 1, options, &mark);
    bool is_right = is_read && mark.verdict == VERDICT_CORRECT;
    if (!is_right && form_only_repeats(text, task->source.text)) {
        grade_doubt(grade, "no answer, only the problem",
                    "This is the problem, and no answer to it.");
    } else if (!is_read) {
        say_unread(grade, &error);
    } else if (mark.verdict == VERDICT_UNKNOWN) {
        text_words(&comment, "undecided: %s", text_string(&mark.reason));
        grade_doubt(
            grade, text_string(&comment),
            "Whether this is right could not be decided, so your lecturer will look at it.");
    } else {
        grade->is_marked = true;
        grade->points = is_right ? 100 : (int)fmin(round(100 * mark.score), 99);
        grade->mistake = mark.mistake;
        write_comment(&comment, &mark);
        if (!is_right)
            add_right_answer(&comment, task);
        copy_cut(grade->comment, sizeof grade->comment, text_string(&comment));
    }
    text_free(&comment);
    mark_free(&mark);
    source_free(&source);
}

void grade_response(struct grade *grade, struct task *task, const struct response *response)
{
    if (!response->text)
        grade_doubt(grade, "no answer", "No answer was found.");
    else if (response->is_doubled)
        grade_doubt(grade, "answered twice, differently",
                    "There is also another answer to it, so your lecturer will look at both.");
    else if (!task)
        grade_doubt(grade, "the assignment's problem cannot be read",
                    "Your lecturer will look at it.");
    else
        mark_text(grade, task, response->text);
}

/* Each line has a margin, so that none of the student's can pass for one of the tutor's. */
static void add_quoted(struct buffer *out, const char *label, const char *text, bool is_numbered)
{
    size_t number = 1;
    for (; *text && number <= LINES_QUOTED; number++) {
        size_t length = strcspn(text, "\n"),
               shown = unicode_prefix(text, length, LONGEST_QUOTED_LINE);
        buffer_format(out, "  %-*s", LABEL_WIDTH, number == 1 ? label : "");
        if (is_numbered)
            buffer_format(out, "%2zu | ", number);
        unicode_add_harmless(out, text, shown);
        buffer_add(out, shown < length ? "…\n" : "\n");
        text += length + (text[length] == '\n');
    }
    if (*text)
        buffer_format(out, "  %-*s…\n", LABEL_WIDTH, "");
}

static void add_wrapped(struct buffer *out, const char *words)
{
    while (*words) {
        size_t length = strcspn(words, "\n");
        struct text text = {.notation = NOTATION_UNICODE};
        text_vector lines = {0};
        text_add_verbatim(&text, FACE_PLAIN, words, length);
        text_wrap(&text, WIDTH, 0, &lines);
        for (size_t i = 0; i < lines.count; i++)
            buffer_format(out, "  %s\n", text_string(&lines.at[i]));
        texts_free(&lines);
        text_free(&text);
        words += length + (words[length] == '\n');
    }
}

static void add_total(struct buffer *out, const struct grade *grades, size_t count)
{
    size_t marked = 0, made[MISTAKES] = {0};
    int points = 0;
    for (size_t i = 0; i < count; i++) {
        marked += grades[i].is_marked;
        points += grades[i].is_marked ? grades[i].points : 0;
        made[grades[i].is_marked ? grades[i].mistake : MISTAKE_NONE]++;
    }
    if (marked)
        buffer_format(out, "You have %g of %s.", points / 100.0, count_words(count, "point").words);
    if (!marked)
        buffer_add(out, "Nothing has been marked.");
    else if (marked < count)
        buffer_format(out, " %s no mark yet.",
                      marked + 1 == count ? "One exercise has" : "Some exercises have");
    else if ((size_t)points == 100 * count)
        buffer_add(out, " Well done.");
    buffer_add(out, "\n");
    for (enum mistake mistake = MISTAKE_NONE + 1; mistake < MISTAKES; mistake++)
        if (made[mistake] > 1)
            buffer_format(out, "Watch out for this, which came up %zu times: %s.\n", made[mistake],
                          mistake_phrase(mistake));
}

void feedback_write(struct buffer *out, const struct submissions *all, size_t student,
                    const struct grade *grades)
{
    const struct student *own = &all->assignment->students.at[student];
    const struct submission *submission = &all->at[student];
    buffer_format(out, "%s%s\n\n", feedback_opening, own->label);
    if (!submission->is_read) {
        buffer_add(
            out,
            submission->review.count
                ? "What you handed in could not be read, so your lecturer will look at it.\n"
                : "No submission of yours was found. If you handed one in, tell your lecturer.\n");
        return;
    }
    add_total(out, grades, own->problems.count);
    for (size_t i = 0; i < own->problems.count; i++) {
        const struct grade *grade = &grades[i];
        const char *written = submission->responses[i].text;
        buffer_format(out, "\nExercise %zu: ", i + 1);
        if (grade->is_marked)
            buffer_format(out, "%s (%g of 1)\n",
                          grade->points == 100 ? "correct"
                          : grade->points      ? "partly right"
                                               : "not right",
                          grade->points / 100.0);
        else
            buffer_add(out, "no mark\n");
        add_quoted(out, "The problem", form_problem(own->problems.at[i]), false);
        if (written)
            add_quoted(out, "You wrote", written, strchr(written, '\n') != NULL);
        add_wrapped(out, grade->comment);
    }
}
