/* Tables that would pass for a list of edges in their first two columns, but are something else. */
#ifndef CHECK_DOUBTS_H
#define CHECK_DOUBTS_H

#include "table.h"

/* ---- Other columns ---- */

enum { RIVAL_COLUMNS = 16 };

typedef struct {
    Kind kind; /* of more than half the cells; otherwise BLANK_CELL */
    unsigned classes;
    size_t distinct;
} Profile;

static Profile profile_of(const Table *table, size_t column) {
    Profile profile = {.distinct = count_distinct(table, table->top, column)};
    size_t cells[CELL_KINDS] = {0};
    for (size_t row = table->top; row < table->count; row++) {
        cells[kind_of(sampled(table, row, column))]++;
        profile.classes |= classes_in(sampled(table, row, column));
    }
    for (int kind = 0; kind < CELL_KINDS; kind++) {
        profile.kind = 2 * cells[kind] > table->count - table->top ? (Kind)kind : profile.kind;
    }
    return profile;
}

static bool share_a_name(const Table *table, Columns columns) {
    size_t row = table->top;
    while (row < table->count &&
           !occurs(table, table->top, columns.right, sampled(table, row, columns.left))) {
        row++;
    }
    return row < table->count;
}

static bool make_a_loop(const Table *table, Columns columns) {
    size_t row = table->top;
    while (row < table->count &&
           !is_same(sampled(table, row, columns.left), sampled(table, row, columns.right))) {
        row++;
    }
    return row < table->count;
}

/* Codes after two words or two whole numbers are rather dates or fractions. */
static bool holds_names(Profile column, const Profile ends[2]) {
    const bool are_proper =
        ends[0].kind == ends[1].kind && (ends[0].kind == WORD_CELL || ends[0].kind == WHOLE_CELL);
    return column.kind == WORD_CELL || (column.kind == CODE_CELL && !are_proper);
}

/* As in "a knows b". */
static bool is_relation(Profile left, Profile middle, Profile right) {
    if (left.kind != right.kind) {
        return false;
    }
    if (left.kind < CODE_CELL) {
        return left.kind == WHOLE_CELL && middle.kind >= CODE_CELL && middle.distinct == 1;
    }
    return middle.distinct == 1 ||
           (left.classes == right.classes && left.classes != middle.classes &&
            2 * middle.distinct <= right.distinct);
}

static void refuse_likelier_ends(const Table *table) {
    const Columns ends = table->columns;
    if (table->ends_are_sure || ends.right + 1 >= RIVAL_COLUMNS || share_a_name(table, ends)) {
        return;
    }
    Profile profiles[RIVAL_COLUMNS];
    for (size_t i = 0; i < RIVAL_COLUMNS; i++) {
        profiles[i] = profile_of(table, i);
    }
    for (size_t right = ends.right + 1; right < RIVAL_COLUMNS; right++) {
        for (size_t left = ends.left; left < right; left++) {
            const Columns rivals = {left, right};
            const bool is_linked_pair = profiles[left].kind == profiles[right].kind &&
                                        holds_names(profiles[left], &profiles[ends.left]) &&
                                        share_a_name(table, rivals) && !make_a_loop(table, rivals);
            if (is_linked_pair ||
                (left == ends.left && right == ends.right + 1 &&
                 is_relation(profiles[left], profiles[ends.right], profiles[right]))) {
                fail(&table->start,
                     "other columns are likelier to be the ends; pass --columns %zu,%zu", left + 1,
                     right + 1);
            }
        }
    }
}

/* ---- Other layouts ---- */

static bool opens_with_weights(const Table *table) {
    bool found = false;
    for (size_t row = 0; row < table->top; row++) {
        found |= width_of(table, row) == 2 &&
                 column_headed(&table->rows[row], "weight weights") == 1 &&
                 what_it_heads(sampled(table, row, 0)) >= HEADS_LABEL &&
                 is_number(sampled(table, row + 1, 1));
    }
    return found;
}

/* Nor may the first comment that says just "edges" have rows above it. */
static void refuse_sections(const Table *table) {
    Text text = table->start;
    if (opens_with_weights(table)) {
        fail(&text, "the first rows are weights, which belong in a file for --weights");
    }
    for (Span line; next_line(&text, &line);) {
        if (starts_with_one_of(line, "#%") && is_listed(key_of(line), "edges arcs links")) {
            if (text.line_number > table->rows[table->top].before.line_number + 1) {
                fail(&text, "the edges start here; weights belong in a file for --weights");
            }
            return;
        }
    }
}

/* As "h -1 -2 0", and unlike the row h of a matrix. */
static bool has_clauses(const Table *table) {
    bool found = false;
    for (size_t row = 0; row < table->count; row++) {
        const size_t width = width_of(table, row);
        const Span literal = sampled(table, row, 1);
        bool is_nonzero = false;
        found |= is_keyword(sampled(table, row, 0), "h") &&
                 (width == 4 || starts_with_one_of(literal, "-")) &&
                 parse_entry(literal, &is_nonzero) && is_nonzero &&
                 is_keyword(sampled(table, row, width - 1), "0");
    }
    return found;
}

static bool has_lists_in_cells(const Table *table) {
    bool found = false;
    for (size_t row = table->top; row < table->count; row++) {
        found |= !is_empty(skip_to_bare(sampled(table, row, 1), ",;| ["));
    }
    return found && table->heading && heads_neighbours(heading_over(table, 1));
}

static bool is_two_long_rows(const Table *table) {
    const size_t top = table->top, width = width_of(table, top);
    bool holds = table->count == top + 2 && !table->heading && width >= 5 &&
                 width == width_of(table, top + 1);
    for (size_t i = 1; holds && i < width; i++) {
        holds = is_all(table, top, i, is_whole);
    }
    return holds;
}

/* What follows a first row of counts, if that is not read. */
static const char *name_counted_layout(const Table *table) {
    const size_t top = table->top, third = width_of(table, top + 2);
    uint64_t size = 0;
    if (table->count < top + 2 || width_of(table, top) > 2 ||
        !parse_integer(sampled(table, top, 0), &size)) {
        return NULL;
    }
    if (size >= 4 && width_of(table, top + 1) == size && third <= 3 &&
        is_number(sampled(table, top + 1, 1))) {
        return "counts and a row of weights, which belong in a file for --weights";
    }
    bool is_lad = width_of(table, top + 1) > 1 &&
                  table->count - top - 1 == (size < SAMPLED_ROWS ? size : SAMPLED_ROWS - 1);
    for (size_t row = top + 1; row < table->count; row++) {
        uint64_t degree = 0;
        is_lad &=
            parse_integer(sampled(table, row, 0), &degree) && degree + 1 == width_of(table, row);
    }
    if (width_of(table, top) == 1 && (is_lad || third > 1)) {
        return is_lad ? "LAD" : "a count alone in its first row";
    }
    return NULL;
}

/* For a table that no format fits well. */
static void refuse_unread_layout(const Table *table) {
    const Span last = sampled(table, table->top, width_of(table, table->top) - 1);
    const char *layout = name_counted_layout(table);
    if (contains_byte(sampled(table, table->top, 0), '(') && length_of(last) >= 2 &&
        starts_with_bytes((Span){last.end - 2, last.end}, ").")) {
        layout = "facts of ASP or Prolog";
    } else if (has_clauses(table)) {
        layout = "clauses of WCNF";
    } else if (has_lists_in_cells(table)) {
        layout = "a list of neighbours in one cell";
    } else if (is_two_long_rows(table)) {
        layout = "two rows, of sources and of targets";
    }
    if (layout) {
        fail(&table->start, "this layout is not read: %s", layout);
    }
}

#endif
