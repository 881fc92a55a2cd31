/* Chooses the command, and reports what it could not do. */
#include <errno.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "base/version.h"
#include "cli/command.h"
#include "os/process.h"

struct command {
    const char *name, *operands, *summary, *options;
    command_function *run;
};

/* clang-format off */
static const struct command commands[] = {
    {"step", "PROBLEM", "step through it in the terminal, or print its derivation",
     PROBLEM_OPTIONS " search step detail present", command_step},

    {"learn", "[LESSON]", "take the course; with a FOLDER, a lecturer's own",
     "list calculus rules style ascii", command_learn},

    {"solve", "PROBLEM", "print the verdict and the answers",
     PROBLEM_OPTIONS " search json quiet max-answers minimal witness each", command_solve},

    {"trace", "PROBLEM", "write the trace log",
     PROBLEM_OPTIONS " search output", command_trace},

    {"verify", "TRACE", "check each step of a trace against its rule table",
     "rules quiet", command_verify},

    {"export", "PROBLEM", "write a picture or a document",
     PROBLEM_OPTIONS " search output view format detail step frames fragment bare root depth hide-failed max-nodes fold all-edges minimal",
     command_export},

    {"practice", "PROBLEM", "make each move yourself, with hints",
     PROBLEM_OPTIONS " output", command_practice},

    {"compare", "PROBLEM", "run two calculi side by side",
     PROBLEM_OPTIONS " step", command_compare},

    {"check", "PROBLEM", "mark an answer, or a derivation written by hand",
     PROBLEM_OPTIONS " answer working strict lenient json quiet", command_check},

    {"why", "PROBLEM", "print a minimal unsolvable subset of its constraints",
     PROBLEM_OPTIONS " json", command_why},

    {"translate", "PROBLEM", "print a program with negation in place of {X : goal}",
     "expression demo calculus style vars only-vars ascii", command_translate},

    {"subst", "HOW A B", "substitutions: apply S TERM, compose S1 S2, compare S1 S2",
     "style vars only-vars ascii json", command_subst},

    {"generate", "", "make exercises, a worksheet and its key",
     "calculus rules style strategy seed count size outcome uses sheet key roster problems output detail format fragment ascii",
     command_generate},

    {"grade", "DIR WORK", "mark a class's work: a folder of files, or one CSV",
     "output feedback", command_grade},

    {"rules", "[NAME]", "list the calculi, or show one's rule table",
     "calculus rules style source primitives output format detail fragment ascii", command_rules},

    {"audit", "", "look for a small problem on which your table goes wrong",
     "rules against size strategy json quiet", command_audit},

    {"styles", "[NAME]", "list the notations of courses, or show one",
     "source ascii", command_styles},

    {"site", "FOLDER", "write one web page with the folder's problems in it",
     "style output", command_site},

    {"demos", "", "list the built-in problems",
     "ascii", command_demos},
};
/* clang-format on */

static void print_help(void)
{
    puts("unistep: watch unification and constraint solving, one rule at a time\n\n"
         "Usage: unistep                  lessons and demos\n"
         "       unistep PROBLEM          step through it\n"
         "       unistep COMMAND ...\n\n"
         "Commands:");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        printf("  %-9s %-8s %s\n", commands[i].name, commands[i].operands, commands[i].summary);
    puts("\nA PROBLEM is a file, - for standard input, -e TEXT or --demo NAME. Try:\n"
         "  unistep -e 'f(X, g(Y)) = f(h(Y), g(a))'\n\n"
         "`unistep COMMAND --help` lists its options; `unistep --version` the version.\n"
         "Exit status: 0 solvable or correct, 1 unsolvable or wrong, 2 bad input,\n"
         "3 no verdict.");
}

static const struct command *find_command(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(commands[i].name, name) == 0)
            return &commands[i];
    return NULL;
}

static enum exit_status run(const struct command *command, int argc, char **argv,
                            struct diagnostic *error)
{
    struct options options;
    enum exit_status status = EXIT_BAD_INPUT;
    bool good = options_parse(&options, command->name, command->options, argc, argv, error);
    if (good && options.help) {
        printf("Usage: unistep %s %s [OPTION...]\n  %s\n\nOptions:\n", command->name,
               command->operands, command->summary);
        options_describe(stdout, command->options);
        status = EXIT_YES;
    } else if (good) {
        status = command->run(&options, error);
    }
    options_free(&options);
    return status;
}

/* A first word that is no command is a problem, unless it looks like a mistyped command. */
static enum exit_status run_default(int argc, char **argv, struct diagnostic *error)
{
    static const struct command welcome = {"learn", .options = "ascii", .run = command_welcome};
    if (isatty(STDOUT_FILENO) && (!argc || (argc == 1 && strcmp(argv[0], "--ascii") == 0)))
        return run(&welcome, argc, argv, error);
    const struct command *meant = NULL;
    for (size_t i = 0; argc && i < COUNT_OF(commands); i++)
        if (argv[0][0] != '-' && spelled_alike(argv[0], commands[i].name) &&
            access(argv[0], F_OK) != 0)
            meant = &commands[i];
    if (!meant)
        return run(&commands[0], argc, argv, error);
    diagnose(error, NULL, 0, "there is no command or file `%s`", argv[0]);
    diagnose_hint(error, "did you mean `unistep %s`?", meant->name);
    return EXIT_BAD_INPUT;
}

static enum exit_status dispatch(int argc, char **argv, struct diagnostic *error)
{
    const char *first = argc ? argv[0] : "";
    if (strcmp(first, "--version") == 0) {
        puts("unistep " UNISTEP_VERSION);
        return EXIT_YES;
    }
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
        if (argc > 1 && find_command(argv[1]))
            return run(find_command(argv[1]), 1, (char *[]){"--help"}, error);
        print_help();
        return EXIT_YES;
    }
    int place = options_first_operand(argc, argv);
    const struct command *command = place < argc ? find_command(argv[place]) : NULL;
    if (!command || (place && access(argv[place], F_OK) == 0))
        return run_default(argc, argv, error);
    memmove((void *)(argv + 1), (void *)argv, (size_t)place * sizeof *argv);
    return run(command, argc - 1, argv + 1, error);
}

int main(int argc, char **argv)
{
    /* Only the character set: numbers in JSON and DOT must keep their point. */
    setlocale(LC_CTYPE, "");
    process_set_up_memory();
    struct diagnostic error = {0};
    enum exit_status status = dispatch(argc - 1, argv + 1, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_BAD_INPUT) {
        diagnose(&error, NULL, 0, "cannot write to standard output: %s",
                 strerror(errno ? errno : EIO));
        status = EXIT_BAD_INPUT;
    }
    if (status == EXIT_BAD_INPUT && error.message[0])
        diagnostic_print(stderr, &error);
    return (int)status;
}
