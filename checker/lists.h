/* Graphs as lists of edges, with or without counts, of neighbours and of cliques. */
#ifndef CHECK_LISTS_H
#define CHECK_LISTS_H

#include "doubts.h"

/* ---- Names ---- */

/* A key is a vertex's number, or its place among the text names. */
static uint64_t read_key(const Table *table, Graph *graph, size_t column) {
    return table->style.has_text_names ? enter(&graph->texts, read_text_name(&table->row, column))
                                       : read_number_name(&table->row, column);
}

/* Makes the keys that occur the graph's vertices, and puts those in their place. */
static void turn_keys_into_vertices(const Text *text, Graph *graph, List *keys) {
    if (keys->count == 0) {
        fail(text, "the file holds no graph");
    }
    if (has_text_names(graph)) {
        set_size(text, graph, graph->texts.words.count, 0);
        return;
    }
    for (size_t i = 0; i < keys->count; i++) {
        append(&graph->numbers, keys->items[i]);
    }
    sort_and_drop_repeats(&graph->numbers);
    set_size(text, graph, graph->numbers.count, 0);
    for (size_t i = 0; i < keys->count; i++) {
        keys->items[i] = search(&graph->numbers, keys->items[i]);
    }
}

/* ---- Edge lists ---- */

static bool may_be_vertex(const Table *table, Span cell) {
    if (!table->style.has_text_names) {
        return is_whole(cell);
    }
    const Kind first = kind_of(sampled(table, table->top, table->columns.left));
    return kind_of(cell) == WORD_CELL || (kind_of(cell) == CODE_CELL && first != WORD_CELL);
}

/* Counts the sample's cells after the ends that may be vertices, or those that may not. */
static size_t count_further(const Table *table, bool like_a_vertex) {
    size_t count = 0;
    for (size_t row = table->top; row < table->count; row++) {
        for (size_t i = table->columns.right + 1; i < width_of(table, row); i++) {
            const Span cell = sampled(table, row, i);
            count += !is_empty(cell) && may_be_vertex(table, cell) == like_a_vertex;
        }
    }
    return count;
}

static bool is_unlike_prose(const Table *table) {
    const size_t top = table->top, rows = table->count - top;
    bool is_even = true, has_link = false, has_spaces = false;
    bool is_comments = is_keyword(sampled(table, top, 0), "c");
    for (size_t row = top; row < table->count; row++) {
        const Span left = sampled(table, row, 0), right = sampled(table, row, 1);
        is_even &= width_of(table, row) == width_of(table, top);
        has_link = has_link || is_linked(table, row, table->columns);
        has_spaces |= contains_byte(left, ' ') || contains_byte(right, ' ');
        is_comments &= is_same(left, sampled(table, top, 0));
    }
    if (rows < 2 || width_of(table, top) < 2 || is_comments) {
        return false;
    }
    const size_t names = count_further(table, true);
    const bool has_mostly_values = 4 * names <= count_further(table, false);
    return (is_even || names == 0) &&
           (rows >= 10 || has_link || (has_mostly_values && !has_spaces));
}

static bool looks_numbered(const Table *table) {
    return table->count >= table->top + 3 && has_row_numbers(table);
}

static Fit fit_edges(Table *table) {
    if (table->ends_are_named) {
        return CERTAIN;
    }
    const bool fits = !table->style.has_colons && table->top < table->count &&
                      (!table->style.has_text_names || table->columns_are_known ||
                       looks_numbered(table) || is_unlike_prose(table));
    return fits ? POSSIBLE : NO_FIT;
}

static void refuse_row_numbers(const Table *table) {
    if (table->columns_are_known || !looks_numbered(table)) {
        return;
    }
    uint64_t start = 0, first = 0, second = 0;
    parse_whole(sampled(table, table->top, 0), &start);
    bool has_loop = false, is_tree = start <= 2, has_one_value = true;
    for (size_t row = table->top; row < table->count; row++) {
        parse_whole(sampled(table, row, 0), &first);
        parse_whole(sampled(table, row, 1), &second);
        has_loop |= first == second;
        is_tree &= second < first;
        has_one_value &= is_same(sampled(table, row, 2), sampled(table, table->top, 2));
    }
    const size_t rows = table->count - table->top;
    if (table->style.has_text_names ||
        (first - start + 1 == rows && (has_loop || (rows >= 8 && !is_tree && !has_one_value)))) {
        fail(&table->rows[table->top].after,
             "the first column looks like row numbers; say which are the ends with --columns");
    }
}

static void refuse_uneven_row(const Table *table) {
    const size_t width = table->row.cells.count, usual = width_of(table, table->top);
    size_t expected = table->columns.right + 1;
    expected = table->heading && table->style.width > expected ? table->style.width : expected;
    if (width != usual && (width > expected ? may_be_vertex(table, cell_at(&table->row, width - 1))
                                            : usual > expected)) {
        fail(&table->row.after,
             "the rows differ in length; pass --format adjacency, cliques or edges");
    }
}

static bool is_heading_again(const Table *table) {
    const Columns ends = table->columns;
    return table->ends_are_named &&
           is_same(cell_at(&table->row, ends.left), heading_over(table, ends.left)) &&
           is_same(cell_at(&table->row, ends.right), heading_over(table, ends.right));
}

static void read_edges(Table *table, Graph *graph, bool is_guess) {
    const bool must_be_even = is_guess && !table->is_konect && count_further(table, false) == 0;
    if (is_guess) {
        refuse_row_numbers(table);
        refuse_likelier_ends(table);
        refuse_sections(table);
    }
    List *ends = &graph->edges;
    Text text = data_of(table);
    while (next_table_row(&text, table)) {
        if (is_heading_again(table)) {
            continue;
        }
        if (table->columns.left > 0 || is_empty(cell_at(&table->row, table->columns.right))) {
            refuse_total(&table->row);
        }
        if (must_be_even) {
            refuse_uneven_row(table);
        }
        append(ends, read_key(table, graph, table->columns.left));
        append(ends, read_key(table, graph, table->columns.right));
    }
    turn_keys_into_vertices(&text, graph, ends);
    ends->count /= 2;
    for (size_t i = 0; i < ends->count; i++) {
        ends->items[i] = edge_between((Vertex)ends->items[2 * i], (Vertex)ends->items[2 * i + 1]);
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

/* The rows below a first row that could be counts. */
typedef struct {
    uint64_t size, edges, rows;
    size_t width; /* of the counts */
    Range range;
    bool is_sorted;
    bool is_falling; /* in the first column, counts included */
} Tally;

/* The counts hold, but look like the rows below them. */
static Fit grade_true_counts(const Tally *tally) {
    const uint64_t size = tally->size, edges = tally->edges;
    if (tally->is_falling) {
        return edges == size + 1 ? POSSIBLE : LIKELY;
    }
    const bool is_apart = tally->range.greatest + 1 < size || (tally->is_sorted && edges >= 6);
    return (edges > size && is_apart) || (edges != size && edges >= 20) ? CERTAIN : LIKELY;
}

static Fit grade_counts(const Table *table, const Tally *tally) {
    const uint64_t size = tally->size, edges = tally->edges, rows = tally->rows;
    const bool stands_out = rows > 0 && tally->width != width_of(table, table->top + 1);
    if (rows == edges) {
        return stands_out ? CERTAIN : grade_true_counts(tally);
    }
    const bool may_be_edge = (rows > 0 && tally->is_falling) ||
                             (edges <= size && (tally->range.greatest == size ||
                                                !is_one_of(table->style.separator, " \t")));
    const bool is_possible = 2 * edges <= size * (size - 1) || tally->width == 3;
    const bool is_cut_off = rows < edges && (stands_out || !may_be_edge);
    return is_possible && (is_cut_off || (rows == 2 * edges && edges > size)) ? FLAWED : NO_FIT;
}

static Fit fit_counted(Table *table) {
    Tally tally = {.range = {1, 0}, .is_sorted = true, .is_falling = true};
    tally.width = parse_counts(table, &tally.size, &tally.edges);
    if (table->style.has_text_names || table->style.has_colons || table->columns_are_known ||
        tally.width == 0 || table->rows[table->top + 1].has_remark || tally.size > MAX_VERTICES ||
        tally.edges > MAX_EDGES || tally.edges > tally.size * tally.size) {
        return NO_FIT;
    }
    uint64_t last_u = tally.size, last_v = 0;
    for (Text text = table->rows[table->top].after; next_table_row(&text, table); tally.rows++) {
        uint64_t u = 0, v = 0;
        if (tally.rows == 2 * tally.edges ||
            table->row.cells.count != width_of(table, table->top + 1) ||
            parse_whole(cell_at(&table->row, 0), &u) != WHOLE ||
            parse_whole(cell_at(&table->row, 1), &v) != WHOLE ||
            !widen(&tally.range, u, tally.size) || !widen(&tally.range, v, tally.size)) {
            return NO_FIT;
        }
        tally.is_sorted &= tally.rows == 0 || (u == last_u ? v > last_v : u > last_u);
        tally.is_falling &= u <= last_u;
        last_u = u;
        last_v = v;
    }
    return grade_counts(table, &tally);
}

static void read_counted(Table *table, Graph *graph, bool is_guess) {
    (void)is_guess;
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

/* The vertices that have a row. */
typedef struct {
    Dictionary texts;
    List numbers;
} Owners;

static size_t find_owner(const Table *table, const Owners *owners, Span cell) {
    uint64_t number = 0;
    if (table->style.has_text_names) {
        return look_up(&owners->texts, cell);
    }
    return parse_whole(cell, &number) == WHOLE ? search(&owners->numbers, number) : ABSENT;
}

/* Returns whether each row has an owner of its own. */
static bool collect_owners(Table *table, Owners *owners) {
    size_t rows = 0;
    bool is_sound = true;
    for (Text text = data_of(table); next_table_row(&text, table); rows++) {
        const Span head = cell_at(&table->row, 0);
        List *numbers = &owners->numbers;
        uint64_t number = 0;
        if (table->style.has_text_names) {
            is_sound = !is_empty(head) && enter(&owners->texts, head) == rows;
        } else {
            is_sound = parse_whole(head, &number) == WHOLE &&
                       (rows == 0 || numbers->items[rows - 1] != number);
            append(numbers, number);
        }
        if (!is_sound && !table->style.has_colons) {
            return false;
        }
    }
    sort_and_drop_repeats(&owners->numbers);
    return owners->numbers.count + owners->texts.words.count == rows;
}

/* The neighbours that the rows name. */
typedef struct {
    size_t with_rows;
    bool some_have_none, has_loop, is_ragged;
    Arcs arcs;
} Mentions;

static void survey_mentions(Table *table, const Owners *owners, Mentions *mentions) {
    for (Text text = data_of(table); next_table_row(&text, table);) {
        const size_t owner = find_owner(table, owners, cell_at(&table->row, 0));
        mentions->is_ragged |= table->row.cells.count != width_of(table, table->top);
        for (size_t i = 1; i < table->row.cells.count; i++) {
            const size_t named = find_owner(table, owners, cell_at(&table->row, i));
            if (named == ABSENT) {
                mentions->some_have_none |= !is_empty(cell_at(&table->row, i));
            } else {
                mentions->with_rows++;
                mentions->has_loop |= named == owner;
                add_arc(&mentions->arcs, owner, named);
            }
        }
    }
}

static Fit fit_adjacency(Table *table) {
    static Owners owners;
    static Mentions mentions;
    const bool with_colons = table->style.has_colons;
    if (with_colons && !table->style.has_text_names) {
        return CERTAIN;
    }
    if (!collect_owners(table, &owners) && !with_colons) {
        return NO_FIT;
    }
    survey_mentions(table, &owners, &mentions);
    const bool is_symmetric = take_symmetry(&mentions.arcs);
    if (with_colons) {
        return mentions.with_rows > 0 ? CERTAIN : NO_FIT;
    }
    if (mentions.some_have_none ||
        (!mentions.is_ragged && (width_of(table, table->top) <= 2 || mentions.has_loop))) {
        return NO_FIT;
    }
    uint64_t size = 0, edges = 0;
    const bool may_be_header = mentions.with_rows == 1 && parse_counts(table, &size, &edges) > 0 &&
                               (size > UINT32_MAX || edges <= size * size);
    return (mentions.is_ragged ? !may_be_header : is_symmetric) ? CERTAIN : POSSIBLE;
}

/* Each row as a clique, which is not expanded. */
static void read_rows(Table *table, Graph *graph, bool needs_owner) {
    Text text = data_of(table);
    while (next_table_row(&text, table)) {
        for (size_t i = 0; i == 0 || i < table->row.cells.count; i++) {
            if (!is_empty(cell_at(&table->row, i)) || (i == 0 && needs_owner)) {
                append(&graph->members, read_key(table, graph, i));
            }
        }
        append(&graph->clique_ends, graph->members.count);
    }
    turn_keys_into_vertices(&text, graph, &graph->members);
    graph->is_open_ended = true;
}

static void read_cliques(Table *table, Graph *graph, bool is_guess) {
    (void)is_guess;
    read_rows(table, graph, false);
}

static void read_adjacency(Table *table, Graph *graph, bool is_guess) {
    (void)is_guess;
    read_rows(table, graph, true);
    const uint64_t *members = graph->members.items;
    for (size_t row = 0, at = 0; row < graph->clique_ends.count; row++) {
        const Vertex owner = (Vertex)members[at++];
        for (; at < graph->clique_ends.items[row]; at++) {
            append(&graph->edges, edge_between(owner, (Vertex)members[at]));
        }
    }
    empty(&graph->members);
    empty(&graph->clique_ends);
}

#endif
