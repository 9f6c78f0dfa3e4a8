// Translation of the messages meant for people, through gettext. Translations are static strings.
#pragma once

#include <libintl.h>
#include <stdbool.h>

#define MESSAGES_DOMAIN "mlc"

// NOLINTNEXTLINE(bugprone-reserved-identifier): the name that gettext's tools look for.
#define _(message) dgettext(MESSAGES_DOMAIN, message)
#define PLURAL(one, several, count) dngettext(MESSAGES_DOMAIN, one, several, count)
// Marks a message in a table, to be passed through `_` where it is used.
#define N_(message) message

// Picks the language from the environment. Numbers keep the C locale, so output never changes.
void messages_start(void);
// While this is on, the calling thread's messages are in English, as output for machines must be.
void messages_keep_english(bool is_on);
