// Mappings and open files that are given back even when memory runs out while they are held.
// The holder gives one back with `cleanup_run`.
#pragma once

#include "base/context.h"
#include "base/host/host.h"

// As `host_map`. If the host refuses, the result and `*cleanup` are NULL.
void *resource_map(Context *context, size_t size, HostAccess access, Cleanup **cleanup);
// Takes charge of closing the file.
Cleanup *resource_hold_file(Context *context, HostFile file);
