/* The formats with a syntax of their own: PACE and DIMACS, METIS, Matrix Market and graph6. */
#ifndef CHECK_FORMATS_H
#define CHECK_FORMATS_H

#include "graph.h"
#include "text.h"

/* How well a file fits a format. formats.md explains the grades. */
typedef enum { NO_FIT, POSSIBLE, FLAWED, LIKELY, CERTAIN } Fit;

enum { TITLE_ROWS = 10 };

/* A header may count the edges as they are listed, or the distinct ones. */
static void expect_edge_count(const Text *text, Graph *graph, uint64_t promised,
                              bool may_be_doubled) {
    const size_t listed = graph->edges.count;
    if (promised == listed) {
        return;
    }
    sort_and_drop_repeats(&graph->edges);
    const bool is_doubled =
        may_be_doubled && graph->edges.count == listed && promised == 2 * listed;
    if (promised != graph->edges.count && !is_doubled) {
        fail(text, "the header promises %" PRIu64 " edges, but %zu are listed", promised, listed);
    }
}

/* ---- PACE and DIMACS ---- */

static bool starts_with_two_numbers(Span rest) {
    uint64_t first = 0;
    return parse_integer(take_field(&rest), &first) && starts_with_digit(take_field(&rest));
}

static Fit fit_pace(Text text) {
    bool opens_with_p = false;
    int row = 0;
    for (Span line; row < TITLE_ROWS && next_data_line(&text, &line); row++) {
        if (starts_with_digit(line)) {
            return opens_with_p ? CERTAIN : NO_FIT;
        }
        const Span kind = take_field(&line);
        if (is_keyword(kind, "p")) {
            opens_with_p = opens_with_p || row == 0;
            take_field(&line);
        }
        const bool is_body =
            (is_keyword(kind, "e") || is_keyword(kind, "n")) && (row == 0 || opens_with_p);
        if ((is_keyword(kind, "p") || is_body) && starts_with_two_numbers(line)) {
            return CERTAIN;
        }
    }
    return opens_with_p && row == 1 ? CERTAIN : NO_FIT;
}

static void read_triangle(const Text *text, Graph *graph) {
    Span bits = text->bits;
    for (Vertex v = 0; v < graph->size; v++) {
        for (Vertex u = 0; u <= v; u += 8) {
            if (is_empty(bits)) {
                fail(text, "the binary DIMACS file is cut off");
            }
            const unsigned byte = (unsigned char)*bits.start++;
            for (Vertex bit = 0; bit < 8 && u + bit <= v; bit++) {
                if (byte << bit & 128) {
                    append(&graph->edges, edge_between(u + bit, v));
                }
            }
        }
    }
    if (!is_empty(bits)) {
        fail(text, "the binary DIMACS file is too long");
    }
}

/* Returns whether every edge had its "e". */
static bool read_pace_lines(Text *text, Graph *graph) {
    bool is_dimacs = true, has_coordinates = false;
    for (Span line; next_data_line(text, &line);) {
        const Span kind = starts_with_digit(line) ? span_of("") : take_field(&line);
        has_coordinates = has_coordinates || is_keyword(kind, "d");
        if (is_empty(kind)) {
            take_edge(text, graph, &line);
            is_dimacs = false;
        } else if (is_keyword(kind, "e") || is_keyword(kind, "a")) {
            take_edge(text, graph, &line);
            Span rest = line;
            line = is_number(take_field(&rest)) ? rest : line;
        } else if (is_keyword(kind, "n") || (is_keyword(kind, "v") && !has_coordinates)) {
            const Vertex v = take_vertex(text, graph, &line);
            set_weight(text, graph, v, take_field(&line));
            graph->declares_weights = true;
        } else if (length_of(kind) == 1 && starts_with_one_of(kind, "dvxfDVXF")) {
            continue;
        } else {
            fail(text, "expected an edge or a weight");
        }
        expect_end(text, line);
    }
    return is_dimacs;
}

static void read_pace(Text *text, Graph *graph) {
    Span line;
    if (!next_data_line(text, &line) || !is_keyword(take_field(&line), "p")) {
        fail(text, "expected the header \"p WORD N M\"");
    }
    const Span word = take_field(&line);
    const uint64_t vertices = take_integer(text, &line, "the number of vertices");
    const uint64_t edges = take_integer(text, &line, "the number of edges");
    expect_end(text, line);
    set_size(text, graph, vertices, edges);
    const bool is_dimacs = read_pace_lines(text, graph);
    if (text->bits.start) {
        read_triangle(text, graph);
    }
    expect_edge_count(text, graph, edges, is_dimacs);
    if (is_keyword(word, "band") && count_distinct_loops(graph) == graph->size) {
        drop_loops(graph);
    }
}

/* ---- METIS ---- */

typedef struct {
    uint64_t vertices, edges;
    bool has_sizes, has_weights, has_edge_weights;
    uint64_t leading_fields; /* those before a vertex's neighbours */
    bool is_valid, has_remark;
    size_t fields;
} MetisHeader;

/* Fails unless the line is two to four integers, and perhaps a remark. Whether they make sense is
 * in `is_valid`. */
static bool parse_metis_header(Span line, MetisHeader *header) {
    uint64_t value[4] = {0};
    size_t count = 0;
    Span field = take_field(&line);
    for (; !is_empty(field) && !starts_with_one_of(field, "%#"); field = take_field(&line)) {
        if (count == LENGTH(value) || !parse_integer(field, &value[count++])) {
            return false;
        }
    }
    if (count < 2) {
        return false;
    }
    const uint64_t fmt = value[2], ncon = value[3] == 0 ? 1 : value[3];
    *header = (MetisHeader){.vertices = value[0],
                            .edges = value[1],
                            .has_sizes = fmt / 100 == 1,
                            .has_weights = fmt / 10 % 10 == 1,
                            .has_edge_weights = fmt % 10 == 1,
                            .has_remark = !is_empty(field),
                            .fields = count};
    header->leading_fields = (header->has_weights ? ncon : 0) + header->has_sizes;
    header->is_valid = fmt / 100 <= 1 && fmt / 10 % 10 <= 1 && fmt % 10 <= 1 &&
                       ncon <= (header->has_weights ? MAX_METIS_WEIGHTS : 1) &&
                       header->vertices <= MAX_VERTICES && header->edges <= MAX_EDGES;
    return true;
}

/* The lines after a header. Each edge should be listed twice: `edges` takes it from its lower end,
 * `mirror` from its higher end, and both take a loop. */
typedef struct {
    List edges, mirror;
    uint64_t rows, blanks, neighbours;
    size_t width;     /* of the first row */
    bool is_ragged;   /* some row has another */
    bool is_uneven;   /* some row is not as wide as the header */
    bool is_too_much; /* too many rows or neighbours, or one that is no integer up to N */
} Body;

/* Without a graph the line is only surveyed, which cannot fail. */
static void take_metis_line(const Text *text, const MetisHeader *header, Body *body, Graph *graph) {
    Span line = text->line;
    const size_t width = count_fields(line), step = header->has_edge_weights ? 2 : 1;
    const uint64_t leading = header->leading_fields;
    const uint64_t v = body->rows + (leading == 0 ? body->blanks : 0);
    body->width = body->rows++ == 0 ? width : body->width;
    body->is_ragged |= width != body->width;
    body->is_uneven |= width != header->fields;
    if (graph && (v >= graph->size || width < leading || (width - leading) % step != 0)) {
        fail(text, v >= graph->size ? "there are more lines than METIS vertices"
                                    : "a size or weight that the header announces is missing");
    }
    for (size_t i = 0; i < width; i++) {
        Span field = take_field(&line);
        uint64_t name = 0;
        if (i >= leading && (i - leading) % step == 0) {
            body->is_too_much |= !parse_integer(field, &name) || name > header->vertices;
            body->neighbours++;
            const Vertex u = graph ? take_vertex(text, graph, &field) : (Vertex)(name - 1);
            append(u < v ? &body->mirror : &body->edges, edge_between(u, (Vertex)v));
            if (u == v) {
                append(&body->mirror, edge_between(u, u));
            }
        } else if (graph && header->has_weights && i == header->has_sizes) {
            set_weight(text, graph, (Vertex)v, field);
        }
    }
    body->is_too_much |= body->rows > header->vertices || body->neighbours > 2 * header->edges;
}

static bool next_metis_line(Text *text, Body *body) {
    Span line;
    while (next_line(text, &line) && (is_empty(line) || is_comment(line))) {
        body->blanks += is_empty(line);
    }
    return text->line_number > 0;
}

/* Whether it has every vertex and edge, if `edges` and `mirror` agree. A loop may be listed once or
 * twice, so counting it twice gives the most that M can be. */
static bool adds_up(const Body *body, const MetisHeader *header) {
    return !body->is_too_much && 2 * header->edges <= body->edges.count + body->mirror.count &&
           (header->leading_fields == 0 || body->rows == header->vertices);
}

/* An edge that only one end lists, or UINT64_MAX. */
static uint64_t find_one_sided(Body *body) {
    sort_and_drop_repeats(&body->edges);
    sort_and_drop_repeats(&body->mirror);
    for (size_t i = 0; i < body->edges.count || i < body->mirror.count; i++) {
        const uint64_t one = i < body->edges.count ? body->edges.items[i] : UINT64_MAX;
        const uint64_t other = i < body->mirror.count ? body->mirror.items[i] : UINT64_MAX;
        if (one != other) {
            return one < other ? one : other;
        }
    }
    return UINT64_MAX;
}

static void read_metis(Text *text, Graph *graph) {
    static Body body;
    Span line;
    MetisHeader header;
    if (!next_data_line(text, &line) || !parse_metis_header(line, &header)) {
        fail(text, "expected the METIS header \"N M [fmt [ncon]]\"");
    }
    set_size(text, graph, header.vertices, header.edges);
    if (!header.is_valid) {
        fail(text, "the METIS header has an impossible fmt or ncon");
    }
    graph->declares_weights = header.has_weights;
    while (next_metis_line(text, &body)) {
        take_metis_line(text, &header, &body, graph);
    }
    if (!adds_up(&body, &header)) {
        fail(text,
             "the METIS header promises %" PRIu32 " vertices and %" PRIu64 " edges, but %" PRIu64
             " lines list %" PRIu64 " ends",
             graph->size, header.edges, body.rows, body.neighbours);
    }
    const uint64_t edge = find_one_sided(&body);
    if (edge != UINT64_MAX) {
        fail(text, "only one of vertices %" PRIu32 " and %" PRIu32 " lists the other",
             low_end(edge) + 1, high_end(edge) + 1);
    }
    graph->edges = body.edges;
    empty(&body.mirror);
}

static Fit fit_metis_body(Text text, const MetisHeader *header) {
    enum { ENOUGH_ROWS = 1000 };
    static Body body;
    const uint64_t size = header->vertices, ends = 2 * header->edges;
    while (next_metis_line(&text, &body)) {
        take_metis_line(&text, header, &body, NULL);
        const bool may_add_up = body.rows <= size && body.neighbours / body.rows * size == ends;
        if (body.is_too_much && (body.is_uneven || !may_add_up)) {
            return body.is_uneven ? FLAWED : NO_FIT;
        }
        if (body.rows >= ENOUGH_ROWS && body.is_uneven && (body.is_ragged || body.width > 3)) {
            return CERTAIN;
        }
    }
    const bool are_pairs = !body.is_uneven && header->fields == 2;
    if (adds_up(&body, header) && find_one_sided(&body) == UINT64_MAX) {
        return are_pairs ? LIKELY : CERTAIN;
    }
    const bool lacks_edges = are_pairs && body.rows > 0 && header->edges < size;
    const bool is_part = !body.is_too_much && ends <= size * (size - 1);
    return !lacks_edges && (body.is_uneven || body.rows == size || is_part) ? FLAWED : NO_FIT;
}

static Fit fit_metis(Text text) {
    Span line;
    MetisHeader header;
    if (!next_data_line(&text, &line) || !parse_metis_header(line, &header) || !header.is_valid ||
        header.edges > header.vertices * header.vertices) {
        return NO_FIT;
    }
    const Fit fit = fit_metis_body(text, &header);
    return header.has_remark && fit == FLAWED ? NO_FIT : fit;
}

/* ---- Matrix Market ---- */

/* Gives what follows the banner's first field. */
static bool find_banner(Text text, Span *rest) {
    while (next_line(&text, rest) && (is_empty(*rest) || is_comment(*rest))) {
        const Span first = take_field(rest);
        if (starts_with_keyword(first, "%%matrixmarket") ||
            starts_with_keyword(first, "%matrixmarket")) {
            return true;
        }
    }
    return false;
}

static Fit fit_matrix_market(Text text) {
    Span rest;
    return find_banner(text, &rest) ? CERTAIN : NO_FIT;
}

/* The value in a matrix: any number but 0, or TRUE, is an edge. */
static bool parse_entry(Span cell, bool *is_edge) {
    Number number;
    const bool is_numeric = parse_number(cell, &number) && is_within_limits(number);
    *is_edge = is_numeric ? number.sign != 0 : is_keyword(cell, "true");
    return is_numeric || *is_edge || is_keyword(cell, "false");
}

/* Column after column: whole, or with any `symmetry` only the lower triangle. */
static void read_array(Text *text, Graph *graph, Span symmetry) {
    const bool is_skew = is_keyword(symmetry, "skew-symmetric");
    const bool is_half =
        is_skew || is_keyword(symmetry, "symmetric") || is_keyword(symmetry, "hermitian");
    Span line;
    for (Vertex column = 0; column < graph->size; column++) {
        for (Vertex row = is_half ? column + is_skew : 0; row < graph->size; row++) {
            bool real = false, imaginary = false;
            if (!next_data_line(text, &line) || !parse_entry(take_field(&line), &real) ||
                (count_fields(line) > 0 && !parse_entry(take_field(&line), &imaginary))) {
                fail(text, "expected a number for each entry of the array");
            }
            expect_end(text, line);
            if ((real || imaginary) && row != column) {
                append(&graph->edges, edge_between(row, column));
            }
        }
    }
    if (next_data_line(text, &line)) {
        fail(text, "the array has too many entries");
    }
}

static void read_matrix_market(Text *text, Graph *graph) {
    Span line, symmetry = span_of("");
    bool is_array = false;
    if (find_banner(*text, &line)) {
        take_field(&line);
        const Span form = take_field(&line);
        is_array = is_keyword(form, "array");
        if (!is_array && !is_keyword(form, "coordinate")) {
            fail(text, "expected coordinate or array as the banner's third field");
        }
        take_field(&line);
        symmetry = take_field(&line);
    }
    if (!next_data_line(text, &line)) {
        fail(text, "expected the size line \"N N M\"");
    }
    const uint64_t rows = take_integer(text, &line, "the number of rows");
    const uint64_t columns = take_integer(text, &line, "the number of columns");
    const uint64_t promised = is_array ? 0 : take_integer(text, &line, "the number of entries");
    expect_end(text, line);
    if (rows != columns) {
        fail(text, "the matrix is not square");
    }
    set_size(text, graph, rows, promised);
    if (is_array) {
        read_array(text, graph, symmetry);
    }
    uint64_t entries = 0;
    for (; next_data_line(text, &line); entries++) {
        const Vertex u = take_vertex(text, graph, &line);
        const Vertex v = take_vertex(text, graph, &line);
        if (u != v) {
            append(&graph->edges, edge_between(u, v));
        }
    }
    if (entries != promised) {
        fail(text, "the size line promises %" PRIu64 " entries, but %" PRIu64 " are listed",
             promised, entries);
    }
}

/* ---- graph6 ---- */

static bool next_graph6_line(Text *text, Span *line) {
    while (next_line(text, line)) {
        line->start += starts_with_keyword(*line, ">>graph6<<") ? strlen(">>graph6<<") : 0;
        if (!is_empty(*line)) {
            *line = trimmed(*line);
            return !is_empty(*line);
        }
    }
    return false;
}

/* Leaves the pairs' bits, six to a character. */
static bool parse_graph6_size(Span *line, uint64_t *size) {
    for (const char *byte = line->start; byte < line->end; byte++) {
        if (*byte < 63 || *byte > 126) {
            return false;
        }
    }
    int characters = 1;
    if (take_one_of(line, "~")) {
        characters = take_one_of(line, "~") ? 6 : 3;
    }
    for (*size = 0; characters > 0 && !is_empty(*line); characters--) {
        *size = *size * 64 + (uint64_t)(*line->start++ - 63);
    }
    return characters == 0 && *size <= MAX_VERTICES &&
           length_of(*line) == (*size * (*size - 1) + 11) / 12;
}

static Fit fit_graph6(Text text) {
    Span line;
    uint64_t size = 0;
    const bool fits = next_graph6_line(&text, &line) && parse_graph6_size(&line, &size) &&
                      (!next_graph6_line(&text, &line) || parse_graph6_size(&line, &size));
    return fits ? CERTAIN : NO_FIT;
}

static void read_graph6(Text *text, Graph *graph) {
    Span line, further;
    uint64_t size = 0;
    if (!next_graph6_line(text, &line) || !parse_graph6_size(&line, &size)) {
        fail(text, "expected a whole graph in graph6");
    }
    if (next_graph6_line(text, &further)) {
        fail(text, "the graph6 file holds several graphs");
    }
    set_size(text, graph, size, 0);
    graph->counts_from_zero = true;
    for (Vertex u = 0, v = 1; v < size; line.start++) {
        for (int bit = 32; bit > 0 && v < size; bit /= 2) {
            if ((*line.start - 63) & bit) {
                append(&graph->edges, edge_between(u, v));
            }
            if (++u == v) {
                u = 0;
                v++;
            }
        }
    }
}

#endif
