/* Cutting the lines of a table into cells. */
#ifndef CHECK_ROWS_H
#define CHECK_ROWS_H

#include "number.h"
#include "text.h"

typedef struct {
    Spans cells;        /* without the empty ones at the end */
    size_t first_stray; /* the first cell that goes on after its closing quote, or ABSENT */
    bool starts_with_quote, starts_with_tab, has_remark;
    Text before, after; /* the text on either side of the row */
} Row;

typedef struct {
    char separator; /* ' ' for blanks */
    bool has_colons;
    bool has_text_names; /* which may start like a comment */
    size_t tag_width;    /* if names start with '#', the cells of a row; otherwise 0 */
    size_t width;        /* rows with this many cells between tabs may have empty ones */
} Style;

static Span cell_at(const Row *row, size_t column) {
    return column < row->cells.count ? row->cells.items[column] : span_of("");
}

static bool is_word(Span cell) {
    Span rest = cell;
    skip_all(&rest, "0123456789 \t,;[]");
    return !is_empty(rest) && !is_number(cell);
}

static bool has_letter(Span cell) {
    bool found = false;
    for (; !found && !is_empty(cell); cell.start++) {
        const unsigned lower = (unsigned char)*cell.start | ' ';
        found = (lower >= 'a' && lower <= 'z') || lower >= 128;
    }
    return found;
}

static bool has_number(const Row *row) {
    bool found = false;
    for (size_t i = 0; i < row->cells.count; i++) {
        found = found || is_number(cell_at(row, i));
    }
    return found;
}

/* ---- Separators ---- */

static bool take_numeral(Span *line) {
    take_one_of(line, "\"");
    const bool found = starts_with_digit(*line);
    skip_all(line, "0123456789.eE+-");
    take_one_of(line, "\"");
    return found;
}

/* The separator of a line that starts with two numbers, or '\0'. */
static char own_separator(Span line) {
    if (!take_numeral(&line)) {
        return '\0';
    }
    Span gap = {line.start, NULL};
    skip_all(&line, " \t");
    gap.end = line.start;
    const char mark = take_one_of(&line, ",;|");
    skip_all(&line, " \t");
    if ((!mark && is_empty(gap)) || !take_numeral(&line)) {
        return '\0';
    }
    const Span rest = trimmed(line);
    if (mark) {
        return (char)(is_empty(rest) || *rest.start == mark ? mark : '\0');
    }
    if (contains_byte(gap, '\t') && (is_empty(rest) || *line.start == '\t')) {
        return '\t';
    }
    return is_empty(rest) || starts_with_one_of(line, " \t") ? ' ' : '\0';
}

/* Skips to the first of a set outside quotes and brackets, or to the end. */
static Span skip_to_bare(Span line, const char *set) {
    bool in_quotes = false;
    for (size_t open = 0; !is_empty(line); line.start++) {
        if (!in_quotes && open == 0 && is_one_of(*line.start, set)) {
            break;
        }
        if (*line.start == '"') {
            in_quotes = !in_quotes;
        } else if (!in_quotes && is_one_of(*line.start, "([{")) {
            open++;
        } else if (!in_quotes && open > 0 && is_one_of(*line.start, ")]}")) {
            open--;
        }
    }
    return line;
}

/* Takes "v:" off a line, and any brackets around the rest. */
static bool take_head(Span *line, Span *head) {
    Span rest = skip_to_bare(*line, ":,;");
    *head = (Span){line->start, rest.start};
    if (!take_one_of(&rest, ":") || is_empty(*head) || own_separator(*line)) {
        return false;
    }
    uint64_t number = 0;
    if (!is_empty(rest) && !starts_with_one_of(rest, " \t") &&
        (!parse_integer(*head, &number) || contains_byte(rest, ':'))) {
        return false;
    }
    *head = trimmed(*head);
    if (length_of(*head) > 2 && *head->start == '"' && head->end[-1] == '"') {
        *head = (Span){head->start + 1, head->end - 1};
    }
    *line = trimmed(rest);
    if (starts_with_one_of(*line, "[{") && ends_with_one_of(*line, "]}")) {
        *line = trimmed((Span){line->start + 1, line->end - 1});
    }
    return true;
}

/* ---- Cells ---- */

static Span with_single_quotes(Span cell) {
    if (!contains_byte(cell, '"')) {
        return cell;
    }
    char *copy = keep_bytes(length_of(cell)), *out = copy;
    for (; !is_empty(cell); cell.start += *cell.start == '"' ? 2 : 1) {
        *out++ = *cell.start;
    }
    return (Span){copy, out};
}

/* Fails, and takes nothing, if the cell goes on after its closing quote. */
static bool take_quoted_cell(Text *text, Span *line, char separator, Span *cell) {
    const Text at_start = *text;
    Span rest = {line->start + 1, line->end};
    do {
        take_until(&rest, "\"");
        while (is_empty(rest)) {
            if (!next_whole_line(text, &rest)) {
                fail(&at_start, "a quote is never closed");
            }
            take_until(&rest, "\"");
        }
        *cell = (Span){line->start + 1, rest.start++};
    } while (take_one_of(&rest, "\""));
    if (separator != ' ') {
        skip_all(&rest, separator == '\t' ? " " : " \t");
    }
    if (is_empty(rest) || *rest.start == separator || (separator == ' ' && *rest.start == '\t')) {
        *cell = with_single_quotes(*cell);
        *line = rest;
        return true;
    }
    if (text->line_number != at_start.line_number) {
        fail(text, "a cell goes on after its closing quote");
    }
    return false;
}

static Span take_bare_cell(Span *line, char separator) {
    const char *start = line->start;
    for (size_t open = take_one_of(line, "([{") != '\0'; open > 0 && !is_empty(*line);
         line->start++) {
        open += is_one_of(*line->start, "([{");
        open -= is_one_of(*line->start, ")]}");
    }
    const char ends[] = {separator, separator == ' ' ? '\t' : '\0', '\0'};
    return trimmed((Span){start, take_until(line, ends).end});
}

static size_t count_tabs(Span line) {
    size_t count = 0;
    for (; !is_empty(line); line.start++) {
        count += *line.start == '\t';
    }
    return count;
}

static void cut_cells(Text *text, Span line, char separator, const char *padding, Row *row) {
    for (;; line.start++) {
        skip_all(&line, padding);
        Span cell;
        const bool opens_quote = starts_with_one_of(line, "\"");
        if (!opens_quote || !take_quoted_cell(text, &line, separator, &cell)) {
            if (opens_quote && row->first_stray == ABSENT) {
                row->first_stray = row->cells.count;
            }
            cell = take_bare_cell(&line, separator);
        }
        append_span(&row->cells, cell);
        if (is_empty(line)) {
            break;
        }
    }
    while (row->cells.count > 0 && is_empty(cell_at(row, row->cells.count - 1))) {
        row->cells.count--;
    }
}

/* ---- Rows ---- */

static void refuse_false_comment(const Text *text, Span line) {
    static const char *const values[] = {"#n/a",   "#ref!", "#value!", "#div/0!",
                                         "#name?", "#num!", "#null!"};
    for (size_t i = 0; i < LENGTH(values); i++) {
        if (starts_with_keyword(line, values[i])) {
            fail(text, "the row starts with a spreadsheet's error value");
        }
    }
    if (is_keyword(take_field(&line), "%") && is_keyword(take_field(&line), "bip")) {
        fail(text, "the columns of a bipartite KONECT graph are numbered separately");
    }
}

static bool holds_row(const Text *text, const Style *style, Span line) {
    skip_all(&line, " \t");
    Span rest = line;
    if (take_one_of(&rest, "#%")) {
        refuse_false_comment(text, line);
        const bool is_tag = style->tag_width > 0 && *line.start == '#';
        const bool is_name =
            !is_empty(rest) && !starts_with_one_of(rest, " \t") && style->separator != '\0' &&
            (style->separator == ' '
                 ? is_tag && count_fields(line) == style->tag_width
                 : (is_tag || style->has_text_names) && contains_byte(rest, style->separator));
        const bool heads_column = *line.start == '#' && take_one_of(&rest, ",;") &&
                                  !is_empty(rest) && !starts_with_one_of(rest, " \t,;");
        return is_name || heads_column;
    }
    size_t quotes = 0;
    while (starts_with_one_of(rest, " \t,;\"")) {
        quotes += *rest.start++ == '"';
    }
    return (!is_empty(rest) || quotes % 2 == 1) && !starts_with_keyword(line, "sep=") &&
           !starts_with_bytes(line, "```");
}

/* The line keeps its leading blanks. */
static bool next_row_line(Text *text, const Style *style, Span *line) {
    while (next_whole_line(text, line)) {
        if (holds_row(text, style, *line)) {
            return true;
        }
    }
    return false;
}

/* Without what follows " # " or " % ". */
static Span without_remark(Span line) {
    for (Span rest = line; !is_empty(rest);) {
        const char *end = rest.start;
        if (take_one_of(&rest, " \t") &&
            (starts_with_bytes(rest, "# ") || starts_with_bytes(rest, "% "))) {
            return (Span){line.start, end};
        }
        rest.start = end + 1;
    }
    return line;
}

/* `whole` is the line that was just read, with its leading blanks. */
static void cut_row(Text *text, const Style *style, Span whole, Row *row) {
    Span line = whole, head;
    skip_all(&line, " \t");
    row->cells.count = 0;
    row->has_remark = false;
    row->first_stray = ABSENT;
    row->starts_with_quote = starts_with_one_of(line, "\"");
    row->starts_with_tab = starts_with_one_of(whole, "\t");
    if (style->has_colons && take_head(&line, &head)) {
        append_span(&row->cells, head);
    }
    char separator = own_separator(line);
    if (separator == ' ' || separator == '\t') {
        line = without_remark(line);
        row->has_remark = line.end < whole.end;
        separator = (char)(contains_byte(line, style->separator) ? style->separator : ' ');
    } else if (!separator) {
        separator = style->separator;
    }
    if (separator == '\t' && row->cells.count == 0 && style->width > 1 &&
        count_tabs(whole) + 1 == style->width) {
        cut_cells(text, whole, separator, " ", row);
    } else {
        cut_cells(text, line, separator, " \t", row);
    }
    row->after = *text;
}

static bool next_row(Text *text, const Style *style, Row *row) {
    Span whole;
    if (!next_row_line(text, style, &whole)) {
        return false;
    }
    row->before = *text;
    row->before.unread.start = whole.start;
    row->before.line_number--;
    cut_row(text, style, whole, row);
    return true;
}

static void refuse_total(const Row *row) {
    if (is_keyword(cell_at(row, 0), "total") || is_keyword(cell_at(row, 0), "sum")) {
        fail(&row->after, "the row is a total");
    }
}

/* The cell that names a vertex, as text. */
static Span read_text_name(const Row *row, size_t column) {
    const Span name = cell_at(row, column);
    if (column >= row->first_stray) {
        fail(&row->after, "a cell goes on after its closing quote");
    }
    if (is_empty(name)) {
        fail(&row->after, "a vertex is missing in column %zu", column + 1);
    }
    expect_no_control(&row->after, name);
    return name;
}

static uint64_t read_number_name(const Row *row, size_t column) {
    uint64_t name = 0;
    if (parse_whole(read_text_name(row, column), &name) != WHOLE) {
        fail(&row->after, "expected a vertex: a whole number, not negative and not rounded");
    }
    return name;
}

#endif
