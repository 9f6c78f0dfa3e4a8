// Writes memory to a file, in the formats that circuit simulators and FPGA tools load.
#pragma once

#include "base/diagnostics.h"
#include "library/mlc.h"

typedef enum {
    DUMP_TEXT,
    DUMP_DATA, // what was declared
    DUMP_KERNEL_TEXT,
    DUMP_KERNEL_DATA,
    DUMP_DATA_PAGES, // MARS's `.data`: up to the first page of 4 KiB that is not in use
    DUMP_RANGE,      // likewise cut short where the text or the pages in use end
} DumpExtent;

typedef enum {
    DUMP_BINARY,
    DUMP_HEX,
    DUMP_BITS,
    DUMP_INTEL_HEX,
    DUMP_LOGISIM,
    DUMP_ASCII,
    DUMP_SPIM,
    DUMP_SPIM_FULL,
} DumpFormat;

// What `--dump` calls the first of each.
#define DUMP_SEGMENTS "text|data|ktext|kdata"
#define DUMP_FORMATS "binary|hex|bits|intel-hex|logisim"

// From `start` up to, but without, `end`.
typedef struct {
    uint32_t start, end;
} DumpRange;

typedef struct {
    DumpExtent extent;
    DumpRange range; // for DUMP_RANGE
    DumpFormat format;
    const char *path;
    bool skips_if_empty;
} Dump;

typedef enum { DUMP_WRITTEN, DUMP_SKIPPED, DUMP_FAILED } DumpResult;

// The memory is the run's, or if that is NULL the one that the program starts with. A failure is
// reported.
DumpResult dump_write(const Dump *dump, mlc_Program *program, const mlc_Run *run,
                      Diagnostics *diagnostics);
