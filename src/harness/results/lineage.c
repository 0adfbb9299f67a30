#include "results/lineage.h"

#include "base/text.h"

#include <string.h>

bool same_own_code(const char *recorded, const char *today) {
    const size_t shared = VERSION_DIGITS - OWN_DIGITS;
    return recorded && today && strlen(recorded) == VERSION_DIGITS &&
           strlen(today) == VERSION_DIGITS && same(recorded + shared, today + shared);
}

bool has_promised_moves(const char *kind, const struct plan_code *code) {
    /* Their versions in commit 6ab1c20. No edit of the source changes this list. */
    static const struct {
        const char *kind, *version;
    } released[] = {
        {"dccplex", "9fa81c2c2e20"},
        {"fdts", "51bc92f2e601"},
        {"anneal", "bedd20eb58d3"},
        {"kick", "a79ac189ef95"},
    };
    for (size_t i = 0; i < COUNT_OF(released); i++)
        if (same(released[i].kind, kind))
            return plan_holds_version(code, released[i].version) || plan_holds_version(code, NULL);
    return false;
}

bool is_early_release(const char *build) {
    return !build || same(build, "01b35e891fae");
}
