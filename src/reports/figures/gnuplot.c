/* All text is assigned to arrays at the top of a script, so the commands below hold none. */
#include "figures/draw.h"
#include "figures/layout.h"
#include "system/embedded.h"

#include <string.h>

static const char *const scripts[] = {"speedup.gp", "progress.gp", "runtime.gp",
                                      "sweep.gp"}; /* by chart */

/* In ems of 8 pt. Most journals' columns are 3.3 in wide or a little more, and their pages 7 in. */
static const double COLUMN = 3.3 * 9, PAGE = 7.0 * 9;

struct script {
    struct text texts, body;
    size_t text_count;
};

/* Between single quotes gnuplot expands nothing. The space keeps a quote that starts the text from
 * closing the string. */
static void add_string(struct text *out, const char *text) {
    text_add(out, *text == '\'' ? "' " : "'");
    for (; *text; text++)
        if (*text == '\'')
            text_add(out, "''");
        else
            text_append(out, (unsigned char)*text < ' ' ? " " : text, 1);
    text_add(out, "'");
}

/* Returns its place in the array `said`. */
static size_t keep_text(struct script *script, const char *text) {
    text_printf(&script->texts, "said[%zu] = ", ++script->text_count);
    add_string(&script->texts, text);
    text_add(&script->texts, "\n");
    return script->text_count;
}

static void add_comment(struct text *out, const char *text) {
    text_add(out, "# ");
    for (; *text; text++)
        text_append(out, (unsigned char)*text < ' ' || *text == '\\' ? " " : text, 1);
}

static void add_axis(struct text *out, char letter, const struct axis *axis,
                     const struct ticks *ticks) {
    text_printf(out, "unset nonlinear %c; unset logscale %c; set %crange [%.9g:%.9g]", letter,
                letter, letter, axis->low, axis->high);
    if (axis->log)
        text_printf(out, "; set logscale %c", letter);
    if (axis->unit > 0)
        text_printf(
            out, "\nset nonlinear %c via asinh((%c - %.9g) / %.8e) inverse %.9g + %.8e * sinh(%c)",
            letter, letter, axis->centre, axis->unit, axis->centre, axis->unit, letter);
    text_printf(out, "\nset %ctics (", letter);
    for (size_t i = 0; i < axis->name_count; i++)
        text_printf(out, "%s'' %zu", i ? ", " : "", i + 1);
    for (size_t i = 0; i < ticks->count; i++)
        text_printf(out, "%s'%s' %.9g", i ? ", " : "", ticks->labels[i], ticks->values[i]);
    text_add(out, ")\n");
}

/* `frame` is gnuplot's name for what the label's place is a share of. */
static void add_label(struct script *script, const char *frame, const struct label *label) {
    static const char *const alignments[] = {"left", "center", "right"};
    text_printf(
        &script->body,
        "set label said[%zu] at %s %.4g, %.4g offset screen %.2f / width, %.2f / height %s%s\n",
        keep_text(script, label->text), frame, label->x, label->y, label->right, label->up,
        alignments[label->alignment], label->upright ? " rotate by 90" : "");
}

static void add_panel(struct script *script, const struct figure *figure, const struct panel *panel,
                      const struct lettering *lettering) {
    struct text *out = &script->body;
    text_printf(out, "\nfirst = %zu; last = %zu\nunset arrow; unset label\n",
                panel->first_series + 1, panel->end_series);
    add_axis(out, 'x', &panel->x, &lettering->x);
    add_axis(out, 'y', &panel->y, &lettering->y);
    for (const struct label *label = lettering->labels; label; label = label->next)
        add_label(script, "graph", label);
    for (const struct guide *guide = figure->guides + panel->first_guide;
         guide < figure->guides + panel->end_guide; guide++)
        text_printf(out, "set arrow from %.9g, %.9g to %.9g, %.9g arrowstyle %d\n", guide->x1,
                    guide->y1, guide->x2, guide->y2, 1 + guide->heavy);
    text_add(out, "eval draw\n");
}

static void add_key(struct script *script, const struct key *key) {
    text_add(&script->body, "\nunset arrow; unset label\n");
    for (const struct label *label = key->labels; label; label = label->next)
        add_label(script, "screen", label);
    for (size_t i = 0; i < key->count; i++)
        text_printf(&script->body, "eval key_sample(%zu, %.2f, %.2f)\n", key->samples[i].series + 1,
                    key->samples[i].right, key->samples[i].up);
}

static void add_series(struct text *out, const struct figure *figure) {
    text_printf(out, "series = %zu\narray styles[series] = [", figure->series_count);
    for (size_t i = 0; i < figure->series_count; i++)
        text_printf(out, "%s%zu", i ? ", " : "", figure->series[i].style + 1);
    text_add(out, "]\n");
}

static void add_markers(struct text *out, const struct figure *figure) {
    text_add(out, "# The markers along each line.\n$markers << END\n");
    for (const struct panel *panel = figure->panels; panel < figure->panels + figure->panel_count;
         panel++)
        for (size_t i = panel->first_series; i < panel->end_series; i++) {
            struct point markers[MOST_MARKERS];
            size_t count = place_markers(figure, panel, i, markers);
            for (size_t at = 0; at < count; at++)
                text_printf(out, "%.6g %.6g\n", markers[at].x, markers[at].y);
            text_add(out, "\n\n");
        }
    text_add(out, "END\n");
}

bool figure_is_wide(const struct figure *figure) {
    enum { MOST_IN_A_COLUMN = 8 };
    const struct panel *panel = figure->panels;
    bool long_names = false;
    for (size_t i = 0; i < panel->y.name_count; i++)
        long_names |= text_ems(panel->y.names[i]) > COLUMN;
    return figure->panel_count > 1 || long_names || panel->x.name_count > MOST_IN_A_COLUMN ||
           (!panel->without_key && figure->series_count > MOST_IN_A_COLUMN);
}

static size_t rows_for(const struct figure *figure, size_t columns) {
    return (figure->panel_count + columns - 1) / columns;
}

/* Takes fewer columns where the panels' text would make the figure wider than a page. */
static struct layout lay_out_columns(const struct figure *figure, size_t *columns,
                                     struct pool *pool) {
    size_t count = figure->panel_count;
    if (!figure_is_wide(figure)) {
        *columns = 1;
        return lay_out(figure, COLUMN, 16, pool);
    }
    for (*columns = count <= 1 ? 1 : (count == 2 || count == 4 ? 2 : 3);; --*columns) {
        double width = PAGE / (double)*columns;
        double axis_height = count == 1 ? 24 : (*columns < 3 ? 16 : 13);
        struct layout layout =
            lay_out(figure, width, rows_for(figure, *columns) < 3 ? axis_height : 10, pool);
        if (*columns == 1 || layout.width < width + 0.01)
            return layout;
    }
}

void figure_script(const struct figure *figure, const char *name, const char *budget,
                   struct text *out) {
    struct pool pool = {0};
    size_t columns = 0;
    struct layout layout = lay_out_columns(figure, &columns, &pool);
    struct key key = lay_out_key(figure, layout.width * (double)columns, &pool);
    struct script script = {0};
    for (size_t i = 0; i < figure->panel_count && !pool.failed; i++)
        add_panel(&script, figure, &figure->panels[i], &layout.panels[i]);
    add_key(&script, &key);
    text_printf(out,
                "# Edit this, then run 'gnuplot %s.gp' in this folder. The next report overwrites "
                "it.\n",
                name);
    add_comment(out, pool_printf(&pool, "For the caption: %s.", budget));
    text_printf(out,
                "\n\nname = '%s'\ncolumns = %zu; rows = %zu\n# Lengths are in ems.\n"
                "panel_width = %.2f; panel_height = %.2f; key_height = %.2f\n"
                "left = %.2f; right = %.2f; top = %.2f; bottom = %.2f\n",
                name, columns, rows_for(figure, columns), layout.width, layout.height, key.height,
                layout.left, layout.right, layout.top, layout.bottom);
    add_series(out, figure);
    text_printf(out, "array said[%zu]\n%s\n", script.text_count, text_string(&script.texts));
    if (has_lines(figure))
        add_markers(out, figure);
    text_printf(out, "%s\n%s\ndo for [kind in kinds] {\n%s%s%s}\n", embedded_file("style.gp"),
                embedded_file(scripts[figure->chart]), embedded_file("save.gp"),
                text_string(&script.body), embedded_file("key.gp"));
    out->failed |= script.texts.failed || script.body.failed || pool.failed;
    text_free(&script.texts);
    text_free(&script.body);
    pool_release(&pool);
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
