// The tables behind help.h. A row with a summary is followed by the rows of the names that it
// describes. A table ends with an empty row.
#pragma once

typedef struct {
    const char *summary;
    const char *name; // a final `*` stands for `s` or `d`
    const char *code; // what an instruction's first form does, or an example of a directive
} HelpRow;

extern const HelpRow instruction_help_rows[], directive_help_rows[];
