/* Drives the library as a user's program does, but for one hook that makes allocations fail.
 *
 * usage: library NAME */

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

static _Thread_local long allocations_until_failure; /* zero for never */

static bool allocation_fails(void) {
    return allocations_until_failure > 0 && --allocations_until_failure == 0;
}

#define calloc(count, size) (allocation_fails() ? NULL : calloc(count, size))
#define realloc(memory, size) (allocation_fails() ? NULL : realloc(memory, size))
#define MWIS_LIBRARY
#include "mwis.c"

static void check(bool holds, int line, const char *claim) {
    if (holds)
        return;
    printf("line %d breaks %s\n", line, claim);
    exit(EXIT_FAILURE);
}

#define CHECK(claim) check(claim, __LINE__, #claim)
#define REFUSED(mwis, call, word) CHECK((call) < 0 && strstr(mwis_error(mwis), word))

enum { SIZE = 24, HARD_SIZE = 2000 };

/* A solver, and the same graph for exhaustive search. */
typedef struct {
    Mwis *mwis;
    uint64_t dice;
    uint32_t adjacent[SIZE];
    int64_t weight[SIZE];
    bool complement;
} Mirror;

static uint32_t roll(uint64_t *dice, uint32_t limit) {
    return (uint32_t)(scramble(++*dice) % limit);
}

static bool clash(const Mirror *mirror, uint32_t u, uint32_t v) {
    return (mirror->adjacent[u] >> v & 1) != (mirror->complement && u != v);
}

static int64_t optimum(const Mirror *mirror, uint32_t open) {
    if (!open)
        return 0;
    const uint32_t v = mask_first(open);
    uint32_t rest = open & (open - 1);
    const int64_t without = optimum(mirror, rest);
    FOR_BITS (u, rest)
        rest &= ~((uint32_t)clash(mirror, u, v) << u);
    const int64_t with = clash(mirror, v, v) ? 0 : mirror->weight[v] + optimum(mirror, rest);
    return MAX(with, without);
}

static void check_set(const Mirror *mirror) {
    int64_t weight = 0;
    for (uint32_t v = 0; v < SIZE; v++) {
        if (!mwis_chosen(mirror->mwis, v))
            continue;
        CHECK(mirror->weight[v] > 0);
        weight += mirror->weight[v];
        for (uint32_t u = 0; u < SIZE; u++)
            CHECK(!mwis_chosen(mirror->mwis, u) || !clash(mirror, u, v));
    }
    CHECK(weight == mwis_weight(mirror->mwis));
    CHECK(mwis_bound(mirror->mwis) >= optimum(mirror, (1U << SIZE) - 1));
}

/* New weights and a few new edges. A call that fails must change nothing. */
static void change(Mirror *mirror) {
    const int64_t unit = roll(&mirror->dice, 2) ? 1 : 3000;
    for (uint32_t v = 0; v < SIZE; v++) {
        mirror->weight[v] = unit * ((int64_t)roll(&mirror->dice, 12) - 2);
        CHECK(mwis_set_weight(mirror->mwis, v, mirror->weight[v]) == 0);
    }
    for (uint32_t left = roll(&mirror->dice, 12); left > 0; left--) {
        uint32_t members[3];
        for (size_t i = 0; i < 3; i++)
            members[i] = roll(&mirror->dice, SIZE);
        const size_t count = 2 + roll(&mirror->dice, 2);
        const int result = count == 2 ? mwis_add_edge(mirror->mwis, members[0], members[1])
                                      : mwis_add_clique(mirror->mwis, members, count);
        for (size_t i = 0; result == 0 && i < count * count; i++) {
            const uint32_t u = members[i / count], v = members[i % count];
            mirror->adjacent[u] |= (uint32_t)(u != v || (count == 2 && members[0] == members[1]))
                                   << v;
        }
    }
}

static void *test_solving(void *seed) {
    for (uint64_t trial = 0; trial < 30; trial++) {
        Mirror mirror = {mwis_new(SIZE), .dice = (*(uint64_t *)seed + trial) << 32};
        CHECK(mwis_set_option(mirror.mwis, "disable", trial % 2 ? "bitset" : "none") == 0);
        for (int round = 0; round < 10; round++) {
            change(&mirror);
            mirror.complement = roll(&mirror.dice, 4) == 0;
            CHECK(mwis_set_option(mirror.mwis, "complement", mirror.complement ? "1" : "0") == 0);
            CHECK(mwis_solve(mirror.mwis) == 1);
            check_set(&mirror);
            CHECK(mwis_weight(mirror.mwis) == mwis_bound(mirror.mwis));
        }
        mwis_free(mirror.mwis);
    }
    return NULL;
}

static void test_threads(void) {
    uint64_t seeds[] = {100, 200};
    pthread_t other;
    CHECK(pthread_create(&other, NULL, test_solving, &seeds[0]) == 0);
    test_solving(&seeds[1]);
    CHECK(pthread_join(other, NULL) == 0);
}

static int stay_on_thread(void *caller, int64_t weight, int64_t bound) {
    CHECK(pthread_equal(*(pthread_t *)caller, pthread_self()) && weight <= bound);
    return 0;
}

/* The graph is hard enough for the other threads to start. */
static void test_option_threads(void) {
    enum { VERTICES = 250 };
    pthread_t caller = pthread_self();
    int64_t optimum = 0;
    for (int threaded = 0; threaded <= 1; threaded++) {
        Mwis *mwis = mwis_new(VERTICES);
        for (uint32_t pair = 0; pair < VERTICES * VERTICES; pair++)
            if (pair / VERTICES < pair % VERTICES && scramble(pair) % 3 == 0)
                CHECK(mwis_add_edge(mwis, pair / VERTICES, pair % VERTICES) == 0);
        mwis_set_callback(mwis, stay_on_thread, &caller);
        CHECK(mwis_set_option(mwis, "threads", "0") < 0);
        CHECK(mwis_set_option(mwis, "threads", threaded ? "3" : "1") == 0);
        CHECK(mwis_set_option(mwis, "time-limit", "none") == 0);
        CHECK(mwis_solve(mwis) == 1 && (!threaded || mwis_weight(mwis) == optimum));
        optimum = mwis_weight(mwis);
        mwis_free(mwis);
    }
}

static void test_no_memory(void) {
    int refusals = 0;
    for (long allocations = 1; allocations < 80; allocations++) {
        allocations_until_failure = allocations;
        Mirror mirror = {mwis_new(SIZE), .dice = (uint64_t)allocations << 32};
        if (!mirror.mwis)
            continue;
        for (int round = 0; round < 6; round++)
            change(&mirror);
        if (mwis_solve(mirror.mwis) >= 0)
            check_set(&mirror);
        else
            refusals += strstr(mwis_error(mirror.mwis), "memory") != NULL;
        allocations_until_failure = 0;
        CHECK(mwis_solve(mirror.mwis) == 1);
        check_set(&mirror);
        mwis_free(mirror.mwis);
    }
    CHECK(refusals > 0);
}

static void test_misuse(void) {
    Mwis *mwis = mwis_new(3);
    CHECK(!mwis_new(UINT32_MAX) && mwis_solve(NULL) < 0 && *mwis_error(NULL));
    REFUSED(mwis, mwis_add_edge(mwis, 0, 3), "vertex 3");
    REFUSED(mwis, mwis_add_clique(mwis, (const uint32_t[]){0, 1, 7}, 3), "vertex 7");
    REFUSED(mwis, mwis_add_clique(mwis, NULL, 2), "NULL");
    REFUSED(mwis, mwis_set_weight(mwis, 4, 1), "vertex 4");
    REFUSED(mwis, mwis_chosen(mwis, 5), "vertex 5");
    REFUSED(mwis, mwis_set_weight(mwis, 0, INT64_MAX), "overflow");
    REFUSED(mwis, mwis_set_option(mwis, "speed", "9"), "'speed'");
    REFUSED(mwis, mwis_set_option(mwis, "output", "file"), "'output'");
    REFUSED(mwis, mwis_set_option(mwis, "mode", "reduce"), "reduce");
    REFUSED(mwis, mwis_set_option(mwis, "work-limit", "0x"), "'0x'");
    REFUSED(mwis, mwis_set_option(mwis, "paper", "perhaps"), "1 or 0");
    REFUSED(mwis, mwis_set_option(mwis, "seed", NULL), "value");
    CHECK(mwis_solve(mwis) == 1 && mwis_weight(mwis) == 3);
    CHECK(mwis_set_weight(mwis, 0, MAX_TOTAL_WEIGHT) == 0);
    REFUSED(mwis, mwis_solve(mwis), "overflow");
    CHECK(mwis_weight(mwis) == 3 && mwis_set_weight(mwis, 0, MAX_TOTAL_WEIGHT - 2) == 0);
    CHECK(mwis_solve(mwis) == 1 && mwis_weight(mwis) == MAX_TOTAL_WEIGHT);
    CHECK(mwis_set_option(mwis, "memory-limit", "1K") == 0);
    REFUSED(mwis, mwis_solve(mwis), "memory");
    mwis_free(mwis);
    mwis_free(NULL);
    mwis = mwis_new(0);
    CHECK(mwis_solve(mwis) == 1 && mwis_weight(mwis) == 0);
    mwis_free(mwis);
}

typedef struct {
    Mwis *mwis;
    int64_t weight, bound;
    int improvements, beats;
} Progress;

/* Stops once it has heard both of improvements and, twice, of none. */
static int listen_to(void *data, int64_t weight, int64_t bound) {
    Progress *progress = data;
    CHECK(weight >= progress->weight && bound <= progress->bound && weight <= bound);
    REFUSED(progress->mwis, mwis_solve(progress->mwis), "callback");
    progress->improvements += weight > progress->weight;
    progress->beats += weight == progress->weight && bound == progress->bound;
    progress->weight = weight;
    progress->bound = bound;
    return progress->improvements >= 2 && progress->beats >= 3;
}

static void test_callback(void) {
    Progress progress = {mwis_new(HARD_SIZE), .bound = INT64_MAX};
    uint64_t dice = 0;
    for (uint32_t i = 0; i < 8 * HARD_SIZE; i++) {
        CHECK(mwis_add_edge(progress.mwis, i % HARD_SIZE, roll(&dice, HARD_SIZE)) == 0);
        CHECK(mwis_set_weight(progress.mwis, i % HARD_SIZE, 20 + 10 * roll(&dice, 2)) == 0);
    }
    CHECK(mwis_set_option(progress.mwis, "time-limit", "none") == 0);
    mwis_set_callback(progress.mwis, listen_to, &progress);
    CHECK(mwis_solve(progress.mwis) == 0 && mwis_weight(progress.mwis) >= progress.weight);
    /* With no work allowed, only the last set can be as heavy. */
    const int64_t weight = mwis_weight(progress.mwis);
    mwis_set_callback(progress.mwis, NULL, NULL);
    CHECK(mwis_set_option(progress.mwis, "work-limit", "0") == 0);
    CHECK(mwis_solve(progress.mwis) == 0 && mwis_weight(progress.mwis) == weight);
    mwis_free(progress.mwis);
}

static int free_solver(void *data, int64_t weight, int64_t bound) {
    (void)weight;
    (void)bound;
    mwis_free(data);
    return 0;
}

static void test_freed_in_callback(void) {
    Mwis *mwis = mwis_new(3);
    mwis_set_callback(mwis, free_solver, mwis);
    CHECK(mwis_add_edge(mwis, 0, 1) == 0 && mwis_solve(mwis) < 0);
}

static int note_call(void *data, int64_t weight, int64_t bound) {
    *(bool *)data |= weight == 0 && bound > 0;
    return 0;
}

/* A large clique stays a row, until a solve needs its edges and calls back while it makes them. */
static void test_large_clique(void) {
    enum { MEMBERS = 2000 };
    static uint32_t members[MEMBERS];
    for (uint32_t v = 0; v < MEMBERS; v++)
        members[v] = v;
    bool called_early = false;
    Mwis *mwis = mwis_new(MEMBERS + 1);
    CHECK(mwis_add_clique(mwis, members, MEMBERS) == 0 && mwis->guard.held < (size_t)100 * MEMBERS);
    CHECK(mwis_add_edge(mwis, 0, MEMBERS) == 0 && mwis_set_option(mwis, "time-limit", "none") == 0);
    CHECK(mwis_set_option(mwis, "memory-limit", "8M") == 0); /* half of what the edges take */
    CHECK(mwis_solve(mwis) == 1 && mwis_weight(mwis) == 2);
    REFUSED(mwis, mwis_set_initial(mwis, (const uint32_t[]){5, 7}, 2), "adjacent");
    CHECK(mwis_fix(mwis, 0, 1) == 0 && mwis_solve(mwis) == 1 && mwis_weight(mwis) == 1);
    CHECK(mwis_fix(mwis, 0, -1) == 0 && mwis_set_option(mwis, "paper", "1") == 0);
    REFUSED(mwis, mwis_solve(mwis), "memory");
    CHECK(mwis_set_option(mwis, "memory-limit", "none") == 0);
    mwis_set_callback(mwis, note_call, &called_early);
    CHECK(mwis_solve(mwis) == 1 && mwis_weight(mwis) == 2 && called_early);
    mwis_free(mwis);
}

typedef struct {
    const Mirror *mirror;
    uint32_t in, out; /* the fixed vertices */
    int64_t last;
    uint64_t count, enough;
} Listing;

static uint32_t mask_of_members(const uint32_t *members, size_t count) {
    uint32_t set = 0;
    for (size_t i = 0; i < count; i++) {
        CHECK(i == 0 || members[i - 1] < members[i]);
        set |= 1U << members[i];
    }
    return set;
}

static uint32_t compatible_with(const Mirror *mirror, uint32_t set) {
    uint32_t open = (1U << SIZE) - 1;
    for (uint32_t v = 0; v < SIZE; v++)
        FOR_BITS (u, set)
            open &= ~((uint32_t)clash(mirror, u, v) << v);
    return open;
}

static int64_t weigh(const Mirror *mirror, uint32_t set) {
    int64_t total = 0;
    FOR_BITS (v, set)
        total += mirror->weight[v];
    return total;
}

static int take_set(void *data, int64_t weight, const uint32_t *members, size_t count) {
    Listing *listing = data;
    const uint32_t set = mask_of_members(members, count);
    CHECK((set & ~compatible_with(listing->mirror, set)) == 0);
    CHECK((set & (listing->in | listing->out)) == listing->in);
    CHECK(weight == weigh(listing->mirror, set) && weight <= listing->last);
    listing->last = weight;
    return ++listing->count == listing->enough;
}

static int take_report(void *data, int64_t weight, int64_t bound) {
    const Mirror *mirror = data;
    uint32_t members[SIZE];
    CHECK(weigh(mirror, mask_of_members(members, mwis_members(mirror->mwis, members, SIZE))) ==
          weight);
    return weight > bound;
}

/* Fixes a few vertices, whatever they weigh, and frees the rest. */
static Listing fix_some(Mirror *mirror) {
    Listing listing = {mirror, .last = INT64_MAX};
    for (uint32_t v = 0; v < SIZE; v++) {
        const int state = roll(&mirror->dice, 6) ? -1 : (int)roll(&mirror->dice, 2);
        listing.in |= (uint32_t)(state == 1) << v;
        listing.out |= (uint32_t)(state == 0) << v;
        CHECK(mwis_fix(mirror->mwis, v, state) == 0);
    }
    return listing;
}

static void check_fixed(const Mirror *mirror, Listing listing) {
    Mwis *mwis = mirror->mwis;
    const uint32_t open = compatible_with(mirror, listing.in) & ~listing.in & ~listing.out;
    const int64_t best = weigh(mirror, listing.in) + optimum(mirror, open);
    uint32_t members[SIZE];
    char target[24];
    for (int64_t beyond = 0; beyond < 2; beyond++) {
        (void)snprintf(target, sizeof target, "%" PRId64, best + beyond);
        CHECK(mwis_set_option(mwis, "target", target) == 0 && mwis_solve(mwis) >= 0);
        CHECK(beyond ? mwis_bound(mwis) == best : mwis_weight(mwis) == best);
    }
    CHECK(mwis_set_option(mwis, "target", "none") == 0);
    CHECK(mwis_enumerate(mwis, 0, take_set, &listing) == 1 && listing.last == best);
    CHECK(mwis_weight(mwis) == best && mwis_bound(mwis) == best);
    CHECK(take_set(&listing, best, members, mwis_members(mwis, members, SIZE)) == 0);
    listing.count = 0;
    CHECK(mwis_enumerate(mwis, 5, take_set, &listing) == 1 && listing.count <= 5);
    listing = (Listing){mirror, listing.in, listing.out, INT64_MAX, .enough = 1};
    CHECK(mwis_enumerate(mwis, 5, take_set, &listing) == 0 && listing.count == 1);
}

static void test_fixing(void) {
    int refusals = 0;
    for (uint64_t trial = 0; trial < 40; trial++) {
        Mirror mirror = {mwis_new(SIZE), .dice = trial << 32, .complement = trial % 4 == 0};
        CHECK(mwis_set_option(mirror.mwis, "complement", mirror.complement ? "1" : "0") == 0);
        mwis_set_callback(mirror.mwis, take_report, &mirror);
        for (int round = 0; round < 10; round++) {
            change(&mirror);
            const Listing listing = fix_some(&mirror);
            const uint32_t faulty = listing.in & ~compatible_with(&mirror, listing.in);
            refusals += faulty != 0;
            if (faulty)
                REFUSED(mirror.mwis, mwis_solve(mirror.mwis), "fixed to 1");
            else
                check_fixed(&mirror, listing);
        }
        mwis_free(mirror.mwis);
    }
    CHECK(refusals > 0);
}

static void test_bulk_calls(void) {
    Mwis *mwis = mwis_new(4);
    uint32_t members[2] = {9, 9};
    REFUSED(mwis, mwis_add_edges(mwis, (const uint32_t[]){0, 3, 1, 4}, 2), "vertex 4");
    REFUSED(mwis, mwis_add_edges(mwis, members, SIZE_MAX / 2 + 2), "limit");
    REFUSED(mwis, mwis_set_weights(mwis, (const int64_t[]){7, 7, 7, INT64_MAX}), "overflow");
    REFUSED(mwis, mwis_set_weights(mwis, NULL), "NULL");
    REFUSED(mwis, mwis_fix(mwis, 0, 2), "state");
    REFUSED(mwis, mwis_fix(mwis, 4, 1), "vertex 4");
    REFUSED(mwis, mwis_enumerate(mwis, 0, NULL, NULL), "NULL");
    CHECK(mwis_members(mwis, NULL, 0) == 0 && mwis_solve(mwis) == 1 && mwis_weight(mwis) == 4);
    CHECK(mwis_members(mwis, members, 1) == 4 && members[0] == 0 && members[1] == 9);
    CHECK(mwis_add_edges(mwis, (const uint32_t[]){0, 1, 1, 2, 2, 3, 3, 0}, 4) == 0);
    CHECK(mwis_set_weights(mwis, (const int64_t[]){4, 5, 4, 4}) == 0);
    CHECK(mwis_set_initial(mwis, (const uint32_t[]){3, 1, 3}, 3) == 0);
    REFUSED(mwis, mwis_set_initial(mwis, (const uint32_t[]){0, 1}, 2), "adjacent");
    CHECK(mwis_weight(mwis) == 4 && mwis_set_option(mwis, "work-limit", "0") == 0);
    CHECK(mwis_solve(mwis) >= 0 && mwis_weight(mwis) == 9);
    mwis_free(mwis);
}

static void test_alone(void) {
    test_solving(&(uint64_t){0});
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*test)(void);
    } tests[] = {{"solving", test_alone},
                 {"threads", test_threads},
                 {"option-threads", test_option_threads},
                 {"no-memory", test_no_memory},
                 {"misuse", test_misuse},
                 {"freed-in-callback", test_freed_in_callback},
                 {"large-clique", test_large_clique},
                 {"callback", test_callback},
                 {"fixing", test_fixing},
                 {"bulk-calls", test_bulk_calls}};
    for (size_t i = 0; argc == 2 && i < LENGTH(tests); i++)
        if (strcmp(argv[1], tests[i].name) == 0) {
            tests[i].test();
            return EXIT_SUCCESS;
        }
    return 2;
}
