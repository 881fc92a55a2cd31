/* A step runs to the end of its line or to an arrow. It has a system, and words before and after
 * it, which may name rules or say that it fails. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/unicode.h"
#include "teach/marking/working.h"
#include "teach/marking/written.h"
#include "term/walk.h"

enum { WORDS_OF_A_SENTENCE = 4 };

struct reader {
    struct task *task;
    const struct prose *prose;
    const struct piece *pieces;
    struct working *working;
    struct diagnostic *error;
    struct working_line pending; /* the rules named for the next line */
    bool names_ahead;            /* a name after a system is that of the step from it */
    bool failure_implied;        /* the last line is a failure, but only its cause was written */
    bool any_rule;
    size_t counted, line; /* the offset `counted` is in this line */
};

/* Places of pieces. The system is from `first` to `last`, which are equal if there is none. */
struct step {
    size_t start, first, last, end;
};

static size_t line_of(struct reader *reader, size_t piece)
{
    for (; reader->counted < reader->pieces[piece].start; reader->counted++)
        reader->line += reader->prose->source->text[reader->counted] == '\n';
    return reader->line;
}

static enum piece_kind kind_of(const struct reader *reader, size_t piece)
{
    return prose_kind(reader->prose, piece);
}

static char initial_of(const struct reader *reader, size_t piece)
{
    return reader->prose->plain.text[reader->pieces[piece].start];
}

static bool ends_step(enum piece_kind kind)
{
    return kind == PIECE_NEW_LINE || kind == PIECE_ARROW || kind == PIECE_LABEL ||
           kind == PIECE_CASE;
}

/* After the colon that follows a rule's name; else the start. */
static size_t end_of_heading(const struct reader *reader, size_t start, size_t end)
{
    bool named = false;
    for (size_t i = start; i < end && (named || kind_of(reader, i) < PIECE_RELATION); i++) {
        if (named && kind_of(reader, i) == PIECE_COLON)
            return i + 1;
        named |= reader->pieces[i].rule != NULL;
    }
    return start;
}

static bool starts_system(const struct reader *reader, size_t i, size_t end, bool after_words)
{
    enum piece_kind kind = kind_of(reader, i),
                    next = i + 1 < end ? kind_of(reader, i + 1) : PIECE_NEW_LINE;
    if (reader->task->problem.is_program && (kind == PIECE_TERM || kind == PIECE_NOT))
        return true;
    return kind >= PIECE_RELATION || (kind == PIECE_EMPTY && next > PIECE_WORD) ||
           (kind == PIECE_TERM && !after_words && (next == PIECE_COMMA || next == PIECE_NEW_LINE));
}

/* A formula in a remark, as in (eliminate X := a) or --X := a-->, is not the system. */
static struct step find_system(const struct reader *reader, size_t start, size_t end)
{
    struct step step = {start, end_of_heading(reader, start, end), end, end};
    bool after_words = false, in_remark = false;
    for (; step.first < end; step.first++) {
        enum piece_kind kind = kind_of(reader, step.first);
        if (!in_remark && starts_system(reader, step.first, end, after_words))
            break;
        char c = initial_of(reader, step.first);
        if (kind == PIECE_ASIDE)
            in_remark = c == '(' || c == '[' || c == '{' ||
                        (!strchr(")]}", c) && kind_of(reader, end) == PIECE_ARROW);
        after_words = kind <= PIECE_WORD || (after_words && kind != PIECE_ASIDE);
    }
    step.last = step.first;
    bool is_program = reader->task->problem.is_program;
    for (size_t i = step.first; i < end; i++) {
        enum piece_kind kind = kind_of(reader, i);
        bool is_joint = kind == PIECE_COMMA || kind == PIECE_AND || kind == PIECE_STOP ||
                        (is_program && kind <= PIECE_WORD && kind != PIECE_EMPTY);
        bool is_remark =
            kind == PIECE_TERM
                ? !is_program && i + 1 < end && kind_of(reader, i + 1) <= PIECE_WORD &&
                      kind_of(reader, i + 1) != PIECE_AND
                : kind == PIECE_GROUP && i == step.last && initial_of(reader, i) != '{';
        if (i == step.first || (kind >= PIECE_TERM && !is_remark) ||
            (is_program && kind == PIECE_EMPTY))
            step.last = i + 1;
        else if (!is_joint)
            break;
    }
    return step;
}

static bool reject_rule(struct reader *reader, const struct piece *name)
{
    const struct table *table = reader->task->table;
    const struct source *source = reader->prose->source;
    char word[64];
    snprintf(
        word, sizeof word, "%.*s",
        (int)unicode_prefix(source->text + name->start, name->end - name->start, sizeof word - 1),
        source->text + name->start);
    diagnose(reader->error, source, name->start, "`%s` has no rule `%s`", table->name, word);
    diagnose_hint(reader->error, "`unistep rules %s` lists its rules", table->name);
    for (size_t i = table->rules.count; i-- > 0;)
        if (spelled_alike(word, table->rules.at[i]->id))
            diagnose_hint(reader->error, "did you mean `%s`?", table->rules.at[i]->id);
    return false;
}

/* What follows the alternative's id, such as the J = 1 of `s10 ii, J = 1`, shows in the system. */
static const char *alternative_after(const struct reader *reader, const struct piece *name)
{
    const char *text = reader->prose->plain.text + name->end;
    text += strspn(text, " (");
    size_t length = strcspn(text, " ,):\n");
    const struct table *table = reader->task->table;
    for (size_t i = 0; length && i < table->rules.count; i++) {
        const struct rule *rule = table->rules.at[i];
        for (size_t k = 0; strcmp(rule->id, name->rule->id) == 0 && k < rule->alternative_count;
             k++) {
            const char *id = rule->alternatives[k].id;
            if (id && strlen(id) == length && strncasecmp(id, text, length) == 0)
                return id;
        }
    }
    return NULL;
}

/* Of the rules that only fail, or of the others. */
static void take_names(struct reader *reader, size_t from, size_t to, bool failing,
                       struct working_line *line)
{
    for (size_t i = from; i < to; i++) {
        const struct piece *piece = &reader->pieces[i];
        if (!piece->rule || piece->rule->only_fails != failing || piece->defines)
            continue;
        reader->any_rule = true;
        if (line->rule) {
            line->second = piece->rule;
        } else {
            line->rule = piece->rule;
            line->alternative = alternative_after(reader, piece);
        }
    }
}

/* The bindings of a `σ = {…}` or a `; {…}` beside the system join it, as the equations that the
 * state has. */
static bool read_entries(struct reader *reader, struct step step, struct written *written,
                         bool *is_substitution)
{
    const struct piece *pieces = reader->pieces;
    bool is_unnamed = step.last == step.first + 3 && pieces[step.first].kind == PIECE_GROUP &&
                      pieces[step.first + 2].kind == PIECE_GROUP &&
                      initial_of(reader, step.first + 1) == ';' &&
                      table_is_unitary(reader->task->table);
    step.last -= is_unnamed ? 2 : 0;
    size_t name = step.last + (!is_unnamed && (kind_of(reader, step.last) == PIECE_COMMA ||
                                               kind_of(reader, step.last) == PIECE_STOP));
    bool has_more =
        name + 1 < step.end && kind_of(reader, name) == PIECE_NAME && pieces[name].defines;
    has_more = (has_more || is_unnamed) && (kind_of(reader, name + 1) == PIECE_GROUP ||
                                            kind_of(reader, name + 1) == PIECE_EMPTY);
    struct written system = {0};
    note_vector notes = {0};
    size_t round = step.last == step.first + 1 && pieces[step.first].kind == PIECE_GROUP &&
                   initial_of(reader, step.first) == '(' &&
                   reader->prose->plain.text[pieces[step.first].end - 1] == ')';
    bool good = kind_of(reader, step.first) == PIECE_EMPTY && step.last == step.first + 1;
    good = good || written_read(written, pieces[step.first].start + round,
                                pieces[step.last - 1].end - round, reader->error);
    *is_substitution = !has_more;
    for (size_t i = 0; i < written->entries.count; i++) {
        *is_substitution &= written->entries.at[i].kind != ENTRY_CONSTRAINT;
        if (written->entries.at[i].kind == ENTRY_MAPPING)
            written->entries.at[i].kind = ENTRY_CONSTRAINT;
    }
    if (good && has_more && kind_of(reader, name + 1) == PIECE_GROUP) {
        vector_append(&system.entries, &written->entries);
        good = written_read(written, pieces[name + 1].start, pieces[name + 1].end, reader->error);
    }
    good = good && written_orient(written, &notes, reader->error);
    size_t bindings = written->entries.count;
    for (size_t i = 0; i < system.entries.count; i++) {
        bool is_there = false;
        for (size_t k = 0; k < bindings; k++)
            is_there |= written->entries.at[k].term == system.entries.at[i].term;
        if (!is_there ||
            reader->task->table->parts[reader->task->table->part_count - 1].is_substitution)
            vector_push(&written->entries, system.entries.at[i]);
    }
    notes_free(&notes);
    written_free(&system);
    return good;
}

/* The disequations by which a table avoids repeats may be written or not. */
static void drop_reminders(const struct table *table, struct written *written)
{
    if (!table_setting(table, "reminders") || table_accepts(table, SYMBOL_UNEQUAL))
        return;
    size_t kept = 0;
    for (size_t i = 0; i < written->entries.count; i++)
        if (term_kind(written->entries.at[i].term) != SYMBOL_UNEQUAL)
            written->entries.at[kept++] = written->entries.at[i];
    written->entries.count = kept;
}

/* Goals and words are in the form that the rules gave them, which a problem need not allow. */
static bool read_system(struct reader *reader, struct step step, struct working_line *line)
{
    struct task *task = reader->task;
    struct written written = {task->terms,
                              &reader->prose->plain,
                              task->problem.naming,
                              task->table,
                              .has_goals = task->problem.is_program,
                              .has_pairs = reads_pairs(task)};
    bool as_it_is = written.has_goals || task->table->has_defined_symbols;
    term_vector system = {0};
    bool good = read_entries(reader, step, &written, &line->is_substitution);
    drop_reminders(task->table, &written);
    for (size_t i = 0; good && as_it_is && i < written.entries.count; i++)
        vector_push(&system, written.entries.at[i].term);
    good = good && (as_it_is || written_prepare(&written, task, &system, reader->error));
    line->system = term_sequence_take(task->terms, &system);
    written_free(&written);
    return good || prose_blame(reader->prose, reader->error);
}

static bool is_problem(const struct reader *reader, const struct term *system)
{
    struct task *task = reader->task;
    const term_vector *both[] = {&task->problem.constraints, &task->problem.typed};
    for (size_t i = 0; i < 2; i++)
        if (both[i]->count &&
            systems_agree(task, term_sequence(task->terms, both[i]->count, both[i]->at), system))
            return true;
    return false;
}

/* The f ≠ g before a failure is its reason. */
static bool is_reason(const struct reader *reader, const struct term *system)
{
    return term_arity(system) == 1 && term_kind(system->args[0]) == SYMBOL_UNEQUAL &&
           problem_has_only_equations(&reader->task->problem);
}

static bool is_sentence(const struct reader *reader, struct step step)
{
    size_t words = 0;
    for (size_t i = step.start; i < step.first; i++)
        words += kind_of(reader, i) <= PIECE_WORD;
    for (size_t i = step.last;
         i < step.end && kind_of(reader, i) != PIECE_ASIDE && kind_of(reader, i) != PIECE_BECAUSE;
         i++)
        if (kind_of(reader, i) == PIECE_RELATION)
            return true;
    return words >= WORDS_OF_A_SENTENCE;
}

static bool add_system(struct reader *reader, struct step step)
{
    struct working *working = reader->working;
    struct working_line line = reader->pending;
    line.number = line_of(reader, step.first);
    if (!read_system(reader, step, &line))
        return false;
    if (is_reason(reader, line.system))
        return true;
    reader->pending = (struct working_line){0};
    bool is_copy = !working->lines.count &&
                   end_of_heading(reader, step.start, step.end) == step.start &&
                   is_problem(reader, line.system);
    take_names(reader, step.start, step.first, false, is_copy ? &reader->pending : &line);
    bool is_ahead = is_copy || reader->names_ahead || kind_of(reader, step.end) == PIECE_ARROW;
    take_names(reader, step.last, step.end, false, is_ahead ? &reader->pending : &line);
    if (is_copy) {
        working->after_problem = step.end;
        reader->names_ahead = reader->pending.rule && kind_of(reader, step.end) != PIECE_ARROW;
    }
    working->is_narrative |= !is_copy && is_sentence(reader, step);
    vector_push(&working->lines, line);
    reader->failure_implied = false;
    return true;
}

static void add_failure(struct reader *reader, struct step step, size_t piece, bool is_said)
{
    line_vector *lines = &reader->working->lines;
    bool repeats = lines->count && !vector_last(lines).system &&
                   (reader->failure_implied || !is_said || table_is_unitary(reader->task->table));
    if (!repeats) {
        vector_push(lines, reader->pending);
        vector_last(lines).number = line_of(reader, piece);
        if (step.first == step.last)
            take_names(reader, step.start, step.end, false, &vector_last(lines));
    }
    take_names(reader, step.start, step.end, true, &vector_last(lines));
    reader->pending = (struct working_line){0};
    reader->failure_implied = !is_said && (!repeats || reader->failure_implied);
}

/* The first piece that says that the step fails, or its end. */
static size_t find_failure(const struct reader *reader, struct step step, struct stance stance)
{
    bool is_denied = false;
    for (size_t i = step.start; i < step.end; i++) {
        enum piece_kind kind = kind_of(reader, i);
        const struct rule *rule = reader->pieces[i].rule;
        is_denied |= kind == PIECE_NOT || kind == PIECE_BARE_NO || kind == PIECE_PASSES ||
                     kind_of(reader, i + 1) == PIECE_PASSES;
        if ((stance.no || stance.cause)
                ? kind >= PIECE_NO && kind <= PIECE_CAUSE &&
                      !(kind == PIECE_NOT && i + 1 < step.end &&
                        kind_of(reader, i + 1) >= PIECE_TERM)
                : rule && rule->only_fails && kind == PIECE_PLAIN && !is_denied &&
                      (i < step.first || step.first == step.last))
            return i;
    }
    return step.end;
}

/* `Clash: a = b` points at terms of the system before. With others it claims a new system. */
static bool claims_system(struct reader *reader, struct step step)
{
    const line_vector *lines = &reader->working->lines;
    struct terms *terms = reader->task->terms;
    const term_vector *given = &reader->task->problem.constraints;
    const struct term *before =
        lines->count ? vector_last(lines).system : term_sequence(terms, given->count, given->at);
    struct working_line line = {0};
    if (step.first == step.last || !before || !read_system(reader, step, &line) ||
        is_reason(reader, line.system))
        return false;
    bool is_new = !term_arity(line.system);
    for (size_t i = 0; i < term_arity(line.system); i++)
        for (size_t k = 0; k < term_arity(line.system->args[i]); k++)
            is_new |= !term_contains(terms, before, line.system->args[i]->args[k]);
    return is_new;
}

static bool read_step(struct reader *reader, size_t start, size_t end)
{
    struct step step = find_system(reader, start, end);
    struct stance stance = prose_stance(reader->prose, start, end);
    bool is_program = reader->task->problem.is_program;
    size_t failure = find_failure(reader, step, stance);
    if (is_program && failure >= step.first && failure < step.last)
        failure = end;
    if (!is_program && !prose_is_sure(reader->prose, stance, reader->error))
        return false;
    if (kind_of(reader, start) == PIECE_WORD && kind_of(reader, start + 1) == PIECE_COLON &&
        reader->working->lines.count + (start + 2 < end) > 0 && failure == end &&
        step.first < step.last && !reader->pending.rule) {
        struct working_line line = {0};
        if (reader->working->lines.count || !read_system(reader, step, &line) ||
            !is_problem(reader, line.system))
            return reject_rule(reader, &reader->pieces[start]);
    }
    if (failure < end_of_heading(reader, start, end) && !stance.no && claims_system(reader, step)) {
        take_names(reader, start, step.first, true, &reader->pending);
        failure = end;
    }
    if (step.first < step.last && step.first < failure && !add_system(reader, step))
        return false;
    if (failure < end)
        add_failure(reader, step, failure, stance.no);
    else if (step.first == step.last)
        take_names(reader, start, end, false, &reader->pending);
    return true;
}

/* The closing answer can only start after this piece. */
static size_t last_sign_of_steps(const struct reader *reader)
{
    for (size_t i = reader->prose->pieces.count; i-- > 0;) {
        const struct piece *piece = &reader->pieces[i];
        bool leads_on = piece->kind == PIECE_ARROW && kind_of(reader, i - 1) == PIECE_NEW_LINE &&
                        kind_of(reader, i + 1) >= PIECE_RELATION;
        if (leads_on || (piece->rule && !piece->rule->only_fails && piece->kind != PIECE_TITLE))
            return i;
    }
    return 0;
}

/* Where `So the mgu is` starts in the step, or its end. */
static size_t find_closing(const struct reader *reader, size_t start, size_t end)
{
    struct step step = find_system(reader, start, end);
    for (size_t i = start; i < end; i++) {
        const struct piece *piece = &reader->pieces[i];
        bool is_apart = i < step.first || kind_of(reader, i - 1) == PIECE_SO;
        bool is_usual = piece->kind == PIECE_NAME && !isupper((unsigned char)initial_of(reader, i));
        bool is_title = piece->kind == PIECE_TITLE &&
                        (!piece->rule || piece->defines || kind_of(reader, i + 1) == PIECE_IS);
        if (is_title || (is_usual && is_apart))
            return i < step.first ? start : step.last;
    }
    return end;
}

/* Returns where the steps end. A closing that cannot be read is left to be read as steps. */
static size_t read_closing(struct reader *reader, size_t start, size_t end, bool *good)
{
    const struct prose *prose = reader->prose;
    struct working *working = reader->working;
    size_t from = find_closing(reader, start, end);
    if (from == end || (from == start && !working->lines.count))
        return end;
    struct stance stance = prose_stance(prose, from, prose->pieces.count);
    size_t formula = from;
    while (formula < prose->pieces.count && kind_of(reader, formula) < PIECE_RELATION &&
           kind_of(reader, formula) != PIECE_EMPTY)
        formula++;
    if (formula == prose->pieces.count || stance.no)
        return end;
    *good = from == start || read_step(reader, start, from);
    *good = *good && prose_claims(&working->closing, prose, from, reader->error);
    working->closing_number = line_of(reader, formula);
    return from;
}

bool working_read(struct working *working, const struct prose *prose, struct diagnostic *error)
{
    *working = (struct working){0};
    struct reader reader = {prose->task, prose, prose->pieces.at, working, error, .line = 1};
    size_t last_step = last_sign_of_steps(&reader);
    bool good = true;
    for (size_t start = 0, end; good && start < prose->pieces.count; start = end + 1) {
        for (end = start; !ends_step(kind_of(&reader, end));)
            end++;
        if ((start > last_step || !last_step) && read_closing(&reader, start, end, &good) < end)
            break;
        good = start == end || read_step(&reader, start, end);
    }
    working->is_narrative &= !reader.any_rule;
    if (!good || working->lines.count)
        return good;
    diagnose(error, prose->source, 0, "the working has no line");
    return diagnose_hint(error, "write the system after each step on a line of its own");
}

void working_free(struct working *working)
{
    vector_free(&working->lines);
    claims_free(&working->closing);
}
