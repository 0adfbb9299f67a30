/* All text is assigned to arrays at the top of a script, so the commands below hold none. */
#include "figures/draw.h"
#include "system/embedded.h"

#include <string.h>

static const char *const scripts[] = {"speedup.gp", "progress.gp", "runtime.gp",
                                      "sweep.gp"}; /* by chart */

struct script {
    struct text texts, body;
    size_t text_count;
};

/* Between single quotes gnuplot expands nothing. The space keeps a quote that starts the text from
 * closing the string. */
static void add_string(struct text *out, const char *text) {
    text_add(out, *text == '\'' ? "' " : "'");
    for (; *text; text++)
        if (*text == '\'' || *text == '\n')
            text_add(out,
                     *text == '\'' ? "''" : (text[1] == '\'' ? "'.\"\\n\".' " : "'.\"\\n\".'"));
        else
            text_append(out, (unsigned char)*text < ' ' ? " " : text, 1);
    text_add(out, "'");
}

/* Returns its place in the array `said`. */
static size_t keep_text(struct script *script, const char *text) {
    text_printf(&script->texts, "said[%zu] = ", ++script->text_count);
    add_string(&script->texts, text ? text : "");
    text_add(&script->texts, "\n");
    return script->text_count;
}

/* gnuplot takes it for a format. */
static size_t keep_tick_name(struct script *script, const char *name) {
    struct text doubled = {0};
    for (; *name; name++)
        text_append(&doubled, *name == '%' ? "%%" : name, *name == '%' ? 2 : 1);
    size_t place = keep_text(script, text_string(&doubled));
    script->texts.failed |= doubled.failed;
    text_free(&doubled);
    return place;
}

static void add_axis(struct script *script, char letter, const struct axis *axis) {
    struct text *out = &script->body;
    double ticks[MOST_TICKS];
    size_t count = axis->names ? axis->name_count : axis_ticks(axis, ticks);
    text_printf(out, "unset logscale %c; set %crange [%.9g:%.9g]; ", letter, letter, axis->low,
                axis->high);
    if (axis->log)
        text_printf(out, "set logscale %c; ", letter);
    text_printf(out, "set %clabel said[%zu]\nset %ctics (", letter, keep_text(script, axis->label),
                letter);
    for (size_t i = 0; i < count; i++)
        if (axis->names)
            text_printf(out, "%ssaid[%zu] %zu", i ? ", " : "",
                        keep_tick_name(script, axis->names[i]), i + 1);
        else
            text_printf(out, "%s'%s' %.9g", i ? ", " : "", tick_label(ticks[i]).text, ticks[i]);
    text_add(out, ")\n");
}

static void add_panel(struct script *script, const struct figure *figure,
                      const struct panel *panel) {
    struct text *out = &script->body;
    text_printf(out, "\nfirst = %zu; last = %zu\nunset arrow; unset label\nset title said[%zu]\n",
                panel->first_series + 1, panel->end_series, keep_text(script, panel->title));
    add_axis(script, 'x', &panel->x);
    add_axis(script, 'y', &panel->y);
    for (const struct guide *guide = figure->guides + panel->first_guide;
         guide < figure->guides + panel->end_guide; guide++)
        if (guide->text)
            text_printf(out, "set label said[%zu] at %.9g, %.9g %s textcolor rgb grey\n",
                        keep_text(script, guide->text), guide->x1, guide->y1,
                        guide->rightward ? "left" : "right");
        else
            text_printf(out, "set arrow from %.9g, %.9g to %.9g, %.9g arrowstyle %d\n", guide->x1,
                        guide->y1, guide->x2, guide->y2, 1 + guide->heavy);
    text_add(out, "eval draw\n");
}

/* At most three lines. */
static void add_heading(struct text *out, const char *budget, size_t width) {
    struct text lines = {0};
    size_t count = 1;
    for (; strlen(budget) > width && count < 3; count++) {
        const char *space = memrchr(budget, ' ', width);
        size_t length = space ? (size_t)(space - budget) : strcspn(budget, " ");
        text_printf(&lines, "%.*s\n", (int)length, budget);
        budget += length + (budget[length] == ' ');
    }
    const char *space = strlen(budget) > width ? memrchr(budget, ' ', width) : NULL;
    text_printf(&lines, "%.*s%s", (int)(space ? (size_t)(space - budget) : strlen(budget)), budget,
                space ? " ..." : "");
    text_printf(out, "budget_lines = %zu\nbudget = ", count);
    add_string(out, text_string(&lines));
    text_add(out, "\n");
    out->failed |= lines.failed;
    text_free(&lines);
}

static void add_series(struct text *out, const struct figure *figure, size_t width) {
    size_t keys = 0;
    size_t longest = 0;
    text_printf(out,
                "series = %zu\narray names[series]; array styles[series]; array in_key[series]\n",
                figure->series_count);
    for (size_t i = 0; i < figure->series_count; i++) {
        bool in_key = series_is_in_key(figure, i);
        keys += in_key;
        longest = MAX(longest, in_key ? strlen(figure->series[i].name) : 0);
        text_printf(out, "styles[%zu] = %zu; in_key[%zu] = %d; names[%zu] = ", i + 1,
                    figure->series[i].style + 1, i + 1, in_key, i + 1);
        add_string(out, figure->series[i].name);
        text_add(out, "\n");
    }
    size_t across = MAX(width / (longest + 9), 1);
    text_printf(out, "key_rows = %zu\n", (keys + across - 1) / across);
}

void figure_script(const struct figure *figure, const char *name, const char *budget,
                   struct text *out) {
    size_t count = figure->panel_count;
    size_t columns = count == 1 ? 1 : (count == 2 || count == 4 ? 2 : 3);
    size_t width = columns == 1 ? 80 : 115; /* in characters */
    const struct axis *y = &figure->panels->y;
    struct script script = {0};
    for (size_t i = 0; i < count; i++)
        add_panel(&script, figure, &figure->panels[i]);
    text_printf(out,
                "# Edit this, then run 'gnuplot %s.gp' in this folder. The next report overwrites "
                "it.\n\nname = '%s'\n",
                name, name);
    text_printf(out, "edge = %.9g\n", figure->edge > 0 ? figure->edge : 1e300);
    add_heading(out, budget, width);
    add_series(out, figure, width);
    text_printf(out, "columns = %zu; rows = %zu; named_rows = %zu\narray said[%zu]\n%s\n", columns,
                (count + columns - 1) / columns, y->names ? y->name_count : 0, script.text_count,
                text_string(&script.texts));
    text_printf(out, "%s\n%s\ndo for [kind in kinds] {\n%s%s\n%s}\n", embedded_file("style.gp"),
                embedded_file(scripts[figure->chart]), embedded_file("save.gp"),
                text_string(&script.body), embedded_file("key.gp"));
    out->failed |= script.texts.failed || script.body.failed;
    text_free(&script.texts);
    text_free(&script.body);
}

static void add_comment(struct text *out, const char *text) {
    text_add(out, "# ");
    for (; *text; text++)
        text_append(out, (unsigned char)*text < ' ' || *text == '\\' ? " " : text, 1);
}

static void add_points(const struct figure *figure, const struct series *series, struct text *out) {
    for (const struct point *point = figure->points + series->first;
         point < figure->points + series->end; point++) {
        text_printf(out, "%.6g %.6g", point->x, point->y);
        if (figure->chart == CHART_CURVES || figure->chart == CHART_BARS)
            text_printf(out, " %.6g %.6g", isnan(point->low) ? point->y : point->low,
                        isnan(point->high) ? point->y : point->high);
        text_add(out, point->label ? " " : "");
        if (point->label)
            add_comment(out, point->label);
        text_add(out, "\n");
    }
}

void figure_data(const struct figure *figure, struct text *out) {
    for (const struct panel *panel = figure->panels; panel < figure->panels + figure->panel_count;
         panel++)
        for (size_t i = panel->first_series; i < panel->end_series; i++) {
            text_add(out, i ? "\n\n" : "");
            add_comment(out, figure->series[i].name);
            if (figure->panel_count > 1 && panel->title) {
                text_add(out, " ");
                add_comment(out, panel->title);
            }
            text_add(out, "\n");
            add_points(figure, &figure->series[i], out);
        }
}
