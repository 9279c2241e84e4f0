/* mwis: a heaviest set of pairwise non-adjacent vertices, with a bound on how far off it can be.
 *
 * Build it with `cc -O2 -o mwis mwis.c` and run `./mwis --help`. Each section uses only those
 * above it:
 *
 *   Support, Graph                        what everything shares
 *   Text, Exact decimals, Tables          lines, fields, numbers and cells
 *   Weights, Names, Builder               the parts of an instance
 *   Graph formats, Solution files         what is read
 *   Scheduling                            the solver
 *   Output, Command line                  what is printed, and when
 */

/* Without this, glibc's signal() drops a handler on entry, and a second SIGTERM would kill. */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Fused multiply-add rounds differently, and --work-limit promises the same bytes everywhere. */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

/* ================================================================================================
 * Support
 *
 * Types, memory, the clock and random numbers. Effort is counted in work units, each about one
 * look at a neighbour. Every decision depends on that count; the clock only ever stops a run.
 * ============================================================================================= */

typedef uint32_t Vertex;
typedef int64_t Weight;
typedef uint64_t Work;

#define NO_VERTEX UINT32_MAX
#define UNLIMITED_WORK UINT64_MAX

/* The input's weights sum to at most this, which leaves room for rules that add weight. */
#define MAX_TOTAL_WEIGHT ((Weight)1 << 60)

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

static uint32_t narrow(size_t value) {
    assert(value <= UINT32_MAX);
    return (uint32_t)value;
}

/* An arena owns blocks and further arenas, and frees them together. No allocation returns
 * failure: it jumps to `on_exhaustion`, and the owners free whatever was under construction. */
typedef struct Block {
    _Alignas(max_align_t) struct Block *previous;
    struct Block *next;
    bool holds_arena;
} Block;

typedef struct {
    Block ring;
    jmp_buf *on_exhaustion;
} Arena;

static void arena_init(Arena *arena, jmp_buf *on_exhaustion) {
    arena->ring = (Block){&arena->ring, &arena->ring, false};
    arena->on_exhaustion = on_exhaustion;
}

/* Resizes `memory`, keeping its contents. Given NULL, returns fresh zeroed memory. */
static void *arena_resize(Arena *arena, void *memory, size_t count, size_t item_size) {
    Block *block = NULL;
    if (count <= (SIZE_MAX - sizeof(Block)) / item_size) {
        const size_t bytes = sizeof(Block) + count * item_size;
        block = memory ? realloc((Block *)memory - 1, bytes) : calloc(1, bytes);
    }
    if (!block)
        longjmp(*arena->on_exhaustion, 1);
    if (!memory)
        *block = (Block){&arena->ring, arena->ring.next, false};
    block->previous->next = block;
    block->next->previous = block;
    return block + 1;
}

#define ALLOCATE(arena, Type, count) ((Type *)arena_resize(arena, NULL, count, sizeof(Type)))

static Arena *arena_new(Arena *parent) {
    Arena *arena = ALLOCATE(parent, Arena, 1);
    ((Block *)arena - 1)->holds_arena = true;
    arena_init(arena, parent->on_exhaustion);
    return arena;
}

static void arena_clear(Arena *arena) {
    for (Block *block = arena->ring.next, *next; block != &arena->ring; block = next) {
        next = block->next;
        if (block->holds_arena)
            arena_clear((Arena *)(block + 1));
        free(block);
    }
    arena_init(arena, arena->on_exhaustion);
}

/* Frees one block, or an arena made by arena_new with all that it owns. */
static void release(void *memory) {
    if (!memory)
        return;
    Block *block = (Block *)memory - 1;
    if (block->holds_arena)
        arena_clear(memory);
    block->previous->next = block->next;
    block->next->previous = block->previous;
    free(block);
}

/* A growing array. All zeroes is the empty list. */
#define LIST(Type)              \
    struct {                    \
        Type *item;             \
        size_t count, capacity; \
    }

static void *list_grow(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size) {
    const size_t grown = MAX(wanted, *capacity + *capacity / 2 + 16);
    items = arena_resize(arena, items, grown, size);
    *capacity = grown;
    return items;
}

#define RESERVE(arena, list, wanted)                                                    \
    ((wanted) > (list).capacity                                                         \
         ? (void)((list).item = list_grow(arena, (list).item, &(list).capacity, wanted, \
                                          sizeof *(list).item))                         \
         : (void)0)
#define PUSH(arena, list, value) \
    (RESERVE(arena, list, (list).count + 1), (list).item[(list).count] = (value), (list).count++)

typedef LIST(Vertex) VertexList;

static volatile sig_atomic_t interrupted; /* SIGTERM or SIGINT has arrived */

enum {
    MAX_TECHNIQUES = 64,    /* one bit each in Run.disabled */
    WORK_PER_POLL = 1 << 16 /* the clock is read about once in this many work units */
};

/* What one run of the solver shares: its limits, its switches and its statistics. */
typedef struct {
    double started;    /* clock_seconds() when the process began */
    double time_limit; /* seconds after `started`; negative for none */
    Work work, work_limit;
    Work next_poll;
    bool stopped;
    Work stopped_at; /* as a work limit, this stops a second run at the very same step */
    uint64_t random;
    bool verbose;
    uint64_t disabled;
    uint64_t fired[MAX_TECHNIQUES];
    Work spent[MAX_TECHNIQUES];
} Run;

static double clock_seconds(void) {
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static Run run_new(uint64_t seed) {
    return (Run){
        .started = clock_seconds(), .time_limit = -1, .work_limit = UNLIMITED_WORK, .random = seed};
}

static double run_elapsed(const Run *run) {
    return clock_seconds() - run->started;
}

static bool run_poll(Run *run) {
    if (run->stopped)
        return true;
    run->stopped = interrupted || run->work >= run->work_limit ||
                   (run->time_limit >= 0 && run_elapsed(run) >= run->time_limit);
    run->stopped_at = run->work;
    run->next_poll = run->stopped ? 0 : MIN(run->work + WORK_PER_POLL, run->work_limit);
    return run->stopped;
}

/* Whether a limit or a signal has ended the run. Once true, it stays true. */
static inline bool run_stopped(Run *run) {
    return run->work >= run->next_poll && run_poll(run);
}

/* Whether the run has ended or its work count has reached `deadline`. */
static inline bool run_past(Run *run, Work deadline) {
    return run->work >= deadline || run_stopped(run);
}

/* SplitMix64, by Steele, Lea and Flood. */
static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline uint64_t random_bits(Run *run) {
    return scramble(run->random += 0x9e3779b97f4a7c15U);
}

static inline uint32_t random_below(Run *run, uint32_t limit) {
    return (uint32_t)(((random_bits(run) >> 32) * limit) >> 32);
}

/* ================================================================================================
 * Graph
 *
 * A fixed graph in compressed rows. Lists are symmetric, with no loop and no repeat. Weights are
 * not negative; a vertex that must never be chosen has weight zero.
 * ============================================================================================= */

typedef uint32_t Arc; /* a position in Graph.adjacent */

typedef struct {
    Vertex size;
    Arc *start; /* size + 1 entries: v's neighbours are adjacent[start[v] .. start[v + 1]) */
    Vertex *adjacent;
    Weight *weight;
} Graph;

typedef struct {
    const Vertex *first, *end;
} Span;

/* Runs its body with `vertex` set to each member of a Span. `break` leaves the loop. */
#define FOR_EACH(vertex, span)                                                     \
    for (Span vertex##_rest = (span); vertex##_rest.end; vertex##_rest.end = NULL) \
        for (Vertex vertex; vertex##_rest.first != vertex##_rest.end &&            \
                            ((vertex) = *vertex##_rest.first++, true);)

static inline Span graph_neighbours(const Graph *graph, Vertex v) {
    return (Span){graph->adjacent + graph->start[v], graph->adjacent + graph->start[v + 1]};
}

static inline Vertex graph_degree(const Graph *graph, Vertex v) {
    return graph->start[v + 1] - graph->start[v];
}

static size_t graph_edges(const Graph *graph) {
    return graph->start[graph->size] / 2;
}

static Weight graph_weigh(const Graph *graph, const bool *set) {
    Weight total = 0;
    for (Vertex v = 0; v < graph->size; v++)
        total += set[v] ? graph->weight[v] : 0;
    return total;
}

/* ================================================================================================
 * Text
 *
 * A file as lines of fields, read a chunk at a time. Encodings and line ends are settled here, so
 * every line in the buffer ends in '\n' and no scan needs a bounds check. A fault in the input is
 * reported at once and leaves by the same jump as exhausted memory.
 * ============================================================================================= */

#ifdef __GNUC__
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
#else
#define PRINTF_LIKE(position)
#endif

/* Why a jump to Arena.on_exhaustion was taken. */
enum { ESCAPE_NO_MEMORY = 1, ESCAPE_BAD_INPUT, ESCAPE_BAD_USAGE };

enum {
    TEXT_CHUNK = 1 << 16, /* small enough to stay in the cache while it is parsed */
    TEXT_PADDING = 16,    /* room for a last '\n', and for scan_digits to look ahead */
    QUOTED_LENGTH = 32    /* a message shows at most this much of a field */
};

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE } Encoding;

typedef struct {
    Arena *arena;
    FILE *file;
    const char *path;
    const char *advice; /* appended to every error, if not NULL */
    LIST(char) buffer;
    const char *at;    /* the next field of the current line, or its '\n' */
    const char *whole; /* the end of the last complete line in the buffer */
    uint64_t line;     /* 0 in a message about the file as a whole */
    Encoding encoding;
    bool started, after_return;
    bool held; /* nothing is discarded, so that text_rewind works on a pipe */
} Text;

typedef struct {
    const char *first, *end;
} Field;

typedef struct {
    char text[QUOTED_LENGTH + sizeof "..."];
} Quoted;

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool ends_field(char c) {
    return c == '\n' || is_blank(c);
}

static inline const char *skip_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

/* Returns the end of the digits at `at`, or the first one that would overflow `value`. The first
 * eight are converted in one word: a loop over them would mispredict its end. */
static inline const char *scan_digits(const char *at, uint64_t *value) {
    const uint64_t ones = 0x0101010101010101U;
    const unsigned char *byte = (const unsigned char *)at;
    uint64_t word = (uint64_t)byte[0] | (uint64_t)byte[1] << 8 | (uint64_t)byte[2] << 16 |
                    (uint64_t)byte[3] << 24 | (uint64_t)byte[4] << 32 | (uint64_t)byte[5] << 40 |
                    (uint64_t)byte[6] << 48 | (uint64_t)byte[7] << 56;
    word ^= '0' * ones;
    const uint64_t others = ((word + (0x80 - 10) * ones) | word) >> 7 & ones;
    const uint64_t length = (((others - 1) & ~others & ones) * ones) >> 56;
    word = length ? word << (64 - 8 * length) : 0;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ffU;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffffU;
    word = (word * 10000 + (word >> 32)) & 0xffffffffU;
    for (at += length; is_digit(*at) && word <= (UINT64_MAX - (uint64_t)(*at - '0')) / 10; at++)
        word = word * 10 + (uint64_t)(*at - '0');
    *value = word;
    return at;
}

static Field field_of(const char *string) {
    return (Field){string, string + strlen(string)};
}

static size_t field_length(Field field) {
    return (size_t)(field.end - field.first);
}

/* Whether `field` is the lower-case `keyword`, in any case. */
static bool field_is(Field field, const char *keyword) {
    for (const char *at = field.first; at < field.end; at++, keyword++)
        if (!*keyword || (*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at) != *keyword)
            return false;
    return !*keyword;
}

/* The field must lie in a Text's buffer. */
static bool field_integer(Field field, uint64_t *value) {
    return scan_digits(field.first, value) == field.end && field.first != field.end;
}

/* The start of a field, made safe for a terminal. */
static Quoted field_quote(Field field) {
    Quoted quoted = {{0}};
    const size_t shown = MIN(field_length(field), (size_t)QUOTED_LENGTH);
    memcpy(quoted.text, field.first, shown);
    for (size_t i = 0; i < shown; i++)
        if (quoted.text[i] < ' ' || quoted.text[i] > '~')
            quoted.text[i] = '?';
    if (shown < field_length(field))
        memcpy(quoted.text + shown, "...", sizeof "...");
    return quoted;
}

PRINTF_LIKE(1) static void print_message(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("mwis: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
}

PRINTF_LIKE(2) _Noreturn static void text_fail(const Text *text, const char *format, ...) {
    (void)fputs("mwis: ", stderr);
    for (const char *at = text->path; *at; at++)
        (void)fputc((unsigned char)*at < ' ' || *at == '\x7f' ? '?' : *at, stderr);
    if (text->line)
        (void)fprintf(stderr, ":%" PRIu64, text->line);
    (void)fputs(": ", stderr);
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "%s\n", text->advice ? text->advice : "");
    longjmp(*text->arena->on_exhaustion, ESCAPE_BAD_INPUT);
}

/* Goes back to before the first line, which follows a '\n' of our own. */
static void text_rewind(Text *text) {
    text->at = text->buffer.item;
    text->line = 0;
}

static void text_close(Text *text) {
    if (text->file && text->file != stdin)
        (void)fclose(text->file);
    text->file = NULL;
    release(text->buffer.item);
    text->buffer.item = NULL;
}

static void text_open(Text *text, Arena *arena, const char *path) {
    const bool piped = strcmp(path, "-") == 0;
    *text = (Text){.arena = arena, .path = piped ? "<stdin>" : path};
    text->file = piped ? stdin : fopen(path, "rb");
    if (!text->file)
        text_fail(text, "cannot open: %s", strerror(errno));
    PUSH(arena, text->buffer, '\n');
    text_rewind(text);
    text->whole = text->at + 1;
}

/* Sets the encoding from the file's first bytes. Returns the length of its byte-order mark. */
static size_t text_identify(Text *text, const char *bytes, size_t count) {
    static const struct {
        const char *magic, *command;
    } packers[] = {{"\x1f\x8b", "zcat"},
                   {"BZh", "bzcat"},
                   {"\xfd\x37\x7a\x58", "xzcat"},
                   {"\x28\xb5\x2f\xfd", "zstdcat"},
                   {"PK\x03\x04", "unzip -p"}};
    for (size_t i = 0; i < LENGTH(packers); i++) {
        const size_t length = strlen(packers[i].magic);
        if (count >= length && memcmp(bytes, packers[i].magic, length) == 0)
            text_fail(text, "the file is compressed; pipe it through %s", packers[i].command);
    }
    if (count < 2)
        return 0;
    if (!bytes[0] && !bytes[1])
        text_fail(text, "the file is not text in UTF-8 or UTF-16");
    if (!bytes[1] || memcmp(bytes, "\xff\xfe", 2) == 0)
        text->encoding = ENCODING_UTF16_LE;
    if (!bytes[0] || memcmp(bytes, "\xfe\xff", 2) == 0)
        text->encoding = ENCODING_UTF16_BE;
    if (text->encoding != ENCODING_BYTES)
        return bytes[0] && bytes[1] ? 2 : 0;
    return count >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

/* Turns a chunk, in place, into bytes with '\n' for every line end. Returns its new length. */
static size_t text_decode(Text *text, char *bytes, size_t count) {
    if (!text->started) {
        const size_t mark = text_identify(text, bytes, count);
        count -= mark;
        memmove(bytes, bytes + mark, count);
        text->started = true;
    }
    if (text->encoding != ENCODING_BYTES) {
        if (count % 2)
            text_fail(text, "the UTF-16 text ends inside a character: the file is cut off");
        count /= 2;
        const size_t low = text->encoding == ENCODING_UTF16_BE;
        for (size_t i = 0; i < count; i++) {
            const bool ascii = !bytes[2 * i + 1 - low] && (unsigned char)bytes[2 * i + low] < 128;
            bytes[i] = (char)(ascii ? bytes[2 * i + low] : '?');
        }
    }
    bool after_return = text->after_return;
    if (!after_return && !memchr(bytes, '\r', count))
        return count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const char c = bytes[i];
        bytes[kept] = (char)(c == '\r' ? '\n' : c);
        kept += c != '\n' || !after_return;
        after_return = c == '\r';
    }
    text->after_return = after_return;
    return kept;
}

/* Reads until another line is complete, with `at` on the '\n' before it. False at the end. */
static bool text_fill(Text *text) {
    size_t position = (size_t)(text->at - text->buffer.item);
    if (!text->held) {
        text->buffer.count -= position;
        memmove(text->buffer.item, text->at, text->buffer.count);
        position = 0;
    }
    size_t whole = position + 1;
    while (whole == position + 1 && !feof(text->file)) {
        const size_t old_count = text->buffer.count;
        RESERVE(text->arena, text->buffer, old_count + TEXT_CHUNK + TEXT_PADDING);
        char *fresh = text->buffer.item + old_count;
        const size_t count = fread(fresh, 1, TEXT_CHUNK, text->file);
        if (ferror(text->file))
            text_fail(text, "cannot read: %s", strerror(errno));
        text->buffer.count += text_decode(text, fresh, count);
        memset(text->buffer.item + text->buffer.count, 0, TEXT_PADDING);
        if (feof(text->file) && text->buffer.item[text->buffer.count - 1] != '\n')
            text->buffer.item[text->buffer.count++] = '\n';
        size_t end = text->buffer.count;
        while (end > old_count && text->buffer.item[end - 1] != '\n')
            end--;
        whole = end > old_count ? end : whole;
    }
    text->at = text->buffer.item + position;
    text->whole = text->buffer.item + whole;
    return whole > position + 1;
}

/* Moves to the first field of the next line. False at the end of the file. */
static inline bool text_next_line(Text *text) {
    if (*text->at != '\n')
        text->at = memchr(text->at, '\n', (size_t)(text->whole - text->at));
    if (text->at + 1 == text->whole && !text_fill(text))
        return false;
    text->at = skip_blanks(text->at + 1);
    text->line++;
    return true;
}

static inline bool text_line_ended(const Text *text) {
    return *text->at == '\n';
}

static inline bool text_at_comment(const Text *text) {
    return *text->at == 'c' || *text->at == 'C' || *text->at == '%' || *text->at == '#';
}

/* Moves to the next line that is neither blank nor a comment. */
static inline bool text_next_data(Text *text) {
    while (text_next_line(text))
        if (is_digit(*text->at) || !(text_line_ended(text) || text_at_comment(text)))
            return true;
    return false;
}

/* Takes the next field of the line, which is empty if there is none. */
static inline Field text_field(Text *text) {
    Field field = {text->at, text->at};
    while (!ends_field(*field.end))
        field.end++;
    text->at = skip_blanks(field.end);
    return field;
}

/* Takes the next field if it is `keyword`. */
static bool text_keyword(Text *text, const char *keyword) {
    const char *before = text->at;
    if (field_is(text_field(text), keyword))
        return true;
    text->at = before;
    return false;
}

/* Whether the rest of the line starts with the lower-case `prefix`, of at most TEXT_PADDING bytes.
 */
static bool text_starts_with(const Text *text, const char *prefix) {
    return field_is((Field){text->at, text->at + strlen(prefix)}, prefix);
}

/* Takes the next field if it is an integer. */
static inline bool text_try_integer(Text *text, uint64_t *value) {
    const char *end = scan_digits(text->at, value);
    if (end == text->at || !ends_field(*end))
        return false;
    text->at = skip_blanks(end);
    return true;
}

static size_t text_count_fields(const Text *text) {
    size_t count = 0;
    for (const char *at = text->at; *at != '\n'; at++)
        count += !is_blank(at[0]) && ends_field(at[1]);
    return count;
}

_Noreturn static void text_expected(Text *text, const char *what) {
    if (text_line_ended(text))
        text_fail(text, "expected %s, but the line ends; is the file cut off?", what);
    text_fail(text, "expected %s, found '%s'", what, field_quote(text_field(text)).text);
}

static inline uint64_t text_integer(Text *text, const char *what) {
    uint64_t value;
    if (!text_try_integer(text, &value))
        text_expected(text, what);
    return value;
}

static void text_skip_field(Text *text, const char *what) {
    if (text_line_ended(text))
        text_expected(text, what);
    (void)text_field(text);
}

static inline void text_end_line(Text *text) {
    if (!text_line_ended(text))
        text_expected(text, "the end of the line");
}

/* Takes a vertex in 1..size, and counts it from 0. */
static inline Vertex text_vertex(Text *text, Vertex size) {
    const uint64_t number = text_integer(text, "a vertex");
    if (number - 1 >= size)
        text_fail(text, "vertex %" PRIu64 " is outside 1..%" PRIu32 "%s", number, size,
                  number ? "" : "; in this format vertices start at 1");
    return (Vertex)(number - 1);
}

/* ================================================================================================
 * Exact decimals
 *
 * A Decimal is one number as it was written. An Exact is a fixed-point number wide enough for any
 * sum of them. No weight ever passes through floating point.
 * ============================================================================================= */

enum {
    WORD_DIGITS = 19, /* as many as always fit 64 bits */
    MAX_DIGITS = 2 * WORD_DIGITS,
    MAX_MAGNITUDE = 400, /* numbers lie between 10 to this power and its reciprocal */
    EXACT_POINT = MAX_MAGNITUDE + MAX_DIGITS,
    EXACT_DIGITS = 2 * EXACT_POINT
};

/* The value (digits + tail / 10^19) * 10^exponent, in its only form: `digits` has 19 digits if
 * there is a tail, and otherwise does not end in 0. Zero is all zeroes. */
typedef struct {
    uint64_t digits, tail;
    int exponent;
    bool negative;
    bool abridged; /* as written, the exponent stood for digits that were left out */
} Decimal;

typedef struct {
    uint8_t digit[EXACT_DIGITS]; /* digit[EXACT_POINT] counts the ones */
} Exact;

typedef struct {
    char text[EXACT_DIGITS + sizeof "."];
} ExactText;

static uint64_t power_of_ten(int exponent) {
    assert(exponent <= WORD_DIGITS);
    uint64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

static uint64_t greatest_common_divisor(uint64_t a, uint64_t b) {
    while (a > 1) {
        const uint64_t rest = b % a;
        b = a;
        a = rest;
    }
    return a ? 1 : b;
}

static Decimal decimal_of(uint64_t integer) {
    Decimal decimal = {.digits = integer};
    for (; decimal.digits && decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    return decimal;
}

static bool decimal_equal(Decimal a, Decimal b) {
    return a.digits == b.digits && a.tail == b.tail && a.exponent == b.exponent &&
           a.negative == b.negative;
}

/* The least m with |decimal| < 10^m. */
static int decimal_magnitude(Decimal decimal) {
    int magnitude = decimal.exponent;
    for (uint64_t rest = decimal.digits; rest; rest /= 10)
        magnitude++;
    return magnitude;
}

/* A number of which both are whole multiples, tails apart. Zero stands for no number. */
static Decimal decimal_common_divisor(Decimal a, Decimal b) {
    if (!a.digits || !b.digits)
        return a.digits ? a : b;
    return (Decimal){.digits = greatest_common_divisor(a.digits, b.digits),
                     .exponent = MIN(a.exponent, b.exponent)};
}

/* Takes a sign off the front of `field`, and returns whether it was a minus. */
static bool decimal_take_sign(Field *field) {
    if (!field_length(*field) || (*field->first != '+' && *field->first != '-'))
        return false;
    return *field->first++ == '-';
}

/* Reads what may follow a number's digits: nothing, or an exponent. */
static bool decimal_parse_exponent(Field field, int64_t *exponent) {
    *exponent = 0;
    if (!field_length(field))
        return true;
    if (*field.first != 'e' && *field.first != 'E')
        return false;
    field.first++;
    const bool negative = decimal_take_sign(&field);
    for (const char *at = field.first; at < field.end; at++) {
        if (!is_digit(*at))
            return false;
        *exponent = MIN(*exponent * 10 + (*at - '0'), INT64_MAX / 100);
    }
    *exponent = negative ? -*exponent : *exponent;
    return field_length(field) > 0;
}

/* Sets `decimal` to the number whose first and last non-zero digits bound `significant`, and
 * whose magnitude is given. Returns NULL, or the limit that it breaks. */
static const char *decimal_assemble(Decimal *decimal, Field significant, int64_t magnitude) {
    int count = 0;
    for (const char *at = significant.first; at < significant.end; at++) {
        if (*at == '.')
            continue;
        if (++count > MAX_DIGITS)
            return "has more than the limit of 38 significant digits";
        uint64_t *word = count > WORD_DIGITS ? &decimal->tail : &decimal->digits;
        *word = *word * 10 + (uint64_t)(*at - '0');
    }
    if (magnitude > MAX_MAGNITUDE || magnitude <= -MAX_MAGNITUDE)
        return "is outside the limits of 1e-400 and 1e+400";
    if (decimal->tail)
        decimal->tail *= power_of_ten(MAX_DIGITS - count);
    decimal->exponent = (int)magnitude - MIN(count, WORD_DIGITS);
    return NULL;
}

/* Returns NULL, or what is wrong with the number. */
static const char *decimal_parse(Field field, Decimal *decimal) {
    *decimal = (Decimal){0};
    const bool negative = decimal_take_sign(&field);
    Field significant = {NULL, NULL};
    const char *point = NULL;
    const char *at = field.first;
    for (; at < field.end && (is_digit(*at) || (*at == '.' && !point)); at++) {
        if (*at == '.')
            point = at;
        else if (*at != '0')
            significant = (Field){significant.first ? significant.first : at, at + 1};
    }
    int64_t exponent;
    if (at - field.first == (point != NULL) ||
        !decimal_parse_exponent((Field){at, field.end}, &exponent))
        return at < field.end && *at == ','
                   ? "is not a number; write a decimal point, and no thousands separator"
                   : "is not a number";
    decimal->abridged = exponent > (point ? at - point - 1 : 0);
    if (!significant.first)
        return NULL;
    decimal->negative = negative;
    point = point ? point : at;
    return decimal_assemble(decimal, significant,
                            exponent + (point - significant.first) + (significant.first > point));
}

/* Adds integer * 10^exponent. */
static void exact_add_scaled(Exact *sum, uint64_t integer, int exponent) {
    for (int place = EXACT_POINT + exponent; integer; place++) {
        assert(place >= 0 && place < EXACT_DIGITS);
        const uint64_t digit = sum->digit[place] + integer % 10;
        sum->digit[place] = (uint8_t)(digit % 10);
        integer = integer / 10 + digit / 10;
    }
}

static void exact_add_decimal(Exact *sum, Decimal decimal) {
    exact_add_scaled(sum, decimal.digits, decimal.exponent);
    exact_add_scaled(sum, decimal.tail, decimal.exponent - WORD_DIGITS);
}

static void exact_add_multiple(Exact *sum, Decimal decimal, uint64_t times) {
    for (; times; times /= 10, decimal.exponent++)
        for (uint64_t i = times % 10; i > 0; i--)
            exact_add_decimal(sum, decimal);
}

static void exact_add(Exact *sum, const Exact *term) {
    for (int place = 0; place < EXACT_DIGITS; place++)
        exact_add_scaled(sum, term->digit[place], place - EXACT_POINT);
}

static int exact_compare(const Exact *a, const Exact *b) {
    int place = EXACT_DIGITS - 1;
    while (place > 0 && a->digit[place] == b->digit[place])
        place--;
    return a->digit[place] - b->digit[place];
}

/* The least m with exact < 10^m; for zero, -EXACT_POINT. */
static int exact_magnitude(const Exact *exact) {
    int places = EXACT_DIGITS;
    while (places > 0 && !exact->digit[places - 1])
        places--;
    return places - EXACT_POINT;
}

static ExactText exact_format(const Exact *exact) {
    int last = 0;
    while (last < EXACT_POINT && !exact->digit[last])
        last++;
    const int magnitude = exact_magnitude(exact);
    ExactText formatted = {{0}};
    char *at = formatted.text;
    for (int place = EXACT_POINT + MAX(magnitude, 1) - 1; place >= last; place--) {
        if (place == EXACT_POINT - 1)
            *at++ = '.';
        *at++ = (char)('0' + exact->digit[place]);
    }
    return formatted;
}

/* ================================================================================================
 * Tables
 *
 * Edge lists and weights files, as spreadsheets and scripts write them: cells parted by blanks,
 * commas or semicolons, perhaps quoted, under an optional heading. Only two columns matter.
 * ============================================================================================= */

typedef struct {
    Text *text;
    size_t fields; /* unless 0, every row after the first must have this many */
    bool past_heading;
    Field cell[2];  /* of the current row */
    char separator; /* between these: ',', ';', ' ', or '\n' if the row ends there */
} Table;

static inline bool is_separator(char c) {
    return c == ',' || c == ';';
}

/* Takes a cell and what follows it: a separator as in Table, or '"' after a stray quote. */
static Field table_cell(Text *text, char *separator) {
    const bool quoted = *text->at == '"';
    Field cell = {text->at + quoted, text->at + quoted};
    while (quoted ? *cell.end != '"' && *cell.end != '\n'
                  : !ends_field(*cell.end) && !is_separator(*cell.end))
        cell.end++;
    const char *after = cell.end + (quoted && *cell.end == '"');
    text->at = skip_blanks(after);
    *separator = *text->at;
    if (is_separator(*separator))
        text->at = skip_blanks(text->at + 1);
    else if (*separator != '\n')
        *separator = text->at > after ? ' ' : '"';
    return cell;
}

/* Refuses what looks like a comment but cannot be skipped without changing the graph. */
static void table_check_comment(Text *text) {
    static const char *const errors[] = {"#n/a",   "#ref!", "#value!", "#div/0!",
                                         "#name?", "#num!", "#null!"};
    for (size_t i = 0; i < LENGTH(errors); i++)
        if (text_starts_with(text, errors[i]))
            text_fail(text, "the row starts with a spreadsheet's error value; mend or remove it");
    if (text_keyword(text, "%") && text_keyword(text, "bip"))
        text_fail(text, "this KONECT graph is bipartite and numbers its two columns apart; "
                        "shift one past the other and remove this line");
}

/* Whether the current line holds a row, and is no comment, empty row or spreadsheet's hint. */
static bool table_at_row(const Table *table) {
    Text *text = table->text;
    if (*text->at == '%' || *text->at == '#' || text_line_ended(text)) {
        table_check_comment(text);
        return false;
    }
    if (table->fields && table->past_heading && text_count_fields(text) != table->fields)
        text_fail(text, "the file is damaged METIS or an edge list with rows of unequal length; "
                        "say which with --format metis or --format edges");
    const char *at = text->at;
    while (is_blank(*at) || is_separator(*at) || *at == '"')
        at++;
    return *at != '\n' && !text_starts_with(text, "sep=");
}

static bool table_is_heading(const Table *table) {
    for (size_t i = 0; i < LENGTH(table->cell); i++) {
        const char *first = table->cell[i].first;
        if (is_digit(*first) || *first == '+' || *first == '-' || *first == '.')
            return false;
    }
    char separator;
    const Field third = table_cell(table->text, &separator);
    if (!field_length(table->cell[0]) || field_is(third, "target") || field_is(third, "to"))
        text_fail(table->text, "the heading shows a first column of row numbers; remove it "
                               "(pandas: index=False, R: row.names=FALSE)");
    return true;
}

/* Takes two cells off the current line. False if it holds no data. */
static bool table_take_row(Table *table) {
    if (!table_at_row(table))
        return false;
    char next;
    table->cell[0] = table_cell(table->text, &table->separator);
    table->cell[1] = table_cell(table->text, &next);
    const bool first_row = !table->past_heading;
    table->past_heading = true;
    if (first_row && table_is_heading(table))
        return false;
    if (table->separator == '"' || next == '"')
        text_fail(table->text, "a closing quote must end its cell");
    if (next != '\n' && next != table->separator)
        text_fail(table->text, "the row mixes separators; write numbers with a decimal point and "
                               "no thousands separator");
    return true;
}

/* Takes a line of just two integers, as nearly all lines are, without cutting it into cells. */
static inline bool table_take_plain_pair(Table *table, uint64_t pair[2]) {
    const char *first = table->text->at;
    const char *gap = scan_digits(first, &pair[0]);
    if (gap == first || !(is_blank(*gap) || (is_separator(*gap) && !table->fields)))
        return false;
    const char *end = scan_digits(gap + 1, &pair[1]);
    if (end == gap + 1 || *end != '\n' || table->fields > 2)
        return false;
    table->text->at = end;
    table->past_heading = true;
    return true;
}

/* The vertex name in a cell. NumPy and pandas write these as floating-point numbers. */
static uint64_t table_name(const Table *table, Field cell) {
    uint64_t name;
    if (field_integer(cell, &name))
        return name;
    if (!field_length(cell))
        text_fail(table->text, "a vertex is missing: each row needs two columns");
    Decimal decimal;
    if (*cell.first == '+' || *cell.first == '-' || decimal_parse(cell, &decimal) || decimal.tail ||
        decimal.exponent < 0 || decimal_magnitude(decimal) > WORD_DIGITS)
        text_fail(table->text, "expected a vertex, a non-negative integer below 2^64, found '%s'",
                  field_quote(cell).text);
    if (decimal.abridged)
        text_fail(table->text, "vertex '%s' may have been rounded; write all its digits",
                  field_quote(cell).text);
    return decimal.digits * power_of_ten(decimal.exponent);
}

/* ================================================================================================
 * Weights
 *
 * The input's weights become the solver's integers in the first of three ways that fits.
 *
 * 1. All are counted in one unit that divides them.
 * 2. They fall into tiers, each with a unit that outweighs all lower tiers together. Sets then
 *    compare tier by tier from the top, and still do when the gaps between tiers are closed.
 * 3. They are rounded up, which keeps every bound true and every positive weight positive.
 * ============================================================================================= */

typedef struct {
    Decimal unit; /* in the input, worth `step` in the solver */
    Weight step;
    Weight units; /* in all of the tier's vertices */
} Tier;

typedef struct {
    Arena *arena;
    Vertex size;
    /* Per vertex, the weight itself if it is a modest integer and otherwise -1 - its index in
     * `decimals`. Zero means "not given" while reading, and "never chosen" afterwards. Once the
     * weights are scaled, both are kept only if they were rounded. */
    Weight *given;
    LIST(Decimal) decimals;
    LIST(Tier) tiers; /* the heaviest first */
    bool rounded;
    Exact total; /* of the weights that were rounded */
} Weights;

/* The positive weights of one magnitude. */
typedef struct {
    Decimal divisor;
    Exact sum; /* once the census is complete, of all lighter decades instead */
    size_t tier;
} Decade;

enum { DECADES = 2 * MAX_MAGNITUDE + 1 };

static inline bool weights_is_modest(uint64_t integer) {
    return integer > 0 && integer <= (uint64_t)MAX_TOTAL_WEIGHT;
}

static Decimal weights_decimal(const Weights *weights, Weight given) {
    return given < 0 ? weights->decimals.item[-1 - given] : decimal_of((uint64_t)given);
}

static inline void weights_store(Weights *weights, const Text *text, Vertex v, Weight given) {
    if (!weights->given)
        weights->given = ALLOCATE(weights->arena, Weight, weights->size);
    const Weight earlier = weights->given[v];
    if (earlier &&
        !decimal_equal(weights_decimal(weights, earlier), weights_decimal(weights, given)))
        text_fail(text, "this vertex already has a different weight; keep one of the two");
    weights->given[v] = given;
}

static void weights_parse(Weights *weights, const Text *text, Vertex v, Field field) {
    uint64_t integer;
    if (field_integer(field, &integer) && weights_is_modest(integer)) {
        weights_store(weights, text, v, (Weight)integer);
        return;
    }
    Decimal decimal;
    const char *fault = decimal_parse(field, &decimal);
    if (fault)
        text_fail(text, "weight '%s' %s", field_quote(field).text, fault);
    PUSH(weights->arena, weights->decimals, decimal);
    weights_store(weights, text, v, -(Weight)weights->decimals.count);
}

/* Takes the next field of the line as the weight of `v`. */
static inline void weights_read(Weights *weights, Text *text, Vertex v) {
    const char *before = text->at;
    uint64_t integer;
    if (text_try_integer(text, &integer) && weights_is_modest(integer)) {
        weights_store(weights, text, v, (Weight)integer);
        return;
    }
    text->at = before;
    if (text_line_ended(text))
        text_expected(text, "a weight");
    weights_parse(weights, text, v, text_field(text));
}

/* Gives 1 to vertices without a weight, and 0 to those that are barred or not positive. */
static void weights_complete(Weights *weights, const VertexList *barred) {
    if (!weights->given)
        weights->given = ALLOCATE(weights->arena, Weight, weights->size);
    for (Vertex v = 0; v < weights->size; v++) {
        if (weights->given[v] < 0) {
            const Decimal decimal = weights_decimal(weights, weights->given[v]);
            if (decimal.negative || !decimal.digits)
                weights->given[v] = 0;
        } else if (!weights->given[v]) {
            weights->given[v] = 1;
        }
    }
    for (size_t i = 0; i < barred->count; i++)
        weights->given[barred->item[i]] = 0;
}

/* The common case, in place: integers whose sum fits as it is. */
static bool weights_fit_integers(Weights *weights) {
    Weight *given = weights->given;
    Weight total = 0;
    uint64_t divisor = 0;
    for (Vertex v = 0; v < weights->size; v++) {
        if (given[v] < 0 || given[v] > MAX_TOTAL_WEIGHT - total)
            return false;
        total += given[v];
        divisor = greatest_common_divisor(divisor, (uint64_t)given[v]);
    }
    for (Vertex v = 0; divisor > 1 && v < weights->size; v++)
        given[v] /= (Weight)divisor;
    PUSH(weights->arena, weights->tiers, ((Tier){.unit = decimal_of(MAX(divisor, 1)), .step = 1}));
    return true;
}

static Decade *weights_decade(Decade *decades, Decimal weight) {
    return &decades[MAX_MAGNITUDE + decimal_magnitude(weight)];
}

/* Sorts the weights into decades and sets their total. */
static Decade *weights_census(Weights *weights) {
    Decade *decades = ALLOCATE(weights->arena, Decade, DECADES);
    for (Vertex v = 0; v < weights->size; v++) {
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        Decade *decade = weights_decade(decades, weight);
        decade->divisor = decimal_common_divisor(decade->divisor, weight);
        exact_add_decimal(&decade->sum, weight);
    }
    for (Decade *decade = decades; decade < decades + DECADES; decade++) {
        if (!decade->divisor.digits)
            continue;
        const Exact own = decade->sum;
        decade->sum = weights->total;
        exact_add(&weights->total, &own);
    }
    return decades;
}

/* Groups the decades into one tier or, with `split`, into as many as possible. */
static void weights_plan_tiers(Weights *weights, Decade *decades, bool split) {
    weights->tiers.count = 0;
    Decimal unit = {0};
    for (size_t i = DECADES; i-- > 0;) {
        Decade *decade = &decades[i];
        if (!decade->divisor.digits)
            continue;
        decade->tier = weights->tiers.count;
        unit = decimal_common_divisor(unit, decade->divisor);
        Exact worth = {{0}};
        exact_add_decimal(&worth, unit);
        const bool lightest = exact_magnitude(&decade->sum) == -EXACT_POINT;
        if (lightest || (split && exact_compare(&worth, &decade->sum) > 0)) {
            PUSH(weights->arena, weights->tiers, ((Tier){.unit = unit}));
            unit = (Decimal){0};
        }
    }
}

/* Counts each weight in the unit of its tier. False if that takes too many digits. */
static bool weights_count_units(Weights *weights, Decade *decades, Weight *scaled) {
    for (Vertex v = 0; v < weights->size; v++) {
        if (!weights->given[v])
            continue;
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        Tier *tier = &weights->tiers.item[weights_decade(decades, weight)->tier];
        const int shift = weight.exponent - tier->unit.exponent;
        const uint64_t units = weight.digits / tier->unit.digits;
        if (weight.tail || shift > WORD_DIGITS ||
            units > (uint64_t)(MAX_TOTAL_WEIGHT - tier->units) / power_of_ten(shift))
            return false;
        scaled[v] = (Weight)(units * power_of_ten(shift));
        tier->units += scaled[v];
    }
    return true;
}

static bool weights_fit_tiers(Weights *weights, Decade *decades, bool split, Weight *scaled) {
    weights_plan_tiers(weights, decades, split);
    if (!weights_count_units(weights, decades, scaled))
        return false;
    Weight below = 0;
    for (size_t i = weights->tiers.count; i-- > 0;) {
        Tier *tier = &weights->tiers.item[i];
        tier->step = below + 1;
        if (tier->units > (MAX_TOTAL_WEIGHT - below) / tier->step)
            return false;
        below += tier->units * tier->step;
    }
    for (Vertex v = 0; split && v < weights->size; v++) {
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        scaled[v] *= weights->tiers.item[weights_decade(decades, weight)->tier].step;
    }
    return true;
}

/* Keeps 18 digits of the total: 10^18 plus one unit per vertex is below MAX_TOTAL_WEIGHT. */
static void weights_round_up(Weights *weights, Weight *scaled) {
    const Decimal unit = {.digits = 1, .exponent = exact_magnitude(&weights->total) - 18};
    for (Vertex v = 0; v < weights->size; v++) {
        if (!weights->given[v])
            continue;
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        const int shift = weight.exponent - unit.exponent;
        scaled[v] =
            (Weight)(shift >= 0 ? weight.digits * power_of_ten(shift)
                                : weight.digits / power_of_ten(MIN(-shift, WORD_DIGITS)) + 1);
    }
    weights->tiers.count = 0;
    PUSH(weights->arena, weights->tiers, ((Tier){.unit = unit, .step = 1}));
    weights->rounded = true;
    print_message("warning: the weights need more than 60 bits and are rounded up to multiples of "
                  "1e%d; the printed weight is exact, and the bound allows for the rounding",
                  unit.exponent);
}

/* Returns the solver's weights. */
static Weight *weights_scale(Weights *weights, const VertexList *barred) {
    weights_complete(weights, barred);
    Weight *scaled = weights->given;
    if (!weights_fit_integers(weights)) {
        scaled = ALLOCATE(weights->arena, Weight, weights->size);
        Decade *decades = weights_census(weights);
        if (!weights_fit_tiers(weights, decades, false, scaled) &&
            !weights_fit_tiers(weights, decades, true, scaled))
            weights_round_up(weights, scaled);
        release(decades);
        if (weights->rounded)
            return scaled;
        release(weights->given);
    }
    release(weights->decimals.item);
    weights->given = NULL;
    weights->decimals.item = NULL;
    return scaled;
}

/* A solver's weight in the input's units. No set of at most that weight is worth more. */
static Exact weights_unscale(const Weights *weights, Weight weight) {
    assert(weight >= 0);
    Exact value = {{0}};
    for (size_t i = 0; i < weights->tiers.count; i++) {
        const Tier *tier = &weights->tiers.item[i];
        exact_add_multiple(&value, tier->unit, (uint64_t)(weight / tier->step));
        weight %= tier->step;
    }
    return value;
}

static Exact weights_bound(const Weights *weights, Weight bound) {
    const Exact value = weights_unscale(weights, bound);
    return weights->rounded && exact_compare(&value, &weights->total) > 0 ? weights->total : value;
}

static Exact weights_of_set(const Weights *weights, const Graph *graph, const bool *set) {
    if (!weights->rounded)
        return weights_unscale(weights, graph_weigh(graph, set));
    Exact sum = {{0}};
    for (Vertex v = 0; v < graph->size; v++)
        if (set[v])
            exact_add_decimal(&sum, weights_decimal(weights, weights->given[v]));
    return sum;
}

/* Whether sums and differences of the solver's weights keep their meaning in the input's units. */
static bool weights_proportional(const Weights *weights) {
    return weights->tiers.count == 1 && !weights->rounded;
}

/* ================================================================================================
 * Names
 *
 * What the input calls each vertex; vertices ascend with their names. While an edge list is read
 * a name is held as a 32-bit code: a small name is its own, and a large one is given the next free.
 * ============================================================================================= */

enum {
    MAX_VERTICES = 1000000000,
    MAX_EDGES = 2000000000, /* twice this many arcs still fit an Arc */
    SMALL_NAMES = 1 << 28   /* a bit for each of these takes 32 MiB */
};

typedef struct {
    Vertex size;
    uint64_t first;
    uint64_t *name; /* NULL if the names just count up from `first` */
} Names;

typedef struct {
    Vertex end[2];
} Edge;

typedef LIST(Edge) EdgeList;

/* Which of 32 consecutive small names occur, and how many lower ones do. */
typedef struct {
    uint32_t present;
    Vertex before;
} NameGroup;

typedef struct {
    uint64_t name; /* 0 in a free slot */
    uint32_t code;
} NameSlot;

typedef struct {
    Arena *arena;
    uint32_t small_limit; /* above every small name seen */
    uint32_t large;       /* how many large names were seen */
    NameSlot *slot;       /* a hash table of those */
    size_t slots;
} NameCodes;

static inline uint64_t names_at(const Names *names, Vertex v) {
    return names->name ? names->name[v] : names->first + v;
}

static int names_compare(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a;
    const uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static Vertex names_find(const Names *names, uint64_t name) {
    if (!names->name)
        return name - names->first < names->size ? (Vertex)(name - names->first) : NO_VERTEX;
    const uint64_t *found = bsearch(&name, names->name, names->size, sizeof name, names_compare);
    return found ? (Vertex)(found - names->name) : NO_VERTEX;
}

static NameSlot *names_slot(const NameCodes *codes, uint64_t name) {
    size_t i = (size_t)(scramble(name) & (codes->slots - 1));
    while (codes->slot[i].name && codes->slot[i].name != name)
        i = (i + 1) & (codes->slots - 1);
    return &codes->slot[i];
}

static uint32_t names_encode_large(NameCodes *codes, uint64_t name) {
    if (codes->large >= codes->slots / 2) {
        const NameCodes old = *codes;
        codes->slots = MAX(2 * old.slots, 64);
        codes->slot = ALLOCATE(codes->arena, NameSlot, codes->slots);
        for (size_t i = 0; i < old.slots; i++)
            if (old.slot[i].name)
                *names_slot(codes, old.slot[i].name) = old.slot[i];
        release(old.slot);
    }
    NameSlot *slot = names_slot(codes, name);
    if (!slot->name)
        *slot = (NameSlot){name, SMALL_NAMES + codes->large++};
    return slot->code;
}

static inline uint32_t names_encode(NameCodes *codes, uint64_t name) {
    if (name >= SMALL_NAMES)
        return names_encode_large(codes, name);
    codes->small_limit = MAX(codes->small_limit, (uint32_t)name + 1);
    return (uint32_t)name;
}

static inline Vertex names_count_bits(uint32_t bits) {
    bits -= bits >> 1 & 0x55555555U;
    bits = (bits & 0x33333333U) + (bits >> 2 & 0x33333333U);
    return ((bits + (bits >> 4)) & 0x0f0f0f0fU) * 0x01010101U >> 24;
}

/* Lists the names that occur in `edges`, and fills in `groups`. */
static Names names_collect(Arena *arena, const NameCodes *codes, const EdgeList *edges,
                           NameGroup *groups) {
    for (const Edge *edge = edges->item; edge < edges->item + edges->count; edge++)
        for (int i = 0; i < 2; i++)
            if (edge->end[i] < SMALL_NAMES)
                groups[edge->end[i] / 32].present |= 1U << edge->end[i] % 32;
    Vertex small = 0;
    for (uint32_t i = 0; i <= codes->small_limit / 32; i++) {
        groups[i].before = small;
        small += names_count_bits(groups[i].present);
    }
    Names names = {.name = ALLOCATE(arena, uint64_t, small + codes->large)};
    for (uint32_t i = 0; i <= codes->small_limit / 32; i++)
        for (uint32_t rest = groups[i].present, name = 32 * i; rest; rest >>= 1, name++)
            if (rest & 1)
                names.name[names.size++] = name;
    for (size_t i = 0; i < codes->slots; i++)
        if (codes->slot[i].name)
            names.name[names.size++] = codes->slot[i].name;
    qsort(names.name + small, codes->large, sizeof *names.name, names_compare);
    return names;
}

/* Replaces the codes in `edges`, of which there is at least one, by vertices. */
static Names names_decode(Arena *arena, const NameCodes *codes, EdgeList *edges) {
    NameGroup *groups = ALLOCATE(codes->arena, NameGroup, codes->small_limit / 32 + 1);
    Names names = names_collect(arena, codes, edges, groups);
    Vertex *large = ALLOCATE(codes->arena, Vertex, codes->large);
    for (Vertex v = names.size - codes->large; v < names.size; v++)
        large[names_slot(codes, names.name[v])->code - SMALL_NAMES] = v;
    for (Edge *edge = edges->item; edge < edges->item + edges->count; edge++) {
        for (int i = 0; i < 2; i++) {
            const uint32_t code = edge->end[i];
            const uint32_t lower = (1U << code % 32) - 1;
            edge->end[i] =
                code < SMALL_NAMES
                    ? groups[code / 32].before + names_count_bits(groups[code / 32].present & lower)
                    : large[code - SMALL_NAMES];
        }
    }
    names.first = names.name[0];
    if (names.name[names.size - 1] - names.first == names.size - 1) {
        release(names.name);
        names.name = NULL;
    }
    return names;
}

/* ================================================================================================
 * Builder
 *
 * From edges or rows in any order, with loops and repeats, to the sorted rows of a Graph.
 * ============================================================================================= */

enum { BUILDER_BATCH = 512 };

typedef struct {
    Arena *arena;
    Graph graph;
    EdgeList edges;
    Arc *next;                 /* per vertex, where its next neighbour goes */
    Edge batch[BUILDER_BATCH]; /* the first `pending` are still to be appended */
    size_t pending;
    VertexList loops; /* once the graph is built, sorted and without repeats */
} Builder;

static int builder_compare(const void *a, const void *b) {
    const Vertex first = *(const Vertex *)a;
    const Vertex second = *(const Vertex *)b;
    return (first > second) - (first < second);
}

/* Sorts vertices and drops repeats. Returns how many are left. */
static size_t builder_tidy(Vertex *row, size_t count) {
    enum { SHORT_ROW = 48 }; /* up to here insertion beats qsort */
    size_t sorted = 1;
    while (sorted < count && row[sorted - 1] < row[sorted])
        sorted++;
    if (sorted >= count)
        return count;
    if (count > SHORT_ROW)
        qsort(row, count, sizeof *row, builder_compare);
    for (; sorted < count; sorted++) {
        const Vertex v = row[sorted];
        size_t i = sorted;
        for (; i > 0 && row[i - 1] > v; i--)
            row[i] = row[i - 1];
        row[i] = v;
    }
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (row[i] != row[kept - 1])
            row[kept++] = row[i];
    return kept;
}

/* Closes up sorted rows over their repeats. */
static void builder_drop_repeats(Builder *builder) {
    Graph *graph = &builder->graph;
    Arc kept = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        const Span row = graph_neighbours(graph, v);
        Vertex previous = NO_VERTEX;
        graph->start[v] = kept;
        FOR_EACH(u, row) {
            graph->adjacent[kept] = u;
            kept += u != previous;
            previous = u;
        }
    }
    graph->start[graph->size] = kept;
    graph->adjacent = arena_resize(builder->arena, graph->adjacent, kept, sizeof(Vertex));
}

/* Finding all the places before writing to any lets the cache misses overlap. */
static void builder_flush(Builder *builder) {
    Arc place[BUILDER_BATCH];
    const size_t count = builder->pending;
    for (size_t i = 0; i < count; i++)
        place[i] = builder->next[builder->batch[i].end[0]]++;
    for (size_t i = 0; i < count; i++)
        builder->graph.adjacent[place[i]] = builder->batch[i].end[1];
    builder->pending = 0;
}

/* Appends `neighbour` to the row of `v`, by the next flush at the latest. */
static inline void builder_append(Builder *builder, Vertex v, Vertex neighbour) {
    builder->batch[builder->pending++] = (Edge){{v, neighbour}};
    if (builder->pending == BUILDER_BATCH)
        builder_flush(builder);
}

/* Sizes the rows, writes each edge into the row of its higher end, and frees the edges. */
static void builder_place_edges(Builder *builder) {
    Graph *graph = &builder->graph;
    const Edge *edges = builder->edges.item;
    const size_t count = builder->edges.count;
    Arc *next = builder->next = ALLOCATE(builder->arena, Arc, graph->size);
    for (size_t i = 0; i < count; i++) {
        if (edges[i].end[0] == edges[i].end[1]) {
            PUSH(builder->arena, builder->loops, edges[i].end[0]);
        } else {
            next[edges[i].end[0]]++;
            next[edges[i].end[1]]++;
        }
    }
    graph->start = ALLOCATE(builder->arena, Arc, graph->size + 1);
    for (Vertex v = 0; v < graph->size; v++) {
        graph->start[v + 1] = graph->start[v] + next[v];
        next[v] = graph->start[v];
    }
    graph->adjacent = ALLOCATE(builder->arena, Vertex, graph->start[graph->size]);
    for (size_t i = 0; i < count; i++) {
        const Vertex low = MIN(edges[i].end[0], edges[i].end[1]);
        const Vertex high = MAX(edges[i].end[0], edges[i].end[1]);
        if (low != high)
            builder_append(builder, high, low);
    }
    builder_flush(builder);
    release(builder->edges.item);
    builder->edges.item = NULL;
}

/* Mirroring the lower neighbours of each vertex in turn writes the higher ones in order, and
 * mirroring those back sorts the lower ones: linear time, whatever the degrees. */
static void builder_join_edges(Builder *builder) {
    const Graph *graph = &builder->graph;
    builder_place_edges(builder);
    bool tidy = true;
    for (Vertex v = 0; v < graph->size; v++) {
        const Span lower = {graph->adjacent + graph->start[v], graph->adjacent + builder->next[v]};
        Vertex least = 0;
        FOR_EACH(u, lower) {
            builder_append(builder, u, v);
            tidy &= u >= least;
            least = u + 1;
        }
    }
    builder_flush(builder);
    if (!tidy) {
        memcpy(builder->next, graph->start, graph->size * sizeof(Arc));
        for (Vertex v = 0; v < graph->size; v++) {
            FOR_EACH(u, graph_neighbours(graph, v)) {
                if (u > v)
                    builder_append(builder, u, v);
            }
        }
        builder_flush(builder);
        builder_drop_repeats(builder);
    }
    release(builder->next);
    builder->loops.count = builder_tidy(builder->loops.item, builder->loops.count);
}

/* Whether sorted rows are symmetric. If not, the first end of `odd` lists the second in vain. */
static bool builder_is_symmetric(const Builder *builder, Edge *odd) {
    const Graph *graph = &builder->graph;
    Arc *unmatched = ALLOCATE(builder->arena, Arc, graph->size);
    memcpy(unmatched, graph->start, graph->size * sizeof *unmatched);
    for (Vertex v = 0; v < graph->size; v++) {
        for (Arc arc = unmatched[v], end = graph->start[v + 1]; arc < end; arc++) {
            const Vertex u = graph->adjacent[arc];
            const Arc back = unmatched[u]++;
            const Vertex listed = back < graph->start[u + 1] ? graph->adjacent[back] : NO_VERTEX;
            if (listed != v) {
                *odd = listed < v ? (Edge){{u, listed}} : (Edge){{v, u}};
                return false;
            }
        }
    }
    release(unmatched);
    return true;
}

static void builder_complement(Builder *builder) {
    Graph *graph = &builder->graph;
    const size_t arcs = (size_t)graph->size * (graph->size - 1) - graph->start[graph->size];
    Vertex *adjacent = ALLOCATE(builder->arena, Vertex, arcs);
    Arc count = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        Span row = graph_neighbours(graph, v);
        graph->start[v] = count;
        for (Vertex u = 0; u < graph->size; u++) {
            if (row.first < row.end && *row.first == u)
                row.first++;
            else if (u != v)
                adjacent[count++] = u;
        }
    }
    graph->start[graph->size] = count;
    release(graph->adjacent);
    graph->adjacent = adjacent;
}

/* ================================================================================================
 * Graph formats
 *
 * One reader per format, and the choice among them; checker/README.md has the rules. Each checks
 * the counts that its format offers, so that a damaged file is refused and not solved.
 * ============================================================================================= */

typedef enum { FORMAT_AUTO, FORMAT_PACE, FORMAT_METIS, FORMAT_MTX, FORMAT_EDGES } Format;

enum {
    MAX_COMPLEMENT_EDGES = 250000000, /* 2 GB of rows from what may be one line of input */
    MAX_METIS_WEIGHTS = 1000
};

typedef struct {
    const char *graph_path, *weights_path;
    Format format;
    bool complement, ignore_loops;
} InputOptions;

/* All that outlives reading. */
typedef struct {
    Graph graph;
    Names names;
    Weights weights;
    VertexList barred;
} Instance;

/* What a METIS header `N M [fmt [ncon]]` announces. */
typedef struct {
    uint64_t vertices, edges;
    bool sizes, edge_weights;
    uint64_t weights; /* per vertex */
} MetisHeader;

typedef struct {
    const InputOptions *options;
    Text *text;
    Instance *instance;
    Builder builder;
    size_t table_fields; /* in each row of an edge list that starts like METIS; otherwise 0 */
} Reader;

static void reader_check_limits(const Reader *reader, uint64_t vertices, uint64_t edges) {
    if (vertices > MAX_VERTICES)
        text_fail(reader->text, "%" PRIu64 " vertices are more than the limit of %d", vertices,
                  MAX_VERTICES);
    if (edges > MAX_EDGES)
        text_fail(reader->text, "%" PRIu64 " edges are more than the limit of %d", edges,
                  MAX_EDGES);
    if (reader->options->complement && vertices * (vertices - 1) / 2 > edges + MAX_COMPLEMENT_EDGES)
        text_fail(reader->text,
                  "the complement of %" PRIu64 " vertices has more than the limit of %d edges",
                  vertices, MAX_COMPLEMENT_EDGES);
}

static Vertex reader_set_size(Reader *reader, uint64_t vertices, uint64_t edges) {
    reader_check_limits(reader, vertices, edges);
    const Vertex size = (Vertex)vertices;
    reader->builder.graph.size = reader->instance->names.size = size;
    reader->instance->weights.size = size;
    return size;
}

static inline void reader_add_edge(Reader *reader, Vertex u, Vertex v) {
    Builder *builder = &reader->builder;
    if (builder->edges.count == MAX_EDGES)
        reader_check_limits(reader, 0, builder->edges.count + 1);
    PUSH(builder->arena, builder->edges, ((Edge){{u, v}}));
}

_Noreturn static void reader_miscounted(const Reader *reader, const char *things, uint64_t promised,
                                        uint64_t found) {
    text_fail(reader->text, "the header promises %" PRIu64 " %s but the file has %" PRIu64 "; %s",
              promised, things, found,
              found < promised ? "it is cut off, or its header is wrong" : "correct the header");
}

static void reader_first_data(const Reader *reader) {
    if (!text_next_data(reader->text))
        text_fail(reader->text, "there is no graph: the input is empty, or all comments");
}

static void reader_pace(Reader *reader) {
    Text *text = reader->text;
    reader_first_data(reader);
    if (!text_keyword(text, "p"))
        text_expected(text, "the header 'p WORD N M'");
    text_skip_field(text, "WORD in 'p WORD N M'");
    const uint64_t vertices = text_integer(text, "N in 'p WORD N M', within the vertex limit");
    const uint64_t edges = text_integer(text, "M in 'p WORD N M', within the edge limit");
    text_end_line(text);
    const Vertex size = reader_set_size(reader, vertices, edges);
    while (text_next_data(text)) {
        const Field kind = is_digit(*text->at) ? field_of("e") : text_field(text);
        const int letter = field_length(kind) == 1 ? *kind.first : 0;
        if (letter == 'e' || letter == 'E') {
            const Vertex u = text_vertex(text, size);
            reader_add_edge(reader, u, text_vertex(text, size));
        } else if (letter == 'n' || letter == 'v' || letter == 'N' || letter == 'V') {
            weights_read(&reader->instance->weights, text, text_vertex(text, size));
        } else {
            text->at = kind.first;
            text_expected(text, "an edge 'u v' or a weight 'n v w'");
        }
        text_end_line(text);
    }
    const size_t lines = reader->builder.edges.count;
    if (lines < edges)
        reader_miscounted(reader, "edges", edges, lines);
    builder_join_edges(&reader->builder);
    const size_t distinct = graph_edges(&reader->builder.graph) + reader->builder.loops.count;
    if (lines != edges && distinct != edges)
        reader_miscounted(reader, "edges", edges, distinct);
}

/* Takes the line as a METIS header. Returns how many integers it holds: 0 if it holds anything
 * else or more than four. Sets `valid` to whether it is a header indeed. */
static size_t reader_metis_header(Text *text, MetisHeader *header, bool *valid) {
    uint64_t number[4] = {0};
    size_t count = 0;
    for (uint64_t value; count < LENGTH(number) && text_try_integer(text, &value);)
        number[count++] = value;
    count = text_line_ended(text) ? count : 0;
    const uint64_t fmt = number[2];
    const uint64_t ncon = MAX(number[3], 1);
    const bool weighted = fmt / 10 % 10 == 1;
    *header = (MetisHeader){number[0], number[1], fmt >= 100, fmt % 10 == 1, weighted ? ncon : 0};
    *valid = count >= 2 && fmt % 10 <= 1 && fmt / 10 % 10 <= 1 && fmt / 100 <= 1 &&
             ncon <= (weighted ? MAX_METIS_WEIGHTS : 1);
    return count;
}

/* Appends the neighbours on the line of `v` to `rows`. Returns how many are listed. */
static size_t reader_metis_row(Reader *reader, const MetisHeader *header, Vertex v,
                               VertexList *rows) {
    Text *text = reader->text;
    Builder *builder = &reader->builder;
    if (header->sizes)
        text_skip_field(text, "a vertex size");
    if (header->weights)
        weights_read(&reader->instance->weights, text, v);
    for (uint64_t i = 1; i < header->weights; i++)
        text_skip_field(text, "a further weight");
    const size_t first = rows->count;
    size_t listed = 0;
    for (; !text_line_ended(text); listed++) {
        const Vertex u = text_vertex(text, builder->graph.size);
        VertexList *list = u == v ? &builder->loops : rows;
        PUSH(builder->arena, *list, u);
        if (header->edge_weights)
            text_skip_field(text, "an edge weight");
    }
    rows->count = first + builder_tidy(rows->item + first, rows->count - first);
    return listed;
}

static void reader_metis_body(Reader *reader, const MetisHeader *header) {
    Text *text = reader->text;
    Builder *builder = &reader->builder;
    Graph *graph = &builder->graph;
    const bool blank_is_vertex = !header->sizes && !header->weights;
    VertexList rows = {.item = ALLOCATE(builder->arena, Vertex, 0)};
    graph->start = ALLOCATE(builder->arena, Arc, graph->size + 1);
    uint64_t listed = 0;
    Vertex v = 0;
    while (v < graph->size && text_next_line(text)) {
        if (text_at_comment(text) || (text_line_ended(text) && !blank_is_vertex))
            continue;
        listed += reader_metis_row(reader, header, v, &rows);
        if (listed > 2 * header->edges)
            text_fail(text, "the lists hold more than the header's %" PRIu64 " edges",
                      header->edges);
        graph->start[++v] = narrow(rows.count);
    }
    if (text_next_data(text))
        text_fail(text, "there are more lines than the header's %" PRIu32 " vertices", v);
    if (v < graph->size && !blank_is_vertex)
        reader_miscounted(reader, "vertices", graph->size, v);
    if (listed + builder->loops.count < 2 * header->edges)
        reader_miscounted(reader, "edges", header->edges, (listed + builder->loops.count) / 2);
    while (v < graph->size)
        graph->start[++v] = narrow(rows.count);
    graph->adjacent = arena_resize(builder->arena, rows.item, rows.count, sizeof(Vertex));
    builder->loops.count = builder_tidy(builder->loops.item, builder->loops.count);
}

static void reader_metis(Reader *reader) {
    Text *text = reader->text;
    reader_first_data(reader);
    MetisHeader header;
    bool valid;
    (void)reader_metis_header(text, &header, &valid);
    if (!valid)
        text_fail(text, "expected the METIS header 'N M [fmt [ncon]]', with fmt such as 0 or 10");
    (void)reader_set_size(reader, header.vertices, header.edges);
    reader_metis_body(reader, &header);
    Edge odd;
    text->line = 0;
    if (!builder_is_symmetric(&reader->builder, &odd))
        text_fail(text, "vertex %" PRIu32 " lists %" PRIu32 ", which does not list it back",
                  odd.end[0] + 1, odd.end[1] + 1);
}

/* Whether one of the leading comments is the Matrix Market banner, which is then the line. */
static bool reader_find_banner(Text *text) {
    while (text_next_line(text) && (text_line_ended(text) || text_at_comment(text)))
        if (text_starts_with(text, "%%matrixmarket") || text_starts_with(text, "%matrixmarket"))
            return true;
    return false;
}

static void reader_mtx(Reader *reader) {
    Text *text = reader->text;
    text->held = true;
    if (reader_find_banner(text)) {
        (void)text_field(text);
        (void)text_field(text);
        if (!text_keyword(text, "coordinate"))
            text_expected(text, "a sparse matrix: 'coordinate' as the banner's third field");
    }
    text_rewind(text);
    text->held = false;
    reader_first_data(reader);
    const uint64_t rows = text_integer(text, "the number of rows");
    const uint64_t columns = text_integer(text, "the number of columns");
    const uint64_t entries = text_integer(text, "the number of entries");
    text_end_line(text);
    if (rows != columns)
        text_fail(text, "a matrix of %" PRIu64 " by %" PRIu64 " is not square, so not a graph",
                  rows, columns);
    const Vertex size = reader_set_size(reader, rows, entries);
    uint64_t found = 0;
    for (; text_next_data(text); found++) {
        const Vertex u = text_vertex(text, size);
        const Vertex v = text_vertex(text, size);
        if (u != v)
            reader_add_edge(reader, u, v);
    }
    if (found != entries)
        reader_miscounted(reader, "entries", entries, found);
    builder_join_edges(&reader->builder);
}

static void reader_edges(Reader *reader) {
    Builder *builder = &reader->builder;
    Table table = {.text = reader->text, .fields = reader->table_fields};
    NameCodes codes = {.arena = arena_new(builder->arena)};
    while (text_next_line(table.text)) {
        uint64_t pair[2];
        if (!table_take_plain_pair(&table, pair)) {
            if (!table_take_row(&table))
                continue;
            pair[0] = table_name(&table, table.cell[0]);
            pair[1] = table_name(&table, table.cell[1]);
        }
        const uint32_t code = names_encode(&codes, pair[0]);
        reader_add_edge(reader, code, names_encode(&codes, pair[1]));
        if (codes.large > MAX_VERTICES)
            reader_check_limits(reader, codes.large, 0);
    }
    if (!builder->edges.count)
        text_fail(table.text, "there is no graph: no line is a header or an edge");
    reader->instance->names = names_decode(builder->arena, &codes, &builder->edges);
    release(codes.arena);
    (void)reader_set_size(reader, reader->instance->names.size, builder->edges.count);
    builder_join_edges(builder);
}

/* Counts the fields of the line that METIS would take for neighbours, and clears `plausible` if
 * one cannot be. Zero can: METIS numbered from 0 is damaged METIS. */
static uint64_t reader_count_neighbours(Text *text, const MetisHeader *header, bool *plausible) {
    for (uint64_t i = 0; i < header->sizes + header->weights; i++)
        (void)text_field(text);
    uint64_t count = 0;
    for (; !text_line_ended(text); count++) {
        uint64_t number;
        if (!field_integer(text_field(text), &number) || number > header->vertices)
            *plausible = false;
        if (header->edge_weights)
            (void)text_field(text);
    }
    return count;
}

/* Tells METIS from an edge list, from the line that could be the header. Reads on only until a
 * row of another length shows METIS, or one that METIS cannot have shows an edge list. */
static Format reader_detect_metis(Reader *reader) {
    Text *text = reader->text;
    MetisHeader header;
    bool valid;
    const size_t fields = reader_metis_header(text, &header, &valid);
    if (fields < 2 ||
        (header.vertices <= UINT32_MAX && header.edges > header.vertices * header.vertices))
        return FORMAT_EDGES;
    reader->table_fields = fields;
    if (!valid || header.vertices > MAX_VERTICES || header.edges > MAX_EDGES)
        return text_next_data(text) && text_count_fields(text) != fields ? FORMAT_METIS
                                                                         : FORMAT_EDGES;
    bool plausible = true;
    uint64_t rows = 0;
    while (text_next_data(text)) {
        if (text_count_fields(text) != fields)
            return FORMAT_METIS;
        const uint64_t degree = reader_count_neighbours(text, &header, &plausible);
        const bool counts_agree = degree * header.vertices == 2 * header.edges;
        plausible &= ++rows * degree <= 2 * header.edges;
        if (rows > header.vertices || (!plausible && !counts_agree))
            return FORMAT_EDGES;
    }
    if (!plausible && rows < header.vertices)
        return FORMAT_EDGES;
    text->line = 0;
    if (fields == 2)
        text_fail(text, "the file could be METIS or an edge list; say which with "
                        "--format metis or --format edges");
    return FORMAT_METIS;
}

static Format reader_detect(Reader *reader) {
    Text *text = reader->text;
    if (reader_find_banner(text))
        return FORMAT_MTX;
    text_rewind(text);
    reader_first_data(reader);
    if (text_keyword(text, "p"))
        return FORMAT_PACE;
    if (!is_digit(*text->at) && !text_next_data(text))
        return FORMAT_EDGES;
    return reader_detect_metis(reader);
}

static void reader_graph(Reader *reader) {
    static void (*const read[])(Reader *) = {[FORMAT_PACE] = reader_pace,
                                             [FORMAT_METIS] = reader_metis,
                                             [FORMAT_MTX] = reader_mtx,
                                             [FORMAT_EDGES] = reader_edges};
    Text *text = reader->text;
    Format format = reader->options->format;
    if (format == FORMAT_AUTO) {
        text->held = true;
        format = reader_detect(reader);
        text_rewind(text);
        text->held = false;
        if (format == FORMAT_METIS)
            text->advice = " (read as METIS; for an edge list pass --format edges)";
    }
    read[format](reader);
    text->advice = NULL;
    if (reader->options->complement) {
        Builder *builder = &reader->builder;
        reader_check_limits(reader, builder->graph.size, graph_edges(&builder->graph));
        builder_complement(builder);
    }
}

/* Stores the weight in the current row of a weights file, its `row`th, counting from 0. */
static void reader_weight_row(const Reader *reader, const Table *table, bool named, uint64_t row) {
    Text *text = reader->text;
    Weights *weights = &reader->instance->weights;
    bool surplus = (field_length(table->cell[1]) > 0) != named;
    for (char separator; !surplus && !text_line_ended(text);)
        surplus = field_length(table_cell(text, &separator)) > 0 || separator == '"';
    if (surplus)
        text_fail(text, "every row must hold one weight, or every row a vertex and its weight; "
                        "write numbers with a decimal point");
    if (!named && row >= weights->size)
        text_fail(text, "there are more weights than the graph's %" PRIu32 " vertices",
                  weights->size);
    const Vertex v = named ? names_find(&reader->instance->names, table_name(table, table->cell[0]))
                           : (Vertex)row;
    if (v == NO_VERTEX)
        text_fail(text, "vertex %s is not in the graph", field_quote(table->cell[0]).text);
    weights_parse(weights, text, v, table->cell[named]);
}

static void reader_weights(const Reader *reader) {
    Text *text = reader->text;
    const Weights *weights = &reader->instance->weights;
    if (weights->given)
        text_fail(text, "the graph has weights of its own; drop --weights");
    Table table = {.text = text};
    bool named = false;
    bool commas = false;
    for (uint64_t row = 0; text_next_line(text);) {
        if (!table_take_row(&table))
            continue;
        named = row ? named : field_length(table.cell[1]) > 0;
        commas |= table.separator == ',';
        reader_weight_row(reader, &table, named, row++);
    }
    Vertex missing = weights->size;
    for (Vertex v = 0; weights->given && v < weights->size; v++)
        missing -= weights->given[v] != 0;
    if (missing && (!named || commas))
        text_fail(text, "%" PRIu32 " of the %" PRIu32 " vertices have no weight%s", missing,
                  weights->size, named ? "; is the comma meant as a decimal point?" : "");
    if (missing)
        print_message("warning: %" PRIu32 " of the %" PRIu32
                      " vertices are not in the weights file, and weigh 1",
                      missing, weights->size);
}

/* Reads the graph and its weights. The caller owns `text`, to close it after a jump. */
static void instance_read(Instance *instance, Arena *arena, Text *text,
                          const InputOptions *options) {
    *instance = (Instance){.names.first = 1, .weights.arena = arena};
    Reader reader = {.options = options, .text = text, .instance = instance};
    reader.builder.arena = arena;
    text_open(text, arena, options->graph_path);
    reader_graph(&reader);
    text_close(text);
    if (options->weights_path) {
        text_open(text, arena, options->weights_path);
        reader_weights(&reader);
        text_close(text);
    }
    if (reader.builder.loops.count && !options->ignore_loops) {
        instance->barred = reader.builder.loops;
        print_message("warning: a loop bars vertex %" PRIu64 " from the set (%zu barred in all); "
                      "--ignore-loops drops loops instead",
                      names_at(&instance->names, instance->barred.item[0]), instance->barred.count);
    }
    instance->graph = reader.builder.graph;
    instance->graph.weight = weights_scale(&instance->weights, &instance->barred);
}

/* ================================================================================================
 * Solution files
 *
 * Sets in any of the four printed forms, and the record by which a kernel is recognised again.
 * ============================================================================================= */

enum { KERNEL_FORMAT = 1 };

typedef struct {
    Text *text;
    const Instance *instance; /* whose solution it is */
    const char *owner;        /* what messages call that */
    bool *set;
    bool sized; /* the file's form confirms the number of vertices */
} Solution;

typedef struct {
    uint64_t fingerprint;
    Work work_limit; /* where reduction was cut short, or UNLIMITED_WORK */
} KernelRecord;

/* Takes the rest of the line `s is N K` or `s vc N K`, and returns K. */
static uint64_t solution_header(const Solution *solution, bool *cover) {
    Text *text = solution->text;
    *cover = text_keyword(text, "vc");
    if (!*cover && !text_keyword(text, "is"))
        text_expected(text, "'is' or 'vc'");
    const uint64_t size = text_integer(text, "N in 's is N K'");
    const uint64_t count = text_integer(text, "K in 's is N K'");
    text_end_line(text);
    if (size != solution->instance->graph.size)
        text_fail(text, "this solution is for %" PRIu64 " vertices, but the %s has %" PRIu32, size,
                  solution->owner, solution->instance->graph.size);
    return count;
}

static void solution_mark(const Solution *solution, uint64_t name) {
    const Vertex v = names_find(&solution->instance->names, name);
    if (v == NO_VERTEX)
        text_fail(solution->text, "vertex %" PRIu64 " is not in the %s", name, solution->owner);
    if (solution->set[v])
        text_fail(solution->text, "vertex %" PRIu64 " is listed twice%s", name,
                  name <= 1 ? ", or these are bits, but not one for each vertex" : "");
    solution->set[v] = true;
}

static void solution_parse(Solution *solution) {
    Text *text = solution->text;
    const Vertex size = solution->instance->graph.size;
    bool more = text_next_data(text);
    const bool headed = more && text_keyword(text, "s");
    bool cover = false;
    const uint64_t promised = headed ? solution_header(solution, &cover) : 0;
    bool bits = !headed;
    LIST(uint64_t) values = {0};
    for (more = headed ? text_next_data(text) : more; more; more = text_next_data(text)) {
        const uint64_t value = text_integer(text, "a vertex");
        text_end_line(text);
        if (values.count == size)
            text_fail(text, "there are more lines than the %s's %" PRIu32 " vertices",
                      solution->owner, size);
        PUSH(text->arena, values, value);
        bits &= value <= 1;
    }
    if (headed && values.count != promised)
        text_fail(text, "the 's' line promises %" PRIu64 " vertices but %zu follow", promised,
                  values.count);
    text->line = 0;
    bits &= values.count == size;
    for (size_t i = 0; i < values.count; i++) {
        if (bits)
            solution->set[i] = values.item[i];
        else
            solution_mark(solution, values.item[i]);
    }
    for (Vertex v = 0; cover && v < size; v++)
        solution->set[v] = !solution->set[v];
    solution->sized = headed || bits;
    release(values.item);
}

/* Reads an independent set of the instance, and leaves out its vertices of weight zero. */
static Solution solution_read(Text *text, const Instance *instance, const char *owner) {
    const Graph *graph = &instance->graph;
    const Names *names = &instance->names;
    Solution solution = {text, instance, owner, ALLOCATE(text->arena, bool, graph->size), false};
    solution_parse(&solution);
    for (size_t i = 0; i < instance->barred.count; i++)
        if (solution.set[instance->barred.item[i]])
            text_fail(text, "vertex %" PRIu64 " is in the set, but has a loop",
                      names_at(names, instance->barred.item[i]));
    for (Vertex v = 0; v < graph->size; v++) {
        if (!solution.set[v])
            continue;
        FOR_EACH(u, graph_neighbours(graph, v)) {
            if (solution.set[u])
                text_fail(text,
                          "%" PRIu64 " and %" PRIu64 " are in the set, but adjacent in the %s",
                          names_at(names, v), names_at(names, u), owner);
        }
        solution.set[v] = graph->weight[v] > 0;
    }
    return solution;
}

/* Makes the set maximal among vertices of positive weight. Returns whether it grew. */
static bool solution_extend(const Graph *graph, bool *set) {
    bool grew = false;
    for (Vertex v = 0; v < graph->size; v++) {
        Span rest = graph_neighbours(graph, v);
        while (rest.first < rest.end && !set[*rest.first])
            rest.first++;
        if (!set[v] && graph->weight[v] > 0 && rest.first == rest.end)
            set[v] = grew = true;
    }
    return grew;
}

static uint64_t record_mix(uint64_t hash, const Graph *graph) {
    hash = scramble(hash + graph->size);
    for (Vertex v = 0; v < graph->size; v++) {
        uint64_t row = (uint64_t)graph->weight[v];
        FOR_EACH(u, graph_neighbours(graph, v)) {
            row += scramble(u + 1);
        }
        hash = scramble(hash + row);
    }
    return hash;
}

static uint64_t record_fingerprint(const Graph *graph, const Graph *kernel, Weight offset) {
    return record_mix(record_mix((uint64_t)offset, graph), kernel);
}

/* Reads the comments that open a kernel file. */
static KernelRecord record_read(Text *text) {
    KernelRecord record = {.work_limit = UNLIMITED_WORK};
    uint64_t format = 0;
    bool fingerprinted = false;
    while (text_next_line(text) && (text_line_ended(text) || text_keyword(text, "c"))) {
        if (text_keyword(text, "kernel-format")) {
            format = text_integer(text, "a format number");
            if (format != KERNEL_FORMAT)
                text_fail(text, "kernel format %" PRIu64 " is not this version's, which is %d",
                          format, KERNEL_FORMAT);
        } else if (text_keyword(text, "fingerprint")) {
            record.fingerprint = text_integer(text, "a fingerprint");
            fingerprinted = true;
        } else if (text_keyword(text, "cut-short") && text_keyword(text, "--work-limit")) {
            record.work_limit = text_integer(text, "a work limit");
        }
    }
    if (!format || !fingerprinted)
        text_fail(text, "this is not a kernel as --mode reduce prints it, comments included");
    return record;
}

/* ================================================================================================
 * Scheduling
 *
 * A greedy set, the total weight as its bound, and the graph itself as the kernel.
 * ============================================================================================= */

typedef struct {
    const char *name;
    bool in_paper;
    const char *summary;
} Technique;

enum { TECHNIQUE_COUNT = 1 };

static const Technique *technique_at(size_t index) {
    static const Technique techniques[TECHNIQUE_COUNT] = {
        {"local-maxima", false, "start from the vertices that outweigh all their neighbours"}};
    return &techniques[index];
}

typedef enum { MODE_AUTO, MODE_EXACT, MODE_SEARCH, MODE_REDUCE } Mode;

typedef struct Solver {
    Run *run;
    const Graph *graph;
    bool *chosen;
    Weight weight, bound;
    Vertex kernel_vertices;
    size_t kernel_edges;
    Graph kernel;
    Weight offset;
    void (*on_progress)(void *listener, Weight weight, Weight bound);
    void *listener;
} Solver;

static void solver_finish(Solver *solver) {
    (void)solution_extend(solver->graph, solver->chosen);
    solver->weight = graph_weigh(solver->graph, solver->chosen);
}

static void solver_init(Solver *solver, Arena *arena, Run *run, const Graph *graph) {
    *solver = (Solver){.run = run, .graph = graph};
    solver->chosen = ALLOCATE(arena, bool, graph->size);
    for (Vertex v = 0; v < graph->size; v++) {
        Weight around = 0;
        FOR_EACH(u, graph_neighbours(graph, v)) {
            around = MAX(around, graph->weight[u]);
        }
        solver->chosen[v] = !run->disabled && graph->weight[v] > around;
        solver->bound += graph->weight[v];
        run->fired[0] += solver->chosen[v];
        run->work += 1 + graph_degree(graph, v);
    }
    solver_finish(solver);
}

static void solver_adopt(Solver *solver, const bool *kernel_set) {
    memcpy(solver->chosen, kernel_set, solver->graph->size * sizeof *kernel_set);
    solver_finish(solver);
}

static void solver_offer(Solver *solver, const bool *set) {
    if (graph_weigh(solver->graph, set) > solver->weight)
        solver_adopt(solver, set);
}

static void solver_reduce(Solver *solver, Mode mode) {
    (void)mode;
    (void)run_stopped(solver->run);
    solver->kernel = *solver->graph;
    solver->kernel_vertices = solver->graph->size;
    solver->kernel_edges = graph_edges(solver->graph);
}

/* Tries a few random vertices in place of their chosen neighbours. */
static void solver_solve(Solver *solver, Mode mode) {
    const Graph *graph = solver->graph;
    const Work deadline = solver->run->work + (mode == MODE_EXACT ? 0 : graph->size);
    while (!run_past(solver->run, deadline)) {
        const Vertex v = random_below(solver->run, graph->size);
        Weight gain = graph->weight[v];
        FOR_EACH(u, graph_neighbours(graph, v)) {
            gain -= solver->chosen[u] ? graph->weight[u] : 0;
        }
        FOR_EACH(u, graph_neighbours(graph, v)) {
            solver->chosen[u] &= gain <= 0;
        }
        solver->chosen[v] |= gain > 0;
        solver->run->work += 1 + graph_degree(graph, v);
    }
    solver_finish(solver);
    if (solver->on_progress)
        solver->on_progress(solver->listener, solver->weight, solver->bound);
}

static void solver_report(const Solver *solver) {
    (void)fprintf(stderr, "c %s %" PRIu64 "\n", technique_at(0)->name, solver->run->fired[0]);
}

/* ================================================================================================
 * Output
 *
 * Solutions and kernels on standard output. Nothing here allocates, so a solution can still be
 * printed when memory has run out.
 * ============================================================================================= */

typedef enum { PRINT_IS, PRINT_VC, PRINT_LIST, PRINT_BITS } PrintForm;

/* Gathers the many short lines, for which a call to printf each would be too slow. */
typedef struct {
    size_t count;
    char buffer[1 << 15];
} Output;

/* A set with its exact weight, and a bound on the optimum, in the input's units. */
typedef struct {
    const bool *set;
    Exact weight, bound;
    bool optimal;
} Answer;

/* A failed write is noticed at the end, by ferror. */
static void output_flush(Output *output) {
    (void)fwrite(output->buffer, 1, output->count, stdout);
    output->count = 0;
}

static inline void output_bytes(Output *output, const char *bytes, size_t count) {
    if (count > sizeof output->buffer - output->count)
        output_flush(output);
    memcpy(output->buffer + output->count, bytes, count);
    output->count += count;
}

static inline void output_integer(Output *output, uint64_t value, char after) {
    char digits[sizeof "18446744073709551615"];
    size_t first = sizeof digits;
    digits[--first] = after;
    do {
        digits[--first] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    output_bytes(output, digits + first, sizeof digits - first);
}

static void output_solution(const Instance *instance, const Solver *solver, const Answer *answer,
                            PrintForm form) {
    const Vertex size = instance->graph.size;
    const bool listed = form != PRINT_VC;
    if (form == PRINT_IS || form == PRINT_VC) {
        Vertex count = 0;
        for (Vertex v = 0; v < size; v++)
            count += answer->set[v] == listed;
        (void)printf("c status %s\nc weight %s\nc bound %s\nc kernel %" PRIu32 " %zu\n",
                     answer->optimal ? "optimal" : "feasible", exact_format(&answer->weight).text,
                     exact_format(&answer->bound).text, solver->kernel_vertices,
                     solver->kernel_edges);
        (void)printf("s %s %" PRIu32 " %" PRIu32 "\n", listed ? "is" : "vc", size, count);
    }
    Output output = {0};
    for (Vertex v = 0; v < size; v++) {
        if (form == PRINT_BITS)
            output_bytes(&output, answer->set[v] ? "1\n" : "0\n", 2);
        else if (answer->set[v] == listed)
            output_integer(&output, names_at(&instance->names, v), '\n');
    }
    output_flush(&output);
}

/* Ends a line of a kernel with a weight, in the input's units where that can be done exactly. */
static void output_kernel_weight(Output *output, const Weights *weights, Weight weight) {
    if (!weights_proportional(weights) ||
        decimal_equal(weights->tiers.item[0].unit, decimal_of(1))) {
        output_integer(output, (uint64_t)weight, '\n');
        return;
    }
    const Exact value = weights_unscale(weights, weight);
    const ExactText formatted = exact_format(&value);
    output_bytes(output, formatted.text, strlen(formatted.text));
    output_bytes(output, "\n", 1);
}

static void output_kernel(const Weights *weights, const Solver *solver, KernelRecord record) {
    const Graph *kernel = &solver->kernel;
    Output output = {0};
    (void)printf("c kernel-format %d\nc fingerprint %" PRIu64 "\n", KERNEL_FORMAT,
                 record.fingerprint);
    if (record.work_limit != UNLIMITED_WORK)
        (void)printf("c cut-short --work-limit %" PRIu64 "\n", record.work_limit);
    if (!weights_proportional(weights))
        (void)printf("c units %s\n", weights->rounded ? "rounded" : "tiered");
    (void)printf("c offset ");
    output_kernel_weight(&output, weights, solver->offset);
    output_flush(&output);
    (void)printf("p mwis %" PRIu32 " %zu\n", kernel->size, graph_edges(kernel));
    for (Vertex v = 0; v < kernel->size; v++) {
        output_bytes(&output, "n ", 2);
        output_integer(&output, v + 1, ' ');
        output_kernel_weight(&output, weights, kernel->weight[v]);
    }
    for (Vertex v = 0; v < kernel->size; v++) {
        FOR_EACH(u, graph_neighbours(kernel, v)) {
            if (u > v) {
                output_integer(&output, v + 1, ' ');
                output_integer(&output, u + 1, '\n');
            }
        }
    }
    output_flush(&output);
}

/* ================================================================================================
 * Command line
 *
 * Options, signals, and the order of reading, solving and printing. Every failure jumps back to
 * program_run, so that main always frees everything and returns.
 * ============================================================================================= */

#define MWIS_VERSION "1.0.0"

/* Judges pass no flags, so a submission has its defaults built in. */
#ifndef MWIS_DEFAULT_MODE
#define MWIS_DEFAULT_MODE "auto"
#endif
#ifndef MWIS_DEFAULT_TIME_LIMIT
#define MWIS_DEFAULT_TIME_LIMIT "60"
#endif
#ifndef MWIS_DEFAULT_PRINT
#define MWIS_DEFAULT_PRINT "is"
#endif
#ifndef MWIS_DEFAULT_REQUIRE_OPTIMAL
#define MWIS_DEFAULT_REQUIRE_OPTIMAL 0
#endif

/* Lifting, printing and freeing take about this long, and the time limit includes them. */
#define FINISH_SECONDS_PER_VERTEX 1e-7
#define FINISH_SECONDS_PER_EDGE 1e-8

typedef enum { STATUS_OK, STATUS_FAILED, STATUS_BAD_USAGE, STATUS_UNPROVED } ExitStatus;

typedef enum {
    OPTION_MODE,
    OPTION_TIME_LIMIT,
    OPTION_WORK_LIMIT,
    OPTION_SEED,
    OPTION_REQUIRE_OPTIMAL,
    OPTION_PAPER,
    OPTION_DISABLE,
    OPTION_FORMAT,
    OPTION_WEIGHTS,
    OPTION_COMPLEMENT,
    OPTION_IGNORE_LOOPS,
    OPTION_INITIAL,
    OPTION_LIFT,
    OPTION_KERNEL,
    OPTION_PRINT,
    OPTION_VERBOSE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} OptionKey;

/* Where `value` lists choices, they are in the order of their enumeration. */
static const struct {
    const char *letter, *name, *value, *summary;
} option_table[OPTION_COUNT] = {
    [OPTION_MODE] = {"-m", "--mode", "auto|exact|search|reduce",
                     "exact proves, search improves, auto does both, reduce prints the kernel;\n"
                     "        default " MWIS_DEFAULT_MODE},
    [OPTION_TIME_LIMIT] = {"-t", "--time-limit", "SECONDS",
                           "wall-clock time, reading and printing included, or none; "
                           "default " MWIS_DEFAULT_TIME_LIMIT},
    [OPTION_WORK_LIMIT] = {NULL, "--work-limit", "N",
                           "stop after N units of work, with the same output on any machine"},
    [OPTION_SEED] = {"-s", "--seed", "N", "for the random choices; default 1"},
    [OPTION_REQUIRE_OPTIMAL] = {NULL, "--require-optimal", NULL,
                                "without a proof, print no solution and exit 3"},
    [OPTION_PAPER] = {NULL, "--paper", NULL, "use only the techniques marked * below"},
    [OPTION_DISABLE] = {NULL, "--disable", "A,B", "switch techniques off by name"},
    [OPTION_FORMAT] = {"-f", "--format", "auto|pace|metis|mtx|edges",
                       "the graph's format; pace includes DIMACS; default auto"},
    [OPTION_WEIGHTS] = {NULL, "--weights", "FILE",
                        "for a graph without weights: one a line, or 'vertex weight' pairs"},
    [OPTION_COMPLEMENT] = {NULL, "--complement", NULL, "find a maximum weight clique"},
    [OPTION_IGNORE_LOOPS] = {NULL, "--ignore-loops", NULL,
                             "drop loops instead of barring their vertices"},
    [OPTION_INITIAL] = {NULL, "--initial", "FILE",
                        "start from this solution; the result is never worse"},
    [OPTION_LIFT] = {NULL, "--lift", "FILE",
                     "turn this solution of the kernel into one of the graph"},
    [OPTION_KERNEL] = {NULL, "--kernel", "FILE",
                       "for --lift: reduce exactly as far as this kernel, and check it"},
    [OPTION_PRINT] = {NULL, "--print", "is|vc|list|bits",
                      "the set, its cover, its bare vertices, or 0 or 1 per vertex; "
                      "default " MWIS_DEFAULT_PRINT},
    [OPTION_VERBOSE] = {"-v", "--verbose", NULL, "report progress on standard error"},
    [OPTION_HELP] = {"-h", "--help", NULL, "print this help"},
    [OPTION_VERSION] = {NULL, "--version", NULL, "print the version"}};

typedef struct {
    InputOptions input;
    const char *initial_path, *lift_path, *kernel_path;
    Mode mode;
    PrintForm form;
    bool require_optimal, help, version;
    jmp_buf escape;
    Arena arena;
    Run run;
    Text text; /* the one file that is open */
    Instance instance;
    bool *initial;
    Solver solver;
} Program;

PRINTF_LIKE(2) _Noreturn static void option_fail(Program *program, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("mwis: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputs("; see mwis --help\n", stderr);
    va_end(arguments);
    longjmp(program->escape, ESCAPE_BAD_USAGE);
}

_Noreturn static void option_refuse(Program *program, OptionKey option, const char *value,
                                    const char *wanted) {
    option_fail(program, "%s takes %s, not '%s'", option_table[option].name, wanted,
                field_quote(field_of(value)).text);
}

/* Takes what precedes the next `delimiter` off the front of `*list`, which is NULL at its end. */
static Field option_take_item(const char **list, char delimiter) {
    const char *end = strchr(*list, delimiter);
    const Field item = end ? (Field){*list, end} : field_of(*list);
    *list = end ? end + 1 : NULL;
    return item;
}

static int option_choice(Program *program, OptionKey option, const char *value) {
    const char *choices = option_table[option].value;
    for (int index = 0; choices; index++) {
        const Field choice = option_take_item(&choices, '|');
        if (field_length(choice) == strlen(value) &&
            memcmp(choice.first, value, strlen(value)) == 0)
            return index;
    }
    option_refuse(program, option, value, option_table[option].value);
}

static uint64_t option_integer(Program *program, OptionKey option, const char *value) {
    char *end;
    errno = 0;
    const uint64_t integer = strtoull(value, &end, 10);
    if (!is_digit(*value) || *end || errno)
        option_refuse(program, option, value, "a non-negative integer below 2^64");
    return integer;
}

static double option_seconds(Program *program, const char *value) {
    if (strcmp(value, "none") == 0)
        return -1;
    Decimal decimal;
    if (decimal_parse(field_of(value), &decimal) || *value == '-')
        option_refuse(program, OPTION_TIME_LIMIT, value, "seconds or 'none'");
    return strtod(value, NULL);
}

static void option_disable(Program *program, const char *names) {
    while (names) {
        const Field name = option_take_item(&names, ',');
        size_t index = 0;
        while (index < TECHNIQUE_COUNT && !field_is(name, technique_at(index)->name))
            index++;
        if (index == TECHNIQUE_COUNT)
            option_fail(program, "--disable knows no technique '%s'", field_quote(name).text);
        program->run.disabled |= (uint64_t)1 << index;
    }
}

static void option_set_value(Program *program, OptionKey option, const char *value) {
    if (option == OPTION_MODE)
        program->mode = (Mode)option_choice(program, option, value);
    else if (option == OPTION_FORMAT)
        program->input.format = (Format)option_choice(program, option, value);
    else if (option == OPTION_PRINT)
        program->form = (PrintForm)option_choice(program, option, value);
    else if (option == OPTION_TIME_LIMIT)
        program->run.time_limit = option_seconds(program, value);
    else if (option == OPTION_WORK_LIMIT)
        program->run.work_limit = option_integer(program, option, value);
    else if (option == OPTION_SEED)
        program->run.random = option_integer(program, option, value);
    else if (option == OPTION_DISABLE)
        option_disable(program, value);
    else if (option == OPTION_WEIGHTS)
        program->input.weights_path = value;
    else if (option == OPTION_INITIAL)
        program->initial_path = value;
    else if (option == OPTION_LIFT)
        program->lift_path = value;
    else if (option == OPTION_KERNEL)
        program->kernel_path = value;
}

static void option_set_flag(Program *program, OptionKey option) {
    program->require_optimal |= option == OPTION_REQUIRE_OPTIMAL;
    program->input.complement |= option == OPTION_COMPLEMENT;
    program->input.ignore_loops |= option == OPTION_IGNORE_LOOPS;
    program->run.verbose |= option == OPTION_VERBOSE;
    program->help |= option == OPTION_HELP;
    program->version |= option == OPTION_VERSION;
    for (size_t index = 0; option == OPTION_PAPER && index < TECHNIQUE_COUNT; index++)
        program->run.disabled |= (uint64_t)!technique_at(index)->in_paper << index;
}

/* Finds the option that `argument` names. Sets `value` to what is attached, as in `--seed=7` or
 * `-s7`, or to NULL. */
static OptionKey option_find(Program *program, const char *argument, const char **value) {
    const bool is_long = argument[1] == '-';
    const size_t length = is_long ? strcspn(argument, "=") : 2;
    *value = argument[length] ? argument + length + (argument[length] == '=') : NULL;
    for (int option = 0; option < OPTION_COUNT; option++) {
        const char *name = is_long ? option_table[option].name : option_table[option].letter;
        if (name && strlen(name) == length && memcmp(name, argument, length) == 0)
            return (OptionKey)option;
    }
    option_fail(program, "unknown option '%s'", field_quote(field_of(argument)).text);
}

static void option_check_together(Program *program) {
    if (program->kernel_path && !program->lift_path)
        option_fail(program, "--kernel needs --lift");
    if (program->mode == MODE_REDUCE && !program->lift_path && program->initial_path)
        option_fail(program, "--mode reduce has no use for --initial");
    const char *const paths[] = {program->input.graph_path, program->input.weights_path,
                                 program->initial_path, program->lift_path, program->kernel_path};
    int piped = 0;
    for (size_t i = 0; i < LENGTH(paths); i++)
        piped += paths[i] && strcmp(paths[i], "-") == 0;
    if (piped > 1)
        option_fail(program, "only one file can come from standard input");
}

static void option_parse_all(Program *program, int argc, char **argv) {
    option_set_value(program, OPTION_MODE, MWIS_DEFAULT_MODE);
    option_set_value(program, OPTION_TIME_LIMIT, MWIS_DEFAULT_TIME_LIMIT);
    option_set_value(program, OPTION_PRINT, MWIS_DEFAULT_PRINT);
    program->require_optimal = MWIS_DEFAULT_REQUIRE_OPTIMAL;
    const char *graph_path = NULL;
    bool options_ended = false;
    for (int i = 1; i < argc; i++) {
        if (options_ended || argv[i][0] != '-' || !argv[i][1]) {
            if (graph_path)
                option_fail(program, "'%s' is a second graph", field_quote(field_of(argv[i])).text);
            graph_path = argv[i];
        } else if (strcmp(argv[i], "--") == 0) {
            options_ended = true;
        } else {
            const char *value;
            const OptionKey option = option_find(program, argv[i], &value);
            if (!option_table[option].value && value)
                option_refuse(program, option, value, "no value");
            if (!option_table[option].value)
                option_set_flag(program, option);
            else if (value || ++i < argc)
                option_set_value(program, option, value ? value : argv[i]);
            else
                option_fail(program, "%s needs a value", option_table[option].name);
        }
    }
    program->input.graph_path = graph_path ? graph_path : "-";
    option_check_together(program);
}

static void option_print_help(void) {
    (void)puts("usage: mwis [options] [GRAPH]\n\n"
               "Finds a maximum weight independent set of GRAPH, or of standard input. Reads\n"
               "PACE, DIMACS, METIS, Matrix Market and edge lists. At the time limit, SIGTERM or\n"
               "SIGINT it prints the best set so far and a bound on the optimum.\n\noptions:");
    for (int option = 0; option < OPTION_COUNT; option++) {
        const char *letter = option_table[option].letter;
        const char *value = option_table[option].value;
        (void)printf("  %s%s%s%s%s\n        %s\n", letter ? letter : "", letter ? ", " : "",
                     option_table[option].name, value ? " " : "", value ? value : "",
                     option_table[option].summary);
    }
    (void)puts("\ntechniques (* from the paper):");
    for (size_t index = 0; index < TECHNIQUE_COUNT; index++) {
        const Technique *technique = technique_at(index);
        (void)printf("  %-18s %c %s\n", technique->name, technique->in_paper ? '*' : ' ',
                     technique->summary);
    }
    (void)puts("\nexit status: 0 printed, 1 bad input, failed write or no memory, 2 bad usage,\n"
               "3 no proof under --require-optimal");
}

static void program_interrupt(int number) {
    (void)signal(number, program_interrupt);
    interrupted = 1;
}

static void program_handle_signals(void (*handler)(int)) {
    (void)signal(SIGTERM, handler);
    (void)signal(SIGINT, handler);
}

static void program_show_progress(void *listener, Weight weight, Weight bound) {
    const Program *program = listener;
    const Exact found = weights_unscale(&program->instance.weights, weight);
    const Exact limit = weights_bound(&program->instance.weights, bound);
    (void)fprintf(stderr, "c %8.2f s  weight %s  bound %s  gap %.4f%%\n",
                  run_elapsed(&program->run), exact_format(&found).text, exact_format(&limit).text,
                  bound ? 100 * (double)(bound - weight) / (double)bound : 0.0);
}

static Solution program_read_solution(Program *program, const char *path, const Instance *instance,
                                      const char *owner) {
    text_open(&program->text, &program->arena, path);
    const Solution solution = solution_read(&program->text, instance, owner);
    text_close(&program->text);
    return solution;
}

/* Reads the input and finds a first set. From here on a signal only ends the search. */
static void program_start(Program *program) {
    Run *run = &program->run;
    const Graph *graph = &program->instance.graph;
    instance_read(&program->instance, &program->arena, &program->text, &program->input);
    program_handle_signals(program_interrupt);
    if (program->initial_path)
        program->initial =
            program_read_solution(program, program->initial_path, &program->instance, "graph").set;
    if (run->verbose)
        (void)fprintf(stderr, "c %8.2f s  read %" PRIu32 " vertices and %zu edges\n",
                      run_elapsed(run), graph->size, graph_edges(graph));
    const double reserve = FINISH_SECONDS_PER_VERTEX * graph->size +
                           FINISH_SECONDS_PER_EDGE * (double)graph_edges(graph);
    if (run->time_limit >= 0)
        run->time_limit = MAX(run->time_limit - reserve, 0);
    solver_init(&program->solver, &program->arena, run, graph);
    if (run->verbose) {
        program->solver.on_progress = program_show_progress;
        program->solver.listener = program;
    }
}

static KernelRecord program_reduce(Program *program) {
    const Solver *solver = &program->solver;
    program_start(program);
    solver_reduce(&program->solver, MODE_REDUCE);
    return (KernelRecord){record_fingerprint(solver->graph, &solver->kernel, solver->offset),
                          program->run.stopped ? program->run.stopped_at : UNLIMITED_WORK};
}

static ExitStatus program_print_kernel(Program *program) {
    const KernelRecord record = program_reduce(program);
    if (record.work_limit < program->run.work_limit)
        print_message("warning: reduction was cut short; give --lift this kernel with --kernel");
    if (!weights_proportional(&program->instance.weights))
        print_message("warning: the kernel's weights and offset are not in the input's units; "
                      "--lift gives the true weight");
    if (program->run.verbose)
        solver_report(&program->solver);
    program_handle_signals(SIG_IGN);
    output_kernel(&program->instance.weights, &program->solver, record);
    return STATUS_OK;
}

/* Rebuilds the kernel that is to be lifted, or returns false if it may be another. */
static bool program_replay(Program *program) {
    KernelRecord wanted = {0};
    if (program->kernel_path) {
        text_open(&program->text, &program->arena, program->kernel_path);
        wanted = record_read(&program->text);
        text_close(&program->text);
        program->run.time_limit = -1;
        program->run.work_limit = wanted.work_limit;
    }
    const KernelRecord record = program_reduce(program);
    if (record.work_limit < program->run.work_limit) {
        print_message("reduction was cut short, so this may be another kernel; "
                      "pass the kernel's file with --kernel, and let it finish");
        return false;
    }
    if (program->kernel_path && record.fingerprint != wanted.fingerprint) {
        print_message("the --kernel file does not match; lift with the graph, the options and the "
                      "version of mwis that made it");
        return false;
    }
    return true;
}

static void program_lift(Program *program) {
    const Graph *graph = &program->solver.kernel;
    const Instance kernel = {.graph = *graph, .names = {.size = graph->size, .first = 1}};
    const Solution solution = program_read_solution(program, program->lift_path, &kernel, "kernel");
    if (!program->kernel_path && !solution.sized && solution_extend(graph, solution.set))
        print_message("warning: the solution is not maximal in the kernel and may be another "
                      "kernel's; --kernel would check that");
    solver_adopt(&program->solver, solution.set);
}

/* The better of the solver's set and the initial one, by their exact weights. */
static Answer program_answer(Program *program) {
    const Graph *graph = &program->instance.graph;
    const Weights *weights = &program->instance.weights;
    solver_finish(&program->solver);
    Answer answer = {.set = program->solver.chosen,
                     .weight = weights_of_set(weights, graph, program->solver.chosen),
                     .bound = weights_bound(weights, program->solver.bound)};
    if (program->initial) {
        (void)solution_extend(graph, program->initial);
        const Exact initial = weights_of_set(weights, graph, program->initial);
        if (exact_compare(&initial, &answer.weight) > 0) {
            answer.set = program->initial;
            answer.weight = initial;
        }
    }
    answer.optimal = exact_compare(&answer.weight, &answer.bound) == 0;
    return answer;
}

static ExitStatus program_print_solution(Program *program) {
    program_handle_signals(SIG_IGN);
    const Answer answer = program_answer(program);
    if (program->run.verbose)
        solver_report(&program->solver);
    if (program->require_optimal && !answer.optimal) {
        print_message("no proof of optimality: weight %s, bound %s",
                      exact_format(&answer.weight).text, exact_format(&answer.bound).text);
        return STATUS_UNPROVED;
    }
    output_solution(&program->instance, &program->solver, &answer, program->form);
    return STATUS_OK;
}

static ExitStatus program_perform(Program *program) {
    if (program->help || program->version) {
        if (program->help)
            option_print_help();
        else
            (void)puts("mwis " MWIS_VERSION);
        return STATUS_OK;
    }
    if (program->lift_path) {
        if (!program_replay(program))
            return STATUS_FAILED;
        program_lift(program);
    } else if (program->mode == MODE_REDUCE) {
        return program_print_kernel(program);
    } else {
        program_start(program);
        if (program->initial)
            solver_offer(&program->solver, program->initial);
        solver_reduce(&program->solver, program->mode);
        solver_solve(&program->solver, program->mode);
    }
    return program_print_solution(program);
}

static ExitStatus program_out_of_memory(Program *program) {
    if (!program->solver.chosen || program->lift_path || program->mode == MODE_REDUCE) {
        print_message("out of memory");
        return STATUS_FAILED;
    }
    print_message("warning: out of memory; stopping with the best solution so far");
    return program_print_solution(program);
}

/* `program` belongs to the caller, so that its contents survive a jump. */
static ExitStatus program_run(Program *program, int argc, char **argv) {
    switch (setjmp(program->escape)) {
    case 0:
        option_parse_all(program, argc, argv);
        return program_perform(program);
    case ESCAPE_NO_MEMORY:
        return program_out_of_memory(program);
    case ESCAPE_BAD_USAGE:
        return STATUS_BAD_USAGE;
    default:
        return STATUS_FAILED;
    }
}

int main(int argc, char **argv) {
    Program program = {.run = run_new(1)};
    arena_init(&program.arena, &program.escape);
    /* A closed pipe or a file size limit then fails a write, as a full disk does. */
#ifdef SIGPIPE
    (void)signal(SIGPIPE, SIG_IGN);
#endif
#ifdef SIGXFSZ
    (void)signal(SIGXFSZ, SIG_IGN);
#endif
    ExitStatus status = program_run(&program, argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        print_message("cannot write the output: %s", strerror(errno));
        status = STATUS_FAILED;
    }
    text_close(&program.text);
    arena_clear(&program.arena);
    return (int)status;
}
