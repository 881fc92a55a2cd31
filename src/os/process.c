#include "os/process.h"

#include <assert.h>
#include <jansson.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/memory.h"

enum { PAGE_BYTES = 4096, MAX_CLEANUPS = 4 };

static void (*volatile cleanups[MAX_CLEANUPS + 1])(void);

static void clean_up(void)
{
    for (size_t i = 0; cleanups[i]; i++)
        cleanups[i]();
}

void process_die(int signal_number)
{
    clean_up();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

/* A signal that is ignored or handled already is left alone. */
void process_add_cleanup(void (*cleanup)(void))
{
    const int fatal[] = {SIGINT,  SIGTERM, SIGHUP, SIGQUIT, SIGPIPE,
                         SIGABRT, SIGSEGV, SIGBUS, SIGXCPU};
    size_t place = 0;
    while (cleanups[place] && cleanups[place] != cleanup)
        place++;
    assert(place < MAX_CLEANUPS);
    cleanups[place] = cleanup;
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) != 0 || action.sa_handler != SIG_DFL)
            continue;
        action.sa_handler = process_die;
        sigaction(fatal[i], &action, NULL);
    }
}

void process_drop_cleanups(void)
{
    cleanups[0] = NULL;
}

_Noreturn void memory_exhausted(void)
{
    clean_up();
    fputs("unistep: no verdict: out of memory (the limit is what the system gives this process)\n",
          stderr);
    exit(3);
}

void memory_will_fill(char *block, size_t size)
{
    size_t skipped = -(uintptr_t)block % PAGE_BYTES;
    if (size <= skipped)
        return;
#ifdef MADV_POPULATE_WRITE
    madvise(block + skipped, size - skipped, MADV_POPULATE_WRITE);
#endif
}

static void *allocate_for_jansson(size_t size)
{
    return reallocate(NULL, size, 1);
}

void process_set_up_memory(void)
{
    json_set_alloc_funcs(allocate_for_jansson, free);
#ifdef __GLIBC__
    /* Left alone, glibc raises its threshold at each free, and growing vectors then leave holes. */
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}
