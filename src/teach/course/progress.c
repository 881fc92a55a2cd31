#include "teach/course/progress.h"

#include <stdlib.h>

#include "base/memory.h"

static const char format[] = "unistep-progress";

static size_t number_at(const json_t *object, const char *key)
{
    json_int_t number = json_integer_value(json_object_get(object, key));
    return number > 0 ? (size_t)number : 0;
}

/* Takes over the change, which has the shape of the whole. */
static void change(struct course_progress *progress, json_t *change)
{
    json_t **both[] = {&progress->all, &progress->changes};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        json_t *copy = json_deep_copy(change);
        *both[i] = *both[i] ? *both[i] : json_object();
        json_object_update_recursive(*both[i], copy);
        json_decref(copy);
    }
    json_decref(change);
}

struct lesson_progress progress_of_lesson(const struct course_progress *progress, const char *name)
{
    const json_t *lesson = json_object_get(json_object_get(progress->all, "lessons"), name);
    return (struct lesson_progress){number_at(lesson, "page"), number_at(lesson, "missed"),
                                    json_is_true(json_object_get(lesson, "done"))};
}

void progress_set_lesson(struct course_progress *progress, const char *name,
                         struct lesson_progress state)
{
    change(progress, json_pack("{sss{s{sIsIso*}}}", "current", name, "lessons", name, "page",
                               (json_int_t)state.page, "missed", (json_int_t)state.missed, "done",
                               state.is_done ? json_true() : NULL));
}

const char *progress_current(const struct course_progress *progress)
{
    return json_string_value(json_object_get(progress->all, "current"));
}

bool progress_is_due(const struct course_progress *progress, const char *mistake)
{
    return json_is_true(json_object_get(json_object_get(progress->all, "mistakes"), mistake));
}

void progress_set_due(struct course_progress *progress, const char *mistake, bool is_due)
{
    change(progress, json_pack("{s{sb}}", "mistakes", mistake, is_due));
}

static bool has_shape(json_t *saved)
{
    json_t *lessons = json_object_get(saved, "lessons"), *lesson;
    json_t *mistakes = json_object_get(saved, "mistakes");
    const char *name;
    bool good = (!lessons || json_is_object(lessons)) && (!mistakes || json_is_object(mistakes));
    json_object_foreach(lessons, name, lesson) good &= json_is_object(lesson);
    return good;
}

bool progress_merge(struct course_progress *progress, const char *text, size_t length,
                    struct diagnostic *error)
{
    json_t *saved = json_loadb(text, length, 0, NULL);
    const char *kind = json_string_value(json_object_get(saved, "format"));
    size_t version = kind && strcmp(kind, format) == 0 ? number_at(saved, "version") : 0;
    if (version != PROGRESS_VERSION || !has_shape(saved)) {
        json_decref(saved);
        return diagnose(error, NULL, 0,
                        version > PROGRESS_VERSION ? "is from a newer unistep" : "is damaged");
    }
    json_t *changes = json_deep_copy(progress->changes);
    json_object_update_recursive(saved, changes);
    json_decref(changes);
    json_decref(progress->all);
    progress->all = saved;
    return true;
}

void progress_write(const struct course_progress *progress, struct buffer *out)
{
    json_t *whole = json_pack("{sssi}", "format", format, "version", PROGRESS_VERSION);
    json_object_update(whole, progress->all);
    char *text = json_dumps(whole, JSON_INDENT(1));
    if (!text)
        memory_exhausted();
    buffer_format(out, "%s\n", text);
    free(text);
    json_decref(whole);
}

void progress_mark_saved(struct course_progress *progress)
{
    json_decref(progress->changes);
    progress->changes = NULL;
}

void progress_free(struct course_progress *progress)
{
    progress_mark_saved(progress);
    json_decref(progress->all);
    progress->all = NULL;
}
