/* A program that embeds the library may have set any locale, in which a half is perhaps "0,5". So
 * calls that follow the locale are made between these two, which touch only the calling thread.
 * parse_real, text_printf and the errors do that themselves. */
#pragma once

#include <locale.h>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

/* Returns the locale to go back to. */
static inline locale_t c_locale_enter(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

/* The same with UTF-8 as the character set, if the system has that. */
static inline locale_t c_locale_enter_utf8(void) {
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    return utf8 ? uselocale(utf8) : c_locale_enter();
}

static inline void c_locale_leave(locale_t previous) {
    locale_t entered = uselocale(previous);
    if (entered != previous) /* they are equal if newlocale failed, or gives one shared object */
        freelocale(entered);
}
