#include "teach/course/question.h"

#include <strings.h>

#include "base/memory.h"

struct text *question_paragraph(struct text *text)
{
    text_add(text, FACE_PLAIN, text->bytes.length ? "\n\n" : "");
    return text;
}

struct text *question_display(struct text *text)
{
    text_add(question_paragraph(text), FACE_PLAIN, "  ");
    return text;
}

/* The author's words, with their displays set off. */
static void add_prose(struct text *text, const char *prose)
{
    if (!prose || !*prose)
        return;
    question_paragraph(text);
    while (*prose) {
        size_t length = strcspn(prose, "\n");
        length += strspn(prose + length, "\n");
        char *line = copy_text(prose, length);
        text_add(text, *line == ' ' ? FACE_STRONG : FACE_PLAIN, line);
        free(line);
        prose += length;
    }
}

struct choice *question_add_choice(struct question *question, const char *key, const char *words,
                                   bool is_right)
{
    struct choice choice = {key, {question->text.notation}, is_right};
    text_add(&choice.text, FACE_PLAIN, words);
    vector_push(&question->choices, choice);
    return &vector_last(&question->choices);
}

bool asking_blame(const struct asking *asking, const struct field *field)
{
    struct diagnostic *error = asking->error, inner = *error;
    const struct source *source = &asking->lesson->source;
    const char *line = source->text + field->offset;
    const char *found = inner.file[0] && inner.excerpt[0] ? strstr(line, inner.excerpt) : NULL;
    size_t offset = field->offset;
    if (found && found < line + strcspn(line, "\n")) {
        offset = (size_t)(found - source->text);
        for (size_t column = 1; column < inner.column && source->text[offset] > '\n'; column++)
            offset++;
    }
    diagnose(error, source, offset, "%s", inner.message);
    return inner.hint[0] && diagnose_hint(error, "%s", inner.hint);
}

static bool ask_to_read(const struct asking *asking)
{
    add_prose(&asking->question->text, asking->page->subject.text);
    return true;
}

static bool ask_own(const struct asking *asking)
{
    const struct page *page = asking->page;
    if (!page->right || page->choices.count < 2) {
        diagnose(asking->error, &asking->lesson->source, page->subject.offset,
                 "this question needs a right choice and a wrong one");
        return diagnose_hint(asking->error, "add lines `%% right: ...` and `%% wrong: ...`");
    }
    add_prose(&asking->question->text, page->subject.text);
    for (size_t i = 0; i < page->choices.count; i++)
        question_add_choice(asking->question, NULL, page->choices.at[i], i + 1 == page->right);
    return true;
}

static bool mark_choice(struct question *question, const struct source *reply,
                        struct reply_mark *mark, struct diagnostic *error)
{
    for (size_t i = 0; i < question->choices.count; i++) {
        const struct choice *choice = &question->choices.at[i];
        if ((reply->length == 1 && reply->text[0] == (char)('1' + i)) ||
            (choice->key && strcasecmp(reply->text, choice->key) == 0)) {
            mark->choice = i + 1;
            mark->is_right = choice->is_right;
            mark->mistake = choice->is_right ? NULL : choice->mistake;
            return true;
        }
    }
    return diagnose(error, NULL, 0, "`%.40s` is none of the choices", reply->text);
}

/* clang-format off */
static const struct {
    const char *heading;
    enum reply_kind reply;
    question_asker *ask;
    reply_marker *mark;
} kinds[PAGE_KINDS] = {
    [PAGE_READ]    = {"Read",    REPLY_NONE,   ask_to_read},
    [PAGE_WATCH]   = {"Watch",   REPLY_WATCH,  ask_to_watch},
    [PAGE_CHOICE]  = {"Predict", REPLY_CHOICE, ask_own,        mark_choice},
    [PAGE_VERDICT] = {"Predict", REPLY_CHOICE, ask_verdict,    mark_choice},
    [PAGE_RULE]    = {"Predict", REPLY_CHOICE, ask_rule,       mark_choice},
    [PAGE_COUNT]   = {"Predict", REPLY_TEXT,   ask_count,      mark_count},
    [PAGE_UNIFIER] = {"Predict", REPLY_CHOICE, ask_unifier,    mark_choice},
    [PAGE_GENERAL] = {"Predict", REPLY_CHOICE, ask_general,    mark_choice},
    [PAGE_APPLY]   = {"Do",      REPLY_TEXT,   ask_to_apply,   mark_application},
    [PAGE_COMPOSE] = {"Do",      REPLY_TEXT,   ask_to_compose, mark_composition},
    [PAGE_SOLVE]   = {"Do",      REPLY_TEXT,   ask_to_solve,   mark_solution},
    [PAGE_STEPS]   = {"Do",      REPLY_STEPS,  ask_for_steps},
};
/* clang-format on */

bool question_open(struct question *question, const struct course *course,
                   const struct lesson *lesson, const struct page *page, uint64_t seed,
                   enum notation notation, struct diagnostic *error)
{
    *question = (struct question){page,
                                  kinds[page->kind].heading,
                                  kinds[page->kind].reply,
                                  .text = {notation},
                                  .solution = {notation},
                                  .exercise.working = {notation}};
    add_prose(&question->text, page->say.text);
    if (!kinds[page->kind].ask(&(struct asking){question, course, lesson, page, seed, error}))
        return false;
    add_prose(&question->solution, page->why.text);
    return true;
}

void question_free(struct question *question)
{
    for (size_t i = 0; i < question->choices.count; i++)
        text_free(&question->choices.at[i].text);
    vector_free(&question->choices);
    vector_free(&question->bindings);
    text_free(&question->text);
    text_free(&question->solution);
    substitution_free(&question->exercise);
    task_free(question->task);
    *question = (struct question){0};
}

bool question_mark(struct question *question, const char *reply, struct reply_mark *mark,
                   struct diagnostic *error)
{
    reply_marker *marker = kinds[question->page->kind].mark;
    if (!marker)
        return diagnose(error, NULL, 0, "this page asks for no answer");
    if (!reply[strspn(reply, " \n")])
        return diagnose(error, NULL, 0, "type your answer first");
    struct source source;
    source_from_string(&source, "<answer>", reply);
    bool good = marker(question, &source, mark, error);
    source_free(&source);
    if (good && !mark->is_right && !mark->mistake)
        mark->mistake = question->page->mistake.text;
    return good;
}

bool page_check(const struct course *course, const struct lesson *lesson, const struct page *page,
                uint64_t seed, struct diagnostic *error)
{
    struct question question;
    struct reply_mark mark = {0};
    bool good = question_open(&question, course, lesson, page, seed, NOTATION_ASCII, error);
    if (good && page->answer.text && !question_mark(&question, page->answer.text, &mark, error))
        good = asking_blame(&(struct asking){.lesson = lesson, .error = error}, &page->answer);
    if (good && page->answer.text && !mark.is_right) {
        const char *solution = text_string(&question.solution);
        diagnose(error, &lesson->source, page->answer.offset, "this answer is wrong");
        good = diagnose_hint(error, "%.*s", (int)strcspn(solution, "\n"), solution);
    }
    if (good && page->mistake.text && !lessons_find(&course->drills, page->mistake.text)) {
        diagnose(error, &lesson->source, page->mistake.offset, "there is no mistake `%.40s`",
                 page->mistake.text);
        good = diagnose_hint(error, "one is `missed-clash`; doc/course.md lists them");
    }
    text_free(&mark.reason);
    question_free(&question);
    return good;
}
