#include "tui/widgets/program_pane.h"

enum { CLAUSES_AROUND = 40 };

void pane_add_program(struct pane *pane, const struct problem *problem, size_t marked,
                      bool has_numbers)
{
    size_t first = marked != SIZE_MAX && marked > CLAUSES_AROUND ? marked - CLAUSES_AROUND : 0;
    int digits = snprintf(NULL, 0, "%zu", problem->clauses.count);
    struct buffer typed = {0};
    for (size_t i = first;
         i < problem->clauses.count && i <= first + CLAUSES_AROUND + CLAUSES_AROUND; i++) {
        struct text lead = screen_text(), clause = screen_text();
        size_t line = pane->lines.count;
        buffer_truncate(&typed, 0);
        problem_quote(problem, &problem->clauses.at[i], &typed);
        text_add(&lead, FACE_ACCENT, i == marked ? "▶" : " ");
        if (has_numbers)
            text_format(&lead, FACE_DIM, "%*zu", digits, i + 1);
        text_add(&lead, FACE_PLAIN, " ");
        text_add_verbatim(&clause, i == marked ? FACE_STRONG : FACE_PLAIN, typed.bytes,
                          typed.length);
        text_add(&clause, FACE_PLAIN, ".");
        pane_flush(pane, &lead, &clause, 2);
        if (i == marked)
            pane_reveal(pane, line, pane->lines.count - 1);
    }
    buffer_free(&typed);
}
