#include "figures/draw.h"

#include <stdio.h>

static size_t logarithmic_ticks(const struct axis *axis, double ticks[MOST_TICKS]) {
    static const double within[] = {1, 2, 5};
    double decades = log10(axis->high / axis->low);
    int stride = (int)fmax(ceil(decades / 6), 1);
    size_t count = 0;
    for (int power = (int)floor(log10(axis->low)); pow(10, power) <= axis->high * 1.001; power++)
        for (size_t i = 0; power % stride == 0 && i < (decades < 1.4 ? COUNT_OF(within) : 1); i++) {
            double value = within[i] * pow(10, power);
            if (value >= axis->low / 1.001 && value <= axis->high * 1.001 && count < MOST_TICKS)
                ticks[count++] = value;
        }
    return count;
}

size_t axis_ticks(const struct axis *axis, double ticks[MOST_TICKS]) {
    if (axis->log)
        return logarithmic_ticks(axis, ticks);
    double rough = (axis->high - axis->low) / 6;
    double unit = pow(10, floor(log10(rough)));
    double step =
        unit * (rough <= unit ? 1 : (rough <= 2 * unit ? 2 : (rough <= 5 * unit ? 5 : 10)));
    double first = ceil(axis->low / step);
    size_t count = 0;
    for (; count < MOST_TICKS && (first + (double)count) * step <= axis->high; count++)
        ticks[count] = (first + (double)count) * step + 0.0;
    return count;
}

struct tick_label tick_label(double value) {
    static const char *const suffixes[] = {"", "k", "M", "G"};
    size_t power = 0;
    for (;
         power + 1 < COUNT_OF(suffixes) && fabs(value) >= 1000 && (power || fmod(value, 1000) == 0);
         power++)
        value /= 1000;
    struct tick_label label;
    snprintf(label.text, sizeof label.text, "%.6g%s", value, suffixes[power]);
    return label;
}
