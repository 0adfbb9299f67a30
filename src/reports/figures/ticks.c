/* The values that an axis names. */
#include "figures/layout.h"

#include <stdio.h>

static const double MULTIPLES[] = {1, 2, 5};

/* ..., 0.5, 1, 2, 5, 10, ..., where number 0 is 1. */
static double round_number(int number) {
    int power = (int)floor(number / 3.0);
    return MULTIPLES[number - 3 * power] * pow(10, power);
}

/* Such as 2×10⁻⁵. */
static void write_power(char *label, size_t size, double value) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    int power = (int)floor(log10(value) + 1e-9);
    int digits = power < 0 ? -power : power;
    int factor = (int)round(value / pow(10, power));
    snprintf(label, size, "%s10%s%s%s", factor == 1 ? "" : (factor == 2 ? "2×" : "5×"),
             power < 0 ? "⁻" : "", digits > 9 ? raised[digits / 10 % 10] : "", raised[digits % 10]);
}

static void write_label(char *label, size_t size, const struct axis *axis, double value) {
    static const char *const suffixes[] = {"", "k", "M", "G", "T"};
    if (axis->log && axis->low < 1e-3) {
        write_power(label, size, value);
        return;
    }
    size_t power = 0;
    for (; axis->log && power + 1 < COUNT_OF(suffixes) && value > 999.9; power++)
        value /= 1000;
    int length = snprintf(label, size, "%s%.9f", value < 0 ? "−" : "", fabs(value));
    size_t end = MIN((size_t)length, size - 2);
    while (label[end - 1] == '0')
        end--;
    end -= label[end - 1] == '.';
    snprintf(label + end, size - end, "%s", suffixes[power]);
}

struct ruler {
    const struct axis *axis;
    double length;
    bool upright;
    struct ticks ticks;
};

/* Leaves out a value beyond the axis. False if its label would crowd another. */
static bool add_tick(struct ruler *ruler, double value) {
    struct ticks *ticks = &ruler->ticks;
    if (value < ruler->axis->low || value > ruler->axis->high)
        return true;
    if (ticks->count == MOST_TICKS)
        return false;
    char *label = ticks->labels[ticks->count];
    write_label(label, sizeof *ticks->labels, ruler->axis, value);
    for (size_t i = 0; i < ticks->count; i++) {
        double apart = axis_share(ruler->axis, value) - axis_share(ruler->axis, ticks->values[i]);
        double needed =
            ruler->upright ? 1.6 : (text_ems(label) + text_ems(ticks->labels[i])) / 2 + 0.5;
        if (fabs(apart) * ruler->length < fmax(needed, ruler->length / 10))
            return false;
    }
    ticks->values[ticks->count++] = value + 0.0;
    return true;
}

/* The multiples of a step, or the powers of ten to them. False if they crowd each other. */
static bool add_evenly(struct ruler *ruler, double step) {
    const struct axis *axis = ruler->axis;
    double first = ceil((axis->log ? log10(axis->low) : axis->low) / step);
    ruler->ticks.count = 0;
    for (int i = 0; i <= MOST_TICKS; i++)
        if (!add_tick(ruler, axis->log ? pow(10, (first + i) * step) : (first + i) * step))
            return false;
    return true;
}

static void add_linear_ticks(struct ruler *ruler) {
    const struct axis *axis = ruler->axis;
    int number = 3 * (int)floor(log10((axis->high - axis->low) / 10));
    number = axis->whole ? MAX(number, 0) : number;
    while (!add_evenly(ruler, round_number(number)))
        number++;
}

static void add_logarithmic_ticks(struct ruler *ruler) {
    int decades = 1;
    while (!add_evenly(ruler, decades))
        decades++;
    if (log10(ruler->axis->high / ruler->axis->low) > 2)
        return;
    int first = 3 * (int)floor(log10(ruler->axis->low));
    for (int number = first; number < first + 9; number++)
        add_tick(ruler, round_number(number));
}

/* The roundest values are taken first, and then others where there is room. */
static void add_asinh_ticks(struct ruler *ruler) {
    const struct axis *axis = ruler->axis;
    int coarsest = 3 * (int)ceil(log10(axis->high - axis->low));
    for (int number = coarsest; round_number(number) >= axis->unit / 5; number--) {
        double step = round_number(number);
        double nearest = round(axis->centre / step);
        for (int i = 0; i <= (axis->centre == 0 ? 1 : 4); i++) {
            add_tick(ruler, (nearest - i) * step);
            add_tick(ruler, (nearest + i) * step);
        }
    }
}

struct ticks axis_ticks(const struct axis *axis, double length, bool upright) {
    struct ruler ruler = {axis, length, upright, {0}};
    if (axis->names)
        return ruler.ticks;
    if (axis->unit > 0)
        add_asinh_ticks(&ruler);
    else if (axis->log)
        add_logarithmic_ticks(&ruler);
    else
        add_linear_ticks(&ruler);
    return ruler.ticks;
}
