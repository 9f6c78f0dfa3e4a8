#include "mips-sim/image/memory_map.h"

enum { MIB = 1 << 20 };

// clang-format off
static const MemoryMap maps[] = {
    [MAP_DEFAULT] = {
        .segments = {[SEGMENT_TEXT] = {0x00400000, 0x00400000 + 16 * MIB},
                     [SEGMENT_DATA] = {0x10000000, 0x10000000 + 1025 * MIB},
                     [SEGMENT_KERNEL_TEXT] = {0x80000000, 0x80000000 + 16 * MIB},
                     [SEGMENT_KERNEL_DATA] = {0x90000000, 0x90000000 + 64 * MIB}},
        .data_start = 0x10010000,
        .extern_start = 0x10000000,
        .global_pointer = 0x10008000,
        .stack_pointer = 0x7fffeffc,
        .heap_start = 0x10040000,
        .handler = 0x80000180,
        .devices = 0xffff0000,
    },
    [MAP_COMPACT_DATA_AT_ZERO] = {
        .segments = {[SEGMENT_TEXT] = {0x3000, 0x4000},
                     [SEGMENT_DATA] = {0x0000, 0x3000},
                     [SEGMENT_KERNEL_TEXT] = {0x4000, 0x5000},
                     [SEGMENT_KERNEL_DATA] = {0x5000, 0x7f00}},
        .data_start = 0x0000,
        .extern_start = 0x1000,
        .global_pointer = 0x1800,
        .stack_pointer = 0x2ffc,
        .heap_start = 0x2000,
        .handler = 0x4180,
        .devices = 0x7f00,
        .is_compact = true,
    },
    [MAP_COMPACT_TEXT_AT_ZERO] = {
        .segments = {[SEGMENT_TEXT] = {0x0000, 0x1000},
                     [SEGMENT_DATA] = {0x1000, 0x4000},
                     [SEGMENT_KERNEL_TEXT] = {0x4000, 0x5000},
                     [SEGMENT_KERNEL_DATA] = {0x5000, 0x7f00}},
        .data_start = 0x2000,
        .extern_start = 0x1000,
        .global_pointer = 0x1800,
        .stack_pointer = 0x3ffc,
        .heap_start = 0x3000,
        .handler = 0x4180,
        .devices = 0x7f00,
        .is_compact = true,
    },
    [MAP_QTMIPS] = {
        .segments = {[SEGMENT_TEXT] = {0x80020000, 0x80020000 + 16 * MIB},
                     [SEGMENT_DATA] = {0x00000000, 1025 * MIB},
                     [SEGMENT_KERNEL_TEXT] = {0x80000000, 0x80020000},
                     [SEGMENT_KERNEL_DATA] = {0x90000000, 0x90000000 + 64 * MIB}},
        .data_start = 0x10010000,
        .extern_start = 0x10000000,
        .global_pointer = 0x10008000,
        .stack_pointer = 0x7fffeffc,
        .heap_start = 0x10040000,
        .handler = 0x80000180,
        .devices = 0xffffc000,
    },
};
// clang-format on

const MemoryMap *memory_map_of(MemoryMapKind kind) {
    return &maps[kind];
}
