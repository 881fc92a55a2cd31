#include "web/bridge/bridge.h"

#include "base/memory.h"

static const struct {
    const char *name;
    bridge_command *run;
    bool needs_problem;
} commands[] = {
    {"catalogue", bridge_catalogue},     {"open", bridge_open},       {"table", bridge_table, true},
    {"show", bridge_show, true},         {"act", bridge_act, true},   {"go", bridge_go, true},
    {"picture", bridge_picture, true},   {"save", bridge_save, true}, {"turn", bridge_turn, true},
    {"exercise", bridge_exercise, true}, {"mark", bridge_mark, true}, {"course", bridge_course},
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

size_t bridge_choice(const struct bridge *bridge, const char *field, const char *const *names)
{
    const char *value = bridge_field(bridge, field);
    for (size_t i = 0; value && names[i]; i++)
        if (strcmp(names[i], value) == 0)
            return i;
    return 0;
}

void bridge_files(const struct bridge *bridge, const char *kind, source_vector *files)
{
    for (;;) {
        char field[32];
        snprintf(field, sizeof field, "%s%zu", kind, files->count);
        const char *value = bridge_field(bridge, field), *end = value ? strchr(value, '\n') : NULL;
        if (!end)
            return;
        char *name = copy_text(value, (size_t)(end - value));
        struct source file;
        source_from_string(&file, name, end + 1);
        vector_push(files, file);
        free(name);
    }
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
