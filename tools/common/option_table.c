#include "tools/common/option_table.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "base/strings.h"

// A list of choices that does not fit on its line goes on after a bar.
static void append_choices(const char *choices, size_t line_start, Text *output) {
    enum { LINE_WIDTH = 80, INDENT = 8 };
    for (size_t length; *choices; choices += length) {
        length = strcspn(choices, "|");
        length += choices[length] == '|';
        if (output->length - line_start + length > LINE_WIDTH) {
            text_append(output, "\n");
            line_start = output->length;
            text_pad(output, line_start, INDENT);
        }
        text_append_bytes(output, choices, length);
    }
}

void option_table_help(const OptionRow *rows, size_t count, Text *output) {
    enum { HELP_COLUMN = 26 };
    for (const OptionRow *row = rows; row < rows + count; row++) {
        size_t start = output->length;
        text_format(output, "  --%s", row->name);
        if (row->traits & (OPTION_MAY_TAKE_RANGE | OPTION_ARGUMENT_IS_OPTIONAL)) {
            text_format(output, row->traits & OPTION_MAY_TAKE_RANGE ? " [%s]" : "[=%s]",
                        row->argument);
        } else if (row->argument) {
            text_append(output, " ");
            append_choices(row->argument, start, output);
        }
        if (output->length - start + 2 > HELP_COLUMN) {
            text_append(output, "\n");
            start = output->length;
        }
        text_pad(output, start, HELP_COLUMN);
        text_format(output, "%s\n", _(output->context, row->help));
    }
}

bool option_read_choice(const char *option, const char *argument, const char *choices,
                        uint32_t *index, Text *problem) {
    const char *choice = choices;
    for (*index = 0; *choice; ++*index) {
        size_t length = strcspn(choice, "|");
        if (strlen(argument) == length && string_starts_alike(argument, choice, length))
            return true;
        choice += length + (choice[length] == '|');
    }
    text_say(problem, "`%s` takes `%s`, not `%s`", option, choices, argument);
    return false;
}

bool option_read_amount(const char *option, const char *argument, uint64_t most, uint64_t *amount,
                        Text *problem) {
    static const char suffixes[] = "KMG";
    char *end;
    errno = 0;
    *amount = strtoull(argument, &end, 10);
    const char *suffix = *end ? strchr(suffixes, toupper((uint8_t)*end)) : NULL;
    uint32_t shift = suffix ? 10 * (uint32_t)(suffix - suffixes + 1) : 0;
    if (!isdigit((uint8_t)*argument) || end[suffix != NULL]) {
        text_say(problem, "`%s` takes a whole number, not `%s`", option, argument);
        return false;
    }
    if (errno || *amount > most >> shift) {
        char limit[32];
        snprintf(limit, sizeof limit, "%" PRIu64, most);
        text_say(problem, "`%s` takes at most %s", option, limit);
        return false;
    }
    *amount <<= shift;
    return true;
}
