/* The built-ins that write. */
#include "base/unicode.h"
#include "term/walk.h"
#include "theory/prolog/builtins.h"
#include "theory/prolog/write.h"

enum {
    LARGEST_WRITTEN_TERM = 1000000,
    MOST_REPEATS = 10000,
    MOST_DECIMALS = 15,
    TAB_WIDTH = 8,
    NO_COUNT = -1
};

static const char lacks_directive[] = "unistep lacks a directive in {1}";

/* '$VAR'(0) is written as A, and '$VAR'(27) as B1. */
static const struct term *lettered(void *context, const struct term *term)
{
    struct call *call = context;
    int64_t number;
    char name[24];
    if (!symbol_is(term->symbol, "$VAR", 1))
        return term;
    if (!prolog_as_integer(term->args[0], &number) || number < 0) {
        call_error(call, "each Prolog writes {1} in its own way", term);
        return term;
    }
    snprintf(name, sizeof name, "%c%.0lld", (int)('A' + number % 26), (long long)(number / 26));
    return term_variable(call->terms, name);
}

static bool add_term(struct call *call, const struct term *term, enum prolog_quoting quoting)
{
    if (term->size > LARGEST_WRITTEN_TERM)
        return call_error(call, "the term has more than a million symbols", term);
    if (symbol_find(call->terms, SYMBOL_PLAIN, "$VAR", strlen("$VAR"), 1))
        term = term_rebuild(call->terms, term, lettered, call);
    prolog_write(&call->output, term, quoting, 0);
    return true;
}

static bool add_repeated(struct call *call, int c, int64_t count)
{
    if (count > MOST_REPEATS)
        return call_error(call, "unistep repeats a character at most 10,000 times", call->goal);
    while (count-- > 0)
        buffer_add_codepoint(&call->output, c);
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

size_t column_after(size_t column, const char *text)
{
    for (; *text; text++)
        column = *text == '\n' || *text == '\r' ? 0
                 : *text == '\t'                ? (column / TAB_WIDTH + 1) * TAB_WIDTH
                                                : column + ((*text & 0xC0) != 0x80);
    return column;
}

/* A place where ~t asks for padding. */
struct fill {
    size_t offset;
    int character;
};

struct formatting {
    struct call *call;
    term_vector args;
    size_t used;
    size_t measured, column;   /* so many bytes of the output end in this column */
    size_t stop;               /* the column of the last stop */
    VECTOR(struct fill) fills; /* since then */
};

static size_t current_column(struct formatting *formatting)
{
    const struct buffer *output = &formatting->call->output;
    const char *fresh = buffer_string(output) + formatting->measured;
    formatting->measured = output->length;
    return formatting->column = column_after(formatting->column, fresh);
}

/* The fills share the padding, and the last ones get what is left over. */
static void pad_to(struct formatting *formatting, size_t stop)
{
    struct buffer *output = &formatting->call->output, rest = {0};
    size_t column = current_column(formatting), padding = stop > column ? stop - column : 0;
    if (!formatting->fills.count)
        vector_push(&formatting->fills, (struct fill){output->length, ' '});
    size_t count = formatting->fills.count, from = formatting->fills.at[0].offset;
    buffer_add(&rest, buffer_string(output) + from);
    buffer_truncate(output, from);
    for (size_t i = 0; i < count; i++) {
        struct fill fill = formatting->fills.at[i];
        size_t end = i + 1 < count ? formatting->fills.at[i + 1].offset : from + rest.length;
        add_repeated(formatting->call, fill.character,
                     (int64_t)(padding / count + (count - i <= padding % count)));
        buffer_add_text(output, buffer_string(&rest) + (fill.offset - from), end - fill.offset);
    }
    buffer_free(&rest);
    formatting->fills.count = 0;
    formatting->measured = output->length;
    formatting->column = formatting->stop = column + padding;
}

static const struct term *next_argument(struct formatting *formatting)
{
    if (formatting->used < formatting->args.count)
        return formatting->args.at[formatting->used++];
    call_error(formatting->call, "{1} needs more arguments", formatting->call->args[0]);
    return NULL;
}

/* ~Nd has a point before the last N digits, and ~D has commas too. */
static void add_integer(struct buffer *out, int64_t value, int decimals, bool is_grouped)
{
    char digits[32];
    int length = snprintf(digits, sizeof digits, "%0*llu", decimals + 1,
                          value < 0 ? -(unsigned long long)value : (unsigned long long)value);
    buffer_add(out, value < 0 ? "-" : "");
    for (int i = 0, whole = length - decimals; i < length; i++) {
        bool starts_group = is_grouped && i && i < whole && (whole - i) % 3 == 0;
        buffer_add(out, i == whole ? "." : starts_group ? "," : "");
        buffer_add_char(out, digits[i]);
    }
}

static void add_number(struct call *call, char letter, int count, const struct term *term)
{
    struct number number;
    if (letter == 'd' || letter == 'D') {
        if (call_integer(call, term, &number.integer))
            add_integer(&call->output, number.integer, count < 0 ? 0 : count, letter == 'D');
    } else if (arithmetic_evaluate(call, term, &number)) {
        buffer_format(&call->output, letter == 'f' ? "%.*f" : "%.*e", count < 0 ? 6 : count,
                      number.is_float ? number.real : (double)number.integer);
    }
}

static void add_argument(struct call *call, char letter, int64_t count, const struct term *term)
{
    if (strchr("wpq", letter))
        add_term(call, term, letter == 'w' ? PROLOG_WRITE : PROLOG_WRITEQ);
    else if (letter == 'a' && (term_arity(term) || term_kind(term) == SYMBOL_NIL))
        call_needs(call, "an atom", term);
    else if (letter == 'a' || letter == 's')
        call_text(call, term, &call->output);
    else if (letter == 'c')
        add_repeated(call, call_code(call, term), count < 0 ? 1 : count);
    else if (count > MOST_DECIMALS)
        call_error(call, lacks_directive, call->args[0]);
    else if (letter != 'i')
        add_number(call, letter, (int)count, term);
}

/* What stands between ~ and its letter: digits, * for an argument, or ` and a character. */
static int64_t read_count(struct formatting *formatting, const char **at)
{
    int64_t count = NO_COUNT;
    if (**at == '`' && (*at)[1]) {
        int c;
        *at += 1 + unicode_next(*at + 1, strnlen(*at + 1, 4), &c);
        return c;
    }
    if (**at == '*') {
        const struct term *given = next_argument(formatting);
        ++*at;
        if (given && (!prolog_as_integer(given, &count) || count < 0))
            call_needs(formatting->call, "a natural number", given);
    }
    for (; **at >= '0' && **at <= '9' && count <= MOST_REPEATS; ++*at)
        count = (count < 0 ? 0 : 10 * count) + **at - '0';
    return count;
}

static void follow_directive(struct formatting *formatting, char letter, int64_t count)
{
    struct call *call = formatting->call;
    const struct term *term;
    if (letter == 'n' || letter == 'N') {
        add_repeated(call, '\n',
                     letter == 'N' ? current_column(formatting) > 0
                     : count < 0   ? 1
                                   : count);
        formatting->stop = 0;
    } else if (letter == '~') {
        add_repeated(call, '~', 1);
    } else if (letter == 't') {
        int c = count < 0 ? ' ' : call_code(call, prolog_integer(call->terms, count));
        vector_push(&formatting->fills, (struct fill){call->output.length, c});
    } else if (count > MOST_REPEATS || !letter || !strchr("|+wpqascdDfei", letter)) {
        call_error(call, lacks_directive, call->args[0]);
    } else if (letter == '|') {
        pad_to(formatting, count < 0 ? current_column(formatting) : (size_t)count);
    } else if (letter == '+') {
        pad_to(formatting, formatting->stop + (count < 0 ? TAB_WIDTH : (size_t)count));
    } else if ((term = next_argument(formatting))) {
        add_argument(call, letter, count, term);
    }
}

static void follow_format(struct formatting *formatting, const char *at)
{
    struct call *call = formatting->call;
    while (*at && !call->error) {
        if (*at != '~') {
            formatting->stop = *at == '\n' ? 0 : formatting->stop;
            buffer_add_char(&call->output, *at++);
            continue;
        }
        at++;
        int64_t count = read_count(formatting, &at);
        follow_directive(formatting, *at, count);
        at += *at != '\0';
    }
    if (formatting->used < formatting->args.count)
        call_error(call, "{1} has too many arguments", call->args[0]);
}

/* format/1,2. With a third argument, that is the text, and nothing is written. */
static bool format(struct call *call)
{
    size_t arity = term_arity(call->goal);
    struct buffer text = {0};
    struct formatting formatting = {call, .column = arity == 3 ? 0 : call->machine->column};
    const struct term *given = arity > 1 ? call->args[1] : term_nil(call->terms);
    if (term_kind(term_tail(given, SYMBOL_LIST, NULL)) == SYMBOL_NIL)
        term_tail(given, SYMBOL_LIST, &formatting.args);
    else
        vector_push(&formatting.args, given);
    if (call_text(call, call->args[0], &text))
        follow_format(&formatting, buffer_string(&text));
    buffer_free(&text);
    vector_free(&formatting.args);
    vector_free(&formatting.fills);
    return arity < 3 || call_unify(call, call->args[2],
                                   prolog_string(call->terms, buffer_string(&call->output),
                                                 call->output.length));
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
    {"$formatted", 3, format},
    {0},
};
