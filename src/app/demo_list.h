/* The demos in the order of the course, narrowed by a search, with one of them chosen. */
#ifndef APP_DEMO_LIST_H
#define APP_DEMO_LIST_H

#include "view/demo.h"

struct demo_list {
    demo_vector all;
    VECTOR(const struct demo *) shown;
    size_t chosen; /* in `shown` */
};

/* Shows them all, and chooses the one of that name, which may be NULL. */
void demo_list_open(struct demo_list *list, const char *name);
void demo_list_free(struct demo_list *list);
/* Shows those that have each word of the search, and chooses the first whose name or title fits. */
void demo_list_search(struct demo_list *list, const char *search);
bool demo_list_starts_chapter(const struct demo_list *list, size_t place);
/* To the start of the next chapter, or of the one before. It wraps around. */
void demo_list_change_chapter(struct demo_list *list, bool back);

#endif
