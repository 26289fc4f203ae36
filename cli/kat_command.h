/* `katlint kat`: decides KAT problems given on the command line or in a batch file. */
#ifndef KATLINT_CLI_KAT_COMMAND_H
#define KATLINT_CLI_KAT_COMMAND_H

/* argv[0] is "kat". Returns the exit status. */
int kat_command(int argc, char **argv);

#endif
