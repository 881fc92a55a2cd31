#include "app/action.h"

#include <string.h>
#include <time.h>

const struct user_action *user_action_find(const struct user_action *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0)
        table++;
    return table->name ? table : NULL;
}

enum { POLL_MILLISECONDS = 10, REDRAW_MILLISECONDS = 150 };

struct text *feedback_clear(struct feedback *feedback)
{
    text_clear(&feedback->message);
    return &feedback->message;
}

struct text *feedback_say(struct feedback *feedback, const char *format, ...)
{
    struct buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&words, format, arguments);
    va_end(arguments);
    text_add_verbatim(feedback_clear(feedback), FACE_PLAIN, buffer_string(&words), words.length);
    buffer_free(&words);
    return &feedback->message;
}

struct progress progress_begin(struct feedback *feedback)
{
    double now = milliseconds_now();
    return (struct progress){feedback, now, now};
}

bool progress_is_stopped(struct progress *progress, size_t steps)
{
    struct feedback *feedback = progress->feedback;
    double now = milliseconds_now();
    if (!feedback->wants_stop || now < progress->polled + POLL_MILLISECONDS)
        return false;
    progress->polled = now;
    if (feedback->redraw && now >= progress->shown + REDRAW_MILLISECONDS) {
        text_add(feedback_clear(feedback), FACE_STRONG, "Running: ");
        text_format(&feedback->message, FACE_PLAIN, "%s. Esc stops.",
                    count_words(steps, "step").words);
        feedback->redraw(feedback->device);
        feedback_clear(feedback);
        /* A screen that is slow to draw is drawn less often. */
        progress->shown = now + 4 * (milliseconds_now() - now);
    }
    if (!feedback->wants_stop(feedback->device, false))
        return false;
    feedback_say(feedback, "Stopped.");
    return true;
}

double milliseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}
