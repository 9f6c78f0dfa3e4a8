// The callbacks through which a run reaches its surroundings. The machine does no input or output
// of its own. Each receives `user`, and may be NULL: that service then does not exist.
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    STREAM_OUTPUT,
    STREAM_ERROR,
    STREAM_MESSAGES,
    STREAM_TRACE,
    STREAM_DIGITS,
    STREAM_COUNT,
} Stream;

typedef enum {
    INPUT_NEEDED, // the program cannot go on without it
    INPUT_MORE,   // it takes what has come already
    INPUT_KEY,    // the keyboard device is looked at
} InputNeed;

enum { FILE_FORBIDDEN = INT_MIN };

// A note, in MIDI's numbers from 0 to 127.
typedef struct {
    uint8_t pitch, instrument, volume;
    uint32_t milliseconds;
} Sound;

typedef struct {
    void *user;
    // False, with the reason in `errno`, if the bytes are lost.
    bool (*print)(void *user, Stream stream, const void *bytes, size_t size);
    // Gives a number of bytes, 0 at the end of the input, or less than 0 if none has come yet.
    int64_t (*input)(void *user, InputNeed need, void *buffer, size_t size);

    // `flags` are HostOpenFlags. A failure is a negated `errno`, or FILE_FORBIDDEN.
    int (*open)(void *user, const char *path, uint32_t flags, uint32_t permissions);
    int64_t (*read)(void *user, int file, void *buffer, size_t size);
    int64_t (*write)(void *user, int file, const void *bytes, size_t size);
    void (*close)(void *user, int file);

    void (*play)(void *user, const Sound *sound);
    int64_t (*clock)(void *user); // the milliseconds since 1970
    uint64_t (*entropy)(void *user);
} Environment;
