/* Questions on a problem or a query. */
#include "teach/course/question.h"

#include <strings.h>

#include "base/memory.h"
#include "teach/marking/tutor.h"
#include "teach/moves.h"
#include "view/describe.h"

enum { MOST_SHOWN_ANSWERS = 6, MOST_COUNTED_ANSWERS = 1000, MOST_RULE_CHOICES = 6 };

static bool is_query(const struct question *question)
{
    return question->task->problem.is_program;
}

/* In Prolog the order of the answers is part of their meaning, so the first is asked for. */
static bool asks_for_first(const struct question *question)
{
    return question->task->table->theory->is_sequential;
}

struct listing {
    struct question *question;
    struct text answers;
};

static bool list_answer(void *context, const struct answer *answer)
{
    struct listing *listing = context;
    struct question *question = listing->question;
    struct text *text = &listing->answers;
    if (!question->count++)
        question->value = bindings_apply(question->task->terms, &answer->bindings,
                                         claim_variables(question->task));
    if (question->count <= MOST_SHOWN_ANSWERS && !answer->bindings.count &&
        !answer->constraints.count && is_query(question)) {
        text_words(text, "\n  true");
    } else if (question->count <= MOST_SHOWN_ANSWERS) {
        text_words(text, "\n  ");
        describe_answer(text, &(struct view_options){text->notation}, answer);
    }
    if (question->page->kind == PAGE_COUNT)
        return question->count < MOST_COUNTED_ANSWERS;
    return question->page->kind == PAGE_SOLVE && !asks_for_first(question) &&
           question->count <= MOST_SHOWN_ANSWERS;
}

/* A run without branches ends in the one step that says why it fails. */
static void explain_failure(struct text *out, struct task *task)
{
    struct trace *trace = trace_new(task);
    while (trace_forward(trace))
        continue;
    const struct node *leaf = trace_cursor(trace);
    if (leaf->outcome == OUTCOME_FAILURE && leaf->rule && leaf->depth == trace_step_count(trace)) {
        text_words(out, " The last step says why: ");
        describe_idea(out, trace, &(struct view_options){out->notation}, leaf);
    }
    trace_free_keeping_task(trace);
}

/* What such a run ends with is no answer that a student would write. */
static bool only_adds_facts(const struct table *table)
{
    for (size_t i = 0; i < table->stages.count; i++)
        if (table->stages.at[i]->closure)
            return true;
    return false;
}

/* Runs the problem as far as the question needs, and writes the solution. */
static bool open_and_solve(const struct asking *asking)
{
    struct question *question = asking->question;
    if (!asking_open_problem(asking))
        return false;
    struct listing listing = {question, {question->text.notation}};
    struct solving solving = {question->task, .keep_terms = true, .table_only = true,
                              .take_answer = list_answer, .context = &listing};
    solve(&solving);
    question->has_solution = solving.status == STATUS_SAT;
    bool only_first = asking->page->kind == PAGE_VERDICT ||
                      (asking->page->kind == PAGE_SOLVE && asks_for_first(question));
    struct text *solution = &question->solution;
    if (!question->count) {
        text_words(solution, is_query(question) ? "The query fails." : "There is no solution.");
        if (!is_query(question))
            explain_failure(solution, question->task);
    } else if (only_first && only_adds_facts(question->task->table)) {
        text_words(solution, "There is a solution.");
        text_clear(&listing.answers);
    } else if (only_first && (is_query(question) || !solving.complete)) {
        text_words(solution, is_query(question) ? "The first answer is" : "It is solved by");
    } else {
        text_words(solution,
                   question->count == 1 ? "There is one answer:"
                                        : "The search finds %zu answers%s:",
                   question->count, question->count > MOST_SHOWN_ANSWERS ? ", and first come" : "");
    }
    text_append(solution, FACE_PLAIN, &listing.answers);
    text_free(&listing.answers);
    if (solving.complete || (only_first && question->count))
        return true;
    diagnose(asking->error, &asking->lesson->source, asking->page->subject.offset,
             solving.reason == OUTCOME_OPEN
                 ? "there are too many answers for this question"
                 : "the search does not come to an end, so this question has no sure answer");
    return diagnose_hint(asking->error, "a `watch` page can show it");
}

static void ask(struct question *question, const char *words)
{
    text_add(question_paragraph(&question->text), FACE_PLAIN, words);
}

bool ask_to_watch(const struct asking *asking)
{
    return asking_open_problem(asking);
}

bool ask_for_steps(const struct asking *asking)
{
    if (!asking_open_problem(asking))
        return false;
    ask(asking->question, "Your turn: make each step yourself.");
    return true;
}

/* False if the text cannot be marked. It is strict, for the lessons teach that a substitution is
 * applied all at once. */
static bool mark_text(struct task *task, const struct source *text, struct mark *mark,
                      struct diagnostic *error)
{
    mark->is_brief = true;
    return tutor_mark(task, text, (struct marking_options){.strict = true, .lenient = true}, mark,
                      error) &&
           (mark->verdict != VERDICT_UNKNOWN ||
            diagnose(error, NULL, 0, "this could not be marked: %s", text_string(&mark->reason)));
}

/* What the marker calls it when someone gives that answer. */
static const char *mistake_of_claim(struct task *task, const char *claim)
{
    struct source source;
    struct mark mark = {0};
    struct diagnostic ignored;
    source_from_string(&source, "", claim);
    const char *id = mark_text(task, &source, &mark, &ignored) ? mistake_id(mark.mistake) : NULL;
    source_free(&source);
    mark_free(&mark);
    return id;
}

bool ask_verdict(const struct asking *asking)
{
    struct question *question = asking->question;
    if (!open_and_solve(asking))
        return false;
    ask(question, is_query(question) ? "Does the query succeed?" : "Is there a solution?");
    question_add_choice(question, "yes", "Yes", question->has_solution);
    question_add_choice(question, "no", "No", !question->has_solution);
    if (!is_query(question) && !asking->page->mistake.text)
        question->choices.at[question->has_solution].mistake =
            mistake_of_claim(question->task, question->has_solution ? "no solution" : "{}");
    return true;
}

static bool has_rule(const move_vector *moves, const struct rule *rule)
{
    for (size_t i = 0; i < moves->count; i++)
        if (strcmp(moves->at[i].rule->id, rule->id) == 0)
            return true;
    return false;
}

/* Any legal move is right, not only the one that the control would make. */
bool ask_rule(const struct asking *asking)
{
    struct question *question = asking->question;
    if (!asking_open_problem(asking))
        return false;
    struct trace *trace = trace_new(question->task);
    move_vector moves = {0};
    rule_vector rules = {0};
    moves_legal(trace, NULL, 0, &moves);
    moves_rules(trace, &rules);
    size_t right = 0, wrong = 0;
    for (size_t i = 0; i < rules.count; i++)
        right += has_rule(&moves, rules.at[i]);
    for (size_t i = 0; i < rules.count && question->choices.count < MOST_RULE_CHOICES; i++) {
        bool is_right = has_rule(&moves, rules.at[i]);
        if (is_right || right + ++wrong <= MOST_RULE_CHOICES)
            question_add_choice(question, rules.at[i]->id, rule_title(rules.at[i]), is_right);
    }
    ask(question, right > 1 ? "Several rules apply here. Pick one." : "Which rule applies here?");
    bool good = right && trace_forward(trace);
    if (good) {
        const struct node *step = trace_cursor(trace);
        text_format(&question->solution, FACE_RULE, "%s: ", rule_title(step->rule));
        describe_idea(&question->solution, trace, &(struct view_options){question->text.notation},
                      step);
    }
    vector_free(&moves);
    vector_free(&rules);
    trace_free_keeping_task(trace);
    return good || diagnose(asking->error, &asking->lesson->source, asking->page->subject.offset,
                            "no rule applies to this problem");
}

bool ask_count(const struct asking *asking)
{
    if (!open_and_solve(asking))
        return false;
    ask(asking->question, "How many answers does the search find?");
    asking->question->advice = "A number. An answer that is found twice counts twice.";
    return true;
}

bool mark_count(struct question *question, const struct source *reply, struct reply_mark *mark,
                struct diagnostic *error)
{
    static const char *const words[] = {"none", "one", "two", "three", "four", "five", "six"};
    const char *text = reply->text + strspn(reply->text, " ");
    char *end = NULL;
    size_t number = strtoul(text, &end, 10), length = *text == '-' ? 0 : (size_t)(end - text);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strncasecmp(text, words[i], strlen(words[i])) == 0) {
            number = i;
            length = strlen(words[i]);
        }
    text += length + strspn(text + length, " ");
    if (!length || (*text && strcmp(text, "answer") != 0 && strcmp(text, "answers") != 0))
        return diagnose(error, NULL, 0, "type a number, such as 0 or 2");
    mark->is_right = number == question->count;
    return true;
}

bool ask_unifier(const struct asking *asking)
{
    struct question *question = asking->question;
    const struct field *with = &asking->page->with;
    if (!asking_open_problem(asking))
        return false;
    if (!with->text || asks_for_first(question))
        return diagnose(asking->error, &asking->lesson->source, asking->page->subject.offset,
                        "this page needs equations, and a substitution in a line `%% with: ...`");
    struct source source;
    struct mark mark = {.reason.notation = question->text.notation};
    source_from_string(&source, "<with>", with->text);
    bool good = mark_text(question->task, &source, &mark, asking->error);
    if (good && mark.verdict == VERDICT_UNFINISHED)
        good = diagnose(asking->error, NULL, 0, "books disagree on this one. %s",
                        text_string(&mark.reason));
    bool is_mgu = mark.verdict == VERDICT_CORRECT;
    bool is_special =
        mark.verdict == VERDICT_NOT_MOST_GENERAL || mark.verdict == VERDICT_INCOMPLETE;
    ask(question, "What is ");
    text_add(&question->text, FACE_STRONG, with->text);
    text_words(&question->text, " for this problem?");
    question_add_choice(question, "no", "Not a unifier", !is_mgu && !is_special);
    question_add_choice(question, "unifier", "A unifier, but not a most general one", is_special);
    question_add_choice(question, "mgu", "A most general unifier", is_mgu)->mistake =
        mistake_id(mark.mistake);
    text_append(&question->solution, FACE_PLAIN, &mark.reason);
    mark_free(&mark);
    source_free(&source);
    return good || asking_blame(asking, with);
}

bool ask_to_solve(const struct asking *asking)
{
    struct question *question = asking->question;
    if (!open_and_solve(asking))
        return false;
    const struct table *table = question->task->table;
    bool branches = false;
    for (size_t i = 0; i < table->rules.count; i++)
        branches |= table->rules.at[i]->alternative_count > 1;
    ask(question, asks_for_first(question) ? "What is the first answer?"
                  : branches               ? "Give all answers, or say that there is none."
                             : "Give the most general answer, or say that there is none.");
    question->advice = asks_for_first(question) ? "Such as  X = [a, b], Y = 2   or   no"
                       : branches ? "Such as  {X -> a, Y -> b} or {X -> b}   or   no solution"
                                  : "Such as  {X -> a, Y -> f(Z)}   or   no solution";
    return true;
}

static bool is_word(const struct source *reply, const char *word)
{
    size_t length = strlen(word);
    return strncasecmp(reply->text, word, length) == 0 &&
           length + strspn(reply->text + length, ". ") == reply->length;
}

/* Bindings as the program's own language writes them, with its operators. */
static bool read_as_goals(struct task *task, const struct source *reply, struct form *form)
{
    struct problem read;
    struct diagnostic ignored;
    if (!task_read_more(task, reply, MOST_LESSON_STEPS, &read, &ignored))
        return false;
    binding_vector bindings = {0};
    struct term_map bound = {0};
    for (size_t i = 0; i < read.constraints.count; i++) {
        const struct term *goal = read.constraints.at[i];
        if (symbol_is(goal->symbol, "=", 2) && term_is_variable(goal->args[0]) &&
            goal->args[0] != goal->args[1] && term_map_add(&bound, goal->args[0]))
            vector_push(&bindings, (struct binding){goal->args[0], goal->args[1]});
    }
    bool good = bindings.count && bindings.count == read.constraints.count;
    if (good)
        form_from_bindings(task->terms, claim_variables(task), &bindings, &(term_vector){0}, form);
    term_map_free(&bound);
    vector_free(&bindings);
    problem_free(&read);
    return good;
}

/* The same up to the names of the variables that stay open. */
static bool mark_first_answer(struct question *question, const struct source *reply,
                              struct reply_mark *mark, struct diagnostic *error)
{
    struct terms *terms = question->task->terms;
    struct form found = {question->value, term_sequence(terms, 0, NULL)};
    struct claim claim = {.unsolvable = is_word(reply, "no"),
                          .form = {claim_variables(question->task), found.constraints}};
    if (!claim.unsolvable && !is_word(reply, "yes") && !is_word(reply, "true") &&
        !read_as_goals(question->task, reply, &claim.form) &&
        !claim_read(&claim, question->task, reply, error))
        return false;
    mark->is_right =
        claim.unsolvable || !question->has_solution
            ? claim.unsolvable != question->has_solution
            : form_subsumes(terms, claim.form, found) && form_subsumes(terms, found, claim.form);
    size_t place = 0,
           count = claim.unsolvable || !question->has_solution ? 0 : term_arity(found.values);
    while (place < count && (found.values->args[place]->variables ||
                             found.values->args[place] == claim.form.values->args[place]))
        place++;
    if (place < count)
        text_say(&mark->reason, "Look again at {1}.", question->task->problem.variables.at[place]);
    else if (!mark->is_right)
        text_words(&mark->reason, "Take the leftmost goal, and try its clauses from the top.");
    claim_vector claims = {0};
    vector_push(&claims, claim);
    claims_free(&claims);
    return true;
}

/* Where a query has one variable, its value alone is an answer. */
static bool mark_bare_value(struct question *question, const struct source *reply,
                            struct reply_mark *mark)
{
    const term_vector *variables = &question->task->problem.variables;
    if (variables->count != 1 || strpbrk(reply->text, "=?"))
        return false;
    struct buffer binding = {0};
    struct source source;
    struct diagnostic ignored;
    buffer_format(&binding, "%s = %s", variables->at[0]->symbol->name, reply->text);
    source_from_string(&source, reply->name, binding.bytes);
    bool good = mark_first_answer(question, &source, mark, &ignored);
    source_free(&source);
    buffer_free(&binding);
    return good;
}

bool mark_solution(struct question *question, const struct source *reply, struct reply_mark *mark,
                   struct diagnostic *error)
{
    if (asks_for_first(question))
        return mark_first_answer(question, reply, mark, error) ||
               mark_bare_value(question, reply, mark);
    struct mark full = {.reason.notation = mark->reason.notation};
    bool good = mark_text(question->task, reply, &full, error);
    mark->is_right = good && full.verdict == VERDICT_CORRECT;
    mark->mistake = mistake_id(full.mistake);
    if (good && !mark->is_right && full.mistake)
        text_words(&mark->reason, "This is %s. ", mistake_phrase(full.mistake));
    if (good && mark_discreet_reason(&full))
        text_add(&mark->reason, FACE_PLAIN, mark_discreet_reason(&full));
    else if (good && !mark->is_right)
        text_append(&mark->reason, FACE_PLAIN, &full.reason);
    for (size_t i = 0; good && i < full.remarks.count; i++)
        text_append(text_new_line(&mark->reason), FACE_PLAIN, &full.remarks.at[i]);
    mark_free(&full);
    return good;
}
