/* The words above the columns of a table. */
#ifndef CHECK_HEADINGS_H
#define CHECK_HEADINGS_H

#include "rows.h"

enum { HEADED_COLUMNS = 64, KEY_LENGTH = 31 };

/* A heading's letters, in lower case, and its digits. */
typedef struct {
    char text[KEY_LENGTH + 1];
} Key;

typedef struct {
    size_t left, right;
} Columns;

static Key key_of(Span cell) {
    Key key = {{0}};
    for (size_t length = 0; !is_empty(cell) && length < KEY_LENGTH; cell.start++) {
        const unsigned char byte = (unsigned char)*cell.start;
        if (byte >= 'A' && byte <= 'Z') {
            key.text[length++] = (char)(byte + ('a' - 'A'));
        } else if ((byte >= 'a' && byte <= 'z') || byte >= 128 || starts_with_digit(cell)) {
            key.text[length++] = *cell.start;
        }
    }
    return key;
}

/* Without the words for a vertex around it: "FromNodeId" is "from". */
static Key core_of(Span cell) {
    const Key key = key_of(cell);
    Span core = span_of(key.text), before;
    do {
        before = core;
        for (Span words = span_of("node vertex id name"); !is_empty(words);) {
            const Span word = take_field(&words);
            core.start += starts_with(core, word) ? length_of(word) : 0;
            if (length_of(core) >= length_of(word) &&
                is_same((Span){core.end - length_of(word), core.end}, word)) {
                core.end -= length_of(word);
            }
        }
    } while (length_of(core) < length_of(before));
    return key_of(core);
}

static bool is_listed(Key key, const char *words) {
    return is_among(span_of(key.text), words);
}

static size_t column_headed(const Row *row, const char *words) {
    for (size_t i = 0; i < row->cells.count && i < HEADED_COLUMNS; i++) {
        if (is_listed(core_of(cell_at(row, i)), words)) {
            return i;
        }
    }
    return ABSENT;
}

static bool find_named_ends(const Row *row, Columns *ends) {
    const size_t start = column_headed(row, "start");
    size_t to = column_headed(row, "target tgt dst dest destination to head sink end");
    size_t from = column_headed(row, "source src from origin tail");
    from = from == ABSENT && start <= 1 ? start : from;
    if (from == ABSENT || to == ABSENT) { /* PLINK's samples and markers */
        from = column_headed(row, "iid1 snpa");
        to = column_headed(row, "iid2 snpb");
    }
    if (from == ABSENT || to == ABSENT) {
        return false;
    }
    *ends = from < to ? (Columns){from, to} : (Columns){to, from};
    return true;
}

/* The length of two cores that differ only in a last character such as 1 and 2; otherwise 0. */
static size_t pair_length(const Row *row, Columns columns) {
    Key left = core_of(cell_at(row, columns.left)), right = core_of(cell_at(row, columns.right));
    const size_t length = strlen(left.text);
    if (length == 0 || length != strlen(right.text)) {
        return 0;
    }
    const Key endings = {{left.text[length - 1], right.text[length - 1]}};
    left.text[length - 1] = right.text[length - 1];
    const bool is_pair =
        strcmp(left.text, right.text) == 0 && is_listed(endings, "01 12 21 ab ij uv vu");
    return is_pair ? length : 0;
}

static bool find_paired_ends(const Row *row, Columns *ends) {
    for (size_t left = 0; left < HEADED_COLUMNS; left++) {
        for (size_t right = left + 1; right < row->cells.count && right < HEADED_COLUMNS; right++) {
            const size_t length = pair_length(row, (Columns){left, right});
            if (length == 1 || (length > 1 && right == left + 1 && right <= 2)) {
                *ends = (Columns){left, right};
                return true;
            }
        }
    }
    return false;
}

/* One half of --columns A,B. */
typedef struct {
    Span heading;  /* empty if it is a number */
    size_t column; /* from 0 */
} Choice;

static void parse_choices(const char *value, Choice choices[2]) {
    Span rest = span_of(value);
    const Span left = trimmed(take_until(&rest, ","));
    bool is_sound =
        take_one_of(&rest, ",") && !contains_byte(rest, ',') && !is_same(left, trimmed(rest));
    for (size_t i = 0; i < 2; i++) {
        Span item = i == 0 ? left : trimmed(rest);
        choices[i] = (Choice){item, ABSENT};
        skip_all(&item, "0");
        is_sound = is_sound && !is_empty(item);
        Span after_digits = item;
        skip_all(&after_digits, "0123456789");
        if (is_empty(after_digits)) {
            uint64_t number = 0;
            number = parse_integer(item, &number) && number < MAX_VERTICES ? number : MAX_VERTICES;
            choices[i] = (Choice){span_of(""), (size_t)number - 1};
        }
    }
    if (!is_sound) {
        fail(NULL, "--columns takes two different headings, or numbers from 1, as A,B");
    }
}

/* A heading spelled just so comes before one with the same letters and digits. */
static size_t column_chosen(const Row *row, Choice choice) {
    for (size_t i = 0; choice.column == ABSENT && i < row->cells.count; i++) {
        choice.column = is_same(cell_at(row, i), choice.heading) ? i : ABSENT;
    }
    const Key key = key_of(choice.heading);
    for (size_t i = 0; choice.column == ABSENT && *key.text && i < row->cells.count; i++) {
        choice.column = strcmp(key_of(cell_at(row, i)).text, key.text) == 0 ? i : ABSENT;
    }
    return choice.column;
}

static bool heads_row_numbers(Span cell) {
    return !*key_of(cell).text || is_listed(key_of(cell), "unnamed0 index");
}

static bool heads_neighbours(Span cell) {
    const Key core = core_of(cell);
    return starts_with_bytes(span_of(core.text), "neighb");
}

static size_t find_named_weights(const Row *row) {
    const size_t surest = column_headed(row, "weight weights");
    return surest == ABSENT ? column_headed(row, "w wt cost value score profit prize") : surest;
}

/* From the least to the most likely to hold the vertices. */
typedef enum { HEADS_INDEX, HEADS_OTHER, HEADS_LABEL, HEADS_ID, HEADS_VERTEX, HEADS_KINDS } Heads;

static Heads what_it_heads(Span cell) {
    if (heads_row_numbers(cell)) {
        return HEADS_INDEX;
    }
    if (is_listed(key_of(cell), "name label")) {
        return HEADS_LABEL;
    }
    if (is_listed(key_of(cell), "id")) {
        return HEADS_ID;
    }
    const bool is_vertex = !*core_of(cell).text || is_listed(key_of(cell), "v nodes vertices");
    return is_vertex ? HEADS_VERTEX : HEADS_OTHER;
}

#endif
