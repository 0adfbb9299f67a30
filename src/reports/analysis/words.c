#include "analysis/words.h"

#include <math.h>

enum { MOST_DECIMALS = 9 };

const struct wording words_for_maxima = {"proof", "prove", "proves", "proved", "instance and k"};
const struct wording words_for_counts = {"complete count", "solve", "solves", "solved",
                                         "instance, k and q"};

const char *counted(double count, const char *noun, struct pool *pool) {
    return pool_printf(pool, "%.0f %s%s", count, noun, count == 1 ? "" : "s");
}

const char *list_separator(size_t position, size_t count) {
    if (position == 0)
        return "";
    return position + 1 < count ? ", " : " and ";
}

/* At least `decimals`, and enough for the value not to be rounded to the landmark. */
static int decimals_apart(double value, double landmark, int decimals) {
    double distance = fabs(value - landmark);
    while (distance > 1e-9 && decimals < MOST_DECIMALS && distance * pow(10, decimals) <= 0.5)
        decimals++;
    return decimals;
}

const char *describe_p(double p, struct pool *pool) {
    if (p < 0.001)
        return "p < 0.001";
    return pool_printf(pool, "p = %.*f", decimals_apart(p, SIGNIFICANT, p < 0.1 ? 3 : 2), p);
}

const char *describe_difference(double difference, struct pool *pool) {
    if (fabs(difference) <= 1e-9)
        return "0.00";
    return pool_printf(pool, "%+.*f", decimals_apart(difference, 0, 2), difference);
}

const char *describe_ratio(double ratio, struct pool *pool) {
    int decimals = (int)fmin(fmax(2 - floor(log10(ratio)), 0), MOST_DECIMALS);
    return pool_printf(pool, "%.*f", decimals_apart(ratio, 1, decimals), ratio);
}
