#include "app/demo_list.h"

#include <string.h>

#include "base/memory.h"
#include "base/unicode.h"

static bool has_all_words(const struct demo *demo, const char *search)
{
    bool found = true;
    for (search += strspn(search, " "); found && *search; search += strspn(search, " ")) {
        char *word = copy_text(search, strcspn(search, " "));
        found = contains_ignoring_case(demo->name, word) ||
                contains_ignoring_case(demo->chapter, word) ||
                contains_ignoring_case(demo->text, word);
        search += strlen(word);
        free(word);
    }
    return found;
}

void demo_list_search(struct demo_list *list, const char *search)
{
    bool placed = false;
    list->shown.count = list->chosen = 0;
    for (size_t i = 0; i < list->all.count; i++) {
        const struct demo *demo = &list->all.at[i];
        if (!has_all_words(demo, search))
            continue;
        if (!placed && (contains_ignoring_case(demo->name, search) ||
                        contains_ignoring_case(demo->title, search))) {
            placed = true;
            list->chosen = list->shown.count;
        }
        vector_push(&list->shown, demo);
    }
}

bool demo_list_starts_chapter(const struct demo_list *list, size_t place)
{
    return place == 0 ||
           strcmp(list->shown.at[place]->chapter, list->shown.at[place - 1]->chapter) != 0;
}

void demo_list_change_chapter(struct demo_list *list, bool back)
{
    size_t count = list->shown.count;
    if (!count)
        return;
    do
        list->chosen = (list->chosen + (back ? count - 1 : 1)) % count;
    while (!demo_list_starts_chapter(list, list->chosen));
}

void demo_list_open(struct demo_list *list, const char *name)
{
    *list = (struct demo_list){0};
    demos_list(&list->all);
    demo_list_search(list, "");
    for (size_t i = 0; name && i < list->shown.count; i++)
        if (strcmp(list->shown.at[i]->name, name) == 0)
            list->chosen = i;
}

void demo_list_free(struct demo_list *list)
{
    demos_free(&list->all);
    vector_free(&list->shown);
}
