#include "os/subprocess.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "os/process.h"

enum { EXIT_STALLED = 75, MOST_STARTS = 5, WATCH_MICROSECONDS = 250000, IDLE_NANOSECONDS = 500000 };

struct channel *channel_new(size_t capacity)
{
    struct channel *channel = mmap(NULL, sizeof *channel + capacity, PROT_READ | PROT_WRITE,
                                   MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (channel == MAP_FAILED)
        memory_exhausted();
    channel->capacity = capacity;
    return channel;
}

void channel_free(struct channel *channel)
{
    munmap(channel, sizeof *channel + channel->capacity);
}

void channel_transfer(struct channel *channel, void *numbers, size_t size)
{
    channel->at += size;
    if (channel->at <= channel->capacity && channel->writing)
        memcpy(channel->bytes + channel->at - size, numbers, size);
    else if (channel->at <= channel->capacity)
        memcpy(numbers, channel->bytes + channel->at - size, size);
}

static void exit_at_once(void)
{
    _exit(EXIT_FAILURE);
}

/* Pango has threads, and a lock that one held at the fork stays held in the child for ever. A child
 * that waits for it uses no CPU time, so the limit on that would never end it. */
static void exit_if_stalled(int number)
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

/* However the child ends, it must not touch the terminal or the files of the parent. */
static void isolate(double seconds)
{
    const int signals[] = {SIGABRT, SIGBUS,  SIGFPE,  SIGHUP,  SIGILL,  SIGINT,
                           SIGPROF, SIGQUIT, SIGSEGV, SIGTERM, SIGTSTP, SIGCONT};
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        signal(signals[i], SIG_DFL);
    process_drop_cleanups();
    close(STDOUT_FILENO);
    close(STDERR_FILENO);
    atexit(exit_at_once);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    long microseconds = (long)(seconds * 1e6);
    setitimer(ITIMER_PROF,
              &(struct itimerval){.it_value = {microseconds / 1000000, microseconds % 1000000}},
              NULL);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = exit_if_stalled, .sa_flags = SA_RESTART},
              NULL);
    const struct timeval watch = {0, WATCH_MICROSECONDS};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = watch, .it_interval = watch}, NULL);
}

bool subprocess_run(bool (*job)(void *context, struct channel *channel), void *context,
                    struct channel *channel, double seconds)
{
    channel->writing = true;
    bool stalled = true;
    for (int start = 0; stalled && start < MOST_STARTS; start++) {
        channel->at = 0;
        pid_t child = fork();
        if (child == 0) {
            isolate(seconds);
            channel->writing = !job(context, channel) || channel->at > channel->capacity;
            _exit(EXIT_SUCCESS);
        }
        int status = 0;
        while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
            continue;
        stalled = WIFEXITED(status) && WEXITSTATUS(status) == EXIT_STALLED;
    }
    channel->at = 0;
    return !channel->writing;
}
