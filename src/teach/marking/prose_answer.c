/* Finds the answer in a student's sentences: the last thing that they conclude. What only leads up
 * to it is passed over, and a text that could mean two things is refused. */
#include <string.h>

#include "base/memory.h"
#include "teach/marking/prose.h"

enum { MOST_CLAIMS = 2000, MOST_PARTS = 200 };

/* One unifier: relations that stand bare, or groups in the order in which they are applied. */
struct offer {
    VECTOR(struct piece) parts;
    bool is_titled;
    const struct piece *name; /* or NULL */
};

struct finder {
    const struct prose *prose;
    struct diagnostic *error;
    char *text; /* a copy of the plain text, with = for `is` */
    VECTOR(struct piece) pieces;
    VECTOR(struct offer) found;
    VECTOR(struct offer) named;
    size_t first; /* those found before it only led up to the answer */
    size_t stray; /* 1 + the offset of a formula that has no place in an answer */
    bool is_unitary, is_empty;
    bool any_titled, any_or, any_reason, any_loose_group, concludes_after_no;
    bool objects; /* a negation or a cause stands outside the reasons */
    size_t tail;  /* the piece after the last formula of the answer */
    /* Since the last formula. */
    bool titled, concluded, other, apart;
    const struct piece *name;
    bool in_reason, after_no;
};

bool table_is_unitary(const struct table *table)
{
    for (size_t i = 0; i < table->rules.count; i++)
        if (table->rules.at[i]->alternative_count > 1 || table->rules.at[i]->alternatives->loop.at)
            return false;
    return true;
}

static enum piece_kind kind_at(const struct finder *finder, size_t i)
{
    return i < finder->pieces.count ? finder->pieces.at[i].kind : PIECE_NEW_LINE;
}

static const struct term *variable_of(const struct finder *finder, size_t start, size_t end)
{
    return own_variable(finder->prose->task, finder->text + start, end - start);
}

/* The problem's variable that a relation or a group starts by binding, or NULL. */
static const struct term *bound_by(const struct finder *finder, const struct piece *piece)
{
    size_t start = piece->start +
                   strspn(finder->text + piece->start, piece->kind == PIECE_GROUP ? "{[( " : "");
    size_t quote = finder->text[start] == '\'' || finder->text[start] == '?';
    return variable_of(finder, start, start + quote + name_length(finder->text + start + quote));
}

static void write_equals(struct finder *finder, const struct piece *word)
{
    memset(finder->text + word->start, ' ', word->end - word->start);
    finder->text[word->start] = '=';
}

/* X and Y are a */
static bool shares_value(const struct finder *finder, size_t i)
{
    const struct prose *prose = finder->prose;
    const struct piece *first = &prose->pieces.at[i];
    return first->kind == PIECE_TERM && prose_kind(prose, i + 1) == PIECE_AND &&
           prose_kind(prose, i + 2) == PIECE_TERM && prose_kind(prose, i + 3) == PIECE_IS &&
           prose_kind(prose, i + 4) == PIECE_TERM &&
           strncmp(finder->text + first[3].start, "are", strlen("are")) == 0 &&
           variable_of(finder, first->start, first->end) &&
           variable_of(finder, first[2].start, first[2].end);
}

/* `X is a`, `a for X` and `replace X with a` become equations. */
static void gather_pieces(struct finder *finder, size_t from)
{
    const struct prose *prose = finder->prose;
    for (size_t i = from; i < prose->pieces.count; i++) {
        struct piece piece = prose->pieces.at[i];
        const struct piece *verb = &prose->pieces.at[i + 1 < prose->pieces.count ? i + 1 : i];
        bool is_verb =
            verb->kind == PIECE_IS ||
            (verb->kind == PIECE_AND && strncmp(finder->text + verb->start, "with", 4) == 0);
        if (shares_value(finder, i)) {
            write_equals(finder, verb);
            write_equals(finder, verb + 2);
            piece = (struct piece){PIECE_RELATION, piece.start, verb[3].end};
            i += 4;
        } else if (piece.kind == PIECE_TERM && is_verb && prose_kind(prose, i + 2) == PIECE_TERM &&
                   (variable_of(finder, piece.start, piece.end) ||
                    variable_of(finder, verb[1].start, verb[1].end))) {
            write_equals(finder, verb);
            piece = (struct piece){PIECE_RELATION, piece.start, verb[1].end};
            i += 2;
        }
        vector_push(&finder->pieces, piece);
    }
}

static struct offer *current(struct finder *finder)
{
    return finder->found.count > finder->first ? &vector_last(&finder->found) : NULL;
}

static bool is_bare(const struct offer *offer)
{
    return offer->parts.count && offer->parts.at[0].kind == PIECE_RELATION;
}

static struct offer *begin(struct finder *finder)
{
    const struct offer *last = current(finder);
    bool is_final =
        finder->titled &&
        !(finder->name && finder->name->end - finder->name->start > 2 && !finder->is_unitary);
    if (last && !finder->other && is_final && (finder->concluded || !last->is_titled))
        finder->first = finder->found.count;
    else if (last && !finder->other && finder->concluded)
        finder->first = finder->is_unitary ? finder->found.count : finder->first;
    if (last && current(finder) && !finder->other && finder->concluded) {
        vector_free(&vector_last(&finder->found).parts);
        finder->found.count--;
    }
    vector_push(&finder->found, (struct offer){.is_titled = finder->titled});
    return &vector_last(&finder->found);
}

static size_t place_of_binding(const struct finder *finder, const struct offer *offer,
                               const struct term *variable)
{
    for (size_t i = 0; variable && i < offer->parts.count && i < MOST_PARTS; i++)
        if (bound_by(finder, &offer->parts.at[i]) == variable)
            return i;
    return SIZE_MAX;
}

/* f(a) = f(a), by which a student shows that the answer works. */
static bool is_identity(const struct finder *finder, struct piece piece)
{
    const char *text = finder->text + piece.start;
    size_t length = piece.end - piece.start, side = 0;
    while (side < length && text[side] != '=')
        side++;
    size_t gap = side && text[side - 1] == ' ';
    return 2 * side + 1 == length && memcmp(text, text + side + 1 + gap, side - gap) == 0;
}

/* In `g(Y) = g(a), so Y = a` the first has done its work. A later value replaces an earlier. */
static void add_relation(struct finder *finder, struct piece piece)
{
    struct offer *last = current(finder);
    const struct term *variable = bound_by(finder, &piece);
    if (last && !is_bare(last) && !finder->other && !finder->titled) {
        finder->stray = variable && !finder->stray ? piece.start + 1 : finder->stray;
        return;
    }
    bool repeats = last && place_of_binding(finder, last, variable) != SIZE_MAX;
    if (!last || finder->other || finder->titled ||
        (repeats && finder->apart && !finder->concluded && !finder->is_unitary))
        last = begin(finder);
    if (finder->concluded && !variable &&
        (last->is_titled || (last->parts.count && is_identity(finder, piece))))
        return;
    size_t kept = 0;
    for (size_t i = 0; last->parts.count < MOST_PARTS && i < last->parts.count; i++) {
        struct piece *part = &last->parts.at[i];
        const struct term *bound = bound_by(finder, part);
        part->defines |= finder->concluded; /* here: it may be replaced */
        if (!part->defines || (bound && bound != variable))
            last->parts.at[kept++] = *part;
    }
    last->parts.count = last->parts.count < MOST_PARTS ? kept : last->parts.count;
    vector_push(&last->parts, piece);
}

static const struct offer *definition_of(const struct finder *finder, const struct piece *use)
{
    for (size_t i = finder->named.count; use->kind == PIECE_NAME && !use->defines && i-- > 0;) {
        const struct piece *name = finder->named.at[i].name;
        if (name->end - name->start == use->end - use->start &&
            memcmp(finder->text + name->start, finder->text + use->start, use->end - use->start) ==
                0)
            return &finder->named.at[i];
    }
    return NULL;
}

/* In `σ = σ2 ∘ σ1 = {…}` the last name defines nothing. */
static bool is_factor(struct finder *finder, size_t i, bool after_factor)
{
    if (kind_at(finder, i) != PIECE_NAME)
        return kind_at(finder, i) == PIECE_GROUP;
    struct piece use = finder->pieces.at[i];
    use.defines &= !after_factor;
    return definition_of(finder, &use) != NULL;
}

/* {…}{…} applies the left first, and {…} ∘ {…} the right. Returns the last piece used. */
static size_t add_product(struct finder *finder, size_t i)
{
    struct offer product = {.name = finder->name};
    for (bool in_front = false;; i++) {
        struct piece use = finder->pieces.at[i];
        use.defines = false;
        const struct offer *known = definition_of(finder, &use);
        size_t count = known ? known->parts.count : 1;
        for (size_t k = 0; k < count && product.parts.count <= MOST_PARTS; k++) {
            vector_push(&product.parts, use);
            struct piece *place = in_front ? product.parts.at + k : &vector_last(&product.parts);
            memmove(place + 1, place,
                    (size_t)(&vector_last(&product.parts) - place) * sizeof *place);
            *place = known ? known->parts.at[k] : use;
        }
        finder->concluded |= known != NULL;
        finder->titled |= known != NULL;
        in_front = kind_at(finder, i + 1) == PIECE_AFTER;
        size_t sign = in_front || kind_at(finder, i + 1) == PIECE_BEFORE ||
                      (kind_at(finder, i + 1) == PIECE_SO &&
                       strncmp(finder->text + finder->pieces.at[i + 1].start, "then", 4) == 0);
        bool is_spaced = !sign && !finder->is_unitary && finder->text[use.end] == ' ';
        if (finder->pieces.at[i].defines || is_spaced || !is_factor(finder, i + 1 + sign, true))
            break;
        i += sign;
    }
    struct offer *last = current(finder);
    bool goes_on = last && finder->is_unitary && !is_bare(last) && !finder->other &&
                   !finder->concluded && !finder->titled && !last->is_titled &&
                   place_of_binding(finder, last, bound_by(finder, product.parts.at)) == SIZE_MAX;
    last = goes_on ? last : begin(finder);
    vector_append(&last->parts, &product.parts);
    if (product.name && finder->named.count < MOST_PARTS)
        vector_push(&finder->named, product);
    else
        vector_free(&product.parts);
    return i;
}

/* A term alone is part of a sentence, unless it is a variable whose value the sentence may give. */
static void pass_term(struct finder *finder, size_t i)
{
    const struct piece *term = &finder->pieces.at[i];
    size_t next = i + 1;
    while (next < i + MOST_PARTS && kind_at(finder, next + 1) == PIECE_TERM &&
           (kind_at(finder, next) == PIECE_AND || kind_at(finder, next) == PIECE_COMMA))
        next += 2;
    bool in_sentence =
        kind_at(finder, next) <= PIECE_WORD ||
        (kind_at(finder, i - 1) <= PIECE_WORD &&
         (kind_at(finder, i - 1) != PIECE_AND || kind_at(finder, i - 2) == PIECE_TERM));
    bool is_harmless = kind_at(finder, next) == PIECE_FREE ||
                       kind_at(finder, i - 1) == PIECE_FREE ||
                       finder->pieces.at[i - (i > 0)].rule || kind_at(finder, i - 1) == PIECE_CAUSE;
    for (size_t k = next; k < next + 3; k++)
        is_harmless |= kind_at(finder, k) == PIECE_CAUSE;
    bool is_value = finder->text[term->start] == '{' || (i && term[-1].defines);
    if (!is_harmless && (!in_sentence ||
                         (is_value && finder->titled && kind_at(finder, i - 1) != PIECE_PLAIN &&
                          kind_at(finder, i - 1) != PIECE_AND) ||
                         variable_of(finder, term->start, term->end)))
        finder->stray = finder->stray ? finder->stray : term->start + 1;
}

static void pass_word(struct finder *finder, const struct piece *piece)
{
    enum piece_kind kind = piece->kind;
    bool is_so = kind == PIECE_SO || kind == PIECE_ARROW;
    bool is_title = kind == PIECE_TITLE || (kind == PIECE_NAME && piece->defines);
    bool ends = kind == PIECE_STOP || kind == PIECE_NEW_LINE;
    bool is_indexed =
        kind == PIECE_NAME && strpbrk((char[]){finder->text[piece->end - 1], 0}, "0123456789}");
    is_indexed |= kind == PIECE_NAME && piece->end - piece->start > 3 &&
                  strncmp(finder->text + piece->end - 3, "₀", 2) == 0;
    finder->name = kind == PIECE_NAME && piece->defines ? piece : finder->name;
    finder->titled |= is_title && !is_indexed;
    finder->concluded |= is_so;
    finder->other |= kind == PIECE_OR || kind == PIECE_CASE;
    finder->apart |= ends || kind == PIECE_LABEL || kind == PIECE_AND;
    finder->any_or |= kind == PIECE_OR && !finder->in_reason;
    finder->any_reason |= is_so || kind == PIECE_BECAUSE;
    finder->after_no |= kind == PIECE_NO || kind == PIECE_BARE_NO;
    finder->titled &= !(kind == PIECE_NO || kind == PIECE_BARE_NO || kind == PIECE_NOT ||
                        kind == PIECE_BECAUSE || kind == PIECE_STOP);
    finder->in_reason =
        kind == PIECE_BECAUSE || (finder->in_reason && !ends && !is_so && !is_title);
    finder->objects |= kind >= PIECE_NO && kind <= PIECE_CAUSE && !finder->in_reason;
    if (kind == PIECE_EMPTY && !finder->in_reason)
        finder->is_empty = true;
}

static void find_offers(struct finder *finder)
{
    for (size_t i = 0; i < finder->pieces.count && finder->found.count <= MOST_CLAIMS; i++) {
        const struct piece *piece = &finder->pieces.at[i];
        bool is_product = is_factor(finder, i, false);
        if (piece->kind == PIECE_TERM && !finder->in_reason)
            pass_term(finder, i);
        if (piece->kind != PIECE_RELATION && !is_product) {
            pass_word(finder, piece);
            continue;
        }
        if (finder->in_reason)
            continue;
        /* What stands before a conclusion only led up to it. */
        if (finder->titled &&
            (finder->concluded || !current(finder) || !current(finder)->is_titled))
            finder->stray = 0;
        finder->any_titled |= finder->titled && (is_product || bound_by(finder, piece));
        finder->any_loose_group |= is_product;
        finder->concludes_after_no |= finder->after_no && finder->concluded && is_product;
        if (is_product)
            i = add_product(finder, i);
        else
            add_relation(finder, *piece);
        finder->concluded = finder->pieces.at[i].kind == PIECE_NAME && finder->pieces.at[i].defines;
        finder->titled = finder->concluded;
        finder->other = finder->apart = false;
        finder->name = NULL;
        finder->tail = i + 1;
    }
}

/* The parser sees only the parts, with commas between them. */
static bool read_offer(struct finder *finder, const struct offer *offer, struct claim *claim)
{
    struct source source = finder->prose->plain;
    span_vector spans = {0};
    source.text = finder->text;
    for (size_t i = 0; i < offer->parts.count; i++) {
        struct piece part = offer->parts.at[i];
        size_t round = part.kind == PIECE_GROUP && source.text[part.start] == '(' &&
                       source.text[part.end - 1] == ')';
        vector_push(&spans, (struct text_span){part.start + round, part.end - round});
    }
    bool good = claim_read_parts(claim, finder->prose->task, &source, &spans, !is_bare(offer),
                                 finder->error) ||
                prose_blame(finder->prose, finder->error);
    vector_free(&spans);
    return good;
}

static bool refuse(struct finder *finder, size_t offset, const char *message)
{
    diagnose(finder->error, finder->prose->source, offset, "%s", message);
    return diagnose_hint(finder->error, "write a unifier, as in {X -> a}, or `no unifier`");
}

static bool gives_unifier(struct finder *finder)
{
    claim_vector claims = {0};
    struct claim claim;
    bool gives = current(finder) && read_offer(finder, current(finder), &claim);
    if (gives)
        vector_push(&claims, claim);
    gives = gives && !claim.misbound && !claim.is_cyclic && !claim.constraints.count;
    claims_free(&claims);
    return gives;
}

/* The one rule that the text blames for a failure, or NULL. */
static const struct rule *named_cause(const struct finder *finder)
{
    const struct rule *cause = NULL;
    for (size_t i = 0; i < finder->pieces.count; i++) {
        const struct piece *piece = &finder->pieces.at[i];
        if (piece->kind != PIECE_CAUSE)
            continue;
        if (!piece->rule || (cause && cause != piece->rule))
            return NULL;
        cause = piece->rule;
    }
    return cause;
}

/* Bindings beside a failure must be its reason. */
static bool read_failure(struct finder *finder, struct stance stance, claim_vector *claims)
{
    bool is_reason = stance.cause ? stance.no || !finder->any_loose_group || finder->any_reason
                                  : finder->any_reason;
    size_t first = (stance.no ? stance.no : stance.cause) - 1;
    if (stance.yes || finder->any_titled || finder->concludes_after_no ||
        (finder->is_empty && !stance.cause) || (finder->any_or && current(finder)) ||
        ((!is_reason || !finder->objects) && gives_unifier(finder)) ||
        (!stance.no && !finder->any_reason && gives_unifier(finder)))
        return refuse(finder, finder->prose->pieces.at[first].start,
                      "the text says both that there is a unifier and that there is none");
    const struct rule *cause = stance.cause ? named_cause(finder) : NULL;
    vector_push(claims, (struct claim){.unsolvable = true, .cause = cause});
    return true;
}

/* Words that are all unknown may say anything, in any language. */
static size_t first_strange_word(const struct finder *finder)
{
    size_t strange = 0;
    for (size_t i = 0; i < finder->pieces.count; i++) {
        enum piece_kind kind = finder->pieces.at[i].kind;
        if (kind < PIECE_WORD && kind != PIECE_LABEL && kind != PIECE_AND)
            return 0;
        strange = kind == PIECE_WORD && !strange ? finder->pieces.at[i].start + 1 : strange;
    }
    return strange;
}

/* An unknown word that is said of the answer, or after `but` or `or`, may take it back. */
static size_t first_reservation(const struct finder *finder)
{
    enum piece_kind next = kind_at(finder, finder->tail);
    bool bears = next == PIECE_IS || next == PIECE_WORD;
    for (size_t i = finder->tail; i && i < finder->pieces.count; i++) {
        const struct piece *piece = &finder->pieces.at[i];
        if (bears && piece->kind == PIECE_WORD)
            return piece->start + 1;
        bool ends = piece->kind > PIECE_WORD || piece->kind == PIECE_SO ||
                    piece->kind == PIECE_BECAUSE || piece->kind == PIECE_TITLE;
        bears = piece->is_proviso || piece->kind == PIECE_OR || (bears && !ends);
    }
    return 0;
}

static bool extends(struct terms *terms, const struct claim *later, const struct claim *earlier)
{
    return !later->misbound && !earlier->misbound &&
           later->bindings.count > earlier->bindings.count &&
           form_subsumes(terms, earlier->form, later->form);
}

static bool read_claims(struct finder *finder, struct stance stance, claim_vector *claims)
{
    const struct prose *prose = finder->prose;
    size_t strange = first_strange_word(finder), before = claims->count;
    strange = strange ? strange : first_reservation(finder);
    if (finder->found.count > MOST_CLAIMS)
        return refuse(finder, 0, "the text has more than 2,000 answers");
    if (stance.no || stance.cause)
        return read_failure(finder, stance, claims);
    if (!current(finder) && !finder->is_empty && !stance.yes)
        return refuse(finder, 0, "the text holds no answer");
    if (stance.denial && (finder->objects || !current(finder)))
        return refuse(finder, prose->pieces.at[stance.denial - 1].start,
                      "it is not clear what this denies");
    if (finder->stray || strange)
        return refuse(finder, (finder->stray ? finder->stray : strange) - 1,
                      "it is not clear what this says about the answer");
    if (!current(finder)) {
        struct claim claim;
        claim_read_parts(&claim, prose->task, prose->source, &(span_vector){0}, false,
                         finder->error);
        claim.only_says_yes = !finder->is_empty;
        vector_push(claims, claim);
    }
    if (current(finder) && finder->is_empty && finder->any_or)
        return refuse(finder, 0, "write the empty unifier as {} beside the others");
    for (size_t i = finder->first; i < finder->found.count; i++) {
        struct claim claim;
        if (finder->found.at[i].parts.count > MOST_PARTS && !is_bare(&finder->found.at[i]))
            return refuse(finder, 0, "the text composes more than 200 substitutions");
        if (!read_offer(finder, &finder->found.at[i], &claim))
            return false;
        /* The substitution so far, as it grows, is one answer. */
        while (claims->count > before && finder->is_unitary && !finder->any_or &&
               extends(prose->task->terms, &claim, &vector_last(claims))) {
            vector_free(&vector_last(claims).bindings);
            vector_free(&vector_last(claims).constraints);
            claims->count--;
        }
        vector_push(claims, claim);
    }
    return true;
}

bool prose_claims(claim_vector *claims, const struct prose *prose, size_t from,
                  struct diagnostic *error)
{
    struct stance stance = prose_stance(prose, from, prose->pieces.count);
    struct finder finder = {prose, error, copy_text(prose->plain.text, prose->plain.length),
                            .is_unitary = table_is_unitary(prose->task->table)};
    gather_pieces(&finder, from);
    find_offers(&finder);
    bool good = prose_is_sure(prose, stance, error) && read_claims(&finder, stance, claims);
    for (size_t i = 0; i < finder.found.count; i++)
        vector_free(&finder.found.at[i].parts);
    for (size_t i = 0; i < finder.named.count; i++)
        vector_free(&finder.named.at[i].parts);
    vector_free(&finder.found);
    vector_free(&finder.named);
    vector_free(&finder.pieces);
    free(finder.text);
    return good;
}
