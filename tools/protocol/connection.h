// A server's link to an editor. Both protocols send JSON after a header, as HTTP does:
//
//     Content-Length: 2\r\n\r\n{}
#pragma once

#include "base/text.h"
#include "library/mlc.h"
#include "tools/protocol/json_reader.h"

enum { MESSAGE_SIZE_LIMIT = 16 << 20, MESSAGE_HEADER_LIMIT = 4096 };

// All that a server takes from outside, so that a fuzzer can stand in for it.
typedef struct {
    void *user;
    // Whether `read` would answer at once, if need be after that long.
    bool (*wait)(void *user, uint32_t milliseconds);
    int64_t (*read)(void *user, void *buffer, size_t size); // 0 or less at the end
    bool (*write)(void *user, const void *bytes, size_t size);
    // Gives NULL, with the contents in the arena; or else the reason why they cannot be had.
    const char *(*read_file)(Arena *arena, const char *path, mlc_Bytes *contents);
    mlc_Config config;
} ServerSystem;

// Ready for use with its system and the context of `received`. It owns that text.
typedef struct {
    const ServerSystem *system;
    Text received;
    size_t consumed; // the bytes of `received` that have been used
    bool is_closed;  // the input has ended, or the output has failed
} Connection;

// Whether a message has begun to come, if need be after that long.
bool connection_wait(Connection *connection, uint32_t milliseconds);
// Waits for the next message, which then lives in the arena. NULL if the connection has closed, or
// else for a malformed message, with the reason in `*problem`.
const JsonValue *connection_receive(Connection *connection, Arena *arena, const char **problem);
void connection_send(Connection *connection, const Text *message);
void connection_release(Connection *connection);

// A context for the library. From now on its messages and those of `context` are in the editor's
// locale, if that is not NULL.
mlc_Context *connection_open_library(Context *context, mlc_Config config, const char *locale);
