/* The files that `unistep export` writes. */
#include "export/export.h"
#include "web/bridge/bridge.h"

/* A document is of the whole search, in a run of its own, so the session gives nothing away. */
bool bridge_save(struct bridge *bridge)
{
    struct session *session = &bridge->session;
    struct export_request request = {.view = bridge_view(bridge),
                                     .format = bridge_field(bridge, "format"),
                                     .display = session->display,
                                     .limits = session_picture_limits(session)};
    if (!export_check(&request, &bridge->error))
        return false;
    struct trace *whole = NULL;
    if (export_is_document(&request)) {
        struct task *task = task_reopen(session->task, &session->task->options, &bridge->error);
        if (!task)
            return false;
        whole = trace_new(task);
        request.limits = (struct cut){.explores = true};
        request.display.detail = session->chosen_detail;
    }
    struct buffer bytes = {0};
    bool good = export_render(&bytes, whole ? whole : session->trace, &request, &bridge->error);
    data_string(&bridge->reply, "content", bytes.bytes);
    buffer_free(&bytes);
    trace_free(whole);
    return good;
}
