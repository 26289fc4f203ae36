/* Chooses the command. */
#include "cli/check_command.h"
#include "cli/equiv_command.h"
#include "cli/kat_command.h"
#include "support/text.h"

int main(int argc, char **argv)
{
    if (argc > 1 && string_equal(argv[1], "kat"))
        return kat_command(argc - 1, argv + 1);
    if (argc > 1 && string_equal(argv[1], "equiv"))
        return equiv_command(argc - 1, argv + 1);
    return check_command(argc, argv);
}
