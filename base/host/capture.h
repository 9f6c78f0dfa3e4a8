// For the hosts that run processes: collects what a process writes.
#pragma once

#include "base/host/host.h"

// False if there is no memory for the bytes.
bool capture_append(HostCapture *capture, const char *bytes, size_t size);
// Whether either stream has gone past the request's limit.
bool capture_is_too_long(const HostProcessResult *result, const HostProcessRequest *request);
