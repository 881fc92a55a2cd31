/* The commands, each in a file of its name. main.c has their table. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options.h"

/* What a command returns. With EXIT_BAD_INPUT it has filled in the error, which main prints. */
enum exit_status { EXIT_YES, EXIT_NO, EXIT_BAD_INPUT, EXIT_NO_VERDICT };

typedef enum exit_status command_function(const struct options *options, struct diagnostic *error);

command_function command_step, command_solve, command_trace, command_verify, command_export,
    command_practice, command_compare, command_check, command_why, command_subst, command_translate,
    command_generate, command_grade, command_audit, command_rules, command_styles, command_demos;
/* `welcome` is `unistep` alone: the course, at its list of lessons. */
command_function command_learn, command_welcome, command_site;

/* Fills in the error, and returns EXIT_BAD_INPUT. */
enum exit_status bad_usage(struct diagnostic *error, const char *message, const char *hint);

#endif
