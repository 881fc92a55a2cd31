/* The stepper's `x`: what to export, and to which file. */
#include <string.h>

#include "base/memory.h"
#include "export/document.h"
#include "export/export.h"
#include "os/output.h"
#include "tui/stepper/state.h"

struct export_kind {
    const char *name, *summary, *ending, *advice;
    bool (*write)(void *context, const char *path, struct diagnostic *error);
    enum view view;
};

struct export_job {
    struct stepper *stepper;
    const struct export_kind *kind;
};

/* A file has Unicode signs even where the terminal has not, unless it is plain text. */
static struct view_options look_for(const struct stepper *stepper, const char *path)
{
    const char *ending = strrchr(path, '.');
    bool plain = ending && strcmp(ending, ".txt") == 0;
    return (struct view_options){.notation =
                                     plain ? stepper->session.display.notation : NOTATION_UNICODE,
                                 .as_written = stepper->session.display.as_written};
}

static bool write_view(void *context, const char *path, struct diagnostic *error)
{
    const struct export_job *job = context;
    struct export_request request = {.view = job->kind->view,
                                     .path = path,
                                     .display = look_for(job->stepper, path),
                                     .cut = session_cut(&job->stepper->session)};
    request.cut.explores = request.view == VIEW_DERIVATION;
    return export_trace(job->stepper->session.trace, &request, error);
}

static bool write_trace(void *context, const char *path, struct diagnostic *error)
{
    return export_log(((const struct export_job *)context)->stepper->session.trace, path, error);
}

static bool write_table(void *context, const char *path, struct diagnostic *error)
{
    const struct stepper *stepper = ((const struct export_job *)context)->stepper;
    const struct table *table = stepper->session.task->table;
    const char *ending = strrchr(path, '.');
    if (ending && strcmp(ending, ".rules") == 0)
        return output_write_file(path, table->text, strlen(table->text), error);
    struct document_request request = {.display = look_for(stepper, path)};
    while (ending && request.format <= DOCUMENT_TEX &&
           strcmp(ending + 1, document_format_names[request.format]) != 0)
        request.format++;
    if (!ending || request.format > DOCUMENT_TEX)
        return diagnose(error, NULL, 0, "a rule table is written as .txt, .md, .tex or .rules");
    struct buffer sheet = {0};
    document_rules(&sheet, table, &request);
    bool good = output_write_file(path, buffer_string(&sheet), sheet.length, error);
    buffer_free(&sheet);
    return good;
}

#define PICTURES ".svg, .pdf, .png or .dot"

static const struct export_kind kinds[] = {
    {"derivation", "the states and the rules between them", "txt",
     ".txt, .md, .tex, .html, " PICTURES, write_view, VIEW_DERIVATION},
    {"tree", "the search tree as far as it is explored", "svg", ".tex, " PICTURES, write_view,
     VIEW_TREE},
    {"dag", "the terms of this state", "svg", PICTURES, write_view, VIEW_DAG},
    {"deps", "the dependencies of this state", "svg", PICTURES, write_view, VIEW_DEPS},
    {"proof", "the steps that a failure rests on", "svg", PICTURES, write_view, VIEW_PROOF},
    {"rules", "the rule table", "txt", ".txt, .md, .tex, or .rules for --rules", write_table},
    {"trace", "the steps so far, to open or verify later", "jsonl", NULL, write_trace},
};

static bool is_on_screen(const struct stepper *stepper, const struct export_kind *kind)
{
    if (stepper->zoomed && stepper->focus == PANE_TREE)
        return kind->write == write_view && kind->view == VIEW_TREE;
    if (stepper->view->is_table)
        return kind->write == write_table;
    return kind->write == write_view && kind->view == stepper->view->picture;
}

static void suggest_name(struct buffer *name, const struct session *session,
                         const struct export_kind *kind)
{
    const char *source = session->task->source.name, *slash = strrchr(source, '/');
    source = *source == '<' ? "problem" : slash ? slash + 1 : source;
    buffer_format(name, "%.*s-%s", (int)strcspn(source, "."), source, kind->name);
    if (kind->write == write_view && kind->view != VIEW_TREE && kind->view != VIEW_DERIVATION)
        buffer_format(name, "-%u", session_cursor(session)->number);
    buffer_format(name, ".%s", kind->ending);
}

static void ask_for_file(struct stepper *stepper, const struct export_kind *kind)
{
    struct buffer name = {0}, advice = {0};
    suggest_name(&name, &stepper->session, kind);
    if (kind->advice)
        buffer_format(&advice, "The ending chooses the format: %s.", kind->advice);
    dialog_save(&stepper->screen, "Export to", advice.bytes, name.bytes, kind->write,
                &(struct export_job){stepper, kind});
    buffer_free(&name);
    buffer_free(&advice);
}

void export_view(void *context)
{
    struct stepper *stepper = context;
    struct menu menu = {.title = "Export"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct menu_item *item = menu_add(&menu);
        text_add(&item->name, FACE_RULE, kinds[i].name);
        text_add(&item->summary, FACE_PLAIN, kinds[i].summary);
        if (is_on_screen(stepper, &kinds[i])) {
            text_add(&item->summary, FACE_DIM, " (on screen)");
            menu.chosen = i;
        }
    }
    if (dialog_menu(&stepper->screen, &menu))
        ask_for_file(stepper, &kinds[menu.chosen]);
    menu_free(&menu);
}
