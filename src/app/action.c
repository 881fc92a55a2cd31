#include "app/action.h"

#include <string.h>

const struct user_action *user_action_find(const struct user_action *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0)
        table++;
    return table->name ? table : NULL;
}
