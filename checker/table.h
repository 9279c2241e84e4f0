/* What the first rows of a table show: its separator, its heading, its columns and its names. */
#ifndef CHECK_TABLE_H
#define CHECK_TABLE_H

#include "formats.h"
#include "headings.h"

enum { SAMPLED_ROWS = 200 };

/* What says that a table has its format. */
typedef enum { BY_OPTION, BY_EXTENSION, BY_CONTENT } Basis;

typedef struct {
    Basis basis;
    Style style;
    Row rows[SAMPLED_ROWS + 3]; /* the first ones, and empty ones after them */
    size_t count;
    size_t top;         /* the first row of data */
    const Row *heading; /* NULL if there is none */
    size_t unheaded;    /* 1 if a first column of row names has no heading */
    Columns columns;    /* an edge's ends, or a vertex and its weight */
    bool ends_are_sure; /* by --columns, a heading or an arrow */
    bool columns_are_known, ends_are_named;
    Row remark; /* the last '#' comment above the rows */
    bool remark_is_glued;
    Text start;
    Row row; /* for whoever goes through the table */
} Table;

static Span sampled(const Table *table, size_t row, size_t column) {
    return cell_at(&table->rows[row], column);
}

static size_t width_of(const Table *table, size_t row) {
    return table->rows[row].cells.count;
}

static Span heading_over(const Table *table, size_t column) {
    return column < table->unheaded ? span_of("")
                                    : cell_at(table->heading, column - table->unheaded);
}

/* The text at the first row of data. */
static Text data_of(const Table *table) {
    if (table->top > 0) {
        return table->rows[table->top - 1].after;
    }
    return table->count > 0 ? table->rows[0].before : table->start;
}

static bool next_table_row(Text *text, Table *table) {
    return next_row(text, &table->style, &table->row);
}

/* ---- The sample ---- */

static bool has_colons(Text text) {
    const Style plain = {0};
    size_t lines = 0, with_head = 0, with_number = 0;
    for (Span line, head; lines < SAMPLED_ROWS && next_row_line(&text, &plain, &line); lines++) {
        line = trimmed(line);
        const bool is_numbered = starts_with_digit(line);
        if (take_head(&line, &head)) {
            with_head++;
            with_number += is_numbered;
        }
    }
    return with_head == lines || 2 * with_number > lines;
}

static bool is_parted_by(Span line, char separator) {
    const char set[] = {separator, '\0'};
    const Span rest = skip_to_bare(line, set);
    const Span first = skip_to_bare(line, ",;|");
    if (starts_with_one_of(rest, ",;|") && length_of(rest) > 1 && rest.start[1] == ' ' &&
        first.start[1] != ' ') {
        return false; /* it is in a note */
    }
    return !is_empty(rest) &&
           !(is_one_of(separator, " \t") && ends_with_one_of((Span){line.start, rest.start}, ",;"));
}

static char elect_separator(Text text, const Style *style) {
    static const char candidates[] = "\t;,| ";
    size_t votes[sizeof candidates] = {0};
    char fallback = ' ';
    Span line, head;
    for (size_t lines = 0; lines < SAMPLED_ROWS && next_row_line(&text, style, &line); lines++) {
        line = trimmed(line);
        const bool is_quoted = starts_with_one_of(line, "\"");
        /* Names with blanks, as in "New York: San Jose", would be parted by commas. */
        const bool has_long_names = style->has_colons && take_head(&line, &head) && !is_quoted &&
                                    !is_empty(skip_to_bare(head, " "));
        fallback = (char)(has_long_names ? ',' : fallback);
        const char own = own_separator(line);
        bool has_voted = false;
        for (size_t i = 0; candidates[i]; i++) {
            const bool is_open = !own && !(has_voted && candidates[i] == ' ');
            if (own == candidates[i] || (is_open && is_parted_by(line, candidates[i]))) {
                votes[i] += own || !has_long_names || candidates[i] != ' ';
                has_voted = true;
            }
        }
    }
    size_t winner = 0;
    for (size_t i = 0; candidates[i]; i++) {
        winner = votes[i] > votes[winner] ? i : winner;
    }
    return (char)(votes[winner] > 0 ? candidates[winner] : fallback);
}

static void take_remark(Table *table, Text text) {
    for (Span line; next_line(&text, &line) && !holds_row(&text, &table->style, line);) {
        if (take_one_of(&line, "#") && !contains_byte(line, '"')) {
            table->remark_is_glued = !is_empty(line) && !starts_with_one_of(line, " \t");
            cut_row(&text, &table->style, line, &table->remark);
        }
    }
}

static void take_sample(Table *table, Text text, bool may_have_colons) {
    table->start = text;
    table->columns = (Columns){0, 1};
    table->style.has_colons = may_have_colons && has_colons(text);
    table->style.separator = elect_separator(text, &table->style);
    take_remark(table, text);
    while (table->count < SAMPLED_ROWS &&
           next_row(&text, &table->style, &table->rows[table->count])) {
        table->count++;
    }
}

static bool occurs(const Table *table, size_t top, size_t column, Span cell) {
    while (top < table->count && !is_same(sampled(table, top, column), cell)) {
        top++;
    }
    return top < table->count;
}

static size_t count_distinct(const Table *table, size_t top, size_t column) {
    size_t count = 0;
    for (size_t row = top; row < table->count; row++) {
        count += !occurs(table, row + 1, column, sampled(table, row, column));
    }
    return count;
}

static bool is_all(const Table *table, size_t top, size_t column, bool (*is_kind)(Span)) {
    while (top < table->count && is_kind(sampled(table, top, column))) {
        top++;
    }
    return top >= table->count;
}

static bool starts_with_numbers(const Table *table, size_t row) {
    return is_number(sampled(table, row, 0)) &&
           (width_of(table, row) == 1 || is_number(sampled(table, row, 1)));
}

static bool has_mostly_words(const Table *table, size_t top) {
    int lead = 0;
    for (size_t row = top; row < table->count; row++) {
        const Span ends[] = {sampled(table, row, table->columns.left),
                             sampled(table, row, table->columns.right)};
        for (size_t i = 0; i < LENGTH(ends); i++) {
            lead += is_word(ends[i]) ? 1 : -!is_empty(ends[i]);
        }
    }
    return lead >= 0;
}

/* Whether some other row has exactly one cell in common with this one, in two columns. */
static bool is_linked(const Table *table, size_t row, Columns columns) {
    const Span a = sampled(table, row, columns.left), b = sampled(table, row, columns.right);
    for (size_t other = 0; other < table->count; other++) {
        const Span c = sampled(table, other, columns.left),
                   d = sampled(table, other, columns.right);
        if (other != row && is_same(a, c) + is_same(a, d) + is_same(b, c) + is_same(b, d) == 1) {
            return true;
        }
    }
    return false;
}

/* ---- The heading. Each rule gives the first row of data, or 0. ---- */

static size_t top_below_named_ends(const Table *table) {
    for (size_t row = 0; row < TITLE_ROWS && !starts_with_numbers(table, row); row++) {
        Columns ends, next;
        const bool opens_csv = row == 0 && table->style.separator != ' ';
        if (find_named_ends(&table->rows[row], &ends) &&
            !find_named_ends(&table->rows[row + 1], &next) &&
            (opens_csv || !is_linked(table, row, ends))) {
            return row + 1;
        }
    }
    return 0;
}

static size_t top_of_numbers(const Table *table) {
    size_t top = 0, as_wide = 0;
    while (!starts_with_numbers(table, top)) {
        if (top++ == TITLE_ROWS) {
            return 0;
        }
    }
    for (size_t row = 0; row < top; row++) {
        const bool is_as_wide = width_of(table, row) == width_of(table, top);
        const bool has_corner = is_empty(sampled(table, row, 0)) && width_of(table, row) > 2;
        as_wide += is_as_wide;
        if (as_wide > 1 || is_number(sampled(table, row, 0)) ||
            (is_as_wide && !has_corner && is_number(sampled(table, row, 1)))) {
            return 0;
        }
    }
    return has_mostly_words(table, top) ? 0 : top;
}

/* Whether they differ only in their ending, or are both one character. */
static bool is_sibling(Span name, Span model) {
    model.end--;
    return is_empty(model) ? length_of(name) == 1
                           : length_of(name) > length_of(model) && starts_with(name, model);
}

static bool is_pair_without_siblings(const Table *table, size_t row) {
    Columns ends;
    if (!find_paired_ends(&table->rows[row], &ends)) {
        return false;
    }
    const Span model = sampled(table, row, ends.left);
    for (size_t below = row + 1; below < table->count; below++) {
        if (is_sibling(sampled(table, below, ends.left), model) ||
            is_sibling(sampled(table, below, ends.right), model)) {
            return false;
        }
    }
    const size_t length = pair_length(&table->rows[row], ends);
    return length != 2 && length != 3;
}

static size_t top_of_words(const Table *table) {
    size_t row = 0;
    while (row < TITLE_ROWS - 1 && width_of(table, row) == 1) {
        row++;
    }
    if (row + 1 >= table->count || has_number(&table->rows[row]) ||
        is_linked(table, row, table->columns)) {
        return 0;
    }
    size_t categories = 0; /* further columns of a few words, which this row does not have */
    for (size_t i = 0; i < width_of(table, row) && i < HEADED_COLUMNS; i++) {
        if (i != table->columns.left && i != table->columns.right &&
            !occurs(table, row + 1, i, sampled(table, row, i))) {
            categories += 2 * count_distinct(table, row + 1, i) < table->count - row;
        }
        if (categories == 2 || is_all(table, row + 1, i, is_number)) {
            return row + 1;
        }
    }
    const bool is_heading = is_empty(sampled(table, row, 0)) ||
                            is_pair_without_siblings(table, row) ||
                            heads_neighbours(sampled(table, row, 1));
    return is_heading ? row + 1 : 0;
}

static void set_top(Table *table, size_t top) {
    table->top = top;
    table->style.width = width_of(table, top);
    bool is_heading = top > 0 && (table->style.separator != ' ' ||
                                  column_headed(&table->rows[top - 1], "iid1 snpa") != ABSENT);
    for (size_t row = top; top > 0 && row < table->count; row++) {
        is_heading = is_heading || width_of(table, row) >= width_of(table, top - 1);
    }
    if (is_heading) {
        table->heading = &table->rows[top - 1];
        table->style.width = width_of(table, top - 1);
    }
}

/* Whether a heading that is one cell short lacks the first. */
static bool is_like_r_or_pandas(const Table *table) {
    return (table->heading->starts_with_quote && table->rows[table->top].starts_with_quote) ||
           table->heading->starts_with_tab;
}

/* ---- The columns of a graph ---- */

static bool has_row_numbers(const Table *table) {
    uint64_t last = 0;
    size_t off_path = 0;
    for (size_t row = table->top; row < table->count; row++) {
        uint64_t first = 0, second = 0;
        if (parse_whole(sampled(table, row, 0), &first) != WHOLE ||
            (row > table->top && first <= last)) {
            return false;
        }
        off_path += parse_whole(sampled(table, row, 1), &second) != WHOLE || second != first + 1;
        last = first;
    }
    return off_path > 1 &&
           ((is_all(table, table->top, 1, is_word) && is_all(table, table->top, 2, is_word)) ||
            (is_all(table, table->top, 1, is_whole) && is_all(table, table->top, 2, is_whole)));
}

static void find_chosen_heading(Table *table, const Choice *choices) {
    size_t missing = 0;
    for (size_t row = 0; row <= TITLE_ROWS; row++) {
        const Row *heading = row < TITLE_ROWS ? &table->rows[row] : &table->remark;
        if (column_chosen(heading, choices[0]) == ABSENT) {
            continue;
        }
        missing = 1;
        if (column_chosen(heading, choices[1]) != ABSENT) {
            table->heading = heading;
            table->top = (row + 1) % (TITLE_ROWS + 1);
            table->style.width = heading->cells.count;
            return;
        }
    }
    fail(&table->start, "no column is headed %s", printable(choices[missing].heading).text);
}

static void find_heading(Table *table) {
    const bool is_plain = !table->style.has_colons;
    size_t top = is_plain ? top_below_named_ends(table) : 0;
    top = top == 0 ? top_of_numbers(table) : top;
    set_top(table, top == 0 && is_plain ? top_of_words(table) : top);
    const Row *remark = &table->remark;
    const bool fits = is_plain && table->top == 0 && table->count > 0 && remark->cells.count > 2 &&
                      (width_of(table, 0) == remark->cells.count ||
                       width_of(table, table->count - 1) == remark->cells.count) &&
                      !has_number(remark);
    Columns ends;
    if (fits && (table->remark_is_glued || table->style.separator != ' ') &&
        (find_named_ends(remark, &ends) || find_paired_ends(remark, &ends))) {
        table->heading = remark;
        table->style.width = remark->cells.count;
    }
}

static void find_row_names(Table *table) {
    table->unheaded =
        width_of(table, table->top) == table->heading->cells.count + 1 &&
        (is_like_r_or_pandas(table) || (table->ends_are_sure && has_row_numbers(table)));
    table->style.width += table->unheaded;
}

static void take_chosen_ends(Table *table, const Choice *choices) {
    size_t ends[] = {choices[0].column, choices[1].column};
    table->ends_are_sure = true;
    table->ends_are_named = ends[0] == ABSENT || ends[1] == ABSENT;
    if (table->ends_are_named) {
        find_chosen_heading(table, choices);
    } else {
        table->columns = (Columns){ends[0], ends[1]};
        find_heading(table);
    }
    if (table->heading) {
        find_row_names(table);
        for (size_t i = 0; i < 2; i++) {
            ends[i] = column_chosen(table->heading, choices[i]) +
                      (ends[i] == ABSENT ? table->unheaded : 0);
        }
    }
    if (ends[0] == ends[1]) {
        fail(&table->start, "--columns names one column twice");
    }
    table->columns = ends[0] < ends[1] ? (Columns){ends[0], ends[1]} : (Columns){ends[1], ends[0]};
}

static void choose_ends(Table *table) {
    const Row *heading = table->heading;
    Columns ends = {0, 1};
    const bool opens_with_pair = pair_length(heading, ends) > 0;
    table->ends_are_named = !opens_with_pair && find_named_ends(heading, &ends);
    table->ends_are_sure =
        opens_with_pair || table->ends_are_named || find_paired_ends(heading, &ends);
    while (!table->ends_are_sure && ends.right + 1 < heading->cells.count &&
           (heads_row_numbers(cell_at(heading, ends.left)) ||
            ends.left == column_headed(heading, "weight"))) {
        ends = (Columns){ends.right, ends.right + 1};
    }
    find_row_names(table);
    table->columns = (Columns){ends.left + table->unheaded, ends.right + table->unheaded};
}

static bool has_arrows(const Table *table) {
    for (size_t row = table->top; row < table->count; row++) {
        const Span arrow = sampled(table, row, 1);
        if (width_of(table, row) != 3 || !(is_keyword(arrow, "-") || is_keyword(arrow, "--") ||
                                           is_keyword(arrow, "->") || is_keyword(arrow, "<->"))) {
            return false;
        }
    }
    return table->count > table->top;
}

static void lay_out(Table *table, const Choice *choices) {
    if (choices) {
        take_chosen_ends(table, choices);
    } else {
        find_heading(table);
        if (table->heading && !table->style.has_colons) {
            choose_ends(table);
        }
    }
    if (!table->ends_are_sure && table->columns.left == 0 && has_arrows(table)) {
        table->columns = (Columns){0, 2};
        table->ends_are_sure = true;
    }
    table->columns_are_known = table->ends_are_sure || table->columns.left > 0;
    table->style.has_text_names = has_mostly_words(table, table->top);
}

/* `choices` is NULL without --columns. If a second end starts with '#', first ones may too, and the
 * rows are sampled again. */
static Table *open_graph_table(Text text, bool may_have_colons, const Choice *choices) {
    static Table plain, tagged;
    take_sample(&plain, text, may_have_colons && !choices);
    lay_out(&plain, choices);
    for (size_t row = plain.top; plain.style.has_text_names && row < plain.count; row++) {
        if (starts_with_one_of(sampled(&plain, row, plain.columns.right), "#")) {
            tagged.style.tag_width = width_of(&plain, row);
        }
    }
    if (tagged.style.tag_width == 0) {
        return &plain;
    }
    take_sample(&tagged, text, may_have_colons && !choices);
    lay_out(&tagged, choices);
    return &tagged;
}

/* With --format, one name that is no number makes them all text. */
static void admit_any_name(Table *table, bool only_ends) {
    for (size_t row = table->top; row < table->count; row++) {
        for (size_t i = 0; i < width_of(table, row); i++) {
            uint64_t number = 0;
            const Span cell = sampled(table, row, i);
            if ((!only_ends || i == table->columns.left || i == table->columns.right) &&
                !is_empty(cell) && parse_whole(cell, &number) == NOT_WHOLE) {
                table->style.has_text_names = true;
            }
        }
    }
}

#endif
