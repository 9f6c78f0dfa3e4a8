// The exit statuses of both programs. A simulated program may also choose its own.
#pragma once

typedef enum {
    STATUS_SUCCESS = 0,
    STATUS_ERROR = 1, // in the source, or a file that cannot be read or written
    STATUS_USAGE = 2,
    STATUS_RUNTIME_ERROR = 3,
    STATUS_LIMIT = 4, // a limit set by an option was reached
} Status;
