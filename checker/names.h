/* From the cells of a table to vertices. A key is a vertex's number, or its place among the text
 * names. */
#ifndef CHECK_NAMES_H
#define CHECK_NAMES_H

#include "table.h"

static uint64_t read_key(const Row *row, size_t column, bool is_text, Graph *graph) {
    if (is_text) {
        return enter(&graph->texts, read_text_name(row, column));
    }
    uint64_t number = read_number_name(row, column), digits = 0;
    const Span cell = cell_at(row, column);
    if (length_of(cell) > 1 && *cell.start == '0' && parse_integer(cell, &digits)) {
        enter(&graph->padded, cell);
    } else {
        append(&graph->numbers, number);
    }
    return number;
}

/* Makes the keys that occur the graph's vertices, and puts those in their place. */
static void turn_keys_into_vertices(const Text *text, Graph *graph, List *keys) {
    List *numbers = &graph->numbers;
    if (keys->count == 0) {
        fail(text, "the file holds no graph");
    }
    sort_and_drop_repeats(numbers);
    for (size_t i = 0; i < graph->padded.words.count; i++) {
        Span name = graph->padded.words.items[i];
        append(numbers, take_integer(text, &name, "a vertex"));
    }
    sort(numbers);
    for (size_t i = 1; i < numbers->count; i++) {
        if (numbers->items[i] == numbers->items[i - 1]) {
            fail(text, "two names differ only in the leading zeros of %" PRIu64, numbers->items[i]);
        }
    }
    set_size(text, graph, numbers->count + graph->texts.words.count, 0);
    for (size_t i = 0; numbers->count > 0 && i < keys->count; i++) {
        keys->items[i] = search(numbers, keys->items[i]);
    }
}

/* ---- The people of PLINK and KING ---- */

/* The column of the family that goes with an end, or ABSENT. */
static size_t find_family(const Table *table, size_t end) {
    if (!table->heading || !is_listed(key_of(heading_over(table, end)), "iid1 id1 iid2 id2")) {
        return ABSENT;
    }
    const bool is_first = is_listed(key_of(heading_over(table, end)), "iid1 id1");
    Choice family = {span_of(is_first ? "FID1" : "FID2"), ABSENT};
    family = (Choice){span_of("FID"), column_chosen(table->heading, family)};
    const size_t column = column_chosen(table->heading, family);
    return column == ABSENT ? ABSENT : column + table->unheaded;
}

static bool families_share_an_id(Table *table, const size_t ends[2], const size_t families[2]) {
    static Dictionary ids;
    static Spans family_of;
    for (Text text = data_of(table);
         families[0] != ABSENT && families[1] != ABSENT && next_table_row(&text, table);) {
        for (size_t i = 0; i < 2; i++) {
            const Span family = cell_at(&table->row, families[i]);
            const size_t id = enter(&ids, cell_at(&table->row, ends[i]));
            if (id == family_of.count) {
                append_span(&family_of, family);
            } else if (!is_same(family, family_of.items[id])) {
                return true;
            }
        }
    }
    return false;
}

/* The name is "FID IID", as PLINK's --keep takes it. */
static uint64_t read_person(const Row *row, size_t family_column, size_t id_column, Graph *graph) {
    const Span family = read_text_name(row, family_column);
    return enter(&graph->texts, joined(family, ' ', read_text_name(row, id_column)));
}

#endif
