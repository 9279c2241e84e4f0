/* Graphs as adjacency matrices, with or without labels. */
#ifndef CHECK_MATRIX_H
#define CHECK_MATRIX_H

#include "lists.h"

typedef struct {
    size_t top;  /* the first row of values */
    size_t size; /* 0 unless the table is square */
    bool has_row_labels;
    const Row *column_labels; /* only where the rows have none */
    bool has_matching_labels; /* which allows empty cells */
    const List *columns;      /* of each row, if they are found by label; otherwise NULL */
    size_t label_column, width;
} Shape;

typedef struct {
    bool is_complete, is_symmetric, has_diagonal, has_zero;
    bool has_gap; /* a zero off the diagonal */
} Entries;

/* The first cell may be a label. */
static bool holds_entries(const Row *row) {
    bool is_edge = false, valid = row->cells.count > 1;
    for (size_t i = 1; valid && i < row->cells.count; i++) {
        valid = parse_entry(cell_at(row, i), &is_edge);
    }
    return valid;
}

static bool labels_match(const Table *table, size_t row) {
    return width_of(table, row) > 2 && is_word(sampled(table, row, 1)) &&
           is_same(sampled(table, row, 1), sampled(table, row + 1, 0)) &&
           is_same(sampled(table, row, 2), sampled(table, row + 2, 0)) &&
           (is_empty(sampled(table, row, 0)) || holds_entries(&table->rows[row + 1]));
}

/* Under an empty heading, first or last, each row has a word that heads one other column. The
 * columns that are left over hold words. */
static bool match_columns(const Table *table, size_t top, size_t label, Shape *shape) {
    static List columns;
    static Row row;
    const size_t width = width_of(table, top);
    if (width < 3 || !is_empty(sampled(table, top, label)) ||
        !is_word(sampled(table, top + 1, label))) {
        return false;
    }
    Dictionary headings = {0};
    bool *is_taken = allocate(width, sizeof(bool)), holds = true;
    for (size_t i = 0; holds && i < width; i++) {
        holds = enter(&headings, sampled(table, top, i)) == i;
    }
    columns.count = 0;
    for (Text text = table->rows[top + 1].before; holds && next_row(&text, &table->style, &row);) {
        const size_t column = look_up(&headings, cell_at(&row, label));
        holds = column != ABSENT && column != label && !is_taken[column];
        is_taken[holds ? column : 0] = true;
        append(&columns, column);
    }
    for (size_t i = 0; holds && i < width; i++) {
        bool has_word = false, is_edge = false;
        for (size_t below = top + 1; below < table->count; below++) {
            has_word = has_word || is_word(sampled(table, below, i));
        }
        holds = is_taken[i] || (has_word && !parse_entry(sampled(table, top + 1, i), &is_edge));
    }
    free(is_taken);
    free(headings.slots);
    free(headings.words.items);
    *shape = (Shape){top + 1, columns.count, true,  NULL,
                     true,    &columns,      label, label > 0 ? width + 1 : width};
    return holds && columns.count >= 2;
}

static Shape find_shape(const Table *table) {
    size_t top = 0;
    for (; !holds_entries(&table->rows[top]); top++) {
        if (top == TITLE_ROWS) {
            return (Shape){0};
        }
        Shape matched;
        if (match_columns(table, top, 0, &matched) ||
            match_columns(table, top, width_of(table, top), &matched)) {
            return matched;
        }
        if (labels_match(table, top)) {
            return (Shape){top + 1, width_of(table, top) - 1, .has_row_labels = true,
                           .has_matching_labels = true};
        }
    }
    const size_t width = width_of(table, top + 1);
    Shape shape = {.top = top};
    size_t height = 0;
    Text text = table->rows[top].before;
    for (Span line; height < width + 2 && next_row_line(&text, &table->style, &line);) {
        height++;
    }
    bool is_edge = false;
    const bool has_corner =
        width_of(table, top) < width || !parse_entry(sampled(table, top, 0), &is_edge);
    if (width >= 2 && height + 1 >= width && height <= width + 1) {
        shape.has_row_labels = height < width || (height == width && has_corner);
        shape.size = width - shape.has_row_labels;
        shape.top += height - shape.size;
        if (!shape.has_row_labels && shape.top > 0 && width_of(table, shape.top - 1) == width) {
            shape.column_labels = &table->rows[shape.top - 1];
        }
    }
    return shape;
}

/* Appends the edges between rows, and the rows' labels. */
static Entries read_entries(Table *table, const Shape *shape, List *edges, Spans *labels) {
    static Arcs arcs;
    Entries entries = {.is_complete = true};
    const size_t width = shape->columns ? shape->width : shape->size + shape->has_row_labels;
    edges->count = labels->count = 0;
    for (Text text = table->rows[shape->top].before;
         entries.is_complete && next_table_row(&text, table);) {
        const Row *row = &table->row;
        const size_t v = labels->count;
        append_span(labels, shape->column_labels ? cell_at(shape->column_labels, v)
                                                 : cell_at(row, shape->label_column));
        entries.is_complete = v < shape->size && row->cells.count <= width;
        for (size_t u = 0; entries.is_complete && u < shape->size; u++) {
            const Span cell = cell_at(row, shape->columns ? (size_t)shape->columns->items[u]
                                                          : u + shape->has_row_labels);
            bool is_edge = false;
            entries.is_complete =
                parse_entry(cell, &is_edge) || (is_empty(cell) && shape->has_matching_labels);
            entries.has_zero |= !is_edge;
            entries.has_gap |= !is_edge && u != v;
            if (is_edge) {
                entries.has_diagonal |= u == v;
                add_arc(&arcs, u, v);
                append(edges, edge_between((Vertex)u, (Vertex)v));
            }
        }
    }
    entries.is_symmetric = take_symmetry(&arcs);
    return entries.is_complete && labels->count == shape->size ? entries : (Entries){0};
}

static Fit fit_matrix(Table *table) {
    static List edges;
    static Spans labels;
    if (table->style.has_colons) {
        return NO_FIT;
    }
    const Shape shape = find_shape(table);
    Entries entries = {0};
    if (shape.size > 2 || shape.has_matching_labels) {
        entries = read_entries(table, &shape, &edges, &labels);
        empty(&edges);
    }
    if (entries.is_complete && entries.is_symmetric && !entries.has_diagonal) {
        return CERTAIN;
    }
    const bool is_like_one = (entries.has_zero && (!entries.has_diagonal || shape.size >= 6)) ||
                             (entries.has_gap && entries.is_symmetric);
    return is_like_one || shape.has_matching_labels ? FLAWED : NO_FIT;
}

static void apply_labels(const Text *text, Graph *graph, const Spans *labels) {
    static List keys;
    const Row row = {.cells = *labels, .first_stray = ABSENT, .after = *text};
    bool is_text = false;
    for (size_t v = 0; v < labels->count; v++) {
        is_text = is_text || !is_whole(labels->items[v]);
    }
    for (size_t v = 0; v < labels->count; v++) {
        append(&keys, read_key(&row, v, is_text, graph));
    }
    turn_keys_into_vertices(text, graph, &keys);
    if (graph->size != labels->count) {
        fail(text, "the matrix repeats a label, or is not square");
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        const uint64_t edge = graph->edges.items[i];
        graph->edges.items[i] =
            edge_between((Vertex)keys.items[low_end(edge)], (Vertex)keys.items[high_end(edge)]);
    }
}

static void read_matrix(Table *table, Graph *graph) {
    const bool is_guess = table->basis != BY_OPTION;
    static Spans labels;
    const Shape shape = find_shape(table);
    const Entries entries =
        shape.size > 0 ? read_entries(table, &shape, &graph->edges, &labels) : (Entries){0};
    if (!entries.is_complete) {
        fail(&table->start, "the rows are not a square of numbers");
    }
    if (is_guess && shape.column_labels && shape.top >= 2 && width_of(table, shape.top - 2) == 1 &&
        has_number(&table->rows[shape.top - 2]) && has_number(shape.column_labels)) {
        fail(&shape.column_labels->after, "this row could be labels or weights");
    }
    if (is_guess && !entries.is_symmetric) {
        fail(&table->start, "the square is not symmetric");
    }
    if (is_guess && entries.has_diagonal && !graph->ignores_loops) {
        fail(&table->start, "the square has a diagonal, which --ignore-loops would drop");
    }
    set_size(&table->start, graph, shape.size, 0);
    if (shape.has_row_labels || shape.column_labels) {
        apply_labels(&table->start, graph, &labels);
    }
}

#endif
