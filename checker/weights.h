/* Weights files. */
#ifndef CHECK_WEIGHTS_H
#define CHECK_WEIGHTS_H

#include "table.h"

static size_t top_of_weights(const Table *table, const Graph *graph) {
    size_t top = 0, named = 0;
    for (size_t row = 0; row < table->count && row < TITLE_ROWS; row++) {
        const Span first = sampled(table, row, 0);
        const bool is_wordy = !has_number(&table->rows[row]);
        const bool heads_series =
            row == 0 && is_empty(first) && is_keyword(sampled(table, 0, 1), "0");
        const bool names_weights = is_wordy && find_named_weights(&table->rows[row]) != ABSENT;
        if (!names_weights && (is_number(first) || find_name(graph, first) != ABSENT)) {
            break;
        }
        if (names_weights || (top == row && (is_wordy || heads_series))) {
            top = row + 1;
        }
        named = names_weights ? top : named;
    }
    const bool is_sure =
        named > 0 && table->style.separator != ' ' && width_of(table, named - 1) > 1;
    return is_sure ? named : top;
}

static bool names_a_vertex(const Table *table, const Graph *graph, size_t column) {
    size_t row = table->top;
    while (row < table->count && find_name(graph, sampled(table, row, column)) == ABSENT) {
        row++;
    }
    return row < table->count;
}

static size_t column_of_vertices(const Table *table, const Graph *graph, size_t except) {
    size_t best = ABSENT;
    unsigned best_merit = 0;
    for (size_t i = 0; i < table->style.width && i < HEADED_COLUMNS; i++) {
        const Heads heads = what_it_heads(heading_over(table, i));
        const bool is_confirmed =
            (heads >= HEADS_LABEL || has_text_names(graph)) && names_a_vertex(table, graph, i);
        const unsigned merit = 1U + heads + (is_confirmed ? HEADS_KINDS : 0U);
        if (i != except && merit > best_merit) {
            best = i;
            best_merit = merit;
        }
    }
    return best;
}

static size_t column_of_weights(const Table *table, const Graph *graph) {
    const size_t width = table->style.width, named = find_named_weights(table->heading);
    const Heads second = what_it_heads(heading_over(table, 1));
    const bool is_title = width == 2 && table->style.separator == ' ' && second == HEADS_OTHER &&
                          is_keyword(heading_over(table, 0), "weights");
    if (named != ABSENT && !is_title) {
        return named + table->unheaded;
    }
    const size_t vertices = width > 1 ? column_of_vertices(table, graph, ABSENT) : ABSENT;
    if (width == 2) {
        return vertices == 1 && second >= HEADS_ID && !table->unheaded ? 0 : 1;
    }
    size_t column = ABSENT, candidates = 0;
    for (size_t i = 0; i < width; i++) {
        if (i != vertices && what_it_heads(heading_over(table, i)) == HEADS_OTHER) {
            column = i;
            candidates++;
        }
    }
    if (candidates != 1) {
        fail(&table->heading->after, "no column is headed weight");
    }
    return column;
}

static void open_weights_table(Table *table, Text text, const Graph *graph) {
    for (size_t v = 0; v < graph->texts.words.count; v++) {
        table->style.tag_width =
            *graph->texts.words.items[v].start == '#' ? 2 : table->style.tag_width;
    }
    take_sample(table, text, true);
    set_top(table, top_of_weights(table, graph));
    table->style.has_text_names = has_text_names(graph);
    const size_t width = width_of(table, table->top);
    if (!table->heading) {
        table->style.width = width > 1 ? 2 : 1;
        table->columns = width > 1 ? (Columns){0, 1} : (Columns){ABSENT, 0};
        return;
    }
    table->unheaded = width == table->style.width + 1 && (width == 2 || is_like_r_or_pandas(table));
    table->style.width += table->unheaded;
    table->columns.right = column_of_weights(table, graph);
    table->columns.left = column_of_vertices(table, graph, table->columns.right);
    table->columns_are_known = table->columns.left != ABSENT &&
                               !heads_row_numbers(heading_over(table, table->columns.left));
}

/* Gives the vertices their places among more numbers. */
static void merge_numbers(Graph *graph, List *more) {
    for (Vertex v = 0; v < graph->size; v++) {
        append(more, number_of(graph, v));
    }
    sort_and_drop_repeats(more);
    uint64_t *place = graph->numbers.items;
    for (Vertex v = 0; v < graph->size; v++) {
        place[v] = search(more, place[v]);
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        const uint64_t edge = graph->edges.items[i];
        graph->edges.items[i] =
            edge_between((Vertex)place[low_end(edge)], (Vertex)place[high_end(edge)]);
    }
    for (size_t i = 0; i < graph->members.count; i++) {
        graph->members.items[i] = place[graph->members.items[i]];
    }
    empty(&graph->numbers);
    graph->numbers = *more;
}

static void add_isolated_vertices(Table *table, Graph *graph) {
    static List numbers;
    size_t rows = 0, unknown = 0;
    for (Text text = data_of(table); next_table_row(&text, table); rows++) {
        const Span name = read_text_name(&table->row, table->columns.left);
        if (find_name(graph, name) < graph->size) {
            continue;
        }
        refuse_total(&table->row);
        unknown++;
        if (has_text_names(graph)) {
            enter(&graph->texts, name);
        } else {
            append(&numbers, read_number_name(&table->row, table->columns.left));
        }
    }
    if (unknown > 0 && unknown == rows) {
        fail(&table->start, "none of these vertices is in the graph");
    }
    if (numbers.count > 0) {
        merge_numbers(graph, &numbers);
    }
    set_size(&table->start, graph, graph->numbers.count + graph->texts.words.count, 0);
}

/* Weights without names may be those of 0, 1, ... if the graph has 0, or else of 1 to its highest.
 */
static void fill_gaps(Table *table, Graph *graph) {
    static List numbers;
    uint64_t rows = 0;
    for (Text text = data_of(table); next_table_row(&text, table);) {
        rows++;
    }
    const bool has_zero = number_of(graph, 0) == 0;
    const uint64_t highest = number_of(graph, graph->size - 1);
    if (has_zero ? rows > highest : rows == highest) {
        for (uint64_t row = 0; row < rows; row++) {
            append(&numbers, row + !has_zero);
        }
        merge_numbers(graph, &numbers);
        set_size(&table->start, graph, rows, 0);
    }
}

/* A decimal comma becomes a point, unless it could part thousands. */
static Span with_decimal_point(Span weight) {
    Span decimals = weight;
    const Span whole = take_until(&decimals, ",");
    if (!take_one_of(&decimals, ",") || (length_of(decimals) == 3 && !is_keyword(whole, "0"))) {
        return weight;
    }
    return joined(whole, '.', decimals);
}

/* Where semicolons part the cells, 1.200 among whole numbers is rather 1200. */
static void refuse_thousands(Table *table) {
    Text first = {0};
    bool has_whole = false, has_decimal = false;
    for (Text text = data_of(table);
         table->style.separator == ';' && next_table_row(&text, table);) {
        Span rest = cell_at(&table->row, table->columns.right);
        take_one_of(&rest, "+-");
        const Span whole = take_until(&rest, ".");
        const bool may_be_thousands =
            length_of(rest) == 4 && length_of(whole) <= 3 && starts_with_one_of(whole, "123456789");
        first = may_be_thousands && !first.name ? text : first;
        has_whole |= is_empty(rest);
        has_decimal |= !is_empty(rest) && !may_be_thousands;
    }
    if (first.name && has_whole && !has_decimal) {
        fail(&first, "the point could part thousands; drop it, or add a fourth decimal");
    }
}

static void expect_enough_weights(const Table *table, const Graph *graph, size_t rows) {
    const Text *text = &table->start;
    if ((table->columns.left == ABSENT || rows == 0) && rows != graph->size) {
        fail(text, "there are %zu weights for %" PRIu32 " vertices", rows, graph->size);
    }
    Vertex v = 0;
    while (v < graph->size && has_weight(graph, v)) {
        v++;
    }
    if (v == graph->size) {
        return;
    }
    if (table->style.separator == ',' && !table->columns_are_known && !has_text_names(graph)) {
        fail(text, "vertex %s has no weight; are the commas decimal?", name_of(graph, v).text);
    }
    fprintf(stderr, "%s: %s: warning: vertices that are left out weigh 1\n", program_name,
            text->name);
}

static void read_weights_file(Text text, Graph *graph) {
    static Table table;
    if (graph->declares_weights) {
        fail(&text, "the graph has weights of its own");
    }
    open_weights_table(&table, text, graph);
    refuse_thousands(&table);
    const bool has_names = table.columns.left != ABSENT;
    if (graph->is_open_ended && has_names) {
        add_isolated_vertices(&table, graph);
    } else if (graph->is_open_ended && has_text_names(graph)) {
        fail(&text, "the vertices have no order, so each weight needs its vertex");
    } else if (graph->is_open_ended) {
        fill_gaps(&table, graph);
    }
    bool has_points = false, has_commas = false;
    size_t rows = 0;
    for (text = data_of(&table); next_table_row(&text, &table); rows++) {
        const Span weight = cell_at(&table.row, table.columns.right);
        has_points |= contains_byte(weight, '.');
        has_commas |= contains_byte(weight, ',');
        if (table.row.cells.count > table.style.width) {
            fail(&text, "a row of weights has at most two cells, as many as the first, or one for "
                        "each heading");
        }
        if (is_empty(weight)) {
            fail(&text, "the weight is missing, or the file mixes single weights and pairs");
        }
        if (has_points && has_commas) {
            fail(&text, "the weights have both points and commas");
        }
        if (has_names) {
            const Vertex v =
                vertex_named(&text, graph, read_text_name(&table.row, table.columns.left));
            set_weight(&text, graph, v, with_decimal_point(weight));
        } else if (rows < graph->size) {
            set_weight(&text, graph, (Vertex)rows, with_decimal_point(weight));
        }
    }
    expect_enough_weights(&table, graph, rows);
}

#endif
