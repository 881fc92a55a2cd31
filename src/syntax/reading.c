#include "syntax/reading.h"

#include "base/embedded.h"
#include "base/unicode.h"
#include "syntax/guess.h"

/* How one pass reads. */
struct choice {
    struct source style; /* with no text for none */
    bool style_is_guessed;
    const char *variables; /* kinds of name, in place of the style's; or NULL */
    bool has_types;        /* their names are constants */
};

struct chooser {
    const struct reading_request *request;
    struct diagnostic *error;
    const char *named_variables; /* by `--vars prolog` and the like; or NULL */
    bool asks_for_guess;
    struct buffer listed, only;
    size_t numbered;
    const struct syntax_extension *name_reader;

    /* Of the last pass. */
    struct choice choice;
    struct syntax *syntax;
    struct pass pass;
    bool good;
    bool is_surveyed;
    struct survey survey;
};

static const char styles_folder[] = "rules/styles/";

bool style_builtin_at(size_t place, struct source *source)
{
    for (const struct embedded_file *file = embedded_files; file->path; file++) {
        if (strncmp(file->path, styles_folder, strlen(styles_folder)) == 0 && place-- == 0) {
            *source = (struct source){(char *)file->path, (char *)file->text, file->length};
            return true;
        }
    }
    return false;
}

bool style_builtin(const char *name, struct source *source, struct diagnostic *error)
{
    struct buffer names = {0};
    bool found = false;
    for (size_t i = 0; !found && style_builtin_at(i, source); i++) {
        const char *own = source->name + strlen(styles_folder);
        int length = (int)strcspn(own, ".");
        found = strncmp(own, name, (size_t)length) == 0 && !name[length];
        buffer_format(&names, "%s%.*s", i ? ", " : "", length, own);
    }
    if (!found) {
        diagnose(error, NULL, 0, "there is no style `%.*s`",
                 (int)unicode_prefix(name, strlen(name), 60), name);
        diagnose_hint(error, "the built-in ones are %s", buffer_string(&names));
    }
    buffer_free(&names);
    return found;
}

static void pass_free(struct pass *pass)
{
    findings_free(&pass->found);
    buffer_free(&pass->style);
    buffer_free(&pass->vars);
    buffer_free(&pass->only_vars);
    *pass = (struct pass){0};
}

/* The kinds of variable that the table itself brings, or NULL. */
static const char *variables_of_table(const struct syntax *syntax)
{
    for (size_t i = 0; i < syntax->extensions.count; i++) {
        const struct syntax_extension *extension = syntax->extensions.at[i];
        if (extension->variables && syntax_has_kind(syntax, extension->needs))
            return extension->variables;
    }
    return NULL;
}

static void choose_variables(const struct chooser *chooser, struct syntax *syntax)
{
    const char *named = chooser->named_variables, *own = variables_of_table(syntax);
    const char *kinds = named ? named : own ? NULL : chooser->choice.variables;
    struct variable_rule *rule = &syntax->variables;
    if (chooser->only.bytes) {
        *rule =
            (struct variable_rule){.listed = arena_string(&syntax->memory, chooser->only.bytes)};
        return;
    }
    if (kinds) {
        *rule = (struct variable_rule){0};
        variable_rule_add(rule, kinds);
    }
    if (own)
        variable_rule_add(rule, named ? "capitalised" : own);
    if (chooser->listed.length)
        rule->listed = arena_string(&syntax->memory, chooser->listed.bytes);
    rule->excepted = chooser->choice.has_types && !named ? syntax->names[NAMES_TYPES] : NULL;
    rule->is_guessed = !named && !rule->listed && (!syntax->style || chooser->asks_for_guess);
}

/* A style that nobody asked for says how terms are written, and no more. */
static struct syntax *make_syntax(const struct chooser *chooser)
{
    const struct syntax *base = chooser->request->base;
    const struct choice *choice = &chooser->choice;
    struct syntax *syntax = syntax_copy(base);
    syntax->is_version_1 = chooser->request->reading.is_version_1;
    syntax->name_reader = chooser->name_reader;
    if (choice->style.text && !syntax_declare_style(syntax, &choice->style, chooser->error)) {
        syntax_free(syntax);
        return NULL;
    }
    if (!choice->style.text || choice->style_is_guessed) {
        syntax->style = NULL;
        memcpy(syntax->equation, base->equation, sizeof base->equation);
        memcpy(syntax->substitution, base->substitution, sizeof base->substitution);
    }
    choose_variables(chooser, syntax);
    return syntax;
}

static bool read_as(struct chooser *chooser, struct choice choice)
{
    const struct reading_request *request = chooser->request;
    pass_free(&chooser->pass);
    syntax_free(chooser->syntax);
    chooser->choice = choice;
    chooser->is_surveyed = false;
    request->terms->syntax = chooser->syntax = make_syntax(chooser);
    chooser->good =
        chooser->syntax &&
        request->read(request->context, (struct naming){chooser->syntax, chooser->numbered},
                      &chooser->pass, chooser->error);
    const struct findings *found = &chooser->pass.found;
    if (found->anonymous && found->highest_numbered > chooser->numbered) {
        chooser->numbered = found->highest_numbered;
        return read_as(chooser, choice);
    }
    return chooser->good;
}

/* The option's convention wins over the directive's; their lists of names add up. */
static void take_vars(struct chooser *chooser, const char *vars)
{
    if (strcmp(vars, "guess") == 0)
        chooser->asks_for_guess = true;
    else if (strcmp(vars, "prolog") != 0 && strcmp(vars, "textbook") != 0)
        buffer_format(&chooser->listed, "%s%s", vars, vars[0] ? "," : "");
    else if (!chooser->named_variables)
        chooser->named_variables = vars[0] == 'p' ? "capitalised" : "u-z";
}

static bool follow_directives(struct chooser *chooser)
{
    const struct reading *reading = &chooser->request->reading;
    const struct pass *pass = &chooser->pass;
    struct choice choice = chooser->choice;
    bool has_style = pass->style.length && (!reading->style || reading->style_is_default);
    if (has_style) {
        struct diagnostic unplaced;
        if (!style_builtin(pass->style.bytes, &choice.style, &unplaced)) {
            diagnose(chooser->error, chooser->request->source, pass->style_offset, "%s",
                     unplaced.message);
            return diagnose_hint(chooser->error, "%s; give a file with --style", unplaced.hint);
        }
        choice = (struct choice){choice.style};
    }
    take_vars(chooser, buffer_string(&pass->vars));
    if (pass->only_vars.length && !reading->only_vars)
        buffer_add(&chooser->only, pass->only_vars.bytes);
    if (has_style || pass->vars.length || pass->only_vars.length)
        read_as(chooser, choice);
    return true;
}

static struct survey survey(struct chooser *chooser)
{
    if (!chooser->is_surveyed)
        chooser->survey = survey_of(chooser->request->terms, chooser->syntax, &chooser->pass.found);
    chooser->is_surveyed = true;
    return chooser->survey;
}

static struct choice guessed_style(const char *name, const char *variables)
{
    struct diagnostic none;
    struct choice choice = {.style_is_guessed = true, .variables = variables, .has_types = true};
    style_builtin(name, &choice.style, &none);
    return choice;
}

/* A text that cannot be read may be about types. Of the errors, the one that is furthest on in a
 * likely reading is the best. */
static void try_type_notations(struct chooser *chooser)
{
    static const char *const trials[][2] = {{"ml", "quoted α-ω numbered short-capitals"},
                                            {"haskell", "a-z α-ω"}};
    struct choice best = chooser->choice;
    size_t furthest = chooser->error->offset;
    for (size_t i = 0; i < 2; i++) {
        read_as(chooser, guessed_style(trials[i][0], trials[i][1]));
        struct survey found = survey(chooser);
        bool is_prefix = !found.quoted && (found.applied_capital || found.applied_letter);
        if (!survey_is_about_types(&found) || chooser->pass.is_program || (i == 0 && is_prefix))
            continue;
        if (chooser->good)
            return;
        if (found.quoted || chooser->error->offset > furthest) {
            best = chooser->choice;
            furthest = chooser->error->offset;
        }
    }
    read_as(chooser, best);
}

static void guess(struct chooser *chooser)
{
    struct survey found = survey(chooser);
    struct choice before = chooser->choice, choice = before;
    bool is_version_1 = chooser->request->reading.is_version_1;
    bool is_program = chooser->pass.is_program;
    bool may_apply = chooser->pass.found.has_spaced_call && (found.applied_capital || found.word) &&
                     !choice.style.text;
    found.applies |= may_apply && found.type_name;
    choice.has_types = survey_is_about_types(&found) && !is_program && !is_version_1;
    is_program |= chooser->pass.has_query;
    if (choice.has_types && chooser->listed.length)
        found.letter = false;
    if (choice.has_types)
        choice.variables = guess_type_variables(&found);
    else
        choice.variables = chooser->listed.length
                               ? "capitalised"
                               : guess_variables(&found, is_program, is_version_1);
    if (choice.has_types && may_apply &&
        read_as(chooser, guessed_style("haskell", choice.variables)))
        return;
    if (choice.has_types && !choice.style.text &&
        read_as(chooser, guessed_style("types", choice.variables)))
        return;
    bool is_same = !choice.has_types && !before.style.text &&
                   (strcmp(choice.variables, "capitalised") == 0 || chooser->named_variables ||
                    chooser->only.bytes || variables_of_table(chooser->syntax));
    /* In 'a t, the letter cannot be a variable after all. */
    if (!is_same && !read_as(chooser, choice) && before.style.text)
        read_as(chooser, before);
}

static void note_type_variables(struct findings *found)
{
    struct buffer names = {0};
    for (size_t i = 0; i < found->variables.count && names.length < 100; i++)
        buffer_format(&names, "%s%s", i ? ", " : "", found->variables.at[i]->symbol->name);
    notes_add(&found->notes,
              "This is read as a problem about types, with %s%s; --only-vars or --style reads it "
              "otherwise.",
              found->variables.count > 1 ? "the variables "
              : names.length             ? "the variable "
                                         : "no variable",
              buffer_string(&names));
    buffer_free(&names);
}

static void explain_guess(struct chooser *chooser)
{
    struct survey found = survey(chooser);
    const struct variable_rule *rule = &chooser->syntax->variables;
    note_vector *notes = &chooser->pass.found.notes;
    bool differs_from_prolog = found.capitalised_type_name || (!rule->capitalised && found.word) ||
                               (found.letter && !found.short_capital && !found.quoted);
    if (chooser->choice.has_types && differs_from_prolog)
        note_type_variables(&chooser->pass.found);
    if (chooser->choice.has_types || !found.late_letter)
        return;
    if (variables_of_table(chooser->syntax))
        notes_add(notes, "The names u to z are read as element variables; "
                         "--vars prolog makes them constants.");
    else if (!rule->capitalised)
        notes_add(notes, "The names u to z are read as the only variables, as in "
                         "textbooks; --vars prolog reads capitalised names instead.");
    else
        notes_add(notes, "The names u to z are read as constants, because the problem "
                         "has Prolog's variables; change that with --vars textbook "
                         "or --vars x,y.");
}

static void find_name_reader(struct chooser *chooser, note_vector *doubts)
{
    const struct syntax *base = chooser->request->base;
    for (size_t i = 0; !chooser->request->reading.is_version_1 && i < base->extensions.count; i++) {
        const struct syntax_extension *extension = base->extensions.at[i];
        if (extension->claims_names &&
            extension->claims_names(base, chooser->request->source,
                                    syntax_has_kind(base, extension->needs), doubts))
            chooser->name_reader = extension;
    }
}

/* Does a line start as the pattern does? A * in it stands for any text. */
static bool line_matches(const char *line, const char *pattern)
{
    size_t start = strcspn(pattern, "*"), length = strcspn(line, "\n");
    if (strncmp(line, pattern, start) != 0 ||
        (is_ascii_name(pattern[start - 1]) && is_ascii_name(line[start])))
        return false;
    const char *rest = pattern + start + (pattern[start] != 0);
    for (size_t at = start; pattern[start] && at < length; at++)
        if (strncmp(line + at, rest, strlen(rest)) == 0)
            return true;
    return !pattern[start];
}

static void name_foreign_text(const struct chooser *chooser)
{
    const struct source *source = chooser->request->source;
    const struct syntax *syntax = chooser->syntax;
    size_t at = chooser->error->offset < source->length ? chooser->error->offset : source->length;
    while (at && source->text[at - 1] != '\n')
        at--;
    at += strspn(source->text + at, " \t");
    for (size_t i = 0; i < syntax->signs.count; i++) {
        const struct sign *sign = syntax->signs.at[i];
        for (const char *const *start = sign->spellings; sign->role == SIGN_FOREIGN && *start;
             start++) {
            if (**start == '*' || !line_matches(source->text + at, *start))
                continue;
            diagnose(chooser->error, source, at, "this is %s, which unistep does not read",
                     sign->noun ? sign->noun : "another language");
            diagnose_hint(chooser->error, "%s", sign->note ? sign->note : "");
        }
    }
}

static bool read_in_best_way(struct chooser *chooser)
{
    const struct reading *reading = &chooser->request->reading;
    read_as(chooser, (struct choice){reading->style ? *reading->style : (struct source){0}});
    if (!chooser->syntax || !follow_directives(chooser))
        return false;
    if (!chooser->good && !chooser->syntax->style && !reading->is_version_1) {
        try_type_notations(chooser);
        if (chooser->choice.style.text && !follow_directives(chooser))
            return false;
    }
    if (chooser->good && (!chooser->syntax->style || chooser->asks_for_guess))
        guess(chooser);
    if (chooser->good && chooser->pass.found.needs_second_pass)
        read_as(chooser, chooser->choice);
    if (chooser->good && chooser->syntax->variables.is_guessed)
        explain_guess(chooser);
    if (!chooser->good)
        name_foreign_text(chooser);
    return chooser->good;
}

struct syntax *reading_choose(const struct reading_request *request, struct findings *found,
                              struct diagnostic *error)
{
    struct chooser chooser = {request, error};
    note_vector doubts = {0};
    if (request->reading.vars)
        take_vars(&chooser, request->reading.vars);
    if (request->reading.only_vars)
        buffer_format(&chooser.only, "%s,", request->reading.only_vars);
    find_name_reader(&chooser, &doubts);
    if (read_in_best_way(&chooser)) {
        *found = chooser.pass.found;
        chooser.pass.found = (struct findings){0};
        notes_add_all(&found->notes, &doubts);
    } else {
        syntax_free(chooser.syntax);
        request->terms->syntax = chooser.syntax = NULL;
    }
    pass_free(&chooser.pass);
    buffer_free(&chooser.listed);
    buffer_free(&chooser.only);
    notes_free(&doubts);
    return chooser.syntax;
}
