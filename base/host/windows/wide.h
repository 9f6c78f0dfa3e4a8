// What the files of this folder share. Windows names things in UTF-16 and has its own error codes,
// where host.h has UTF-8 and `errno`.
#pragma once

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "base/host/host.h"

// Each fails with ENAMETOOLONG. `size` counts units, with the final zero.
bool to_wide(const char *utf8, wchar_t *wide, size_t size);
bool from_wide(const wchar_t *wide, char *utf8, size_t size);

// A path as Windows takes it: absolute, and in the form that lifts its limit of 260 characters.
bool to_wide_path(const char *path, wchar_t wide[HOST_PATH_SIZE]);
// A path as host.h gives it.
bool from_wide_path(const wchar_t *wide, char path[HOST_PATH_SIZE]);

// Both set `errno` and give false.
bool fail_with(int error);
bool fail_with_last_error(void);

HANDLE handle_of(HostFile file);

// The parts of `host_start_program` and `host_read` that concern the standard streams.
void streams_start(void);
void terminal_start(void);
bool terminal_has_input(HANDLE handle);
int64_t terminal_read(HANDLE handle, char *buffer, size_t size);
