/* The limits that every calculus shares. doc/limits.md states them. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

enum {
    LIMIT_INPUT_BYTES = 256 << 20,
    LIMIT_TABLE_BYTES = 1 << 20,
    LIMIT_TRACE_BYTES = 1 << 30,
    LIMIT_DEFAULT_STEPS = 1000000,
    /* The default step limit of a large input, for each of its symbols. */
    LIMIT_STEPS_PER_SYMBOL = 10,
    /* Where a run may have no end, its steps may also grow ever dearer. So there the default limit
     * is on its work too (term/term.h), with more for a large input, by the square of its size. */
    LIMIT_DEFAULT_WORK = 400000000,
    LIMIT_WORK_PER_SQUARED_SYMBOL = 10,
    /* What a run may build on top of its problem. */
    LIMIT_RUN_MEGABYTES = 1024,
    /* An answer with more symbols than this is printed with its shared parts named. */
    LIMIT_PLAIN_ANSWER_SYMBOLS = 10000,
    /* Is one answer an instance of another? For one such test, and for all those of --minimal. */
    LIMIT_INSTANCE_STEPS = 100000,
    LIMIT_MINIMAL_STEPS = 20000000,
    LIMIT_MINIMAL_ANSWERS = 1000000,
    /* For marking one leaf of a trace as an instance, which must not hold up the screen. */
    LIMIT_COVER_STEPS = 1000,
    LIMIT_PATTERN_SYMBOLS = 200,
    LIMIT_INCLUDE_DEPTH = 16,
};

#endif
