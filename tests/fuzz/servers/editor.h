// Stands in for an editor and its files, for the fuzz targets of the two servers.
#pragma once

#include "tools/protocol/server_command.h"

// Each line of the input is the body of a message, and the server has a moment to itself after it.
// An input that starts with a letter is sent as it is, to try the headers. Every file holds what
// follows the input's first form feed. All that the server sends must be JSON.
void play_editor(ServerMain *serve, const uint8_t *bytes, size_t size);
