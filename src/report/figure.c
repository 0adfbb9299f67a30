#include "report/figure.h"

#include "base/embedded.h"
#include "base/files.h"
#include "base/spawn.h"

#include <math.h>

/* Between single quotes gnuplot expands nothing. The space keeps a quote that starts the text from
 * closing the string. */
static void add_assignment(struct text *out, const char *name, const char *text) {
    struct text safe = {0};
    text_add(&safe, *text == '\'' ? " " : "");
    for (; *text; text++)
        text_append(&safe, (unsigned char)*text < ' ' ? " " : text, 1);
    text_printf(out, "%s = ", name);
    text_add_quoted(out, text_string(&safe), "''");
    text_add(out, "\n");
    out->failed |= safe.failed;
    text_free(&safe);
}

void figure_variable(struct figure *figure, const char *name, const char *text) {
    add_assignment(&figure->variables, name, text);
}

void figure_series(struct figure *figure, const char *name) {
    figure->next_series = name;
}

static void add_comment(struct text *out, const char *text) {
    text_add(out, "# ");
    for (; *text; text++)
        text_append(out, (unsigned char)*text < ' ' || *text == '\\' ? " " : text, 1);
}

void figure_point(struct figure *figure, double x, double y, const char *label) {
    if (!isfinite(x) || !isfinite(y))
        return;
    if (figure->next_series) {
        text_add(&figure->data, figure->series++ ? "\n\n" : "");
        add_comment(&figure->data, figure->next_series);
        text_add(&figure->data, "\n");
        figure_variable(figure, pool_printf(&figure->pool, "names[%zu]", figure->series),
                        figure->next_series);
        figure->next_series = NULL;
    }
    text_printf(&figure->data, "%.6g %.6g%s", x, y, label ? " " : "");
    if (label)
        add_comment(&figure->data, label);
    text_add(&figure->data, "\n");
}

bool figure_save(struct figure *figure, const char *budget, const char *folder, plex_error *error) {
    struct pool *pool = &figure->pool;
    struct text script = {.failed = figure->variables.failed};
    text_printf(
        &script,
        "# Edit this, then run 'gnuplot %s.gp' in this folder. The next report overwrites it.\n\n"
        "series = %zu\narray names[series]\n%s",
        figure->name, figure->series, text_string(&figure->variables));
    add_assignment(&script, "name", figure->name);
    add_assignment(&script, "budget", budget);
    text_printf(&script, "\n%s\n%s\n%s", embedded_file("style.gp"),
                embedded_file(pool_printf(pool, "%s.gp", figure->script)),
                embedded_file("save.gp"));
    return save_text(pool_printf(pool, "%s/%s.gp", folder, figure->name), &script, error) &&
           save_text(pool_printf(pool, "%s/%s.dat", folder, figure->name), &figure->data, error);
}

bool figure_draw(struct figure *figure, const char *gnuplot, const char *folder,
                 plex_error *error) {
    struct text output = {0};
    const char *script = pool_printf(&figure->pool, "%s.gp", figure->name);
    bool good = run_program((const char *[]){gnuplot, "--default-settings", script, NULL}, folder,
                            &output, error);
    text_free(&output);
    return good;
}

void figure_free(struct figure *figure) {
    text_free(&figure->variables);
    text_free(&figure->data);
    pool_release(&figure->pool);
}
