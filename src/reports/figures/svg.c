/* The page's style sheet gives the colours, by the classes s0 to s7. The dashes and markers are
 * those of plots/style.gp. */
#include "figures/draw.h"
#include "figures/layout.h"
#include "tables/render.h"

enum { COLOURS = 8, EM = 12 /* pixels */ };

static const char *const dashes[] = {"none", "8 4",         "2 3", "10 3 2 3",
                                     "14 5", "8 3 2 3 2 3", "4 4"};

#define CIRCLE "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0"
#define SQUARE "m-3-3h6v6h-6z"
#define DIAMOND "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z"
#define UP "m0-4.5l4 7h-8z"
#define DOWN "m0 4.5l4-7h-8z"
#define CROSS "m-3.5-3.5l7 7m0-7l-7 7"
#define PLUS "m-4.5 0h9m-4.5-4.5v9"
#define STAR "m0-4.5v9m-3.9-6.75l7.8 4.5m0-4.5l-7.8 4.5"

static const struct {
    const char *path;
    bool filled;
} shapes[] = {{CIRCLE, true},  {SQUARE, false}, {UP, true},   {DIAMOND, false}, {CROSS, false},
              {SQUARE, true},  {CIRCLE, false}, {DOWN, true}, {PLUS, false},    {UP, false},
              {DIAMOND, true}, {DOWN, false},   {STAR, false}};

struct canvas {
    const struct figure *figure;
    const struct panel *panel;
    double left, right, top, bottom;
    struct text *out;
};

static double x_at(const struct canvas *canvas, double share) {
    return canvas->left + share * (canvas->right - canvas->left);
}

static double y_at(const struct canvas *canvas, double share) {
    return canvas->bottom + share * (canvas->top - canvas->bottom);
}

static double x_of(const struct canvas *canvas, double value) {
    return x_at(canvas, axis_share(&canvas->panel->x, value));
}

static double y_of(const struct canvas *canvas, double value) {
    return y_at(canvas, axis_share(&canvas->panel->y, value));
}

static void add_label(const struct canvas *canvas, struct label label) {
    static const char *const classes[] = {" class=\"start\"", "", " class=\"end\""};
    text_printf(canvas->out, "<text transform=\"translate(%.1f %.1f)%s\" y=\"4\"%s>",
                x_at(canvas, label.x) + EM * label.right, y_at(canvas, label.y) - EM * label.up,
                label.upright ? " rotate(-90)" : "", classes[label.alignment]);
    add_html_text(canvas->out, label.text);
    text_add(canvas->out, "</text>");
}

static void add_line(struct text *out, const char *class, double x1, double y1, double x2,
                     double y2) {
    text_printf(out, "<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", class, x1, y1, x2, y2);
}

static void add_grid(const struct canvas *canvas, const struct lettering *lettering) {
    const struct panel *panel = canvas->panel;
    for (size_t i = 0; i < lettering->x.count + panel->x.name_count; i++) {
        double share =
            axis_share(&panel->x, panel->x.names ? (double)i + 1 : lettering->x.values[i]);
        add_line(canvas->out, "grid", x_at(canvas, share), canvas->top, x_at(canvas, share),
                 canvas->bottom);
        if (!panel->x.names)
            add_label(canvas, (struct label){lettering->x.labels[i], share, 0, .up = -1,
                                             .alignment = ALIGN_CENTRE});
    }
    for (size_t i = 0; i < lettering->y.count + panel->y.name_count; i++) {
        double share =
            axis_share(&panel->y, panel->y.names ? (double)i + 1 : lettering->y.values[i]);
        add_line(canvas->out, "grid", canvas->left, y_at(canvas, share), canvas->right,
                 y_at(canvas, share));
        if (!panel->y.names)
            add_label(canvas, (struct label){lettering->y.labels[i], 0, share, .right = -0.5,
                                             .alignment = ALIGN_RIGHT});
    }
}

static void add_frame(const struct canvas *canvas, const struct lettering *lettering) {
    const struct panel *panel = canvas->panel;
    add_grid(canvas, lettering);
    text_printf(canvas->out, "<path class=\"axis\" d=\"M%.1f %.1fV%.1fH%.1f\"/>", canvas->left,
                canvas->top, canvas->bottom, canvas->right);
    for (const struct label *label = lettering->labels; label; label = label->next)
        add_label(canvas, *label);
    for (const struct guide *guide = canvas->figure->guides + panel->first_guide;
         guide < canvas->figure->guides + panel->end_guide; guide++)
        add_line(canvas->out, guide->heavy ? "heavy" : "axis", x_of(canvas, guide->x1),
                 y_of(canvas, guide->y1), x_of(canvas, guide->x2), y_of(canvas, guide->y2));
}

/* Ends a path element. Once the shapes are used up, they come again in other sizes. */
static void add_shape(struct text *out, size_t style, double x, double y) {
    static const double sizes[] = {1, 1.5, 0.6};
    size_t shape = style % COUNT_OF(shapes);
    double size = sizes[style / COUNT_OF(shapes) % COUNT_OF(sizes)];
    if (size != 1)
        text_printf(out, " transform=\"matrix(%g 0 0 %g %.1f %.1f)\"", size, size, x * (1 - size),
                    y * (1 - size));
    text_printf(out, " style=\"stroke:var(--colour);fill:%s\" d=\"M%.1f %.1f%s\"/>",
                shapes[shape].filled ? "var(--colour)" : "none", x, y, shapes[shape].path);
}

static void add_dashes(struct text *out, size_t style) {
    text_printf(out, " stroke-dasharray=\"%s\"", dashes[style % COUNT_OF(dashes)]);
}

static void add_cell(struct text *out, const struct cell *cell, bool with_k) {
    if (!cell)
        return;
    add_html_attribute(out, "data-family", cell->family);
    if (with_k)
        text_printf(out, " data-k=\"%u\"", cell->question.k);
}

static void add_mark(const struct canvas *canvas, const struct series *series,
                     const struct point *point) {
    struct text *out = canvas->out;
    if (canvas->figure->chart == CHART_BARS && !isnan(point->low))
        add_line(out, "line", x_of(canvas, point->x), y_of(canvas, point->low),
                 x_of(canvas, point->x), y_of(canvas, point->high));
    text_add(out, "<path class=\"mark\" aria-label=\"");
    if (point->label) {
        add_html_text(out, point->label);
        text_add(out, " · ");
    }
    add_html_text(out, series->name);
    if (canvas->panel->x.names || canvas->panel->y.names)
        text_printf(out, ": %.3g\"", canvas->panel->x.names ? point->y : point->x);
    else
        text_printf(out, " (%.3g, %.3g)\"", point->x, point->y);
    add_cell(out, point->cell, !canvas->figure->pools_k);
    add_shape(out, series->style, x_of(canvas, point->x), y_of(canvas, point->y));
}

/* Its edges have the line's dashes, which tell it from other bands in grey. */
static void add_band(const struct canvas *canvas, const struct series *series) {
    struct text *out = canvas->out;
    const struct point *first = canvas->figure->points + series->first;
    const struct point *end = canvas->figure->points + series->end;
    text_add(out, "<path class=\"band\" style=\"opacity:1;fill-opacity:0.12\" "
                  "stroke=\"var(--colour)\" stroke-width=\"0.6\"");
    add_dashes(out, series->style);
    text_add(out, " d=\"");
    for (const struct point *point = first; point < end; point++)
        text_printf(out, "%c%.1f %.1f", point == first ? 'M' : 'L', x_of(canvas, point->x),
                    y_of(canvas, fmin(point->low, point->y)));
    for (const struct point *point = end; point-- > first;)
        text_printf(out, "L%.1f %.1f", x_of(canvas, point->x),
                    y_of(canvas, fmax(point->high, point->y)));
    text_add(out, "\"/>");
}

/* The page's script finds the point under the pointer from `data-points`. */
static void add_curve(const struct canvas *canvas, const struct series *series) {
    struct text *out = canvas->out;
    const struct point *first = canvas->figure->points + series->first;
    const struct point *end = canvas->figure->points + series->end;
    if (!isnan(first->low))
        add_band(canvas, series);
    text_add(out, "<path class=\"line\"");
    add_dashes(out, series->style);
    text_add(out, " d=\"");
    for (const struct point *point = first; point < end; point++)
        text_printf(out,
                    point == first
                        ? "M%.1f %.1f"
                        : (canvas->figure->chart == CHART_STAIRS ? "H%.1fV%.1f" : "L%.1f %.1f"),
                    x_of(canvas, point->x), y_of(canvas, point->y));
    text_add(out, "\" data-points=\"");
    for (const struct point *point = first; point < end; point++)
        text_printf(out, "%s%.3g, %.4g", point == first ? "" : ";", point->x, point->y);
    text_add(out, "\"");
    add_html_attribute(out, "aria-label", series->name);
    text_add(out, "/>");
    struct point markers[MOST_MARKERS];
    size_t count = place_markers(canvas->figure, canvas->panel,
                                 (size_t)(series - canvas->figure->series), markers);
    for (size_t i = 0; i < count; i++) {
        text_add(out, "<path");
        add_shape(out, series->style, x_of(canvas, markers[i].x), y_of(canvas, markers[i].y));
    }
}

static void open_series(struct text *out, const char *element, const struct series *series) {
    text_printf(out, "<%s class=\"s%zu\"", element, series->style % COLOURS);
    add_html_attribute(out, "data-solver", series->is_solver ? series->name : NULL);
    text_add(out, ">");
}

static void add_panel(const struct figure *figure, const struct layout *layout, size_t place,
                      struct text *out) {
    const struct panel *panel = &figure->panels[place];
    struct canvas canvas = {figure,
                            panel,
                            EM * layout->left,
                            EM * (layout->width - layout->right),
                            EM * layout->top,
                            EM * (layout->height - layout->bottom),
                            out};
    text_printf(out, "<div class=\"panel\" style=\"width:%.0fpx\"", EM * layout->width);
    add_cell(out, panel->cell, true);
    add_html_attribute(out, "data-family", panel->family);
    add_html_attribute(out, "data-solver", panel->solvers[0]);
    add_html_attribute(out, "data-rival", panel->solvers[1]);
    text_printf(out, "><svg role=\"img\" viewBox=\"0 0 %.0f %.0f\">", EM * layout->width,
                EM * layout->height);
    add_frame(&canvas, &layout->panels[place]);
    for (const struct series *series = figure->series + panel->first_series;
         series < figure->series + panel->end_series; series++) {
        open_series(out, "g", series);
        if (has_lines(figure))
            add_curve(&canvas, series);
        else
            for (size_t i = series->first; i < series->end; i++)
                add_mark(&canvas, series, &figure->points[i]);
        text_add(out, "</g>");
    }
    text_add(out, "</svg></div>\n");
}

static void add_key_entry(const struct figure *figure, const struct series *series,
                          struct text *out) {
    open_series(out, "span", series);
    text_printf(
        out,
        "<svg viewBox=\"0 0 %1$d 16\" style=\"width:%1$dpx;height:16px;vertical-align:middle\">",
        has_lines(figure) ? 48 : 16);
    if (has_lines(figure)) {
        text_add(out, "<path class=\"line\" d=\"M0 8H48\"");
        add_dashes(out, series->style);
        text_add(out, "/>");
    }
    text_add(out, "<path");
    add_shape(out, series->style, has_lines(figure) ? 24 : 8, 8);
    text_add(out, "</svg>");
    add_html_text(out, series->name);
    text_add(out, "</span>");
}

void figure_html(const struct figure *figure, struct text *out) {
    bool small = figure->panel_count > 2;
    struct pool pool = {0};
    struct layout layout = lay_out(figure, small ? 31 : 46, small ? 15 : 26, &pool);
    text_add(out, "<div class=\"panels\">");
    for (size_t i = 0; i < figure->panel_count && !pool.failed; i++)
        add_panel(figure, &layout, i, out);
    text_add(out, "</div><div class=\"key\" style=\"overflow-wrap:anywhere\">");
    struct key key = lay_out_key(figure, layout.width, &pool);
    for (size_t i = 0; i < key.count; i++)
        add_key_entry(figure, &figure->series[key.samples[i].series], out);
    text_add(out, "</div>\n");
    out->failed |= pool.failed;
    pool_release(&pool);
}
