/* Mutates sample files and random tables, and gives each result to the solver, in this process, and
 * to the checker. The two must accept the same inputs, and the checker must confirm whatever the
 * solver prints, also when an allocation fails. Run it through fuzz.sh, in an empty folder.
 *
 * usage: fuzz CHECKER SECONDS RUNS SEED SAMPLE... */

#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include <fcntl.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MAX_ALLOCATION = 1 << 22, /* a mutated header may ask for gigabytes */
    MAX_FILE = 1 << 12,
    MAX_SAMPLES = 256,
    MAX_ARGUMENTS = 24
};

static long allocations_left; /* negative for no limit */
static bool exhausted;
static FILE *messages;

static bool allocation_fails(size_t bytes) {
    const bool fails = allocations_left == 0 || bytes > MAX_ALLOCATION;
    allocations_left -= allocations_left > 0;
    exhausted |= fails;
    return fails;
}

static void *limited_calloc(size_t count, size_t size) {
    return allocation_fails(count * size) ? NULL : calloc(count, size);
}

static void *limited_realloc(void *memory, size_t bytes) {
    return allocation_fails(bytes) ? NULL : realloc(memory, bytes);
}

/* The solver's messages go to a file, and the sanitizers' stay on standard error. */
#pragma push_macro("stderr")
#undef stderr
#define stderr messages
#define calloc limited_calloc
#define realloc limited_realloc
#define main mwis_main
#include "mwis.c"
#undef main
#pragma pop_macro("stderr")

typedef struct {
    size_t count;
    char byte[MAX_FILE];
} FuzzFile;

typedef struct {
    int count;
    char *item[MAX_ARGUMENTS];
    char text[MAX_ARGUMENTS][FILENAME_MAX];
} FuzzCommand;

typedef struct {
    Run dice;
    const char *checker;
    size_t sample_count;
    FuzzFile samples[MAX_SAMPLES];
    uint64_t accepted, refused, starved;
} Fuzzer;

/* Parted by '|'. */
static const char FUZZ_TOKENS[] =
    "0|1|2|3|5|10|11|100|111|007|12345678|268435456|4294967296|18446744073709551615|"
    "18446744073709551616|1000000001|2000000001|-1|+2|-0|.5|3.|1.0|2.000e+00|1.2E+3|1e20|3e+40|"
    "1e-300|9e399|1e400|1e-400|1e-401|0e999|0.1234567890123456789|1.00000000000000000000001|"
    "123456789012345678901234567890123456789|1152921504606846976|nan|1,5|e|.|-|\n|\n\n|\r|\r\n| |"
    "\t|,|;|\"|\"\"|{}|#|#N/A|%|c|p|n|v|E|s|is|vc|to|sep=|% bip\n|\xef\xbb\xbf|\xff\xfe|\xfe\xff|"
    "\n1 1\n|\nn 1 1e30\n|\nn 2 0.001\n|\nn 3 7e-25\n|%MatrixMarket m coordinate\n|a,b\n|"
    "source|target|from|weight|id|u|node1|node2|Oslo|a|b|d|x|true|:|: |->|(|)|[|]|(0, 1)|\"a\nb\"|"
    "\"s is 1 1\"|#tag|1e+05|0,5|\\|\t\t|graph {|<|% sym\n|Title\n|source,target\n|\n7\n|~|?|A_\n|"
    "IID1|IID2|# edges\n|#u,v,w\n| # x| % x|neighbours|h|array|symmetric|3/4|; |).|\xcc\x88|"
    "<=|>=|=|+|*|inf|free|max|Minimize|st|bounds|bin|gen|end|bid_a|north|RANGES|RHS|FX|UP|G|N|FID";

/* Random tables are made of these. */
static const char *const FUZZ_CELLS[] = {"0", "1",     "2",   "3",    "4",      "5",  "a",   "b",
                                         "c", "",      "to",  "from", "weight", "id", "0.5", "u",
                                         "v", "\"1\"", "x y", "#a",   "A1",     "1/2"};

static const char *const FUZZ_COLUMNS[] = {"1,2", "3,1", "2,4", "u,v", "to,1", "target,source"};

static const char *const FUZZ_WEIGHTS[] = {
    "4\n7\n3\n6\n5\n2\n",   "1e20\n0.5\n1e-9\n3\n2\n",   "id,w\n1,2\n2,3\n3,1.5\n4,1\n5,2\n",
    "1 3\n3 2.5\n",         "weight;node\n2,5;1\n3;9\n", ",id,label,cost\n0,1,Oslo,4\n1,2,a,5\n",
    "a\t2\nOslo\t3\nz\t1\n"};
static const char *const FUZZ_SOLUTIONS[] = {"1\n3\n",           "1\n0\n1\n0\n0\n1\n",
                                             "s is 6 2\n2\n4\n", "s vc 6 3\n1\n3\n5\n",
                                             "a\n\"c\"\n",       "s is 6 1\nOslo\n"};

static size_t fuzz_below(Fuzzer *fuzzer, size_t limit) {
    return random_below(&fuzzer->dice, narrow(limit));
}

static Field fuzz_token(Fuzzer *fuzzer) {
    const char *first = FUZZ_TOKENS + fuzz_below(fuzzer, strlen(FUZZ_TOKENS));
    while (first > FUZZ_TOKENS && first[-1] != '|')
        first--;
    return option_take_item(&first, '|');
}

/* The run of bytes around a random one that holds none of `delimiters`. */
static Field fuzz_stretch(Fuzzer *fuzzer, const FuzzFile *file, const char *delimiters) {
    const char *at = file->byte + fuzz_below(fuzzer, file->count + 1);
    Field stretch = {at, at};
    while (stretch.first > file->byte && !strchr(delimiters, stretch.first[-1]))
        stretch.first--;
    while (stretch.end < file->byte + file->count && !strchr(delimiters, *stretch.end))
        stretch.end++;
    return stretch;
}

static void fuzz_replace(FuzzFile *file, Field old, Field with) {
    const size_t before = (size_t)(old.first - file->byte);
    const size_t after = file->count - before - field_length(old);
    if (before + field_length(with) + after > MAX_FILE)
        return;
    memmove(file->byte + before + field_length(with), old.end, after);
    memcpy(file->byte + before, with.first, field_length(with));
    file->count = before + field_length(with) + after;
}

static void fuzz_mutate(Fuzzer *fuzzer, FuzzFile *file) {
    const FuzzFile *other = &fuzzer->samples[fuzz_below(fuzzer, fuzzer->sample_count)];
    const char *at = file->byte + fuzz_below(fuzzer, file->count + 1);
    const char *end = file->byte + file->count;
    const char byte = (char)fuzz_below(fuzzer, 256);
    const Field token = fuzz_token(fuzzer);
    const Field line = fuzz_stretch(fuzzer, file, "\n");
    switch (fuzz_below(fuzzer, 10)) {
    case 0:
        fuzz_replace(file, (Field){at, at + (at < end)}, (Field){&byte, &byte + 1});
        break;
    case 1:
        fuzz_replace(file, (Field){at, at + (at < end)}, field_of(""));
        break;
    case 2:
        fuzz_replace(file, (Field){at, end}, field_of(""));
        break;
    case 3:
        fuzz_replace(file, (Field){line.first, line.end + (line.end < end)}, field_of(""));
        break;
    case 4:
        fuzz_replace(file, line, fuzz_stretch(fuzzer, other, "\n"));
        break;
    case 5:
    case 6:
        fuzz_replace(file, (Field){at, at}, token);
        break;
    default:
        fuzz_replace(file, fuzz_stretch(fuzzer, file, " \t\r\n,;"), token);
    }
}

static FILE *fuzz_opened(FILE *stream) {
    if (!stream) {
        perror("fuzz");
        exit(EXIT_FAILURE);
    }
    return stream;
}

static void fuzz_write(Fuzzer *fuzzer, const char *path, Field content, size_t mutations) {
    FuzzFile file = {.count = field_length(content)};
    memcpy(file.byte, content.first, file.count);
    while (mutations-- > 0)
        fuzz_mutate(fuzzer, &file);
    FILE *stream = fuzz_opened(fopen(path, "wb"));
    fwrite(file.byte, 1, file.count, stream);
    fclose(stream);
}

/* Small tables of few different cells fit several formats at once, which samples seldom do. */
static void fuzz_make_table(Fuzzer *fuzzer, FuzzFile *file) {
    const char separator = " ,\t;"[fuzz_below(fuzzer, 4)];
    const size_t width = 1 + fuzz_below(fuzzer, 5), height = 1 + fuzz_below(fuzzer, 6);
    const size_t variety =
        2 + fuzz_below(fuzzer, fuzz_below(fuzzer, 2) ? 5 : LENGTH(FUZZ_CELLS) - 1);
    const bool ragged = !fuzz_below(fuzzer, 3), headed = !fuzz_below(fuzzer, 3);
    file->count = 0;
    for (size_t row = 0; row < height; row++) {
        for (size_t left = ragged ? 1 + fuzz_below(fuzzer, 4) : width; left > 0; left--) {
            const size_t cell = headed && !row ? 6 + fuzz_below(fuzzer, LENGTH(FUZZ_CELLS) - 6)
                                               : fuzz_below(fuzzer, variety);
            file->count += (size_t)snprintf(file->byte + file->count, MAX_FILE - file->count,
                                            "%s%c", FUZZ_CELLS[cell], left > 1 ? separator : '\n');
        }
    }
}

static void fuzz_append(FuzzCommand *command, const char *argument) {
    snprintf(command->text[command->count], FILENAME_MAX, "%s", argument);
    command->item[command->count] = command->text[command->count];
    command->item[++command->count] = NULL;
}

static int fuzz_check(FuzzCommand *command, const char *solution) {
    fuzz_append(command, solution);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "verdict",
                                     O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    char *environment[] = {NULL};
    pid_t child;
    int status = -1;
    if (posix_spawn(&child, command->item[0], &actions, NULL, command->item, environment) == 0)
        waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&actions);
    command->count--;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static int fuzz_solve(Fuzzer *fuzzer, FuzzCommand *command, bool with_initial) {
    const int shared = command->count;
    fuzz_append(command, "--work-limit=20000");
    fuzz_append(command, fuzz_below(fuzzer, 4) ? "--print=is" : "--print=vc");
    if (with_initial)
        fuzz_append(command, "--initial=initial");
    allocations_left = fuzz_below(fuzzer, 8) ? -1 : (long)fuzz_below(fuzzer, 80);
    exhausted = false;
    messages = fuzz_opened(fopen("messages", "w"));
    fuzz_opened(freopen("output", "w", stdout));
    const int status = mwis_main(command->count, command->item);
    signals_handle(SIG_DFL);
    fclose(messages);
    command->count = shared;
    return status;
}

/* Writes the files of one case and the arguments that both programs take. Returns whether the
 * case has an initial solution. */
static bool fuzz_prepare(Fuzzer *fuzzer, FuzzCommand *command) {
    static const char *const paths[] = {"graph",       "graph",     "graph",    "graph.graph",
                                        "graph.edges", "graph.adj", "graph.g6", "graph.lp"};
    const char *path = paths[fuzz_below(fuzzer, LENGTH(paths))];
    const size_t target = fuzz_below(fuzzer, 8); /* 0: weights, 1: solution, else the graph */
    const size_t mutations = 1 + fuzz_below(fuzzer, 1 + fuzz_below(fuzzer, 5));
    FuzzFile file = fuzzer->samples[fuzz_below(fuzzer, fuzzer->sample_count)];
    const bool made = target > 1 && !fuzz_below(fuzzer, 3);
    if (made)
        fuzz_make_table(fuzzer, &file);
    for (size_t i = 0; i < LENGTH(paths); i++)
        remove(paths[i]);
    fuzz_write(fuzzer, path, (Field){file.byte, file.byte + file.count},
               target > 1 ? mutations - made : 0);
    remove("weights");
    remove("initial");
    command->count = 0;
    fuzz_append(command, fuzzer->checker);
    if (target == 0) {
        Field weights = field_of(FUZZ_WEIGHTS[fuzz_below(fuzzer, LENGTH(FUZZ_WEIGHTS))]);
        if (!fuzz_below(fuzzer, 3)) {
            fuzz_make_table(fuzzer, &file);
            weights = (Field){file.byte, file.byte + file.count};
        }
        fuzz_write(fuzzer, "weights", weights, mutations - 1);
        fuzz_append(command, "--weights=weights");
    } else if (target == 1) {
        const char *solution = FUZZ_SOLUTIONS[fuzz_below(fuzzer, LENGTH(FUZZ_SOLUTIONS))];
        fuzz_write(fuzzer, "initial", field_of(solution), mutations - 1);
    } else if (target == 2) {
        fuzz_append(command, "--format");
        fuzz_append(command, FORMATS[1 + fuzz_below(fuzzer, FORMAT_COUNT - 1)].name);
    } else if (target == 3) {
        fuzz_append(command, "--columns");
        fuzz_append(command, FUZZ_COLUMNS[fuzz_below(fuzzer, LENGTH(FUZZ_COLUMNS))]);
    }
    /* A set shows only the edges that the solver lacks, and a clique those that the checker does.
     */
    if (!fuzz_below(fuzzer, 3))
        fuzz_append(command, fuzz_below(fuzzer, 4) ? "--complement" : "--ignore-loops");
    fuzz_append(command, path);
    return target == 1;
}

/* Runs one case, and returns what went wrong or NULL. */
static const char *fuzz_case(Fuzzer *fuzzer, FuzzCommand *command) {
    const bool with_initial = fuzz_prepare(fuzzer, command);
    const int status = fuzz_solve(fuzzer, command, with_initial);
    fuzzer->starved += exhausted;
    if (status == STATUS_OK) {
        fuzzer->accepted++;
        if (with_initial && fuzz_check(command, "initial") != 0)
            return "only the solver accepts the initial solution";
        return fuzz_check(command, "output") == 0 ? NULL : "the checker rejects the answer";
    }
    if (status != STATUS_FAILED || ftell(stdout) != 0)
        return "a refusal must exit 1 and print nothing";
    if (exhausted)
        return NULL;
    fuzzer->refused++;
    const int verdict = fuzz_check(command, with_initial ? "initial" : "output");
    return verdict == 2 || (with_initial && verdict == 1) ? NULL : "only the solver refuses";
}

int main(int argc, char **argv) {
    enum { FIRST_SAMPLE = 5 };
    static Fuzzer fuzzer;
    static FuzzCommand command;
    if (argc <= FIRST_SAMPLE || argc > FIRST_SAMPLE + MAX_SAMPLES) {
        fputs("usage: fuzz CHECKER SECONDS RUNS SEED SAMPLE...\n", stderr);
        return EXIT_FAILURE;
    }
    fuzzer.checker = argv[1];
    fuzzer.dice = run_new(NULL, strtoull(argv[4], NULL, 10));
    for (int i = FIRST_SAMPLE; i < argc; i++) {
        FuzzFile *sample = &fuzzer.samples[fuzzer.sample_count++];
        FILE *stream = fuzz_opened(fopen(argv[i], "rb"));
        sample->count = fread(sample->byte, 1, MAX_FILE, stream);
        fclose(stream);
    }
    const double seconds = strtod(argv[2], NULL);
    const uint64_t runs = strtoull(argv[3], NULL, 10);
    for (uint64_t run = 1; run <= runs && run_elapsed(&fuzzer.dice) < seconds; run++) {
        const char *fault = fuzz_case(&fuzzer, &command);
        if (!fault)
            continue;
        fprintf(stderr, "run %" PRIu64 ": %s:", run, fault);
        for (int i = 1; i < command.count; i++)
            fprintf(stderr, " %s", command.item[i]);
        fputc('\n', stderr);
        return EXIT_FAILURE;
    }
    fprintf(stderr, "%" PRIu64 " accepted, %" PRIu64 " refused, %" PRIu64 " out of memory\n",
            fuzzer.accepted, fuzzer.refused, fuzzer.starved);
    return EXIT_SUCCESS;
}
