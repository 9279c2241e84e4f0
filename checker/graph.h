/* The graph as it was read: its vertices and their names, its edges or cliques, and its weights. */
#ifndef CHECK_GRAPH_H
#define CHECK_GRAPH_H

#include "number.h"

/* ---- Text names ---- */

/* Distinct texts, numbered as they come. */
typedef struct {
    Spans words;
    size_t *slots; /* each 0, or 1 + a word's number */
    size_t slot_count;
} Dictionary;

static size_t *slot_for(const Dictionary *dictionary, Span word) {
    uint64_t hash = 0;
    for (const char *byte = word.start; byte < word.end; byte++) {
        hash = (hash + (unsigned char)*byte) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 29;
    }
    for (;; hash++) {
        size_t *slot = &dictionary->slots[hash % dictionary->slot_count];
        if (*slot == 0 || is_same(dictionary->words.items[*slot - 1], word)) {
            return slot;
        }
    }
}

static size_t look_up(const Dictionary *dictionary, Span word) {
    const size_t slot = dictionary->slots ? *slot_for(dictionary, word) : 0;
    return slot > 0 ? slot - 1 : ABSENT;
}

static size_t enter(Dictionary *dictionary, Span word) {
    if (2 * dictionary->words.count >= dictionary->slot_count) {
        free(dictionary->slots);
        dictionary->slot_count = 2 * dictionary->slot_count + 61;
        dictionary->slots = allocate(dictionary->slot_count, sizeof(size_t));
        for (size_t i = 0; i < dictionary->words.count; i++) {
            *slot_for(dictionary, dictionary->words.items[i]) = i + 1;
        }
    }
    size_t *slot = slot_for(dictionary, word);
    if (*slot == 0) {
        append_span(&dictionary->words, word);
        *slot = dictionary->words.count;
    }
    return *slot - 1;
}

/* ---- The graph ---- */

/* Counted from 0: numbers in rising order, and text names as they appear. */
typedef uint32_t Vertex;

/* Two vertices are adjacent if an edge or a clique holds both. */
typedef struct {
    Vertex size;
    List edges;        /* made by edge_between; repeats are kept, and loops until bar_loops */
    List members;      /* of the cliques, one after another; a member may be repeated */
    List clique_ends;  /* where each clique ends in `members` */
    bool *barred;      /* by a model, or by a loop after bar_loops */
    Dictionary texts;  /* the names, if they are text */
    List numbers;      /* otherwise the names; if both are empty they count up */
    Dictionary padded; /* the numbers that are spelled with leading zeros */
    bool ignores_loops;
    bool counts_from_zero;
    bool is_open_ended; /* the vertices are those that occur, so the weights may name more */
    Span *weights;      /* NULL if there are none; a vertex that has none weighs 1 */
    bool declares_weights;
} Graph;

static uint64_t edge_between(Vertex u, Vertex v) {
    return u < v ? (uint64_t)u << 32 | v : (uint64_t)v << 32 | u;
}

static Vertex low_end(uint64_t edge) {
    return (Vertex)(edge >> 32);
}

static Vertex high_end(uint64_t edge) {
    return (Vertex)(edge & UINT32_MAX);
}

static bool has_text_names(const Graph *graph) {
    return graph->texts.words.count > 0;
}

static uint64_t number_of(const Graph *graph, Vertex v) {
    return graph->numbers.count > 0 ? graph->numbers.items[v]
                                    : (uint64_t)v + !graph->counts_from_zero;
}

static Name name_of(const Graph *graph, Vertex v) {
    if (has_text_names(graph)) {
        return printable(graph->texts.words.items[v]);
    }
    for (size_t i = 0; i < graph->padded.words.count; i++) {
        uint64_t number = 0;
        if (parse_integer(graph->padded.words.items[i], &number) && number == number_of(graph, v)) {
            return printable(graph->padded.words.items[i]);
        }
    }
    Name name;
    snprintf(name.text, sizeof name.text, "%" PRIu64, number_of(graph, v));
    return name;
}

static size_t find_number(const Graph *graph, uint64_t number) {
    if (graph->numbers.count > 0) {
        return search(&graph->numbers, number);
    }
    number -= !graph->counts_from_zero;
    return number < graph->size ? (size_t)number : ABSENT;
}

static size_t find_name(const Graph *graph, Span name) {
    uint64_t number = 0;
    if (has_text_names(graph)) {
        return look_up(&graph->texts, name);
    }
    return parse_whole(name, &number) == WHOLE ? find_number(graph, number) : ABSENT;
}

static Vertex vertex_numbered(const Text *text, const Graph *graph, uint64_t number) {
    const size_t v = find_number(graph, number);
    if (v == ABSENT && (graph->numbers.count > 0 || graph->counts_from_zero)) {
        fail(text, "vertex %" PRIu64 " is not in the graph", number);
    }
    if (v == ABSENT) {
        fail(text, "vertex %" PRIu64 " is outside 1..%" PRIu32, number, graph->size);
    }
    return (Vertex)v;
}

static Vertex vertex_named(const Text *text, const Graph *graph, Span name) {
    const size_t v = find_name(graph, name);
    if (v == ABSENT) {
        fail(text, "vertex %s is not in the graph", printable(name).text);
    }
    return (Vertex)v;
}

static Vertex take_vertex(const Text *text, const Graph *graph, Span *line) {
    return vertex_numbered(text, graph, take_integer(text, line, "a vertex"));
}

static void take_edge(const Text *text, Graph *graph, Span *line) {
    const Vertex u = take_vertex(text, graph, line);
    append(&graph->edges, edge_between(u, take_vertex(text, graph, line)));
}

static void set_size(const Text *text, Graph *graph, uint64_t vertices, uint64_t edges) {
    if (vertices > MAX_VERTICES || edges > MAX_EDGES) {
        fail(text, "the limits are %d vertices and %d edges", MAX_VERTICES, MAX_EDGES);
    }
    graph->size = (Vertex)vertices;
}

static void drop_loops(Graph *graph) {
    size_t kept = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const uint64_t edge = graph->edges.items[i];
        if (low_end(edge) != high_end(edge)) {
            graph->edges.items[kept++] = edge;
        }
    }
    graph->edges.count = kept;
}

/* Leaves each edge once. */
static size_t count_distinct_loops(Graph *graph) {
    sort_and_drop_repeats(&graph->edges);
    size_t loops = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        loops += low_end(graph->edges.items[i]) == high_end(graph->edges.items[i]);
    }
    return loops;
}

static void bar_loops(Graph *graph) {
    graph->barred = graph->barred ? graph->barred : allocate(graph->size, sizeof(bool));
    for (size_t i = 0; !graph->ignores_loops && i < graph->edges.count; i++) {
        const uint64_t edge = graph->edges.items[i];
        if (low_end(edge) == high_end(edge)) {
            graph->barred[low_end(edge)] = true;
        }
    }
    drop_loops(graph);
}

static bool has_weight(const Graph *graph, Vertex v) {
    return graph->weights && !is_empty(graph->weights[v]);
}

static Number weight_of(const Graph *graph, Vertex v) {
    return read_weight(NULL, has_weight(graph, v) ? graph->weights[v] : span_of("1"));
}

static void set_weight(const Text *text, Graph *graph, Vertex v, Span field) {
    const Number weight = read_weight(text, field);
    if (has_weight(graph, v) && compare(weight, weight_of(graph, v)) != 0) {
        fail(text, "vertex %s has two different weights", name_of(graph, v).text);
    }
    if (!graph->weights) {
        graph->weights = allocate(graph->size, sizeof(Span));
    }
    graph->weights[v] = field;
}

/* ---- Symmetry ---- */

/* Pairs of numbers below 2^32, by their direction. */
typedef struct {
    List rising, falling;
} Arcs;

static void add_arc(Arcs *arcs, uint64_t from, uint64_t to) {
    if (from != to) {
        append(from < to ? &arcs->rising : &arcs->falling, edge_between((Vertex)from, (Vertex)to));
    }
}

/* Whether each arc came as often as its reverse. Leaves no arcs. */
static bool take_symmetry(Arcs *arcs) {
    bool is_symmetric = arcs->rising.count == arcs->falling.count;
    if (is_symmetric && arcs->rising.count > 0) {
        sort(&arcs->rising);
        sort(&arcs->falling);
        is_symmetric = memcmp(arcs->rising.items, arcs->falling.items,
                              arcs->rising.count * sizeof(uint64_t)) == 0;
    }
    empty(&arcs->rising);
    empty(&arcs->falling);
    return is_symmetric;
}

#endif
