#include "web/bridge/bridge.h"

#include "base/memory.h"

static const struct {
    const char *name;
    bridge_command *run;
    bool needs_problem;
} commands[] = {
    {"catalogue", bridge_catalogue},   {"open", bridge_open},     {"table", bridge_table, true},
    {"show", bridge_show, true},       {"act", bridge_act, true}, {"go", bridge_go, true},
    {"picture", bridge_picture, true},
};

const char *bridge_field(const struct bridge *bridge, const char *name)
{
    for (const char *at = bridge->request; *at;) {
        const char *value = at + strlen(at) + 1;
        if (strcmp(at, name) == 0)
            return *value ? value : NULL;
        at = value + strlen(value) + 1;
    }
    return NULL;
}

size_t bridge_number(const struct bridge *bridge, const char *name)
{
    const char *digits = bridge_field(bridge, name);
    return digits ? strtoul(digits, NULL, 10) : 0;
}

/* A worker hears nothing while it runs, so a long run pauses now and then. */
static bool wants_pause(void *device, bool within_step)
{
    struct bridge *bridge = device;
    bridge->paused |=
        !within_step && bridge->pause_at > 0 && milliseconds_now() >= bridge->pause_at;
    return bridge->paused;
}

static void add_error(struct buffer *out, const struct diagnostic *error)
{
    data_open(out, "error", '{');
    data_string(out, "message", error->message);
    data_string(out, "hint", error->hint);
    if (error->file[0]) {
        data_string(out, "file", error->file);
        data_number(out, "line", (double)error->line);
        data_number(out, "column", (double)error->column);
        data_string(out, "excerpt", error->excerpt);
        data_number(out, "caret", (double)error->caret);
    }
    data_close(out, '}');
}

static bool dispatch(struct bridge *bridge)
{
    const char *name = bridge_field(bridge, "do");
    for (size_t i = 0; name && i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i].name, name) != 0)
            continue;
        if (commands[i].needs_problem && !bridge->session.trace)
            return diagnose(&bridge->error, NULL, 0, "no problem is open");
        return commands[i].run(bridge);
    }
    return diagnose(&bridge->error, NULL, 0, "there is no such command");
}

const char *bridge_run(const char *request)
{
    static struct bridge bridge = {
        .feedback = {{NOTATION_UNICODE}, .wants_stop = wants_pause, .device = &bridge},
        .session = {&bridge.feedback, {NOTATION_UNICODE}}};
    bridge.request = request;
    bridge.error = (struct diagnostic){0};
    bridge.paused = false;
    bridge.pause_at = 0;
    feedback_clear(&bridge.feedback);
    buffer_truncate(&bridge.reply, 0);
    data_open(&bridge.reply, NULL, '{');
    if (!dispatch(&bridge)) {
        buffer_truncate(&bridge.reply, 1);
        add_error(&bridge.reply, &bridge.error);
    }
    data_close(&bridge.reply, '}');
    return bridge.reply.bytes;
}
