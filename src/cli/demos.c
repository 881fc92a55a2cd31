/* `demos`: lists the built-in demos. Scripts can take a line's first word as the name. */
#include "cli/command.h"
#include "view/demo.h"

enum exit_status command_demos(const struct options *options, struct diagnostic *error)
{
    if (options->operands.count)
        return bad_usage(error, "`demos` takes no name", "open a demo with `unistep --demo NAME`");
    demo_vector demos = {0};
    demos_list(&demos);
    for (size_t i = 0; i < demos.count; i++)
        printf("%-24s %-11s %s\n", demos.at[i].name, demos.at[i].chapter, demos.at[i].title);
    demos_free(&demos);
    return EXIT_YES;
}
