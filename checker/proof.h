/* Reads a certificate's header, gives the core the graph in its integer weights, and turns the
 * bound that comes back into the graph's own units. certificates.md gives the format. */
#ifndef CHECK_PROOF_H
#define CHECK_PROOF_H

#include "certificate.h"
#include "graph.h"
#include "stream.h"

/* ---- Units ---- */

enum { MAX_TIERS = 64, PRODUCT_DIGITS = 40 };

/* An integer weight of c * stride stands for c * digits * 10^power. */
typedef struct {
    Amount digits, stride;
    int64_t power;
    Amount count; /* the sum of c over the tier's vertices */
} Tier;

static struct {
    Tier tiers[MAX_TIERS];
    size_t count;
    Sum excess; /* of the true weights over what their integers stand for */
    Sum total;  /* of the true weights that can be chosen */
} units;

/* What `count` strides stand for, which must be below 10^limit. Valid until the next call. */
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
        tier->stride = next_amount();
        require(tier->stride > 0 && up <= UNITS && down <= UNITS, "a unit is out of range");
        tier->power = (int64_t)up - (int64_t)down;
    }
}

/* A vertex belongs to the first tier whose stride its integer weight reaches. */
static void account_for(Amount integer, Number weight) {
    Number stands_for = {0};
    if (integer > 0) {
        Tier *tier = units.tiers, *const end = tier + units.count;
        while (tier < end && tier->stride > integer) {
            tier++;
        }
        require(tier < end && integer % tier->stride == 0, "a weight fits no tier");
        tier->count = plus(tier->count, integer / tier->stride);
        stands_for = worth(tier, integer / tier->stride, MAX_POWER + 1);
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

/* A tier's unit must be worth as much as all later tiers together. Then a set that has fewer of its
 * strides than the bound cannot catch up, and one that has as many is left with the rest. */
static void write_bound(Amount bound, char out[SUM_TEXT]) {
    enum { LIMIT = MAX_POWER + 10 };
    char text[SUM_TEXT];
    Sum later = {{0}}, sum = units.excess;
    for (size_t left = units.count; left > 1; left--) {
        const Tier *tier = &units.tiers[left - 1];
        add(&later, worth(tier, tier->count, LIMIT));
        require(compare(worth(tier - 1, 1, LIMIT), value_of(&later, text)) >= 0,
                "a tier of the header does not outweigh the later ones");
    }
    for (const Tier *tier = units.tiers; tier < units.tiers + units.count; tier++) {
        add(&sum, worth(tier, bound / tier->stride, LIMIT));
        bound %= tier->stride;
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

static void expect_few_pairs(const Graph *graph) {
    uint64_t pairs = 0;
    for (size_t clique = 0, at = 0; clique < graph->clique_ends.count; clique++) {
        for (const size_t first = at; at < graph->clique_ends.items[clique]; at++) {
            pairs += at - first;
        }
    }
    if (pairs > MAX_EDGES) {
        fail(NULL, "--proof expands the rows, which exceed the limit of %d edges", MAX_EDGES);
    }
}

static void hand_over_edges(const Graph *graph, bool complement) {
    expect_few_pairs(graph);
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
