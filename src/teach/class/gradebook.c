/* What the lecturer gets: a row for each student, and a summary of the class. */
#include "base/unicode.h"
#include "teach/class/csv.h"
#include "teach/class/grades.h"

enum { ORIGINS_NAMED = 5, REVIEWS_SHOWN = 20, HARDEST_SHOWN = 10, REVIEW_WIDTH = 150 };

static void add_review(struct buffer *review, const struct submission *submission,
                       const struct grade *grades, size_t count)
{
    for (size_t i = 0;
         submission->origins.count > 1 && i < submission->origins.count && i < ORIGINS_NAMED; i++)
        buffer_format(review, "%s%s", i ? ", " : "duplicate id: ", submission->origins.at[i]);
    for (size_t i = 0; i < submission->review.count; i++)
        buffer_format(review, "%s%s", review->length ? "; " : "", submission->review.at[i]);
    if (!submission->is_read && !review->length)
        buffer_add(review, "no submission");
    for (size_t i = 0; submission->is_read && i < count; i++)
        if (!grades[i].is_marked)
            buffer_format(review, "%sexercise %zu: %s", review->length ? "; " : "", i + 1,
                          grades[i].doubt);
}

static void add_header(struct buffer *csv, size_t count)
{
    buffer_add(csv, "id,name");
    for (size_t i = 1; i <= count; i++)
        buffer_format(csv, ",%zu", i);
    buffer_add(csv, ",total,review\n");
}

static void add_points(struct buffer *csv, bool is_marked, int points)
{
    buffer_add(csv, ",");
    if (is_marked)
        buffer_format(csv, "%g", points / 100.0);
}

static void add_line(struct buffer *out, const char *label, const char *words)
{
    struct text line = {.notation = NOTATION_UNICODE};
    text_add_string(&line, FACE_PLAIN, label);
    text_add(&line, FACE_PLAIN, *label ? ": " : "");
    struct buffer harmless = {0};
    unicode_add_harmless(&harmless, words, strlen(words));
    text_add_string(&line, FACE_PLAIN, buffer_string(&harmless));
    if (*label)
        text_shorten(&line, REVIEW_WIDTH);
    buffer_format(out, "  %s\n", text_string(&line));
    buffer_free(&harmless);
    text_free(&line);
}

void gradebook_add(struct gradebook *book, size_t student, const struct grade *grades)
{
    const struct student *own = &book->submissions->assignment->students.at[student];
    const struct submission *submission = &book->submissions->at[student];
    size_t count = own->problems.count;
    if (!book->csv.length)
        add_header(&book->csv, count);
    csv_add_text(&book->csv, own->id);
    buffer_add(&book->csv, ",");
    csv_add_text(&book->csv, own->name);
    int total = 0;
    bool has_mark = false;
    for (size_t i = 0; i < count; i++) {
        struct exercise_tally *tally = &book->tallies[i];
        tally->number = i + 1;
        add_points(&book->csv, grades[i].is_marked, grades[i].points);
        if (!grades[i].is_marked)
            continue;
        has_mark = true;
        total += grades[i].points;
        tally->marked++;
        tally->right += grades[i].points == 100;
        tally->points += (size_t)grades[i].points;
        tally->mistakes[grades[i].mistake]++;
    }
    add_points(&book->csv, has_mark, total);
    struct buffer review = {0};
    add_review(&review, submission, grades, count);
    buffer_add(&book->csv, ",");
    csv_add_text(&book->csv, buffer_string(&review));
    buffer_add(&book->csv, "\n");
    book->handed_in += submission->origins.count > 0;
    /* A duplicate is always shown, as it may be another student's slip. */
    if (review.length && (book->reviewed++ < REVIEWS_SHOWN || submission->origins.count > 1))
        add_line(&book->reviews, own->id, review.bytes);
    buffer_free(&review);
}

static void add_mistakes(struct buffer *out, const struct gradebook *book, size_t count)
{
    size_t times[MISTAKES] = {0};
    for (size_t i = 0; i < count; i++)
        for (enum mistake mistake = MISTAKE_NONE + 1; mistake < MISTAKES; mistake++)
            times[mistake] += book->tallies[i].mistakes[mistake];
    for (const char *heading = "\nCommonest mistakes\n";; heading = "") {
        enum mistake most = MISTAKE_NONE;
        for (enum mistake mistake = MISTAKE_NONE; mistake < MISTAKES; mistake++)
            most = times[mistake] > times[most] ? mistake : most;
        if (!most)
            return;
        size_t worst = 0;
        for (size_t i = 0; i < count; i++)
            worst =
                book->tallies[i].mistakes[most] > book->tallies[worst].mistakes[most] ? i : worst;
        buffer_format(out, "%s  %4zu  %s (%s), %s exercise %zu\n", heading, times[most],
                      mistake_phrase(most), mistake_id(most),
                      book->tallies[worst].mistakes[most] == times[most] ? "in" : "most often in",
                      worst + 1);
        times[most] = 0;
    }
}

static int compare_means(const void *one, const void *other)
{
    const struct exercise_tally *a = one, *b = other;
    double difference =
        (double)a->points / (double)a->marked - (double)b->points / (double)b->marked;
    return difference < 0 || (difference == 0 && a->number < b->number) ? -1 : 1;
}

static void add_hardest(struct buffer *out, const struct gradebook *book, size_t count)
{
    struct exercise_tally sorted[MOST_ASSIGNED];
    size_t missed = 0;
    for (size_t i = 0; i < count; i++)
        if (book->tallies[i].right < book->tallies[i].marked)
            sorted[missed++] = book->tallies[i];
    qsort(sorted, missed, sizeof *sorted, compare_means);
    for (size_t i = 0; i < missed && i < HARDEST_SHOWN; i++)
        buffer_format(out, "%s  exercise %zu: %zu of %zu right, mean score %.2f\n",
                      i ? "" : "\nHardest exercises\n", sorted[i].number, sorted[i].right,
                      sorted[i].marked, (double)sorted[i].points / 100 / (double)sorted[i].marked);
}

void gradebook_summary(struct buffer *out, const struct gradebook *book)
{
    const struct submissions *all = book->submissions;
    size_t count = assignment_size(all->assignment), marked = 0, right = 0;
    for (size_t i = 0; i < count; i++) {
        marked += book->tallies[i].marked;
        right += book->tallies[i].right;
    }
    buffer_format(out, "%zu of %s handed in. %s marked, %zu right.\n", book->handed_in,
                  count_words(all->assignment->students.count, "student").words,
                  count_words(marked, "answer").words, right);
    add_mistakes(out, book, count);
    add_hardest(out, book, count);
    if (book->reviewed)
        buffer_format(out, "\nTo review: %s\n%s%s", count_words(book->reviewed, "student").words,
                      book->reviews.bytes,
                      book->reviewed > REVIEWS_SHOWN ? "  The column `review` has them all.\n"
                                                     : "");
    buffer_add(out, all->strays.count ? "\nNot in the gradebook\n" : "");
    for (size_t i = 0; i < all->strays.count; i++)
        add_line(out, "", all->strays.at[i]);
}

void gradebook_free(struct gradebook *book)
{
    buffer_free(&book->csv);
    buffer_free(&book->reviews);
}
