/* `export` writes a picture or a document. */
#include <string.h>
#include <unistd.h>

#include "base/unicode.h"
#include "cli/input.h"
#include "export/export.h"
#include "os/output.h"
#include "view/budget.h"
#include "view/drawings/term.h"

enum { STEPS_OF_THE_FIRST_BRANCH = 100000 };

static bool read_view(const char *name, enum view *view, struct diagnostic *error)
{
    const char *meant = NULL;
    for (size_t i = 0; view_names[i]; i++) {
        *view = (enum view)i;
        if (strcmp(name, view_names[i]) == 0)
            return true;
        meant = spelled_alike(name, view_names[i]) ? view_names[i] : meant;
    }
    diagnose(error, NULL, 0, "there is no view `%.40s`", name);
    return meant ? diagnose_hint(error, "did you mean `%s`?", meant)
                 : diagnose_hint(error, "the views are dag, deps, tree, proof, derivation and sld");
}

/* The first of the options that only the search tree has, or NULL. */
static const char *tree_option(const struct options *options)
{
    return options->root.given    ? "root"
           : options->depth.given ? "depth"
           : options->hide_failed ? "hide-failed"
                                  : NULL;
}

static bool has_format(const struct export_request *request, const char *name)
{
    const char *format = export_format(request);
    return format && strcmp(format, name) == 0;
}

static bool read_request(const struct options *options, struct export_request *request,
                         struct diagnostic *error)
{
    bool to_file = !is_standard_output(options->output);
    *request = (struct export_request){.view = tree_option(options) ? VIEW_TREE
                                               : options->minimal   ? VIEW_DAG
                                                                    : VIEW_DERIVATION,
                                       .path = options->output,
                                       .format = options->format,
                                       .frames = options->frames,
                                       .fragment = options->fragment,
                                       .only_branch = options->step.given,
                                       .limits = {.depth = options->depth.value,
                                                  .max_nodes = options->max_nodes.value,
                                                  .hide_failed = options->hide_failed,
                                                  .fold = options->fold,
                                                  .all_edges = options->all_edges,
                                                  .minimal = options->minimal,
                                                  .bare = options->bare,
                                                  .explores = true}};
    if ((options->view && !read_view(options->view, &request->view, error)) ||
        !export_check(request, error))
        return false;
    request->display.detail = options->detail;
    /* What a file holds does not depend on the locale. */
    request->display.notation = !to_file && has_format(request, "txt") ? input_notation(options)
                                : options->ascii                       ? NOTATION_ASCII
                                                                       : NOTATION_UNICODE;
    if (request->view == VIEW_SLD && (options->root.given || options->hide_failed))
        return diagnose(error, NULL, 0, "--%s is for --view tree, not for `sld`",
                        options->root.given ? "root" : "hide-failed");
    if (request->view != VIEW_TREE && request->view != VIEW_SLD && tree_option(options))
        return diagnose(error, NULL, 0, "--%s is for --view tree, not for `%s`",
                        tree_option(options), view_names[request->view]);
    if (options->minimal && (request->view != VIEW_DAG || options->frames))
        return diagnose(error, NULL, 0, "--minimal is for one picture of --view dag");
    if (options->depth.given && !options->depth.value)
        return diagnose(error, NULL, 0, "--depth must be at least 1");
    if (options->max_nodes.given && !options->max_nodes.value)
        return diagnose(error, NULL, 0, "--max-nodes must be at least 1");
    if (!to_file && isatty(STDOUT_FILENO) &&
        (has_format(request, "png") || has_format(request, "pdf"))) {
        diagnose(error, NULL, 0, "a terminal cannot show %s", export_format(request));
        return diagnose_hint(error, "name a file with -o");
    }
    return true;
}

static struct node *go_to_step(struct trace *trace, size_t number, struct diagnostic *error)
{
    struct node *node = trace_goto_step(trace, number);
    if (!node)
        diagnose(error, NULL, 0, "there is no step %zu: the run %s after step %zu", number,
                 trace_limit(trace) ? "stops at its limit" : "ends", trace_step_count(trace));
    return node;
}

/* The tree and the documents show the whole search; they need no step. */
static bool place_cursor(const struct options *options, struct trace *trace,
                         struct export_request *request, struct diagnostic *error)
{
    if (trace_task(trace)->problem.lone_term)
        return !(options->root.given || options->step.given || options->frames) ||
               diagnose(error, NULL, 0, "one term has no steps, for --step, --root or --frames");
    if (options->root.given) {
        request->limits.root = go_to_step(trace, options->root.value, error);
        if (!request->limits.root)
            return false;
    }
    if (options->step.given)
        return go_to_step(trace, options->step.value, error) != NULL;
    trace_goto(trace, trace_root(trace));
    if (request->view == VIEW_TREE || request->view == VIEW_SLD || export_is_document(request))
        return true;
    struct budget budget = budget_of(trace, STEPS_OF_THE_FIRST_BRANCH);
    bool ends = budget_follow_first(&budget, trace);
    struct node *end = trace_cursor(trace);
    if ((request->view == VIEW_DAG || request->view == VIEW_DEPS) && !request->frames &&
        !options->minimal)
        trace_goto(trace,
                   picture_telling_step(request->view, trace, &request->display, &request->limits));
    if (trace_cursor(trace) != end)
        notes_add(&trace_task(trace)->problem.notes,
                  "Step %u is shown, as its graph has more than the last; --step N picks another.",
                  trace_cursor(trace)->number);
    else if (!ends)
        notes_add(&trace_task(trace)->problem.notes,
                  "The first branch goes on after step %u, which is shown; --step N picks another.",
                  end->number);
    return true;
}

static void print_notes(const note_vector *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        fprintf(stderr, "note: %s\n", notes->at[i]);
}

static bool check_minimal(struct trace *trace, struct diagnostic *error)
{
    if (trace_task(trace)->problem.lone_term || has_minimal_graph(trace))
        return true;
    if (trace_cursor(trace)->outcome == OUTCOME_ANSWER)
        return diagnose(error, NULL, 0,
                        "--minimal draws trees of free symbols, and this answer has more");
    diagnose(error, NULL, 0, "--minimal draws an answer, and step %u is none",
             trace_cursor(trace)->number);
    const char *infinite = table_setting(trace_table(trace), "infinite");
    return infinite && diagnose_hint(error, "for infinite trees, add --calculus %s", infinite);
}

enum exit_status command_export(const struct options *given, struct diagnostic *error)
{
    struct options own = *given;
    const struct options *options = &own;
    own.allows_term = own.view ? strcmp(own.view, "tree") == 0 || strcmp(own.view, "dag") == 0
                               : own.minimal || own.depth.given;
    struct export_request request;
    struct trace *trace =
        read_request(options, &request, error) ? input_trace(options, error) : NULL;
    note_vector left_out = {0};
    request.notes = &left_out;
    bool good = trace && place_cursor(options, trace, &request, error) &&
                (!options->minimal || check_minimal(trace, error)) &&
                export_trace(trace, &request, error);
    if (good) {
        print_notes(&trace_task(trace)->problem.notes);
        print_notes(&left_out);
    }
    notes_free(&left_out);
    trace_free(trace);
    return good ? EXIT_YES : EXIT_BAD_INPUT;
}
