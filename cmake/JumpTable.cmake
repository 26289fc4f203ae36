# A script: writes to OUTPUT the jump table NAME, for the functions starting with PREFIX that ARCHIVE
# calls in LIBRARY. See LazyLibraries.cmake. The functions are hidden, so that LLVM, which uses Z3
# too, binds to the real ones.
execute_process(COMMAND ${NM} --undefined-only ${ARCHIVE} OUTPUT_VARIABLE symbols ERROR_QUIET
                COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " ${PREFIX}[A-Za-z0-9_]+" functions "${symbols}")
list(TRANSFORM functions STRIP)
list(REMOVE_DUPLICATES functions)

set(count 0)
foreach(function ${functions})
  string(APPEND names "    \"${function}\",\n")
  string(APPEND entries "ENTRY(\"${function}\", \"${NAME}_targets+8*${count}\");\n")
  math(EXPR count "${count} + 1")
endforeach()

file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT [[
#include "cli/jump_table.h"

#ifdef __x86_64__
#define JUMP(slot) "jmp *" slot "(%rip)"
#else
#define JUMP(slot) "adrp x16, " slot "\n ldr x16, [x16, :lo12:" slot "]\n br x16"
#endif
#define ENTRY(name, slot) \
    __asm__(".pushsection .text\n .balign 8\n .globl " name "\n .hidden " name "\n" \
            ".type " name ", %function\n" name ": " JUMP(slot) "\n .popsection")

__attribute__((visibility("hidden"))) void *@NAME@_targets[@count@ + 1];
static const char *const names[] = {
@names@    0,
};
struct jump_table jump_table_@NAME@ = {"@LIBRARY@", names, @NAME@_targets, false};

@entries@]])
file(TOUCH ${OUTPUT})
