/* Reads a certificate, gives the core the graph in the certificate's integer weights, and turns the
 * bound that comes back into the graph's own units. README.md gives the format. */
#ifndef CHECK_PROOF_H
#define CHECK_PROOF_H

#include "certificate.h"
#include "graph.h"

/* ---- The stream ---- */

static const char *const STEP_NAMES[STEP_KINDS] = {
    "end",     "clique", "cycle", "conflict", "small", "eliminate", "fix",   "imply",
    "replace", "scale",  "part",  "share",    "case",  "try",       "expect"};

static struct {
    Text text; /* for its name in messages */
    FILE *file;
    bool is_binary;
    bool is_bytewise; /* it must not wait for a whole buffer, which may never come */
    unsigned char buffer[1 << 16];
    size_t next, filled;
    uint64_t steps; /* begun so far */
    const char *step_name;
} stream;

static _Noreturn void reject(const char *reason) {
    if (reason == NO_MEMORY) {
        fail(NULL, "%s", reason);
    }
    if (stream.steps == 0) {
        fail(&stream.text, "header: %s", reason);
    }
    fail(&stream.text, "step %" PRIu64 " (%s): %s", stream.steps, stream.step_name, reason);
}

static bool refill(void) {
    stream.next = 0;
    if (stream.is_bytewise) {
        const int byte = getc(stream.file);
        stream.buffer[0] = (unsigned char)byte;
        stream.filled = byte != EOF;
    } else {
        stream.filled = fread(stream.buffer, 1, sizeof stream.buffer, stream.file);
    }
    if (stream.filled == 0 && ferror(stream.file)) {
        fail(NULL, "cannot read %s: %s", stream.text.name, strerror(errno));
    }
    return stream.filled > 0;
}

static inline int next_byte(void) {
    return stream.next < stream.filled || refill() ? stream.buffer[stream.next++] : EOF;
}

static inline unsigned needed_byte(void) {
    const int byte = next_byte();
    require(byte != EOF, "the certificate is cut off");
    return (unsigned)byte;
}

/* In the text form. Valid until the next call, and empty at the end of the file. */
static Span next_word(void) {
    static char word[24];
    size_t length = 0;
    bool in_comment = false;
    for (int byte; (byte = next_byte()) != EOF;) {
        in_comment = byte == '#' || (in_comment && byte != '\n');
        if (!in_comment && !is_one_of((char)byte, " \t\r\n")) {
            require(length < sizeof word, "a word is too long");
            word[length++] = (char)byte;
        } else if (length > 0 && !in_comment) {
            break;
        }
    }
    return (Span){word, word + length};
}

static uint64_t next_long_number(void) {
    uint64_t number = 0;
    if (!stream.is_binary) {
        const Span word = next_word();
        require(!is_empty(word), "the certificate is cut off");
        require(parse_integer(word, &number), "expected a number");
        return number;
    }
    for (unsigned shift = 0, byte = 128; byte >= 128; shift += 7) {
        byte = needed_byte();
        require(shift < 63 || byte <= 1, "a number exceeds 64 bits");
        number |= (uint64_t)(byte % 128) << shift;
    }
    return number;
}

static inline uint64_t next_number(void) {
    if (stream.is_binary && stream.next < stream.filled && stream.buffer[stream.next] < 128) {
        return stream.buffer[stream.next++];
    }
    return next_long_number();
}

static Step next_step(void) {
    uint64_t code = 0;
    stream.steps++;
    stream.step_name = "unknown";
    if (stream.is_binary) {
        code = next_number();
    } else {
        const Span word = next_word();
        require(!is_empty(word), "the certificate is cut off");
        while (code < STEP_KINDS && !is_same(word, span_of(STEP_NAMES[code]))) {
            code++;
        }
    }
    require(code < STEP_KINDS, "there is no such step");
    stream.step_name = STEP_NAMES[code];
    return (Step)code;
}

static void start_stream(FILE *file, const char *name) {
    stream.text = (Text){.name = name, .failure = EXIT_INVALID};
    stream.file = file;
    stream.next = stream.filled = stream.steps = 0;
    stream.is_binary = false;
    require(is_same(next_word(), span_of("mwis-proof")), "this is not a certificate");
    require(next_number() == 1, "this checker knows only format 1");
    const Span form = next_word();
    stream.is_binary = is_same(form, span_of("binary"));
    require(stream.is_binary || is_same(form, span_of("text")), "expected binary or text");
}

static void finish_stream(void) {
    require(stream.is_binary ? next_byte() == EOF : is_empty(next_word()),
            "more follows the last step");
}

/* ---- Units ---- */

enum { MAX_TIERS = 64, PRODUCT_DIGITS = 40 };

/* An integer weight of c * step stands for c * digits * 10^power. */
typedef struct {
    Amount digits, step;
    int64_t power;
    Amount count; /* the sum of c over the tier's vertices */
} Tier;

static struct {
    Tier tiers[MAX_TIERS];
    size_t count;
    Sum excess; /* of the true weights over what their integers stand for */
    Sum total;  /* of the true weights that can be chosen */
} units;

/* What `count` steps stand for, which must be below 10^limit. Valid until the next call. */
static Number worth(const Tier *tier, Amount count, int64_t limit) {
    static char text[PRODUCT_DIGITS];
    char *first = text + PRODUCT_DIGITS;
    unsigned column[PRODUCT_DIGITS] = {0}, width = 0;
    for (Amount a = count, i = 0; a > 0; a /= 10, i++) {
        width = (unsigned)i;
        for (Amount b = tier->digits; b > 0; b /= 10) {
            column[width++] += (unsigned)(a % 10 * (b % 10));
        }
    }
    for (unsigned i = 0, carry = 0; i <= width; i++, carry /= 10) {
        carry += column[i];
        *--first = (char)('0' + carry % 10);
    }
    Number product = read_claimed(NULL, (Span){first, text + PRODUCT_DIGITS});
    product.top_power += tier->power;
    require(product.sign == 0 || product.top_power < limit, "a unit is too large");
    return product;
}

static Number value_of(const Sum *sum, char text[SUM_TEXT]) {
    write_sum(sum, text);
    return read_claimed(NULL, span_of(text));
}

static void read_units(void) {
    const uint64_t count = next_number();
    require(count <= MAX_TIERS, "there are more than 64 tiers");
    memset(&units, 0, sizeof units);
    for (; units.count < count; units.count++) {
        Tier *tier = &units.tiers[units.count];
        tier->digits = next_number();
        const Amount up = next_amount();
        const Amount down = next_amount();
        tier->step = next_amount();
        require(tier->step > 0 && up <= UNITS && down <= UNITS, "a unit is out of range");
        tier->power = (int64_t)up - (int64_t)down;
    }
}

/* A vertex belongs to the first tier whose step its integer weight reaches. */
static void account_for(Amount integer, Number weight) {
    Number stands_for = {0};
    if (integer > 0) {
        Tier *tier = units.tiers, *const end = tier + units.count;
        while (tier < end && tier->step > integer) {
            tier++;
        }
        require(tier < end && integer % tier->step == 0, "a weight fits no tier");
        tier->count = plus(tier->count, integer / tier->step);
        stands_for = worth(tier, integer / tier->step, MAX_POWER + 1);
    }
    if (weight.sign > 0) {
        add(&units.total, weight);
    }
    if (compare(weight, stands_for) > 0) {
        stands_for.sign = -stands_for.sign;
        add(&units.excess, weight);
        add(&units.excess, stands_for);
    }
}

/* Each step of a tier must stand for as much as all later tiers together. Then a set that has fewer
 * steps of it than the bound has cannot catch up, and one that has as many is left with the rest.
 */
static void write_bound(Amount bound, char out[SUM_TEXT]) {
    enum { LIMIT = MAX_POWER + 10 };
    char text[SUM_TEXT];
    Sum later = {{0}}, sum = units.excess;
    for (const Tier *tier = units.tiers + units.count; tier-- > units.tiers + 1;) {
        add(&later, worth(tier, tier->count, LIMIT));
        require(compare(worth(tier - 1, 1, LIMIT), value_of(&later, text)) >= 0,
                "a tier of the header does not outweigh the later ones");
    }
    for (const Tier *tier = units.tiers; tier < units.tiers + units.count; tier++) {
        add(&sum, worth(tier, bound / tier->step, LIMIT));
        bound %= tier->step;
    }
    if (compare(value_of(&sum, out), value_of(&units.total, text)) > 0) {
        write_sum(&units.total, out);
    }
}

/* ---- The graph ---- */

static uint64_t *original_edges; /* a square of bits, under --complement */

static void note_edge(Vertex u, Vertex v) {
    const uint64_t place = least(u, v) * frame->weights.count + most(u, v);
    if (original_edges) {
        original_edges[place / MASK_BITS] |= bit(place % MASK_BITS);
    } else if (u != v) {
        new_edge(u, v);
    }
}

static void hand_over_edges(const Graph *graph, bool complement) {
    const uint64_t size = graph->size;
    if (complement) {
        require(size * size / MASK_BITS <= MAX_ITEMS, NO_MEMORY);
        original_edges = allocate((size_t)(size * size / MASK_BITS), sizeof(uint64_t));
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        note_edge(low_end(graph->edges.items[i]), high_end(graph->edges.items[i]));
    }
    for (size_t clique = 0, at = 0; clique < graph->clique_ends.count; clique++) {
        for (const size_t first = at; at < graph->clique_ends.items[clique]; at++) {
            for (size_t earlier = first; earlier < at; earlier++) {
                note_edge((Vertex)graph->members.items[earlier], (Vertex)graph->members.items[at]);
            }
        }
    }
    for (Vertex u = 0; complement && u < size; u++) {
        for (Vertex v = u + 1; v < size; v++) {
            const uint64_t place = u * size + v;
            if (!(original_edges[place / MASK_BITS] & bit(place % MASK_BITS))) {
                new_edge(u, v);
            }
        }
    }
    free(original_edges);
    original_edges = NULL;
}

/* Writes the bound that the certificate shows. It reads no further than the last step. */
static void read_certificate(const Graph *graph, bool complement, char bound[SUM_TEXT]) {
    read_units();
    require(next_number() == graph->size, "the graph has another number of vertices");
    begin_certificate();
    for (Vertex v = 0; v < graph->size; v++) {
        const Amount integer = next_amount();
        new_vertex(integer);
        account_for(integer, graph->barred[v] ? (Number){0} : weight_of(graph, v));
    }
    hand_over_edges(graph, complement);
    write_bound(follow_certificate(), bound);
}

#endif
