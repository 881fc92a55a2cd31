#!/bin/sh
# Prints every function that the core (base to app) may call without defining it, one a line.
# None of them opens a file, handles a signal, starts a process or ends this one.
set -eu

tr ' ' '\n' <<END
memory_exhausted memory_will_fill
malloc calloc realloc free qsort bsearch abs labs llabs errno __assert_fail
memchr memcmp memcpy memmove memset
strcasecmp strchr strcmp strcpy strcspn strlen strncasecmp strncmp strnlen strpbrk strrchr strspn strstr
atoi strtod strtol strtoll strtoul strtoull snprintf vsnprintf
isalnum isalpha isdigit islower ispunct isspace isupper isxdigit tolower toupper
acos asin atan atan2 ceil cos exp exp2 fabs floor fmax fmin fmod ldexp log log10 log2 pow round
sin sqrt tan trunc sinh cosh tanh
clock __clock clock_gettime _CLOCK_MONOTONIC
END

# Writing to a stream that the caller has opened.
printf '%s\n' ferror fputc fputs fwrite

# Jansson and utf8proc, but for their functions on files.
printf '#include <jansson.h>\n#include <utf8proc.h>\n' | $CC -E - |
    grep -Eo '(json|utf8proc)_[A-Za-z0-9_]+' | grep -Ev '_file$|fd$' | sort -u
