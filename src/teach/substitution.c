#include "teach/substitution.h"

#include "engine/instance.h"
#include "syntax/empty.h"
#include "teach/marking/form.h"
#include "teach/marking/written.h"
#include "term/walk.h"

void substitution_free(struct exercise *exercise)
{
    syntax_free(exercise->syntax);
    task_free(exercise->task);
    vector_free(&exercise->first);
    vector_free(&exercise->second);
    text_free(&exercise->working);
}

/* In a substitution, X = a is one more way to write a binding. */
static bool take_bindings(struct written *written, note_vector *notes, binding_vector *bindings,
                          struct diagnostic *error)
{
    for (size_t i = 0; i < written->entries.count; i++) {
        struct entry *entry = &written->entries.at[i];
        if (term_kind(entry->term) != SYMBOL_EQUAL)
            return diagnose(error, written->source, entry->offset,
                            "a substitution has only bindings, such as X -> a");
        entry->kind = entry->kind == ENTRY_CONSTRAINT ? ENTRY_MAPPING : entry->kind;
    }
    if (!written_orient(written, notes, error))
        return false;
    for (size_t i = 0; i < written->entries.count; i++) {
        const struct term *const *sides = written->entries.at[i].term->args;
        vector_push(bindings, (struct binding){sides[0], sides[1]});
    }
    return true;
}

static bool read_term(const struct term **term, struct written *written, struct diagnostic *error)
{
    struct parser parser;
    parser_open(&parser, written->terms, written->source, 0, written->source->length,
                written->naming, error);
    parser.found = written->found;
    *term = parse_expression(&parser);
    bool good = *term &&
                (parser.token.kind == TOKEN_END || parser_expected(&parser, "the end of the term"));
    written->found = parser.found;
    parser.found = (struct findings){0};
    parser_close(&parser);
    return good;
}

struct two_texts {
    struct exercise *exercise;
    const struct source *sources;
    bool with_term;
};

/* Is there an arrow but those of the bindings, or one after a name such as α? */
static bool has_type_arrow(const struct written *written, const struct term *term)
{
    term_vector subterms = {0};
    term_subterms(written->terms, &term, 1, &subterms);
    bool found = false;
    for (size_t i = 0; i < subterms.count; i++)
        found |= term_kind(subterms.at[i]) == SYMBOL_ARROW;
    vector_free(&subterms);
    const char *name = term_kind(term) == SYMBOL_EQUAL ? term->args[0]->symbol->name : "X";
    return found || !(name_is_capitalised(name, strlen(name)) ||
                      name_is_textbook_variable(name, strlen(name)));
}

/* Only finds out how the two are written. */
static bool survey_both(void *context, struct naming naming, struct pass *pass,
                        struct diagnostic *error)
{
    const struct two_texts *texts = context;
    struct terms *terms = texts->exercise->task->terms;
    struct written written = {terms, NULL, naming};
    bool good = true, has_arrow = false;
    size_t spelled = 0; /* the aggregates of the first, whose text is the one that is looked at */
    for (size_t i = 0; good && i < 2; i++) {
        written.source = &texts->sources[i];
        good = i && texts->with_term ? read_term(&texts->exercise->term, &written, error)
                                     : written_read(&written, 0, written.source->length, error);
        spelled = i ? spelled : written.found.aggregates.count;
        for (size_t k = 0; k < written.entries.count; k++)
            has_arrow |= has_type_arrow(&written, written.entries.at[k].term);
    }
    has_arrow |= good && texts->with_term && has_type_arrow(&written, texts->exercise->term);
    size_t arrow = symbol_builtin(terms, SYMBOL_ARROW, 2)->index;
    if (!has_arrow && arrow < written.found.first_use.count)
        written.found.first_use.at[arrow] = 0;
    written.found.aggregates.count = spelled;
    pass->found = written.found;
    vector_free(&written.entries);
    return good;
}

/* Nobody writes two substitutions in two orders, so one that shows its order decides for both. */
static bool either_puts_term_first(const struct written *model, const struct source sources[2])
{
    bool found = false;
    for (size_t i = 0; !found && i < 2; i++) {
        struct diagnostic ignored;
        struct written written = {model->terms, &sources[i], model->naming};
        found = written_read(&written, 0, sources[i].length, &ignored) &&
                written_puts_term_first(&written);
        written_free(&written);
    }
    return found;
}

/* Every aggregate but the list has axioms. */
static bool has_axioms(const struct terms *terms, const struct findings *found)
{
    for (size_t i = 0; i < found->first_use.count; i++)
        if (found->first_use.at[i] && !kind_is_free((enum symbol_kind)terms->symbols.at[i]->kind))
            return true;
    return false;
}

bool substitution_read(struct exercise *exercise, const struct library *library,
                       const struct source sources[2], bool with_term, struct reading reading,
                       struct diagnostic *error)
{
    struct task_options options = {0};
    for (const struct family *const *family = library->families; *family; family++)
        if ((*family)->for_substitutions)
            options.calculus = (*family)->for_substitutions;
    struct task *task = exercise->task = task_from_string(library, "", "a = a", &options, error);
    struct two_texts texts = {exercise, sources, with_term};
    struct findings found;
    if (task)
        exercise->syntax =
            reading_choose(&(struct reading_request){task->terms, library_syntax(library), sources,
                                                     reading, survey_both, &texts},
                           &found, error);
    if (!task || !exercise->syntax)
        return false;
    exercise->has_axioms = has_axioms(task->terms, &found);
    empty_spell_as(exercise->syntax, task->terms, sources, &found);
    notes_add_all(&task->problem.notes, &found.notes);
    findings_free(&found);
    struct written written = {task->terms, NULL, {exercise->syntax}};
    written.term_first = !with_term && either_puts_term_first(&written, sources);
    bool good = true;
    for (size_t i = 0; good && i < 2; i++) {
        written.source = &sources[i];
        good = i && with_term ? read_term(&exercise->term, &written, error)
                              : written_read(&written, 0, sources[i].length, error) &&
                                    take_bindings(&written, &task->problem.notes,
                                                  i ? &exercise->second : &exercise->first, error);
    }
    written_free(&written);
    return good;
}

const struct term *substitution_read_term(struct exercise *exercise, const struct source *source,
                                          struct diagnostic *error)
{
    struct written written = {exercise->task->terms, source, {exercise->syntax}};
    const struct term *term = NULL;
    bool good = read_term(&term, &written, error);
    written_free(&written);
    return good ? term : NULL;
}

bool substitution_read_bindings(struct exercise *exercise, const struct source *source,
                                binding_vector *bindings, struct diagnostic *error)
{
    struct written written = {exercise->task->terms, source, {exercise->syntax}};
    bool good = written_read(&written, 0, source->length, error) &&
                take_bindings(&written, &exercise->task->problem.notes, bindings, error);
    written_free(&written);
    return good;
}

const struct term *bindings_apply(struct terms *terms, const binding_vector *bindings,
                                  const struct term *term)
{
    struct term_map values = {0};
    bindings_to_map(bindings, &values);
    term = term_substitute(terms, term, &values);
    term_map_free(&values);
    return term;
}

const struct term *substitution_apply(struct exercise *exercise)
{
    struct terms *terms = exercise->task->terms;
    struct text *working = &exercise->working;
    term_vector variables = {0};
    term_variables(terms, &exercise->term, 1, &variables);
    text_say(working,
             variables.count ? "All variables of {1} are replaced at once:\n"
                             : "{1} has no variable.\n",
             exercise->term);
    for (size_t i = 0; i < variables.count; i++) {
        const struct term *value = bindings_apply(terms, &exercise->first, variables.at[i]);
        text_say(working,
                 value == variables.at[i] ? "  {1} stays\n"
                 : value == bindings_apply(terms, &exercise->first, value)
                     ? "  {1} becomes {2}\n"
                     : "  {1} becomes {2}, in which nothing is replaced again\n",
                 variables.at[i], value);
    }
    vector_free(&variables);
    return bindings_apply(terms, &exercise->first, exercise->term);
}

void substitution_compose(struct exercise *exercise, binding_vector *result)
{
    struct text *working = &exercise->working;
    struct term_map bound = {0};
    if (exercise->first.count)
        text_words(working, "The second is applied to the terms of the first:\n");
    for (size_t i = 0; i < exercise->first.count; i++) {
        struct binding binding = exercise->first.at[i];
        const struct term *value =
            bindings_apply(exercise->task->terms, &exercise->second, binding.value);
        text_say(working, value == binding.value ? "  {1}: {2} stays" : "  {1}: {2} becomes {3}",
                 binding.variable, binding.value, value);
        term_map_add(&bound, binding.variable);
        text_words(working, value == binding.variable ? ", so the binding is dropped\n" : "\n");
        if (value != binding.variable)
            vector_push(result, (struct binding){binding.variable, value});
    }
    if (exercise->second.count)
        text_words(working, "The second's own bindings are added where the first has none:\n");
    for (size_t i = 0; i < exercise->second.count; i++) {
        struct binding binding = exercise->second.at[i];
        bool is_new = !term_map_find(&bound, binding.variable);
        text_say(working,
                 !is_new ? "  {1}: {2} is dropped, for the first binds {1}\n"
                 : binding.value == binding.variable
                     ? "  {1}: {2} is dropped, for it changes nothing\n"
                     : "  {1}: {2} is added\n",
                 binding.variable, binding.value);
        if (is_new && binding.value != binding.variable)
            vector_push(result, binding);
    }
    term_map_free(&bound);
}

/* The images of some variables under both substitutions. */
struct images {
    term_vector variables;
    const struct term *of[2];
};

/* A variable _N that neither binds is a new one of some answer, and no part of the comparison. */
static void find_images(struct exercise *exercise, bool only_bound, struct images *images)
{
    struct terms *terms = exercise->task->terms;
    const binding_vector *both[] = {&exercise->first, &exercise->second};
    term_vector roots = {0}, all = {0};
    struct term_map bound = {0};
    for (size_t values = 0; values < 2; values++)
        for (size_t k = 0; k < 2; k++)
            for (size_t i = 0; i < both[k]->count; i++) {
                vector_push(&roots, values ? both[k]->at[i].value : both[k]->at[i].variable);
                term_map_add(&bound, both[k]->at[i].variable);
            }
    term_variables(terms, roots.at, roots.count, &all);
    for (size_t i = 0; i < all.count; i++)
        if (term_map_find(&bound, all.at[i]) || (!only_bound && !term_number_of(all.at[i])))
            vector_push(&images->variables, all.at[i]);
    for (size_t k = 0; k < 2; k++)
        images->of[k] = bindings_apply(
            terms, both[k], term_sequence(terms, images->variables.count, images->variables.at));
    vector_free(&roots);
    vector_free(&all);
    term_map_free(&bound);
}

/* Matches the images one by one, and says where that fails. */
static void explain_mismatch(struct text *working, const struct images *images, size_t general)
{
    struct matching known = {0};
    for (size_t i = 0; i < images->variables.count; i++) {
        const struct term *from = images->of[general]->args[i], *to = images->of[!general]->args[i];
        struct matching alone = {0};
        bool fits = matching_extend(&known, from, to),
             fits_alone = matching_extend(&alone, from, to);
        matching_free(&alone);
        if (fits)
            continue;
        text_say(working,
                 fits_alone ? ": for {1}, taking {2} to {3} conflicts with the variables before it"
                            : ": for {1}, nothing takes {2} to {3}",
                 images->variables.at[i], from, to);
        break;
    }
    matching_free(&known);
}

/* As two answers that bind the same stand-ins, for an image may hold the variables themselves. */
static enum instance match_images(struct exercise *exercise, const struct images *images,
                                  size_t general, binding_vector *by)
{
    struct answer answers[2] = {0};
    for (size_t i = 0; i < 2 * images->variables.count; i++) {
        const struct term *stand_in = form_stand_in(exercise->task->terms, i / 2);
        vector_push(&answers[i % 2].variables, stand_in);
        vector_push(&answers[i % 2].bindings,
                    (struct binding){stand_in, images->of[i % 2]->args[i / 2]});
    }
    enum instance verdict =
        answer_is_instance(exercise->task, &answers[!general], &answers[general], by);
    answer_free(&answers[0]);
    answer_free(&answers[1]);
    return verdict;
}

static enum generality generality_of(const enum instance verdicts[2])
{
    if (verdicts[0] > INSTANCE_YES || verdicts[1] > INSTANCE_YES)
        return GENERALITY_UNKNOWN;
    return (enum generality)((verdicts[0] == INSTANCE_YES) | (verdicts[1] == INSTANCE_YES) << 1);
}

/* Answers to one problem are compared on its variables only, which may well be the bound ones. */
static void note_other_reading(struct exercise *exercise, enum generality found)
{
    static const char *const words[] = {
        "neither would be more general", "the first would be more general",
        "the second would be more general", "they would be equally general"};
    struct images images = {0};
    find_images(exercise, true, &images);
    enum instance verdicts[] = {match_images(exercise, &images, 0, NULL),
                                match_images(exercise, &images, 1, NULL)};
    enum generality other = generality_of(verdicts);
    if (other != found && other != GENERALITY_UNKNOWN)
        notes_add(&exercise->task->problem.notes,
                  "They are compared on all their variables but _1, _2, and so on. On the bound "
                  "variables alone, %s.",
                  words[other]);
    vector_free(&images.variables);
}

static void show_images(struct text *working, const struct images *images)
{
    if (images->variables.count)
        text_words(working, "What each variable becomes:\n");
    for (size_t i = 0; i < images->variables.count; i++)
        text_say(working, "  {1}: {2} by the first, {3} by the second\n", images->variables.at[i],
                 images->of[0]->args[i], images->of[1]->args[i]);
}

enum generality substitution_compare(struct exercise *exercise, binding_vector *by)
{
    static const char *const names[] = {"first", "second"};
    struct text *working = &exercise->working;
    struct images images = {0};
    binding_vector matchers[2] = {0};
    enum instance verdicts[2];
    find_images(exercise, false, &images);
    show_images(working, &images);
    for (size_t k = 0; k < 2; k++) {
        verdicts[k] = match_images(exercise, &images, k, &matchers[k]);
        if (verdicts[k] == INSTANCE_YES)
            text_say_substitution(working, &matchers[k]);
        else
            text_words(working, verdicts[k] == INSTANCE_NO
                                    ? "No substitution"
                                    : "Within the limits, none was found that");
        text_words(working, " turns the %s into the %s", names[k], names[!k]);
        if (verdicts[k] == INSTANCE_NO && !exercise->has_axioms)
            explain_mismatch(working, &images, k);
        text_words(working, ".\n");
    }
    enum generality generality = generality_of(verdicts);
    note_other_reading(exercise, generality);
    *by = matchers[generality == GENERALITY_SECOND];
    vector_free(&matchers[generality != GENERALITY_SECOND]);
    vector_free(&images.variables);
    return generality;
}
