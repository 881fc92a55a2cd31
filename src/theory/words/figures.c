/* What the `show` lines of a row can draw. */
#include "base/unicode.h"
#include "theory/words/words.h"

enum { MOST_COLUMNS = 30, GAP = 2 };

/* A side of an equation with a value put in for its list variable: cells `from` to `to`. */
struct strip {
    const struct term *side;
    const struct term *cells[MOST_COLUMNS];
    size_t count, from, to;
    bool has_variable, stretches; /* its variable has no value, and takes what is opposite */
};

static void add_spaces(struct buffer *out, size_t count)
{
    buffer_format(out, "%*s", (int)count, "");
}

static size_t width_since(const struct buffer *text, size_t start)
{
    return unicode_width(buffer_string(text) + start, text->length - start);
}

static size_t add_term(struct figure *figure, const struct term *term)
{
    size_t start = figure->text.length;
    print_term(&figure->text, term, &(struct print_options){.notation = figure->notation});
    return width_since(&figure->text, start);
}

static size_t width_of(enum notation notation, const struct term *term)
{
    struct figure scratch = {.notation = notation};
    size_t width = add_term(&scratch, term);
    buffer_free(&scratch.text);
    return width;
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static bool takes_what_is_opposite(const struct term *side, const struct term *value)
{
    return words_variable(side) && term_arity(value) == 1 &&
           value->args[0] == side->args[words_variable_place(side)];
}

static size_t least_length(const struct term *side, const struct term *value)
{
    if (!words_variable(side))
        return term_arity(side);
    return term_arity(side) - 1 + (takes_what_is_opposite(side, value) ? 0 : term_arity(value));
}

static struct strip lay_out(const struct term *side, const struct term *value, size_t columns)
{
    struct strip strip = {.side = side,
                          .from = words_variable_place(side),
                          .has_variable = words_variable(side) != NULL,
                          .stretches = takes_what_is_opposite(side, value)};
    size_t inside = strip.stretches ? columns - least_length(side, value) : term_arity(value);
    strip.to = strip.from + (strip.has_variable ? inside : 0);
    for (size_t i = 0; i < term_arity(side); i++) {
        if (i != strip.from)
            strip.cells[strip.count++] = side->args[i];
        for (size_t k = 0; i == strip.from && k < inside; k++)
            strip.cells[strip.count++] = strip.stretches ? NULL : value->args[k];
    }
    return strip;
}

static void take_opposite(struct strip *strip, const struct strip *other)
{
    for (size_t i = strip->from; strip->stretches && i < strip->to; i++)
        strip->cells[i] = other->cells[i];
}

struct alignment {
    struct strip strips[2];
    size_t columns, label_width, widths[MOST_COLUMNS];
};

/* The two places between cells hold the brackets around the variable. */
static void add_gap(struct figure *figure, const struct strip *strip, size_t column)
{
    bool opens = strip->has_variable && column == strip->from;
    bool closes = strip->has_variable && column == strip->to;
    buffer_add(&figure->text, opens && closes ? "[]" : opens ? " [" : closes ? "] " : "  ");
}

static void add_strip(struct figure *figure, const struct alignment *alignment,
                      const struct strip *strip)
{
    struct buffer *text = &figure->text;
    add_spaces(text, alignment->label_width - add_term(figure, strip->side) + 1);
    for (size_t i = 0; i < alignment->columns; i++) {
        add_gap(figure, strip, i);
        size_t start = text->length,
               width = strip->cells[i] ? add_term(figure, strip->cells[i]) : 0;
        if (width && (i < strip->from || i >= strip->to))
            vector_push(&figure->marks, (struct extent){start, text->length});
        add_spaces(text, alignment->widths[i] - width);
    }
    add_gap(figure, strip, alignment->columns);
    if (strip->has_variable) {
        buffer_add(text, "  ");
        add_term(figure, strip->side->args[strip->from]);
        buffer_add(text, " in brackets");
    }
    while (text->bytes[text->length - 1] == ' ')
        buffer_truncate(text, text->length - 1);
    buffer_add_char(text, '\n');
}

static bool clashes(const struct alignment *alignment, size_t column)
{
    const struct term *top = alignment->strips[0].cells[column];
    const struct term *bottom = alignment->strips[1].cells[column];
    return top && bottom && top != bottom && words_is_constant(top) && words_is_constant(bottom);
}

static void add_clashes(struct figure *figure, const struct alignment *alignment)
{
    size_t waiting = alignment->label_width + 1, start = figure->text.length;
    for (size_t i = 0; i < alignment->columns; i++) {
        waiting += GAP + alignment->widths[i];
        if (!clashes(alignment, i))
            continue;
        add_spaces(&figure->text, waiting - alignment->widths[i]);
        buffer_add_char(&figure->text, '^');
        waiting = alignment->widths[i] - 1;
    }
    if (figure->text.length > start)
        buffer_add(&figure->text, " these differ\n");
}

/* Two sides, one above the other, each followed by the value of its list variable. */
static void draw_strips(struct engine *engine, const struct term *const *args,
                        struct figure *figure)
{
    const struct term *words[4];
    if (!words_arguments(engine, args, 4, words))
        return;
    struct alignment alignment = {
        .columns = larger(least_length(words[0], words[1]), least_length(words[2], words[3]))};
    if (alignment.columns > MOST_COLUMNS) {
        buffer_format(&figure->text, "The words have %zu letters; up to %d are drawn.\n",
                      alignment.columns, MOST_COLUMNS);
        return;
    }
    for (size_t row = 0; row < 2; row++)
        alignment.strips[row] = lay_out(words[2 * row], words[2 * row + 1], alignment.columns);
    for (size_t row = 0; row < 2; row++) {
        struct strip *strip = &alignment.strips[row];
        take_opposite(strip, &alignment.strips[1 - row]);
        alignment.label_width =
            larger(alignment.label_width, width_of(figure->notation, strip->side));
        for (size_t i = 0; i < alignment.columns; i++)
            alignment.widths[i] =
                larger(larger(1, alignment.widths[i]),
                       strip->cells[i] ? width_of(figure->notation, strip->cells[i]) : 0);
    }
    add_strip(figure, &alignment, &alignment.strips[0]);
    add_strip(figure, &alignment, &alignment.strips[1]);
    add_clashes(figure, &alignment);
}

static void draw_aligned(struct engine *engine, const struct term *const *args,
                         struct figure *figure)
{
    draw_strips(engine, (const struct term *[]){args[0], args[0], args[1], args[1]}, figure);
}

static void draw_family(struct engine *engine, const struct term *const *args,
                        struct figure *figure)
{
    struct terms *terms = engine->terms;
    const struct term *family = term_make(terms, symbol_plain(terms, "periodic", 3), args);
    size_t start = figure->text.length;
    buffer_add(&figure->text, "this case: ");
    bool is_shown = words_gloss(terms, family, figure->notation, &figure->text);
    buffer_truncate(&figure->text, is_shown ? figure->text.length : start);
    if (is_shown)
        buffer_add_char(&figure->text, '\n');
}

/* What periodic(X, P, S) and ‖X‖ = ‖W‖ + c say about ‖W‖. */
static void draw_congruence(struct engine *engine, const struct term *const *args,
                            struct figure *figure)
{
    const struct term *words[4];
    long long offset;
    if (!words_arguments(engine, args, 4, words) || !term_arity(words[1]) ||
        !term_as_integer(args[4], &offset))
        return;
    struct buffer *text = &figure->text;
    const struct term *list = words[0], *period = words[1], *suffix = words[2], *base = words[3];
    words_print_bare(text, list, figure->notation);
    buffer_add(text, " = ");
    words_print_family(text, period, suffix, figure->notation);
    if (list != base) {
        buffer_add(text, " and ");
        words_print_lengths(text, list, base, offset, figure->notation);
    }
    buffer_add(text, ", so ");
    size_t start = text->length;
    words_print_length(text, base, figure->notation);
    buffer_format(text, " %s %zu (mod %zu)", figure->notation == NOTATION_UNICODE ? "≡" : "==",
                  words_residue((long long)term_arity(suffix) - offset, term_arity(period)),
                  term_arity(period));
    vector_push(&figure->marks, (struct extent){start, text->length});
    buffer_add_char(text, '\n');
}

const struct primitive words_figures[] = {
    {"strips", 4, .draw = draw_strips},
    {"aligned", 2, .draw = draw_aligned},
    {"family", 3, .draw = draw_family},
    {"congruence", 5, .draw = draw_congruence},
    {0},
};
