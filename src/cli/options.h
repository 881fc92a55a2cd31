/* The command line. One table declares each option; parsing and --help both read it. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/diagnostic.h"
#include "view/options.h"

typedef VECTOR(const char *) string_vector;

struct number_option {
    bool given;
    size_t value;
};

/* Its strings are those of argv. */
struct options {
    string_vector operands, calculi, tables, answers;
    const char *expression, *demo, *rules, *vars, *strategy, *output, *view, *format, *working;
    const char *outcome, *uses, *sheet, *key, *style, *only_vars, *occurs_check, *search;
    const char *roster, *problems, *feedback;
    const char *against;
    enum detail detail;
    struct number_option max_steps, max_answers, step, root, depth, max_nodes, seed, count, size;
    bool help, apart, ascii, json, quiet, each, minimal, witness, source, primitives, list, present;
    bool strict, lenient;
    bool asks_for_query; /* no option: the command can do without one */
    bool allows_term;    /* likewise: it can draw one term */
    bool frames, fragment, bare, hide_failed, fold, all_edges;
};

/* The options that go with a PROBLEM, as a list for `allowed` below. */
#define PROBLEM_OPTIONS                                                                          \
    "expression demo calculus rules style vars only-vars max-steps strategy apart occurs-check " \
    "ascii"

/* `allowed` holds long names, separated by spaces. Free the options also after a failure. */
bool options_parse(struct options *options, const char *command, const char *allowed, int argc,
                   char **argv, struct diagnostic *error);
/* The place of the first word that is no option and no option's value; or argc. */
int options_first_operand(int argc, char **argv);
void options_free(struct options *options);
/* A line of help for each allowed option. */
void options_describe(FILE *stream, const char *allowed);

#endif
