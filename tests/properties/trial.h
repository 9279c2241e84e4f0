/* One trial of a property: its dice, its checks, and the events that show it was not vacuous. */
#ifndef TRIAL_H
#define TRIAL_H

typedef struct {
    uint64_t seed;
    Arena *arena;
    Run run;     /* for the code under test */
    Run dice;    /* for the test, so that tuning the solver does not change the graphs */
    Graph graph; /* printed on failure */
} Trial;

static uint32_t roll(Trial *trial, uint32_t low, uint32_t high) {
    return low + random_below(&trial->dice, high - low + 1);
}

static bool one_in(Trial *trial, uint32_t odds) {
    return random_below(&trial->dice, odds) == 0;
}

/* The report is a valid input for mwis. */
static _Noreturn void fail(const Trial *trial, const char *file, int line, const char *claim) {
    Graph shown = trial->graph;
    const Graph *graph = &shown;
    if (shown.rows)
        (void)graph_expand(trial->arena, NULL, &shown, MAX_EDGES);
    (void)printf("c %s:%d: seed %" PRIu64 " breaks %s\nc disabled:", file, line, trial->seed,
                 claim);
    for (size_t i = 0; i < TECHNIQUE_COUNT; i++)
        if (!enabled(&trial->run, i))
            (void)printf(" %s", technique_at(i)->name);
    (void)printf("\np mwis %" PRIu32 " %zu\n", graph->size, graph->size ? graph_edges(graph) : 0);
    for (Vertex v = 0; v < graph->size; v++)
        (void)printf("n %" PRIu32 " %" PRId64 "\n", v + 1, graph->weight[v]);
    for (Vertex v = 0; v < graph->size; v++)
        FOR_EACH (u, graph_neighbours(graph, v))
            if (u > v)
                (void)printf("%" PRIu32 " %" PRIu32 "\n", v + 1, u + 1);
    exit(EXIT_FAILURE);
}

#define CHECK(trial, claim) ((claim) ? (void)0 : fail(trial, __FILE__, __LINE__, #claim))

typedef struct {
    const char *subject, *what;
    uint64_t count;
} Event;

static Event events[128];
static size_t event_count;

/* Counts an event that must happen in at least one trial. */
static void expect_sometimes(const char *subject, const char *what, bool happened) {
    size_t at = 0;
    while (at < event_count &&
           (strcmp(events[at].subject, subject) != 0 || strcmp(events[at].what, what) != 0))
        at++;
    assert(at < LENGTH(events));
    if (at == event_count)
        events[event_count++] = (Event){subject, what, 0};
    events[at].count += happened;
}

static bool report_events(void) {
    bool all_happened = true;
    for (size_t at = 0; at < event_count; at++) {
        (void)printf("%s %s: %" PRIu64 "%s\n", events[at].subject, events[at].what,
                     events[at].count, events[at].count ? "" : " <- never happened");
        all_happened &= events[at].count > 0;
    }
    return all_happened;
}

/* Sets of techniques, as in Run.disabled. */
static Mask techniques_named(const char *name) {
    for (size_t i = 0; i < TECHNIQUE_COUNT; i++)
        if (strcmp(technique_at(i)->name, name) == 0)
            return mask_of(i);
    (void)printf("there is no technique named %s\n", name);
    exit(EXIT_FAILURE);
}

static Mask techniques_beyond_paper(void) {
    Mask beyond = 0;
    for (size_t i = 0; i < TECHNIQUE_COUNT; i++)
        beyond |= technique_at(i)->in_paper ? 0 : mask_of(i);
    return beyond;
}

static Mask techniques_that_reduce(void) {
    return (mask_below(TECHNIQUE_COUNT) & ~mask_below(SWITCH_COUNT)) | techniques_named("blow-up") |
           techniques_named("small-components");
}

static Mask random_techniques(Trial *trial) {
    return random_bits(&trial->dice) & mask_below(TECHNIQUE_COUNT);
}

static void sometimes_disable(Trial *trial, const char *name, uint32_t odds) {
    trial->run.disabled |= one_in(trial, odds) ? techniques_named(name) : 0;
}

/* The technique must fire in some trial, and never while it is off. */
static void expect_fired(const Trial *trial, const char *name) {
    const size_t technique = mask_first(techniques_named(name));
    const bool fired = trial->run.statistics.fired[technique] > 0;
    CHECK(trial, !fired || enabled(&trial->run, technique));
    expect_sometimes(name, "fired", fired);
}

#endif
