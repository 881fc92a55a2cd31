/* A step mostly repeats the one before it, so a recording shrinks to a small part of its size when
 * each repeated stretch only points to an earlier one. export/player/recording.js undoes this. */
#include "base/memory.h"
#include "export/data/data.h"

enum { SHORTEST_COPY = 8, LONG_COPY = 40, HASH_BITS = 17, DIGIT_BASE = 32 };

/* The low digits come first, and all but the last are from the upper half of ? to ~. */
static void add_number(struct buffer *out, size_t number)
{
    for (; number >= DIGIT_BASE; number /= DIGIT_BASE)
        buffer_add_char(out, (char)('?' + DIGIT_BASE + number % DIGIT_BASE));
    buffer_add_char(out, (char)('?' + number));
}

static size_t hash_of(const char *bytes, size_t length)
{
    uint64_t hash = length, word;
    for (size_t at = 0; at < length; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        hash = (hash ^ word ^ hash >> 29) * 0x9E3779B97F4A7C15u;
    }
    return (size_t)(hash >> (64 - HASH_BITS));
}

/* In whole characters. */
static size_t common_length(const struct buffer *text, size_t earlier, size_t at)
{
    size_t length = 0;
    while (at + length < text->length && text->bytes[earlier + length] == text->bytes[at + length])
        length++;
    while (length && (text->bytes[at + length] & 0xC0) == 0x80)
        length--;
    return length;
}

static bool may_start_copy(const char *at)
{
    return *at == '"' || *at == ',' || *at == '[' || *at == '{' || *at == ' ' || *at == '(';
}

void data_pack(struct buffer *out, const struct buffer *text)
{
    static const size_t spans[] = {SHORTEST_COPY, LONG_COPY};
    /* For each span, by the hash of so many bytes: where they last were. */
    size_t *last_seen = allocate(COUNT_OF(spans) << HASH_BITS, sizeof *last_seen);
    for (size_t at = 0, written = 0; at < text->length; at++) {
        size_t source = 0, longest = 0;
        bool is_start = at && at + LONG_COPY <= text->length && may_start_copy(text->bytes + at);
        for (size_t i = 0; is_start && i < COUNT_OF(spans); i++) {
            size_t *seen = &last_seen[i << HASH_BITS | hash_of(text->bytes + at, spans[i])];
            size_t length = at == written ? common_length(text, *seen, at) : 0;
            source = length > longest ? *seen : source;
            longest = length > longest ? length : longest;
            *seen = at;
        }
        if (at < written)
            continue;
        if (longest >= SHORTEST_COPY) {
            buffer_add_char(out, '`');
            add_number(out, at - source);
            add_number(out, longest);
            written += longest;
        } else {
            buffer_add_char(out, text->bytes[written++]);
            if (text->bytes[at] == '`')
                add_number(out, 0);
        }
    }
    free(last_seen);
}
