#include "base/messages.h"

#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"

// The catalogues are in ../share/locale from the program, both in build/ and once installed.
static void find_catalogues(void) {
    char program[PATH_MAX] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) < 0)
        return;
    char *slash = strrchr(program, '/');
    if (!slash)
        return;
    *slash = '\0';
    char folder[PATH_MAX + sizeof "/../share/locale"];
    snprintf(folder, sizeof folder, "%s/../share/locale", program);
    bindtextdomain(MESSAGES_DOMAIN, folder);
}

// NULL if the variable is unset or empty.
static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static const char *wanted_locale(void) {
    static const char *const by_priority[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
    for (size_t index = 0; index < COUNT_OF(by_priority); index++)
        if (setting(by_priority[index]))
            return setting(by_priority[index]);
    return NULL;
}

static bool is_plain(const char *locale) {
    return !locale || strcmp(locale, "C") == 0 || strncmp(locale, "C.", 2) == 0;
}

// Containers and school servers often name a locale that was never generated, and gettext then
// translates nothing. But it follows LANGUAGE under any locale that is not called C or C.UTF-8,
// and glibc loads C.UTF-8, which it always has, for that name with a territory added.
static void translate_without_locale(const char *language) {
    setenv("LANGUAGE", language, false);
    if (!setlocale(LC_MESSAGES, "C_ANY.UTF-8"))
        setlocale(LC_MESSAGES, "C.UTF-8");
}

void messages_start(void) {
    const char *locale = wanted_locale();
    const char *language = setting("LANGUAGE");
    // Scripts ask for the C locale by name to get English, whatever else is set.
    if (locale && (strcmp(locale, "C") == 0 || strcmp(locale, "POSIX") == 0))
        return;
    if (!language && is_plain(locale))
        return;
    if (!language)
        unsetenv("LANGUAGE");
    if (is_plain(setlocale(LC_MESSAGES, "")))
        translate_without_locale(language ? language : locale);
    find_catalogues();
    bind_textdomain_codeset(MESSAGES_DOMAIN, "UTF-8");
}

void messages_keep_english(bool is_on) {
    locale_t previous = uselocale(is_on ? newlocale(LC_ALL_MASK, "C", NULL) : LC_GLOBAL_LOCALE);
    if (previous != LC_GLOBAL_LOCALE)
        freelocale(previous);
}
