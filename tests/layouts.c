/* Writes random graphs in every layout, with random separators, headings, further columns and
 * names. The solver and the checker must both read that very graph, or else the solver warns or
 * both refuse; and then the flag for the layout must settle it. Run it in an empty folder.
 *
 * usage: layouts SOLVER CHECKER FIRST-SEED TRIALS */

#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include <fcntl.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define PICK(array) ((array)[below(LENGTH(array))])

enum {
    MOST = 9,
    MOST_EDGES = MOST * (MOST - 1) / 2,
    WORD = 32,
    MOST_COLUMNS = 5,
    MOST_ARGUMENTS = 16
};

typedef struct {
    int size, edges, end[MOST_EDGES][2], weight[MOST];
    bool adjacent[MOST][MOST];
    char name[MOST][WORD];
    bool textual, weighted; /* the latter by a file of weights */
    const char *separator, *line_end;
    char flag[2 * WORD]; /* that leaves no doubt about the layout */
    FILE *file;
} Sample;

static uint64_t state;

static int below(int limit) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (int)((state >> 33) % (uint64_t)limit);
}

static FILE *opened(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    if (!file) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    return file;
}

/* ---- Graphs and names ---- */

static void join(Sample *sample, int u, int v) {
    if (u == v || sample->adjacent[u][v])
        return;
    sample->adjacent[u][v] = sample->adjacent[v][u] = true;
    const int place = below(++sample->edges);
    memmove(sample->end[sample->edges - 1], sample->end[place], sizeof sample->end[0]);
    sample->end[place][0] = u;
    sample->end[place][1] = v;
}

/* No vertex is isolated, and one has two neighbours: a matching cannot show that it has a heading.
 */
static void make_graph(Sample *sample) {
    const int size = sample->size = 3 + below(MOST - 2), hub = below(size);
    join(sample, (hub + 1) % size, hub);
    join(sample, hub, (hub + 2) % size);
    for (int v = 0; v < size; v++) {
        sample->weight[v] = 1;
        snprintf(sample->name[v], WORD, "%d", v + 1);
        if (!memchr(sample->adjacent[v], true, sizeof sample->adjacent[v]))
            join(sample, v, (v + 1 + below(size - 1)) % size);
    }
    for (int more = below(2 * size); more > 0; more--) {
        const int u = below(size);
        join(sample, u, below(size));
    }
}

static void number_from(Sample *sample, int first, int step) {
    for (int v = 0; v < sample->size; v++)
        snprintf(sample->name[v], WORD, "%d", first + v * step);
}

/* Numbers or text; with `tags`, some text may start like a comment. */
static void make_names(Sample *sample, bool tags) {
    static const char *const stems[] = {"rs",        "S0",      "gene_", "10.0.0.",
                                        "Z\xc3\xbc", "St Ann ", "#t"};
    static const char *const people[MOST] = {"ann", "bob", "cy",  "di", "eve",
                                             "flo", "gus", "hal", "ivy"};
    sample->textual = below(2);
    const int first = below(2);
    number_from(sample, first, below(3) ? 1 : 1000);
    const char *stem = below(3) ? stems[below(LENGTH(stems) - !tags)] : NULL;
    for (int v = 0; sample->textual && v < sample->size; v++) {
        if (stem && (*stem != '#' || v % 2))
            snprintf(sample->name[v], WORD, "%s%d", stem, v + 1);
        else
            snprintf(sample->name[v], WORD, "%s", people[v]);
    }
}

static void put_cell(const Sample *sample, const char *cell, bool first) {
    const bool quoted = *sample->separator == ' ' && strchr(cell, ' ');
    fprintf(sample->file, quoted ? "%s\"%s\"" : "%s%s", first ? "" : sample->separator, cell);
}

static void put_number(const Sample *sample, int number, bool first) {
    fprintf(sample->file, "%s%d", first ? "" : sample->separator, number);
}

static void end_row(const Sample *sample) {
    fputs(sample->line_end, sample->file);
}

static void set_flag(Sample *sample, const char *format) {
    snprintf(sample->flag, sizeof sample->flag, "--format=%s", format);
}

/* ---- Formats with a syntax ---- */

static void write_pace(Sample *sample) {
    static const char *const kinds[][3] = {{"td", "", ""}, {"edge", "e ", ""}, {"sp", "a ", " 70"}};
    const char *const *kind = PICK(kinds);
    fprintf(sample->file, "c a graph\np %s %d %d\n", kind[0], sample->size, sample->edges);
    for (int i = 0; i < sample->edges; i++)
        fprintf(sample->file, "%s%d %d%s%s", kind[1], sample->end[i][0] + 1, sample->end[i][1] + 1,
                kind[2], sample->line_end);
    set_flag(sample, "pace");
}

static void write_metis(Sample *sample) {
    const bool weights = !sample->weighted && below(2);
    fprintf(sample->file, "%d %d%s%s\n", sample->size, sample->edges, weights ? " 10" : "",
            below(4) ? "" : " % a remark");
    for (int v = 0; v < sample->size; v++) {
        if (weights)
            fprintf(sample->file, "%d ", sample->weight[v] = 1 + below(9));
        for (int u = 0; u < sample->size; u++)
            if (sample->adjacent[v][u])
                fprintf(sample->file, "%d ", u + 1);
        end_row(sample);
    }
    set_flag(sample, "metis");
}

static void write_matrix_market(Sample *sample) {
    const bool array = below(2), half = below(2);
    fprintf(sample->file, "%%%%MatrixMarket matrix %s integer %s\n%d %d",
            array ? "array" : "coordinate", half ? "symmetric" : "general", sample->size,
            sample->size);
    if (!array)
        fprintf(sample->file, " %d", half ? sample->edges : 2 * sample->edges);
    for (int v = 0; v < sample->size; v++) {
        for (int u = half ? v : 0; u < sample->size; u++) {
            if (array)
                fprintf(sample->file, "\n%d", sample->adjacent[u][v]);
            else if (sample->adjacent[u][v])
                fprintf(sample->file, "\n%d %d 3", u + 1, v + 1);
        }
    }
    set_flag(sample, "mtx");
}

static void write_graph6(Sample *sample) {
    char line[WORD] = {(char)('?' + sample->size)};
    int bit = 0;
    for (int v = 1; v < sample->size; v++) {
        for (int u = 0; u < v; u++, bit++) {
            char *at = &line[1 + bit / 6];
            *at = (char)((bit % 6 ? *at : '?') + (sample->adjacent[u][v] << (5 - bit % 6)));
        }
    }
    fprintf(sample->file, "%s\n", line);
    number_from(sample, 0, 1);
    set_flag(sample, "graph6");
}

/* ---- Tables ---- */

static void write_pairs(Sample *sample) {
    number_from(sample, below(2), 1);
    for (int i = 0; i < sample->edges; i++) {
        put_cell(sample, sample->name[sample->end[i][0]], true);
        put_cell(sample, sample->name[sample->end[i][1]], false);
        end_row(sample);
    }
    set_flag(sample, "edges");
}

static void write_counted(Sample *sample) {
    put_number(sample, sample->size, true);
    put_number(sample, sample->edges, false);
    end_row(sample);
    write_pairs(sample);
    set_flag(sample, "counted");
}

static void put_further(const Sample *sample, int kind, int row, bool first) {
    static const char *const words[] = {"pp", "pd", "friend", "Oslo"};
    static const char *const values[] = {"0.25", "1e-8", "-1.5", "3/4", "2024-05-01"};
    if (kind < 2)
        put_number(sample, kind ? 1 + below(9) : row + 1, first);
    else
        put_cell(sample, kind == 2 ? PICK(words) : values[kind - 3], first);
}

/* Numbered ends that no known heading names come first, as nothing else could tell them. */
static void write_table(Sample *sample) {
    static const char *const headings[][2] = {
        {"source", "target"}, {"From", "To"},    {"IID1", "IID2"}, {"SNP_A", "SNP_B"},
        {"node1", "node2"},   {"exam", "rival"}, {NULL, NULL},     {NULL, NULL}};
    static const char *const others[MOST_COLUMNS] = {"batch", "kind", "remark", "amount", "when"};
    const int style = below(LENGTH(headings)), width = 2 + below(MOST_COLUMNS - 1);
    const char *const *heading = headings[style];
    make_names(sample, style < 2);
    const bool anywhere = style < 5 || sample->textual;
    const int right = anywhere ? 1 + below(width - 1) : 1, left = below(right);
    int kind[MOST_COLUMNS];
    if (heading[0] && !below(4))
        fputs("Export\n\n", sample->file);
    for (int i = 0; i < width; i++) {
        kind[i] = below(8);
        if (heading[0])
            put_cell(sample, i == left || i == right ? heading[i == right] : others[i], !i);
    }
    end_row(sample);
    for (int row = 0; row < sample->edges; row++) {
        for (int i = 0; i < width; i++) {
            if (i == left || i == right)
                put_cell(sample, sample->name[sample->end[row][i == right]], !i);
            else
                put_further(sample, kind[i], row, !i);
        }
        end_row(sample);
    }
    if (heading[0])
        snprintf(sample->flag, sizeof sample->flag, "--columns=%s,%s", heading[0], heading[1]);
    else
        snprintf(sample->flag, sizeof sample->flag, "--columns=%d,%d", right + 1, left + 1);
    if (strchr(sample->name[1], '#')) /* where tags are only first ends, nothing settles them */
        sample->flag[0] = '\0';
}

static void write_adjacency(Sample *sample) {
    make_names(sample, false);
    /* Many rows of one name with blanks in it would look like rows of several. */
    const bool colons = below(2), both_ways = below(2) || (!colons && strchr(sample->name[0], ' '));
    for (int v = 0; v < sample->size; v++) {
        put_cell(sample, sample->name[v], true);
        bool first = colons;
        fputs(colons ? ": " : "", sample->file);
        for (int u = both_ways ? 0 : v; u < sample->size; u++) {
            if (sample->adjacent[v][u]) {
                put_cell(sample, sample->name[u], first);
                first = false;
            }
        }
        end_row(sample);
    }
    set_flag(sample, "adjacency");
}

static void write_matrix(Sample *sample) {
    const bool labels = below(2);
    if (labels) {
        make_names(sample, false);
        for (int v = 0; v < sample->size; v++)
            put_cell(sample, sample->name[v], false);
        end_row(sample);
    }
    for (int v = 0; v < sample->size; v++) {
        if (labels)
            put_cell(sample, sample->name[v], true);
        for (int u = 0; u < sample->size; u++)
            put_number(sample, sample->adjacent[v][u], !labels && !u);
        end_row(sample);
    }
    set_flag(sample, "matrix");
}

static void write_weights(Sample *sample) {
    const bool swapped = below(2);
    if (swapped || below(2)) {
        put_cell(sample, swapped ? "weight" : "vertex", true);
        put_cell(sample, swapped ? "vertex" : "weight", false);
        end_row(sample);
    }
    for (int v = 0; v < sample->size; v++) {
        sample->weight[v] = 1 + below(99);
        if (!swapped)
            put_cell(sample, sample->name[v], true);
        put_number(sample, sample->weight[v], swapped);
        if (swapped)
            put_cell(sample, sample->name[v], false);
        end_row(sample);
    }
}

static const struct {
    const char *name;
    void (*write)(Sample *);
} LAYOUTS[] = {{"PACE", write_pace},
               {"METIS", write_metis},
               {"Matrix Market", write_matrix_market},
               {"graph6", write_graph6},
               {"pairs", write_pairs},
               {"counted", write_counted},
               {"adjacency", write_adjacency},
               {"matrix", write_matrix},
               {"table", write_table},
               {"table", write_table},
               {"table", write_table},
               {"table", write_table}};

/* ---- The property ---- */

typedef struct {
    const char *solver, *checker;
    const Sample *sample;
    const char *flag; /* or NULL */
} Trial;

/* Runs a program on the graph. Returns its exit code. */
static int run(const Trial *trial, const char *program, const char *option, const char *solution,
               const char *output) {
    const char *const words[] = {
        program, trial->flag, trial->sample->weighted ? "--weights=weights" : NULL,
        option,  "graph",     solution};
    char *arguments[MOST_ARGUMENTS] = {NULL};
    int count = 0, status = -1;
    for (int i = 0; i < LENGTH(words); i++)
        if (words[i])
            arguments[count++] = strdup(words[i]);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const int mode = O_WRONLY | O_CREAT | O_TRUNC;
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output, mode, S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, solution ? "faults" : "messages",
                                     mode, S_IRUSR | S_IWUSR);
    extern char **environ; /* NOLINT(readability-redundant-declaration) */
    pid_t child;
    if (posix_spawn(&child, program, &actions, NULL, arguments, environ) == 0)
        waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&actions);
    while (count > 0)
        free(arguments[--count]);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Whether the checker takes each vertex, and each pair that is adjacent or each that is not, for a
 * clique or an independent set of the right weight. The two together leave it only one graph. */
static bool checker_takes_pairs(const Trial *trial, bool adjacent) {
    const Sample *sample = trial->sample;
    FILE *file = opened("pairs", "w");
    for (int v = 0; v < sample->size; v++) {
        fprintf(file, "c weight %d\ns is %d 1\n%s\n", sample->weight[v], sample->size,
                sample->name[v]);
        for (int u = 0; u < v; u++)
            if (sample->adjacent[u][v] == adjacent)
                fprintf(file, "s is %d 2\n%s\n%s\n", sample->size, sample->name[u],
                        sample->name[v]);
    }
    fclose(file);
    return run(trial, trial->checker, adjacent ? "--complement" : NULL, "pairs", "verdict") == 0;
}

static int count_maximal_sets(const Sample *sample) {
    int count = 0;
    for (unsigned set = 0; set < 1U << sample->size; set++) {
        bool maximal = true;
        for (int v = 0; v < sample->size; v++) {
            bool blocked = false;
            for (int u = 0; u < sample->size; u++)
                blocked |= sample->adjacent[u][v] && set >> u & 1;
            maximal &= blocked != (set >> v & 1);
        }
        count += maximal;
    }
    return count;
}

static bool file_has(const char *path, const char *start) {
    FILE *file = opened(path, "r");
    char line[512];
    bool found = false;
    while (!found && fgets(line, sizeof line, file))
        found = strncmp(line, start, strlen(start)) == 0;
    fclose(file);
    return found;
}

typedef enum { SILENT, WARNED, REFUSED, FAULTY } Outcome;

/* The solver lists every maximal set. If the checker has the true graph and confirms as many sets
 * as that has, the solver has it too. `right` tells whether that is so. */
static Outcome judge(const Trial *trial, bool *right) {
    const int status = run(trial, trial->solver, "--top=1000", NULL, "answer");
    const int verdict = run(trial, trial->checker, NULL, "answer", "verdict");
    *right = false;
    if (status != 0 || verdict != 0)
        return status == 1 && verdict == 2 ? REFUSED : FAULTY;
    char claim[WORD];
    snprintf(claim, sizeof claim, "c top %d\n", count_maximal_sets(trial->sample));
    *right = file_has("answer", claim) && checker_takes_pairs(trial, false) &&
             checker_takes_pairs(trial, true);
    return file_has("messages", "mwis: warning") ? WARNED : SILENT;
}

static void write_sample(Sample *sample, int layout) {
    static const char *const separators[] = {" ", "   ", "\t", ",", ", ", ";", "|"};
    *sample = (Sample){.separator = PICK(separators)};
    sample->line_end = below(4) ? "\n" : "\r\n";
    sample->weighted = !below(4);
    make_graph(sample);
    sample->file = opened("graph", "wb");
    LAYOUTS[layout].write(sample);
    fclose(sample->file);
    sample->file = opened("weights", "wb");
    if (sample->weighted)
        write_weights(sample);
    fclose(sample->file);
}

static void show(const char *path) {
    FILE *file = opened(path, "r");
    printf("-- %s\n", path);
    for (int byte = getc(file); byte != EOF; byte = getc(file))
        putchar(byte);
    fclose(file);
}

/* Returns what went wrong, or NULL. */
static const char *try_sample(Trial trial, Outcome *outcome) {
    bool right;
    *outcome = judge(&trial, &right);
    if (*outcome == FAULTY)
        return "the solver and the checker disagree";
    if (*outcome == SILENT || !trial.sample->flag[0])
        return right || *outcome != SILENT ? NULL : "another graph is read in silence";
    trial.flag = trial.sample->flag;
    return judge(&trial, &right) < REFUSED && right ? NULL : "the flag does not settle it";
}

int main(int argc, char **argv) {
    if (argc != 5) {
        fputs("usage: layouts SOLVER CHECKER FIRST-SEED TRIALS\n", stderr);
        return EXIT_FAILURE;
    }
    static Sample sample;
    const uint64_t first = strtoull(argv[3], NULL, 10), trials = strtoull(argv[4], NULL, 10);
    int tally[LENGTH(LAYOUTS)][FAULTY + 1] = {{0}}, failures = 0, silent = 0;
    for (uint64_t seed = first; seed < first + trials && failures < 5; seed++) {
        const int layout = (int)(seed % LENGTH(LAYOUTS));
        state = seed * 0x9e3779b97f4a7c15U;
        write_sample(&sample, layout);
        Outcome outcome;
        const char *fault = try_sample((Trial){argv[1], argv[2], &sample, NULL}, &outcome);
        tally[layout][outcome]++;
        silent += outcome == SILENT;
        if (fault) {
            printf("seed %llu, %s: %s\n", (unsigned long long)seed, sample.flag, fault);
            show("graph");
            show("weights");
            show("messages");
            show("faults");
            failures++;
        }
    }
    for (int i = 0; i < LENGTH(LAYOUTS); i++)
        printf("%s: %d silent, %d warned, %d refused\n", LAYOUTS[i].name, tally[i][SILENT],
               tally[i][WARNED], tally[i][REFUSED]);
    /* A reader that always warned would otherwise pass. */
    return failures == 0 && 3 * (uint64_t)silent > 2 * trials ? EXIT_SUCCESS : EXIT_FAILURE;
}
