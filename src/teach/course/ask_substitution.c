/* Questions on substitutions. A wrong reply is compared with what the usual slips would give. */
#include "teach/course/question.h"

#include "base/memory.h"
#include "base/random.h"
#include "term/walk.h"

/* Each value mentions a bound variable, so that the order and "all at once" matter. */
static void draft(struct buffer texts[2], uint64_t seed, bool with_term)
{
    static const char *const values[] = {"2", "g(2)", "f(2, a)", "f(3, 2)", "g(g(2))"};
    static const char *const seconds[] = {"a", "b", "g(3)", "1", "f(b, 3)"};
    static const char *const terms[] = {"f(1, g(2))", "h(1, 2, 1)", "f(g(1), f(2, 3))",
                                        "h(2, g(1), 3)", "f(f(2, 1), 1)"};
    struct random random = {seed};
    size_t turn = random_below(&random, 3);
    const char *first = values[random_below(&random, COUNT_OF(values))];
    const char *second = seconds[random_below(&random, COUNT_OF(seconds))];
    if (with_term) {
        buffer_format(&texts[0], "{1 -> %s, 2 -> %s}", first, second);
        buffer_add(&texts[1], terms[random_below(&random, COUNT_OF(terms))]);
    } else {
        buffer_format(&texts[0], "{1 -> %s}", first);
        buffer_format(&texts[1], "{%s2 -> %s}", random_below(&random, 2) ? "1 -> c, " : "", second);
    }
    for (size_t k = 0; k < 2; k++)
        for (char *at = texts[k].bytes; *at; at++)
            if (*at >= '1' && *at <= '3')
                *at = "XYZ"[((size_t)(*at - '1') + turn) % 3];
}

static bool open_exercise(const struct asking *asking, bool with_term)
{
    const struct page *page = asking->page;
    const struct field *fields[2] = {with_term ? &page->with : &page->subject,
                                     with_term ? &page->subject : &page->with};
    bool is_generated = strcmp(page->subject.text, "generated") == 0;
    if (!is_generated && !page->with.text)
        return diagnose(asking->error, &asking->lesson->source, page->subject.offset,
                        "this page needs a substitution in a line `%% with: ...`");
    struct buffer drafts[2] = {0};
    struct source sources[2];
    if (is_generated)
        draft(drafts, asking->seed, with_term);
    for (size_t k = 0; k < 2; k++)
        source_from_string(&sources[k], k ? "1" : "0",
                           is_generated ? drafts[k].bytes : fields[k]->text);
    struct task_options options = is_generated ? (struct task_options){0} : asking->course->options;
    bool good = substitution_read(&asking->question->exercise, asking->course->library, sources,
                                  with_term, task_reading(&options), asking->error);
    for (size_t k = 0; k < 2; k++) {
        buffer_free(&drafts[k]);
        source_free(&sources[k]);
    }
    return good || asking_blame(asking, fields[asking->error->file[0] == '1']);
}

static void show_both(struct question *question)
{
    text_words(question_display(&question->text), "first   ");
    text_say_substitution(&question->text, &question->exercise.first);
    text_words(&question->text, "\n  second  ");
    text_say_substitution(&question->text, &question->exercise.second);
}

bool ask_general(const struct asking *asking)
{
    struct question *question = asking->question;
    if (!open_exercise(asking, false))
        return false;
    binding_vector by = {0};
    enum generality found = substitution_compare(&question->exercise, &by);
    show_both(question);
    text_words(question_paragraph(&question->text), "Which is more general?");
    question_add_choice(question, "first", "The first", found == GENERALITY_FIRST);
    question_add_choice(question, "second", "The second", found == GENERALITY_SECOND);
    question_add_choice(question, "both", "They are equally general", found == GENERALITY_EQUAL);
    question_add_choice(question, "neither", "Neither", found == GENERALITY_NEITHER);
    if (found == GENERALITY_NEITHER) {
        text_words(&question->solution, "No further substitution turns either into the other.");
    } else {
        text_words(&question->solution, "The %s, followed by ",
                   found == GENERALITY_SECOND ? "second" : "first");
        text_say_substitution(&question->solution, &by);
        text_words(
            &question->solution, ", is the %s. %s", found == GENERALITY_SECOND ? "first" : "second",
            found == GENERALITY_EQUAL ? "There is a way back too." : "There is no way back.");
    }
    vector_free(&by);
    return found != GENERALITY_UNKNOWN ||
           diagnose(asking->error, &asking->lesson->source, asking->page->subject.offset,
                    "it could not be decided which is more general");
}

/* Replies are compared symbol by symbol. */
static bool check_is_free(const struct asking *asking)
{
    return !asking->question->exercise.has_axioms ||
           diagnose(asking->error, &asking->lesson->source, asking->page->subject.offset,
                    "this page cannot mark sets, multisets or compact lists");
}

bool ask_to_apply(const struct asking *asking)
{
    struct question *question = asking->question;
    struct exercise *exercise = &question->exercise;
    if (!open_exercise(asking, true) || !check_is_free(asking))
        return false;
    question->value = substitution_apply(exercise);
    text_words(question_display(&question->text), "substitution  ");
    text_say_substitution(&question->text, &exercise->first);
    text_say(&question->text, "\n  term          {1}", exercise->term);
    text_words(question_paragraph(&question->text), "Apply the substitution to the term.");
    question->advice = "A term, such as  f(a, g(Y))";
    text_say(&question->solution, "The result is {1}. ", question->value);
    text_add_part(&question->solution, FACE_PLAIN, &exercise->working, 0,
                  exercise->working.bytes.length - 1);
    return true;
}

static const struct term *applied(struct exercise *exercise, const binding_vector *bindings,
                                  const struct term *term)
{
    return bindings_apply(exercise->task->terms, bindings, term);
}

bool mark_application(struct question *question, const struct source *reply,
                      struct reply_mark *mark, struct diagnostic *error)
{
    struct exercise *exercise = &question->exercise;
    const struct term *given = substitution_read_term(exercise, reply, error);
    if (!given)
        return false;
    mark->is_right = given == question->value;
    if (mark->is_right)
        return true;
    mark->mistake = "misapplied";
    /* Down to the first place where the two differ, with the term that stood there. */
    const struct term *was = exercise->term, *right = question->value;
    while (term_arity(was) && given->symbol == was->symbol &&
           term_arity(given) == term_arity(was)) {
        size_t place = 0;
        while (given->args[place] == right->args[place])
            place++;
        was = was->args[place], right = right->args[place], given = given->args[place];
    }
    text_say(&mark->reason,
             !term_is_variable(was) ? "You have {2} in place of {1}, but only variables change."
             : right == was         ? "The substitution does not bind {1}, so {1} stays."
             : given == was         ? "You left one {1} as it was. Every {1} is replaced."
             : given == applied(exercise, &exercise->first, right)
                 ? "{1} becomes {3}, and what has been put in is not replaced again."
                 : "You have {2} in place of {1}. Look up {1} in the substitution.",
             was, given, right);
    return true;
}

bool ask_to_compose(const struct asking *asking)
{
    struct question *question = asking->question;
    struct exercise *exercise = &question->exercise;
    if (!open_exercise(asking, false) || !check_is_free(asking))
        return false;
    substitution_compose(exercise, &question->bindings);
    show_both(question);
    text_words(question_paragraph(&question->text),
               "Which one substitution does the first, and then the second?");
    question->advice = "Such as  {X -> a, Y -> f(Z)}";
    text_words(&question->solution, "The result is ");
    text_say_substitution(&question->solution, &question->bindings);
    text_words(&question->solution, ".%s", exercise->working.bytes.length ? "\n" : "");
    if (exercise->working.bytes.length)
        text_add_part(&question->solution, FACE_PLAIN, &exercise->working, 0,
                      exercise->working.bytes.length - 1);
    return true;
}

bool mark_composition(struct question *question, const struct source *reply,
                      struct reply_mark *mark, struct diagnostic *error)
{
    struct exercise *exercise = &question->exercise;
    binding_vector given = {0}, all = {0};
    bool good = substitution_read_bindings(exercise, reply, &given, error), is_swapped = true;
    vector_append(&all, &exercise->first);
    vector_append(&all, &exercise->second);
    vector_append(&all, &given);
    const struct term *wrong = NULL;
    for (size_t i = all.count; good && i-- > 0;) {
        const struct term *variable = all.at[i].variable;
        const struct term *value = applied(exercise, &given, variable);
        wrong = value == applied(exercise, &question->bindings, variable) ? wrong : variable;
        is_swapped &= value == applied(exercise, &exercise->first,
                                       applied(exercise, &exercise->second, variable));
    }
    mark->is_right = !wrong;
    mark->mistake = wrong ? "miscomposed" : NULL;
    if (wrong)
        text_say(&mark->reason,
                 "Follow {1}: after the first it is {2}. What does the second make of that?", wrong,
                 applied(exercise, &exercise->first, wrong));
    if (wrong && is_swapped)
        text_words(&mark->reason, " Your answer is what the other order gives.");
    vector_free(&given);
    vector_free(&all);
    return good;
}
