/* A set of vertices, in the four forms that mwis prints and that of DIMACS clique solvers. */
#ifndef CHECK_SOLUTION_H
#define CHECK_SOLUTION_H

#include "graph.h"
#include "text.h"

typedef struct {
    bool *chosen;
    Vertex size;
    Span clique_value; /* K of "s cqu K"; NULL in the other forms */
} Set;

static bool is_bare_name(const Graph *graph, Span line) {
    return has_text_names(graph) && count_fields(line) == 1 && find_name(graph, line) != ABSENT;
}

/* Where names are text, "Cork" is no comment, and nor is a line that is just a name. */
static bool is_solution_line(const Graph *graph, Span line) {
    Span rest = line;
    const bool is_word_with_c = starts_with_one_of(rest, "cC") && length_of(take_field(&rest)) > 1;
    return !is_empty(line) && (!is_comment(line) || is_bare_name(graph, line) ||
                               (has_text_names(graph) && is_word_with_c));
}

static bool next_solution_line(Text *text, const Graph *graph, Span *line) {
    while (next_line(text, line)) {
        *line = trimmed(*line);
        if (is_solution_line(graph, *line)) {
            return true;
        }
    }
    return false;
}

/* Valid until the next call. */
static Span unquoted(const Text *text, Span line) {
    static char *name;
    if (!take_one_of(&line, "\"")) {
        return line;
    }
    free(name);
    name = allocate(length_of(line), 1);
    char *out = name;
    while (length_of(line) > 1 && *line.start != '"') {
        const bool is_escape = take_one_of(&line, "\\");
        *out++ = (char)(is_escape && *line.start == 'n' ? '\n' : *line.start);
        line.start++;
    }
    if (!is_keyword(line, "\"")) {
        fail(text, "a name in quotes must end with its line");
    }
    return (Span){name, out};
}

static void choose(const Text *text, const Graph *graph, Set *set, Vertex v) {
    if (set->chosen[v]) {
        fail(text, "vertex %s is repeated", name_of(graph, v).text);
    }
    set->chosen[v] = true;
    set->size++;
}

/* Solvers of linear programs write 1.0 and -0.0. */
static bool parse_bit(Span line, bool *bit) {
    Number number;
    const bool is_numeric = parse_number(line, &number);
    *bit = number.sign != 0;
    return is_numeric && (!*bit || compare(number, read_claimed(NULL, span_of("1"))) == 0);
}

static bool is_bits(Text text, const Graph *graph) {
    size_t count = 0;
    for (Span line; next_solution_line(&text, graph, &line); count++) {
        bool bit = false;
        if (!parse_bit(line, &bit)) {
            return false;
        }
    }
    return count == graph->size;
}

static void read_bits(Text *text, const Graph *graph, Set *set) {
    Span line;
    for (Vertex v = 0; next_solution_line(text, graph, &line); v++) {
        parse_bit(line, &set->chosen[v]);
        set->size += set->chosen[v];
    }
}

static Vertex read_member(const Text *text, const Graph *graph, Span line) {
    Span rest = line;
    skip_all(&rest, "[({'\"");
    const Span first = take_until(&rest, " \t,;'\"");
    skip_all(&rest, " \t,;'\"");
    if (find_name(graph, line) == ABSENT && !is_empty(rest) && *line.start != '"' &&
        (is_number(first) || find_name(graph, first) != ABSENT)) {
        fail(text, "the line has several values, but a solution has one on each line");
    }
    if (has_text_names(graph)) {
        return vertex_named(text, graph, unquoted(text, line));
    }
    uint64_t number = 0;
    if (parse_whole(line, &number) != WHOLE) {
        fail(text, "expected a vertex, or exactly 0 or 1 on each of %" PRIu32 " lines",
             graph->size);
    }
    return vertex_numbered(text, graph, number);
}

static void read_list(Text *text, const Graph *graph, Set *set) {
    for (Span line; next_solution_line(text, graph, &line);) {
        choose(text, graph, set, read_member(text, graph, line));
    }
}

/* Lines "v V ..."; the other lines of the DIMACS form say nothing about the set. */
static void read_clique(Text *text, const Graph *graph, Span header, Set *set) {
    set->clique_value = trimmed(header);
    if (!is_number(set->clique_value)) {
        fail(text, "expected \"s cqu K\"");
    }
    for (Span line; next_data_line(text, &line);) {
        const Span kind = starts_with_digit(line) ? span_of("v") : take_field(&line);
        if (!is_keyword(kind, "v") && !is_keyword(kind, "b") && !is_keyword(kind, "t")) {
            fail(text, "expected \"v VERTEX\"");
        }
        while (is_keyword(kind, "v") && !is_empty(trimmed(line))) {
            choose(text, graph, set, vertex_named(text, graph, take_field(&line)));
        }
    }
}

/* `header` is what follows the "s". */
static void read_headed_list(Text *text, const Graph *graph, Span header, Set *set) {
    const Span form = take_field(&header);
    if (is_keyword(form, "cqu")) {
        read_clique(text, graph, header, set);
        return;
    }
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
    free(set->chosen);
    *set = (Set){.chosen = allocate(graph->size, sizeof(bool))};
    Text ahead = text;
    Span line;
    if (next_solution_line(&ahead, graph, &line) && !is_bare_name(graph, line) &&
        is_keyword(take_field(&line), "s")) {
        read_headed_list(&ahead, graph, line, set);
    } else if (is_bits(text, graph)) {
        read_bits(&text, graph, set);
    } else {
        read_list(&text, graph, set);
    }
}

#endif
