#include "base/messages.h"
#include "mips-sim/editor/help.h"
#include "mips-sim/machine/system/system_calls.h"

enum { LAST_CALL_OF_SPIM = 17 };

static const char *summary_of(uint32_t number) {
    switch (number) {
    case 1: return N_("Prints the integer in `$a0`.");
    case 2: return N_("Prints the float in `$f12`.");
    case 3: return N_("Prints the double in `$f12`.");
    case 4: return N_("Prints the string whose address is in `$a0`, up to a zero byte.");
    case 5: return N_("Reads a line, and gives its integer in `$v0`.");
    case 6: return N_("Reads a line, and gives its float in `$f0`.");
    case 7: return N_("Reads a line, and gives its double in `$f0`.");
    case 8:
        return N_("Reads a line into the buffer at `$a0`, whose size is `$a1`. It keeps the "
                  "newline if there is room, and adds a zero byte.");
    case 9: return N_("Takes `$a0` bytes from the heap, and gives their address in `$v0`.");
    case 10: return N_("Ends the program.");
    case 11: return N_("Prints the character in `$a0`.");
    case 12: return N_("Reads a character into `$v0`.");
    case 13:
        return N_("Opens the file whose name is at `$a0`. `$a1` is 0 to read, 1 to write or 9 to"
                  " append. `$v0` gets its descriptor, or -1.");
    case 14:
        return N_("Reads at most `$a2` bytes from the descriptor `$a0` into the buffer at `$a1`."
                  " `$v0` gets their number, 0 at the end, or -1.");
    case 15:
        return N_("Writes the `$a2` bytes at `$a1` to the descriptor `$a0`. `$v0` gets their "
                  "number, or -1.");
    case 16: return N_("Closes the descriptor `$a0`.");
    case 17: return N_("Ends the program with the status in `$a0`.");
    case 30:
        return N_("Gives the milliseconds since 1970: the low word in `$a0`, and the high one in"
                  " `$a1`.");
    case 31:
    case 33:
        return N_("Plays the pitch `$a0` for `$a1` milliseconds, on the instrument "
                  "`$a2`, at the volume `$a3`. "
                  "Call 33 waits for its end. A terminal is silent.");
    case 32: return N_("Waits for `$a0` milliseconds.");
    case 34: return N_("Prints `$a0` in hexadecimal.");
    case 35: return N_("Prints `$a0` as 32 binary digits.");
    case 36: return N_("Prints `$a0` as an unsigned integer.");
    case 40: return N_("Gives the random stream `$a0` the seed `$a1`.");
    case 41: return N_("Draws an integer from the random stream `$a0`, into `$a0`.");
    case 42:
        return N_("Draws an integer from 0 to `$a1` - 1 from the random stream `$a0`, into "
                  "`$a0`.");
    case 43:
        return N_("Draws a float from 0 to just below 1 from the random stream `$a0`, into "
                  "`$f0`.");
    case 44:
        return N_("Draws a double from 0 to just below 1 from the random stream `$a0`, into "
                  "`$f0`.");
    case 50:
        return N_("Asks the question at `$a0`. `$a0` gets 0 for yes, 1 for no or 2 for cancel.");
    case 51:
        return N_("Shows the message at `$a0`, and reads an integer into `$a0`. `$a1` gets 0 on "
                  "success.");
    case 52:
        return N_("Shows the message at `$a0`, and reads a float into `$f0`. `$a1` gets 0 on "
                  "success.");
    case 53:
        return N_("Shows the message at `$a0`, and reads a double into `$f0`. `$a1` gets 0 on "
                  "success.");
    case 54:
        return N_("Shows the message at `$a0`, and reads a string into the buffer at `$a1`, "
                  "whose size is `$a2`. `$a1` gets 0 on success.");
    case 55: return N_("Shows the message at `$a0`.");
    case 56: return N_("Shows the message at `$a0`, then the integer in `$a1`.");
    case 57: return N_("Shows the message at `$a0`, then the float in `$f12`.");
    case 58: return N_("Shows the message at `$a0`, then the double in `$f12`.");
    case 59: return N_("Shows the message at `$a0`, then the string at `$a1`.");
    default: return NULL;
    }
}

Help help_on_system_call(Arena *arena, uint32_t number) {
    const char *summary = summary_of(number);
    if (!summary)
        return (Help){0};
    Help help = {system_call_numbered(number)->name,
                 arena_format(arena, "li $v0, %u\nsyscall", number), _(arena->context, summary)};
    if (number > LAST_CALL_OF_SPIM)
        help_add(arena, &help, _(arena->context, "SPIM does not have this call."));
    return help;
}
