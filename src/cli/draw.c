#include "cli/draw.h"

#include "cli/console.h"
#include "cli/destination.h"

#include <inttypes.h>

static bool is_page(const char *path) {
    return ends_with(path, ".html") || ends_with(path, ".htm");
}

bool draw_check(struct call *call) {
    const char *path = call_value(call, "draw");
    if (path && !is_page(path) && !ends_with(path, ".svg"))
        return fail(&call->error, "--draw: expected a file that ends in .svg or .html, found '%s'",
                    path);
    return true;
}

size_t draw_capacity(const struct call *call) {
    const char *path = call_value(call, "draw");
    if (!path)
        return 0;
    return is_page(path) ? MOST_DRAWN_GROUPS : 1;
}

bool draw_save(struct call *call, const struct drawing *drawing) {
    const char *path = call_value(call, "draw");
    if (!path)
        return true;
    struct text text = {0};
    size_t drawn = is_page(path) ? draw_page(drawing, &text) : draw_svg(drawing, &text);
    struct output output;
    bool saved =
        text.failed ? fail_memory(&call->error) : destination_open(&output, path, &call->error);
    if (saved) {
        fwrite(text.data, 1, text.length, output.stream);
        saved = destination_close(&output, true, &call->error);
    }
    text_free(&text);
    if (saved && drawn < drawing->total && is_page(path))
        say("note: the page has room for the %zu largest of the %" PRIu64 " groups", drawn,
            drawing->total);
    else if (saved && drawn < drawing->total)
        say("note: the picture shows one group of %" PRIu64 "; --draw FILE.html shows the others",
            drawing->total);
    return saved;
}
