// Windows starts a process from one command line and one block of settings, both in UTF-16.
// The caller frees each result, which is NULL if there is no memory.
#pragma once

#include "base/host/windows/wide.h"

wchar_t *make_command_line(const HostProcessRequest *request);
wchar_t *make_environment(const HostProcessRequest *request);
