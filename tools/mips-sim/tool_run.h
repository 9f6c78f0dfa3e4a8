// A run on the terminal under the tools of tools.h. A ToolRun borrows what it is given.
//
//     tool_run_start(&tools, library, program, terminal, &options);
//     mlc_run_create(program, &options, &run);
//     mlc_Stop end = tool_run_finish(&tools, run);
#pragma once

#include "tools/debugger/program_io.h"

typedef struct {
    mlc_Context *library;
    const mlc_Program *program;
    const ToolOptions *options;
    ProgramIo io;
    mlc_File source; // that the assembly was compiled from
    Bitmap bitmap;
    OutputFile trace;
    Diagnostics diagnostics;
    Arena arena;
} ToolRun;

// Adds to the options what the tools need. The ToolRun must not move until the run is destroyed.
void tool_run_start(ToolRun *tools, mlc_Context *library, const mlc_Program *program,
                    Terminal *terminal, mlc_RunOptions *options);
// Runs the program or the debugger to its end, writes all reports, and releases what it holds.
// A file that cannot be read or written is reported, and gives MLC_STOP_LIMIT with STATUS_ERROR.
mlc_Stop tool_run_finish(ToolRun *tools, mlc_Run *run);
