/* Clause by clause: a negation bears on the words up to the next comma or conjunction. */
#include <string.h>
#include <strings.h>

#include "teach/marking/prose.h"

#define BIT(kind) ((uint64_t)1 << (kind))

static bool ends_clause(enum piece_kind kind)
{
    return (kind >= PIECE_COMMA && kind <= PIECE_ASIDE) || kind == PIECE_SO ||
           kind == PIECE_BECAUSE || kind == PIECE_ARROW;
}

/* `Occurs check: ok` is one clause, and so is `Unifiable? No`. */
static bool is_answered(const struct prose *prose, size_t piece)
{
    enum piece_kind asked = prose_kind(prose, piece - 1), reply = prose_kind(prose, piece + 1);
    bool asks = prose_kind(prose, piece) == PIECE_COLON ||
                (prose_kind(prose, piece) == PIECE_DOUBT &&
                 prose->plain.text[prose->pieces.at[piece].start] == '?');
    bool is_bare = reply == PIECE_BARE_NO && ends_clause(prose_kind(prose, piece + 2));
    return asks &&
           (asked == PIECE_CAUSE ? reply == PIECE_PASSES || is_bare
                                 : (asked == PIECE_YES || asked == PIECE_TITLE) &&
                                       (reply == PIECE_YES || reply == PIECE_NO || is_bare));
}

/* In `I failed`, `my program fails` and `impossible to read`, it is not the problem that fails. */
static bool fails_otherwise(const struct prose *prose, size_t piece)
{
    return prose_kind(prose, piece - 1) == PIECE_SELF ||
           (prose_kind(prose, piece - 1) == PIECE_WORD &&
            prose_kind(prose, piece - 2) == PIECE_SELF &&
            strncasecmp(prose->plain.text + prose->pieces.at[piece - 2].start, "my", 2) == 0) ||
           (prose_kind(prose, piece + 2) == PIECE_WORD &&
            strncmp(prose->plain.text + prose->pieces.at[piece].end, " to ", strlen(" to ")) == 0);
}

/* The first word of `no it fails`, but not of `no problems`. */
static bool is_interjection(const struct prose *prose, size_t piece)
{
    const char *subject = prose->plain.text + prose->pieces.at[piece + 1].start;
    size_t verb = piece + 2;
    verb += prose_kind(prose, verb) == PIECE_PLAIN || prose_kind(prose, verb) == PIECE_IS;
    return prose_kind(prose, verb) == PIECE_NO &&
           names_include_any_case("it it's they they're there there's", subject,
                                  name_length(subject));
}

static enum piece_kind kind_in_context(const struct prose *prose, size_t piece)
{
    enum piece_kind kind = prose_kind(prose, piece);
    size_t subject = piece - 1 - (prose_kind(prose, piece - 1) == PIECE_IS);
    if (kind == PIECE_YES && prose_kind(prose, subject) == PIECE_CAUSE)
        return PIECE_PASSES;
    if (kind == PIECE_BARE_NO && prose_kind(prose, piece + 1) == PIECE_PLAIN)
        return is_interjection(prose, piece) ? PIECE_PLAIN : PIECE_NOT;
    return kind == PIECE_NO && fails_otherwise(prose, piece) ? PIECE_WORD : kind;
}

static void note(size_t *first, size_t piece)
{
    *first = *first ? *first : piece + 1;
}

static void weigh_clause(struct stance *stance, uint64_t kinds, size_t negations, size_t start)
{
    uint64_t content = kinds & ~(BIT(PIECE_PLAIN) | BIT(PIECE_IS) | BIT(PIECE_LABEL));
    bool denies = negations % 2, is_bare = content == BIT(PIECE_BARE_NO) && negations == 1;
    uint64_t solvable = BIT(PIECE_TITLE) | BIT(PIECE_YES) | BIT(PIECE_SOLVABLE);
    if (kinds & BIT(PIECE_DOUBT) ||
        (kinds & BIT(PIECE_YES) && kinds & BIT(PIECE_BARE_NO) && !(kinds & BIT(PIECE_CAUSE))) ||
        (kinds & BIT(PIECE_NO) && kinds & BIT(PIECE_YES) && kinds & BIT(PIECE_OR)) ||
        (content == BIT(PIECE_PASSES) && stance->cause && !stance->no) ||
        (negations && kinds & BIT(PIECE_SELF)) || (negations > 1 && !(kinds & BIT(PIECE_CAUSE))))
        note(&stance->doubt, start);
    else if (kinds & BIT(PIECE_NO) && negations && !(kinds & (BIT(PIECE_EMPTY) | BIT(PIECE_WORD))))
        return;
    else if (kinds & BIT(PIECE_NO))
        note(negations ? &stance->denial : &stance->no, start);
    else if (is_bare && kinds == content)
        note(&stance->no, start);
    else if (kinds & BIT(PIECE_CAUSE) && (negations > 0) == !!(kinds & BIT(PIECE_PASSES)))
        note(&stance->cause, start);
    else if (denies && !(kinds & BIT(PIECE_CAUSE)))
        note((kinds & solvable || is_bare) &&
                     !(kinds & (BIT(PIECE_WORD) | BIT(PIECE_GROUP) | BIT(PIECE_RELATION)))
                 ? &stance->no
                 : &stance->denial,
             start);
    else if (kinds & BIT(PIECE_YES))
        note(&stance->yes, start);
    if (kinds & BIT(PIECE_NO) && kinds & BIT(PIECE_CAUSE) && !negations)
        note(&stance->cause, start);
}

struct stance prose_stance(const struct prose *prose, size_t from, size_t to)
{
    struct stance stance = {0};
    uint64_t kinds = 0;
    size_t negations = 0;
    for (size_t i = from, start = from; i <= to; i++) {
        enum piece_kind kind = i < to ? kind_in_context(prose, i) : PIECE_NEW_LINE;
        if (i < to && is_answered(prose, i)) {
            kinds &= ~BIT(PIECE_YES);
            continue;
        }
        bool joins_clauses = kind == PIECE_AND && kinds & (BIT(PIECE_CAUSE) | BIT(PIECE_NO));
        if (!ends_clause(kind) && !joins_clauses) {
            kinds |= BIT(kind);
            negations += kind == PIECE_NOT || kind == PIECE_BARE_NO;
            continue;
        }
        /* Occurs check: X does not occur in f(Y) */
        if (stance.cause && negations && kinds & BIT(PIECE_CAUSE) && start >= 2 &&
            prose_kind(prose, start - 1) == PIECE_COLON &&
            prose_kind(prose, start - 2) == PIECE_CAUSE)
            stance.cause = 0;
        weigh_clause(&stance, kinds, negations, start);
        kinds = negations = 0;
        start = i + 1;
    }
    return stance;
}

bool prose_is_sure(const struct prose *prose, struct stance stance, struct diagnostic *error)
{
    if (!stance.doubt)
        return true;
    diagnose(error, prose->source, prose->pieces.at[stance.doubt - 1].start,
             "this leaves the answer in doubt, so it is not marked");
    return diagnose_hint(error, "give a unifier, or say that there is none");
}
