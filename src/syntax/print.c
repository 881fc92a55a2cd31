#include "syntax/print.h"

#include <stdio.h>
#include <string.h>

#include "base/unicode.h"
#include "syntax/empty.h"
#include "syntax/new_names.h"

enum { MESSAGE_BUDGET = 160 };

enum shape {
    SHAPE_CALL,      /* f(a, b) */
    SHAPE_PREFIX,    /* f a b, and ¬a */
    SHAPE_POSTFIX,   /* (a, b) f */
    SHAPE_INFIX,     /* a + b */
    SHAPE_BRACKETS,  /* (a, b) */
    SHAPE_AGGREGATE, /* [a, b | T] */
    SHAPE_PATTERN,   /* F(Ss...) */
    SHAPE_EXTENSION,
    SHAPE_DIALECT,
};

/* What no declaration has: the parts of goals and of rules. */
static const struct sign own_signs[SYMBOL_KINDS] = {
    [SYMBOL_SEQUENCE] = {SIGN_BRACKETS, {"", ""}, ""},
    [SYMBOL_SPREAD] = {SIGN_BRACKETS, {"", ""}, "..."},
    [SYMBOL_AND] = {SIGN_BRACKETS, {"(", "("}, ")"},
    [SYMBOL_IS] = {SIGN_INFIX, {"is", "is"}, .priority = PRIORITY_IS},
    [SYMBOL_OR] = {SIGN_INFIX, {"or", "or"}, .priority = PRIORITY_OR, .grouping = GROUPS_RIGHT},
    [SYMBOL_NOT] = {SIGN_PREFIX, {"not", "not"}, .priority = PRIORITY_NOT},
};

struct frame {
    const struct term *term, *other; /* in an aggregate: the constructor that is reached */
    const struct sign *sign;         /* or NULL */
    size_t next;                     /* the argument to print next */
    size_t marked_from;              /* 1 + where its extent starts, or 0 */
    uint8_t shape;
    bool parenthesised;
};

struct printer {
    struct buffer *out;
    const struct syntax *syntax;
    const struct print_options *options;
    VECTOR(struct frame) frames;
    struct frame shallow[32]; /* the frames' first home, which spares most terms an allocation */
    bool marking;
    double printed; /* symbols */
};

/* The dialect that prints the symbol, or NULL. */
static const struct term_dialect *dialect_of(const struct symbol *symbol)
{
    return symbol->kind == SYMBOL_PLAIN ? syntax_of(symbol)->dialect : NULL;
}

/* Where 'a is a variable, the first letter of 'a b' is escaped, so that it starts none. */
static void print_quoted(struct buffer *out, const struct symbol *symbol)
{
    const char *name = symbol->name;
    bool may_mislead = syntax_has_type_variables(syntax_of(symbol)) &&
                       (strchr(name, '\'') || !name_is_one_token(name, strlen(name)));
    buffer_add_char(out, '\'');
    for (size_t at = 0, length = strlen(name); at < length;) {
        int c;
        bool is_first = at == 0;
        at += unicode_next(name + at, length - at, &c);
        if (c == '\\' || c == '\'')
            buffer_add_char(out, '\\');
        if (unicode_is_control(c) ||
            (is_first && may_mislead && (c == '_' || name_is_one_token(name, at))))
            buffer_format(out, "\\x%x\\", (unsigned)c);
        else
            buffer_add_codepoint(out, c);
    }
    buffer_add_char(out, '\'');
}

static void print_own_name(struct buffer *out, const struct symbol *symbol, enum notation notation)
{
    if (symbol->kind == SYMBOL_FUNCTOR)
        symbol = symbol->named;
    if (dialect_of(symbol)) {
        dialect_of(symbol)->print_name(out, symbol, NULL);
    } else if (symbol->quoted) {
        print_quoted(out, symbol);
    } else if (symbol->kind == SYMBOL_NIL) {
        buffer_add_short(out, syntax_of(symbol)->empty[notation]);
    } else {
        bool may_have_sign = notation == NOTATION_UNICODE && !is_ascii_name(symbol->name[0]) &&
                             !kind_is_goal((enum symbol_kind)symbol->kind);
        const struct sign *sign = may_have_sign ? syntax_sign_of(syntax_of(symbol), symbol) : NULL;
        buffer_add_short(out,
                         sign && sign->role != SIGN_BRACKETS ? sign->text[notation] : symbol->name);
    }
}

void print_symbol(struct buffer *out, const struct symbol *symbol, enum notation notation)
{
    if (symbol->kind != SYMBOL_VARIABLE || !new_name_print(out, symbol, notation))
        print_own_name(out, symbol, notation);
}

static void print_leaf(struct buffer *out, const struct term *leaf,
                       const struct print_options *options)
{
    if (options && !options->is_plain)
        print_symbol(out, leaf->symbol, options->notation);
    else
        print_own_name(out, leaf->symbol, options ? options->notation : NOTATION_ASCII);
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

static bool is_reserved(const struct syntax *syntax, const char *name)
{
    return syntax_word(syntax, name, strlen(name)) ||
           names_include("and vs not", name, strlen(name));
}

/* A style applies a symbol without brackets only where that reads back. */
static bool is_constructor(const struct printer *printer, const struct symbol *symbol)
{
    const struct syntax *syntax = printer->syntax;
    size_t length = strlen(symbol->name);
    return syntax->application != APPLICATION_CALL && !printer->options->is_plain &&
           !symbol->quoted && !variable_rule_has(&syntax->variables, symbol->name, length) &&
           !is_reserved(syntax, symbol->name) &&
           !syntax_gives_role(syntax, symbol, SIGN_CONSTRAINT);
}

static enum shape shape_of(const struct printer *printer, const struct term *term,
                           const struct sign *sign)
{
    if (dialect_of(term->symbol))
        return SHAPE_DIALECT;
    if (sign)
        return sign->role == SIGN_INFIX    ? SHAPE_INFIX
               : sign->role == SIGN_PREFIX ? SHAPE_PREFIX
               : sign->tails               ? SHAPE_AGGREGATE
                                           : SHAPE_BRACKETS;
    if (term_kind(term) != SYMBOL_PLAIN)
        return term_kind(term) == SYMBOL_APPLY                       ? SHAPE_PATTERN
               : printer->syntax->extension_of_kind[term_kind(term)] ? SHAPE_EXTENSION
                                                                     : SHAPE_CALL;
    if (!is_constructor(printer, term->symbol))
        return SHAPE_CALL;
    return printer->syntax->application == APPLICATION_PREFIX ? SHAPE_PREFIX : SHAPE_POSTFIX;
}

static unsigned priority_of(const struct frame *frame)
{
    if (frame->shape == SHAPE_DIALECT)
        return dialect_of(frame->term->symbol)->priority(frame->term->symbol);
    bool is_applied = frame->shape == SHAPE_PREFIX || frame->shape == SHAPE_POSTFIX;
    return frame->sign ? frame->sign->priority : is_applied ? PRIORITY_APPLICATION : 0;
}

static const char *empty_in(const struct frame *parent, enum notation notation)
{
    const struct term *term = parent->term;
    return term_kind(term) == SYMBOL_EQUAL
               ? empty_text(term->args[parent->next == 1]->symbol, 0, notation)
               : empty_text(term->symbol, parent->next - 1, notation);
}

/* Anything with a priority above `most` gets brackets. */
static void begin_term(struct printer *printer, const struct term *term, const struct term *other,
                       unsigned most)
{
    const struct print_options *options = printer->options;
    size_t marked_from = is_marked(printer, term, other) ? printer->out->length + 1 : 0;
    printer->marking |= marked_from != 0;
    const struct term *name =
        options->names && printer->frames.count ? term_map_get(options->names, term) : NULL;
    printer->printed += name ? term->size : 1;
    term = name ? name : term;
    if ((term_kind(term) <= SYMBOL_NIL && !term_arity(term)) || term_kind(term) == SYMBOL_CUT) {
        const struct term_dialect *dialect = dialect_of(term->symbol);
        bool parenthesised =
            most < PRIORITY_APPLICATION && term->symbol->name[0] == '-' && !dialect;
        if (parenthesised)
            buffer_add_char(printer->out, '(');
        const struct frame *parent = printer->frames.count ? &vector_last(&printer->frames) : NULL;
        if (term_kind(term) == SYMBOL_NIL && parent)
            buffer_add(printer->out, empty_in(parent, options->notation));
        else if (dialect)
            dialect->print_name(printer->out, term->symbol, options);
        else
            print_leaf(printer->out, term, options);
        if (parenthesised)
            buffer_add_char(printer->out, ')');
        end_mark(printer, marked_from);
        return;
    }
    bool comparable = other && other != term && other->symbol == term->symbol;
    const struct sign *own = &own_signs[term_kind(term)];
    struct frame frame = {term, comparable ? other : NULL,
                          own->text[0] ? own : syntax_sign_of(printer->syntax, term->symbol),
                          .marked_from = marked_from};
    frame.shape = (uint8_t)shape_of(printer, term, frame.sign);
    frame.parenthesised = priority_of(&frame) > most;
    if (frame.parenthesised)
        buffer_add_char(printer->out, '(');
    if (frame.shape == SHAPE_AGGREGATE || frame.shape == SHAPE_BRACKETS)
        buffer_add_short(printer->out, frame.sign->text[options->notation]);
    push_frame(printer, frame);
}

static void end_term(struct printer *printer)
{
    struct frame frame = vector_pop(&printer->frames);
    if (term_kind(frame.term) == SYMBOL_SPREAD && printer->options->notation == NOTATION_UNICODE)
        buffer_add(printer->out, "…");
    else if (frame.shape == SHAPE_AGGREGATE || frame.shape == SHAPE_BRACKETS)
        buffer_add_short(printer->out, frame.sign->closer);
    if (frame.parenthesised)
        buffer_add_char(printer->out, ')');
    end_mark(printer, frame.marked_from);
}

static void begin_argument(struct printer *printer, size_t index, unsigned most)
{
    struct frame frame = vector_last(&printer->frames);
    begin_term(printer, frame.term->args[index], frame.other ? frame.other->args[index] : NULL,
               most);
}

/* A rest of the same kind goes on inside the same brackets. */
static void continue_aggregate(struct printer *printer, struct frame *frame)
{
    const struct term *rest = frame->term->args[1];
    const struct term *other = frame->other ? frame->other->args[1] : NULL;
    const struct term_map *names = printer->options->names;
    size_t stage = frame->next++;
    unsigned most = printer->syntax->dialect ? PRIORITY_ARGUMENT : PRIORITY_RELATION - 1;
    if (stage == 0) {
        begin_argument(printer, 0, most);
    } else if (stage > 1 || term_kind(rest) == SYMBOL_NIL) {
        printer->printed += stage == 1;
        end_term(printer);
    } else if (rest->symbol == frame->term->symbol && !(names && term_map_find(names, rest))) {
        buffer_add(printer->out, printer->options->is_tight ? "," : ", ");
        if (is_marked(printer, rest, other)) {
            frame->marked_from = printer->out->length + 1;
            printer->marking = true;
        }
        printer->printed++;
        frame->term = rest;
        frame->other = other && other->symbol == rest->symbol ? other : NULL;
        frame->next = 0;
    } else {
        buffer_add(printer->out, printer->syntax->dialect ? "|" : " | ");
        begin_argument(printer, 1, most);
    }
}

static void continue_extension(struct printer *printer, struct frame *frame)
{
    const struct term *term = frame->term;
    size_t index = frame->next++;
    const struct term *next = printer->syntax->extension_of_kind[term_kind(term)]->print(
        printer->out, term, index, printer->options->notation);
    if (!next)
        end_term(printer);
    else if (next == term->args[index])
        begin_argument(printer, index, PRIORITY_ANY);
    else
        begin_term(printer, next, NULL, PRIORITY_ANY);
}

static const struct sign *sign_of_argument(const struct printer *printer, const struct frame *frame,
                                           size_t index)
{
    const struct term *argument = index < term_arity(frame->term) ? frame->term->args[index] : NULL;
    return argument && term_arity(argument) ? syntax_sign_of(printer->syntax, argument->symbol)
                                            : NULL;
}

/* Each of the next four prints what stands before the argument, or after the last, and returns the
 * highest priority that the argument may have. */

static unsigned punctuate_infix(struct printer *printer, const struct frame *frame, size_t index)
{
    const struct sign *sign = frame->sign;
    enum notation notation = printer->options->notation;
    const char *styled = sign->kind == SYMBOL_EQUAL && !printer->options->is_plain
                             ? printer->syntax->equation[notation]
                             : NULL;
    if (index > 0 && index < term_arity(frame->term)) {
        buffer_add_char(printer->out, ' ');
        buffer_add_short(printer->out, styled ? styled : sign->text[notation]);
        buffer_add_char(printer->out, ' ');
    }
    const struct sign *inner = sign_of_argument(printer, frame, index);
    bool groups_so = sign->grouping == (index ? GROUPS_RIGHT : GROUPS_LEFT) &&
                     (!inner || inner->grouping == sign->grouping);
    return sign->priority - !groups_so;
}

static unsigned punctuate_prefix(struct printer *printer, const struct frame *frame, size_t index)
{
    const char *text =
        frame->sign ? frame->sign->text[printer->options->notation] : frame->term->symbol->name;
    buffer_add_short(printer->out, index ? "" : text);
    /* Two signs that touch might be read as one. */
    const struct sign *inner = sign_of_argument(printer, frame, index);
    bool meets_sign = inner && inner != frame->sign && !strchr("([{", inner->text[0][0]) &&
                      (inner->role == SIGN_PREFIX || inner->role == SIGN_BRACKETS);
    if (index < term_arity(frame->term) && (!frame->sign || is_ascii_name(text[0]) || meets_sign))
        buffer_add_char(printer->out, ' ');
    return priority_of(frame) - (!frame->sign || term_kind(frame->term) == SYMBOL_NOT);
}

/* A tuple as the one argument gets a second pair of brackets, or it would be several. */
static unsigned punctuate_postfix(struct printer *printer, const struct term *term, size_t index)
{
    const struct symbol *first = term->args[0]->symbol;
    bool has_brackets = term_arity(term) > 1 || symbol_is(first, "()", first->arity) ||
                        (!first->arity && is_reserved(printer->syntax, first->name));
    if (index == term_arity(term))
        buffer_format(printer->out, "%s %s", has_brackets ? ")" : "", term->symbol->name);
    else if (has_brackets)
        buffer_add(printer->out, index ? ", " : "(");
    return has_brackets ? PRIORITY_ANY : PRIORITY_APPLICATION;
}

static unsigned punctuate_list(struct printer *printer, const struct frame *frame, size_t index)
{
    const struct term *term = frame->term;
    size_t first = frame->shape == SHAPE_PATTERN;
    bool is_call = frame->shape != SHAPE_BRACKETS;
    if (frame->shape == SHAPE_CALL && !index)
        print_symbol(printer->out, term->symbol, printer->options->notation);
    if (is_call && index == first)
        buffer_add_char(printer->out, '(');
    if (is_call && index == term_arity(term))
        buffer_add_char(printer->out, ')');
    else if (index > first && index < term_arity(term))
        buffer_add(printer->out, ", ");
    return printer->syntax->dialect ? PRIORITY_ARGUMENT : PRIORITY_ANY;
}

static void continue_term(struct printer *printer)
{
    struct frame *frame = &vector_last(&printer->frames);
    if (frame->shape == SHAPE_AGGREGATE || frame->shape == SHAPE_EXTENSION) {
        (frame->shape == SHAPE_AGGREGATE ? continue_aggregate : continue_extension)(printer, frame);
        return;
    }
    size_t index = frame->next++;
    unsigned most = frame->shape == SHAPE_DIALECT
                        ? printer->syntax->dialect->punctuate(printer->out, frame->term, index,
                                                              printer->options)
                    : frame->shape == SHAPE_INFIX   ? punctuate_infix(printer, frame, index)
                    : frame->shape == SHAPE_PREFIX  ? punctuate_prefix(printer, frame, index)
                    : frame->shape == SHAPE_POSTFIX ? punctuate_postfix(printer, frame->term, index)
                                                    : punctuate_list(printer, frame, index);
    if (index == term_arity(frame->term))
        end_term(printer);
    else
        begin_argument(printer, index, most);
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
    static const struct print_options plain = {.is_plain = true};
    if (term_kind(term) <= SYMBOL_NIL && !term_arity(term) &&
        !(options && (options->extents || options->is_unquoted))) {
        print_leaf(out, term, options);
        return;
    }
    struct printer printer;
    printer.out = out;
    printer.syntax = syntax_of(term->symbol);
    printer.options = options ? options : &plain;
    printer.frames.at = printer.shallow;
    printer.frames.count = 0;
    printer.frames.capacity = sizeof printer.shallow / sizeof *printer.shallow;
    printer.marking = false;
    printer.printed = 0;
    size_t budget = printer.options->budget, start = out->length;
    begin_term(&printer, term, printer.options->other, PRIORITY_ANY);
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

void print_value(struct buffer *out, struct binding binding, const struct print_options *options)
{
    const struct term_dialect *dialect = dialect_of(binding.value->symbol);
    bool parenthesised = dialect && dialect->priority(binding.value->symbol) >= PRIORITY_RELATION;
    if (parenthesised)
        buffer_add_char(out, '(');
    if (term_kind(binding.value) == SYMBOL_NIL)
        buffer_add(out, empty_text(binding.variable->symbol, 0,
                                   options ? options->notation : NOTATION_ASCII));
    else
        print_term(out, binding.value, options);
    if (parenthesised)
        buffer_add_char(out, ')');
}

static void print_binding(struct buffer *out, struct binding binding,
                          const struct substitution_form *form, const struct print_options *options)
{
    if (form->term_first) {
        print_value(out, binding, options);
        buffer_add_short(out, form->sign);
    }
    print_leaf(out, binding.variable, options);
    if (!form->term_first) {
        buffer_add_short(out, form->sign);
        print_value(out, binding, options);
    }
}

void print_answer(struct buffer *out, const binding_vector *bindings,
                  const term_vector *constraints, const struct answer_layout *layout,
                  const struct print_options *options)
{
    size_t bound = bindings ? bindings->count : 0,
           count = bound + (constraints ? constraints->count : 0);
    if (!count) {
        buffer_add(out, "{}");
        return;
    }
    const struct term *first = bound ? bindings->at[0].variable : constraints->at[0];
    const struct substitution_form *form =
        &syntax_of(first->symbol)->substitution[options->notation];
    form = form->sign && bindings ? form : &layout->form;
    size_t shown = layout->most && layout->most < count ? layout->most : count;
    buffer_add_short(out, form->open);
    for (size_t i = 0; i < shown; i++) {
        buffer_add_short(out, !i ? "" : layout->separator ? layout->separator : ", ");
        if (i < bound)
            print_binding(out, bindings->at[i], form, options);
        else
            print_term(out, constraints->at[i - bound], options);
    }
    if (shown < count) {
        buffer_add(out, ", and ");
        print_count(out, (double)(count - shown));
        buffer_add(out, " more");
    }
    buffer_add_short(out, form->close);
}

char *term_to_string(const struct term *term)
{
    struct buffer text = {0};
    print_term(&text, term, &(struct print_options){.budget = MESSAGE_BUDGET});
    return buffer_take(&text);
}
