/* Answers the page's requests, which follow each other on standard input, with a line each. */
#include "web/bridge/bridge.h"

int main(void)
{
    struct buffer input = {0};
    for (int c; (c = getchar()) != EOF;)
        buffer_add_char(&input, (char)c);
    for (size_t at = 0; at < input.length; at++) {
        puts(bridge_run(input.bytes + at));
        while (input.bytes[at]) {
            at += strlen(input.bytes + at) + 1;
            at += strlen(input.bytes + at) + 1;
        }
    }
    buffer_free(&input);
    return 0;
}
