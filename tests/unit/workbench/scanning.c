#include <criterion/criterion.h>
#include <string.h>

#include "workbench/scanner/scan.h"

// The command would take seconds to print so many.
Test(scanning, a_scan_stops_at_its_limit_of_matches) {
    Context *context = &(Context){0};
    Job job;
    job_start(context, &job, OUTPUT_JSON);
    job.state_limit = 10;
    const LexScanner *scanner =
        lexer_build(&job, source_from_text(&job.arena, "a.l", "%%\na\n"), NULL);
    char *text =
        memset(arena_allocate(&job.arena, SCAN_MATCH_LIMIT + 2), 'a', SCAN_MATCH_LIMIT + 2);
    LexRun run = lexer_scan(&job.arena, scanner, text, SCAN_MATCH_LIMIT + 2);
    cr_assert_eq(run.ending, SCAN_LIMIT);
    cr_assert_eq(run.end, SCAN_MATCH_LIMIT + 1);
    job_release(&job);
}
