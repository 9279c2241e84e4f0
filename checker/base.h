/* Limits, failure, growing lists and pieces of text. */
#ifndef CHECK_BASE_H
#define CHECK_BASE_H

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define ABSENT SIZE_MAX

typedef enum { EXIT_INVALID = 1, EXIT_UNREADABLE = 2 } Failure;

enum {
    MAX_VERTICES = 1000000000,
    MAX_EDGES = 2000000000,
    MAX_DIGITS = 38,
    MAX_POWER = 400,
    MAX_METIS_WEIGHTS = 1000,
};

/* ---- Failure and memory ---- */

static const char *program_name = "check";

/* A piece of a text. */
typedef struct {
    const char *start, *end;
} Span;

/* A file being read line by line. A copy of it reads on without disturbing the original. */
typedef struct {
    const char *name;
    Failure failure; /* what a fault in this file means */
    char *bytes;
    Span unread, line;  /* the latter was read last */
    const char *advice; /* if the format is a guess: a fault then quotes its line, and adds this */
    Span bits;          /* what follows the preamble of a binary DIMACS file; NULL in any other */
    size_t line_number; /* 0 when a fault would belong to no one line */
} Text;

/* For messages. */
typedef struct {
    char text[48];
} Name;

static Name printable(Span text) {
    Name name = {{0}};
    for (size_t i = 0; text.start < text.end && i + 1 < sizeof name.text; text.start++) {
        const char byte = (char)(*text.start == '\t' ? ' ' : *text.start);
        name.text[i++] = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
    }
    return name;
}

#ifdef __GNUC__
__attribute__((format(printf, 2, 3)))
#endif
static _Noreturn void
fail(const Text *text, const char *format, ...) {
    fflush(stdout); /* so that the verdicts on earlier solutions come first */
    fprintf(stderr, "%s: ", program_name);
    if (text) {
        fputs(text->name, stderr);
        if (text->line_number > 0) {
            fprintf(stderr, ":%zu", text->line_number);
        }
        fputs(": ", stderr);
    }
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    if (text && text->advice) {
        if (text->line_number > 0) {
            fprintf(stderr, ": '%s'", printable(text->line).text);
        }
        fprintf(stderr, "; %s", text->advice);
    }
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
    *capacity = 2 * *capacity + 16;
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
static void sort(List *list) {
    uint64_t *spare = allocate(list->count, sizeof *spare);
    for (unsigned shift = 0; shift < 64; shift += 16) {
        sort_by_byte(list->items, spare, list->count, shift);
        sort_by_byte(spare, list->items, list->count, shift + 8);
    }
    free(spare);
}

static void sort_and_drop_repeats(List *list) {
    sort(list);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (kept == 0 || list->items[i] != list->items[kept - 1]) {
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
}

/* The place of an item in a sorted list, or ABSENT. */
static size_t search(const List *list, uint64_t item) {
    size_t low = 0, high = list->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (list->items[middle] < item) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < list->count && list->items[low] == item ? low : ABSENT;
}

static void empty(List *list) {
    free(list->items);
    *list = (List){0};
}

typedef struct {
    Span *items;
    size_t count, capacity;
} Spans;

static void append_span(Spans *spans, Span item) {
    if (spans->count == spans->capacity) {
        spans->items = grow(spans->items, &spans->capacity, sizeof item);
    }
    spans->items[spans->count++] = item;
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

static bool ends_with_one_of(Span span, const char *set) {
    return !is_empty(span) && is_one_of(span.end[-1], set);
}

static bool starts_with(Span span, Span prefix) {
    return length_of(span) >= length_of(prefix) &&
           memcmp(span.start, prefix.start, length_of(prefix)) == 0;
}

static bool starts_with_bytes(Span span, const char *bytes) {
    return starts_with(span, span_of(bytes));
}

static bool is_same(Span a, Span b) {
    return length_of(a) == length_of(b) && starts_with(a, b);
}

static bool contains(Span span, const char *bytes) {
    for (; !starts_with_bytes(span, bytes); span.start++) {
        if (is_empty(span)) {
            return false;
        }
    }
    return true;
}

static bool contains_byte(Span span, char byte) {
    return memchr(span.start, byte, length_of(span)) != NULL;
}

/* Keywords are given in lower case and match in any case. */
static bool starts_with_folded(Span span, Span keyword) {
    for (; !is_empty(keyword) && !is_empty(span); keyword.start++, span.start++) {
        const bool is_upper = *span.start >= 'A' && *span.start <= 'Z';
        if (*span.start + (is_upper ? 'a' - 'A' : 0) != *keyword.start) {
            return false;
        }
    }
    return is_empty(keyword);
}

static bool starts_with_keyword(Span span, const char *keyword) {
    return starts_with_folded(span, span_of(keyword));
}

static bool is_keyword(Span span, const char *keyword) {
    return length_of(span) == strlen(keyword) && starts_with_keyword(span, keyword);
}

static void skip_all(Span *span, const char *set) {
    while (starts_with_one_of(*span, set)) {
        span->start++;
    }
}

static Span trimmed(Span span) {
    skip_all(&span, " \t");
    while (ends_with_one_of(span, " \t")) {
        span.end--;
    }
    return span;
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

/* `keywords` are parted by spaces. */
static bool is_among(Span span, const char *keywords) {
    for (Span rest = span_of(keywords); !is_empty(rest);) {
        const Span keyword = take_field(&rest);
        if (length_of(span) == length_of(keyword) && starts_with_folded(span, keyword)) {
            return true;
        }
    }
    return false;
}

static size_t count_fields(Span line) {
    size_t count = 0;
    while (!is_empty(take_field(&line))) {
        count++;
    }
    return count;
}

/* Room for a text that lives as long as the files do. */
static char *keep_bytes(size_t length) {
    static Spans kept;
    char *bytes = allocate(length, 1);
    append_span(&kept, (Span){bytes, bytes});
    return bytes;
}

static Span joined(Span left, char mark, Span right) {
    const size_t length = length_of(left) + 1 + length_of(right);
    char *bytes = memcpy(keep_bytes(length), left.start, length_of(left));
    bytes[length_of(left)] = mark;
    memcpy(bytes + length - length_of(right), right.start, length_of(right));
    return (Span){bytes, bytes + length};
}

static void expect_no_control(const Text *text, Span name) {
    for (; !is_empty(name); name.start++) {
        if ((unsigned char)*name.start < ' ' && !is_one_of(*name.start, "\t\n")) {
            fail(text, "a vertex holds a control character");
        }
    }
}

#endif
