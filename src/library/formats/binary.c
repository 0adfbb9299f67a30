/* The binary form of kPEX, Maple and U-MKP. In 32-bit little-endian words: 4, which is their size,
 * then n, 2m, the n degrees, and the lists of neighbours, which count from 0. */
#include "formats/reader.h"

enum { HEADER_WORDS = 3 };

static uint32_t word_at(const struct source *source, uint64_t position) {
    return little_endian_32(source->data + position * sizeof(uint32_t));
}

bool is_binary_lists(const struct source *source) {
    return source->size >= sizeof(uint32_t) && word_at(source, 0) == sizeof(uint32_t);
}

static bool check_sizes(struct reader *reader, const struct source *source) {
    if (!is_binary_lists(source))
        return reader_fail(reader, "expected the binary form, which starts with the 32-bit word 4");
    if (source->size < HEADER_WORDS * sizeof(uint32_t))
        return reader_fail(reader, "the file is truncated: it ends within its header");
    uint64_t arcs = word_at(source, 2);
    if (!reader_declare(reader, word_at(source, 1), arcs / 2))
        return false;
    uint64_t needed = (HEADER_WORDS + reader->n + arcs) * sizeof(uint32_t);
    if (source->size != needed)
        return reader_fail(reader,
                           "the file is %s: %u vertices with %" PRIu64 " neighbours take %" PRIu64
                           " bytes, but it has %zu",
                           source->size < needed ? "truncated" : "corrupt", reader->n, arcs, needed,
                           source->size);
    uint64_t sum = 0;
    for (uint32_t v = 0; v < reader->n; v++)
        sum += word_at(source, HEADER_WORDS + v);
    return sum == arcs || reader_fail(reader,
                                      "the file is corrupt: the header declares %" PRIu64
                                      " neighbours, but the degrees add up to %" PRIu64,
                                      arcs, sum);
}

/* Two hashes of a vertex, or their sums over a list. */
struct hashes {
    uint64_t first, second;
};

static struct hashes hashes_of(uint32_t v) {
    uint64_t first = (v + 1) * 0x9e3779b97f4a7c15;
    first ^= first >> 32;
    uint64_t second = first * 0xbf58476d1ce4e5b9;
    return (struct hashes){first, second ^ second >> 29};
}

/* Whether the file's lists ascend, have no loop and name each edge from both ends: they are then
 * the graph as they stand. In the sum of products of hashes the two ends of an edge cancel. */
static bool copy_lists(const struct source *source, plex_graph *graph) {
    enum { FORGET_EVERY = 1 << 22 };
    const char *words = source->data + (HEADER_WORDS + (size_t)graph->n) * sizeof(uint32_t);
    uint32_t *neighbors = graph->neighbors;
    for (uint32_t v = 0; v < graph->n; v++)
        graph->offsets[v + 1] = graph->offsets[v] + word_at(source, HEADER_WORDS + v);
    uint64_t balance = 0;
    size_t at = 0;
    size_t forgotten = 0;
    for (uint32_t v = 0; v < graph->n; v++) {
        struct hashes sum = {0};
        int64_t last = -1;
        for (size_t end = graph->offsets[v + 1]; at < end; at++) {
            uint32_t u = neighbors[at] = little_endian_32(words + at * sizeof u);
            if (u <= last || u == v)
                return false;
            last = u;
            sum.first += hashes_of(u).first;
            sum.second += hashes_of(u).second;
        }
        if (last >= graph->n)
            return false;
        balance += hashes_of(v).first * sum.second - hashes_of(v).second * sum.first;
        if (at - forgotten > FORGET_EVERY) {
            source_forget(source, words + at * sizeof(uint32_t));
            forgotten = at;
        }
    }
    return !balance;
}

bool read_binary_lists(struct reader *reader) {
    const struct source *source = reader->scanner.source;
    reader->format = FORMAT_BINARY;
    if (!check_sizes(reader, source))
        return false;
    reader->graph = graph_new(reader->n, word_at(source, 2) / 2);
    if (reader->graph && copy_lists(source, reader->graph))
        return true;
    plex_graph_free(reader->graph);
    reader->graph = NULL;
    uint64_t at = HEADER_WORDS + reader->n;
    for (uint32_t v = 0; v < reader->n; v++)
        for (uint32_t left = word_at(source, HEADER_WORDS + v); left; left--, at++) {
            uint32_t u = word_at(source, at);
            if (u >= reader->n)
                return reader_fail(reader,
                                   "byte %" PRIu64 ": vertex %u has the neighbour %u, but the %u "
                                   "vertices count from 0",
                                   at * sizeof u, v, u, reader->n);
            edges_push(&reader->edges, v, u);
        }
    if (edges_are_mirrored(&reader->edges))
        edges_keep_one_direction(&reader->edges);
    else
        report_note(reader->report, "some edges are listed from one end only; all were read");
    return true;
}
