/* The checks on a set, and on what its solution claims. */
#ifndef CHECK_VERIFY_H
#define CHECK_VERIFY_H

#include "solution.h"

static bool is_inside(const Set *set, uint64_t edge) {
    return set->chosen[low_end(edge)] && set->chosen[high_end(edge)];
}

static void check_loops(const Text *text, const Graph *graph, const Set *set) {
    for (Vertex v = 0; v < graph->size; v++) {
        if (set->chosen[v] && graph->barred[v]) {
            fail(text, "vertex %s is barred, by a loop or by its model", name_of(graph, v).text);
        }
    }
}

static _Noreturn void fail_on_edge(const Text *text, const Graph *graph, const Set *set,
                                   uint64_t edge) {
    fail(text, "edge %s %s lies inside the set%s", name_of(graph, low_end(edge)).text,
         name_of(graph, high_end(edge)).text,
         set->clique_value.start ? "; for a clique pass --complement" : "");
}

static void check_independent(const Text *text, const Graph *graph, const Set *set) {
    for (size_t i = 0; i < graph->edges.count; i++) {
        if (is_inside(set, graph->edges.items[i])) {
            fail_on_edge(text, graph, set, graph->edges.items[i]);
        }
    }
    for (size_t clique = 0, at = 0; clique < graph->clique_ends.count; clique++) {
        size_t taken = ABSENT;
        for (; at < graph->clique_ends.items[clique]; at++) {
            const Vertex v = (Vertex)graph->members.items[at];
            if (set->chosen[v] && taken != ABSENT && taken != v) {
                fail_on_edge(text, graph, set, edge_between((Vertex)taken, v));
            }
            taken = set->chosen[v] ? v : taken;
        }
    }
}

/* The edges and cliques, as groups of pairwise adjacent vertices. */
typedef struct {
    List members;       /* group after group */
    List starts;        /* of each group in `members`, and then their end */
    List memberships;   /* a chosen vertex in the high half and its group in the low one, sorted */
    bool has_outsiders; /* otherwise the groups hold only chosen vertices */
} Groups;

static void join_group(Groups *groups, const Set *set, uint64_t v) {
    if (set->chosen[v] || groups->has_outsiders) {
        append(&groups->members, v);
    }
    if (set->chosen[v]) {
        append(&groups->memberships, v << 32 | (groups->starts.count - 1));
    }
}

static void gather_groups(const Graph *graph, const Set *set, Groups *groups) {
    groups->members.count = groups->starts.count = groups->memberships.count = 0;
    append(&groups->starts, 0);
    for (size_t i = 0; i < graph->edges.count; i++) {
        const Vertex u = low_end(graph->edges.items[i]), v = high_end(graph->edges.items[i]);
        if (set->chosen[u] + set->chosen[v] + groups->has_outsiders >= 2) {
            join_group(groups, set, u);
            join_group(groups, set, v);
            append(&groups->starts, groups->members.count);
        }
    }
    for (size_t clique = 0, at = 0; clique < graph->clique_ends.count; clique++) {
        while (at < graph->clique_ends.items[clique]) {
            join_group(groups, set, graph->members.items[at++]);
        }
        append(&groups->starts, groups->members.count);
    }
    sort_and_drop_repeats(&groups->memberships);
}

/* Looks only at pairs inside the set, so the complement is never built. */
static void check_clique(const Text *text, const Graph *graph, const Set *set) {
    static Groups groups;
    static List chosen;
    static Vertex *met_by; /* 1 + the last vertex that shared a group with this one */
    gather_groups(graph, set, &groups);
    free(met_by);
    met_by = allocate(graph->size, sizeof *met_by);
    chosen.count = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        if (set->chosen[v]) {
            append(&chosen, v);
        }
    }
    const List *memberships = &groups.memberships;
    for (size_t i = 0, next = 0; i < chosen.count; i++) {
        const Vertex u = (Vertex)chosen.items[i];
        for (; next < memberships->count && memberships->items[next] >> 32 == u; next++) {
            const uint64_t *start = &groups.starts.items[memberships->items[next] & UINT32_MAX];
            for (uint64_t at = start[0]; at < start[1]; at++) {
                met_by[groups.members.items[at]] = u + 1;
            }
        }
        for (size_t j = i + 1; j < chosen.count; j++) {
            if (met_by[chosen.items[j]] != u + 1) {
                fail(text, "edge %s %s of the complement lies inside the set",
                     name_of(graph, u).text, name_of(graph, (Vertex)chosen.items[j]).text);
            }
        }
    }
}

static void check_set(const Text *solution, const Graph *graph, const Set *set, bool complement) {
    Text text = *solution;
    text.line_number = 0;
    check_loops(&text, graph, set);
    if (complement) {
        check_clique(&text, graph, set);
    } else {
        check_independent(&text, graph, set);
    }
}

/* An unbarred vertex of positive weight that could join the set, or ABSENT if that is maximal. */
static size_t find_addable(const Graph *graph, const Set *set, bool complement) {
    static Groups groups = {.has_outsiders = true};
    gather_groups(graph, set, &groups);
    struct {
        Vertex count, last; /* of a vertex's chosen neighbours; `last` counts from 1 */
    } *met = allocate(graph->size, sizeof *met);
    for (size_t i = 0; i < groups.memberships.count; i++) {
        const Vertex u = (Vertex)(groups.memberships.items[i] >> 32);
        const uint64_t *start = &groups.starts.items[groups.memberships.items[i] & UINT32_MAX];
        for (uint64_t at = start[0]; at < start[1]; at++) {
            const uint64_t v = groups.members.items[at];
            met[v].count += met[v].last != u + 1;
            met[v].last = u + 1;
        }
    }
    Vertex v = 0;
    while (v < graph->size && (set->chosen[v] || met[v].count != (complement ? set->size : 0) ||
                               graph->barred[v] || weight_of(graph, v).sign <= 0)) {
        v++;
    }
    free(met);
    return v < graph->size ? v : ABSENT;
}

/* The cover is the vertices outside the set, of which only positive weights count. */
static void weigh(const Graph *graph, const Set *set, char inside[SUM_TEXT], char cover[SUM_TEXT]) {
    Sum sums[2] = {{{0}}};
    for (Vertex v = 0; v < graph->size; v++) {
        const Number weight = weight_of(graph, v);
        if (set->chosen[v] || weight.sign > 0) {
            add(&sums[set->chosen[v]], weight);
        }
    }
    write_sum(&sums[true], inside);
    write_sum(&sums[false], cover);
}

/* What the set beside a cover of this weight weighs. */
static void weigh_beside(const Graph *graph, Number cover, char inside[SUM_TEXT]) {
    Sum sum = {{0}};
    for (Vertex v = 0; v < graph->size; v++) {
        const Number weight = weight_of(graph, v);
        if (weight.sign > 0) {
            add(&sum, weight);
        }
    }
    cover.sign = -cover.sign;
    add(&sum, cover);
    write_sum(&sum, inside);
}

/* A claim is a comment of three fields. */
static bool next_claim(Text *text, Span *key, Span *value) {
    for (Span line; next_line(text, &line);) {
        if (is_keyword(take_field(&line), "c") && count_fields(line) == 2) {
            *key = take_field(&line);
            *value = take_field(&line);
            return true;
        }
    }
    return false;
}

static bool says_optimal(Span key, Span value) {
    return is_keyword(key, "status") && is_keyword(value, "optimal");
}

static Number number_in(const char *text) {
    return read_claimed(NULL, span_of(text));
}

static void check_claimed_weights(Text text, const char *weight, const char *cover) {
    for (Span key, value; next_claim(&text, &key, &value);) {
        if (is_keyword(key, "weight") && compare(read_claimed(&text, value), number_in(weight))) {
            fail(&text, "the claimed weight is false: the set weighs %s", weight);
        }
        if (is_keyword(key, "cover-weight") &&
            compare(read_claimed(&text, value), number_in(cover))) {
            fail(&text, "the claimed cover weight is false: the cover weighs %s", cover);
        }
    }
}

/* The claim that no set outweighs `value`. To call a set optimal is to claim that of its weight. */
typedef struct {
    bool is_made, is_by_optimality;
    Number value;
    Text place;
} Bound;

static Bound lower_of(Bound one, Bound other) {
    return !one.is_made || (other.is_made && compare(other.value, one.value) < 0) ? other : one;
}

/* `weight` must outlast the result. */
static Bound bound_by_optimality(Text place, const char *weight) {
    return (Bound){true, true, number_in(weight), place};
}

/* The lowest that a solution's comments claim; of equals, the one by optimality. */
static Bound claimed_bound(Text text, const char *weight) {
    Bound lowest = {.is_made = false};
    for (Span key, value; next_claim(&text, &key, &value);) {
        if (says_optimal(key, value)) {
            lowest = lower_of(bound_by_optimality(text, weight), lowest);
        } else if (is_keyword(key, "bound")) {
            lowest = lower_of(lowest, (Bound){true, false, read_claimed(&text, value), text});
        }
    }
    return lowest;
}

static bool is_below(Bound bound, const char *weight) {
    return bound.is_made && compare(bound.value, number_in(weight)) < 0;
}

/* `weight` is that of a set which is known to exist, and `meaning` says which. */
static void check_bound(Bound bound, const char *meaning, const char *weight) {
    if (is_below(bound, weight)) {
        fail(&bound.place, "the %s below %s, %s",
             bound.is_by_optimality ? "set is called optimal, but is" : "bound is", meaning,
             weight);
    }
}

/* A solution may claim no more than was shown. */
static void check_proved_bound(Bound bound, const char *shown) {
    if (is_below(bound, shown)) {
        fail(&bound.place, "this claims more than the certificate shows: a bound of %s", shown);
    }
}

/* Solvers of weighted cliques give the weight here, and others the size. */
static void check_clique_value(const Text *text, const Set *set, const char *weight_text) {
    char size_text[sizeof "4294967295"];
    snprintf(size_text, sizeof size_text, "%" PRIu32, set->size);
    const Number value = read_claimed(text, set->clique_value);
    if (compare(value, number_in(size_text)) != 0 && compare(value, number_in(weight_text)) != 0) {
        fail(text, "the s line has neither the set's size, %s, nor its weight, %s", size_text,
             weight_text);
    }
}

#endif
