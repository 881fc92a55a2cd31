/* The HTML player: the page's own view, fed with a recording. The same steps follow as a plain
 * document, for printing and for a browser that runs no scripts. */
#include "base/embedded.h"
#include "base/memory.h"
#include "export/data/data.h"
#include "export/page/page.h"
#include "view/describe.h"

/* The document of a longer run is a chain, whatever the detail. */
enum { STEPS_WRITTEN_IN_FULL = 200, CHAIN_ROWS = 12 };

/* A page on a disk cannot import modules, so they are joined into one script. */
static void add_module(struct buffer *out, const char *path)
{
    for (const char *line = embedded_find(path)->text; *line;) {
        size_t length = strcspn(line, "\n");
        size_t start = strncmp(line, "export ", strlen("export ")) == 0 ? strlen("export ") : 0;
        if (strncmp(line, "import ", strlen("import ")) != 0) {
            buffer_add_text(out, line + start, length - start);
            buffer_add_char(out, '\n');
        }
        line += length + (line[length] == '\n');
    }
}

static void add_scripts(struct buffer *out, const struct buffer *recording)
{
    static const char *const modules[] = {
        "src/export/view/elements.js", "src/export/view/scene.js",
        "src/export/view/tree.js",     "src/export/view/picture.js",
        "src/export/view/viewer.js",   "src/export/player/recording.js",
        "src/export/player/player.js"};
    buffer_format(out, "<script type=\"text/plain\" id=\"recording\" data-bytes=\"%zu\">",
                  recording->length);
    data_pack(out, recording);
    buffer_add(out, "</script>\n<script>\n\"use strict\";\n(() => {\n");
    for (size_t i = 0; i < COUNT_OF(modules); i++)
        add_module(out, modules[i]);
    buffer_add(out, "})();\n</script>\n");
}

static void write_document(struct page *page, struct trace *trace, const struct excerpt *excerpt,
                           chain_vector *chain)
{
    const node_vector *nodes = &excerpt->in_order;
    if (page->display.detail == DETAIL_CHAIN || nodes->count > STEPS_WRITTEN_IN_FULL + 1) {
        page_add_reading(&page->line, page, trace_task(trace));
        page_end_line(page);
        steps_write_program(page, trace_task(trace));
        page_write_lines(page, LINES_CHAIN, chain);
    } else {
        for (size_t i = 0; i < nodes->count; i++) {
            trace_goto(trace, nodes->at[i]);
            buffer_format(page->out, "<section id=\"step-%u\">\n", nodes->at[i]->number);
            steps_write_step(page, trace);
            buffer_add(page->out, "</section>\n");
        }
    }
    if (!page->request->end)
        describe_verdict(&page->line, trace);
    page_end_line(page);
    text_append(&page->line, FACE_DIM, &excerpt->ending);
    page_end_line(page);
    steps_write_notes(page, trace);
}

bool player_write(struct page *page, struct trace *trace, struct diagnostic *error)
{
    const struct document_request *request = page->request;
    struct excerpt excerpt;
    excerpt_choose(&excerpt, page, trace);
    if (request->notes && excerpt.ending.bytes.length)
        notes_add(request->notes, "%s --max-nodes N makes room for N steps.",
                  text_string(&excerpt.ending));
    if (request->end)
        text_words(&excerpt.ending, "%sThis page has only the way to step %u.",
                   excerpt.ending.bytes.length ? " " : "", request->end->number);

    struct view_options brief = page->display;
    brief.detail = DETAIL_CHAIN;
    brief.max_rows = CHAIN_ROWS;
    chain_vector chain = {0};
    chain_build(&chain, trace, &brief, &excerpt.in_tree);
    struct buffer recording = {0};
    size_t undrawn;
    bool good =
        recording_write(&recording, trace, &page->display, &excerpt, &chain, &undrawn, error);
    if (good) {
        add_scripts(page->out, &recording);
        write_document(page, trace, &excerpt, &chain);
    }
    if (request->notes && undrawn)
        notes_add(request->notes, "To stay small, the page has no picture of %s.",
                  count_words(undrawn, "step").words);
    buffer_free(&recording);
    chain_free(&chain);
    excerpt_free(&excerpt);
    return good;
}
