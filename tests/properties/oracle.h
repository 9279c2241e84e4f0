/* Exhaustive search that shares no reasoning with the solver: no rules and no bounds. */
#ifndef ORACLE_H
#define ORACLE_H

#include "trial.h"

/* Sets of vertices are rows of bits. */
typedef struct {
    const Weight *weight;
    size_t words;
    Mask *adjacent; /* a row for each vertex */
    Mask *stack;    /* rows for the deeper levels of the recursion */
} Oracle;

enum { ORACLE_ROWS = 3 }; /* that one level takes */

static Weight oracle_components(Oracle oracle, Mask *open);

static void oracle_flip(Mask *row, Vertex v) {
    row[v / MASK_BITS] ^= mask_of(v % MASK_BITS);
}

/* Tries a vertex of highest degree both ways. Empties `component`. */
static Weight oracle_branch(Oracle oracle, Mask *component) {
    Vertex pivot = NO_VERTEX, highest = 0;
    FOR_ROW (v, component, oracle.words) {
        const Vertex degree =
            1 + row_count(oracle.adjacent + v * oracle.words, component, oracle.words);
        pivot = degree > highest ? narrow(v) : pivot;
        highest = MAX(highest, degree);
    }
    oracle_flip(component, pivot);
    if (highest == 1)
        return oracle.weight[pivot];
    Mask *const apart = oracle.stack;
    oracle.stack += oracle.words;
    for (size_t word = 0; word < oracle.words; word++)
        apart[word] = component[word] & ~oracle.adjacent[pivot * oracle.words + word];
    const Weight with = oracle.weight[pivot] + oracle_components(oracle, apart);
    const Weight without = oracle_components(oracle, component);
    return MAX(with, without);
}

static Vertex oracle_first(Oracle oracle, const Mask *row) {
    for (size_t word = 0; word < oracle.words; word++)
        if (row[word])
            return narrow(word * MASK_BITS + mask_first(row[word]));
    return NO_VERTEX;
}

/* Empties `open`. */
static Weight oracle_components(Oracle oracle, Mask *open) {
    Mask *const component = oracle.stack, *const waiting = component + oracle.words;
    oracle.stack = waiting + oracle.words;
    Weight total = 0;
    for (Vertex root; (root = oracle_first(oracle, open)) != NO_VERTEX;) {
        memset(component, 0, 2 * oracle.words * sizeof(Mask));
        oracle_flip(open, root);
        oracle_flip(waiting, root);
        for (Vertex v; (v = oracle_first(oracle, waiting)) != NO_VERTEX;) {
            oracle_flip(waiting, v);
            oracle_flip(component, v);
            for (size_t word = 0; word < oracle.words; word++) {
                const Mask met = open[word] & oracle.adjacent[v * oracle.words + word];
                open[word] ^= met;
                waiting[word] |= met;
            }
        }
        total += oracle_branch(oracle, component);
    }
    return total;
}

/* The optimum among the vertices in `allowed`, or among all if that is NULL. */
static Weight optimum_within(const Trial *trial, const Graph *graph, const bool *allowed) {
    const size_t size = graph->size, words = size / MASK_BITS + 1;
    Mask *open = ALLOCATE(trial->arena, Mask, (1 + ORACLE_ROWS) * (size + 1) * words);
    const Oracle oracle = {graph->weight, words, open + words, open + (1 + size) * words};
    for (Vertex v = 0; v < size; v++) {
        if (!allowed || allowed[v])
            oracle_flip(open, v);
        FOR_EACH (u, graph_neighbours(graph, v))
            oracle.adjacent[v * words + u / MASK_BITS] |= mask_of(u % MASK_BITS);
    }
    const Weight best = oracle_components(oracle, open);
    release(open);
    return best;
}

static Weight optimum_of(const Trial *trial, const Graph *graph) {
    return optimum_within(trial, graph, NULL);
}

typedef struct {
    Weight weight;
    LIST(Mask) sets;
} Optima;

static void optima_extend(const Trial *trial, Optima *optima, Vertex v, Mask set, Weight weight) {
    const Graph *graph = &trial->graph;
    if (v == graph->size) {
        if (weight > optima->weight)
            optima->sets.count = 0;
        optima->weight = MAX(optima->weight, weight);
        if (weight == optima->weight)
            PUSH(trial->arena, optima->sets, set);
        return;
    }
    optima_extend(trial, optima, v + 1, set, weight);
    FOR_EACH (u, graph_neighbours(graph, v))
        if (set & mask_of(u))
            return;
    optima_extend(trial, optima, v + 1, set | mask_of(v), weight + graph->weight[v]);
}

/* Every optimum of the trial's graph, by trying every independent set. */
static Optima all_optima(const Trial *trial) {
    Optima optima = {0};
    optima_extend(trial, &optima, 0, 0, 0);
    return optima;
}

/* The weight of a set, which must be independent. Weight zero marks a vertex as forbidden. */
static Weight checked_weight(const Trial *trial, const Graph *graph, const bool *set) {
    Weight total = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        if (!set[v])
            continue;
        CHECK(trial, graph->weight[v] > 0);
        total += graph->weight[v];
        FOR_EACH (u, graph_neighbours(graph, v))
            CHECK(trial, !set[u]);
    }
    for (size_t row = 0; graph->rows && row < rows_count(graph->rows); row++) {
        Vertex chosen = 0;
        FOR_EACH (v, rows_at(graph->rows, row))
            chosen += set[v];
        CHECK(trial, chosen <= 1);
    }
    return total;
}

/* A record that knows nothing, so that the method under test must find both set and bound. */
static Record blank_record(const Trial *trial) {
    Record record = {.graph = trial->graph, .set = ALLOCATE(trial->arena, bool, trial->graph.size)};
    for (Vertex v = 0; v < trial->graph.size; v++)
        record.bound += trial->graph.weight[v];
    return record;
}

static void check_record(const Trial *trial, const Record *record, Weight optimum) {
    CHECK(trial, checked_weight(trial, &record->graph, record->set) == record->weight);
    CHECK(trial, record->weight <= record->floor);
    CHECK(trial, optimum <= record->bound);
}

#endif
