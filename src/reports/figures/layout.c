#include "figures/layout.h"

#include <string.h>

static const double LINE = 1.25;    /* from one line of text to the next */
static const double EDGE = 0.4;     /* left blank around a panel */
static const double TICK_GAP = 0.9; /* from the upright axis to its ticks' labels */
static const double SHORTEST_AXIS = 8;

/* A character's width goes to its first byte. */
static double byte_ems(char byte) {
    unsigned char code = (unsigned char)byte;
    if (code >= 0x80)
        return code < 0xc0 ? 0 : (code < 0xe0 ? 0.8 : 1.1);
    if (strchr(" !'(),-./:;I[\\]fijlrt|", byte))
        return byte == 'r' || byte == 't' || byte == '!' ? 0.42 : 0.36;
    if (strchr("%@MWm", byte))
        return 1;
    if (strchr("#&+<=>^w~", byte))
        return 0.84;
    return byte >= 'A' && byte <= 'Z' ? 0.76 : 0.64;
}

double text_ems(const char *text) {
    double width = 0;
    for (; *text; text++)
        width += byte_ems(*text);
    return width;
}

/* The bytes of the first line. It ends at a space if it can, or else after a hyphen or the like. */
static size_t line_length(const char *text, double room) {
    size_t at_space = 0;
    size_t at_hyphen = 0;
    size_t length = 0;
    for (double width = 0; text[length] && text[length] != '\n'; length++) {
        at_space = text[length] == ' ' ? length : at_space;
        width += byte_ems(text[length]);
        if (width > room && length && byte_ems(text[length]) > 0)
            return at_space ? at_space : (at_hyphen ? at_hyphen : length);
        at_hyphen = strchr("-_/,=", text[length]) ? length + 1 : at_hyphen;
    }
    return length;
}

/* A text that is broken into lines. */
struct block {
    const char *text; /* or NULL */
    double room;
    double width, height;
};

static const char *next_line(const char *text, size_t length) {
    return text + length + (text[length] == ' ' || text[length] == '\n');
}

static struct block block_of(const char *text, double room) {
    struct block block = {text, room, 0, 0};
    while (text && *text) {
        size_t length = line_length(text, room);
        double width = 0;
        for (size_t i = 0; i < length; i++)
            width += byte_ems(text[i]);
        block.width = fmax(block.width, width);
        block.height += LINE;
        text = next_line(text, length);
    }
    return block;
}

/* Adds a label for each line, so that their middle is at the model's place. */
static void add_block(struct label **list, struct block block, struct label model,
                      struct pool *pool) {
    double shift = (LINE - block.height) / 2;
    for (const char *text = block.text; text && *text;) {
        size_t length = line_length(text, block.room);
        struct label *label = POOL_ARRAY(pool, struct label, 1);
        if (!label)
            return;
        *label = model;
        label->text = pool_printf(pool, "%.*s", (int)length, text);
        label->right += model.upright ? shift : 0;
        label->up -= model.upright ? 0 : shift;
        label->next = *list;
        *list = label;
        list = &label->next;
        shift += LINE;
        text = next_line(text, length);
    }
}

/* The width of the widest and the height of the highest. */
static struct block largest_name(const struct axis *axis, double room) {
    struct block largest = {.room = room};
    for (size_t i = 0; axis->names && i < axis->name_count; i++) {
        struct block block = block_of(axis->names[i], room);
        largest.width = fmax(largest.width, block.width);
        largest.height = fmax(largest.height, block.height);
    }
    return largest;
}

/* What is settled while a figure is laid out. */
struct draft {
    struct layout layout;
    double axis_width, axis_height;
    double name_room; /* for a name on the upright axis */
    struct pool *pool;
};

/* Returns the margin that the text needs. */
static double letter_left(const struct draft *draft, const struct axis *axis,
                          struct lettering *lettering) {
    double used = largest_name(axis, draft->name_room).width;
    for (size_t i = 0; axis->names && i < axis->name_count; i++)
        add_block(&lettering->labels, block_of(axis->names[i], draft->name_room),
                  (struct label){.y = axis_share(axis, (double)i + 1),
                                 .right = -TICK_GAP,
                                 .alignment = ALIGN_RIGHT},
                  draft->pool);
    lettering->y = axis_ticks(axis, draft->axis_height, true);
    for (size_t i = 0; i < lettering->y.count; i++)
        used = fmax(used, text_ems(lettering->y.labels[i]));
    used += TICK_GAP + 0.3;
    struct block name = block_of(axis->label, draft->axis_height + 2);
    add_block(
        &lettering->labels, name,
        (struct label){
            .y = 0.5, .right = -used - name.height / 2, .alignment = ALIGN_CENTRE, .upright = true},
        draft->pool);
    return used + name.height + EDGE;
}

/* Names that are too long to lie side by side stand upright. Returns the depth that they take. */
static double letter_names_below(const struct draft *draft, const struct axis *axis,
                                 struct lettering *lettering) {
    double slot = draft->axis_width / (axis->high - axis->low);
    struct block largest = largest_name(axis, INFINITY);
    bool upright = largest.width > slot - 0.5;
    if (upright && largest_name(axis, 10).height <= slot)
        largest = largest_name(axis, 10);
    for (size_t i = 0; i < axis->name_count; i++)
        add_block(&lettering->labels, block_of(axis->names[i], largest.room),
                  (struct label){.x = axis_share(axis, (double)i + 1),
                                 .up = upright ? -0.6 : -0.6 - largest.height / 2,
                                 .alignment = upright ? ALIGN_RIGHT : ALIGN_CENTRE,
                                 .upright = upright},
                  draft->pool);
    return 0.8 + (upright ? largest.width : largest.height);
}

static double letter_below(const struct draft *draft, const struct axis *axis,
                           struct lettering *lettering) {
    double used = axis->names ? letter_names_below(draft, axis, lettering) : 0.8 + LINE;
    lettering->x = axis_ticks(axis, draft->axis_width, false);
    struct block name = block_of(axis->label, draft->axis_width + 2);
    add_block(&lettering->labels, name,
              (struct label){.x = 0.5, .up = -used - name.height / 2, .alignment = ALIGN_CENTRE},
              draft->pool);
    return used + name.height + EDGE;
}

static double letter_above(const struct draft *draft, const struct panel *panel,
                           struct lettering *lettering) {
    const char *const texts[] = {panel->note, panel->title};
    double used = 0.3;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        struct block block = block_of(texts[i], draft->axis_width + 2);
        add_block(&lettering->labels, block,
                  (struct label){
                      .x = 0.5, .y = 1, .up = used + block.height / 2, .alignment = ALIGN_CENTRE},
                  draft->pool);
        used += block.height;
    }
    return fmax(used, 1) + EDGE;
}

struct layout lay_out(const struct figure *figure, double width, double axis_height,
                      struct pool *pool) {
    struct draft draft = {.axis_height = axis_height, .name_room = 0.45 * width, .pool = pool};
    struct layout *layout = &draft.layout;
    layout->panels = POOL_ARRAY(pool, struct lettering, figure->panel_count);
    if (!layout->panels)
        return *layout;
    const struct axis *rows = &figure->panels->y;
    if (rows->names)
        draft.axis_height =
            (rows->high - rows->low) * (largest_name(rows, draft.name_room).height + 0.4);
    layout->right = 1.8; /* for half of the last tick's label */
    for (size_t i = 0; i < figure->panel_count; i++) {
        const struct panel *panel = &figure->panels[i];
        layout->left = fmax(layout->left, letter_left(&draft, &panel->y, &layout->panels[i]));
        if (panel->x.names)
            draft.axis_width = fmax(draft.axis_width, LINE * (panel->x.high - panel->x.low));
    }
    draft.axis_width =
        fmax(fmax(draft.axis_width, SHORTEST_AXIS), width - layout->left - layout->right);
    for (size_t i = 0; i < figure->panel_count; i++) {
        const struct panel *panel = &figure->panels[i];
        layout->bottom = fmax(layout->bottom, letter_below(&draft, &panel->x, &layout->panels[i]));
        layout->top = fmax(layout->top, letter_above(&draft, panel, &layout->panels[i]));
    }
    layout->width = layout->left + draft.axis_width + layout->right;
    layout->height = layout->top + draft.axis_height + layout->bottom;
    return *layout;
}

/* The first series of each style, in the order of the styles. */
static struct key choose_series(const struct figure *figure, struct pool *pool) {
    size_t styles = 0;
    for (size_t i = 0; i < figure->series_count && !figure->panels->without_key; i++)
        styles = MAX(styles, figure->series[i].style + 1);
    struct key key = {.samples = POOL_ARRAY(pool, struct sample, styles)};
    for (size_t style = 0; key.samples && style < styles; style++) {
        size_t series = 0;
        while (series < figure->series_count && figure->series[series].style != style)
            series++;
        if (series < figure->series_count)
            key.samples[key.count++].series = series;
    }
    return key;
}

struct key lay_out_key(const struct figure *figure, double width, struct pool *pool) {
    const double gap = 1.2;                              /* between two columns */
    double sample_width = has_lines(figure) ? 4.2 : 1.4; /* with the space after it */
    double room = width - 2 * EDGE - sample_width;
    struct key key = choose_series(figure, pool);
    if (!key.count)
        return key;
    double widest = 0;
    for (size_t i = 0; i < key.count; i++)
        widest = fmax(widest, block_of(figure->series[key.samples[i].series].name, room).width);
    double pitch = sample_width + widest + gap;
    size_t most_columns = MAX((size_t)((width - 2 * EDGE + gap) / pitch), 1);
    size_t rows = (key.count + most_columns - 1) / most_columns;
    size_t columns = (key.count + rows - 1) / rows;
    double left = (width + gap - pitch * (double)columns) / 2;
    key.height = EDGE;
    for (size_t row = rows; row-- > 0;) {
        double height = 0;
        for (size_t i = row * columns; i < MIN(key.count, (row + 1) * columns); i++) {
            struct block name = block_of(figure->series[key.samples[i].series].name, room);
            double start = left + pitch * (double)(i % columns);
            key.samples[i].right = start + sample_width / 2 - 0.2;
            key.samples[i].up = key.height + name.height / 2;
            add_block(&key.labels, name,
                      (struct label){.right = start + sample_width, .up = key.samples[i].up}, pool);
            height = fmax(height, name.height);
        }
        key.height += height + 0.1;
    }
    return key;
}

/* Each series has its markers at other places, so that lines that coincide show them all. */
size_t place_markers(const struct figure *figure, const struct panel *panel, size_t series,
                     struct point markers[MOST_MARKERS]) {
    const struct point *point = figure->points + figure->series[series].first;
    const struct point *last = figure->points + figure->series[series].end - 1;
    size_t lines = panel->end_series - panel->first_series;
    size_t along = figure->panel_count == 1 && lines > 8 ? MOST_MARKERS - 1 : 4;
    double phase = ((double)(series - panel->first_series) + 0.5) / (double)lines;
    double start = axis_share(&panel->x, point->x);
    double length = axis_share(&panel->x, last->x) - start;
    size_t count = 0;
    for (; count < along && length > 0.05 && !panel->without_key; count++) {
        double share = start + length * ((double)count + phase) / ((double)along + 0.15);
        while (point + 1 < last && axis_share(&panel->x, point[1].x) <= share)
            point++;
        double before = axis_share(&panel->x, point->x);
        double part = (share - before) / (axis_share(&panel->x, point[1].x) - before);
        double level = axis_share(&panel->y, point->y);
        if (figure->chart == CHART_CURVES)
            level += part * (axis_share(&panel->y, point[1].y) - level);
        markers[count] =
            PLAIN_POINT(.x = axis_value(&panel->x, share), .y = axis_value(&panel->y, level));
    }
    markers[count] = *last;
    return count + 1;
}
