#ifndef OS_OWN_FOLDER_H
#define OS_OWN_FOLDER_H

/* The folder that the running program is in, or NULL. The caller frees it. */
char *own_folder(void);

#endif
