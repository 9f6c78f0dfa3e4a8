// Recognises a program written for the QtMips simulator, whose memory map it then needs.
#pragma once

#include "base/source.h"

bool source_is_for_qtmips(const Source *source);
