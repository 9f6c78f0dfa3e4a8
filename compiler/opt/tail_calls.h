// The limit of a recursion that the `tail-calls` pass has made into a loop.
#pragma once

// No frame is below 8 bytes, so without optimisation the stack of 64 MiB overflows before this.
enum { TAIL_RECURSION_LIMIT = 8 << 20 };
