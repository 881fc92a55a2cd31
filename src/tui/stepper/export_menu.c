/* The stepper's `x`: what to export, and to which file. */
#include <string.h>

#include "app/navigate.h"
#include "base/memory.h"
#include "export/document.h"
#include "export/export.h"
#include "os/output.h"
#include "tui/stepper/state.h"

/* Beside those of enum view. */
enum { EXPORT_RULES = VIEW_SLD + 1, EXPORT_TRACE };

struct export_kind {
    const char *name, *summary, *ending, *advice;
    int what;
};

struct export_job {
    const struct session *session;
    int what;
};

static bool write_table(const struct table *table, struct view_options display, const char *path,
                        struct diagnostic *error)
{
    const char *ending = strrchr(path, '.');
    struct document_request request = {.display = display};
    struct buffer sheet = {0};
    if (ending && strcmp(ending, ".rules") == 0)
        buffer_add(&sheet, table->text);
    else if (ending && document_rules_format(ending + 1, &request.format))
        document_rules(&sheet, table, &request);
    else
        return diagnose(error, NULL, 0, "a rule table is written as .txt, .md, .tex or .rules");
    bool good = output_write_file(path, &sheet, error);
    buffer_free(&sheet);
    return good;
}

/* A file has Unicode signs even where the terminal has not, unless it is plain text. */
static bool write_view(const struct export_job *job, const char *path, struct diagnostic *error)
{
    const struct session *session = job->session;
    const char *ending = strrchr(path, '.');
    bool plain = ending && strcmp(ending, ".txt") == 0;
    struct view_options display = {.notation = plain ? session->display.notation : NOTATION_UNICODE,
                                   .as_written = session->display.as_written};
    if (job->what == EXPORT_TRACE)
        return export_log(session->trace, path, error);
    if (job->what == EXPORT_RULES)
        return write_table(session->task->table, display, path, error);
    struct export_request request = {(enum view)job->what, path, .display = display,
                                     .limits = session_picture_limits(session)};
    request.limits.explores = request.view == VIEW_DERIVATION;
    return export_trace(session->trace, &request, error);
}

static bool is_escape_pressed(void)
{
    screen_paint_hints((const char *[]){"Esc", "stops the export", NULL});
    terminal_show_frame();
    return terminal_wants_stop();
}

static bool write_export(void *context, const char *path, struct diagnostic *error)
{
    const struct export_job *job = context;
    struct stop_watch watch;
    stop_watch_begin(&watch, job->session->trace, is_escape_pressed);
    bool good = write_view(job, path, error);
    stop_watch_end(&watch);
    return good;
}

#define PICTURES ".svg, .pdf, .png or .dot"

static const struct export_kind kinds[] = {
    {"derivation", "the states and the rules between them", "txt",
     ".txt, .md, .tex, .html, " PICTURES, VIEW_DERIVATION},
    {"tree", "the search tree as far as it is explored", "svg", ".tex, " PICTURES, VIEW_TREE},
    {"dag", "the terms of this state", "svg", PICTURES, VIEW_DAG},
    {"deps", "the dependencies of this state", "svg", PICTURES, VIEW_DEPS},
    {"proof", "the steps that a failure rests on", "svg", PICTURES, VIEW_PROOF},
    {"sld", "the SLD tree of a program, up to this step", "svg", ".tex, .beamer, " PICTURES,
     VIEW_SLD},
    {"rules", "the rule table", "txt", ".txt, .md, .tex, or .rules for --rules", EXPORT_RULES},
    {"trace", "the steps so far, to open or verify later", "jsonl", NULL, EXPORT_TRACE},
};

static void suggest_name(struct buffer *name, const struct session *session,
                         const struct export_kind *kind)
{
    const char *source = session->task->source.name, *slash = strrchr(source, '/');
    source = *source == '<' ? "problem" : slash ? slash + 1 : source;
    buffer_format(name, "%.*s-%s", (int)strcspn(source, "."), source, kind->name);
    if (kind->what == VIEW_DAG || kind->what == VIEW_DEPS || kind->what == VIEW_PROOF)
        buffer_format(name, "-%u", session_cursor(session)->number);
    buffer_format(name, ".%s", kind->ending);
}

static void ask_for_file(struct stepper *stepper, const struct export_kind *kind)
{
    struct buffer name = {0}, advice = {0};
    suggest_name(&name, &stepper->session, kind);
    if (kind->advice)
        buffer_format(&advice, "The ending chooses the format: %s.", kind->advice);
    dialog_save(&stepper->screen, "Export to", advice.bytes, name.bytes, write_export,
                &(struct export_job){&stepper->session, kind->what});
    buffer_free(&name);
    buffer_free(&advice);
}

void export_view(void *context)
{
    struct stepper *stepper = context;
    struct menu menu = {.title = "Export"};
    int on_screen = stepper->zoomed && stepper->focus == PANE_TREE ? VIEW_TREE
                    : stepper->view->is_table                      ? EXPORT_RULES
                                                                   : (int)stepper->view->picture;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct menu_item *item = menu_add(&menu, kinds[i].name, kinds[i].summary, NULL);
        if (kinds[i].what == on_screen) {
            text_add(&item->summary, FACE_DIM, " (on screen)");
            menu.chosen = i;
        }
    }
    if (dialog_menu(&stepper->screen, &menu))
        ask_for_file(stepper, &kinds[menu.chosen]);
    menu_free(&menu);
}
