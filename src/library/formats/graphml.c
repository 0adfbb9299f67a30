/* GraphML and GEXF. Both are XML with a <graph> of <node id> and <edge source target>. GEXF wraps
 * these in <nodes> and <edges> and has labels as attributes, where GraphML has <data> under keys.
 */
#include "formats/roster.h"
#include "formats/xml.h"

/* What an open element is to the graph. The first are kinds of caption. */
enum role { NAME, LABEL, WEIGHT, ROOT, GRAPH, NODE, EDGE, DRAWING, IGNORED };

struct element {
    enum role role;
    uint32_t vertex; /* the node that it is, or is in */
};

struct document {
    struct reader *reader;
    struct roster roster;
    struct element open[MAX_NESTING];
    struct naming keys[WEIGHT + 1]; /* the ids of the keys with each role */
    struct edge edge;               /* the open one */
    bool edge_kept, has_graph, has_groups;
};

static bool declare_key(struct document *document, const char **attributes) {
    static const char *const names[] = {
        [NAME] = "name", [LABEL] = "label", [WEIGHT] = "weight", NULL};
    const char *id = xml_attribute(attributes, "id");
    const char *name = xml_attribute(attributes, "attr.name");
    int role = id && name ? name_index(names, name) : -1;
    return role < 0 || naming_intern(&document->keys[role], id, strlen(id)) != NO_VERTEX ||
           fail_memory(document->reader->error);
}

static enum role role_of_data(const struct document *document, const char **attributes,
                              enum role parent) {
    const char *key = xml_attribute(attributes, "key");
    for (enum role role = NAME; key && role <= WEIGHT; role++)
        if ((role == WEIGHT) == (parent == EDGE) &&
            naming_has(&document->keys[role], key, strlen(key)))
            return role;
    return parent == NODE ? DRAWING : IGNORED;
}

static bool open_graph(struct document *document, const char **attributes) {
    if (document->has_graph)
        return reader_fail(document->reader, "the file holds more than one graph");
    document->has_graph = true;
    const char *type = xml_attribute(attributes, "edgedefault");
    type = type ? type : xml_attribute(attributes, "defaultedgetype");
    document->reader->report->directed |= type && same(type, "directed");
    return true;
}

static bool open_node(struct document *document, const char **attributes, uint32_t *vertex) {
    const char *id = xml_attribute(attributes, "id");
    const char *label = xml_attribute(attributes, "label");
    if (!id)
        return reader_fail(document->reader, "the node has no id");
    return roster_declare(&document->roster, span_of(id), vertex) &&
           (!label || roster_caption(&document->roster, *vertex, LABEL, span_of(label)));
}

static bool open_edge(struct document *document, const char **attributes) {
    const char *source = xml_attribute(attributes, "source");
    const char *target = xml_attribute(attributes, "target");
    const char *weight = xml_attribute(attributes, "weight");
    if (!source || !target)
        return reader_fail(document->reader, "the edge has no %s", source ? "target" : "source");
    document->edge_kept = !weight || reader_weigh(document->reader, span_of(weight));
    return roster_mention(&document->roster, span_of(source), &document->edge.from) &&
           roster_mention(&document->roster, span_of(target), &document->edge.to);
}

/* An element directly in a graph. */
static bool open_member(struct document *document, struct element *element, const char *name,
                        const char **attributes) {
    if (same(name, "node")) {
        element->role = NODE;
        return open_node(document, attributes, &element->vertex);
    }
    if (same(name, "edge")) {
        element->role = EDGE;
        return open_edge(document, attributes);
    }
    if (same(name, "nodes") || same(name, "edges"))
        element->role = GRAPH;
    if (same(name, "locator"))
        return reader_fail(document->reader,
                           "the graph is kept in another file, which is not opened");
    return !same(name, "hyperedge") ||
           reader_fail(document->reader,
                       "this is a hypergraph, whose edges may have any number of ends");
}

static bool on_open(void *context, const char *name, const char **attributes, int depth) {
    struct document *document = context;
    struct element *element = &document->open[depth];
    if (!depth) {
        element->role = ROOT;
        const char *expected = format_names[document->reader->format];
        return same(name, expected) ||
               reader_fail(document->reader, "expected <%s>, found <%.40s>", expected, name);
    }
    enum role parent = element[-1].role;
    *element = (struct element){IGNORED, element[-1].vertex};
    bool nests = same(name, "graph") || same(name, "nodes") || same(name, "edges");
    if (parent == GRAPH)
        return open_member(document, element, name, attributes);
    if (parent == ROOT && same(name, "key"))
        return declare_key(document, attributes);
    if (parent == ROOT && same(name, "graph")) {
        element->role = GRAPH;
        return open_graph(document, attributes);
    }
    if (parent == EDGE && nests)
        return reader_fail(document->reader, "a graph within an edge is not read");
    if (parent == NODE && nests) {
        element->role = GRAPH;
        document->has_groups = true;
    } else if ((parent == NODE || parent == EDGE) && same(name, "data")) {
        element->role = role_of_data(document, attributes, parent);
    } else if (parent == DRAWING) { /* yEd's labels are part of its drawing */
        element->role = same(name, "NodeLabel") ? LABEL : DRAWING;
    }
    return true;
}

static bool on_text(void *context, struct span text, int depth) {
    struct document *document = context;
    struct element element = document->open[depth];
    if (element.role == NAME || element.role == LABEL)
        return roster_caption(&document->roster, element.vertex, element.role, text);
    if (element.role == WEIGHT)
        document->edge_kept = reader_weigh(document->reader, span_trimmed(text));
    return true;
}

static bool on_close(void *context, int depth) {
    struct document *document = context;
    if (document->open[depth].role == EDGE && document->edge_kept)
        edges_push(&document->reader->edges, document->edge.from, document->edge.to);
    return true;
}

bool read_graphml(struct reader *reader) {
    struct document document = {.reader = reader, .roster = {.reader = reader}};
    bool good = xml_read(reader, &(struct xml_handlers){on_open, on_text, on_close}, &document) &&
                roster_finish(&document.roster);
    if (good && document.has_groups)
        report_note(reader->report,
                    "nested nodes and the nodes around them were all taken as vertices");
    roster_free(&document.roster);
    for (size_t i = 0; i < COUNT_OF(document.keys); i++)
        naming_free(&document.keys[i]);
    return good;
}
