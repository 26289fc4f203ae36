/* `katlint equiv`: compares the functions of two versions of a file. */
#ifndef KATLINT_CLI_EQUIV_COMMAND_H
#define KATLINT_CLI_EQUIV_COMMAND_H

/* argv[0] is skipped. Returns the exit status. */
int equiv_command(int argc, char **argv);

#endif
