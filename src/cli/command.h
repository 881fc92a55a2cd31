/* The commands, each in a file of its own. main.c has their table. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options.h"

/* What a command returns. With EXIT_BAD_INPUT it has filled in the error, which main prints. */
enum exit_status { EXIT_YES, EXIT_NO, EXIT_BAD_INPUT, EXIT_NO_VERDICT };

typedef enum exit_status command_function(const struct options *options, struct diagnostic *error);

command_function command_step;

command_function command_solve;

command_function command_trace;

command_function command_verify;

command_function command_export;

command_function command_practice;

command_function command_compare;

command_function command_check;

command_function command_why;

command_function command_subst;

command_function command_generate;

command_function command_rules;

command_function command_styles;

command_function command_demos;

#endif
