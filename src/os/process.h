/* The POSIX process: its allocator, and what is undone when it ends abruptly. */
#ifndef OS_PROCESS_H
#define OS_PROCESS_H

/* Call it first. Jansson's lack of memory is then ours; large blocks grow in place, and go back to
 * the system when freed. */
void process_set_up_memory(void);

/* The cleanup runs on a fatal signal and on lack of memory, so it must be safe in a signal handler.
 * Adding one twice has no effect. */
void process_add_cleanup(void (*cleanup)(void));
/* For a forked child, which must not undo what its parent is doing. */
void process_drop_cleanups(void);
/* Runs the cleanups, and dies of the signal. */
void process_die(int signal_number);

#endif
