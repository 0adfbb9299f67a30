/* Formats that are not read, and that are told so that no table is made of them. */
#include "formats/naming.h"

static bool refuse(struct reader *reader, uint64_t line, const char *name) {
    return fail_at(
        reader->error, reader->scanner.source->path, line,
        "this looks like %s, which is not a graph format that plexbench reads; export an "
        "edge list or GraphML",
        name);
}

bool refuse_foreign_binary(struct reader *reader) {
    static const struct {
        const char *start, *name;
    } marks[] = {{"\x93NUMPY", "a NumPy array"},
                 {"MATLAB 5.0 MAT-file", "a MATLAB file"},
                 {"MATLAB 7.3 MAT-file", "a MATLAB file"},
                 {"\x89HDF\r\n", "HDF5"},
                 {"PAR1\x15", "Parquet"},
                 {"SQLite format 3", "an SQLite database"},
                 {"\x80\x04\x95", "a Python pickle"},
                 {"\x80\x05\x95", "a Python pickle"},
                 {"RDX2\nX\n", "R data"},
                 {"RDX3\nX\n", "R data"},
                 {"\xd0\xcf\x11\xe0", "an Excel workbook"},
                 {"\xe2\x9b\xbe gt", "graph-tool's binary form"},
                 {"%PDF-", "PDF"},
                 {"7z\xbc\xaf", "a 7-Zip archive"},
                 {"Rar!\x1a", "a RAR archive"}};
    const struct source *source = reader->scanner.source;
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (span_starts((struct span){source->data, source->data + source->size}, marks[i].start))
            return refuse(reader, 0, marks[i].name);
    return true;
}

/* The brackets that start the file hold all of the line, or more. In "[x],y" they are a label's. */
static bool is_json(struct span line) {
    if (!span_starts(line, "{") && !span_starts(line, "["))
        return false;
    for (int depth = 0; line.start < line.end;) {
        char c = *line.start++;
        depth += (c == '{' || c == '[') - (c == '}' || c == ']');
        if (!depth)
            break;
    }
    return !skip_separators(&line);
}

static const char *marked_format(struct span line, struct span head) {
    static const struct {
        const char *start, *also, *name;
    } marks[] = {{"<!doctype html", "", "HTML"},
                 {"<html", "", "HTML"},
                 {"<?xml", "xgmml", "XGMML"},
                 {"<?xml", "", "XML other than GraphML and GEXF"},
                 {"<!", "", "XML other than GraphML and GEXF"},
                 {"graph ", "--", "DOT"},
                 {"graph {", "", "DOT"},
                 {"graph{", "", "DOT"},
                 {"digraph", "{", "DOT"},
                 {"strict graph", "{", "DOT"},
                 {"strict digraph", "{", "DOT"},
                 {"/*", "graph", "DOT"},
                 {"nodedef>", "", "GDF"},
                 {"dl", "data:", "UCINET's DL"},
                 {"dl", "format", "UCINET's DL"},
                 {"*node data", "", "Netdraw's VNA"},
                 {"leda.graph", "", "LEDA"},
                 {"(tlp", "", "Tulip's TLP"},
                 {"adjacencygraph", "", "Ligra's adjacency graph"},
                 {"33d32945", "", "SteinLib's STP"},
                 {"name", "dimension", "TSPLIB"},
                 {"@prefix", "", "RDF Turtle"},
                 {"version https://git-lfs", "", "a Git LFS pointer"}};
    struct span word;
    struct span rest = line;
    take_word(&rest, &word);
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        /* These two could start a label or a column's name. */
        if ((same(marks[i].start, "dl") && !span_is(word, "dl")) ||
            (same(marks[i].start, "name") && !span_has(line, ":")))
            continue;
        if (span_starts(line, marks[i].start) && span_has(head, marks[i].also))
            return marks[i].name;
    }
    line = span_trimmed(line);
    if (span_is(word, "graph") && line.end[-1] == '{')
        return "DOT";
    return is_json(line) ? "JSON" : NULL;
}

enum { MOST_LINES = 1 << 16, FIRST_LINES = 60 };

/* Vertices, each once, then a line "#", then edges between them. */
static bool is_tgf(struct scanner scanner) {
    struct naming ids = {0};
    struct span word;
    bool parted = false;
    for (size_t known = 0;
         !parted && known == ids.count && known < MOST_LINES && scanner_line(&scanner);) {
        parted = known && span_is(span_trimmed(scanner.line), "#");
        if (!parted && take_word(&scanner.line, &word) && !is_comment(word)) {
            naming_intern(&ids, word.start, span_length(word));
            known++;
        }
    }
    int edges = 0;
    for (; parted && edges < FIRST_LINES && scanner_content(&scanner); edges++)
        for (int end = 0; end < 2; end++)
            parted &=
                take_word(&scanner.line, &word) && naming_has(&ids, word.start, span_length(word));
    naming_free(&ids);
    return (parted && edges) || ends_with(scanner.source->name, ".tgf");
}

/* Perhaps "t n m", then lines "v id ...", then lines "e from to". */
static bool is_tve(struct scanner scanner) {
    uint64_t number = 0;
    struct span word = {0};
    uint64_t vertices = 0;
    while (scanner_content(&scanner) && take_word(&scanner.line, &word) &&
           (span_is(word, "t") || (span_is(word, "v") && take_number(&scanner.line, &number))))
        vertices += span_is(word, "v");
    return vertices >= 2 && span_is(word, "e") && take_number(&scanner.line, &number) &&
           take_number(&scanner.line, &number);
}

/* A line "vertex degree", then one line "neighbour {...}" for each. */
static bool is_multiline(struct scanner scanner) {
    uint64_t left = 0;
    bool seen = false;
    for (int lines = 0; lines < FIRST_LINES && scanner_content(&scanner); lines++) {
        struct span line = span_trimmed(scanner.line);
        struct span word;
        if (left && line.end[-1] != '}')
            return false;
        seen |= left > 0;
        if (left)
            left--;
        else if (!take_word(&line, &word) || line_numbers(line, &left, 1) != 1)
            return false;
    }
    return seen;
}

/* Whether, in rows of different lengths, the number after `skipped` words counts the rest. */
static bool rows_count_themselves(struct scanner scanner, int skipped) {
    uint64_t first = 0;
    bool differ = false;
    int lines = 0;
    for (; lines < FIRST_LINES && scanner_content(&scanner); lines++) {
        struct span word;
        uint64_t degree = 0;
        if ((skipped && !take_word(&scanner.line, &word)) || !take_number(&scanner.line, &degree) ||
            degree != count_words(scanner.line))
            return false;
        first = lines ? first : degree;
        differ |= degree != first;
    }
    return lines >= 3 && (differ || (!skipped && first > 1));
}

/* After n, n lines "vertex degree", and then as many edges as the degrees say. */
static bool is_nde(struct scanner scanner, uint64_t n) {
    uint64_t degrees = 0;
    uint64_t rows = 0;
    for (uint64_t pair[2], first = 0; scanner_content(&scanner); rows++) {
        if (line_numbers(scanner.line, pair, 2) != 2)
            return false;
        first = rows ? first : pair[0];
        if (rows < n && pair[0] != first + rows)
            return false;
        degrees += rows < n ? pair[1] : 0;
    }
    return rows > n && (degrees == 2 * (rows - n) || degrees == rows - n);
}

/* "# vertex", then a line for each neighbour, with perhaps a weight. */
static bool is_lgl(struct scanner scanner) {
    size_t heads = 0;
    bool weighted = false;
    for (int lines = 0; lines < FIRST_LINES && scanner_line(&scanner); lines++) {
        size_t words = count_words(scanner.line);
        bool head = span_starts(scanner.line, "# ") && words == 2;
        struct span word;
        uint64_t number = 0;
        if (words && !head && (!heads || words > 2 || span_starts(scanner.line, "#")))
            return false;
        heads += head;
        if (words == 2 && !head) {
            bool numbered = take_number(&scanner.line, &number) || !take_word(&scanner.line, &word);
            if (!take_word(&scanner.line, &word) || !span_is_number(word))
                return false;
            weighted |= numbered && span_whole_number(word, &number);
        }
    }
    return heads > 0 && (ends_with(scanner.source->name, ".lgl") || (heads > 1 && !weighted));
}

static const char *shaped_format(struct scanner start) {
    struct scanner rest = start;
    uint64_t size[2];
    size_t sizes = scanner_content(&rest) ? line_numbers(rest.line, size, 2) : 0;
    if (sizes == 1 && rows_count_themselves(rest, 0))
        return "LAD (each row counts its neighbours)";
    if (sizes == 1 && is_nde(rest, size[0]))
        return "NDE (degrees before the edges)";
    if (rows_count_themselves(start, 1) || (sizes && rows_count_themselves(rest, 1)))
        return "an adjacency list with a column of degrees";
    if (is_multiline(start))
        return "NetworkX's multi-line adjacency list";
    if (is_tve(start))
        return "a labelled graph of t, v and e lines, as for subgraph matching";
    if (is_lgl(start))
        return "LGL";
    return is_tgf(start) ? "TGF (the Trivial Graph Format)" : NULL;
}

bool refuse_foreign_format(struct reader *reader) {
    enum { HEAD_BYTES = 400 };
    struct scanner scanner = reader->scanner;
    if (!scanner_content(&scanner))
        return true;
    struct span line = span_trimmed(scanner.line);
    size_t left = (size_t)(scanner.source->data + scanner.source->size - line.start);
    const char *name =
        marked_format(line, (struct span){line.start, line.start + MIN(left, HEAD_BYTES)});
    if (!name && !reader->options->columns)
        name = shaped_format(reader->scanner);
    return !name || refuse(reader, scanner.number, name);
}
