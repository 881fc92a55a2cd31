/* The built-ins that write. */
#include "theory/prolog/builtins.h"
#include "theory/prolog/write.h"

enum { LARGEST_WRITTEN_TERM = 1000000, MOST_REPEATS = 10000, MOST_DECIMALS = 15 };

static bool add_term(struct call *call, const struct term *term, enum prolog_quoting quoting)
{
    if (term->size > LARGEST_WRITTEN_TERM)
        return call_error(call, "the term has more than a million symbols", term);
    prolog_write(&call->output, term, quoting, 0);
    return true;
}

static bool add_repeated(struct call *call, char c, int64_t count)
{
    if (count > MOST_REPEATS)
        return call_error(call, "unistep repeats a character at most 10,000 times", call->goal);
    while (count-- > 0)
        buffer_add_char(&call->output, c);
    return true;
}

static bool write_term(struct call *call)
{
    return add_term(call, call->args[0], (enum prolog_quoting)call->variant);
}

static bool new_line(struct call *call)
{
    return add_repeated(call, '\n', 1);
}

static bool write_line(struct call *call)
{
    return write_term(call) && new_line(call);
}

static bool tab(struct call *call)
{
    struct number count;
    return arithmetic_evaluate(call, call->args[0], &count) &&
           (count.is_float ? call_needs(call, "an integer", call->args[0])
                           : add_repeated(call, ' ', count.integer));
}

/* A directive of format/2 that takes an argument. `count` is the number before it, or -1. */
static bool add_argument(struct call *call, char letter, int64_t count, const struct term *term)
{
    struct number number;
    if (letter == 'w' || letter == 'p' || letter == 'q')
        return add_term(call, term, letter == 'w' ? PROLOG_WRITE : PROLOG_WRITEQ);
    if (letter == 'a' || letter == 's')
        return (letter == 'a' && (term_arity(term) || term_kind(term) == SYMBOL_NIL))
                   ? call_needs(call, "an atom", term)
                   : call_text(call, term, &call->output);
    if (letter == 'd' && count <= 0)
        return call_integer(call, term, &number.integer) && add_term(call, term, PROLOG_WRITE);
    if (letter != 'f' || count > MOST_DECIMALS)
        return letter == 'i' || call_error(call, "unistep lacks a directive in {1}", call->args[0]);
    if (arithmetic_evaluate(call, term, &number))
        buffer_format(&call->output, "%.*f", count < 0 ? 6 : (int)count,
                      number.is_float ? number.real : (double)number.integer);
    return true;
}

static void follow_format(struct call *call, const char *at, const term_vector *args)
{
    size_t used = 0;
    for (; *at && !call->error; at++) {
        if (*at != '~') {
            buffer_add_char(&call->output, *at);
            continue;
        }
        int64_t count = -1;
        for (at++; *at >= '0' && *at <= '9' && count <= MOST_REPEATS; at++)
            count = (count < 0 ? 0 : 10 * count) + *at - '0';
        if (*at == 'n' || *at == '~')
            add_repeated(call, *at == 'n' ? '\n' : '~', count < 0 ? 1 : count);
        else if (!*at || !strchr("wpqasdfi", *at))
            call_error(call, "unistep lacks a directive in {1}", call->args[0]);
        else if (used == args->count)
            call_error(call, "{1} needs more arguments", call->args[0]);
        else
            add_argument(call, *at, count, args->at[used++]);
        if (!*at)
            break;
    }
    if (used < args->count)
        call_error(call, "{1} has too many arguments", call->args[0]);
}

static bool format(struct call *call)
{
    struct buffer text = {0};
    term_vector args = {0};
    const struct term *given = term_arity(call->goal) == 2 ? call->args[1] : term_nil(call->terms);
    if (term_kind(term_tail(given, SYMBOL_LIST, NULL)) == SYMBOL_NIL)
        term_tail(given, SYMBOL_LIST, &args);
    else
        vector_push(&args, given);
    if (call_text(call, call->args[0], &text))
        follow_format(call, buffer_string(&text), &args);
    buffer_free(&text);
    vector_free(&args);
    return true;
}

const struct builtin output_builtins[] = {
    {"write", 1, write_term, PROLOG_WRITE},
    {"print", 1, write_term, PROLOG_WRITEQ},
    {"writeq", 1, write_term, PROLOG_WRITEQ},
    {"writeln", 1, write_line, PROLOG_WRITE},
    {"nl", 0, new_line},
    {"tab", 1, tab},
    {"format", 1, format},
    {"format", 2, format},
    {0},
};
