#include "syntax/print.h"

#include <stdio.h>
#include <string.h>

#include "base/unicode.h"
#include "syntax/word_notation.h"

enum { ATOMIC = 9, MESSAGE_BUDGET = 160 };

/* How a kind of term is written: the text before, between and after its arguments. */
struct form {
    const char *open[2], *between[2], *close[2]; /* by notation; NULL: as in ASCII */
    uint8_t precedence;
};

/* clang-format off */
static const struct form forms[SYMBOL_KINDS] = {
    [SYMBOL_PLAIN]    = {{"("}, {", "}, {")"}, ATOMIC},
    [SYMBOL_LIST]     = {{"["}, {", "}, {"]"}, ATOMIC},
    [SYMBOL_SET]      = {{"{"}, {", "}, {"}"}, ATOMIC},
    [SYMBOL_BAG]      = {{"bag{"}, {", "}, {"}"}, ATOMIC},
    [SYMBOL_CLIST]    = {{"clist["}, {", "}, {"]"}, ATOMIC},
    [SYMBOL_ARROW]    = {{""}, {" -> ", " → "}, {""}, 5},
    [SYMBOL_PLUS]     = {{""}, {" + "}, {""}, 6},
    [SYMBOL_MINUS]    = {{""}, {" - "}, {""}, 6},
    [SYMBOL_TIMES]    = {{""}, {" * ", " × "}, {""}, 7},
    [SYMBOL_WORD]     = {{"\""}, {""}, {"\""}, ATOMIC},
    [SYMBOL_REVERSED] = {{""}, {""}, {"^R", "ᴿ"}, ATOMIC},
    [SYMBOL_LETTER]   = {{""}, {""}, {""}, ATOMIC},
    [SYMBOL_COLLECT]  = {{"{"}, {" : "}, {"}"}, ATOMIC},
    [SYMBOL_SEQUENCE] = {{""}, {", "}, {""}, ATOMIC},
    [SYMBOL_APPLY]    = {{""}, {", "}, {")"}, ATOMIC},
    [SYMBOL_SPREAD]   = {{""}, {""}, {"...", "…"}, ATOMIC},
    [SYMBOL_EQUAL]    = {{""}, {" = ", " ≐ "}, {""}, 3},
    [SYMBOL_UNEQUAL]  = {{""}, {" != ", " ≠ "}, {""}, 3},
    [SYMBOL_IN]       = {{""}, {" in ", " ∈ "}, {""}, 3},
    [SYMBOL_NIN]      = {{""}, {" nin ", " ∉ "}, {""}, 3},
    [SYMBOL_INCLUDED] = {{""}, {" <= ", " ⊆ "}, {""}, 3},
    [SYMBOL_MEETS]    = {{""}, {" meets "}, {""}, 3},
    [SYMBOL_SORT]     = {{""}, {" : "}, {""}, 3},
    [SYMBOL_FEATURE]  = {{""}, {"["}, {""}, 3},
    [SYMBOL_ARITY]    = {{""}, {"{"}, {"}"}, 3},
    [SYMBOL_LINK]     = {{""}, {" ~> ", " ⇢ "}, {""}, 3},
    [SYMBOL_IS]       = {{""}, {" is "}, {""}, 2},
    [SYMBOL_AND]      = {{"("}, {", "}, {")"}, ATOMIC},
    [SYMBOL_NOT]      = {{"not "}, {""}, {""}, 1},
    [SYMBOL_FORALL]   = {{"forall("}, {" in ", " ∈ "}, {")"}, ATOMIC},
};
/* clang-format on */

struct frame {
    const struct term *term, *other; /* in an aggregate: the constructor that is reached */
    size_t next;                     /* the argument to print next */
    size_t marked_from;              /* 1 + where its extent starts, or 0 */
    bool parenthesised;
};

struct printer {
    struct buffer *out;
    const struct print_options *options;
    VECTOR(struct frame) frames;
    struct frame shallow[32]; /* the frames' first home, which spares most terms an allocation */
    bool marking;
    double printed; /* symbols */
};

static void add_piece(struct printer *printer, const char *const piece[2])
{
    bool unicode = printer->options->notation == NOTATION_UNICODE && piece[NOTATION_UNICODE];
    buffer_add_short(printer->out, piece[unicode ? NOTATION_UNICODE : NOTATION_ASCII]);
}

static void print_quoted(struct buffer *out, const char *name)
{
    buffer_add_char(out, '\'');
    for (size_t at = 0, length = strlen(name); at < length;) {
        int c;
        at += unicode_next(name + at, length - at, &c);
        if (c == '\\' || c == '\'')
            buffer_add_char(out, '\\');
        if (unicode_is_control(c))
            buffer_format(out, "\\x%x\\", (unsigned)c);
        else
            buffer_add_codepoint(out, c);
    }
    buffer_add_char(out, '\'');
}

void print_symbol(struct buffer *out, const struct symbol *symbol, enum notation notation)
{
    if (symbol->kind == SYMBOL_FUNCTOR)
        symbol = symbol->named;
    const char *sign = symbol->kind == SYMBOL_ARROW   ? "→"
                       : symbol->kind == SYMBOL_TIMES ? "×"
                                                      : NULL;
    if (symbol->kind == SYMBOL_NIL && symbol->named)
        buffer_format(out, "%s%s", forms[symbol->named->kind].open[0],
                      forms[symbol->named->kind].close[0]);
    else if (symbol->quoted)
        print_quoted(out, symbol->name);
    else
        buffer_add_short(out, sign && notation == NOTATION_UNICODE ? sign : symbol->name);
}

void print_count(struct buffer *out, double count)
{
    char digits[32];
    if (count >= 1e15) {
        snprintf(digits, sizeof digits, "%.1e", count);
        char *plus = strchr(digits, '+');
        if (plus)
            memmove(plus, plus + 1, strlen(plus));
        buffer_add(out, plus ? digits : "over 1e308");
        return;
    }
    int length = snprintf(digits, sizeof digits, "%.0f", count);
    for (int i = 0; i < length; i++) {
        buffer_add_char(out, digits[i]);
        if (i + 1 < length && (length - i) % 3 == 1 && digits[i] != '-')
            buffer_add_char(out, ',');
    }
}

static bool is_marked(const struct printer *printer, const struct term *term,
                      const struct term *other)
{
    const struct print_options *options = printer->options;
    if (!options->extents || printer->marking)
        return false;
    for (size_t i = 0; i < options->marked_count; i++)
        if (options->marked[i] == term)
            return true;
    return other && other->symbol != term->symbol;
}

static void end_mark(struct printer *printer, size_t marked_from)
{
    if (!marked_from)
        return;
    vector_push(printer->options->extents, (struct extent){marked_from - 1, printer->out->length});
    printer->marking = false;
}

static void push_frame(struct printer *printer, struct frame frame)
{
    size_t count = printer->frames.count;
    if (printer->frames.at == printer->shallow && count == printer->frames.capacity) {
        printer->frames.at = NULL;
        vector_reserve(&printer->frames, 2 * count);
        memcpy(printer->frames.at, printer->shallow, sizeof printer->shallow);
    }
    vector_push(&printer->frames, frame);
}

static void begin_term(struct printer *printer, const struct term *term, const struct term *other,
                       unsigned tightness)
{
    const struct print_options *options = printer->options;
    size_t marked_from = is_marked(printer, term, other) ? printer->out->length + 1 : 0;
    printer->marking |= marked_from != 0;
    const struct term *name =
        options->names && printer->frames.count ? term_map_get(options->names, term) : NULL;
    printer->printed += name ? term->size : 1;
    term = name ? name : term;
    if (term_kind(term) <= SYMBOL_NIL)
        print_symbol(printer->out, term->symbol, options->notation);
    if (term_kind(term) <= SYMBOL_NIL && !term_arity(term)) {
        end_mark(printer, marked_from);
        return;
    }
    const struct form *form = &forms[term_kind(term)];
    bool parenthesised = form->precedence < tightness;
    if (parenthesised)
        buffer_add_char(printer->out, '(');
    add_piece(printer, form->open);
    bool comparable = other && other != term && other->symbol == term->symbol;
    push_frame(printer,
               (struct frame){term, comparable ? other : NULL, 0, marked_from, parenthesised});
}

static void end_term(struct printer *printer)
{
    struct frame frame = vector_pop(&printer->frames);
    add_piece(printer, forms[term_kind(frame.term)].close);
    if (frame.parenthesised)
        buffer_add_char(printer->out, ')');
    end_mark(printer, frame.marked_from);
}

static void begin_argument(struct printer *printer, size_t index, unsigned tightness)
{
    struct frame frame = vector_last(&printer->frames);
    begin_term(printer, frame.term->args[index], frame.other ? frame.other->args[index] : NULL,
               tightness);
}

/* A rest of the same kind goes on inside the same brackets. */
static void continue_aggregate(struct printer *printer, struct frame *frame)
{
    const struct term *rest = frame->term->args[1];
    const struct term *other = frame->other ? frame->other->args[1] : NULL;
    const struct term_map *names = printer->options->names;
    size_t stage = frame->next++;
    if (stage == 0) {
        begin_argument(printer, 0, 4);
    } else if (stage > 1 || term_kind(rest) == SYMBOL_NIL) {
        printer->printed += stage == 1;
        end_term(printer);
    } else if (rest->symbol == frame->term->symbol && !(names && term_map_find(names, rest))) {
        buffer_add(printer->out, ", ");
        if (is_marked(printer, rest, other)) {
            frame->marked_from = printer->out->length + 1;
            printer->marking = true;
        }
        printer->printed++;
        frame->term = rest;
        frame->other = other && other->symbol == rest->symbol ? other : NULL;
        frame->next = 0;
    } else {
        buffer_add(printer->out, " | ");
        begin_argument(printer, 1, 4);
    }
}

static void add_separator(struct printer *printer, const struct term *term, size_t index)
{
    enum symbol_kind kind = term_kind(term);
    if (kind == SYMBOL_APPLY && index == 1)
        buffer_add_char(printer->out, '(');
    else if (kind == SYMBOL_FEATURE && index == 2)
        buffer_add_char(printer->out, ']');
    else if (kind == SYMBOL_FORALL && index == 2)
        buffer_add(printer->out, ", ");
    else
        add_piece(printer, forms[kind].between);
}

/* A digit after a list variable would read as part of its name. */
static void continue_word(struct printer *printer, struct frame *frame)
{
    const struct term *word = frame->term;
    size_t index = frame->next++;
    const char *closing = index ? notation_brackets(word->args[index - 1]) : NULL;
    if (closing)
        buffer_add_char(printer->out, closing[1]);
    if (index == term_arity(word)) {
        end_term(printer);
        return;
    }
    const struct term *item = word->args[index];
    const char *opening = notation_brackets(item);
    char first = item->symbol->name[0];
    if (opening)
        buffer_add_char(printer->out, opening[0]);
    else if (index && !closing && term_is_variable(word->args[index - 1]) && first >= '0' &&
             first <= '9')
        buffer_add_char(printer->out, ' ');
    if (term_kind(item) == SYMBOL_SPREAD)
        begin_term(printer, item->args[0], NULL, 0);
    else
        begin_argument(printer, index, 0);
}

static void continue_term(struct printer *printer)
{
    struct frame *frame = &vector_last(&printer->frames);
    enum symbol_kind kind = term_kind(frame->term);
    if (kind_is_aggregate(kind)) {
        continue_aggregate(printer, frame);
        return;
    }
    if (kind == SYMBOL_WORD || kind == SYMBOL_REVERSED) {
        continue_word(printer, frame);
        return;
    }
    size_t index = frame->next++;
    if (index == term_arity(frame->term)) {
        buffer_add(printer->out, kind == SYMBOL_APPLY && index == 1 ? "(" : "");
        end_term(printer);
        return;
    }
    if (index > 0)
        add_separator(printer, frame->term, index);
    unsigned precedence = forms[kind].precedence;
    bool groups_here = kind == SYMBOL_ARROW ? index == 1 : index == 0 && precedence > 3;
    begin_argument(printer, index, precedence == ATOMIC ? 0 : precedence + !groups_here);
}

static void mark_omission(struct printer *printer, const struct term *term)
{
    while (printer->frames.count)
        end_mark(printer, vector_pop(&printer->frames).marked_from);
    buffer_add(printer->out, printer->options->notation == NOTATION_UNICODE ? " … (" : " ... (");
    print_count(printer->out, term->size - printer->printed);
    buffer_add(printer->out, " more symbols)");
}

void print_term(struct buffer *out, const struct term *term, const struct print_options *options)
{
    static const struct print_options plain = {0};
    if (!options && term_kind(term) <= SYMBOL_NIL && !term_arity(term)) {
        print_symbol(out, term->symbol, NOTATION_ASCII);
        return;
    }
    struct printer printer;
    printer.out = out;
    printer.options = options ? options : &plain;
    printer.frames.at = printer.shallow;
    printer.frames.count = 0;
    printer.frames.capacity = sizeof printer.shallow / sizeof *printer.shallow;
    printer.marking = false;
    printer.printed = 0;
    size_t budget = printer.options->budget, start = out->length;
    begin_term(&printer, term, printer.options->other, 0);
    while (printer.frames.count) {
        /* The mark is only worth its room in place of several symbols. */
        if (budget && out->length - start > budget && term->size - printer.printed > 8)
            mark_omission(&printer, term);
        else
            continue_term(&printer);
    }
    if (printer.frames.at != printer.shallow)
        vector_free(&printer.frames);
}

char *term_to_string(const struct term *term)
{
    struct buffer text = {0};
    print_term(&text, term, &(struct print_options){.budget = MESSAGE_BUDGET});
    return buffer_take(&text);
}
