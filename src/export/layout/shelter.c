#include "export/layout/shelter.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"

enum { EXIT_STALLED = 75, MOST_STARTS = 5, WATCH_MICROSECONDS = 250000, IDLE_NANOSECONDS = 500000 };

static size_t bytes_for(size_t capacity)
{
    return sizeof(struct tape) + capacity * sizeof(double);
}

struct tape *tape_new(size_t capacity)
{
    struct tape *tape =
        mmap(NULL, bytes_for(capacity), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (tape == MAP_FAILED)
        memory_exhausted();
    tape->capacity = capacity;
    return tape;
}

void tape_free(struct tape *tape)
{
    munmap(tape, bytes_for(tape->capacity));
}

void tape_pass(struct tape *tape, double *number)
{
    if (tape->at < tape->capacity && tape->writing)
        tape->numbers[tape->at] = *number;
    else if (tape->at < tape->capacity)
        *number = tape->numbers[tape->at];
    tape->at++;
}

static void leave_at_once(void)
{
    _exit(EXIT_FAILURE);
}

/* Pango has threads, and a lock that one held at the fork stays held in the copy for ever. A copy
 * that waits for it uses no CPU time, so the limit on that would never end it. */
static void leave_if_stalled(int number)
{
    (void)number;
    static long long used_before;
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    long long used = time.tv_sec * 1000000000LL + time.tv_nsec;
    if (used - used_before < IDLE_NANOSECONDS)
        _exit(EXIT_STALLED);
    used_before = used;
}

/* However the copy ends, it must not touch the terminal or the files of the original. */
static void isolate(double seconds)
{
    const int signals[] = {SIGABRT, SIGBUS,  SIGFPE,  SIGHUP,  SIGILL,  SIGINT,
                           SIGPROF, SIGQUIT, SIGSEGV, SIGTERM, SIGTSTP, SIGCONT};
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        signal(signals[i], SIG_DFL);
    close(STDOUT_FILENO);
    close(STDERR_FILENO);
    atexit(leave_at_once);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    long microseconds = (long)(seconds * 1e6);
    setitimer(ITIMER_PROF,
              &(struct itimerval){.it_value = {microseconds / 1000000, microseconds % 1000000}},
              NULL);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = leave_if_stalled, .sa_flags = SA_RESTART},
              NULL);
    const struct timeval watch = {0, WATCH_MICROSECONDS};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = watch, .it_interval = watch}, NULL);
}

bool shelter_run(bool (*job)(void *context, struct tape *tape), void *context, struct tape *tape,
                 double seconds)
{
    tape->writing = true;
    bool stalled = true;
    for (int start = 0; stalled && start < MOST_STARTS; start++) {
        tape->at = 0;
        pid_t copy = fork();
        if (copy == 0) {
            isolate(seconds);
            tape->writing = !job(context, tape) || tape->at > tape->capacity;
            _exit(EXIT_SUCCESS);
        }
        int status = 0;
        while (copy > 0 && waitpid(copy, &status, 0) < 0 && errno == EINTR)
            continue;
        stalled = WIFEXITED(status) && WEXITSTATUS(status) == EXIT_STALLED;
    }
    tape->at = 0;
    return !tape->writing;
}
