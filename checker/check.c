/* Verifies that a solution is an independent set of a graph, and recomputes its weight exactly.
 * README.md in this folder defines the formats. No code is shared with the solver, so that one
 * mistake cannot hide in both. Files are read whole, and weights stay as the text that gave them.
 */
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

typedef enum { EXIT_INVALID = 1, EXIT_UNREADABLE = 2 } Failure;

enum {
    MAX_VERTICES = 1000000000,
    MAX_EDGES = 2000000000,
    MAX_DIGITS = 38,
    MAX_POWER = 400,
    MAX_METIS_WEIGHTS = 1000,
};

/* ---- Failure and memory ---- */

/* A piece of a text. */
typedef struct {
    const char *start, *end;
} Span;

/* A file being read line by line. A copy of it reads on without disturbing the original. */
typedef struct {
    const char *name;
    Failure failure; /* what a fault in this file means */
    char *bytes;
    Span unread;
    size_t line_number; /* 0 when a fault would belong to no one line */
} Text;

#ifdef __GNUC__
__attribute__((format(printf, 2, 3)))
#endif
static _Noreturn void
fail(const Text *text, const char *format, ...) {
    fputs("check: ", stderr);
    if (text && text->line_number > 0) {
        fprintf(stderr, "%s:%zu: ", text->name, text->line_number);
    } else if (text) {
        fprintf(stderr, "%s: ", text->name);
    }
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(text ? (int)text->failure : EXIT_UNREADABLE);
}

static void *allocate(size_t count, size_t item_size) {
    void *memory = calloc(count + 1, item_size);
    if (!memory) {
        fail(NULL, "out of memory");
    }
    return memory;
}

static void *grow(void *memory, size_t *capacity, size_t item_size) {
    const bool fits = *capacity < SIZE_MAX / item_size / 4;
    *capacity = 2 * *capacity + 4096;
    void *grown = fits ? realloc(memory, *capacity * item_size) : NULL;
    if (!grown) {
        fail(NULL, "out of memory");
    }
    return grown;
}

typedef struct {
    uint64_t *items;
    size_t count, capacity;
} List;

static void append(List *list, uint64_t item) {
    if (list->count == list->capacity) {
        list->items = grow(list->items, &list->capacity, sizeof item);
    }
    list->items[list->count++] = item;
}

static void sort_by_byte(const uint64_t *from, uint64_t *to, size_t count, unsigned shift) {
    size_t place[257] = {0};
    for (size_t i = 0; i < count; i++) {
        place[((from[i] >> shift) & 255) + 1]++;
    }
    for (size_t byte = 0; byte < 256; byte++) {
        place[byte + 1] += place[byte];
    }
    for (size_t i = 0; i < count; i++) {
        to[place[(from[i] >> shift) & 255]++] = from[i];
    }
}

/* A radix sort, as qsort would take most of the time on a large graph. */
static void sort_and_drop_repeats(List *list) {
    uint64_t *spare = allocate(list->count, sizeof *spare);
    for (unsigned shift = 0; shift < 64; shift += 16) {
        sort_by_byte(list->items, spare, list->count, shift);
        sort_by_byte(spare, list->items, list->count, shift + 8);
    }
    free(spare);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (kept == 0 || list->items[i] != list->items[kept - 1]) {
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
}

/* ---- Spans ---- */

static Span span_of(const char *string) {
    return (Span){string, string + strlen(string)};
}

static size_t length_of(Span span) {
    return (size_t)(span.end - span.start);
}

static bool is_empty(Span span) {
    return span.start == span.end;
}

static bool is_one_of(char character, const char *set) {
    while (*set && *set != character) {
        set++;
    }
    return *set != '\0';
}

static bool starts_with_one_of(Span span, const char *set) {
    return !is_empty(span) && is_one_of(*span.start, set);
}

static bool starts_with_digit(Span span) {
    return !is_empty(span) && *span.start >= '0' && *span.start <= '9';
}

static bool starts_with_bytes(Span span, const char *bytes, size_t count) {
    return length_of(span) >= count && memcmp(span.start, bytes, count) == 0;
}

/* Keywords are given in lower case and match in any case. */
static bool starts_with_keyword(Span span, const char *keyword) {
    for (; *keyword; keyword++, span.start++) {
        if (is_empty(span)) {
            return false;
        }
        const bool is_upper = *span.start >= 'A' && *span.start <= 'Z';
        if (*span.start + (is_upper ? 'a' - 'A' : 0) != *keyword) {
            return false;
        }
    }
    return true;
}

static bool is_keyword(Span span, const char *keyword) {
    return length_of(span) == strlen(keyword) && starts_with_keyword(span, keyword);
}

static void skip_all(Span *span, const char *set) {
    while (starts_with_one_of(*span, set)) {
        span->start++;
    }
}

/* Removes the first character if it is in the set, and returns it; otherwise returns '\0'. */
static char take_one_of(Span *span, const char *set) {
    if (!starts_with_one_of(*span, set)) {
        return '\0';
    }
    return *span->start++;
}

static Span take_until(Span *span, const char *set) {
    const char *start = span->start;
    while (!is_empty(*span) && !is_one_of(*span->start, set)) {
        span->start++;
    }
    return (Span){start, span->start};
}

/* Empty at the end of the line. */
static Span take_field(Span *line) {
    skip_all(line, " \t");
    return take_until(line, " \t");
}

static size_t count_fields(Span line) {
    size_t count = 0;
    while (!is_empty(take_field(&line))) {
        count++;
    }
    return count;
}

/* ---- Files and lines ---- */

static void refuse_compressed(const Text *text) {
    static const struct {
        const char *magic;
        size_t length;
        const char *command;
    } kinds[] = {{"\x1f\x8b", 2, "zcat"},
                 {"BZh", 3, "bzcat"},
                 {"\xfd\x37\x7a\x58", 4, "xzcat"},
                 {"\x28\xb5\x2f\xfd", 4, "zstdcat"},
                 {"\x50\x4b\x03\x04", 4, "unzip -p"}};
    for (size_t i = 0; i < LENGTH(kinds); i++) {
        if (starts_with_bytes(text->unread, kinds[i].magic, kinds[i].length)) {
            fail(text, "the file is compressed; pipe it through %s", kinds[i].command);
        }
    }
}

/* Narrows UTF-16 to bytes in place, and drops a byte-order mark. */
static void decode(Text *text) {
    const size_t length = length_of(text->unread);
    const unsigned char *raw = (const unsigned char *)text->bytes;
    const bool little_mark = starts_with_bytes(text->unread, "\xff\xfe", 2);
    const bool big_mark = starts_with_bytes(text->unread, "\xfe\xff", 2);
    const bool is_little = little_mark || (length > 1 && raw[1] == 0);
    const bool is_big = big_mark || (length > 0 && raw[0] == 0);
    if (!is_little && !is_big) {
        text->unread.start += starts_with_bytes(text->unread, "\xef\xbb\xbf", 3) ? 3 : 0;
        return;
    }
    if ((is_little && is_big) || length % 2 != 0) {
        fail(text, "the file is neither plain text nor whole UTF-16");
    }
    size_t kept = 0;
    for (size_t i = little_mark || big_mark ? 2 : 0; i < length; i += 2) {
        const unsigned low = raw[is_little ? i : i + 1], high = raw[is_little ? i + 1 : i];
        text->bytes[kept++] = (char)(high == 0 && low < 128 ? low : '?');
    }
    text->unread.end = text->bytes + kept;
}

static void load(Text *text, const char *path, Failure failure) {
    const bool is_stdin = strcmp(path, "-") == 0;
    *text = (Text){.name = is_stdin ? "<stdin>" : path, .failure = failure};
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    if (!file) {
        fail(NULL, "cannot open %s: %s", path, strerror(errno));
    }
    size_t length = 0, capacity = 0;
    while (length == capacity) {
        text->bytes = grow(text->bytes, &capacity, 1);
        length += fread(text->bytes + length, 1, capacity - length, file);
    }
    if (ferror(file) || (!is_stdin && fclose(file) != 0)) {
        fail(NULL, "cannot read %s: %s", text->name, strerror(errno));
    }
    text->unread = (Span){text->bytes, text->bytes + length};
    refuse_compressed(text);
    decode(text);
}

/* The line comes without its leading blanks, so a blank line is empty. */
static bool next_line(Text *text, Span *line) {
    if (is_empty(text->unread)) {
        text->line_number = 0;
        return false;
    }
    text->line_number++;
    *line = take_until(&text->unread, "\r\n");
    if (take_one_of(&text->unread, "\r\n") == '\r') {
        take_one_of(&text->unread, "\n");
    }
    skip_all(line, " \t");
    return true;
}

static bool is_comment(Span line) {
    return starts_with_one_of(line, "#%cC");
}

static bool next_data_line(Text *text, Span *line) {
    while (next_line(text, line)) {
        if (!is_empty(*line) && !is_comment(*line)) {
            return true;
        }
    }
    return false;
}

static void expect_end(const Text *text, Span rest) {
    if (!is_empty(take_field(&rest))) {
        fail(text, "the line has too many fields");
    }
}

/* ---- Numbers ---- */

static bool push_digit(uint64_t *value, unsigned digit) {
    const bool fits = *value <= (UINT64_MAX - digit) / 10;
    *value = *value * 10 + digit;
    return fits;
}

static bool parse_integer(Span field, uint64_t *value) {
    *value = 0;
    bool valid = !is_empty(field);
    for (; valid && !is_empty(field); field.start++) {
        valid = starts_with_digit(field) && push_digit(value, (unsigned)(*field.start - '0'));
    }
    return valid;
}

static uint64_t take_integer(const Text *text, Span *line, const char *meaning) {
    uint64_t value = 0;
    if (!parse_integer(take_field(line), &value)) {
        fail(text, "expected %s", meaning);
    }
    return value;
}

/* A decimal number of any length, held as a view of its text. */
typedef struct {
    int sign;            /* -1, 0 or 1 */
    const char *digits;  /* from the first that is not 0; a point may lie among them */
    int64_t digit_count; /* up to the last that is not 0 */
    int64_t top_power;   /* the first digit counts 10 to this power */
    int64_t written_exponent, written_decimals;
} Number;

/* Reads what follows the digits. An exponent stops growing once it is far past every limit. */
static bool parse_exponent(Span rest, int64_t *exponent) {
    *exponent = 0;
    if (!take_one_of(&rest, "eE")) {
        return is_empty(rest);
    }
    const int sign = take_one_of(&rest, "+-") == '-' ? -1 : 1;
    const bool has_digits = starts_with_digit(rest);
    for (; starts_with_digit(rest); rest.start++) {
        if (*exponent < INT64_MAX / 100) {
            *exponent = *exponent * 10 + (*rest.start - '0');
        }
    }
    *exponent *= sign;
    return has_digits && is_empty(rest);
}

static bool parse_number(Span field, Number *number) {
    *number = (Number){0};
    const int sign = take_one_of(&field, "+-") == '-' ? -1 : 1;
    int64_t seen = 0, leading_zeros = 0;
    bool past_point = false;
    for (; starts_with_digit(field) || (!past_point && starts_with_one_of(field, "."));
         field.start++) {
        if (*field.start == '.') {
            past_point = true;
            continue;
        }
        if (*field.start != '0' && number->sign == 0) {
            number->sign = sign;
            number->digits = field.start;
            leading_zeros = seen;
        }
        seen++;
        number->written_decimals += past_point;
        if (*field.start != '0') {
            number->digit_count = seen - leading_zeros;
        }
    }
    const bool valid = seen > 0 && parse_exponent(field, &number->written_exponent);
    const int64_t whole_digits = seen - number->written_decimals;
    number->top_power = whole_digits - leading_zeros - 1 + number->written_exponent;
    return valid;
}

/* Removes the first digit. Once they are used up, every further digit is 0. */
static int take_digit(Number *number) {
    if (number->digit_count == 0) {
        return 0;
    }
    number->digits += *number->digits == '.';
    number->digit_count--;
    number->top_power--;
    return *number->digits++ - '0';
}

/* Negative, zero or positive as a is below, equal to or above b. */
static int compare(Number a, Number b) {
    if (a.sign != b.sign || a.sign == 0) {
        return a.sign - b.sign;
    }
    if (a.top_power != b.top_power) {
        return a.top_power > b.top_power ? a.sign : -a.sign;
    }
    int difference = 0;
    while (difference == 0 && (a.digit_count > 0 || b.digit_count > 0)) {
        difference = take_digit(&a) - take_digit(&b);
    }
    return difference * a.sign;
}

static Number read_weight(const Text *text, Span field) {
    Number weight;
    if (!parse_number(field, &weight)) {
        fail(text, "expected a weight such as 3, 2.5 or 1e+20");
    }
    if (weight.digit_count > MAX_DIGITS) {
        fail(text, "a weight may have at most %d digits", MAX_DIGITS);
    }
    if (weight.sign != 0 && (weight.top_power < -MAX_POWER || weight.top_power >= MAX_POWER)) {
        fail(text, "a weight must lie between 1e-%d and 1e+%d", MAX_POWER, MAX_POWER);
    }
    return weight;
}

static uint64_t read_name(const Text *text, Span cell) {
    uint64_t name = 0;
    if (parse_integer(cell, &name)) {
        return name;
    }
    Number number;
    if (starts_with_one_of(cell, "+-") || !parse_number(cell, &number) ||
        number.written_exponent > number.written_decimals ||
        (number.sign != 0 &&
         (number.top_power >= 19 || number.top_power + 1 < number.digit_count))) {
        fail(text, "expected a vertex: a whole number, not negative and not rounded");
    }
    name = 0;
    for (int64_t power = number.top_power; number.sign != 0 && power >= 0; power--) {
        name = name * 10 + (unsigned)take_digit(&number);
    }
    return name;
}

/* ---- Exact sums ---- */

/* Column UNITS + p holds a multiple of 10^p. The top ones take the carries of a billion terms. */
enum { UNITS = MAX_POWER + MAX_DIGITS, COLUMNS = UNITS + MAX_POWER + 12, SUM_TEXT = COLUMNS + 3 };

typedef struct {
    int64_t column[COLUMNS];
} Sum;

static void add(Sum *sum, Number term) {
    while (term.digit_count > 0) {
        const int64_t place = UNITS + term.top_power;
        sum->column[place] += (int64_t)term.sign * take_digit(&term);
    }
}

/* Finds the digits of sign * sum, and fails if that is negative. */
static bool carry_through(const Sum *sum, int sign, char digits[COLUMNS]) {
    int64_t carry = 0;
    for (int place = 0; place < COLUMNS; place++) {
        const int64_t value = sign * sum->column[place] + carry;
        const int64_t digit = (value % 10 + 10) % 10;
        digits[place] = "0123456789"[digit];
        carry = (value - digit) / 10;
    }
    return carry == 0;
}

static void write_sum(const Sum *sum, char out[SUM_TEXT]) {
    char digits[COLUMNS];
    if (!carry_through(sum, 1, digits)) {
        carry_through(sum, -1, digits);
        *out++ = '-';
    }
    int highest = COLUMNS - 1, lowest = 0;
    while (highest > UNITS && digits[highest] == '0') {
        highest--;
    }
    while (lowest < UNITS && digits[lowest] == '0') {
        lowest++;
    }
    for (int place = highest; place >= lowest; place--) {
        if (place == UNITS - 1) {
            *out++ = '.';
        }
        *out++ = digits[place];
    }
    *out = '\0';
}

/* ---- The graph ---- */

/* Counted from 0, in the order of the names. */
typedef uint32_t Vertex;

typedef struct {
    Vertex size;
    List edges;    /* made by edge_between; loops and repeats are kept */
    List names;    /* ascending; empty if the names are 1..size */
    Span *weights; /* NULL if there are none; a vertex that has none weighs 1 */
    bool declares_weights;
} Graph;

static uint64_t edge_between(Vertex u, Vertex v) {
    return u < v ? (uint64_t)u << 32 | v : (uint64_t)v << 32 | u;
}

static Vertex low_end(uint64_t edge) {
    return (Vertex)(edge >> 32);
}

static Vertex high_end(uint64_t edge) {
    return (Vertex)(edge & UINT32_MAX);
}

static uint64_t name_of(const Graph *graph, Vertex v) {
    return graph->names.count > 0 ? graph->names.items[v] : (uint64_t)v + 1;
}

static Vertex vertex_named(const Text *text, const Graph *graph, uint64_t name) {
    if (graph->names.count == 0) {
        if (name < 1 || name > graph->size) {
            fail(text, "vertex %" PRIu64 " is outside 1..%" PRIu32, name, graph->size);
        }
        return (Vertex)(name - 1);
    }
    Vertex low = 0, high = graph->size - 1;
    while (low < high) {
        const Vertex middle = low + (high - low) / 2;
        if (graph->names.items[middle] < name) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (graph->names.items[low] != name) {
        fail(text, "vertex %" PRIu64 " is not in the graph", name);
    }
    return low;
}

static Vertex take_vertex(const Text *text, const Graph *graph, Span *line) {
    return vertex_named(text, graph, take_integer(text, line, "a vertex"));
}

static void take_edge(const Text *text, Graph *graph, Span *line) {
    const Vertex u = take_vertex(text, graph, line);
    append(&graph->edges, edge_between(u, take_vertex(text, graph, line)));
}

static void set_size(const Text *text, Graph *graph, uint64_t vertices, uint64_t edges) {
    if (vertices > MAX_VERTICES || edges > MAX_EDGES) {
        fail(text, "the limits are %d vertices and %d edges", MAX_VERTICES, MAX_EDGES);
    }
    graph->size = (Vertex)vertices;
}

static bool has_weight(const Graph *graph, Vertex v) {
    return graph->weights && !is_empty(graph->weights[v]);
}

static Number weight_of(const Graph *graph, Vertex v) {
    return read_weight(NULL, has_weight(graph, v) ? graph->weights[v] : span_of("1"));
}

static void set_weight(const Text *text, Graph *graph, Vertex v, Span field) {
    const Number weight = read_weight(text, field);
    if (has_weight(graph, v) && compare(weight, weight_of(graph, v)) != 0) {
        fail(text, "vertex %" PRIu64 " has two different weights", name_of(graph, v));
    }
    if (!graph->weights) {
        graph->weights = allocate(graph->size, sizeof(Span));
    }
    graph->weights[v] = field;
}

/* ---- PACE and DIMACS ---- */

static void read_pace(Text *text, Graph *graph) {
    Span line;
    if (!next_data_line(text, &line) || !is_keyword(take_field(&line), "p")) {
        fail(text, "expected the header \"p WORD N M\"");
    }
    take_field(&line);
    const uint64_t vertices = take_integer(text, &line, "the number of vertices");
    const uint64_t edges = take_integer(text, &line, "the number of edges");
    expect_end(text, line);
    set_size(text, graph, vertices, edges);
    while (next_data_line(text, &line)) {
        const Span kind = starts_with_digit(line) ? span_of("e") : take_field(&line);
        if (is_keyword(kind, "e")) {
            take_edge(text, graph, &line);
        } else if (is_keyword(kind, "n") || is_keyword(kind, "v")) {
            const Vertex v = take_vertex(text, graph, &line);
            set_weight(text, graph, v, take_field(&line));
            graph->declares_weights = true;
        } else {
            fail(text, "expected an edge or a weight");
        }
        expect_end(text, line);
    }
    const size_t lines = graph->edges.count;
    if (edges != lines) {
        sort_and_drop_repeats(&graph->edges);
    }
    if (edges != graph->edges.count) {
        fail(text, "the header promises %" PRIu64 " edges, but %zu are listed", edges, lines);
    }
}

/* ---- METIS ---- */

typedef struct {
    uint64_t vertices, edges;
    bool has_sizes, has_weights, has_edge_weights;
    uint64_t leading_fields; /* those before a vertex's neighbours */
    bool is_valid;
} MetisHeader;

/* Fails unless the line is two to four integers. Whether they make sense is in `is_valid`. */
static bool parse_metis_header(Span line, MetisHeader *header) {
    uint64_t value[4] = {0};
    const size_t count = count_fields(line);
    if (count < 2 || count > LENGTH(value)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!parse_integer(take_field(&line), &value[i])) {
            return false;
        }
    }
    const uint64_t fmt = value[2], ncon = value[3] == 0 ? 1 : value[3];
    *header = (MetisHeader){.vertices = value[0],
                            .edges = value[1],
                            .has_sizes = fmt / 100 == 1,
                            .has_weights = fmt / 10 % 10 == 1,
                            .has_edge_weights = fmt % 10 == 1};
    header->leading_fields = (header->has_weights ? ncon : 0) + header->has_sizes;
    header->is_valid = fmt / 100 <= 1 && fmt / 10 % 10 <= 1 && fmt % 10 <= 1 &&
                       ncon <= (header->has_weights ? MAX_METIS_WEIGHTS : 1) &&
                       header->vertices <= MAX_VERTICES && header->edges <= MAX_EDGES;
    return true;
}

/* Each edge should be listed twice: graph->edges takes it from its lower end, `mirror` from its
 * higher end, and both take a loop. Returns the number of neighbours. */
static uint64_t read_metis_vertex(const Text *text, Graph *graph, const MetisHeader *header,
                                  Vertex v, Span line, List *mirror) {
    for (uint64_t i = 0; i < header->leading_fields; i++) {
        const Span field = take_field(&line);
        if (is_empty(field)) {
            fail(text, "a size or weight that the header announces is missing");
        }
        if (header->has_weights && i == (header->has_sizes ? 1 : 0)) {
            set_weight(text, graph, v, field);
        }
    }
    uint64_t neighbours = 0;
    for (skip_all(&line, " \t"); !is_empty(line); skip_all(&line, " \t")) {
        const Vertex neighbour = take_vertex(text, graph, &line);
        if (header->has_edge_weights && is_empty(take_field(&line))) {
            fail(text, "the last neighbour has no edge weight");
        }
        if (v <= neighbour) {
            append(&graph->edges, edge_between(v, neighbour));
        }
        if (v >= neighbour) {
            append(mirror, edge_between(v, neighbour));
        }
        neighbours++;
    }
    return neighbours;
}

static void expect_same_edges(const Text *text, List *edges, List *mirror) {
    sort_and_drop_repeats(edges);
    sort_and_drop_repeats(mirror);
    for (size_t i = 0; i < edges->count || i < mirror->count; i++) {
        const uint64_t one = i < edges->count ? edges->items[i] : UINT64_MAX;
        const uint64_t other = i < mirror->count ? mirror->items[i] : UINT64_MAX;
        if (one != other) {
            const uint64_t edge = one < other ? one : other;
            fail(text, "only one of vertices %" PRIu32 " and %" PRIu32 " lists the other",
                 low_end(edge) + 1, high_end(edge) + 1);
        }
    }
}

static void read_metis(Text *text, Graph *graph) {
    Span line;
    MetisHeader header;
    if (!next_data_line(text, &line) || !parse_metis_header(line, &header)) {
        fail(text, "expected the METIS header \"N M [fmt [ncon]]\"");
    }
    set_size(text, graph, header.vertices, header.edges);
    if (!header.is_valid) {
        fail(text, "the METIS header has an impossible fmt or ncon");
    }
    graph->declares_weights = header.has_weights;
    List mirror = {0};
    uint64_t listed = 0;
    Vertex v = 0;
    while (v < graph->size && next_line(text, &line)) {
        if (!is_comment(line) && !(is_empty(line) && header.leading_fields > 0)) {
            listed += read_metis_vertex(text, graph, &header, v++, line, &mirror);
        }
    }
    if (next_data_line(text, &line) || (v < graph->size && header.leading_fields > 0)) {
        fail(text, "expected a line for each of %" PRIu32 " METIS vertices", graph->size);
    }
    /* A loop may be listed once or twice, so counting it twice gives the most that M can be. */
    if (listed > 2 * header.edges || 2 * header.edges > graph->edges.count + mirror.count) {
        fail(text, "the METIS header promises %" PRIu64 " edges, but %" PRIu64 " ends are listed",
             header.edges, listed);
    }
    expect_same_edges(text, &graph->edges, &mirror);
    free(mirror.items);
}

/* ---- Matrix Market ---- */

/* Gives what follows the banner's first field. */
static bool find_banner(Text text, Span *rest) {
    while (next_line(&text, rest) && (is_empty(*rest) || is_comment(*rest))) {
        const Span first = take_field(rest);
        if (starts_with_keyword(first, "%%matrixmarket") ||
            starts_with_keyword(first, "%matrixmarket")) {
            return true;
        }
    }
    return false;
}

static void read_matrix_market(Text *text, Graph *graph) {
    Span line;
    if (find_banner(*text, &line)) {
        take_field(&line);
        if (!is_keyword(take_field(&line), "coordinate")) {
            fail(text, "only the coordinate form of Matrix Market is a graph");
        }
    }
    if (!next_data_line(text, &line)) {
        fail(text, "expected the size line \"N N M\"");
    }
    const uint64_t rows = take_integer(text, &line, "the number of rows");
    const uint64_t columns = take_integer(text, &line, "the number of columns");
    const uint64_t promised = take_integer(text, &line, "the number of entries");
    expect_end(text, line);
    if (rows != columns) {
        fail(text, "the matrix is not square");
    }
    set_size(text, graph, rows, promised);
    uint64_t entries = 0;
    for (; next_data_line(text, &line); entries++) {
        const Vertex u = take_vertex(text, graph, &line);
        const Vertex v = take_vertex(text, graph, &line);
        if (u != v) {
            append(&graph->edges, edge_between(u, v));
        }
    }
    if (entries != promised) {
        fail(text, "the size line promises %" PRIu64 " entries, but %" PRIu64 " are listed",
             promised, entries);
    }
}

/* ---- Tables: edge lists and weights files ---- */

typedef struct {
    Span text;
    char separator;       /* ',', ';', ' ' or '\0' */
    bool runs_past_quote; /* as in "1"2 */
} Cell;

typedef struct {
    Cell first, second;
    Span rest;
} Row;

static Cell take_cell(Span *line) {
    Cell cell = {0};
    skip_all(line, " \t");
    if (take_one_of(line, "\"")) {
        cell.text = take_until(line, "\"");
        take_one_of(line, "\"");
        cell.runs_past_quote = !is_empty(*line) && !starts_with_one_of(*line, " \t,;");
    } else {
        cell.text = take_until(line, " \t,;");
    }
    skip_all(line, " \t");
    cell.separator = take_one_of(line, ",;");
    if (!cell.separator && !is_empty(*line)) {
        cell.separator = ' ';
    }
    return cell;
}

static bool starts_with_error_value(Span line) {
    static const char *const values[] = {"#n/a",   "#ref!", "#value!", "#div/0!",
                                         "#name?", "#num!", "#null!"};
    bool found = false;
    for (size_t i = 0; i < LENGTH(values); i++) {
        found |= starts_with_keyword(line, values[i]);
    }
    return found;
}

static bool next_row_or_heading(Text *text, Row *row) {
    Span line;
    while (next_line(text, &line)) {
        Span comment = line, content = line;
        if (is_keyword(take_field(&comment), "%") && is_keyword(take_field(&comment), "bip")) {
            fail(text, "the columns of a bipartite KONECT graph are numbered separately");
        }
        if (starts_with_error_value(line)) {
            fail(text, "the row starts with a spreadsheet's error value");
        }
        skip_all(&content, " \t,;\"");
        if (!is_empty(content) && !starts_with_one_of(line, "#%") &&
            !starts_with_keyword(line, "sep=")) {
            row->first = take_cell(&line);
            row->second = take_cell(&line);
            row->rest = line;
            return true;
        }
    }
    return false;
}

static void skip_heading(Text *text) {
    static const char numeric[] = "0123456789+-.";
    Text ahead = *text;
    Row row;
    if (!next_row_or_heading(&ahead, &row) || starts_with_one_of(row.first.text, numeric) ||
        starts_with_one_of(row.second.text, numeric)) {
        return;
    }
    *text = ahead;
    const Span third = take_cell(&row.rest).text;
    if (is_empty(row.first.text) || is_keyword(third, "target") || is_keyword(third, "to")) {
        fail(text, "the first column holds row numbers; remove it");
    }
}

static bool next_row(Text *text, Row *row) {
    if (!next_row_or_heading(text, row)) {
        return false;
    }
    if (row->first.runs_past_quote || row->second.runs_past_quote) {
        fail(text, "a cell goes on after its closing quote");
    }
    if (row->second.separator && row->second.separator != row->first.separator) {
        fail(text, "the row mixes separators");
    }
    return true;
}

/* The first pass finds the vertices, the second the edges between them. */
static void read_edge_list(Text *text, Graph *graph) {
    skip_heading(text);
    Row row;
    for (Text ahead = *text; next_row(&ahead, &row);) {
        append(&graph->names, read_name(&ahead, row.first.text));
        append(&graph->names, read_name(&ahead, row.second.text));
    }
    const size_t rows = graph->names.count / 2;
    if (rows == 0) {
        fail(text, "the file holds no graph");
    }
    sort_and_drop_repeats(&graph->names);
    set_size(text, graph, graph->names.count, rows);
    while (next_row(text, &row)) {
        const Vertex u = vertex_named(text, graph, read_name(text, row.first.text));
        const Vertex v = vertex_named(text, graph, read_name(text, row.second.text));
        append(&graph->edges, edge_between(u, v));
    }
}

static void expect_empty_cells(const Text *text, Span rest) {
    while (!is_empty(rest)) {
        const Cell cell = take_cell(&rest);
        if (!is_empty(cell.text) || cell.runs_past_quote) {
            fail(text, "a row of weights has at most two cells");
        }
    }
}

static void read_weights_file(Text *text, Graph *graph) {
    if (graph->declares_weights) {
        fail(text, "the graph has weights of its own");
    }
    skip_heading(text);
    bool is_pairs = false, has_commas = false;
    size_t rows = 0;
    for (Row row; next_row(text, &row); rows++) {
        expect_empty_cells(text, row.rest);
        const bool is_pair = !is_empty(row.second.text);
        if (rows > 0 && is_pair != is_pairs) {
            fail(text, "the file mixes single weights and pairs of vertex and weight");
        }
        is_pairs = is_pair;
        has_commas = has_commas || row.first.separator == ',';
        if (is_pair) {
            const Vertex v = vertex_named(text, graph, read_name(text, row.first.text));
            set_weight(text, graph, v, row.second.text);
        } else if (rows < graph->size) {
            set_weight(text, graph, (Vertex)rows, row.first.text);
        }
    }
    if (!is_pairs && rows != graph->size) {
        fail(text, "there are %zu weights for %" PRIu32 " vertices", rows, graph->size);
    }
    Vertex v = 0;
    while (v < graph->size && has_weight(graph, v)) {
        v++;
    }
    if (v < graph->size && has_commas) {
        fail(text, "vertex %" PRIu64 " has no weight; are the commas decimal?", name_of(graph, v));
    }
    if (v < graph->size) {
        fprintf(stderr, "check: %s: warning: vertices that are left out weigh 1\n", text->name);
    }
}

/* ---- Recognising the format ---- */

typedef void Reader(Text *text, Graph *graph);

/* The lines after a possible METIS header. */
typedef struct {
    bool is_table; /* each has as many fields as the header */
    uint64_t rows, neighbours;
    bool neighbours_fit;
} Body;

static Body survey_body(Text text, const MetisHeader *header, size_t columns) {
    Body body = {.is_table = true, .neighbours_fit = true};
    for (Span line; body.is_table && next_data_line(&text, &line); body.rows++) {
        body.is_table = count_fields(line) == columns;
        for (size_t i = 0; i < columns; i++) {
            const Span field = take_field(&line);
            if (i >= header->leading_fields &&
                (!header->has_edge_weights || (i - header->leading_fields) % 2 == 0)) {
                uint64_t name = 0;
                body.neighbours++;
                body.neighbours_fit &= parse_integer(field, &name) && name <= header->vertices;
            }
        }
    }
    return body;
}

static bool looks_like_metis(const MetisHeader *header, Body body) {
    const uint64_t ends = 2 * header->edges;
    const bool is_whole = body.rows == header->vertices && body.neighbours == ends;
    const bool is_part =
        body.rows <= header->vertices && body.neighbours <= ends && body.neighbours_fit;
    return header->is_valid && (is_whole || is_part);
}

static Reader *recognise(Text text) {
    Span line;
    if (find_banner(text, &line)) {
        return read_matrix_market;
    }
    if (!next_data_line(&text, &line)) {
        return read_edge_list;
    }
    Span rest = line;
    if (is_keyword(take_field(&rest), "p")) {
        return read_pace;
    }
    MetisHeader header;
    if ((!starts_with_digit(line) && !next_data_line(&text, &line)) ||
        !parse_metis_header(line, &header) ||
        (header.vertices <= UINT32_MAX && header.edges > header.vertices * header.vertices)) {
        return read_edge_list;
    }
    const size_t columns = count_fields(line);
    const Body body = survey_body(text, &header, columns);
    if (body.is_table && !looks_like_metis(&header, body)) {
        return read_edge_list;
    }
    if (body.is_table && columns == 2) {
        fail(&text, "this could be METIS or an edge list; say which with --format");
    }
    return read_metis;
}

/* ---- The solution ---- */

typedef struct {
    bool *chosen;
    Vertex size;
} Set;

static bool is_bits(Text text, const Graph *graph) {
    size_t count = 0;
    for (Span line; next_data_line(&text, &line); count++) {
        uint64_t value = 0;
        if (!parse_integer(take_field(&line), &value) || value > 1) {
            return false;
        }
    }
    return count == graph->size;
}

static void read_bits(Text *text, Set *set) {
    Span line;
    for (Vertex v = 0; next_data_line(text, &line); v++) {
        set->chosen[v] = take_integer(text, &line, "0 or 1") == 1;
        set->size += set->chosen[v];
        expect_end(text, line);
    }
}

static void read_list(Text *text, const Graph *graph, Set *set) {
    for (Span line; next_data_line(text, &line); set->size++) {
        const Vertex v = take_vertex(text, graph, &line);
        expect_end(text, line);
        if (set->chosen[v]) {
            fail(text, "vertex %" PRIu64 " is repeated", name_of(graph, v));
        }
        set->chosen[v] = true;
    }
}

/* `header` is what follows the "s". */
static void read_headed_list(Text *text, const Graph *graph, Span header, Set *set) {
    const Span form = take_field(&header);
    if (!is_keyword(form, "is") && !is_keyword(form, "vc")) {
        fail(text, "expected \"s is N K\" or \"s vc N K\"");
    }
    const uint64_t vertices = take_integer(text, &header, "the number of vertices in the graph");
    const uint64_t promised = take_integer(text, &header, "the number of vertices listed");
    expect_end(text, header);
    if (vertices != graph->size) {
        fail(text, "the graph has %" PRIu32 " vertices, not %" PRIu64, graph->size, vertices);
    }
    read_list(text, graph, set);
    if (promised != set->size) {
        fail(text, "the s line promises %" PRIu64 " vertices, but %" PRIu32 " are listed", promised,
             set->size);
    }
    if (is_keyword(form, "vc")) {
        for (Vertex v = 0; v < graph->size; v++) {
            set->chosen[v] = !set->chosen[v];
        }
        set->size = graph->size - set->size;
    }
}

static void read_solution(Text text, const Graph *graph, Set *set) {
    *set = (Set){.chosen = allocate(graph->size, sizeof(bool))};
    Text ahead = text;
    Span line;
    if (next_data_line(&ahead, &line) && is_keyword(take_field(&line), "s")) {
        read_headed_list(&ahead, graph, line, set);
    } else if (is_bits(text, graph)) {
        read_bits(&text, set);
    } else {
        read_list(&text, graph, set);
    }
}

/* ---- The checks ---- */

static bool is_inside(const Set *set, uint64_t edge) {
    return set->chosen[low_end(edge)] && set->chosen[high_end(edge)];
}

static void check_loops(const Text *text, const Graph *graph, const Set *set) {
    for (size_t i = 0; i < graph->edges.count; i++) {
        const uint64_t edge = graph->edges.items[i];
        if (low_end(edge) == high_end(edge) && is_inside(set, edge)) {
            fail(text, "vertex %" PRIu64 " is barred by a loop", name_of(graph, low_end(edge)));
        }
    }
}

static void check_independent(const Text *text, const Graph *graph, const Set *set) {
    for (size_t i = 0; i < graph->edges.count; i++) {
        const uint64_t edge = graph->edges.items[i];
        if (low_end(edge) != high_end(edge) && is_inside(set, edge)) {
            fail(text, "edge %" PRIu64 " %" PRIu64 " lies inside the set",
                 name_of(graph, low_end(edge)), name_of(graph, high_end(edge)));
        }
    }
}

/* The sorted edges inside a clique are exactly its pairs of vertices, in order. */
static void check_clique(const Text *text, const Graph *graph, const Set *set) {
    List inside = {0};
    for (size_t i = 0; i < graph->edges.count; i++) {
        const uint64_t edge = graph->edges.items[i];
        if (low_end(edge) != high_end(edge) && is_inside(set, edge)) {
            append(&inside, edge);
        }
    }
    sort_and_drop_repeats(&inside);
    size_t next = 0;
    for (Vertex u = 0; u < graph->size; u++) {
        for (Vertex v = u + 1; set->chosen[u] && v < graph->size; v++) {
            if (set->chosen[v] &&
                (next == inside.count || inside.items[next++] != edge_between(u, v))) {
                free(inside.items);
                fail(text, "edge %" PRIu64 " %" PRIu64 " of the complement lies inside the set",
                     name_of(graph, u), name_of(graph, v));
            }
        }
    }
    free(inside.items);
}

static void weigh(const Graph *graph, const Set *set, char out[SUM_TEXT]) {
    Sum sum = {{0}};
    for (Vertex v = 0; v < graph->size; v++) {
        if (set->chosen[v]) {
            add(&sum, weight_of(graph, v));
        }
    }
    write_sum(&sum, out);
}

static Number read_claimed(const Text *text, Span field) {
    Number number;
    if (!parse_number(field, &number)) {
        fail(text, "expected a number");
    }
    return number;
}

/* A claim is a comment of three fields. "c status optimal" claims that the weight is a bound. */
static void check_claims(Text text, const char *weight_text, const char *best_text) {
    const Number weight = read_claimed(NULL, span_of(weight_text));
    const Number best = read_claimed(NULL, span_of(best_text ? best_text : weight_text));
    for (Span line; next_line(&text, &line);) {
        if (!is_keyword(take_field(&line), "c") || count_fields(line) != 2) {
            continue;
        }
        const Span key = take_field(&line);
        const Span value = take_field(&line);
        if (is_keyword(key, "weight") && compare(read_claimed(&text, value), weight) != 0) {
            fail(&text, "the claimed weight is false: the set weighs %s", weight_text);
        }
        if (is_keyword(key, "bound") && compare(read_claimed(&text, value), weight) < 0) {
            fail(&text, "the bound is below the set's weight, %s", weight_text);
        }
        if (is_keyword(key, "bound") && compare(read_claimed(&text, value), best) < 0) {
            fail(&text, "the bound is below the best known weight");
        }
        if (is_keyword(key, "status") && is_keyword(value, "optimal") &&
            compare(weight, best) < 0) {
            fail(&text, "the set is called optimal, but the best known weight is higher");
        }
    }
}

/* ---- Command line ---- */

typedef struct {
    const char *graph, *solution, *weights, *best, *format;
    bool complement, ignore_loops;
} Options;

static const char USAGE[] =
    "usage: check [--format auto|pace|metis|mtx|edges] [--weights FILE] [--complement]\n"
    "             [--ignore-loops] [--best W] GRAPH SOLUTION\n"
    "One of the files may be - for standard input. Exits 0 if the solution is valid, 1 if it is\n"
    "not, and 2 if the arguments, the graph or the weights cannot be read.";

/* Matches "--name value" and "--name=value", and moves past the value. */
static bool take_option(char ***argument, const char *name, const char **value) {
    const size_t length = strlen(name);
    if (strncmp(**argument, name, length) == 0 && (**argument)[length] == '=') {
        *value = **argument + length + 1;
        return true;
    }
    if (strcmp(**argument, name) != 0) {
        return false;
    }
    *value = *++*argument;
    if (!*value) {
        fail(NULL, "%s needs a value", name);
    }
    return true;
}

static int is_standard_input(const char *path) {
    return path && strcmp(path, "-") == 0;
}

static Options parse_options(char **argument) {
    Options options = {.format = "auto"};
    for (; *argument; argument++) {
        if (take_option(&argument, "--format", &options.format) ||
            take_option(&argument, "-f", &options.format) ||
            take_option(&argument, "--weights", &options.weights) ||
            take_option(&argument, "--best", &options.best)) {
            continue;
        }
        if (strcmp(*argument, "--complement") == 0) {
            options.complement = true;
        } else if (strcmp(*argument, "--ignore-loops") == 0) {
            options.ignore_loops = true;
        } else if (strcmp(*argument, "--help") == 0 || strcmp(*argument, "-h") == 0) {
            puts(USAGE);
            exit(EXIT_SUCCESS);
        } else if (options.solution || (**argument == '-' && !is_standard_input(*argument))) {
            fail(NULL, "unexpected argument %s\n%s", *argument, USAGE);
        } else {
            *(options.graph ? &options.solution : &options.graph) = *argument;
        }
    }
    if (!options.graph || !options.solution) {
        fail(NULL, "expected a graph and a solution\n%s", USAGE);
    }
    const int piped = is_standard_input(options.graph) + is_standard_input(options.solution) +
                      is_standard_input(options.weights);
    if (piped > 1) {
        fail(NULL, "only one file can be standard input");
    }
    Number best;
    if (options.best && !parse_number(span_of(options.best), &best)) {
        fail(NULL, "--best takes a number");
    }
    return options;
}

static Reader *reader_for(const char *format, const Text *text) {
    static const struct {
        const char *name;
        Reader *read;
    } formats[] = {{"pace", read_pace},
                   {"metis", read_metis},
                   {"mtx", read_matrix_market},
                   {"edges", read_edge_list}};
    for (size_t i = 0; i < LENGTH(formats); i++) {
        if (strcmp(format, formats[i].name) == 0) {
            return formats[i].read;
        }
    }
    if (strcmp(format, "auto") != 0) {
        fail(NULL, "--format takes auto, pace, metis, mtx or edges");
    }
    return recognise(*text);
}

static void print_verdict(const char *weight, Vertex size, const char *best) {
    printf("valid weight %s size %" PRIu32, weight, size);
    if (best) {
        /* The ratio is for reading only; no verdict depends on floating point. */
        const long double ours = strtold(weight, NULL), theirs = strtold(best, NULL);
        printf(" ratio %.9Lf", ours == theirs ? 1.0L : ours / theirs);
    }
    if (putchar('\n') == EOF || fflush(stdout) != 0) {
        fail(NULL, "cannot write the verdict: %s", strerror(errno));
    }
}

int main(int argc, char **argv) {
    /* These live until the process ends, whether here or in fail(). */
    static Text graph_text, weights_text, solution_text;
    static Graph graph;
    static Set set;

    const Options options = parse_options(argc > 0 ? argv + 1 : argv);
    load(&graph_text, options.graph, EXIT_UNREADABLE);
    reader_for(options.format, &graph_text)(&graph_text, &graph);
    if (options.weights) {
        load(&weights_text, options.weights, EXIT_UNREADABLE);
        read_weights_file(&weights_text, &graph);
    }
    load(&solution_text, options.solution, EXIT_INVALID);
    read_solution(solution_text, &graph, &set);

    if (!options.ignore_loops) {
        check_loops(&solution_text, &graph, &set);
    }
    if (options.complement) {
        check_clique(&solution_text, &graph, &set);
    } else {
        check_independent(&solution_text, &graph, &set);
    }
    char weight[SUM_TEXT];
    weigh(&graph, &set, weight);
    check_claims(solution_text, weight, options.best);
    print_verdict(weight, set.size, options.best);
    return EXIT_SUCCESS;
}
