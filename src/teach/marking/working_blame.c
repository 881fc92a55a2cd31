/* Why a line of a working is wrong. The likely mistakes are tried in turn: the wrong name for a
 * right step, a step that the control forbids, two steps in one, a rule that does not apply, and a
 * slip in applying one that does. */
#include <string.h>

#include "engine/match.h"
#include "teach/marking/working.h"
#include "term/walk.h"
#include "view/describe.h"

enum { MOST_MOVES_TRIED = 5000, MOST_BINDINGS_TRIED = 12 };

struct blame {
    struct text *out;
    struct practice *practice;
    struct trace *trace;
    const struct working_line *line;
    item_vector items;   /* those that the student may have had in mind */
    struct move culprit; /* what a search for the line found */
    size_t tries;
};

static void say_step(struct blame *blame, const struct move *branch)
{
    const struct term *subject = moves_subject(blame->trace, branch);
    moves_name_rule(blame->out, branch->rule, branch->alternative->id);
    if (subject)
        text_say(blame->out, " on {1}", subject);
}

static bool is_misnamed(struct blame *blame)
{
    const struct working_line *line = blame->line;
    for (size_t i = 0; line->rule && i < blame->practice->ways.count; i++) {
        const struct move *branch = &blame->practice->ways.at[i].branch;
        if (!line_follows(blame->trace, line, branch))
            continue;
        text_words(blame->out, "The line follows by ");
        say_step(blame, branch);
        const char *name = line->rule->name ? line->rule->name : line->rule->id;
        text_words(blame->out, ", not by `%s%s%s`.",
                   line->alternative ? name : rule_title(line->rule), line->alternative ? " " : "",
                   line->alternative ? line->alternative : "");
        return true;
    }
    return false;
}

static bool keep(void *context, const struct move *move)
{
    vector_push((move_vector *)context, *move);
    return false;
}

/* The moves are listed first, for trying one changes the state that the matcher walks over. */
static bool any_gives_line(struct blame *blame, move_vector *moves)
{
    move_vector branches = {0};
    bool found = false;
    for (size_t i = 0; !found && i < moves->count; i++) {
        branches.count = 0;
        engine_branches(trace_engine(blame->trace), &moves->at[i], &branches);
        for (size_t k = 0; !found && k < branches.count && blame->tries++ < MOST_MOVES_TRIED; k++) {
            blame->culprit = branches.at[k];
            found = line_follows(blame->trace, blame->line, &blame->culprit);
        }
    }
    vector_free(&branches);
    vector_free(moves);
    return found;
}

static bool is_out_of_turn(struct blame *blame)
{
    const struct table *table = trace_table(blame->trace);
    move_vector moves = {0};
    struct matcher matcher = {.engine = trace_engine(blame->trace),
                              .visit = keep,
                              .context = &moves,
                              .partners = NO_PART};
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        bool named = line_names_rule(blame->line, rule);
        for (size_t k = 0; named && !rule->stage->concludes && k < blame->items.count; k++)
            match_rule(&matcher, rule, blame->items.at[k]);
    }
    moves.count = trace_state(blame->trace)->ended ? 0 : moves.count;
    blame->tries = 0;
    if (!any_gives_line(blame, &moves))
        return false;
    moves_explain_refusal(blame->out, blame->trace, blame->culprit.rule->id,
                          blame->culprit.premises[0]);
    return true;
}

static bool skips_a_step(struct blame *blame)
{
    way_vector path = {0};
    struct working_line unnamed = {.system = blame->line->system};
    bool is_named = leap_find(blame->practice, blame->line, &path);
    bool found = is_named || (blame->line->rule && leap_find(blame->practice, &unnamed, &path));
    if (found) {
        text_words(blame->out, path.count == 2 ? "The line takes two steps at once: "
                                               : "The line takes several steps at once: ");
        say_step(blame, &path.at[0].branch);
    }
    for (size_t i = 1; found && i < path.count; i++) {
        text_words(blame->out, i + 1 == path.count ? ", and then " : ", ");
        moves_name_rule(blame->out, path.at[i].branch.rule, NULL);
    }
    if (found)
        text_words(blame->out, is_named ? ". What it says is right."
                                        : ". The rule that it names is none of these.");
    vector_free(&path);
    return found;
}

static bool has_legal_move(struct blame *blame, const char *id)
{
    for (size_t i = 0; i < blame->practice->ways.count; i++) {
        const struct move *move = &blame->practice->ways.at[i].move;
        bool is_meant = !move->rule->premise_count || move->rule->stage->concludes;
        for (size_t k = 0; k < blame->items.count * MAX_PREMISES; k++)
            is_meant |= move->premises[k % MAX_PREMISES] == blame->items.at[k / MAX_PREMISES];
        if (is_meant && strcmp(move->rule->id, id) == 0)
            return true;
    }
    return false;
}

/* Of the named rule, or for `fail` of the rules that fail, the refusal that got furthest. */
static bool is_refused(struct blame *blame)
{
    const struct working_line *line = blame->line;
    const struct table *table = trace_table(blame->trace);
    if (line->rule ? has_legal_move(blame, line->rule->id) : line->system != NULL)
        return false;
    struct text scratch = {0};
    const char *id = line->rule ? line->rule->id : NULL;
    item_id item = 0;
    for (size_t i = 0, best = 0; i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        bool meant = line->rule
                         ? strcmp(rule->id, line->rule->id) == 0
                         : rule->only_fails && rule->premise_count && !rule->stage->concludes;
        for (size_t k = 0; meant && k < blame->items.count; k++) {
            text_clear(&scratch);
            size_t progress =
                moves_explain_refusal(&scratch, blame->trace, rule->id, blame->items.at[k]);
            if (progress > best) {
                best = progress;
                id = rule->id;
                item = blame->items.at[k];
            }
        }
    }
    text_free(&scratch);
    text_words(blame->out, line->rule ? "" : id ? "No rule fails here. " : "No rule fails here.");
    if (id)
        moves_explain_refusal(blame->out, blame->trace, id, item);
    return true;
}

static size_t distance(struct blame *blame, const struct term *system)
{
    const struct term *written = blame->line->system;
    if (!system || !written)
        return term_arity(system ? system : written) + 2;
    term_vector rest = {0};
    system_subtract(trace_task(blame->trace), system, written, &rest);
    system_subtract(trace_task(blame->trace), written, system, &rest);
    size_t count = rest.count;
    vector_free(&rest);
    return count;
}

static void say_difference(struct blame *blame, const struct term *system)
{
    const struct term *written = blame->line->system;
    term_vector lacking = {0}, extra = {0};
    if (written) {
        system_subtract(trace_task(blame->trace), system, written, &lacking);
        system_subtract(trace_task(blame->trace), written, system, &extra);
    }
    text_words(blame->out, " gives ");
    text_say_system(blame->out, system->args, term_arity(system));
    text_words(blame->out, ".");
    if (lacking.count) {
        text_words(blame->out, " The line lacks ");
        text_say_system(blame->out, lacking.at, lacking.count);
    }
    if (extra.count) {
        text_words(blame->out, lacking.count ? ", and has " : " The line also has ");
        text_say_system(blame->out, extra.at, extra.count);
    }
    if (lacking.count || extra.count)
        text_words(blame->out, lacking.count && extra.count ? " instead." : ".");
    else if (written)
        text_words(blame->out, " The line has its new variables in other places.");
    vector_free(&lacking);
    vector_free(&extra);
}

/* The last condition that relates two terms is the cause; else the rule's sentence gives it. */
static void say_failure(struct blame *blame, const struct move *branch)
{
    struct trace *trace = blame->trace;
    const struct action *cause = NULL;
    for (size_t i = 0; i < branch->rule->conditions.count; i++) {
        const struct action *condition = &branch->rule->conditions.at[i];
        if (condition->kind == ACTION_TEST && condition->primitive->arity > 1)
            cause = condition;
    }
    const char *say = sentence_template(trace, branch);
    if (cause && branch->rule->only_fails && !branch->rule->stage->concludes) {
        moves_describe_condition(blame->out, trace, branch, cause, true);
        text_words(blame->out, ", so ");
    } else if (say) {
        describe_sentence(blame->out, trace, &(struct view_options){blame->out->notation}, branch,
                          say);
        text_words(blame->out, " So ");
    } else {
        say_step(blame, branch);
        text_words(blame->out, " fails, so ");
    }
    bool is_only_branch = !trace_state(trace)->searches.count && branch->rule->only_fails;
    for (const struct node *node = trace_cursor(trace)->parent; node; node = node->parent)
        is_only_branch &= node->child_count == 1;
    if (!is_only_branch)
        text_words(blame->out, "this branch fails.");
    else
        text_words(blame->out, "there is no %s. Stop here.",
                   problem_has_only_equations(&trace_task(trace)->problem) ? "unifier"
                                                                           : "solution");
}

static void say_nearest(struct blame *blame)
{
    const struct move *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < blame->practice->ways.count; i++) {
        const struct move *branch = &blame->practice->ways.at[i].branch;
        size_t away = distance(blame, system_after(blame->trace, branch, true)) +
                      (line_names(blame->line, branch) ? 0 : SIZE_MAX / 2);
        nearest = away < least ? branch : nearest;
        least = away < least ? away : least;
    }
    if (!nearest)
        return;
    const struct term *system = system_after(blame->trace, nearest, true);
    if (!system) {
        say_failure(blame, nearest);
        return;
    }
    text_words(blame->out, blame->line->rule ? "" : "This line does not follow. ");
    say_step(blame, nearest);
    say_difference(blame, system);
}

/* A rule works on what the line changes, unless it is one that keeps its premise. */
static void find_suspects(struct blame *blame)
{
    struct engine *engine = trace_engine(blame->trace);
    term_vector gone = {0};
    if (blame->line->system && !engine->state.ended)
        system_subtract(engine->task, system_of_state(engine, true), blame->line->system, &gone);
    practice_constraints(blame->practice, &blame->items);
    const struct rule *rule = blame->line->rule;
    bool stays = rule && rule->premises[0].kept && !rule->premises[0].inside;
    size_t kept = 0;
    for (size_t i = 0; i < blame->items.count; i++) {
        bool changed = false;
        for (size_t k = 0; k < gone.count; k++)
            changed |= gone.at[k] == state_term(&engine->state, blame->items.at[i]);
        size_t part = state_item(&engine->state, blame->items.at[i])->part;
        if (changed != stays && !engine->table->parts[part].is_substitution)
            blame->items.at[kept++] = blame->items.at[i];
    }
    blame->items.count = kept ? kept : blame->items.count;
    vector_free(&gone);
}

static bool is_reached(struct blame *blame, const struct term *system)
{
    way_vector path = {0};
    bool found = leap_find(blame->practice, &(struct working_line){.system = system}, &path);
    vector_free(&path);
    return found;
}

/* The system with `value` for `old`, but not in the constraint at `kept`. */
static const struct term *replaced(struct terms *terms, const struct term *system, size_t kept,
                                   const struct term *old, const struct term *value)
{
    term_vector all = {0};
    for (size_t i = 0; i < term_arity(system); i++)
        vector_push(&all,
                    i == kept ? system->args[i] : term_replace(terms, system->args[i], old, value));
    return term_sequence_take(terms, &all);
}

/* Would the line be right, had one of its bindings been applied to all the rest? */
static bool is_half_applied(struct blame *blame)
{
    struct terms *terms = trace_task(blame->trace)->terms;
    const struct term *system = blame->line->system;
    for (size_t i = 0; system && i < term_arity(system) && i < MOST_BINDINGS_TRIED; i++) {
        const struct term *const *sides = system->args[i]->args;
        if (!term_is_binding(system->args[i]) || term_contains(terms, sides[1], sides[0]))
            continue;
        const struct term *whole = replaced(terms, system, i, sides[0], sides[1]);
        if (whole == system || !is_reached(blame, whole))
            continue;
        size_t left = 0;
        while (whole->args[left] == system->args[left])
            left++;
        text_say(blame->out,
                 "{1} must replace {2} everywhere else. The line lacks {3}, and has {4} instead.",
                 sides[1], sides[0], whole->args[left], system->args[left]);
        return true;
    }
    return false;
}

/* Does the line use c = t as if it were a binding? */
static bool binds_constant(struct blame *blame)
{
    struct task *task = trace_task(blame->trace);
    const struct term *before = system_of_state(trace_engine(blame->trace), true);
    for (size_t i = 0;
         before && blame->line->system && i < term_arity(before) && i < MOST_BINDINGS_TRIED; i++) {
        const struct term *const *sides = before->args[i]->args;
        if (term_kind(before->args[i]) != SYMBOL_EQUAL || term_kind(sides[0]) != SYMBOL_PLAIN ||
            term_arity(sides[0]))
            continue;
        const struct term *after = replaced(task->terms, before, i, sides[0], sides[1]);
        if (after == before || !systems_agree(task, after, blame->line->system))
            continue;
        text_say(blame->out, "{1} is a constant, so it cannot be replaced.", sides[0]);
        text_words(blame->out, term_is_variable(sides[1]) ? " Swap the sides first." : "");
        return true;
    }
    return false;
}

/* A failure that is due, on a constraint that the line drops, changes or substitutes by. */
static const struct move *missed_failure(struct blame *blame, bool is_sure)
{
    const struct term *system = blame->line->system;
    struct terms *terms = trace_task(blame->trace)->terms;
    for (size_t i = 0; system && i < blame->practice->ways.count; i++) {
        const struct move *branch = &blame->practice->ways.at[i].branch;
        const struct term *subject = moves_subject(blame->trace, branch);
        if (!branch->rule->only_fails || !subject)
            continue;
        if (!term_contains(terms, system, subject) ||
            (!is_sure && mistake_of_missing(branch->rule) == MISTAKE_MISSED_OCCURS_CHECK))
            return branch;
    }
    return NULL;
}

static enum mistake find_fault(struct blame *blame, bool after_leaf)
{
    if (is_misnamed(blame) || (!after_leaf && is_out_of_turn(blame)) || skips_a_step(blame))
        return MISTAKE_NONE;
    if (!after_leaf && binds_constant(blame))
        return MISTAKE_CONSTANT_BOUND;
    const struct move *failure = missed_failure(blame, true);
    if (!failure && is_half_applied(blame))
        return MISTAKE_NOT_APPLIED;
    failure = failure ? failure : missed_failure(blame, false);
    if (failure)
        say_failure(blame, failure);
    else if (after_leaf || !is_refused(blame))
        say_nearest(blame);
    return failure                               ? mistake_of_missing(failure->rule)
           : !blame->line->system && !after_leaf ? MISTAKE_GAVE_UP
           : !blame->line->system                ? MISTAKE_MISSED_CASE
                                                 : MISTAKE_NONE;
}

enum mistake working_blame(struct text *out, struct practice *practice,
                           const struct working_line *line)
{
    struct blame blame = {.out = out, .practice = practice, .trace = practice->trace, .line = line};
    struct node *cursor = trace_cursor(practice->trace);
    if (practice_phase(practice) == PRACTICE_FINISHED) {
        text_words(out, cursor->outcome == OUTCOME_FAILURE  ? "Nothing follows a failure."
                        : cursor->outcome == OUTCOME_ANSWER ? "The system before this line is "
                                                              "solved: no rule applies to it."
                                                            : "The rules lead no further here.");
        return cursor->outcome == OUTCOME_ANSWER && !line->system ? MISTAKE_GAVE_UP : MISTAKE_NONE;
    }
    bool after_leaf = practice_backtrack(practice);
    if (after_leaf)
        text_words(out, "The branch is over, so an open alternative must follow. ");
    practice_offer_all(practice);
    find_suspects(&blame);
    enum mistake mistake = MISTAKE_NONE;
    if (line->system && !line->rule && !after_leaf &&
        systems_agree(trace_task(blame.trace), system_of_state(trace_engine(blame.trace), true),
                      line->system))
        text_words(out, "The line is the same as the system before it.");
    else
        mistake = find_fault(&blame, after_leaf);
    vector_free(&blame.items);
    trace_goto(practice->trace, cursor);
    return mistake;
}
