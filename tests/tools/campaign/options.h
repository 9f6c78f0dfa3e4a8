// The campaign's command line. A wrong one ends the process, with the usage.
#pragma once

#include "tests/tools/campaign/judge.h"

typedef struct {
    SampleGenerator *generate;
    uint32_t size;
    uint64_t max_failures;
    const char *folder; // NULL: `run` writes nothing, and the others write in the current one
    bool reduces;
    Trial trial;
} Campaign;

extern const char campaign_usage[];

// Leaves `optind` at the first word that is not an option.
Campaign campaign_read_options(int count, char **arguments);
uint64_t campaign_number(const char *text, uint64_t greatest);
_Noreturn void campaign_refuse(const char *problem, const char *argument);
