/* The page's style sheet gives the colours, by the classes s0 to s7. */
#include "figures/draw.h"
#include "tables/render.h"

#include <string.h>

enum { COLOURS = 8, LETTER = 7 /* about the width of one */ };

struct canvas {
    const struct figure *figure;
    const struct panel *panel;
    double width, height, left, right, top, bottom;
    struct text *out;
};

static double share_of(const struct axis *axis, double value) {
    double share = axis->log ? log(value / axis->low) / log(axis->high / axis->low)
                             : (value - axis->low) / (axis->high - axis->low);
    return fmin(fmax(share, -20), 20);
}

static double x_of(const struct canvas *canvas, double value) {
    return canvas->left + share_of(&canvas->panel->x, value) * (canvas->right - canvas->left);
}

static double y_of(const struct canvas *canvas, double value) {
    return canvas->bottom + share_of(&canvas->panel->y, value) * (canvas->top - canvas->bottom);
}

/* `more` holds further attributes. */
static void add_label(struct text *out, double x, double y, const char *more, const char *text) {
    text_printf(out, "<text transform=\"translate(%.1f %.1f)%s>", x, y, more);
    add_html_text(out, text ? text : "");
    text_add(out, "</text>");
}

static void add_line(struct text *out, const char *class, double x1, double y1, double x2,
                     double y2) {
    text_printf(out, "<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", class, x1, y1, x2, y2);
}

static void add_ticks(const struct canvas *canvas, const struct axis *axis, bool upright) {
    double ticks[MOST_TICKS];
    size_t count = axis->names ? axis->name_count : axis_ticks(axis, ticks);
    for (size_t i = 0; i < count; i++) {
        double value = axis->names ? (double)i + 1 : ticks[i];
        struct tick_label number = tick_label(value);
        const char *text = axis->names ? axis->names[i] : number.text;
        if (upright) {
            add_line(canvas->out, "grid", canvas->left, y_of(canvas, value), canvas->right,
                     y_of(canvas, value));
            add_label(canvas->out, canvas->left - 5, y_of(canvas, value) + 4, "\" class=\"end\"",
                      text);
        } else {
            add_line(canvas->out, "grid", x_of(canvas, value), canvas->top, x_of(canvas, value),
                     canvas->bottom);
            add_label(canvas->out, x_of(canvas, value), canvas->bottom + 15, "\"", text);
        }
    }
}

static void add_frame(const struct canvas *canvas) {
    const struct panel *panel = canvas->panel;
    add_ticks(canvas, &panel->x, false);
    add_ticks(canvas, &panel->y, true);
    text_printf(canvas->out, "<path class=\"axis\" d=\"M%.1f %.1fV%.1fH%.1f\"/>", canvas->left,
                canvas->top, canvas->bottom, canvas->right);
    add_label(canvas->out, (canvas->left + canvas->right) / 2, canvas->height - 6, "\"",
              panel->x.label);
    add_label(canvas->out, 13, (canvas->top + canvas->bottom) / 2, " rotate(-90)\"",
              panel->y.label);
    for (const struct guide *guide = canvas->figure->guides + panel->first_guide;
         guide < canvas->figure->guides + panel->end_guide; guide++)
        if (guide->text)
            add_label(canvas->out, x_of(canvas, guide->x1), y_of(canvas, guide->y1) + 4,
                      guide->rightward ? "\" class=\"start hint\"" : "\" class=\"end hint\"",
                      guide->text);
        else
            add_line(canvas->out, guide->heavy ? "heavy" : "guide", x_of(canvas, guide->x1),
                     y_of(canvas, guide->y1), x_of(canvas, guide->x2), y_of(canvas, guide->y2));
}

static void add_shape(struct text *out, size_t style, double x, double y) {
    static const char *const shapes[] = {"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
                                         "m0-4.5l4.5 8h-9z", "m-3-3h6v6h-6z",
                                         "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z", "m0 4.5l4.5-8h-9z"};
    text_printf(out, " d=\"M%.1f %.1f%s\"/>", x, y, shapes[style % COUNT_OF(shapes)]);
}

static void add_question(struct text *out, const struct question *question, bool with_k) {
    if (!question)
        return;
    add_html_attribute(out, "data-family", question->family);
    if (with_k)
        text_printf(out, " data-k=\"%u\"", question->k);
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
    add_question(out, point->question, !canvas->figure->pools_k);
    double edge = canvas->figure->edge > 0 ? canvas->figure->edge : INFINITY;
    add_shape(out, series->style, x_of(canvas, fmin(point->x, edge)),
              y_of(canvas, fmin(point->y, edge)));
}

/* The page's script finds the point under the pointer from `data-points`. */
static void add_curve(const struct canvas *canvas, const struct series *series) {
    struct text *out = canvas->out;
    const struct point *first = canvas->figure->points + series->first;
    const struct point *end = canvas->figure->points + series->end;
    if (!isnan(first->low)) {
        text_add(out, "<path class=\"band\" d=\"");
        for (const struct point *point = first; point < end; point++)
            text_printf(out, "%c%.1f %.1f", point == first ? 'M' : 'L', x_of(canvas, point->x),
                        y_of(canvas, point->low));
        for (const struct point *point = end; point-- > first;)
            text_printf(out, "L%.1f %.1f", x_of(canvas, point->x), y_of(canvas, point->high));
        text_add(out, "\"/>");
    }
    text_add(out, "<path class=\"line\" d=\"");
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
}

static void open_series(struct text *out, const char *element, const struct series *series) {
    text_printf(out, "<%s class=\"s%zu%s\"", element, series->style % COLOURS,
                series->style >= COLOURS ? " dashed" : "");
    add_html_attribute(out, "data-solver", series->is_solver ? series->name : NULL);
    text_add(out, ">");
}

static struct canvas canvas_for(const struct figure *figure, const struct panel *panel,
                                struct text *out) {
    bool small = figure->panel_count > 2;
    struct canvas canvas = {figure, panel,    small ? 370 : 560, small ? 230 : 360,
                            58,     .top = 8, .out = out};
    for (size_t i = 0; i < panel->y.name_count; i++)
        canvas.left =
            fmin(fmax(canvas.left, (double)(LETTER * text_width(panel->y.names[i]) + 12)), 300);
    if (panel->y.names)
        canvas.height = 80 + 24 * (double)panel->y.name_count;
    canvas.right = canvas.width - 16;
    canvas.bottom = canvas.height - 40;
    return canvas;
}

static void add_panel(const struct figure *figure, const struct panel *panel, struct text *out) {
    struct canvas canvas = canvas_for(figure, panel, out);
    text_printf(out, "<div class=\"panel\" style=\"width:%.0fpx\"", canvas.width);
    add_question(out, panel->question, true);
    add_html_attribute(out, "data-family", panel->family);
    add_html_attribute(out, "data-solver", panel->solvers[0]);
    add_html_attribute(out, "data-rival", panel->solvers[1]);
    text_add(out, "><h4>");
    add_html_text(out, panel->title ? panel->title : "");
    text_printf(out, "</h4><svg role=\"img\" viewBox=\"0 0 %.0f %.0f\">", canvas.width,
                canvas.height);
    add_frame(&canvas);
    /* An inner svg element cuts off what lies beyond the axes. */
    double width = canvas.right - canvas.left + 6;
    double height = canvas.bottom - canvas.top + 3;
    text_printf(out,
                "<svg x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" viewBox=\"%.0f %.0f "
                "%.0f %.0f\">",
                canvas.left - 1, canvas.top - 2, width, height, canvas.left - 1, canvas.top - 2,
                width, height);
    for (const struct series *series = figure->series + panel->first_series;
         series < figure->series + panel->end_series; series++) {
        open_series(out, "g", series);
        if (figure->chart == CHART_CURVES || figure->chart == CHART_STAIRS)
            add_curve(&canvas, series);
        else
            for (size_t i = series->first; i < series->end; i++)
                add_mark(&canvas, series, &figure->points[i]);
        text_add(out, "</g>");
    }
    text_add(out, "</svg></svg></div>\n");
}

void figure_html(const struct figure *figure, struct text *out) {
    text_add(out, "<div class=\"panels\">");
    for (size_t i = 0; i < figure->panel_count; i++)
        add_panel(figure, &figure->panels[i], out);
    text_add(out, "</div><div class=\"key\">");
    for (size_t i = 0; i < figure->series_count; i++) {
        if (!series_is_in_key(figure, i))
            continue;
        open_series(out, "span", &figure->series[i]);
        text_add(out, "<svg viewBox=\"0 0 24 12\">");
        if (figure->chart == CHART_POINTS) {
            text_add(out, "<path class=\"mark\"");
            add_shape(out, figure->series[i].style, 14, 6);
        } else {
            add_line(out, "line", 0, 6, 22, 6);
        }
        text_add(out, "</svg>");
        add_html_text(out, figure->series[i].name);
        text_add(out, "</span>");
    }
    text_add(out, "</div>\n");
}
