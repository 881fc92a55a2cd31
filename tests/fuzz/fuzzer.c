/* The libFuzzer target. The variable READER chooses what the input is read as. */
#include <stdint.h>
#include <stdlib.h>

#include "support/readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *reader = getenv("READER");
    read_input(reader ? reader : "problem", (const char *)bytes, length);
    return 0;
}
