#include "tests/tools/campaign/options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/status.h"
#include "tests/tools/argument.h"

const char campaign_usage[] =
    "usage: campaign run FIRST_SEED COUNT   judge that many programs\n"
    "       campaign show SEED              print a program\n"
    "       campaign save SEED              write a program and its input\n"
    "       campaign reduce SEED|FILE       make a failing program small, and write it\n"
    "options: --lang minilangage|ctigre|tiger  --size N  --folder DIR  --max-failures N\n"
    "         --reduce  --disable PASS  --last-level 0|1|2  --max-steps N  --native\n"
    "         --delayed-branches  --gc-stress\n";

enum { DEFAULT_SIZE = 16, LARGEST_SIZE = 10000, DEFAULT_MAX_FAILURES = 10, MAX_STEPS = 50000000 };

_Noreturn void campaign_refuse(const char *problem, const char *argument) {
    fprintf(stderr, "campaign: %s `%s`\n%s", problem, argument, campaign_usage);
    exit(STATUS_USAGE);
}

uint64_t campaign_number(const char *text, uint64_t greatest) {
    uint64_t value;
    if (!argument_number(text, greatest, &value))
        campaign_refuse("wrong number", text);
    return value;
}

static PassSet pass_named(const char *name) {
    for (uint32_t i = 0; pipeline_pass_name(i); i++)
        if (strcmp(pipeline_pass_name(i), name) == 0)
            return (PassSet)1 << i;
    campaign_refuse("unknown pass", name);
}

static SampleGenerator *generator_named(const char *name) {
    if (strcmp(name, "minilangage") == 0)
        return generate_minilang;
    if (strcmp(name, "ctigre") == 0)
        return generate_ctigre;
    if (strcmp(name, "tiger") == 0)
        return generate_tiger;
    campaign_refuse("unknown language", name);
}

Campaign campaign_read_options(int count, char **arguments) {
    static const struct option options[] = {{"lang", required_argument, NULL, 'l'},
                                            {"size", required_argument, NULL, 's'},
                                            {"folder", required_argument, NULL, 'f'},
                                            {"max-failures", required_argument, NULL, 'm'},
                                            {"reduce", no_argument, NULL, 'r'},
                                            {"disable", required_argument, NULL, 'd'},
                                            {"last-level", required_argument, NULL, 'O'},
                                            {"max-steps", required_argument, NULL, 'S'},
                                            {"native", no_argument, NULL, 'n'},
                                            {"delayed-branches", no_argument, NULL, 'D'},
                                            {"gc-stress", no_argument, NULL, 'G'},
                                            {0}};
    Campaign campaign = {
        generate_minilang, DEFAULT_SIZE, DEFAULT_MAX_FAILURES,
        .trial = {WAY_O0, WAY_O2_NO_CHECKS, .engine = ENGINE_INTERPRETER, .max_steps = MAX_STEPS}};
    for (int code; (code = getopt_long(count, arguments, "", options, NULL)) != -1;) {
        switch (code) {
        case 'l': campaign.generate = generator_named(optarg); break;
        case 's': campaign.size = campaign_number(optarg, LARGEST_SIZE); break;
        case 'f': campaign.folder = optarg; break;
        case 'm': campaign.max_failures = campaign_number(optarg, INT64_MAX); break;
        case 'r': campaign.reduces = true; break;
        case 'd': campaign.trial.disabled |= pass_named(optarg); break;
        case 'O': campaign.trial.last_way = WAY_O0 + campaign_number(optarg, 2); break;
        case 'S': campaign.trial.max_steps = campaign_number(optarg, UINT32_MAX); break;
        case 'D': campaign.trial.has_delay_slots = true; break;
        case 'G': campaign.trial.collection = COLLECTS_ALWAYS; break;
        case 'n': campaign.trial.engine = ENGINE_NATIVE; break;
        default: campaign_refuse("wrong option", arguments[optind - 1]);
        }
    }
    return campaign;
}
