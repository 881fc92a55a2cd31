/* Finding the ways in which one rule fits a state. */
#ifndef ENGINE_MATCH_H
#define ENGINE_MATCH_H

#include "engine/engine.h"

/* Why a rule does not apply: the furthest that any attempt got. */
struct refusal {
    enum {
        REFUSED_PATTERN, /* the constraint does not have the premise's form */
        REFUSED_PARTNER, /* no other constraint fits the premise */
        REFUSED_CONDITION,
        REFUSED_NO_BRANCH,   /* every alternative's own condition fails */
        REFUSED_NOTHING_NEW, /* a closure rule would add only what is known */
    } kind;
    size_t progress; /* 0 until an attempt has failed */
    const struct premise *premise;
    const struct action *condition;
    struct move move; /* as far as it was bound */
};

struct matcher {
    struct engine *engine;
    move_visitor *visit;
    void *context;
    int partners; /* in a closure: the part that the other premises come from; NO_PART for any */
    struct refusal *refusal; /* may be NULL */
    struct move move;
    item_id anchor;   /* the constraint that the match started from */
    uint32_t decided; /* conditions of the rule that need no test */
};

bool move_has_branch(struct engine *engine, const struct move *move);

/* Each visits the moves that it finds, and returns true if a visitor stopped it. */

/* The item is the rule's first premise, or in a closure any; 0 for a rule without premises. */
bool match_rule(struct matcher *matcher, const struct rule *rule, item_id item);
/* The same, where the first premise is matched against another term than the item's. */
bool match_rule_on(struct matcher *matcher, const struct rule *rule, item_id item,
                   const struct term *term);
/* The rules of the stage that look inside, from the innermost subterm out. */
bool match_subterms(struct matcher *matcher, const struct stage *stage, item_id item);
/* The rules that passed the filter, then those after the first FILTERED_RULES. */
bool match_passed(struct matcher *matcher, const struct rule *const *rules, size_t count,
                  struct passed_rules passed, item_id item);
/* Each way in which the conditions hold, given matcher->move. */
bool match_conditions(struct matcher *matcher, struct actions conditions);

/* All rules of the stage, those that look inside first. */
static ALWAYS_INLINE bool match_stage(struct matcher *matcher, const struct stage *stage,
                                      item_id item)
{
    const struct state *state = &matcher->engine->state;
    if (stage->looks_inside && match_subterms(matcher, stage, item))
        return true;
    struct passed_rules passed = filter_item(&stage->filter, state, state_term(state, item));
    return (passed.rules || stage->rules.count > FILTERED_RULES) &&
           match_passed(matcher, stage->rules.at, stage->rules.count, passed, item);
}

/* The value on the right of `is` or `in`, or NULL. */
const struct term *action_value(struct engine *engine, const struct action *action,
                                const struct bindings *bindings);
void action_arguments(struct engine *engine, const struct action *action,
                      const struct bindings *bindings, const struct term **args);

/* idle.c: where several stages go through one part, most of a step is spent on constraints that
 * have not changed. A constraint is idle for a stage if the stage has no move on it, whatever the
 * other constraints are; it stays so until it is rewritten. */

/* Has a condition a primitive that `reads_state`, or with `or_repeats` one that `needs_repeat`? */
bool rule_reads_state(const struct rule *rule, bool in_branches, bool or_repeats);
/* Gives stages their `idle_bit`, if the theory `is_local`. Call it once the rules are read. */
void idle_prepare(struct table *table);
/* The stage has just failed on the item. Marks it idle unless other constraints have a say. */
void idle_note(struct engine *engine, const struct stage *stage, item_id item);

static inline bool idle_is(const struct state *state, const struct stage *stage, item_id item)
{
    return state_item(state, item)->idle & stage->idle_bit;
}

#endif
