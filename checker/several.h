/* A file of several solutions: where each ends, and what its last line claims of them all. */
#ifndef CHECK_SEVERAL_H
#define CHECK_SEVERAL_H

#include "verify.h"

typedef enum { NOT_PARTED, BY_S_LINES, BY_BLANK_LINES } Parting;
typedef enum { NO_CLAIM, CLAIMS_OPTIMA, CLAIMS_TOP } Claim;

typedef struct {
    Text rest;
    Parting parting;
    size_t count; /* of the solutions taken */
    Claim claim;
    Span claimed_count;
    bool calls_first_optimal;
    Dictionary sets; /* the positive members of each so far; kept only under a claim */
    char last_weight[SUM_TEXT], heaviest[SUM_TEXT];
    Bound lowest_bound; /* that a solution so far claims */
} Series;

/* ---- Parting ---- */

static bool is_s_line(Span line) {
    if (!is_keyword(take_field(&line), "s")) {
        return false;
    }
    const Span form = take_field(&line);
    return is_keyword(form, "is") || is_keyword(form, "vc") || is_keyword(form, "cqu");
}

/* Takes a solution off the text. Comments belong to the next data line, or to the last solution. */
static Text take_piece(Text *text, const Graph *graph, Parting parting) {
    Text piece = *text, ahead = *text;
    bool has_data = false, has_gap = false;
    for (Span line; parting != NOT_PARTED && next_line(&ahead, &line);) {
        has_gap |= has_data && is_empty(line);
        if (!is_solution_line(graph, trimmed(line))) {
            continue;
        }
        if (has_data && (parting == BY_S_LINES ? is_s_line(line) : has_gap)) {
            piece.unread.end = text->unread.start;
            return piece;
        }
        has_data = true;
        *text = ahead;
    }
    text->unread.start = text->unread.end;
    return piece;
}

static bool has_positive_member(const Graph *graph, const Set *set) {
    Vertex v = 0;
    while (v < graph->size && !(set->chosen[v] && weight_of(graph, v).sign > 0)) {
        v++;
    }
    return v < graph->size;
}

/* One solution may hold blank lines, so they part only what could not be one valid solution. */
static Parting find_parting(Text text, const Graph *graph, bool complement) {
    static Set set;
    Text rest = text;
    Span line;
    if (next_solution_line(&rest, graph, &line) && is_s_line(line)) {
        return BY_S_LINES;
    }
    rest = text;
    const Text first = take_piece(&rest, graph, BY_BLANK_LINES);
    if (is_empty(rest.unread) || is_bits(text, graph)) {
        return NOT_PARTED;
    }
    if (is_bits(first, graph)) {
        return BY_BLANK_LINES;
    }
    read_solution(first, graph, &set);
    check_set(&text, graph, &set, complement);
    if (find_addable(graph, &set, complement) != ABSENT) {
        return NOT_PARTED;
    }
    read_solution(take_piece(&rest, graph, BY_BLANK_LINES), graph, &set);
    return has_positive_member(graph, &set) ? BY_BLANK_LINES : NOT_PARTED;
}

/* ---- The claim ---- */

static Claim claim_of(Span key, Span value) {
    skip_all(&value, "0123456789");
    if (!is_empty(value)) {
        return NO_CLAIM;
    }
    if (is_keyword(key, "optima") || is_keyword(key, "optima-at-least")) {
        return CLAIMS_OPTIMA;
    }
    return is_keyword(key, "top") || is_keyword(key, "top-unproved") ? CLAIMS_TOP : NO_CLAIM;
}

static void open_series(Series *series, Text text, const Graph *graph, bool complement) {
    series->rest = text;
    series->parting = find_parting(text, graph, complement);
    Text tail = text;
    for (Span line; next_solution_line(&text, graph, &line);) {
        tail = text;
    }
    for (Span key, value; next_claim(&tail, &key, &value);) {
        if (claim_of(key, value) == NO_CLAIM) {
            continue;
        }
        if (series->claim != NO_CLAIM) {
            fail(&tail, "this is a second claim about all the sets");
        }
        series->claim = claim_of(key, value);
        series->claimed_count = value;
        series->calls_first_optimal = !is_keyword(key, "top-unproved");
    }
}

/* Among several, a solution goes by its number in messages. Even an empty file holds one. */
static bool next_solution(Series *series, const Graph *graph, Text *solution) {
    static char name[FILENAME_MAX + sizeof ", solution 18446744073709551615"];
    if (series->count > 0 && is_empty(series->rest.unread)) {
        return false;
    }
    *solution = take_piece(&series->rest, graph, series->parting);
    if (++series->count > 1 || !is_empty(series->rest.unread)) {
        snprintf(name, sizeof name, "%s, solution %zu", series->rest.name, series->count);
        solution->name = name;
    }
    return true;
}

/* Members that add no weight make no new set. */
static void check_new(Series *series, const Text *text, const Graph *graph, const Set *set) {
    Vertex *members = allocate(set->size, sizeof *members), *end = members;
    for (Vertex v = 0; v < graph->size; v++) {
        if (set->chosen[v] && weight_of(graph, v).sign > 0) {
            *end++ = v;
        }
    }
    const size_t number = 1 + enter(&series->sets, (Span){(char *)members, (char *)end});
    if (number != series->count) {
        free(members);
        fail(text, "in its vertices of positive weight, the set repeats solution %zu", number);
    }
}

/* What the claim asks of the solution that was taken last. */
static void check_in_series(Series *series, const Text *solution, const Graph *graph,
                            const Set *set, const char weight[SUM_TEXT], bool complement) {
    if (series->claim == NO_CLAIM) {
        return;
    }
    Text text = *solution;
    text.line_number = 0;
    check_new(series, &text, graph, set);
    const char *last = series->count > 1 ? series->last_weight : weight;
    const int order = compare(number_in(weight), number_in(last));
    if (series->claim == CLAIMS_OPTIMA ? order != 0 : order > 0) {
        fail(&text, "the set weighs %s and the one before %s, but %s", weight, last,
             series->claim == CLAIMS_TOP ? "the heaviest must come first"
                                         : "optima weigh the same");
    }
    const size_t addable =
        series->claim == CLAIMS_TOP ? find_addable(graph, set, complement) : ABSENT;
    if (addable != ABSENT) {
        fail(&text, "the set is not maximal: vertex %s could join it",
             name_of(graph, (Vertex)addable).text);
    }
    memcpy(series->last_weight, weight, strlen(weight) + 1);
}

/* What the solution that was taken last claims, in its own comments or by the file's last line. */
static Bound bound_in_series(const Series *series, Text solution, const char *weight) {
    const Bound own = claimed_bound(solution, weight);
    if (!series->calls_first_optimal || (series->claim == CLAIMS_TOP && series->count > 1)) {
        return own;
    }
    solution.line_number = 0;
    return lower_of(bound_by_optimality(solution, weight), own);
}

/* Each solution's bound must hold for all the others, before it and after. */
static void check_among_others(Series *series, const Text *solution, Bound bound,
                               const char weight[SUM_TEXT]) {
    if (is_below(series->lowest_bound, weight)) {
        Text text = *solution;
        text.line_number = 0;
        fail(&text, "the set weighs %s, more than an earlier solution %s", weight,
             series->lowest_bound.is_by_optimality ? "that is called optimal" : "gives as a bound");
    }
    if (series->count == 1 || compare(number_in(weight), number_in(series->heaviest)) > 0) {
        memcpy(series->heaviest, weight, strlen(weight) + 1);
    }
    check_bound(bound, "an earlier solution's weight", series->heaviest);
    /* `weight` does not last, but an optimum's is the heaviest for good. */
    bound.value = bound.is_by_optimality ? number_in(series->heaviest) : bound.value;
    series->lowest_bound = lower_of(series->lowest_bound, bound);
}

/* One optimum may stand for any number of them, as under --count. */
static void check_claimed_count(const Series *series) {
    uint64_t claimed = 0;
    const bool fits = series->claim != NO_CLAIM && parse_integer(series->claimed_count, &claimed);
    const bool is_sample = series->claim == CLAIMS_OPTIMA && series->count == 1;
    if (series->claim != NO_CLAIM &&
        (is_sample ? fits && claimed == 0 : !fits || claimed != series->count)) {
        Text text = series->rest;
        text.line_number = 0;
        fail(&text, "the last line claims %s sets, but the file has %zu",
             printable(series->claimed_count).text, series->count);
    }
}

#endif
