/* The grammars are written as those of exercises are (teach/exercises/draft.h). Knowing how many
 * texts of each size a production has, one can go from a rank to its text directly. */
#include "teach/audit/listing.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"
#include "teach/exercises/draft.h"
#include "term/walk.h"

/* In a production, these bytes stand for the names that listing_write gives out. */
#define VARIABLES "\1\2\3\4"
#define CONSTANTS "\5\6"

enum { PROBLEM = '.', MOST_OWN_SYMBOLS = 8 };

#define MOST_RANKS 9e15 /* a double counts exactly up to here */

/* One choice of a production, from some place on: a text, then a production, then the rest. */
struct piece {
    const char *text;
    size_t size;
    int name; /* 0 in the last piece */
    struct piece *rest;
    struct piece *other; /* the production's next choice */
    double counts[LARGEST_LISTED + 1];
    bool is_counted[LARGEST_LISTED + 1];
};

struct listing {
    struct arena memory;
    struct buffer title;
    size_t weight;
    struct piece *choices[PRODUCTION_NAMES];
};

static size_t size_of_text(const char *text)
{
    size_t size = 0;
    for (const char *at = text; *at; at++) {
        bool in_name = at > text && isalnum((unsigned char)at[-1]);
        size += strchr(VARIABLES CONSTANTS, *at) ||
                (!in_name && (isalnum((unsigned char)*at) || *at == '[' || *at == '{'));
    }
    return size;
}

/* Adds the choice that ends at `end`. `extra` is the size of a symbol that is no name. */
static void add_choice(struct listing *listing, int name, const char *at, const char *end,
                       size_t extra)
{
    struct piece **place = &listing->choices[name];
    while (*place)
        place = &(*place)->other;
    for (int next = 1; next; extra = 0) {
        const char *stop = at;
        while (stop < end && !(stop[0] == '<' && end - stop > 2 && stop[2] == '>'))
            stop++;
        struct piece *piece = *place = arena_zeroed(&listing->memory, 1, sizeof *piece);
        piece->text = arena_text(&listing->memory, at, (size_t)(stop - at));
        piece->size = size_of_text(piece->text) + extra;
        piece->name = next = stop < end ? stop[1] % PRODUCTION_NAMES : 0;
        at = next ? stop + 3 : end;
        place = &piece->rest;
    }
}

static void add_choices(struct listing *listing, int name, const char *choices)
{
    for (const char *end; choices; choices = *end ? end + 1 : NULL) {
        end = choices + strcspn(choices, ";");
        add_choice(listing, name, choices, end, 0);
    }
}

/* NOLINTBEGIN(misc-no-recursion): the depth is bounded by the grammar and LARGEST_LISTED. */
static double count_piece(struct listing *listing, struct piece *piece, size_t size);

static double count_production(struct listing *listing, int name, size_t size)
{
    double count = 0;
    for (struct piece *choice = listing->choices[name]; choice; choice = choice->other)
        count += count_piece(listing, choice, size);
    return count;
}

/* Those in which the piece's production has the size `part`. */
static double count_split(struct listing *listing, struct piece *piece, size_t size, size_t part)
{
    double first = count_production(listing, piece->name, part);
    return first > 0 ? first * count_piece(listing, piece->rest, size - piece->size - part) : 0;
}

static double count_piece(struct listing *listing, struct piece *piece, size_t size)
{
    if (!piece->name || size < piece->size)
        return size == piece->size;
    if (!piece->is_counted[size]) {
        piece->is_counted[size] = true;
        double count = 0;
        for (size_t part = 0; part <= size - piece->size; part++)
            count += count_split(listing, piece, size, part);
        piece->counts[size] = count;
    }
    return piece->counts[size];
}

static void write_production(struct listing *listing, int name, size_t size, uint64_t rank,
                             struct buffer *text)
{
    struct piece *piece = listing->choices[name];
    for (uint64_t count; rank >= (count = (uint64_t)count_piece(listing, piece, size));
         piece = piece->other)
        rank -= count;
    for (buffer_add(text, piece->text); piece->name; buffer_add(text, piece->text)) {
        size_t part = 0;
        for (uint64_t count; rank >= (count = (uint64_t)count_split(listing, piece, size, part));
             part++)
            rank -= count;
        size -= piece->size + part;
        uint64_t rests = (uint64_t)count_piece(listing, piece->rest, size);
        write_production(listing, piece->name, part, rank / rests, text);
        rank %= rests;
        piece = piece->rest;
    }
}
/* NOLINTEND(misc-no-recursion) */

uint64_t listing_count(struct listing *listing, size_t size)
{
    for (size_t smaller = 0; smaller < size; smaller++)
        count_production(listing, PROBLEM, smaller);
    double count = count_production(listing, PROBLEM, size);
    return count < MOST_RANKS ? (uint64_t)count : TOO_MANY;
}

static void name_in_order(struct buffer *text, const char *marks, const char *names)
{
    char given[sizeof(VARIABLES CONSTANTS)] = "";
    for (char *at = text->bytes; (at = strpbrk(at, marks)) != NULL; at++) {
        char *name = &given[(unsigned char)*at];
        if (!*name)
            *name = *names++;
        *at = *name;
    }
}

void listing_write(struct listing *listing, size_t size, uint64_t rank, struct buffer *text)
{
    buffer_truncate(text, 0);
    write_production(listing, PROBLEM, size, rank, text);
    name_in_order(text, VARIABLES, "XYZW");
    name_in_order(text, CONSTANTS, "ab");
}

const char *listing_title(const struct listing *listing)
{
    return buffer_string(&listing->title);
}

size_t listing_weight(const struct listing *listing)
{
    return listing->weight;
}

void listings_free(listing_vector *listings)
{
    for (size_t i = 0; i < listings->count; i++) {
        arena_free(&listings->at[i]->memory);
        buffer_free(&listings->at[i]->title);
        free(listings->at[i]);
    }
    vector_free(listings);
}

/* The grammars. <C> is a constraint, <s> one of its sides, <t> an argument, <l> a leaf. */

struct making {
    const struct table *table;
    struct terms *terms;
    listing_vector *listings;
    struct listing *listing;
    VECTOR(const struct symbol *) own; /* function symbols that its rows or axioms name */
};

static void begin_listing(struct making *making, const char *title, const char *problem)
{
    making->listing = allocate(1, sizeof *making->listing);
    vector_push(making->listings, making->listing);
    making->listing->weight = 1;
    buffer_add(&making->listing->title, title);
    add_choices(making->listing, PROBLEM, problem);
}

/* The symbol in the table's notation, with the production for each argument. */
static void add_symbol(struct making *making, int name, const struct symbol *symbol,
                       const char *argument, bool brackets_operator)
{
    term_vector args = {0};
    for (size_t i = 0; i < symbol->arity; i++)
        vector_push(&args, term_variable(making->terms, "Hole"));
    struct buffer printed = {0}, choice = {0};
    print_term(&printed, term_make(making->terms, symbol, args.at), NULL);
    const struct sign *sign = syntax_sign_of(making->table->syntax, symbol);
    bool is_operator = sign && sign->role <= SIGN_PREFIX;
    buffer_add(&choice, is_operator && brackets_operator ? "(" : "");
    const char *at = printed.bytes;
    for (const char *hole; (hole = strstr(at, "Hole")) != NULL; at = hole + strlen("Hole"))
        buffer_format(&choice, "%.*s%s", (int)(hole - at), at, argument);
    buffer_format(&choice, "%s%s", at, is_operator && brackets_operator ? ")" : "");
    add_choice(making->listing, name, choice.bytes, choice.bytes + choice.length,
               is_operator && name != 'C');
    vector_free(&args);
    buffer_free(&printed);
    buffer_free(&choice);
}

/* Axioms judge only equations. */
static void add_constraints_and_leaves(struct making *making)
{
    const struct table *table = making->table;
    for (size_t i = 0; i < table->accepted.count; i++) {
        const struct symbol *symbol = table->accepted.at[i].pattern->symbol;
        if (symbol && symbol->kind < SYMBOL_AND &&
            !table->syntax->extension_of_kind[symbol->kind] &&
            (!table->axioms.count || symbol->kind == SYMBOL_EQUAL))
            add_symbol(making, 'C', symbol, "<s>", false);
    }
    add_choices(making->listing, 'V', "\1;\2;\3");
    add_choices(making->listing, 'l', "<V>;\5;\6");
    add_choices(making->listing, 's', "<u>");
    add_choices(making->listing, 't', "<u>");
    add_choices(making->listing, 'u', "<l>");
}

static void add_aggregate(struct making *making, enum symbol_kind kind, const char *tail)
{
    const struct sign *sign = making->table->syntax->sign_of_kind[kind];
    struct buffer choices = {0};
    buffer_format(&choices, "%s<e>%s;%s<e> %c %s%s", sign->text[0], sign->closer, sign->text[0],
                  sign->tails[0], tail, sign->closer);
    add_choices(making->listing, 'u', choices.bytes);
    buffer_free(&choices);
}

static void add_own_symbols(struct making *making)
{
    for (size_t i = 0; i < making->own.count; i++) {
        add_symbol(making, 's', making->own.at[i], "<t>", false);
        add_symbol(making, 't', making->own.at[i], "<t>", true);
    }
}

static void list_everything(struct making *making)
{
    const struct table *table = making->table;
    begin_listing(making, "any terms", "<C>;<C>, <C>;<C>, <C>, <C>");
    making->listing->weight = 3;
    add_constraints_and_leaves(making);
    add_choices(making->listing, 'u', table_has(table, "free") ? "f(<t>);g(<t>, <t>)" : NULL);
    add_choices(making->listing, 'e', "<t>;<t>, <e>");
    const char *empty = NULL;
    for (enum symbol_kind kind = SYMBOL_LIST; kind <= SYMBOL_CLIST; kind++) {
        if (!table_has_aggregate(table, kind))
            continue;
        add_aggregate(making, kind, "<t>");
        empty = table->syntax->sign_of_kind[kind]->empty;
    }
    add_choices(making->listing, 'u', empty);
    add_own_symbols(making);
}

static void list_flat(struct making *making, enum symbol_kind kind, bool of_systems)
{
    const struct sign *sign = making->table->syntax->sign_of_kind[kind];
    begin_listing(making, of_systems ? "two constraints on flat " : "one constraint on flat ",
                  of_systems ? "<C>, <C>" : "<C>");
    making->listing->weight = of_systems ? 1 : 8;
    buffer_add(&making->listing->title, sign->noun ? sign->noun : sign->needs);
    add_constraints_and_leaves(making);
    add_choices(making->listing, 'e', "<l>;<l>, <e>");
    add_choices(making->listing, 'u', sign->empty);
    add_aggregate(making, kind, "<V>");
}

static void list_family(struct making *making, const struct draft_grammar *grammar)
{
    char problem[32];
    int name = grammar->varied;
    snprintf(problem, sizeof problem, grammar->of_queries ? "?- <%c>." : "<%c>;<%c>, <.>", name,
             name);
    begin_listing(making, grammar->of_queries ? "queries" : "the forms of its exercises", problem);
    making->listing->weight = grammar->of_queries ? 1 : 5;
    for (name = 0; name < PRODUCTION_NAMES; name++) {
        struct buffer choices = {0};
        const char *written = draft_choices(grammar, name);
        for (const char *at = written; at && *at; at++) {
            if (strncmp(at, "<#>", 3) == 0)
                at += 2;
            else if (*at >= 'W' && *at <= 'Z' && at[1] != '>')
                buffer_add_char(&choices, VARIABLES[*at - 'W']);
            else
                buffer_add_char(&choices, *at);
        }
        add_choices(making->listing, name, written ? buffer_string(&choices) : NULL);
        buffer_free(&choices);
    }
}

/* Those below the constraint's own symbol, or with `inside` that too. */
static void note_own_symbols(struct making *making, const struct term *written, bool inside)
{
    term_vector subterms = {0};
    term_subterms(making->terms, inside ? &written : written->args,
                  inside ? 1 : term_arity(written), &subterms);
    for (size_t i = 0; i < subterms.count && making->own.count < MOST_OWN_SYMBOLS; i++) {
        const struct symbol *symbol = subterms.at[i]->symbol;
        bool is_new = symbol->kind == SYMBOL_PLAIN ||
                      (symbol->kind >= SYMBOL_ARROW && symbol->kind <= SYMBOL_TIMES);
        for (size_t k = 0; k < making->own.count; k++)
            is_new &= making->own.at[k] != symbol;
        if (is_new)
            vector_push(&making->own, symbol);
    }
    vector_free(&subterms);
}

static void find_own_symbols(struct making *making)
{
    const struct table *table = making->table;
    for (size_t i = 0; i < table->axioms.count; i++)
        note_own_symbols(making, table->axioms.at[i], false);
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        for (size_t k = 0; k < rule->premise_count; k++) {
            const struct premise *premise = &rule->premises[k];
            if (premise->inside || table_route(table, premise->written) != NO_PART)
                note_own_symbols(making, premise->written, premise->inside);
        }
    }
}

void listings_make(const struct table *table, struct terms *terms, listing_vector *out)
{
    struct making making = {.table = table, .terms = terms, .listings = out};
    find_own_symbols(&making);
    for (enum symbol_kind kind = SYMBOL_LIST + 1; kind <= SYMBOL_CLIST; kind++)
        for (int of_systems = 0; of_systems < 2 && table_has_aggregate(table, kind); of_systems++)
            list_flat(&making, kind, of_systems);
    if (making.own.count) {
        begin_listing(&making, "only the symbols that the table names", "<C>;<C>, <C>");
        making.listing->weight = 5;
        add_constraints_and_leaves(&making);
        add_own_symbols(&making);
    }
    list_everything(&making);
    if (table_has(table, "free") && !table->has_defined_symbols) {
        begin_listing(&making, "only the symbol f", "<C>;<C>, <.>");
        add_constraints_and_leaves(&making);
        add_choices(making.listing, 'u', "f(<t>)");
    }
    for (int of_queries = 0; of_queries < 2 && !table->axioms.count; of_queries++)
        if (draft_grammar_of(table, of_queries))
            list_family(&making, draft_grammar_of(table, of_queries));
    vector_free(&making.own);
}
