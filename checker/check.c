/* Verifies that a solution is an independent set of a graph, and recomputes its weight exactly.
 * formats.md in this folder defines the formats. No code is shared with the solver, so that one
 * mistake cannot hide in both.
 *
 * Each header has one job and is included only here, so `cc check.c` builds the whole. Files are
 * read whole, and what is made from them is static and lives until the process ends.
 */
#include "proof.h"
#include "recognise.h"
#include "several.h"
#include "weights.h"

#define CHECK_VERSION "1.4.0"

typedef struct {
    const char *graph, *solution, *weights, *best, *format, *columns, *proof;
    bool complement, ignore_loops, details;
    bool scores_cover; /* `best` is then the weight of a cover */
} Options;

typedef struct {
    Vertex size;
    char weight[SUM_TEXT], cover[SUM_TEXT];
    char bound[SUM_TEXT]; /* that the certificate shows */
    bool is_called_optimal, is_proved_optimal;
} Verdict;

static const char USAGE[] =
    "[--format F] [--columns A,B] [--weights FILE] [--complement] [--ignore-loops]\n"
    "             [--best W] [--objective set|cover] [--proof FILE] [--details] [--version]\n"
    "             GRAPH SOLUTION\n"
    "F is auto or one of\n  " FORMAT_NAMES ".\n"
    "A and B are the columns that hold the ends of an edge, by heading or by number from 1.\n"
    "One of the files may be - for standard input. Exits 0 if each solution is valid, 1 if one is\n"
    "not, and 2 if the arguments, the graph or the weights cannot be read.";

/* Matches "--name value" and "--name=value", and moves past the value. */
static bool take_option(char ***argument, const char *name, const char **value) {
    const size_t length = strlen(name);
    if (strncmp(**argument, name, length) == 0 && (**argument)[length] == '=') {
        *value = **argument + length + 1;
        return true;
    }
    if (strcmp(**argument, name) != 0) {
        return false;
    }
    *value = *++*argument;
    if (!*value) {
        fail(NULL, "%s needs a value", name);
    }
    return true;
}

static int is_standard_input(const char *path) {
    return path && strcmp(path, "-") == 0;
}

/* The objective decides what --best may be. */
static void settle_objective(Options *options, const char *objective) {
    options->scores_cover = strcmp(objective, "cover") == 0;
    if (!options->scores_cover && strcmp(objective, "set") != 0) {
        fail(NULL, "--objective takes set or cover");
    }
    Number best = {0};
    if (options->best && !parse_number(span_of(options->best), &best)) {
        fail(NULL, "--best takes a number");
    }
    if (options->scores_cover && (best.sign < 0 || !fits_a_sum(best))) {
        fail(NULL, "no cover can weigh %s", options->best);
    }
}

static Options parse_options(char **argument) {
    Options options = {.format = "auto"};
    const char *objective = "set";
    for (; *argument; argument++) {
        if (take_option(&argument, "--format", &options.format) ||
            take_option(&argument, "-f", &options.format) ||
            take_option(&argument, "--columns", &options.columns) ||
            take_option(&argument, "--weights", &options.weights) ||
            take_option(&argument, "--proof", &options.proof) ||
            take_option(&argument, "--objective", &objective) ||
            take_option(&argument, "--best", &options.best)) {
            continue;
        }
        if (strcmp(*argument, "--complement") == 0) {
            options.complement = true;
        } else if (strcmp(*argument, "--ignore-loops") == 0) {
            options.ignore_loops = true;
        } else if (strcmp(*argument, "--details") == 0) {
            options.details = true;
        } else if (strcmp(*argument, "--help") == 0 || strcmp(*argument, "-h") == 0) {
            printf("usage: %s %s\n", program_name, USAGE);
            exit(EXIT_SUCCESS);
        } else if (strcmp(*argument, "--version") == 0) {
            puts("mwis-check " CHECK_VERSION);
            exit(EXIT_SUCCESS);
        } else if (options.solution || (**argument == '-' && !is_standard_input(*argument))) {
            fail(NULL, "unexpected argument %s\nusage: %s %s", *argument, program_name, USAGE);
        } else {
            *(options.graph ? &options.solution : &options.graph) = *argument;
        }
    }
    if (!options.graph || !options.solution) {
        fail(NULL, "expected a graph and a solution\nusage: %s %s", program_name, USAGE);
    }
    const int piped = is_standard_input(options.graph) + is_standard_input(options.solution) +
                      is_standard_input(options.weights) + is_standard_input(options.proof);
    if (piped > 1) {
        fail(NULL, "only one file can be standard input");
    }
    settle_objective(&options, objective);
    return options;
}

static void print_verdict(const Options *options, const Verdict *verdict) {
    /* A set gains as its weight rises, and a cover as its weight falls. */
    const char *above = options->scores_cover ? options->best : verdict->weight;
    const char *below = options->scores_cover ? verdict->cover : options->best;
    printf("valid weight %s size %" PRIu32, verdict->weight, verdict->size);
    if (options->best) {
        /* The ratio is for reading only; no verdict depends on floating point. */
        const long double dividend = strtold(above, NULL), divisor = strtold(below, NULL);
        printf(" ratio %.9Lf", dividend == divisor ? 1.0L : dividend / divisor);
    }
    if (verdict->is_proved_optimal) {
        printf("\nproved optimal");
    } else if (options->proof) {
        printf("\nproved bound %s", verdict->bound);
    }
    if (options->details) {
        printf("\ncover-weight %s", verdict->cover);
        printf("\nclaimed %s", verdict->is_called_optimal ? "optimal" : "feasible");
    }
    if (options->details && options->best) {
        static const char *const standings[] = {"worse", "equal", "better"};
        const int order = compare(number_in(above), number_in(below));
        printf("\nagainst-best %s", standings[1 + (order > 0) - (order < 0)]);
    }
    putchar('\n');
}

/* The graph that the options describe, but for --complement, which is left to each check. */
static void read_instance(const Options *options, Graph *graph) {
    static Text graph_text, weights_text;
    Choice choices[2];
    if (options->columns) {
        parse_choices(options->columns, choices);
    }
    graph->ignores_loops = options->ignore_loops;
    read_graph(&graph_text, graph, options->graph, format_called(options->format),
               options->columns ? choices : NULL);
    if (options->weights) {
        load(&weights_text, options->weights, EXIT_UNREADABLE, false);
        read_weights_file(weights_text, graph);
    }
    bar_loops(graph);
}

/* The solver may still be running, at the other end of a pipe. It prints its solution after the
 * last step and then closes the certificate. So a solution in a file is whole once the certificate
 * has ended, while one on standard input must be taken first, or each would wait for the other. */
static void read_proof_and_solution(const Options *options, const Graph *graph, Text *solution,
                                    char bound[SUM_TEXT]) {
    const bool is_piped = is_standard_input(options->proof);
    FILE *file = is_piped ? stdin : fopen(options->proof, "rb");
    if (!file) {
        fail(NULL, "cannot open %s: %s", options->proof, strerror(errno));
    }
    stream.is_bytewise = is_standard_input(options->solution);
    start_stream(file, is_piped ? "<stdin>" : options->proof);
    read_certificate(graph, options->complement, bound);
    if (!stream.is_bytewise) {
        finish_stream();
    }
    load(solution, options->solution, EXIT_INVALID, false);
    finish_stream();
}

/* The best known weight of a set, or NULL. */
static const char *best_set_weight(const Options *options, const Graph *graph) {
    static char weight[SUM_TEXT];
    if (!options->best || !options->scores_cover) {
        return options->best;
    }
    weigh_beside(graph, number_in(options->best), weight);
    return weight;
}

static void judge_bound(const Options *options, Bound claimed, const char *best, Verdict *verdict) {
    check_bound(claimed, "the set's weight", verdict->weight);
    if (best) {
        check_bound(claimed, "the best known weight", best);
    }
    if (options->proof) {
        check_proved_bound(claimed, verdict->bound);
    }
    verdict->is_called_optimal = claimed.is_by_optimality;
    verdict->is_proved_optimal =
        options->proof && compare(number_in(verdict->weight), number_in(verdict->bound)) == 0;
}

/* `verdict` comes with the certificate's bound, if there is one. */
static void check_solutions(const Options *options, const Graph *graph, Text text,
                            Verdict *verdict) {
    static Series series;
    static Set set;
    const char *best = best_set_weight(options, graph);
    open_series(&series, text, graph, options->complement);
    for (Text solution; next_solution(&series, graph, &solution);) {
        read_solution(solution, graph, &set);
        check_set(&solution, graph, &set, options->complement);
        verdict->size = set.size;
        weigh(graph, &set, verdict->weight, verdict->cover);
        check_claimed_weights(solution, verdict->weight, verdict->cover);
        if (set.clique_value.start) {
            check_clique_value(&solution, &set, verdict->weight);
        }
        check_in_series(&series, &solution, graph, &set, verdict->weight, options->complement);
        const Bound bound = bound_in_series(&series, solution, verdict->weight);
        judge_bound(options, bound, best, verdict);
        check_among_others(&series, &solution, bound, verdict->weight);
        if (is_empty(series.rest.unread)) {
            check_claimed_count(&series);
        }
        print_verdict(options, verdict);
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fail(NULL, "cannot write the verdict: %s", strerror(errno));
    }
}

int main(int argc, char **argv) {
    static Text solution;
    static Graph graph;

    if (argc > 0 && *argv[0]) {
        const char *slash = strrchr(argv[0], '/');
        program_name = slash ? slash + 1 : argv[0];
    }
    const Options options = parse_options(argc > 0 ? argv + 1 : argv);
    read_instance(&options, &graph);
    Verdict verdict;
    if (options.proof) {
        read_proof_and_solution(&options, &graph, &solution, verdict.bound);
    } else {
        load(&solution, options.solution, EXIT_INVALID, false);
    }
    check_solutions(&options, &graph, solution, &verdict);
    return EXIT_SUCCESS;
}
