#include "os/own_folder.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

char *own_folder(void)
{
    char program[PATH_MAX] = "/proc/self/exe";
#ifdef __APPLE__
    if (_NSGetExecutablePath(program, &(uint32_t){sizeof program}) != 0)
        return NULL;
#endif
    char *path = realpath(program, NULL), *slash = path ? strrchr(path, '/') : NULL;
    if (slash)
        *slash = '\0';
    return path;
}
