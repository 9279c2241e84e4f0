/* Graphs as lists of edges, with or without counts, of neighbours and of cliques. */
#ifndef CHECK_LISTS_H
#define CHECK_LISTS_H

#include "clean.h"
#include "names.h"

/* ---- Edge lists ---- */

static Fit fit_edges(Table *table) {
    if (table->ends_are_named) {
        return CERTAIN;
    }
    const bool fits =
        !table->style.has_colons && table->top < table->count &&
        (!table->style.has_text_names || table->columns_are_known || is_unlike_prose(table));
    return fits ? POSSIBLE : NO_FIT;
}

/* graph->edges comes with two vertices for each edge. */
static void pair_ends(Graph *graph) {
    List *ends = &graph->edges;
    ends->count /= 2;
    for (size_t i = 0; i < ends->count; i++) {
        ends->items[i] = edge_between((Vertex)ends->items[2 * i], (Vertex)ends->items[2 * i + 1]);
    }
}

static bool is_heading_again(const Table *table) {
    const Columns ends = table->columns;
    return table->ends_are_named &&
           is_same(cell_at(&table->row, ends.left), heading_over(table, ends.left)) &&
           is_same(cell_at(&table->row, ends.right), heading_over(table, ends.right));
}

static void read_ends(Table *table, Graph *graph) {
    const Row *row = &table->row;
    const size_t ends[] = {table->columns.left, table->columns.right};
    const size_t families[] = {find_family(table, ends[0]), find_family(table, ends[1])};
    const size_t explained = count_explained_columns(table);
    const bool needs_family = families_share_an_id(table, ends, families);
    const bool is_text = table->style.has_text_names;
    Text text = data_of(table);
    while (next_table_row(&text, table)) {
        if (is_heading_again(table)) {
            continue;
        }
        if (ends[0] > 0 || is_empty(cell_at(row, ends[1]))) {
            refuse_total(row);
        }
        if (table->basis == BY_CONTENT) {
            expect_even_row(table, explained);
        }
        for (size_t i = 0; i < 2; i++) {
            append(&graph->edges, needs_family ? read_person(row, families[i], ends[i], graph)
                                               : read_key(row, ends[i], is_text, graph));
        }
    }
    turn_keys_into_vertices(&text, graph, &graph->edges);
}

static void read_edges(Table *table, Graph *graph) {
    if (table->basis == BY_CONTENT) {
        expect_one_section(table);
        expect_no_row_numbers(table);
    }
    read_ends(table, graph);
    if (table->basis != BY_OPTION) {
        expect_clean_ends(table, graph, &graph->edges);
    }
    pair_ends(graph);
    if (table->basis != BY_OPTION) {
        expect_not_every_pair(table, graph);
    }
    graph->is_open_ended = true;
}

/* ---- Counts, then edges ---- */

/* Words may follow "N M" if the next row is shorter. Returns how many counts there are, or 0. */
static size_t parse_counts(const Table *table, uint64_t *vertices, uint64_t *edges) {
    uint64_t value[3] = {0};
    const size_t next = width_of(table, table->top + 1);
    size_t width = width_of(table, table->top);
    if (next > 0 && next < width && is_word(sampled(table, table->top, 2))) {
        width = 2;
    }
    bool valid = width == 2 || width == 3;
    for (size_t i = 0; valid && i < width; i++) {
        valid = parse_whole(sampled(table, table->top, i), &value[i]) == WHOLE;
    }
    *vertices = value[0];
    *edges = value[width == 3 ? 2 : 1];
    return valid && (width == 2 || value[0] == value[1]) ? width : 0;
}

/* The least and the greatest vertex so far. */
typedef struct {
    uint64_t least, greatest;
} Range;

/* Returns whether the range still lies in 1..size or 0..size - 1. */
static bool widen(Range *range, uint64_t vertex, uint64_t size) {
    range->least = vertex < range->least ? vertex : range->least;
    range->greatest = vertex > range->greatest ? vertex : range->greatest;
    return range->least == 0 ? range->greatest < size : range->greatest <= size;
}

static Fit fit_counted(Table *table) {
    uint64_t size = 0, edges = 0, rows = 0;
    const size_t counts = parse_counts(table, &size, &edges);
    const size_t width = width_of(table, table->top + 1);
    if (table->style.has_text_names || table->style.has_colons || table->columns_are_known ||
        counts == 0 || table->rows[table->top + 1].has_remark || size > MAX_VERTICES ||
        edges > MAX_EDGES || edges > size * size) {
        return NO_FIT;
    }
    Range range = {1, 0};
    bool is_falling = true; /* in the first column, counts included */
    uint64_t last = size;
    for (Text text = table->rows[table->top].after; next_table_row(&text, table); rows++) {
        uint64_t u = 0, v = 0;
        if (rows == 2 * edges || table->row.cells.count != width ||
            parse_whole(cell_at(&table->row, 0), &u) != WHOLE ||
            parse_whole(cell_at(&table->row, 1), &v) != WHOLE || !widen(&range, u, size) ||
            !widen(&range, v, size)) {
            return NO_FIT;
        }
        is_falling &= u <= last;
        last = u;
    }
    const bool stands_out = rows > 0 && counts != width;
    if (rows == edges) {
        const Fit among_edges = is_falling && edges == size + 1 ? POSSIBLE : LIKELY;
        return stands_out ? CERTAIN : among_edges;
    }
    const bool may_be_edge =
        (rows > 0 && is_falling) ||
        (edges <= size && (range.greatest == size || !is_one_of(table->style.separator, " \t")));
    const bool is_possible = 2 * edges <= size * (size - 1) || counts == 3;
    const bool is_cut_off = rows < edges && (stands_out || !may_be_edge);
    return is_possible && (is_cut_off || (rows == 2 * edges && edges > size)) ? FLAWED : NO_FIT;
}

static void read_counted(Table *table, Graph *graph) {
    Text text = data_of(table);
    uint64_t size = 0, edges = 0;
    table->style.has_text_names = false;
    const size_t counts = parse_counts(table, &size, &edges);
    if (!next_table_row(&text, table) || counts == 0) {
        fail(&text, "expected the counts \"N M\" or \"N N M\"");
    }
    set_size(&text, graph, size, edges);
    Range range = {1, 0};
    while (next_table_row(&text, table)) {
        const uint64_t u = read_number_name(&table->row, 0), v = read_number_name(&table->row, 1);
        if (!widen(&range, u, size) || !widen(&range, v, size)) {
            fail(&text, "the vertices fit neither 1..N nor 0..N-1");
        }
        append(&graph->edges, edge_between((Vertex)u, (Vertex)v));
    }
    graph->counts_from_zero = range.least == 0;
    for (size_t i = 0; !graph->counts_from_zero && i < graph->edges.count; i++) {
        graph->edges.items[i] -= edge_between(1, 1);
    }
    expect_edge_count(&text, graph, edges, false);
    if (counts == 3) {
        drop_loops(graph);
    }
}

/* ---- Cliques and adjacency lists ---- */

/* As read_key, but it cannot fail. */
static bool parse_key(const Table *table, size_t column, uint64_t *key) {
    static Dictionary texts;
    const Span cell = cell_at(&table->row, column);
    *key = table->style.has_text_names ? enter(&texts, cell) : 0;
    return table->style.has_text_names ? !is_empty(cell) : parse_whole(cell, key) == WHOLE;
}

/* Collects the first keys, and returns whether each row has its own or a colon. */
static bool collect_owners(Table *table, List *owners) {
    size_t rows = 0;
    for (Text text = data_of(table); next_table_row(&text, table); rows++) {
        uint64_t key = 0;
        const bool is_new =
            parse_key(table, 0, &key) && (rows == 0 || owners->items[rows - 1] != key);
        if (!is_new && !table->style.has_colons) {
            return false;
        }
        append(owners, key);
    }
    sort_and_drop_repeats(owners);
    return owners->count == rows || table->style.has_colons;
}

static size_t find_owner(const Table *table, const List *owners, size_t column) {
    uint64_t key = 0;
    return parse_key(table, column, &key) ? search(owners, key) : ABSENT;
}

static Fit fit_adjacency(Table *table) {
    static List owners;
    static Arcs arcs;
    if (!collect_owners(table, &owners)) {
        return NO_FIT;
    }
    size_t with_rows = 0, without = 0; /* of the neighbours */
    bool has_loop = false, is_ragged = false;
    for (Text text = data_of(table); next_table_row(&text, table);) {
        const size_t owner = find_owner(table, &owners, 0);
        is_ragged |= table->row.cells.count != width_of(table, table->top);
        for (size_t i = 1; i < table->row.cells.count; i++) {
            const size_t named = find_owner(table, &owners, i);
            with_rows += named != ABSENT;
            without += named == ABSENT && !is_empty(cell_at(&table->row, i));
            has_loop |= named == owner;
            add_arc(&arcs, owner, named == ABSENT ? owner : named);
        }
    }
    const bool is_symmetric = take_symmetry(&arcs);
    if (table->style.has_colons) {
        return with_rows > 0 || !table->style.has_text_names ? CERTAIN : NO_FIT;
    }
    if (without > 0 || (!is_ragged && (width_of(table, table->top) <= 2 || has_loop))) {
        return NO_FIT;
    }
    uint64_t size = 0, edges = 0;
    const bool may_be_header = with_rows == 1 && parse_counts(table, &size, &edges) > 0 &&
                               (size > UINT32_MAX || edges <= size * size);
    return (is_ragged ? !may_be_header : is_symmetric) ? CERTAIN : POSSIBLE;
}

/* Each row as a clique, which is not expanded. A name with a blank in it, alone in its row, is
 * rather a title or a row that was not parted, unless longer rows have such names too. */
static void read_rows(Table *table, Graph *graph, bool needs_owner) {
    const Row *row = &table->row;
    Text text = data_of(table), lone = {0};
    bool allows_blanks = table->style.has_colons;
    while (next_table_row(&text, table)) {
        for (size_t i = 0; i == 0 || i < row->cells.count; i++) {
            const Span cell = cell_at(row, i);
            if (!is_empty(cell) || (i == 0 && needs_owner)) {
                append(&graph->members, read_key(row, i, table->style.has_text_names, graph));
            }
            if (table->style.has_text_names &&
                (contains_byte(cell, ' ') || contains(cell, "\xc2\xa0"))) {
                allows_blanks |= row->cells.count > 1;
                lone = lone.name || row->starts_with_quote ? lone : row->after;
            }
        }
        append(&graph->clique_ends, graph->members.count);
    }
    if (lone.name && !allows_blanks) {
        fail(&lone, "the row is one name with a blank or no-break space; if it is a vertex, put it "
                    "in quotes");
    }
    turn_keys_into_vertices(&text, graph, &graph->members);
    graph->is_open_ended = true;
}

static void read_cliques(Table *table, Graph *graph) {
    read_rows(table, graph, false);
}

static void read_adjacency(Table *table, Graph *graph) {
    read_rows(table, graph, true);
    for (size_t row = 0, at = 0; row < graph->clique_ends.count; row++) {
        const uint64_t owner = graph->members.items[at++];
        for (; at < graph->clique_ends.items[row]; at++) {
            append(&graph->edges, owner);
            append(&graph->edges, graph->members.items[at]);
        }
    }
    empty(&graph->members);
    empty(&graph->clique_ends);
    if (table->basis != BY_OPTION &&
        is_column_of_bits(survey_side(graph, &graph->edges, 1), graph->edges.count / 2)) {
        fail(&table->rows[table->top].after, "the second column holds counts or bits");
    }
    pair_ends(graph);
}

#endif
