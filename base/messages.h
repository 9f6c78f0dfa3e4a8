// Translation of the messages meant for people. The catalogues are tables that the build makes
// from po/, so a translation is a static string.
//
// A function marked TRANSLATES, such as `report_error` or `text_say`, takes its format in English.
// Any other message goes through `_`.
#pragma once

#include <stdint.h>

#include "base/context.h"

// NOLINTNEXTLINE(bugprone-reserved-identifier): the name that gettext's tools look for.
#define _(context, message) messages_translate(context, message)
#define PLURAL(context, one, several, count) messages_translate_plural(context, one, several, count)
// Marks a message that is translated later: one in a table, or each side of a `?:`.
#define N_(message) message

// A message that has no translation comes back as it is.
const char *messages_translate(const Context *context, const char *message)
    __attribute__((format_arg(2)));
const char *messages_translate_plural(const Context *context, const char *one, const char *several,
                                      uint64_t count) __attribute__((format_arg(2), format_arg(3)));

// The catalogue of the first language that has one, in a list such as "br:fr_FR.UTF-8" or "fr-CA".
// NULL, which stands for English, if there is none or if "C" or "POSIX" comes first.
const Catalogue *catalogue_find(const char *languages);
