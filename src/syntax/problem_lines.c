#include "syntax/problem_lines.h"

static bool is_blank_line(const char *text)
{
    return strchr("\n%#", text[strspn(text, " \t")]);
}

/* By their first letters. */
static const char *const directive_names[DIRECTIVE_KINDS] = {"ca", "st", "va", "on", "si"};

enum { NO_DIRECTIVE = DIRECTIVE_KINDS };

static size_t leading_directive(const char *text)
{
    text += strspn(text, " \t");
    if (strncmp(text, ":-", 2) != 0)
        return NO_DIRECTIVE;
    text += 2 + strspn(text + 2, " \t");
    size_t kind = 0;
    while (kind + 1 < NO_DIRECTIVE && strncmp(text, directive_names[kind], 2) != 0)
        kind++;
    return kind;
}

static bool ends_at_first_bracket(const char *text)
{
    const char *close = memchr(text, ')', strcspn(text, "\n"));
    return close && is_blank_line(close + 1 + (close[1] == '.'));
}

bool problem_lines_next(struct problem_lines *lines, struct source *problem)
{
    while (lines->at < lines->source->length) {
        const char *start = lines->source->text + lines->at;
        size_t length = strcspn(start, "\n"), lines_before = lines->number++;
        lines->at += length + 1;
        size_t own = leading_directive(start);
        bool is_only_directive = own != NO_DIRECTIVE && ends_at_first_bracket(start);
        if (is_only_directive)
            lines->directives[own] = start;
        if (is_only_directive || is_blank_line(start))
            continue;
        struct buffer text = {0};
        for (size_t i = 0; i < DIRECTIVE_KINDS; i++) {
            if (!lines->directives[i] || i == own)
                continue;
            buffer_add_text(&text, lines->directives[i], strcspn(lines->directives[i], "\n") + 1);
            lines_before--;
        }
        buffer_add_text(&text, start, length);
        source_from_text(problem, lines->source->name, text.bytes, text.length);
        problem->lines_before = lines_before;
        buffer_free(&text);
        return true;
    }
    return false;
}
