#include "tools/mips-sim/mix_report.h"

#include <inttypes.h>

#include "base/messages.h"

enum { LABEL_WIDTH = 22 };

void mix_report(mlc_Mix mix, bool is_for_scripts, Text *output) {
    const struct {
        const char *name, *label;
        uint64_t count;
        const char *heading;
    } rows[] = {
        {"r", N_("R, registers"), mix.r_format, N_("Instructions by format:")},
        {"i", N_("I, immediate"), mix.i_format, NULL},
        {"j", N_("J, jump"), mix.j_format, NULL},
        {"alu", N_("ALU"), mix.alu, N_("Instructions by kind:")},
        {"jump", N_("jumps"), mix.jumps, NULL},
        {"branch", N_("branches"), mix.branches, NULL},
        {"load", N_("loads"), mix.loads, NULL},
        {"store", N_("stores"), mix.stores, NULL},
        {"float", N_("floating point"), mix.floating_point, NULL},
        {"other", N_("others"), mix.others, NULL},
    };
    uint64_t total = MAXIMUM(mix.r_format + mix.i_format + mix.j_format, 1);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (is_for_scripts) {
            text_format(output, "mix-%s: %" PRIu64 "\n", rows[i].name, rows[i].count);
            continue;
        }
        if (rows[i].heading)
            text_format(output, "%s\n", _(output->context, rows[i].heading));
        size_t start = output->length;
        text_format(output, "  %s", _(output->context, rows[i].label));
        text_pad(output, start, LABEL_WIDTH);
        text_format(output, "%12" PRIu64 " %5.1f%%\n", rows[i].count,
                    100.0 * (double)rows[i].count / (double)total);
    }
}
