/* What a table must be like to pass for a graph without an option that says so. */
#ifndef CHECK_CLEAN_H
#define CHECK_CLEAN_H

#include "table.h"

enum { ROWS_UNLIKE_PROSE = 10, ROWS_OF_BITS = 6, VERTICES_OF_ALL_PAIRS = 5 };

/* ---- The table ---- */

/* NetworkX writes an edge's attributes in braces. */
static bool is_lettered_word(Span cell) {
    return is_word(cell) && *cell.start != '{' && has_letter(cell);
}

/* Among names with letters, a word without any is rather a date or a fraction. */
static bool may_be_vertex(const Table *table, Span cell) {
    if (!table->style.has_text_names) {
        return is_whole(cell);
    }
    return is_lettered_word(cell) || (is_word(cell) && *cell.start != '{' &&
                                      !has_letter(sampled(table, table->top, table->columns.left)));
}

static bool is_unlike_prose(const Table *table) {
    const size_t top = table->top, rows = table->count - top;
    size_t names = 0, values = 0;
    bool is_even = true, has_link = false, has_spaces = false;
    for (size_t row = top; row < table->count; row++) {
        is_even &= width_of(table, row) == width_of(table, top);
        has_link = has_link || is_linked(table, row, table->columns);
        for (size_t i = 0; i < width_of(table, row); i++) {
            const Span cell = sampled(table, row, i);
            has_spaces |= i < 2 && contains_byte(cell, ' ');
            *(may_be_vertex(table, cell) ? &names : &values) += i >= 2 && !is_empty(cell);
        }
    }
    return rows >= 2 && (is_even || names == 0) &&
           (rows >= ROWS_UNLIKE_PROSE || has_link || (4 * names <= values && !has_spaces));
}

static void expect_one_section(const Table *table) {
    for (const Row *row = table->rows; row < table->rows + table->top; row++) {
        const bool heads_weights = row->cells.count == 2 && is_number(cell_at(row + 1, 1)) &&
                                   column_headed(row, "weight weights") == 1 &&
                                   what_it_heads(cell_at(row, 0)) >= HEADS_LABEL;
        if (heads_weights ||
            (row != table->heading && is_number(cell_at(row, 1)) && is_number(cell_at(row, 2)))) {
            fail(&row->after, "this row is neither a title nor a heading of edges");
        }
    }
    Text text = table->start;
    for (Span line; next_line(&text, &line);) {
        if (starts_with_one_of(line, "#%") && is_listed(key_of(line), "edges arcs links")) {
            if (text.line_number > table->rows[table->top].after.line_number) {
                fail(&text, "a second section starts here");
            }
            return;
        }
    }
}

static void expect_no_row_numbers(const Table *table) {
    const size_t top = table->top;
    bool is_counting = !table->columns_are_known && table->count >= top + 3;
    bool is_tree = true, has_one_value = true;
    uint64_t start = 0, first = 0, second = 0;
    for (size_t row = top; row < table->count; row++) {
        parse_whole(sampled(table, row, 0), &first);
        start = row == top ? first : start;
        is_counting &= first - start == row - top;
        is_tree &= parse_whole(sampled(table, row, 1), &second) == WHOLE && second < first;
        has_one_value &= is_same(sampled(table, row, 2), sampled(table, top, 2));
    }
    if (is_counting && !(is_tree && start <= 2) && !has_one_value && has_row_numbers(table)) {
        fail(&table->rows[top].after, "the first column counts the rows");
    }
}

/* Up to the last column that is an end, has a heading, or holds what can be no vertex. */
static size_t count_explained_columns(const Table *table) {
    size_t count = table->columns.right + 1;
    count = table->heading && table->style.width > count ? table->style.width : count;
    for (size_t row = table->top; row < table->count; row++) {
        for (size_t i = count; i < width_of(table, row); i++) {
            const Span cell = sampled(table, row, i);
            count = is_empty(cell) || may_be_vertex(table, cell) ? count : i + 1;
        }
    }
    return count;
}

static void expect_even_row(const Table *table, size_t explained) {
    const size_t width = table->row.cells.count, usual = width_of(table, table->top);
    if (width != usual && (width > explained ? may_be_vertex(table, cell_at(&table->row, width - 1))
                                             : usual > explained)) {
        fail(&table->row.after, "the rows differ in length");
    }
}

/* ---- The graph as read ---- */

/* The vertices at the first ends of the edges, or at the second. */
typedef struct {
    size_t count, words, bits;
} Side;

/* `ends` has two vertices for each row. A vertex on both sides counts on each. */
static Side survey_side(const Graph *graph, const List *ends, size_t first) {
    Side side = {0};
    bool *is_seen = allocate(graph->size, sizeof *is_seen);
    for (size_t i = first; i < ends->count; i += 2) {
        const Vertex v = (Vertex)ends->items[i];
        if (!is_seen[v]) {
            is_seen[v] = true;
            side.count++;
            side.words += has_text_names(graph) && is_word(graph->texts.words.items[v]);
            side.bits += !has_text_names(graph) && number_of(graph, v) <= 1;
        }
    }
    free(is_seen);
    return side;
}

static bool is_column_of_bits(Side side, size_t rows) {
    return side.count == 2 && side.bits == 2 && rows >= ROWS_OF_BITS;
}

/* The columns after the ends in which most cells could be one. */
static size_t count_rivals(const Table *table) {
    const Columns ends = table->columns;
    size_t rivals = 0;
    for (size_t i = ends.right + 1; i < width_of(table, table->top); i++) {
        size_t alike = 0;
        for (size_t row = table->top; row < table->count; row++) {
            const Span cell = sampled(table, row, i);
            alike += is_whole(cell) ? is_whole(sampled(table, row, ends.left)) ||
                                          is_whole(sampled(table, row, ends.right))
                                    : may_be_vertex(table, cell) || is_lettered_word(cell);
        }
        rivals += 2 * alike > table->count - table->top;
    }
    return rivals;
}

static bool is_list(const Table *table, const Graph *graph, Span name, bool are_apart) {
    if (starts_with_one_of(name, "[{") && ends_with_one_of(name, "]}")) {
        return length_of(name) == 2 || contains_byte(name, ',');
    }
    Span rest = skip_to_bare(name, ",;| ");
    const Span first = {name.start, rest.start};
    const char mark = take_one_of(&rest, ",;| ");
    const bool is_piece = contains_byte(name, '(') != contains_byte(name, ')');
    const bool is_parted =
        mark && (find_name(graph, first) != ABSENT ||
                 (table->heading && heads_neighbours(heading_over(table, table->columns.right))) ||
                 (are_apart && mark != ' ' && !starts_with_one_of(rest, " ")));
    return !table->ends_are_sure && (is_piece || is_parted);
}

static void expect_no_lists(const Table *table, const Graph *graph, bool are_apart) {
    const Row *first = NULL;
    size_t lists = 0;
    for (const Row *row = table->rows + table->top; row < table->rows + table->count; row++) {
        if (is_list(table, graph, cell_at(row, table->columns.left), are_apart) ||
            is_list(table, graph, cell_at(row, table->columns.right), are_apart)) {
            first = lists++ == 0 ? row : first;
        }
    }
    if (first && 4 * lists > table->count - table->top) {
        fail(&first->after, "a name is a list, or part of one");
    }
}

static void expect_clean_ends(const Table *table, const Graph *graph, const List *ends) {
    const Side sides[] = {survey_side(graph, ends, 0), survey_side(graph, ends, 1)};
    const Text *first = &table->rows[table->top].after;
    const size_t rivals = count_rivals(table), rows = ends->count / 2;
    const bool are_apart = sides[0].count + sides[1].count == graph->size;
    const bool is_wide = width_of(table, table->top) > table->columns.right + 1;
    const bool is_unsure = !table->ends_are_sure;
    for (size_t i = 0; is_unsure && i < 2 && rows > 1; i++) {
        if (sides[i].count == 1 && sides[i].words == 1 && (sides[1 - i].words == 0 || is_wide)) {
            fail(first, "one end is the same word in every row");
        }
    }
    const bool are_counts = sides[0].words == rows && sides[1].words == 0;
    const bool are_bits = sides[1].bits == sides[1].count && (rows > graph->size || rivals > 1);
    if (is_unsure && (are_counts || are_bits || is_column_of_bits(sides[1], rows))) {
        fail(first, "the second column holds counts or bits");
    }
    if (is_unsure && (rivals > rows || (are_apart && rivals > !has_text_names(graph)))) {
        fail(first, "other columns could be the ends");
    }
    expect_no_lists(table, graph, are_apart);
}

static void expect_not_every_pair(const Table *table, Graph *graph) {
    bool has_values = false;
    for (size_t i = table->columns.right + 1; i < width_of(table, table->top); i++) {
        has_values = has_values || (is_number(sampled(table, table->top, i)) &&
                                    count_distinct(table, table->top, i) > 1);
    }
    const uint64_t size = graph->size, pairs = size * (size - 1) / 2;
    if (has_values && size >= VERTICES_OF_ALL_PAIRS && graph->edges.count >= pairs) {
        const size_t loops = count_distinct_loops(graph);
        if (graph->edges.count - loops == pairs) {
            fail(&table->start, "every pair is listed, whatever its value, and each row would be "
                                "an edge");
        }
    }
}

#endif
