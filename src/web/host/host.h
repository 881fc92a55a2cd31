/* What the browser does for the program; page/worker.ts has the other side. The files beside this
 * one stand in, through it, for the libraries and the parts of src/os that a browser lacks. */
#ifndef WEB_HOST_HOST_H
#define WEB_HOST_HOST_H

#ifdef __wasm__
#define HOST(name) __attribute__((import_module("host"), import_name(name)))
#else
#define HOST(name) /* for the linter */
#endif

/* The caller frees each string. */

/* The form is "NFC", "NFD" or "NFKD". */
HOST("normalize") char *host_normalize(const char *text, const char *form);
/* Lays the DOT out, and gives it in that format; or NULL. The format "places" gives an empty
 * string, and keeps the result for host_place. */
HOST("graphviz") char *host_graphviz(const char *dot, const char *engine, const char *format);
/* An attribute, such as `pos`, of the object with that `id`; or an empty string. */
HOST("place") char *host_place(int id, const char *attribute);
/* The student's progress. What was never set is an empty string. */
HOST("recall") char *host_recall(const char *kind, const char *name);
HOST("remember") void host_remember(const char *kind, const char *name, const char *value);
HOST("outOfMemory") _Noreturn void host_out_of_memory(void);

#endif
