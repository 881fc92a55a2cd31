/* A unifier typed in a Prolog turn. It is marked as the answer to an equation of its own, so this
 * only brings the student's names and Prolog's operators into that equation's notation. */
#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "app/practice_parts.h"
#include "app/unification.h"
#include "base/unicode.h"
#include "syntax/new_names.h"
#include "term/walk.h"

enum { SUBSCRIPT_ZERO = 0x2080 };

struct respelt {
    term_vector variables; /* of the two terms */
    struct term_map mentioned;
    struct buffer text;
};

/* Appends the name at the start of the text as T1, be it T_1 or T₁, and returns its length. */
static size_t add_bare_name(struct buffer *out, const char *text)
{
    size_t at = 0;
    for (int c; text[at];) {
        size_t size = unicode_next(text + at, strlen(text + at), &c);
        if (c >= SUBSCRIPT_ZERO && c <= SUBSCRIPT_ZERO + 9)
            buffer_add_char(out, (char)('0' + c - SUBSCRIPT_ZERO));
        else if (c > SCHAR_MAX || c < 0 || (c != '_' && !isalnum(c)))
            break;
        else if (c != '_' || !at)
            buffer_add_char(out, (char)c);
        at += size;
    }
    return at;
}

/* 3 for its own name, 2 for another spelling of what the screen shows, 1 for T in place of T_1. */
static int likeness(const struct term *variable, const char *typed, size_t length)
{
    const char *own = variable->symbol->name;
    struct buffer shown = {0}, name = {0}, meant = {0};
    print_term(&shown, variable, &(struct print_options){0});
    add_bare_name(&name, shown.bytes);
    add_bare_name(&meant, typed);
    bool starts = strncmp(own, typed, length) == 0;
    int like = starts && !own[length] ? 3
               : strcmp(buffer_string(&name), buffer_string(&meant)) == 0
                   ? 2
                   : starts && own[length] == '_';
    buffer_free(&shown);
    buffer_free(&name);
    buffer_free(&meant);
    return like;
}

/* NULL if it could be several. */
static const struct term *variable_meant(const struct respelt *typed, const char *name,
                                         size_t length)
{
    const struct term *meant = NULL;
    for (size_t i = 0, best = 0; i < typed->variables.count; i++) {
        size_t like = (size_t)likeness(typed->variables.at[i], name, length);
        meant = like > best ? typed->variables.at[i] : like == best ? NULL : meant;
        best = like > best ? like : best;
    }
    return meant;
}

static void spell_names(struct respelt *typed, const char *text)
{
    struct buffer scratch = {0};
    while (*text) {
        const char *closing = *text == '\'' || *text == '"' ? strchr(text + 1, *text) : NULL;
        size_t length = closing ? (size_t)(closing - text) + 1 : add_bare_name(&scratch, text);
        bool is_variable = isupper((unsigned char)*text) || *text == '_';
        const struct term *meant = is_variable ? variable_meant(typed, text, length) : NULL;
        length += !length;
        if (meant) {
            unification_write(&typed->text, meant);
            term_map_add(&typed->mentioned, meant);
        } else {
            buffer_format(&typed->text, "%.*s", (int)length, text);
        }
        text += length;
    }
    buffer_free(&scratch);
}

/* Prolog also reads `mgu = {X/a}` as an equation, and that is none. */
static bool is_binding(const struct respelt *typed, const struct term *goal)
{
    for (size_t side = 0; symbol_is(goal->symbol, "=", 2) && side < 2; side++) {
        const char *name = goal->args[side]->symbol->name;
        if (term_is_variable(goal->args[side]) && variable_meant(typed, name, strlen(name)))
            return true;
    }
    return false;
}

/* Bindings that Prolog reads, with ↦ for = and perhaps in braces, lose their operators. */
static void spell_operators(struct respelt *typed, struct task *program)
{
    struct buffer goals = {0};
    const char *text = buffer_string(&typed->text);
    text += strspn(text, " ");
    size_t length = strlen(text);
    bool in_braces = *text == '{' && text[length - 1] == '}';
    for (size_t i = in_braces; i + in_braces < length; i++) {
        bool maps = strncmp(text + i, "↦", strlen("↦")) == 0;
        buffer_add_char(&goals, (char)(maps ? '=' : text[i]));
        i += maps ? strlen("↦") - 1 : 0;
    }
    struct source source;
    struct problem read;
    struct diagnostic ignored;
    source_from_string(&source, "<text>", buffer_string(&goals));
    if (task_read_more(program, &source, 0, &read, &ignored)) {
        bool are_bindings = read.constraints.count > 0;
        buffer_truncate(&goals, 0);
        for (size_t i = 0; are_bindings && i < read.constraints.count; i++) {
            const struct term *goal = read.constraints.at[i];
            are_bindings = is_binding(typed, goal);
            for (size_t side = 0; are_bindings && side < 2; side++) {
                buffer_add(&goals, side ? " = " : i ? ", " : "");
                unification_write(&goals, goal->args[side]);
            }
        }
        if (are_bindings) {
            buffer_truncate(&typed->text, 0);
            buffer_add(&typed->text, goals.bytes);
        }
        problem_free(&read);
    }
    source_free(&source);
    buffer_free(&goals);
}

/* Marks what the text says of the goal's variables, of those that it names itself, and unless
 * `only_goal` of all the clause's that have a name. */
static bool mark_unifier(struct practice_session *session, const struct respelt *typed,
                         bool only_goal, struct mark *mark, struct diagnostic *error)
{
    const struct call_turn *call = &session->call;
    struct trace *trace = session->practice.trace;
    struct task *task =
        unification_task(trace, trace_cursor(trace), call->left, call->right, error);
    if (!task)
        return false;
    new_names_begin(&task->problem, task->terms);
    new_names_share(&task->problem, session->task->terms);
    term_vector *judged = &task->problem.variables;
    struct buffer name = {0};
    judged->count = 0;
    for (size_t i = 0; i < typed->variables.count; i++) {
        const struct term *variable = typed->variables.at[i];
        buffer_truncate(&name, 0);
        unification_write(&name, variable);
        if (term_contains(session->task->terms, call->goal, variable) ||
            term_map_find(&typed->mentioned, variable) || (!only_goal && !term_number_of(variable)))
            vector_push(judged, term_variable(task->terms, name.bytes));
    }
    bool good = turn_mark_answer(task, buffer_string(&typed->text),
                                 (struct marking_options){.strict = true}, mark, error);
    buffer_free(&name);
    task_free(task);
    return good;
}

bool call_mark_unifier(struct practice_session *session, const char *text, struct diagnostic *error)
{
    struct respelt typed = {0};
    struct mark whole = {.reason.notation = session->display.notation}, part = whole;
    const struct term *sides[] = {session->call.left, session->call.right};
    term_variables(session->task->terms, sides, 2, &typed.variables);
    spell_names(&typed, text);
    spell_operators(&typed, trace_task(session->practice.trace));
    bool good = mark_unifier(session, &typed, false, &whole, error);
    if (!good && strcmp(text, buffer_string(&typed.text)) != 0)
        error->file[0] = '\0'; /* its place is not one in what was typed */
    if (good && whole.verdict == VERDICT_CORRECT) {
        call_go_on(session);
        text_words(turn_praise(session), "Right.");
    } else if (good && mark_unifier(session, &typed, true, &part, error) &&
               part.verdict == VERDICT_CORRECT) {
        text_words(turn_refuse(session, MISTAKE_NONE),
                   "That is right for the goal's variables. The unifier binds the clause's too.");
        session->practice.refusals--;
    } else if (good) {
        turn_blame(session, &whole);
    }
    mark_free(&whole);
    mark_free(&part);
    vector_free(&typed.variables);
    term_map_free(&typed.mentioned);
    buffer_free(&typed.text);
    return good;
}
