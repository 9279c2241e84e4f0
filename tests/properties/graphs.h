/* Random graphs. Most are nearly regular and full of ties, since others reduce to nothing. */
#ifndef GRAPHS_H
#define GRAPHS_H

#include "trial.h"

typedef struct {
    Vertex size;
    bool *edge; /* a square matrix */
} Sketch;

static Sketch sketch_new(Trial *trial, Vertex size) {
    return (Sketch){size, ALLOCATE(trial->arena, bool, (size_t)size *size)};
}

static bool sketch_has(Sketch sketch, size_t a, size_t b) {
    return sketch.edge[a * sketch.size + b];
}

static void sketch_join(Sketch sketch, size_t a, size_t b) {
    sketch.edge[a * sketch.size + b] = sketch.edge[b * sketch.size + a] = a != b;
}

/* Makes it the trial's graph, with unit weights. */
static Graph *sketch_finish(Trial *trial, Sketch sketch) {
    size_t arcs = 0;
    for (size_t at = 0; at < (size_t)sketch.size * sketch.size; at++)
        arcs += sketch.edge[at];
    const Graph graph = graph_new(trial->arena, sketch.size, arcs);
    Arc arc = 0;
    for (Vertex v = 0; v < sketch.size; v++) {
        for (Vertex u = 0; u < sketch.size; u++)
            if (sketch_has(sketch, v, u))
                graph.adjacent[arc++] = u;
        graph.start[v + 1] = arc;
        graph.weight[v] = 1;
    }
    trial->graph = graph;
    return &trial->graph;
}

static Vertex *shuffled(Trial *trial, Vertex count) {
    Vertex *order = ALLOCATE(trial->arena, Vertex, count);
    for (Vertex i = 0; i < count; i++) {
        const Vertex other = roll(trial, 0, i);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

/* Splits the first `count` vertices into random cliques, `layers` times over. */
static void sketch_cliques(Trial *trial, Sketch sketch, Vertex count, Vertex clique_size,
                           unsigned layers) {
    for (unsigned layer = 0; layer < layers; layer++) {
        const Vertex *order = shuffled(trial, count);
        for (Vertex i = 0; i < count; i++)
            for (Vertex earlier = i - i % clique_size; earlier < i; earlier++)
                sketch_join(sketch, order[i], order[earlier]);
    }
}

static void sketch_scatter(Trial *trial, Sketch sketch, Vertex count, Vertex edges) {
    for (Vertex i = 0; i < edges; i++) {
        const Vertex from = roll(trial, 0, count - 1);
        sketch_join(sketch, from, roll(trial, 0, count - 1));
    }
}

/* Gives the first `count` vertices about `degree` neighbours each, in one of several styles. */
static void sketch_random(Trial *trial, Sketch sketch, Vertex count, unsigned degree) {
    const uint32_t style = roll(trial, 0, 5);
    if (style == 0)
        sketch_scatter(trial, sketch, count, count * degree / 2);
    else if (style == 1)
        sketch_cliques(trial, sketch, count, 3, (degree + 1) / 2);
    else
        sketch_cliques(trial, sketch, count, 2, degree);
    if (style != 2)
        return;
    /* The last vertex becomes a twin of the first, or dominates it. */
    for (Vertex u = 0; u < count; u++)
        if (sketch_has(sketch, 0, u) || sketch_has(sketch, count - 1, u)) {
            sketch_join(sketch, 0, u);
            sketch_join(sketch, count - 1, u);
        }
}

static void weigh_between(Trial *trial, Graph *graph, uint32_t low, uint32_t high) {
    for (Vertex v = 0; v < graph->size; v++)
        graph->weight[v] = roll(trial, low, high);
}

static void weigh_with_ties(Trial *trial, Graph *graph) {
    static const uint32_t ranges[][2] = {{1, 1}, {2, 3}, {2, 3}, {1, 4}};
    const uint32_t *range = ranges[roll(trial, 0, LENGTH(ranges) - 1)];
    weigh_between(trial, graph, range[0], range[1]);
}

/* Scales the weights up to the limit on their total, with differences that a double cannot see. */
static void inflate_weights(Trial *trial, Graph *graph) {
    Weight total = 0;
    for (Vertex v = 0; v < graph->size; v++)
        total += graph->weight[v];
    for (Vertex v = 0; v < graph->size; v++)
        graph->weight[v] = graph->weight[v] * (MAX_TOTAL_WEIGHT / total) - roll(trial, 0, 2);
}

static void weigh_randomly(Trial *trial, Graph *graph) {
    if (one_in(trial, 4))
        weigh_between(trial, graph, 1, 200);
    else
        weigh_with_ties(trial, graph);
    if (one_in(trial, 6))
        inflate_weights(trial, graph);
}

/* A graph with positive weights. */
static Graph *random_graph(Trial *trial, Vertex least, Vertex most, unsigned least_degree,
                           unsigned most_degree) {
    const Sketch sketch = sketch_new(trial, roll(trial, least, most));
    sketch_random(trial, sketch, sketch.size, roll(trial, least_degree, most_degree));
    Graph *graph = sketch_finish(trial, sketch);
    weigh_randomly(trial, graph);
    return graph;
}

static void sometimes_zero_weights(Trial *trial, Graph *graph) {
    if (one_in(trial, 5))
        for (Vertex v = 0; v < graph->size; v++)
            graph->weight[v] *= !one_in(trial, 3);
}

enum { HUB_CORE = 10 };

/* A small core in which a few vertices are hubs. Their many extra neighbours also see one heavy
 * vertex, which keeps those out of every optimum, so that the hubs remain worth choosing. */
static Graph *random_hub_graph(Trial *trial) {
    const Sketch sketch = sketch_new(trial, HUB_CORE + HUB_DEGREE + 8);
    const Vertex heavy = sketch.size - 1, hubs = roll(trial, 1, 3);
    sketch_random(trial, sketch, HUB_CORE, roll(trial, 2, 4));
    for (Vertex extra = HUB_CORE; extra < heavy; extra++) {
        sketch_join(sketch, extra, heavy);
        for (Vertex hub = 0; hub < hubs; hub++)
            sketch_join(sketch, extra, hub);
    }
    Graph *graph = sketch_finish(trial, sketch);
    weigh_with_ties(trial, graph);
    graph->weight[heavy] = 5 * (Weight)graph->size;
    return graph;
}

/* An independent set, not always a maximal one. */
static bool *random_set(Trial *trial, const Graph *graph) {
    bool *set = ALLOCATE(trial->arena, bool, graph->size);
    const Vertex *order = shuffled(trial, graph->size);
    const Vertex tries = one_in(trial, 2) ? graph->size : roll(trial, 0, graph->size);
    for (Vertex i = 0; i < tries; i++)
        graph_add_if_free(graph, set, order[i]);
    return set;
}

#endif
