/* The stepper's `x`: what to export, and to which file. */
#include <string.h>

#include "base/memory.h"
#include "export/document.h"
#include "export/export.h"
#include "os/output.h"
#include "tui/session.h"

struct offer {
    const char *name, *summary, *ending, *advice;
    bool (*write)(void *context, const char *path, struct diagnostic *error);
    enum view view;
};

struct errand {
    struct session *session;
    const struct offer *offer;
};

/* A file has Unicode signs even where the terminal has not, unless it is plain text. */
static struct look look_for(const struct session *session, const char *path)
{
    const char *ending = strrchr(path, '.');
    bool plain = ending && strcmp(ending, ".txt") == 0;
    return (struct look){.notation = plain ? session->look.notation : NOTATION_UNICODE,
                         .as_written = session->look.as_written};
}

static bool write_view(void *context, const char *path, struct diagnostic *error)
{
    const struct errand *errand = context;
    const struct tree_list *tree = &errand->session->tree;
    struct export_request request = {.view = errand->offer->view,
                                     .path = path,
                                     .look = look_for(errand->session, path),
                                     .cut = {.hide_failed = tree->folds_failed,
                                             .fold = tree->folds_steps,
                                             .all_edges = errand->session->all_edges,
                                             .explores = errand->offer->view == VIEW_DERIVATION}};
    return export_trace(errand->session->trace, &request, error);
}

static bool write_trace(void *context, const char *path, struct diagnostic *error)
{
    return export_log(((const struct errand *)context)->session->trace, path, error);
}

static bool write_table(void *context, const char *path, struct diagnostic *error)
{
    const struct session *session = ((const struct errand *)context)->session;
    const struct table *table = session->trace->task->table;
    const char *ending = strrchr(path, '.');
    if (ending && strcmp(ending, ".rules") == 0)
        return output_write_file(path, table->text, strlen(table->text), error);
    struct document_request request = {.look = look_for(session, path)};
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

static const struct offer offers[] = {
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

static bool is_on_screen(const struct session *session, const struct offer *offer)
{
    if (session->zoomed && session->focus == PANE_TREE)
        return offer->write == write_view && offer->view == VIEW_TREE;
    if (session->view->is_table)
        return offer->write == write_table;
    return offer->write == write_view && offer->view == session->view->picture;
}

static void suggest_name(struct buffer *name, const struct trace *trace, const struct offer *offer)
{
    const char *source = trace->task->source.name, *slash = strrchr(source, '/');
    source = *source == '<' ? "problem" : slash ? slash + 1 : source;
    buffer_format(name, "%.*s-%s", (int)strcspn(source, "."), source, offer->name);
    if (offer->write == write_view && offer->view != VIEW_TREE && offer->view != VIEW_DERIVATION)
        buffer_format(name, "-%u", trace->at->number);
    buffer_format(name, ".%s", offer->ending);
}

static void ask_for_file(struct session *session, const struct offer *offer)
{
    struct buffer name = {0}, advice = {0};
    suggest_name(&name, session->trace, offer);
    if (offer->advice)
        buffer_format(&advice, "The ending chooses the format: %s.", offer->advice);
    dialog_save(&session->screen, "Export to", advice.bytes, name.bytes, offer->write,
                &(struct errand){session, offer});
    buffer_free(&name);
    buffer_free(&advice);
}

void export_view(void *context)
{
    struct session *session = context;
    struct menu menu = {.title = "Export"};
    for (size_t i = 0; i < COUNT_OF(offers); i++) {
        struct menu_item *item = menu_add(&menu);
        text_add(&item->name, STYLE_RULE, offers[i].name);
        text_add(&item->summary, STYLE_PLAIN, offers[i].summary);
        if (is_on_screen(session, &offers[i])) {
            text_add(&item->summary, STYLE_DIM, " (on screen)");
            menu.chosen = i;
        }
    }
    if (dialog_menu(&session->screen, &menu))
        ask_for_file(session, &offers[menu.chosen]);
    menu_free(&menu);
}
