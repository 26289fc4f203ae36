/* `katlint FILE.c`: checks contracts. */
#ifndef KATLINT_CLI_CHECK_COMMAND_H
#define KATLINT_CLI_CHECK_COMMAND_H

/* Returns the exit status. */
int check_command(int argc, char **argv);

#endif
