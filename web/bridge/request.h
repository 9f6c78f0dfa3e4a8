// Reads the members of the request, which stays in JavaScript. A path is a key, or keys joined by
// dots, such as "files.0.name". What is read lives in the bridge's arena.
#pragma once

#include "web/bridge/bridge.h"

// A boolean is 0 or 1, an array is its length, and a missing member is 0.
uint64_t request_number(const char *path);
uint32_t request_word(const char *path);
bool request_flag(const char *path);

// NULL if the member is null or missing.
mlc_Bytes request_bytes(Bridge *bridge, const char *path);
const char *request_text(Bridge *bridge, const char *path);
// The rank of the text among `names`, which spaces separate; 0 if it is not there.
uint32_t request_choice(Bridge *bridge, const char *path, const char *names);
mlc_Language request_language(Bridge *bridge, const char *path);
mlc_Strings request_strings(Bridge *bridge, const char *path);
// The members "name" and "contents", after a prefix that is empty or ends in a dot.
mlc_File request_file(Bridge *bridge, const char *prefix);
mlc_Files request_files(Bridge *bridge, const char *path);
// The members "level", "omitsChecks" and "collection".
mlc_BuildOptions request_build_options(Bridge *bridge);
// The member "timing".
mlc_TimingOptions request_timing(Bridge *bridge);
