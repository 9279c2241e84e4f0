/* mwis: a heaviest set of pairwise non-adjacent vertices, with a bound on how far off it can be.
 *
 * It follows Liu, Shao and Zhang, "Application of Causal Inference Techniques to the Maximum Weight
 * Independent Set Problem" ("the paper"): reduce the graph to a kernel, then prove or search.
 * Build it with `cc -std=c11 -O2 -o mwis mwis.c` and run `./mwis --help`.
 *
 * Each section uses only those above it.
 *
 *   basics        Support; Guard; Arenas; Containers; Techniques; Run; Graph; Certificates
 *   reduction     Quick bounds; Minimum cut; Trail; Live graph; Agenda; Editor;
 *                 Small neighbourhoods; Causal inference; Struction; Rules; Reducer; Bit rows;
 *                 Bitset branch and bound; Reduction
 *   control       Scheduler; Structure; Parts; Solver; Subproblems; Combining
 *   search        Causal Search
 *   branching     Bit matrices; Orbits; Priced covers; Forks; Certified forks; Dense search;
 *                 Linear relaxation; Weight packing constraints; Certified rows; Causal B&R
 *   bounds        Cutting planes; Zones; Bitset method; Bound probing; Deep reduction
 *   narrow graphs Elimination; Narrow orders; Sweep; Beam
 *   models        Hubs; Diffusion; Breakout; Russian dolls
 *   formulas      Formulas; Clause learning; Lemmas; Linear search; Waivers; Flips; Diving
 *   large search  Annealing and iterated search; Belief propagation; Search portfolio
 *   small search  Streaks; Census; Plateau and penalty search; Tabu search; Clique partition;
 *                 Conflict repair
 *   rosters       Methods; Whole-graph methods
 *   certifying    Certified learning; Provers; Certifying
 *   cliques       Cliques of sparse graphs
 *   files         File identities; Text; Exact decimals; Weights; Names; Builder; Cells; Headings;
 *                 Tables; Graph formats; Table formats; Recognition; Weights files;
 *                 Solution files; Kernel files
 *   program       Stand-in weights; Options; Job; Output; Library; Signals; Destinations;
 *                 Command line
 *
 * For the solver alone, start at Parts and Solver, and then take the rows of METHODS one by one.
 */

/* Without this, glibc's signal() drops a handler on entry, and a second SIGTERM would kill. */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Fused multiply-add rounds differently, and --work-limit promises the same bytes everywhere. */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

/* The library leaves reading and printing unused, for the compiler to drop. */
#if defined(MWIS_LIBRARY) && defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wunused-function"
#endif

/* ================================================================================================
 * Support
 *
 * The basic types, and arithmetic on words.
 * ============================================================================================= */

typedef uint32_t Vertex;
typedef int64_t Weight;
typedef uint64_t Work; /* effort, in units of about one look at a neighbour */

#define NO_VERTEX UINT32_MAX
#define UNLIMITED_WORK UINT64_MAX

/* The input's weights sum to at most this, which leaves room for rules that add weight. */
#define MAX_TOTAL_WEIGHT ((Weight)1 << 60)

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* Hints for speed. A build for debugging does without them, and compiles much sooner. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define NEVER_INLINE __attribute__((noinline))
#define ALWAYS_INLINE __attribute__((always_inline)) inline
#define UNROLLED _Pragma("GCC unroll 4")
#else
#define NEVER_INLINE
#define ALWAYS_INLINE inline
#define UNROLLED
#endif

/* A build for any x86-64 holds each hot function twice, and the loader picks by the processor. The
 * sanitizers cannot run the code that picks, as it comes before their own start. */
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(__AVX2__) &&  \
    defined(__OPTIMIZE__) && !defined(MWIS_PORTABLE) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
#define MULTIVERSION __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define MULTIVERSION
#endif

static uint32_t narrow(size_t value) {
    assert(value <= UINT32_MAX);
    return (uint32_t)value;
}

/* SplitMix64, by Steele, Lea and Flood. */
static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* The natural logarithm of 0 < x <= 1, as libm is out of bounds. */
static double logarithm(double x) {
    double halvings = 0, sum = 0;
    while (x < 0.5) {
        x *= 2;
        halvings++;
    }
    const double ratio = (x - 1) / (x + 1);
    for (int power = 13; power > 0; power -= 2)
        sum = sum * ratio * ratio + 1.0 / power;
    return 2 * ratio * sum - halvings * 0.6931471805599453;
}

/* Sets of small numbers, 64 to a word. MWIS_PORTABLE selects the fallbacks, for testing. */
typedef uint64_t Mask;

enum { MASK_BITS = 64 };

#if defined(__GNUC__) && !defined(MWIS_PORTABLE)
#define PREFETCH(address) __builtin_prefetch(address)

static inline unsigned mask_count(Mask mask) {
    return (unsigned)__builtin_popcountll(mask);
}

static inline unsigned mask_first(Mask mask) {
    return (unsigned)__builtin_ctzll(mask);
}

static inline unsigned mask_last(Mask mask) {
    return MASK_BITS - 1 - (unsigned)__builtin_clzll(mask);
}
#else
#define PREFETCH(address) ((void)(address))

static inline unsigned mask_count(Mask mask) {
    mask -= (mask >> 1) & 0x5555555555555555U;
    mask = (mask & 0x3333333333333333U) + ((mask >> 2) & 0x3333333333333333U);
    return (unsigned)((((mask + (mask >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U) >> 56);
}

static inline unsigned mask_first(Mask mask) {
    return mask_count(~mask & (mask - 1));
}

static inline unsigned mask_last(Mask mask) {
    for (unsigned shift = 1; shift < MASK_BITS; shift *= 2)
        mask |= mask >> shift;
    return mask_count(mask) - 1;
}
#endif

static inline Mask mask_of(size_t index) {
    return (Mask)1 << (index % MASK_BITS);
}

static inline Mask mask_below(size_t count) {
    return count >= MASK_BITS ? ~(Mask)0 : mask_of(count) - 1;
}

/* Runs its body with `index` set to each member of a Mask, in rising order. */
#define FOR_BITS(index, mask)                                                             \
    for (Mask index##_rest = (mask); index##_rest; index##_rest = 0)                      \
        for (unsigned(index); index##_rest && ((index) = mask_first(index##_rest), true); \
             index##_rest &= index##_rest - 1)

/* ================================================================================================
 * Guard
 *
 * No allocation returns failure, and no loop has to notice that its time is up. Either is an
 * escape: a jump to the innermost attempt, whose caller frees what was under construction and goes
 * on without it. So whatever outlives an attempt must be whole at every allocation and every count
 * of work. The guard also keeps the account of memory.
 * ============================================================================================= */

typedef enum {
    ESCAPE_NONE,
    ESCAPE_NO_MEMORY,
    ESCAPE_OVERDUE,
    ESCAPE_BAD_INPUT,
    ESCAPE_BAD_USAGE,
    ESCAPE_UNPROVED
} Escape;

typedef struct {
    jmp_buf *landing; /* of the innermost attempt */
    Escape cause;     /* of the jump under way */
    size_t held;      /* bytes in all arenas */
    size_t limit;     /* on `held` */
    size_t wanted;    /* what `held` would have come to, when it was last refused */
    bool starved;     /* the system has refused memory that the limit allowed */
    bool frugal;      /* the limit is the user's, and comes before speed */
} Guard;

static Guard guard_new(void) {
    return (Guard){.limit = SIZE_MAX};
}

/* Calls `action`, and returns what cut it short, if anything did. */
static Escape guard_attempt(Guard *guard, void (*action)(void *), void *context) {
    jmp_buf landing, *const outer = guard->landing;
    guard->landing = &landing;
    if (setjmp(landing)) {
        guard->landing = outer;
        return guard->cause;
    }
    action(context);
    guard->landing = outer;
    return ESCAPE_NONE;
}

_Noreturn static void guard_escape(Guard *guard, Escape cause) {
    guard->cause = cause;
    longjmp(*guard->landing, 1);
}

static size_t guard_room(const Guard *guard) {
    return guard->limit - MIN(guard->held, guard->limit);
}

/* Escapes unless `bytes` more may be held. */
static void guard_admit(Guard *guard, size_t bytes) {
    if (bytes <= guard_room(guard))
        return;
    guard->wanted = guard->held + MIN(bytes, SIZE_MAX - guard->held);
    guard_escape(guard, ESCAPE_NO_MEMORY);
}

/* ================================================================================================
 * Arenas
 *
 * An arena owns blocks and further arenas, and frees them together.
 * ============================================================================================= */

typedef struct Block {
    _Alignas(max_align_t) struct Block *previous;
    struct Block *next;
    Guard *guard;
    size_t bytes; /* this header included */
    bool holds_arena;
} Block;

typedef struct {
    Block ring;
} Arena;

enum { BLOCK_OVERHEAD = 24 }; /* bytes that the C library adds to a block, rounding included */

static void arena_init(Arena *arena, Guard *guard) {
    arena->ring = (Block){&arena->ring, &arena->ring, guard, 0, false};
}

static Guard *arena_guard(const Arena *arena) {
    return arena->ring.guard;
}

_Noreturn static void arena_escape(const Arena *arena, Escape cause) {
    guard_escape(arena_guard(arena), cause);
}

static size_t arena_bytes(const Arena *arena, size_t count, size_t item_size) {
    if (count > (SIZE_MAX - sizeof(Block) - BLOCK_OVERHEAD) / item_size)
        arena_escape(arena, ESCAPE_NO_MEMORY);
    const size_t bytes = sizeof(Block) + count * item_size;
    assert(bytes > 0);
    return bytes;
}

/* Links in what the C library returned: a fresh block, or one that may have moved. */
static void *arena_adopt(Arena *arena, Block *block, size_t bytes, bool fresh) {
    Guard *guard = arena_guard(arena);
    if (!block) {
        guard->starved = true;
        guard_escape(guard, ESCAPE_NO_MEMORY);
    }
    if (fresh)
        *block = (Block){&arena->ring, arena->ring.next, guard, 0, false};
    guard->held += bytes - block->bytes + (fresh ? BLOCK_OVERHEAD : 0);
    block->bytes = bytes;
    block->previous->next = block;
    block->next->previous = block;
    return block + 1;
}

static void *arena_zeroed(Arena *arena, size_t count, size_t item_size) {
    const size_t bytes = arena_bytes(arena, count, item_size);
    guard_admit(arena_guard(arena), bytes + BLOCK_OVERHEAD);
    return arena_adopt(arena, calloc(1, bytes), bytes, true);
}

#define ALLOCATE(arena, Type, count) ((Type *)arena_zeroed(arena, count, sizeof(Type)))

/* Resizes `memory`, which may be NULL. What is added is left untouched, and so costs no time. */
static void *arena_resize(Arena *arena, void *memory, size_t count, size_t item_size) {
    Block *const old = memory ? (Block *)memory - 1 : NULL;
    const size_t bytes = arena_bytes(arena, count, item_size), before = old ? old->bytes : 0;
    guard_admit(arena_guard(arena), bytes - MIN(bytes, before) + (old ? 0 : BLOCK_OVERHEAD));
    return arena_adopt(arena, realloc(old, bytes), bytes, !memory);
}

static Arena *arena_new(Arena *parent) {
    Arena *arena = ALLOCATE(parent, Arena, 1);
    ((Block *)arena - 1)->holds_arena = true;
    arena_init(arena, arena_guard(parent));
    return arena;
}

static Block *block_unlink(void *memory) {
    Block *block = (Block *)memory - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    return block;
}

/* Makes `arena` the owner of a block, or of an arena made by arena_new. */
static void arena_take(Arena *arena, void *memory) {
    Block *block = block_unlink(memory);
    block->previous = &arena->ring;
    block->next = arena->ring.next;
    block->previous->next = block->next->previous = block;
}

/* The first touch of a page costs as much as a thousand work units, so freed pages are worth
 * keeping. glibc keeps blocks up to the size of the largest one freed so far, at most 32 MiB. */
static void arena_prefer_reuse(void) {
    void *volatile block = malloc((size_t)31 << 20);
    free(block);
}

/* For the same reason a frugal run frees no block while it is large: its pages then go back to the
 * system, and the process holds no more than the account says. */
static void block_free(Block *block) {
    block->guard->held -= block->bytes + BLOCK_OVERHEAD;
    void *shrunk = block->guard->frugal ? realloc(block, 1) : NULL;
    free(shrunk ? shrunk : block);
}

static void arena_clear(Arena *arena) {
    for (Block *block = arena->ring.next, *next; block != &arena->ring; block = next) {
        next = block->next;
        if (block->holds_arena)
            arena_clear((Arena *)(block + 1));
        block_free(block);
    }
    arena_init(arena, arena_guard(arena));
}

/* Frees one block, or an arena made by arena_new with all that it owns. */
static void release(void *memory) {
    if (!memory)
        return;
    Block *block = block_unlink(memory);
    if (block->holds_arena)
        arena_clear(memory);
    block_free(block);
}

/* ================================================================================================
 * Containers
 *
 * Lists, a sort and a heap.
 * ============================================================================================= */

/* A growing array. All zeroes is the empty list. */
#define LIST(Type)              \
    struct {                    \
        Type *item;             \
        size_t count, capacity; \
    }

static void *list_grow(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size) {
    const size_t grown = MAX(wanted, *capacity + *capacity / 2 + 16);
    items = arena_resize(arena, items, grown, size);
    *capacity = grown;
    return items;
}

#define RESERVE(arena, list, wanted)                                                    \
    ((wanted) > (list).capacity                                                         \
         ? (void)((list).item = list_grow(arena, (list).item, &(list).capacity, wanted, \
                                          sizeof *(list).item))                         \
         : (void)0)
#define PUSH(arena, list, value) \
    (RESERVE(arena, list, (list).count + 1), (list).item[(list).count] = (value), (list).count++)

typedef LIST(Vertex) VertexList;

typedef struct {
    int64_t key;
    uint32_t value;
} Keyed;

typedef LIST(Keyed) KeyedList;

/* A stable merge sort by rising key, so that ties fall the same way under every C library. */
static void sort_keyed(Arena *arena, Keyed *items, size_t count) {
    enum { RUN = 16 };
    for (size_t i = 1; i < count; i++) {
        const Keyed item = items[i];
        size_t at = i;
        for (; at % RUN && items[at - 1].key > item.key; at--)
            items[at] = items[at - 1];
        items[at] = item;
    }
    if (count <= RUN)
        return;
    Keyed *spare = ALLOCATE(arena, Keyed, count), *from = items, *to = spare;
    for (size_t width = RUN; width < count; width *= 2) {
        for (size_t begin = 0; begin < count; begin += 2 * width) {
            const size_t middle = MIN(begin + width, count), end = MIN(middle + width, count);
            for (size_t left = begin, right = middle, at = begin; at < end; at++) {
                const bool first =
                    right == end || (left < middle && from[left].key <= from[right].key);
                to[at] = from[first ? left++ : right++];
            }
        }
        Keyed *const sorted = to;
        to = from;
        from = sorted;
    }
    if (from != items)
        memcpy(items, from, count * sizeof *items);
    release(spare);
}

/* A binary heap of distinct numbers below a fixed limit, least key first, older first in a tie. */
typedef struct {
    double key;
    uint32_t age, value;
} HeapItem;

typedef struct {
    HeapItem *item;  /* from index 1 */
    uint32_t *place; /* of each number; 0 when absent */
    uint32_t count;
} Heap;

static Heap heap_new(Arena *arena, size_t limit) {
    return (Heap){ALLOCATE(arena, HeapItem, limit + 1), ALLOCATE(arena, uint32_t, limit), 0};
}

static inline bool heap_before(HeapItem a, HeapItem b) {
    return a.key < b.key || (a.key == b.key && a.age < b.age);
}

static inline void heap_store(Heap *heap, uint32_t at, HeapItem item) {
    heap->item[at] = item;
    heap->place[item.value] = at;
}

static void heap_sift(Heap *heap, uint32_t at, HeapItem item) {
    for (; at > 1 && heap_before(item, heap->item[at / 2]); at /= 2)
        heap_store(heap, at, heap->item[at / 2]);
    for (uint32_t child; at <= heap->count / 2; at = child) {
        child = 2 * at;
        child += child < heap->count && heap_before(heap->item[child + 1], heap->item[child]);
        if (!heap_before(heap->item[child], item))
            break;
        heap_store(heap, at, heap->item[child]);
    }
    heap_store(heap, at, item);
}

/* Inserts `value`, or moves it if it is present. */
static void heap_set(Heap *heap, uint32_t value, double key, uint32_t age) {
    const uint32_t at = heap->place[value] ? heap->place[value] : ++heap->count;
    heap_sift(heap, at, (HeapItem){key, age, value});
}

static void heap_remove(Heap *heap, uint32_t value) {
    const uint32_t at = heap->place[value];
    if (!at)
        return;
    const HeapItem last = heap->item[heap->count--];
    heap->place[value] = 0;
    if (last.value != value)
        heap_sift(heap, at, last);
}

static uint32_t heap_pop(Heap *heap) {
    const uint32_t value = heap->item[1].value;
    heap_remove(heap, value);
    return value;
}

/* ================================================================================================
 * Techniques
 *
 * What can be switched off by name, and has a row in the statistics. The reduction rules are
 * techniques too; their table continues this one.
 * ============================================================================================= */

typedef struct {
    const char *name;
    bool in_paper;
    const char *summary;
} Technique;

typedef enum {
    CONFINE,
    INFERRED_COVER,
    PACKING,
    INFERRED_CONFINE,
    CAUSAL_BRANCH,
    LOCAL_SEARCH,
    CAUSAL_SEARCH,
    BLOW_UP,
    SMALL_COMPONENTS,
    DEEP_REDUCE,
    NEIGHBOURHOOD_CLIQUES,
    EXACT_WEIGHTS,
    LP_BOUND,
    ODD_CYCLES,
    BLOCKS,
    CUTS,
    ZONES,
    BITSET,
    CONFLICTS,
    SYMMETRY,
    PROBING,
    ELIMINATION,
    SWEEP,
    BEAM,
    HUBS,
    DIFFUSION,
    BREAKOUT,
    DOLLS,
    LEARNING,
    WAIVERS,
    FLIPS,
    DIVING,
    ANNEAL,
    ITERATE,
    BELIEF,
    COMBINE,
    CORE,
    PLATEAU,
    PENALTIES,
    TABU,
    PARTITION,
    REPAIR,
    SWITCH_COUNT
} Switch;

static const Technique SWITCHES[SWITCH_COUNT] = {
    [CONFINE] = {"confine", true, "satellite sets in Rules I and III, not just single satellites"},
    [INFERRED_COVER] = {"inferred-cover", true, "drop the inferred covering set when branching"},
    [PACKING] = {"packing", true, "weight packing constraints"},
    [INFERRED_CONFINE] = {"inferred-confine", true, "inferred confining sets in Causal Search"},
    [CAUSAL_BRANCH] = {"branch", true, "Causal B&R"},
    [LOCAL_SEARCH] = {"search", true, "the portfolio of local searches as a whole"},
    [CAUSAL_SEARCH] = {"causal-search", true, "Causal Search: local search with edge weights"},
    [BLOW_UP] = {"blow-up", false, "try structions that grow the graph, and undo the failures"},
    [SMALL_COMPONENTS] = {"small-components", false, "solve small components while reducing"},
    [DEEP_REDUCE] = {"deep-reduce", false, "return to reducing a component, with more patience"},
    [NEIGHBOURHOOD_CLIQUES] = {"sparse-cliques", false,
                               "seek the cliques of a sparse graph without its complement"},
    [EXACT_WEIGHTS] = {"exact-weights", false,
                       "carry a proof from rounded weights over to the true ones"},
    [LP_BOUND] = {"lp", false, "bound by a fractional clique cover"},
    [ODD_CYCLES] = {"odd-cycles", false, "tighten that bound with odd cycles"},
    [BLOCKS] = {"blocks", false, "tighten it with the optima of dense blocks"},
    [CUTS] = {"cuts", false, "Gomory cuts, where a few cliques make up a component"},
    [ZONES] = {"zones", false, "solve only the zones where that bound is loose"},
    [BITSET] = {"bitset", false, "branch and bound on bitsets, for small or dense components"},
    [CONFLICTS] = {"conflicts", false, "tighten the bitset bound by unit propagation"},
    [SYMMETRY] = {"symmetry", false, "branch on one vertex of each orbit in the bitset search"},
    [PROBING] = {"probing", false, "lower the bound by bitset searches above the best set"},
    [ELIMINATION] = {"elimination", false, "dynamic programming, for narrow components"},
    [SWEEP] = {"sweep", false, "dynamic programming that drops dominated states, for wider ones"},
    [BEAM] = {"beam", false, "a sweep of only the states that the relaxation favours"},
    [HUBS] = {"hubs", false, "see a graph as a function of a few hubs, for the next three"},
    [DIFFUSION] = {"diffusion", false, "bound that function by passing weight between its tables"},
    [BREAKOUT] = {"breakout", false, "local search on those tables"},
    [DOLLS] = {"dolls", false, "Russian doll search, for up to 63 hubs"},
    [LEARNING] = {"learning", false, "clause learning, where a clique partition is nearly tight"},
    [WAIVERS] = {"waivers", false, "the same, for sets that may miss one of the cliques"},
    [FLIPS] = {"flips", false, "a random walk on those clauses, for random formulas"},
    [DIVING] = {"diving", false, "propagate past conflicts, where clause learning finds no model"},
    [ANNEAL] = {"anneal", false, "simulated annealing"},
    [ITERATE] = {"iterate", false, "iterated local search"},
    [BELIEF] = {"belief", false, "belief propagation, where the edges come from large cliques"},
    [COMBINE] = {"combine", false, "the best mix of two solutions, by minimum cut"},
    [CORE] = {"core", false, "solve the vertices on which good solutions differ"},
    [PLATEAU] = {"plateau", false, "search by swaps, for small parts with equal weights"},
    [PENALTIES] = {"penalties", false, "search away from local optima, for hidden ones"},
    [TABU] = {"tabu", false, "tabu search with a pool, for small weighted parts"},
    [PARTITION] = {"partition", false, "find the cliques that a small part is built from"},
    [REPAIR] = {"repair", false, "keep a vertex of each such clique, and repair conflicts"},
};

/* Names that once stood for a technique. Scripts may still switch them off. */
static const char *const RETIRED_TECHNIQUES[] = {"lp-fixing", "region"};

enum {
    MAX_TECHNIQUES = MASK_BITS,
    NO_TECHNIQUE = MAX_TECHNIQUES - 1 /* stands for all that lies between the techniques */
};

/* ================================================================================================
 * Run
 *
 * What one run of the solver shares: limits, switches, random numbers and statistics. Every
 * decision depends on the count of work; the clock only ever stops a run.
 *
 * Work is counted by run_spend alone, which also watches the clock and the signals. A loop asks
 * run_stopped or run_past in order to end in good order, with what it has found. One that fails to
 * ask is cut off by an escape, so nothing that counts its work can delay the answer.
 * ============================================================================================= */

static volatile sig_atomic_t interrupted; /* a signal has called for the end */

enum {
    WORK_PER_POLL = 1 << 16, /* the clock is read about once in this many work units */
    RANDOM_DRAWS = 1 << 13,  /* places at which a stretch of exponential variates can start */
    RANDOM_STRETCH = 64
};

/* How long a run may take to wind down in good order. */
static const double GRACE_SECONDS = 0.4;
static const double HEARTBEAT_SECONDS = 0.1;

/* Stored solutions of a kernel lift only by repeating its reduction, work counts included. So each
 * change in how the reducer behaves belongs to an edition, and is off in those before it. */
typedef enum { EDITION_1_0, EDITION_1_1, EDITION_LATEST = EDITION_1_1 } Edition;

/* By technique. Work and time go to the innermost, so the rows add up to the run. */
typedef struct {
    uint64_t fired[MAX_TECHNIQUES];
    Work work[MAX_TECHNIQUES];
    Work longest_stretch[MAX_TECHNIQUES]; /* by which it was late in asking whether to stop */
    double seconds[MAX_TECHNIQUES];       /* sampled whenever the clock is read */
    size_t active;
    Work entered_at;
    double sampled_at;
} Statistics;

typedef struct {
    Arena *arena;
    Work work, work_limit;
    Work next_pace, next_poll;
    double started;    /* clock_seconds() when the run began */
    double time_limit; /* seconds after `started`; negative for none */
    bool due;          /* the clock or a signal has called for the end, ... */
    double due_since;  /* ... this many seconds into the run */
    bool stopped;      /* run_stopped has said so, ... */
    Work stopped_at;   /* ... and as a work limit, this stops a second run at the very same step */
    Mask disabled;
    Edition edition;
    uint64_t random;
    float *exponentials; /* made on first use */
    Statistics statistics;
    bool (*heartbeat)(void *listener); /* if not NULL, called several times a second; true stops */
    void *listener;
    double next_beat;
} Run;

static double clock_seconds(void) {
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static Run run_new(Arena *arena, uint64_t seed) {
    return (Run){.arena = arena,
                 .work_limit = UNLIMITED_WORK,
                 .started = clock_seconds(),
                 .time_limit = -1,
                 .edition = EDITION_LATEST,
                 .random = seed,
                 .statistics.active = NO_TECHNIQUE};
}

static double run_elapsed(const Run *run) {
    return clock_seconds() - run->started;
}

/* Reads the clock, books the time since it was last read, and notes whether the end is due. */
static double run_sample(Run *run) {
    Statistics *statistics = &run->statistics;
    const double now = run_elapsed(run);
    statistics->seconds[statistics->active] += now - statistics->sampled_at;
    statistics->sampled_at = now;
    bool called_off = interrupted;
    if (run->heartbeat && !run->due && now >= run->next_beat) {
        run->next_beat = now + HEARTBEAT_SECONDS;
        called_off |= run->heartbeat(run->listener);
    }
    if (!run->due && (called_off || (run->time_limit >= 0 && now >= run->time_limit))) {
        run->due = true;
        run->due_since = now;
        run->next_poll = MIN(run->next_poll, run->work);
    }
    return now;
}

NEVER_INLINE static void run_pace(Run *run) {
    run->next_pace = run->work + WORK_PER_POLL;
    const double now = run_sample(run);
    if (run->due && now > run->due_since + GRACE_SECONDS)
        arena_escape(run->arena, ESCAPE_OVERDUE);
}

static inline void run_spend(Run *run, Work work) {
    run->work += work;
    if (run->work >= run->next_pace)
        run_pace(run);
}

NEVER_INLINE static bool run_poll(Run *run) {
    if (run->stopped)
        return true;
    Work *longest = &run->statistics.longest_stretch[run->statistics.active];
    if (run->next_poll > 0)
        *longest = MAX(*longest, run->work - run->next_poll);
    else
        (void)run_sample(run);
    run->stopped = run->due || run->work >= run->work_limit;
    run->stopped_at = run->work;
    run->next_poll = run->stopped ? 0 : MIN(run->work + WORK_PER_POLL, run->work_limit);
    return run->stopped;
}

/* Whether a limit or a signal has ended the run. Once true, it stays true. */
static inline bool run_stopped(Run *run) {
    return run->work >= run->next_poll && run_poll(run);
}

/* Whether the run has ended or its work count has reached `deadline`. */
static inline bool run_past(Run *run, Work deadline) {
    return run->work >= deadline || run_stopped(run);
}

static inline Work run_left(const Run *run, Work deadline) {
    return deadline - MIN(deadline, run->work);
}

/* Ends the run as a work limit would. */
static void run_halt(Run *run) {
    run->work_limit = MIN(run->work_limit, run->work);
    run->next_poll = 0;
}

static inline bool enabled(const Run *run, size_t technique) {
    return !(run->disabled & mask_of(technique));
}

/* Books further work to `technique`. Returns the one before, which the caller enters when done. */
static inline size_t run_enter(Run *run, size_t technique) {
    Statistics *statistics = &run->statistics;
    const size_t outer = statistics->active;
    statistics->work[outer] += run->work - statistics->entered_at;
    statistics->entered_at = run->work;
    statistics->active = technique;
    return outer;
}

static inline void run_count(Run *run, size_t technique, uint64_t successes) {
    run->statistics.fired[technique] += successes;
}

static inline uint64_t random_bits(Run *run) {
    return scramble(run->random += 0x9e3779b97f4a7c15U);
}

static inline uint32_t random_below(Run *run, uint32_t limit) {
    return (uint32_t)(((random_bits(run) >> 32) * limit) >> 32);
}

/* RANDOM_DRAWS + RANDOM_STRETCH exponential variates, in random order. */
static const float *random_exponentials(Run *run) {
    enum { COUNT = RANDOM_DRAWS + RANDOM_STRETCH };
    if (run->exponentials)
        return run->exponentials;
    float *draws = run->exponentials = ALLOCATE(run->arena, float, COUNT);
    for (uint32_t i = 0; i < COUNT; i++) {
        const uint32_t other = random_below(run, i + 1);
        draws[i] = draws[other];
        draws[other] = (float)-logarithm((i + 0.5) / COUNT);
    }
    return draws;
}

/* ================================================================================================
 * Graph
 *
 * A fixed graph in compressed rows. Lists are symmetric, with no loop and no repeat. Weights are
 * not negative; a vertex that must never be chosen has weight zero.
 * ============================================================================================= */

typedef uint32_t Arc; /* a position in Graph.adjacent */

typedef struct {
    Vertex size;
    Arc *start; /* size + 1 entries: v's neighbours are adjacent[start[v] .. start[v + 1]) */
    Vertex *adjacent;
    Weight *weight;
} Graph;

typedef struct {
    const Vertex *first, *end;
} Span;

/* Runs its body with `vertex` set to each member of a Span. `break` leaves the loop. */
#define FOR_EACH(vertex, span)                                                     \
    for (Span vertex##_rest = (span); vertex##_rest.end; vertex##_rest.end = NULL) \
        for (Vertex vertex; vertex##_rest.first != vertex##_rest.end &&            \
                            ((vertex) = *vertex##_rest.first++, true);)

static inline Span graph_neighbours(const Graph *graph, Vertex v) {
    return (Span){graph->adjacent + graph->start[v], graph->adjacent + graph->start[v + 1]};
}

static inline Vertex graph_degree(const Graph *graph, Vertex v) {
    return graph->start[v + 1] - graph->start[v];
}

static size_t graph_edges(const Graph *graph) {
    return graph->start[graph->size] / 2;
}

static Weight graph_weigh(const Graph *graph, const bool *set) {
    Weight total = 0;
    for (Vertex v = 0; v < graph->size; v++)
        total += set[v] * graph->weight[v];
    return total;
}

static Weight graph_total_weight(const Graph *graph) {
    Weight total = 0;
    for (Vertex v = 0; v < graph->size; v++)
        total += graph->weight[v];
    return total;
}

static inline Span span_of(const VertexList *list) {
    return list->count ? (Span){list->item, list->item + list->count} : (Span){NULL, NULL};
}

static inline Vertex span_length(Span span) {
    return span.first ? narrow((size_t)(span.end - span.first)) : 0;
}

/* Whether two neighbours of a vertex are often adjacent, and far more often than by chance, as
 * where the edges come from cliques. It looks at a sample. */
static bool graph_is_clustered(const Graph *graph) {
    enum { SAMPLES = 256, OFTEN = SAMPLES / 8, BEYOND_CHANCE = 4 };
    unsigned triangles = 0;
    for (uint64_t sample = 0; sample < SAMPLES; sample++) {
        const Span around = graph_neighbours(graph, narrow(sample * graph->size / SAMPLES));
        const Vertex degree = span_length(around);
        if (degree < 2)
            continue;
        const Vertex a = around.first[scramble(2 * sample) % degree];
        const Vertex b = around.first[scramble(2 * sample + 1) % degree];
        FOR_EACH (u, graph_neighbours(graph, a))
            triangles += u == b;
    }
    const double density = (double)graph->start[graph->size] / graph->size / graph->size;
    return triangles > OFTEN && triangles > BEYOND_CHANCE * SAMPLES * density;
}

/* A list of sets. */
typedef struct {
    VertexList members;
    LIST(size_t) ends;
} Family;

static inline Vertex family_count(const Family *family) {
    return narrow(family->ends.count);
}

static inline Span family_set(const Family *family, size_t i) {
    assert(family->ends.item && i < family->ends.count);
    const size_t first = i ? family->ends.item[i - 1] : 0, end = family->ends.item[i];
    return first < end ? (Span){family->members.item + first, family->members.item + end}
                       : (Span){NULL, NULL};
}

static void family_add(Arena *arena, Family *family, Span set) {
    FOR_EACH (v, set)
        PUSH(arena, family->members, v);
    PUSH(arena, family->ends, family->members.count);
}

/* The work of one pass over the whole graph. */
static Work graph_volume(const Graph *graph) {
    return (Work)graph->size + graph->start[graph->size];
}

static size_t graph_bytes(const Graph *graph) {
    return graph->size * (sizeof(Arc) + sizeof(Weight)) +
           graph->start[graph->size] * sizeof(Vertex);
}

/* Watches the clock in a pass over a graph whose work is counted as a whole. */
static inline void graph_pace(const Graph *graph, Run *run, Vertex v) {
    enum { STRIDE = 64 };
    if (v % STRIDE == 0 && graph->start[graph->size] > 16 * WORK_PER_POLL)
        run_pace(run);
}

static Graph graph_new(Arena *arena, Vertex size, size_t arcs) {
    return (Graph){size, ALLOCATE(arena, Arc, (size_t)size + 1), ALLOCATE(arena, Vertex, arcs),
                   ALLOCATE(arena, Weight, size)};
}

static uint64_t graph_complement_edges(const Graph *graph) {
    return (uint64_t)graph->size * (graph->size - 1) / 2 - graph_edges(graph);
}

/* The rows of `graph` must be sorted. The two graphs share their weights. */
static Graph graph_complement(Arena *arena, const Graph *graph) {
    const Graph other = {graph->size, ALLOCATE(arena, Arc, (size_t)graph->size + 1),
                         ALLOCATE(arena, Vertex, 2 * graph_complement_edges(graph)), graph->weight};
    Arc count = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        Span row = graph_neighbours(graph, v);
        for (Vertex u = 0; u < graph->size; u++) {
            if (row.first < row.end && *row.first == u)
                row.first++;
            else if (u != v)
                other.adjacent[count++] = u;
        }
        other.start[v + 1] = count;
    }
    return other;
}

/* For each arc, the arc that runs the other way. */
static Arc *graph_reverse_arcs(Arena *arena, Run *run, const Graph *graph) {
    const Arc arcs = graph->start[graph->size];
    Arc *reverse = ALLOCATE(arena, Arc, arcs), *incoming = ALLOCATE(arena, Arc, arcs);
    Arc *cursor = ALLOCATE(arena, Arc, graph->size);
    for (Vertex v = 0; v < graph->size; v++) {
        graph_pace(graph, run, v);
        for (Arc arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
            const Vertex u = graph->adjacent[arc];
            const Arc at = graph->start[u] + cursor[u]++;
            incoming[at] = arc;
            reverse[at] = v; /* for now, where incoming[at] comes from */
        }
    }
    for (Vertex v = 0; v < graph->size; v++) {
        graph_pace(graph, run, v);
        for (Arc at = graph->start[v]; at < graph->start[v + 1]; at++)
            cursor[reverse[at]] = incoming[at];
        for (Arc arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
            reverse[arc] = cursor[graph->adjacent[arc]];
    }
    release(incoming);
    release(cursor);
    return reverse;
}

/* Colours a graph that is in breadth-first order with two colours. False if that fails. */
static bool graph_two_colour(const Graph *graph, bool *colour) {
    for (Vertex v = 0; v < graph->size; v++) {
        bool coloured = false;
        FOR_EACH (u, graph_neighbours(graph, v)) {
            if (u > v)
                continue;
            if (coloured && colour[v] == colour[u])
                return false;
            colour[v] = !colour[u];
            coloured = true;
        }
    }
    return true;
}

static Vertex graph_count_neighbours(const Graph *graph, const bool *set, Vertex v) {
    Vertex count = 0;
    FOR_EACH (u, graph_neighbours(graph, v))
        count += set[u];
    return count;
}

static bool graph_is_independent(const Graph *graph, const bool *set) {
    for (Vertex v = 0; v < graph->size; v++)
        if (set[v] && graph_count_neighbours(graph, set, v) > 0)
            return false;
    return true;
}

static inline void graph_add_if_free(const Graph *graph, bool *set, Vertex v) {
    if (set[v] || graph->weight[v] == 0)
        return;
    FOR_EACH (u, graph_neighbours(graph, v))
        if (set[u])
            return;
    set[v] = true;
}

static void graph_make_maximal(const Graph *graph, bool *set) {
    for (Vertex v = 0; v < graph->size; v++)
        graph_add_if_free(graph, set, v);
}

/* ================================================================================================
 * Certificates
 *
 * Writes the steps that checker/README.md defines, from which the checker derives the bound for
 * itself. The steps act on a stack of frames, each with a graph, and whoever writes must number
 * vertices as the top frame does. Every run of whole steps is valid, and frames can be ended at any
 * time, at the cost of a weaker bound. Writing counts no work.
 * ============================================================================================= */

typedef enum {
    PROOF_END,
    PROOF_CLIQUE,
    PROOF_CYCLE,
    PROOF_CONFLICT,
    PROOF_SMALL,
    PROOF_ELIMINATE,
    PROOF_FIX,
    PROOF_IMPLY,
    PROOF_REPLACE,
    PROOF_SCALE,
    PROOF_PART,
    PROOF_SHARE,
    PROOF_CASE,
    PROOF_TRY,
    PROOF_EXPECT,
    PROOF_SWEEP
} ProofStep;

enum {
    PROOF_BLOCK = 1 << 16, /* bytes written at once */
    PROOF_NUMBER_BYTES = 10
};

#define NOT_SHOWN INT64_MAX /* in place of a bound */

typedef uint32_t Literal; /* 2v: v is chosen; 2v + 1: it is not */

static inline Literal literal_in(Vertex v) {
    return 2 * v;
}

static inline Literal literal_out(Vertex v) {
    return 2 * v + 1;
}

/* A place between two steps. */
typedef struct {
    size_t bytes, depth, holds;
} ProofMark;

typedef struct {
    Arena *arena;
    Run *run;
    FILE *file;
    int error;           /* the errno of the first failed write */
    LIST(uint8_t) bytes; /* not yet written */
    size_t depth;        /* the open frames */
    size_t holds;        /* while there are any, nothing is written */
    ProofMark last_step;
    bool (*write)(FILE *file, const void *bytes, size_t count);
} Proof;

/* A failed write ends the run, as nothing found later could be claimed. */
static void proof_flush(Proof *proof) {
    errno = 0;
    if (!proof->error && !proof->write(proof->file, proof->bytes.item, proof->bytes.count)) {
        proof->error = errno ? errno : EDOM;
        run_halt(proof->run);
    }
    proof->bytes.count = 0;
}

static inline void proof_number(Proof *proof, uint64_t number) {
    RESERVE(proof->arena, proof->bytes, proof->bytes.count + PROOF_NUMBER_BYTES);
    uint8_t *next = proof->bytes.item + proof->bytes.count;
    for (; number >= 128; number >>= 7)
        *next++ = (uint8_t)(number | 128);
    *next++ = (uint8_t)number;
    proof->bytes.count = (size_t)(next - proof->bytes.item);
}

static inline void proof_weight(Proof *proof, Weight weight) {
    assert(weight >= 0);
    proof_number(proof, (uint64_t)weight);
}

static inline void proof_list(Proof *proof, Span members) {
    assert(members.first || !members.end);
    proof_number(proof, span_length(members));
    FOR_EACH (v, members)
        proof_number(proof, v);
}

/* Begins a step; its operands follow. Outside a hold this never allocates. */
static inline void proof_step(Proof *proof, ProofStep step) {
    if (proof->bytes.count >= PROOF_BLOCK && proof->holds == 0)
        proof_flush(proof);
    proof->last_step = (ProofMark){proof->bytes.count, proof->depth, 0};
    proof->depth += step >= PROOF_PART && step <= PROOF_TRY;
    proof->depth -= step == PROOF_END;
    proof_number(proof, step);
}

static void proof_close(Proof *proof, size_t depth) {
    while (proof->depth > depth)
        proof_step(proof, PROOF_END);
}

/* Steps from here on stay in memory, until they are kept or dropped. Holds nest. These three do
 * nothing without a proof. */
static ProofMark proof_hold(Proof *proof) {
    return proof ? (ProofMark){proof->bytes.count, proof->depth, proof->holds++} : (ProofMark){0};
}

static void proof_keep(Proof *proof) {
    if (proof)
        proof->holds--;
}

static void proof_drop(Proof *proof, ProofMark mark) {
    if (!proof)
        return;
    proof->bytes.count = mark.bytes;
    proof->depth = mark.depth;
    proof->holds = mark.holds;
    proof->last_step = (ProofMark){mark.bytes, mark.depth, 0};
}

/* After an escape, which may have cut the last step short. */
static void proof_recover(Proof *proof) {
    proof_drop(proof, proof->last_step);
}

/* The steps below are whole, and do nothing without a proof. */
static inline void proof_clique(Proof *proof, Weight price, Span members) {
    if (!proof)
        return;
    proof_step(proof, PROOF_CLIQUE);
    proof_weight(proof, price);
    proof_list(proof, members);
}

static inline void proof_edge(Proof *proof, Weight price, Vertex a, Vertex b) {
    const Vertex ends[] = {a, b};
    proof_clique(proof, price, (Span){ends, ends + 2});
}

static void proof_part(Proof *proof, Span members) {
    if (!proof)
        return;
    proof_step(proof, PROOF_PART);
    proof_list(proof, members);
}

/* In a chain: an optimum that denied `literal` could swap in `entrant`, which no optimum has. */
static void proof_link(Proof *proof, Vertex entrant, Literal literal) {
    proof_list(proof, (Span){&entrant, &entrant + 1});
    proof_number(proof, literal);
}

/* Some optimum has `literal`, as one without it can swap in `entrant`. */
static inline void proof_fix(Proof *proof, Literal literal, Vertex entrant) {
    if (!proof)
        return;
    proof_step(proof, PROOF_FIX);
    proof_number(proof, literal);
    proof_number(proof, 1);
    proof_link(proof, entrant, literal);
}

/* Begins the step that some optimum holds b if it holds a; a chain must follow. Weight moves from
 * a to b, and if a keeps any it gets the neighbours of b. */
static void proof_begin_imply(Proof *proof, Vertex a, Vertex b, Weight moved) {
    proof_step(proof, PROOF_IMPLY);
    proof_number(proof, a);
    proof_number(proof, b);
    proof_weight(proof, moved);
}

/* That step, where an optimum with a and without b can swap in `entrant`. */
static inline void proof_imply(Proof *proof, Vertex a, Vertex b, Weight moved, Vertex entrant) {
    if (!proof)
        return;
    proof_begin_imply(proof, a, b, moved);
    proof_number(proof, 1);
    proof_link(proof, entrant, literal_in(b));
}

/* Begins a replacement; a mask and a weight must follow for each substitute. */
static void proof_begin_replace(Proof *proof, Span members, size_t kept, Weight gain,
                                size_t substitutes) {
    proof_step(proof, PROOF_REPLACE);
    proof_list(proof, members);
    proof_number(proof, kept);
    proof_weight(proof, gain);
    proof_number(proof, substitutes);
}

/* ================================================================================================
 * Quick bounds
 *
 * The paper's greedy set and weighted clique cover, and the record that every method works on: the
 * best set known for one graph, and a weight that no set exceeds.
 * ============================================================================================= */

enum {
    GREEDY_PASSES = 3,       /* after these, few vertices are left to choose */
    LARGEST_SORTED = 1 << 20 /* sorting more vertices would delay the answer to a signal */
};

static inline double greedy_merit(const Graph *graph, Vertex v) {
    return (double)graph->weight[v] / (graph_degree(graph, v) + 1);
}

/* Extends `set`. Each pass takes the free vertices of more merit than their free neighbours, which
 * comes close to going by falling merit and needs no sorting. */
static void greedy_extend(Arena *arena, Run *run, const Graph *graph, bool *set) {
    bool *closed = ALLOCATE(arena, bool, graph->size);
    for (Vertex v = 0; v < graph->size; v++) {
        closed[v] |= set[v] || graph->weight[v] == 0;
        if (set[v])
            FOR_EACH (u, graph_neighbours(graph, v))
                closed[u] = true;
    }
    for (int pass = GREEDY_PASSES; pass >= 0; pass--)
        for (Vertex v = 0; v < graph->size; v++) {
            graph_pace(graph, run, v);
            if (closed[v])
                continue;
            bool best = true;
            if (pass > 0)
                FOR_EACH (u, graph_neighbours(graph, v)) {
                    best = closed[u] || greedy_merit(graph, u) <= greedy_merit(graph, v);
                    if (!best)
                        break;
                }
            if (!best)
                continue;
            set[v] = closed[v] = true;
            FOR_EACH (u, graph_neighbours(graph, v))
                closed[u] = true;
        }
    release(closed);
}

/* Splits the vertices into cliques, heaviest first, and adds up each clique's heaviest vertex.
 * Safe: an independent set has at most one vertex in each. `home` holds zeroes, and receives the
 * clique of each vertex, counted from 1. */
static Weight clique_cover(Arena *parent, Run *run, const Graph *graph, Vertex *home) {
    typedef struct {
        Weight weight;
        Vertex size, adjacent; /* `adjacent` counts the members next to the vertex in hand */
    } Clique;
    Arena *arena = arena_new(parent);
    Keyed *order = ALLOCATE(arena, Keyed, graph->size);
    Clique *clique = ALLOCATE(arena, Clique, (size_t)graph->size + 1);
    Vertex cliques = 0;
    for (Vertex v = 0; v < graph->size; v++)
        order[v] = (Keyed){-graph->weight[v], v};
    if (graph->size <= LARGEST_SORTED)
        sort_keyed(arena, order, graph->size);
    Weight bound = 0;
    for (Vertex i = 0; i < graph->size; i++) {
        const Vertex v = order[i].value;
        Vertex best = 0;
        graph_pace(graph, run, i);
        FOR_EACH (u, graph_neighbours(graph, v))
            if (home[u] && ++clique[home[u]].adjacent == clique[home[u]].size &&
                clique[home[u]].weight > clique[best].weight)
                best = home[u];
        FOR_EACH (u, graph_neighbours(graph, v))
            clique[home[u]].adjacent = 0;
        home[v] = best ? best : ++cliques;
        Clique *joined = &clique[home[v]];
        bound += MAX(graph->weight[v] - joined->weight, 0);
        joined->weight = MAX(joined->weight, graph->weight[v]);
        joined->size++;
    }
    release(arena);
    return bound;
}

static Weight clique_cover_bound(Arena *arena, Run *run, const Graph *graph) {
    Vertex *home = ALLOCATE(arena, Vertex, graph->size);
    const Weight bound = clique_cover(arena, run, graph, home);
    release(home);
    return bound;
}

typedef struct {
    Graph graph;
    bool *set;
    Weight weight;
    Weight floor; /* sets that are no heavier are of no interest; at least `weight` */
    Weight bound; /* no set is heavier */
} Record;

static Record record_new(Arena *arena, Run *run, Graph graph) {
    Record record = {graph, ALLOCATE(arena, bool, graph.size), 0, 0,
                     clique_cover_bound(arena, run, &graph)};
    greedy_extend(arena, run, &graph, record.set);
    record.floor = record.weight = graph_weigh(&graph, record.set);
    run_spend(run, 10 * graph_volume(&graph));
    return record;
}

static inline bool record_settled(const Record *record) {
    return record->bound <= record->floor;
}

/* The mean weight of a vertex in the set. */
static double record_typical_weight(const Record *record) {
    Vertex count = 0;
    for (Vertex v = 0; v < record->graph.size; v++)
        count += record->set[v];
    return (double)MAX(record->weight, 1) / MAX(count, 1);
}

static void record_tighten(Record *record, Weight bound) {
    record->bound = MIN(record->bound, bound);
}

/* Notes that a complete search has found no set above the floor. It says nothing of those below. */
static void record_exhaust(Record *record) {
    record_tighten(record, record->floor);
}

/* Keeps an independent set unless it is lighter than the best so far. */
static void record_offer(Record *record, const bool *set) {
    const Weight weight = graph_weigh(&record->graph, set);
    if (weight < record->weight)
        return;
    memcpy(record->set, set, record->graph.size * sizeof(bool));
    record->weight = weight;
    record->floor = MAX(record->floor, weight);
}

/* Takes what another record of the same graph knows. */
static void record_absorb(Record *record, const Record *other) {
    record_offer(record, other->set);
    record_tighten(record, other->bound);
}

/* A record with a set of its own. */
static Record record_copy(Arena *arena, const Record *record) {
    Record copy = *record;
    copy.set = ALLOCATE(arena, bool, record->graph.size);
    memcpy(copy.set, record->set, record->graph.size * sizeof(bool));
    return copy;
}

/* ================================================================================================
 * Minimum cut
 *
 * A heaviest independent set of a bipartite graph, by push-relabel. Each vertex v of a Graph has a
 * left and a right copy, and each edge uv joins left u to right v and left v to right u. Left
 * copies supply flow and right copies absorb it, each up to its weight. When no more can move,
 * the right copies that still reach spare room, and the left copies that do not, are the set.
 * ============================================================================================= */

typedef struct {
    const Graph *graph;
    Run *run;
    const Arc *reverse;
    Weight *flow;     /* on arc (v, u): from left u into right v */
    Weight *excess;   /* per copy: left v is v, right v is size + v */
    Weight *room;     /* what each right copy can still absorb */
    uint32_t *height; /* per copy: a lower bound on its distance from spare room */
    uint32_t *active; /* a ring of the copies with excess */
    size_t first_active, active_count, copies;
} Cut;

#define CUT_OFF UINT32_MAX /* the height of a copy that reaches no spare room */

static void cut_measure_heights(Cut *cut) {
    const Graph *graph = cut->graph;
    const Vertex size = graph->size;
    size_t reached = 0;
    for (uint32_t copy = 0; copy < cut->copies; copy++) {
        const bool absorbs = copy >= size && cut->room[copy - size] > 0;
        cut->height[copy] = absorbs ? 0 : CUT_OFF;
        if (absorbs)
            cut->active[reached++] = copy;
    }
    for (size_t next = 0; next < reached; next++) {
        const uint32_t copy = cut->active[next];
        const bool left = copy < size;
        const Vertex v = left ? copy : copy - size;
        for (Arc arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
            const uint32_t from = graph->adjacent[arc] + (left ? size : 0);
            if (cut->height[from] == CUT_OFF && (!left || cut->flow[cut->reverse[arc]] > 0)) {
                cut->height[from] = cut->height[copy] + 1;
                cut->active[reached++] = from;
            }
        }
    }
    cut->first_active = cut->active_count = 0;
    for (uint32_t copy = 0; copy < cut->copies; copy++)
        if (cut->excess[copy] > 0 && cut->height[copy] != CUT_OFF)
            cut->active[cut->active_count++] = copy;
    run_spend(cut->run, 4 * graph_volume(graph));
}

static inline void cut_send(Cut *cut, uint32_t from, uint32_t to, Weight amount) {
    if (cut->excess[to] == 0)
        cut->active[(cut->first_active + cut->active_count++) % cut->copies] = to;
    cut->excess[from] -= amount;
    cut->excess[to] += amount;
}

/* Pushes a copy's excess along the arcs that lead downhill. Returns the lowest height beyond the
 * others. */
static inline uint32_t cut_push(Cut *cut, uint32_t copy) {
    const Graph *graph = cut->graph;
    const bool left = copy < graph->size;
    const Vertex v = left ? copy : copy - graph->size, other_side = left ? graph->size : 0;
    uint32_t lowest = CUT_OFF;
    for (Arc arc = graph->start[v]; arc < graph->start[v + 1] && cut->excess[copy] > 0; arc++) {
        const Weight amount = left ? cut->excess[copy] : MIN(cut->excess[copy], cut->flow[arc]);
        const uint32_t to = graph->adjacent[arc] + other_side;
        if (amount == 0)
            continue;
        if (cut->height[to] >= cut->height[copy]) {
            lowest = MIN(lowest, cut->height[to]);
            continue;
        }
        cut->flow[left ? cut->reverse[arc] : arc] += left ? amount : -amount;
        cut_send(cut, copy, to, amount);
    }
    run_spend(cut->run, 8 + 2 * (Work)graph_degree(graph, v));
    return lowest;
}

/* Gets rid of one copy's excess, raising the copy as far as that takes. */
static void cut_discharge(Cut *cut, uint32_t copy) {
    if (copy >= cut->graph->size) {
        Weight *room = &cut->room[copy - cut->graph->size];
        const Weight absorbed = MIN(cut->excess[copy], *room);
        *room -= absorbed;
        cut->excess[copy] -= absorbed;
    }
    while (cut->excess[copy] > 0 && cut->height[copy] != CUT_OFF) {
        const uint32_t lowest = cut_push(cut, copy);
        if (cut->excess[copy] > 0)
            cut->height[copy] = lowest >= cut->copies ? CUT_OFF : lowest + 1;
    }
}

/* Given `side`, each vertex has weight in just one copy, the right one if its flag is set; and
 * `chosen` says whether that copy is in the set. Otherwise it has weight in both, and `chosen` says
 * whether both are. False if `deadline` came first. `flow` is NULL, or zeroes that receive
 * Cut.flow. */
static bool cut_solve(Arena *parent, Run *run, const Graph *graph, const bool *side, bool *chosen,
                      Work deadline, Weight *flow) {
    Arena *arena = arena_new(parent);
    const size_t size = graph->size;
    flow = flow ? flow : ALLOCATE(arena, Weight, graph->start[size]);
    Cut cut = {.graph = graph,
               .run = run,
               .reverse = graph_reverse_arcs(arena, run, graph),
               .flow = flow,
               .excess = ALLOCATE(arena, Weight, 2 * size),
               .room = ALLOCATE(arena, Weight, size),
               .height = ALLOCATE(arena, uint32_t, 2 * size),
               .active = ALLOCATE(arena, uint32_t, 2 * size),
               .copies = 2 * size};
    for (Vertex v = 0; v < size; v++) {
        cut.excess[v] = side && side[v] ? 0 : graph->weight[v];
        cut.room[v] = side && !side[v] ? 0 : graph->weight[v];
    }
    bool finished = false;
    while (!finished && !run_past(run, deadline)) {
        cut_measure_heights(&cut);
        finished = cut.active_count == 0;
        const Work stale = MIN(deadline, run->work + 8 * graph_volume(graph));
        while (cut.active_count && !run_past(run, stale)) {
            const uint32_t copy = cut.active[cut.first_active];
            cut.first_active = (cut.first_active + 1) % cut.copies;
            cut.active_count--;
            cut_discharge(&cut, copy);
        }
    }
    for (Vertex v = 0; v < size; v++) {
        const bool left = cut.height[v] == CUT_OFF, right = cut.height[size + v] != CUT_OFF;
        chosen[v] = !side ? left && right : side[v] ? right : left;
    }
    release(arena);
    return finished;
}

/* An optimum of a graph whose edges all run between the two sides. False if the run stops. */
static bool cut_bipartite(Arena *arena, Run *run, const Graph *graph, const bool *side,
                          bool *chosen) {
    return cut_solve(arena, run, graph, side, chosen, UNLIMITED_WORK, NULL);
}

/* The vertices that are whole in every optimum of the edge relaxation. */
static bool cut_critical_set(Arena *arena, Run *run, const Graph *graph, bool *chosen,
                             Work deadline) {
    return cut_solve(arena, run, graph, NULL, chosen, deadline, NULL);
}

/* Writes the steps that take `chosen`, a critical or optimal set: a flow from it pays for all its
 * neighbours, edge by edge. False, with nothing written, if the run stops. */
static bool cut_certify(Proof *proof, Arena *arena, const Graph *graph, const bool *chosen,
                        const Vertex *number) {
    bool *side = ALLOCATE(arena, bool, graph->size), any = false;
    Weight *flow = ALLOCATE(arena, Weight, graph->start[graph->size]);
    Weight *paid = ALLOCATE(arena, Weight, graph->size);
    for (Vertex v = 0; v < graph->size; v++) {
        side[v] = !chosen[v];
        any |= chosen[v];
    }
    if (!any || !cut_solve(arena, proof->run, graph, side, side, UNLIMITED_WORK, flow))
        return false;
    for (Vertex v = 0; v < graph->size; v++)
        for (Arc arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
            if (flow[arc] > 0) {
                proof_edge(proof, flow[arc], number[v], number[graph->adjacent[arc]]);
                paid[graph->adjacent[arc]] += flow[arc];
            }
    for (Vertex v = 0; v < graph->size; v++)
        if (chosen[v] && paid[v] < graph->weight[v])
            proof_clique(proof, graph->weight[v] - paid[v], (Span){number + v, number + v + 1});
    return true;
}

/* ================================================================================================
 * Trail
 *
 * A list of steps that is read backwards: to undo changes, and to lift a solution of what is left
 * to one of the graph as it was.
 * ============================================================================================= */

typedef enum {
    STEP_REMOVED, /* to undo; in lifting, the vertex starts out not chosen */
    STEP_CREATED,
    STEP_REWEIGHED,
    STEP_LINKED,
    STEP_SWEPT,
    STEP_PROMISED,
    STEP_CHOOSE,        /* to lift: choose the vertex */
    STEP_CHOOSE_IF,     /* ... if `other` is chosen */
    STEP_CHOOSE_UNLESS, /* choose the vertex if `other` is not chosen, and drop it if it is */
    STEP_YIELD_TO       /* drop the vertex if `other` is chosen */
} StepKind;

typedef struct {
    StepKind kind;
    Vertex vertex;
    union {
        Vertex other;
        Weight weight;
    };
} Step;

typedef LIST(Step) Trail;

/* Keeps of the steps from `first` on only those that lifting needs. */
static void trail_commit(Trail *trail, size_t first) {
    size_t kept = first;
    for (size_t at = first; at < trail->count; at++)
        if (trail->item[at].kind >= STEP_CHOOSE)
            trail->item[kept++] = trail->item[at];
    trail->count = kept;
}

/* Turns `set`, a solution of the living vertices, into one of the graph as it was before step
 * `first`. A vertex whose removal is not on the trail must be false in it. */
static void trail_lift(const Trail *trail, size_t first, bool *set) {
    for (size_t at = trail->count; at-- > first;) {
        const Step step = trail->item[at];
        if (step.kind == STEP_CHOOSE_UNLESS)
            set[step.vertex] = !set[step.other];
        else if (step.kind == STEP_REMOVED || (step.kind == STEP_YIELD_TO && set[step.other]))
            set[step.vertex] = false;
        else if (step.kind == STEP_CHOOSE || (step.kind == STEP_CHOOSE_IF && set[step.other]))
            set[step.vertex] = true;
    }
}

/* ================================================================================================
 * Live graph
 *
 * A graph whose vertices come and go. An edge between two living vertices never disappears. A list
 * may still hold removed vertices; live_neighbours sweeps them out first, so removing a hub's
 * neighbour costs nothing in the hub's list. Components and subgraphs of any graph are found here.
 * ============================================================================================= */

enum {
    HUB_DEGREE = 512,      /* local rules pass higher degrees, or hubs would make them quadratic */
    SPARE_BYTES = 1 << 24, /* an array larger than this is remapped, not copied, to grow */
    UNTIDY_POOL = 1 << 22  /* a smaller pool of lists is not worth tidying */
};

typedef struct {
    Weight weight;
    Arc start; /* of its list, in Live.pool */
    Vertex listed, capacity;
    Vertex degree;
    uint32_t slot; /* scratch: zero between uses */
    bool alive;
} Node;

typedef struct {
    Arena *arena;
    Run *run;
    Node *node;
    Vertex size, living;
    Vertex ever_used, capacity; /* of `node` */
    size_t edges;
    Weight total; /* the weight of the living vertices */
    VertexList pool;
    Trail *undo; /* where changes are logged, or NULL if they are for good */
} Live;

/* Spare room for an array that starts with `count` items: growing it later would mean a copy. */
static size_t live_spare(const Run *run, size_t count, size_t item_size) {
    const bool frugal = arena_guard(run->arena)->frugal && run->edition >= EDITION_1_1;
    return frugal ? 1 : MIN(8 * count + 1, SPARE_BYTES / item_size);
}

static Live live_over(Arena *arena, Run *run, const Graph *graph, size_t spare_nodes) {
    const Vertex size = graph->size;
    Live live = {.arena = arena,
                 .run = run,
                 .node = arena_resize(arena, NULL, size + spare_nodes, sizeof(Node)),
                 .size = size,
                 .living = size,
                 .ever_used = size,
                 .capacity = narrow(size + spare_nodes),
                 .edges = graph_edges(graph),
                 .pool.item = graph->adjacent};
    for (Vertex v = 0; v < size; v++) {
        const Vertex degree = graph_degree(graph, v);
        live.node[v] = (Node){graph->weight[v], graph->start[v], degree, degree, degree, 0, true};
        live.total += graph->weight[v];
    }
    return live;
}

/* A live graph that borrows the lists of `graph`, and so must never be changed. */
static Live live_view(Arena *arena, Run *run, const Graph *graph) {
    return live_over(arena, run, graph, 0);
}

static Live live_new(Arena *arena, Run *run, const Graph *graph) {
    const size_t size = graph->size, arcs = graph->start[size];
    Live live = live_over(arena, run, graph, MAX(size / 8, live_spare(run, size, sizeof(Node))));
    live.pool.capacity = arcs + MAX(arcs / 4, live_spare(run, arcs, sizeof(Vertex)));
    live.pool.item = arena_resize(arena, NULL, live.pool.capacity, sizeof(Vertex));
    for (; live.pool.count < arcs; run_pace(run)) {
        const size_t count = MIN(arcs - live.pool.count, (size_t)SPARE_BYTES);
        memcpy(live.pool.item + live.pool.count, graph->adjacent + live.pool.count,
               count * sizeof(Vertex));
        live.pool.count += count;
    }
    run_spend(run, graph_volume(graph));
    return live;
}

static inline Weight live_weight(const Live *live, Vertex v) {
    return live->node[v].weight;
}

static inline Vertex live_degree(const Live *live, Vertex v) {
    return live->node[v].degree;
}

static inline bool live_is_hub(const Live *live, Vertex v) {
    return live->node[v].degree > HUB_DEGREE;
}

static inline void live_log(Live *live, StepKind kind, Vertex v, Vertex other) {
    if (live->undo)
        PUSH(live->arena, *live->undo, ((Step){kind, v, .other = other}));
}

/* The list as it stands, removed vertices included. */
static inline Span live_listed(const Live *live, Vertex v) {
    const Vertex *first = live->pool.item + live->node[v].start;
    return (Span){first, first + live->node[v].listed};
}

static void live_sweep(Live *live, Vertex v) {
    Vertex *list = live->pool.item + live->node[v].start, kept = 0;
    run_spend(live->run, live->node[v].listed);
    if (live->undo)
        FOR_EACH (u, live_listed(live, v))
            if (!live->node[u].alive)
                live_log(live, STEP_SWEPT, v, u);
    FOR_EACH (u, live_listed(live, v)) {
        list[kept] = u;
        kept += live->node[u].alive;
    }
    live->node[v].listed = kept;
}

/* Valid until the next live_link. */
static inline Span live_neighbours(Live *live, Vertex v) {
    if (live->node[v].listed != live->node[v].degree)
        live_sweep(live, v);
    run_spend(live->run, 2 + (Work)live->node[v].degree);
    return live_listed(live, v);
}

/* The list, swept only if most of it is gone: for callers that mind no removed vertices. */
static inline Span live_mostly_neighbours(Live *live, Vertex v) {
    if (live->node[v].listed > 2 * live->node[v].degree)
        live_sweep(live, v);
    return live_listed(live, v);
}

static bool live_adjacent(Live *live, Vertex a, Vertex b) {
    const bool from_a = live_degree(live, a) <= live_degree(live, b);
    run_spend(live->run, 2 + (Work)live_degree(live, from_a ? a : b));
    FOR_EACH (u, live_mostly_neighbours(live, from_a ? a : b))
        if (u == (from_a ? b : a))
            return true;
    return false;
}

/* Scratch for a caller that also needs `slot`: a number for each vertex, zero between uses. */
typedef uint32_t Tag;

static void live_tag_neighbours(Live *live, Vertex v, Tag *tags, Tag tag) {
    FOR_EACH (u, live_neighbours(live, v))
        tags[u] = tag;
}

/* Removes v, but leaves it to the caller to lower the degrees of its neighbours. */
static inline void live_retire(Live *live, Vertex v) {
    Node *node = &live->node[v];
    live_log(live, STEP_REMOVED, v, 0);
    node->alive = false;
    live->living--;
    live->edges -= node->degree;
    live->total -= node->weight;
    run_spend(live->run, 8 + 2 * (Work)node->listed);
}

static void live_remove(Live *live, Vertex v) {
    live_retire(live, v);
    FOR_EACH (u, live_listed(live, v))
        live->node[u].degree -= live->node[u].alive;
}

static void live_make_room(Live *live, Vertex v, Vertex capacity) {
    Node *node = &live->node[v];
    if (live->pool.count + capacity > UINT32_MAX)
        arena_escape(live->arena, ESCAPE_NO_MEMORY);
    RESERVE(live->arena, live->pool, live->pool.count + capacity);
    memcpy(live->pool.item + live->pool.count, live->pool.item + node->start,
           node->listed * sizeof(Vertex));
    node->start = narrow(live->pool.count);
    node->capacity = capacity;
    live->pool.count += capacity;
}

static inline void live_append(Live *live, Vertex v, Vertex u) {
    Node *node = &live->node[v];
    if (node->listed == node->capacity) {
        if (node->listed - node->degree > node->listed / 8)
            live_sweep(live, v);
        else
            live_make_room(live, v, 2 * node->listed + 2);
    }
    live->pool.item[node->start + node->listed++] = u;
    node->degree++;
}

/* Joins two vertices that are not yet adjacent. */
static inline void live_link(Live *live, Vertex a, Vertex b) {
    live_append(live, a, b);
    live_append(live, b, a);
    live_log(live, STEP_LINKED, a, b);
    live->edges++;
    run_spend(live->run, 8);
}

static Vertex live_create(Live *live, Weight weight, Vertex expected_degree) {
    if (live->size == live->capacity) {
        if (live->size > INT32_MAX)
            arena_escape(live->arena, ESCAPE_NO_MEMORY);
        const Vertex capacity = live->size + live->size / 4 + 1;
        live->node = arena_resize(live->arena, live->node, capacity, sizeof(Node));
        live->capacity = capacity;
    }
    const Vertex v = live->size++;
    if (v == live->ever_used) /* a number freed by undoing keeps its room in the pool */
        live->node[live->ever_used++] = (Node){0};
    live->node[v].weight = weight;
    live->node[v].alive = true;
    if (live->node[v].capacity < expected_degree)
        live_make_room(live, v, expected_degree + expected_degree / 2);
    live->living++;
    live->total += weight;
    live_log(live, STEP_CREATED, v, 0);
    return v;
}

/* Whether the pool is about to grow although much of it is abandoned. */
static inline bool live_is_untidy(const Live *live) {
    const size_t used = live->pool.count, capacity = live->pool.capacity;
    return used >= UNTIDY_POOL && used >= capacity - capacity / 16 && used >= 3 * live->edges;
}

/* Moves the living lists to a new pool. Nothing done before can be undone afterwards. */
static void live_tidy_pool(Live *live) {
    size_t needed = 0;
    for (Vertex v = 0; v < live->size; v++)
        needed += live->node[v].alive ? live->node[v].capacity : 0;
    const size_t capacity = needed + needed / 4 + live->size;
    Vertex *pool = ALLOCATE(live->arena, Vertex, capacity);
    Arc start = 0;
    for (Node *node = live->node; node < live->node + live->ever_used; node++) {
        if (!node->alive)
            node->listed = node->capacity = 0;
        memcpy(pool + start, live->pool.item + node->start, node->listed * sizeof(Vertex));
        node->start = start;
        start += node->capacity;
    }
    release(live->pool.item);
    live->pool.item = pool;
    live->pool.count = start;
    live->pool.capacity = capacity;
}

static void live_unlink(Live *live, Vertex v, Vertex u) {
    Node *node = &live->node[v];
    Vertex *list = live->pool.item + node->start, at = --node->listed;
    while (list[at] != u)
        at--;
    list[at] = list[node->listed];
    node->degree--;
}

/* Appends v's component to `members`, breadth first, and leaves `slot` set on what it appends. */
static void live_explore(Live *live, Vertex v, Arena *arena, VertexList *members) {
    live->node[v].slot = 1;
    PUSH(arena, *members, v);
    for (size_t next = members->count - 1; next < members->count; next++)
        FOR_EACH (u, live_neighbours(live, members->item[next]))
            if (!live->node[u].slot) {
                live->node[u].slot = 1;
                PUSH(arena, *members, u);
            }
}

static VertexList live_list(const Live *live, Arena *arena) {
    VertexList living = {ALLOCATE(arena, Vertex, live->living), 0, live->living};
    for (Vertex v = 0; v < live->size && living.count < live->living; v++)
        if (live->node[v].alive)
            living.item[living.count++] = v;
    return living;
}

typedef struct {
    Vertex count;
    Span *members;    /* smallest first, each in breadth-first order */
    VertexList order; /* holds them all, in the order of their first vertices in the scope */
} Components;

/* The components of `scope`, which no edge may leave. */
static Components live_components(Live *live, Arena *arena, Span scope) {
    const size_t size = scope.end ? (size_t)(scope.end - scope.first) : 0;
    VertexList order = {ALLOCATE(arena, Vertex, size), 0, size};
    KeyedList found = {0};
    FOR_EACH (v, scope)
        if (!live->node[v].slot) {
            const size_t first = order.count;
            live_explore(live, v, arena, &order);
            PUSH(arena, found, ((Keyed){(int64_t)(order.count - first), narrow(first)}));
        }
    FOR_EACH (v, scope)
        live->node[v].slot = 0;
    sort_keyed(arena, found.item, found.count);
    const Components components = {narrow(found.count), ALLOCATE(arena, Span, found.count), order};
    for (size_t i = 0; i < found.count; i++) {
        const Vertex *first = order.item + found.item[i].value;
        components.members[i] = (Span){first, first + found.item[i].key};
    }
    release(found.item);
    return components;
}

static Components live_all_components(Live *live, Arena *arena) {
    const VertexList living = live_list(live, arena);
    const Components components = live_components(live, arena, span_of(&living));
    release(living.item);
    return components;
}

/* A fixed copy of the subgraph on `members`, numbered in their order. Clears their `slot`. */
static Graph live_extract(Live *live, Arena *arena, Span members) {
    const Vertex size = span_length(members);
    size_t most_arcs = 0;
    FOR_EACH (v, members)
        most_arcs += live_degree(live, v);
    const Graph graph = graph_new(arena, size, most_arcs); /* may escape, so before any marks */
    for (Vertex i = 0; i < size; i++)
        live->node[members.first[i]].slot = i + 1;
    Arc arc = 0;
    for (Vertex i = 0; i < size; i++) {
        FOR_EACH (u, live_neighbours(live, members.first[i])) {
            graph.adjacent[arc] = live->node[u].slot - 1;
            arc += live->node[u].slot != 0;
        }
        graph.start[i + 1] = arc;
        graph.weight[i] = live_weight(live, members.first[i]);
    }
    for (Vertex i = 0; i < size; i++)
        live->node[members.first[i]].slot = 0;
    return graph;
}

/* ================================================================================================
 * Agenda
 *
 * Queues of the vertices that wait for a rule. A vertex stands in each at most once.
 * ============================================================================================= */

enum {
    MAX_QUEUES = 16,  /* the bits of Agenda.queued */
    LONG_QUEUE = 4096 /* a queue this long has left the cache, so memory is fetched ahead */
};

typedef struct {
    VertexList waiting;
    size_t next;
} Queue;

typedef struct {
    Arena *arena;
    uint16_t *queued; /* for each vertex, a bit for each queue that holds it */
    Queue queue[MAX_QUEUES];
} Agenda;

static inline void agenda_add(Agenda *agenda, size_t queue, Vertex v) {
    if (agenda->queued[v] & mask_of(queue))
        return;
    agenda->queued[v] |= (uint16_t)mask_of(queue);
    PUSH(agenda->arena, agenda->queue[queue].waiting, v);
}

static inline void agenda_drop(Agenda *agenda, size_t queue, Vertex v) {
    agenda->queued[v] &= (uint16_t)~mask_of(queue);
}

/* The next living vertex of a queue, or NO_VERTEX. */
static inline Vertex agenda_next(Agenda *agenda, size_t queue, const Live *live) {
    enum { NODE_AHEAD = 12, LIST_AHEAD = 6, NEIGHBOURS_AHEAD = 3, NEIGHBOURS = 8 };
    Queue *line = &agenda->queue[queue];
    while (line->next < line->waiting.count) {
        if (line->waiting.count - line->next > LONG_QUEUE) {
            const Vertex *upcoming = line->waiting.item + line->next;
            const Node *soon = &live->node[upcoming[NEIGHBOURS_AHEAD]];
            PREFETCH(&live->node[upcoming[NODE_AHEAD]]);
            PREFETCH(&agenda->queued[upcoming[NODE_AHEAD]]);
            PREFETCH(live->pool.item + live->node[upcoming[LIST_AHEAD]].start);
            for (Vertex i = 0; i < soon->listed && i < NEIGHBOURS; i++)
                PREFETCH(&live->node[live->pool.item[soon->start + i]]);
        }
        const Vertex v = line->waiting.item[line->next++];
        const bool wanted = live->node[v].alive && (agenda->queued[v] & mask_of(queue));
        agenda_drop(agenda, queue, v);
        if (wanted)
            return v;
    }
    line->next = line->waiting.count = 0;
    return NO_VERTEX;
}

static void agenda_forget(Agenda *agenda, size_t queue) {
    Queue *line = &agenda->queue[queue];
    for (; line->next < line->waiting.count; line->next++)
        agenda_drop(agenda, queue, line->waiting.item[line->next]);
    line->next = line->waiting.count = 0;
}

/* ================================================================================================
 * Editor
 *
 * The few operations by which rules and branches change a live graph. Each records how to lift, and
 * puts what it touched in the agenda's first queue. Invariant: the optimum at the start is `offset`
 * plus the optimum now, and any independent set now lifts to one that is at least `offset` heavier.
 * ============================================================================================= */

enum { WAKING_DEGREE = 16 }; /* above it, one neighbour's new weight rarely lets a rule fire */

typedef struct {
    Live live;
    Agenda agenda;
    Trail trail;
    Weight offset;
    /* While changes can be undone: lifting may choose the vertex even if the solution being
     * lifted does not. */
    bool *promised;
    Tag *tag;
    Proof *proof; /* where rules justify their changes, or NULL */
} Editor;

typedef struct {
    size_t steps, edges;
    Vertex size, living;
    Weight offset, total;
} Checkpoint;

/* Follows the live graph's growth. The vertices from `fresh` on have never been used. */
static void edit_make_room(Editor *editor, Vertex fresh, bool resize) {
    const Live *live = &editor->live;
    uint16_t **queued = &editor->agenda.queued;
    if (resize) {
        editor->tag = arena_resize(live->arena, editor->tag, live->capacity, sizeof(Tag));
        editor->promised =
            arena_resize(live->arena, editor->promised, live->capacity, sizeof(bool));
        *queued = arena_resize(live->arena, *queued, live->capacity, sizeof **queued);
    }
    for (Vertex v = fresh; v < live->ever_used; v++) {
        editor->tag[v] = (*queued)[v] = 0;
        editor->promised[v] = false;
    }
}

static Editor edit_new(Arena *arena, Run *run, const Graph *graph) {
    Editor editor = {.live = live_new(arena, run, graph), .agenda.arena = arena};
    edit_make_room(&editor, 0, true);
    RESERVE(arena, editor.trail, live_spare(run, graph->size, sizeof(Step)));
    return editor;
}

static void edit_set_undoable(Editor *editor, bool undoable) {
    editor->live.undo = undoable ? &editor->trail : NULL;
}

static inline void edit_wake(Editor *editor, Vertex v) {
    agenda_add(&editor->agenda, 0, v);
}

static void edit_remove(Editor *editor, Vertex v) {
    Live *live = &editor->live;
    VertexList *waiting = &editor->agenda.queue[0].waiting;
    uint16_t *restrict queued = editor->agenda.queued;
    live_retire(live, v);
    RESERVE(live->arena, *waiting, waiting->count + live->node[v].listed);
    size_t count = waiting->count;
    FOR_EACH (u, live_listed(live, v)) { /* edit_wake, without a branch to mispredict */
        Node *other = &live->node[u];
        const bool fresh = other->alive & ~queued[u];
        other->degree -= other->alive;
        queued[u] |= fresh;
        waiting->item[count] = u;
        count += fresh;
    }
    waiting->count = count;
}

/* A vertex whose weight does not stay positive is removed: no set is the heavier for it. */
static void edit_add_weight(Editor *editor, Vertex v, Weight change) {
    Live *live = &editor->live;
    Node *node = &live->node[v];
    if (node->weight + change <= 0) {
        edit_remove(editor, v);
        return;
    }
    if (live->undo)
        PUSH(live->arena, editor->trail, ((Step){STEP_REWEIGHED, v, .weight = node->weight}));
    node->weight += change;
    live->total += change;
    edit_wake(editor, v);
    if (node->degree <= WAKING_DEGREE)
        FOR_EACH (u, live_neighbours(live, v))
            edit_wake(editor, u);
}

static void edit_link(Editor *editor, Vertex a, Vertex b) {
    live_link(&editor->live, a, b);
    edit_wake(editor, a);
    edit_wake(editor, b);
}

/* Makes `target` adjacent to every neighbour of `source`, which is not itself adjacent to it. */
static void edit_inherit(Editor *editor, Vertex target, Vertex source) {
    Live *live = &editor->live;
    /* Marking costs the target's degree, which is too much if the source is far smaller. */
    const bool marked = live_degree(live, target) / 8 <= live_degree(live, source);
    if (marked)
        FOR_EACH (u, live_neighbours(live, target))
            live->node[u].slot = 1;
    const Vertex count = span_length(live_neighbours(live, source));
    for (Vertex i = 0; i < count; i++) {
        const Vertex u = live_listed(live, source).first[i];
        if (marked ? !live->node[u].slot : !live_adjacent(live, u, target))
            edit_link(editor, target, u);
    }
    if (marked)
        FOR_EACH (u, live_listed(live, target))
            live->node[u].slot = 0;
}

static Vertex edit_create(Editor *editor, Weight weight, Vertex expected_degree) {
    Live *live = &editor->live;
    const Vertex used = live->ever_used, capacity = live->capacity;
    const Vertex v = live_create(live, weight, expected_degree);
    edit_make_room(editor, used, live->capacity > capacity);
    edit_wake(editor, v);
    return v;
}

static inline void edit_record(Editor *editor, StepKind kind, Vertex v, Vertex other) {
    PUSH(editor->live.arena, editor->trail, ((Step){kind, v, .other = other}));
}

static inline void edit_promise(Editor *editor, StepKind kind, Vertex v, Vertex other) {
    if (editor->live.undo && !editor->promised[v]) {
        edit_record(editor, STEP_PROMISED, v, 0);
        editor->promised[v] = true;
    }
    edit_record(editor, kind, v, other);
}

/* The next three record how to lift. Lifting reads backwards: a rule records first what must
 * happen last, and all of it before it removes the vertices concerned. */
static void edit_choose_if(Editor *editor, Vertex v, Vertex other) {
    edit_promise(editor, STEP_CHOOSE_IF, v, other);
}

static void edit_yield_to(Editor *editor, Vertex v, Vertex other) {
    edit_record(editor, STEP_YIELD_TO, v, other);
}

/* Banks v's weight: lifting chooses v unless it has chosen one of `rivals`. */
static void edit_choose_unless(Editor *editor, Vertex v, Span rivals) {
    const Vertex last = span_length(rivals) ? *--rivals.end : v;
    FOR_EACH (u, rivals)
        edit_yield_to(editor, v, u);
    edit_promise(editor, last == v ? STEP_CHOOSE : STEP_CHOOSE_UNLESS, v, last);
    editor->offset += live_weight(&editor->live, v);
}

static void edit_take(Editor *editor, Vertex v) {
    const Span neighbours = live_neighbours(&editor->live, v);
    edit_choose_unless(editor, v, (Span){NULL, NULL});
    edit_remove(editor, v);
    FOR_EACH (u, neighbours)
        edit_remove(editor, u);
}

/* Which of two vertices is left when they merge. */
static inline Vertex edit_survivor(const Editor *editor, Vertex a, Vertex b) {
    return live_degree(&editor->live, a) >= live_degree(&editor->live, b) ? a : b;
}

/* Merges two non-adjacent vertices that are chosen together or not at all. Returns the one left. */
static Vertex edit_merge(Editor *editor, Vertex a, Vertex b) {
    const Live *live = &editor->live;
    const Vertex kept = edit_survivor(editor, a, b);
    const Vertex gone = kept == a ? b : a;
    edit_choose_if(editor, gone, kept);
    edit_inherit(editor, kept, gone);
    edit_remove(editor, gone);
    edit_add_weight(editor, kept, live_weight(live, gone));
    return kept;
}

static Checkpoint edit_checkpoint(const Editor *editor) {
    const Live *live = &editor->live;
    return (Checkpoint){editor->trail.count, live->edges,    live->size,
                        live->living,        editor->offset, live->total};
}

static void edit_undo(Editor *editor, const Checkpoint *checkpoint) {
    Live *live = &editor->live;
    run_spend(live->run, 4 * (editor->trail.count - checkpoint->steps));
    while (editor->trail.count > checkpoint->steps) {
        const Step step = editor->trail.item[--editor->trail.count];
        Node *node = &live->node[step.vertex];
        switch (step.kind) {
        case STEP_REMOVED:
            node->alive = true;
            FOR_EACH (u, live_listed(live, step.vertex))
                live->node[u].degree += live->node[u].alive;
            break;
        case STEP_CREATED:
            node->alive = false;
            break;
        case STEP_REWEIGHED:
            node->weight = step.weight;
            break;
        case STEP_LINKED:
            live_unlink(live, step.vertex, step.other);
            live_unlink(live, step.other, step.vertex);
            break;
        case STEP_SWEPT:
            live->pool.item[node->start + node->listed++] = step.other;
            break;
        case STEP_PROMISED:
            editor->promised[step.vertex] = false;
            break;
        default:
            break;
        }
    }
    live->edges = checkpoint->edges;
    live->size = checkpoint->size;
    live->living = checkpoint->living;
    editor->offset = checkpoint->offset;
    live->total = checkpoint->total;
}

/* ================================================================================================
 * Small neighbourhoods
 *
 * Up to 63 vertices as bits of a word, and the one question that rules ask of them: does some
 * independent subset weigh more than this? Below, alpha(X) is the most that one within X weighs.
 * The answer may err only towards "yes", which makes a rule pass, never fire.
 * ============================================================================================= */

enum {
    SMALL_SIZE = MASK_BITS - 1, /* one bit is spare, for vertices that are no member */
    SMALL_STEPS = 200           /* for one question, before it gets a "maybe" */
};

typedef struct {
    unsigned size;
    bool complete; /* no edge among the members is missing from `adjacent` */
    unsigned steps_left;
    Vertex member[MASK_BITS]; /* heaviest first */
    Weight weight[MASK_BITS];
    Mask adjacent[MASK_BITS];
} Small;

static inline void small_add(Small *small, const Live *live, Vertex v) {
    const Weight weight = live_weight(live, v);
    unsigned at = small->size++;
    for (; at > 0 && small->weight[at - 1] < weight; at--) {
        small->member[at] = small->member[at - 1];
        small->weight[at] = small->weight[at - 1];
    }
    small->member[at] = v;
    small->weight[at] = weight;
}

/* Finds the edges among the members. A hub's list is not read: its edges show from the other end.
 */
static void small_connect(Small *small, Live *live) {
    Node *node = live->node;
    Mask hubs = 0;
    Work work = 0;
    for (unsigned i = 0; i < small->size; i++)
        node[small->member[i]].slot = i + 1;
    for (unsigned i = 0; i < small->size; i++) {
        const Vertex v = small->member[i];
        Mask slots = 0;
        if (live_is_hub(live, v)) {
            hubs |= mask_of(i);
        } else {
            FOR_EACH (u, live_mostly_neighbours(live, v))
                slots |= mask_of(node[u].slot);
            work += 4 + node[v].listed / 2;
        }
        small->adjacent[i] = slots >> 1;
    }
    for (unsigned i = 0; i < small->size; i++) {
        node[small->member[i]].slot = 0;
        FOR_BITS (hub, small->adjacent[i] & hubs)
            small->adjacent[hub] |= mask_of(i);
    }
    small->complete = mask_count(hubs) <= 1;
    run_spend(live->run, work);
}

static void small_load(Small *small, Live *live, Span members) {
    const unsigned size = small->size = span_length(members);
    Weight weight[MASK_BITS];
    for (unsigned i = 0; i < size; i++)
        weight[i] = live_weight(live, members.first[i]);
    for (unsigned i = 0; i < size; i++) { /* counting ranks beats a sort that branches */
        unsigned rank = 0;
        for (unsigned j = 0; j < size; j++)
            rank += weight[j] + (j < i) > weight[i];
        small->member[rank] = members.first[i];
        small->weight[rank] = weight[i];
    }
    small_connect(small, live);
}

/* At least alpha(open): a set has one vertex of each clique at most, and the first is heaviest. */
static inline Weight small_bound(const Small *small, Mask open) {
    Weight bound = 0;
    while (open) {
        bound += small->weight[mask_first(open)];
        for (Mask joining = open; joining;) {
            const unsigned i = mask_first(joining);
            open &= ~mask_of(i);
            joining &= small->adjacent[i];
        }
    }
    return bound;
}

static Mask small_search(Small *small, Mask open, Weight limit) {
    for (; open; open &= open - 1) {
        const unsigned i = mask_first(open);
        if (small->weight[i] > limit)
            return mask_of(i);
        if (small_bound(small, open) <= limit)
            return 0;
        if (small->steps_left == 0)
            return open;
        small->steps_left--;
        const Mask rest =
            small_search(small, open & (open - 1) & ~small->adjacent[i], limit - small->weight[i]);
        if (rest)
            return rest | mask_of(i);
    }
    return 0;
}

/* Zero only if alpha(open) <= limit, where limit >= 0. Otherwise, as a rule, a heavier set. */
static Mask small_heavier(Small *small, Run *run, Mask open, Weight limit) {
    if (!open || small->weight[mask_first(open)] > limit)
        return open & ~(open - 1);
    small->steps_left = SMALL_STEPS;
    const Mask found = small_search(small, open, limit);
    run_spend(run, 4 + (Work)(SMALL_STEPS - small->steps_left) * (4 + mask_count(open)));
    return found;
}

/* ================================================================================================
 * Causal inference
 *
 * The paper's four sets. Each starts from an assumption about one vertex and adds the vertices
 * that must share its fate, by the upper bound lemma: if u is outside an optimum I, then
 * w(I n N(u)) >= w(u), or swapping u in would gain; and if u is outside every optimum the
 * inequality is strict, or the swap would give an optimum with u. Stopping early is always safe.
 * ============================================================================================= */

enum { INFERENCE_SIZE = 24 }; /* larger sets almost never end in a conflict */

/* What the assumption speaks of. The value is the margin that the lemma then guarantees. */
typedef enum { SOME_OPTIMUM = 0, EVERY_OPTIMUM = 1 } Premise;

typedef struct {
    Vertex vertex;
    Weight inside; /* the weight of its neighbours in the set */
} Border;

typedef struct {
    Vertex vertex;
    Mask seen; /* its neighbours among the members of Inference.small */
} Onlooker;

/* One step of an inference, as a certificate has it: the child or father, and what follows. */
typedef struct {
    Vertex entrant;
    Literal literal;
} Deduction;

typedef struct {
    Live *live;
    Tag *const *tags;    /* where the owner keeps them, as they move when the graph grows */
    VertexList set;      /* the result, in the order of inference */
    LIST(Border) border; /* the neighbours of a confining set; a tag is 1 + the index here */
    LIST(Onlooker) onlookers;
    Small small;
    Proof *const *proof;   /* where the owner keeps it, if it may have one */
    LIST(Deduction) chain; /* of the last inference, if there is a proof */
} Inference;

#define TAG_IN_SET UINT32_MAX

static inline Tag *infer_tags(const Inference *inference) {
    return *inference->tags;
}

static inline void infer_note(Inference *inference, Vertex entrant, Literal literal) {
    if (inference->proof && *inference->proof)
        PUSH(inference->live->arena, inference->chain, ((Deduction){entrant, literal}));
}

/* It holds only under EVERY_OPTIMUM. */
static void infer_write_chain(const Inference *inference) {
    proof_number(*inference->proof, inference->chain.count);
    for (size_t i = 0; i < inference->chain.count; i++)
        proof_link(*inference->proof, inference->chain.item[i].entrant,
                   inference->chain.item[i].literal);
}

static void infer_join(Inference *inference, Vertex v) {
    infer_tags(inference)[v] = TAG_IN_SET;
    PUSH(inference->live->arena, inference->set, v);
}

static void infer_clear_tags(Inference *inference) {
    FOR_EACH (v, span_of(&inference->set))
        infer_tags(inference)[v] = 0;
    for (size_t i = 0; i < inference->border.count; i++)
        infer_tags(inference)[inference->border.item[i].vertex] = 0;
    inference->border.count = 0;
}

static void infer_confine(Inference *inference, Vertex v) {
    Live *live = inference->live;
    Tag *tag = infer_tags(inference);
    infer_join(inference, v);
    FOR_EACH (u, live_neighbours(live, v)) {
        if (!tag[u]) {
            PUSH(live->arena, inference->border, ((Border){u, 0}));
            tag[u] = narrow(inference->border.count);
        }
        inference->border.item[tag[u] - 1].inside += live_weight(live, v);
    }
}

/* The optimum holds more than `limit` of weight among the child's neighbours beyond the border.
 * So it holds each satellite: a vertex without which they cannot weigh that much. Returns false
 * if they cannot in any case. */
static bool infer_from_child(Inference *inference, Vertex child, Weight limit) {
    Live *live = inference->live;
    const Tag *tag = infer_tags(inference);
    Small *small = &inference->small;
    Weight total = 0;
    unsigned enough_alone = 0;
    small->size = 0;
    FOR_EACH (u, live_neighbours(live, child)) {
        if (tag[u])
            continue;
        enough_alone += live_weight(live, u) > limit;
        if (enough_alone > 1 || small->size == SMALL_SIZE)
            return true;
        total += live_weight(live, u);
        small_add(small, live, u);
    }
    if (total <= limit)
        return false;
    Mask satellites = 1;
    if (small->size > 1) {
        if (!enabled(live->run, CONFINE))
            return true;
        small_connect(small, live);
        const Mask all = mask_below(small->size);
        satellites = small_heavier(small, live->run, all, limit);
        if (!satellites)
            return false;
        for (Mask untested = satellites; untested; untested &= (untested - 1) & satellites) {
            const Mask other =
                small_heavier(small, live->run, all & ~mask_of(mask_first(untested)), limit);
            if (other)
                satellites &= other & ~mask_of(mask_first(untested));
        }
        run_count(live->run, CONFINE, satellites != 0);
    }
    FOR_BITS (i, satellites) {
        infer_note(inference, child, literal_in(small->member[i]));
        if (tag[small->member[i]])
            return false; /* two satellites are adjacent */
        if (!live_is_hub(live, small->member[i]))
            infer_confine(inference, small->member[i]);
    }
    return true;
}

static bool infer_has(const Inference *inference, Vertex v) {
    return v != NO_VERTEX && infer_tags(inference)[v] == TAG_IN_SET;
}

/* The confining set of v (EVERY_OPTIMUM) or its inferred confining set (SOME_OPTIMUM): if v is in
 * that optimum, so is the set. False if the assumption is refuted. Stops once it has `goal`. */
static bool infer_confining_set(Inference *inference, Vertex v, Premise premise, Vertex goal) {
    Live *live = inference->live;
    bool consistent = true;
    inference->set.count = inference->chain.count = 0;
    infer_confine(inference, v);
    /* Go round the border until every child has been seen since the set last grew. */
    for (size_t at = 0, unchanged = 0; unchanged < inference->border.count; at++, unchanged++) {
        at = at == inference->border.count ? 0 : at;
        const Border child = inference->border.item[at];
        const Weight limit = live_weight(live, child.vertex) - child.inside + (Weight)premise - 1;
        if (limit < 0 || live_is_hub(live, child.vertex))
            continue;
        const size_t before = inference->set.count;
        consistent = infer_from_child(inference, child.vertex, limit);
        if (!consistent)
            infer_note(inference, child.vertex, literal_out(v));
        if (!consistent || inference->set.count >= INFERENCE_SIZE || infer_has(inference, goal))
            break;
        unchanged = inference->set.count > before ? 0 : unchanged;
    }
    infer_clear_tags(inference);
    return consistent;
}

/* Lists the untagged vertices at distance two from v that see a member of `small`, which holds
 * neighbours of v; and finds the edges among those members on the way. False if one is a hub. */
static bool infer_onlookers(Inference *inference, Vertex v) {
    Live *live = inference->live;
    const Tag *tag = infer_tags(inference);
    Small *small = &inference->small;
    Node *node = live->node;
    size_t most = small->size + 3;
    for (unsigned i = 0; i < small->size; i++) {
        if (live_is_hub(live, small->member[i]))
            return false;
        most += live_degree(live, small->member[i]);
    }
    RESERVE(live->arena, inference->onlookers, most);
    /* Slots number the members from 1, then v, then the others as they are met. */
    Onlooker *met = inference->onlookers.item;
    uint32_t count = 1;
    for (unsigned i = 0; i <= small->size; i++, count++) {
        met[count] = (Onlooker){i < small->size ? small->member[i] : v, 0};
        node[met[count].vertex].slot = count;
    }
    for (unsigned i = 0; i < small->size; i++)
        FOR_EACH (u, live_neighbours(live, small->member[i])) {
            const uint32_t fresh = node[u].slot == 0, slot = node[u].slot | (count & (0 - fresh));
            met[count] = (Onlooker){u, 0};
            met[slot].seen |= mask_of(i);
            node[u].slot = slot;
            count += fresh;
        }
    for (unsigned i = 0; i < small->size; i++)
        small->adjacent[i] = met[i + 1].seen;
    small->complete = true;
    size_t kept = 0;
    for (uint32_t at = 1; at < count; at++) {
        node[met[at].vertex].slot = 0;
        met[kept] = met[at];
        kept += at > small->size + 1 && !tag[met[at].vertex];
    }
    inference->onlookers.count = kept;
    run_spend(live->run, 2 * (Work)count);
    return true;
}

/* Loads v's untagged neighbours and their onlookers. False if there are too many. */
static bool infer_survey(Inference *inference, Vertex v) {
    Live *live = inference->live;
    const Tag *tag = infer_tags(inference);
    inference->small.size = 0;
    if (live_is_hub(live, v))
        return false;
    FOR_EACH (u, live_neighbours(live, v)) {
        if (tag[u])
            continue;
        if (inference->small.size == SMALL_SIZE)
            return false;
        small_add(&inference->small, live, u);
    }
    return infer_onlookers(inference, v);
}

/* The optimum holds more than `limit` of weight among the father's neighbours outside the set.
 * So it avoids each mirror: a vertex that blocks too many of them. Returns false if they cannot
 * weigh that much in any case. */
static bool infer_from_father(Inference *inference, Vertex father, Weight limit) {
    Small *small = &inference->small;
    Run *run = inference->live->run;
    if (limit < 0 || !infer_survey(inference, father))
        return true;
    const Mask all = mask_below(small->size), witness = small_heavier(small, run, all, limit);
    for (size_t i = 0; witness && i < inference->onlookers.count; i++) {
        const Onlooker onlooker = inference->onlookers.item[i];
        if ((onlooker.seen & witness) && !small_heavier(small, run, all & ~onlooker.seen, limit)) {
            infer_note(inference, father, literal_out(onlooker.vertex));
            infer_join(inference, onlooker.vertex);
        }
    }
    return witness != 0;
}

/* The covering set of v (EVERY_OPTIMUM) or its inferred covering set (SOME_OPTIMUM): if v is
 * outside that optimum, so is the set. False if the assumption is refuted. Stops at `goal`. */
static bool infer_covering_set(Inference *inference, Vertex v, Premise premise, Vertex goal) {
    bool consistent = true;
    inference->set.count = inference->chain.count = 0;
    infer_join(inference, v);
    for (size_t at = 0, unchanged = 0; unchanged < inference->set.count; at++, unchanged++) {
        at = at == inference->set.count ? 0 : at;
        const Vertex father = inference->set.item[at];
        const size_t before = inference->set.count;
        consistent = infer_from_father(inference, father,
                                       live_weight(inference->live, father) + (Weight)premise - 1);
        if (!consistent)
            infer_note(inference, father, literal_in(v));
        if (!consistent || inference->set.count >= INFERENCE_SIZE || infer_has(inference, goal))
            break;
        unchanged = inference->set.count > before ? 0 : unchanged;
    }
    infer_clear_tags(inference);
    return consistent;
}

/* ================================================================================================
 * Struction
 *
 * After Gellner, Lamm, Schulz, Strash and Zavalnij. Within N[v], a maximal solution holds either v
 * or an independent set of neighbours, and only a set heavier than v can be better than v. So bank
 * w(v) and replace N[v] by a clique with one vertex for each such set, which weighs the excess and
 * blocks what the set blocks. A set is left out if another is as heavy and blocks no more.
 * ============================================================================================= */

enum {
    STRUCTION_WORDS = 4, /* of vertices at distance two: one vector register */
    STRUCTION_SETS = 128 /* a struction that creates more vertices never pays */
};

typedef struct {
    Mask members; /* of Inference.small */
    Weight weight;
    Mask blocks[STRUCTION_WORDS]; /* of Inference.onlookers */
} Option;

typedef struct {
    Inference *inference;
    Weight centre_weight;
    Option single[MASK_BITS];
    Option option[STRUCTION_SETS];
    size_t count, most;
} Struction;

static inline bool struction_dominates(const Option *a, const Option *b) {
    Mask extra = 0;
    for (size_t word = 0; word < STRUCTION_WORDS; word++)
        extra |= a->blocks[word] & ~b->blocks[word];
    return a->weight >= b->weight && !extra;
}

static bool struction_offer(Struction *plan, const Option *option) {
    run_spend(plan->inference->live->run, 2 * plan->count);
    for (size_t i = plan->count; i-- > 0;) {
        if (struction_dominates(&plan->option[i], option))
            return true;
        if (struction_dominates(option, &plan->option[i]))
            plan->option[i] = plan->option[--plan->count];
    }
    if (plan->count == plan->most)
        return false;
    plan->option[plan->count++] = *option;
    return true;
}

/* Offers every independent extension of `base` within `open`. False if there are too many. */
static bool struction_enumerate(Struction *plan, const Option *base, Mask open) {
    const Small *small = &plan->inference->small;
    for (; open; open &= open - 1) {
        const unsigned i = mask_first(open);
        Option option = {base->members | mask_of(i), base->weight + small->weight[i], {0}};
        for (size_t word = 0; word < STRUCTION_WORDS; word++)
            option.blocks[word] = base->blocks[word] | plan->single[i].blocks[word];
        run_spend(plan->inference->live->run, 10);
        if (!struction_enumerate(plan, &option, open & (open - 1) & ~small->adjacent[i]) ||
            (option.weight > plan->centre_weight && !struction_offer(plan, &option)))
            return false;
    }
    return true;
}

/* Counts the independent sets within `open` that weigh more than `need`, up to about `most`. */
static int struction_count(const Small *small, Mask open, Weight need, int most, int *steps) {
    int count = 0;
    for (; open && count <= most; open &= open - 1) {
        const unsigned i = mask_first(open);
        const Mask rest = open & (open - 1) & ~small->adjacent[i];
        count += small->weight[i] > need;
        if (--*steps < 0)
            return most + 1;
        if (rest)
            count += struction_count(small, rest, need - small->weight[i], most - count, steps);
    }
    return count;
}

/* Plans a struction at v, whose neighbours are loaded, that adds at most `growth` vertices on
 * balance. False if there is none. */
static bool struction_plan(Struction *plan, Inference *inference, Vertex v, int growth) {
    const Live *live = inference->live;
    const int most = MIN((int)inference->small.size + 1 + growth, STRUCTION_SETS);
    const int hopeful = most * 5 / 2; /* of more sets, too few would be left out */
    int steps = 6 * most + 16;
    const int sets = struction_count(&inference->small, mask_below(inference->small.size),
                                     live_weight(live, v), hopeful, &steps);
    run_spend(live->run, 2 * (Work)(6 * most + 16 - steps));
    if (sets > hopeful || !infer_onlookers(inference, v) ||
        inference->onlookers.count > (size_t)STRUCTION_WORDS * MASK_BITS)
        return false;
    const unsigned degree = inference->small.size;
    memset(plan->single, 0, degree * sizeof(Option));
    for (size_t at = 0; at < inference->onlookers.count; at++)
        FOR_BITS (i, inference->onlookers.item[at].seen)
            plan->single[i].blocks[at / MASK_BITS] |= mask_of(at);
    plan->inference = inference;
    plan->centre_weight = live_weight(live, v);
    plan->count = 0;
    plan->most = (size_t)most;
    if (!struction_enumerate(plan, &(Option){0}, mask_below(degree)))
        return false;
    Weight room = 2 * MAX_TOTAL_WEIGHT - live->total; /* sums of weights must not overflow */
    for (size_t i = 0; i < plan->count && room >= 0; i++)
        room -= plan->option[i].weight;
    return room >= 0;
}

static Vertex struction_degree(const Struction *plan, const Option *option) {
    Vertex degree = narrow(plan->count) - 1;
    for (size_t word = 0; word < STRUCTION_WORDS; word++)
        degree += mask_count(option->blocks[word]);
    return degree;
}

/* How many more edges the graph would have. */
static int64_t struction_added_edges(const Struction *plan) {
    const Small *small = &plan->inference->small;
    int64_t arcs = -(int64_t)(plan->count * plan->count - plan->count);
    for (size_t i = 0; i < plan->count; i++)
        arcs += 2 * (int64_t)struction_degree(plan, &plan->option[i]);
    for (unsigned i = 0; i < small->size; i++)
        arcs -= 2 * (int64_t)live_degree(plan->inference->live, small->member[i]) -
                mask_count(small->adjacent[i]);
    return arcs / 2;
}

static void struction_certify(const Struction *plan, Proof *proof, Vertex v) {
    const Small *small = &plan->inference->small;
    Vertex members[MASK_BITS];
    memcpy(members, small->member, small->size * sizeof(Vertex));
    members[small->size] = v;
    proof_begin_replace(proof, (Span){members, members + small->size + 1}, 0, plan->centre_weight,
                        plan->count);
    for (const Option *option = plan->option; option < plan->option + plan->count; option++) {
        proof_number(proof, option->members);
        proof_weight(proof, option->weight - plan->centre_weight);
    }
}

static void struction_apply(const Struction *plan, Editor *editor, Vertex v) {
    const Inference *inference = plan->inference;
    const Small *small = &inference->small;
    const Span neighbours = {small->member, small->member + small->size};
    const Vertex first = editor->live.size;
    if (editor->proof)
        struction_certify(plan, editor->proof, v);
    edit_choose_unless(editor, v, neighbours);
    for (Vertex at = 0; at < plan->count; at++)
        FOR_BITS (i, plan->option[at].members)
            edit_choose_if(editor, small->member[i], first + at);
    edit_remove(editor, v);
    FOR_EACH (u, neighbours)
        edit_remove(editor, u);
    for (const Option *option = plan->option; option < plan->option + plan->count; option++) {
        const Vertex added = edit_create(editor, option->weight - plan->centre_weight,
                                         struction_degree(plan, option));
        for (Vertex earlier = first; earlier < added; earlier++)
            edit_link(editor, added, earlier);
        for (size_t word = 0; word < STRUCTION_WORDS; word++)
            FOR_BITS (bit, option->blocks[word])
                edit_link(editor, added, inference->onlookers.item[word * MASK_BITS + bit].vertex);
    }
}

/* ================================================================================================
 * Rules
 *
 * A rule looks at one living vertex and returns whether it changed the graph. Each keeps the
 * editor's invariant, whatever the other rules have or have not done, and writes the same change
 * to the editor's proof, if there is one. The table at the end lists them in the order in which
 * they are tried. "Step" is the place in Causal Reduce; twins come a little later here, and the
 * critical set last, as they cost more.
 * ============================================================================================= */

enum { PAIR_TRIES = 4 }; /* members of an inferred set that are tried as the other half of a pair */

typedef struct {
    Editor editor;
    Inference inference;
    Struction struction;
    Vertex loaded;  /* whose neighbours are in inference.small, during one visit */
    Work deadline;  /* for the rule now running, if it is one that can take long */
    size_t current; /* its row in RULES */
    size_t most_edges;
} Workshop;

/* No stage may multiply the edges, as a chain of rules that each copy a wide neighbourhood would.
 */
static bool may_add_edges(const Workshop *shop, int64_t added) {
    return added <= 0 || shop->editor.live.edges + (size_t)added <= shop->most_edges;
}

/* The neighbours of v, or NULL if there are too many. The rules of one visit share the loading. */
static Small *neighbourhood(Workshop *shop, Vertex v) {
    if (live_degree(&shop->editor.live, v) > SMALL_SIZE)
        return NULL;
    if (shop->loaded != v)
        small_load(&shop->inference.small, &shop->editor.live,
                   live_neighbours(&shop->editor.live, v));
    shop->loaded = v;
    return &shop->inference.small;
}

/* Takes v, which can be swapped into any solution. */
static void take_heavy(Editor *editor, Vertex v) {
    proof_fix(editor->proof, literal_in(v), v);
    edit_take(editor, v);
}

/* Removes u, as v can be swapped into any solution that holds it. */
static void drop_for(Editor *editor, Vertex u, Vertex v) {
    proof_fix(editor->proof, literal_out(u), v);
    edit_remove(editor, u);
}

/* Removes v, whose neighbours form a clique, and charges its weight to each of them.
 * Safe: a solution holds at most one of them, and if it holds none it can add v. */
static void transfer_weight(Editor *editor, Vertex v) {
    Live *live = &editor->live;
    const Span neighbours = live_neighbours(live, v);
    if (editor->proof) {
        proof_step(editor->proof, PROOF_CLIQUE);
        proof_weight(editor->proof, live_weight(live, v));
        proof_number(editor->proof, span_length(neighbours) + 1);
        proof_number(editor->proof, v);
        FOR_EACH (u, neighbours)
            proof_number(editor->proof, u);
    }
    edit_choose_unless(editor, v, neighbours);
    edit_remove(editor, v);
    FOR_EACH (u, neighbours)
        edit_add_weight(editor, u, -live_weight(live, v));
}

/* Replaces N[v] by one vertex of weight w(N(v)) - w(v). The caller has shown that N(v) is
 * independent and outweighs v only as a whole, so some optimum holds either v or all of N(v). */
static void fold_neighbourhood(Editor *editor, Vertex v, Span neighbours) {
    edit_choose_unless(editor, v, (Span){neighbours.first, neighbours.first + 1});
    edit_remove(editor, v);
    Vertex merged = *neighbours.first++;
    FOR_EACH (u, neighbours) {
        const Vertex kept = edit_survivor(editor, merged, u), gone = kept == u ? merged : u;
        proof_imply(editor->proof, kept, gone, 0, v);
        proof_imply(editor->proof, gone, kept, live_weight(&editor->live, gone), v);
        merged = edit_merge(editor, merged, u);
    }
    proof_edge(editor->proof, live_weight(&editor->live, v), v, merged);
    edit_add_weight(editor, merged, -live_weight(&editor->live, v));
}

/* Step 1. Transfers a leaf, and takes a vertex that is as heavy as
 * all its neighbours. Safe: swapping that vertex into any solution loses nothing. */
static bool rule_light_heavy(Workshop *shop, Vertex v) {
    Editor *editor = &shop->editor;
    Live *live = &editor->live;
    Weight spare = live_weight(live, v);
    if (live_degree(live, v) <= 1) {
        transfer_weight(editor, v);
        return true;
    }
    if (live_is_hub(live, v))
        return false;
    FOR_EACH (u, live_mostly_neighbours(live, v)) {
        spare -= live->node[u].alive * live_weight(live, u);
        run_spend(live->run, 2);
        if (spare < 0)
            return false;
    }
    take_heavy(editor, v);
    return true;
}

/* Step 2. A vertex of degree two in a triangle is transferred; one as heavy as each neighbour is
 * folded. One between a lighter and a heavier neighbour is removed, its weight is charged to the
 * heavier, and the lighter comes to stand for both. Safe: the lighter without the heavier is never
 * better than v. */
static bool rule_degree_two(Workshop *shop, Vertex v) {
    Editor *editor = &shop->editor;
    Live *live = &editor->live;
    if (live_degree(live, v) != 2)
        return false;
    const Vertex *ends = live_neighbours(live, v).first;
    const bool rising = live_weight(live, ends[0]) <= live_weight(live, ends[1]);
    const Vertex pair[2] = {ends[!rising], ends[rising]}, light = pair[0], heavy = pair[1];
    const Weight weight = live_weight(live, v);
    if (live_is_hub(live, light) && live_is_hub(live, heavy))
        return false;
    if (live_adjacent(live, light, heavy)) {
        transfer_weight(editor, v);
    } else if (weight >= live_weight(live, heavy)) {
        fold_neighbourhood(editor, v, (Span){pair, pair + 2});
    } else if (weight >= live_weight(live, light) && !live_is_hub(live, heavy) &&
               may_add_edges(shop, (int64_t)live_degree(live, heavy) - 3)) {
        proof_imply(editor->proof, light, heavy, 0, v);
        proof_edge(editor->proof, weight, v, heavy);
        edit_choose_unless(editor, v, (Span){pair + 1, pair + 2});
        edit_choose_if(editor, heavy, light);
        edit_remove(editor, v);
        edit_inherit(editor, light, heavy);
        edit_add_weight(editor, heavy, -weight);
    } else {
        return false;
    }
    return true;
}

/* Step 4. Solves a small neighbourhood: transfers v if it is a clique, takes v if
 * w(v) >= alpha(N(v)), and folds it if it is independent and outweighs v only as a whole.
 * Taking is safe because swapping v into any solution loses nothing. */
static bool rule_neighbourhood(Workshop *shop, Vertex v) {
    Editor *editor = &shop->editor;
    Live *live = &editor->live;
    Small *small = neighbourhood(shop, v);
    if (!small)
        return false;
    const Mask all = mask_below(small->size);
    const Weight weight = live_weight(live, v);
    bool clique = true, independent = small->complete;
    Weight all_but_lightest = 0;
    for (unsigned i = 0; i < small->size; i++) {
        clique &= (small->adjacent[i] | mask_of(i)) == all;
        independent &= small->adjacent[i] == 0;
        all_but_lightest += i + 1 < small->size ? small->weight[i] : 0;
    }
    if (clique)
        transfer_weight(editor, v);
    else if (!small_heavier(small, live->run, all, weight))
        take_heavy(editor, v);
    else if (independent && all_but_lightest <= weight)
        fold_neighbourhood(editor, v, (Span){small->member, small->member + small->size});
    else
        return false;
    return true;
}

/* Removes each neighbour u of v with w(u) + alpha(N(v) - N[u]) <= w(v).
 * Safe: swapping v into a solution that holds u loses nothing. */
static bool rule_single_edge(Workshop *shop, Vertex v) {
    Editor *editor = &shop->editor;
    Live *live = &editor->live;
    Small *small = neighbourhood(shop, v);
    if (!small)
        return false;
    const Weight weight = live_weight(live, v);
    Mask left = mask_below(small->size);
    for (unsigned i = small->size; i-- > 0 && small->weight[i] <= weight;)
        if (!small_heavier(small, live->run, left & ~small->adjacent[i] & ~mask_of(i),
                           weight - small->weight[i])) {
            drop_for(editor, small->member[i], v);
            left &= ~mask_of(i);
        }
    return left != mask_below(small->size);
}

static bool may_apply_struction(const Workshop *shop) {
    enum { MOST_ADDED = STRUCTION_SETS * (STRUCTION_SETS + STRUCTION_WORDS * MASK_BITS) };
    return may_add_edges(shop, MOST_ADDED) ||
           may_add_edges(shop, struction_added_edges(&shop->struction));
}

/* Applies a struction that leaves fewer vertices, or as many and no more edges.
 * Safe: see that section. */
static bool rule_struction(Workshop *shop, Vertex v) {
    Struction *plan = &shop->struction;
    const Vertex degree = live_degree(&shop->editor.live, v);
    if (!neighbourhood(shop, v) || !struction_plan(plan, &shop->inference, v, 0) ||
        (plan->count > degree && struction_added_edges(plan) > 0) || !may_apply_struction(shop))
        return false;
    struction_apply(plan, &shop->editor, v);
    return true;
}

/* For a neighbour u with N[v] inside N[u]: removes u if it is no heavier than v, as v can
 * replace it. Otherwise replaces u by a copy that is lighter by w(v) and not adjacent to v.
 * Safe: a solution with the copy can add v, and the two together stand for u. */
static bool rule_domination(Workshop *shop, Vertex v) {
    Editor *editor = &shop->editor;
    Live *live = &editor->live;
    Small *small = neighbourhood(shop, v);
    if (!small)
        return false;
    for (unsigned i = small->size; i-- > 0;) {
        const Vertex u = small->member[i];
        if ((small->adjacent[i] | mask_of(i)) != mask_below(small->size) || live_is_hub(live, u))
            continue;
        if (small->weight[i] <= live_weight(live, v)) {
            drop_for(editor, u, v);
            return true;
        }
        if (editor->proof) {
            const Vertex pair[] = {v, u};
            proof_begin_replace(editor->proof, (Span){pair, pair + 2}, 1, 0, 1);
            proof_number(editor->proof, mask_of(1));
            proof_weight(editor->proof, small->weight[i] - live_weight(live, v));
        }
        const Vertex degree = span_length(live_neighbours(live, u));
        const Vertex copy = edit_create(editor, small->weight[i] - live_weight(live, v), degree);
        edit_yield_to(editor, v, copy);
        edit_choose_if(editor, u, copy);
        edit_remove(editor, u);
        for (Vertex at = 0; at < degree; at++)
            if (live_listed(live, u).first[at] != v)
                edit_link(editor, copy, live_listed(live, u).first[at]);
        return true;
    }
    return false;
}

static bool all_neighbours_tagged(Editor *editor, Vertex v) {
    FOR_EACH (u, live_neighbours(&editor->live, v))
        if (!editor->tag[u])
            return false;
    return true;
}

/* Step 3. Merges the vertices whose neighbours are exactly those of v.
 * Safe: a solution that holds one twin can add the others. */
static bool rule_twins(Workshop *shop, Vertex v) {
    Editor *editor = &shop->editor;
    Live *live = &editor->live;
    if (live_degree(live, v) == 0)
        return false;
    Vertex pivot = *live_neighbours(live, v).first;
    FOR_EACH (u, live_listed(live, v))
        pivot = live_degree(live, u) < live_degree(live, pivot) ? u : pivot;
    Weight gained = 0;
    bool marked = false, merged = false;
    FOR_EACH (twin, live_neighbours(live, pivot)) {
        if (twin == v || live_degree(live, twin) != live_degree(live, v))
            continue;
        if (!marked)
            live_tag_neighbours(live, v, editor->tag, 1);
        marked = true;
        if (!editor->tag[twin] && all_neighbours_tagged(editor, twin)) {
            proof_imply(editor->proof, twin, v, live_weight(live, twin), v);
            gained += live_weight(live, twin);
            edit_choose_if(editor, twin, v);
            edit_remove(editor, twin);
            merged = true;
        }
    }
    if (marked)
        live_tag_neighbours(live, v, editor->tag, 0);
    if (merged)
        edit_add_weight(editor, v, gained);
    return merged;
}

/* Copies out the first few vertices that an inference added to its starting vertex. */
static Span first_inferred(const Inference *inference, Vertex partners[PAIR_TRIES]) {
    const size_t count = MIN(inference->set.count - 1, (size_t)PAIR_TRIES);
    memcpy(partners, inference->set.item + 1, count * sizeof(Vertex));
    return (Span){partners, partners + count};
}

static bool inferred(const Inference *inference, Vertex v) {
    FOR_EACH (u, span_of(&inference->set))
        if (u == v)
            return true;
    return false;
}

/* Acts on the last inference, which refuted the opposite of `literal`. */
static void fix_inferred(Workshop *shop, Literal literal) {
    Editor *editor = &shop->editor;
    if (editor->proof) {
        proof_step(editor->proof, PROOF_FIX);
        proof_number(editor->proof, literal);
        infer_write_chain(&shop->inference);
    }
    if (literal == literal_in(literal / 2))
        edit_take(editor, literal / 2);
    else
        edit_remove(editor, literal / 2);
}

/* Infers again that a brings b with it, in order to write why. */
static void certify_implication(Workshop *shop, Vertex a, Vertex b, Weight moved, bool confining) {
    if (confining)
        (void)infer_confining_set(&shop->inference, a, EVERY_OPTIMUM, b);
    else
        (void)infer_covering_set(&shop->inference, b, EVERY_OPTIMUM, a);
    proof_begin_imply(shop->editor.proof, a, b, moved);
    infer_write_chain(&shop->inference);
}

/* Merges two vertices that lie in each other's confining set, or each other's covering set. */
static void merge_inferred(Workshop *shop, Vertex u, Vertex v, bool confining) {
    Editor *editor = &shop->editor;
    if (editor->proof) {
        const Vertex kept = edit_survivor(editor, u, v), gone = kept == u ? v : u;
        certify_implication(shop, kept, gone, 0, confining);
        certify_implication(shop, gone, kept, live_weight(&editor->live, gone), confining);
    }
    edit_merge(editor, u, v);
}

/* Step 5, Rules I and III. Removes an unconfined vertex: it is not in every optimum. Merges two
 * vertices that lie in each other's confining set. Safe: if v is in every optimum, so is u. If not,
 * take an optimum without v; while it holds u, some step of u's inference fails for it, and
 * swapping in that step's child, which is never v, gives an optimum that fails an earlier step. */
static bool rule_unconfined(Workshop *shop, Vertex v) {
    Inference *inference = &shop->inference;
    if (live_is_hub(&shop->editor.live, v))
        return false;
    if (!infer_confining_set(inference, v, EVERY_OPTIMUM, NO_VERTEX)) {
        fix_inferred(shop, literal_out(v));
        return true;
    }
    Vertex partners[PAIR_TRIES];
    FOR_EACH (u, first_inferred(inference, partners)) {
        if (!infer_confining_set(inference, u, EVERY_OPTIMUM, v))
            fix_inferred(shop, literal_out(u));
        else if (inferred(inference, v))
            merge_inferred(shop, u, v, true);
        else
            continue;
        return true;
    }
    return false;
}

/* Whether the last covering set reached v before it reached any neighbour of v. */
static bool covered_from_afar(Workshop *shop, Vertex v) {
    FOR_EACH (u, span_of(&shop->inference.set)) {
        if (u == v)
            return true;
        if (live_adjacent(&shop->editor.live, u, v))
            return false;
    }
    return false;
}

/* Step 6, Rules II and IV. Takes an uncovered vertex: some optimum holds it. Merges two vertices
 * that lie in each other's covering set. Safe: if v is in no optimum, neither is u. Otherwise take
 * an optimum with v; while it lacks u, some step of u's inference fails for it, and swapping in
 * that step's father gives an optimum that fails an earlier step. The swaps must not evict v, so
 * no father may be adjacent to v: a little more than the paper asks. */
static bool rule_uncovered(Workshop *shop, Vertex v) {
    Inference *inference = &shop->inference;
    if (!infer_covering_set(inference, v, EVERY_OPTIMUM, NO_VERTEX)) {
        fix_inferred(shop, literal_in(v));
        return true;
    }
    Vertex partners[PAIR_TRIES];
    FOR_EACH (u, first_inferred(inference, partners)) {
        if (!infer_covering_set(inference, u, EVERY_OPTIMUM, v))
            fix_inferred(shop, literal_in(u));
        else if (covered_from_afar(shop, v))
            merge_inferred(shop, u, v, false);
        else
            continue;
        return true;
    }
    return false;
}

/* Whether no independent set in N(u) and N(v) outweighs u and v, and none that only u sees
 * outweighs u. */
static bool pair_is_heavy(Editor *editor, Vertex v, Vertex u) {
    Live *live = &editor->live;
    if (live_degree(live, v) + live_degree(live, u) > SMALL_SIZE)
        return false;
    Small joint;
    joint.size = 0;
    live_tag_neighbours(live, v, editor->tag, 1);
    FOR_EACH (x, live_neighbours(live, v))
        small_add(&joint, live, x);
    Weight heaviest_own = 0;
    FOR_EACH (x, live_neighbours(live, u))
        if (!editor->tag[x]) {
            small_add(&joint, live, x);
            heaviest_own = MAX(heaviest_own, live_weight(live, x));
        }
    Mask own = 0;
    for (unsigned i = 0; i < joint.size; i++)
        own |= editor->tag[joint.member[i]] ? 0 : mask_of(i);
    live_tag_neighbours(live, v, editor->tag, 0);
    if (heaviest_own > live_weight(live, u))
        return false;
    small_connect(&joint, live);
    return !small_heavier(&joint, live->run, own, live_weight(live, u)) &&
           !small_heavier(&joint, live->run, mask_below(joint.size),
                          live_weight(live, u) + live_weight(live, v));
}

/* If no optimum holds v then none holds u, and the two can be swapped in together. */
static void certify_heavy_pair(Proof *proof, Vertex v, Vertex u) {
    const Vertex pair[] = {v, u};
    proof_step(proof, PROOF_FIX);
    proof_number(proof, literal_in(v));
    proof_number(proof, 2);
    proof_link(proof, v, literal_out(u));
    proof_list(proof, (Span){pair, pair + 2});
    proof_number(proof, literal_in(v));
}

/* Step 8. Takes two non-adjacent vertices if every independent set in their joint neighbourhood
 * weighs no more than those of the two that it touches. Safe: swap them into any solution. */
static bool rule_heavy_pair(Workshop *shop, Vertex v) {
    Editor *editor = &shop->editor;
    Live *live = &editor->live;
    Inference *inference = &shop->inference;
    if (!infer_survey(inference, v))
        return false;
    const Mask all = mask_below(inference->small.size);
    for (size_t i = 0; i < inference->onlookers.count; i++) {
        const Onlooker other = inference->onlookers.item[i];
        if (!small_heavier(&inference->small, live->run, all & ~other.seen, live_weight(live, v)) &&
            pair_is_heavy(editor, v, other.vertex)) {
            if (editor->proof)
                certify_heavy_pair(editor->proof, v, other.vertex);
            edit_take(editor, v);
            take_heavy(editor, other.vertex);
            return true;
        }
    }
    return false;
}

/* Step 7. Takes a critical independent set of v's component, which some optimum holds by the
 * theorem of Nemhauser and Trotter. If the component is bipartite, the cut solves it outright. */
static bool rule_critical_set(Workshop *shop, Vertex v) {
    Editor *editor = &shop->editor;
    Live *live = &editor->live;
    Arena *arena = arena_new(live->arena);
    VertexList members = {0};
    live_explore(live, v, arena, &members);
    FOR_EACH (u, span_of(&members))
        agenda_drop(&editor->agenda, shop->current, u);
    const Graph graph = live_extract(live, arena, span_of(&members));
    bool *side = ALLOCATE(arena, bool, graph.size), *chosen = ALLOCATE(arena, bool, graph.size);
    bool found = graph_two_colour(&graph, side)
                     ? cut_bipartite(arena, live->run, &graph, side, chosen)
                     : cut_critical_set(arena, live->run, &graph, chosen, shop->deadline);
    if (found && editor->proof)
        found = cut_certify(editor->proof, arena, &graph, chosen, members.item);
    const Vertex living = live->living;
    for (Vertex i = 0; found && i < graph.size; i++)
        if (chosen[i])
            edit_take(editor, members.item[i]);
    release(arena);
    return live->living < living;
}

/* The table is sorted by kind. All but the cheap rules run on a budget. */
typedef enum {
    CHEAP,     /* costs about as much as the changes that call for it */
    LOCAL,     /* looks at the edges among the neighbours */
    RESHAPING, /* may leave a graph that is smaller but harder */
    FAR,       /* looks further afield */
    GLOBAL     /* looks at a whole component */
} RuleKind;

/* How a rule gets the vertices that the rule above it has passed. */
typedef enum {
    OWN_QUEUE,
    WIDER_QUEUE, /* together with their neighbours */
    SAME_VISIT   /* at once, while their neighbourhood is still loaded */
} RuleFeed;

typedef struct {
    bool (*apply)(Workshop *shop, Vertex v);
    RuleKind kind;
    RuleFeed feed;
    Technique technique;
} Rule;

static const Rule RULES[] = {
    {rule_light_heavy, CHEAP, OWN_QUEUE, {"light-heavy", true, "take heavy vertices, fold leaves"}},
    {rule_degree_two, CHEAP, SAME_VISIT, {"degree-two", true, "triangles, folds, weight shifts"}},
    {rule_neighbourhood, LOCAL, OWN_QUEUE, {"neighbourhood", true, "solve small neighbourhoods"}},
    {rule_single_edge, LOCAL, SAME_VISIT, {"single-edge", false, "drop replaceable neighbours"}},
    {rule_struction, RESHAPING, SAME_VISIT, {"struction", false, "structions that do not grow"}},
    {rule_domination, RESHAPING, SAME_VISIT, {"domination", false, "cut dominated edges"}},
    {rule_twins, FAR, OWN_QUEUE, {"twins", true, "merge vertices with equal neighbours"}},
    {rule_unconfined, FAR, WIDER_QUEUE, {"unconfined", true, "Rules I and III"}},
    {rule_uncovered, FAR, OWN_QUEUE, {"cover", true, "Rules II and IV"}},
    {rule_heavy_pair, FAR, OWN_QUEUE, {"heavy-pair", true, "take two vertices that are heavy"}},
    {rule_critical_set, GLOBAL, OWN_QUEUE, {"critical-set", true, "take a critical set"}},
};

enum { RULE_COUNT = LENGTH(RULES), TECHNIQUE_COUNT = SWITCH_COUNT + RULE_COUNT };

_Static_assert((int)RULE_COUNT < (int)MAX_QUEUES,
               "each rule needs a queue, and so does the blow-up");
_Static_assert((int)TECHNIQUE_COUNT <= (int)NO_TECHNIQUE, "each technique needs a switch");

static const Technique *technique_at(size_t index) {
    return index < SWITCH_COUNT ? &SWITCHES[index] : &RULES[index - SWITCH_COUNT].technique;
}

/* How many rules come before those of `kind`. */
static inline size_t rules_before(RuleKind kind) {
    size_t count = 0;
    while (RULES[count].kind < kind)
        count++;
    return count;
}

/* ================================================================================================
 * Reducer
 *
 * Causal Reduce. Each rule has a queue. A changed vertex enters the first, and moves on to the next
 * whenever a rule passes it; the earliest queue with work is always served first. All but the cheap
 * rules pay for their work from an account that success refills, and pass everything while in debt.
 * ============================================================================================= */

enum {
    FEED_BLOCK = 1024,   /* the fewest vertices fed to the rules at once */
    LARGEST_GROWTH = 64, /* a blow-up that adds more vertices never pays */
    SPARE_EDGES = 1000   /* so many may be added to any graph, however small */
};

/* What a rule earns by removing a vertex, in work units: little when reshaping has already failed,
 * much when the paper's kernel is asked for. A blow-up earns REWARD_BLOW_UP times as much. An
 * account starts with REWARD_OPENING rewards, and each vertex that passes by adds one
 * REWARD_PASSING-th, so that a rule in debt still takes samples. */
enum {
    REWARD_BRIEF = 4000,
    REWARD_USUAL = 20000,
    REWARD_PATIENT = 200000,
    REWARD_BLOW_UP = 10,
    REWARD_OPENING = 100,
    REWARD_PASSING = 256
};

/* The allowance of a whole stage, in work units: a start; a look at each vertex, for as many as
 * show whether reducing pays; a glance at the rest; and a price for each vertex removed, plus a
 * bonus in proportion to the share that is gone. */
enum {
    ALLOWANCE_START = 1000000,
    ALLOWANCE_LOOK = 1000,
    ALLOWANCE_SAMPLE = 20000,
    ALLOWANCE_GLANCE = 30,
    ALLOWANCE_PRICE = 1500,
    ALLOWANCE_BONUS = 20000
};

/* Reshaping that multiplies the edges by this is not worth finishing. */
static const double HOPELESS_DENSITY = 1.6;

typedef enum {
    STAGE_CHEAP,   /* the cheap rules only */
    STAGE_BRIEF,   /* all rules but those that reshape, for as long as they pay */
    STAGE_PLAIN,   /* the same, to the end: the paper's Causal Reduce */
    STAGE_RESHAPE, /* all rules and the blow-up, for as long as they pay */
    STAGE_DEEP     /* the same, until the deadline */
} Stage;

typedef struct {
    Workshop shop;
    Stage stage;
    int64_t credit[RULE_COUNT + 1]; /* in work units; the last is the blow-up's */
    int64_t reward;                 /* what removing one vertex earns */
    Vertex first_size;
    size_t first_edges;
    Work began, last_deadline;
    Work deadline; /* the end of the allowance earned so far */
} Reducer;

/* A stage that reshapes may overshoot on the way, as it is dropped if it ends much denser. */
static size_t reducer_most_edges(const Run *run, Stage stage, size_t edges) {
    if (run->edition < EDITION_1_1)
        return SIZE_MAX;
    return stage >= STAGE_RESHAPE ? 2 * edges + 64 * (size_t)SPARE_EDGES
                                  : edges + edges / 4 + SPARE_EDGES;
}

static Reducer *reducer_new(Arena *arena, Run *run, const Graph *graph, Stage stage,
                            Work deadline) {
    Reducer *reducer = ALLOCATE(arena, Reducer, 1);
    Editor *editor = &reducer->shop.editor;
    *editor = edit_new(arena, run, graph);
    reducer->shop.inference.live = &editor->live;
    reducer->shop.inference.tags = &editor->tag;
    reducer->shop.inference.proof = &editor->proof;
    reducer->shop.most_edges = reducer_most_edges(run, stage, graph_edges(graph));
    reducer->shop.loaded = NO_VERTEX;
    reducer->stage = stage;
    reducer->reward = stage == STAGE_PLAIN ? REWARD_PATIENT : REWARD_USUAL;
    if (stage == STAGE_BRIEF)
        reducer->reward = REWARD_BRIEF;
    reducer->first_size = graph->size;
    reducer->first_edges = graph_edges(graph);
    reducer->began = run->work;
    reducer->deadline = reducer->last_deadline = deadline;
    for (size_t rule = 0; rule <= RULE_COUNT; rule++)
        reducer->credit[rule] = REWARD_OPENING * reducer->reward;
    return reducer;
}

/* Settles the account of one attempt, which began at work count `before`. */
static void reducer_charge(Reducer *reducer, size_t account, Work before, Vertex living_before) {
    const Live *live = &reducer->shop.editor.live;
    const int64_t removed = MAX((int64_t)living_before - live->living, 0);
    const int64_t reward = reducer->reward * (account == RULE_COUNT ? REWARD_BLOW_UP : 1);
    reducer->credit[account] += removed * reward - (int64_t)(live->run->work - before);
}

static inline bool reducer_try(Reducer *reducer, size_t rule, Vertex v) {
    Workshop *shop = &reducer->shop;
    Run *run = shop->editor.live.run;
    if (!enabled(run, SWITCH_COUNT + rule) ||
        (RULES[rule].kind == RESHAPING && reducer->stage < STAGE_RESHAPE))
        return false;
    if (RULES[rule].kind != CHEAP) {
        reducer->credit[rule] += reducer->reward / REWARD_PASSING;
        if (reducer->credit[rule] < 0)
            return false;
    }
    const Work before = run->work;
    const size_t outer = run_enter(run, SWITCH_COUNT + rule);
    run_spend(run, 1);
    const Vertex living = shop->editor.live.living;
    shop->current = rule;
    shop->deadline = before + (Work)MAX(reducer->credit[rule], 0) +
                     (Work)(reducer->reward / REWARD_PASSING) * living;
    const bool success = RULES[rule].apply(shop, v);
    reducer_charge(reducer, rule, before, living);
    run_count(run, SWITCH_COUNT + rule, success);
    (void)run_enter(run, outer);
    return success;
}

/* Sets how long the stage may go on. The allowance grows with the square of the share removed: a
 * graph that is collapsing deserves patience, one that only frays does not. */
static void reducer_review(Reducer *reducer) {
    const Live *live = &reducer->shop.editor.live;
    if (live->undo)
        return;
    if (reducer->stage >= STAGE_RESHAPE &&
        (double)live->edges > HOPELESS_DENSITY * (double)reducer->first_edges + SPARE_EDGES)
        reducer->deadline = reducer->last_deadline = 0;
    if (reducer->stage != STAGE_BRIEF && reducer->stage != STAGE_RESHAPE)
        return;
    const double size = reducer->first_size, removed = MAX(size - live->living, 0);
    const double allowance = ALLOWANCE_START + ALLOWANCE_LOOK * MIN(size, ALLOWANCE_SAMPLE) +
                             ALLOWANCE_GLANCE * size +
                             removed * (ALLOWANCE_PRICE + ALLOWANCE_BONUS * removed / size);
    reducer->deadline = MIN(reducer->began + (Work)allowance, reducer->last_deadline);
}

static bool reducer_exhausted(const Reducer *reducer) {
    const Live *live = &reducer->shop.editor.live;
    return run_past(live->run, live->undo ? UNLIMITED_WORK : reducer->deadline);
}

/* Tries `rule` and those of the same visit on v. If all pass, v goes on to the next queue. */
static bool reducer_visit(Reducer *reducer, size_t rule, Vertex v) {
    Live *live = &reducer->shop.editor.live;
    Agenda *agenda = &reducer->shop.editor.agenda;
    reducer->shop.loaded = NO_VERTEX;
    do {
        if (reducer_try(reducer, rule++, v)) {
            if (live->node[v].alive)
                agenda_add(agenda, 0, v);
            if (!live->undo && live_is_untidy(live))
                live_tidy_pool(live);
            reducer_review(reducer);
            return true;
        }
    } while (rule < RULE_COUNT && RULES[rule].feed == SAME_VISIT);
    if (rule < RULE_COUNT && reducer->stage == STAGE_CHEAP && RULES[rule].kind != CHEAP)
        return false;
    agenda_add(agenda, rule, v);
    if (rule < RULE_COUNT && RULES[rule].feed == WIDER_QUEUE && !live_is_hub(live, v))
        FOR_EACH (u, live_neighbours(live, v))
            agenda_add(agenda, rule, u);
    return false;
}

/* Empties the queues of the first `horizon` rules. What they pass waits in the next queue. */
static void reducer_drain(Reducer *reducer, size_t horizon) {
    Editor *editor = &reducer->shop.editor;
    for (size_t rule = 0; rule < horizon && !reducer_exhausted(reducer);) {
        const Vertex v = agenda_next(&editor->agenda, rule, &editor->live);
        if (v == NO_VERTEX)
            rule++;
        else if (reducer_visit(reducer, rule, v))
            rule = 0;
    }
}

/* Applies a struction at v that may grow the graph, reduces, and undoes it all unless the graph
 * ended smaller. Safe: every step is, and so is undoing. */
static bool reducer_blow_up(Reducer *reducer, Vertex v, int growth) {
    Workshop *shop = &reducer->shop;
    Editor *editor = &shop->editor;
    const Live *live = &editor->live;
    shop->loaded = NO_VERTEX;
    if (!neighbourhood(shop, v) || !struction_plan(&shop->struction, &shop->inference, v, growth) ||
        !may_apply_struction(shop))
        return false;
    const size_t horizon = rules_before(FAR);
    const Checkpoint checkpoint = edit_checkpoint(editor);
    const ProofMark mark = proof_hold(editor->proof);
    edit_set_undoable(editor, true);
    struction_apply(&shop->struction, editor, v);
    reducer_drain(reducer, horizon);
    const bool smaller = live->living < checkpoint.living ||
                         (live->living == checkpoint.living && live->edges < checkpoint.edges);
    if (smaller) {
        trail_commit(&editor->trail, checkpoint.steps);
        proof_keep(editor->proof);
    } else {
        edit_undo(editor, &checkpoint);
        proof_drop(editor->proof, mark);
        agenda_forget(&editor->agenda, horizon);
    }
    edit_set_undoable(editor, false);
    reducer_review(reducer);
    return smaller;
}

/* Tries a blow-up at every vertex, and again near each success. False once it should give up. */
static bool reducer_blow_up_pass(Reducer *reducer, int growth) {
    Live *live = &reducer->shop.editor.live;
    Agenda *agenda = &reducer->shop.editor.agenda;
    Run *run = live->run;
    for (Vertex v = 0; v < live->size; v++)
        if (live->node[v].alive)
            agenda_add(agenda, RULE_COUNT, v);
    run_spend(run, live->size);
    for (Vertex v; (v = agenda_next(agenda, RULE_COUNT, live)) != NO_VERTEX;) {
        if ((reducer->credit[RULE_COUNT] < 0 && reducer->stage != STAGE_DEEP) ||
            reducer_exhausted(reducer))
            return false;
        const Work before = run->work;
        const Vertex living = live->living;
        const size_t outer = run_enter(run, BLOW_UP);
        if (reducer_blow_up(reducer, v, growth)) {
            run_count(run, BLOW_UP, 1);
            reducer_drain(reducer, RULE_COUNT);
        }
        reducer_charge(reducer, RULE_COUNT, before, living);
        (void)run_enter(run, outer);
    }
    return live->living > 0;
}

/* Allows ever more growth, and starts over for as long as that removes vertices. */
static void reducer_blow_up_all(Reducer *reducer) {
    const Live *live = &reducer->shop.editor.live;
    reducer->credit[RULE_COUNT] *= 3; /* it needs a longer start than a rule */
    reducer_drain(reducer, RULE_COUNT);
    for (Vertex before = NO_VERTEX; live->living < before;) {
        before = live->living;
        for (int growth = 1; growth <= LARGEST_GROWTH; growth *= 2)
            if (!reducer_blow_up_pass(reducer, growth))
                return;
    }
}

/* How many vertices to feed to the rules at once: several times the distance between neighbours.
 * Fewer would revisit the same vertices for block after block; more would outgrow the cache. */
static Vertex reducer_block_size(const Live *live) {
    enum { SAMPLES = 64 };
    uint64_t distances = 0;
    for (uint64_t sample = 0; sample < SAMPLES; sample++) {
        const Vertex v = narrow(sample * live->size / SAMPLES);
        const Vertex u = live->node[v].listed ? live_listed(live, v).end[-1] : v;
        distances += MAX(u, v) - MIN(u, v);
    }
    return narrow(MIN(FEED_BLOCK + 8 * distances / SAMPLES, live->size));
}

/* Reduces the whole graph. Weightless vertices go first, so every rule and method may count on
 * positive weights. The rules that look only nearby go a block at a time, in the cache. */
static void reducer_run(Reducer *reducer) {
    Live *live = &reducer->shop.editor.live;
    Agenda *agenda = &reducer->shop.editor.agenda;
    const Vertex block = reducer_block_size(live);
    const bool cheap = reducer->stage == STAGE_CHEAP;
    for (Vertex v = 0; v < live->size; v++)
        agenda->queued[v] = 1; /* no need to queue a vertex before its turn */
    for (Vertex v = 0; v < live->size; v++)
        if (live->node[v].alive && live_weight(live, v) == 0)
            edit_remove(&reducer->shop.editor, v);
    reducer_review(reducer);
    for (Vertex v = 0; v < reducer->first_size && !reducer_exhausted(reducer); v++) {
        agenda_drop(agenda, 0, v);
        if (live->node[v].alive)
            agenda_add(agenda, 0, v);
        if (v % block == block - 1)
            reducer_drain(reducer, rules_before(cheap ? LOCAL : FAR));
    }
    reducer_drain(reducer, cheap ? rules_before(LOCAL) : RULE_COUNT);
}

/* Goes straight to the global rules, with the whole graph. */
static void reducer_run_global(Reducer *reducer) {
    const Live *live = &reducer->shop.editor.live;
    for (Vertex v = 0; v < live->size && !run_stopped(live->run); v++)
        for (size_t rule = rules_before(GLOBAL); rule < RULE_COUNT && live->node[v].alive; rule++)
            (void)reducer_try(reducer, rule, v);
}

/* ================================================================================================
 * Bit rows
 *
 * Sets of vertices as arrays of masks, for the searches on small graphs.
 * ============================================================================================= */

static inline size_t words_for(size_t bits) {
    return (bits + MASK_BITS - 1) / MASK_BITS;
}

/* Where `words` is a small constant, this keeps a row in registers. */
#define FOR_WORDS(word, words) UNROLLED for (size_t word = 0; (word) < (words); (word)++)

/* Runs its body with `vertex` set to each member of a row, in rising order. */
#define FOR_ROW(vertex, row, words)                                                               \
    for (Vertex vertex##_base = 0; vertex##_base < (words)*MASK_BITS; vertex##_base += MASK_BITS) \
        FOR_BITS (vertex##_bit, (row)[vertex##_base / MASK_BITS])                                 \
            for (Vertex vertex = vertex##_base + vertex##_bit; (vertex) != NO_VERTEX;             \
                 (vertex) = NO_VERTEX)

static inline Mask row_bit(const Mask *row, size_t index) {
    return row[index / MASK_BITS] >> index % MASK_BITS & 1;
}

static inline void row_flip(Mask *row, size_t index) {
    row[index / MASK_BITS] ^= mask_of(index);
}

static ALWAYS_INLINE bool row_any(const Mask *row, size_t words) {
    Mask any = 0;
    FOR_WORDS (word, words)
        any |= row[word];
    return any != 0;
}

/* The first member of a row that has one, without a branch to mispredict. */
static ALWAYS_INLINE size_t row_first(const Mask *row, size_t words) {
    Mask found = 0, passed = ~(Mask)0;
    size_t base = 0;
    FOR_WORDS (word, words) {
        found |= row[word] & passed;
        passed = -(Mask)(found == 0);
        base += passed & MASK_BITS;
    }
    return base + mask_first(found);
}

static inline Vertex row_last(const Mask *row, size_t words) {
    while (words-- > 0)
        if (row[words])
            return narrow(words * MASK_BITS + mask_last(row[words]));
    return NO_VERTEX;
}

static inline Vertex row_count(const Mask *row, const Mask *within, size_t words) {
    Vertex count = 0;
    for (size_t word = 0; word < words; word++)
        count += mask_count(row[word] & within[word]);
    return count;
}

static inline void row_subtract(Mask *restrict result, const Mask *restrict row,
                                const Mask *restrict other, size_t words) {
    for (size_t word = 0; word < words; word++)
        result[word] = row[word] & ~other[word];
}

static ALWAYS_INLINE void row_narrow(Mask *row, const Mask *within, size_t first, size_t words) {
    FOR_WORDS (later, words - first)
        row[first + later] &= within[first + later];
}

/* Adds `amount` to the sum of each vertex in `row`. */
static ALWAYS_INLINE void row_add_to(int32_t *restrict sum, const Mask *row, size_t words,
                                     int32_t amount) {
    enum { HALF_MASK = MASK_BITS / 2 };
    for (size_t first = 0; first < words * MASK_BITS; first += HALF_MASK) {
        const uint32_t bits = (uint32_t)(row[first / MASK_BITS] >> first % MASK_BITS);
        for (uint32_t i = 0; i < HALF_MASK; i++)
            sum[first + i] += amount & -(int32_t)(bits >> i & 1);
    }
}

/* ================================================================================================
 * Bitset branch and bound
 *
 * For the small components of a reduction, whose work counts are part of an edition; all else uses
 * the dense search. The bound follows Jiang, Li, Liu and Manya's WLMC and TSM-MWC. A node has some
 * open vertices and a budget: the weight they must exceed to matter. It spends the budget on priced
 * cliques that pay for as many vertices as possible. Those cannot exceed the budget by themselves,
 * so only the others need a branch. The search can pause and resume.
 * ============================================================================================= */

enum {
    FIT_BLOCK = 4,          /* classes that one pass of vector instructions tests together */
    BITSET_FAILURES = 2,    /* after so many vertices that conflicts cannot pay for, few can be */
    BITSET_RENUMBERING = 16 /* branches at a node that repay a fresh order */
};

static const double BITSET_WASTE = 0.2; /* of a vertex's weight; less is not worth a split */

typedef struct {
    Weight price;
    Vertex size;
    Vertex alive;  /* during propagation: its members not yet excluded */
    bool involved; /* in the conflict being traced */
} Class;

typedef struct {
    uint32_t class, next; /* `next` is 1 + the vertex's previous membership, or 0 */
} Membership;

/* Some vertices of the graph under new numbers, with a matrix of their edges. */
typedef struct {
    Arena *arena;
    Vertex size;
    size_t words;
    Vertex *origin;
    Weight *weight;
    Mask *adjacent; /* a row for each vertex */
} View;

typedef struct {
    View view;
    bool owns_view;
    Weight weight;       /* of the vertices chosen above this level */
    Vertex chosen;       /* in the graph's own numbers */
    Mask *open, *branch; /* one row each */
} Level;

typedef struct {
    Arena *arena;
    Run *run;
    Level *level;
    Vertex depth; /* levels in use */
    Vertex size;
    View view; /* of the node in hand */
    bool *set;
    /* the cover of the node in hand */
    Class *class;
    Vertex classes;
    Mask *members;         /* a row for each class */
    Mask *joinable;        /* the vertices adjacent to all of a class; by word, then by class */
    size_t stride;         /* from one word of `joinable` to the next */
    Mask *paid, *possible; /* one row each */
    LIST(Membership) memberships;
    uint32_t *last_membership, *excluded_by;
    Vertex *fitting, *units, *conflict;
    LIST(Keyed) charges; /* what conflicts took from which class, for a refund */
} Bitset;

static inline Mask *bitset_row(const Bitset *search, Mask *rows, size_t index) {
    return rows + index * search->view.words;
}

static View view_new(Arena *parent, Vertex size) {
    Arena *arena = arena_new(parent);
    const size_t words = words_for(size);
    return (View){arena,
                  size,
                  words,
                  ALLOCATE(arena, Vertex, size),
                  ALLOCATE(arena, Weight, size),
                  ALLOCATE(arena, Mask, size * words)};
}

/* Lists a level's open vertices. Again and again, the one with most neighbours among the rest gets
 * the last free place, so that it is paid for last and branched on first. */
static void bitset_order(const Level *level, Vertex *order, uint64_t *key) {
    enum { FIELD = 20 }; /* a key holds neighbours among the rest, neighbours, and the vertex */
    const View *view = &level->view;
    Vertex count = 0;
    uint64_t top = 0;
    FOR_ROW (v, level->open, view->words) {
        const uint64_t degree =
            row_count(view->adjacent + v * view->words, level->open, view->words);
        key[count++] = (degree << FIELD | degree) << FIELD | v;
        top = MAX(top, key[count - 1]);
    }
    while (count-- > 0) {
        order[count] = (Vertex)(top & mask_below(FIELD));
        const Mask *adjacent = view->adjacent + order[count] * view->words;
        const uint64_t taken = top, last = key[count];
        top = 0;
        for (Vertex i = 0; i < count; i++) {
            const uint64_t old = key[i] == taken ? last : key[i];
            key[i] = old - (row_bit(adjacent, old & mask_below(FIELD)) << 2 * FIELD);
            top = MAX(top, key[i]);
        }
    }
}

/* Gives a level a view of its open vertices alone, in a fresh order. */
static void bitset_renumber(Bitset *search, Level *level) {
    const View old = level->view;
    const View view = view_new(search->arena, row_count(level->open, level->open, old.words));
    Vertex *order = ALLOCATE(view.arena, Vertex, view.size);
    bitset_order(level, order, ALLOCATE(view.arena, uint64_t, view.size));
    for (Vertex v = 0; v < view.size; v++) {
        const Mask *adjacent = old.adjacent + order[v] * old.words;
        view.origin[v] = old.origin[order[v]];
        view.weight[v] = old.weight[order[v]];
        for (size_t word = 0; word < view.words; word++) {
            Mask bits = 0;
            for (size_t at = word * MASK_BITS; at < MIN((word + 1) * MASK_BITS, view.size); at++)
                bits |= row_bit(adjacent, order[at]) << at % MASK_BITS;
            view.adjacent[v * view.words + word] = bits;
        }
    }
    for (size_t word = 0; word < view.words; word++)
        level->open[word] = mask_below(view.size - word * MASK_BITS);
    if (level->owns_view)
        release(old.arena);
    level->view = view;
    level->owns_view = true;
    run_spend(search->run, (Work)view.size * view.size / 2);
}

static Bitset *bitset_new(Arena *parent, Run *run, const Graph *graph) {
    Arena *arena = arena_new(parent);
    Bitset *search = ALLOCATE(arena, Bitset, 1);
    const View view = view_new(arena, graph->size);
    const size_t size = graph->size, words = view.words;
    const size_t classes = size + FIT_BLOCK; /* paying for a vertex makes at most one */
    *search = (Bitset){.arena = arena,
                       .run = run,
                       .size = graph->size,
                       .stride = classes,
                       .level = ALLOCATE(arena, Level, size + 1),
                       .set = ALLOCATE(arena, bool, size),
                       .class = ALLOCATE(arena, Class, classes),
                       .members = ALLOCATE(arena, Mask, classes * words),
                       .joinable = ALLOCATE(arena, Mask, classes * words),
                       .paid = ALLOCATE(arena, Mask, words),
                       .possible = ALLOCATE(arena, Mask, words),
                       .last_membership = ALLOCATE(arena, uint32_t, size),
                       .excluded_by = ALLOCATE(arena, uint32_t, size),
                       .fitting = ALLOCATE(arena, Vertex, classes),
                       .units = ALLOCATE(arena, Vertex, classes),
                       .conflict = ALLOCATE(arena, Vertex, classes)};
    Mask *rows = ALLOCATE(arena, Mask, 2 * (size + 1) * words);
    for (size_t depth = 0; depth <= size; depth++) {
        search->level[depth].open = rows + 2 * depth * words;
        search->level[depth].branch = rows + (2 * depth + 1) * words;
    }
    for (Vertex v = 0; v < size; v++) {
        view.origin[v] = v;
        view.weight[v] = graph->weight[v];
        row_flip(search->level->open, v);
        FOR_EACH (u, graph_neighbours(graph, v))
            row_flip(view.adjacent + v * words, u);
    }
    search->level->view = view;
    search->level->owns_view = true;
    bitset_renumber(search, search->level);
    run_spend(run, 2 * graph_volume(graph));
    return search;
}

static inline void bitset_note_member(Bitset *search, Vertex class, Vertex v) {
    PUSH(search->arena, search->memberships, ((Membership){class, search->last_membership[v]}));
    search->last_membership[v] = narrow(search->memberships.count);
}

static inline void bitset_join(Bitset *search, Vertex class, Vertex v) {
    row_flip(bitset_row(search, search->members, class), v);
    const Mask *adjacent = bitset_row(search, search->view.adjacent, v);
    for (size_t word = 0, words = search->view.words, stride = search->stride; word < words; word++)
        search->joinable[word * stride + class] &= adjacent[word];
    search->class[class].size++;
    bitset_note_member(search, class, v);
}

static void bitset_open_class(Bitset *search, Vertex v, Weight price) {
    const Vertex class = search->classes++;
    Mask *members = bitset_row(search, search->members, class);
    const Mask *adjacent = bitset_row(search, search->view.adjacent, v);
    for (size_t word = 0; word < search->view.words; word++) {
        members[word] = word == v / MASK_BITS ? mask_of(v) : 0;
        search->joinable[word * search->stride + class] = adjacent[word];
    }
    search->class[class] = (Class){price, 1, 0, false};
    bitset_note_member(search, class, v);
}

/* Moves `excess` of a class's price to a copy, so that the next member does not waste it. */
static void bitset_split(Bitset *search, Vertex class, Weight excess) {
    const Vertex copy = search->classes++;
    const size_t bytes = search->view.words * sizeof(Mask);
    search->class[copy] = search->class[class];
    search->class[copy].price = excess;
    search->class[class].price -= excess;
    memcpy(bitset_row(search, search->members, copy), bitset_row(search, search->members, class),
           bytes);
    for (size_t word = 0; word < search->view.words; word++)
        search->joinable[word * search->stride + copy] =
            search->joinable[word * search->stride + class];
    FOR_ROW (v, bitset_row(search, search->members, copy), search->view.words)
        bitset_note_member(search, copy, v);
}

/* Lists in `fitting` the classes that v can join, until they pay for it. Returns what is unpaid. */
static inline Weight bitset_fit(Bitset *search, Vertex v, Vertex *count) {
    const Mask *column = search->joinable + v / MASK_BITS * search->stride;
    Weight unpaid = search->view.weight[v];
    Vertex found = 0;
    for (Vertex first = 0; first < search->classes && unpaid > 0; first += MASK_BITS) {
        const size_t tested = MIN(search->classes - first, (Vertex)MASK_BITS);
        Mask fits = 0;
        for (size_t i = 0; i < (tested + FIT_BLOCK - 1) / FIT_BLOCK * FIT_BLOCK; i++)
            fits |= (column[first + i] >> v % MASK_BITS & 1) << i;
        for (fits &= mask_below(tested); fits && unpaid > 0; fits &= fits - 1) {
            const Vertex class = search->fitting[found] = first + mask_first(fits);
            found += search->class[class].price > 0;
            unpaid -= search->class[class].price;
        }
    }
    run_spend(search->run, 4 + search->classes / 8 + found * (2 + search->view.words / 2));
    *count = found;
    return unpaid;
}

/* Takes v on account of `reason`, excludes its neighbours and queues the classes left with one
 * member. Returns a class left with none, or NO_VERTEX. */
static inline Vertex bitset_assume(Bitset *search, Vertex v, Vertex reason, Vertex *units) {
    const Mask *adjacent = bitset_row(search, search->view.adjacent, v);
    Work work = 2 + search->view.words;
    Vertex empty = NO_VERTEX;
    for (size_t word = 0; word < search->view.words && empty == NO_VERTEX; word++) {
        const Mask excluded = search->possible[word] & adjacent[word];
        search->possible[word] &= ~excluded;
        FOR_BITS (bit, excluded) {
            const size_t u = word * MASK_BITS + bit;
            search->excluded_by[u] = reason;
            for (uint32_t at = search->last_membership[u]; at;
                 at = search->memberships.item[at - 1].next) {
                const Vertex class = search->memberships.item[at - 1].class;
                const Vertex alive = --search->class[class].alive;
                search->units[*units] = class;
                *units += alive == 1;
                empty = alive == 0 ? class : empty;
                work += 2;
            }
        }
    }
    run_spend(search->run, work);
    return empty;
}

/* Supposes that a set holds v and a member of every class, and propagates. Returns a class that
 * this empties, or NO_VERTEX. The `fitting` classes, which v will join, take no part. */
static Vertex bitset_propagate(Bitset *search, Vertex v, Vertex fitting) {
    enum { INERT = 1 << 30 };
    for (Vertex class = 0; class < search->classes; class ++)
        search->class[class].alive =
            search->class[class].price > 0 ? search->class[class].size : INERT;
    for (Vertex i = 0; i < fitting; i++)
        search->class[search->fitting[i]].alive = INERT;
    memcpy(search->possible, search->paid, search->view.words * sizeof(Mask));
    Vertex units = 0;
    for (Vertex class = 0; class < search->classes; class ++) {
        search->units[units] = class;
        units += search->class[class].alive == 1;
    }
    run_spend(search->run, search->classes);
    Vertex empty = bitset_assume(search, v, NO_VERTEX, &units);
    for (Vertex next = 0; next < units && empty == NO_VERTEX; next++) {
        const Vertex class = search->units[next];
        const Mask *members = bitset_row(search, search->members, class);
        size_t word = 0;
        while (!(members[word] & search->possible[word]))
            word++;
        empty = bitset_assume(
            search, narrow(word * MASK_BITS + mask_first(members[word] & search->possible[word])),
            class, &units);
    }
    return empty;
}

/* No set holds v and a member of each class that led to `empty`. So one price, up to the least
 * among them, is never collected and can pay for v instead. Returns how much. */
static Weight bitset_charge_conflict(Bitset *search, Vertex empty, Weight unpaid) {
    Vertex count = 1;
    search->conflict[0] = empty;
    search->class[empty].involved = true;
    for (Vertex next = 0; next < count; next++) {
        const Vertex class = search->conflict[next];
        const Mask *members = bitset_row(search, search->members, class);
        unpaid = MIN(unpaid, search->class[class].price);
        for (size_t word = 0; word < search->view.words; word++)
            FOR_BITS (bit, members[word] & ~search->possible[word]) {
                const Vertex reason = search->excluded_by[word * MASK_BITS + bit];
                if (reason != NO_VERTEX && !search->class[reason].involved) {
                    search->class[reason].involved = true;
                    search->conflict[count++] = reason;
                }
            }
    }
    for (Vertex i = 0; i < count; i++) {
        search->class[search->conflict[i]].involved = false;
        search->class[search->conflict[i]].price -= unpaid;
        PUSH(search->arena, search->charges, ((Keyed){unpaid, search->conflict[i]}));
    }
    run_spend(search->run, count * (4 + search->view.words));
    return unpaid;
}

/* Pays for v from the classes it can join, then from the budget, then, if allowed, from conflicts.
 * Changes nothing and returns false if that is not enough. */
static inline bool bitset_pay(Bitset *search, Vertex v, Weight *budget, bool use_conflicts) {
    Vertex fitting;
    Weight unpaid = bitset_fit(search, v, &fitting);
    search->charges.count = 0;
    while (unpaid > *budget) {
        const Vertex empty = use_conflicts ? bitset_propagate(search, v, fitting) : NO_VERTEX;
        if (empty == NO_VERTEX) {
            for (size_t i = 0; i < search->charges.count; i++)
                search->class[search->charges.item[i].value].price += search->charges.item[i].key;
            return false;
        }
        unpaid -= bitset_charge_conflict(search, empty, unpaid);
        run_count(search->run, CONFLICTS, 1);
    }
    search->last_membership[v] = 0;
    if (unpaid < 0 && (double)-unpaid > BITSET_WASTE * (double)search->view.weight[v])
        bitset_split(search, search->fitting[fitting - 1], -unpaid);
    for (Vertex i = 0; i < fitting; i++)
        bitset_join(search, search->fitting[i], v);
    if (unpaid > 0) {
        bitset_open_class(search, v, unpaid);
        *budget -= unpaid;
    }
    row_flip(search->paid, v);
    return true;
}

/* Finds the vertices on which a level must branch to beat `floor`, and counts them. */
static Vertex bitset_cover(Bitset *search, Level *level, Weight floor) {
    const size_t words = level->view.words;
    Weight budget = floor - level->weight;
    search->view = level->view;
    search->classes = 0;
    search->memberships.count = 0;
    memset(search->paid, 0, words * sizeof(Mask));
    FOR_ROW (v, level->open, words)
        (void)bitset_pay(search, v, &budget, false);
    row_subtract(level->branch, level->open, search->paid, words);
    int failures = enabled(search->run, CONFLICTS) ? 0 : BITSET_FAILURES;
    FOR_ROW (v, level->branch, words) {
        if (failures < BITSET_FAILURES && bitset_pay(search, v, &budget, true))
            row_flip(level->branch, v);
        else
            failures++;
    }
    run_spend(search->run, 10 + 3 * words);
    return row_count(level->branch, level->branch, words);
}

/* Opens the next level. Where much branching lies ahead, a fresh order is worth its cost. */
static void bitset_descend(Bitset *search, Weight floor) {
    Level *level = &search->level[search->depth++];
    if (bitset_cover(search, level, floor) >= BITSET_RENUMBERING && !level->owns_view &&
        row_count(level->open, level->open, level->view.words) <
            level->view.size - level->view.size / 10) {
        bitset_renumber(search, level);
        (void)bitset_cover(search, level, floor);
    }
}

static void bitset_report(Bitset *search, Record *record) {
    memset(search->set, 0, search->size * sizeof(bool));
    for (Vertex depth = 0; depth < search->depth; depth++)
        search->set[search->level[depth].chosen] = true;
    record_offer(record, search->set);
}

/* Searches on until the record is settled or `deadline` comes. */
static void bitset_run(Bitset *search, Record *record, Work deadline) {
    if (search->depth == 0 && !record_settled(record))
        bitset_descend(search, record->floor);
    while (search->depth > 0 && !record_settled(record) && !run_past(search->run, deadline)) {
        Level *level = &search->level[search->depth - 1], *next = level + 1;
        const View *view = &level->view;
        const Vertex v = row_last(level->branch, view->words);
        if (v == NO_VERTEX) {
            if (level->owns_view)
                release(view->arena);
            search->depth--;
            continue;
        }
        row_flip(level->branch, v);
        row_flip(level->open, v);
        level->chosen = view->origin[v];
        row_subtract(next->open, level->open, view->adjacent + v * view->words, view->words);
        next->view = *view;
        next->owns_view = false;
        next->weight = level->weight + view->weight[v];
        if (next->weight > record->floor)
            bitset_report(search, record);
        bitset_descend(search, record->floor);
        run_count(search->run, BITSET, 1);
    }
    if (search->depth == 0)
        record_exhaust(record);
}

/* ================================================================================================
 * Reduction
 *
 * The result of reducing, as a plain value: a kernel, an offset and the steps that lift. It is made
 * in two stages, each on a compact copy of what the one before left. The cheap rules go first. Then
 * all rules get a try; if that leaves a graph that is little smaller and much denser, and so harder
 * to search, the stage is done again without the rules that reshape.
 * ============================================================================================= */

enum {
    SMALL_COMPONENT = 128,        /* vertices that the bitset search settles in milliseconds, ... */
    SMALL_COMPONENT_WORK = 20000, /* ... given this much work for each */
    LARGEST_CUT_FIRST = 500000,   /* the volume of a bipartite graph; the rules scale better */
    THICK_DEGREE = 100,           /* from this average, ... */
    THICK_VOLUME = 1 << 21,       /* ... and this volume, copies cost more than the rules */
    SOLID_VOLUME = 1 << 25,       /* from here on even one copy does */
    LARGEST_HURRIED = 1 << 22     /* the volume that can still be copied and bounded after a stop */
};

/* Reshaping that multiplies the edges by this has buried the structure that bounds need. */
static const double HARMFUL_DENSITY = 1.3;
/* It must shrink vertices times edges to this; further, if methods have to start over for it. */
static const double WORTHWHILE_SHRINKING = 0.8, WORTHWHILE_DEEP_SHRINKING = 0.6;
/* A thick graph gets no other stage, so this one only has to be worth its copy. */
static const double WORTHWHILE_THICK_SHRINKING = 0.98;

/* The steps speak of numbers: first the graph's own vertices, then those that rules created. */
typedef struct {
    Graph kernel;
    Weight offset; /* the graph's optimum is this plus the kernel's */
    Trail steps;
    Vertex size, numbers; /* of the graph, and with the created vertices */
    Vertex *number;       /* of each vertex of the kernel; NULL while that is the graph itself */
    Arena *store;         /* owns the kernel, `number` and `lifted` */
    bool *lifted;         /* room for lifting, so that lifting never allocates */
    bool cramped;         /* a stage was dropped for want of memory or time */
    Proof *proof;         /* NULL, or one whose top frame is the kernel: each stage opens a frame */
} Reduction;

/* The reduction that does nothing. */
static Reduction reduction_of(const Graph *graph) {
    return (Reduction){.kernel = *graph, .size = graph->size, .numbers = graph->size};
}

static inline Vertex reduction_number(const Reduction *reduction, Vertex v) {
    return reduction->number ? reduction->number[v] : v;
}

/* The solution of the whole graph that one of the kernel stands for. It lasts until the next call.
 */
static const bool *reduction_lift(const Reduction *reduction, const bool *set) {
    if (!reduction->lifted)
        return set;
    memset(reduction->lifted, 0, reduction->numbers * sizeof(bool));
    for (Vertex v = 0; v < reduction->kernel.size; v++)
        reduction->lifted[reduction_number(reduction, v)] = set[v];
    trail_lift(&reduction->steps, 0, reduction->lifted);
    return reduction->lifted;
}

/* Adds to `projected`, an independent set of the kernel, what survives of `set`, one of the whole
 * graph, less the vertices that have become adjacent. */
static void reduction_project(const Reduction *reduction, const bool *set, bool *projected) {
    for (Vertex v = 0; v < reduction->kernel.size; v++) {
        const Vertex number = reduction_number(reduction, v);
        if (number < reduction->size && set[number])
            graph_add_if_free(&reduction->kernel, projected, v);
    }
}

/* The number for a vertex of a live graph that began as the kernel. */
static inline Vertex reduction_translate(const Reduction *reduction, Vertex v) {
    const Vertex size = reduction->kernel.size;
    return v < size ? reduction_number(reduction, v) : reduction->numbers + (v - size);
}

/* Takes over what an editor has made of the kernel, and leaves the editor unusable. The new kernel
 * is in breadth-first order, so that neighbours lie close in memory. */
static void reduction_absorb(Reduction *reduction, Arena *arena, Editor *editor) {
    Live *live = &editor->live;
    Arena *store = arena_new(live->arena);
    const Components components = live_all_components(live, store);
    const Graph kernel = live_extract(live, store, span_of(&components.order));
    const Vertex numbers = reduction_translate(reduction, live->size);
    proof_part(editor->proof, span_of(&components.order));
    release(live->node);
    release(live->pool.item);
    release(components.members);
    bool *lifted = ALLOCATE(store, bool, numbers);
    Trail *steps = &reduction->steps;
    if (reduction->lifted) {
        RESERVE(arena, *steps, steps->count + editor->trail.count);
        for (size_t at = 0; at < editor->trail.count; at++) {
            const Step step = editor->trail.item[at];
            steps->item[steps->count++] =
                (Step){step.kind, reduction_translate(reduction, step.vertex),
                       .other = reduction_translate(reduction, step.other)};
        }
    } else {
        *steps = editor->trail;
        arena_take(arena, steps->item);
    }
    for (Vertex v = 0; v < kernel.size; v++)
        components.order.item[v] = reduction_translate(reduction, components.order.item[v]);
    release(reduction->store);
    arena_take(arena, store);
    *reduction = (Reduction){kernel,
                             reduction->offset + editor->offset,
                             *steps,
                             reduction->size,
                             numbers,
                             components.order.item,
                             store,
                             lifted,
                             reduction->cramped,
                             reduction->proof};
}

/* Takes an optimum of each small component that the bitset search settles quickly.
 * Safe: no edge leaves a component. Under a proof they are left to become parts. */
static void reduction_solve_small_components(Editor *editor) {
    Live *live = &editor->live;
    Run *run = live->run;
    if (editor->proof || !enabled(run, SMALL_COMPONENTS) || !enabled(run, BITSET) ||
        run_stopped(run))
        return;
    const size_t outer = run_enter(run, SMALL_COMPONENTS);
    Arena *arena = arena_new(live->arena);
    const Components components = live_all_components(live, arena);
    for (Vertex i = 0; i < components.count && !run_stopped(run); i++) {
        const Span members = components.members[i];
        if (span_length(members) > SMALL_COMPONENT)
            break;
        Arena *scratch = arena_new(arena);
        Record record = record_new(scratch, run, live_extract(live, scratch, members));
        bitset_run(bitset_new(scratch, run, &record.graph), &record,
                   run->work + (Work)SMALL_COMPONENT_WORK * record.graph.size);
        for (Vertex v = 0; v < record.graph.size && record_settled(&record); v++)
            if (record.set[v])
                edit_take(editor, members.first[v]);
        run_count(run, SMALL_COMPONENTS, record_settled(&record));
        release(scratch);
    }
    release(arena);
    (void)run_enter(run, outer);
}

/* Runs the rules of the reducer's stage on `graph`, from which it was made. */
static void reduction_apply_rules(Reducer *reducer, const Graph *graph, bool bipartite) {
    Editor *editor = &reducer->shop.editor;
    /* A minimum cut solves a bipartite graph, but on a large one the rules are often faster. */
    if (bipartite && (reducer->stage < STAGE_RESHAPE || graph_volume(graph) <= LARGEST_CUT_FIRST))
        reducer_run_global(reducer);
    reducer_run(reducer);
    if (reducer->stage == STAGE_CHEAP)
        return;
    reduction_solve_small_components(editor);
    if (reducer->stage >= STAGE_RESHAPE && enabled(editor->live.run, BLOW_UP) &&
        !reducer_exhausted(reducer)) {
        reducer_blow_up_all(reducer);
        reduction_solve_small_components(editor);
    }
}

/* The rules seldom get far on a graph of many large cliques, and each stage delays the search by
 * several passes. */
static bool reduction_is_thick(const Reduction *reduction, const Run *run) {
    const Graph *graph = &reduction->kernel;
    return run->edition >= EDITION_1_1 && graph_volume(graph) >= THICK_VOLUME &&
           graph->start[graph->size] / THICK_DEGREE >= graph->size && graph_is_clustered(graph);
}

/* A vast thick graph with hardly a thin spot, where the rules could begin, is not worth a copy. */
static bool reduction_is_hopeless(const Graph *graph) {
    Vertex thick = 0;
    for (Vertex v = 0; v < graph->size; v++)
        thick += graph_degree(graph, v) >= THICK_DEGREE;
    return graph_volume(graph) >= SOLID_VOLUME && thick > WORTHWHILE_THICK_SHRINKING * graph->size;
}

static double reduction_worthwhile(const Reduction *reduction, const Run *run, Stage stage) {
    if (stage == STAGE_DEEP)
        return WORTHWHILE_DEEP_SHRINKING;
    return reduction_is_thick(reduction, run) ? WORTHWHILE_THICK_SHRINKING : WORTHWHILE_SHRINKING;
}

typedef enum { VERDICT_KEPT, VERDICT_FRUITLESS, VERDICT_HARMFUL } Verdict;

typedef struct {
    Reduction *reduction;
    Arena *arena, *scratch;
    Run *run;
    Stage stage;
    Work deadline;
    Verdict verdict;
} StageAttempt;

/* A stage that a stop cuts short is dropped if copying out its kernel would delay the answer. */
static void reduction_attempt_stage(void *context) {
    StageAttempt *attempt = context;
    const Graph *graph = &attempt->reduction->kernel;
    const Stage stage = attempt->stage;
    Arena *scratch = attempt->scratch = arena_new(attempt->arena);
    Reducer *reducer = reducer_new(scratch, attempt->run, graph, stage, attempt->deadline);
    reducer->shop.editor.proof = attempt->reduction->proof;
    const Live *live = &reducer->shop.editor.live;
    const bool bipartite =
        stage != STAGE_CHEAP && graph_two_colour(graph, ALLOCATE(scratch, bool, graph->size));
    reduction_apply_rules(reducer, graph, bipartite);
    const double vertices = (double)live->living / graph->size,
                 edges = (double)live->edges / (double)MAX(graph_edges(graph), 1U);
    const bool reshaped = stage >= STAGE_RESHAPE;
    const double worthwhile = reduction_worthwhile(attempt->reduction, attempt->run, stage);
    if (reshaped && (edges > HARMFUL_DENSITY || (bipartite && live->living))) {
        attempt->verdict = VERDICT_HARMFUL;
    } else if (!(reshaped && vertices * edges > worthwhile) &&
               !(attempt->run->stopped && live->living + live->edges > LARGEST_HURRIED)) {
        reduction_absorb(attempt->reduction, attempt->arena, &reducer->shop.editor);
        attempt->verdict = VERDICT_KEPT;
    }
}

/* Runs one stage, and keeps it if it was worth while. */
static Verdict reduction_add_stage(Reduction *reduction, Arena *arena, Run *run, Stage stage,
                                   Work deadline) {
    if (reduction->kernel.size == 0 || run_stopped(run))
        return VERDICT_FRUITLESS;
    StageAttempt attempt = {reduction, arena, NULL, run, stage, deadline, VERDICT_FRUITLESS};
    const size_t outer = run->statistics.active;
    const ProofMark mark = proof_hold(reduction->proof);
    if (guard_attempt(arena_guard(arena), reduction_attempt_stage, &attempt) != ESCAPE_NONE)
        reduction->cramped = true;
    if (attempt.verdict == VERDICT_KEPT)
        proof_keep(reduction->proof);
    else
        proof_drop(reduction->proof, mark);
    (void)run_enter(run, outer);
    release(attempt.scratch);
    return attempt.verdict;
}

static bool reduction_may_reshape(const Run *run) {
    for (size_t rule = 0; rule < RULE_COUNT; rule++)
        if (RULES[rule].kind == RESHAPING && enabled(run, SWITCH_COUNT + rule))
            return true;
    return enabled(run, BLOW_UP);
}

static void reduction_reduce(Reduction *reduction, Arena *arena, Run *run, Work deadline) {
    const bool single_stage = reduction_is_thick(reduction, run) && reduction_may_reshape(run);
    if (single_stage && reduction_is_hopeless(&reduction->kernel))
        return;
    if (!single_stage)
        (void)reduction_add_stage(reduction, arena, run, STAGE_CHEAP, UNLIMITED_WORK);
    const Verdict verdict =
        reduction_may_reshape(run)
            ? reduction_add_stage(reduction, arena, run, STAGE_RESHAPE, deadline)
            : VERDICT_HARMFUL;
    if (verdict == VERDICT_HARMFUL || (verdict == VERDICT_FRUITLESS && !single_stage))
        (void)reduction_add_stage(reduction, arena, run,
                                  verdict == VERDICT_HARMFUL ? STAGE_PLAIN : STAGE_BRIEF, deadline);
}

/* ================================================================================================
 * Scheduler
 *
 * Activities take turns, and each earns credit at the rate of its share. One that can afford its
 * turn takes it, and pays what that really cost: stride scheduling, after Waldspurger and Weihl.
 * Turns grow with the activity's own effort, so even the smallest share gets them. The methods of a
 * part are scheduled so, and the parts of a kernel, the input beside its kernel, and the provers.
 * ============================================================================================= */

enum {
    SHORTEST_TURN = 30,  /* passes over the graph */
    DEAREST_VERTEX = 50, /* work in such a pass */
    TURN_FRACTION = 12,  /* of an activity's effort so far, in its later turns */
    SCAN_WORK = 64       /* for each claim: the least credit that repays a look at them all */
};

typedef struct {
    double share, credit;
    Work turn;
} Claim;

typedef struct {
    Claim *claim;
    size_t count, cursor;
} Schedule;

static Schedule schedule_new(Arena *arena, size_t count) {
    return (Schedule){ALLOCATE(arena, Claim, count), count, 0};
}

/* A dense graph is mostly gone through as rows of bits. */
static Work turn_length(const Graph *graph, Work spent) {
    const Work pass = MIN(graph_volume(graph), (Work)DEAREST_VERTEX * graph->size);
    return MAX(SHORTEST_TURN * pass, spent / TURN_FRACTION);
}

/* Hands out credit until some claim can afford its turn. False if none has a share. */
static bool schedule_advance(Schedule *schedule) {
    Claim *const end = schedule->claim + schedule->count;
    double shares = 0, wait = 0;
    for (const Claim *claim = schedule->claim; claim != end; claim++)
        if (claim->share > 0) {
            const double own = ((double)claim->turn - claim->credit) / claim->share;
            wait = shares > 0 ? MIN(wait, own) : own;
            shares += claim->share;
        }
    if (shares == 0)
        return false;
    wait = MAX(wait, 0) + SCAN_WORK * (double)schedule->count / shares;
    for (Claim *claim = schedule->claim; claim != end; claim++)
        claim->credit += wait * claim->share;
    schedule->cursor = 0;
    return true;
}

/* The claim whose turn it is, or `count` if none has a share. */
static size_t schedule_next(Schedule *schedule) {
    do {
        for (; schedule->cursor < schedule->count; schedule->cursor++) {
            const Claim *claim = &schedule->claim[schedule->cursor];
            if (claim->share > 0 && claim->credit >= (double)claim->turn)
                return schedule->cursor;
        }
    } while (schedule_advance(schedule));
    return schedule->count;
}

static void schedule_charge(Schedule *schedule, size_t served, Work cost) {
    schedule->claim[served].credit -= (double)cost;
}

/* ================================================================================================
 * Structure
 *
 * What is known of a graph and its record. A method asks this, and never another method. Whatever
 * one method finds that others can build on, it publishes here.
 * ============================================================================================= */

enum {
    NEAR_GAP = 4,      /* in chosen vertices: branching usually closes this, ... */
    FAR_GAP = 50,      /* ... and nothing closes this */
    DENSE_DEGREE = 50, /* from this average on, edge weights do better than chains */
    FINE_WEIGHT = 8,   /* a vertex this heavy has digits beyond those that count vertices */
    POOL_SIZE = MASK_BITS
};

typedef enum { KIND_SPARSE, KIND_DENSE, KIND_CLUSTERED, KIND_UNIFORM } GraphKind;

typedef struct Relaxation Relaxation;
typedef struct Partition Partition;
typedef struct Model Model;
typedef struct Elimination Elimination;
typedef struct Course Course;

static const double TIGHT_BOUND = 0.97; /* of which the best set has so much */

/* The latest sets of the local searches, which show where good sets still disagree. */
typedef struct {
    Mask *holders; /* by vertex: the candidates that hold it; NULL before the first */
    unsigned candidates;
    Weight last_weight;
} Pool;

typedef struct {
    GraphKind kind;
    double density;
    Weight surveyed;   /* the record's weight when the next two were found */
    double typical;    /* the mean weight of a chosen vertex */
    bool uniform;      /* nine vertices in ten weigh about that */
    bool tight;        /* the best set may well reach the bound */
    double gap;        /* from floor to bound, in typical weights */
    bool fine;         /* that is less than one, and lies in the weights' last digits */
    bool formula_open; /* clause learning is at work on the present bound */
    Live view;         /* made on first use */
    Pool pool;
    /* Published by methods; NULL or false until then. */
    Relaxation *relaxation;
    const Partition *partition;
    const Model *model;
    const Elimination *plan;
    const Course *course;
    bool *doubted;         /* where zones were cut too close */
    bool formula_found;    /* the relaxation has yielded a formula */
    Weight formula_target; /* the bound that an undecided one asks about */
} Structure;

static GraphKind graph_classify(const Graph *graph) {
    const bool dense = graph->start[graph->size] / DENSE_DEGREE > graph->size;
    Vertex alike = 0;
    for (Vertex v = 1; v < graph->size; v++)
        alike += graph->weight[v] == graph->weight[v - 1];
    if (alike > graph->size / 2)
        return KIND_UNIFORM;
    if (!dense)
        return KIND_SPARSE;
    return graph_is_clustered(graph) ? KIND_CLUSTERED : KIND_DENSE;
}

static Structure structure_of(const Graph *graph) {
    const double size = MAX(graph->size, 1U);
    return (Structure){.kind = graph_classify(graph),
                       .density = (double)graph->start[graph->size] / size / size,
                       .surveyed = -1};
}

static bool record_is_uniform(const Record *record, double typical) {
    const double tolerance = 0.05 * typical;
    uint64_t alike = 0;
    for (Vertex v = 0; v < record->graph.size; v++) {
        const double excess = (double)record->graph.weight[v] - typical;
        alike += MAX(excess, -excess) <= tolerance;
    }
    return 10 * alike >= 9 * (uint64_t)record->graph.size;
}

/* Brings up to date what depends on the record. */
static void structure_survey(Structure *structure, const Record *record) {
    if (structure->surveyed != record->weight) {
        structure->surveyed = record->weight;
        structure->typical = record_typical_weight(record);
        structure->uniform = record_is_uniform(record, structure->typical);
    }
    structure->gap = (double)(record->bound - record->floor) / structure->typical;
    structure->tight = (double)record->floor > TIGHT_BOUND * (double)record->bound;
    structure->fine = structure->gap < 1 && structure->typical > FINE_WEIGHT;
    structure->formula_open = structure->formula_target == record->bound && !structure->fine;
}

/* ================================================================================================
 * Parts
 *
 * A part is one component of the kernel, and methods take turns on its record. A method says only
 * how well it fits what it sees. Four rules, the same for all, make a share of that:
 *   - reward: the search that has lately gained fastest gets more;
 *   - back-off: a method that has stopped gaining fades;
 *   - least share: none that applies gets nothing, and a good fit soon gets its first turn;
 *   - finish: one that can tell how much work lies ahead takes over as that comes within reach.
 * A method that runs out of memory loses its state and is passed over, and the others go on.
 * ============================================================================================= */

enum {
    DEEPEST_FADE = 10,  /* back-off divides a share by at most this */
    NOTABLE_FALL = 64,  /* a bound gains if it closes this fraction of the gap in a turn */
    LEAST_SHARE = 64,   /* this fraction of all shares */
    FIRST_SHARE = 2,    /* this fraction, for a good fit that is untried or has just gained */
    FINISH_REACH = 24,  /* a good fit draws level once the part has had this fraction of its need */
    TIGHT_PATIENCE = 6, /* times as much under a tight bound */
    GREATEST_LEAD = 32, /* over all other methods together */
    PART_RETRY = 4      /* a method that ran out of memory waits until the effort has grown so */
};

/* What is left after a search's turn of the gains and costs on record. Gains fade faster, so that
 * a search that no longer finds anything loses its reward. */
static const double GAIN_MEMORY = 0.8, COST_MEMORY = 0.9;

typedef enum { MODE_AUTO, MODE_EXACT, MODE_SEARCH, MODE_REDUCE } Mode;

/* Each is worth four times the one before. A fruitful local search is a good fit. */
typedef enum { UNFIT, FIT_POOR, FIT_FAIR, FIT_GOOD, FIT_STRONG, FIT_IDEAL, FIT_CERTAIN } Fit;

static double fit_share(Fit fit) {
    return fit == UNFIT ? 0 : (double)(1U << 2 * fit) / (1U << 2 * FIT_GOOD);
}

static Fit fit_lowered(Fit fit, double steps) {
    return steps < fit - FIT_POOR ? (Fit)(fit - (unsigned)steps) : FIT_POOR;
}

/* What a method expects of a part. */
typedef struct {
    Fit fit;
    bool patient; /* it has nothing to show before it is done, and so does not fade */
    bool opening; /* it needs more turns to show what it can do */
    double ahead; /* the work that it needs to settle the part; 0 if it cannot tell */
    Work turn;    /* the shortest that is of use; 0 for the usual */
} Outlook;

static const Outlook NO_OUTLOOK = {.fit = UNFIT};

/* For a method that has made an easier problem of the part, on which all methods then work. */
static const Outlook TAKING_OVER = {.fit = FIT_CERTAIN, .ahead = 1};

static Outlook steady(Fit fit) {
    return (Outlook){.fit = fit};
}

static Outlook patient(Fit fit) {
    return (Outlook){.fit = fit, .patient = true};
}

/* --mode search does without proofs, and --mode exact without searches that have stopped gaining.
 */
typedef enum { FINDS_SETS, FINDS_BOTH, FINDS_PROOFS } Aim;

typedef struct Part Part;

/* One method's dealings with one part. */
typedef struct {
    Arena *arena; /* NULL before its first turn */
    void *state;  /* what `start` returned */
    Outlook outlook;
    Work spent;
    Work gained_at;    /* in its own effort */
    Work retry_at;     /* in the part's effort */
    double gain, cost; /* lately */
} Task;

typedef struct {
    Switch technique;
    Aim aim;
    Outlook (*outlook)(const Part *part, const Task *task);
    void *(*start)(Part *part, Arena *arena);
    void (*step)(Part *part, Task *task, Work deadline); /* pauses at about `deadline` */
    void (*publish)(Structure *structure, void *state);  /* may be NULL, and so may `state` */
} Method;

typedef struct {
    const Method *methods;
    size_t count;
    Mode mode;
} Roster;

struct Part {
    Record record;
    Run *run;
    Roster roster;
    Work spent;
    const Method *last_to_tighten; /* the bound; NULL while that is the first one */
    Arena *arena; /* owns the rest, from the first turn until no more can be done */
    Structure *structure;
    Task *tasks; /* in the order of the roster, as is the schedule */
    Schedule schedule;
    bool asleep;
    bool certified;
    bool outgrew_memory; /* its certificate cannot be held back */
};

static void part_open(Part *part, Arena *parent) {
    Arena *arena = arena_new(parent);
    part->structure = ALLOCATE(arena, Structure, 1);
    *part->structure = structure_of(&part->record.graph);
    structure_survey(part->structure, &part->record);
    part->tasks = ALLOCATE(arena, Task, part->roster.count);
    part->schedule = schedule_new(arena, part->roster.count);
    part->arena = arena;
}

static void part_close(Part *part) {
    release(part->arena);
    part->arena = NULL;
}

/* A view of the part's graph that allocates from `arena`. */
static Live part_view(const Part *part, Arena *arena) {
    if (!part->structure->view.node)
        part->structure->view = live_view(part->arena, part->run, &part->record.graph);
    Live view = part->structure->view;
    view.arena = arena;
    return view;
}

static Work task_shortest_turn(const Part *part, const Task *task) {
    return task->outlook.turn ? task->outlook.turn : turn_length(&part->record.graph, 0);
}

/* A method keeps its share until it has gone without a gain for as long as it took to reach the
 * last. */
static double task_fade(const Part *part, const Task *task) {
    const double allowed = 2 * (double)(task->gained_at + task_shortest_turn(part, task));
    if (task->outlook.patient || allowed >= (double)task->spent)
        return 1;
    return MAX(allowed / (double)task->spent, 1.0 / DEEPEST_FADE);
}

static void part_ask(const Part *part, const Method *method, Task *task) {
    const Mode mode = part->roster.mode;
    const bool allowed = enabled(part->run, method->technique) && part->spent >= task->retry_at &&
                         !(mode == MODE_SEARCH && method->aim == FINDS_PROOFS);
    task->outlook = allowed ? method->outlook(part, task) : NO_OUTLOOK;
    if (mode == MODE_EXACT && method->aim == FINDS_SETS && task_fade(part, task) < 1)
        task->outlook = NO_OUTLOOK;
}

static double task_rate(const Task *task) {
    return task->gain / (task->cost + 1);
}

/* The work ahead at which a method draws level with all others together. Under a tight bound, any
 * of them may be about to finish. */
static double finish_horizon(const Part *part, Fit fit) {
    return FINISH_REACH * fit_share(fit) * (double)part->spent /
           (part->structure->tight ? TIGHT_PATIENCE : 1);
}

/* By how much a method that can tell what it needs leads the others. The lead grows slowly, so that
 * one of them that needs less is hardly delayed. */
static double task_lead(const Part *part, const Task *task, double least_ahead) {
    const Outlook *outlook = &task->outlook;
    const double reach = finish_horizon(part, outlook->fit) / outlook->ahead;
    return MIN(reach * MIN(reach, 1), GREATEST_LEAD) * least_ahead / outlook->ahead;
}

/* Asks the methods, and sets their claims. Returns the sum of the shares. */
static double part_share_out(Part *part) {
    Claim *claim = part->schedule.claim;
    double best_rate = 0, least_ahead = 0, shares = 0, total = 0;
    structure_survey(part->structure, &part->record);
    for (size_t i = 0; i < part->roster.count; i++) {
        Task *task = &part->tasks[i];
        part_ask(part, &part->roster.methods[i], task);
        best_rate = MAX(best_rate, task_rate(task));
        if (task->outlook.ahead > 0 && (least_ahead == 0 || task->outlook.ahead < least_ahead))
            least_ahead = task->outlook.ahead;
    }
    for (size_t i = 0; i < part->roster.count; i++) {
        const Task *task = &part->tasks[i];
        const double reward = best_rate > 0 ? task_rate(task) / best_rate : 0;
        const bool judged = task->outlook.fit != UNFIT && task->outlook.ahead == 0;
        const double fade = task_fade(part, task);
        claim[i].share = judged ? (fit_share(task->outlook.fit) + reward * fade) * fade : 0;
        claim[i].turn = MAX(task_shortest_turn(part, task), task->spent / TURN_FRACTION);
        shares += claim[i].share;
    }
    shares = shares > 0 ? shares : 1;
    for (size_t i = 0; i < part->roster.count; i++) {
        const Task *task = &part->tasks[i];
        if (task->outlook.ahead > 0)
            claim[i].share = shares * task_lead(part, task, least_ahead);
        if (task->outlook.fit != UNFIT)
            claim[i].share = MAX(claim[i].share, shares / LEAST_SHARE);
        total += claim[i].share;
    }
    for (size_t i = 0; i < part->roster.count; i++) {
        const Task *task = &part->tasks[i];
        if (task->outlook.fit >= FIT_GOOD &&
            (task->outlook.opening || task->spent == task->gained_at))
            claim[i].share = MAX(claim[i].share, total / FIRST_SHARE);
    }
    return total;
}

typedef struct {
    Part *part;
    size_t row;
    Work deadline;
} Turn;

static void turn_take(void *context) {
    const Turn *turn = context;
    const Method *method = &turn->part->roster.methods[turn->row];
    Task *task = &turn->part->tasks[turn->row];
    if (!task->arena) {
        task->arena = arena_new(turn->part->arena);
        task->state = method->start(turn->part, task->arena);
    }
    method->step(turn->part, task, turn->deadline);
}

/* Books a turn that began with the record at `before`. */
static void part_judge(Part *part, size_t row, const Record *before, Work cost) {
    const Method *method = &part->roster.methods[row];
    Task *task = &part->tasks[row];
    const Weight rise = part->record.weight - before->weight;
    const Weight fall = before->bound - part->record.bound;
    if (method->aim == FINDS_SETS) {
        double earlier_cost = 0;
        for (size_t i = 0; i < part->roster.count; i++) {
            part->tasks[i].gain *= GAIN_MEMORY;
            earlier_cost += part->tasks[i].cost *= COST_MEMORY;
        }
        /* Any search would improve on the greedy set, so the first proves nothing. */
        task->gain += earlier_cost > 0 ? (double)rise : 0;
        task->cost += (double)cost;
    }
    part->spent += cost;
    task->spent += cost;
    if (rise > 0 || fall > (before->bound - before->floor) / NOTABLE_FALL)
        task->gained_at = task->spent;
    if (fall > 0)
        part->last_to_tighten = method;
}

/* Gives the method in `row` a turn, and returns what it cost. */
static Work part_serve(Part *part, size_t row, Work length) {
    Run *run = part->run;
    const Method *method = &part->roster.methods[row];
    Task *task = &part->tasks[row];
    const Work began = run->work;
    const Record before = part->record;
    run_spend(run, SCAN_WORK); /* even an idle turn must bring the end nearer */
    const size_t outer = run_enter(run, method->technique);
    const Escape escape =
        guard_attempt(arena_guard(part->arena), turn_take, &(Turn){part, row, began + length});
    (void)run_stopped(run); /* so that a last stretch counts against this method */
    (void)run_enter(run, outer);
    part_judge(part, row, &before, run->work - began);
    if (escape != ESCAPE_NONE) {
        release(task->arena);
        *task = (Task){.spent = task->spent, .retry_at = PART_RETRY * (part->spent + length)};
    }
    if (method->publish)
        method->publish(part->structure, task->state);
    return run->work - began;
}

/* One turn of the method that is due. False if there is none. */
static bool part_turn(Part *part) {
    Schedule *schedule = &part->schedule;
    (void)part_share_out(part);
    const size_t next = schedule_next(schedule);
    if (next == schedule->count)
        return false;
    schedule_charge(schedule, next, part_serve(part, next, schedule->claim[next].turn));
    return true;
}

/* Whether some method is waiting for memory. */
static bool part_is_starved(const Part *part) {
    for (size_t i = 0; part->arena && i < part->roster.count; i++)
        if (part->spent < part->tasks[i].retry_at)
            return true;
    return false;
}

/* ================================================================================================
 * Solver
 *
 * The one way to solve a graph: a greedy answer, a reduction, turns for the
 * open parts, and the lifting of what they found. The command line uses it for the
 * input, and methods for the smaller graphs that they derive. Its state is whole at every escape,
 * so solver_finish can always give the best answer so far.
 * ============================================================================================= */

enum { SHORTEST_VISIT = 1 << 16 }; /* work; most small parts are settled in one */

typedef struct Certifier Certifier;

typedef struct {
    Arena *arena;
    Run *run;
    Record record; /* up to date after solver_finish */
    bool offered;  /* the record's set is no longer the greedy one, which is maximal */
    Reduction reduction;
    bool *kernel_set; /* NULL until there is one; the parts hold newer pieces of it */
    Weight kernel_weight, kernel_bound;
    Part *parts;
    const Span *members; /* of each part, in the kernel */
    size_t part_count;
    Schedule schedule;   /* of the parts; those for which no more can be done have no share */
    size_t open_count;   /* of the others, ... */
    size_t shared_among; /* ... now and when their shares were last set */
    size_t sleeping;     /* open parts that wait, with no share, until another frees memory */
    bool starved;        /* some part had to be given up for want of memory */
    bool is_split;
    bool keeps_parts; /* their states stay when they are done */
    Weight tolerance; /* a part is done once its bound is within this of its weight */
    void (*on_progress)(void *listener, Weight weight, Weight bound);
    void *listener;
    Certifier *certifier; /* NULL, or it gets each part that is done, until it returns true */
    bool (*certify)(Certifier *certifier, Part *part);
} Solver;

static void solver_init(Solver *solver, Arena *arena, Run *run, const Graph *graph) {
    Record record = {.graph = *graph, .set = ALLOCATE(arena, bool, graph->size)};
    record.bound = graph_total_weight(graph);
    /* Vertices well above the average merit go first: nearly free, and far better than no order. */
    const double average = (double)record.bound / (double)MAX(graph_volume(graph), 1U);
    for (Vertex v = 0; v < graph->size; v++)
        if (greedy_merit(graph, v) > 1.5 * average)
            graph_add_if_free(graph, record.set, v);
    graph_make_maximal(graph, record.set);
    record.floor = record.weight = graph_weigh(graph, record.set);
    *solver =
        (Solver){.arena = arena, .run = run, .record = record, .reduction = reduction_of(graph)};
}

static void solver_offer(Solver *solver, const bool *set) {
    solver->offered |= graph_weigh(&solver->record.graph, set) >= solver->record.weight;
    record_offer(&solver->record, set);
}

static void solver_reduce(Solver *solver, Work deadline) {
    reduction_reduce(&solver->reduction, solver->arena, solver->run, deadline);
}

/* Takes a solution of the kernel from elsewhere. */
static void solver_adopt(Solver *solver, bool *kernel_set) {
    solver->kernel_bound =
        clique_cover_bound(solver->arena, solver->run, &solver->reduction.kernel);
    solver->kernel_set = kernel_set;
}

/* After a stop, a small kernel still gets its first set and bound. */
static bool solver_must_hurry(const Solver *solver) {
    return run_stopped(solver->run) && graph_volume(&solver->reduction.kernel) > LARGEST_HURRIED;
}

/* The components of the kernel's vertices of positive weight. It has others only if no stage of
 * reduction could be kept. */
static Components solver_components(const Solver *solver, Live *view) {
    VertexList scope = {ALLOCATE(view->arena, Vertex, view->size), 0, view->size};
    for (Vertex v = 0; v < view->size; v++) {
        view->node[v].slot = live_weight(view, v) == 0; /* as if already explored */
        if (!view->node[v].slot)
            scope.item[scope.count++] = v;
    }
    const Components components = live_components(view, solver->arena, span_of(&scope));
    for (Vertex v = 0; v < view->size; v++)
        view->node[v].slot = 0;
    if (components.count == 1)
        memcpy(components.order.item, scope.item, scope.count * sizeof(Vertex));
    return components;
}

static Work visit_length(const Graph *graph, Work spent) {
    return MAX(turn_length(graph, spent), SHORTEST_VISIT);
}

static void solver_add_part(Solver *solver, Live *view, Roster roster) {
    const Graph *kernel = &solver->reduction.kernel;
    const Span members = solver->members[solver->part_count];
    const Graph graph =
        span_length(members) == kernel->size ? *kernel : live_extract(view, solver->arena, members);
    Record record = record_new(solver->arena, solver->run, graph);
    if (solver->offered) {
        bool *start = ALLOCATE(view->arena, bool, graph.size);
        for (Vertex v = 0; v < graph.size; v++)
            start[v] = solver->kernel_set[members.first[v]];
        greedy_extend(view->arena, solver->run, &graph, start);
        record_offer(&record, start);
        release(start);
    }
    solver->kernel_bound += record.bound - graph_total_weight(&graph);
    solver->kernel_weight += record.weight;
    solver->schedule.claim[solver->part_count] =
        (Claim){.share = 1, .turn = visit_length(&graph, 0)};
    solver->open_count++;
    solver->parts[solver->part_count++] =
        (Part){.record = record, .run = solver->run, .roster = roster};
}

static Weight solver_weight(const Solver *solver) {
    return MAX(solver->record.weight, solver->reduction.offset + solver->kernel_weight);
}

static Weight solver_bound(const Solver *solver) {
    const Weight bound = solver->record.bound;
    return solver->kernel_set ? MIN(bound, solver->reduction.offset + solver->kernel_bound) : bound;
}

static void solver_note_progress(const Solver *solver) {
    if (solver->on_progress)
        solver->on_progress(solver->listener, solver_weight(solver), solver_bound(solver));
}

/* Makes a part of each component of the kernel, with a first set and a first bound. */
static void solver_split(Solver *solver, Roster roster) {
    const Graph *kernel = &solver->reduction.kernel;
    bool *kernel_set = ALLOCATE(solver->arena, bool, kernel->size);
    solver->kernel_bound += graph_total_weight(kernel);
    solver->kernel_set = kernel_set;
    if (solver->offered)
        reduction_project(&solver->reduction, solver->record.set, kernel_set);
    if (kernel->size > 0 && !solver_must_hurry(solver)) {
        Live view = live_view(arena_new(solver->arena), solver->run, kernel);
        const Components components = solver_components(solver, &view);
        solver->members = components.members;
        solver->parts = ALLOCATE(solver->arena, Part, components.count);
        solver->schedule = schedule_new(solver->arena, components.count);
        while (solver->part_count < components.count && !solver_must_hurry(solver))
            solver_add_part(solver, &view, roster);
        release(view.arena);
    }
    solver->is_split = true;
    solver_note_progress(solver);
}

typedef struct {
    const Solver *solver;
    Part *part;
} Visit;

static void solver_open_part(void *context) {
    const Visit *visit = context;
    part_open(visit->part, visit->solver->arena);
}

/* Gives a part one turn. False once no more can be done for it. To be of interest, its set must
 * beat what is left of the solver's floor when the other parts reach their bounds. */
static bool solver_serve(Solver *solver, Part *part) {
    Record *record = &part->record;
    const Weight weight = record->weight, bound = record->bound;
    const Weight others = solver->reduction.offset + solver->kernel_bound - bound;
    record->floor = MAX(record->floor, weight + solver->tolerance);
    record->floor = MAX(record->floor, solver->record.floor - others);
    if (!part->arena && (!record_settled(record) || solver->keeps_parts))
        (void)guard_attempt(arena_guard(solver->arena), solver_open_part, &(Visit){solver, part});
    const bool open =
        part->arena && !record_settled(record) && part_turn(part) && !record_settled(record);
    solver->kernel_weight += record->weight - weight;
    solver->kernel_bound += record->bound - bound;
    if (record->weight != weight || record->bound != bound)
        solver_note_progress(solver);
    return open;
}

/* A part that cannot go on for want of memory gives up what it holds. It sleeps while others are
 * at work, and each of those that ends wakes one. */
static void solver_retire(Solver *solver, size_t index) {
    Part *part = &solver->parts[index];
    const bool starved = !record_settled(&part->record) && (!part->arena || part_is_starved(part));
    part->asleep = starved && solver->open_count > solver->sleeping + 1;
    if (!part->asleep && solver->certifier && !solver->certify(solver->certifier, part))
        return;
    solver->schedule.claim[index].share = 0;
    if (starved || !solver->keeps_parts)
        part_close(part);
    if (part->asleep) {
        solver->sleeping++;
        return;
    }
    solver->starved |= starved && !solver->run->stopped;
    solver->open_count--;
    if (solver->sleeping == 0)
        return;
    while (!solver->parts[index].asleep)
        index = (index + 1) % solver->part_count;
    solver->parts[index].asleep = false;
    solver->schedule.claim[index].share = solver->parts[index].record.graph.size;
    solver->sleeping--;
}

/* Half of the effort is shared out by size and half evenly, so no part starves. */
static void solver_share_out(Solver *solver) {
    Claim *claim = solver->schedule.claim;
    double mean_size = 0;
    for (size_t i = 0; i < solver->part_count; i++)
        if (claim[i].share > 0)
            mean_size += solver->parts[i].record.graph.size / (double)solver->open_count;
    for (size_t i = 0; i < solver->part_count; i++)
        if (claim[i].share > 0)
            claim[i].share = mean_size + solver->parts[i].record.graph.size;
    solver->shared_among = solver->open_count;
}

/* Visits the part that is due, until `deadline` at the latest. False if that has come, or no part
 * is open. */
static bool solver_turn(Solver *solver, Work deadline) {
    Run *run = solver->run;
    if (solver->open_count == 0 || run_past(run, deadline))
        return false;
    if (solver->shared_among == 0 || solver->open_count <= solver->shared_among / 2)
        solver_share_out(solver);
    const size_t next = schedule_next(&solver->schedule);
    Claim *claim = &solver->schedule.claim[next];
    Part *part = &solver->parts[next];
    const Work began = run->work;
    bool open = solver_serve(solver, part);
    while (open && !run_past(run, MIN(deadline, began + claim->turn)))
        open = solver_serve(solver, part);
    if (!open)
        solver_retire(solver, next);
    schedule_charge(&solver->schedule, next, run->work - began);
    claim->turn = visit_length(&part->record.graph, part->spent);
    return true;
}

static void solver_go_on(Solver *solver, Work deadline) {
    while (solver_turn(solver, deadline)) {
    }
}

/* The set that those of the parts make together. It lasts until the next call. */
static const bool *solver_lift(const Solver *solver) {
    for (size_t i = 0; i < solver->part_count; i++) {
        const Record *piece = &solver->parts[i].record;
        for (Vertex v = 0; v < piece->graph.size; v++)
            solver->kernel_set[solver->members[i].first[v]] = piece->set[v];
    }
    graph_make_maximal(&solver->reduction.kernel, solver->kernel_set);
    return reduction_lift(&solver->reduction, solver->kernel_set);
}

/* Copies out the best set so far, at any count of work, and changes nothing that the run depends
 * on. */
static void solver_peek(const Solver *solver, bool *set) {
    const Graph *graph = &solver->record.graph;
    const bool *lifted = solver->is_split ? solver_lift(solver) : solver->record.set;
    const bool better = graph_weigh(graph, lifted) > graph_weigh(graph, solver->record.set);
    memcpy(set, better ? lifted : solver->record.set, graph->size * sizeof(bool));
}

/* Brings the record up to date. It neither allocates nor counts work, and so never escapes. */
static void solver_finish(Solver *solver) {
    Record *record = &solver->record;
    if (solver->kernel_set) {
        solver_offer(solver, solver_lift(solver));
        record_tighten(record, solver_bound(solver));
    }
    if (solver->offered && record->weight < record->bound) {
        graph_make_maximal(&record->graph, record->set);
        record->weight = graph_weigh(&record->graph, record->set);
        record->floor = MAX(record->floor, record->weight);
    }
    assert(record->weight <= record->bound);
}

/* ================================================================================================
 * Subproblems
 *
 * A method that derives a smaller graph hands it to a solver of its own, lets that go on in its
 * turns, and takes back its set and its bound.
 * ============================================================================================= */

typedef enum { REDUCE_NOT, REDUCE_AS_USUAL, REDUCE_DEEPLY } Reducing;

typedef struct {
    Roster roster;
    const bool *start; /* a set to begin with, or NULL */
    Weight floor;
    Reducing reducing;
    Work effort;  /* for reducing; 0 for all it takes */
    Proof *proof; /* NULL, or it gets the steps of reducing, and the parts are kept for provers */
} Subproblem;

/* A solver that has split its kernel, in an arena of its own. NULL if deep reduction gained too
 * little; `verdict`, unless that is NULL, then says why. */
static Solver *subproblem_open(Arena *parent, Run *run, const Graph *graph, Subproblem problem,
                               Verdict *verdict) {
    Arena *arena = arena_new(parent);
    Solver *solver = ALLOCATE(arena, Solver, 1);
    const Work deadline = problem.effort ? run->work + problem.effort : UNLIMITED_WORK;
    solver_init(solver, arena, run, graph);
    if (problem.start)
        solver_offer(solver, problem.start);
    solver->record.floor = MAX(solver->record.floor, problem.floor);
    solver->reduction.proof = problem.proof;
    solver->keeps_parts = problem.proof != NULL;
    if (problem.reducing == REDUCE_AS_USUAL)
        solver_reduce(solver, deadline);
    const Verdict outcome =
        problem.reducing == REDUCE_DEEPLY
            ? reduction_add_stage(&solver->reduction, arena, run, STAGE_DEEP, deadline)
            : VERDICT_KEPT;
    if (verdict)
        *verdict = outcome;
    if (outcome != VERDICT_KEPT) {
        release(arena);
        return NULL;
    }
    solver_split(solver, problem.roster);
    return solver;
}

/* Lets it go on until `deadline`, and returns what it knows then. */
static const Record *subproblem_run(Solver *solver, Work deadline) {
    solver_go_on(solver, deadline);
    solver_finish(solver);
    return &solver->record;
}

/* Lets each part stop short, as long as they miss by no more than `leeway` together. */
static void subproblem_tolerate(Solver *solver, Weight leeway) {
    solver->tolerance = MAX(leeway, 0) / (Weight)MAX(solver->part_count, 1U);
}

/* ================================================================================================
 * Combining
 *
 * The heaviest set within two given ones. The vertices in just one of the two form a bipartite
 * graph, so that is one minimum cut.
 * ============================================================================================= */

/* Gives the record the best mix of its own set and `candidate`. `view` is of its graph. */
static void combine_into(Record *record, const bool *candidate, Live *view) {
    const Graph *graph = &record->graph;
    Run *run = view->run;
    if (!enabled(run, COMBINE) || run_stopped(run)) {
        record_offer(record, candidate);
        return;
    }
    const size_t outer = run_enter(run, COMBINE);
    Arena *arena = arena_new(view->arena);
    VertexList members = {0};
    for (Vertex v = 0; v < graph->size; v++)
        if (candidate[v] != record->set[v])
            PUSH(arena, members, v);
    const Graph difference = live_extract(view, arena, span_of(&members));
    const size_t size = members.count;
    bool *side = ALLOCATE(arena, bool, size), *kept = ALLOCATE(arena, bool, size);
    bool *mixed = ALLOCATE(arena, bool, graph->size);
    for (size_t i = 0; i < size; i++)
        side[i] = record->set[members.item[i]]; /* ties go to the candidate, so the set drifts */
    memcpy(mixed, candidate, graph->size * sizeof(bool));
    if (cut_bipartite(arena, run, &difference, side, kept))
        for (size_t i = 0; i < size; i++)
            mixed[members.item[i]] = kept[i];
    run_count(run, COMBINE,
              graph_weigh(graph, mixed) > MAX(record->weight, graph_weigh(graph, candidate)));
    record_offer(record, mixed);
    run_spend(run, 4 * (Work)graph->size);
    release(arena);
    (void)run_enter(run, outer);
}

/* ================================================================================================
 * Causal Search
 *
 * DynWVC2 (Cai, Hou, Lin and Li) with the paper's inferred confining sets. It keeps a vertex cover,
 * the complement of the set, and a penalty on each edge. A step removes two or three vertices from
 * the cover and repairs it, raising the penalties of the edges that stay uncovered. Two heaps and a
 * log of changes make a step cost only its neighbourhood.
 * ============================================================================================= */

enum {
    CAUSAL_SAMPLES = 50, /* DynWVC2's own */
    CAUSAL_PATIENCE = 5, /* DynWVC2's own */
    CAUSAL_DRIFT = 1000, /* steps between returns to the best set */
    CAUSAL_STUCK = 30    /* steps for each vertex that a restart is given at least */
};

typedef struct {
    int64_t penalty;    /* of its edges to vertices outside the cover: its loss, or its gain */
    Weight valid_score; /* the weight of those vertices, less its own */
    uint32_t changed;   /* the step at which it last moved */
    Vertex place;       /* in CausalSearch.cover */
    bool covering, stale, logged, confined;
    bool may_return; /* a neighbour left the cover in the same step as it did */
    uint8_t satellites;
    size_t first_satellite;
} Member;

typedef struct {
    Vertex from;
    Arc arc;
} OpenEdge;

typedef struct {
    Arena *arena;
    Run *run;
    const Graph *graph;
    Member *member;
    const Arc *reverse;
    uint32_t *penalty; /* by arc */
    VertexList cover, stale, log, satellites;
    LIST(OpenEdge) uncovered;
    Heap by_loss, by_valid_score;
    Live view;
    Tag *tag;
    Inference inference;
    Work deadline;
    uint32_t step, idle_steps, best_step;
    uint32_t breadth; /* a third vertex goes if the others' degrees sum to less than this many
                         averages */
    Weight weight, best_weight; /* of the independent set */
    bool *best;                 /* differs from the present set only on the vertices in `log` */
} CausalSearch;

static inline void causal_mark_stale(CausalSearch *search, Vertex v) {
    if (!search->member[v].stale)
        search->stale.item[search->stale.count++] = v;
    search->member[v].stale = true;
}

/* Moves v into or out of the cover. */
static void causal_flip(CausalSearch *search, Vertex v) {
    const Graph *graph = search->graph;
    Member *member = &search->member[v];
    const bool leaves = member->covering;
    const Weight weight = leaves ? graph->weight[v] : -graph->weight[v];
    member->covering = !leaves;
    member->changed = search->step;
    member->may_return = false;
    search->weight += weight;
    if (leaves) {
        const Vertex last = search->cover.item[--search->cover.count];
        search->cover.item[member->place] = last;
        search->member[last].place = member->place;
    } else {
        member->place = narrow(search->cover.count);
        search->cover.item[search->cover.count++] = v;
    }
    if (!member->logged)
        search->log.item[search->log.count++] = v;
    member->logged = true;
    causal_mark_stale(search, v);
    for (Arc arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
        Member *other = &search->member[graph->adjacent[arc]];
        other->penalty += leaves ? search->penalty[arc] : -(int64_t)search->penalty[arc];
        other->valid_score += weight;
        other->may_return |= leaves;
        member->may_return |= leaves && !other->covering && other->changed == search->step;
        causal_mark_stale(search, graph->adjacent[arc]);
        if (leaves && !other->covering)
            PUSH(search->arena, search->uncovered, ((OpenEdge){v, arc}));
    }
    run_spend(search->run, 8 + 2 * (Work)graph_degree(graph, v));
}

static inline double causal_score(const CausalSearch *search, Vertex v) {
    return (double)search->member[v].penalty / (double)search->graph->weight[v];
}

/* Removes redundant vertices from the cover, brings the heaps up to date and notes a new best. */
static void causal_settle(CausalSearch *search) {
    for (size_t i = 0; i < search->stale.count; i++) {
        const Member *member = &search->member[search->stale.item[i]];
        if (member->covering && member->penalty == 0)
            causal_flip(search, search->stale.item[i]);
    }
    FOR_EACH (v, span_of(&search->stale)) {
        Member *member = &search->member[v];
        member->stale = false;
        if (member->covering) {
            heap_set(&search->by_loss, v, causal_score(search, v), member->changed);
            heap_set(&search->by_valid_score, v, (double)member->valid_score, member->changed);
        } else {
            heap_remove(&search->by_loss, v);
            heap_remove(&search->by_valid_score, v);
        }
    }
    run_spend(search->run, 12 * search->stale.count);
    search->stale.count = 0;
    if (search->weight <= search->best_weight)
        return;
    search->best_weight = search->weight;
    search->best_step = search->step;
    FOR_EACH (v, span_of(&search->log)) {
        search->best[v] = !search->member[v].covering;
        search->member[v].logged = false;
    }
    search->log.count = 0;
}

static CausalSearch *causal_new(Arena *parent, Run *run, const Graph *graph, const bool *set) {
    Arena *arena = arena_new(parent);
    CausalSearch *search = ALLOCATE(arena, CausalSearch, 1);
    const size_t size = graph->size;
    *search = (CausalSearch){.arena = arena,
                             .run = run,
                             .graph = graph,
                             .member = ALLOCATE(arena, Member, size),
                             .reverse = graph_reverse_arcs(arena, run, graph),
                             .penalty = ALLOCATE(arena, uint32_t, graph->start[size]),
                             .by_loss = heap_new(arena, size),
                             .by_valid_score = heap_new(arena, size),
                             .view = live_view(arena, run, graph),
                             .tag = ALLOCATE(arena, Tag, size),
                             .inference = {.live = &search->view, .tags = &search->tag},
                             .deadline = UNLIMITED_WORK,
                             .best = ALLOCATE(arena, bool, size)};
    RESERVE(arena, search->cover, size);
    RESERVE(arena, search->stale, size);
    RESERVE(arena, search->log, size);
    for (Arc arc = 0; arc < graph->start[size]; arc++)
        search->penalty[arc] = 1;
    for (Vertex v = 0; v < size; v++) {
        search->member[v] =
            (Member){.valid_score = -graph->weight[v], .place = v, .covering = true};
        search->cover.item[search->cover.count++] = v;
        causal_mark_stale(search, v);
    }
    for (Vertex v = 0; v < size; v++)
        if (set[v])
            causal_flip(search, v);
    causal_settle(search);
    run_spend(run, 4 * graph_volume(graph));
    return search;
}

/* The top of a heap, passing over vertices that have left the cover, or that moved at `since` or
 * later. Those return to the heap when the step settles. */
static Vertex causal_top(CausalSearch *search, Heap *heap, uint32_t since) {
    while (heap->count) {
        const Vertex v = heap_pop(heap);
        causal_mark_stale(search, v);
        if (search->member[v].covering && search->member[v].changed < since)
            return v;
    }
    return NO_VERTEX;
}

static Vertex causal_sample(CausalSearch *search) {
    Vertex best = NO_VERTEX;
    HeapItem least = {1e300, 0, 0};
    for (int i = 0; i < CAUSAL_SAMPLES && search->cover.count; i++) {
        const Vertex v = search->cover.item[random_below(search->run, narrow(search->cover.count))];
        const HeapItem item = {causal_score(search, v), search->member[v].changed, v};
        if (item.age + 1 < search->step && heap_before(item, least)) {
            least = item;
            best = v;
        }
    }
    run_spend(search->run, 2 * (Work)CAUSAL_SAMPLES);
    return best;
}

/* Removes v from the cover, if there is one, and returns its degree. */
static Work causal_remove(CausalSearch *search, Vertex v) {
    if (v == NO_VERTEX || !search->member[v].covering)
        return 0;
    causal_flip(search, v);
    return graph_degree(search->graph, v);
}

/* Removes v with its inferred confining set, which is worked out on first use. */
static Work causal_remove_confined(CausalSearch *search, Vertex v) {
    Work degrees = causal_remove(search, v);
    if (v == NO_VERTEX || !enabled(search->run, INFERRED_CONFINE))
        return degrees;
    Member *member = &search->member[v];
    if (!member->confined) {
        member->confined = true;
        member->first_satellite = search->satellites.count;
        if (infer_confining_set(&search->inference, v, SOME_OPTIMUM, NO_VERTEX))
            for (; member->satellites + 1U < search->inference.set.count; member->satellites++)
                PUSH(search->arena, search->satellites,
                     search->inference.set.item[member->satellites + 1]);
    }
    for (size_t i = 0; i < member->satellites; i++)
        degrees += causal_remove(search, search->satellites.item[member->first_satellite + i]);
    run_count(search->run, INFERRED_CONFINE, member->satellites > 0);
    return degrees;
}

/* The end of an uncovered edge with the greatest gain, sparing vertices that have just left. */
static Vertex causal_best_addition(CausalSearch *search) {
    HeapItem best = {1e300, 0, NO_VERTEX};
    for (size_t i = 0; i < 2 * search->uncovered.count; i++) {
        const OpenEdge edge = search->uncovered.item[i / 2];
        const Vertex v = i % 2 ? edge.from : search->graph->adjacent[edge.arc];
        const Member *member = &search->member[v];
        const bool spared = member->changed == search->step && !member->may_return;
        const HeapItem item = {spared ? 0 : -causal_score(search, v), member->changed, v};
        best = heap_before(item, best) ? item : best;
    }
    run_spend(search->run, 8 * search->uncovered.count);
    return best.value;
}

/* Drops the edges that are covered again, and raises the penalties of the others. */
static void causal_raise_penalties(CausalSearch *search) {
    size_t kept = 0;
    for (size_t i = 0; i < search->uncovered.count; i++) {
        const OpenEdge edge = search->uncovered.item[i];
        Member *a = &search->member[edge.from],
               *b = &search->member[search->graph->adjacent[edge.arc]];
        if (a->covering || b->covering)
            continue;
        search->uncovered.item[kept++] = edge;
        if (search->penalty[edge.arc] == UINT32_MAX)
            continue;
        search->penalty[search->reverse[edge.arc]] = ++search->penalty[edge.arc];
        a->penalty++;
        b->penalty++;
    }
    search->uncovered.count = kept;
}

static void causal_repair(CausalSearch *search) {
    while (search->uncovered.count) {
        /* When time is up, take back the vertices that left: that is quick even next to a hub. */
        const Vertex added = run_past(search->run, search->deadline) ? search->uncovered.item->from
                                                                     : causal_best_addition(search);
        causal_flip(search, added);
        FOR_EACH (u, graph_neighbours(search->graph, added))
            if (search->member[u].covering && search->member[u].penalty == 0)
                causal_flip(search, u);
        causal_raise_penalties(search);
    }
}

static void causal_step(CausalSearch *search) {
    const Graph *graph = search->graph;
    const Weight before = search->weight;
    search->step++;
    Work degrees = causal_remove(search, causal_top(search, &search->by_loss, UINT32_MAX));
    if (search->idle_steps < CAUSAL_PATIENCE)
        degrees += causal_remove_confined(
            search, causal_top(search, &search->by_valid_score, search->step - 1));
    else
        degrees += causal_remove(search, causal_sample(search));
    if (degrees * graph->size < search->breadth * (Work)graph->start[graph->size])
        (void)causal_remove(search, causal_sample(search));
    causal_repair(search);
    causal_settle(search);
    /* After CAUSAL_PATIENCE steps without a gain come two that sample. */
    if (search->weight <= before || search->idle_steps >= CAUSAL_PATIENCE)
        search->idle_steps = (search->idle_steps + 1) % (CAUSAL_PATIENCE + 2);
}

/* Goes back to the best set, but keeps the penalties. Left alone, the search loses in one place
 * what it gains in another, and on a large graph is seldom at its best everywhere at once. */
static void causal_return(CausalSearch *search) {
    FOR_EACH (v, span_of(&search->log))
        if (!search->best[v] && !search->member[v].covering)
            causal_flip(search, v);
    FOR_EACH (v, span_of(&search->log))
        if (search->best[v] && search->member[v].covering)
            causal_flip(search, v);
    assert(search->uncovered.count == 0 && search->weight == search->best_weight);
    run_spend(search->run, search->log.count);
    causal_settle(search);
}

/* Whether it has gone without a gain for longer than it took to get this far. */
static bool causal_stuck(const CausalSearch *search) {
    const uint64_t patience =
        2 * (uint64_t)search->best_step + (uint64_t)CAUSAL_STUCK * search->graph->size;
    return search->step > MIN(patience, (uint64_t)INT32_MAX);
}

/* Searches on until `deadline`, or until it is stuck or has a set of weight `enough`. DynWVC2 has
 * one breadth, 2; but narrow steps suit meshes and broad ones social graphs, so it varies here. */
static void causal_run(CausalSearch *search, Weight enough, Work deadline) {
    static const uint32_t breadths[] = {0, 1, 2, 4};
    search->deadline = deadline;
    search->breadth = breadths[random_below(search->run, LENGTH(breadths))];
    while (search->best_weight < enough && !causal_stuck(search) &&
           !run_past(search->run, deadline)) {
        causal_step(search);
        if (search->step % CAUSAL_DRIFT == 0)
            causal_return(search);
    }
    run_count(search->run, CAUSAL_SEARCH, 1);
}

/* ================================================================================================
 * Bit matrices
 *
 * A small graph as rows of bits, and quick ways to copy some of its vertices under new numbers.
 * ============================================================================================= */

enum {
    LARGEST_MATRIX = 5120, /* vertices; rows of this width fit on the stack */
    MOST_WORDS = LARGEST_MATRIX / MASK_BITS,
    MATRIX_TIE_BITS = 13, /* hold a vertex at the low end of a key */
    MATRIX_LEVELLING = 3  /* mean weights added to each weight in an order; 2 to 5 do as well */
};

/* Several masks that are worked on at once. LANES_EMPTY fills those that are zero with ones. */
#if defined(__GNUC__) && !defined(MWIS_PORTABLE)
typedef Mask Lanes __attribute__((vector_size(4 * sizeof(Mask))));
#define LANES_EMPTY(lanes) ((Lanes)((lanes) == 0))
#else
typedef Mask Lanes;
#define LANES_EMPTY(lanes) (-(Mask)((lanes) == 0))
#endif

enum { LANE_COUNT = sizeof(Lanes) / sizeof(Mask), MOST_LANES = 4 };

typedef struct {
    Vertex size, capacity;
    size_t words;
    Weight *weight; /* the start of the one block that holds all three */
    Mask *rows;
    Vertex *origin; /* the graph's own numbers */
} Matrix;

static inline const Mask *matrix_row(const Matrix *matrix, size_t v) {
    return matrix->rows + v * matrix->words;
}

/* Leaves the contents undefined. Lanes may be read from the last word of the last row. */
static void matrix_resize(Matrix *matrix, Arena *arena, Vertex size) {
    if (size > matrix->capacity || !matrix->weight) {
        const size_t capacity = words_for(size) * MASK_BITS;
        const size_t masks = capacity * words_for(size) + MOST_LANES;
        matrix->weight = arena_resize(arena, matrix->weight, 2 * capacity + masks, sizeof(Mask));
        matrix->rows = (Mask *)(matrix->weight + capacity);
        matrix->origin = (Vertex *)(matrix->rows + masks);
        matrix->capacity = narrow(capacity);
    }
    matrix->size = size;
    matrix->words = words_for(size);
}

static void matrix_load(Matrix *matrix, Arena *arena, Run *run, const Graph *graph) {
    assert(graph->size <= LARGEST_MATRIX);
    matrix_resize(matrix, arena, graph->size);
    memset(matrix->rows, 0, (graph->size * matrix->words + MOST_LANES) * sizeof(Mask));
    for (Vertex v = 0; v < graph->size; v++) {
        Mask *row = matrix->rows + v * matrix->words;
        matrix->origin[v] = v;
        matrix->weight[v] = graph->weight[v];
        FOR_EACH (u, graph_neighbours(graph, v))
            row_flip(row, u);
        run_spend(run, 1 + graph_degree(graph, v));
    }
}

/* Three rounds of a transposition, on eight rows that lie `stride` apart and so fit in registers.
 * `low` marks the left half of each square in the first round. */
static ALWAYS_INLINE void lanes_swap_corners(Lanes *square, unsigned stride, Mask low) {
    UNROLLED for (unsigned gap = 4; gap > 0; gap /= 2) {
        const unsigned side = gap * stride;
        UNROLLED for (unsigned pair = 0; pair < 4; pair++) {
            Lanes *upper = square + (size_t)(pair / gap * 2 * gap + pair % gap) * stride;
            const Lanes change = (*upper >> side ^ upper[side]) & low;
            *upper ^= change << side;
            upper[side] ^= change;
        }
        low ^= low << side / 2;
    }
}

/* Transposes a square of 64 by 64 bits in each lane, by swapping ever smaller corners. */
static ALWAYS_INLINE void lanes_transpose(Lanes *square) {
    for (size_t i = 0; i < 8; i++)
        lanes_swap_corners(square + i, 8, 0x00000000ffffffffU);
    for (size_t i = 0; i < 8; i++)
        lanes_swap_corners(square + 8 * i, 1, 0x0f0f0f0f0f0f0f0fU);
}

/* Fills `copy`, which has its size, with the vertices in `order`. Rows are easy to pick, and by
 * symmetry a transposition turns them into columns. */
MULTIVERSION static void matrix_pick(Matrix *copy, Run *run, const Matrix *matrix,
                                     const Vertex *order) {
    enum { SPAN = LANE_COUNT * MASK_BITS };
    Lanes columns[LARGEST_MATRIX / LANE_COUNT];
    uint16_t place[LARGEST_MATRIX]; /* of a vertex's mask among the columns */
    const size_t size = copy->size, words = copy->words;
    Mask *restrict rows = copy->rows;
    size_t used = 0; /* words of the old rows */
    for (size_t v = 0; v < size; v++) {
        const Vertex u = order[v];
        place[v] = (uint16_t)(u - u % SPAN + u % MASK_BITS * LANE_COUNT + u % SPAN / MASK_BITS);
        used = MAX(used, words_for(u + 1));
        copy->origin[v] = matrix->origin[u];
        copy->weight[v] = matrix->weight[u];
    }
    for (size_t word = 0; word < words; word++) {
        const size_t first = word * MASK_BITS, count = MIN(size - first, (size_t)MASK_BITS);
        for (size_t from = 0; from < used; from += LANE_COUNT) {
            Lanes *square = columns + from / LANE_COUNT * MASK_BITS;
            for (size_t i = 0; i < count; i++)
                memcpy(square + i, matrix_row(matrix, order[first + i]) + from, sizeof(Lanes));
            memset(square + count, 0, (MASK_BITS - count) * sizeof(Lanes));
            lanes_transpose(square);
        }
        for (size_t v = 0; v < size; v++)
            rows[v * words + word] = ((const Mask *)columns)[place[v]];
    }
    run_spend(run, words * (size + 100 * ((used + MOST_LANES - 1) / MOST_LANES)));
}

/* The place of the greatest product, roughly. The bits of a positive float rise with its value. */
static ALWAYS_INLINE Vertex greatest_product(const int32_t *burden, const float *stake,
                                             size_t count) {
    enum { PLACE = (1 << MATRIX_TIE_BITS) - 1 };
    int32_t top = 0;
    for (int32_t i = 0; i < (int32_t)count; i++) {
        const union {
            float value;
            int32_t bits;
        } key = {(float)burden[i] * stake[i]};
        top = MAX(top, (key.bits & ~PLACE) | i);
    }
    return (Vertex)(top & PLACE);
}

/* Lists the `open` vertices. Again and again, the last free place goes to the one whose neighbours
 * among the rest weigh most, with some favour for heavy vertices. */
MULTIVERSION static void matrix_order(const Matrix *matrix, Run *run, const Mask *open,
                                      Vertex *order) {
    enum { WHOLE = 1 << 30 }; /* what all the shares add up to */
    int32_t share[LARGEST_MATRIX], burden[LARGEST_MATRIX];
    float stake[LARGEST_MATRIX];
    size_t words = matrix->words;
    while (words > 0 && !open[words - 1])
        words--;
    Vertex count = row_count(open, open, words);
    Weight total = 0;
    for (size_t v = 0; v < words * MASK_BITS; v++) {
        burden[v] = 1;
        stake[v] = 0;
        total += row_bit(open, v) ? matrix->weight[v] : 0;
    }
    const double scale = WHOLE / (double)MAX(total, 1);
    FOR_ROW (v, open, words) {
        share[v] = (int32_t)((double)matrix->weight[v] * scale);
        stake[v] = (float)((Weight)share[v] * count + (Weight)MATRIX_LEVELLING * WHOLE);
        row_add_to(burden, matrix_row(matrix, v), words, share[v]);
    }
    while (count-- > 0) {
        const Vertex v = order[count] = greatest_product(burden, stake, words * MASK_BITS);
        stake[v] = 0;
        row_add_to(burden, matrix_row(matrix, v), words, -share[v]);
        run_spend(run, 8 + 5 * words);
    }
}

/* ================================================================================================
 * Orbits
 *
 * Finds vertices of a matrix that a symmetry maps to one another, by McKay's individualisation and
 * refinement without backtracking. Hashes only propose a symmetry; each is checked in full. Some
 * may be missed, which leaves an orbit in pieces.
 * ============================================================================================= */

enum {
    ORBIT_ROUNDS = 3, /* of refinement; dense graphs have no longer distances */
    ORBIT_PINS = 12   /* vertices singled out for one labelling; few graphs need more */
};

typedef struct {
    Arena *arena;
    Run *run;
    const Matrix *matrix;
    Keyed *sorted;  /* the vertices by colour */
    Vertex *leader; /* a forest, with a tree for each orbit */
} Orbits;

/* Mixes the colours of each vertex's neighbours into its own, and sorts. */
MULTIVERSION static void orbits_refine(Orbits *orbits, uint64_t *colour) {
    const Matrix *matrix = orbits->matrix;
    int32_t sum[LARGEST_MATRIX];
    for (int round = 0; round < ORBIT_ROUNDS; round++) {
        memset(sum, 0, matrix->words * MASK_BITS * sizeof *sum);
        for (Vertex v = 0; v < matrix->size; v++)
            row_add_to(sum, matrix_row(matrix, v), matrix->words,
                       (int32_t)(colour[v] % (INT32_MAX / LARGEST_MATRIX)));
        for (Vertex v = 0; v < matrix->size; v++)
            colour[v] = scramble(colour[v] + (uint64_t)sum[v]);
        run_spend(orbits->run, matrix->size * (10 + 2 * matrix->words));
    }
    for (Vertex v = 0; v < matrix->size; v++)
        orbits->sorted[v] = (Keyed){(int64_t)(colour[v] >> 1), v};
    sort_keyed(orbits->arena, orbits->sorted, matrix->size);
}

/* Orders the vertices as they look from v, and copies the matrix in that order. */
static void orbits_label(Orbits *orbits, const uint64_t *first_colour, Vertex v, Vertex *order,
                         Matrix *copy) {
    const Vertex size = orbits->matrix->size;
    uint64_t *colour = ALLOCATE(orbits->arena, uint64_t, size);
    memcpy(colour, first_colour, size * sizeof *colour);
    for (int pins = 0; pins < ORBIT_PINS && v != NO_VERTEX; pins++) {
        colour[v] = scramble(colour[v] + 1);
        orbits_refine(orbits, colour);
        v = NO_VERTEX;
        for (Vertex i = 1; i < size && v == NO_VERTEX; i++)
            if (orbits->sorted[i].key == orbits->sorted[i - 1].key)
                v = orbits->sorted[i].value;
    }
    for (Vertex i = 0; i < size; i++)
        order[i] = orbits->sorted[i].value;
    matrix_resize(copy, orbits->arena, size);
    matrix_pick(copy, orbits->run, orbits->matrix, order);
    release(colour);
}

static Vertex orbits_leader(Orbits *orbits, Vertex v) {
    while (orbits->leader[v] != v)
        v = orbits->leader[v] = orbits->leader[orbits->leader[v]];
    return v;
}

static bool matrix_equal(const Matrix *a, const Matrix *b) {
    return memcmp(a->weight, b->weight, a->size * sizeof(Weight)) == 0 &&
           memcmp(a->rows, b->rows, a->size * a->words * sizeof(Mask)) == 0;
}

/* Gives each vertex the number of its orbit. Returns NULL if it finds no symmetry by `deadline`.
 * Safe: where two orders give the same matrix, the map from one to the other is a symmetry. */
static Vertex *orbits_find(Arena *parent, Run *run, const Matrix *matrix, Work deadline) {
    const Vertex size = matrix->size;
    Arena *arena = arena_new(parent);
    Orbits orbits = {arena, run, matrix, ALLOCATE(arena, Keyed, size),
                     ALLOCATE(arena, Vertex, size)};
    uint64_t *colour = ALLOCATE(arena, uint64_t, size);
    for (Vertex v = 0; v < size; v++) {
        colour[v] = scramble((uint64_t)matrix->weight[v]);
        orbits.leader[v] = v;
    }
    orbits_refine(&orbits, colour);
    const Keyed *alike = orbits.sorted;
    orbits.sorted = ALLOCATE(arena, Keyed, size);
    Vertex *model_order = ALLOCATE(arena, Vertex, size), *order = ALLOCATE(arena, Vertex, size);
    Vertex first = 0, labelled = NO_VERTEX; /* the first of a colour, and whom `model` is from */
    Matrix model = {0}, copy = {0};
    bool found = false;
    for (Vertex i = 1; i < size && !run_past(run, deadline); i++) {
        first = alike[i].key == alike[first].key ? first : i;
        const Vertex u = alike[first].value, v = alike[i].value;
        if (orbits_leader(&orbits, u) == orbits_leader(&orbits, v))
            continue;
        if (labelled != u || !model.weight)
            orbits_label(&orbits, colour, labelled = u, model_order, &model);
        orbits_label(&orbits, colour, v, order, &copy);
        if (!matrix_equal(&model, &copy))
            continue;
        for (Vertex at = 0; at < size; at++) {
            const Vertex leader = orbits_leader(&orbits, model_order[at]);
            orbits.leader[orbits_leader(&orbits, order[at])] = leader;
            found |= order[at] != model_order[at];
        }
    }
    for (Vertex v = 0; v < size; v++)
        orbits.leader[v] = orbits_leader(&orbits, v);
    if (found)
        arena_take(parent, orbits.leader);
    release(arena);
    return found ? orbits.leader : NULL;
}

/* ================================================================================================
 * Priced covers
 *
 * The bound of the dense search. Some vertices are open, and matter only if a set of them outweighs
 * a budget. The budget is spent on priced cliques (Tavares's weighted colouring); a set collects
 * each price at most once. Conflicts among the cliques pay for more vertices, as in Li, Jiang and
 * Manya's MoMC. The vertices that are paid for cannot beat the budget by themselves.
 *
 * These functions are compiled for each narrow width of row, with equal weights and without.
 * ============================================================================================= */

enum {
    COVER_KEPT = MASK_BITS, /* the last cliques, which are the smallest, take part in conflicts */
    COVER_SLIVER = 4,       /* but not those priced below 1/4 of their first member's weight */
    COVER_STRIDE = COVER_KEPT + MOST_LANES, /* leaves a place to drop those */
    COVER_PER_FAILURE = 8 /* kept cliques that justify one more vain try to pay by conflicts */
};

/* No set holds `payee` and a member of each of these cliques. */
typedef struct {
    Vertex payee;
    Mask cliques;
    Weight amount;
} Charge;

typedef struct {
    Arena *arena;
    Run *run;
    Mask *members;  /* of the kept cliques, paid for or not: by word, then by clique */
    Mask *excluded; /* a row for each step of a propagation */
    Weight *owed;   /* by vertex: its weight less the prices of its cliques */
    Weight price[COVER_STRIDE];
    size_t kept;
    LIST(Charge) charges;
    Work work; /* not yet spent */
} Cover;

/* All the cliques of a cover, for a certificate. The search passes NULL, which compiles it away. */
typedef struct {
    size_t count;
    Mask *members; /* a row for each */
    Weight *price;
    size_t clique[COVER_STRIDE]; /* which of them is at each place among the kept */
} Ledger;

static ALWAYS_INLINE void ledger_note(Ledger *ledger, size_t place, const Mask *kept, Weight price,
                                      size_t words) {
    if (!ledger)
        return;
    FOR_WORDS (word, words)
        ledger->members[ledger->count * words + word] = kept[word * COVER_STRIDE + place];
    ledger->price[ledger->count] = price;
    ledger->clique[place] = ledger->count++;
}

static void cover_init(Cover *cover, Arena *arena, Run *run, Vertex size) {
    const size_t masks = words_for(size) * COVER_STRIDE;
    Mask *block = ALLOCATE(arena, Mask, 2 * masks + size);
    *cover = (Cover){.arena = arena,
                     .run = run,
                     .members = block,
                     .excluded = block + masks,
                     .owed = (Weight *)(block + 2 * masks)};
}

/* With equal weights: takes so many greedy cliques out of `unpaid`. */
static ALWAYS_INLINE void cover_evenly(Cover *cover, const Mask *rows, Mask *unpaid, size_t cliques,
                                       size_t words, Ledger *ledger) {
    Mask *restrict members = cover->members;
    size_t made = 0;
    for (; made < cliques && row_any(unpaid, words); made++) {
        Mask joinable[MOST_WORDS];
        FOR_WORDS (word, words)
            joinable[word] = unpaid[word];
        FOR_WORDS (word, words) {
            Mask joined = 0;
            while (joinable[word]) {
                const Mask *row = rows + (word * MASK_BITS + mask_first(joinable[word])) * words;
                joined |= joinable[word] & -joinable[word];
                row_narrow(joinable, row, word, words);
            }
            unpaid[word] ^= members[word * COVER_STRIDE + made % COVER_KEPT] = joined;
        }
        ledger_note(ledger, made % COVER_KEPT, members, 1, words);
    }
    cover->kept = MIN(made, (size_t)COVER_KEPT);
    cover->work += made * (4 + 4 * words);
}

/* Prices greedy cliques of `unpaid`, each at the least that a member is owed, while the budget
 * lasts. */
static ALWAYS_INLINE void cover_by_weight(Cover *cover, const Matrix *matrix, Mask *unpaid,
                                          Weight budget, size_t words, Ledger *ledger) {
    const Mask *rows = matrix->rows;
    Mask *restrict members = cover->members;
    Weight *restrict owed = memcpy(cover->owed, matrix->weight, matrix->size * sizeof(Weight));
    size_t kept = 0;
    Work work = 0;
    while (budget > 0 && row_any(unpaid, words)) {
        Mask joinable[MOST_WORDS], clique[MOST_WORDS];
        Mask settled[MOST_WORDS]; /* the members of a word that are owed the least so far, ... */
        Weight least[MOST_WORDS], price = budget; /* ... and how much that is */
        uint16_t member[LARGEST_MATRIX];
        size_t count = 0;
        FOR_WORDS (word, words)
            joinable[word] = unpaid[word];
        FOR_WORDS (word, words) {
            Mask joined = 0, cheapest = 0;
            while (joinable[word]) {
                const size_t v = word * MASK_BITS + mask_first(joinable[word]);
                const Mask bit = joinable[word] & -joinable[word];
                member[count++] = (uint16_t)v;
                joined |= bit;
                cheapest &= -(Mask)(owed[v] >= price);
                cheapest |= bit & -(Mask)(owed[v] <= price);
                price = MIN(price, owed[v]);
                row_narrow(joinable, rows + v * words, word, words);
            }
            clique[word] = joined;
            settled[word] = cheapest;
            least[word] = price;
        }
        assert(count > 0);
        const bool keep = price >= matrix->weight[member[0]] / COVER_SLIVER;
        const size_t place = kept % COVER_KEPT * keep + (size_t)COVER_KEPT * !keep;
        FOR_WORDS (word, words) {
            unpaid[word] ^= settled[word] & -(Mask)(least[word] == price);
            members[word * COVER_STRIDE + place] = clique[word];
        }
        for (size_t i = 0; i < count; i++)
            owed[member[i]] -= price;
        cover->price[place] = price;
        ledger_note(ledger, place, members, price, words);
        budget -= price;
        kept += keep;
        work += 4 + 2 * words + 2 * count;
    }
    cover->kept = MIN(kept, (size_t)COVER_KEPT);
    cover->work += work;
}

/* The kept cliques that have at most one `possible` member, and perhaps some beyond the last. */
static ALWAYS_INLINE Mask cover_thin_cliques(Cover *cover, const Mask *possible, size_t words) {
    static const Mask first_bits[MOST_LANES] = {1, 2, 4, 8};
    Lanes thin = {0}, bits;
    memcpy(&bits, first_bits, sizeof bits);
    for (size_t clique = 0; clique < cover->kept; clique += LANE_COUNT) {
        Lanes once = {0}, twice = {0}, left;
        FOR_WORDS (word, words) {
            memcpy(&left, cover->members + word * COVER_STRIDE + clique, sizeof left);
            left &= possible[word];
            twice |= once & left;
            once |= left;
        }
        thin |= bits & LANES_EMPTY(twice | (once & (once - 1)));
        bits <<= LANE_COUNT;
    }
    Mask lane[LANE_COUNT], all = 0;
    memcpy(lane, &thin, sizeof thin);
    FOR_WORDS (i, LANE_COUNT)
        all |= lane[i];
    cover->work += 6 + cover->kept * words / 16;
    return all;
}

/* The clique `empty`, and those among the `steps` of a propagation that helped to empty it. */
static ALWAYS_INLINE Mask cover_trace(const Cover *cover, size_t empty, const uint8_t *forced,
                                      size_t steps, size_t words) {
    Mask conflict = mask_of(empty), involved[MOST_WORDS];
    FOR_WORDS (word, words)
        involved[word] = cover->members[word * COVER_STRIDE + empty];
    while (steps-- > 0) {
        Mask helped = 0;
        FOR_WORDS (word, words)
            helped |= cover->excluded[steps * words + word] & involved[word];
        helped = -(Mask)(helped != 0);
        conflict |= helped & mask_of(forced[steps]);
        FOR_WORDS (word, words)
            involved[word] |= helped & cover->members[word * COVER_STRIDE + forced[steps]];
    }
    return conflict;
}

/* Supposes that a set holds v and a member of each `usable` clique, and takes the members that this
 * forces. Returns cliques for which it cannot be so, or none. */
static ALWAYS_INLINE Mask cover_conflict(Cover *cover, const Mask *rows, size_t v, Mask usable,
                                         size_t words) {
    Mask possible[MOST_WORDS], left[MOST_WORDS];
    uint8_t forced[COVER_KEPT];
    size_t steps = 0;
    FOR_WORDS (word, words)
        possible[word] = ~rows[v * words + word];
    for (Mask thin; (thin = cover_thin_cliques(cover, possible, words) & usable); usable ^= thin)
        FOR_BITS (clique, thin) {
            cover->work += 4 + words;
            FOR_WORDS (word, words)
                left[word] = cover->members[word * COVER_STRIDE + clique] & possible[word];
            if (!row_any(left, words))
                return cover_trace(cover, clique, forced, steps, words);
            const Mask *row = rows + row_first(left, words) * words;
            FOR_WORDS (word, words) {
                cover->excluded[steps * words + word] = possible[word] & row[word];
                possible[word] &= ~row[word];
            }
            forced[steps++] = (uint8_t)clique;
        }
    return 0;
}

/* Takes a charge from the prices that are `left`, and returns the cliques that this uses up. */
static ALWAYS_INLINE Mask charge_deduct(Charge charge, Weight *left, bool even) {
    Mask spent = even ? charge.cliques : 0;
    if (!even)
        FOR_BITS (clique, charge.cliques)
            spent |= (Mask)((left[clique] -= charge.amount) <= 0) << clique;
    return spent;
}

/* Pays what v is owed from conflicts, or changes nothing and returns false.
 * Safe: a set with v misses a clique of each conflict, whose price goes to v instead. No price goes
 * twice, as v gets only what is left by the earlier payees that are not its neighbours. For a
 * ledger, neighbours do not share prices either, so that each conflict is a row by itself. */
static ALWAYS_INLINE bool cover_pay(Cover *cover, const Mask *rows, size_t v, size_t words,
                                    bool even, Ledger *ledger) {
    Weight left[COVER_KEPT], owed = even ? 1 : cover->owed[v];
    Mask usable = mask_below(cover->kept);
    size_t count = cover->charges.count;
    if (!even)
        memcpy(left, cover->price, sizeof left);
    for (size_t i = 0; i < count; i++) {
        Charge charge = cover->charges.item[i];
        if (!ledger)
            charge.cliques &= row_bit(rows + v * words, charge.payee) - 1;
        usable &= ~charge_deduct(charge, left, even);
    }
    cover->work += even ? count : 8 + 4 * count;
    RESERVE(cover->arena, cover->charges, count + COVER_KEPT);
    while (owed > 0) {
        Charge charge = {narrow(v), cover_conflict(cover, rows, v, usable, words), owed};
        if (!charge.cliques)
            return false;
        if (!even)
            FOR_BITS (clique, charge.cliques)
                charge.amount = MIN(charge.amount, left[clique]);
        usable &= ~charge_deduct(charge, left, even);
        owed -= charge.amount;
        cover->charges.item[count++] = charge;
    }
    cover->charges.count = count;
    return true;
}

static ALWAYS_INLINE void cover_at_width(Cover *cover, const Matrix *matrix, Mask *open,
                                         Weight budget, size_t words, bool even, Ledger *ledger) {
    Mask unpaid[MOST_WORDS];
    FOR_WORDS (word, words)
        unpaid[word] = open[word];
    if (even)
        cover_evenly(cover, matrix->rows, unpaid, (size_t)MIN(budget, LARGEST_MATRIX), words,
                     ledger);
    else
        cover_by_weight(cover, matrix, unpaid, budget, words, ledger);
    FOR_WORDS (word, words)
        open[word] = unpaid[word];
    size_t patience = enabled(cover->run, CONFLICTS) ? 1 + cover->kept / COVER_PER_FAILURE : 0;
    cover->charges.count = 0;
    for (size_t word = 0; word < words; word++)
        for (Mask rest = open[word]; rest && patience > 0; rest &= rest - 1) {
            const size_t v = word * MASK_BITS + mask_first(rest);
            const bool paid = cover_pay(cover, matrix->rows, v, words, even, ledger);
            open[word] ^= (Mask)paid << v % MASK_BITS;
            patience -= !paid;
        }
}

static ALWAYS_INLINE void cover_at_any_width(Cover *cover, const Matrix *matrix, Mask *open,
                                             Weight budget, bool even, Ledger *ledger) {
    if (matrix->words == 1)
        cover_at_width(cover, matrix, open, budget, 1, even, ledger);
    else if (matrix->words == 2)
        cover_at_width(cover, matrix, open, budget, 2, even, ledger);
    else if (matrix->words == 3)
        cover_at_width(cover, matrix, open, budget, 3, even, ledger);
    else if (matrix->words == 4)
        cover_at_width(cover, matrix, open, budget, 4, even, ledger);
    else
        cover_at_width(cover, matrix, open, budget, matrix->words, even, ledger);
}

/* Removes from `open` the vertices that `budget` pays for, and counts the rest. All vertices weigh
 * `common`, unless that is 0. */
MULTIVERSION static Vertex cover_spend(Cover *cover, const Matrix *matrix, Mask *open,
                                       Weight budget, Weight common) {
    assert(budget >= 0 && matrix->words > 0);
    cover->work = 10;
    if (common)
        cover_at_any_width(cover, matrix, open, budget / common, true, NULL);
    else
        cover_at_any_width(cover, matrix, open, budget, false, NULL);
    run_count(cover->run, CONFLICTS, cover->charges.count);
    run_spend(cover->run, cover->work);
    return row_count(open, open, matrix->words);
}

/* ================================================================================================
 * Forks
 *
 * The nodes of the dense search. A fork branches on the open vertices that its cover leaves unpaid,
 * first to last; each branch may use the paid vertices and the earlier branches. Forks move their
 * vertices into fewer words or a fresh order when that pays.
 * ============================================================================================= */

typedef struct {
    Matrix matrix; /* `own`, or that of the fork above */
    Matrix own;
    Weight weight; /* of the vertices chosen above */
    Vertex chosen; /* in the graph's own numbers */
    Mask *open;    /* what the last branch could use */
    Mask *branch;  /* the branches to come */
    Vertex *orbit; /* NULL, unless it branches on one vertex of each orbit */
    size_t frames; /* of the certificate: open after its cover, less one for each branch begun */
    Vertex frame_size;
} Fork;

typedef struct {
    Arena *arena;
    Run *run;
    LIST(Fork) forks; /* those from `depth` on only keep their memory */
    size_t depth;
    Matrix whole;  /* in the graph's own numbers */
    Matrix spare;  /* changes places with a fork's own */
    Weight common; /* the weight of all vertices that have any; 0 if they differ */
    Cover cover;
    Vertex *order; /* scratch, as is `set` */
    bool *set;
    Work spent;
    bool sought_symmetry;
    Proof *proof;  /* NULL unless the search is written down */
    Ledger ledger; /* for that: the cliques of the fork in hand */
} Dense;

/* A search of a matrix, which it only reads. Releasing its arena frees it. */
static Dense *dense_over(Arena *parent, Run *run, const Matrix *matrix) {
    Arena *arena = arena_new(parent);
    Dense *dense = ALLOCATE(arena, Dense, 1);
    dense->arena = arena;
    dense->run = run;
    dense->whole = *matrix;
    dense->order = ALLOCATE(arena, Vertex, matrix->size);
    dense->set = ALLOCATE(arena, bool, matrix->size);
    cover_init(&dense->cover, arena, run, matrix->size);
    for (Vertex v = 0; v < matrix->size; v++)
        dense->common = MAX(dense->common, matrix->weight[v]);
    for (Vertex v = 0; v < matrix->size; v++)
        if (matrix->weight[v] != 0 && matrix->weight[v] != dense->common)
            dense->common = 0;
    return dense;
}

/* The same for a graph of at most LARGEST_MATRIX vertices. */
static Dense *dense_new(Arena *parent, Run *run, const Graph *graph) {
    Matrix matrix = {0};
    matrix_load(&matrix, parent, run, graph);
    Dense *dense = dense_over(parent, run, &matrix);
    arena_take(dense->arena, matrix.weight);
    return dense;
}

/* The fork below the deepest. Making it may move the others. */
static inline Fork *dense_next_fork(Dense *dense) {
    if (dense->depth == dense->forks.count) {
        Mask *rows = ALLOCATE(dense->arena, Mask, 2 * dense->whole.words);
        PUSH(dense->arena, dense->forks,
             ((Fork){.open = rows, .branch = rows + dense->whole.words}));
    }
    Fork *fork = &dense->forks.item[dense->depth];
    release(fork->orbit);
    fork->orbit = NULL;
    return fork;
}

static void fork_open_all(Fork *fork) {
    for (size_t word = 0; word < fork->matrix.words; word++)
        fork->open[word] = mask_below(fork->matrix.size - word * MASK_BITS);
}

/* Gives a fork a matrix of its open vertices alone, in a fresh order or in the old one. */
static ALWAYS_INLINE void dense_renumber(Dense *dense, Fork *fork, bool reorder) {
    Vertex size = 0;
    FOR_ROW (v, fork->open, fork->matrix.words)
        dense->order[size++] = v;
    if (reorder)
        matrix_order(&fork->matrix, dense->run, fork->open, dense->order);
    matrix_resize(&dense->spare, dense->arena, size);
    matrix_pick(&dense->spare, dense->run, &fork->matrix, dense->order);
    fork->matrix = dense->spare;
    dense->spare = fork->own;
    fork->own = fork->matrix;
    fork_open_all(fork);
}

/* Opens a fork's first branch vertex and its orbit, and returns it; NO_VERTEX if there is none.
 * Safe: the open vertices are whole orbits, so a symmetry turns any set of them that meets the new
 * orbit into one that holds this vertex. */
static ALWAYS_INLINE Vertex fork_advance(Fork *fork) {
    if (!row_any(fork->branch, fork->matrix.words))
        return NO_VERTEX;
    const Vertex v = narrow(row_first(fork->branch, fork->matrix.words));
    row_flip(fork->branch, v);
    row_flip(fork->open, v);
    for (Vertex u = 0; fork->orbit && u < fork->matrix.size; u++)
        if (u != v && fork->orbit[u] == fork->orbit[v])
            row_flip(fork->open, u);
    return v;
}

/* Gives the next fork what is left of `fork` once v is chosen. */
static ALWAYS_INLINE void fork_choose(Fork *fork, Vertex v, Fork *next) {
    fork->chosen = fork->matrix.origin[v];
    next->matrix = fork->matrix;
    next->frame_size = fork->frame_size;
    next->weight = fork->weight + fork->matrix.weight[v];
    row_subtract(next->open, fork->open, matrix_row(&fork->matrix, v), fork->matrix.words);
    row_flip(next->open, v);
}

/* ================================================================================================
 * Certified forks
 *
 * A fork opens a case without each of its branch vertices, one within the other, and covers what is
 * left. The end of each case then leaves the frame below with that vertex taken. Every conflict has
 * a price of its own here, so that it is a row by itself.
 * ============================================================================================= */

_Static_assert(LARGEST_MATRIX <= 1 << 14, "a vertex takes two bytes at most");

/* Finds a fork's branches, and counts them. The ledger then has the prices that conflicts leave. */
MULTIVERSION static Vertex dense_cover_for_proof(Dense *dense, Fork *fork, Weight floor) {
    Cover *cover = &dense->cover;
    Ledger *ledger = &dense->ledger;
    const Weight budget = floor - fork->weight, common = dense->common;
    cover->work = ledger->count = 0;
    if (common)
        cover_at_any_width(cover, &fork->matrix, fork->branch, budget / common, true, ledger);
    else
        cover_at_any_width(cover, &fork->matrix, fork->branch, budget, false, ledger);
    for (size_t i = 0; i < cover->charges.count; i++)
        FOR_BITS (kept, cover->charges.item[i].cliques)
            ledger->price[ledger->clique[kept]] -= cover->charges.item[i].amount;
    run_count(cover->run, CONFLICTS, cover->charges.count);
    run_spend(cover->run, 10 + cover->work);
    return row_count(fork->branch, fork->branch, fork->matrix.words);
}

/* A cover of equal weights counts in vertices. */
static inline void dense_write_price(const Dense *dense, Weight price) {
    proof_weight(dense->proof, price * MAX(dense->common, 1));
}

/* Lists the members of a clique that are left without the branches. They are most of a certificate,
 * so their numbers, of one byte or two, go straight into its buffer. */
static ALWAYS_INLINE void dense_write_members(Dense *dense, const Fork *fork, size_t clique,
                                              size_t words) {
    Proof *proof = dense->proof;
    const Mask *members = dense->ledger.members + clique * words;
    const Vertex count = row_count(members, fork->open, words), *origin = fork->matrix.origin;
    proof_number(proof, count);
    RESERVE(proof->arena, proof->bytes, proof->bytes.count + 2 * (size_t)count);
    uint8_t *next = proof->bytes.item + proof->bytes.count;
    FOR_WORDS (word, words)
        FOR_BITS (bit, members[word] & fork->open[word]) {
            const Vertex v = origin[word * MASK_BITS + bit], is_long = v >= 128;
            next[0] = (uint8_t)(v | is_long << 7);
            next[1] = (uint8_t)(v >> 7);
            next += 1 + is_long;
        }
    proof->bytes.count = (size_t)(next - proof->bytes.item);
}

/* The payee comes first, as a clique of its own, and each further clique has at most one member
 * left by those before it. So the hints just count up. */
static ALWAYS_INLINE void dense_write_conflict(Dense *dense, const Fork *fork, Charge charge,
                                               size_t words) {
    Proof *proof = dense->proof;
    const Matrix *matrix = &fork->matrix;
    const unsigned count = 1 + mask_count(charge.cliques);
    Mask possible[MOST_WORDS];
    row_subtract(possible, fork->open, matrix_row(matrix, charge.payee), words);
    proof_step(proof, PROOF_CONFLICT);
    dense_write_price(dense, charge.amount);
    proof_number(proof, 0); /* none is barred */
    proof_number(proof, count);
    proof_number(proof, 1);
    proof_number(proof, matrix->origin[charge.payee]);
    for (bool refuted = false; charge.cliques;)
        FOR_BITS (kept, charge.cliques) {
            const size_t clique = dense->ledger.clique[kept];
            const Mask *members = dense->ledger.members + clique * words;
            const Vertex left = row_count(members, possible, words);
            if (left > 1 && !refuted)
                continue;
            refuted |= left == 0;
            for (size_t word = 0; word < words && !refuted; word++)
                FOR_BITS (bit, members[word] & possible[word]) {
                    const Mask *row = matrix_row(matrix, word * MASK_BITS + bit);
                    for (size_t at = 0; at < words; at++)
                        possible[at] &= ~row[at];
                }
            dense_write_members(dense, fork, clique, words);
            charge.cliques ^= mask_of(kept);
        }
    proof_number(proof, 0); /* the empty lemma */
    proof_number(proof, count);
    for (unsigned hint = 0; hint < count; hint++)
        proof_number(proof, hint);
}

static ALWAYS_INLINE void dense_write_cover(Dense *dense, const Fork *fork, size_t words) {
    const Cover *cover = &dense->cover;
    for (size_t i = 0; i < cover->charges.count; i++)
        dense_write_conflict(dense, fork, cover->charges.item[i], words);
    for (size_t clique = 0; clique < dense->ledger.count; clique++)
        if (dense->ledger.price[clique] > 0) {
            proof_step(dense->proof, PROOF_CLIQUE);
            dense_write_price(dense, dense->ledger.price[clique]);
            dense_write_members(dense, fork, clique, words);
        }
}

/* Opens a frame that is numbered as the fork's own matrix. */
static void dense_open_frame(Dense *dense, Fork *fork) {
    Vertex *origin = fork->matrix.origin;
    proof_part(dense->proof, (Span){origin, origin + fork->matrix.size});
    for (Vertex v = 0; v < fork->matrix.size; v++)
        origin[v] = v;
    fork->frame_size = fork->matrix.size;
}

/* Opens the cases without the branch vertices, last to first, so that the paid ones are left. */
static ALWAYS_INLINE void dense_open_cases(Dense *dense, Fork *fork) {
    for (size_t word = fork->matrix.words; word-- > 0;) {
        for (Mask rest = fork->branch[word]; rest; rest ^= mask_of(mask_last(rest))) {
            const Vertex v = fork->matrix.origin[word * MASK_BITS + mask_last(rest)];
            proof_step(dense->proof, PROOF_CASE);
            proof_number(dense->proof, literal_out(v));
            proof_number(dense->proof, 0); /* no chain */
        }
    }
}

MULTIVERSION static void dense_write_fork(Dense *dense, Fork *fork) {
    dense_open_cases(dense, fork);
    if (fork->matrix.words == 2) /* the commonest width */
        dense_write_cover(dense, fork, 2);
    else
        dense_write_cover(dense, fork, fork->matrix.words);
    fork->frames = dense->proof->depth;
}

/* ================================================================================================
 * Dense search
 *
 * Branch and bound for small or dense graphs, which can pause. For a certificate it runs with the
 * optimum as its floor and without symmetry, and leaves the smallest forks to the checker.
 * ============================================================================================= */

enum {
    DENSE_REORDERING = 14,       /* branches at a fork that repay a fresh order, ... */
    DENSE_SYMMETRY = 24,         /* ... and a look for symmetry below a fork that had some */
    DENSE_SYMMETRY_DELAY = 2000, /* work for each word of the matrix before the first look */
    DENSE_SYMMETRY_EFFORT = 8    /* work for each word and branch, in any look */
};

static const double DENSE_HOPELESS = 1e15; /* work; a probe that expects more goes no deeper */

static const double FRAME_SHRINKING = 0.8; /* less does not repay the checker a new frame */

static inline Vertex dense_cover(Dense *dense, Fork *fork, Weight floor) {
    for (size_t word = 0; word < fork->matrix.words; word++)
        fork->branch[word] = fork->open[word];
    if (dense->proof)
        return dense_cover_for_proof(dense, fork, floor);
    return cover_spend(&dense->cover, &fork->matrix, fork->branch, floor - fork->weight,
                       dense->common);
}

/* Looks for orbits in a fork whose matrix holds just its vertices. If there are any, the fork
 * starts afresh, with one branch for each orbit that is not paid for as a whole. */
static bool dense_seek_orbits(Dense *dense, Fork *fork, Weight floor, Vertex branches) {
    const Matrix *matrix = &fork->matrix;
    const Work effort = MIN(DENSE_SYMMETRY_EFFORT * (Work)branches, DENSE_SYMMETRY_DELAY / 2);
    fork->orbit = orbits_find(dense->arena, dense->run, matrix,
                              dense->run->work + effort * matrix->size * matrix->words);
    if (!fork->orbit)
        return false;
    fork_open_all(fork);
    (void)dense_cover(dense, fork, floor);
    bool *unpaid = memset(dense->set, 0, matrix->size * sizeof(bool));
    FOR_ROW (v, fork->branch, matrix->words)
        if (unpaid[fork->orbit[v]])
            row_flip(fork->branch, v);
        else
            unpaid[fork->orbit[v]] = true;
    for (Vertex v = 0; v < matrix->size; v++)
        if (unpaid[fork->orbit[v]])
            row_flip(fork->open, v);
    run_count(dense->run, SYMMETRY, 1);
    return true;
}

/* Finds the branches of the next fork, and goes down to it if there are any. */
MULTIVERSION static void dense_enter(Dense *dense, Fork *fork, Weight floor) {
    const Vertex size = row_count(fork->open, fork->open, fork->matrix.words);
    if (dense->proof && size <= MASK_BITS) {
        proof_step(dense->proof, PROOF_SMALL);
        proof_weight(dense->proof, floor - fork->weight);
        return;
    }
    if (size == 0)
        return;
    /* A cover of equal weights is too quick to gain from saving one word. */
    if (words_for(size) + (dense->common != 0 || dense->proof) < fork->matrix.words)
        dense_renumber(dense, fork, false);
    Vertex branches = dense_cover(dense, fork, floor);
    if (dense->depth > 0 && branches >= DENSE_REORDERING && fork->matrix.words > 1) {
        dense_renumber(dense, fork, true);
        if (dense->proof && size <= FRAME_SHRINKING * fork->frame_size)
            dense_open_frame(dense, fork);
        branches = dense_cover(dense, fork, floor);
        if (branches >= DENSE_SYMMETRY && fork[-1].orbit)
            (void)dense_seek_orbits(dense, fork, floor, branches);
    }
    if (branches > 0 && !fork->orbit)
        for (size_t word = 0; word < fork->matrix.words; word++)
            fork->open[word] ^= fork->branch[word];
    if (dense->proof)
        dense_write_fork(dense, fork);
    dense->depth += branches > 0;
}

/* Takes the next branch of the deepest fork, or leaves that fork. */
static ALWAYS_INLINE void dense_step(Dense *dense, Record *record) {
    Fork *next = dense_next_fork(dense), *fork = next - 1;
    const Vertex v = fork_advance(fork);
    if (v == NO_VERTEX) {
        dense->depth--;
        return;
    }
    if (dense->proof)
        proof_close(dense->proof, --fork->frames);
    fork_choose(fork, v, next);
    if (next->weight > record->floor) {
        assert(!dense->proof);
        memset(dense->set, 0, dense->whole.size * sizeof(bool));
        for (size_t depth = 0; depth < dense->depth; depth++)
            dense->set[dense->forks.item[depth].chosen] = true;
        record_offer(record, dense->set);
    }
    run_count(dense->run, BITSET, 1);
    dense_enter(dense, next, record->floor);
}

/* Orders the vertices that have weight, and offers the greedy set of that order, without which the
 * first forks would branch on everything. */
static void dense_enter_root(Dense *dense, Record *record) {
    Fork *root = dense_next_fork(dense);
    root->matrix = dense->whole;
    for (Vertex v = 0; v < root->matrix.size; v++)
        if (root->matrix.weight[v] > 0)
            row_flip(root->open, v);
    dense_renumber(dense, root, true);
    const Matrix *matrix = &root->matrix;
    Mask *closed = root->branch;
    for (Vertex v = 0; v < matrix->size; v++)
        if (!row_bit(closed, v)) {
            dense->set[matrix->origin[v]] = true;
            for (size_t word = 0; word < matrix->words; word++)
                closed[word] |= matrix_row(matrix, v)[word];
        }
    if (dense->proof)
        dense_open_frame(dense, root);
    else if (graph_weigh(&record->graph, dense->set) > record->floor)
        record_offer(record, dense->set);
    dense_enter(dense, root, record->floor);
}

/* Whether the graph has resisted so much `effort` that it is time to look for symmetry. */
static bool dense_symmetry_is_due(const Dense *dense, Work effort) {
    return !dense->sought_symmetry && !dense->proof && dense->depth > 0 &&
           enabled(dense->run, SYMMETRY) &&
           effort > (Work)DENSE_SYMMETRY_DELAY * dense->whole.size * dense->whole.words;
}

static void dense_seek_symmetry(Dense *dense, Weight floor) {
    dense->sought_symmetry = true;
    if (dense_seek_orbits(dense, dense->forks.item, floor, dense->whole.size))
        dense->depth = 1;
}

/* Searches on until the record is settled or `deadline` comes. */
MULTIVERSION static void dense_run(Dense *dense, Record *record, Work deadline) {
    Run *run = dense->run;
    const Work began = run->work - dense->spent; /* as if there had been no pauses */
    if (dense->forks.count == 0 && !record_settled(record))
        dense_enter_root(dense, record);
    while (dense->depth > 0 && !record_settled(record) && !run_past(run, deadline)) {
        if (dense_symmetry_is_due(dense, run->work - began))
            dense_seek_symmetry(dense, record->floor);
        dense_step(dense, record);
    }
    dense->spent = run->work - began;
    if (dense->depth == 0)
        record_exhaust(record);
}

/* Shows `bound`, which must be true, for a graph of positive weights that fits in a matrix. */
static Weight prove_by_bitsets(Proof *proof, Arena *parent, Run *run, const Graph *graph,
                               Weight bound, Work deadline) {
    Dense *dense = dense_new(parent, run, graph);
    const size_t most = (size_t)graph->size + 1; /* each clique but the last pays off a vertex */
    dense->proof = proof;
    dense->ledger.members = ALLOCATE(dense->arena, Mask, most * dense->whole.words);
    dense->ledger.price = ALLOCATE(dense->arena, Weight, most);
    Record record = {.graph = *graph, .floor = bound, .bound = bound + 1};
    dense_run(dense, &record, deadline);
    release(dense->arena);
    return record_settled(&record) ? bound : NOT_SHOWN;
}

/* Knuth's estimate of the work that lies ahead of the highest fork with branches to come: it
 * follows one random path, on forks below those in use. Late branches are larger, so it favours
 * them. */
static double dense_probe(Dense *dense, Weight floor) {
    Run *run = dense->run;
    const size_t depth = dense->depth;
    size_t top = 0;
    while (top < depth &&
           !row_any(dense->forks.item[top].branch, dense->forks.item[top].matrix.words))
        top++;
    double paths = 1, estimate = 0;
    for (size_t at = top; at < dense->depth; at = at == top ? depth : at + 1) {
        Fork *next = dense_next_fork(dense), fork = dense->forks.item[at];
        Mask open[MOST_WORDS], branch[MOST_WORDS];
        fork.open = memcpy(open, fork.open, fork.matrix.words * sizeof(Mask));
        fork.branch = memcpy(branch, fork.branch, fork.matrix.words * sizeof(Mask));
        const Vertex branches = row_count(branch, branch, fork.matrix.words);
        if (branches == 0 || estimate > DENSE_HOPELESS)
            break;
        const Vertex draw = random_below(run, branches), other = random_below(run, branches);
        for (Vertex passed = 0; passed < MAX(draw, other); passed++)
            (void)fork_advance(&fork);
        paths *= (double)branches * branches / (2 * MAX(draw, other) + 1);
        fork_choose(&fork, fork_advance(&fork), next);
        const Work before = run->work;
        if (next->weight <= floor && !run_stopped(run))
            dense_enter(dense, next, floor);
        estimate += paths * (double)(run->work - before);
    }
    dense->depth = depth;
    return estimate;
}

/* ================================================================================================
 * Linear relaxation
 *
 * A row is a vertex set of which an independent set holds at most `limit`: one of a clique, k
 * of a cycle of 2k + 1. Give each row any price >= 0. Then no independent set outweighs the sum of
 * limit * price over the rows, plus what the prices leave unpaid of each vertex's weight.
 * A dense block is a row too, with the limit that a small search finds for it.
 * Good prices come from coordinate descent on the augmented Lagrangian, in floating point; the
 * bound is then computed from them in integers, so rounding can loosen it but never break it.
 * ============================================================================================= */

enum {
    LP_OPENING_ROUNDS = 4, /* short ones, with cliques only, as most rows are still missing */
    LP_OPENING_SWEEPS = 3,
    LP_SETTLED_ROUNDS = 2 * LP_OPENING_ROUNDS, /* from then on other methods can build on it */
    LP_SWEEPS = 15,                            /* in a later round; as much work as finding rows */
    LP_FINAL_SWEEPS = 6 * LP_SWEEPS,           /* for the last digits */
    LP_CLIQUE_EFFORT = 20, /* passes over the rows and the graph that a round spends looking */
    LP_CYCLE_EFFORT = 10,
    LP_LONG_CLIQUE = 4, /* members, after which one ranking serves for the rest */
    LP_BLOCK_EFFORT = 100,
    LP_SMALLEST_BLOCK = 7,     /* cliques and cycles see to smaller ones */
    LP_BLOCK_VERTICES = 2000,  /* larger graphs are not made of blocks alone */
    LP_CALM_ROUNDS = 2,        /* one round without a fall may be chance */
    LP_CONVERGING_ROUNDS = 60, /* a tight relaxation has shown itself by then */
    LP_CYCLE_REACH = 200       /* vertices; longer cycles add next to nothing */
};

static const double LP_STEP = 2;             /* larger moves shares faster, smaller moves prices */
static const double LP_VIOLATION = 0.01;     /* less overload is noise from unfinished descent */
static const double LP_IDLE_SLACK = 0.1;     /* an unpriced row with more room is dropped */
static const double LP_BLOCK_DENSITY = 0.25; /* a vertex that joins a block touches so much of it */
static const double LP_BLOCK_INSIDE = 0.5;   /* of its members' edges stay within a block */
static const double LP_BLOCK_OVERLOAD = 0.3; /* cliques and cycles will remove less */
static const double LP_BRISK = 0.3; /* of the gap: to close this in a round is never futile */

typedef struct {
    size_t first; /* in Relaxation.members */
    Vertex size, limit;
    double price; /* in units of Relaxation.unit */
    Weight exact_price;
} Row;

struct Relaxation {
    Arena *arena;
    Run *run;
    const Graph *graph;
    LIST(Row) rows;
    VertexList members;
    uint64_t *known; /* hashes of rows; a collision only loses a row or repeats one */
    size_t known_mask;
    double unit, step;
    double *share;   /* the fractional solution */
    double *desire;  /* share + step * (weight - prices); the next share is its positive part */
    Weight scale;    /* exact quantities are multiplied by this */
    Weight *surplus; /* exact: the prices of a vertex's rows, less its weight */
    Weight exact_bound;
    unsigned rounds;
    unsigned block_round; /* no search for blocks before it */
    double progress;      /* how far the bound has been falling in a round, on a moving average */
    unsigned calm_rounds; /* the last so many each took less than one off the bound */
    Weight best_exact_bound;
    /* scratch for finding rows */
    VertexList found, candidates, reached;
    uint32_t *mark;
    Vertex *parent, *depth;
    double *distance;
    Heap frontier;
    Matrix matrix; /* of a dense graph; else of no vertices */
    KeyedList ranking;
};

static inline Span lp_members(const Relaxation *lp, const Row *row) {
    return (Span){lp->members.item + row->first, lp->members.item + row->first + row->size};
}

static Relaxation *lp_new(Arena *parent, Run *run, const Graph *graph) {
    Arena *arena = arena_new(parent);
    Relaxation *lp = ALLOCATE(arena, Relaxation, 1);
    const Vertex size = graph->size;
    const Weight total = 1 + graph_total_weight(graph);
    size_t slots = 64;
    while (slots < 8 * (size_t)size)
        slots *= 2;
    *lp = (Relaxation){.arena = arena,
                       .run = run,
                       .graph = graph,
                       .known = ALLOCATE(arena, uint64_t, slots),
                       .known_mask = slots - 1,
                       .unit = (double)total / size,
                       .step = LP_STEP,
                       .share = ALLOCATE(arena, double, size),
                       .desire = ALLOCATE(arena, double, size),
                       .scale = MAX(MAX_TOTAL_WEIGHT / total, 1),
                       .surplus = ALLOCATE(arena, Weight, size),
                       .mark = ALLOCATE(arena, uint32_t, size),
                       .parent = ALLOCATE(arena, Vertex, size),
                       .depth = ALLOCATE(arena, Vertex, size),
                       .distance = ALLOCATE(arena, double, size),
                       .frontier = heap_new(arena, size)};
    lp->exact_bound = lp->best_exact_bound = total * lp->scale;
    if (size <= LARGEST_MATRIX && graph->start[size] > (size_t)DENSE_DEGREE * size)
        matrix_load(&lp->matrix, arena, run, graph);
    for (Vertex v = 0; v < size; v++) {
        lp->share[v] = 0.6; /* overloads every edge, so the first round finds cliques */
        lp->desire[v] = lp->share[v] + lp->step * (double)graph->weight[v] / lp->unit;
    }
    return lp;
}

/* Notes a row's hash, and tells whether it is new. */
static bool lp_note(Relaxation *lp, Span members) {
    uint64_t hash = 0;
    FOR_EACH (v, members)
        hash += scramble((uint64_t)v + 1);
    const bool fresh = lp->known[hash & lp->known_mask] != hash;
    lp->known[hash & lp->known_mask] = hash;
    return fresh;
}

/* Makes a row of the vertices in `found`. */
static void lp_add_row(Relaxation *lp, Vertex limit, double price) {
    if (!lp_note(lp, span_of(&lp->found)) && price == 0)
        return;
    PUSH(lp->arena, lp->rows, ((Row){lp->members.count, narrow(lp->found.count), limit, price, 0}));
    FOR_EACH (v, span_of(&lp->found)) {
        PUSH(lp->arena, lp->members, v);
        lp->desire[v] -= lp->step * price;
    }
}

/* Starts from the priced rows of an earlier state of the graph. `renamed` gives the new number of
 * each vertex, or NO_VERTEX. Safe: rows stay true as long as no edge disappears. */
static void lp_inherit(Relaxation *lp, const Relaxation *old, const Vertex *renamed) {
    for (Vertex v = 0; v < old->graph->size; v++)
        if (renamed[v] != NO_VERTEX) {
            lp->desire[renamed[v]] += old->share[v] - lp->share[renamed[v]];
            lp->share[renamed[v]] = old->share[v];
        }
    for (size_t i = 0; i < old->rows.count; i++) {
        const Row *row = &old->rows.item[i];
        lp->found.count = 0;
        FOR_EACH (v, lp_members(old, row))
            if (renamed[v] != NO_VERTEX)
                PUSH(lp->arena, lp->found, renamed[v]);
        if (row->price > 0 && lp->found.count > row->limit)
            lp_add_row(lp, row->limit, row->price * old->unit / lp->unit);
    }
    lp->rounds = old->rounds;
    run_spend(lp->run, 4 * old->members.count);
}

static void lp_drop_idle_rows(Relaxation *lp) {
    const size_t rows = lp->rows.count;
    memset(lp->known, 0, (lp->known_mask + 1) * sizeof *lp->known);
    lp->rows.count = lp->members.count = 0;
    for (size_t i = 0; i < rows; i++) {
        Row row = lp->rows.item[i];
        double load = 0;
        FOR_EACH (v, lp_members(lp, &row))
            load += lp->share[v];
        if (row.price == 0 && load < row.limit - LP_IDLE_SLACK)
            continue;
        (void)lp_note(lp, lp_members(lp, &row));
        memmove(lp->members.item + lp->members.count, lp->members.item + row.first,
                row.size * sizeof(Vertex));
        row.first = lp->members.count;
        lp->members.count += row.size;
        lp->rows.item[lp->rows.count++] = row;
    }
    run_spend(lp->run, 4 * lp->members.count);
}

/* Adds v to the clique in `found` and keeps the candidates that are adjacent to it. */
static void lp_grow_clique(Relaxation *lp, Vertex v) {
    const uint32_t stamp = v + 1;
    PUSH(lp->arena, lp->found, v);
    const Mask *row = lp->matrix.size ? matrix_row(&lp->matrix, v) : NULL;
    if (!row)
        FOR_EACH (u, graph_neighbours(lp->graph, v))
            lp->mark[u] = stamp;
    size_t kept = 0;
    FOR_EACH (u, span_of(&lp->candidates)) {
        lp->candidates.item[kept] = u;
        kept += row ? row_bit(row, u) != 0 : lp->mark[u] == stamp;
    }
    run_spend(lp->run, 4 + (row ? 0 : graph_degree(lp->graph, v)) + 2 * lp->candidates.count);
    lp->candidates.count = kept;
}

/* Some vertex's turn to join a clique: by falling share with some noise, and then by desire. */
static inline double lp_clique_score(const Relaxation *lp, Vertex v, uint64_t *noise) {
    *noise = *noise * 6364136223846793005U + 1;
    return lp->share[v] > 0 ? lp->share[v] * (double)(64 + (*noise >> 56)) : lp->desire[v];
}

/* Completes the clique in `found` in one pass over the ranked candidates. Returns the load added.
 */
static double lp_complete_clique(Relaxation *lp) {
    Mask open[MOST_WORDS];
    uint64_t noise = random_bits(lp->run);
    double load = 0;
    memset(open, 0xff, lp->matrix.words * sizeof(Mask));
    lp->ranking.count = 0;
    FOR_EACH (u, span_of(&lp->candidates))
        PUSH(lp->arena, lp->ranking,
             ((Keyed){(int64_t)(-0x1p20 * lp_clique_score(lp, u, &noise)), u}));
    sort_keyed(lp->arena, lp->ranking.item, lp->ranking.count);
    for (size_t i = 0; i < lp->ranking.count; i++) {
        const Vertex u = lp->ranking.item[i].value;
        if (!row_bit(open, u))
            continue;
        PUSH(lp->arena, lp->found, u);
        load += lp->share[u];
        row_narrow(open, matrix_row(&lp->matrix, u), 0, lp->matrix.words);
    }
    run_spend(lp->run, 20 * lp->candidates.count + lp->found.count * lp->matrix.words / 4);
    lp->candidates.count = 0;
    return load;
}

/* Grows a maximal clique from v, and adds it if it is overloaded. */
static void lp_find_clique(Relaxation *lp, Vertex v) {
    double load = lp->share[v];
    lp->found.count = lp->candidates.count = 0;
    PUSH(lp->arena, lp->found, v);
    FOR_EACH (u, graph_neighbours(lp->graph, v))
        PUSH(lp->arena, lp->candidates, u);
    while (lp->candidates.count && !run_stopped(lp->run)) {
        Vertex best = NO_VERTEX;
        double best_score = -1e300, on_offer = 0;
        uint64_t noise = random_bits(lp->run);
        FOR_EACH (u, span_of(&lp->candidates)) {
            const double score = lp_clique_score(lp, u, &noise);
            on_offer += lp->share[u];
            if (score > best_score) {
                best_score = score;
                best = u;
            }
        }
        run_spend(lp->run, 2 * lp->candidates.count);
        if (load + on_offer <= 1 + LP_VIOLATION)
            return;
        load += lp->share[best];
        lp_grow_clique(lp, best);
        if (lp->matrix.size && load > 1 + LP_VIOLATION && lp->found.count >= LP_LONG_CLIQUE)
            load += lp_complete_clique(lp);
    }
    if (load > 1 + LP_VIOLATION)
        lp_add_row(lp, 1, 0);
}

static inline bool lp_fractional(const Relaxation *lp, Vertex v) {
    return lp->share[v] > LP_VIOLATION && lp->share[v] < 1 - LP_VIOLATION;
}

/* Adds the odd cycle that edge ab closes in the search tree, in order, if it is overloaded. */
static bool lp_close_cycle(Relaxation *lp, Vertex a, Vertex b) {
    lp->found.count = 0;
    Vertex top = a;
    for (Vertex other = b; top != other;) {
        Vertex *deeper = lp->depth[top] >= lp->depth[other] ? &top : &other;
        *deeper = lp->parent[*deeper];
    }
    const Vertex rising = lp->depth[a] - lp->depth[top] + 1;
    RESERVE(lp->arena, lp->found, (size_t)rising + lp->depth[b] - lp->depth[top]);
    for (; lp->found.count < rising; a = lp->parent[a])
        lp->found.item[lp->found.count++] = a;
    for (; b != top; b = lp->parent[b], lp->found.count++)
        lp->found.item[rising + lp->depth[b] - lp->depth[top] - 1] = b;
    const Vertex limit = narrow(lp->found.count / 2);
    double load = 0;
    FOR_EACH (v, span_of(&lp->found))
        load += lp->share[v];
    run_spend(lp->run, 4 * lp->found.count);
    if (limit < 2 || load <= limit + LP_VIOLATION)
        return false;
    lp_add_row(lp, limit, 0);
    run_count(lp->run, ODD_CYCLES, 1);
    return true;
}

/* An odd cycle is overloaded if the slacks 1 - share(u) - share(v) of its edges sum to less than
 * one. Grows a tree of least slack from `root` until an edge closes such a cycle. */
static void lp_find_cycle(Relaxation *lp, Vertex root) {
    bool closed = !lp_fractional(lp, root);
    lp->reached.count = 0;
    PUSH(lp->arena, lp->reached, root);
    lp->depth[root] = 1;
    lp->distance[root] = 0;
    heap_set(&lp->frontier, root, 0, 0);
    while (lp->frontier.count && !closed && lp->reached.count < LP_CYCLE_REACH) {
        const Vertex v = heap_pop(&lp->frontier);
        run_spend(lp->run, 16 + 4 * (Work)graph_degree(lp->graph, v));
        FOR_EACH (u, graph_neighbours(lp->graph, v)) {
            if (!lp_fractional(lp, u))
                continue;
            const double distance =
                lp->distance[v] + MAX(1 - lp->share[u] - lp->share[v], 0) + LP_VIOLATION;
            if (lp->depth[u] && !lp->frontier.place[u]) {
                closed |= (lp->depth[u] + lp->depth[v]) % 2 == 0 &&
                          distance + lp->distance[u] < 1 && lp_close_cycle(lp, u, v);
            } else if (distance < (lp->depth[u] ? lp->distance[u] : 0.5)) {
                if (!lp->depth[u])
                    PUSH(lp->arena, lp->reached, u);
                lp->depth[u] = lp->depth[v] + 1;
                lp->parent[u] = v;
                lp->distance[u] = distance;
                heap_set(&lp->frontier, u, distance, 0);
            }
        }
    }
    FOR_EACH (v, span_of(&lp->reached))
        lp->depth[v] = lp->frontier.place[v] = 0;
    lp->frontier.count = 0;
}

/* Looks for overloaded rows from vertices in a scattered order, for as long as `budget` lasts. */
static void lp_separate(Relaxation *lp, void (*find)(Relaxation *, Vertex), Work budget) {
    enum { STRETCH = 16 }; /* consecutive vertices lie close in memory */
    const Vertex size = lp->graph->size, stretches = (size + STRETCH - 1) / STRETCH;
    const Work deadline = lp->run->work + budget;
    uint64_t stretch = random_below(lp->run, stretches);
    const uint64_t prime = 2654435761U;
    for (Vertex done = 0; done < stretches; done++, stretch = (stretch + prime) % stretches)
        for (Vertex v = narrow(stretch * STRETCH), end = MIN(v + STRETCH, size); v < end; v++) {
            if (run_past(lp->run, deadline))
                return;
            if (lp->share[v] > LP_VIOLATION)
                find(lp, v);
        }
}

/* Grows a set from `root` in `found`, each time by a vertex with most neighbours in it, for as long
 * as it stays dense. Returns the size at which the largest part of its members' edges lay within
 * it, or 0 if that was never enough. */
static unsigned lp_grow_block(Relaxation *lp, Vertex root) {
    Vertex *links = lp->depth; /* to the set; NO_VERTEX for its members */
    double inside = 0, arcs = 0, best_part = LP_BLOCK_INSIDE;
    unsigned best_size = 0;
    lp->found.count = lp->reached.count = 0;
    PUSH(lp->arena, lp->reached, root);
    for (Vertex v = root; v != NO_VERTEX && lp->found.count < SMALL_SIZE;) {
        PUSH(lp->arena, lp->found, v);
        inside += 2.0 * links[v];
        arcs += graph_degree(lp->graph, v);
        links[v] = NO_VERTEX;
        if (inside > best_part * arcs) {
            best_part = inside / arcs;
            best_size = narrow(lp->found.count);
        }
        FOR_EACH (u, graph_neighbours(lp->graph, v))
            if (links[u] != NO_VERTEX && links[u]++ == 0)
                PUSH(lp->arena, lp->reached, u);
        run_spend(lp->run, 2 * (graph_degree(lp->graph, v) + lp->reached.count));
        uint64_t noise = random_bits(lp->run), best_score = 0;
        v = NO_VERTEX;
        FOR_EACH (u, span_of(&lp->reached)) {
            noise = noise * 6364136223846793005U + 1;
            const uint64_t score = (uint64_t)links[u] << 8 | noise >> 56;
            if (links[u] != NO_VERTEX && score > best_score &&
                links[u] > LP_BLOCK_DENSITY * (double)lp->found.count) {
                best_score = score;
                v = u;
            }
        }
    }
    FOR_EACH (v, span_of(&lp->reached))
        links[v] = 0;
    return best_size;
}

/* Adds a dense block around `root` as a row, if it is overloaded. Safe: each vertex raises the
 * limit by one, unless the earlier ones that it does not touch hold no set as large as that. */
static void lp_find_block(Relaxation *lp, Vertex root) {
    const unsigned size = lp_grow_block(lp, root);
    if (size < LP_SMALLEST_BLOCK)
        return;
    Small small = {.size = size};
    Vertex limit = 0, *place = lp->depth;
    double load = 0;
    lp->found.count = size;
    for (unsigned i = 0; i < size; i++) {
        const Vertex v = lp->found.item[i];
        small.weight[i] = 1;
        FOR_EACH (u, graph_neighbours(lp->graph, v))
            if (place[u]) {
                small.adjacent[i] |= mask_of(place[u] - 1);
                small.adjacent[place[u] - 1] |= mask_of(i);
            }
        place[v] = i + 1;
        load += lp->share[v];
        limit +=
            i == 0 || small_heavier(&small, lp->run, mask_below(i) & ~small.adjacent[i], limit - 1);
    }
    FOR_EACH (v, span_of(&lp->found))
        place[v] = 0;
    if (limit > 1 && load > limit + LP_BLOCK_OVERLOAD) {
        lp_add_row(lp, limit, 0);
        run_count(lp->run, BLOCKS, 1);
    }
}

/* Looks for blocks in every round for as long as it finds some, and otherwise ever more seldom. */
static void lp_seek_blocks(Relaxation *lp) {
    if (!enabled(lp->run, BLOCKS) || lp->rounds < MAX(lp->block_round, LP_OPENING_ROUNDS) ||
        lp->graph->size > LP_BLOCK_VERTICES ||
        LP_BLOCK_INSIDE * lp->graph->start[lp->graph->size] > SMALL_SIZE * lp->graph->size)
        return;
    const size_t rows = lp->rows.count;
    lp_separate(lp, lp_find_block, LP_BLOCK_EFFORT * graph_volume(lp->graph));
    lp->block_round = lp->rows.count > rows ? 0 : 2 * lp->rounds;
}

/* Moves a price towards the value that loads its row exactly. */
static inline void lp_reprice(Relaxation *lp, Row *row) {
    double *desire = lp->desire, overload = -(double)row->limit;
    Vertex active = 0;
    FOR_EACH (v, lp_members(lp, row)) {
        overload += desire[v] > 0 ? desire[v] : 0;
        active += desire[v] > 0;
    }
    const double to_zero = -row->price * lp->step;
    const double wanted = overload / (overload > 0 ? active : MIN(row->size, 2 * active + 1));
    const double change = MAX(wanted, to_zero);
    if (change == 0)
        return;
    row->price = wanted > to_zero ? row->price + change / lp->step : 0;
    FOR_EACH (v, lp_members(lp, row))
        desire[v] -= change;
}

/* Reprices the rows forwards and then backwards, as one way alone oscillates; then moves the
 * shares. */
static void lp_sweep(Relaxation *lp) {
    for (size_t i = 0; i < lp->rows.count; i++)
        lp_reprice(lp, &lp->rows.item[i]);
    for (size_t i = lp->rows.count; i-- > 0;)
        lp_reprice(lp, &lp->rows.item[i]);
    for (Vertex v = 0; v < lp->graph->size; v++) {
        const double share = MIN(MAX(lp->desire[v], 0), 1);
        lp->desire[v] += share - lp->share[v];
        lp->share[v] = share;
    }
    run_spend(lp->run, 2 * lp->members.count + 6 * lp->rows.count + lp->graph->size / 2);
}

/* Rounds the prices to integers and computes the bound that they prove. A price that would push
 * the sum past MAX_TOTAL_WEIGHT counts as zero, so nothing overflows. */
static void lp_certify(Relaxation *lp) {
    Weight bound = 0;
    for (Vertex v = 0; v < lp->graph->size; v++)
        lp->surplus[v] = -lp->graph->weight[v] * lp->scale;
    for (size_t i = 0; i < lp->rows.count; i++) {
        Row *row = &lp->rows.item[i];
        const double price = row->price * lp->unit * (double)lp->scale;
        const bool fits = price > 0 && price * row->limit < (double)(MAX_TOTAL_WEIGHT - bound);
        row->exact_price = fits ? (Weight)price : 0;
        bound += row->exact_price * row->limit;
        FOR_EACH (v, lp_members(lp, row))
            lp->surplus[v] += row->exact_price;
    }
    for (Vertex v = 0; v < lp->graph->size; v++)
        bound += MAX(-lp->surplus[v], 0);
    lp->exact_bound = bound;
    run_spend(lp->run, 2 * (lp->members.count + lp->graph->size));
}

/* Improves the prices of the rows there are. Tightens the record's bound. */
static void lp_descend(Relaxation *lp, Record *record, int sweeps) {
    for (int sweep = 0; sweep < sweeps && !run_stopped(lp->run); sweep++)
        lp_sweep(lp);
    lp_certify(lp);
    run_count(lp->run, LP_BOUND, lp->exact_bound / lp->scale < record->bound);
    record_tighten(record, lp->exact_bound / lp->scale);
}

/* One round of new rows and better prices. */
static void lp_round(Relaxation *lp, Record *record) {
    Run *run = lp->run;
    const Work effort = lp->members.count + graph_volume(lp->graph) / (lp->matrix.size ? 4 : 1);
    const bool opening = lp->rounds < LP_OPENING_ROUNDS;
    lp_drop_idle_rows(lp);
    lp_separate(lp, lp_find_clique, LP_CLIQUE_EFFORT * effort);
    if (enabled(run, ODD_CYCLES) && !opening)
        lp_separate(lp, lp_find_cycle, LP_CYCLE_EFFORT * effort);
    lp_descend(lp, record, opening ? LP_OPENING_SWEEPS : LP_SWEEPS);
    const Weight fall = MAX(lp->best_exact_bound - lp->exact_bound, 0);
    lp->best_exact_bound -= fall;
    lp->progress = (lp->progress + (double)fall / (double)lp->scale) / 2;
    lp->calm_rounds = fall < lp->scale && !opening ? lp->calm_rounds + 1 : 0;
    lp->rounds++;
}

/* The average alone would take a dozen rounds to forget the first falls of a large graph. */
static bool lp_is_calm(const Relaxation *lp) {
    return lp->progress < 1 || lp->calm_rounds >= LP_CALM_ROUNDS;
}

/* A set of weight W falls short of the exact bound by exactly the prices of the room it leaves in
 * rows, the surplus of the vertices it holds and the unpaid weight of those it lacks. This is how
 * much of all that a set of weight `target` can afford. */
static Weight lp_allowance(const Relaxation *lp, Weight target) {
    return lp->exact_bound - target * lp->scale;
}

/* Rounds the relaxation's solution, for an incumbent. */
static void lp_offer_rounded(Arena *parent, const Relaxation *lp, Record *record) {
    Arena *arena = arena_new(parent);
    const Graph *graph = &record->graph;
    Keyed *order = ALLOCATE(arena, Keyed, graph->size);
    bool *set = ALLOCATE(arena, bool, graph->size);
    for (Vertex v = 0; v < graph->size; v++)
        order[v] = (Keyed){(int64_t)(-1e6 * lp->share[v]), v};
    if (graph->size <= LARGEST_SORTED)
        sort_keyed(arena, order, graph->size);
    for (Vertex i = 0; i < graph->size; i++)
        graph_add_if_free(graph, set, order[i].value);
    record_offer(record, set);
    run_spend(lp->run, 4 * graph_volume(graph));
    release(arena);
}

/* Whether it has nearly converged, close to the best set. Its last digits may then let clause
 * learning start. */
static bool lp_is_converging(const Relaxation *lp, const Part *part) {
    /* Close to the incumbent, a short calm is often only a pause. */
    const bool calm = part->structure->gap > NEAR_GAP ? lp_is_calm(lp) : lp->progress < 1;
    return calm && lp->rounds < LP_CONVERGING_ROUNDS && !part->structure->formula_open &&
           part->structure->tight;
}

/* It is worth the more, the narrower the gap. Its first rounds say little. */
static Outlook lp_outlook(const Part *part, const Task *task) {
    const Relaxation *lp = task->state;
    const double gap = part->structure->gap;
    const bool young = !lp || lp->rounds < 2 * LP_SETTLED_ROUNDS;
    const bool opening = !lp || lp->rounds < LP_SETTLED_ROUNDS;
    const bool started = lp && lp->rounds >= 2;
    const bool converging = started && lp_is_converging(lp, part);
    const bool brisk =
        started && lp->progress >= LP_BRISK * (double)(part->record.bound - part->record.floor);
    const bool close = gap <= (young ? 1 : NEAR_GAP) && !part->structure->formula_open;
    const Fit fit = converging || brisk || close ? FIT_STRONG
                    : gap <= FAR_GAP             ? FIT_GOOD
                                                 : FIT_FAIR;
    return (Outlook){.fit = fit_lowered(fit, part->roster.mode == MODE_SEARCH),
                     .patient = converging || opening || (young && close),
                     .opening = opening};
}

static void *lp_start(Part *part, Arena *arena) {
    return lp_new(arena, part->run, &part->record.graph);
}

static void lp_step(Part *part, Task *task, Work deadline) {
    Relaxation *lp = task->state;
    Record *record = &part->record;
    do {
        lp_seek_blocks(lp);
        lp_round(lp, record);
    } while (!record_settled(record) && !run_past(part->run, deadline));
    structure_survey(part->structure, record);
    if (lp_is_converging(lp, part))
        lp_descend(lp, record, LP_FINAL_SWEEPS);
    if (!record_settled(record) && !run_stopped(part->run))
        lp_offer_rounded(task->arena, lp, record);
}

static void lp_publish(Structure *structure, void *state) {
    structure->relaxation = state;
}

/* The part's relaxation, if it has come far enough to build on. */
static const Relaxation *part_relaxation(const Part *part) {
    const Relaxation *lp = part->structure->relaxation;
    return lp && lp->rounds >= LP_SETTLED_ROUNDS ? lp : NULL;
}

/* ================================================================================================
 * Weight packing constraints
 *
 * A constraint says that the chosen neighbours of some vertex weigh at least so much. It speaks of
 * the graph as it was then: a term counts as possibly chosen while its vertex lives or lifting may
 * choose it. Invariant: along some path from the root of the search to a leaf, every optimum of
 * each subproblem lifts to a set that meets all constraints. Off that path any pruning is harmless.
 *
 * Say v weighs 5 and its neighbours a, b, c weigh 4, 3, 1, and the branch assumes that some optimum
 * avoids v. Every optimum of what is left is then one of the whole, so it has 4a + 3b + c >= 5, or
 * v could be swapped in. The terms add up to 8, a slack of 3: a cannot be spared and is taken, and
 * a vertex next to both b and c is removed. If a rule has meanwhile folded a away, a may be chosen
 * in lifting: it still counts as 4, but nothing is deduced about it. If the assumption was false,
 * the constraint may cut off this branch's best set, but the optimum then lies in the other branch.
 * ============================================================================================= */

typedef struct {
    Vertex vertex;
    Weight weight;
} Term;

typedef struct {
    size_t first, end; /* in Packing.terms */
    Weight need;
} Constraint;

typedef struct {
    Editor *editor;
    LIST(Term) terms;
    LIST(Constraint) constraints;
    LIST(Term) blockers; /* scratch: vertices, and the weight of the terms that each would block */
    VertexList forced, barred;
    uint64_t pruned, taken, removed; /* how often the paper's cases (a), (b) and (c) applied */
} Packing;

typedef enum { PACKING_HOLDS, PACKING_SIMPLIFIED, PACKING_VIOLATED } PackingResult;

/* Records the upper bound lemma for v, which is outside the optima that `premise` speaks of. */
static void packing_require(Packing *packing, Vertex v, Premise premise) {
    Live *live = &packing->editor->live;
    if (!enabled(live->run, PACKING) || live_is_hub(live, v))
        return;
    const size_t first = packing->terms.count;
    FOR_EACH (u, live_neighbours(live, v))
        PUSH(live->arena, packing->terms, ((Term){u, live_weight(live, u)}));
    PUSH(live->arena, packing->constraints,
         ((Constraint){first, packing->terms.count, live_weight(live, v) + (Weight)premise}));
}

/* Takes v, which is in every optimum, so that its neighbours are in none. For a neighbour lighter
 * than v the lemma already holds. */
static void packing_take(Packing *packing, Vertex v) {
    Editor *editor = packing->editor;
    Live *live = &editor->live;
    FOR_EACH (u, live_neighbours(live, v))
        if (live_weight(live, u) >= live_weight(live, v))
            packing_require(packing, u, EVERY_OPTIMUM);
    edit_take(editor, v);
}

static void packing_truncate(Packing *packing, size_t constraints) {
    packing->constraints.count = constraints;
    packing->terms.count = constraints ? packing->constraints.item[constraints - 1].end : 0;
}

/* Lists the vertices that every optimum must hold, or must avoid, to keep within `slack`. Only
 * terms that are tagged as in scope, and that lifting cannot choose, can be lost. */
static void packing_deduce(Packing *packing, const Constraint *constraint, Weight slack) {
    Editor *editor = packing->editor;
    Live *live = &editor->live;
    packing->blockers.count = 0;
    for (size_t at = constraint->first; at < constraint->end; at++) {
        const Term term = packing->terms.item[at];
        if (!editor->tag[term.vertex] || editor->promised[term.vertex])
            continue;
        if (term.weight > slack)
            PUSH(live->arena, packing->forced, term.vertex);
        FOR_EACH (u, live_neighbours(live, term.vertex)) {
            if (!live->node[u].slot) {
                PUSH(live->arena, packing->blockers, ((Term){u, 0}));
                live->node[u].slot = narrow(packing->blockers.count);
            }
            packing->blockers.item[live->node[u].slot - 1].weight += term.weight;
        }
    }
    for (size_t i = 0; i < packing->blockers.count; i++) {
        live->node[packing->blockers.item[i].vertex].slot = 0;
        if (packing->blockers.item[i].weight > slack)
            PUSH(live->arena, packing->barred, packing->blockers.item[i].vertex);
    }
}

/* Checks the constraints against `scope`, the living vertices of the subproblem in hand. */
static PackingResult packing_propagate(Packing *packing, Span scope) {
    Editor *editor = packing->editor;
    Live *live = &editor->live;
    Weight slack = 0;
    packing->forced.count = packing->barred.count = 0;
    FOR_EACH (v, scope)
        editor->tag[v] = 1;
    for (size_t i = packing->constraints.count; i-- > 0 && slack >= 0 && !run_stopped(live->run);) {
        const Constraint *constraint = &packing->constraints.item[i];
        Weight at_risk = 0;
        slack = -constraint->need;
        for (size_t at = constraint->first; at < constraint->end; at++) {
            const Term term = packing->terms.item[at];
            const bool promised = editor->promised[term.vertex];
            slack += live->node[term.vertex].alive || promised ? term.weight : 0;
            at_risk += editor->tag[term.vertex] && !promised ? term.weight : 0;
        }
        run_spend(live->run, 2 * (constraint->end - constraint->first));
        if (slack >= 0 && at_risk > slack)
            packing_deduce(packing, constraint, slack);
    }
    FOR_EACH (v, scope)
        editor->tag[v] = 0;
    if (slack < 0) { /* case (a) */
        packing->pruned++;
        return PACKING_VIOLATED;
    }
    FOR_EACH (v, span_of(&packing->forced)) /* case (b); a clash shows as (a) in the next check */
        if (live->node[v].alive) {
            packing_take(packing, v);
            packing->taken++;
        }
    FOR_EACH (v, span_of(&packing->barred)) /* case (c) */
        if (live->node[v].alive) {
            packing_require(packing, v, EVERY_OPTIMUM);
            edit_remove(editor, v);
            packing->removed++;
        }
    return packing->forced.count + packing->barred.count ? PACKING_SIMPLIFIED : PACKING_HOLDS;
}

/* ================================================================================================
 * Certified rows
 *
 * Bounds that are sums of rows, in steps that the checker can follow. Like all functions that are
 * named `prove_`, these find the graph in hand as the top frame, with no step yet taken on it. They
 * return a bound that it shows afterwards, and may leave frames open.
 * ============================================================================================= */

/* Writes a partition into cliques, each priced at its heaviest member. `home` names the clique of
 * each vertex, by a number up to the graph's size. */
static Weight prove_partition(Proof *proof, Arena *parent, const Graph *graph, const Vertex *home) {
    Arena *arena = arena_new(parent);
    Vertex *last = ALLOCATE(arena, Vertex, (size_t)graph->size + 1); /* 1 + a clique's member */
    Vertex *previous = ALLOCATE(arena, Vertex, graph->size);
    VertexList members = {0};
    Weight bound = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        previous[v] = last[home[v]];
        last[home[v]] = v + 1;
    }
    for (Vertex clique = 0; clique <= graph->size; clique++) {
        Weight price = 0;
        members.count = 0;
        for (Vertex at = last[clique]; at; at = previous[at - 1]) {
            price = MAX(price, graph->weight[at - 1]);
            PUSH(arena, members, at - 1);
        }
        if (price > 0)
            proof_clique(proof, price, span_of(&members));
        bound += price;
    }
    release(arena);
    return bound;
}

static Weight prove_clique_cover(Proof *proof, Arena *arena, Run *run, const Graph *graph) {
    Vertex *home = ALLOCATE(arena, Vertex, graph->size);
    (void)clique_cover(arena, run, graph, home);
    const Weight bound = prove_partition(proof, arena, graph, home);
    release(home);
    return bound;
}

/* Whether the member at `place` of a ring is adjacent to the next. */
static bool ring_continues(const Graph *graph, Span ring, size_t place) {
    const Vertex size = span_length(ring);
    const Vertex a = ring.first[place % size], b = ring.first[(place + 1) % size];
    const bool from_a = graph_degree(graph, a) <= graph_degree(graph, b);
    FOR_EACH (u, graph_neighbours(graph, from_a ? a : b))
        if (u == (from_a ? b : a))
            return true;
    return false;
}

/* Covers a ring by its edges and by single vertices, from `start` on, and counts them. Without a
 * proof it only counts. */
static Vertex ring_pair_off(Proof *proof, const Graph *graph, Span ring, size_t start,
                            Weight price) {
    const Vertex size = span_length(ring);
    Vertex count = 0;
    for (size_t at = start, taken; at < start + size; at += taken, count++) {
        const Vertex pair[] = {ring.first[at % size], ring.first[(at + 1) % size]};
        taken = at + 1 < start + size && ring_continues(graph, ring, at) ? 2 : 1;
        proof_clique(proof, price, (Span){pair, pair + taken});
    }
    return count;
}

/* A row is a clique, an odd cycle, the paths that branching has left of one, or else so small that
 * the checker can search it. */
static void prove_row(Proof *proof, const Relaxation *lp, const Row *row, Weight price) {
    const Span members = lp_members(lp, row);
    if (price == 0)
        return;
    if (row->limit == 1) {
        proof_clique(proof, price, members);
        return;
    }
    size_t linked = 0;
    while (linked < row->size && ring_continues(lp->graph, members, linked))
        linked++;
    if (linked == row->size && row->size == 2 * row->limit + 1) {
        proof_step(proof, PROOF_CYCLE);
        proof_weight(proof, price);
        proof_list(proof, members);
    } else if (ring_pair_off(NULL, lp->graph, members, linked + 1, price) <= row->limit) {
        (void)ring_pair_off(proof, lp->graph, members, linked + 1, price);
    } else {
        assert(row->size <= MASK_BITS);
        proof_step(proof, PROOF_SHARE);
        proof_weight(proof, price);
        proof_number(proof, row->size);
        FOR_EACH (v, members) {
            proof_number(proof, v);
            proof_weight(proof, 1);
        }
        proof_step(proof, PROOF_SMALL);
        proof_weight(proof, row->limit);
        proof_step(proof, PROOF_END);
    }
}

static void prove_scale(Proof *proof, const Relaxation *lp) {
    proof_step(proof, PROOF_SCALE);
    proof_weight(proof, lp->scale);
}

/* The bound of the present prices, which need not be the best there have been. `lp` may be NULL. */
static Weight bound_of_prices(const Relaxation *lp) {
    return lp ? lp->exact_bound / lp->scale : NOT_SHOWN;
}

static Weight prove_prices(Proof *proof, const Relaxation *lp) {
    prove_scale(proof, lp);
    for (size_t i = 0; i < lp->rows.count; i++)
        prove_row(proof, lp, &lp->rows.item[i], lp->rows.item[i].exact_price);
    return bound_of_prices(lp);
}

/* ================================================================================================
 * Causal B&R
 *
 * Reduce, check the constraints, split into components, bound each, and branch. A vertex v is
 * either in every optimum, and then so is its confining set; or some optimum avoids it, and with it
 * its inferred covering set. (The paper's two strict constraints lose optima when v is in some and
 * not in others.) The search keeps its own stack, and so can pause.
 *
 * For a certificate it does without weight packing, and infers from every optimum only. Each piece
 * then has a frame and a reducer of its own, so that the two number its vertices alike. The frame
 * shows at most the floor that the piece's record has in the end.
 * ============================================================================================= */

enum {
    TINY_PIECE = 64,         /* vertices; for these the bitset search beats reducing at each node */
    BRANCH_VOLUME = 1 << 24, /* the memory that it may use; a search past that would not end */
    BRISK_BRANCHING = 2000,  /* vertices, up to which a node is cheap enough for a full share */
    ROUNDS_IN_SIGHT = 4      /* a node goes on relaxing if it would settle in so many rounds */
};

/* A component of the live graph, and a fixed copy of it. */
typedef struct {
    Span members;
    Record record;
    Relaxation *lp; /* NULL if there is none */
} Piece;

/* A piece that is being branched on, with the side in hand. */
typedef struct {
    Piece *piece;
    Arena *arena;
    Reducer *reducer; /* its own, or that of the split above */
    Editor *editor;   /* that reducer's */
    Span members;     /* of the piece, in that editor's graph */
    Checkpoint start;
    size_t constraints, frames; /* at the start */
    Literal first;              /* what the first side assumes */
    unsigned sides;             /* that have begun */
    Arena *side;                /* owns the rest; NULL between sides */
    Piece *pieces, *next, *end; /* its components; those before `next` are done */
    Weight hope;                /* a bound on the side; without `next`, while that is searched */
    size_t side_frames;
} Split;

typedef struct {
    Arena *arena;
    Run *run;
    Proof *proof; /* NULL unless the search is written down */
    Piece root;
    LIST(Split) splits;
    Packing packing;
    LIST(bool) set; /* by vertex of a live graph: a solution that is being lifted */
    Work held;      /* the volume of all pieces on the stack */
    bool begun, gave_up;
} Brancher;

/* Lists what lives of `members`, and of the vertices created from number `created` on. */
static void branch_scope(const Live *live, Span members, Vertex created, Arena *arena,
                         VertexList *scope) {
    scope->count = 0;
    FOR_EACH (v, members)
        if (live->node[v].alive)
            PUSH(arena, *scope, v);
    for (Vertex v = created; v < live->size; v++)
        if (live->node[v].alive)
            PUSH(arena, *scope, v);
}

/* Gives a piece a relaxation that starts from its parent's. */
static void branch_relax(Run *run, const Split *split, Piece *piece) {
    const Piece *parent = split->piece;
    Arena *arena = split->side;
    Tag *tag = split->editor->tag;
    Vertex *renamed = ALLOCATE(arena, Vertex, parent->record.graph.size), count = 0;
    assert(piece->members.first);
    FOR_EACH (v, piece->members)
        tag[v] = ++count;
    for (Vertex i = 0; i < parent->record.graph.size; i++)
        renamed[i] = tag[split->members.first[i]] - 1; /* NO_VERTEX if untagged */
    FOR_EACH (v, piece->members)
        tag[v] = 0;
    piece->lp = lp_new(arena, run, &piece->record.graph);
    lp_inherit(piece->lp, parent->lp, renamed);
    lp_round(piece->lp, &piece->record);
}

/* Bounds a new piece, and settles it at once if it is small. */
static void branch_prepare(Run *run, const Split *split, Piece *piece) {
    Arena *arena = split->side;
    Record *record = &piece->record;
    *record = record_new(arena, run, live_extract(&split->editor->live, arena, piece->members));
    if (enabled(run, BITSET) && record->graph.size <= TINY_PIECE && !record_settled(record)) {
        Dense *search = dense_new(arena, run, &record->graph);
        dense_run(search, record, UNLIMITED_WORK);
        release(search->arena);
    }
    if (split->piece->lp && !record_settled(record))
        branch_relax(run, split, piece);
}

/* Improves the relaxation for as long as it is on course to settle the piece. */
static void branch_tighten(Run *run, Arena *arena, Piece *piece) {
    Record *record = &piece->record;
    for (int round = 0; !record_settled(record) && !run_stopped(run); round++) {
        if (round > 0 &&
            (double)(record->bound - record->floor) > ROUNDS_IN_SIGHT * piece->lp->progress)
            break;
        lp_round(piece->lp, record);
        if (round == 0)
            piece->lp->progress = 0; /* the first fall is from the trivial bound */
    }
    lp_offer_rounded(arena, piece->lp, record);
}

/* The paper branches on the highest degree. A relaxation also shows which vertices are in doubt. */
static Vertex branch_select(const Piece *piece) {
    const Graph *graph = &piece->record.graph;
    Vertex best = 0;
    double best_score = -1;
    for (Vertex v = 0; v < graph->size; v++) {
        double score = graph_degree(graph, v);
        if (piece->lp) {
            const double *share = piece->lp->share;
            score = 0;
            FOR_EACH (u, graph_neighbours(graph, v))
                score += share[u] * (double)graph->weight[u];
            score *= 0.001 + share[v] * (1 - share[v]);
        }
        if (score > best_score) {
            best_score = score;
            best = v;
        }
    }
    return best;
}

/* Assumes that v is in every optimum. False if inference refutes that. */
static bool branch_take(Brancher *brancher, const Split *split, Vertex v) {
    Inference *inference = &split->reducer->shop.inference;
    if (!infer_confining_set(inference, v, EVERY_OPTIMUM, NO_VERTEX))
        return false;
    FOR_EACH (u, span_of(&inference->set))
        packing_take(&brancher->packing, u);
    return true;
}

/* Assumes that some optimum avoids v. False if inference refutes that. */
static bool branch_avoid(Brancher *brancher, const Split *split, Vertex v) {
    Inference *inference = &split->reducer->shop.inference;
    const bool infer = enabled(brancher->run, INFERRED_COVER);
    if (infer && !infer_covering_set(inference, v, SOME_OPTIMUM, NO_VERTEX))
        return false;
    packing_require(&brancher->packing, v, SOME_OPTIMUM);
    FOR_EACH (u, infer ? span_of(&inference->set) : ((Span){&v, &v + 1}))
        edit_remove(split->editor, u);
    run_count(brancher->run, INFERRED_COVER, infer && inference->set.count > 1);
    return true;
}

static void branch_impose(Editor *editor, Literal literal) {
    if (literal == literal_in(literal / 2))
        edit_take(editor, literal / 2);
    else
        edit_remove(editor, literal / 2);
}

/* Supposes that v is in every optimum, or in none if more follows from that. Returns which, and
 * leaves in `inference` what follows, or why it cannot be. */
static Literal branch_suppose(Inference *inference, Vertex v, bool *possible) {
    *possible = infer_covering_set(inference, v, EVERY_OPTIMUM, NO_VERTEX);
    const size_t mirrors = inference->set.count;
    if (!*possible)
        return literal_out(v);
    *possible = infer_confining_set(inference, v, EVERY_OPTIMUM, NO_VERTEX);
    if (*possible && inference->set.count < mirrors) {
        (void)infer_covering_set(inference, v, EVERY_OPTIMUM, NO_VERTEX);
        return literal_out(v);
    }
    if (*possible && inference->chain.count >= inference->set.count)
        inference->chain.count = 0; /* it passed over a hub, which the checker would take */
    return literal_in(v);
}

/* In place of branch_take and branch_avoid, for a certificate. Either every optimum is as
 * supposed, or some optimum is the opposite. */
static bool branch_certified(Proof *proof, Split *split) {
    Inference *inference = &split->reducer->shop.inference;
    if (split->sides > 0) {
        proof_close(proof, split->frames);
        branch_impose(split->editor, split->first ^ 1);
        return true;
    }
    bool possible;
    split->first = branch_suppose(inference, split->first / 2, &possible);
    proof_step(proof, possible ? PROOF_CASE : PROOF_FIX);
    proof_number(proof, possible ? split->first : split->first ^ 1);
    infer_write_chain(inference);
    if (!possible)
        return false;
    branch_impose(split->editor, split->first);
    for (size_t i = 0; i < inference->chain.count; i++)
        branch_impose(split->editor, inference->chain.item[i].literal);
    return true;
}

/* Reduces the side in hand, and lists what is left. False if it breaks a constraint. */
static bool split_reduce(Brancher *brancher, const Split *split, VertexList *scope) {
    PackingResult result = PACKING_SIMPLIFIED;
    while (result == PACKING_SIMPLIFIED) {
        reducer_drain(split->reducer, RULE_COUNT);
        agenda_forget(&split->editor->agenda, RULE_COUNT);
        branch_scope(&split->editor->live, split->members, split->start.size, split->side, scope);
        result =
            brancher->proof ? PACKING_HOLDS : packing_propagate(&brancher->packing, span_of(scope));
        run_count(brancher->run, PACKING, result != PACKING_HOLDS);
    }
    return result == PACKING_HOLDS;
}

/* Begins the next side, and bounds its components. One that is refuted has none, and no hope. */
static void split_open_side(Brancher *brancher, Split *split) {
    const Vertex v = split->first / 2;
    const bool possible = brancher->proof ? branch_certified(brancher->proof, split)
                          : split->sides  ? branch_avoid(brancher, split, v)
                                          : branch_take(brancher, split, v);
    VertexList scope = {0};
    split->sides++;
    split->side = arena_new(split->arena);
    split->pieces = split->next = split->end = NULL;
    split->hope = -1;
    if (!possible || !split_reduce(brancher, split, &scope) || run_stopped(brancher->run))
        return;
    const Components found = live_components(&split->editor->live, split->side, span_of(&scope));
    split->pieces = split->next = split->end = ALLOCATE(split->side, Piece, found.count);
    split->hope = split->editor->offset - split->start.offset;
    split->side_frames = brancher->proof ? brancher->proof->depth : 0;
    for (size_t i = 0; i < found.count && !run_stopped(brancher->run); i++, split->end++) {
        split->end->members = found.members[i];
        branch_prepare(brancher->run, split, split->end);
        split->hope += split->end->record.bound;
    }
}

/* Offers the piece the sets of the side's components, if they beat its floor, and undoes the side.
 */
static void split_close_side(Brancher *brancher, Split *split) {
    Record *record = &split->piece->record;
    if (split->hope > record->floor) {
        RESERVE(brancher->arena, brancher->set, (size_t)split->editor->live.size);
        bool *lifted = brancher->set.item, *set = ALLOCATE(split->side, bool, record->graph.size);
        for (const Piece *piece = split->pieces; piece != split->end; piece++)
            for (Vertex i = 0; i < piece->record.graph.size; i++)
                lifted[piece->members.first[i]] = piece->record.set[i];
        trail_lift(&split->editor->trail, split->start.steps, lifted);
        for (Vertex i = 0; i < record->graph.size; i++)
            set[i] = lifted[split->members.first[i]];
        record_offer(record, set);
    }
    release(split->side);
    split->side = NULL;
    packing_truncate(&brancher->packing, split->constraints);
    edit_undo(split->editor, &split->start);
}

/* Safe: a component must beat what is left of the floor when the others reach their bounds. */
static void split_pass_floor(const Split *split) {
    Record *record = &split->next->record;
    record->floor = MAX(record->floor, split->piece->record.floor - split->hope);
}

/* Its component in hand is done: that has no set above its floor. */
static void split_move_on(const Brancher *brancher, Split *split) {
    split->hope += split->next++->record.floor;
    if (brancher->proof)
        proof_close(brancher->proof, split->side_frames);
}

/* Writes a bound that needs no branching and is at most the piece's floor, if there is one. */
static bool piece_prove(Proof *proof, Arena *arena, Run *run, const Piece *piece) {
    const Record *record = &piece->record;
    const Graph *graph = &record->graph;
    if (bound_of_prices(piece->lp) <= record->floor)
        return prove_prices(proof, piece->lp) != NOT_SHOWN;
    if (record_settled(record) && clique_cover_bound(arena, run, graph) <= record->floor)
        return prove_clique_cover(proof, arena, run, graph) != NOT_SHOWN;
    return record_settled(record) && graph->size <= TINY_PIECE &&
           prove_by_bitsets(proof, arena, run, graph, record->floor, UNLIMITED_WORK) != NOT_SHOWN;
}

static void split_equip(Brancher *brancher, Split *split, const Split *above) {
    Run *run = brancher->run;
    split->reducer =
        reducer_new(split->arena, run, &split->piece->record.graph,
                    enabled(run, LP_BOUND) ? STAGE_BRIEF : STAGE_PLAIN, UNLIMITED_WORK);
    split->editor = &split->reducer->shop.editor;
    split->editor->proof = brancher->proof;
    edit_set_undoable(split->editor, true);
    const VertexList all = live_list(&split->editor->live, split->arena);
    split->members = (Span){all.item, all.item + all.count};
    if (above) /* the reducers keep one account */
        memcpy(split->reducer->credit, above->reducer->credit, sizeof split->reducer->credit);
    else
        brancher->packing.editor = split->editor;
}

/* Puts a piece on the stack. False if its bounds settle it. */
static bool brancher_enter(Brancher *brancher, Piece *piece, const Split *above) {
    Run *run = brancher->run;
    Arena *arena = above ? above->side : brancher->arena;
    if (piece->lp && !record_settled(&piece->record))
        branch_tighten(run, arena, piece);
    if (brancher->proof ? piece_prove(brancher->proof, arena, run, piece)
                        : record_settled(&piece->record))
        return false;
    Split split = {.piece = piece, .arena = arena_new(brancher->arena), .members = piece->members};
    if (above && !brancher->proof) {
        split.reducer = above->reducer;
        split.editor = above->editor;
    } else {
        split_equip(brancher, &split, above);
    }
    split.start = edit_checkpoint(split.editor);
    split.constraints = brancher->packing.constraints.count;
    split.frames = brancher->proof ? brancher->proof->depth : 0;
    split.first = literal_in(split.members.first[branch_select(piece)]);
    PUSH(brancher->arena, brancher->splits, split);
    brancher->held += graph_volume(&piece->record.graph);
    brancher->gave_up |= brancher->held > BRANCH_VOLUME;
    run_count(run, CAUSAL_BRANCH, 1);
    return true;
}

static void brancher_leave(Brancher *brancher) {
    Split *split = &brancher->splits.item[--brancher->splits.count];
    brancher->held -= graph_volume(&split->piece->record.graph);
    if (brancher->splits.count > 0) {
        memmove(split[-1].reducer->credit, split->reducer->credit, sizeof split->reducer->credit);
        split_move_on(brancher, split - 1);
    }
    release(split->arena);
}

/* One step at the deepest split. A certificate must cover even what no longer matters. */
static void brancher_step(Brancher *brancher) {
    Split *split = &brancher->splits.item[brancher->splits.count - 1];
    const Record *record = &split->piece->record;
    Proof *proof = brancher->proof;
    if (!split->side) {
        if (split->sides < 2 && (proof || !record_settled(record)))
            split_open_side(brancher, split);
        else
            brancher_leave(brancher);
    } else if (split->next != split->end && (proof || split->hope > record->floor)) {
        split->hope -= split->next->record.bound;
        split_pass_floor(split);
        proof_part(proof, split->next->members);
        if (!brancher_enter(brancher, split->next, split))
            split_move_on(brancher, split);
    } else {
        split_close_side(brancher, split);
    }
}

/* A search of the record's graph, with a copy of `lp` if that is not NULL. Releasing its arena
 * frees it. */
static Brancher *brancher_new(Arena *parent, Run *run, const Record *record, const Relaxation *lp) {
    Arena *arena = arena_new(parent);
    Brancher *brancher = ALLOCATE(arena, Brancher, 1);
    *brancher = (Brancher){.arena = arena, .run = run, .root.record = record_copy(arena, record)};
    if (lp) {
        Vertex *same = ALLOCATE(arena, Vertex, record->graph.size);
        for (Vertex v = 0; v < record->graph.size; v++)
            same[v] = v;
        brancher->root.lp = lp_new(arena, run, &record->graph);
        lp_inherit(brancher->root.lp, lp, same);
        release(same);
    }
    return brancher;
}

/* Searches on until `deadline`, above the floor that the record has by now. True once it has shown
 * that no set beats that floor. A step that a stop has cut short is the last. */
static bool brancher_run(Brancher *brancher, Record *record, Work deadline) {
    Record *root = &brancher->root.record;
    root->floor = MAX(root->floor, record->floor);
    for (size_t depth = 0; depth + 1 < brancher->splits.count; depth++)
        split_pass_floor(&brancher->splits.item[depth]);
    if (!brancher->begun)
        (void)brancher_enter(brancher, &brancher->root, NULL);
    brancher->begun = true;
    while (brancher->splits.count > 0 && !brancher->gave_up && !run_past(brancher->run, deadline))
        brancher_step(brancher);
    if (root->weight > record->weight)
        record_offer(record, root->set);
    record_tighten(record, root->bound);
    if (brancher->splits.count == 0)
        record_exhaust(record);
    return brancher->splits.count == 0;
}

/* Shows the larger of `floor` and the optimum, or less. */
static Weight prove_by_branching(Proof *proof, Arena *arena, Run *run, const Graph *graph,
                                 const Relaxation *lp, Weight floor, Work deadline) {
    Record record = record_new(arena, run, *graph);
    record.floor = MAX(record.floor, floor);
    Brancher *brancher = brancher_new(arena, run, &record, lp);
    brancher->proof = proof;
    return brancher_run(brancher, &record, deadline) ? record.floor : NOT_SHOWN;
}

/* The method. A tree that was begun for twice the present gap is not worth finishing. */
typedef struct {
    Brancher *brancher; /* NULL before the first tree, and after one that grew too large */
    Weight first_gap;   /* of the last tree; 0 if there was none */
} BranchMethod;

static bool branch_is_outdated(const BranchMethod *method, const Record *record) {
    return method->first_gap == 0 || record->bound - record->floor <= method->first_gap / 2;
}

/* It waits for a relaxation to inherit. Its tree grows fast with the gap, and the cost of a node
 * with the size. */
static Outlook branch_outlook(const Part *part, const Task *task) {
    const BranchMethod *method = task->state;
    if (method && !method->brancher && !branch_is_outdated(method, &part->record))
        return NO_OUTLOOK;
    if (!enabled(part->run, LP_BOUND))
        return patient(FIT_GOOD);
    if (!part_relaxation(part))
        return NO_OUTLOOK;
    const double width = MAX(part->structure->gap / NEAR_GAP, 1);
    double cost = width * width * MAX(part->record.graph.size / (double)BRISK_BRANCHING, 1);
    Fit fit = part->structure->formula_open ? FIT_FAIR : FIT_STRONG;
    while (cost > 2 && fit > FIT_POOR) {
        fit = fit_lowered(fit, 1);
        cost /= 4;
    }
    return fit > FIT_POOR ? patient(fit) : steady(fit);
}

static void *branch_start(Part *part, Arena *arena) {
    (void)part;
    return ALLOCATE(arena, BranchMethod, 1);
}

static void branch_step(Part *part, Task *task, Work deadline) {
    BranchMethod *method = task->state;
    Record *record = &part->record;
    if (!method->brancher || branch_is_outdated(method, record)) {
        release(method->brancher ? method->brancher->arena : NULL);
        method->brancher =
            brancher_new(task->arena, part->run, record, part->structure->relaxation);
        method->first_gap = record->bound - record->floor;
    }
    (void)brancher_run(method->brancher, record, deadline);
    if (method->brancher->gave_up) {
        release(method->brancher->arena);
        method->brancher = NULL;
    }
}

/* ================================================================================================
 * Cutting planes
 *
 * Where a few large cliques make up a graph, as in set packing, the relaxation is often too high
 * only because it can split what does not divide. Any sum of rows with multipliers >= 0 stays true
 * of all sets when its coefficients and its limit are rounded down, and a simplex tableau shows
 * which sums cut off its solution (Gomory 1958). The tableau, in floating point, only suggests
 * multipliers and prices: each cut and each bound is computed from them in integers. Cuts soon grow
 * unwieldy, and much depends on the basis, so the method starts afresh often, with weights
 * perturbed anew.
 * ============================================================================================= */

enum {
    CUT_PATIENCE = 16,   /* fruitless tries that cost a leading tableau a grade */
    CUT_VERTICES = 2000, /* the tableau is dense */
    CUT_ROWS = 500,
    CUT_LIMIT = 10000,  /* on a cut's limit, and so on its coefficients */
    CUT_ROUNDS = 32,    /* in an attempt, of which the first ... */
    CLIQUE_ROUNDS = 12, /* ... add only cliques, as long as there are any */
    CUTS_PER_ROUND = 3,
    CUT_MULTIPLES = 8,  /* of a line of the tableau, which each suggest a cut */
    CUT_NOISE = 128,    /* in 2 ^ -32: multipliers are raised by this, to outweigh rounding */
    ROUND_PIVOTS = 2000 /* more mean that it is cycling */
};

static const double TABLEAU_ZERO = 1e-6;

typedef struct {
    bool is_clique;
    int32_t limit, coefficient[];
} Inequality;

/* The room that a set leaves in an inequality or, if that is NULL, the share of a vertex. */
typedef struct {
    Inequality *inequality;
    Vertex vertex;
} Unknown;

/* Line i says that basic[i] = line[0] - the sum of line[j] * idle[j]; line 0 is the objective. */
typedef struct {
    Arena *arena; /* of the present attempt */
    Run *run;
    const Graph *graph;
    Relaxation *lp; /* lends its search for cliques, and its rounding */
    size_t width, height;
    double *line[CUT_ROWS];
    Unknown basic[CUT_ROWS], *idle;
    Weight bound; /* the best that it has proved */
    unsigned round;
    unsigned fruitless; /* attempts since the record last gained */
} Tableau;

static ALWAYS_INLINE void tableau_subtract(double *restrict line, const double *restrict other,
                                           double times, size_t width) {
    for (size_t j = 0; j < width; j++)
        line[j] -= times * other[j];
}

/* Exchanges basic[row] and idle[column]. */
MULTIVERSION static void tableau_pivot(Tableau *tableau, size_t row, size_t column) {
    double *pivot = tableau->line[row];
    const double inverse = 1 / pivot[column];
    pivot[column] = 1;
    for (size_t j = 0; j < tableau->width; j++)
        pivot[j] *= inverse;
    for (size_t i = 0; i < tableau->height; i++) {
        const double times = tableau->line[i][column];
        if (i == row)
            continue;
        tableau->line[i][column] = 0;
        if (MAX(times, -times) > TABLEAU_ZERO * TABLEAU_ZERO) {
            tableau_subtract(tableau->line[i], pivot, times, tableau->width);
            run_spend(tableau->run, tableau->width / 8);
        }
    }
    const Unknown leaving = tableau->basic[row];
    tableau->basic[row] = tableau->idle[column];
    tableau->idle[column] = leaving;
}

/* The line whose value is most negative for its length, or 0 if none is negative. */
MULTIVERSION static size_t tableau_steepest(const Tableau *tableau) {
    enum { LANES = 8 };
    size_t best = 0;
    double best_score = 0;
    for (size_t i = 1; i < tableau->height; i++) {
        const double *line = tableau->line[i];
        if (line[0] > -TABLEAU_ZERO)
            continue;
        double lane[LANES] = {0}, length = 1;
        for (size_t j = 1; j + LANES <= tableau->width; j += LANES)
            for (size_t k = 0; k < LANES; k++)
                lane[k] += line[j + k] * line[j + k];
        for (size_t k = 0; k < LANES; k++)
            length += lane[k];
        if (line[0] * line[0] > best_score * length) {
            best_score = line[0] * line[0] / length;
            best = i;
        }
        run_spend(tableau->run, tableau->width / 8);
    }
    return best;
}

/* The dual simplex method, with Harris's choice of a large pivot. False if it fails. */
static bool tableau_solve(Tableau *tableau) {
    const double leeway = 1e-9, *cost = tableau->line[0];
    for (int pivots = 0; pivots < ROUND_PIVOTS && !run_stopped(tableau->run); pivots++) {
        const size_t row = tableau_steepest(tableau);
        if (row == 0)
            return true;
        const double *line = tableau->line[row];
        double step = 1e100;
        size_t column = 0;
        for (size_t j = 1; j < tableau->width; j++)
            if (line[j] < -TABLEAU_ZERO)
                step = MIN(step, (MAX(cost[j], 0) + leeway) / -line[j]);
        for (size_t j = 1; j < tableau->width; j++)
            if (line[j] < -TABLEAU_ZERO && cost[j] <= step * -line[j] &&
                (column == 0 || line[j] < line[column]))
                column = j;
        run_spend(tableau->run, 2 * tableau->width + tableau->height);
        if (column == 0)
            break;
        tableau_pivot(tableau, row, column);
    }
    return false;
}

static Inequality *tableau_new_inequality(const Tableau *tableau) {
    return arena_zeroed(tableau->arena, 1, sizeof(Inequality) + tableau->width * sizeof(int32_t));
}

/* Adds a line for an inequality. There must be room. */
MULTIVERSION static void tableau_add(Tableau *tableau, Inequality *inequality) {
    double *line = tableau->line[tableau->height] =
        ALLOCATE(tableau->arena, double, tableau->width);
    line[0] = inequality->limit;
    for (size_t j = 1; j < tableau->width; j++)
        line[j] =
            tableau->idle[j].inequality ? 0 : inequality->coefficient[tableau->idle[j].vertex];
    for (size_t i = 1; i < tableau->height; i++) {
        const Unknown basic = tableau->basic[i];
        if (basic.inequality || inequality->coefficient[basic.vertex] == 0)
            continue;
        tableau_subtract(line, tableau->line[i], inequality->coefficient[basic.vertex],
                         tableau->width);
        run_spend(tableau->run, tableau->width / 8);
    }
    tableau->basic[tableau->height++] = (Unknown){inequality, 0};
    run_spend(tableau->run, tableau->width);
}

static void tableau_add_clique(Tableau *tableau, Span clique) {
    Inequality *inequality = tableau_new_inequality(tableau);
    *inequality = (Inequality){true, 1};
    FOR_EACH (v, clique)
        inequality->coefficient[v] = 1;
    tableau_add(tableau, inequality);
}

/* Drops the cuts that have room to spare, and the cliques that have much. */
static void tableau_drop_loose(Tableau *tableau) {
    const double little = 1e-3, much = 0.9;
    for (size_t i = tableau->height; --i > 0;) {
        Inequality *inequality = tableau->basic[i].inequality;
        if (!inequality || tableau->line[i][0] < (inequality->is_clique ? much : little))
            continue;
        release(inequality);
        release(tableau->line[i]);
        tableau->line[i] = tableau->line[--tableau->height];
        tableau->basic[i] = tableau->basic[tableau->height];
    }
}

/* Starts from a partition into cliques, each priced at its heaviest vertex. False if too many. */
static bool tableau_restart(Tableau *tableau, Arena *parent) {
    const Graph *graph = tableau->graph;
    Relaxation *lp = tableau->lp;
    const double perturbation = MIN(1e-5, 0.25 / graph->size / lp->unit);
    release(tableau->arena);
    tableau->arena = arena_new(parent);
    tableau->height = 1;
    tableau->idle = ALLOCATE(tableau->arena, Unknown, tableau->width);
    double *cost = tableau->line[0] = ALLOCATE(tableau->arena, double, tableau->width);
    for (Vertex v = 0; v < graph->size; v++) {
        tableau->idle[v + 1].vertex = v;
        cost[v + 1] = -(double)graph->weight[v] / lp->unit -
                      perturbation * random_below(tableau->run, UINT32_MAX) / UINT32_MAX;
    }
    while (tableau->height < CUT_ROWS && !run_stopped(tableau->run)) {
        Vertex heaviest = 0;
        for (Vertex v = 0; v < graph->size; v++)
            heaviest = cost[v + 1] < cost[heaviest + 1] ? v : heaviest;
        if (cost[heaviest + 1] >= 0)
            return true;
        lp->found.count = lp->candidates.count = 0;
        PUSH(lp->arena, lp->found, heaviest);
        FOR_EACH (u, graph_neighbours(graph, heaviest))
            if (cost[u + 1] < 0)
                PUSH(lp->arena, lp->candidates, u);
        while (lp->candidates.count)
            lp_grow_clique(lp, lp->candidates.item[0]);
        tableau_add_clique(tableau, span_of(&lp->found));
        tableau_pivot(tableau, tableau->height - 1, heaviest + 1);
    }
    return false;
}

/* Adds cliques that the solution overloads, and tells whether there were any. */
static bool tableau_find_cliques(Tableau *tableau) {
    Relaxation *lp = tableau->lp;
    for (size_t j = 1; j < tableau->width; j++)
        if (!tableau->idle[j].inequality) {
            lp->share[tableau->idle[j].vertex] = 0;
            lp->desire[tableau->idle[j].vertex] = -tableau->line[0][j];
        }
    for (size_t i = 1; i < tableau->height; i++)
        if (!tableau->basic[i].inequality) {
            lp->share[tableau->basic[i].vertex] = MIN(MAX(0, tableau->line[i][0]), 1);
            lp->desire[tableau->basic[i].vertex] = 0;
        }
    lp->rows.count = 0;
    lp_drop_idle_rows(lp);
    lp_separate(lp, lp_find_clique, LP_CLIQUE_EFFORT * graph_volume(tableau->graph));
    for (size_t i = 0; i < lp->rows.count && tableau->height < CUT_ROWS; i++)
        tableau_add_clique(tableau, lp_members(lp, &lp->rows.item[i]));
    return lp->rows.count > 0;
}

/* Sums the idle inequalities, each `times[j]` times, into `sum` by vertex. Returns the limit of the
 * sum. One that would take that past MAX_TOTAL_WEIGHT is left out; as no coefficient exceeds its
 * limit, nothing overflows. */
static Weight tableau_sum(const Tableau *tableau, const Weight *times, Weight *sum) {
    Weight limit = 0;
    for (size_t j = 1; j < tableau->width; j++) {
        const Inequality *inequality = tableau->idle[j].inequality;
        if (!inequality || times[j] == 0 ||
            times[j] > (MAX_TOTAL_WEIGHT - limit) / MAX(inequality->limit, 1))
            continue;
        limit += times[j] * inequality->limit;
        for (Vertex v = 0; v < tableau->graph->size; v++)
            sum[v] += times[j] * inequality->coefficient[v];
        run_spend(tableau->run, tableau->width / 3);
    }
    return limit;
}

/* The bound that the prices prove, as in lp_certify. */
static Weight tableau_certify(const Tableau *tableau) {
    const Relaxation *lp = tableau->lp;
    Weight *price = ALLOCATE(tableau->arena, Weight, 2 * tableau->width),
           *paid = price + tableau->width;
    for (size_t j = 1; j < tableau->width; j++) {
        const double scaled = tableau->line[0][j] * lp->unit * (double)lp->scale;
        price[j] = scaled > 0 && scaled < (double)MAX_TOTAL_WEIGHT ? (Weight)scaled : 0;
    }
    Weight bound = tableau_sum(tableau, price, paid);
    for (Vertex v = 0; v < tableau->graph->size; v++)
        bound += MAX(tableau->graph->weight[v] * lp->scale - paid[v], 0);
    release(price);
    return bound / lp->scale;
}

/* The fractional part of a multiple of x, in units of 2 ^ -32 and a little too high. */
static inline uint32_t tableau_fraction(double x, int multiple) {
    const double whole = 0x1p32, largest = 0x1p20;
    const int64_t fixed = x > -largest && x < largest ? (int64_t)(x * whole) : 0;
    return (uint32_t)(fixed * multiple + CUT_NOISE);
}

/* How dear it is to satisfy the cut that a multiple of a line suggests, by a rough measure. */
static double tableau_depth(const Tableau *tableau, const double *line, int multiple,
                            Span support) {
    const double cheap = 0.1, least = 0.05 * 0x1p32, overload = tableau_fraction(line[0], multiple);
    double length = 1;
    if (overload < least)
        return 0;
    FOR_EACH (j, support) {
        const double relief =
            tableau_fraction(line[j], multiple) / (cheap + MAX(tableau->line[0][j], 0));
        length += relief * relief;
    }
    run_spend(tableau->run, span_length(support));
    return overload * overload / length;
}

/* Adds that cut, unless its numbers are too large. Safe: the multipliers are not negative, and the
 * rounded coefficients of a set add up to a whole number that is at most the limit. */
static bool tableau_cut(Tableau *tableau, const double *line, int multiple) {
    Weight *times = ALLOCATE(tableau->arena, Weight, 2 * tableau->width),
           *sum = times + tableau->width;
    for (size_t j = 1; j < tableau->width; j++) {
        const uint32_t fraction = tableau_fraction(line[j], multiple);
        times[j] = fraction > 2 * CUT_NOISE ? fraction : 0;
    }
    const Weight limit = tableau_sum(tableau, times, sum) >> 32;
    if (limit <= CUT_LIMIT) {
        Inequality *cut = tableau_new_inequality(tableau);
        cut->limit = (int32_t)limit;
        for (Vertex v = 0; v < tableau->graph->size; v++)
            cut->coefficient[v] = (int32_t)(sum[v] >> 32);
        tableau_add(tableau, cut);
        run_count(tableau->run, CUTS, 1);
    }
    release(times);
    return limit <= CUT_LIMIT;
}

/* Adds the deepest cuts, at most one from each of the first `lines`. False if there is none. */
static bool tableau_find_cuts(Tableau *tableau, size_t lines) {
    Keyed order[CUT_ROWS];
    int best[CUT_ROWS] = {0};
    Vertex *support = ALLOCATE(tableau->arena, Vertex, tableau->width);
    for (uint32_t i = 1; i < lines; i++) {
        const double *line = tableau->line[i];
        order[i] = (Keyed){0, i};
        if (tableau_fraction(line[0], 1) < 2 * CUT_NOISE)
            continue;
        Vertex *end = support;
        for (Vertex j = 1; j < tableau->width; j++) {
            *end = j;
            end += tableau_fraction(line[j], 1) > 2 * CUT_NOISE;
        }
        run_spend(tableau->run, tableau->width);
        for (int multiple = -CUT_MULTIPLES; multiple <= CUT_MULTIPLES; multiple++) {
            const double depth = tableau_depth(tableau, line, multiple, (Span){support, end});
            const int64_t key = (int64_t)(-1e9 * MIN(depth, 1e6));
            best[i] = key < order[i].key ? multiple : best[i];
            order[i].key = MIN(order[i].key, key);
        }
    }
    release(support);
    sort_keyed(tableau->arena, order + 1, lines - 1);
    unsigned added = 0;
    for (size_t i = 1; i < lines && added < CUTS_PER_ROUND && tableau->height < CUT_ROWS; i++)
        if (order[i].key < 0 && (i == 1 || order[i].key > order[i - 1].key + 2)) /* not the same */
            added += tableau_cut(tableau, tableau->line[order[i].value], best[order[i].value]);
    return added > 0;
}

/* Gives a relaxation the tableau's solution and the prices of its cliques, if no cut has a price.
 */
static void tableau_lend(const Tableau *tableau, Relaxation *lp) {
    const double *price = tableau->line[0];
    for (size_t j = 1; j < tableau->width; j++)
        if (tableau->idle[j].inequality && !tableau->idle[j].inequality->is_clique && price[j] > 0)
            return;
    lp->rows.count = 0;
    lp_drop_idle_rows(lp);
    for (Vertex v = 0; v < lp->graph->size; v++) {
        lp->share[v] = tableau->lp->share[v];
        lp->desire[v] = lp->share[v] + lp->step * (double)lp->graph->weight[v] / lp->unit;
    }
    for (size_t j = 1; j < tableau->width; j++) {
        const Inequality *clique = tableau->idle[j].inequality;
        if (!clique || price[j] <= 0)
            continue;
        lp->found.count = 0;
        for (Vertex v = 0; v < lp->graph->size; v++)
            if (clique->coefficient[v])
                PUSH(lp->arena, lp->found, v);
        lp_add_row(lp, 1, price[j]);
        run_spend(lp->run, lp->graph->size);
    }
    lp_certify(lp);
    lp->best_exact_bound = MIN(lp->best_exact_bound, lp->exact_bound);
}

/* Solves, brings the record up to date and adds inequalities. False once the attempt is over.
 * `shared` may be NULL; it gets prices that leave half of its gap or less. */
static bool tableau_round(Tableau *tableau, Record *record, Relaxation *shared) {
    const Weight gap = record->bound - record->floor;
    if (!tableau_solve(tableau))
        return false;
    const Weight bound = tableau_certify(tableau);
    tableau->bound = MIN(tableau->bound, bound);
    record_tighten(record, bound);
    tableau_drop_loose(tableau);
    const size_t lines = tableau->height;
    bool added = tableau_find_cliques(tableau);
    if (shared && 2 * (bound - record->floor) < shared->exact_bound / shared->scale - record->floor)
        tableau_lend(tableau, shared);
    lp_offer_rounded(tableau->arena, tableau->lp, record);
    if (!added || tableau->round >= CLIQUE_ROUNDS)
        added |= tableau_find_cuts(tableau, lines);
    if (record->bound - record->floor < gap)
        tableau->fruitless = 0;
    return added && tableau->height < CUT_ROWS && ++tableau->round < CUT_ROUNDS;
}

/* It needs a relaxation that comes close with few cliques, which overlap. Unless its cuts then
 * beat all other bounds, it soon gives way. */
static Outlook tableau_outlook(const Part *part, const Task *task) {
    const double overlap = 1.5, least_price = 0.02;
    const Relaxation *lp = part_relaxation(part);
    const Tableau *tableau = task->state;
    const Vertex size = part->record.graph.size;
    if (!lp || size > CUT_VERTICES || part->structure->gap > NEAR_GAP)
        return NO_OUTLOOK;
    if (tableau) {
        const bool leads = tableau->bound <= part->record.bound &&
                           tableau->bound < lp->best_exact_bound / lp->scale &&
                           part->structure->gap <= 1;
        return leads ? patient(fit_lowered(FIT_IDEAL, tableau->fruitless / (double)CUT_PATIENCE))
                     : patient(fit_lowered(FIT_STRONG, tableau->fruitless));
    }
    size_t cliques = 0, members = 0;
    for (size_t i = 0; i < lp->rows.count; i++) {
        const Row *row = &lp->rows.item[i];
        const bool counts = row->limit == 1 && row->price > least_price;
        cliques += counts;
        members += counts ? row->size : 0;
    }
    return cliques <= MIN(size, CUT_ROWS) / 2 && (double)members >= overlap * size
               ? patient(FIT_STRONG)
               : NO_OUTLOOK;
}

static void *tableau_start(Part *part, Arena *arena) {
    const Graph *graph = &part->record.graph;
    Tableau *tableau = ALLOCATE(arena, Tableau, 1);
    tableau->run = part->run;
    tableau->graph = graph;
    tableau->bound = MAX_TOTAL_WEIGHT;
    tableau->lp = lp_new(arena, part->run, graph);
    tableau->width = (size_t)graph->size + 1;
    return tableau;
}

static void tableau_step(Part *part, Task *task, Work deadline) {
    Tableau *tableau = task->state;
    while (!record_settled(&part->record) && !run_past(part->run, deadline))
        if ((tableau->round == 0 && !tableau_restart(tableau, task->arena)) ||
            !tableau_round(tableau, &part->record, part->structure->relaxation)) {
            tableau->round = 0;
            tableau->fruitless++;
        }
}

/* ================================================================================================
 * Zones
 *
 * On a large sparse graph the relaxation is often exact but for a few places. Keep the prices of
 * the rows that reach outside a zone, and charge them to their vertices. Then no set outweighs
 * those prices, the unpaid weight outside, and the optimum of the zone under its remaining weights.
 * That holds for any zone. The places fall apart into components, so their costs add up where
 * branching would multiply them. After Savchynskyy, Kappes, Swoboda and Schnoerr's CombiLP.
 *
 * Where the whole gap is a small fraction of a vertex, as with weights in tiers, the zone is cut
 * by weight instead. Each row keeps just enough of its price that a better set cannot afford to
 * miss it, and charges the rest. Most vertices then have no weight left, and the others have only
 * the last digits, which the zone's own relaxation can resolve.
 *
 * Either way a zone is smaller or lighter by a fixed factor, so zones nest only logarithmically
 * deep.
 * ============================================================================================= */

static const double ZONE_DOUBT = 0.05;  /* a share closer to the best set's choice agrees with it */
static const double ZONE_STALL = 0.1;   /* of the gap; while a round closes more, zones shrink */
static const double FINE_GAP = 0.02;    /* of a vertex */
static const double LARGEST_ZONE = 0.7; /* of the part; a larger zone is no easier than the whole */
/* A zone makes way for a new one once the part's effort has grown by this factor: soon, if it can
 * no longer settle the part and only its sets are of use. */
static const double ZONE_LIFE = 4, FUTILE_ZONE_LIFE = 1.3;

typedef struct {
    const bool *inside; /* NULL if it is cut by weight, ... */
    Weight kept;        /* ... where a row keeps this much of its price */
    VertexList members; /* those with weight left */
    Graph graph;        /* on the members, with weights multiplied by `scale` */
    Weight scale;
    Weight outside; /* optimum * scale <= outside + the optimum of `graph` */
} Zone;

/* Marks the vertices on which the relaxation and `set` disagree, and their neighbours. Returns
 * how many are marked. */
static Vertex zone_mark(const Relaxation *lp, const bool *set, bool *inside) {
    const Graph *graph = lp->graph;
    Vertex count = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        if ((set[v] ? 1 - lp->share[v] : lp->share[v]) < ZONE_DOUBT)
            continue;
        inside[v] = true;
        FOR_EACH (u, graph_neighbours(graph, v))
            inside[u] = true;
    }
    for (Vertex v = 0; v < graph->size; v++)
        count += inside[v];
    run_spend(lp->run, graph_volume(graph));
    return count;
}

/* What a row is charged to its vertices, at the zone's scale. */
static Weight zone_charge(const Zone *zone, const Relaxation *lp, const Row *row) {
    if (!zone->inside)
        return MAX(row->exact_price - zone->kept, 0) / lp->scale;
    bool within = true;
    FOR_EACH (v, lp_members(lp, row))
        within &= zone->inside[v];
    return within ? 0 : row->exact_price;
}

/* Safe: charging a row's price to its vertices takes at most limit * price from any set. What is
 * left of the set is independent within the zone, and outside it holds at most all that is unpaid.
 */
static Zone zone_new(Arena *arena, const Relaxation *lp, const bool *inside, Weight floor) {
    const Vertex size = lp->graph->size;
    Zone zone = {inside,
                 MAX(lp_allowance(lp, floor), 0),
                 {ALLOCATE(arena, Vertex, size), 0, size},
                 .scale = inside ? lp->scale : 1};
    Graph charged = *lp->graph;
    charged.weight = ALLOCATE(arena, Weight, charged.size);
    for (Vertex v = 0; v < charged.size; v++)
        charged.weight[v] = lp->graph->weight[v] * zone.scale;
    for (const Row *row = lp->rows.item; row != lp->rows.item + lp->rows.count; row++) {
        const Weight charge = zone_charge(&zone, lp, row);
        zone.outside += charge * row->limit;
        FOR_EACH (v, lp_members(lp, row))
            charged.weight[v] -= charge;
    }
    for (Vertex v = 0; v < charged.size; v++) {
        if (inside && !inside[v])
            zone.outside += MAX(charged.weight[v], 0);
        else if (charged.weight[v] > 0)
            PUSH(arena, zone.members, v);
    }
    Live view = live_view(arena, lp->run, &charged);
    zone.graph = live_extract(&view, arena, span_of(&zone.members));
    release(view.node);
    run_spend(lp->run, 2 * (lp->members.count + graph_volume(&charged)));
    return zone;
}

/* The bound on the whole graph that follows from one on the zone. */
static Weight zone_bound(const Zone *zone, Weight bound) {
    return (zone->outside + bound) / zone->scale;
}

/* How far the zone's optimum may exceed `weight` and still prove that no set beats `floor`. */
static Weight zone_leeway(const Zone *zone, Weight floor, Weight weight) {
    return (floor + 1) * zone->scale - 1 - zone->outside - weight;
}

/* Changes `set`, one of the whole graph, to agree with `chosen`, one of the zone. */
static void zone_impose(const Zone *zone, const Graph *graph, const bool *chosen, bool *set) {
    for (Vertex i = 0; i < zone->graph.size; i++) {
        set[zone->members.item[i]] = chosen[i];
        if (chosen[i])
            FOR_EACH (u, graph_neighbours(graph, zone->members.item[i]))
                set[u] = false;
    }
    graph_make_maximal(graph, set);
}

/* A solver of the zone that starts from its share of the part's set. */
static Solver *zone_solver(Arena *arena, const Part *part, const Zone *zone, Proof *proof) {
    bool *start = ALLOCATE(arena, bool, zone->graph.size);
    for (Vertex i = 0; i < zone->graph.size; i++)
        start[i] = part->record.set[zone->members.item[i]];
    const Subproblem problem = {part->roster, start, .reducing = REDUCE_AS_USUAL, .proof = proof};
    return subproblem_open(arena, part->run, &zone->graph, problem, NULL);
}

/* The method: one zone after another, each with a solver whose bound and set flow back. */
typedef struct {
    Arena *arena;  /* of the zone in hand */
    bool *doubted; /* vertices that every later zone holds */
    Zone zone;
    Solver *solver; /* NULL between zones */
    Work began;     /* in the part's effort */
    unsigned round; /* of the relaxation: no new zone before it */
} Zoning;

static bool zone_is_cut_by_weight(const Part *part, const Relaxation *lp) {
    const double whole_vertex = part->structure->typical * (double)lp->scale;
    return (double)lp_allowance(lp, part->record.floor) < FINE_GAP * whole_vertex;
}

/* Marks a zone in `*inside`, or sets that to NULL for one cut by weight. False if it would be most
 * of the part. */
static bool zone_choose(Arena *arena, const Part *part, const bool *doubted, bool **inside) {
    const Relaxation *lp = part->structure->relaxation;
    const Vertex size = part->record.graph.size;
    *inside = memcpy(ALLOCATE(arena, bool, size), doubted, size * sizeof(bool));
    if (zone_mark(lp, part->record.set, *inside) <= LARGEST_ZONE * size)
        return true;
    *inside = NULL;
    return zone_is_cut_by_weight(part, lp) && part->structure->typical > 1 / FINE_GAP;
}

/* Zones need a relaxation that has stalled near the best set, or all but reached it. */
static Outlook zoning_outlook(const Part *part, const Task *task) {
    const Zoning *zoning = task->state;
    const Relaxation *lp = part->structure->relaxation;
    if (zoning && zoning->solver)
        return zoning->zone.inside ? patient(FIT_STRONG) : TAKING_OVER;
    if (!lp || (zoning && lp->rounds < zoning->round) || part->structure->formula_open)
        return NO_OUTLOOK;
    if (zone_is_cut_by_weight(part, lp))
        return (Outlook){.fit = FIT_STRONG, .opening = true};
    const bool stalled =
        lp->rounds >= LP_SETTLED_ROUNDS &&
        lp->progress < ZONE_STALL * (double)(part->record.bound - part->record.floor);
    return stalled && part->structure->gap <= FAR_GAP ? patient(FIT_STRONG) : NO_OUTLOOK;
}

static void *zoning_start(Part *part, Arena *arena) {
    Zoning *zoning = ALLOCATE(arena, Zoning, 1);
    zoning->arena = arena_new(arena);
    zoning->doubted = ALLOCATE(arena, bool, part->record.graph.size);
    return zoning;
}

/* Starts a solver on a new zone, unless that would be most of the part. */
static void zoning_open(Zoning *zoning, const Part *part, const Relaxation *lp) {
    const Record *record = &part->record;
    zoning->round = lp->rounds + 1 + lp->rounds / 8;
    Arena *arena = zoning->arena;
    bool *inside;
    if (!zone_choose(arena, part, zoning->doubted, &inside)) {
        arena_clear(arena);
        return;
    }
    Zone *zone = &zoning->zone;
    *zone = zone_new(arena, lp, inside, record->floor);
    Solver *solver = zoning->solver = zone_solver(arena, part, zone, NULL);
    /* Scaled weights have few ties, and the last digits are not worth a proof. */
    subproblem_tolerate(solver, zone_leeway(zone, record->floor, solver->record.weight));
    zoning->began = part->spent;
    run_count(part->run, ZONES, 1);
}

static void zoning_harvest(Zoning *zoning, Part *part) {
    const Solver *solver = zoning->solver;
    Record *record = &part->record;
    Live view = part_view(part, zoning->arena);
    record_tighten(record, zone_bound(&zoning->zone, solver->record.bound));
    bool *set = ALLOCATE(solver->arena, bool, record->graph.size);
    memcpy(set, record->set, record->graph.size * sizeof(bool));
    zone_impose(&zoning->zone, &record->graph, solver->record.set, set);
    combine_into(record, set, &view);
    release(set);
}

/* Where the zone's set gains but the record cannot follow, the zone was cut too close. */
static void zoning_widen(Zoning *zoning, const Record *record) {
    for (Vertex i = 0; i < zoning->zone.graph.size; i++) {
        const Vertex v = zoning->zone.members.item[i];
        if (zoning->solver->record.set[i] != record->set[v])
            FOR_EACH (u, graph_neighbours(&record->graph, v))
                zoning->doubted[u] = true;
    }
}

static void zoning_step(Part *part, Task *task, Work deadline) {
    Zoning *zoning = task->state;
    if (!zoning->solver)
        zoning_open(zoning, part, part->structure->relaxation);
    Solver *solver = zoning->solver;
    if (!solver)
        return;
    if (!zoning->zone.inside)
        solver->record.floor = MAX(solver->record.floor, part->record.floor - zoning->zone.outside);
    (void)subproblem_run(solver, deadline);
    zoning_harvest(zoning, part);
    if (!zoning->zone.inside && solver->open_count > 0)
        return; /* it stands for the whole part, and so never goes out of date */
    const bool futile = zone_leeway(&zoning->zone, part->record.floor, solver->record.weight) < 0;
    const double life = futile ? FUTILE_ZONE_LIFE : ZONE_LIFE;
    if (solver->open_count > 0 && (double)part->spent < life * (double)zoning->began)
        return;
    if (futile)
        zoning_widen(zoning, &part->record);
    arena_clear(zoning->arena);
    zoning->solver = NULL;
}

static void zoning_publish(Structure *structure, void *state) {
    const Zoning *zoning = state;
    structure->doubted = zoning ? zoning->doubted : NULL;
}

/* ================================================================================================
 * Bitset method
 *
 * The dense search as a method. It is worth little until it finishes, so it keeps an
 * estimate of the work that it still needs.
 * ============================================================================================= */

enum {
    EASY_BITSET = 300,   /* vertices; so few are worth a try, however sparse */
    BITSET_PROBING = 64, /* one part in so many of its work goes to the estimate, ... */
    BITSET_PROBES = 8,   /* ... and up to half while that rests on fewer probes */
    BITSET_MEMORY = 200  /* probes, after which older ones fade */
};

/* The densities from which it applies to larger graphs, and from which it is the usual winner
 * of a wide gap. */
static const double BITSET_DENSITY = 0.05, BITSET_AT_HOME = 0.08;

typedef struct {
    Dense *dense;
    double work_ahead; /* the mean of the probes since the floor last rose */
    Weight floor;
    unsigned probes;
    Work probing;
} BitsetMethod;

static bool bitset_method_is_outdated(const BitsetMethod *method, const Part *part) {
    return method->floor < part->record.floor || dense_symmetry_is_due(method->dense, part->spent);
}

/* It needs few vertices, or so many edges that its tree is shallow. */
static bool part_suits_bitsets(const Part *part) {
    const Vertex size = part->record.graph.size;
    return size <= EASY_BITSET ||
           (size <= LARGEST_MATRIX && part->structure->density >= BITSET_DENSITY);
}

static Outlook bitset_outlook(const Part *part, const Task *task) {
    const BitsetMethod *method = task->state;
    if (!part_suits_bitsets(part))
        return NO_OUTLOOK;
    if (!method)
        return patient(FIT_IDEAL); /* for a first estimate */
    const bool at_home =
        part->structure->density >= BITSET_AT_HOME && part->structure->gap > NEAR_GAP;
    const Fit fit = at_home ? FIT_STRONG : FIT_GOOD;
    const double second_look = 2 * finish_horizon(part, fit); /* for an estimate that is too high */
    const bool outdated = bitset_method_is_outdated(method, part);
    return (Outlook){
        .fit = fit,
        .ahead = 1 + (outdated ? MIN(method->work_ahead, second_look) : method->work_ahead)};
}

static void *bitset_start(Part *part, Arena *arena) {
    BitsetMethod *method = ALLOCATE(arena, BitsetMethod, 1);
    method->dense = dense_new(arena, part->run, &part->record.graph);
    return method;
}

static void bitset_step(Part *part, Task *task, Work deadline) {
    BitsetMethod *method = task->state;
    Dense *dense = method->dense;
    Record *record = &part->record;
    Run *run = part->run;
    if (bitset_method_is_outdated(method, part))
        method->probes = 0;
    if (dense_symmetry_is_due(dense, part->spent))
        dense_seek_symmetry(dense, record->floor);
    dense_run(dense, record, deadline);
    method->floor = record->floor;
    while (!record_settled(record) && !run_stopped(run)) {
        const Work allowance = dense->spent / (method->probes < BITSET_PROBES ? 2 : BITSET_PROBING);
        if (method->probes > 0 && method->probing >= allowance)
            break;
        const Work before = run->work;
        const double estimate = dense_probe(dense, record->floor);
        method->probes += method->probes < BITSET_MEMORY;
        method->work_ahead += (estimate - method->work_ahead) / method->probes;
        run_spend(run, 10);
        method->probing += run->work - before;
    }
}

/* ================================================================================================
 * Bound probing
 *
 * The dense search is quick to show that no set beats a floor far above the optimum. So while the
 * proof is out of reach, searches with ever lower floors bring the bound down. Safe: a search that
 * ends has met every set above its floor.
 * ============================================================================================= */

enum { PROBING_STRIDE = 8 }; /* the first floor lies this fraction of the gap below the bound */

typedef struct {
    Dense *dense;         /* NULL between searches */
    Record record;        /* with the floor of the search in hand */
    unsigned shortenings; /* of the stride, by half for each search that took too long */
} Probing;

static Outlook probing_outlook(const Part *part, const Task *task) {
    (void)task;
    return enabled(part->run, BITSET) && part_suits_bitsets(part) &&
                   part->structure->gap > 2 * NEAR_GAP
               ? steady(FIT_FAIR)
               : NO_OUTLOOK;
}

static void *probing_start(Part *part, Arena *arena) {
    (void)part;
    return ALLOCATE(arena, Probing, 1);
}

static void probing_step(Part *part, Task *task, Work deadline) {
    Probing *probing = task->state;
    Record *record = &part->record;
    while (!record_settled(record) && !run_past(part->run, deadline)) {
        const Weight stride =
            (record->bound - record->floor) / PROBING_STRIDE >> probing->shortenings;
        if (!probing->dense) {
            probing->dense = dense_new(task->arena, part->run, &record->graph);
            probing->record = record_copy(probing->dense->arena, record);
            probing->record.floor = record->bound - MAX(stride, 1);
        }
        dense_run(probing->dense, &probing->record, deadline);
        if (probing->record.weight > record->weight)
            record_offer(record, probing->record.set);
        record_tighten(record, probing->record.bound);
        const bool done = record->bound <= probing->record.floor;
        const bool overdue =
            !done && stride > 1 &&
            probing->dense->spent > task->spent / 4 * 3 + turn_length(&record->graph, 0);
        probing->shortenings += overdue;
        run_count(part->run, PROBING, done);
        if (done || overdue) {
            release(probing->dense->arena);
            probing->dense = NULL;
        }
    }
}

/* ================================================================================================
 * Deep reduction
 *
 * Returns to reducing a part, with more patience each time. Once that leaves a much smaller graph,
 * nearly all further effort goes to a solver of that graph. Safe: it uses only the reducer's rules,
 * each of which keeps the optimum's weight, though not every set that ties for it. So that solver's
 * bound holds for the part, and its sets lift. The floor it is handed only lets it stop sooner.
 * ============================================================================================= */

enum {
    LARGEST_DEEP = 8000, /* vertices; a larger kernel does not collapse in reasonable time */
    DEEP_WORK = 10000,   /* for each vertex, in the first try */
    DEEP_HARM = 10       /* a try that ends denser counts as so many failures */
};

typedef struct {
    unsigned failures;
    Solver *solver; /* NULL until a try succeeds */
} Deepening;

/* It is for sparse graphs. A try cannot pause, so each asks for more work than all before it. */
static Outlook deep_outlook(const Part *part, const Task *task) {
    const Deepening *deep = task->state;
    const Graph *graph = &part->record.graph;
    if (deep && deep->solver)
        return deep->solver->open_count > 0 ? TAKING_OVER : NO_OUTLOOK;
    if (!enabled(part->run, BLOW_UP) || part->structure->formula_open || graph->size > LARGEST_DEEP)
        return NO_OUTLOOK;
    const Fit fit = part_suits_bitsets(part) ? FIT_FAIR : FIT_STRONG;
    return (Outlook){.fit = fit_lowered(fit, deep ? (deep->failures + 1) / 2.0 : 0),
                     .turn = (Work)DEEP_WORK * graph->size + 2 * task->spent};
}

static void *deep_start(Part *part, Arena *arena) {
    (void)part;
    return ALLOCATE(arena, Deepening, 1);
}

static void deep_try(Deepening *deep, const Part *part, Arena *arena, Work effort) {
    const Subproblem problem = {part->roster, .reducing = REDUCE_DEEPLY, .effort = effort};
    Verdict verdict;
    deep->solver = subproblem_open(arena, part->run, &part->record.graph, problem, &verdict);
    deep->failures += verdict == VERDICT_HARMFUL ? DEEP_HARM : 1;
    run_count(part->run, DEEP_REDUCE, deep->solver != NULL);
}

static void deep_step(Part *part, Task *task, Work deadline) {
    Deepening *deep = task->state;
    Record *record = &part->record;
    if (!deep->solver)
        deep_try(deep, part, task->arena, run_left(part->run, deadline) + 1);
    if (!deep->solver)
        return;
    deep->solver->record.floor = MAX(deep->solver->record.floor, record->floor);
    record_absorb(record, subproblem_run(deep->solver, deadline));
}

/* ================================================================================================
 * Elimination
 *
 * Dynamic programming for narrow graphs. Vertices are eliminated in turn, and each time their
 * remaining neighbours are joined into a clique. A vertex and those neighbours are its bag. Its
 * table gives, for each independent set of the neighbours, the most that it and the vertices
 * eliminated beneath it can add. Safe: those vertices touch the rest only through the bag.
 *
 * Tables hold independent sets only, in this order: first those without the first vertex, then
 * those with it, and so on within each half. For a, b, c with the one edge ab, that is
 *     {}  {c}  {b}  {b,c}  {a}  {a,c}
 * ============================================================================================= */

enum {
    LARGEST_TABLE = 1 << 25,   /* entries: 256 MiB, filled within a second */
    ORDERING_WORK = 10000,     /* for each vertex, to find an order */
    LARGEST_LEAST_FILL = 5000, /* vertices; a larger graph gets only the order of one front */
    ORDERING_TRIES = 3,        /* one front and two by least fill show whether a graph is narrow */
    PLAN_ADVANCE = 8 /* a plan is sure to succeed, so it may cost this much of all effort so far */
};

static const double FRONT_EVENNESS = 0.005; /* a little haste for vertices long on the front */

typedef struct {
    size_t first; /* in Elimination.members: the vertex itself, then by order of elimination */
    unsigned size;
    Vertex first_child, next_sibling; /* positions in the order, or NO_VERTEX */
    uint32_t entries, kept;           /* in its table while that is filled, and afterwards */
    Weight *table;
    Mask *taken; /* a bit for each entry: whether the best choice holds the vertex */
} Bag;

typedef struct {
    Mask open;
    uint32_t epoch, count;
} Tally;

struct Elimination {
    Arena *arena;
    Run *run;
    const Graph *graph;
    Bag *bag; /* by position in the order */
    VertexList members;
    Work cost;     /* of filling all tables */
    Vertex filled; /* how many are done */
    /* the bag in hand */
    uint8_t *place; /* 1 + each member's index in it */
    Mask adjacent[MASK_BITS];
    Tally *tally; /* a cache for elimination_count */
    size_t tally_mask;
    uint32_t epoch;
};

static inline Span elimination_members(const Elimination *plan, const Bag *bag) {
    return (Span){plan->members.item + bag->first, plan->members.item + bag->first + bag->size};
}

static void elimination_focus(Elimination *plan, const Bag *bag) {
    const Vertex *member = elimination_members(plan, bag).first;
    for (unsigned i = 0; i < bag->size; i++)
        plan->place[member[i]] = (uint8_t)(i + 1);
    for (unsigned i = 0; i < bag->size; i++) {
        plan->adjacent[i] = 0;
        FOR_EACH (u, graph_neighbours(plan->graph, member[i]))
            plan->adjacent[i] |= plan->place[u] ? mask_of(plan->place[u] - 1U) : 0;
        run_spend(plan->run, 4 + graph_degree(plan->graph, member[i]));
    }
    for (unsigned i = 0; i < bag->size; i++)
        plan->place[member[i]] = 0;
    plan->epoch++;
}

/* The number of independent sets within `open`, or some number above LARGEST_TABLE. */
static uint32_t elimination_count(Elimination *plan, Mask open) {
    const Mask rest = open & (open - 1);
    if (!rest)
        return open ? 2 : 1;
    Tally *tally = &plan->tally[((open * 0x9e3779b97f4a7c15U) >> 40) & plan->tally_mask];
    if (tally->open == open && tally->epoch == plan->epoch)
        return tally->count;
    uint32_t count = elimination_count(plan, rest);
    if (count <= LARGEST_TABLE)
        count += elimination_count(plan, rest & ~plan->adjacent[mask_first(open)]);
    count = MIN(count, (uint32_t)LARGEST_TABLE + 1);
    *tally = (Tally){open, plan->epoch, count};
    run_spend(plan->run, 4);
    return count;
}

/* The edges that eliminating v would add. */
static double elimination_fill(Live *live, Tag *tag, Vertex v) {
    const Vertex degree = live_degree(live, v);
    if (degree >= MASK_BITS)
        return (double)degree * degree;
    Vertex arcs = 0;
    live_tag_neighbours(live, v, tag, 1);
    FOR_EACH (u, live_listed(live, v))
        if (!live_is_hub(live, u))
            FOR_EACH (x, live_neighbours(live, u))
                arcs += tag[x];
    live_tag_neighbours(live, v, tag, 0);
    return ((double)degree * degree - degree - arcs) / 2;
}

/* Removes v from the fill graph and records its bag, still unsorted. */
static void elimination_remove(Elimination *plan, Live *live, Tag *tag, Vertex v, Bag *bag) {
    *bag =
        (Bag){plan->members.count, live_degree(live, v) + 1, NO_VERTEX, NO_VERTEX, .table = NULL};
    PUSH(plan->arena, plan->members, v);
    FOR_EACH (u, live_neighbours(live, v))
        PUSH(plan->arena, plan->members, u);
    live_remove(live, v);
    const Vertex *member = elimination_members(plan, bag).first;
    for (unsigned i = 1; i + 1 < bag->size; i++) {
        live_tag_neighbours(live, member[i], tag, 1);
        for (unsigned later = i + 1; later < bag->size; later++)
            if (!tag[member[later]])
                live_link(live, member[i], member[later]);
        live_tag_neighbours(live, member[i], tag, 0);
    }
}

/* Least fill suits graphs like trees. One front suits long ones: it starts at the far end, as the
 * graph is in breadth-first order, and keeps that front short and even. */
typedef enum { ORDER_FRONT, ORDER_LEAST_FILL } Order;

static void elimination_rate(Heap *heap, Live *live, Tag *tag, Order order, Vertex v, Vertex done) {
    if (order == ORDER_LEAST_FILL) {
        heap_set(heap, v, elimination_fill(live, tag, v), random_below(live->run, UINT32_MAX));
        return;
    }
    const uint32_t reached = heap->place[v] ? heap->item[heap->place[v]].age : done;
    heap_set(heap, v, live_degree(live, v) + FRONT_EVENNESS * reached, reached);
}

/* Orders the vertices greedily. False if a bag outgrows a word. */
static bool elimination_order(Elimination *plan, Order order, Vertex *position, Work deadline) {
    Run *run = plan->run;
    Arena *arena = arena_new(plan->arena);
    Live live = live_new(arena, run, plan->graph);
    Tag *tag = ALLOCATE(arena, Tag, live.size);
    Heap heap = heap_new(arena, live.size);
    for (Vertex v = 0; order == ORDER_LEAST_FILL && v < live.size && !run_past(run, deadline); v++)
        elimination_rate(&heap, &live, tag, order, v, 0);
    Vertex done = 0;
    for (Vertex far = live.size; done < live.size && !run_past(run, deadline); done++) {
        while (heap.count == 0)
            if (live.node[--far].alive)
                elimination_rate(&heap, &live, tag, order, far, done);
        const Vertex v = heap_pop(&heap);
        if (live_degree(&live, v) >= MASK_BITS)
            break;
        position[v] = done;
        elimination_remove(plan, &live, tag, v, &plan->bag[done]);
        FOR_EACH (u, elimination_members(plan, &plan->bag[done]))
            if (u != v)
                elimination_rate(&heap, &live, tag, order, u, done);
    }
    release(arena);
    return done == plan->graph->size;
}

/* Sorts each bag, hangs it beneath the bag of its next member, and sizes its table. */
static bool elimination_assess(Elimination *plan, const Vertex *position, Work deadline) {
    for (Vertex at = plan->graph->size; at-- > 0;) {
        Bag *bag = &plan->bag[at];
        Vertex *member = plan->members.item + bag->first;
        Keyed sorted[MASK_BITS];
        for (unsigned i = 0; i < bag->size; i++)
            sorted[i] = (Keyed){position[member[i]], member[i]};
        sort_keyed(plan->arena, sorted, bag->size);
        for (unsigned i = 0; i < bag->size; i++)
            member[i] = sorted[i].value;
        if (bag->size > 1) {
            bag->next_sibling = plan->bag[position[member[1]]].first_child;
            plan->bag[position[member[1]]].first_child = at;
        }
        elimination_focus(plan, bag);
        bag->entries = elimination_count(plan, mask_below(bag->size));
        bag->kept = elimination_count(plan, mask_below(bag->size) - 1);
        if (bag->entries > LARGEST_TABLE || run_past(plan->run, deadline))
            return false;
    }
    return true;
}

/* Adds up the cost, in which a table is gone through again for each child, and the memory, in which
 * a table waits until its parent is filled. False if that is more than there is. */
static bool elimination_afford(Elimination *plan) {
    enum { PER_BAG = 100 };
    uint64_t held = 0, most = 0;
    for (const Bag *bag = plan->bag; bag < plan->bag + plan->graph->size; bag++) {
        held += bag->entries * sizeof(Weight) + bag->kept / 8 + 2 * sizeof(Block);
        most = MAX(most, held);
        plan->cost += 2 * (Work)bag->entries + PER_BAG;
        for (Vertex at = bag->first_child; at != NO_VERTEX; at = plan->bag[at].next_sibling) {
            plan->cost += bag->entries;
            held -= plan->bag[at].kept * sizeof(Weight);
        }
        held -= (bag->entries - bag->kept) * sizeof(Weight);
    }
    return most <= guard_room(arena_guard(plan->arena));
}

/* One attempt at an order. NULL if the graph proves too wide, or time or memory too short. */
static Elimination *elimination_plan(Arena *parent, Run *run, const Graph *graph, Order order,
                                     Work deadline) {
    Arena *arena = arena_new(parent);
    Elimination *plan = ALLOCATE(arena, Elimination, 1);
    const size_t tallies = graph->size < 256 ? 1 << 10 : 1 << 15;
    *plan = (Elimination){.arena = arena,
                          .run = run,
                          .graph = graph,
                          .bag = ALLOCATE(arena, Bag, graph->size),
                          .place = ALLOCATE(arena, uint8_t, graph->size),
                          .tally = ALLOCATE(arena, Tally, tallies),
                          .tally_mask = tallies - 1};
    Vertex *position = ALLOCATE(arena, Vertex, graph->size);
    if (elimination_order(plan, order, position, deadline) &&
        elimination_assess(plan, position, deadline) && elimination_afford(plan))
        return plan;
    release(arena);
    return NULL;
}

/* Adds a child's table, laid out over the sets within `shared`, to one over the sets within `open`.
 * Vertices in `shared` but not in `open` are blocked by choices that the child does not see.
 *
 * Let `open` be a, b, c as above, and `shared` be b, c, so that the child has {} {c} {b} {b,c}.
 * Without a, both range over b, c, and all four entries are added in a row. With a, b is blocked:
 * the next two entries, {a} {a,c}, get the child's first two, which are those without b. */
static void elimination_add(Elimination *plan, Weight *restrict table, Mask open,
                            const Weight *restrict child, Mask shared) {
    while ((shared & open) && shared != open && !run_stopped(plan->run)) {
        const unsigned i = mask_first(open | shared);
        const bool is_open = open & mask_of(i), is_shared = shared & mask_of(i);
        open &= ~mask_of(i);
        shared &= ~mask_of(i);
        if (!is_open)
            continue;
        elimination_add(plan, table, open, child, shared);
        table += elimination_count(plan, open);
        open &= ~plan->adjacent[i];
        if (is_shared) {
            child += elimination_count(plan, shared);
            shared &= ~plan->adjacent[i];
        }
    }
    if (run_stopped(plan->run))
        return;
    const uint32_t count = elimination_count(plan, open);
    if (shared & open)
        for (uint32_t at = 0; at < count; at++)
            table[at] += child[at];
    else
        for (uint32_t at = 0; at < count; at++)
            table[at] += *child;
    run_spend(plan->run, 6 + count / 2);
}

/* Improves the entries from `at` on, over the sets within `open`, where taking the bag's vertex is
 * better. `with` gives the worth of taking it, over the sets within `allowed`. */
static void elimination_choose(Elimination *plan, Bag *bag, size_t at, Mask open,
                               const Weight *with, Mask allowed) {
    while (allowed && allowed != open && !run_stopped(plan->run)) {
        const unsigned i = mask_first(open);
        const bool is_allowed = allowed & mask_of(i);
        open &= open - 1;
        allowed &= open;
        if (!is_allowed)
            continue;
        elimination_choose(plan, bag, at, open, with, allowed);
        at += elimination_count(plan, open);
        with += elimination_count(plan, allowed);
        open &= ~plan->adjacent[i];
        allowed &= open;
    }
    const uint32_t count = run_stopped(plan->run) ? 0 : elimination_count(plan, allowed);
    for (const size_t end = at + count; at < end; at++, with++) {
        bag->taken[at / MASK_BITS] |= *with > bag->table[at] ? mask_of(at) : 0;
        bag->table[at] = MAX(bag->table[at], *with);
    }
    run_spend(plan->run, 6 + count);
}

static void elimination_open_table(Elimination *plan, Bag *bag) {
    bag->table = ALLOCATE(plan->arena, Weight, bag->entries);
    bag->taken = ALLOCATE(plan->arena, Mask, bag->kept / MASK_BITS + 1);
    for (uint32_t at = bag->kept; at < bag->entries; at++)
        bag->table[at] = plan->graph->weight[*elimination_members(plan, bag).first];
    run_spend(plan->run, bag->entries / 2);
}

/* Goes on with a bag's table, and takes each child off its list once that is added. False if
 * `deadline` comes first. */
static bool elimination_fill_table(Elimination *plan, Bag *bag, Work deadline) {
    const Vertex *member = elimination_members(plan, bag).first;
    const Mask all = mask_below(bag->size), others = all - 1;
    elimination_focus(plan, bag);
    if (!bag->table)
        elimination_open_table(plan, bag);
    while (bag->first_child != NO_VERTEX) {
        const Bag *child = &plan->bag[bag->first_child];
        const Vertex *next = elimination_members(plan, child).first + 1,
                     *end = next + child->size - 1;
        Mask shared = 0;
        for (unsigned i = 0; next != end; i++)
            if (member[i] == *next) {
                shared |= mask_of(i);
                next++;
            }
        elimination_add(plan, bag->table, all, child->table, shared);
        release(child->table);
        bag->first_child = child->next_sibling;
        if (run_past(plan->run, deadline))
            return false;
    }
    elimination_choose(plan, bag, 0, others, bag->table + bag->kept, others & ~plan->adjacent[0]);
    bag->table = arena_resize(plan->arena, bag->table, bag->kept, sizeof(Weight));
    return true;
}

/* Decides a bag's vertex, once `set` holds the decisions on its other members. */
static void elimination_decide(Elimination *plan, const Bag *bag, bool *set) {
    const Vertex *member = elimination_members(plan, bag).first;
    Mask open = mask_below(bag->size);
    size_t at = 0;
    elimination_focus(plan, bag);
    for (unsigned i = 1; i < bag->size; i++)
        if (set[member[i]]) {
            open &= ~mask_below(i + 1);
            at += elimination_count(plan, open);
            open &= ~plan->adjacent[i];
        }
    set[member[0]] = row_bit(bag->taken, at);
}

/* Goes on with a plan until it has settled the record or `deadline` comes. A stop may leave a table
 * half done, but it is for good, so that table is never used. */
static void elimination_run(Elimination *plan, Record *record, Work deadline) {
    const Vertex size = plan->graph->size;
    while (plan->filled < size && !run_past(plan->run, deadline))
        plan->filled += elimination_fill_table(plan, &plan->bag[plan->filled], deadline);
    if (plan->filled < size)
        return;
    bool *set = ALLOCATE(plan->arena, bool, size);
    for (Vertex at = size; at-- > 0 && !run_stopped(plan->run);)
        elimination_decide(plan, &plan->bag[at], set);
    if (!plan->run->stopped) {
        record_offer(record, set);
        record_tighten(record, record->weight);
        run_count(plan->run, ELIMINATION, 1);
    }
}

/* The method: a few tries at an order, and the cheapest plan once the effort so far warrants it. */
typedef struct {
    Elimination *plan; /* NULL if there is none yet */
    unsigned tries;
    Work spent; /* on carrying it out */
} Planner;

static bool planner_is_due(const Planner *planner, const Part *part) {
    return planner->plan && planner->plan->cost <= PLAN_ADVANCE * part->spent;
}

static Outlook planner_outlook(const Part *part, const Task *task) {
    const Planner *planner = task->state;
    if (!planner)
        return patient(FIT_GOOD);
    if (planner_is_due(planner, part)) /* a plan that overruns its cost is trusted ever less */
        return (Outlook){.fit = FIT_CERTAIN,
                         .ahead = (double)MAX(planner->plan->cost, planner->spent) + 1};
    const bool more =
        planner->tries < ORDERING_TRIES && part->record.graph.size <= LARGEST_LEAST_FILL;
    return more ? patient(FIT_FAIR) : NO_OUTLOOK;
}

static void *planner_start(Part *part, Arena *arena) {
    (void)part;
    return ALLOCATE(arena, Planner, 1);
}

static void planner_step(Part *part, Task *task, Work deadline) {
    Planner *planner = task->state;
    const Graph *graph = &part->record.graph;
    if (planner_is_due(planner, part)) {
        const Work before = part->run->work;
        elimination_run(planner->plan, &part->record, deadline);
        planner->spent += part->run->work - before;
        return;
    }
    const Order order = planner->tries++ ? ORDER_LEAST_FILL : ORDER_FRONT;
    Elimination *plan = elimination_plan(task->arena, part->run, graph, order,
                                         deadline + (Work)ORDERING_WORK * graph->size);
    Elimination *dearer =
        !plan || (planner->plan && planner->plan->cost < plan->cost) ? plan : planner->plan;
    planner->plan = dearer == plan ? planner->plan : plan;
    if (dearer)
        release(dearer->arena);
}

static void planner_publish(Structure *structure, void *state) {
    const Planner *planner = state;
    structure->plan = planner ? planner->plan : NULL;
}

/* ================================================================================================
 * Narrow orders
 *
 * An order in which few later vertices touch the earlier ones: those few are its front. Two smooth
 * coordinates lay the graph out in a plane, as the first eigenvectors of its Laplacian would, and a
 * line moves across that at the best angle. Any order is safe.
 * ============================================================================================= */

enum {
    WIDEST_FRONT = 1024,   /* vertices */
    SMOOTHINGS = 24,       /* passes that turn distances into a coordinate */
    COURSE_WORK = 1 << 24, /* a large graph gets only one line */
    STEP_REACH = 4,        /* a step looks ahead in the order by this fraction of the front */
    COURSE_SLOPES = 4      /* lines that are tried in each eighth of a turn */
};

/* An order, cut into steps that are cliques. */
struct Course {
    Family steps;
    Vertex *front; /* its size after each step */
    Vertex width;  /* the most that it comes to */
};

/* A front that holds much of a large graph is not narrow. */
static Vertex front_limit(const Graph *graph) {
    return MIN(MASK_BITS / 2 + graph->size / 5, (Vertex)WIDEST_FRONT);
}

/* Fills in the distances from `source` in a connected graph, and lists the vertices by them. */
static void graph_distances(const Graph *graph, Run *run, Vertex source, Vertex *distance,
                            Vertex *queue) {
    memset(distance, 0, graph->size * sizeof *distance);
    distance[queue[0] = source] = 1;
    for (Vertex next = 0, end = 1; next < end; next++) {
        FOR_EACH (u, graph_neighbours(graph, queue[next]))
            if (!distance[u])
                distance[queue[end++] = u] = distance[queue[next]] + 1;
        run_spend(run, 2 + graph_degree(graph, queue[next]));
    }
}

/* Replaces each value by the mean of those around it, again and again. */
static void course_smooth(Arena *arena, Run *run, const Graph *graph, double *value) {
    double *mean = ALLOCATE(arena, double, graph->size);
    for (int pass = 0; pass < SMOOTHINGS && !run_stopped(run); pass++) {
        for (Vertex v = 0; v < graph->size; v++) {
            double sum = value[v];
            FOR_EACH (u, graph_neighbours(graph, v))
                sum += value[u];
            mean[v] = sum / (1 + graph_degree(graph, v));
        }
        memcpy(value, mean, graph->size * sizeof *value);
        run_spend(run, graph_volume(graph) / 2);
    }
    release(mean);
}

/* A coordinate from `end` to the vertex farthest from it. Returns a vertex far from both, or
 * NO_VERTEX if so many lie at one distance that no front will do. */
static Vertex course_axis(Arena *arena, Run *run, const Graph *graph, Vertex end, double *value) {
    Vertex *near = ALLOCATE(arena, Vertex, graph->size),
           *far = ALLOCATE(arena, Vertex, graph->size);
    Vertex *queue = ALLOCATE(arena, Vertex, graph->size), aside = 0;
    const Vertex widest = front_limit(graph) * 3 / 2;
    graph_distances(graph, run, end, far, queue);
    graph_distances(graph, run, queue[graph->size - 1], near, queue);
    for (Vertex v = 0; v < graph->size; v++) {
        if (v >= widest && near[queue[v]] == near[queue[v - widest]])
            return NO_VERTEX;
        value[v] = (double)near[v] - far[v];
        aside = MIN(near[v], far[v]) > MIN(near[aside], far[aside]) ? v : aside;
    }
    course_smooth(arena, run, graph, value);
    return aside;
}

/* Adds v to the earlier vertices, and returns by how much the front grows. `met` marks both. */
static int32_t front_pass(const Graph *graph, bool *met, Vertex v) {
    int32_t growth = -met[v];
    met[v] = true;
    FOR_EACH (u, graph_neighbours(graph, v)) {
        growth += !met[u];
        met[u] = true;
    }
    return growth;
}

/* Only the widest fronts count, as the states grow so fast with them. */
static inline double front_cost(double front) {
    const double fourth = front * front * front * front;
    return fourth * fourth;
}

static double course_rate(const Graph *graph, const Keyed *order, bool *met) {
    double cost = 0, front = 0;
    memset(met, 0, graph->size * sizeof *met);
    for (Vertex at = 0; at < graph->size; at++)
        cost += front_cost(front += front_pass(graph, met, order[at].value));
    return cost;
}

/* The vertices in the order of the best line. NULL if the graph is far too wide. */
static Keyed *course_order(Arena *arena, Run *run, const Graph *graph) {
    const Vertex size = graph->size;
    const Work deadline = run->work + COURSE_WORK;
    double *x = ALLOCATE(arena, double, size), *y = ALLOCATE(arena, double, size), least = -1;
    Vertex *distance = ALLOCATE(arena, Vertex, size), *queue = ALLOCATE(arena, Vertex, size);
    graph_distances(graph, run, random_below(run, size), distance, queue);
    const Vertex aside = course_axis(arena, run, graph, queue[size - 1], x);
    if (aside == NO_VERTEX)
        return NULL;
    if (run->work < deadline)
        (void)course_axis(arena, run, graph, aside, y);
    Keyed *best = ALLOCATE(arena, Keyed, size), *order = ALLOCATE(arena, Keyed, size);
    bool *met = ALLOCATE(arena, bool, size);
    for (int line = 0; line < 8 * COURSE_SLOPES && !run_past(run, line ? deadline : UNLIMITED_WORK);
         line++) {
        const int side = line / (2 * COURSE_SLOPES); /* of the square that its normal points to */
        const double slope = (line % (2 * COURSE_SLOPES) - COURSE_SLOPES) / (double)COURSE_SLOPES;
        for (Vertex v = 0; v < size; v++) {
            const double height = side % 2 ? y[v] - slope * x[v] : x[v] + slope * y[v];
            order[v] = (Keyed){(int64_t)(height * (side < 2 ? 0x1p24 : -0x1p24)), v};
        }
        sort_keyed(arena, order, size);
        const double cost = course_rate(graph, order, met);
        if (least < 0 || cost < least) {
            least = cost;
            memcpy(best, order, size * sizeof *best);
        }
        run_spend(run, graph_volume(graph) / 2 + 20 * (Work)size);
    }
    return least < 0 ? NULL : best;
}

/* Cuts an order into steps. Each takes the first vertex left, and those soon after it that keep it
 * a clique. */
static Course *course_cut(Arena *arena, Arena *scratch, Run *run, const Graph *graph,
                          const Keyed *order) {
    Course *course = ALLOCATE(arena, Course, 1);
    course->front = ALLOCATE(arena, Vertex, graph->size);
    bool *met = ALLOCATE(scratch, bool, graph->size), *done = ALLOCATE(scratch, bool, graph->size);
    Vertex *touches = ALLOCATE(scratch, Vertex, graph->size); /* members of the step in hand */
    VertexList step = {0};
    int64_t front = 0;
    for (Vertex first = 0; first < graph->size; first++) {
        const Vertex end = narrow(MIN(first + 1 + (size_t)front / STEP_REACH, graph->size));
        if (done[order[first].value])
            continue;
        for (Vertex at = first; at < end; at++) {
            const Vertex v = order[at].value;
            if (done[v] || touches[v] < step.count)
                continue;
            done[v] = true;
            PUSH(scratch, step, v);
            front += front_pass(graph, met, v);
            FOR_EACH (u, graph_neighbours(graph, v))
                touches[u]++;
            run_spend(run, 3 * (Work)graph_degree(graph, v));
        }
        course->front[family_count(&course->steps)] = (Vertex)front;
        course->width = MAX(course->width, (Vertex)front);
        family_add(arena, &course->steps, span_of(&step));
        for (; step.count > 0; step.count--)
            FOR_EACH (u, graph_neighbours(graph, step.item[step.count - 1]))
                touches[u] = 0;
    }
    return course;
}

/* NULL if the graph is too wide. */
static const Course *course_new(Arena *arena, Run *run, const Graph *graph) {
    Arena *scratch = arena_new(arena);
    Keyed *order = course_order(scratch, run, graph);
    const Course *course = order ? course_cut(arena, scratch, run, graph, order) : NULL;
    release(scratch);
    return course && course->width <= front_limit(graph) ? course : NULL;
}

/* ================================================================================================
 * Sweep
 *
 * Dynamic programming along a narrow order. A state is a choice among the earlier vertices, known
 * by its weight and by the vertices of the front that it blocks. Elimination would keep every such
 * state. The sweep drops one if another is as heavy even after paying for what only that other
 * blocks. Safe: any way to go on from the first, less those vertices, goes on from the second and
 * ends no lighter. A state is dropped only for one that is kept, so of two that tie, one stays.
 *
 * Only states that agree far from the step in hand are compared. If the states outgrow the memory,
 * the lightest go, and the sweep yields a set but no bound.
 * ============================================================================================= */

enum {
    FRONT_WORDS = WIDEST_FRONT / MASK_BITS,
    SWEEP_COMPARISONS = 6, /* for each state in a step; the window is widened to take so many */
    PRICE_BITS = 15,       /* of a place in the cache of prices, at most */
    MOST_RIVALS = 256,     /* that a state is compared with */
    FEW_STATES = 1 << 12,  /* cost too little to tell how they will grow */
    SWEEP_MEMORY = 8,      /* steps, over which its pace is averaged */
    NARROW_WINDOW = 8,     /* slots */
    MOST_STATES = 1 << 25
};

static const double SWEEP_HOPELESS = 1e14; /* work ahead */

/* A state is a row of words: these, and then the blocked slots. */
enum { STATE_WEIGHT, STATE_TRACE, STATE_ROW };

/* A chosen vertex, and the one chosen before it. Trace 0 is the empty choice. */
typedef struct {
    uint32_t earlier;
    Vertex vertex;
} Trace;

typedef LIST(Mask) States;

typedef struct {
    Arena *arena;
    Run *run;
    const Graph *graph;
    const Course *course;
    Vertex steps_done;
    size_t words;
    States states, sorted, brood; /* `sorted` is by bucket, and `brood` comes of one bucket */
    size_t count;                 /* of `states` */
    LIST(uint32_t) buckets, seen;
    KeyedList ranking;
    LIST(Trace) traces;
    size_t live_traces; /* after the last collection */
    /* Each vertex of the front has a slot, which is its bit in a row. */
    Vertex *slot; /* by vertex; NO_VERTEX before it has one, and PASSED_SLOT afterwards */
    Mask used[FRONT_WORDS];
    Mask *adjacent; /* by slot, as are `weight` and `holder` */
    Weight *weight, lightest;
    Vertex *holder;
    /* The step in hand. */
    Span step;
    LIST(Mask) moves; /* for each member: its own slot, and those of its later neighbours */
    Mask passed[FRONT_WORDS], window[FRONT_WORDS];
    Vertex window_size, *reached, *visit;
    uint64_t comparisons;
    Mask *prices; /* a cache for sweep_price */
    size_t price_mask;
    double growth;            /* the logarithm of the states, for each vertex of the front */
    double pace, usual_front; /* of the latest steps: their mean work, and their front */
    bool thinned;
} Sweep;

#define PASSED_SLOT (NO_VERTEX - 1)

static Sweep *sweep_new(Arena *parent, Run *run, const Graph *graph, const Course *course) {
    Arena *arena = arena_new(parent);
    Sweep *sweep = ALLOCATE(arena, Sweep, 1);
    const size_t words = MAX(words_for(course->width), 1U);
    *sweep = (Sweep){.arena = arena,
                     .run = run,
                     .graph = graph,
                     .course = course,
                     .words = words,
                     .count = 1,
                     .slot = ALLOCATE(arena, Vertex, graph->size),
                     .adjacent = ALLOCATE(arena, Mask, words * words * MASK_BITS),
                     .weight = ALLOCATE(arena, Weight, words * MASK_BITS),
                     .lightest = MAX_TOTAL_WEIGHT,
                     .holder = ALLOCATE(arena, Vertex, words * MASK_BITS),
                     .window_size = course->width,
                     .reached = ALLOCATE(arena, Vertex, graph->size),
                     .visit = ALLOCATE(arena, Vertex, graph->size)};
    for (Vertex v = 0; v < graph->size; v++) {
        sweep->slot[v] = NO_VERTEX;
        sweep->lightest = MIN(sweep->lightest, graph->weight[v]);
    }
    sweep->price_mask = mask_below(MIN(4 + course->width / 4, (Vertex)PRICE_BITS));
    sweep->prices = ALLOCATE(arena, Mask, (STATE_ROW + words) * (sweep->price_mask + 1));
    for (size_t word = 0; word < STATE_ROW + words; word++)
        PUSH(arena, sweep->states, 0);
    PUSH(arena, sweep->traces, ((Trace){0, NO_VERTEX}));
    return sweep;
}

/* Gives v the first free slot. */
static void sweep_admit(Sweep *sweep, Vertex v) {
    const size_t words = sweep->words;
    size_t word = 0;
    while (!~sweep->used[word])
        word++;
    const Vertex slot = sweep->slot[v] = narrow(word * MASK_BITS + mask_first(~sweep->used[word]));
    Mask *row = sweep->adjacent + slot * words;
    FOR_ROW (other, row, words)
        row_flip(sweep->adjacent + other * words, slot);
    memset(row, 0, words * sizeof(Mask));
    row_flip(sweep->used, slot);
    sweep->weight[slot] = sweep->graph->weight[v];
    sweep->holder[slot] = v;
    FOR_EACH (u, graph_neighbours(sweep->graph, v))
        if (sweep->slot[u] < PASSED_SLOT) {
            row_flip(row, sweep->slot[u]);
            row_flip(sweep->adjacent + sweep->slot[u] * words, slot);
        }
    run_spend(sweep->run, 2 * (Work)graph_degree(sweep->graph, v));
}

/* Moves the front past the step in hand, and notes what its members need and block. */
static void sweep_move_front(Sweep *sweep) {
    const size_t words = sweep->words, length = 2 * words * span_length(sweep->step);
    RESERVE(sweep->arena, sweep->moves, length);
    Mask *move = memset(sweep->moves.item, 0, length * sizeof(Mask));
    memset(sweep->passed, 0, sizeof sweep->passed);
    FOR_EACH (v, sweep->step) {
        if (sweep->slot[v] != NO_VERTEX) {
            row_flip(move, sweep->slot[v]);
            row_flip(sweep->passed, sweep->slot[v]);
            row_flip(sweep->used, sweep->slot[v]);
        }
        sweep->slot[v] = PASSED_SLOT;
        move += 2 * words;
    }
    move = sweep->moves.item + words;
    FOR_EACH (v, sweep->step) {
        FOR_EACH (u, graph_neighbours(sweep->graph, v)) {
            if (sweep->slot[u] == NO_VERTEX)
                sweep_admit(sweep, u);
            if (sweep->slot[u] != PASSED_SLOT)
                row_flip(move, sweep->slot[u]);
        }
        move += 2 * words;
    }
}

/* The slots that the step can change, and those nearest to them. */
static void sweep_find_window(Sweep *sweep) {
    const Vertex stamp = sweep->steps_done + 1, direct = span_length(sweep->step);
    const bool whole = sweep->window_size >= sweep->course->front[sweep->steps_done];
    Vertex end = 0, size = 0;
    for (size_t word = 0; word < sweep->words; word++)
        sweep->window[word] = whole ? ~(Mask)0 : sweep->passed[word];
    FOR_EACH (v, sweep->step)
        sweep->visit[sweep->reached[end++] = v] = stamp;
    for (Vertex next = 0; !whole && next < end && (next < direct || size < sweep->window_size);
         next++) {
        FOR_EACH (u, graph_neighbours(sweep->graph, sweep->reached[next])) {
            if (sweep->visit[u] == stamp || sweep->slot[u] >= PASSED_SLOT ||
                (next >= direct && size >= sweep->window_size))
                continue;
            sweep->visit[sweep->reached[end++] = u] = stamp;
            sweep->window[sweep->slot[u] / MASK_BITS] |= mask_of(sweep->slot[u]);
            size++;
        }
        run_spend(sweep->run, graph_degree(sweep->graph, sweep->reached[next]));
    }
}

static const Mask NO_SLOTS[FRONT_WORDS];

static ALWAYS_INLINE uint32_t row_hash(const Mask *row, const Mask *ignored, size_t words) {
    Mask hash = 0;
    FOR_WORDS (word, words) {
        hash = (hash ^ (row[word] & ~ignored[word])) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    return (uint32_t)(hash * 0x9e3779b97f4a7c15U >> 32);
}

static ALWAYS_INLINE void state_copy(Mask *restrict to, const Mask *restrict from, size_t words) {
    FOR_WORDS (word, STATE_ROW + words)
        to[word] = from[word];
}

/* Sorts the states into buckets by what lies outside the window, and returns how many there are.
 * Afterwards each entry of `buckets` is the end of one. */
static ALWAYS_INLINE size_t sweep_sort(Sweep *sweep, size_t words) {
    const size_t stride = STATE_ROW + words, count = sweep->count, buckets = count / 2 + 1;
    RESERVE(sweep->arena, sweep->buckets, buckets + 1);
    RESERVE(sweep->arena, sweep->sorted, count * stride);
    uint32_t *place = memset(sweep->buckets.item, 0, (buckets + 1) * sizeof(uint32_t));
    const Mask *const first = sweep->states.item, *const end = first + count * stride;
    for (const Mask *state = first; state != end; state += stride)
        place[1 + (row_hash(state + STATE_ROW, sweep->window, words) * buckets >> 32)]++;
    for (size_t bucket = 0; bucket < buckets; bucket++)
        place[bucket + 1] += place[bucket];
    for (const Mask *state = first; state != end; state += stride)
        state_copy(
            sweep->sorted.item +
                stride * place[row_hash(state + STATE_ROW, sweep->window, words) * buckets >> 32]++,
            state, words);
    run_spend(sweep->run, count * (3 + words));
    return buckets;
}

/* Keeps the state at the end of the brood, unless its row is there already: then the heavier stays.
 */
static ALWAYS_INLINE void sweep_bear(Sweep *sweep, size_t words) {
    const size_t stride = STATE_ROW + words, mask = sweep->seen.count - 1;
    const Mask *state = sweep->brood.item + sweep->brood.count;
    size_t at = row_hash(state + STATE_ROW, NO_SLOTS, words) & mask;
    for (; sweep->seen.item[at]; at = (at + 1) & mask) {
        Mask *old = sweep->brood.item + (sweep->seen.item[at] - 1), differs = 0;
        FOR_WORDS (word, words)
            differs |= old[STATE_ROW + word] ^ state[STATE_ROW + word];
        if (differs)
            continue;
        if (state[STATE_WEIGHT] > old[STATE_WEIGHT])
            state_copy(old, state, words);
        return;
    }
    sweep->seen.item[at] = narrow(sweep->brood.count + 1);
    sweep->brood.count += stride;
}

/* Makes the brood of some states: each passes the step by, or takes a member that it does not
 * block. Until a child is kept, the upper half of its trace holds 1 + that member. */
static ALWAYS_INLINE void sweep_breed(Sweep *sweep, const Mask *first, size_t count, size_t words) {
    const size_t stride = STATE_ROW + words, members = span_length(sweep->step),
                 most = count * (1 + members);
    if (MAX(most * stride, sweep->traces.count + most) >= UINT32_MAX)
        arena_escape(sweep->arena, ESCAPE_NO_MEMORY);
    RESERVE(sweep->arena, sweep->brood, most * stride);
    sweep->seen.count = (size_t)2 << mask_last(most + most / 4);
    RESERVE(sweep->arena, sweep->seen, sweep->seen.count);
    memset(sweep->seen.item, 0, sweep->seen.count * sizeof(uint32_t));
    sweep->brood.count = 0;
    for (const Mask *state = first; state != first + count * stride; state += stride)
        for (size_t choice = 0; choice <= members; choice++) {
            const Mask *move = sweep->moves.item + 2 * words * (choice ? choice - 1 : 0);
            Mask *child = sweep->brood.item + sweep->brood.count, blocked = 0;
            FOR_WORDS (word, words)
                blocked |= state[STATE_ROW + word] & move[word];
            if (choice && blocked)
                continue;
            const Vertex v = choice ? sweep->step.first[choice - 1] : NO_VERTEX;
            child[STATE_WEIGHT] =
                state[STATE_WEIGHT] + (choice ? (Mask)sweep->graph->weight[v] : 0);
            child[STATE_TRACE] = state[STATE_TRACE] | (Mask)(Vertex)(v + 1) << 32;
            FOR_WORDS (word, words)
                child[STATE_ROW + word] = (state[STATE_ROW + word] & ~sweep->passed[word]) |
                                          (choice ? move[words + word] : 0);
            sweep_bear(sweep, words);
        }
    run_spend(sweep->run, most * (1 + words));
}

/* What a greedy cover by cliques costs. No independent set of the slots in `row` is heavier. */
static ALWAYS_INLINE Weight sweep_cover(const Sweep *sweep, const Mask *row, size_t words) {
    Mask left[FRONT_WORDS], clique[FRONT_WORDS];
    Weight total = 0;
    memcpy(left, row, words * sizeof(Mask));
    while (row_any(left, words)) {
        Weight price = 0;
        memcpy(clique, left, words * sizeof(Mask));
        do {
            const size_t slot = row_first(clique, words);
            price = MAX(price, sweep->weight[slot]);
            row_flip(left, slot);
            row_narrow(clique, sweep->adjacent + slot * words, 0, words);
        } while (row_any(clique, words));
        total += price;
    }
    return total;
}

/* The same, remembered for the step in hand. An entry is laid out as a state, with the step in
 * place of the trace. */
static ALWAYS_INLINE Weight sweep_price(Sweep *sweep, const Mask *extra, size_t words) {
    Mask *entry = sweep->prices +
                  (STATE_ROW + words) * (row_hash(extra, NO_SLOTS, words) & sweep->price_mask);
    Mask differs = entry[STATE_TRACE] ^ (sweep->steps_done + 1);
    FOR_WORDS (word, words)
        differs |= entry[STATE_ROW + word] ^ extra[word];
    if (differs) {
        memcpy(entry + STATE_ROW, extra, words * sizeof(Mask));
        entry[STATE_TRACE] = sweep->steps_done + 1;
        entry[STATE_WEIGHT] = (Mask)sweep_cover(sweep, entry + STATE_ROW, words);
        sweep->comparisons += 1 + row_count(entry + STATE_ROW, entry + STATE_ROW, words) / 2;
    }
    return (Weight)entry[STATE_WEIGHT];
}

static ALWAYS_INLINE bool sweep_is_dominated(Sweep *sweep, const Mask *state, const Mask *first,
                                             const Mask *end, size_t words) {
    for (const Mask *rival = first; rival != end; rival += STATE_ROW + words) {
        const Weight lead = (Weight)rival[STATE_WEIGHT] - (Weight)state[STATE_WEIGHT];
        Mask extra[FRONT_WORDS], outside = 0;
        FOR_WORDS (word, words) {
            extra[word] = rival[STATE_ROW + word] & ~state[STATE_ROW + word];
            outside |= extra[word] & ~sweep->window[word];
        }
        sweep->comparisons++;
        if (lead < sweep->lightest ? lead >= 0 && !row_any(extra, words)
                                   : !outside && sweep_price(sweep, extra, words) <= lead)
            return true;
    }
    return false;
}

/* Adds to the states those of the brood that none before them dominates: heavy ones go first, and
 * of those the ones that block least. */
static ALWAYS_INLINE void sweep_select(Sweep *sweep, size_t words) {
    const size_t stride = STATE_ROW + words, count = sweep->brood.count / stride;
    RESERVE(sweep->arena, sweep->ranking, count);
    RESERVE(sweep->arena, sweep->states, (sweep->count + count) * stride);
    RESERVE(sweep->arena, sweep->traces, sweep->traces.count + count);
    for (size_t i = 0; i < count; i++) {
        const Mask *state = sweep->brood.item + i * stride;
        const Weight most = MAX_TOTAL_WEIGHT / WIDEST_FRONT;
        const Weight lag = (Weight)sweep->brood.item[STATE_WEIGHT] - (Weight)state[STATE_WEIGHT];
        const Vertex blocked = row_count(state + STATE_ROW, state + STATE_ROW, words);
        sweep->ranking.item[i] =
            (Keyed){MAX(MIN(lag, most), -most) * 2 * WIDEST_FRONT + blocked, narrow(i)};
    }
    sort_keyed(sweep->arena, sweep->ranking.item, count);
    Mask *const first = sweep->states.item + sweep->count * stride, *end = first;
    for (size_t i = 0; i < count && !run_stopped(sweep->run); i++) {
        const Mask *state = sweep->brood.item + sweep->ranking.item[i].value * stride;
        const uint64_t comparisons = sweep->comparisons;
        const size_t rivals = MIN((size_t)(end - first), MOST_RIVALS * stride);
        const bool dominated = sweep_is_dominated(sweep, state, first, first + rivals, words);
        run_spend(sweep->run, 12 + (sweep->comparisons - comparisons) * (1 + words));
        if (dominated)
            continue;
        state_copy(end, state, words);
        if (state[STATE_TRACE] >> 32) {
            end[STATE_TRACE] = sweep->traces.count;
            sweep->traces.item[sweep->traces.count++] =
                (Trace){(uint32_t)state[STATE_TRACE], (Vertex)(state[STATE_TRACE] >> 32) - 1};
        }
        end += stride;
        sweep->count++;
    }
}

static ALWAYS_INLINE void sweep_renew_at_width(Sweep *sweep, size_t words) {
    const size_t buckets = sweep_sort(sweep, words);
    sweep->count = 0;
    for (size_t bucket = 0, first = 0; bucket < buckets && !run_stopped(sweep->run); bucket++) {
        const size_t end = sweep->buckets.item[bucket];
        if (end == first)
            continue;
        sweep_breed(sweep, sweep->sorted.item + first * (STATE_ROW + words), end - first, words);
        sweep_select(sweep, words);
        first = end;
    }
}

/* Replaces the states by those after the step in hand. Narrow rows stay in registers. */
MULTIVERSION static void sweep_renew(Sweep *sweep) {
    if (sweep->words == 1)
        sweep_renew_at_width(sweep, 1);
    else if (sweep->words == 2)
        sweep_renew_at_width(sweep, 2);
    else
        sweep_renew_at_width(sweep, sweep->words);
}

static inline Mask *sweep_state(const Sweep *sweep, size_t index) {
    return sweep->states.item + index * (STATE_ROW + sweep->words);
}

/* Drops the traces that no state leads back to. Each comes after the one before it. */
static void sweep_collect(Sweep *sweep) {
    Trace *trace = sweep->traces.item;
    uint32_t *place = ALLOCATE(sweep->arena, uint32_t, sweep->traces.count), kept = 1;
    for (size_t i = 0; i < sweep->count; i++)
        place[sweep_state(sweep, i)[STATE_TRACE]] = 1;
    for (size_t at = sweep->traces.count; at-- > 1;)
        place[trace[at].earlier] |= place[at];
    place[0] = 0;
    for (size_t at = 1; at < sweep->traces.count; at++)
        if (place[at])
            trace[place[at] = kept++] = (Trace){place[trace[at].earlier], trace[at].vertex};
    for (size_t i = 0; i < sweep->count; i++)
        sweep_state(sweep, i)[STATE_TRACE] = place[sweep_state(sweep, i)[STATE_TRACE]];
    run_spend(sweep->run, 4 * (sweep->traces.count + sweep->count));
    sweep->live_traces = sweep->traces.count = kept;
    release(place);
}

/* Keeps about the heavier half of the states, judged by a sample. Of those that tie, every other.
 */
static void sweep_thin(Sweep *sweep) {
    enum { SAMPLES = 63 };
    Keyed sample[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++)
        sample[i].key = (int64_t)sweep_state(sweep, i * sweep->count / SAMPLES)[STATE_WEIGHT];
    sort_keyed(sweep->arena, sample, SAMPLES);
    const Mask middle = (Mask)sample[SAMPLES / 2].key;
    size_t kept = 0, ties = 0;
    for (size_t i = 0; i < sweep->count; i++) {
        const Mask *state = sweep_state(sweep, i);
        if (state[STATE_WEIGHT] > middle || (state[STATE_WEIGHT] == middle && ties++ % 2 == 0))
            memmove(sweep_state(sweep, kept++), state, (STATE_ROW + sweep->words) * sizeof(Mask));
    }
    run_spend(sweep->run, 4 * sweep->count);
    sweep->count = kept;
    sweep->thinned = true;
}

/* How many states there is memory for, if a step should treble them. */
static size_t sweep_capacity(const Sweep *sweep) {
    const size_t held = (sweep->states.capacity + sweep->sorted.capacity) * sizeof(Mask) +
                        sweep->traces.capacity * sizeof(Trace);
    const size_t each = 5 * (STATE_ROW + sweep->words) * sizeof(Mask) + 12 * sizeof(Trace);
    return MIN(guard_room(arena_guard(sweep->arena)) / each + held / each + 2, (size_t)MOST_STATES);
}

/* Takes one step. After a stop the states are not whole. */
static void sweep_advance(Sweep *sweep) {
    const size_t before = sweep->count;
    const Work began = sweep->run->work;
    const Vertex front = sweep->course->front[sweep->steps_done];
    sweep->step = family_set(&sweep->course->steps, sweep->steps_done);
    sweep->comparisons = 0;
    sweep_move_front(sweep);
    sweep_find_window(sweep);
    sweep_renew(sweep);
    if (sweep->run->stopped)
        return;
    const Vertex window = MIN(sweep->window_size, front), change = 1 + window / 16;
    const bool dear = sweep->comparisons > SWEEP_COMPARISONS * (before + FEW_STATES / 4);
    sweep->window_size = dear ? window - MIN(window, change)
                              : MIN(sweep->window_size + change, sweep->course->width);
    if (sweep->traces.count > 2 * sweep->live_traces + 2 * sweep->count)
        sweep_collect(sweep);
    const double weight = MIN((double)sweep->count / FEW_STATES, 1) / 8 + 0.02;
    sweep->growth +=
        weight * (-logarithm(1.0 / (double)sweep->count) / MAX(front, 1U) - sweep->growth);
    sweep->pace += ((double)(sweep->run->work - began) - sweep->pace) / SWEEP_MEMORY;
    sweep->usual_front += (front - sweep->usual_front) / SWEEP_MEMORY;
    while (sweep->count > sweep_capacity(sweep))
        sweep_thin(sweep);
    sweep->steps_done++;
    run_count(sweep->run, SWEEP, 1);
}

static bool sweep_is_over(const Sweep *sweep) {
    return sweep->steps_done == family_count(&sweep->course->steps);
}

/* In the end the front is empty, and so one state is left. Offers its set, and returns its weight.
 */
static Weight sweep_finish(const Sweep *sweep, Record *record) {
    assert(sweep->count == 1);
    bool *set = ALLOCATE(sweep->arena, bool, record->graph.size);
    for (Mask at = sweep->states.item[STATE_TRACE]; at; at = sweep->traces.item[at].earlier)
        set[sweep->traces.item[at].vertex] = true;
    record_offer(record, set);
    return (Weight)sweep->states.item[STATE_WEIGHT];
}

/* Sweeps on until `deadline`. */
static void sweep_run(Sweep *sweep, Record *record, Work deadline) {
    while (!sweep_is_over(sweep) && !run_past(sweep->run, deadline))
        sweep_advance(sweep);
    if (!sweep_is_over(sweep))
        return;
    const Weight weight = sweep_finish(sweep, record);
    if (!sweep->thinned)
        record_tighten(record, weight);
}

/* Shows the optimum of a graph of positive weights. The checker sweeps for itself, and is only told
 * the steps and their windows. It passes one vertex at a time, and so needs more slots. */
static Weight prove_by_sweep(Proof *proof, Arena *arena, Run *run, const Graph *graph,
                             const Course *course, Work deadline) {
    Sweep *sweep = sweep_new(arena, run, graph, course);
    const ProofMark mark = proof_hold(proof);
    Vertex longest = 0;
    for (Vertex step = 0; step < family_count(&course->steps); step++)
        longest = MAX(longest, span_length(family_set(&course->steps, step)));
    proof_step(proof, PROOF_SWEEP);
    proof_number(proof, words_for((size_t)course->width + longest));
    proof_number(proof, family_count(&course->steps));
    while (!sweep_is_over(sweep) && !sweep->thinned && !run_past(run, deadline)) {
        sweep_advance(sweep);
        proof_list(proof, sweep->step);
        row_narrow(sweep->window, sweep->used, 0, sweep->words);
        proof_number(proof, row_count(sweep->window, sweep->window, sweep->words));
        FOR_ROW (slot, sweep->window, sweep->words)
            proof_number(proof, sweep->holder[slot]);
    }
    if (!sweep_is_over(sweep) || sweep->thinned) {
        proof_drop(proof, mark);
        return NOT_SHOWN;
    }
    proof_keep(proof);
    return (Weight)sweep->states.item[STATE_WEIGHT];
}

/* The work ahead, if it rises with the front a little faster than so far, and falls more slowly. */
static double sweep_estimate(const Sweep *sweep) {
    const Course *course = sweep->course;
    double steps = 0;
    for (Vertex step = sweep->steps_done; step < family_count(&course->steps); step++) {
        const double change = course->front[step] - sweep->usual_front;
        double factor = 1 + MAX(sweep->growth * (change > 0 ? 1.25 : 0.5) * change, -64) / 64;
        for (int i = 0; i < 6; i++) /* nearly the exponential */
            factor *= factor;
        steps += factor;
    }
    return 1 + steps * sweep->pace;
}

/* The method. */
typedef struct {
    const Course *course; /* NULL if the graph is too wide */
    Sweep *sweep;         /* NULL once it is over or hopeless */
    double ahead;
} SweepMethod;

static Outlook sweep_outlook(const Part *part, const Task *task) {
    const SweepMethod *method = task->state;
    if (!method)
        return (Outlook){.fit = FIT_GOOD,
                         .patient = true,
                         .turn = SHORTEST_TURN * graph_volume(&part->record.graph)};
    if (!method->sweep)
        return NO_OUTLOOK;
    if (method->sweep->thinned)
        return steady(FIT_POOR);
    /* Once the window has closed, little holds the states back, and the estimate is a guess. */
    const Fit fit = method->sweep->window_size > NARROW_WINDOW ? FIT_STRONG : FIT_POOR;
    return (Outlook){.fit = fit, .ahead = method->ahead};
}

static void *sweep_start(Part *part, Arena *arena) {
    SweepMethod *method = ALLOCATE(arena, SweepMethod, 1);
    const Course *known = part->structure->course; /* it lasts as long as the part */
    method->course = known ? known : course_new(part->arena, part->run, &part->record.graph);
    if (method->course)
        method->sweep = sweep_new(arena, part->run, &part->record.graph, method->course);
    return method;
}

static void sweep_step(Part *part, Task *task, Work deadline) {
    SweepMethod *method = task->state;
    Sweep *sweep = method->sweep;
    if (!sweep)
        return;
    sweep_run(sweep, &part->record, MAX(deadline, part->run->work + turn_length(sweep->graph, 0)));
    method->ahead = sweep_estimate(sweep);
    if (sweep_is_over(sweep) || (sweep->count > FEW_STATES && method->ahead > SWEEP_HOPELESS)) {
        release(sweep->arena);
        method->sweep = NULL;
    }
}

static void sweep_publish(Structure *structure, void *state) {
    const SweepMethod *method = state;
    structure->course = method ? method->course : structure->course;
}

/* ================================================================================================
 * Beam
 *
 * A sweep that keeps only its most hopeful states. No set that goes on from a state outweighs its
 * hope: its weight, the prices of the rows that still have a vertex it does not block, and what
 * those leave unpaid. So the optimum is the set found, or at most the greatest hope that was
 * dropped. Each pass takes the relaxation's latest prices; once they are close, few states can beat
 * the record.
 * ============================================================================================= */

enum {
    FIRST_BEAM = 32, /* states in a pass for a set; each later one has twice as many */
    BEAM_PAUSE = 4,  /* after one in vain, the part's effort grows so much before the next */
    EXACT_BEAM = 16  /* times as many states in a pass for a proof, which ends if it drops a hope */
};

typedef struct {
    Sweep *sweep;
    size_t width;
    bool exact;
    /* The relaxation as it was when the pass began, at its scale. */
    Weight scale, *unpaid;
    Family rows; /* by the first step that meets them */
    LIST(Weight) value;
    size_t rows_met;
    LIST(uint32_t) open; /* rows that have been met, and still have a vertex to come */
    States tails;   /* of those within the front: the value and the slots, laid out as a state */
    Weight rest;    /* the value of all rows and vertices that are not wholly passed */
    Weight dropped; /* the greatest hope */
} Beam;

static Beam *beam_new(Arena *parent, const Relaxation *lp, const Course *course, size_t width,
                      bool exact) {
    const Graph *graph = lp->graph;
    Sweep *sweep = sweep_new(parent, lp->run, graph, course);
    Arena *arena = sweep->arena;
    Beam *beam = ALLOCATE(arena, Beam, 1);
    *beam = (Beam){sweep,
                   width,
                   exact,
                   lp->scale,
                   ALLOCATE(arena, Weight, graph->size),
                   .rest = lp->exact_bound};
    Vertex *step_of = ALLOCATE(arena, Vertex, graph->size);
    for (Vertex step = 0; step < family_count(&course->steps); step++)
        FOR_EACH (v, family_set(&course->steps, step)) {
            step_of[v] = step;
            beam->unpaid[v] = MAX(-lp->surplus[v], 0);
        }
    KeyedList order = {0};
    for (size_t i = 0; i < lp->rows.count; i++) {
        Vertex first = NO_VERTEX;
        FOR_EACH (v, lp_members(lp, &lp->rows.item[i]))
            first = MIN(first, step_of[v]);
        if (lp->rows.item[i].exact_price > 0)
            PUSH(arena, order, ((Keyed){first, narrow(i)}));
    }
    sort_keyed(arena, order.item, order.count);
    for (size_t i = 0; i < order.count; i++) {
        const Row *row = &lp->rows.item[order.item[i].value];
        family_add(arena, &beam->rows, lp_members(lp, row));
        PUSH(arena, beam->value, row->exact_price * row->limit);
    }
    run_spend(lp->run, 2 * (lp->members.count + graph->size));
    return beam;
}

/* Adds the tail of a row if that lies within the front. False if the row is wholly passed. */
static bool beam_add_tail(Beam *beam, uint32_t row, bool *met) {
    const Sweep *sweep = beam->sweep;
    const size_t stride = STATE_ROW + sweep->words;
    RESERVE(sweep->arena, beam->tails, beam->tails.count + stride);
    Mask *tail = memset(beam->tails.item + beam->tails.count, 0, stride * sizeof(Mask));
    bool beyond = false;
    *met = false;
    FOR_EACH (v, family_set(&beam->rows, row)) {
        beyond |= sweep->slot[v] == NO_VERTEX;
        *met |= sweep->slot[v] == PASSED_SLOT;
        if (sweep->slot[v] < PASSED_SLOT)
            tail[STATE_ROW + sweep->slot[v] / MASK_BITS] |= mask_of(sweep->slot[v]);
    }
    run_spend(sweep->run, 2 * (Work)span_length(family_set(&beam->rows, row)));
    const bool within = !beyond && row_any(tail + STATE_ROW, sweep->words);
    tail[STATE_WEIGHT] = (Mask)beam->value.item[row];
    beam->tails.count += within && *met ? stride : 0;
    return beyond || within;
}

/* Brings the rest and the tails up to the sweep's last step. */
static void beam_follow(Beam *beam) {
    size_t kept = 0;
    bool met;
    beam->tails.count = 0;
    FOR_EACH (v, beam->sweep->step)
        beam->rest -= beam->unpaid[v];
    for (size_t i = 0; i < beam->open.count || beam->rows_met < beam->value.count; i++) {
        const bool fresh = i >= beam->open.count;
        const uint32_t row = fresh ? narrow(beam->rows_met) : beam->open.item[i];
        const bool open = beam_add_tail(beam, row, &met);
        if (!met)
            break;
        beam->rows_met += fresh;
        RESERVE(beam->sweep->arena, beam->open, kept + 1);
        beam->open.item[kept] = row;
        kept += open;
        beam->rest -= open ? 0 : beam->value.item[row];
    }
    beam->open.count = kept;
}

static Weight beam_hope(const Beam *beam, const Mask *state) {
    const size_t words = beam->sweep->words;
    Weight hope = (Weight)state[STATE_WEIGHT] * beam->scale + beam->rest;
    for (size_t at = 0; at < beam->tails.count; at += STATE_ROW + words) {
        const Mask *tail = beam->tails.item + at;
        Mask left = 0;
        for (size_t word = STATE_ROW; word < STATE_ROW + words; word++)
            left |= tail[word] & ~state[word];
        hope -= left ? 0 : (Weight)tail[STATE_WEIGHT];
    }
    return hope;
}

/* Keeps the most hopeful state, and as many others that could beat `floor` as there is room for. */
static void beam_cull(Beam *beam, Weight floor) {
    Sweep *sweep = beam->sweep;
    const size_t stride = STATE_ROW + sweep->words, count = sweep->count;
    RESERVE(sweep->arena, sweep->ranking, count);
    RESERVE(sweep->arena, sweep->sorted, count * stride);
    Keyed *rank = sweep->ranking.item;
    for (size_t i = 0; i < count; i++)
        rank[i] = (Keyed){-beam_hope(beam, sweep_state(sweep, i)), narrow(i)};
    sort_keyed(sweep->arena, rank, count);
    memcpy(sweep->sorted.item, sweep->states.item, count * stride * sizeof(Mask));
    size_t kept = 0;
    do {
        memcpy(sweep_state(sweep, kept), sweep->sorted.item + rank[kept].value * stride,
               stride * sizeof(Mask));
    } while (++kept < MIN(count, beam->width) && -rank[kept].key / beam->scale > floor);
    beam->dropped = MAX(beam->dropped, kept < count ? -rank[kept].key : 0);
    sweep->count = kept;
    run_count(sweep->run, BEAM, count - kept);
    run_spend(sweep->run, count * (40 + beam->tails.count));
}

/* Goes on until `deadline`. True once the pass is over. */
static bool beam_run(Beam *beam, Record *record, Work deadline) {
    Sweep *sweep = beam->sweep;
    while (!sweep_is_over(sweep) && !run_past(sweep->run, deadline)) {
        sweep_advance(sweep);
        if (sweep->run->stopped)
            return false;
        beam_follow(beam);
        beam_cull(beam, record->floor);
        if (beam->exact && beam->dropped / beam->scale > record->floor)
            return true;
    }
    if (!sweep_is_over(sweep))
        return false;
    const Weight weight = sweep_finish(sweep, record);
    if (!sweep->thinned)
        record_tighten(record, MAX(weight, beam->dropped / beam->scale));
    return true;
}

/* The method. */
typedef struct {
    Beam *beam; /* NULL between passes */
    size_t width;
    Work next_search; /* in the part's effort: until then, passes are for a proof */
    unsigned round;   /* of the relaxation: no new pass before it */
} BeamMethod;

static Outlook beam_outlook(const Part *part, const Task *task) {
    const BeamMethod *method = task->state;
    const Structure *structure = part->structure;
    const Relaxation *lp = part_relaxation(part);
    if (!structure->course || !lp || !structure->tight || structure->formula_open ||
        (method && !method->beam && lp->rounds < method->round))
        return NO_OUTLOOK;
    if (method && method->beam && method->beam->exact)
        return (Outlook){.fit = FIT_STRONG, .ahead = 2 * sweep_estimate(method->beam->sweep)};
    return structure->fine ? patient(FIT_STRONG) : steady(FIT_GOOD);
}

static void *beam_start(Part *part, Arena *arena) {
    (void)part;
    BeamMethod *method = ALLOCATE(arena, BeamMethod, 1);
    method->width = FIRST_BEAM;
    return method;
}

static void beam_step(Part *part, Task *task, Work deadline) {
    BeamMethod *method = task->state;
    const Relaxation *lp = part->structure->relaxation;
    const Weight before = part->record.weight;
    if (!method->beam) {
        const bool exact = part->spent < method->next_search;
        method->beam = beam_new(task->arena, lp, part->structure->course,
                                method->width * (exact ? EXACT_BEAM : 1), exact);
        method->round = lp->rounds + 1 + lp->rounds / 8;
    }
    if (!beam_run(method->beam, &part->record, deadline))
        return;
    if (!method->beam->exact) {
        method->width *= 2;
        method->next_search = part->record.weight > before ? 0 : BEAM_PAUSE * part->spent;
    }
    release(method->beam->sweep->arena);
    method->beam = NULL;
}

/* ================================================================================================
 * Hubs
 *
 * Some graphs, such as the encodings of inference and MaxSAT problems, are a few hubs and many
 * small groups that touch only hubs. Once the hubs are chosen each group is settled by itself, so
 * the best weight is a function of the hubs alone. A model writes it as a constant and terms: a
 * term is a set of hubs, with a gain of either sign that counts if all of them are absent.
 * ============================================================================================= */

enum {
    LARGEST_GROUP = 8,        /* a group has a term for each of its subsets, at worst */
    PLAIN_GROUP = 2,          /* encodings of functions need no more; larger groups pay only ... */
    FEW_HUBS = MASK_BITS - 1, /* ... beside so few hubs that their choices can be searched */
    VERTICES_PER_HUB = 4,     /* with fewer, the model is no simpler than the graph */
    NARROW_REACH = 10,       /* edges: a hub that makes a group with no more is better part of it */
    LARGEST_MODEL = 1 << 22, /* vertices and arcs; diffusion would not converge on more */
    MODEL_GROWTH = 32        /* hubs in all terms, for each vertex and arc of the graph */
};

/* Sums of gains, and differences of two such sums, must fit a Weight. */
static const Weight LARGEST_MASS = 4 * MAX_TOTAL_WEIGHT - 1;

struct Model {
    Arena *arena;
    Run *run;
    const Graph *graph;
    VertexList hubs;
    Vertex *number; /* of each vertex among the hubs, or NO_VERTEX */
    Family groups;
    Family terms; /* each by rising number */
    LIST(Weight) gains;
    Weight constant;
    Weight mass; /* the constant and all gains, without their signs */
};

/* Joins v and the groups next to it into one, unless that has more than `limit` vertices or, were
 * it a tree, more than `reach` edges to the rest. `next` links each group into a ring, and is
 * NO_VERTEX for hubs. */
static bool model_join(const Model *model, Vertex v, unsigned limit, Work reach, Vertex *next) {
    Vertex group[2 * LARGEST_GROUP] = {v};
    unsigned size = 1;
    Work arcs = 0;
    run_spend(model->run, 8 + 4 * (Work)graph_degree(model->graph, v));
    FOR_EACH (u, graph_neighbours(model->graph, v)) {
        bool skip = next[u] == NO_VERTEX;
        for (unsigned at = 0; at < size && !skip; at++)
            skip = group[at] == u;
        for (Vertex member = u; !skip; skip = member == u)
            member = group[size++] = next[member];
        if (size > limit)
            return false;
    }
    for (unsigned at = 0; at < size; at++)
        arcs += graph_degree(model->graph, group[at]);
    if (arcs - 2 * (Work)(size - 1) > reach)
        return false;
    for (unsigned at = 0; at < size; at++)
        next[group[at]] = group[(at + 1) % size];
    return true;
}

/* Gathers the vertices, in the given order, into groups of at most `limit`. Returns how many fit
 * none, and so are hubs. */
static Vertex model_gather(const Model *model, const Keyed *order, unsigned limit, Vertex *next) {
    Vertex hubs = 0;
    for (Vertex v = 0; v < model->graph->size; v++)
        next[v] = NO_VERTEX;
    for (Vertex i = 0; i < model->graph->size; i++)
        hubs += run_stopped(model->run) ||
                !model_join(model, order[i].value, limit, UNLIMITED_WORK, next);
    return hubs;
}

/* Finds the hubs and groups. Groups are kept as small as will do, since larger ones swallow hubs of
 * low degree and make wide terms. False if there would be too many hubs. */
static bool model_divide(Model *model, Vertex most) {
    const Graph *graph = model->graph;
    Arena *arena = model->arena;
    Keyed *order = ALLOCATE(arena, Keyed, graph->size);
    Vertex *next = ALLOCATE(arena, Vertex, graph->size);
    for (Vertex v = 0; v < graph->size; v++)
        order[v] = (Keyed){graph_degree(graph, v), v};
    sort_keyed(arena, order, graph->size);
    run_spend(model->run, 16 * (Work)graph->size);
    const Vertex fewest = model_gather(model, order, LARGEST_GROUP, next);
    if (fewest > most)
        return false;
    for (unsigned limit = 1; model_gather(model, order, limit, next) > MIN(2 * fewest, most);)
        if ((++limit > PLAIN_GROUP && fewest > FEW_HUBS) || run_stopped(model->run))
            return false;
    for (Vertex i = 0; i < graph->size && !run_stopped(model->run); i++)
        if (next[order[i].value] == NO_VERTEX)
            (void)model_join(model, order[i].value, LARGEST_GROUP, NARROW_REACH, next);
    model->number = ALLOCATE(arena, Vertex, graph->size);
    for (Vertex v = 0; v < graph->size; v++)
        model->number[v] = next[v] == NO_VERTEX ? narrow(PUSH(arena, model->hubs, v)) : NO_VERTEX;
    for (Vertex v = 0; v < graph->size; v++) {
        Vertex group[LARGEST_GROUP], size = 0;
        for (Vertex member = v; next[member] != NO_VERTEX;) {
            group[size] = member;
            member = next[member];
            next[group[size++]] = NO_VERTEX;
        }
        if (size)
            family_add(arena, &model->groups, (Span){group, group + size});
    }
    release(order);
    release(next);
    return true;
}

/* Fills `best` with the weight of the best independent set within each subset of a group, and
 * `adjacent` with the group's edges. */
static void model_solve_group(const Model *model, Span group, Mask *adjacent, Weight *best) {
    const unsigned size = span_length(group);
    best[0] = 0;
    for (unsigned i = 0; i < size; i++) {
        adjacent[i] = 0;
        FOR_EACH (u, graph_neighbours(model->graph, group.first[i]))
            for (unsigned j = 0; j < i; j++)
                adjacent[i] |= group.first[j] == u ? mask_of(j) : 0;
        for (Mask rest = 0; rest < mask_of(i); rest++)
            best[rest | mask_of(i)] =
                MAX(best[rest], model->graph->weight[group.first[i]] + best[rest & ~adjacent[i]]);
        run_spend(model->run, mask_of(i) + (Work)size * graph_degree(model->graph, group.first[i]));
    }
}

/* Adds a term, or to the constant. Once the mass is too large nothing is added, nor overflows. */
static void model_add(Model *model, Span hubs, Weight gain) {
    if (gain == 0 || model->mass > LARGEST_MASS)
        return;
    model->mass += MAX(gain, -gain);
    if (span_length(hubs) == 0) {
        model->constant += gain;
        return;
    }
    family_add(model->arena, &model->terms, hubs);
    PUSH(model->arena, model->gains, gain);
}

/* A group adds the best weight within its free vertices. By Moebius inversion that is a sum over
 * the subsets that are wholly free, and a subset is free if the hubs next to it are absent. */
static void model_add_group(Model *model, Span group) {
    Mask adjacent[LARGEST_GROUP];
    Weight gain[1 << LARGEST_GROUP];
    const unsigned size = span_length(group);
    model_solve_group(model, group, adjacent, gain);
    for (unsigned i = 0; i < size; i++)
        for (Mask subset = 0; subset < mask_of(size); subset++) {
            gain[subset] -= subset & mask_of(i) ? gain[subset ^ mask_of(i)] : 0;
            if (MAX(gain[subset], -gain[subset]) > 2 * MAX_TOTAL_WEIGHT) {
                model->mass = INT64_MAX;
                return;
            }
        }
    run_spend(model->run, size * mask_of(size));
    KeyedList links = {0};
    VertexList hubs = {0};
    for (unsigned i = 0; i < size; i++)
        FOR_EACH (u, graph_neighbours(model->graph, group.first[i]))
            if (model->number[u] != NO_VERTEX)
                PUSH(model->arena, links, ((Keyed){model->number[u], i}));
    sort_keyed(model->arena, links.item, links.count);
    for (Mask subset = 1; subset < mask_of(size); subset++) {
        if (gain[subset] == 0)
            continue;
        hubs.count = 0;
        for (size_t i = 0; i < links.count; i++)
            if ((subset & mask_of(links.item[i].value)) &&
                (hubs.count == 0 || hubs.item[hubs.count - 1] != links.item[i].key))
                PUSH(model->arena, hubs, narrow((size_t)links.item[i].key));
        model_add(model, span_of(&hubs), gain[subset]);
        run_spend(model->run, 40 + 2 * links.count);
    }
    release(links.item);
    release(hubs.item);
}

/* A hub brings its weight unless absent. Two adjacent hubs that are both present forfeit the
 * lighter weight. Safe: an independent set forfeits nothing, and dropping the lighter never costs.
 */
static void model_add_hub(Model *model, Vertex v) {
    const Weight *weight = model->graph->weight;
    Vertex pair[2] = {model->number[v], 0};
    const Span none = {NULL, NULL}, first = {pair, pair + 1}, second = {pair + 1, pair + 2};
    model_add(model, none, weight[v]);
    model_add(model, first, -weight[v]);
    FOR_EACH (u, graph_neighbours(model->graph, v)) {
        pair[1] = model->number[u];
        if (u < v || pair[1] == NO_VERTEX)
            continue;
        const Weight forfeit = MIN(weight[u], weight[v]);
        model_add(model, none, -forfeit);
        model_add(model, first, forfeit);
        model_add(model, second, forfeit);
        model_add(model, (Span){pair, pair + 2}, -forfeit);
    }
    run_spend(model->run, 4 * (Work)graph_degree(model->graph, v));
}

/* NULL if the graph has no model of at most `most` hubs, or only a huge one. */
static Model *model_new(Arena *parent, Run *run, const Graph *graph, Vertex most) {
    Arena *arena = arena_new(parent);
    Model *model = ALLOCATE(arena, Model, 1);
    *model = (Model){.arena = arena, .run = run, .graph = graph};
    bool fits = model_divide(model, most);
    for (Vertex i = 0; fits && i < family_count(&model->groups); i++) {
        model_add_group(model, family_set(&model->groups, i));
        fits =
            model->terms.members.count <= MODEL_GROWTH * graph_volume(graph) && !run_stopped(run);
    }
    for (size_t i = 0; fits && i < model->hubs.count; i++)
        model_add_hub(model, model->hubs.item[i]);
    if (fits && model->hubs.count > 0 && model->mass <= LARGEST_MASS)
        return model;
    release(arena);
    return NULL;
}

/* Offers a set that weighs at least what the model gives for this choice of hubs. */
static void model_offer(const Model *model, const bool *absent, Record *record) {
    const Graph *graph = model->graph;
    bool *set = ALLOCATE(model->arena, bool, graph->size);
    FOR_EACH (v, span_of(&model->hubs))
        set[v] = !absent[model->number[v]] && graph->weight[v] > 0;
    FOR_EACH (v, span_of(&model->hubs))
        FOR_EACH (u, graph_neighbours(graph, v))
            if (set[u] && graph->weight[u] >= graph->weight[v])
                set[v] = false;
    for (Vertex g = 0; g < family_count(&model->groups); g++) {
        const Span group = family_set(&model->groups, g);
        Mask adjacent[LARGEST_GROUP], open = mask_below(span_length(group));
        Weight best[1 << LARGEST_GROUP];
        model_solve_group(model, group, adjacent, best);
        FOR_BITS (i, open)
            FOR_EACH (u, graph_neighbours(graph, group.first[i]))
                open &= set[u] ? ~mask_of(i) : open;
        while (open) {
            const unsigned i = mask_last(open);
            set[group.first[i]] = best[open] > best[open ^ mask_of(i)];
            open &= mask_below(i) & (set[group.first[i]] ? ~adjacent[i] : open);
        }
    }
    record_offer(record, set);
    release(set);
    run_spend(model->run, 2 * graph_volume(graph));
}

/* The method only makes the model, for the methods that follow. */
static Outlook model_outlook(const Part *part, const Task *task) {
    return task->arena || graph_volume(&part->record.graph) > LARGEST_MODEL ? NO_OUTLOOK
                                                                            : patient(FIT_FAIR);
}

static void *model_start(Part *part, Arena *arena) {
    const Graph *graph = &part->record.graph;
    return model_new(arena, part->run, graph, graph->size / VERTICES_PER_HUB);
}

static void model_step(Part *part, Task *task, Work deadline) {
    (void)deadline;
    run_count(part->run, HUBS, task->state != NULL);
}

static void model_publish(Structure *structure, void *state) {
    structure->model = state;
}

/* ================================================================================================
 * Diffusion
 *
 * A bound for a model. Its terms are gathered into factors, each a table over a few hubs, so that
 * any choice of hubs is worth a constant plus one entry of each table. No entry is positive, so the
 * constant is a bound. Factors that share hubs pass weight to each other until they agree on what
 * each choice of those hubs is worth (max-sum diffusion; see Werner 2007). Every move is in
 * integers and keeps every choice's worth. Plain maxima would stall, so at first they are soft.
 * ============================================================================================= */

enum {
    WIDEST_FACTOR = 12,   /* hubs; a table has an entry for each choice of them */
    FACTOR_EFFORT = 1024, /* passes over the graph that setting up may take */
    COARSE_UNIT = 16      /* brings the largest mass below DIFFUSION_MASS */
};

/* Leaves room for the constant to rise while maxima are soft, and for entries to fall as far. */
static const Weight DIFFUSION_MASS = MAX_TOTAL_WEIGHT / 4;

typedef struct {
    Vertex factor;
    uint32_t places; /* a bit for each hub of the factor that is meant */
} Link;

typedef LIST(Link) LinkList;

typedef struct {
    Arena *arena;
    Run *run;
    const Model *model;
    Family scopes;           /* the hubs of each factor */
    LIST(Weight *) tables;   /* of each factor; bit i of an index says that its hub i is absent */
    LinkList *holders;       /* of each hub */
    LIST(LinkList) overlaps; /* the factors that hold a set of hubs, where there are several */
    Weight scale, unit;      /* a gain counts as gain * scale / unit, rounded up */
    Weight constant;
    unsigned typical;  /* a typical gain counts as about 2 ^ typical */
    unsigned softness; /* entries closer than 2 ^ softness blend */
    size_t next;       /* among the overlaps */
    LIST(Weight) margins;
} Diffusion;

static Weight diffusion_scaled(const Diffusion *diffusion, Weight gain) {
    return gain * diffusion->scale / diffusion->unit + (gain % diffusion->unit > 0);
}

/* The most that a choice of hubs can weigh if the tables give it `worth`. */
static Weight diffusion_weight(const Diffusion *diffusion, Weight worth) {
    return MIN(MAX(worth, 0) / diffusion->scale, MAX_TOTAL_WEIGHT / diffusion->unit) *
           diffusion->unit;
}

/* Where `hubs` lie within `scope`, as far as they do. Both rise. */
static uint32_t diffusion_places(Span scope, Span hubs) {
    uint32_t places = 0;
    for (const Vertex *at = scope.first; at != scope.end && hubs.first != hubs.end;) {
        const Vertex here = *at, wanted = *hubs.first;
        places |= (uint32_t)(here == wanted) << (at - scope.first);
        at += here <= wanted;
        hubs.first += wanted <= here;
    }
    return places;
}

/* Lists the factors that hold all of `hubs`. */
static void diffusion_find(Diffusion *diffusion, Span hubs, LinkList *found) {
    const LinkList *fewest = &diffusion->holders[*hubs.first];
    FOR_EACH (hub, hubs)
        if (diffusion->holders[hub].count < fewest->count)
            fewest = &diffusion->holders[hub];
    found->count = 0;
    for (size_t i = 0; i < fewest->count; i++) {
        const Vertex factor = fewest->item[i].factor;
        const uint32_t places = diffusion_places(family_set(&diffusion->scopes, factor), hubs);
        if (mask_count(places) == span_length(hubs))
            PUSH(diffusion->arena, *found, ((Link){factor, places}));
    }
    run_spend(diffusion->run, 10 + 6 * fewest->count);
}

static inline uint32_t diffusion_entries(const Diffusion *diffusion, Vertex factor) {
    return 1U << span_length(family_set(&diffusion->scopes, factor));
}

/* Makes a factor whose entries are all zero. */
static Link diffusion_add_factor(Diffusion *diffusion, Span hubs) {
    Arena *arena = diffusion->arena;
    const unsigned width = span_length(hubs);
    const Vertex factor = family_count(&diffusion->scopes);
    family_add(arena, &diffusion->scopes, hubs);
    PUSH(arena, diffusion->tables, ALLOCATE(arena, Weight, mask_of(width)));
    for (unsigned i = 0; i < width; i++)
        PUSH(arena, diffusion->holders[hubs.first[i]], ((Link){factor, 1U << i}));
    run_spend(diffusion->run, 40 + mask_of(width));
    return (Link){factor, (1U << width) - 1};
}

/* Gives each term, widest first, to a factor that holds its hubs. False if that takes too much. */
static bool diffusion_tabulate(Diffusion *diffusion, Work deadline) {
    const Model *model = diffusion->model;
    LinkList found = {0};
    for (Vertex t = 0; t < family_count(&model->terms); t++)
        if (span_length(family_set(&model->terms, t)) > WIDEST_FACTOR)
            return false;
    for (unsigned width = WIDEST_FACTOR; width > 0; width--)
        for (Vertex t = 0; t < family_count(&model->terms); t++) {
            const Span hubs = family_set(&model->terms, t);
            if (span_length(hubs) != width)
                continue;
            if (run_past(diffusion->run, deadline))
                return false;
            diffusion_find(diffusion, hubs, &found);
            const Link home = found.count ? found.item[0] : diffusion_add_factor(diffusion, hubs);
            const uint32_t entries = diffusion_entries(diffusion, home.factor);
            const Weight gain = diffusion_scaled(diffusion, model->gains.item[t]);
            for (uint32_t at = home.places; at < entries; at = (at + 1) | home.places)
                diffusion->tables.item[home.factor][at] += gain;
            run_spend(diffusion->run, entries >> width);
        }
    return true;
}

/* Makes an overlap of each hub, and of all that two factors share. False if that takes too much. */
static bool diffusion_connect(Diffusion *diffusion, Work deadline) {
    const Vertex factors = family_count(&diffusion->scopes);
    uint32_t *shared = ALLOCATE(diffusion->arena, uint32_t, factors);
    Vertex *seen_in = ALLOCATE(diffusion->arena, Vertex, 1 << WIDEST_FACTOR);
    VertexList met = {0};
    for (size_t hub = 0; hub < diffusion->model->hubs.count; hub++)
        if (diffusion->holders[hub].count > 1)
            PUSH(diffusion->arena, diffusion->overlaps, diffusion->holders[hub]);
    for (Vertex factor = 0; factor < factors; factor++) {
        const Span scope = family_set(&diffusion->scopes, factor);
        met.count = 0;
        for (unsigned i = 0; span_length(scope) > 2 && i < span_length(scope); i++) {
            const LinkList *holders = &diffusion->holders[scope.first[i]];
            for (const Link *link = holders->item; link->factor != factor; link++) {
                if (!shared[link->factor])
                    PUSH(diffusion->arena, met, link->factor);
                shared[link->factor] |= 1U << i;
            }
            run_spend(diffusion->run, 2 * holders->count);
        }
        FOR_EACH (other, span_of(&met)) {
            const uint32_t places = shared[other];
            shared[other] = 0;
            if (mask_count(places) < 2 || seen_in[places] == factor)
                continue;
            seen_in[places] = factor;
            Vertex hubs[WIDEST_FACTOR], count = 0;
            FOR_BITS (i, places)
                hubs[count++] = scope.first[i];
            LinkList links = {0};
            diffusion_find(diffusion, (Span){hubs, hubs + count}, &links);
            if (links.item[1].factor == factor) /* so that it is made once */
                PUSH(diffusion->arena, diffusion->overlaps, links);
            else
                release(links.item);
        }
        if (run_past(diffusion->run, deadline))
            return false;
    }
    return true;
}

/* Moves each table's largest entry into the constant. */
static void diffusion_normalise(Diffusion *diffusion) {
    for (Vertex factor = 0; factor < family_count(&diffusion->scopes); factor++) {
        Weight *table = diffusion->tables.item[factor], most = table[0];
        const uint32_t entries = diffusion_entries(diffusion, factor);
        for (uint32_t at = 1; at < entries; at++)
            most = MAX(most, table[at]);
        for (uint32_t at = 0; at < entries; at++)
            table[at] -= most;
        diffusion->constant += most;
        run_spend(diffusion->run, 4 + entries / 2);
    }
}

/* At least the larger of two numbers, and smooth where they are close. */
static inline Weight diffusion_blend(Weight a, Weight b, unsigned softness) {
    const Weight most = MAX(a, b), near = MAX(((Weight)1 << softness) - (most - MIN(a, b)), 0);
    const Weight root = near >> (softness / 2 + 1);
    return most + (root * root >> softness % 2);
}

/* For each choice of an overlap's hubs, a factor's margin is at least its best entry that agrees.
 * Gives all factors the same margins, the highest of them zero. Safe: for each choice the changes
 * add up to what the constant loses, and no entry ends above its new margin. */
static void diffusion_level(Diffusion *diffusion, const LinkList *links) {
    const size_t choices = mask_of(mask_count(links->item[0].places));
    const unsigned softness = diffusion->softness;
    RESERVE(diffusion->arena, diffusion->margins, (links->count + 1) * choices);
    Weight *mean = diffusion->margins.item, *margin = mean + choices;
    memset(mean, 0, choices * sizeof *mean);
    for (const Link *link = links->item; link != links->item + links->count; link++) {
        const Weight *table = diffusion->tables.item[link->factor];
        const uint32_t places = link->places,
                       others = (diffusion_entries(diffusion, link->factor) - 1) ^ places;
        for (uint32_t c = 0, at = 0; c < choices; c++, at = (at - places) & places)
            margin[c] = table[at];
        for (uint32_t rest = others; rest; rest = (rest - 1) & others)
            for (uint32_t c = 0, at = 0; c < choices; c++, at = (at - places) & places)
                margin[c] = diffusion_blend(margin[c], table[at | rest], softness);
        for (size_t c = 0; c < choices; c++)
            mean[c] += *margin++;
    }
    Weight most = mean[0];
    for (size_t c = 1; c < choices; c++)
        most = MAX(most, mean[c]);
    diffusion->constant += most;
    for (size_t c = 0; c < choices; c++) {
        const Weight total = mean[c] - most;
        mean[c] = total / (Weight)links->count;
        mean[choices + c] -= total % (Weight)links->count; /* the first factor takes the rest */
    }
    margin = mean + choices;
    for (const Link *link = links->item; link != links->item + links->count; link++) {
        Weight *table = diffusion->tables.item[link->factor];
        const uint32_t places = link->places, entries = diffusion_entries(diffusion, link->factor);
        for (uint32_t c = 0, at = 0; c < choices; c++, at = (at - places) & places) {
            const Weight change = mean[c] - *margin++;
            for (uint32_t rest = 0; rest < entries; rest = ((rest | places) + 1) & ~places)
                table[at | rest] += change;
        }
        run_spend(diffusion->run, 12 + 2 * entries);
    }
}

/* NULL if the tables would be too large. */
static Diffusion *diffusion_new(Arena *parent, const Model *model) {
    Arena *arena = arena_new(parent);
    Diffusion *diffusion = ALLOCATE(arena, Diffusion, 1);
    *diffusion = (Diffusion){.arena = arena,
                             .run = model->run,
                             .model = model,
                             .holders = ALLOCATE(arena, LinkList, model->hubs.count),
                             .scale = MAX(DIFFUSION_MASS / MAX(model->mass, 1), 1),
                             .unit = model->mass > DIFFUSION_MASS ? COARSE_UNIT : 1};
    diffusion->constant = diffusion_scaled(diffusion, model->constant);
    diffusion->typical =
        mask_last((Mask)diffusion_scaled(diffusion, model->mass) / (model->gains.count + 1) | 1);
    const Work deadline = model->run->work + FACTOR_EFFORT * graph_volume(model->graph);
    if (!diffusion_tabulate(diffusion, deadline) || !diffusion_connect(diffusion, deadline)) {
        release(arena);
        return NULL;
    }
    diffusion_normalise(diffusion);
    return diffusion;
}

/* Goes on with a sweep over the overlaps, and tightens the record's bound. True if it is done. */
static bool diffusion_sweep(Diffusion *diffusion, Record *record, Work deadline) {
    for (; diffusion->next < diffusion->overlaps.count; diffusion->next++) {
        if (run_past(diffusion->run, deadline))
            return false;
        if (diffusion->constant < MAX_TOTAL_WEIGHT)
            diffusion_level(diffusion, &diffusion->overlaps.item[diffusion->next]);
    }
    diffusion->next = 0;
    diffusion_normalise(diffusion);
    const Weight bound = diffusion_weight(diffusion, diffusion->constant);
    run_count(diffusion->run, DIFFUSION, bound < record->bound);
    record_tighten(record, bound);
    return true;
}

/* ================================================================================================
 * Breakout
 *
 * Local search over the hubs of a model, which settles the groups as it goes. After diffusion a
 * factor's entry says how far it falls short of the bound. The search picks a factor that falls
 * short and flips its best hub; if no flip helps, the factor counts for more from then on (Morris
 * 1993).
 * ============================================================================================= */

enum {
    FIRST_SWEEPS = 3,   /* at each softness; half as many again in each later cooling */
    FIRST_HALVINGS = 2, /* of a typical gain give the softness at the start of a cooling, and ... */
    FEWEST_HALVINGS = 7, /* ... at least so many that at its end, which is well below ... */
    NOISE_HALVINGS = 3,  /* ... the part of a typical gain that the search overlooks */
    RANDOM_FLIPS = 16    /* at most, in 100 steps: some models need many, and others few */
};

static const double EMPHASIS_KEPT = 0.7; /* whenever it has been raised once for every two hubs */

typedef struct {
    uint32_t index; /* of the present choice in its table */
    Vertex place;   /* 1 + its place among those that fall short, or 0 */
    double emphasis;
} Standing;

typedef struct {
    const Diffusion *diffusion;
    bool *absent;
    double *profit;     /* of flipping each hub, with emphasis */
    Standing *standing; /* of each factor */
    VertexList wanting; /* the factors that fall short by more than `noise` */
    Weight worth, best_worth, noise;
} Breakout;

/* Adds a factor's part of the profits, `emphasis` times. */
static inline void breakout_count(Breakout *search, Vertex factor, double emphasis) {
    const Weight *table = search->diffusion->tables.item[factor];
    const uint32_t index = search->standing[factor].index;
    uint32_t bit = 1;
    FOR_EACH (hub, family_set(&search->diffusion->scopes, factor)) {
        search->profit[hub] += emphasis * (double)(table[index ^ bit] - table[index]);
        bit *= 2;
    }
}

static inline void breakout_enter(Breakout *search, Vertex factor) {
    Standing *standing = &search->standing[factor];
    const Weight entry = search->diffusion->tables.item[factor][standing->index];
    breakout_count(search, factor, standing->emphasis);
    search->worth += entry;
    if (entry < -search->noise && !standing->place) {
        search->wanting.item[search->wanting.count++] = factor;
        standing->place = narrow(search->wanting.count);
    } else if (entry >= -search->noise && standing->place) {
        const Vertex last = search->wanting.item[--search->wanting.count];
        search->wanting.item[standing->place - 1] = last;
        search->standing[last].place = standing->place;
        standing->place = 0;
    }
}

static void breakout_flip(Breakout *search, Vertex hub) {
    const LinkList *links = &search->diffusion->holders[hub];
    search->absent[hub] ^= true;
    for (const Link *link = links->item; link != links->item + links->count; link++) {
        Standing *standing = &search->standing[link->factor];
        breakout_count(search, link->factor, -standing->emphasis);
        search->worth -= search->diffusion->tables.item[link->factor][standing->index];
        standing->index ^= link->places;
        breakout_enter(search, link->factor);
    }
    run_spend(search->diffusion->run, 10 * links->count);
}

/* Lets all emphasis fade, and counts everything again, as the tables may have changed. */
static void breakout_refresh(Breakout *search) {
    const Diffusion *diffusion = search->diffusion;
    memset(search->profit, 0, diffusion->model->hubs.count * sizeof(double));
    search->worth = diffusion->constant;
    for (Vertex factor = 0; factor < family_count(&diffusion->scopes); factor++) {
        Standing *standing = &search->standing[factor];
        standing->emphasis = 1 + (standing->emphasis - 1) * EMPHASIS_KEPT;
        breakout_enter(search, factor);
    }
    run_spend(diffusion->run, 3 * diffusion->scopes.members.count);
}

static Breakout breakout_new(const Diffusion *diffusion) {
    Arena *arena = diffusion->arena;
    const size_t hubs = diffusion->model->hubs.count, factors = family_count(&diffusion->scopes);
    return (Breakout){.diffusion = diffusion,
                      .absent = ALLOCATE(arena, bool, hubs),
                      .profit = ALLOCATE(arena, double, hubs),
                      .standing = ALLOCATE(arena, Standing, factors),
                      .wanting = {ALLOCATE(arena, Vertex, factors), 0, factors},
                      .noise = (Weight)mask_of(diffusion->typical) >> NOISE_HALVINGS};
}

/* Offers the present choice if it is the best so far. */
static void breakout_note(Breakout *search, Record *record) {
    if (search->worth <= search->best_worth)
        return;
    search->best_worth = search->worth;
    if (diffusion_weight(search->diffusion, search->worth) <= record->floor)
        return;
    model_offer(search->diffusion->model, search->absent, record);
    run_count(search->diffusion->run, BREAKOUT, 1);
}

static void breakout_run(Breakout *search, Record *record, Work deadline) {
    const Diffusion *diffusion = search->diffusion;
    Run *run = diffusion->run;
    const uint32_t random_flips = 1 + random_below(run, RANDOM_FLIPS);
    breakout_refresh(search);
    for (size_t raised = 0; !record_settled(record) && !run_past(run, deadline);) {
        breakout_note(search, record);
        const Vertex factor =
            search->wanting.count
                ? search->wanting.item[random_below(run, narrow(search->wanting.count))]
                : random_below(run, family_count(&diffusion->scopes));
        const Span scope = family_set(&diffusion->scopes, factor);
        assert(scope.first);
        Vertex best = scope.first[random_below(run, span_length(scope))];
        run_spend(run, 20);
        const bool at_random = random_below(run, 100) < random_flips;
        FOR_EACH (hub, scope)
            best = !at_random && search->profit[hub] > search->profit[best] ? hub : best;
        if (at_random || search->profit[best] > 0) {
            breakout_flip(search, best);
        } else {
            search->standing[factor].emphasis++;
            breakout_count(search, factor, 1);
            if (++raised % (diffusion->model->hubs.count / 2 + 1) == 0)
                breakout_refresh(search);
        }
    }
}

/* The method: ever slower coolings from soft maxima to hard ones, each followed by as much search.
 */
typedef struct {
    Diffusion *diffusion;
    Breakout search;
    unsigned sweeps, swept; /* at each softness, and at the present one */
    Work owed;              /* to the search */
    bool searching;
    unsigned coolings, fruitless; /* in all, and since the record last gained from one */
} Cooling;

/* It is worth much only while no other bound is better. */
static Outlook cooling_outlook(const Part *part, const Task *task) {
    const Cooling *cooling = task->state;
    if (!cooling)
        return part->structure->model && !task->arena ? patient(FIT_FAIR) : NO_OUTLOOK;
    if (diffusion_weight(cooling->diffusion, cooling->diffusion->constant) <= part->record.bound ||
        (cooling->coolings > 0 && cooling->fruitless == 0))
        return patient(fit_lowered(FIT_STRONG, cooling->fruitless / 2.0));
    return cooling->coolings == 0 ? patient(FIT_FAIR) : steady(FIT_POOR);
}

static void *cooling_start(Part *part, Arena *arena) {
    Diffusion *diffusion = diffusion_new(arena, part->structure->model);
    if (!diffusion || family_count(&diffusion->scopes) == 0)
        return NULL;
    Cooling *cooling = ALLOCATE(arena, Cooling, 1);
    *cooling =
        (Cooling){diffusion, breakout_new(diffusion), .sweeps = FIRST_SWEEPS, .fruitless = 1};
    diffusion->softness = diffusion->typical - MIN(diffusion->typical, FIRST_HALVINGS);
    return cooling;
}

/* Halves the softness. False if what it still costs the bound is nothing beside the gap. */
static bool cooling_harden(Diffusion *diffusion, const Record *record) {
    const double negligible = 0.05;
    const double blur = (double)mask_of(diffusion->softness) * family_count(&diffusion->scopes);
    const double gap = (double)diffusion_scaled(diffusion, record->bound - record->floor);
    if (diffusion->softness == 0 ||
        (diffusion->softness + FEWEST_HALVINGS <= diffusion->typical && blur < negligible * gap))
        return false;
    diffusion->softness--;
    return true;
}

static void cooling_step(Part *part, Task *task, Work deadline) {
    Cooling *cooling = task->state;
    Record *record = &part->record;
    Run *run = part->run;
    while (cooling && !record_settled(record) && !run_past(run, deadline)) {
        Diffusion *diffusion = cooling->diffusion;
        const Work before = run->work;
        const Weight gap = record->bound - record->floor;
        if (!cooling->searching) {
            if (diffusion_sweep(diffusion, record, deadline) &&
                ++cooling->swept == cooling->sweeps) {
                cooling->swept = 0;
                cooling->searching = !cooling_harden(diffusion, record);
                cooling->coolings += cooling->searching;
            }
            cooling->owed += run->work - before;
        } else if (cooling->owed > 0 && enabled(run, BREAKOUT)) {
            breakout_run(&cooling->search, record, MIN(deadline, before + cooling->owed));
            cooling->owed -= MIN(run->work - before, cooling->owed);
        } else {
            cooling->searching = false;
            cooling->fruitless++;
            cooling->sweeps += cooling->sweeps / 2;
            diffusion->softness =
                diffusion->typical -
                MIN(diffusion->typical, FIRST_HALVINGS * (1 + cooling->coolings % 3));
        }
        if (record->bound - record->floor < gap)
            cooling->fruitless = 0;
    }
}

/* ================================================================================================
 * Russian dolls
 *
 * Exact search over a model with few hubs. Its function is written as a polynomial with a variable
 * for each hub, and these are decided in a fixed order. Setting one to 1 adds each monomial that it
 * leads to the rest of that monomial, so what is left is always a polynomial in the later
 * variables. Doll i is the monomials as they were at first, from variable i on. The dolls are
 * solved from the smallest up, and each bounds the larger ones (Verfaillie, Lemaitre and Schiex
 * 1996).
 * ============================================================================================= */

enum {
    DOLL_TERMS = 1 << 17, /* with more, a single step of the search is too slow */
    DOLL_EXPANSION = 16   /* monomials for each term, up to which 1 stands for a present hub */
};

static const double DOLL_GROWTH = 1.2;   /* a doll seldom costs less than so many times the last */
static const double DOLL_HORIZON = 3e10; /* work that few would wait for */

typedef struct {
    Weight gain, first_gain;
    uint32_t rest;  /* the monomial without its leading variable; 0 is the constant */
    uint32_t level; /* its leading variable */
} Monomial;

typedef struct {
    Mask variables;
    Weight gain;
    uint32_t source; /* the monomial whose rest this is, or 0 */
} Summand;

typedef LIST(Summand) SummandList;

typedef struct {
    Arena *arena;
    const Model *model;
    unsigned size;
    bool one_is_absent;
    Vertex hub[MASK_BITS]; /* of each variable */
    LIST(Monomial) monomials;
    uint32_t start[MASK_BITS + 1]; /* of those that each variable leads; it alone comes first */
    Weight constant;
    Weight optimum[MASK_BITS]; /* of each doll; the best so far, of the one in hand */
    Mask best;                 /* the ones of that best */
    unsigned doll, level;      /* the search is about to decide variable `level` */
    Mask ones;
    Weight hope[MASK_BITS]; /* the positive gains that each variable leads */
    Weight rise[MASK_BITS]; /* by how much those gains exceed their first ones */
} Dolls;

/* Next comes the hub in most terms that still join it to another, so that soon no terms do. */
static void dolls_order(Dolls *dolls, const Mask *terms, size_t count) {
    Mask left = mask_below(dolls->size);
    for (unsigned i = 0; i < dolls->size; i++) {
        size_t score[MASK_BITS] = {0};
        for (size_t t = 0; t < count; t++)
            if (mask_count(terms[t] & left) > 1)
                FOR_BITS (hub, terms[t] & left)
                    score[hub]++;
        unsigned best = mask_first(left);
        FOR_BITS (hub, left)
            best = score[hub] > score[best] ? hub : best;
        dolls->hub[i] = best;
        left ^= mask_of(best);
        run_spend(dolls->model->run, 4 * count);
    }
}

/* Makes the monomials that one variable leads, by adding up the summands that agree. Their rests
 * become summands of later variables, in `led`. */
static void dolls_merge(Arena *arena, Dolls *dolls, const SummandList *summands, SummandList *led) {
    Keyed *order = ALLOCATE(arena, Keyed, summands->count);
    for (uint32_t i = 0; i < summands->count; i++)
        order[i] = (Keyed){(int64_t)summands->item[i].variables, i};
    sort_keyed(arena, order, summands->count);
    for (size_t i = 0, end = 0; i < summands->count; i = end) {
        const Mask variables = (Mask)order[i].key, rest = variables & (variables - 1);
        const uint32_t index = narrow(dolls->monomials.count);
        Weight gain = 0;
        bool needed = !rest;
        for (; end < summands->count && order[end].key == order[i].key; end++) {
            const Summand *summand = &summands->item[order[end].value];
            gain += summand->gain;
            needed |= summand->source != 0;
            if (summand->source)
                dolls->monomials.item[summand->source].rest = index;
        }
        if (gain == 0 && !needed)
            continue;
        PUSH(dolls->arena, dolls->monomials, ((Monomial){gain, gain, 0, mask_first(variables)}));
        dolls->hope[mask_first(variables)] += MAX(gain, 0);
        if (rest)
            PUSH(arena, led[mask_first(rest)], ((Summand){rest, 0, index}));
    }
    run_spend(dolls->model->run, 40 * summands->count);
}

/* Narrow terms are multiplied out, as the bound is best if 1 stands for a hub that is present. */
static Dolls *dolls_new(Arena *parent, const Model *model) {
    Dolls *dolls = ALLOCATE(parent, Dolls, 1);
    Arena *arena = arena_new(parent);
    const size_t count = model->gains.count;
    *dolls = (Dolls){.arena = parent,
                     .model = model,
                     .size = narrow(model->hubs.count),
                     .constant = model->constant};
    Mask *terms = ALLOCATE(arena, Mask, count);
    double expanded = 0, mass = 0;
    for (size_t t = 0; t < count; t++) {
        FOR_EACH (hub, family_set(&model->terms, t))
            terms[t] |= mask_of(hub);
        const double parts = (double)mask_of(mask_count(terms[t]));
        expanded += parts;
        mass += parts * (double)MAX(model->gains.item[t], -model->gains.item[t]);
    }
    dolls->one_is_absent =
        expanded > DOLL_EXPANSION * (double)count || mass > (double)LARGEST_MASS / 2;
    dolls_order(dolls, terms, count);
    SummandList led[MASK_BITS] = {{0}};
    for (size_t t = 0; t < count; t++) {
        Mask variables = 0;
        for (unsigned i = 0; i < dolls->size; i++)
            variables |= (terms[t] >> dolls->hub[i] & 1) << i;
        const Weight gain = model->gains.item[t];
        if (dolls->one_is_absent) {
            PUSH(arena, led[mask_first(variables)], ((Summand){variables, gain, 0}));
            continue;
        }
        dolls->constant += gain;
        for (Mask part = variables; part; part = (part - 1) & variables)
            PUSH(arena, led[mask_first(part)],
                 ((Summand){part, mask_count(part) % 2 ? -gain : gain, 0}));
    }
    PUSH(parent, dolls->monomials, ((Monomial){.level = dolls->size}));
    for (unsigned i = 0; i < dolls->size; i++) {
        PUSH(arena, led[i], ((Summand){mask_of(i), 0, 0}));
        dolls->start[i] = narrow(dolls->monomials.count);
        dolls_merge(arena, dolls, &led[i], led);
    }
    dolls->start[dolls->size] = narrow(dolls->monomials.count);
    dolls->doll = dolls->level = dolls->size - 1;
    release(arena);
    return dolls;
}

/* Sets a variable to 1, or with sign -1 takes that back. */
static ALWAYS_INLINE void dolls_toggle(Dolls *dolls, unsigned variable, Weight sign) {
    Monomial *monomial = dolls->monomials.item;
    const uint32_t first = dolls->start[variable], end = dolls->start[variable + 1];
    for (uint32_t i = first; i < end; i++) {
        Monomial *rest = &monomial[monomial[i].rest];
        const Weight old = rest->gain, gain = rest->gain += sign * monomial[i].gain;
        dolls->hope[rest->level] += MAX(gain, 0) - MAX(old, 0);
        dolls->rise[rest->level] += MAX(gain, rest->first_gain) - MAX(old, rest->first_gain);
    }
    dolls->ones ^= mask_of(variable);
    run_spend(dolls->model->run, 10 + end - first);
}

/* The first variable from `level` on that is worth setting to 1, or `size` if there is none. Safe:
 * a variable may stay 0 if what it leads cannot be positive. The monomials from any variable on add
 * at most their positive gains, and at most the optimum of that doll plus their rise. */
static ALWAYS_INLINE unsigned dolls_next(const Dolls *dolls) {
    const Monomial *monomial = dolls->monomials.item;
    unsigned next = dolls->level;
    while (next < dolls->size && dolls->hope[next] + MIN(monomial[dolls->start[next]].gain, 0) <= 0)
        next++;
    if (next == dolls->doll)
        return next;
    const Weight needed = dolls->optimum[dolls->doll] - monomial[0].gain;
    Weight hope = 0, rise = 0, saving = 0;
    for (unsigned i = dolls->size; i-- > next;) {
        hope += dolls->hope[i];
        rise += dolls->rise[i];
        saving = MAX(saving, hope - rise - dolls->optimum[i]);
    }
    return hope - saving > needed ? next : dolls->size;
}

/* Goes on until the largest doll is solved, and then is true. Each doll starts from the optimum of
 * the last, so only its choices with the first variable at 1 are searched. */
MULTIVERSION static bool dolls_run(Dolls *dolls, Work deadline) {
    Run *run = dolls->model->run;
    while (!run_past(run, deadline)) {
        const unsigned next = dolls_next(dolls);
        run_spend(run, 4 + dolls->size - dolls->level);
        if (next < dolls->size && (dolls->ones || next == dolls->doll)) {
            dolls_toggle(dolls, next, 1);
            dolls->level = next + 1;
            if (dolls->monomials.item[0].gain > dolls->optimum[dolls->doll]) {
                dolls->optimum[dolls->doll] = dolls->monomials.item[0].gain;
                dolls->best = dolls->ones;
            }
        } else if (dolls->ones) {
            dolls->level = mask_last(dolls->ones) + 1;
            dolls_toggle(dolls, dolls->level - 1, -1);
        } else if (dolls->doll > 0) {
            dolls->level = --dolls->doll;
            dolls->optimum[dolls->doll] = dolls->optimum[dolls->doll + 1];
        } else {
            return true;
        }
    }
    return false;
}

static Outlook dolls_outlook(const Part *part, const Task *task) {
    const Model *model = part->structure->model;
    const Dolls *dolls = task->state;
    if (!model || model->hubs.count > FEW_HUBS || model->gains.count > DOLL_TERMS)
        return NO_OUTLOOK;
    double cost = (double)task->spent;
    for (unsigned i = 0; dolls && i < dolls->doll; i++)
        cost *= DOLL_GROWTH;
    return patient(cost < DOLL_HORIZON ? FIT_IDEAL
                                       : fit_lowered(FIT_GOOD, cost / DOLL_HORIZON / 4));
}

static void *dolls_start(Part *part, Arena *arena) {
    return dolls_new(arena, part->structure->model);
}

static void dolls_step(Part *part, Task *task, Work deadline) {
    Dolls *dolls = task->state;
    if (!dolls_run(dolls, deadline))
        return;
    bool absent[MASK_BITS];
    for (unsigned i = 0; i < dolls->size; i++)
        absent[dolls->hub[i]] = (bool)(dolls->best & mask_of(i)) == dolls->one_is_absent;
    model_offer(dolls->model, absent, &part->record);
    assert(part->record.weight == dolls->constant + dolls->optimum[0]);
    record_tighten(&part->record, dolls->constant + dolls->optimum[0]);
    run_count(part->run, DOLLS, 1);
}

/* ================================================================================================
 * Formulas
 *
 * For graphs whose relaxation is nearly tight, as in encoded formulas. A set that reaches the bound
 * cannot afford to miss a dear clique, nor to hold a vertex with much surplus (see lp_allowance).
 * With the edges, that is a satisfiability problem. A model is a good set. If there is none, no set
 * reaches the bound. Clause learning, waivers, flips and diving all work on this one formula.
 * ============================================================================================= */

static const double BINDING_SHARE = 0.98; /* of the bound, that clauses must stand for */

typedef struct {
    Arena *arena;
    Run *run;
    const Graph *graph;
    Family clauses;    /* of literals: one for each barred vertex, then one for each clique */
    LIST(Weight) cost; /* of breaking each, at the relaxation's scale */
    bool *witness;     /* by vertex: it is left out of the clauses, and so is never chosen */
} Formula;

static inline bool formula_binds(const Row *row, Weight allowance) {
    return row->limit == 1 && row->exact_price > allowance;
}

/* Whether the cliques priced above `allowance` carry most of the bound. Otherwise a model would say
 * little. */
static bool formula_applies(const Relaxation *lp, Weight allowance) {
    Weight binding = 0;
    for (size_t i = 0; i < lp->rows.count; i++)
        binding += formula_binds(&lp->rows.item[i], allowance) ? lp->rows.item[i].exact_price : 0;
    return allowance >= 0 && (double)binding >= BINDING_SHARE * (double)lp->exact_bound;
}

/* Whether the relaxation has converged, and yields a formula for the sets that reach the bound and
 * use no more than this fraction of their allowance. */
static bool part_is_formula(const Part *part, Weight fraction) {
    const Relaxation *lp = part->structure->relaxation;
    return lp && lp_is_calm(lp) &&
           formula_applies(lp, lp_allowance(lp, part->record.bound) / fraction);
}

/* What is known of a vertex while the clauses are made. */
typedef struct {
    uint32_t clauses; /* that speak of it */
    bool in_hand;     /* the clause being made does */
    bool stands_in;   /* for a witness, in some clause */
} Role;

/* The only neighbour of v that the clause in hand does not speak of, or NO_VERTEX. */
static Vertex formula_sole_outsider(const Formula *formula, const Role *role, Vertex v,
                                    Span clique) {
    if (graph_degree(formula->graph, v) == span_length(clique))
        FOR_EACH (u, graph_neighbours(formula->graph, v))
            if (!role[u].in_hand)
                return u;
    return NO_VERTEX;
}

/* Drafts the clause "the set meets this clique". A member in no other clause, with one neighbour u
 * outside, is a mere witness: the clause says "not u" in its place, and it is left out. This turns
 * an encoded formula back into the formula. Safe: where the witness is chosen, u is not; and where
 * u is not chosen and the clique is empty, the witness can be added. */
static void formula_draft(Formula *formula, Role *role, Span clique, VertexList *draft) {
    draft->count = 0;
    FOR_EACH (v, clique)
        role[v].in_hand = true;
    FOR_EACH (v, clique) {
        const bool plain = role[v].clauses == 1 && !role[v].stands_in;
        const Vertex u = plain ? formula_sole_outsider(formula, role, v, clique) : NO_VERTEX;
        const bool witness = u != NO_VERTEX && !formula->witness[u];
        if (witness)
            formula->witness[v] = role[u].in_hand = role[u].stands_in = true;
        PUSH(formula->arena, *draft, witness ? literal_out(u) : literal_in(v));
    }
    for (size_t i = 0; i < draft->count; i++)
        role[draft->item[i] / 2].in_hand = role[clique.first[i]].in_hand = false;
}

static void formula_add(Formula *formula, Span clause, Weight cost) {
    family_add(formula->arena, &formula->clauses, clause);
    PUSH(formula->arena, formula->cost, cost);
}

/* Asks for a set that meets each clique priced above `allowance`, and avoids each vertex with more
 * surplus than that. Releasing its arena frees it. */
static Formula *formula_new(Arena *parent, const Relaxation *lp, Weight allowance) {
    Arena *arena = arena_new(parent);
    Formula *formula = ALLOCATE(arena, Formula, 1);
    const Vertex size = lp->graph->size;
    const Row *const end = lp->rows.item + lp->rows.count;
    *formula = (Formula){arena, lp->run, lp->graph, .witness = ALLOCATE(arena, bool, size)};
    Role *role = ALLOCATE(arena, Role, size);
    VertexList draft = {0};
    for (Vertex v = 0; v < size; v++)
        if (lp->surplus[v] > allowance) {
            const Literal barred = literal_out(v);
            formula_add(formula, (Span){&barred, &barred + 1}, lp->surplus[v]);
            role[v].clauses++;
        }
    for (const Row *row = lp->rows.item; row != end; row++)
        if (formula_binds(row, allowance))
            FOR_EACH (v, lp_members(lp, row))
                role[v].clauses++;
    for (const Row *row = lp->rows.item; row != end; row++)
        if (formula_binds(row, allowance) && row->size > 1) {
            formula_draft(formula, role, lp_members(lp, row), &draft);
            formula_add(formula, span_of(&draft), row->exact_price);
        }
    release(role);
    run_spend(lp->run, 2 * (lp->members.count + size));
    return formula;
}

/* ================================================================================================
 * Clause learning
 *
 * A small conflict-driven solver for a formula. It needs no clauses for the edges, as it has the
 * graph.
 * ============================================================================================= */

enum {
    FIRST_CLEANING = 2000, /* conflicts until learnt clauses are thinned out, ... */
    CLEANING_STEP = 100,   /* ... and how many more each time */
    PHASE_CLEANINGS = 3    /* after so many, the preferred values are reset and chosen anew */
};

static const double ACTIVITY_DECAY = 0.95, RESTART_GLUE = 1.2; /* as usual in SAT solvers */

typedef uint32_t Clause; /* a position in Learner.store, at which these follow */

enum {
    CLAUSE_SIZE,
    CLAUSE_GLUE,   /* 0 for the first clauses, which stay at the start of the store */
    CLAUSE_NUMBER, /* for a certificate */
    CLAUSE_LITERALS
};

#define NO_CLAUSE UINT32_MAX

typedef struct {
    Clause clause;
    Literal blocker; /* another literal of it; if that is true, the clause needs no visit */
} Watch;

typedef LIST(Watch) WatchList;

typedef struct {
    uint32_t level;
    Clause reason;
    Vertex rival; /* the chosen neighbour that excluded it, or NO_VERTEX */
    bool seen;    /* in the conflict being analysed */
    bool preferred, witness;
    double activity;
} Variable;

typedef struct {
    Arena *arena;
    Run *run;
    const Graph *graph;
    bool lenient; /* propagation only counts conflicts, and goes on */
    Variable *variable;
    bool *holds; /* by literal */
    WatchList *watches;
    LIST(uint32_t) store;
    LIST(Literal) trail, conflict, draft; /* `draft` is the clause being made */
    LIST(size_t) decisions;               /* where each level begins on the trail */
    VertexList marked;
    size_t propagated, longest_trail;
    size_t first_store; /* its length before anything was derived */
    Clause violated;    /* in the last conflict; NO_CLAUSE if that was an edge */
    Heap order;
    double bump, recent_glue, usual_glue;
    uint64_t conflicts, next_cleaning, cleanings;
    uint64_t *level_stamp;
} Learner;

static inline void learner_assign(Learner *learner, Literal literal, Clause reason, Vertex rival) {
    Variable *variable = &learner->variable[literal / 2];
    learner->holds[literal] = true;
    variable->level = narrow(learner->decisions.count);
    variable->reason = reason;
    variable->rival = rival;
    assert(learner->trail.item);
    learner->trail.item[learner->trail.count++] = literal;
}

static inline bool learner_is_free(const Learner *learner, Vertex v) {
    return !learner->holds[literal_in(v)] && !learner->holds[literal_out(v)];
}

static void learner_watch(Learner *learner, Clause clause) {
    const Literal *literal = learner->store.item + clause + CLAUSE_LITERALS;
    PUSH(learner->arena, learner->watches[literal[0]], ((Watch){clause, literal[1]}));
    PUSH(learner->arena, learner->watches[literal[1]], ((Watch){clause, literal[0]}));
}

/* Stores the literals in `draft`, two or more, as a clause. */
static Clause learner_store(Learner *learner, uint32_t glue) {
    const Clause clause = narrow(learner->store.count);
    PUSH(learner->arena, learner->store, narrow(learner->draft.count));
    PUSH(learner->arena, learner->store, glue);
    PUSH(learner->arena, learner->store, 0);
    for (size_t i = 0; i < learner->draft.count; i++)
        PUSH(learner->arena, learner->store, learner->draft.item[i]);
    learner_watch(learner, clause);
    return clause;
}

/* A learner of the formula without the clauses that `waived` marks, if that is not NULL. It prefers
 * the values of `set`. */
static Learner *learner_new(Arena *parent, const Formula *formula, const bool *waived,
                            const bool *set) {
    Arena *arena = arena_new(parent);
    Learner *learner = ALLOCATE(arena, Learner, 1);
    const size_t size = formula->graph->size;
    *learner = (Learner){.arena = arena,
                         .run = formula->run,
                         .graph = formula->graph,
                         .variable = ALLOCATE(arena, Variable, size),
                         .holds = ALLOCATE(arena, bool, 2 * size),
                         .watches = ALLOCATE(arena, WatchList, 2 * size),
                         .order = heap_new(arena, size),
                         .bump = 1,
                         .level_stamp = ALLOCATE(arena, uint64_t, size + 1)};
    RESERVE(arena, learner->trail, size);
    for (Vertex v = 0; v < size; v++) {
        learner->variable[v].preferred = set[v];
        learner->variable[v].witness = formula->witness[v];
        learner->variable[v].activity = 1e-6 * graph_degree(formula->graph, v);
        heap_set(&learner->order, v, -learner->variable[v].activity, 0);
        if (formula->witness[v])
            learner_assign(learner, literal_out(v), NO_CLAUSE, NO_VERTEX);
    }
    for (Vertex i = 0; i < family_count(&formula->clauses); i++) {
        const Span clause = family_set(&formula->clauses, i);
        if (waived && waived[i])
            continue;
        learner->draft.count = 0;
        FOR_EACH (literal, clause)
            PUSH(arena, learner->draft, literal);
        if (span_length(clause) == 1)
            learner_assign(learner, *clause.first, NO_CLAUSE, NO_VERTEX);
        else
            (void)learner_store(learner, 0);
    }
    learner->first_store = learner->store.count;
    run_spend(learner->run, 4 * (learner->first_store + size));
    return learner;
}

/* A learner that asks for a set that reaches the part's bound. */
static Learner *learner_for_bound(Arena *parent, const Part *part, Weight fraction) {
    const Relaxation *lp = part->structure->relaxation;
    Formula *formula = formula_new(parent, lp, lp_allowance(lp, part->record.bound) / fraction);
    Learner *learner = learner_new(parent, formula, NULL, part->record.set);
    release(formula->arena);
    return learner;
}

/* Visits the clauses that watch a literal just made false. False at a conflict, left in `conflict`.
 */
static bool learner_visit(Learner *learner, Literal failed) {
    WatchList *list = &learner->watches[failed];
    const bool *holds = learner->holds;
    size_t kept = 0;
    bool consistent = true;
    Work work = 4 + list->count;
    for (size_t at = 0; at < list->count; at++) {
        const Watch watch = list->item[kept++] = list->item[at];
        if (holds[watch.blocker] || !consistent)
            continue;
        Literal *literal = learner->store.item + watch.clause + CLAUSE_LITERALS;
        const uint32_t size = learner->store.item[watch.clause + CLAUSE_SIZE];
        const Literal other = list->item[kept - 1].blocker = literal[0] ^ literal[1] ^ failed;
        if (holds[other])
            continue;
        uint32_t spare = 2;
        while (spare < size && holds[literal[spare] ^ 1])
            spare++;
        work += 6 + spare;
        literal[0] = other;
        literal[1] = failed;
        if (spare < size) {
            literal[1] = literal[spare];
            literal[spare] = failed;
            PUSH(learner->arena, learner->watches[literal[1]], list->item[--kept]);
        } else if (!holds[other ^ 1]) {
            learner_assign(learner, other, watch.clause, NO_VERTEX);
        } else if (learner->lenient) {
            learner->conflicts++;
        } else {
            consistent = false;
            learner->violated = watch.clause;
            learner->conflict.count = 0;
            for (uint32_t i = 0; i < size; i++)
                PUSH(learner->arena, learner->conflict, literal[i]);
        }
    }
    list->count = kept;
    run_spend(learner->run, work);
    return consistent;
}

static bool learner_propagate(Learner *learner) {
    while (learner->propagated < learner->trail.count) {
        const Literal literal = learner->trail.item[learner->propagated++];
        if (literal % 2 == 0) {
            run_spend(learner->run, graph_degree(learner->graph, literal / 2));
            FOR_EACH (u, graph_neighbours(learner->graph, literal / 2)) {
                if (learner->holds[2 * (size_t)u] && learner->lenient) {
                    learner->conflicts += u < literal / 2;
                } else if (learner->holds[2 * (size_t)u]) {
                    learner->violated = NO_CLAUSE;
                    learner->conflict.count = 0;
                    PUSH(learner->arena, learner->conflict, literal ^ 1);
                    PUSH(learner->arena, learner->conflict, 2 * u + 1);
                    return false;
                } else if (!learner->holds[2 * u + 1]) {
                    learner_assign(learner, 2 * u + 1, NO_CLAUSE, literal / 2);
                }
            }
        }
        if (!learner_visit(learner, literal ^ 1))
            return false;
    }
    return true;
}

/* Decisions prefer by turns the values of the longest consistent trail, which suits formulas that
 * local search finds easy, and the latest values, which suits the others. */
static inline bool learner_steady(const Learner *learner) {
    return learner->cleanings / PHASE_CLEANINGS % 2 == 0;
}

static void learner_backtrack(Learner *learner, size_t level) {
    if (learner->decisions.count <= level)
        return;
    while (learner->trail.count > learner->decisions.item[level]) {
        const Literal literal = learner->trail.item[--learner->trail.count];
        Variable *variable = &learner->variable[literal / 2];
        learner->holds[literal] = false;
        if (!learner_steady(learner))
            variable->preferred = literal % 2 == 0;
        if (!learner->order.place[literal / 2])
            heap_set(&learner->order, literal / 2, -variable->activity, 0);
    }
    learner->decisions.count = level;
    learner->propagated = learner->trail.count;
}

static void learner_bump(Learner *learner, Vertex v) {
    const double ceiling = 1e100;
    learner->variable[v].activity += learner->bump;
    if (learner->order.place[v])
        heap_set(&learner->order, v, -learner->variable[v].activity, 0);
    if (learner->bump < ceiling)
        return;
    learner->bump /= ceiling;
    for (Vertex u = 0; u < learner->graph->size; u++)
        learner->variable[u].activity /= ceiling;
    for (uint32_t at = 1; at <= learner->order.count; at++)
        learner->order.item[at].key /= ceiling;
}

/* The vertex to blame for a false literal: an excluded vertex passes the blame to its rival. */
static inline Vertex learner_culprit(const Learner *learner, Literal literal) {
    const Vertex rival = learner->variable[literal / 2].rival;
    return rival == NO_VERTEX ? literal / 2 : rival;
}

/* Marks the culprits of some false literals. Returns how many new ones are on the last level. */
static size_t learner_blame(Learner *learner, const Literal *literal, size_t count) {
    size_t on_last_level = 0;
    for (size_t i = 0; i < count; i++) {
        const Vertex v = learner_culprit(learner, literal[i]);
        Variable *variable = &learner->variable[v];
        if (variable->seen || variable->level == 0)
            continue;
        variable->seen = true;
        PUSH(learner->arena, learner->marked, v);
        learner_bump(learner, v);
        on_last_level += variable->level == learner->decisions.count;
    }
    run_spend(learner->run, 10 * count);
    return on_last_level;
}

/* Whether the marked vertices already imply v's value, so that the clause can do without it. */
static bool learner_implied(Learner *learner, Vertex v, unsigned depth) {
    const Clause reason = learner->variable[v].reason;
    if (reason == NO_CLAUSE || depth == 0)
        return false;
    const uint32_t *clause = learner->store.item + reason;
    for (uint32_t i = 1; i < clause[CLAUSE_SIZE]; i++) {
        const Vertex u = learner_culprit(learner, clause[CLAUSE_LITERALS + i]);
        Variable *variable = &learner->variable[u];
        run_spend(learner->run, 3);
        if (variable->seen || variable->level == 0)
            continue;
        if (learner->level_stamp[variable->level] != learner->conflicts ||
            !learner_implied(learner, u, depth - 1))
            return false;
        variable->seen = true;
        PUSH(learner->arena, learner->marked, u);
    }
    return true;
}

static inline Literal learner_denial(const Learner *learner, Vertex v) {
    return 2 * v + learner->holds[2 * (size_t)v];
}

/* Resolves `conflict` into `draft` until one literal of the last level is left, and puts it
 * first. Safe: resolution derives only what the clauses and edges imply. Returns the glue, the
 * number of levels involved. */
static uint32_t learner_analyse(Learner *learner) {
    learner->conflicts++;
    size_t pending = learner_blame(learner, learner->conflict.item, learner->conflict.count);
    Vertex pivot = NO_VERTEX;
    for (size_t at = learner->trail.count; pending > 0;) {
        pivot = learner->trail.item[--at] / 2;
        if (!learner->variable[pivot].seen || --pending == 0)
            continue;
        const uint32_t *clause = learner->store.item + learner->variable[pivot].reason;
        pending += learner_blame(learner, clause + CLAUSE_LITERALS + 1, clause[CLAUSE_SIZE] - 1);
    }
    uint32_t glue = 0;
    FOR_EACH (v, span_of(&learner->marked)) {
        glue += learner->level_stamp[learner->variable[v].level] != learner->conflicts;
        learner->level_stamp[learner->variable[v].level] = learner->conflicts;
    }
    learner->draft.count = 0;
    PUSH(learner->arena, learner->draft, learner_denial(learner, pivot));
    for (size_t i = 0, blamed = learner->marked.count; i < blamed; i++) {
        const Vertex v = learner->marked.item[i];
        if (learner->variable[v].level < learner->decisions.count &&
            !learner_implied(learner, v, 16))
            PUSH(learner->arena, learner->draft, learner_denial(learner, v));
    }
    FOR_EACH (v, span_of(&learner->marked))
        learner->variable[v].seen = false;
    learner->marked.count = 0;
    return glue;
}

/* Keeps the clause that analysis has left in `draft`, and jumps back to where it forces a value. */
static void learner_learn(Learner *learner, uint32_t glue) {
    const size_t consistent = learner->decisions.item[learner->decisions.count - 1];
    if (learner_steady(learner) && consistent > learner->longest_trail) {
        learner->longest_trail = consistent;
        for (size_t at = 0; at < consistent; at++)
            learner->variable[learner->trail.item[at] / 2].preferred =
                learner->trail.item[at] % 2 == 0;
    }
    Literal *literal = learner->draft.item;
    uint32_t level = 0;
    for (size_t i = 1; i < learner->draft.count; i++)
        if (learner->variable[literal[i] / 2].level > level) {
            const Literal latest = literal[i];
            level = learner->variable[latest / 2].level;
            literal[i] = literal[1];
            literal[1] = latest;
        }
    learner_backtrack(learner, level);
    learner_assign(learner, literal[0], level ? learner_store(learner, glue) : NO_CLAUSE,
                   NO_VERTEX);
    learner->bump /= ACTIVITY_DECAY;
    learner->recent_glue += (glue - learner->recent_glue) / 32;
    learner->usual_glue += (glue - learner->usual_glue) / (double)MIN(learner->conflicts, 8192U);
    run_count(learner->run, LEARNING, 1);
}

/* Restarts, and forgets the half of the learnt clauses with the most glue, older ones first. */
static void learner_clean(Learner *learner) {
    enum { LASTING_GLUE = 2, GLUES = 64 };
    size_t with_glue[GLUES] = {0}, surplus = 0, kept = 0;
    uint32_t *store = learner->store.item, threshold = GLUES - 1;
    learner_backtrack(learner, 0);
    for (size_t at = 0; at < learner->store.count; at += CLAUSE_LITERALS + store[at]) {
        with_glue[MIN(store[at + CLAUSE_GLUE], GLUES - 1U)]++;
        surplus += store[at + CLAUSE_GLUE] > LASTING_GLUE;
    }
    for (surplus /= 2; surplus > with_glue[threshold]; threshold--)
        surplus -= with_glue[threshold];
    for (size_t literal = 0; literal < 2 * (size_t)learner->graph->size; literal++)
        learner->watches[literal].count = 0;
    for (size_t at = 0, length; at < learner->store.count; at += length) {
        const uint32_t glue = MIN(store[at + CLAUSE_GLUE], GLUES - 1U);
        length = CLAUSE_LITERALS + store[at];
        if (glue > threshold || (glue == threshold && surplus > 0)) {
            surplus -= glue == threshold;
            continue;
        }
        memmove(store + kept, store + at, length * sizeof *store);
        learner_watch(learner, narrow(kept));
        kept += length;
    }
    run_spend(learner->run, learner->store.count + learner->graph->size);
    learner->store.count = kept;
    learner->longest_trail = 0;
    learner->next_cleaning =
        learner->conflicts + FIRST_CLEANING + CLEANING_STEP * learner->cleanings++;
}

/* Now and then replaces the preferred values: by the best set known, or by "chosen" for all. */
static void learner_rephase(Learner *learner, const Record *record) {
    if (learner->cleanings % PHASE_CLEANINGS != 0)
        return;
    const bool from_record = random_below(learner->run, 2);
    for (Vertex v = 0; v < learner->graph->size; v++)
        learner->variable[v].preferred = !from_record || record->set[v];
}

/* Makes a decision. False if every vertex has its value. */
static bool learner_decide(Learner *learner) {
    while (learner->order.count) {
        const Vertex v = heap_pop(&learner->order);
        run_spend(learner->run, 20);
        if (!learner_is_free(learner, v))
            continue;
        PUSH(learner->arena, learner->decisions, learner->trail.count);
        learner_assign(learner, 2 * v + !learner->variable[v].preferred, NO_CLAUSE, NO_VERTEX);
        return true;
    }
    return false;
}

/* Goes on from a consistent trail: cleans, restarts or decides. False if the trail is a model. */
static bool learner_proceed(Learner *learner, const Record *record) {
    if (learner->conflicts >= learner->next_cleaning) {
        learner_clean(learner);
        learner_rephase(learner, record);
    } else if (learner->recent_glue > RESTART_GLUE * learner->usual_glue) {
        learner->recent_glue = learner->usual_glue;
        learner_backtrack(learner, 0);
    } else {
        return learner_decide(learner);
    }
    return true;
}

/* Offers the set that the present values stand for, and returns its weight. */
static Weight learner_report(Learner *learner, Record *record) {
    bool *set = ALLOCATE(learner->arena, bool, learner->graph->size);
    for (Vertex v = 0; v < learner->graph->size; v++)
        if (learner->holds[2 * (size_t)v])
            graph_add_if_free(learner->graph, set, v);
    for (Vertex v = 0; v < learner->graph->size; v++)
        if (learner->variable[v].witness)
            graph_add_if_free(learner->graph, set, v);
    graph_make_maximal(learner->graph, set);
    const Weight weight = graph_weigh(learner->graph, set);
    record_offer(record, set);
    release(set);
    return weight;
}

/* ================================================================================================
 * Lemmas
 *
 * For a certificate, clause learning notes for each lemma the clauses that it follows from, as in
 * Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp's LRAT. The checker knows the edges by
 * itself.
 * ============================================================================================= */

typedef struct {
    size_t first; /* in Refutation.numbers: its literals, then its hints */
    uint32_t literals, hints;
    uint32_t number; /* in the certificate; 0 until it is known to be needed */
} Lemma;

/* Clauses are numbered from 0: the binding cliques, and then the lemmas. */
typedef struct {
    Learner *learner;
    Weight allowance;
    VertexList barred; /* for their surplus */
    uint32_t cliques;
    LIST(Lemma) lemmas;
    LIST(uint32_t) numbers;
    uint32_t *unit;       /* by vertex: the lemma that fixes it for good; 0 if it needs none */
    size_t units_done;    /* on the trail */
    uint32_t *met;        /* by vertex: the last lemma whose derivation came to it */
    size_t pending;       /* vertices met whose reasons are still to be hinted */
    LIST(Clause) reasons; /* of the lemma in hand, last first */
} Refutation;

static uint32_t refutation_last(const Refutation *refutation) {
    return narrow(refutation->cliques + refutation->lemmas.count - 1);
}

static void refutation_begin(Refutation *refutation, const Literal *literal, size_t count) {
    Arena *arena = refutation->learner->arena;
    PUSH(arena, refutation->lemmas, ((Lemma){refutation->numbers.count, narrow(count), 0, 0}));
    for (size_t i = 0; i < count; i++) {
        PUSH(arena, refutation->numbers, literal[i]);
        refutation->met[literal[i] / 2] = refutation_last(refutation);
    }
}

static inline void refutation_hint(Refutation *refutation, uint32_t clause) {
    PUSH(refutation->learner->arena, refutation->numbers, clause);
    refutation->lemmas.item[refutation->lemmas.count - 1].hints++;
}

/* Notes that the lemma in hand needs these literals to be false. */
static void refutation_meet(Refutation *refutation, const Literal *literal, size_t count) {
    const Learner *learner = refutation->learner;
    const uint32_t lemma = refutation_last(refutation);
    for (size_t i = 0; i < count; i++) {
        const Vertex v = learner_culprit(learner, literal[i]);
        if (refutation->met[v] == lemma)
            continue;
        refutation->met[v] = lemma;
        if (learner->variable[v].level > 0)
            refutation->pending++;
        else if (refutation->unit[v])
            refutation_hint(refutation, refutation->unit[v]);
    }
    run_spend(learner->run, 2 * count);
}

/* Notes the learner's `draft`, and the way from its denial to the conflict. */
static void refutation_note_conflict(Refutation *refutation) {
    const Learner *learner = refutation->learner;
    refutation_begin(refutation, learner->draft.item, learner->draft.count);
    const uint32_t lemma = refutation_last(refutation);
    refutation->reasons.count = 0;
    if (learner->violated != NO_CLAUSE)
        PUSH(learner->arena, refutation->reasons, learner->violated);
    refutation_meet(refutation, learner->conflict.item, learner->conflict.count);
    for (size_t i = 0; i < learner->draft.count; i++)
        learner->variable[learner->draft.item[i] / 2].seen = true;
    for (size_t at = learner->trail.count; refutation->pending > 0;) {
        const Vertex v = learner->trail.item[--at] / 2;
        if (refutation->met[v] != lemma || learner->variable[v].seen)
            continue;
        const uint32_t *clause = learner->store.item + learner->variable[v].reason;
        PUSH(learner->arena, refutation->reasons, learner->variable[v].reason);
        refutation_meet(refutation, clause + CLAUSE_LITERALS + 1, clause[CLAUSE_SIZE] - 1);
        refutation->pending--;
    }
    for (size_t i = 0; i < learner->draft.count; i++)
        learner->variable[learner->draft.item[i] / 2].seen = false;
    for (size_t i = refutation->reasons.count; i-- > 0;)
        refutation_hint(refutation,
                        learner->store.item[refutation->reasons.item[i] + CLAUSE_NUMBER]);
}

/* Makes a lemma of each value that clauses force before any decision, as cleaning loses reasons. */
static void refutation_note_units(Refutation *refutation) {
    const Learner *learner = refutation->learner;
    while (learner->decisions.count == 0 && refutation->units_done < learner->trail.count) {
        const Literal literal = learner->trail.item[refutation->units_done++];
        const Clause reason = learner->variable[literal / 2].reason;
        if (reason == NO_CLAUSE)
            continue;
        const uint32_t *clause = learner->store.item + reason;
        refutation_begin(refutation, &literal, 1);
        refutation_meet(refutation, clause + CLAUSE_LITERALS + 1, clause[CLAUSE_SIZE] - 1);
        refutation_hint(refutation, clause[CLAUSE_NUMBER]);
        refutation->unit[literal / 2] = refutation_last(refutation);
    }
}

/* Ties the lemma just noted to the clause, or the unit, that the learner has made of it. */
static void refutation_note_learnt(Refutation *refutation) {
    Learner *learner = refutation->learner;
    const Vertex v = learner->draft.item[0] / 2;
    const Clause clause = learner->variable[v].reason;
    if (clause == NO_CLAUSE)
        refutation->unit[v] = refutation_last(refutation);
    else
        learner->store.item[clause + CLAUSE_NUMBER] = refutation_last(refutation);
}

/* ================================================================================================
 * Linear search
 *
 * Asks clause learning for a set that reaches the bound, and after each refutation for one that
 * reaches the next.
 * ============================================================================================= */

typedef enum { FOUND_NOTHING_YET, FOUND_MODEL, FOUND_REFUTATION } Finding;

/* Searches on until `deadline`, and offers the set of a model. `log` may be NULL. */
static Finding learner_run(Learner *learner, Refutation *log, Record *record, Work deadline) {
    while (!run_past(learner->run, deadline)) {
        const bool consistent = learner_propagate(learner);
        if (log)
            refutation_note_units(log);
        if (consistent) {
            if (learner_proceed(learner, record))
                continue;
            (void)learner_report(learner, record);
            return FOUND_MODEL;
        }
        const bool refuted = learner->decisions.count == 0;
        learner->draft.count = 0;
        const uint32_t glue = refuted ? 0 : learner_analyse(learner);
        if (log)
            refutation_note_conflict(log);
        if (refuted)
            return FOUND_REFUTATION;
        learner_learn(learner, glue);
        if (log)
            refutation_note_learnt(log);
    }
    return FOUND_NOTHING_YET;
}

/* The method: one question after another, each for the bound of its time. The clauses leave out the
 * cheap rows, so a model can fall short. The question is then put again, with later prices. */
enum {
    LINEAR_SEARCH_PAUSE = 8,  /* once the part's effort has grown by this fraction, ... */
    LINEAR_SEARCH_THRIFT = 32 /* ... and while no more than this fraction of it went to questions */
};

enum {
    NARROWING = 8 /* of the allowance, where the whole of it leaves too few clauses */
};

typedef struct {
    Learner *learner; /* NULL between questions */
    Weight target;    /* of the last question */
    Work repeat_at;   /* in the part's effort */
    bool narrowed;    /* it asks for more than such a set needs, so a refutation shows nothing */
} LinearSearch;

/* It waits for the relaxation to converge. It then starts at once, before the prices move on,
 * and where it applies at all it is the likeliest to finish. */
static Outlook linear_search_outlook(const Part *part, const Task *task) {
    const LinearSearch *search = task->state;
    if (part->structure->fine)
        return NO_OUTLOOK; /* zones do better */
    if (search && search->learner && !search->narrowed)
        return patient(FIT_IDEAL);
    const bool due = !search || search->target != part->record.bound ||
                     part->spent > MAX(search->repeat_at, LINEAR_SEARCH_THRIFT * task->spent);
    if ((due || search->narrowed) && part_is_formula(part, 1))
        return patient(FIT_CERTAIN);
    if (search && search->learner)
        return steady(FIT_GOOD);
    return due && part->structure->tight && part_is_formula(part, NARROWING) ? patient(FIT_IDEAL)
                                                                             : NO_OUTLOOK;
}

static void *linear_search_start(Part *part, Arena *arena) {
    (void)part;
    return ALLOCATE(arena, LinearSearch, 1);
}

static void linear_search_step(Part *part, Task *task, Work deadline) {
    LinearSearch *search = task->state;
    Record *record = &part->record;
    const bool narrowed = !part_is_formula(part, 1);
    if (!search->learner || (search->narrowed && !narrowed)) {
        const bool repeated = search->target == record->bound;
        release(search->learner ? search->learner->arena : NULL);
        *search = (LinearSearch){learner_for_bound(task->arena, part, narrowed ? NARROWING : 1),
                                 record->bound, part->spent + part->spent / LINEAR_SEARCH_PAUSE,
                                 narrowed};
        for (Vertex v = 0; repeated && v < record->graph.size; v++)
            search->learner->variable[v].preferred = true; /* or the same model comes back */
    }
    const Finding finding = learner_run(search->learner, NULL, record, deadline);
    if (finding == FOUND_REFUTATION && !search->narrowed)
        record_tighten(record, search->target - 1);
    if (finding != FOUND_NOTHING_YET || search->target > record->bound) {
        release(search->learner->arena);
        search->learner = NULL;
    }
}

static void linear_search_publish(Structure *structure, void *state) {
    const LinearSearch *search = state;
    structure->formula_found |= search && !search->narrowed;
    structure->formula_target = search && search->learner && !search->narrowed ? search->target : 0;
}

/* ================================================================================================
 * Waivers
 *
 * Once no set can meet every clique, the next bound lets it miss one. Call a clique or a vertex
 * dear if its price or surplus is over half of the allowance: a set can afford just one of them. So
 * waive them a group at a time, and have clause learning require all the others. If it refutes each
 * such formula, no set reaches the bound. A group that admits a model is halved, and the models on
 * the way are good sets.
 * ============================================================================================= */

enum { LARGEST_WAIVED_GAP = 20 }; /* the bound falls by just one, which is nothing to a wider gap */

typedef struct {
    const Formula *formula; /* for half of the allowance */
    Weight target;
    VertexList dear;     /* the clauses that a set can afford to break once */
    size_t first, width; /* of the group in hand; the earlier ones are refuted */
    Learner *learner;    /* NULL between groups */
    bool over;
} Waivers;

/* It gets one try, for the first bound that it suits. */
static Outlook waivers_outlook(const Part *part, const Task *task) {
    const Waivers *waivers = task->state;
    const Relaxation *lp = part->structure->relaxation;
    const Record *record = &part->record;
    if (waivers)
        return waivers->over || waivers->target > record->bound ? NO_OUTLOOK : patient(FIT_STRONG);
    if (!lp || !lp_is_calm(lp) || record->bound - record->floor > LARGEST_WAIVED_GAP)
        return NO_OUTLOOK;
    const Weight allowance = lp_allowance(lp, record->bound);
    const bool suits = !formula_applies(lp, allowance) && formula_applies(lp, allowance / 2);
    return suits ? patient(FIT_STRONG) : NO_OUTLOOK;
}

static void *waivers_start(Part *part, Arena *arena) {
    const Relaxation *lp = part->structure->relaxation;
    const Weight allowance = MAX(lp_allowance(lp, part->record.bound), 0);
    const Formula *formula = formula_new(arena, lp, allowance / 2);
    Waivers *waivers = ALLOCATE(arena, Waivers, 1);
    *waivers = (Waivers){formula, part->record.bound, .width = 1};
    for (Vertex i = 0; i < formula->cost.count; i++)
        if (formula->cost.item[i] <= allowance)
            PUSH(arena, waivers->dear, i);
    return waivers;
}

static void waivers_publish(Structure *structure, void *state) {
    structure->formula_found |= state != NULL;
}

/* A learner of the formula without the group in hand. */
static Learner *waivers_learner(const Waivers *waivers, Arena *arena, const Record *record) {
    bool *waived = ALLOCATE(arena, bool, waivers->formula->cost.count);
    for (size_t i = waivers->first; i < MIN(waivers->first + waivers->width, waivers->dear.count);
         i++)
        waived[waivers->dear.item[i]] = true;
    Learner *learner = learner_new(arena, waivers->formula, waived, record->set);
    release(waived);
    return learner;
}

static void waivers_step(Part *part, Task *task, Work deadline) {
    Waivers *waivers = task->state;
    Record *record = &part->record;
    while (!waivers->over && !record_settled(record) && !run_past(part->run, deadline)) {
        if (!waivers->learner)
            waivers->learner = waivers_learner(waivers, task->arena, record);
        const Finding finding = learner_run(waivers->learner, NULL, record, deadline);
        if (finding == FOUND_NOTHING_YET)
            return;
        release(waivers->learner->arena);
        waivers->learner = NULL;
        if (finding == FOUND_MODEL) {
            waivers->width /= 2;
            waivers->over = waivers->width == 0;
            continue;
        }
        waivers->first += waivers->width;
        waivers->width += 1 + waivers->width / 4;
        waivers->over = waivers->first >= waivers->dear.count;
        if (waivers->over) {
            record_tighten(record, waivers->target - 1);
            run_count(part->run, WAIVERS, 1);
        }
    }
}

/* ================================================================================================
 * Flips
 *
 * For random formulas, on which clause learning is slow. It gives every variable a value, and flips
 * one in a false clause, likelier the fewer clauses that breaks (probSAT, by Balint and Schoening).
 * The clauses are the learner's, and one for each edge. Two vertices of which just one must be
 * chosen are one variable. Nothing here bears on a bound.
 * ============================================================================================= */

#define NO_LITERAL UINT32_MAX

typedef struct {
    Learner *learner; /* has the values that are forced, and makes a set of the rest */
    Literal *code;    /* by vertex: its literal here, or NO_LITERAL if it is forced */
    Vertex variables;
    Family clauses;
    VertexList *holders;  /* by literal: its clauses */
    bool *holds, *best;   /* by literal: now, and when the fewest clauses were false */
    uint32_t *true_count; /* by clause */
    uint32_t *place;      /* of each false clause in `wrong` */
    VertexList wrong;
    size_t fewest_wrong;
    Weight weight; /* of its best set */
} Flipper;

static void flipper_name_variables(Flipper *flipper) {
    const Learner *learner = flipper->learner;
    const uint32_t *store = learner->store.item;
    Literal *code = flipper->code;
    for (Vertex v = 0; v < learner->graph->size; v++)
        code[v] = NO_LITERAL;
    for (size_t at = 0; at < learner->first_store; at += CLAUSE_LITERALS + store[at]) {
        const Literal a = store[at + CLAUSE_LITERALS], b = store[at + CLAUSE_LITERALS + 1];
        if (store[at + CLAUSE_SIZE] == 2 && (a | b) % 2 == 0 && learner_is_free(learner, a / 2) &&
            learner_is_free(learner, b / 2) && (code[a / 2] & code[b / 2]) == NO_LITERAL) {
            code[a / 2] = literal_in(flipper->variables);
            code[b / 2] = literal_out(flipper->variables++);
        }
    }
    for (Vertex v = 0; v < learner->graph->size; v++)
        if (code[v] == NO_LITERAL && learner_is_free(learner, v))
            code[v] = literal_in(flipper->variables++);
}

/* Adds what is left of a clause of the learner's literals, unless it is always true or false. */
static void flipper_add_clause(Flipper *flipper, Span clause) {
    Learner *learner = flipper->learner;
    learner->draft.count = 0;
    FOR_EACH (literal, clause) {
        if (learner->holds[literal])
            return;
        if (flipper->code[literal / 2] != NO_LITERAL)
            PUSH(learner->arena, learner->draft, flipper->code[literal / 2] ^ literal % 2);
    }
    const Literal *first = learner->draft.item, *end = first + learner->draft.count;
    if (first == end || (end - first == 2 && first[0] == (first[1] ^ 1)))
        return;
    FOR_EACH (literal, ((Span){first, end}))
        PUSH(learner->arena, flipper->holders[literal], family_count(&flipper->clauses));
    family_add(learner->arena, &flipper->clauses, (Span){first, end});
    run_spend(learner->run, 10 * learner->draft.count);
}

static void flipper_translate(Flipper *flipper) {
    const Learner *learner = flipper->learner;
    const uint32_t *store = learner->store.item;
    for (size_t at = 0; at < learner->first_store; at += CLAUSE_LITERALS + store[at]) {
        const Literal *first = store + at + CLAUSE_LITERALS;
        flipper_add_clause(flipper, (Span){first, first + store[at + CLAUSE_SIZE]});
    }
    for (Vertex v = 0; v < learner->graph->size; v++)
        FOR_EACH (u, graph_neighbours(learner->graph, v)) {
            const Literal edge[] = {literal_out(u), literal_out(v)};
            if (u < v)
                flipper_add_clause(flipper, (Span){edge, edge + 2});
        }
}

/* Makes a literal true, in the counts too. Its opposite is left to the caller. */
static inline void flipper_affirm(Flipper *flipper, Literal literal) {
    flipper->holds[literal] = true;
    FOR_EACH (clause, span_of(&flipper->holders[literal]))
        if (flipper->true_count[clause]++ == 0) {
            const Vertex last = flipper->wrong.item[--flipper->wrong.count];
            flipper->wrong.item[flipper->place[last] = flipper->place[clause]] = last;
        }
}

static inline void flipper_note_false(Flipper *flipper, uint32_t clause) {
    flipper->place[clause] = narrow(flipper->wrong.count);
    flipper->wrong.item[flipper->wrong.count++] = clause;
}

static void *flipper_start(Part *part, Arena *arena) {
    Flipper *flipper = ALLOCATE(arena, Flipper, 1);
    flipper->learner = learner_for_bound(arena, part, 1);
    flipper->learner->lenient = true;
    (void)learner_propagate(flipper->learner);
    flipper->code = ALLOCATE(arena, Literal, part->record.graph.size);
    flipper_name_variables(flipper);
    const size_t literals = 2 * (size_t)flipper->variables;
    flipper->holders = ALLOCATE(arena, VertexList, literals);
    flipper_translate(flipper);
    const Vertex clauses = family_count(&flipper->clauses);
    flipper->holds = ALLOCATE(arena, bool, literals);
    flipper->best = ALLOCATE(arena, bool, literals);
    flipper->true_count = ALLOCATE(arena, uint32_t, clauses);
    flipper->place = ALLOCATE(arena, uint32_t, clauses);
    flipper->wrong = (VertexList){ALLOCATE(arena, Vertex, clauses), 0, clauses};
    flipper->fewest_wrong = SIZE_MAX;
    for (uint32_t clause = 0; clause < clauses; clause++)
        flipper_note_false(flipper, clause);
    for (Vertex variable = 0; variable < flipper->variables; variable++)
        flipper_affirm(flipper, literal_in(variable) + random_below(part->run, 2));
    return flipper;
}

static void flipper_flip(Flipper *flipper, Run *run) {
    const float offset = 0.9F; /* the odds of a flip are 1 / (offset + clauses broken)^2 */
    const Vertex wrong = flipper->wrong.item[random_below(run, narrow(flipper->wrong.count))];
    Literal chosen = 0;
    float total = 0;
    Work work = 10;
    FOR_EACH (literal, family_set(&flipper->clauses, wrong)) {
        uint32_t broken = 0;
        FOR_EACH (clause, span_of(&flipper->holders[literal ^ 1]))
            broken += flipper->true_count[clause] == 1;
        const float odds = 1 / ((offset + (float)broken) * (offset + (float)broken));
        total += odds;
        chosen = total * (float)random_below(run, 1 << 24) <= odds * 0x1p24F ? literal : chosen;
        work += 8 + 2 * flipper->holders[literal ^ 1].count;
    }
    flipper_affirm(flipper, chosen);
    flipper->holds[chosen ^ 1] = false;
    FOR_EACH (clause, span_of(&flipper->holders[chosen ^ 1]))
        if (--flipper->true_count[clause] == 0)
            flipper_note_false(flipper, clause);
    run_spend(run, work);
}

static void flipper_step(Part *part, Task *task, Work deadline) {
    Flipper *flipper = task->state;
    Learner *learner = flipper->learner;
    const size_t before = flipper->fewest_wrong;
    for (;; flipper_flip(flipper, part->run)) {
        if (flipper->wrong.count < flipper->fewest_wrong) {
            flipper->fewest_wrong = flipper->wrong.count;
            memcpy(flipper->best, flipper->holds, 2 * (size_t)flipper->variables * sizeof(bool));
            run_spend(part->run, flipper->variables / 32);
        }
        if (flipper->wrong.count == 0 || run_past(part->run, deadline))
            break;
    }
    if (flipper->fewest_wrong == before)
        return;
    for (Vertex v = 0; v < learner->graph->size; v++)
        if (flipper->code[v] != NO_LITERAL)
            learner->holds[literal_in(v)] = flipper->best[flipper->code[v]];
    flipper->weight = learner_report(learner, &part->record);
    run_count(part->run, FLIPS, 1);
}

/* It starts with clause learning, and keeps its share for as long as it holds the record. */
static Outlook flipper_outlook(const Part *part, const Task *task) {
    const Flipper *flipper = task->state;
    if (flipper ? flipper->fewest_wrong == 0 : !part_is_formula(part, 1))
        return NO_OUTLOOK;
    return (Outlook){.fit = FIT_STRONG,
                     .patient = !flipper || flipper->weight >= part->record.floor};
}

/* ================================================================================================
 * Diving
 *
 * For formulas that clause learning does not crack, such as circuits. A few vertices of high degree
 * force all the others, so a local search, which moves one at a time, stays far from the bound. A
 * dive decides vertices by falling degree and propagates, but passes over conflicts, each of which
 * costs the set about one clique. The next dive reverses one decision, which stays reversed unless
 * it brings more conflicts. Nothing here bears on a bound.
 * ============================================================================================= */

enum {
    DIVE_TURN = 300,    /* passes over the part: enough dives to show what they can do */
    DIVE_GAP = 12,      /* in chosen vertices; local search that comes closer needs no help */
    DIVE_PATIENCE = 300 /* dives without progress, after which a worse one is accepted */
};

typedef struct {
    Learner *learner;   /* for its clauses and its propagation; it learns nothing */
    VertexList order;   /* by falling degree */
    VertexList decided; /* in the last dive, ... */
    size_t blamed;      /* ... of which so many came before its last conflict */
    uint64_t conflicts, fewest_conflicts;
    unsigned idle;
} Diver;

static void *diver_start(Part *part, Arena *arena) {
    Diver *diver = ALLOCATE(arena, Diver, 1);
    Learner *learner = learner_for_bound(arena, part, 1);
    *diver = (Diver){.learner = learner, .conflicts = UINT64_MAX, .fewest_conflicts = UINT64_MAX};
    learner->lenient = true;
    (void)learner_propagate(learner);
    while (learner->order.count)
        PUSH(arena, diver->order, heap_pop(&learner->order));
    RESERVE(arena, diver->decided, diver->order.count);
    run_spend(part->run, 20 * diver->order.count);
    return diver;
}

/* Returns the number of conflicts, and offers the set if that is the least so far. */
static uint64_t diver_dive(Diver *diver, Record *record) {
    Learner *learner = diver->learner;
    const size_t given = learner->trail.count;
    learner->conflicts = diver->decided.count = diver->blamed = 0;
    FOR_EACH (v, span_of(&diver->order)) {
        if (!learner_is_free(learner, v))
            continue;
        const uint64_t before = learner->conflicts;
        diver->decided.item[diver->decided.count++] = v;
        learner_assign(learner, 2 * v + !learner->variable[v].preferred, NO_CLAUSE, NO_VERTEX);
        (void)learner_propagate(learner);
        diver->blamed = learner->conflicts > before ? diver->decided.count : diver->blamed;
        if (run_stopped(learner->run))
            break;
    }
    if (learner->conflicts < diver->fewest_conflicts) {
        diver->fewest_conflicts = learner->conflicts;
        (void)learner_report(learner, record);
    }
    while (learner->trail.count > given)
        learner->holds[learner->trail.item[--learner->trail.count]] = false;
    learner->propagated = given;
    run_spend(learner->run, 4 * diver->order.count);
    return learner->conflicts;
}

static void diver_step(Part *part, Task *task, Work deadline) {
    Diver *diver = task->state;
    Record *record = &part->record;
    const Weight before = record->weight;
    while (!record_settled(record) && !run_past(part->run, deadline)) {
        const size_t choices = diver->blamed ? diver->blamed : diver->decided.count;
        const Vertex v =
            choices ? diver->decided.item[random_below(part->run, narrow(choices))] : 0;
        bool *preferred = &diver->learner->variable[v].preferred;
        *preferred = !*preferred;
        const uint64_t conflicts = diver_dive(diver, record);
        diver->idle = conflicts < diver->conflicts ? 0 : (diver->idle + 1) % DIVE_PATIENCE;
        if (conflicts <= diver->conflicts || diver->idle == 0)
            diver->conflicts = conflicts;
        else
            *preferred = !*preferred;
    }
    run_count(part->run, DIVING, record->weight > before);
}

/* It gets a try where the searches stay far from a formula's bound, and more once it has gained. */
static Outlook diver_outlook(const Part *part, const Task *task) {
    if (!task->state && (part->structure->gap <= DIVE_GAP || !part_is_formula(part, 1)))
        return NO_OUTLOOK;
    return (Outlook){.fit = task->gained_at > 0 ? FIT_STRONG : FIT_GOOD,
                     .turn = DIVE_TURN * graph_volume(&part->record.graph)};
}

/* ================================================================================================
 * Annealing and iterated search
 *
 * Two searches with one move: insert a vertex and evict its chosen neighbours. The set is always
 * independent, and each vertex knows what inserting it would lose.
 * ============================================================================================= */

enum {
    CHAIN_PATIENCE = 30, /* insertions without a gain; longer chains find no more */
    CHAIN_SPACING = 8    /* starts lie up to this far apart, and so share the cache */
};

/* Temperatures and losses, in mean weights of a chosen vertex. Chains run hot: their candidates
 * are lighter for it, but more varied, and the core gains more than they lose. */
static const double ANNEAL_HEAT[2] = {0.12, 0.2}, ANNEAL_COLD = 0.08, CHAIN_HEAT[2] = {0.2, 0.4};
static const double MELTING_HEAT[2] = {0.2, 0.27}, MELTING_RANGE = 0.8;
static const double CHAIN_FIRST_LOSS = 2, CHAIN_STEP_LOSS = 1.04, CHAIN_TOTAL_LOSS = 1.3;

typedef struct {
    Arena *arena;
    Run *run;
    const Graph *graph;
    bool *chosen;
    Weight *loss; /* chosen neighbours' weight less its own; WALK_CHOSEN more if it is chosen */
    Weight weight;
    double typical; /* the mean weight of a chosen vertex: the unit of temperature */
    /* for iterated search */
    Vertex usual_degree; /* chains start less often at higher degrees; 0 for no such rule */
    VertexList flips, suspects;
    uint32_t *stamp, chain; /* stamp: `chain` for a suspect, `chain` + 1 for a locked vertex */
} Walk;

#define WALK_CHOSEN ((Weight)1 << 62)

static Walk walk_new(Arena *arena, Run *run, const Graph *graph) {
    Walk walk = {.arena = arena,
                 .run = run,
                 .graph = graph,
                 .chosen = ALLOCATE(arena, bool, graph->size),
                 .loss = ALLOCATE(arena, Weight, graph->size),
                 .stamp = ALLOCATE(arena, uint32_t, graph->size)};
    for (Vertex v = 0; v < graph->size; v++)
        walk.loss[v] = -graph->weight[v];
    RESERVE(arena, walk.suspects, (size_t)graph->size + 1);
    return walk;
}

static inline Weight walk_scaled(const Walk *walk, double typical_weights) {
    return (Weight)MIN(typical_weights * walk->typical + 0.5, (double)MAX_TOTAL_WEIGHT);
}

static inline void walk_flip(Walk *walk, Vertex v) {
    const bool joins = walk->chosen[v] = !walk->chosen[v];
    const Weight change = joins ? walk->graph->weight[v] : -walk->graph->weight[v];
    Weight *restrict loss = walk->loss;
    loss[v] += joins ? WALK_CHOSEN : -WALK_CHOSEN;
    FOR_EACH (u, graph_neighbours(walk->graph, v))
        loss[u] += change;
    walk->weight += change;
    run_spend(walk->run, 4 + graph_degree(walk->graph, v) / 2);
}

static void walk_load(Walk *walk, const bool *set) {
    for (int joining = 0; joining <= 1; joining++)
        for (Vertex v = 0; v < walk->graph->size; v++)
            if (walk->chosen[v] != set[v] && set[v] == joining)
                walk_flip(walk, v);
    run_spend(walk->run, walk->graph->size);
}

static void walk_start_from(Walk *walk, const Record *record) {
    walk_load(walk, record->set);
    walk->typical = record_typical_weight(record);
}

static inline void walk_add_if_free(Walk *walk, Vertex v) {
    if (walk->graph->weight[v] > 0 && walk->loss[v] == -walk->graph->weight[v])
        walk_flip(walk, v);
}

static inline void walk_insert(Walk *walk, Vertex v) {
    const Weight unblocked = -walk->graph->weight[v];
    for (const Vertex *u = graph_neighbours(walk->graph, v).first; walk->loss[v] != unblocked; u++)
        if (walk->chosen[*u])
            walk_flip(walk, *u);
    walk_flip(walk, v);
}

/* Offers each vertex in turn, and inserts it if it loses less than a random threshold. */
static void anneal_sweep(Walk *walk, const Weight *thresholds) {
    const Vertex size = walk->graph->size;
    for (Vertex first = 0; first < size && !run_stopped(walk->run); first += RANDOM_STRETCH) {
        const Weight *threshold = thresholds + random_below(walk->run, RANDOM_DRAWS),
                     *loss = walk->loss + first;
        const Vertex count = MIN(size - first, (Vertex)RANDOM_STRETCH);
        Mask accepted = 0;
        for (size_t i = 0; i < count; i++)
            accepted |= (Mask)(loss[i] < threshold[i]) << i;
        FOR_BITS (i, accepted)
            if (loss[i] < threshold[i])
                walk_insert(walk, first + i);
    }
    run_spend(walk->run, 4 + size / 4);
}

/* Cools from `hot` to `cold` in even stages, until `deadline`, and ends at a local optimum. */
static void walk_anneal(Walk *walk, double hot, double cold, Work deadline) {
    enum { STAGES = 32 };
    Run *run = walk->run;
    const float *draws = random_exponentials(run);
    Weight *thresholds = ALLOCATE(walk->arena, Weight, RANDOM_DRAWS + RANDOM_STRETCH);
    const Work begin = run->work, length = deadline > begin ? deadline - begin : 0;
    for (unsigned stage = 1; stage <= STAGES && !run_past(run, deadline); stage++) {
        const double temperature = walk->typical * (hot + (cold - hot) * stage / STAGES);
        /* Rounding nearly up lets in the moves that lose nothing, even when all weights are 1. */
        for (size_t i = 0; i < RANDOM_DRAWS + RANDOM_STRETCH; i++)
            thresholds[i] =
                (Weight)MIN(temperature * (double)draws[i] + 0.9, (double)MAX_TOTAL_WEIGHT);
        run_spend(run, RANDOM_DRAWS / 4);
        do
            anneal_sweep(walk, thresholds);
        while (!run_past(run, begin + length / STAGES * stage));
    }
    memset(thresholds, 0, (RANDOM_DRAWS + RANDOM_STRETCH) * sizeof(Weight));
    for (Weight before = -1, sweeps = 0; walk->weight > before && sweeps < 8; sweeps++) {
        before = walk->weight;
        anneal_sweep(walk, thresholds);
    }
    release(thresholds);
    run_count(run, ANNEAL, 1);
}

/* Evicts v, and lists as suspects the neighbours that now cost at most `ceiling` to insert. */
static inline void iterate_evict(Walk *walk, Vertex v, Weight ceiling) {
    Weight *restrict loss = walk->loss;
    uint32_t *restrict stamp = walk->stamp;
    Vertex *restrict suspect = walk->suspects.item + walk->suspects.count;
    const Weight weight = walk->graph->weight[v];
    const uint32_t chain = walk->chain;
    FOR_EACH (u, graph_neighbours(walk->graph, v)) {
        loss[u] -= weight;
        const uint32_t listed = (uint32_t)(loss[u] <= ceiling) & (uint32_t)(stamp[u] < chain);
        stamp[u] = MAX(stamp[u], chain * listed);
        *suspect = u;
        suspect += listed;
    }
    walk->suspects.count = (size_t)(suspect - walk->suspects.item);
    walk->chosen[v] = false;
    loss[v] -= WALK_CHOSEN;
    walk->weight -= weight;
    run_spend(walk->run, 4 + graph_degree(walk->graph, v));
    PUSH(walk->arena, walk->flips, v);
}

/* Inserts v, and locks it and its neighbours for the rest of the chain. */
static inline void iterate_insert(Walk *walk, Vertex v, Weight ceiling) {
    const Graph *graph = walk->graph;
    const Weight weight = graph->weight[v];
    const uint32_t locked = walk->stamp[v] = walk->chain + 1;
    const size_t first_rival = walk->flips.count;
    RESERVE(walk->arena, walk->flips, 2 * (first_rival + graph_degree(graph, v) + 1));
    Vertex *rival = walk->flips.item + first_rival, rivals = 0;
    FOR_EACH (u, graph_neighbours(graph, v)) {
        rival[rivals] = u;
        rivals += walk->loss[u] > WALK_CHOSEN / 2;
        walk->loss[u] += weight;
        walk->stamp[u] = locked;
    }
    for (Vertex i = 0; i < rivals; i++)
        iterate_evict(walk, walk->flips.item[first_rival + i], ceiling);
    walk->chosen[v] = true;
    walk->loss[v] += WALK_CHOSEN;
    walk->weight += weight;
    run_spend(walk->run, 8 + graph_degree(graph, v));
    PUSH(walk->arena, walk->flips, v);
}

/* The suspect that is cheapest to insert, if it costs at most `ceiling`. Drops the locked ones. */
static inline Vertex iterate_cheapest(Walk *walk, Weight ceiling) {
    Vertex best = NO_VERTEX, *suspect = walk->suspects.item;
    size_t kept = 0;
    for (size_t at = 0; at < walk->suspects.count; at++) {
        const Vertex v = suspect[kept] = suspect[at];
        const bool open = walk->stamp[v] == walk->chain, better = open & (walk->loss[v] <= ceiling);
        best = better ? v : best;
        ceiling = better ? walk->loss[v] : ceiling;
        kept += open;
    }
    run_spend(walk->run, walk->suspects.count);
    walk->suspects.count = kept;
    return best;
}

/* Perturbs one spot and repairs it by a chain of the cheapest insertions nearby, none of which may
 * undo an earlier one. Keeps the best state on the way, unless that loses more than `tolerance`. */
static void iterate_once(Walk *walk, Vertex v, Weight tolerance, Work deadline) {
    const Weight ceiling = walk_scaled(walk, CHAIN_STEP_LOSS),
                 deepest = walk_scaled(walk, CHAIN_TOTAL_LOSS);
    Weight best = walk->weight - tolerance;
    size_t best_flips = 0;
    walk->flips.count = walk->suspects.count = 0;
    if (walk->chain > UINT32_MAX - 4) {
        memset(walk->stamp, 0, walk->graph->size * sizeof *walk->stamp);
        walk->chain = 0;
    }
    walk->chain += 2;
    for (int fruitless = 0; v != NO_VERTEX && fruitless < CHAIN_PATIENCE; fruitless++) {
        iterate_insert(walk, v, ceiling);
        if (walk->weight >= best) {
            fruitless = walk->weight > best ? 0 : fruitless;
            best = walk->weight;
            best_flips = walk->flips.count;
        }
        /* Next to a hub there are as many suspects as gains, and a chain would never end. */
        v = run_past(walk->run, deadline) ? NO_VERTEX
                                          : iterate_cheapest(walk, walk->weight - best + deepest);
    }
    while (walk->flips.count > best_flips)
        walk_flip(walk, walk->flips.item[--walk->flips.count]);
}

/* Where vertices crowd, chains would start most often and cost most, yet few can be chosen. */
static inline bool iterate_passes_over(Walk *walk, Vertex v) {
    return walk->usual_degree &&
           random_below(walk->run, graph_degree(walk->graph, v)) >= walk->usual_degree;
}

/* Starts chains all over the graph, with a tolerance that cools from `hot` to nothing. */
static void walk_iterate(Walk *walk, double hot, Work deadline) {
    Run *run = walk->run;
    const float *draws = random_exponentials(run);
    const Vertex size = walk->graph->size;
    const double cooling = hot / (double)MAX(deadline - run->work, 1U);
    const Weight first_loss = walk_scaled(walk, CHAIN_FIRST_LOSS);
    for (Vertex v = random_below(run, size); !run_past(run, deadline); run_spend(run, 2)) {
        v += 1 + random_below(run, CHAIN_SPACING);
        v = v < size ? v : v % MAX(size, 1U);
        if (walk->loss[v] > first_loss || iterate_passes_over(walk, v))
            continue;
        const double heat = cooling * (double)(deadline - run->work);
        iterate_once(walk, v,
                     walk_scaled(walk, heat * (double)draws[random_below(run, RANDOM_DRAWS)]),
                     deadline);
    }
    run_count(run, ITERATE, 1);
}

/* ================================================================================================
 * Belief propagation
 *
 * For set packing, as in vehicle routing: the edges come from a few large cliques at each vertex,
 * and two cliques seldom share much. Each clique tells its members what their rivals in it are
 * worth, and each vertex sums that up as its odds of being chosen (Pearl's messages, for the sets
 * drawn at a low temperature). A bonus for the vertices that are likely already grows until all
 * have made up their minds (reinforcement, by Chavas, Furtlehner, Mézard and Zecchina). A sweep
 * costs the cliques of a vertex, not its degree. Nothing here bears on a bound, and the set is
 * checked against the edges as it is read off.
 * ============================================================================================= */

enum {
    BELIEF_DEGREE = 20,    /* a lower average leaves no room for several large cliques */
    BELIEF_CLIQUE = 7,     /* neighbours to a clique, on average; chains do as well with fewer */
    BELIEF_LARGEST = 2000, /* members; their odds must add up within 31 bits */
    BELIEF_WITNESSES = 8,  /* candidates whose neighbours show which others belong together */
    BELIEF_BENEFIT = 4,    /* of the doubt: so many ordinary vertices count as seen at the start */
    BELIEF_FEWEST_SWEEPS = 150 /* in fewer, the bonus outruns the messages */
};

/* Rivals that several cliques name count several times. This is how often is bearable. */
static const double BELIEF_OVERLAP = 1.6;
/* Temperatures in mean weights of a chosen vertex. Colder messages do not settle. */
static const double BELIEF_HEAT[2] = {0.08, 0.11};
/* The set takes shape within this range around the bonus that froze it last time. */
static const double BELIEF_BONUS[2] = {0.4, 1.2};
static const double BELIEF_FIRST_BONUS = 2.5, BELIEF_LAST_BONUS = 16; /* in bits */
static const double BELIEF_FROZEN = 0.85; /* the mean chance of the vertices, weighted by itself */

/* Kept as a binary logarithm, in fixed point. */
typedef int32_t Odds;

enum {
    ODDS_BIT = 1 << 16,
    ODDS_RANGE = 20,    /* bits between the best odds in a clique and those that round to nothing */
    ODDS_HIGHEST = 500, /* bits that a weight is worth at most */
    ODDS_LOWEST = -1000 * ODDS_BIT /* no toll takes the odds lower, so nothing overflows */
};

/* The bits of a float are nearly its logarithm. That is exact enough here, the same on every
 * machine, and free to vectorise. */
enum { ODDS_SHIFT = 7, ODDS_BIAS = (127 + ODDS_RANGE) * ODDS_BIT };
_Static_assert(sizeof(float) == sizeof(Odds), "a float must be IEEE 754 binary32");

/* About 2^(ODDS_RANGE + odds) and at least 1, for odds that are not positive. */
static ALWAYS_INLINE int32_t odds_power(Odds odds) {
    const int32_t bits = (MAX(odds, -ODDS_RANGE * ODDS_BIT) + ODDS_BIAS) << ODDS_SHIFT;
    float power;
    memcpy(&power, &bits, sizeof power);
    return (int32_t)power;
}

/* The inverse of odds_power. */
static ALWAYS_INLINE Odds odds_of(int32_t power) {
    const float rounded = (float)power;
    int32_t bits;
    memcpy(&bits, &rounded, sizeof bits);
    return (bits >> ODDS_SHIFT) - ODDS_BIAS;
}

typedef struct {
    Arena *arena;
    Run *run;
    const Graph *graph;
    VertexList members;   /* of one clique after another */
    LIST(uint32_t) start; /* of each clique in `members`, and the end of the last */
    Odds *toll;           /* by member: what the clique takes off its odds */
    Odds *odds, *bonus;   /* by vertex; the odds include the bonus and the tolls */
    double freezing;      /* the bonus at which the last set froze; 0 before the first */
} Belief;

static inline Span belief_clique(const Belief *belief, size_t clique) {
    const Vertex *members = belief->members.item;
    return (Span){members + belief->start.item[clique], members + belief->start.item[clique + 1]};
}

/* A link in the list of the cliques that hold a vertex. Link 0 ends every list. */
typedef struct {
    uint32_t clique, next;
} Enrolment;

/* Scratch for finding cliques that hold all edges. */
typedef struct {
    Belief *belief;
    Arena *arena;
    LIST(Enrolment) links;
    uint32_t *first_link;
    Vertex *joined;         /* v + 1 if a clique so far holds the edge to v, the vertex in hand */
    uint32_t *hits, *votes; /* neighbours among the members, and among the witnesses */
    KeyedList candidates;
} Survey;

static void survey_count_neighbours(const Survey *survey, Vertex v, uint32_t *counts) {
    const Graph *graph = survey->belief->graph;
    FOR_EACH (u, graph_neighbours(graph, v))
        counts[u]++;
    run_spend(survey->belief->run, 8 + graph_degree(graph, v) / 2);
}

static void survey_enrol(Survey *survey, Vertex v) {
    Belief *belief = survey->belief;
    const Enrolment link = {narrow(belief->start.count - 1), survey->first_link[v]};
    survey->first_link[v] = narrow(PUSH(survey->arena, survey->links, link));
    PUSH(belief->arena, belief->members, v);
    survey_count_neighbours(survey, v, survey->hits);
}

/* Adds a maximal clique around the edge vu. Most common neighbours are in the clique that made the
 * edge, and a stray one would spoil it, so those with most neighbours among them go first. */
static void survey_grow_clique(Survey *survey, Vertex v, Vertex u) {
    Belief *belief = survey->belief;
    const Span around = graph_neighbours(belief->graph, v);
    KeyedList *candidates = &survey->candidates;
    FOR_EACH (x, around)
        survey->hits[x] = 0;
    survey_enrol(survey, v);
    survey_enrol(survey, u);
    candidates->count = 0;
    FOR_EACH (x, around)
        if (survey->hits[x] == 2) {
            survey->votes[x] = survey->joined[x] == v + 1 ? 0 : BELIEF_WITNESSES / 2;
            PUSH(survey->arena, *candidates, ((Keyed){0, x}));
        }
    const size_t count = candidates->count;
    for (size_t i = 0; i < MIN(count, (size_t)BELIEF_WITNESSES); i++) {
        const Vertex witness = candidates->item[random_below(belief->run, narrow(count))].value;
        survey->votes[witness]++;
        survey_count_neighbours(survey, witness, survey->votes);
    }
    for (size_t i = 0; i < count; i++)
        candidates->item[i].key = -(int64_t)survey->votes[candidates->item[i].value];
    sort_keyed(survey->arena, candidates->item, count);
    for (size_t i = 0, size = 2; i < count && size <= BELIEF_LARGEST; i++)
        if (survey->hits[candidates->item[i].value] == size) {
            survey_enrol(survey, candidates->item[i].value);
            size++;
        }
    PUSH(belief->arena, belief->start, narrow(belief->members.count));
    run_spend(belief->run, span_length(around) + 16 * count);
}

/* Notes the edges at v that a clique holds, and returns how many. */
static Vertex survey_join(Survey *survey, Vertex v, size_t clique) {
    const Span members = belief_clique(survey->belief, clique);
    FOR_EACH (u, members)
        survey->joined[u] = v + 1;
    run_spend(survey->belief->run, 8 + span_length(members) / 2);
    return span_length(members) - 1;
}

/* Covers the edges at one vertex after another. False as soon as those seen so far show that the
 * cliques are too small, too large or overlap too much; on most graphs that is at once. */
static bool survey_cover(Survey *survey) {
    const uint64_t prime =
        2654435761U; /* scatters the order, so that the first are a fair sample */
    Belief *belief = survey->belief;
    const Graph *graph = belief->graph;
    double arcs = BELIEF_BENEFIT * (double)graph->start[graph->size] / graph->size;
    double cliques = 0, rivals = 0;
    for (uint64_t i = 0; i < graph->size; i++) {
        const Vertex v = narrow(i * prime % graph->size);
        arcs += graph_degree(graph, v);
        for (uint32_t at = survey->first_link[v]; at; at = survey->links.item[at].next) {
            rivals += survey_join(survey, v, survey->links.item[at].clique);
            cliques++;
        }
        FOR_EACH (u, graph_neighbours(graph, v)) {
            if (survey->joined[u] == v + 1)
                continue;
            survey_grow_clique(survey, v, u);
            const Vertex others = survey_join(survey, v, belief->start.count - 2);
            rivals += others;
            if (++cliques * BELIEF_CLIQUE > arcs || rivals > BELIEF_OVERLAP * arcs ||
                others >= BELIEF_LARGEST || run_stopped(belief->run))
                return false;
        }
        run_spend(belief->run, graph_degree(graph, v) / 2);
        if (run_stopped(belief->run))
            return false;
    }
    return true;
}

static bool belief_may_apply(const Graph *graph) {
    return graph->start[graph->size] / BELIEF_DEGREE >= graph->size;
}

/* NULL if the graph is not made of suitable cliques. */
static Belief *belief_new(Arena *parent, Run *run, const Graph *graph) {
    Arena *arena = arena_new(parent), *scratch = arena_new(arena);
    const Vertex size = graph->size;
    Belief *belief = ALLOCATE(arena, Belief, 1);
    *belief = (Belief){.arena = arena, .run = run, .graph = graph};
    Survey survey = {.belief = belief,
                     .arena = scratch,
                     .first_link = ALLOCATE(scratch, uint32_t, size),
                     .joined = ALLOCATE(scratch, Vertex, size),
                     .hits = ALLOCATE(scratch, uint32_t, size),
                     .votes = ALLOCATE(scratch, uint32_t, size)};
    PUSH(arena, belief->start, 0);
    PUSH(scratch, survey.links, ((Enrolment){0, 0}));
    if (!survey_cover(&survey)) {
        release(arena);
        return NULL;
    }
    release(scratch);
    belief->toll = ALLOCATE(arena, Odds, belief->members.count);
    belief->odds = ALLOCATE(arena, Odds, size);
    belief->bonus = ALLOCATE(arena, Odds, size);
    return belief;
}

/* Without this clique's toll, a member has certain odds. Its new toll is the sum of those of the
 * others, and 1 for choosing none. Tolls move only most of the way, or they would oscillate. */
static ALWAYS_INLINE void belief_update_clique(Odds *restrict odds, Odds *restrict toll,
                                               const Vertex *restrict member, size_t size) {
    Odds untolled[BELIEF_LARGEST], best = 0;
    int32_t power[BELIEF_LARGEST];
    for (size_t i = 0; i < size; i++) {
        untolled[i] = odds[member[i]] + toll[i];
        best = MAX(best, untolled[i]);
    }
    int32_t sum = odds_power(-best);
    for (size_t i = 0; i < size; i++)
        sum += power[i] = odds_power(untolled[i] - best);
    for (size_t i = 0; i < size; i++) {
        const Odds others = best + odds_of(sum - power[i]);
        const Odds wanted = MAX(MIN(others, untolled[i] - ODDS_LOWEST), 0);
        toll[i] = wanted + (toll[i] - wanted) / 4;
    }
    for (size_t i = 0; i < size; i++)
        odds[member[i]] = untolled[i] - toll[i];
}

/* Updates every clique, and then gives each vertex its chance's share of `full_bonus`. True if the
 * set is frozen. */
MULTIVERSION static bool belief_sweep(Belief *belief, double full_bonus) {
    enum { SURE = ODDS_RANGE / 2, EVEN = 1 << SURE, WHOLE = 1 << 10 };
    Odds *restrict odds = belief->odds, *restrict bonus = belief->bonus;
    const uint32_t *start = belief->start.item;
    for (size_t i = 0; i + 1 < belief->start.count && !run_stopped(belief->run); i++) {
        const size_t size = start[i + 1] - start[i];
        belief_update_clique(odds, belief->toll + start[i], belief->members.item + start[i], size);
        run_spend(belief->run, 16 + size);
    }
    const Odds step = (Odds)(full_bonus * ODDS_BIT / WHOLE);
    const size_t size = belief->graph->size;
    int64_t chances = 0, squares = 0;
    for (size_t v = 0; v < size; v++) {
        const int32_t power = odds_power(MIN(odds[v] - SURE * ODDS_BIT, 0));
        const int32_t chance = (int32_t)((float)(WHOLE * power) / (float)(power + EVEN));
        odds[v] += step * chance - bonus[v];
        bonus[v] = step * chance;
        chances += chance;
        squares += (int64_t)(chance * chance);
    }
    run_spend(belief->run, size / 2);
    return (double)squares > BELIEF_FROZEN * WHOLE * (double)chances;
}

/* Forgets all messages. A little noise breaks ties, and makes each set a different one. */
static void belief_reset(Belief *belief, double temperature) {
    const double bits_per_nat = 1.4427, noise = 0.05;
    const Graph *graph = belief->graph;
    for (Vertex v = 0; v < graph->size; v++) {
        const double bits = bits_per_nat * (double)graph->weight[v] / temperature;
        belief->odds[v] = (Odds)(MIN(bits, ODDS_HIGHEST) * ODDS_BIT +
                                 noise * random_below(belief->run, ODDS_BIT));
        belief->bonus[v] = 0;
    }
    memset(belief->toll, 0, belief->members.count * sizeof(Odds));
    run_spend(belief->run, 2 * (Work)graph->size);
}

/* Takes the vertices by falling odds, into a walk that is empty. */
static void belief_read_off(const Belief *belief, Walk *walk) {
    const Graph *graph = belief->graph;
    KeyedList order = {0};
    for (Vertex v = 0; v < graph->size; v++)
        if (belief->odds[v] > -ODDS_RANGE / 2 * ODDS_BIT)
            PUSH(belief->arena, order, ((Keyed){-belief->odds[v], v}));
    sort_keyed(belief->arena, order.item, order.count);
    for (size_t i = 0; i < order.count; i++)
        walk_add_if_free(walk, order.item[i].value);
    for (Vertex v = 0; v < graph->size; v++)
        walk_add_if_free(walk, v);
    run_spend(belief->run, 2 * (Work)graph->size + 32 * order.count);
    release(order.item);
}

/* Moves the walk to a new set, in about `effort`. The slower the bonus grows, the better the set.
 */
static void belief_decide(Belief *belief, Walk *walk, double heat, Work effort) {
    const Work sweep = belief->members.count + 16 * belief->start.count + belief->graph->size / 2;
    const double sweeps = MAX((double)effort / (double)sweep, BELIEF_FEWEST_SWEEPS);
    double bonus = BELIEF_BONUS[0] * belief->freezing;
    double last = belief->freezing > 0 ? BELIEF_BONUS[1] * belief->freezing : BELIEF_FIRST_BONUS;
    const double growth = (last - bonus) / sweeps;
    belief_reset(belief, heat * walk->typical);
    bool frozen = false;
    while ((bonus < last || !frozen) && bonus < BELIEF_LAST_BONUS && !run_stopped(belief->run)) {
        const bool was_frozen = frozen;
        bonus += growth + (bonus > last ? (bonus - last) / 16 : 0);
        frozen = belief_sweep(belief, bonus);
        if (frozen && !was_frozen)
            belief->freezing = MAX(bonus, BELIEF_FIRST_BONUS / 4);
    }
    for (Vertex v = 0; v < belief->graph->size; v++)
        if (walk->chosen[v])
            walk_flip(walk, v);
    belief_read_off(belief, walk);
    run_count(belief->run, BELIEF, 1);
}

/* ================================================================================================
 * Search portfolio
 *
 * The local searches as methods. Each turn ends in a candidate set. Even a lighter candidate is
 * better in places, so it is combined with the record's set, and kept in the pool.
 * ============================================================================================= */

enum {
    FRESH_CANDIDATES = 2, /* with fewer, the core holds nothing that combining has not seen */
    FRAGMENT_WORK =
        2000, /* passes of search over a core that reduction leaves open, at most, ... */
    FRAGMENT_LEAST = 100, /* ... and at least */
    SEARCH_TURN = 200,    /* work for each vertex: enough to reach a good local optimum */
    BELIEF_TURNS = 4      /* one slow decision is better than several quick ones */
};

/* Belief propagation is trusted while the last record that it set is this near to the present one.
 */
static const double TRUST_MARGIN = 0.997;

static Outlook search_outlook(const Part *part, Fit fit) {
    if (!enabled(part->run, LOCAL_SEARCH))
        return NO_OUTLOOK;
    return (Outlook){.fit = fit, .turn = (Work)SEARCH_TURN * part->record.graph.size};
}

/* The mean degree of a vertex in the set. */
static Vertex search_usual_degree(const Record *record) {
    size_t arcs = 0, count = 0;
    for (Vertex v = 0; v < record->graph.size; v++) {
        arcs += record->set[v] ? graph_degree(&record->graph, v) : 0;
        count += record->set[v];
    }
    return narrow(arcs / MAX(count, 1U));
}

static Walk search_walk(const Part *part, Arena *arena) {
    Walk walk = walk_new(arena, part->run, &part->record.graph);
    if (part->structure->kind == KIND_CLUSTERED)
        walk.usual_degree = search_usual_degree(&part->record);
    return walk;
}

static void *walk_start(Part *part, Arena *arena) {
    Walk *walk = ALLOCATE(arena, Walk, 1);
    *walk = search_walk(part, arena);
    return walk;
}

static void search_combine(Part *part, const Task *task, const bool *candidate) {
    Live view = part_view(part, task->arena);
    combine_into(&part->record, candidate, &view);
}

/* The sets of a poor fit would only blur the pool. */
static void search_submit(Part *part, const Task *task, const Walk *walk) {
    Pool *pool = &part->structure->pool;
    const Vertex size = part->record.graph.size;
    if (task->outlook.fit != FIT_POOR) {
        if (!pool->holders)
            pool->holders = ALLOCATE(part->arena, Mask, size);
        const unsigned slot = pool->candidates++ % POOL_SIZE;
        for (Vertex v = 0; v < size; v++)
            pool->holders[v] = (pool->holders[v] & ~mask_of(slot)) | (Mask)walk->chosen[v] << slot;
        pool->last_weight = walk->weight;
    }
    search_combine(part, task, walk->chosen);
}

static double search_pick_heat(Run *run, const double range[2]) {
    return range[0] + (range[1] - range[0]) * random_below(run, 1024) / 1024;
}

static Outlook anneal_outlook(const Part *part, const Task *task) {
    (void)task;
    return search_outlook(part, part->structure->kind == KIND_UNIFORM ? FIT_GOOD : FIT_POOR);
}

/* Once it has stalled, it melts its set and cools slowly through a narrow range: a graph with a
 * regular optimum, such as a code, crystallises at one temperature. */
static void anneal_step(Part *part, Task *task, Work deadline) {
    Walk *walk = task->state;
    Run *run = part->run;
    walk_start_from(walk, &part->record);
    if (task->spent > task->gained_at + task->gained_at / 2 && random_below(run, 3)) {
        const double hot = search_pick_heat(run, MELTING_HEAT);
        walk_anneal(walk, hot, MELTING_RANGE * hot, deadline - run_left(run, deadline) / 4);
    }
    walk_anneal(walk, search_pick_heat(run, ANNEAL_HEAT), ANNEAL_COLD, deadline);
    search_submit(part, task, walk);
}

static Outlook iterate_outlook(const Part *part, const Task *task) {
    (void)task;
    return search_outlook(part, part->structure->kind == KIND_DENSE ? FIT_FAIR : FIT_GOOD);
}

/* Goes on from its last candidate or a heavier one, not from the record, which keeps the pool
 * varied. */
static void iterate_step(Part *part, Task *task, Work deadline) {
    Walk *walk = task->state;
    const Pool *pool = &part->structure->pool;
    if (walk->weight == 0) {
        walk_start_from(walk, &part->record);
    } else if (pool->last_weight > walk->weight) {
        bool *last = ALLOCATE(task->arena, bool, walk->graph->size);
        for (Vertex v = 0; v < walk->graph->size; v++)
            last[v] = pool->holders[v] >> (pool->candidates - 1) % POOL_SIZE & 1;
        walk_load(walk, last);
        walk->typical = part->structure->typical;
        release(last);
    }
    walk_iterate(walk, search_pick_heat(part->run, CHAIN_HEAT), deadline);
    search_submit(part, task, walk);
}

typedef struct {
    Belief *belief; /* NULL if the graph does not suit it */
    Walk walk;
    Weight believed; /* the last record that it set */
    unsigned misses; /* turns since that was near the present one */
} Decimation;

/* It takes its temperature from the record, so it is never the first. */
static Outlook belief_outlook(const Part *part, const Task *task) {
    const Decimation *decimation = task->state;
    if (decimation ? !decimation->belief
                   : !belief_may_apply(&part->record.graph) || !part->structure->pool.holders)
        return NO_OUTLOOK;
    const Fit fit = part->structure->kind == KIND_CLUSTERED ? FIT_STRONG : FIT_GOOD;
    return search_outlook(part, fit_lowered(fit, decimation ? decimation->misses : 0));
}

static void *belief_start(Part *part, Arena *arena) {
    Decimation *decimation = ALLOCATE(arena, Decimation, 1);
    decimation->belief = belief_new(arena, part->run, &part->record.graph);
    if (decimation->belief)
        decimation->walk = search_walk(part, arena);
    return decimation;
}

/* Cold chains mend what the messages got wrong. */
static void belief_step(Part *part, Task *task, Work deadline) {
    Decimation *decimation = task->state;
    Run *run = part->run;
    Walk *walk = &decimation->walk;
    const Work length = MAX(run_left(run, deadline), task->outlook.turn);
    if (!decimation->belief)
        return;
    walk->typical = part->structure->typical;
    belief_decide(decimation->belief, walk, search_pick_heat(run, BELIEF_HEAT),
                  BELIEF_TURNS * length);
    walk_iterate(walk, 0, run->work + length / BELIEF_TURNS);
    if (walk->weight > part->record.weight)
        decimation->believed = walk->weight;
    const bool leads = (double)decimation->believed > TRUST_MARGIN * (double)part->record.weight;
    decimation->misses = leads ? 0 : decimation->misses + 1;
    search_submit(part, task, walk);
}

static Outlook causal_outlook(const Part *part, const Task *task) {
    (void)task;
    return search_outlook(part, part->structure->kind == KIND_DENSE ? FIT_GOOD : FIT_POOR);
}

static void *causal_start(Part *part, Arena *arena) {
    CausalSearch **search = ALLOCATE(arena, CausalSearch *, 1);
    *search = causal_new(arena, part->run, &part->record.graph, part->record.set);
    return (void *)search;
}

/* Causal Search keeps its own course. When it is stuck it starts over, from the best set or
 * now and then from a random one. */
static void causal_search_step(Part *part, Task *task, Work deadline) {
    CausalSearch **search = (CausalSearch **)task->state;
    const Record *record = &part->record;
    const Graph *graph = &record->graph;
    const Weight before = (*search)->best_weight;
    causal_run(*search, record->bound, deadline);
    if ((*search)->best_weight > before)
        search_combine(part, task, (*search)->best);
    if (causal_stuck(*search)) {
        bool *set = ALLOCATE(task->arena, bool, graph->size);
        if (random_below(part->run, 4))
            memcpy(set, record->set, graph->size * sizeof(bool));
        for (Vertex tries = 0; tries < graph->size; tries++)
            graph_add_if_free(graph, set, random_below(part->run, graph->size));
        release((*search)->arena);
        *search = causal_new(task->arena, part->run, graph, set);
        release(set);
    }
}

/* A brief search of a fragment. */
static Outlook polish_outlook(const Part *part, const Task *task) {
    return task->spent < FRAGMENT_WORK * graph_volume(&part->record.graph) ? patient(FIT_GOOD)
                                                                           : NO_OUTLOOK;
}

static void polish_step(Part *part, Task *task, Work deadline) {
    Walk *walk = task->state;
    if (walk->weight == 0)
        walk_start_from(walk, &part->record);
    walk_iterate(walk, CHAIN_HEAT[0], deadline);
    record_offer(&part->record, walk->chosen);
}

static Outlook core_outlook(const Part *part, const Task *task) {
    const unsigned *candidates_seen = task->state;
    if (part->structure->pool.candidates <
        (candidates_seen ? *candidates_seen : 0) + FRESH_CANDIDATES)
        return NO_OUTLOOK;
    return search_outlook(part, part->structure->kind == KIND_DENSE ? FIT_FAIR : FIT_GOOD);
}

static void *core_start(Part *part, Arena *arena) {
    (void)part;
    return ALLOCATE(arena, unsigned, 1);
}

/* Solves the vertices on which the pool and the record disagree: reduce, and search whatever is
 * left. The rest is held by all of them or by none, so it touches none of those vertices. */
static void core_step(Part *part, Task *task, Work deadline) {
    static const Method polish = {LOCAL_SEARCH, FINDS_SETS,  polish_outlook,
                                  walk_start,   polish_step, NULL};
    Run *run = part->run;
    const Record *record = &part->record;
    const Pool *pool = &part->structure->pool;
    const Mask everyone = mask_below(MIN(pool->candidates, (unsigned)POOL_SIZE));
    Live view = part_view(part, arena_new(task->arena));
    bool *set = record_copy(view.arena, record).set;
    VertexList members = {0};
    for (Vertex v = 0; v < record->graph.size; v++)
        if (pool->holders[v] != (set[v] ? everyone : 0))
            PUSH(view.arena, members, v);
    const Graph core = live_extract(&view, view.arena, span_of(&members));
    const Subproblem problem = {{&polish, 1, MODE_SEARCH},
                                .reducing = REDUCE_AS_USUAL,
                                .effort = run_left(run, deadline) / 2 + 1};
    Solver *solver = subproblem_open(view.arena, run, &core, problem, NULL);
    const Work least = FRAGMENT_LEAST * graph_volume(&solver->reduction.kernel);
    const bool *found = subproblem_run(solver, MAX(deadline, run->work + least))->set;
    FOR_EACH (v, span_of(&members))
        set[v] = *found++;
    release(solver->arena);
    combine_into(&part->record, set, &view);
    *(unsigned *)task->state = pool->candidates;
    run_count(run, CORE, 1);
    release(view.arena);
}

/* ================================================================================================
 * Streaks
 *
 * What the searches for small parts share. Each walks on its own, and never starts from the record.
 * So how often it comes back to the record's weight tells whether anything better is left to find.
 * ============================================================================================= */

enum {
    LARGEST_SMALL = MASK_BITS * MASK_BITS, /* vertices: a step looks at them all, ... */
    LARGEST_SMALL_SET = 300,               /* ... one walk cannot get more members right, ... */
    LEAST_SMALL_DEGREE = 12,               /* ... and with fewer neighbours local moves do better */
    STREAK_TRIAL = 100                     /* passes over the part in which to catch up */
};

/* One more vertex usually takes ten to a hundred times as long as the last. */
static const double STREAK_PATIENCE = 16;

static bool part_is_small(const Part *part) {
    const Record *record = &part->record;
    const Graph *graph = &record->graph;
    return graph->size <= LARGEST_SMALL &&
           graph->start[graph->size] >= LEAST_SMALL_DEGREE * graph->size &&
           (double)record->weight <= LARGEST_SMALL_SET * part->structure->typical;
}

/* Counts the work of setting up. If the run ends meanwhile, what is half built must not be kept. */
static void run_spend_on_setup(Run *run, Work work) {
    run_spend(run, work);
    if (run_stopped(run))
        arena_escape(run->arena, ESCAPE_OVERDUE);
}

typedef struct {
    Weight best;
    double repeats;   /* separate walks that have reached `best` */
    Work improved_at; /* in the task's effort */
} Streak;

/* Notes the best weight of a walk. One that owes much to earlier ones has a `novelty` below 1. */
static void streak_note(Streak *streak, const Task *task, Weight weight, double novelty) {
    if (weight > streak->best)
        *streak = (Streak){weight, 0, task->spent};
    streak->repeats += weight == streak->best ? novelty : 0;
}

/* A search that holds the record is a `full` fit until it has repeated it some `patience` times.
 * One that lags fades once it has stopped catching up. `streak` is NULL before the first turn. */
static Outlook streak_outlook(const Streak *streak, const Part *part, const Task *task, Fit full,
                              double patience) {
    if (!streak)
        return patient(full);
    const double wear = streak->repeats / patience * streak->repeats / patience;
    const bool leads = streak->best >= part->record.weight;
    const Work allowed = 2 * streak->improved_at + STREAK_TRIAL * graph_volume(&part->record.graph);
    const Fit fit = fit_lowered(leads ? full : FIT_GOOD, wear);
    return (Outlook){.fit = fit, .patient = fit > FIT_POOR && (leads || task->spent < allowed)};
}

/* For a search that assumes no structure. Where the bound is close, there is likely to be some. */
static Outlook streak_plain_outlook(const Streak *streak, const Part *part, const Task *task) {
    const double close = 0.93;
    const bool tight = (double)part->record.weight > close * (double)part->record.bound;
    return streak_outlook(streak, part, task, tight ? FIT_GOOD : FIT_IDEAL, STREAK_PATIENCE);
}

/* ================================================================================================
 * Census
 *
 * Some chosen vertices of a small graph, and for every vertex the number of chosen neighbours. The
 * numbers are sliced into rows of bits, so a few vector operations update hundreds of them. They
 * wrap around, and only guide a search: which vertices clash is always read from the edges.
 * ============================================================================================= */

enum {
    CENSUS_PLANES = 6, /* bits of a count */
    CENSUS_STRIDE = 4, /* words in a vector; a row is made of whole ones */
    CENSUS_WORDS = LARGEST_SMALL / MASK_BITS,
    CACHE_LINE = 64
};

typedef struct {
    Mask word[CENSUS_WORDS + CENSUS_STRIDE]; /* spare words let a window overhang */
} Flags;

typedef struct {
    Flags count[CENSUS_PLANES], chosen;
    Vertex size; /* also the number of an empty row, which stands for no vertex */
    size_t words;
    Mask *edges;
} Census;

/* Zeroed memory in which no vector straddles two cache lines. It lasts as long as the arena. */
static void *allocate_aligned(Arena *arena, size_t bytes) {
    char *memory = ALLOCATE(arena, char, bytes + CACHE_LINE);
    return memory + (CACHE_LINE - (uintptr_t)memory % CACHE_LINE);
}

static inline bool flags_has(const Flags *flags, Vertex v) {
    return row_bit(flags->word, v);
}

static inline void flags_flip(Flags *flags, Vertex v) {
    row_flip(flags->word, v);
}

/* The 64 flags from `first` on. */
static inline Mask flags_window(const Flags *flags, Vertex first) {
    const Mask *word = flags->word + first / MASK_BITS;
    return word[0] >> first % MASK_BITS | word[1] << 1 << (~first % MASK_BITS);
}

/* The first member of `mask` from `start` on, going round. */
static inline unsigned mask_next_round(Mask mask, unsigned start) {
    return (start + mask_first(mask >> start | mask << (-start % MASK_BITS))) % MASK_BITS;
}

/* Vertex v becomes number[v], or stays v if `number` is NULL. */
static void census_init(Census *census, Arena *arena, Run *run, const Graph *graph,
                        const Vertex *number) {
    const size_t words =
        CENSUS_STRIDE * (1 + (size_t)(graph->size - 1) / MASK_BITS / CENSUS_STRIDE);
    Mask *edges = allocate_aligned(arena, (graph->size + 1) * words * sizeof(Mask));
    *census = (Census){.size = graph->size, .words = words, .edges = edges};
    for (Vertex v = 0; v < graph->size; v++) {
        Mask *row = edges + (number ? number[v] : v) * words;
        FOR_EACH (u, graph_neighbours(graph, v))
            row_flip(row, number ? number[u] : u);
        run_spend_on_setup(run, words + graph_degree(graph, v));
    }
}

/* Tells the compiler that a loop over a row needs no remainder. */
static inline size_t census_words(const Census *census) {
    return census->words / CENSUS_STRIDE * CENSUS_STRIDE;
}

static inline const Mask *census_row(const Census *census, Vertex v) {
    return census->edges + v * census->words;
}

/* Raises the counts in one row and lowers those in another. */
static ALWAYS_INLINE void census_recount(Census *restrict census, const Mask *restrict up,
                                         const Mask *restrict down, size_t planes) {
    for (size_t i = 0, words = census_words(census); i < words; i++) {
        Mask carry = up[i] ^ down[i];
        for (size_t plane = 0; plane < planes; plane++) {
            const Mask old = census->count[plane].word[i];
            census->count[plane].word[i] = old ^ carry;
            carry &= old ^ down[i];
        }
    }
}

/* The words in which two rows meet. */
static ALWAYS_INLINE Mask census_meeting(const Census *census, const Mask *row, const Mask *other) {
    Mask met = 0;
    for (Mask i = 0, words = census_words(census); i < words; i++)
        met |= (Mask)((row[i] & other[i]) != 0) << i;
    return met;
}

/* Lists the chosen neighbours of v, and returns their number. */
static ALWAYS_INLINE size_t census_rivals(const Census *census, Vertex v, Vertex *rivals) {
    const Mask *row = census_row(census, v);
    size_t count = 0;
    FOR_BITS (i, census_meeting(census, row, census->chosen.word))
        FOR_BITS (bit, row[i] & census->chosen.word[i])
            rivals[count++] = i * MASK_BITS + bit;
    return count;
}

/* ================================================================================================
 * Plateau and penalty search
 *
 * Two searches for a large set, which add a vertex where they can and else swap one for another.
 * Weights only decide which set is kept. The plateau search bars a vertex for a few steps after it
 * has left. The penalty search (DLS-MC, by Pullan and Hoos) starts over at every local optimum and
 * prefers the vertices that were in the fewest, and so finds optima that greed leads away from.
 * ============================================================================================= */

enum {
    LONGEST_TENURE = 13,   /* among the gaits */
    PLATEAU_WALK = 12,     /* steps of a walk, for each pair of members */
    PENALTY_PLANES = 4,    /* bits of a penalty */
    PENALTY_PERCENT = 85,  /* penalties fade at the pace that leaves so many vertices with one */
    PENALTY_PATIENCE = 20, /* work at full share, for each pair of vertices */
    LARGEST_HIDDEN = 64    /* members: a larger set cannot be found by starting over so often */
};

/* Luck alone seldom puts a set so far above the peak of another walk. */
static const double TOWERING_PART = 0.15, TOWERING_MEMBERS = 3.5;

/* Walks take these in turn. Random graphs want the calmest, and codes the wildest. */
typedef struct {
    uint32_t tenure; /* the mean number of steps for which a vertex is barred */
    uint32_t kick;   /* one step in so many inserts any vertex, lest the walk be trapped */
} Gait;

static const Gait GAITS[] = {{8, 1000}, {LONGEST_TENURE, 200}, {8, 5000}};

typedef struct {
    Census census;
    Flags everyone, open; /* `open` holds those that are neither chosen nor barred */
    Flags options, penalty[PENALTY_PLANES];
    Run *run;
    Record *record;
    Streak streak;
    Weight weight, peak;  /* now, and the most in this walk */
    Vertex members, most; /* now, and the most ever */
    Vertex last;          /* to be inserted */
    Vertex *rivals, barred[LONGEST_TENURE];
    bool *set;
    uint32_t walks, steps;          /* of the plateau search */
    uint32_t rounds, fade_interval; /* of the penalty search */
} Plateau;

static void plateau_clear(Plateau *plateau) {
    Census *census = &plateau->census;
    for (size_t i = 0; i < census_words(census); i++) {
        for (size_t plane = 0; plane < CENSUS_PLANES; plane++)
            census->count[plane].word[i] = 0;
        census->chosen.word[i] = 0;
        plateau->open.word[i] = plateau->everyone.word[i];
    }
    for (size_t i = 0; i < LONGEST_TENURE; i++)
        plateau->barred[i] = census->size;
    plateau->weight = plateau->members = 0;
}

static void *plateau_start(Part *part, Arena *arena) {
    const Graph *graph = &part->record.graph;
    Plateau *plateau = allocate_aligned(arena, sizeof(Plateau));
    plateau->run = part->run;
    plateau->record = &part->record;
    plateau->rivals = ALLOCATE(arena, Vertex, graph->size);
    plateau->set = ALLOCATE(arena, bool, graph->size);
    census_init(&plateau->census, arena, part->run, graph, NULL);
    for (Vertex v = 0; v < graph->size; v++)
        flags_flip(&plateau->everyone, v);
    plateau_clear(plateau);
    return plateau;
}

static void plateau_report(Plateau *plateau) {
    for (Vertex v = 0; v < plateau->census.size; v++)
        plateau->set[v] = flags_has(&plateau->census.chosen, v);
    record_offer(plateau->record, plateau->set);
    run_spend(plateau->run, plateau->census.size);
}

/* Inserts an open vertex, and returns how many rivals it has evicted. Those stay barred. */
static ALWAYS_INLINE size_t plateau_insert(Plateau *plateau, Vertex v) {
    Census *census = &plateau->census;
    const Weight *weight = plateau->record->graph.weight;
    plateau->rivals[0] = census->size;
    const size_t evicted = census_rivals(census, v, plateau->rivals);
    census_recount(census, census_row(census, v), census_row(census, plateau->rivals[0]),
                   CENSUS_PLANES);
    for (size_t i = 0; i < evicted; i++) {
        if (i > 0)
            census_recount(census, census_row(census, census->size),
                           census_row(census, plateau->rivals[i]), CENSUS_PLANES);
        flags_flip(&census->chosen, plateau->rivals[i]);
        plateau->weight -= weight[plateau->rivals[i]];
    }
    flags_flip(&census->chosen, v);
    flags_flip(&plateau->open, v);
    plateau->weight += weight[v];
    plateau->members = plateau->members + 1 - (Vertex)evicted;
    plateau->peak = MAX(plateau->peak, plateau->weight);
    plateau->most = MAX(plateau->most, plateau->members);
    plateau->last = v;
    if (plateau->weight > plateau->record->weight)
        plateau_report(plateau);
    run_spend(plateau->run, 20 + census->words * (2 + evicted) / 3);
    return evicted;
}

/* Makes the options the open vertices with fewer than 2^planes chosen neighbours, if there are any.
 */
static ALWAYS_INLINE bool plateau_gather(Plateau *plateau, size_t planes) {
    Mask any = 0;
    for (size_t i = 0, words = census_words(&plateau->census); i < words; i++) {
        Mask options = plateau->open.word[i];
        for (size_t plane = planes; plane < CENSUS_PLANES; plane++)
            options &= ~plateau->census.count[plane].word[i];
        any |= plateau->options.word[i] = options;
    }
    return any;
}

/* Drops the options that are in `worse`, unless all are. True if some are not. */
static ALWAYS_INLINE bool plateau_narrow(Plateau *plateau, const Flags *worse) {
    const size_t words = census_words(&plateau->census);
    Mask any = 0;
    for (size_t i = 0; i < words; i++)
        any |= plateau->options.word[i] & ~worse->word[i];
    const Mask drop = -(Mask)(any != 0);
    for (size_t i = 0; i < words; i++)
        plateau->options.word[i] &= ~(worse->word[i] & drop);
    return any;
}

static ALWAYS_INLINE Vertex plateau_draw(Plateau *plateau) {
    const Mask *options = plateau->options.word;
    const uint64_t bits = random_bits(plateau->run);
    const unsigned start = (unsigned)((bits >> 32) * plateau->census.words >> 32);
    const unsigned i = mask_next_round(census_meeting(&plateau->census, options, options), start);
    return i * MASK_BITS + mask_next_round(options[i], bits % MASK_BITS);
}

/* One step. An evicted vertex takes a random place among the barred, and frees the one there. */
static ALWAYS_INLINE void plateau_move(Plateau *plateau) {
    const Census *census = &plateau->census;
    const Gait gait = GAITS[plateau->walks % LENGTH(GAITS)];
    if (random_below(plateau->run, gait.kick) &&
        (plateau_gather(plateau, 1) || plateau_gather(plateau, 2))) {
        (void)plateau_narrow(plateau, &census->count[0]);
    } else if (!plateau_gather(plateau, CENSUS_PLANES)) {
        plateau_clear(plateau);
        return;
    }
    for (size_t evicted = plateau_insert(plateau, plateau_draw(plateau)); evicted > 0;) {
        Vertex *place = &plateau->barred[random_below(plateau->run, gait.tenure)];
        if (*place != census->size)
            flags_flip(&plateau->open, *place);
        *place = plateau->rivals[--evicted];
    }
}

MULTIVERSION static void plateau_step(Part *part, Task *task, Work deadline) {
    Plateau *plateau = task->state;
    while (!run_past(part->run, deadline) && !record_settled(&part->record)) {
        plateau_move(plateau);
        if (++plateau->steps <= PLATEAU_WALK * plateau->most * plateau->most)
            continue;
        /* A set that towers over the usual peaks was planted, and has no better one above it. */
        const double best = (double)plateau->streak.best, lack = best - (double)plateau->peak;
        const bool towers = lack > best * MAX(TOWERING_PART, TOWERING_MEMBERS / plateau->most);
        streak_note(&plateau->streak, task, towers ? plateau->streak.best : plateau->peak, 1);
        plateau->peak = plateau->steps = 0;
        plateau->walks++;
        plateau_clear(plateau);
        run_count(part->run, PLATEAU, 1);
    }
}

static Outlook plateau_outlook(const Part *part, const Task *task) {
    const Plateau *plateau = task->state;
    if (!part_is_small(part) || !part->structure->uniform)
        return NO_OUTLOOK;
    return streak_plain_outlook(plateau ? &plateau->streak : NULL, part, task);
}

/* Raises the penalty of each member, or lowers every penalty. Returns how many have changed. */
static ALWAYS_INLINE Vertex plateau_penalise(Plateau *plateau, bool fade) {
    const Mask down = -(Mask)fade;
    Vertex changed = 0;
    for (size_t i = 0, words = census_words(&plateau->census); i < words; i++) {
        Mask at_limit = ~(Mask)0;
        for (size_t plane = 0; plane < PENALTY_PLANES; plane++)
            at_limit &= plateau->penalty[plane].word[i] ^ down;
        Mask carry = (plateau->census.chosen.word[i] | down) & ~at_limit;
        changed += mask_count(carry);
        for (size_t plane = 0; plane < PENALTY_PLANES; plane++) {
            const Mask old = plateau->penalty[plane].word[i];
            plateau->penalty[plane].word[i] = old ^ carry;
            carry &= old ^ down;
        }
    }
    return changed;
}

/* Grows a set from the last vertex, with at most as many swaps as it has members. */
static ALWAYS_INLINE void plateau_round(Plateau *plateau) {
    plateau_clear(plateau);
    Vertex v = plateau->last;
    for (Vertex swaps = 0; swaps <= plateau->members; v = plateau_draw(plateau)) {
        swaps += plateau_insert(plateau, v) > 0;
        if (!plateau_gather(plateau, 1))
            break;
        (void)plateau_narrow(plateau, &plateau->census.count[0]);
        for (size_t plane = PENALTY_PLANES; plane-- > 0;)
            (void)plateau_narrow(plateau, &plateau->penalty[plane]);
        run_spend(plateau->run, 10 + plateau->census.words / 2);
    }
    if (plateau->members == 1)
        plateau->last = random_below(plateau->run, plateau->census.size);
}

MULTIVERSION static void penalty_step(Part *part, Task *task, Work deadline) {
    Plateau *plateau = task->state;
    while (!run_past(part->run, deadline) && !record_settled(&part->record)) {
        plateau_round(plateau);
        (void)plateau_penalise(plateau, false);
        if (plateau->rounds++ < plateau->fade_interval)
            continue;
        plateau->rounds = 0;
        if (100 * plateau_penalise(plateau, true) < PENALTY_PERCENT * plateau->census.size)
            plateau->fade_interval++;
        else if (plateau->fade_interval > 0)
            plateau->fade_interval--;
        run_count(part->run, PENALTIES, 1);
    }
}

/* Nothing shows that an optimum is hidden. So it keeps a share wherever its sets are about as large
 * as the record's. */
static Outlook penalty_outlook(const Part *part, const Task *task) {
    const Plateau *plateau = task->state;
    const double size = part->record.graph.size;
    const double members = (double)part->record.weight / part->structure->typical;
    if (!part_is_small(part) || members > LARGEST_HIDDEN || part->roster.mode == MODE_EXACT)
        return NO_OUTLOOK;
    const bool fresh = (double)task->spent < PENALTY_PATIENCE * size * size;
    if (plateau && plateau->most + 1.5 < members)
        return (Outlook){.fit = FIT_GOOD, .patient = fresh};
    return patient(fresh ? FIT_STRONG : FIT_GOOD);
}

/* ================================================================================================
 * Tabu search
 *
 * For small weighted parts. Each step inserts the vertex that loses least and evicts its rivals,
 * which are then barred for a few steps. Losses are rounded to 16 bits, so that vector code finds
 * the least; they only guide the search, and may wrap around. Short walks start from mixtures of
 * two sets of a varied pool, which is begun anew when it stops improving.
 * ============================================================================================= */

enum {
    TABU_BARRED = 1 << 15, /* added to the key of a vertex that is chosen or barred */
    TABU_RANGE = 1 << 13,  /* the largest loss at the start, which leaves room for larger ones */
    TABU_STRIDE = 32,      /* keys come in whole vectors */
    TABU_SPARSE = 16,      /* with fewer neighbours than one vertex in so many, lists beat rows */
    TABU_CLOCK = 32,       /* more steps than any vertex is barred for */
    TABU_POOL = 16,        /* sets; more gained nothing */
    TABU_WALK = 30,        /* steps for each member */
    TABU_PATIENCE = 400,   /* walks that a pool gets, beyond twice those that its best set took */
    TABU_KIN = 70 /* sets that share this percentage of their members compete for one place */
};

/* Single insertions favour heavy vertices, though more and lighter ones may be better. So each walk
 * moves all weights towards the largest, by a random fraction of at most this. */
static const double TABU_TILT = 0.2;
/* What a walk from two parents counts for, when it repeats the best weight. */
static const double TABU_NOVELTY = 0.2;

/* Each walk has one of these tempers, since no one of them suits all graphs. */
typedef struct {
    uint32_t tenure;        /* steps for which a vertex is barred, and up to thrice as many more */
    uint32_t kick;          /* one step in so many inserts any vertex */
    uint32_t fade_interval; /* steps after which penalties lose a quarter */
    double penalty;         /* for each eviction, in typical weights */
} Temper;

static const Temper TEMPERS[] = {{2, 200, 400, 0}, {3, 200, 100, 0.02}, {3, 5000, 400, 0.05}};

typedef uint16_t Key;

typedef struct {
    Weight weight;
    Vertex count, *member;
} Selection;

typedef struct {
    Run *run;
    Record *record;
    Streak streak;
    size_t lanes;         /* vertices, and barred ones that fill the last vector */
    int8_t *edges;        /* a row of 0 and -1 for each vertex; NULL if the graph is sparse */
    Key *key;             /* loss and penalty, above `heaviest` so as not to be negative */
    Key *worth, *penalty; /* `worth` is the rounded and tilted weight */
    Key heaviest;
    double scale; /* from weights to keys */
    bool *chosen;
    Vertex *rivals, *place;            /* `place` is among the members */
    Vertex due[TABU_CLOCK], *next_due; /* linked lists of the barred, by the step that frees them */
    Selection now, peak, pool[TABU_POOL];
    Temper temper;
    Key fine;                       /* the penalty for one eviction */
    uint32_t steps, length;         /* of this walk */
    uint32_t walks, fruitful_walks; /* since the pool began, and until its best set came */
    Weight inherited, pool_best;    /* `inherited` is the heavier parent's weight */
} Tabu;

static void selection_copy(Selection *to, const Selection *from) {
    memcpy(to->member, from->member, from->count * sizeof(Vertex));
    to->count = from->count;
    to->weight = from->weight;
}

/* Fits the losses around the record's set into the range of the keys. */
static void tabu_set_scale(Tabu *tabu) {
    const Graph *graph = &tabu->record->graph;
    Weight heaviest = 1, loss = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        Vertex rivals = 0;
        FOR_EACH (u, graph_neighbours(graph, v))
            rivals += tabu->record->set[u];
        loss = MAX(loss, rivals);
        heaviest = MAX(heaviest, graph->weight[v]);
        run_spend_on_setup(tabu->run, 1 + graph_degree(graph, v) / 2);
    }
    tabu->heaviest = (Key)(TABU_RANGE / (loss + 1));
    tabu->scale = tabu->heaviest / (double)heaviest;
}

static void *tabu_start(Part *part, Arena *arena) {
    const Graph *graph = &part->record.graph;
    const size_t size = graph->size, lanes = (size + TABU_STRIDE - 1) / TABU_STRIDE * TABU_STRIDE;
    Tabu *tabu = ALLOCATE(arena, Tabu, 1);
    *tabu = (Tabu){.run = part->run, .record = &part->record, .lanes = lanes};
    tabu->key = allocate_aligned(arena, lanes * sizeof(Key));
    tabu->worth = ALLOCATE(arena, Key, lanes);
    tabu->penalty = ALLOCATE(arena, Key, lanes);
    tabu->chosen = ALLOCATE(arena, bool, size);
    tabu->rivals = ALLOCATE(arena, Vertex, size + 1);
    tabu->place = ALLOCATE(arena, Vertex, size);
    tabu->next_due = ALLOCATE(arena, Vertex, size);
    tabu->now.member = ALLOCATE(arena, Vertex, size);
    tabu->peak.member = ALLOCATE(arena, Vertex, size);
    for (size_t i = 0; i < TABU_POOL; i++)
        tabu->pool[i].member = ALLOCATE(arena, Vertex, size);
    if ((size_t)graph->start[size] * TABU_SPARSE >= size * size)
        tabu->edges = allocate_aligned(arena, size * lanes);
    for (Vertex v = 0; tabu->edges && v < size; v++) {
        FOR_EACH (u, graph_neighbours(graph, v))
            tabu->edges[v * lanes + u] = -1;
        run_spend_on_setup(part->run, lanes / 4 + graph_degree(graph, v) / 2);
    }
    tabu_set_scale(tabu);
    return tabu;
}

/* Tells the compiler that a loop over the keys needs no remainder. */
static inline size_t tabu_lanes(const Tabu *tabu) {
    return tabu->lanes / TABU_STRIDE * TABU_STRIDE;
}

static ALWAYS_INLINE void tabu_add_to_neighbours(Tabu *tabu, Vertex v, Key change) {
    Key *restrict key = tabu->key;
    if (tabu->edges) {
        const int8_t *restrict row = tabu->edges + v * tabu->lanes;
        for (size_t u = 0, lanes = tabu_lanes(tabu); u < lanes; u++)
            key[u] = (Key)(key[u] + (row[u] & change));
        run_spend(tabu->run, 8 + tabu->lanes / 48);
    } else {
        FOR_EACH (u, graph_neighbours(&tabu->record->graph, v))
            key[u] = (Key)(key[u] + change);
        run_spend(tabu->run, 8 + graph_degree(&tabu->record->graph, v) / 2);
    }
}

/* Lists the chosen neighbours of v, and returns their number. */
static ALWAYS_INLINE size_t tabu_rivals(const Tabu *tabu, Vertex v) {
    Vertex *restrict rivals = tabu->rivals;
    size_t count = 0;
    if (tabu->edges) {
        const int8_t *row = tabu->edges + v * tabu->lanes;
        for (size_t i = 0, members = tabu->now.count; i < members; i++) {
            const Vertex u = rivals[count] = tabu->now.member[i];
            count += row[u] != 0;
        }
    } else {
        FOR_EACH (u, graph_neighbours(&tabu->record->graph, v)) {
            rivals[count] = u;
            count += tabu->chosen[u];
        }
    }
    return count;
}

static ALWAYS_INLINE void tabu_add(Tabu *tabu, Vertex v) {
    tabu_add_to_neighbours(tabu, v, tabu->worth[v]);
    tabu->key[v] ^= TABU_BARRED;
    tabu->chosen[v] = true;
    tabu->place[v] = tabu->now.count;
    tabu->now.member[tabu->now.count++] = v;
    tabu->now.weight += tabu->record->graph.weight[v];
}

static ALWAYS_INLINE void tabu_evict(Tabu *tabu, Vertex v) {
    const Vertex moved = tabu->now.member[--tabu->now.count];
    tabu->now.member[tabu->place[v]] = moved;
    tabu->place[moved] = tabu->place[v];
    tabu->now.weight -= tabu->record->graph.weight[v];
    tabu->chosen[v] = false;
    tabu_add_to_neighbours(tabu, v, (Key)-tabu->worth[v]);
    tabu->key[v] = (Key)(tabu->key[v] + tabu->fine);
    tabu->penalty[v] = (Key)(tabu->penalty[v] + tabu->fine);
    const uint32_t tenure = tabu->temper.tenure + random_below(tabu->run, 3 * tabu->temper.tenure);
    Vertex *due = &tabu->due[(tabu->steps + 1 + tenure) % TABU_CLOCK];
    tabu->next_due[v] = *due;
    *due = v;
}

/* A vertex of least key. Ties go to the largest tag, a random linear function of the vertex. */
static ALWAYS_INLINE Vertex tabu_cheapest(Tabu *tabu) {
    const size_t lanes = tabu_lanes(tabu);
    const uint64_t bits = random_bits(tabu->run);
    const Key *key = tabu->key, slope = (Key)(bits | 1), offset = (Key)(bits >> 16);
    Key least = UINT16_MAX, tag = offset, winner = 0;
    for (size_t u = 0; u < lanes; u++)
        least = MIN(least, key[u]);
    for (size_t u = 0; u < lanes; u++, tag = (Key)(tag + slope))
        winner = MAX(winner, (Key)(tag & -(key[u] == least)));
    uint32_t inverse = slope; /* Newton's method doubles the bits that are right, from three */
    for (int i = 0; i < 3; i++)
        inverse *= 2 - slope * inverse;
    run_spend(tabu->run, 20 + lanes / 32);
    return (Key)((uint32_t)(winner - offset) * inverse);
}

static ALWAYS_INLINE void tabu_move(Tabu *tabu) {
    Vertex *due = &tabu->due[++tabu->steps % TABU_CLOCK];
    while (*due != NO_VERTEX) {
        const Vertex v = *due;
        *due = tabu->next_due[v];
        tabu->next_due[v] = v;
        tabu->key[v] ^= TABU_BARRED;
    }
    if (tabu->steps % tabu->temper.fade_interval == 0)
        for (size_t u = 0, lanes = tabu_lanes(tabu); u < lanes; u++) {
            const Key relief = (Key)((tabu->penalty[u] + 3) / 4);
            tabu->penalty[u] = (Key)(tabu->penalty[u] - relief);
            tabu->key[u] = (Key)(tabu->key[u] - relief);
        }
    Vertex v = tabu_cheapest(tabu);
    if (random_below(tabu->run, tabu->temper.kick) == 0)
        v = random_below(tabu->run, tabu->record->graph.size);
    if (v >= tabu->record->graph.size || tabu->chosen[v] || tabu->next_due[v] != v)
        return;
    for (size_t rivals = tabu_rivals(tabu, v); rivals > 0;)
        tabu_evict(tabu, tabu->rivals[--rivals]);
    tabu_add(tabu, v);
    if (tabu->now.weight > tabu->peak.weight)
        selection_copy(&tabu->peak, &tabu->now);
    if (tabu->now.weight > tabu->record->weight)
        record_offer(tabu->record, tabu->chosen);
}

/* The peak of a walk competes with its closest kin in the pool, or else with the lightest set. */
static void tabu_end_walk(Tabu *tabu, const Task *task) {
    const Selection *peak = &tabu->peak;
    memset(tabu->chosen, 0, tabu->record->graph.size * sizeof(bool));
    for (Vertex i = 0; i < peak->count; i++)
        tabu->chosen[peak->member[i]] = true;
    Selection *lightest = tabu->pool, *kin = NULL;
    Vertex most_shared = TABU_KIN * peak->count / 100;
    for (Selection *other = tabu->pool; other < tabu->pool + TABU_POOL; other++) {
        Vertex shared = 0;
        for (Vertex i = 0; i < other->count; i++)
            shared += tabu->chosen[other->member[i]];
        kin = shared > most_shared ? other : kin;
        most_shared = MAX(most_shared, shared);
        lightest = other->weight < lightest->weight ? other : lightest;
    }
    Selection *rival = kin ? kin : lightest;
    if (peak->weight >= rival->weight)
        selection_copy(rival, peak);
    if (peak->weight > tabu->inherited)
        streak_note(&tabu->streak, task, peak->weight, tabu->inherited ? TABU_NOVELTY : 1);
    tabu->walks++;
    if (peak->weight > tabu->pool_best)
        tabu->fruitful_walks = tabu->walks;
    tabu->pool_best = MAX(tabu->pool_best, peak->weight);
    if (tabu->walks > TABU_PATIENCE + 2 * tabu->fruitful_walks) {
        for (size_t i = 0; i < TABU_POOL; i++)
            tabu->pool[i].weight = tabu->pool[i].count = 0;
        tabu->pool_best = tabu->walks = 0;
    }
    run_count(tabu->run, TABU, 1);
}

/* Empties the set, and draws a temper and a tilt. */
static void tabu_reset(Tabu *tabu) {
    const Graph *graph = &tabu->record->graph;
    const double typical = record_typical_weight(tabu->record);
    const double tilt = TABU_TILT * random_below(tabu->run, 256) / 256;
    tabu->temper = TEMPERS[random_below(tabu->run, LENGTH(TEMPERS))];
    tabu->fine = (Key)(tabu->temper.penalty * typical * tabu->scale + 0.5);
    for (Vertex v = 0; v < graph->size; v++) {
        const double worth = (double)graph->weight[v] * tabu->scale;
        tabu->worth[v] = (Key)(worth + tilt * (tabu->heaviest - worth) + 0.5);
        tabu->key[v] = (Key)(tabu->heaviest - tabu->worth[v]);
        tabu->penalty[v] = 0;
        tabu->chosen[v] = false;
        tabu->next_due[v] = v;
    }
    for (size_t u = graph->size; u < tabu->lanes; u++)
        tabu->key[u] = UINT16_MAX;
    for (size_t i = 0; i < TABU_CLOCK; i++)
        tabu->due[i] = NO_VERTEX;
    tabu->now.weight = tabu->peak.weight = tabu->inherited = 0;
    tabu->now.count = tabu->peak.count = tabu->steps = 0;
    tabu->length = TABU_WALK * (1 + (uint32_t)((double)tabu->record->weight / typical));
    run_spend(tabu->run, 4 * (Work)graph->size);
}

/* Starts from random members of two parents, or from a random vertex while the pool is young. */
static void tabu_begin_walk(Tabu *tabu) {
    Run *run = tabu->run;
    tabu_reset(tabu);
    if (tabu->walks < TABU_POOL) {
        tabu_add(tabu, random_below(run, tabu->record->graph.size));
        return;
    }
    const uint32_t first = random_below(run, TABU_POOL);
    const Selection *parents[] = {
        &tabu->pool[first],
        &tabu->pool[(first + 1 + random_below(run, TABU_POOL - 1)) % TABU_POOL]};
    tabu->inherited = MAX(parents[0]->weight, parents[1]->weight);
    for (Vertex tries = 2 * (parents[0]->count + parents[1]->count); tries > 0; tries--) {
        const Selection *parent = parents[tries % 2];
        const Vertex v = parent->member[random_below(run, parent->count)];
        if (!tabu->chosen[v] && tabu_rivals(tabu, v) == 0)
            tabu_add(tabu, v);
        run_spend(run, 20);
    }
}

MULTIVERSION static void tabu_step(Part *part, Task *task, Work deadline) {
    Tabu *tabu = task->state;
    while (!run_past(part->run, deadline) && !record_settled(&part->record)) {
        if (tabu->steps == tabu->length)
            tabu_begin_walk(tabu);
        tabu_move(tabu);
        if (tabu->steps == tabu->length)
            tabu_end_walk(tabu, task);
    }
}

static Outlook tabu_outlook(const Part *part, const Task *task) {
    const Tabu *tabu = task->state;
    if (!part_is_small(part) || part->structure->uniform)
        return NO_OUTLOOK;
    return streak_plain_outlook(tabu ? &tabu->streak : NULL, part, task);
}

/* ================================================================================================
 * Clique partition
 *
 * Finds the cliques that a graph was built from, such as the values of each variable of a
 * constraint problem, however its vertices are numbered. A clique grown from a random vertex takes
 * its members from their old cliques, unless that would lower the sum of the squares of the sizes.
 * A chance clique that is larger than the true ones can hold that up and leave a splinter beside
 * it, so in the end a few splinters grow whatever it costs.
 * ============================================================================================= */

enum {
    PARTITION_PATIENCE = 4, /* fruitless tries for each clique, after which it is final */
    PARTITION_SPARSITY = 3, /* with an edge for one pair in so many, growing cliques is too dear */
    PARTITION_TRIES = 40,   /* for each clique, at most */
    PARTITION_SPLINTER = 4, /* times smaller than the mean clique */
    PARTITION_KICKS = 4
};

/* A partition whose bound is over this many times the best weight will never be tight. */
static const double PARTITION_HOPELESS = 3;

struct Partition {
    Census census; /* for its edges */
    Flags candidates;
    Vertex *home; /* the clique of each vertex, by a name below the number of vertices */
    Vertex *size, *unused, unused_count; /* `unused` lists the names of size zero */
    Vertex *grown;
    Weight *heaviest;
    Vertex cliques, tries, fruitless, kicks;
    Weight bound;     /* the least so far; a later partition can be worse */
    Vertex *tightest; /* `home` as it was at that bound, for a certificate */
    bool final;
};

static void *partition_start(Part *part, Arena *arena) {
    const Vertex size = part->record.graph.size;
    Partition *partition = allocate_aligned(arena, sizeof(Partition));
    census_init(&partition->census, arena, part->run, &part->record.graph, NULL);
    partition->home = ALLOCATE(arena, Vertex, size);
    partition->size = ALLOCATE(arena, Vertex, size);
    partition->unused = ALLOCATE(arena, Vertex, size);
    partition->grown = ALLOCATE(arena, Vertex, size);
    partition->heaviest = ALLOCATE(arena, Weight, size);
    partition->tightest = ALLOCATE(arena, Vertex, size);
    partition->cliques = size;
    for (Vertex v = 0; v < size; v++) {
        partition->home[v] = partition->tightest[v] = v;
        partition->size[v] = 1;
        partition->bound += part->record.graph.weight[v];
    }
    return partition;
}

/* The candidate with the most neighbours among the others, or NO_VERTEX if there is none. */
static ALWAYS_INLINE Vertex partition_best_candidate(const Partition *partition, Run *run) {
    const Census *census = &partition->census;
    const Mask *candidates = partition->candidates.word;
    const Mask occupied = census_meeting(census, candidates, candidates);
    const uint64_t salt = random_bits(run);
    uint64_t best_merit = 0;
    Vertex best = NO_VERTEX;
    FOR_BITS (i, occupied)
        FOR_BITS (bit, candidates[i]) {
            const Vertex v = i * MASK_BITS + bit;
            uint64_t neighbours = 1;
            FOR_BITS (j, occupied)
                neighbours += mask_count(census_row(census, v)[j] & candidates[j]);
            const uint64_t merit = neighbours << 32 | scramble(salt + v) >> 32;
            best = merit > best_merit ? v : best;
            best_merit = MAX(best_merit, merit);
            run_spend(run, 3 + mask_count(occupied) / 2);
        }
    return best;
}

/* Grows a clique from `seed`, taking only from cliques of at most `largest`. Returns its size. */
static ALWAYS_INLINE Vertex partition_grow(Partition *partition, const Part *part, Vertex seed,
                                           Vertex largest) {
    const Census *census = &partition->census;
    Vertex count = 0;
    partition->candidates = (Flags){{0}};
    FOR_EACH (u, graph_neighbours(&part->record.graph, seed))
        if (partition->size[partition->home[u]] <= largest)
            flags_flip(&partition->candidates, u);
    run_spend(part->run, 20 + graph_degree(&part->record.graph, seed));
    for (Vertex v = seed; v != NO_VERTEX && count < MASK_BITS;
         v = partition_best_candidate(partition, part->run)) {
        partition->grown[count++] = v;
        for (size_t i = 0; i < census->words; i++)
            partition->candidates.word[i] &= census_row(census, v)[i];
    }
    return count;
}

/* Makes a clique of the grown vertices if `forced` or if that is no worse. True if it is better. */
static bool partition_adopt(Partition *partition, Vertex count, bool forced) {
    Vertex *home = partition->home, *size = partition->size, lost = 0;
    for (Vertex i = 0; i < count; i++)
        lost += 2 * size[home[partition->grown[i]]]-- - 1;
    for (Vertex i = 0; i < count; i++)
        size[home[partition->grown[i]]]++;
    if (lost > count * count && !forced)
        return false;
    for (Vertex i = 0; i < count; i++)
        if (--size[home[partition->grown[i]]] == 0)
            partition->unused[partition->unused_count++] = home[partition->grown[i]];
    /* A name is free, as the cliques that are left hold fewer than all vertices. */
    const Vertex name = partition->unused[--partition->unused_count];
    for (Vertex i = 0; i < count; i++)
        home[partition->grown[i]] = name;
    size[name] = count;
    partition->cliques = partition->census.size - partition->unused_count;
    return lost < count * count;
}

/* Adds up each clique's heaviest vertex. Safe: an independent set has at most one in each, and what
 * is left of a clique is still one. */
static void partition_tighten(Partition *partition, Part *part) {
    const Graph *graph = &part->record.graph;
    Weight bound = 0;
    memset(partition->heaviest, 0, graph->size * sizeof(Weight));
    for (Vertex v = 0; v < graph->size; v++) {
        Weight *heaviest = &partition->heaviest[partition->home[v]];
        bound += MAX(graph->weight[v] - *heaviest, 0);
        *heaviest = MAX(*heaviest, graph->weight[v]);
    }
    if (bound < partition->bound) {
        partition->bound = bound;
        memcpy(partition->tightest, partition->home, graph->size * sizeof(Vertex));
    }
    run_spend(part->run, graph->size);
    run_count(part->run, PARTITION, bound < part->record.bound);
    record_tighten(&part->record, bound);
}

/* Grows a splinter, if there is one, and starts the count of fruitless tries again. */
static void partition_kick(Partition *partition, Part *part) {
    const Vertex size = part->record.graph.size, first = random_below(part->run, size);
    for (Vertex i = 0; i < size; i++) {
        const Vertex v = (first + i) % size;
        if (PARTITION_SPLINTER * partition->size[partition->home[v]] * partition->cliques > size)
            continue;
        partition_tighten(partition, part);
        (void)partition_adopt(partition, partition_grow(partition, part, v, MASK_BITS), true);
        partition->kicks++;
        partition->fruitless = 0;
        return;
    }
}

/* Seeds come from random cliques, so that the splinters get their turn. Half of the tries spare the
 * larger cliques, beside which a small one would not be seen. */
MULTIVERSION static void partition_step(Part *part, Task *task, Work deadline) {
    Partition *partition = task->state;
    Record *record = &part->record;
    Run *run = part->run;
    while (!partition->final && !run_past(run, deadline)) {
        const Vertex seed = random_below(run, record->graph.size);
        const Vertex own = partition->size[partition->home[seed]];
        run_spend(run, 4);
        if (random_below(run, own) > 0)
            continue;
        const Vertex largest =
            partition->tries++ % 2 ? MASK_BITS : own + random_below(run, own + 1);
        const bool better =
            partition_adopt(partition, partition_grow(partition, part, seed, largest), false);
        partition->fruitless = better ? 0 : partition->fruitless + 1;
        const Vertex patience = PARTITION_PATIENCE * partition->cliques;
        if (partition->fruitless > patience && partition->kicks < PARTITION_KICKS)
            partition_kick(partition, part);
        partition->final = partition->fruitless > patience ||
                           partition->tries > PARTITION_TRIES * partition->cliques;
    }
    partition_tighten(partition, part);
}

static void partition_publish(Structure *structure, void *state) {
    structure->partition = state;
}

/* It is soon done, and decides whether repair applies. */
static Outlook partition_outlook(const Part *part, const Task *task) {
    const Partition *partition = task->state;
    const Graph *graph = &part->record.graph;
    if (!part_is_small(part) ||
        graph->start[graph->size] > graph->size * graph->size / PARTITION_SPARSITY)
        return NO_OUTLOOK;
    if (!partition)
        return patient(FIT_IDEAL);
    const bool hopeless =
        partition->tries > 2 * partition->cliques &&
        (double)partition->bound > PARTITION_HOPELESS * (double)part->record.weight;
    return partition->final || hopeless ? NO_OUTLOOK : patient(FIT_IDEAL);
}

/* ================================================================================================
 * Conflict repair
 *
 * Where nearly every clique of the partition can give a vertex, it keeps one of each, conflicts and
 * all, and changes an end of a random conflict (ULSA, by Rosin). The set is that choice less a
 * cover of the conflicts. Vertices are renumbered here, so that each clique is a window of the
 * census.
 * ============================================================================================= */

enum {
    LEAST_REPAIR_CLIQUE = 4, /* mean size; with less choice, clause learning does better */
    REPAIR_WALK = 32,        /* steps for each clique, after which the choice counts as a new one */
    REPAIR_KICK = 4096,      /* one step in so many changes any domain, lest the walk be trapped */
    REPAIR_PLANES = 5,       /* few vertices have more conflicts than so many bits hold */
    LARGEST_HANDICAP = 3     /* conflicts: enough to keep a vertex out */
};

/* The conflicts that are as bad as the loss of a typical weight. */
static const double HANDICAP_RATE = 2;
/* The best weight as a fraction of the partition's bound: for a try, and for a large share. */
static const double REPAIR_PLAUSIBLE = 0.75, REPAIR_TIGHT = 0.9;

typedef struct {
    Mask all; /* its members, from `first` on */
    Vertex first, choice;
    Weight heaviest;
    uint64_t changed_at;
} Domain;

typedef struct {
    uint16_t end[2]; /* domains */
} Clash;

typedef struct {
    Census census;
    Flags handicap[LARGEST_HANDICAP]; /* each adds to the counts of vertices that are light */
    Arena *arena;
    Run *run;
    Record *record;
    Streak streak;
    Vertex domains;
    Domain *domain;
    Vertex *origin, *rivals, *degree;
    uint16_t *home;
    Weight *weight;
    LIST(Clash) clashes;
    Weight total, peak; /* of the choice; of the best set in this walk */
    double typical;
    uint64_t steps;
    bool *set;
} Repair;

/* The least change in cost that another choice in a domain brings, and the members that bring it.
 */
typedef struct {
    int change;
    Mask members;
} Offer;

/* Makes v the choice of its domain. */
static ALWAYS_INLINE void repair_choose(Repair *repair, uint16_t home, Vertex v) {
    Census *census = &repair->census;
    Domain *domain = &repair->domain[home];
    Clash *clash = repair->clashes.item;
    size_t kept = 0;
    for (size_t i = 0, count = repair->clashes.count; i < count; i++) {
        const unsigned one = clash[i].end[0] ^ home, other = clash[i].end[1] ^ home;
        clash[kept] = clash[i];
        kept += one * other != 0;
    }
    run_spend(repair->run, 24 + repair->clashes.count / 2 + census->words / 2);
    flags_flip(&census->chosen, domain->choice);
    const size_t rivals = census_rivals(census, v, repair->rivals);
    RESERVE(repair->arena, repair->clashes, kept + rivals);
    for (size_t i = 0; i < rivals; i++)
        repair->clashes.item[kept++] = (Clash){{home, repair->home[repair->rivals[i]]}};
    repair->clashes.count = kept;
    flags_flip(&census->chosen, v);
    census_recount(census, census_row(census, v), census_row(census, domain->choice),
                   REPAIR_PLANES);
    repair->total += repair->weight[v] - repair->weight[domain->choice];
    domain->choice = v;
    domain->changed_at = repair->steps;
}

/* Numbers the vertices clique by clique, and returns the numbers. */
static Vertex *repair_lay_out(Repair *repair, const Partition *partition) {
    const Graph *graph = &repair->record->graph;
    Vertex *number = ALLOCATE(repair->arena, Vertex, graph->size), first = 0;
    uint16_t *home = ALLOCATE(repair->arena, uint16_t, graph->size);
    for (Vertex name = 0; name < graph->size; name++) {
        if (partition->size[name] == 0)
            continue;
        home[name] = (uint16_t)repair->domains;
        repair->domain[repair->domains++] =
            (Domain){.first = first, .choice = graph->size, .heaviest = partition->heaviest[name]};
        first += partition->size[name];
    }
    for (Vertex v = 0; v < graph->size; v++) {
        Domain *domain = &repair->domain[home[partition->home[v]]];
        const Vertex at = number[v] = domain->first + mask_count(domain->all);
        domain->all = domain->all << 1 | 1;
        repair->origin[at] = v;
        repair->home[at] = home[partition->home[v]];
        repair->weight[at] = graph->weight[v];
    }
    return number;
}

static void *repair_start(Part *part, Arena *arena) {
    const Partition *partition = part->structure->partition;
    const Graph *graph = &part->record.graph;
    Repair *repair = allocate_aligned(arena, sizeof(Repair));
    repair->arena = arena;
    repair->run = part->run;
    repair->record = &part->record;
    repair->typical = record_typical_weight(&part->record);
    repair->domain = ALLOCATE(arena, Domain, partition->cliques);
    repair->degree = ALLOCATE(arena, Vertex, partition->cliques);
    repair->rivals = ALLOCATE(arena, Vertex, partition->cliques);
    repair->origin = ALLOCATE(arena, Vertex, graph->size);
    repair->home = ALLOCATE(arena, uint16_t, graph->size);
    repair->weight = ALLOCATE(arena, Weight, graph->size + 1);
    repair->set = ALLOCATE(arena, bool, graph->size);
    census_init(&repair->census, arena, part->run, graph, repair_lay_out(repair, partition));
    for (Vertex home = 0; home < repair->domains; home++) {
        flags_flip(&repair->census.chosen, graph->size); /* so that leaving no vertex undoes it */
        repair_choose(repair, (uint16_t)home, repair->domain[home].first);
    }
    return repair;
}

/* Charges each vertex for what it is lighter than its domain's heaviest, rounded at random. */
static void repair_draw_handicaps(Repair *repair) {
    const double per_weight = HANDICAP_RATE / repair->typical;
    Flags fresh[LARGEST_HANDICAP] = {0};
    for (Vertex v = 0; v < repair->census.size; v++) {
        const Weight lack = repair->domain[repair->home[v]].heaviest - repair->weight[v];
        if (lack == 0)
            continue;
        const double charge = per_weight * (double)lack + random_below(repair->run, 256) / 256.0;
        for (int level = 0; level < LARGEST_HANDICAP && level + 1 <= charge; level++)
            flags_flip(&fresh[level], v);
    }
    for (size_t level = 0; level < LARGEST_HANDICAP; level++) {
        census_recount(&repair->census, fresh[level].word, repair->handicap[level].word,
                       REPAIR_PLANES);
        repair->handicap[level] = fresh[level];
    }
    run_spend(repair->run, repair->census.size);
}

static ALWAYS_INLINE Offer repair_offer(const Repair *repair, const Domain *domain) {
    const unsigned own = domain->choice - domain->first;
    Offer offer = {0, domain->all & ~mask_of(own)};
    for (size_t plane = REPAIR_PLANES; plane-- > 0;) {
        const Mask cost = flags_window(&repair->census.count[plane], domain->first);
        const Mask cheaper = offer.members & ~cost;
        offer.members = cheaper ? cheaper : offer.members;
        offer.change = 2 * offer.change + (cheaper == 0) - (int)(cost >> own & 1);
    }
    offer.change--; /* the others count the choice itself among their neighbours */
    return offer;
}

/* Changes the end that has rested longer. If that is for the worse, the other end may change
 * instead, unless it was the last to do so. */
static ALWAYS_INLINE void repair_move(Repair *repair) {
    const uint64_t bits = random_bits(repair->run);
    const size_t count = repair->clashes.count;
    const uint16_t any = (uint16_t)((bits >> 32) * repair->domains >> 32);
    const Clash clash = count && bits % REPAIR_KICK
                            ? repair->clashes.item[(bits >> 32) * count >> 32]
                            : (Clash){{any, any}};
    const bool older =
        repair->domain[clash.end[1]].changed_at < repair->domain[clash.end[0]].changed_at;
    uint16_t home = clash.end[older];
    const Domain *other = &repair->domain[clash.end[!older]];
    Offer offer = repair_offer(repair, &repair->domain[home]);
    if (offer.change > 0 && other->changed_at != repair->steps) {
        const Offer second = repair_offer(repair, other);
        if (second.change < offer.change) {
            offer = second;
            home = clash.end[!older];
        }
    }
    repair->steps++;
    run_spend(repair->run, 8);
    if (!offer.members)
        return;
    for (Mask skip = (bits >> 16 & UINT16_MAX) * mask_count(offer.members) >> 16; skip > 0; skip--)
        offer.members &= offer.members - 1;
    repair_choose(repair, home, repair->domain[home].first + mask_first(offer.members));
}

/* Drops an end of each conflict, the one with more conflicts for its weight, and keeps the set that
 * is left if it beats the record. */
static void repair_harvest(Repair *repair) {
    const Clash *first = repair->clashes.item;
    Vertex *degree = repair->degree;
    Weight weight = repair->total;
    memset(degree, 0, repair->domains * sizeof *degree);
    for (size_t i = 0; i < repair->clashes.count; i++) {
        degree[first[i].end[0]]++;
        degree[first[i].end[1]]++;
    }
    for (size_t i = 0; i < repair->clashes.count; i++) {
        const uint16_t a = first[i].end[0], b = first[i].end[1];
        if (degree[a] == NO_VERTEX || degree[b] == NO_VERTEX)
            continue;
        const Weight of_a = repair->weight[repair->domain[a].choice],
                     of_b = repair->weight[repair->domain[b].choice];
        const bool drop_a = degree[a] * (double)of_b > degree[b] * (double)of_a;
        degree[drop_a ? a : b] = NO_VERTEX;
        weight -= drop_a ? of_a : of_b;
    }
    run_spend(repair->run, 10 + 3 * repair->clashes.count);
    repair->peak = MAX(repair->peak, weight);
    if (weight <= repair->record->weight)
        return;
    memset(repair->set, 0, repair->census.size * sizeof(bool));
    for (Vertex home = 0; home < repair->domains; home++)
        repair->set[repair->origin[repair->domain[home].choice]] = degree[home] != NO_VERTEX;
    record_offer(repair->record, repair->set);
}

MULTIVERSION static void repair_step(Part *part, Task *task, Work deadline) {
    const double spare_conflicts = 3, conflicts_per_drop = 2;
    Repair *repair = task->state;
    while (!run_past(part->run, deadline) && !record_settled(&part->record)) {
        repair_draw_handicaps(repair);
        const double per_weight = conflicts_per_drop / repair->typical;
        repair->peak = 0;
        for (Vertex steps = REPAIR_WALK * repair->domains; steps > 0 && !run_stopped(part->run);
             steps--) {
            repair_move(repair);
            const Weight surplus = repair->total - MAX(repair->streak.best, repair->peak + 1);
            if (surplus >= 0 &&
                (double)repair->clashes.count <= spare_conflicts + per_weight * (double)surplus)
                repair_harvest(repair);
        }
        streak_note(&repair->streak, task, repair->peak, 1);
        run_count(part->run, REPAIR, 1);
    }
}

/* It may meet thousands of sets with one vertex too few before it finds a full one. The larger the
 * cliques, the more so, and the less hope there is that clause learning will settle the matter. */
static Outlook repair_outlook(const Part *part, const Task *task) {
    const Partition *partition = part->structure->partition;
    const Repair *repair = task->state;
    if (!partition || !partition->final)
        return NO_OUTLOOK;
    const double choice = (double)part->record.graph.size / partition->cliques;
    const double tightness = (double)part->record.weight / (double)partition->bound;
    if (choice < LEAST_REPAIR_CLIQUE || tightness < REPAIR_PLAUSIBLE)
        return NO_OUTLOOK;
    const Streak *streak = repair ? &repair->streak : NULL;
    if (tightness < REPAIR_TIGHT)
        return streak_outlook(streak, part, task, FIT_IDEAL, STREAK_PATIENCE);
    const Fit full = choice > 2 * LEAST_REPAIR_CLIQUE ? FIT_CERTAIN : FIT_IDEAL;
    return streak_outlook(streak, part, task, full, choice * choice * choice / 2);
}

/* ================================================================================================
 * Methods
 *
 * The methods that work on the parts of the input. To add one, write its section and give
 * it a row. The order of the rows only breaks ties.
 * ============================================================================================= */

static const Method METHODS[] = {
    {ITERATE, FINDS_SETS, iterate_outlook, walk_start, iterate_step, NULL},
    {CAUSAL_SEARCH, FINDS_SETS, causal_outlook, causal_start, causal_search_step, NULL},
    {ANNEAL, FINDS_SETS, anneal_outlook, walk_start, anneal_step, NULL},
    {BELIEF, FINDS_SETS, belief_outlook, belief_start, belief_step, NULL},
    {CORE, FINDS_SETS, core_outlook, core_start, core_step, NULL},
    {PLATEAU, FINDS_SETS, plateau_outlook, plateau_start, plateau_step, NULL},
    {PENALTIES, FINDS_SETS, penalty_outlook, plateau_start, penalty_step, NULL},
    {TABU, FINDS_SETS, tabu_outlook, tabu_start, tabu_step, NULL},
    {PARTITION, FINDS_BOTH, partition_outlook, partition_start, partition_step, partition_publish},
    {REPAIR, FINDS_SETS, repair_outlook, repair_start, repair_step, NULL},
    {LEARNING, FINDS_PROOFS, linear_search_outlook, linear_search_start, linear_search_step,
     linear_search_publish},
    {DIVING, FINDS_SETS, diver_outlook, diver_start, diver_step, NULL},
    {LP_BOUND, FINDS_BOTH, lp_outlook, lp_start, lp_step, lp_publish},
    {CUTS, FINDS_PROOFS, tableau_outlook, tableau_start, tableau_step, NULL},
    {BITSET, FINDS_PROOFS, bitset_outlook, bitset_start, bitset_step, NULL},
    {PROBING, FINDS_PROOFS, probing_outlook, probing_start, probing_step, NULL},
    {ELIMINATION, FINDS_PROOFS, planner_outlook, planner_start, planner_step, planner_publish},
    {SWEEP, FINDS_PROOFS, sweep_outlook, sweep_start, sweep_step, sweep_publish},
    {BEAM, FINDS_PROOFS, beam_outlook, beam_start, beam_step, NULL},
    {CAUSAL_BRANCH, FINDS_PROOFS, branch_outlook, branch_start, branch_step, NULL},
    {DEEP_REDUCE, FINDS_PROOFS, deep_outlook, deep_start, deep_step, NULL},
    {ZONES, FINDS_PROOFS, zoning_outlook, zoning_start, zoning_step, zoning_publish},
};

static Roster roster_for(Mode mode) {
    return (Roster){METHODS, LENGTH(METHODS), mode};
}

enum {
    LARGEST_OUTRIGHT = 256, /* vertices */
    OUTRIGHT_WORK = 100     /* for each pair of them: about what reducing would cost */
};

static Outlook outright_outlook(const Part *part, const Task *task) {
    const Work size = part->record.graph.size;
    return task->spent ? NO_OUTLOOK
                       : (Outlook){.fit = FIT_GOOD, .turn = OUTRIGHT_WORK * size * size};
}

/* On a small graph, first tries the bitset search alone, which is often done before a reducer
 * could be set up. True if that settles the solver's record. */
static bool solver_try_outright(Solver *solver, Mode mode) {
    static const Method alone = {BITSET,       FINDS_PROOFS, outright_outlook,
                                 bitset_start, bitset_step,  NULL};
    Record *record = &solver->record;
    const Vertex size = record->graph.size;
    if (size > LARGEST_OUTRIGHT || mode == MODE_SEARCH || !enabled(solver->run, BITSET) ||
        !enabled(solver->run, SMALL_COMPONENTS) || run_stopped(solver->run))
        return false;
    const Subproblem problem = {{&alone, 1, mode}, .floor = record->floor, .reducing = REDUCE_NOT};
    Solver *first = subproblem_open(solver->arena, solver->run, &record->graph, problem, NULL);
    const Record *found = subproblem_run(first, UNLIMITED_WORK);
    record_tighten(record, found->bound);
    solver_offer(solver, found->set);
    release(first->arena);
    solver_note_progress(solver);
    return record_settled(record);
}

/* ================================================================================================
 * Whole-graph methods
 *
 * Reduction blurs the groups of a model and the clauses of a formula. So some methods work on the
 * input itself, as a part of its own, and take turns with the kernel.
 * ============================================================================================= */

enum {
    MODEL_SHRINKING = 16,  /* a kernel that is smaller by this factor is the better place, ... */
    FORMULA_SHRINKING = 3, /* ... or by this for a formula */
    FORMULA_DEGREE = 12    /* with more neighbours on average, the edges swamp the clauses */
};

static const Method MODEL_METHODS[] = {
    {HUBS, FINDS_BOTH, model_outlook, model_start, model_step, model_publish},
    {DIFFUSION, FINDS_BOTH, cooling_outlook, cooling_start, cooling_step, NULL},
    {DOLLS, FINDS_PROOFS, dolls_outlook, dolls_start, dolls_step, NULL},
};

/* Here the relaxation serves only to find the clauses. */
static Outlook formula_lp_outlook(const Part *part, const Task *task) {
    const Relaxation *lp = task->state;
    const bool served =
        part->structure->formula_found || (lp && lp->rounds >= 2 * LP_SETTLED_ROUNDS);
    return served ? NO_OUTLOOK : patient(FIT_GOOD);
}

static const Method FORMULA_METHODS[] = {
    {LEARNING, FINDS_PROOFS, linear_search_outlook, linear_search_start, linear_search_step,
     linear_search_publish},
    {WAIVERS, FINDS_PROOFS, waivers_outlook, waivers_start, waivers_step, waivers_publish},
    {FLIPS, FINDS_PROOFS, flipper_outlook, flipper_start, flipper_step, NULL},
    {LP_BOUND, FINDS_PROOFS, formula_lp_outlook, lp_start, lp_step, lp_publish},
};

static double model_most_share(const Solver *solver, const Part *whole) {
    const bool shrunk = solver->reduction.kernel.size < whole->record.graph.size / MODEL_SHRINKING;
    return shrunk ? 0 : fit_share(FIT_CERTAIN);
}

/* A formula shows itself by clause learning on the kernel. */
static double formula_most_share(const Solver *solver, const Part *whole) {
    const double share = 2;
    const Graph *graph = &whole->record.graph;
    if (solver->reduction.kernel.size < graph->size / FORMULA_SHRINKING ||
        graph->start[graph->size] / FORMULA_DEGREE >= graph->size)
        return 0;
    for (const Part *part = solver->parts; part != solver->parts + solver->part_count; part++)
        if (part->arena && part->structure->formula_found)
            return record_is_uniform(&whole->record, record_typical_weight(&whole->record)) ? share
                                                                                            : 0;
    return 0;
}

/* The kernel has a share of 1. Each of these has what its methods promise, up to a limit. */
static const struct {
    const Method *methods;
    size_t count;
    double (*most_share)(const Solver *solver, const Part *whole);
} WHOLE_ROSTERS[] = {{MODEL_METHODS, LENGTH(MODEL_METHODS), model_most_share},
                     {FORMULA_METHODS, LENGTH(FORMULA_METHODS), formula_most_share}};

enum { WHOLE_COUNT = LENGTH(WHOLE_ROSTERS) };

/* Tells a whole part what the solver knows, and returns its share. They use the same set. */
static double whole_share(Part *whole, size_t row, Solver *solver) {
    Record *record = &whole->record;
    record->weight = solver->record.weight;
    record->floor = MAX(solver->record.floor, solver_weight(solver));
    record_tighten(record, solver_bound(solver));
    const double most = record_settled(record) ? 0 : WHOLE_ROSTERS[row].most_share(solver, whole);
    if (most == 0)
        return 0;
    if (!whole->arena)
        part_open(whole, solver->arena);
    const double promised = part_share_out(whole);
    return MIN(promised, most);
}

/* A certificate speaks of the kernel, so there only the sets found are of use. */
static void whole_turn(Part *whole, Solver *solver, Work deadline) {
    Record *record = &solver->record;
    const Weight weight = solver_weight(solver), bound = solver_bound(solver);
    while (part_turn(whole) && !record_settled(&whole->record) &&
           !run_past(solver->run, deadline)) {
    }
    solver->offered = true;
    record->weight = whole->record.weight;
    record->floor = MAX(record->floor, record->weight);
    if (!solver->certifier)
        record_tighten(record, whole->record.bound);
    if (solver_weight(solver) != weight || solver_bound(solver) != bound)
        solver_note_progress(solver);
}

/* Lets a solver that has split its kernel go on to the end. */
static void whole_solve(Solver *solver, Mode mode) {
    Run *run = solver->run;
    Part wholes[WHOLE_COUNT];
    Claim claims[WHOLE_COUNT + 1] = {{0}}; /* the last is the kernel's */
    Schedule schedule = {claims, LENGTH(claims), 0};
    Work kernel_spent = 0;
    for (size_t i = 0; i < WHOLE_COUNT; i++)
        wholes[i] = (Part){.record = solver->record,
                           .run = run,
                           .roster = {WHOLE_ROSTERS[i].methods, WHOLE_ROSTERS[i].count, mode}};
    while (solver_weight(solver) < solver_bound(solver) && !run_stopped(run)) {
        for (size_t i = 0; i < WHOLE_COUNT; i++) {
            claims[i].share = whole_share(&wholes[i], i, solver);
            claims[i].turn = turn_length(&solver->record.graph, wholes[i].spent);
        }
        claims[WHOLE_COUNT].share = solver->open_count > 0;
        claims[WHOLE_COUNT].turn = turn_length(&solver->record.graph, kernel_spent);
        const size_t next = schedule_next(&schedule);
        const Work before = run->work;
        if (next == schedule.count)
            break;
        if (next == WHOLE_COUNT) {
            solver_go_on(solver, before + claims[next].turn);
            kernel_spent += run->work - before;
        } else {
            whole_turn(&wholes[next], solver, before + claims[next].turn);
        }
        schedule_charge(&schedule, next, run->work - before);
    }
    if (solver->certifier)
        solver_go_on(solver, UNLIMITED_WORK); /* to hand over the parts that are settled */
}

/* ================================================================================================
 * Certified learning
 *
 * Writes a refutation by clause learning: only the lemmas that the last one needs.
 * ============================================================================================= */

/* Asks for a set above the record's bound. Each first clause follows from its clique, as a witness
 * is excluded by its stand-in. */
static Refutation refutation_new(Arena *parent, const Relaxation *lp, const Record *record) {
    const Weight allowance = lp_allowance(lp, record->bound + 1);
    Learner *learner = learner_new(parent, formula_new(parent, lp, allowance), NULL, record->set);
    Refutation refutation = {.learner = learner,
                             .allowance = allowance,
                             .unit = ALLOCATE(learner->arena, uint32_t, learner->graph->size),
                             .met = ALLOCATE(learner->arena, uint32_t, learner->graph->size)};
    for (Vertex v = 0; v < lp->graph->size; v++)
        if (lp->surplus[v] > allowance)
            PUSH(learner->arena, refutation.barred, v);
    uint32_t *store = learner->store.item;
    for (size_t at = 0; at < learner->first_store; at += CLAUSE_LITERALS + store[at])
        refutation.cliques++;
    for (size_t at = 0; at < learner->first_store; at += CLAUSE_LITERALS + store[at]) {
        refutation_begin(&refutation, store + at + CLAUSE_LITERALS, store[at + CLAUSE_SIZE]);
        store[at + CLAUSE_NUMBER] = refutation_last(&refutation);
        refutation_hint(&refutation, store[at + CLAUSE_NUMBER] - refutation.cliques);
    }
    return refutation;
}

static inline bool refutation_uses(const Row *row, Weight allowance) {
    return formula_binds(row, allowance) && row->size > 1;
}

static void refutation_write_lemmas(Refutation *refutation, Proof *proof) {
    Lemma *const lemmas = refutation->lemmas.item, *const end = lemmas + refutation->lemmas.count;
    const uint32_t cliques = refutation->cliques;
    end[-1].number = 1;
    for (const Lemma *lemma = end; lemma-- > lemmas + 1;) {
        const uint32_t *hint = refutation->numbers.item + lemma->first + lemma->literals;
        for (uint32_t i = 0; lemma->number && i < lemma->hints; i++)
            if (hint[i] >= cliques)
                lemmas[hint[i] - cliques].number = 1;
    }
    uint32_t written = cliques;
    for (Lemma *lemma = lemmas; lemma < end; lemma++) {
        if (!lemma->number)
            continue;
        const Literal *literal = refutation->numbers.item + lemma->first;
        const uint32_t *hint = literal + lemma->literals;
        proof_list(proof, (Span){literal, hint});
        proof_number(proof, lemma->hints);
        for (uint32_t i = 0; i < lemma->hints; i++)
            proof_number(proof, hint[i] < cliques ? hint[i] : lemmas[hint[i] - cliques].number);
        lemma->number = written++;
    }
}

/* The conflict goes first, at a price that just rules out the target. The binding cliques have that
 * much to spare, and so have the barred vertices in their surplus. */
static void refutation_write(Refutation *refutation, Proof *proof, const Relaxation *lp) {
    const Weight allowance = refutation->allowance, price = allowance + 1;
    const Row *const rows = lp->rows.item, *const end = rows + lp->rows.count;
    prove_scale(proof, lp);
    proof_step(proof, PROOF_CONFLICT);
    proof_weight(proof, price);
    proof_list(proof, span_of(&refutation->barred));
    proof_number(proof, refutation->cliques);
    for (const Row *row = rows; row < end; row++)
        if (refutation_uses(row, allowance))
            proof_list(proof, lp_members(lp, row));
    refutation_write_lemmas(refutation, proof);
    for (const Row *row = rows; row < end; row++)
        prove_row(proof, lp, row, row->exact_price - (refutation_uses(row, allowance) ? price : 0));
}

/* Shows the record's bound, which the relaxation's must exceed. */
static Weight prove_by_learning(Proof *proof, Arena *arena, const Relaxation *lp,
                                const Record *record, Work deadline) {
    Refutation refutation = refutation_new(arena, lp, record);
    const Weight price = refutation.allowance + 1;
    if ((Weight)refutation.barred.count > MAX_TOTAL_WEIGHT / price)
        return NOT_SHOWN; /* their gains would overflow */
    Record unchanged = record_copy(arena, record);
    if (learner_run(refutation.learner, &refutation, &unchanged, deadline) != FOUND_REFUTATION)
        return NOT_SHOWN;
    refutation_write(&refutation, proof, lp);
    return record->bound;
}

/* ================================================================================================
 * Provers
 *
 * Chooses how to derive the bound of a settled part. Most effort goes to the way by which the
 * solver got there. But that may have used what cannot be certified, or had luck, so the other ways
 * get tries too, of growing length. A try that fails leaves a true but useless bound.
 * ============================================================================================= */

enum {
    PROVER_FAVOUR = 30,  /* the solver's way gets this many times the work of each other, ... */
    PROVER_GROWTH = 4,   /* ... and each try this many times the work of the last */
    PROVER_START = 1000, /* passes over the part that even the first try may take */
};

/* One try at a part. */
typedef struct {
    Proof *proof;
    Arena *arena;
    Part part;      /* a copy, which shares the methods' states */
    Relaxation *lp; /* the part's own, or NULL */
    Work deadline;  /* of this try, ... */
    Work limit;     /* ... and of all tries */
    bool favoured;  /* it is the solver's way */
} Prover;

static Weight prove_bound(Proof *proof, Arena *arena, const Part *part, Work limit);

typedef enum { ROWS_OF_PRICES, ROWS_OF_PARTITION, ROWS_OF_COVER } RowSource;

/* The least of the bounds that are at hand as sums of rows, and where those come from. */
static Weight bound_at_hand(Arena *arena, const Part *part, RowSource *source) {
    const Partition *partition = part->structure->partition;
    const Weight priced = bound_of_prices(part->structure->relaxation);
    const Weight found = MIN(priced, partition ? partition->bound : NOT_SHOWN);
    const Weight covered = found <= part->record.bound
                               ? NOT_SHOWN
                               : clique_cover_bound(arena, part->run, &part->record.graph);
    *source = covered < found ? ROWS_OF_COVER : found < priced ? ROWS_OF_PARTITION : ROWS_OF_PRICES;
    return MIN(found, covered);
}

/* It counts no work, and so can still be had after a stop. */
static Weight prove_at_once(Proof *proof, Arena *arena, const Part *part) {
    const Partition *partition = part->structure->partition;
    const Relaxation *lp = part->structure->relaxation;
    RowSource source;
    (void)bound_at_hand(arena, part, &source);
    if (lp && source == ROWS_OF_PRICES)
        return prove_prices(proof, lp);
    if (partition && source == ROWS_OF_PARTITION)
        return prove_partition(proof, arena, &part->record.graph, partition->tightest);
    return prove_clique_cover(proof, arena, part->run, &part->record.graph);
}

/* The prices may have moved away from the bound since they proved it. */
static Weight prover_relax(Prover *prover) {
    Record *record = &prover->part.record;
    while (bound_of_prices(prover->lp) > record->bound) {
        if (!prover->lp || run_past(prover->part.run, prover->deadline))
            return NOT_SHOWN;
        lp_round(prover->lp, &(Record){.graph = record->graph});
    }
    return prove_prices(prover->proof, prover->lp);
}

/* The order is enough, as the checker fills the tables. */
static Weight prover_eliminate(Prover *prover) {
    const Elimination *plan = prover->part.structure->plan;
    if (!plan || prover->part.run->work + plan->cost > prover->deadline)
        return NOT_SHOWN;
    proof_step(prover->proof, PROOF_ELIMINATE);
    proof_number(prover->proof, plan->graph->size);
    for (Vertex at = 0; at < plan->graph->size; at++)
        proof_number(prover->proof, *elimination_members(plan, &plan->bag[at]).first);
    return prover->part.record.bound;
}

static Weight prover_sweep(Prover *prover) {
    const Part *part = &prover->part;
    const Course *course = part->structure->course;
    return course ? prove_by_sweep(prover->proof, prover->arena, part->run, &part->record.graph,
                                   course, prover->deadline)
                  : NOT_SHOWN;
}

static Weight prover_learn(Prover *prover) {
    const Record *record = &prover->part.record;
    const Relaxation *lp = prover->lp;
    if (!lp || bound_of_prices(lp) <= record->bound ||
        !(prover->favoured || formula_applies(lp, lp_allowance(lp, record->bound + 1))))
        return NOT_SHOWN;
    return prove_by_learning(prover->proof, prover->arena, lp, record, prover->deadline);
}

static Weight prover_search(Prover *prover) {
    const Part *part = &prover->part;
    if (!prover->favoured && !part_suits_bitsets(part))
        return NOT_SHOWN;
    return prove_by_bitsets(prover->proof, prover->arena, part->run, &part->record.graph,
                            part->record.bound, prover->deadline);
}

static Weight prover_branch(Prover *prover) {
    const Part *part = &prover->part;
    return prove_by_branching(prover->proof, prover->arena, part->run, &part->record.graph,
                              prover->lp, part->record.bound, prover->deadline);
}

/* Settles the parts of a solver, for as long as they can show `goal`. */
static bool prover_settle(const Prover *prover, Solver *solver, Weight goal) {
    subproblem_tolerate(solver, goal - solver_weight(solver));
    while (solver_weight(solver) <= goal && solver_turn(solver, prover->deadline)) {
    }
    return solver->open_count == 0 && !solver->starved &&
           solver->reduction.offset + solver->kernel_bound <= goal && !run_stopped(solver->run);
}

/* Ends the hold of the steps that led to a solver's kernel, and derives the bounds of its parts. */
static bool prover_delegate(Prover *prover, Solver *solver, Weight goal, ProofMark mark) {
    Proof *proof = prover->proof;
    if (!solver || !prover_settle(prover, solver, goal)) {
        proof_drop(proof, mark);
        return false;
    }
    proof_keep(proof);
    const size_t frames = proof->depth;
    for (size_t i = 0; i < solver->part_count; i++) {
        proof_part(proof, solver->members[i]);
        if (!solver->parts[i].arena)
            part_open(&solver->parts[i], solver->arena);
        if (prove_bound(proof, solver->arena, &solver->parts[i], prover->limit) == NOT_SHOWN)
            return false;
        proof_close(proof, frames);
        part_close(&solver->parts[i]);
    }
    return true;
}

/* Reduces afresh, as the solver's deep reduction wrote no steps. */
static Weight prover_deepen(Prover *prover) {
    const Part *part = &prover->part;
    if (!prover->favoured)
        return NOT_SHOWN;
    const ProofMark mark = proof_hold(prover->proof);
    const Subproblem problem = {part->roster, part->record.set, .reducing = REDUCE_DEEPLY,
                                .effort = run_left(part->run, prover->deadline) / PROVER_FAVOUR + 1,
                                .proof = prover->proof};
    Solver *solver = subproblem_open(prover->arena, part->run, &part->record.graph, problem, NULL);
    return prover_delegate(prover, solver, part->record.bound, mark) ? part->record.bound
                                                                     : NOT_SHOWN;
}

/* Writes what the rows are charged, and goes on within it. */
static bool prover_try_zone(Prover *prover, Zoning *zoning, const bool *inside) {
    const Relaxation *lp = prover->lp;
    const Record *record = &prover->part.record;
    const Zone *zone = &zoning->zone;
    Arena *arena = arena_new(prover->arena);
    zoning->zone = zone_new(arena, lp, inside, record->bound);
    const ProofMark mark = proof_hold(prover->proof);
    if (inside)
        prove_scale(prover->proof, lp);
    for (const Row *row = lp->rows.item; row != lp->rows.item + lp->rows.count; row++)
        prove_row(prover->proof, lp, row, zone_charge(zone, lp, row));
    proof_part(prover->proof, span_of(&zone->members));
    zoning->solver = zone_solver(arena, &prover->part, zone, prover->proof);
    if (prover_delegate(prover, zoning->solver, zone_leeway(zone, record->bound, 0), mark))
        return true;
    solver_finish(zoning->solver);
    zoning_widen(zoning, record);
    release(arena);
    return false;
}

/* The solver's last zone is gone, with its prices. A new one is widened until it is enough. */
static Weight prover_zone(Prover *prover) {
    Zoning zoning = {.doubted = prover->part.structure->doubted};
    const Record *record = &prover->part.record;
    if (!zoning.doubted || !prover->lp)
        return NOT_SHOWN;
    bool *inside;
    const size_t frames = prover->proof->depth;
    while (!run_past(prover->part.run, prover->deadline) && prover->proof->depth == frames) {
        if (!zone_choose(prover->arena, &prover->part, zoning.doubted, &inside))
            break;
        if (prover_try_zone(prover, &zoning, inside))
            return record->bound;
        lp_round(prover->lp, &(Record){.graph = record->graph});
    }
    return NOT_SHOWN;
}

static const struct {
    Switch technique;
    Weight (*prove)(Prover *prover); /* at most the record's bound, or NOT_SHOWN */
} PROVERS[] = {{ELIMINATION, prover_eliminate},
               {SWEEP, prover_sweep},
               {LEARNING, prover_learn},
               {LP_BOUND, prover_relax},
               {BITSET, prover_search},
               {CAUSAL_BRANCH, prover_branch},
               {ZONES, prover_zone},
               {DEEP_REDUCE, prover_deepen}};

static bool prover_is_favoured(const Part *part, Switch technique) {
    return part->last_to_tighten && part->last_to_tighten->technique == technique;
}

static Weight prove_in_way(Proof *proof, Arena *arena, const Part *part, size_t way, Work effort,
                           Work limit) {
    Run *run = part->run;
    const Switch technique = PROVERS[way].technique;
    Prover prover = {proof,
                     arena_new(arena),
                     *part,
                     part->structure->relaxation,
                     MIN(run->work + effort, limit),
                     limit,
                     prover_is_favoured(part, technique)};
    const size_t frames = proof->depth, outer = run_enter(run, technique);
    proof_step(proof, PROOF_TRY);
    const Weight shown = PROVERS[way].prove(&prover);
    proof_close(proof, frames);
    (void)run_enter(run, outer);
    release(prover.arena);
    return shown;
}

static Work prover_first_effort(const Part *part) {
    return part->spent + PROVER_START * graph_volume(&part->record.graph);
}

/* Derives the bound of a settled part, unless `limit` comes first. Branching is the last resort,
 * and so cannot be switched off here. A try cannot pause, so each is longer than the last. */
static Weight prove_bound(Proof *proof, Arena *arena, const Part *part, Work limit) {
    Run *run = part->run;
    RowSource source;
    if (bound_at_hand(arena, part, &source) <= part->record.bound)
        return prove_at_once(proof, arena, part);
    Claim claims[LENGTH(PROVERS)];
    Schedule schedule = {claims, LENGTH(claims), 0};
    for (size_t way = 0; way < LENGTH(PROVERS); way++) {
        const Switch technique = PROVERS[way].technique;
        const Work favour = prover_is_favoured(part, technique) ? PROVER_FAVOUR : 1;
        const Work effort = favour * prover_first_effort(part);
        const bool allowed = enabled(run, technique) || technique == CAUSAL_BRANCH;
        claims[way] =
            (Claim){allowed ? (double)favour : 0, favour > 1 ? (double)effort : 0, effort};
    }
    Weight shown = NOT_SHOWN;
    while (shown == NOT_SHOWN && !run_past(run, limit)) {
        const size_t way = schedule_next(&schedule);
        shown = prove_in_way(proof, arena, part, way, claims[way].turn, limit);
        schedule_charge(&schedule, way, claims[way].turn);
        claims[way].turn =
            MIN(claims[way].turn, UNLIMITED_WORK / PROVER_GROWTH / 2) * PROVER_GROWTH;
    }
    return shown;
}

/* ================================================================================================
 * Certifying
 *
 * Makes the certificate of a whole run. Reduction writes its steps as it goes. The methods write
 * nothing: a prover derives the bound of a part once they have settled it, so no abandoned work is
 * written. Before that, and for the parts that a stop leaves open, it writes the best bound at
 * hand.
 * ============================================================================================= */

struct Certifier {
    Proof proof;
    Solver *solver;
    Weight saved; /* by how much the bounds of the parts so far are below their total weights */
};

typedef struct {
    Certifier *certifier;
    Part *part;
    Arena *arena;
    Work limit;
    Weight shown;
} Derivation;

/* Writes the best bound at hand, or with `in_full` derives the part's own. */
static void derivation_try(Derivation *derivation, bool in_full) {
    Proof *proof = &derivation->certifier->proof;
    const size_t depth = proof->depth;
    proof_step(proof, PROOF_TRY);
    const Weight shown =
        in_full ? prove_bound(proof, derivation->arena, derivation->part, derivation->limit)
                : prove_at_once(proof, derivation->arena, derivation->part);
    proof_close(proof, depth);
    derivation->shown = MIN(derivation->shown, shown);
    arena_clear(derivation->arena);
}

static void derivation_run(void *context) {
    Derivation *derivation = context;
    Solver *solver = derivation->certifier->solver;
    Part *part = derivation->part;
    proof_part(&derivation->certifier->proof, solver->members[part - solver->parts]);
    derivation->arena = arena_new(solver->arena);
    if (!part->arena)
        part_open(part, solver->arena);
    derivation_try(derivation, false);
    if (derivation->shown > part->record.bound && record_settled(&part->record) &&
        !run_stopped(part->run))
        derivation_try(derivation, true);
}

/* Ends a part's frame, once and for all. */
static void derivation_end(const Derivation *derivation, size_t depth, Weight total) {
    Proof *proof = &derivation->certifier->proof;
    if (proof->depth > depth) {
        proof_close(proof, depth + 1);
        proof_step(proof, PROOF_EXPECT);
        proof_weight(proof, derivation->shown);
        proof_close(proof, depth);
    }
    derivation->certifier->saved += total - derivation->shown;
    derivation->part->certified = true;
}

/* Writes the bound of a part. After an escape, the tries that ended count. A part's steps cannot be
 * mixed with those of another. So while others are open, it gets only so much work, and its steps
 * are held back. If that is not enough, it writes nothing and returns false; it gets more next
 * time. */
static bool certifier_add_part(Certifier *certifier, Part *part) {
    Proof *proof = &certifier->proof;
    Run *run = part->run;
    const size_t depth = proof->depth, outer = run->statistics.active;
    const bool held =
        certifier->solver->open_count > 1 && !part->outgrew_memory && !run_stopped(run);
    const Work began = run->work;
    const Weight total = graph_total_weight(&part->record.graph);
    const Work limit = held ? began + PROVER_GROWTH * prover_first_effort(part) : UNLIMITED_WORK;
    Derivation derivation = {certifier, part, NULL, limit, total};
    if (proof->bytes.count >= PROOF_BLOCK)
        proof_flush(proof);
    const ProofMark mark = proof->last_step = (ProofMark){proof->bytes.count, depth, 0};
    proof->holds = held;
    const Escape escape = guard_attempt(arena_guard(proof->arena), derivation_run, &derivation);
    if (escape != ESCAPE_NONE)
        proof_recover(proof);
    proof->holds = 0;
    part->outgrew_memory |= escape == ESCAPE_NO_MEMORY;
    part->spent += run->work - began;
    if (held && record_settled(&part->record) && derivation.shown > part->record.bound &&
        !run_stopped(run))
        proof_drop(proof, mark);
    else
        derivation_end(&derivation, depth, total);
    release(derivation.arena);
    (void)run_enter(run, outer);
    return part->certified;
}

/* Ends the certificate, and returns the bound that it shows, unless a write has failed. It never
 * escapes, and the answer waits for it. */
static Weight certifier_finish(Certifier *certifier) {
    Solver *solver = certifier->solver;
    const Graph *kernel = &solver->reduction.kernel;
    solver->run->due = true; /* stopped, but never overdue */
    solver->run->due_since = 1e18;
    solver->run->next_poll = 0;
    for (size_t i = 0; i < solver->part_count && !certifier->proof.error; i++)
        if (!solver->parts[i].certified) {
            (void)certifier_add_part(certifier, &solver->parts[i]);
            part_close(&solver->parts[i]);
        }
    proof_close(&certifier->proof, 0);
    proof_flush(&certifier->proof);
    return solver->reduction.offset + graph_total_weight(kernel) - certifier->saved;
}

/* ================================================================================================
 * Cliques of sparse graphs
 *
 * A heaviest clique, without building the complement. Remove the vertices of low degree again and
 * again: each clique then lies among the later neighbours of its first vertex, and those are few.
 * Most such neighbourhoods fall to a quick bound; each other one goes to the dense
 * search, and if that is not enough to a solver. After Chang's MC-BRB.
 * ============================================================================================= */

enum {
    PEELING_SLACK = 4,           /* "not much above" is by one part in so many */
    FIRST_CLIQUE_WORK = 1 << 24, /* for one neighbourhood, before the others get their turn, ... */
    CLIQUE_WORK_GROWTH = 8       /* ... and how many times more in each later round */
};

typedef struct {
    Solver *whole; /* holds the best clique and the bound, and reports them */
    Mode mode;
    Graph later; /* each edge in the row of its earlier end only */
    Vertex *order;
    uint32_t *place; /* 1 + each vertex's index in `members`, while it is there */
    VertexList members, offered, best;
    Matrix matrix;  /* of the members, with the edges that they lack */
    Matrix tail;    /* of the last vertices in the order, if those are dense; else of none */
    Vertex *number; /* 1 + each vertex's index in `tail`, or 0 */
    KeyedList sorted;
    LIST(Mask) scratch; /* two rows */
    KeyedList open;     /* vertices whose neighbourhood is undecided, keyed by minus its bound */
} CliqueSearch;

/* Each round removes the vertices whose degree among those left is not much above the mean. That is
 * nearly as good as least degree first, and lets the cache misses overlap. Any order is safe. */
static void clique_order(CliqueSearch *search, Arena *arena, const Graph *graph) {
    const Vertex size = graph->size;
    Run *run = search->whole->run;
    Vertex *order = search->order, *degree = ALLOCATE(arena, Vertex, size),
           *left = ALLOCATE(arena, Vertex, size);
    for (Vertex v = 0; v < size; v++)
        degree[left[v] = v] = graph_degree(graph, v);
    for (Vertex done = 0, first = 0; done < size; first = done) {
        const Vertex count = size - done;
        uint64_t arcs = 0;
        for (Vertex i = 0; i < count; i++)
            arcs += degree[left[i]];
        const uint64_t most = (arcs + arcs / PEELING_SLACK) / count;
        for (Vertex i = 0, kept = 0; i < count; i++)
            *(degree[left[i]] <= most ? &order[done++] : &left[kept++]) = left[i];
        for (Vertex at = first; at < done; at++) {
            FOR_EACH (u, graph_neighbours(graph, order[at]))
                degree[u]--;
            run_spend(run, 4 + graph_degree(graph, order[at]));
        }
    }
    Vertex *position = left;
    for (Vertex at = 0; at < size; at++)
        position[order[at]] = at;
    Arc arcs = 0;
    for (Vertex v = 0; v < size; v++) {
        FOR_EACH (u, graph_neighbours(graph, v)) {
            search->later.adjacent[arcs] = u;
            arcs += position[u] > position[v];
        }
        search->later.start[v + 1] = arcs;
        run_spend(run, graph_degree(graph, v));
    }
    release(position);
    release(degree);
}

/* Fetches ahead what clique_load will want, a step of the way for each of two coming vertices. */
static ALWAYS_INLINE void clique_prefetch(const CliqueSearch *search, Vertex at) {
    enum { WEIGHTS_AHEAD = 6, ROWS_AHEAD = 3 };
    const Graph *later = &search->later;
    if (at < WEIGHTS_AHEAD)
        return;
    FOR_EACH (u, graph_neighbours(later, search->order[at - WEIGHTS_AHEAD])) {
        PREFETCH(&later->weight[u]);
        PREFETCH(&later->start[u]);
        PREFETCH(&search->place[u]);
    }
    FOR_EACH (u, graph_neighbours(later, search->order[at - ROWS_AHEAD]))
        PREFETCH(later->adjacent + later->start[u]);
}

/* Makes `matrix` that of the edges among `members`, from the lists. */
static void clique_fill(CliqueSearch *search, Matrix *matrix, Span members) {
    const Graph *later = &search->later;
    const Vertex count = span_length(members), *member = members.first;
    matrix_resize(matrix, search->whole->arena, count);
    memset(matrix->rows, 0, (count * matrix->words + MOST_LANES) * sizeof(Mask));
    Mask sieve = 0; /* spares most looks at `place`, which are far apart in memory */
    for (Vertex i = 0; i < count; i++) {
        search->place[member[i]] = i + 1;
        sieve |= mask_of(member[i]);
        matrix->weight[i] = later->weight[member[i]];
        matrix->origin[i] = i;
    }
    for (Vertex i = 0; i < count; i++) {
        FOR_EACH (u, graph_neighbours(later, member[i]))
            if ((sieve & mask_of(u)) && search->place[u]) {
                row_flip(matrix->rows + i * matrix->words, search->place[u] - 1);
                row_flip(matrix->rows + (search->place[u] - 1) * matrix->words, i);
            }
        run_spend(search->whole->run, 16 + graph_degree(later, member[i]));
    }
    for (Vertex i = 0; i < count; i++)
        search->place[member[i]] = 0;
}

/* Where the rows are long, picking from one matrix is far quicker than going through them. */
static void clique_fill_tail(CliqueSearch *search) {
    const Vertex size = search->later.size, count = MIN(size, (Vertex)LARGEST_MATRIX);
    const Span last = {search->order + size - count, search->order + size};
    uint64_t edges = 0;
    FOR_EACH (v, last)
        edges += graph_degree(&search->later, v);
    if (edges < count * (uint64_t)words_for(count) / 2)
        return;
    clique_fill(search, &search->tail, last);
    search->number = ALLOCATE(search->whole->arena, Vertex, size);
    for (Vertex i = 0; i < count; i++)
        search->number[last.first[i]] = i + 1;
}

/* Lists the later neighbours of v that have weight, heaviest first, and finds the edges they lack.
 */
static void clique_load(CliqueSearch *search, Vertex v) {
    const Graph *later = &search->later;
    Arena *arena = search->whole->arena;
    Matrix *matrix = &search->matrix;
    search->sorted.count = search->members.count = 0;
    FOR_EACH (u, graph_neighbours(later, v))
        if (later->weight[u] > 0)
            PUSH(arena, search->sorted, ((Keyed){-later->weight[u], u}));
    const Vertex count = narrow(search->sorted.count);
    sort_keyed(arena, search->sorted.item, count);
    for (Vertex i = 0; i < count; i++)
        PUSH(arena, search->members, search->sorted.item[i].value);
    if (search->number && search->number[v]) {
        Vertex picked[LARGEST_MATRIX];
        for (Vertex i = 0; i < count; i++)
            picked[i] = search->number[search->members.item[i]] - 1;
        matrix_resize(matrix, arena, count);
        matrix_pick(matrix, search->whole->run, &search->tail, picked);
    } else {
        clique_fill(search, matrix, span_of(&search->members));
    }
    for (Vertex i = 0; i < count; i++) {
        Mask *row = matrix->rows + i * matrix->words;
        for (size_t word = 0; word < matrix->words; word++)
            row[word] ^= mask_below(count - word * MASK_BITS);
        row_flip(row, i);
        matrix->origin[i] = i;
    }
    RESERVE(arena, search->scratch, 2 * matrix->words + 1);
    run_spend(search->whole->run, count * (4 + matrix->words));
}

/* One of the scratch rows, set to hold all the members. */
static Mask *clique_full_row(const CliqueSearch *search, size_t which) {
    const size_t count = search->members.count;
    Mask *row = search->scratch.item + which * search->matrix.words;
    for (size_t word = 0; word < search->matrix.words; word++)
        row[word] = mask_below(count - word * MASK_BITS);
    return row;
}

/* Thins `row` out greedily, heaviest first, to members that are all adjacent or, with `flip` all
 * ones, all non-adjacent. */
static void clique_thin(const CliqueSearch *search, Mask *row, Mask flip) {
    for (size_t word = 0; word < search->matrix.words; word++)
        for (Mask rest = row[word]; rest; rest &= (rest - 1) & row[word]) {
            const size_t i = word * MASK_BITS + mask_first(rest);
            for (size_t other = word; other < search->matrix.words; other++)
                row[other] &= matrix_row(&search->matrix, i)[other] ^ ~flip;
            row[word] |= mask_of(i);
        }
}

/* Safe: a clique has at most one member of each independent set, whose first is its heaviest. */
static Weight clique_colour_bound(const CliqueSearch *search) {
    Mask *left = clique_full_row(search, 0), *colour = clique_full_row(search, 1);
    Weight bound = 0;
    for (size_t word = 0; word < search->matrix.words; word++)
        while (left[word]) {
            bound += search->matrix.weight[word * MASK_BITS + mask_first(left[word])];
            memcpy(colour, left, search->matrix.words * sizeof(Mask));
            clique_thin(search, colour, ~(Mask)0);
            for (size_t other = word; other < search->matrix.words; other++)
                left[other] &= ~colour[other];
        }
    return bound;
}

/* Keeps a clique if it is the heaviest so far. */
static void clique_keep(CliqueSearch *search, Span clique) {
    Record *record = &search->whole->record;
    Weight weight = 0;
    FOR_EACH (v, clique)
        weight += search->later.weight[v];
    if (weight <= record->weight)
        return;
    RESERVE(search->whole->arena, search->best, span_length(clique));
    FOR_EACH (u, span_of(&search->best))
        record->set[u] = false;
    search->best.count = 0;
    FOR_EACH (u, clique)
        record->set[search->best.item[search->best.count++] = u] = true;
    record->floor = record->weight = weight;
    solver_note_progress(search->whole);
}

/* Offers v with the members in `row`. */
static void clique_offer(CliqueSearch *search, Vertex v, const Mask *row) {
    search->offered.count = 0;
    PUSH(search->whole->arena, search->offered, v);
    FOR_ROW (i, row, search->matrix.words)
        PUSH(search->whole->arena, search->offered, search->members.item[i]);
    clique_keep(search, span_of(&search->offered));
}

/* Goes back through the order and takes each vertex that fits. That finds a large clique in one
 * pass, where the neighbourhoods would add one vertex each. */
static void clique_take_greedily(CliqueSearch *search) {
    const Graph *later = &search->later;
    search->members.count = 0;
    for (Vertex at = later->size; at-- > 0;) {
        const Vertex v = search->order[at];
        if (later->weight[v] == 0 || graph_degree(later, v) < search->members.count)
            continue;
        size_t adjacent = 0;
        FOR_EACH (u, graph_neighbours(later, v))
            adjacent += search->place[u];
        if (adjacent == search->members.count) {
            PUSH(search->whole->arena, search->members, v);
            search->place[v] = 1;
        }
    }
    FOR_EACH (v, span_of(&search->members))
        search->place[v] = 0;
    clique_keep(search, span_of(&search->members));
}

/* Lists the neighbourhoods that quick bounds do not rule out. The last in the order are the
 * densest, so they go first, and a greedy clique of each raises the bar for the rest. */
static void clique_screen(CliqueSearch *search) {
    const Graph *later = &search->later;
    Solver *whole = search->whole;
    for (Vertex at = later->size; at-- > 0;) {
        const Vertex v = search->order[at];
        Weight bound = later->weight[v];
        clique_prefetch(search, at);
        FOR_EACH (u, graph_neighbours(later, v))
            bound += later->weight[u];
        run_spend(whole->run, 4 + graph_degree(later, v));
        if (later->weight[v] == 0 || bound <= whole->record.weight)
            continue;
        if (!run_stopped(whole->run) || whole->record.weight == 0) {
            clique_load(search, v);
            bound = later->weight[v] + clique_colour_bound(search);
            if (bound <= whole->record.weight)
                continue;
            Mask *greedy = clique_full_row(search, 0);
            clique_thin(search, greedy, 0);
            clique_offer(search, v, greedy);
        }
        if (bound > whole->record.weight)
            PUSH(whole->arena, search->open, ((Keyed){-bound, v}));
    }
}

static Graph graph_of_matrix(Arena *arena, Run *run, const Matrix *matrix) {
    size_t arcs = 0;
    for (Vertex v = 0; v < matrix->size; v++)
        arcs += row_count(matrix_row(matrix, v), matrix_row(matrix, v), matrix->words);
    const Graph graph = graph_new(arena, matrix->size, arcs);
    for (Vertex v = 0; v < matrix->size; v++) {
        Arc arc = graph.start[v];
        FOR_ROW (u, matrix_row(matrix, v), matrix->words)
            graph.adjacent[arc++] = u;
        graph.start[v + 1] = arc;
        graph.weight[v] = matrix->weight[v];
        run_spend(run, matrix->words + graph_degree(&graph, v));
    }
    return graph;
}

/* Searches the later neighbours of v. Returns a bound on the cliques that start at v. */
static Weight clique_solve_at(CliqueSearch *search, Vertex v, Weight bound, Work effort) {
    Run *run = search->whole->run;
    Arena *arena = arena_new(search->whole->arena);
    clique_load(search, v);
    const Matrix *matrix = &search->matrix;
    const Weight own = search->later.weight[v];
    Record record = {{.size = matrix->size, .weight = matrix->weight},
                     ALLOCATE(arena, bool, matrix->size),
                     .floor = MAX(search->whole->record.weight - own, 0),
                     .bound = bound - own};
    if (matrix->size <= LARGEST_MATRIX && search->mode != MODE_SEARCH && enabled(run, BITSET))
        dense_run(dense_over(arena, run, matrix), &record, run->work + effort / 2);
    if (!record_settled(&record) && !run_stopped(run)) {
        const Graph graph = graph_of_matrix(arena, run, matrix);
        const Subproblem problem = {roster_for(search->mode), record.set, record.floor,
                                    REDUCE_AS_USUAL,          effort / 2, NULL};
        Solver *solver = subproblem_open(arena, run, &graph, problem, NULL);
        record_absorb(&record, subproblem_run(solver, run->work + effort));
    }
    Mask *found = clique_full_row(search, 0);
    for (Vertex i = 0; i < matrix->size; i++)
        if (!record.set[i])
            row_flip(found, i);
    clique_offer(search, v, found);
    release(arena);
    run_count(run, NEIGHBOURHOOD_CLIQUES, 1);
    return own + record.bound;
}

/* Drops the neighbourhoods that are decided, and bounds the whole by the best of the others. */
static void clique_take_stock(CliqueSearch *search) {
    Record *record = &search->whole->record;
    Weight bound = record->weight;
    size_t kept = 0;
    for (size_t i = 0; i < search->open.count; i++) {
        const Keyed item = search->open.item[kept] = search->open.item[i];
        bound = MAX(bound, -item.key);
        kept += -item.key > record->weight;
    }
    search->open.count = kept;
    record_tighten(record, bound);
    solver_note_progress(search->whole);
}

/* Starts a solver whose record is of a clique of `graph`: `initial`, or else the heaviest vertex.
 */
static void clique_init(Solver *whole, Arena *arena, Run *run, const Graph *graph,
                        const bool *initial) {
    Record record = {.graph = *graph, .set = ALLOCATE(arena, bool, graph->size)};
    Vertex heaviest = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        record.bound += graph->weight[v];
        heaviest = graph->weight[v] > graph->weight[heaviest] ? v : heaviest;
    }
    if (record.bound > 0)
        record.set[heaviest] = true;
    record.floor = record.weight = graph_weigh(graph, record.set);
    if (initial)
        record_offer(&record, initial);
    *whole = (Solver){.arena = arena, .run = run, .record = record};
}

static void clique_solve(Solver *whole, Mode mode) {
    const Graph *graph = &whole->record.graph;
    Arena *arena = whole->arena;
    Run *run = whole->run;
    const size_t outer = run_enter(run, NEIGHBOURHOOD_CLIQUES);
    CliqueSearch search = {.whole = whole,
                           .mode = mode,
                           .later = {graph->size, ALLOCATE(arena, Arc, (size_t)graph->size + 1),
                                     ALLOCATE(arena, Vertex, graph_edges(graph) + 1),
                                     graph->weight},
                           .order = ALLOCATE(arena, Vertex, graph->size),
                           .place = ALLOCATE(arena, uint32_t, graph->size)};
    for (Vertex v = 0; v < graph->size; v++)
        if (whole->record.set[v])
            PUSH(arena, search.best, v);
    clique_order(&search, arena, graph);
    clique_take_greedily(&search);
    clique_fill_tail(&search);
    clique_screen(&search);
    clique_take_stock(&search);
    for (Work effort = FIRST_CLIQUE_WORK; search.open.count > 0 && !run_stopped(run);
         effort = MIN(effort, UNLIMITED_WORK / 2 / CLIQUE_WORK_GROWTH) * CLIQUE_WORK_GROWTH) {
        sort_keyed(arena, search.open.item, search.open.count);
        for (size_t i = 0; i < search.open.count && !run_stopped(run); i++) {
            Keyed *item = &search.open.item[i];
            if (-item->key > whole->record.weight) {
                const Weight bound = clique_solve_at(&search, item->value, -item->key, effort);
                item->key = MAX(item->key, -bound);
            }
        }
        clique_take_stock(&search);
    }
    (void)run_enter(run, outer);
}

/* ================================================================================================
 * File identities
 *
 * Tells whether two names mean one file. Standard C can only compare the names, but Linux says in
 * /proc which file a descriptor stands for, and so sees through links and redirection.
 * ============================================================================================= */

typedef uint64_t FileId; /* a hash; 0 if unknown */

enum { MOST_DESCRIPTORS = 1024 };

static FILE *descriptor_info(int descriptor) {
    char path[sizeof "/proc/self/fdinfo/-2147483648"];
    (void)snprintf(path, sizeof path, "/proc/self/fdinfo/%d", descriptor);
    return fopen(path, "r");
}

/* The number after `key` in what is known of a descriptor, or 0. */
static uint64_t descriptor_field(int descriptor, const char *key) {
    char line[256];
    uint64_t value = 0;
    FILE *info = descriptor_info(descriptor);
    while (info && !value && fgets(line, sizeof line, info))
        if (strncmp(line, key, strlen(key)) == 0)
            value = strtoull(line + strlen(key), NULL, 10);
    if (info)
        (void)fclose(info);
    return value;
}

static FileId descriptor_id(int descriptor) {
    const uint64_t inode = descriptor_field(descriptor, "ino:");
    return inode ? scramble(scramble(inode) + descriptor_field(descriptor, "mnt_id:")) : 0;
}

/* As fopen, which takes the lowest free descriptor. */
static FILE *file_open(const char *path, const char *mode, FileId *id) {
    int descriptor = 0;
    for (FILE *info; descriptor < MOST_DESCRIPTORS && (info = descriptor_info(descriptor));
         descriptor++)
        (void)fclose(info);
    FILE *file = fopen(path, mode);
    const int error = errno;
    *id = file ? descriptor_id(descriptor) : 0;
    errno = error;
    return file;
}

static FileId file_null_id(void) {
    FileId id;
    FILE *file = file_open("/dev/null", "rb", &id);
    if (file)
        (void)fclose(file);
    return id;
}

/* A hash of a name, which passes over "./" and doubled slashes. */
static FileId file_name_id(const char *path) {
    FileId id = *path == '/';
    for (const char *at = path; *at; at++) {
        const bool starts_step = at == path || at[-1] == '/';
        if (!starts_step || !(*at == '/' || (at[0] == '.' && at[1] == '/')))
            id = scramble(id + (unsigned char)*at);
        else
            at += *at == '.';
    }
    return id;
}

/* For a file that is still to be made: its folder, and its name there. */
static FileId file_future_id(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    char *folder = ALLOCATE(arena, char, (size_t)(name - path) + sizeof ".");
    memcpy(folder, path, (size_t)(name - path));
    folder[name - path] = '.';
    FileId id;
    FILE *file = file_open(folder, "r", &id);
    if (file)
        (void)fclose(file);
    release(folder);
    return id ? scramble(id + file_name_id(name)) : 0;
}

/* ================================================================================================
 * Text
 *
 * A file as lines of fields, read a chunk at a time. Encodings and line ends are settled here, so
 * every line in the buffer ends in '\n' and no scan needs a bounds check. A fault in the input is
 * reported at once and leaves by the same jump as exhausted memory.
 * ============================================================================================= */

#ifdef __GNUC__
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
#else
#define PRINTF_LIKE(position)
#endif

enum {
    TEXT_CHUNK = 1 << 16, /* small enough to stay in the cache while it is parsed */
    TEXT_PADDING = 16,    /* room for a last '\n', and for scan_digits to look ahead */
    QUOTED_LENGTH = 32    /* a message shows at most this much of a field */
};

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef enum {
    ENCODING_BYTES,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
    ENCODING_BINARY_DIMACS /* every byte is kept, and one '\n' is added */
} Encoding;

typedef struct {
    Arena *arena;
    FILE *file;
    const char *path;
    const char *advice; /* appended to every error, if not NULL */
    LIST(char) buffer;
    const char *at;    /* the next field of the current line, or its '\n' */
    const char *whole; /* the end of the last complete line in the buffer */
    uint64_t line;     /* 0 in a message about the file as a whole */
    Encoding encoding;
    uint32_t surrogate; /* the first half of a UTF-16 pair, or 0 */
    bool started, after_return, may_be_binary;
    bool held;  /* nothing is discarded, so that text_rewind works on a pipe */
    bool quiet; /* a fault escapes without a message */
    void (*on_open)(void *listener, const char *path,
                    FileId id); /* may be NULL; it outlasts files */
    void *listener;
} Text;

typedef struct {
    const char *first, *end;
} Field;

typedef struct {
    char text[QUOTED_LENGTH + sizeof "..."];
} Quoted;

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool is_among(char c, const char *set) {
    while (*set && *set != c)
        set++;
    return *set != '\0';
}

static inline char to_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool ends_field(char c) {
    return c == '\n' || is_blank(c);
}

static inline const char *skip_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

/* Returns the end of the digits at `at`, or the first one that would overflow `value`. The first
 * eight are converted in one word: a loop over them would mispredict its end. */
static ALWAYS_INLINE const char *scan_digits(const char *at, uint64_t *value) {
    const uint64_t ones = 0x0101010101010101U;
    const unsigned char *byte = (const unsigned char *)at;
    uint64_t word = (uint64_t)byte[0] | (uint64_t)byte[1] << 8 | (uint64_t)byte[2] << 16 |
                    (uint64_t)byte[3] << 24 | (uint64_t)byte[4] << 32 | (uint64_t)byte[5] << 40 |
                    (uint64_t)byte[6] << 48 | (uint64_t)byte[7] << 56;
    word ^= '0' * ones;
    const Mask others = ((word + (0x80 - 10) * ones) | word) & 0x80 * ones;
    const unsigned length = others ? mask_first(others) / 8 : 8;
    word = length ? word << (64 - 8 * length) : 0;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ffU;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffffU;
    word = (word * 10000 + (word >> 32)) & 0xffffffffU;
    for (at += length;
         !others && is_digit(*at) && word <= (UINT64_MAX - (uint64_t)(*at - '0')) / 10; at++)
        word = word * 10 + (uint64_t)(*at - '0');
    *value = word;
    return at;
}

static Field field_of(const char *string) {
    return (Field){string, string + strlen(string)};
}

static size_t field_length(Field field) {
    return (size_t)(field.end - field.first);
}

static inline Field field_trim(Field field) {
    while (field.first < field.end && is_blank(*field.first))
        field.first++;
    while (field.first < field.end && is_blank(field.end[-1]))
        field.end--;
    return field;
}

static bool field_equal(Field a, Field b) {
    return field_length(a) == field_length(b) && memcmp(a.first, b.first, field_length(a)) == 0;
}

static bool field_has(Field field, char c) {
    return memchr(field.first, c, field_length(field)) != NULL;
}

static bool field_has_control(Field field) {
    for (const char *at = field.first; at < field.end; at++)
        if ((unsigned char)*at < ' ' && *at != '\t' && *at != '\n')
            return true;
    return false;
}

static bool field_starts_with(Field field, const char *bytes) {
    return field_length(field) >= strlen(bytes) && memcmp(field.first, bytes, strlen(bytes)) == 0;
}

static bool field_holds(Field field, const char *bytes) {
    while (field.first < field.end && !field_starts_with(field, bytes))
        field.first++;
    return field_starts_with(field, bytes);
}

/* Whether `field` is the lower-case `keyword`, in any case. */
static bool field_is(Field field, const char *keyword) {
    for (const char *at = field.first; at < field.end; at++, keyword++)
        if (!*keyword || to_lower(*at) != *keyword)
            return false;
    return !*keyword;
}

/* The field must lie in a Text's buffer or in Strings. */
static bool field_integer(Field field, uint64_t *value) {
    return scan_digits(field.first, value) == field.end && field.first != field.end;
}

/* The start of a field, made safe for a terminal. */
static Quoted field_quote(Field field) {
    Quoted quoted = {{0}};
    const size_t shown = MIN(field_length(field), (size_t)QUOTED_LENGTH);
    memcpy(quoted.text, field.first, shown);
    for (size_t i = 0; i < shown; i++)
        if (quoted.text[i] < ' ' || quoted.text[i] > '~')
            quoted.text[i] = '?';
    if (shown < field_length(field))
        memcpy(quoted.text + shown, "...", sizeof "...");
    return quoted;
}

/* Copies of fields. As in a Text, a '\n' and padding follow, so that scans need no bounds. */
typedef struct {
    LIST(char) bytes;
    LIST(size_t) ends;
} Strings;

static inline Field strings_at(const Strings *strings, size_t i) {
    assert(strings->ends.item && i < strings->ends.count);
    const char *bytes = strings->bytes.item;
    return (Field){bytes + (i ? strings->ends.item[i - 1] + 1 : 0), bytes + strings->ends.item[i]};
}

/* Adds to the string that the next strings_push will end. */
static inline void strings_extend(Arena *arena, Strings *strings, Field part) {
    RESERVE(arena, strings->bytes, strings->bytes.count + field_length(part) + TEXT_PADDING);
    assert(strings->bytes.item);
    memcpy(strings->bytes.item + strings->bytes.count, part.first, field_length(part));
    strings->bytes.count += field_length(part);
}

static inline void strings_push(Arena *arena, Strings *strings, Field last_part) {
    strings_extend(arena, strings, last_part);
    memset(strings->bytes.item + strings->bytes.count, '\n', TEXT_PADDING);
    PUSH(arena, strings->ends, strings->bytes.count);
    strings->bytes.count++;
}

PRINTF_LIKE(1) static void print_message(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("mwis: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
}

PRINTF_LIKE(2) _Noreturn static void text_fail(const Text *text, const char *format, ...) {
    if (text->quiet)
        arena_escape(text->arena, ESCAPE_BAD_INPUT);
    (void)fputs("mwis: ", stderr);
    for (const char *at = text->path; *at; at++)
        (void)fputc((unsigned char)*at < ' ' || *at == '\x7f' ? '?' : *at, stderr);
    if (text->line)
        (void)fprintf(stderr, ":%" PRIu64, text->line);
    (void)fputs(": ", stderr);
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stderr, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "%s\n", text->advice ? text->advice : "");
    arena_escape(text->arena, ESCAPE_BAD_INPUT);
}

/* Goes back to before the first line, which follows a '\n' of our own. */
static void text_rewind(Text *text) {
    text->at = text->buffer.item;
    text->line = 0;
}

static void text_close(Text *text) {
    if (text->file && text->file != stdin)
        (void)fclose(text->file);
    text->file = NULL;
    release(text->buffer.item);
    text->buffer.item = NULL;
}

static void text_open(Text *text, Arena *arena, const char *path) {
    const bool piped = strcmp(path, "-") == 0;
    *text = (Text){.arena = arena,
                   .path = piped ? "<stdin>" : path,
                   .on_open = text->on_open,
                   .listener = text->listener};
    FileId id = piped ? descriptor_id(0) : 0;
    text->file = piped ? stdin : file_open(path, "rb", &id);
    if (!text->file)
        text_fail(text, "cannot open: %s", strerror(errno));
    if (text->on_open)
        text->on_open(text->listener, path, id);
    text->buffer.item = ALLOCATE(arena, char, 1);
    text->buffer.item[0] = '\n';
    text->buffer.count = text->buffer.capacity = 1;
    text_rewind(text);
    text->whole = text->at + 1;
}

/* If these first bytes are those of a file that is not text, what it is and what to do. */
static const char *text_signature(Field start) {
    static const struct {
        const char *magic, *mark, *what;
    } kinds[] = {
        {"\x1f\x8b", "", "compressed; pipe it through zcat"},
        {"BZh", "", "compressed; pipe it through bzcat"},
        {"\xfd\x37\x7a\x58", "", "compressed; pipe it through xzcat"},
        {"\x28\xb5\x2f\xfd", "", "compressed; pipe it through zstdcat"},
        {"PK\x03\x04", "xl/", "an xlsx workbook, which is not read; save the sheet as CSV"},
        {"PK\x03\x04", "[Content_Types]", "xlsx or its kin, which is not read; save it as CSV"},
        {"PK\x03\x04", "opendocument", "an ods workbook, which is not read; save the sheet as CSV"},
        {"PK\x03\x04", "", "compressed; pipe it through unzip -p"},
        {"\xd0\xcf\x11\xe0", "", "an xls workbook, which is not read; save the sheet as CSV"},
        {"\x93NUMPY", "", "a NumPy array, which is not read; write it with numpy.savetxt"}};
    for (size_t i = 0; i < LENGTH(kinds); i++)
        if (field_starts_with(start, kinds[i].magic) && field_holds(start, kinds[i].mark))
            return kinds[i].what;
    return NULL;
}

/* A line with a number, then that many bytes of lines with a `p` line among them. */
static bool text_is_binary_dimacs(const char *bytes, size_t count) {
    size_t digits = 0, length = 0;
    for (; digits < MIN(count, 5) && is_digit(bytes[digits]); digits++)
        length = 10 * length + (size_t)(bytes[digits] - '0');
    if (!length || digits + length >= count)
        return false;
    const Field preamble = {bytes + digits, bytes + digits + 1 + length};
    return (field_starts_with(preamble, "\nc") || field_starts_with(preamble, "\np")) &&
           field_holds(preamble, "\np ") && preamble.end[-1] == '\n';
}

/* Sets the encoding from the file's first bytes. Returns the length of its byte-order mark. */
static size_t text_identify(Text *text, const char *bytes, size_t count) {
    const Field start = {bytes, bytes + count};
    if (text_signature(start))
        text_fail(text, "the file is %s", text_signature(start));
    if (text->may_be_binary && text_is_binary_dimacs(bytes, count)) {
        text->encoding = ENCODING_BINARY_DIMACS;
        return 0;
    }
    if (count < 2)
        return 0;
    if (!bytes[0] && !bytes[1])
        text_fail(text, "the file is not text in UTF-8 or UTF-16");
    if (!bytes[1] || memcmp(bytes, "\xff\xfe", 2) == 0)
        text->encoding = ENCODING_UTF16_LE;
    if (!bytes[0] || memcmp(bytes, "\xfe\xff", 2) == 0)
        text->encoding = ENCODING_UTF16_BE;
    if (text->encoding != ENCODING_BYTES)
        return bytes[0] && bytes[1] ? 2 : 0;
    return field_starts_with(start, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;
}

/* Turns a chunk of UTF-16 into UTF-8, in twice its room. Returns its new length. */
static size_t text_decode_utf16(Text *text, char *bytes, size_t count) {
    if (count % 2)
        text_fail(text, "the UTF-16 text ends inside a character: the file is cut off");
    const unsigned char *units = memmove(bytes + TEXT_CHUNK, bytes, count);
    const size_t low = text->encoding == ENCODING_UTF16_BE;
    size_t length = 0;
    for (size_t i = 0; i < count; i += 2) {
        uint32_t code = units[i + low] | (uint32_t)units[i + 1 - low] << 8;
        if ((code >> 10 == 0xdc00 >> 10) != (text->surrogate != 0))
            text_fail(text, "the file is not text in UTF-8 or UTF-16");
        if (text->surrogate)
            code = 0x10000 + ((text->surrogate & 0x3ff) << 10 | (code & 0x3ff));
        text->surrogate = code >> 10 == 0xd800 >> 10 ? code : 0;
        if (text->surrogate)
            continue;
        static const uint8_t lead[] = {0, 0xc0, 0xe0, 0xf0};
        int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
        bytes[length++] = (char)(lead[more] | code >> 6 * more);
        while (more-- > 0)
            bytes[length++] = (char)(0x80 | (code >> 6 * more & 0x3f));
    }
    return length;
}

/* Turns a chunk, in place, into bytes with '\n' for every line end. Returns its new length. */
static size_t text_decode(Text *text, char *bytes, size_t count) {
    if (!text->started) {
        const size_t mark = text_identify(text, bytes, count);
        count -= mark;
        memmove(bytes, bytes + mark, count);
        text->started = true;
    }
    if (text->encoding == ENCODING_BINARY_DIMACS)
        return count;
    if (text->encoding != ENCODING_BYTES)
        count = text_decode_utf16(text, bytes, count);
    bool after_return = text->after_return;
    if (!after_return && !memchr(bytes, '\r', count))
        return count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const char c = bytes[i];
        bytes[kept] = (char)(c == '\r' ? '\n' : c);
        kept += c != '\n' || !after_return;
        after_return = c == '\r';
    }
    text->after_return = after_return;
    return kept;
}

/* Reads until another line is complete, with `at` on the '\n' before it. False at the end. */
static bool text_fill(Text *text) {
    size_t position = (size_t)(text->at - text->buffer.item);
    if (!text->held) {
        text->buffer.count -= position;
        memmove(text->buffer.item, text->at, text->buffer.count);
        position = 0;
    }
    size_t whole = position + 1;
    while (whole == position + 1 && !feof(text->file)) {
        const size_t old_count = text->buffer.count;
        RESERVE(text->arena, text->buffer, old_count + 2 * (size_t)TEXT_CHUNK + TEXT_PADDING);
        char *fresh = text->buffer.item + old_count;
        const size_t count = fread(fresh, 1, TEXT_CHUNK, text->file);
        if (ferror(text->file))
            text_fail(text, "cannot read: %s", strerror(errno));
        text->buffer.count += text_decode(text, fresh, count);
        memset(text->buffer.item + text->buffer.count, 0, TEXT_PADDING);
        if (feof(text->file) && (text->encoding == ENCODING_BINARY_DIMACS ||
                                 text->buffer.item[text->buffer.count - 1] != '\n'))
            text->buffer.item[text->buffer.count++] = '\n';
        size_t end = text->buffer.count;
        while (end > old_count && text->buffer.item[end - 1] != '\n')
            end--;
        whole = end > old_count ? end : whole;
    }
    text->at = text->buffer.item + position;
    text->whole = text->buffer.item + whole;
    return whole > position + 1;
}

/* Moves to the first field of the next line. False at the end of the file. */
static ALWAYS_INLINE bool text_next_line(Text *text) {
    if (*text->at != '\n')
        text->at = memchr(text->at, '\n', (size_t)(text->whole - text->at));
    if (text->at + 1 == text->whole && !text_fill(text))
        return false;
    text->at = skip_blanks(text->at + 1);
    text->line++;
    return true;
}

static inline bool text_line_ended(const Text *text) {
    return *text->at == '\n';
}

static inline Field text_rest(const Text *text) {
    return (Field){text->at, memchr(text->at, '\n', (size_t)(text->whole - text->at))};
}

/* The line that was just moved to, with its leading blanks. */
static inline Field text_whole_line(const Text *text) {
    Field line = text_rest(text);
    while (is_blank(line.first[-1]))
        line.first--;
    return line;
}

static inline bool text_at_comment(const Text *text) {
    return *text->at == 'c' || *text->at == 'C' || *text->at == '%' || *text->at == '#';
}

/* Moves to the next line that is neither blank nor a comment. */
static ALWAYS_INLINE bool text_next_data(Text *text) {
    while (text_next_line(text))
        if (is_digit(*text->at) || !(text_line_ended(text) || text_at_comment(text)))
            return true;
    return false;
}

/* Takes the next field of the line, which is empty if there is none. */
static inline Field text_field(Text *text) {
    Field field = {text->at, text->at};
    while (!ends_field(*field.end))
        field.end++;
    text->at = skip_blanks(field.end);
    return field;
}

/* Takes the next field if it is `keyword`. */
static bool text_keyword(Text *text, const char *keyword) {
    const char *before = text->at;
    if (field_is(text_field(text), keyword))
        return true;
    text->at = before;
    return false;
}

/* Whether the rest of the line starts with the lower-case `prefix`, of at most TEXT_PADDING bytes.
 */
static bool text_starts_with(const Text *text, const char *prefix) {
    return field_is((Field){text->at, text->at + strlen(prefix)}, prefix);
}

/* Takes the next field if it is an integer. */
static ALWAYS_INLINE bool text_try_integer(Text *text, uint64_t *value) {
    const char *end = scan_digits(text->at, value);
    if (end == text->at || !ends_field(*end))
        return false;
    text->at = skip_blanks(end);
    return true;
}

static size_t text_count_fields(const Text *text) {
    size_t count = 0;
    for (const char *at = text->at; *at != '\n'; at++)
        count += !is_blank(at[0]) && ends_field(at[1]);
    return count;
}

_Noreturn static void text_expected(Text *text, const char *what) {
    if (text_line_ended(text))
        text_fail(text, "expected %s, but the line ends; is the file cut off?", what);
    text_fail(text, "expected %s, found '%s'", what, field_quote(text_field(text)).text);
}

static ALWAYS_INLINE uint64_t text_integer(Text *text, const char *what) {
    uint64_t value;
    if (!text_try_integer(text, &value))
        text_expected(text, what);
    return value;
}

static void text_skip_field(Text *text, const char *what) {
    if (text_line_ended(text))
        text_expected(text, what);
    (void)text_field(text);
}

static inline void text_end_line(Text *text) {
    if (!text_line_ended(text))
        text_expected(text, "the end of the line");
}

/* Takes a vertex in 1..size, and counts it from 0. */
static ALWAYS_INLINE Vertex text_vertex(Text *text, Vertex size) {
    const uint64_t number = text_integer(text, "a vertex");
    if (number - 1 >= size)
        text_fail(text, "vertex %" PRIu64 " is outside 1..%" PRIu32 "%s", number, size,
                  number ? "" : "; in this format vertices start at 1");
    return (Vertex)(number - 1);
}

/* ================================================================================================
 * Exact decimals
 *
 * A Decimal is one number as it was written. An Exact is a fixed-point number wide enough for any
 * sum of them. No weight ever passes through floating point.
 * ============================================================================================= */

enum {
    WORD_DIGITS = 19, /* as many as always fit 64 bits */
    MAX_DIGITS = 2 * WORD_DIGITS,
    MAX_MAGNITUDE = 400, /* numbers lie between 10 to this power and its reciprocal */
    EXACT_POINT = MAX_MAGNITUDE + MAX_DIGITS,
    EXACT_DIGITS = 2 * EXACT_POINT
};

/* The value (digits + tail / 10^19) * 10^exponent, in its only form: `digits` has 19 digits if
 * there is a tail, and otherwise does not end in 0. Zero is all zeroes. */
typedef struct {
    uint64_t digits, tail;
    int exponent;
    bool negative;
    bool abridged; /* as written, the exponent stood for digits that were left out */
} Decimal;

typedef struct {
    uint8_t digit[EXACT_DIGITS]; /* digit[EXACT_POINT] counts the ones */
} Exact;

typedef struct {
    char text[EXACT_DIGITS + sizeof "."];
} ExactText;

static uint64_t power_of_ten(int exponent) {
    assert(exponent <= WORD_DIGITS);
    uint64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

static uint64_t greatest_common_divisor(uint64_t a, uint64_t b) {
    while (a > 1) {
        const uint64_t rest = b % a;
        b = a;
        a = rest;
    }
    return a ? 1 : b;
}

static Decimal decimal_of(uint64_t integer) {
    Decimal decimal = {.digits = integer};
    for (; decimal.digits && decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    return decimal;
}

static bool decimal_equal(Decimal a, Decimal b) {
    return a.digits == b.digits && a.tail == b.tail && a.exponent == b.exponent &&
           a.negative == b.negative;
}

/* The least m with |decimal| < 10^m. */
static int decimal_magnitude(Decimal decimal) {
    int magnitude = decimal.exponent;
    for (uint64_t rest = decimal.digits; rest; rest /= 10)
        magnitude++;
    return magnitude;
}

/* The digit that stands for 10^place. */
static unsigned decimal_digit(Decimal decimal, int place) {
    const bool in_tail = place < decimal.exponent;
    const int shift = place - decimal.exponent + (in_tail ? WORD_DIGITS : 0);
    if (shift < 0 || shift > WORD_DIGITS)
        return 0;
    return (unsigned)((in_tail ? decimal.tail : decimal.digits) / power_of_ten(shift) % 10);
}

/* A number of which both are whole multiples, tails apart. Zero stands for no number. */
static Decimal decimal_common_divisor(Decimal a, Decimal b) {
    if (!a.digits || !b.digits)
        return a.digits ? a : b;
    return (Decimal){.digits = greatest_common_divisor(a.digits, b.digits),
                     .exponent = MIN(a.exponent, b.exponent)};
}

/* Takes a sign off the front of `field`, and returns whether it was a minus. */
static bool decimal_take_sign(Field *field) {
    if (!field_length(*field) || (*field->first != '+' && *field->first != '-'))
        return false;
    return *field->first++ == '-';
}

/* Reads what may follow a number's digits: nothing, or an exponent. */
static bool decimal_parse_exponent(Field field, int64_t *exponent) {
    *exponent = 0;
    if (!field_length(field))
        return true;
    if (*field.first != 'e' && *field.first != 'E')
        return false;
    field.first++;
    const bool negative = decimal_take_sign(&field);
    for (const char *at = field.first; at < field.end; at++) {
        if (!is_digit(*at))
            return false;
        *exponent = MIN(*exponent * 10 + (*at - '0'), INT64_MAX / 100);
    }
    *exponent = negative ? -*exponent : *exponent;
    return field_length(field) > 0;
}

/* Sets `decimal` to the number whose first and last non-zero digits bound `significant`, and
 * whose magnitude is given. Returns NULL, or the limit that it breaks. */
static const char *decimal_assemble(Decimal *decimal, Field significant, int64_t magnitude) {
    int count = 0;
    for (const char *at = significant.first; at < significant.end; at++) {
        if (*at == '.')
            continue;
        if (++count > MAX_DIGITS)
            return "has more than the limit of 38 significant digits";
        uint64_t *word = count > WORD_DIGITS ? &decimal->tail : &decimal->digits;
        *word = *word * 10 + (uint64_t)(*at - '0');
    }
    if (magnitude > MAX_MAGNITUDE || magnitude <= -MAX_MAGNITUDE)
        return "is outside the limits of 1e-400 and 1e+400";
    if (decimal->tail)
        decimal->tail *= power_of_ten(MAX_DIGITS - count);
    decimal->exponent = (int)magnitude - MIN(count, WORD_DIGITS);
    return NULL;
}

/* Returns NULL, or what is wrong with the number. */
static const char *decimal_parse(Field field, Decimal *decimal) {
    *decimal = (Decimal){0};
    const bool negative = decimal_take_sign(&field);
    Field significant = {NULL, NULL};
    const char *point = NULL;
    const char *at = field.first;
    for (; at < field.end && (is_digit(*at) || (*at == '.' && !point)); at++) {
        if (*at == '.')
            point = at;
        else if (*at != '0')
            significant = (Field){significant.first ? significant.first : at, at + 1};
    }
    int64_t exponent;
    if (at - field.first == (point != NULL) ||
        !decimal_parse_exponent((Field){at, field.end}, &exponent))
        return at < field.end && *at == ','
                   ? "is not a number; write a decimal point, and no thousands separator"
                   : "is not a number";
    decimal->abridged = exponent > (point ? at - point - 1 : 0);
    if (!significant.first)
        return NULL;
    decimal->negative = negative;
    point = point ? point : at;
    return decimal_assemble(decimal, significant,
                            exponent + (point - significant.first) + (significant.first > point));
}

/* Adds integer * 10^exponent. */
static void exact_add_scaled(Exact *sum, uint64_t integer, int exponent) {
    for (int place = EXACT_POINT + exponent; integer; place++) {
        assert(place >= 0 && place < EXACT_DIGITS);
        const uint64_t digit = sum->digit[place] + integer % 10;
        sum->digit[place] = (uint8_t)(digit % 10);
        integer = integer / 10 + digit / 10;
    }
}

static void exact_add_decimal(Exact *sum, Decimal decimal) {
    exact_add_scaled(sum, decimal.digits, decimal.exponent);
    exact_add_scaled(sum, decimal.tail, decimal.exponent - WORD_DIGITS);
}

/* For adding up to MAX_VERTICES decimals: nine digits at a time, with the carries left for the end.
 */
typedef struct {
    uint64_t at[EXACT_DIGITS];
} Pile;

static inline void pile_add(Pile *pile, Decimal decimal) {
    const uint64_t billion = 1000000000;
    uint64_t *at = pile->at + EXACT_POINT + decimal.exponent;
    for (uint64_t rest = decimal.digits, *place = at; rest; rest /= billion, place += 9)
        *place += rest % billion;
    for (uint64_t rest = decimal.tail, *place = at - WORD_DIGITS; rest; rest /= billion, place += 9)
        *place += rest % billion;
}

static Exact pile_sum(const Pile *pile) {
    Exact sum = {{0}};
    for (int place = 0; place < EXACT_DIGITS; place++)
        exact_add_scaled(&sum, pile->at[place], place - EXACT_POINT);
    return sum;
}

static void exact_add_multiple(Exact *sum, Decimal decimal, uint64_t times) {
    for (; times; times /= 10, decimal.exponent++)
        for (uint64_t i = times % 10; i > 0; i--)
            exact_add_decimal(sum, decimal);
}

static void exact_add(Exact *sum, const Exact *term) {
    for (int place = 0; place < EXACT_DIGITS; place++)
        exact_add_scaled(sum, term->digit[place], place - EXACT_POINT);
}

static int exact_compare(const Exact *a, const Exact *b) {
    int place = EXACT_DIGITS - 1;
    while (place > 0 && a->digit[place] == b->digit[place])
        place--;
    return a->digit[place] - b->digit[place];
}

/* The least m with exact < 10^m; for zero, -EXACT_POINT. */
static int exact_magnitude(const Exact *exact) {
    int places = EXACT_DIGITS;
    while (places > 0 && !exact->digit[places - 1])
        places--;
    return places - EXACT_POINT;
}

/* Nearly part / whole, where 0 <= part <= whole and whole is not zero. */
static double exact_ratio(const Exact *part, const Exact *whole) {
    const int top = EXACT_POINT + exact_magnitude(whole);
    double numerator = 0, denominator = 0;
    for (int place = top - 1; place >= 0 && place >= top - WORD_DIGITS; place--) {
        numerator = 10 * numerator + part->digit[place];
        denominator = 10 * denominator + whole->digit[place];
    }
    return numerator / denominator;
}

static ExactText exact_format(const Exact *exact) {
    int last = 0;
    while (last < EXACT_POINT && !exact->digit[last])
        last++;
    const int magnitude = exact_magnitude(exact);
    ExactText formatted = {{0}};
    char *at = formatted.text;
    for (int place = EXACT_POINT + MAX(magnitude, 1) - 1; place >= last; place--) {
        if (place == EXACT_POINT - 1)
            *at++ = '.';
        *at++ = (char)('0' + exact->digit[place]);
    }
    return formatted;
}

/* ================================================================================================
 * Weights
 *
 * The input's weights become the solver's integers in the first of three ways that fits.
 *
 * 1. All are counted in one unit that divides them.
 * 2. They fall into tiers, each with a unit that outweighs all lower tiers together. Sets then
 *    compare tier by tier from the top, and still do when the gaps between tiers are closed.
 * 3. They are rounded up, which keeps every bound true and every positive weight positive.
 * ============================================================================================= */

typedef struct {
    Decimal unit; /* in the input, worth `step` in the solver */
    Weight step;
    Weight units; /* in all of the tier's vertices */
} Tier;

typedef struct {
    Arena *arena;
    Vertex size;
    /* Per vertex, the weight itself if it is a modest integer and otherwise -1 - its index in
     * `decimals`. Zero means "not given" while reading, and "never chosen" afterwards. Once the
     * weights are scaled, both are kept only if they were rounded. */
    Weight *given;
    LIST(Decimal) decimals;
    LIST(Tier) tiers; /* the heaviest first */
    bool rounded;
    Exact total;  /* of the weights that were rounded */
    Exact barred; /* the positive weights of the barred vertices, which any cover holds */
} Weights;

/* The positive weights of one magnitude. */
typedef struct {
    Decimal divisor;
    Pile *own;     /* their sum, or NULL if there are none */
    Exact lighter; /* the sum of all lighter decades */
    size_t tier;
} Decade;

enum { DECADES = 2 * MAX_MAGNITUDE + 1 };

static inline bool weights_is_modest(uint64_t integer) {
    return integer > 0 && integer <= (uint64_t)MAX_TOTAL_WEIGHT;
}

static Decimal weights_decimal(const Weights *weights, Weight given) {
    return given < 0 ? weights->decimals.item[-1 - given] : decimal_of((uint64_t)given);
}

static inline void weights_store(Weights *weights, const Text *text, Vertex v, Weight given) {
    if (!weights->given)
        weights->given = ALLOCATE(weights->arena, Weight, weights->size);
    const Weight earlier = weights->given[v];
    if (earlier &&
        !decimal_equal(weights_decimal(weights, earlier), weights_decimal(weights, given)))
        text_fail(text, "this vertex already has a different weight; keep one of the two");
    weights->given[v] = given;
}

static void weights_parse(Weights *weights, const Text *text, Vertex v, Field field) {
    uint64_t integer;
    if (field_integer(field, &integer) && weights_is_modest(integer)) {
        weights_store(weights, text, v, (Weight)integer);
        return;
    }
    Decimal decimal;
    const char *fault = decimal_parse(field, &decimal);
    if (fault)
        text_fail(text, "weight '%s' %s", field_quote(field).text, fault);
    PUSH(weights->arena, weights->decimals, decimal);
    weights_store(weights, text, v, -(Weight)weights->decimals.count);
}

/* Takes the next field of the line as the weight of `v`. */
static inline void weights_read(Weights *weights, Text *text, Vertex v) {
    const char *before = text->at;
    uint64_t integer;
    if (text_try_integer(text, &integer) && weights_is_modest(integer)) {
        weights_store(weights, text, v, (Weight)integer);
        return;
    }
    text->at = before;
    if (text_line_ended(text))
        text_expected(text, "a weight");
    weights_parse(weights, text, v, text_field(text));
}

/* Gives 1 to vertices without a weight, and 0 to those that are barred or not positive. */
static void weights_complete(Weights *weights, const VertexList *barred) {
    if (!weights->given)
        weights->given = ALLOCATE(weights->arena, Weight, weights->size);
    for (Vertex v = 0; v < weights->size; v++) {
        if (weights->given[v] < 0) {
            const Decimal decimal = weights_decimal(weights, weights->given[v]);
            if (decimal.negative || !decimal.digits)
                weights->given[v] = 0;
        } else if (!weights->given[v]) {
            weights->given[v] = 1;
        }
    }
    FOR_EACH (v, span_of(barred)) {
        exact_add_decimal(&weights->barred, weights_decimal(weights, weights->given[v]));
        weights->given[v] = 0;
    }
}

/* The common case, in place: integers whose sum fits as it is. */
static bool weights_fit_integers(Weights *weights) {
    Weight *given = weights->given;
    Weight total = 0;
    uint64_t divisor = 0;
    for (Vertex v = 0; v < weights->size; v++) {
        if (given[v] < 0 || given[v] > MAX_TOTAL_WEIGHT - total)
            return false;
        total += given[v];
        divisor = greatest_common_divisor(divisor, (uint64_t)given[v]);
    }
    for (Vertex v = 0; divisor > 1 && v < weights->size; v++)
        given[v] /= (Weight)divisor;
    PUSH(weights->arena, weights->tiers, ((Tier){.unit = decimal_of(MAX(divisor, 1)), .step = 1}));
    return true;
}

static Decade *weights_decade(Decade *decades, Decimal weight) {
    return &decades[MAX_MAGNITUDE + decimal_magnitude(weight)];
}

/* Sorts the weights into decades and sets their total. */
static Decade *weights_census(Weights *weights) {
    Decade *decades = ALLOCATE(weights->arena, Decade, DECADES);
    for (Vertex v = 0; v < weights->size; v++) {
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        Decade *decade = weights_decade(decades, weight);
        decade->divisor = decimal_common_divisor(decade->divisor, weight);
        if (!decade->own)
            decade->own = ALLOCATE(weights->arena, Pile, 1);
        pile_add(decade->own, weight);
    }
    for (Decade *decade = decades; decade < decades + DECADES; decade++) {
        if (!decade->divisor.digits)
            continue;
        const Exact own = pile_sum(decade->own);
        release(decade->own);
        decade->lighter = weights->total;
        exact_add(&weights->total, &own);
    }
    return decades;
}

/* Groups the decades into one tier or, with `split`, into as many as possible. */
static void weights_plan_tiers(Weights *weights, Decade *decades, bool split) {
    weights->tiers.count = 0;
    Decimal unit = {0};
    for (size_t i = DECADES; i-- > 0;) {
        Decade *decade = &decades[i];
        if (!decade->divisor.digits)
            continue;
        decade->tier = weights->tiers.count;
        unit = decimal_common_divisor(unit, decade->divisor);
        Exact worth = {{0}};
        exact_add_decimal(&worth, unit);
        const bool lightest = exact_magnitude(&decade->lighter) == -EXACT_POINT;
        if (lightest || (split && exact_compare(&worth, &decade->lighter) > 0)) {
            PUSH(weights->arena, weights->tiers, ((Tier){.unit = unit}));
            unit = (Decimal){0};
        }
    }
}

/* Counts each weight in the unit of its tier. False if that takes too many digits. */
static bool weights_count_units(Weights *weights, Decade *decades, Weight *scaled) {
    for (Vertex v = 0; v < weights->size; v++) {
        if (!weights->given[v])
            continue;
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        Tier *tier = &weights->tiers.item[weights_decade(decades, weight)->tier];
        const int shift = weight.exponent - tier->unit.exponent;
        const uint64_t units = weight.digits / tier->unit.digits;
        if (weight.tail || shift > WORD_DIGITS ||
            units > (uint64_t)(MAX_TOTAL_WEIGHT - tier->units) / power_of_ten(shift))
            return false;
        scaled[v] = (Weight)(units * power_of_ten(shift));
        tier->units += scaled[v];
    }
    return true;
}

static bool weights_fit_tiers(Weights *weights, Decade *decades, bool split, Weight *scaled) {
    weights_plan_tiers(weights, decades, split);
    if (!weights_count_units(weights, decades, scaled))
        return false;
    Weight below = 0;
    for (size_t i = weights->tiers.count; i-- > 0;) {
        Tier *tier = &weights->tiers.item[i];
        tier->step = below + 1;
        if (tier->units > (MAX_TOTAL_WEIGHT - below) / tier->step)
            return false;
        below += tier->units * tier->step;
    }
    for (Vertex v = 0; split && v < weights->size; v++) {
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        scaled[v] *= weights->tiers.item[weights_decade(decades, weight)->tier].step;
    }
    return true;
}

/* Keeps 18 digits of the total: 10^18 plus one unit per vertex is below MAX_TOTAL_WEIGHT. */
static void weights_round_up(Weights *weights, Weight *scaled) {
    const Decimal unit = {.digits = 1, .exponent = exact_magnitude(&weights->total) - 18};
    for (Vertex v = 0; v < weights->size; v++) {
        if (!weights->given[v])
            continue;
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        const int shift = weight.exponent - unit.exponent;
        scaled[v] =
            (Weight)(shift >= 0 ? weight.digits * power_of_ten(shift)
                                : weight.digits / power_of_ten(MIN(-shift, WORD_DIGITS)) + 1);
    }
    weights->tiers.count = 0;
    PUSH(weights->arena, weights->tiers, ((Tier){.unit = unit, .step = 1}));
    weights->rounded = true;
}

/* Returns the solver's weights. */
static Weight *weights_scale(Weights *weights, const VertexList *barred) {
    weights_complete(weights, barred);
    Weight *scaled = weights->given;
    if (!weights_fit_integers(weights)) {
        scaled = ALLOCATE(weights->arena, Weight, weights->size);
        Decade *decades = weights_census(weights);
        if (!weights_fit_tiers(weights, decades, false, scaled) &&
            !weights_fit_tiers(weights, decades, true, scaled))
            weights_round_up(weights, scaled);
        release(decades);
        if (weights->rounded)
            return scaled;
        release(weights->given);
    }
    release(weights->decimals.item);
    weights->given = NULL;
    weights->decimals.item = NULL;
    return scaled;
}

/* A solver's weight in the input's units. No set of at most that weight is worth more. */
static Exact weights_unscale(const Weights *weights, Weight weight) {
    assert(weight >= 0);
    Exact value = {{0}};
    for (size_t i = 0; i < weights->tiers.count; i++) {
        const Tier *tier = &weights->tiers.item[i];
        exact_add_multiple(&value, tier->unit, (uint64_t)(weight / tier->step));
        weight %= tier->step;
    }
    return value;
}

static Exact weights_bound(const Weights *weights, Weight bound) {
    const Exact value = weights_unscale(weights, bound);
    return weights->rounded && exact_compare(&value, &weights->total) > 0 ? weights->total : value;
}

/* The exact weight of the vertices in `set`, or with `inside` false of the others not barred. */
static Exact weights_of_side(const Weights *weights, const Graph *graph, const bool *set,
                             bool inside) {
    Pile pile = {{0}};
    Weight scaled = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        scaled += (set[v] == inside) * graph->weight[v];
        if (weights->rounded && set[v] == inside)
            pile_add(&pile, weights_decimal(weights, weights->given[v]));
    }
    return weights->rounded ? pile_sum(&pile) : weights_unscale(weights, scaled);
}

static Exact weights_of_set(const Weights *weights, const Graph *graph, const bool *set) {
    return weights_of_side(weights, graph, set, true);
}

/* Whether sums and differences of the solver's weights keep their meaning in the input's units. */
static bool weights_proportional(const Weights *weights) {
    return weights->tiers.count == 1 && !weights->rounded;
}

/* ================================================================================================
 * Names
 *
 * What the input calls each vertex. Numbered vertices ascend with their names, and those with text
 * for names keep the order in which they appear. While a table is read a name is held as a 32-bit
 * code: a small number is its own, and any other name is given the next free.
 * ============================================================================================= */

enum {
    MAX_VERTICES = 1000000000,
    MAX_EDGES = 2000000000, /* twice this many arcs still fit an Arc */
    SMALL_NAMES = 1 << 28   /* a bit for each of these takes 32 MiB */
};

/* Which of 32 consecutive small names occur, and how many lower ones do. */
typedef struct {
    uint32_t present;
    Vertex before;
} NameGroup;

typedef struct {
    uint64_t key; /* a large name, or the hash of a text; 0 in a free slot */
    uint32_t index;
} NameSlot;

typedef struct {
    Arena *arena; /* its own */
    bool textual;
    Vertex count;
    LIST(NameGroup) groups;
    NameSlot *slot; /* a hash table of the names that are not small */
    size_t slots;
    uint32_t hashed;
    Strings texts; /* by index */
    Vertex *large; /* by index, once the names are complete */
} NameCodes;

typedef struct {
    Vertex size;
    uint64_t first;
    uint64_t *name;   /* NULL if the names are text, or just count up from `first` */
    NameCodes *texts; /* NULL unless the names are text */
} Names;

static NameCodes *codes_new(Arena *parent, bool textual) {
    Arena *arena = arena_new(parent);
    NameCodes *codes = ALLOCATE(arena, NameCodes, 1);
    *codes = (NameCodes){.arena = arena, .textual = textual, .slots = 64};
    codes->slot = ALLOCATE(arena, NameSlot, codes->slots);
    return codes;
}

/* FNV-1a, and never 0. */
static uint64_t codes_hash(Field text) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (const char *at = text.first; at < text.end; at++)
        hash = (hash ^ (unsigned char)*at) * 0x100000001b3U;
    return MAX(hash, 1);
}

/* `text` is NULL for a number. */
static NameSlot *codes_slot(const NameCodes *codes, uint64_t key, const Field *text) {
    for (size_t i = (size_t)scramble(key);; i++) {
        NameSlot *slot = &codes->slot[i & (codes->slots - 1)];
        if (!slot->key || (slot->key == key &&
                           (!text || field_equal(strings_at(&codes->texts, slot->index), *text))))
            return slot;
    }
}

static void codes_grow(NameCodes *codes) {
    NameSlot *old = codes->slot;
    codes->slot = ALLOCATE(codes->arena, NameSlot, 2 * codes->slots);
    codes->slots *= 2;
    for (size_t i = 0; i < codes->slots / 2; i++) {
        size_t at = (size_t)scramble(old[i].key);
        while (old[i].key && codes->slot[at & (codes->slots - 1)].key)
            at++;
        if (old[i].key)
            codes->slot[at & (codes->slots - 1)] = old[i];
    }
    release(old);
}

static uint32_t codes_index(NameCodes *codes, uint64_t key, const Field *text) {
    if (codes->hashed >= codes->slots / 2)
        codes_grow(codes);
    NameSlot *slot = codes_slot(codes, key, text);
    if (!slot->key) {
        if (text)
            strings_push(codes->arena, &codes->texts, *text);
        *slot = (NameSlot){key, codes->hashed++};
        codes->count++;
    }
    return slot->index;
}

static uint32_t codes_of_text(NameCodes *codes, Field text) {
    return codes_index(codes, codes_hash(text), &text);
}

static ALWAYS_INLINE uint32_t codes_of_number(NameCodes *codes, uint64_t name) {
    if (name >= SMALL_NAMES)
        return SMALL_NAMES + codes_index(codes, name, NULL);
    const size_t group = (size_t)name / 32;
    RESERVE(codes->arena, codes->groups, group + 1);
    assert(codes->groups.item);
    while (codes->groups.count <= group)
        codes->groups.item[codes->groups.count++] = (NameGroup){0};
    uint32_t *present = &codes->groups.item[group].present;
    codes->count += ~*present >> name % 32 & 1;
    *present |= 1U << name % 32;
    return (uint32_t)name;
}

/* The vertex that a code stands for, after names_from_codes. */
static inline Vertex codes_vertex(const NameCodes *codes, uint32_t code) {
    if (codes->textual)
        return code;
    if (code >= SMALL_NAMES)
        return codes->large[code - SMALL_NAMES];
    const NameGroup group = codes->groups.item[code / 32];
    return group.before + mask_count(group.present & mask_below(code % 32));
}

/* Codes of text live on in the Names made from them. */
static void codes_finish(NameCodes *codes) {
    if (!codes->textual)
        release(codes->arena);
}

static int names_compare(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a;
    const uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static Names names_from_codes(Arena *arena, NameCodes *codes) {
    if (codes->textual)
        return (Names){.size = codes->count, .texts = codes};
    Names names = {.name = ALLOCATE(arena, uint64_t, codes->count)};
    for (size_t i = 0; i < codes->groups.count; i++) {
        codes->groups.item[i].before = names.size;
        FOR_BITS (bit, codes->groups.item[i].present)
            names.name[names.size++] = 32 * i + bit;
    }
    const Vertex small = names.size;
    for (size_t i = 0; i < codes->slots; i++)
        if (codes->slot[i].key)
            names.name[names.size++] = codes->slot[i].key;
    qsort(names.name + small, codes->hashed, sizeof *names.name, names_compare);
    codes->large = ALLOCATE(codes->arena, Vertex, codes->hashed);
    for (Vertex v = small; v < names.size; v++)
        codes->large[codes_slot(codes, names.name[v], NULL)->index] = v;
    if (names.size && names.name[names.size - 1] - names.name[0] == names.size - 1) {
        names.first = names.name[0];
        release(names.name);
        names.name = NULL;
    }
    return names;
}

static inline uint64_t names_at(const Names *names, Vertex v) {
    return names->name ? names->name[v] : names->first + v;
}

static Field names_text(const Names *names, Vertex v) {
    return strings_at(&names->texts->texts, v);
}

static Vertex names_find(const Names *names, uint64_t name) {
    if (!names->name)
        return name - names->first < names->size ? (Vertex)(name - names->first) : NO_VERTEX;
    const uint64_t *found = bsearch(&name, names->name, names->size, sizeof name, names_compare);
    return found ? (Vertex)(found - names->name) : NO_VERTEX;
}

/* NumPy and pandas write whole numbers as 7.0 or 7.000e+00, and R writes 100000 as 1e+05. Any other
 * exponent that stands for digits may be a spreadsheet's rounding. */
typedef enum { NAME_WHOLE, NAME_ROUNDED, NAME_OTHER } NameKind;

static inline NameKind names_parse(Field cell, uint64_t *name) {
    if (field_integer(cell, name))
        return NAME_WHOLE;
    Decimal decimal;
    if (*cell.first == '+' || *cell.first == '-' || decimal_parse(cell, &decimal) || decimal.tail ||
        decimal.exponent < 0 || decimal_magnitude(decimal) > WORD_DIGITS)
        return NAME_OTHER;
    *name = decimal.digits * power_of_ten(decimal.exponent);
    const bool round = decimal.digits < 1000 && field_has(cell, 'e');
    return decimal.abridged && !round ? NAME_ROUNDED : NAME_WHOLE;
}

static Vertex names_find_cell(const Names *names, Field cell) {
    uint64_t name;
    if (!names->texts)
        return names_parse(cell, &name) == NAME_WHOLE ? names_find(names, name) : NO_VERTEX;
    const NameSlot *slot = codes_slot(names->texts, codes_hash(cell), &cell);
    return slot->key ? slot->index : NO_VERTEX;
}

/* A vertex as messages show it. */
static Quoted names_quote(const Names *names, Vertex v) {
    if (names->texts)
        return field_quote(names_text(names, v));
    Quoted quoted;
    (void)snprintf(quoted.text, sizeof quoted.text, "%" PRIu64, names_at(names, v));
    return quoted;
}

/* Text names are told apart byte by byte, which is not meant for `Oslo` and `oslo.`. */
static void names_warn_of_lookalikes(Arena *arena, const Names *names) {
    NameCodes *seen = codes_new(arena, true);
    char *folded = NULL;
    for (Vertex v = 0; v < names->size; v++) {
        const Field name = names_text(names, v);
        char *end = folded = arena_resize(seen->arena, folded, field_length(name), 1);
        for (const char *at = name.first; at < name.end; at++) {
            const bool no_break_space = at[0] == '\xc2' && at[1] == '\xa0';
            at += no_break_space;
            *end++ = (char)(no_break_space ? ' ' : to_lower(*at));
        }
        end -= end > folded && end[-1] == '.';
        const Vertex twin = codes_of_text(seen, field_trim((Field){folded, end}));
        if (twin != v) {
            print_message("warning: '%s' and '%s' look alike, but are two vertices",
                          names_quote(names, twin).text, names_quote(names, v).text);
            break;
        }
    }
    release(seen->arena);
}

/* Whether a line of a solution that held just this name could be taken for something else. */
static bool names_need_quotes(Field name) {
    const bool like_keyword = is_among(*name.first, "cCsS") && is_blank(name.first[1]);
    const bool like_comment =
        is_among(*name.first, "#%") && (field_has(name, ' ') || field_has(name, '\t'));
    return like_keyword || like_comment || is_among(*name.first, "\" \t\xfe\xff") ||
           is_blank(name.end[-1]) || field_has(name, '\n') ||
           field_starts_with(name, BYTE_ORDER_MARK) || text_signature(name);
}

/* ================================================================================================
 * Builder
 *
 * From edges, rows or cliques in any order, with loops and repeats, to the sorted rows of a Graph.
 * ============================================================================================= */

enum { BUILDER_BATCH = 512 };

typedef struct {
    Vertex end[2];
} Edge;

typedef LIST(Edge) EdgeList;

typedef struct {
    Arena *arena;
    Graph graph;
    EdgeList edges;
    Arc *next;                 /* per vertex, where its next neighbour goes */
    Edge batch[BUILDER_BATCH]; /* the first `pending` are still to be appended */
    size_t pending;
    VertexList loops; /* once the graph is built, sorted and without repeats */
    Run *run;         /* NULL, or its clock is watched; building counts no work */
    size_t unpaced;
} Builder;

static int builder_compare(const void *a, const void *b) {
    const Vertex first = *(const Vertex *)a;
    const Vertex second = *(const Vertex *)b;
    return (first > second) - (first < second);
}

/* Sorts vertices and drops repeats. Returns how many are left. */
static size_t builder_tidy(Vertex *row, size_t count) {
    enum { SHORT_ROW = 48 }; /* up to here insertion beats qsort */
    size_t sorted = 1;
    while (sorted < count && row[sorted - 1] < row[sorted])
        sorted++;
    if (sorted >= count)
        return count;
    if (count > SHORT_ROW)
        qsort(row, count, sizeof *row, builder_compare);
    for (; sorted < count; sorted++) {
        const Vertex v = row[sorted];
        size_t i = sorted;
        for (; i > 0 && row[i - 1] > v; i--)
            row[i] = row[i - 1];
        row[i] = v;
    }
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (row[i] != row[kept - 1])
            row[kept++] = row[i];
    return kept;
}

/* Closes up sorted rows over their repeats. */
static void builder_drop_repeats(Builder *builder) {
    Graph *graph = &builder->graph;
    Arc kept = 0;
    for (Vertex v = 0; v < graph->size; v++) {
        const Span row = graph_neighbours(graph, v);
        Vertex previous = NO_VERTEX;
        graph->start[v] = kept;
        FOR_EACH (u, row) {
            graph->adjacent[kept] = u;
            kept += u != previous;
            previous = u;
        }
    }
    graph->start[graph->size] = kept;
    graph->adjacent = arena_resize(builder->arena, graph->adjacent, kept, sizeof(Vertex));
}

/* A few lines of input can stand for more edges than there is time to write down. */
enum { EDGES_PER_SECOND = 25000000 };

/* How many may be made within a time limit, or a negative one for none. */
static uint64_t edges_in_time(double seconds) {
    const double grace = 1;
    return seconds < 0 ? MAX_EDGES : (uint64_t)MIN((seconds + grace) * EDGES_PER_SECOND, MAX_EDGES);
}

static inline void builder_pace(Builder *builder, size_t steps) {
    builder->unpaced += 1 + steps;
    if (builder->run && builder->unpaced > WORK_PER_POLL) {
        builder->unpaced = 0;
        run_pace(builder->run);
    }
}

/* Finding all the places before writing to any lets the cache misses overlap. */
static void builder_flush(Builder *builder) {
    Arc place[BUILDER_BATCH];
    const size_t count = builder->pending;
    for (size_t i = 0; i < count; i++)
        place[i] = builder->next[builder->batch[i].end[0]]++;
    for (size_t i = 0; i < count; i++)
        builder->graph.adjacent[place[i]] = builder->batch[i].end[1];
    builder->pending = 0;
    builder_pace(builder, count);
}

/* Appends `neighbour` to the row of `v`, by the next flush at the latest. */
static inline void builder_append(Builder *builder, Vertex v, Vertex neighbour) {
    builder->batch[builder->pending++] = (Edge){{v, neighbour}};
    if (builder->pending == BUILDER_BATCH)
        builder_flush(builder);
}

/* Sizes the rows, writes each edge into the row of its higher end, and frees the edges. */
static void builder_place_edges(Builder *builder) {
    Graph *graph = &builder->graph;
    const Edge *edges = builder->edges.item;
    const size_t count = builder->edges.count;
    Arc *next = builder->next = ALLOCATE(builder->arena, Arc, graph->size);
    for (size_t i = 0; i < count; i++) {
        if (edges[i].end[0] == edges[i].end[1]) {
            PUSH(builder->arena, builder->loops, edges[i].end[0]);
        } else {
            next[edges[i].end[0]]++;
            next[edges[i].end[1]]++;
        }
    }
    graph->start = ALLOCATE(builder->arena, Arc, graph->size + 1);
    for (Vertex v = 0; v < graph->size; v++) {
        graph->start[v + 1] = graph->start[v] + next[v];
        next[v] = graph->start[v];
    }
    graph->adjacent = ALLOCATE(builder->arena, Vertex, graph->start[graph->size]);
    for (size_t i = 0; i < count; i++) {
        const Vertex low = MIN(edges[i].end[0], edges[i].end[1]);
        const Vertex high = MAX(edges[i].end[0], edges[i].end[1]);
        if (low != high)
            builder_append(builder, high, low);
    }
    builder_flush(builder);
    release(builder->edges.item);
    builder->edges.item = NULL;
}

/* Mirroring the lower neighbours of each vertex in turn writes the higher ones in order, and
 * mirroring those back sorts the lower ones: linear time, whatever the degrees. */
static void builder_join_edges(Builder *builder) {
    const Graph *graph = &builder->graph;
    builder_place_edges(builder);
    bool tidy = true;
    for (Vertex v = 0; v < graph->size; v++) {
        const Span lower = {graph->adjacent + graph->start[v], graph->adjacent + builder->next[v]};
        Vertex least = 0;
        FOR_EACH (u, lower) {
            builder_append(builder, u, v);
            tidy &= u >= least;
            least = u + 1;
        }
    }
    builder_flush(builder);
    if (!tidy) {
        memcpy(builder->next, graph->start, graph->size * sizeof(Arc));
        for (Vertex v = 0; v < graph->size; v++) {
            FOR_EACH (u, graph_neighbours(graph, v)) {
                if (u > v)
                    builder_append(builder, u, v);
            }
        }
        builder_flush(builder);
        builder_drop_repeats(builder);
    }
    release(builder->next);
    builder->loops.count = builder_tidy(builder->loops.item, builder->loops.count);
}

/* Whether sorted rows are symmetric. If not, the first end of `odd` lists the second in vain. */
static bool builder_is_symmetric(const Builder *builder, Edge *odd) {
    const Graph *graph = &builder->graph;
    Arc *unmatched = ALLOCATE(builder->arena, Arc, graph->size);
    memcpy(unmatched, graph->start, graph->size * sizeof *unmatched);
    for (Vertex v = 0; v < graph->size; v++) {
        for (Arc arc = unmatched[v], end = graph->start[v + 1]; arc < end; arc++) {
            const Vertex u = graph->adjacent[arc];
            const Arc back = unmatched[u]++;
            const Vertex listed = back < graph->start[u + 1] ? graph->adjacent[back] : NO_VERTEX;
            if (listed != v) {
                *odd = listed < v ? (Edge){{u, listed}} : (Edge){{v, u}};
                return false;
            }
        }
    }
    release(unmatched);
    return true;
}

/* Lists of vertices: list i is member[start[i] .. start[i + 1]). */
typedef struct {
    VertexList member;
    LIST(size_t) start;
} Cliques;

/* For each vertex, the cliques that hold it. */
static Cliques cliques_transpose(Arena *arena, const Cliques *cliques, Vertex size) {
    Cliques holders = {.member.item = ALLOCATE(arena, Vertex, cliques->member.count),
                       .start.item = ALLOCATE(arena, size_t, (size_t)size + 2)};
    size_t *start = holders.start.item;
    FOR_EACH (v, span_of(&cliques->member))
        start[v + 2]++;
    for (Vertex v = 0; v < size; v++)
        start[v + 2] += start[v + 1];
    for (size_t i = 0; i + 1 < cliques->start.count; i++)
        for (size_t at = cliques->start.item[i]; at < cliques->start.item[i + 1]; at++)
            holders.member.item[start[cliques->member.item[at] + 1]++] = narrow(i);
    return holders;
}

static inline Span cliques_at(const Cliques *cliques, size_t i) {
    return (Span){cliques->member.item + cliques->start.item[i],
                  cliques->member.item + cliques->start.item[i + 1]};
}

/* The cliques as sparse rows of bits. Vertices are numbered as the cliques first name them, so
 * cliques that overlap much take few words. */
typedef struct {
    Mask bits;
    size_t word;
} PackedWord;

typedef struct {
    Cliques holders;
    LIST(PackedWord) words;
    size_t *start;    /* of each clique in `words` */
    VertexList order; /* the vertices of the cliques, by their numbers here */
    Mask *row;        /* scratch, all zero between calls, as ... */
    size_t *touched;  /* ... are so many of its words */
} PackedCliques;

static PackedCliques cliques_pack(Arena *arena, const Cliques *cliques, Vertex size) {
    PackedCliques packed = {.holders = cliques_transpose(arena, cliques, size),
                            .start = ALLOCATE(arena, size_t, cliques->start.count + 1),
                            .row = ALLOCATE(arena, Mask, words_for(size)),
                            .touched = ALLOCATE(arena, size_t, words_for(size) + 1)};
    Vertex *number = ALLOCATE(arena, Vertex, size); /* from 1 */
    for (size_t i = 0; i + 1 < cliques->start.count; i++) {
        FOR_EACH (v, cliques_at(cliques, i)) {
            if (!number[v])
                number[v] = 1 + narrow(PUSH(arena, packed.order, v));
            const size_t word = (number[v] - 1) / MASK_BITS;
            if (!packed.row[word])
                PUSH(arena, packed.words, ((PackedWord){0, word}));
            packed.row[word] |= mask_of(number[v] - 1);
        }
        for (size_t at = packed.start[i]; at < packed.words.count; at++) {
            packed.words.item[at].bits = packed.row[packed.words.item[at].word];
            packed.row[packed.words.item[at].word] = 0;
        }
        packed.start[i + 1] = packed.words.count;
    }
    release(number);
    return packed;
}

/* Counts the neighbours of the vertex with this number, and writes them unless `found` is NULL. */
static Vertex cliques_neighbours(const PackedCliques *packed, Vertex number, Vertex *found) {
    size_t touched = 0;
    Vertex count = 0;
    FOR_EACH (clique, cliques_at(&packed->holders, packed->order.item[number]))
        for (size_t at = packed->start[clique]; at < packed->start[clique + 1]; at++) {
            const PackedWord word = packed->words.item[at];
            packed->touched[touched] = word.word;
            touched += !packed->row[word.word];
            packed->row[word.word] |= word.bits;
        }
    row_flip(packed->row, number);
    for (size_t i = 0; i < touched; i++) {
        const size_t word = packed->touched[i];
        if (found)
            FOR_BITS (bit, packed->row[word])
                *found++ = packed->order.item[word * MASK_BITS + bit];
        count += mask_count(packed->row[word]);
        packed->row[word] = 0;
    }
    return count;
}

/* Sorts distinct vertices into `row`, a byte of their range at a time. Spoils `found`. */
static void cliques_sort(Vertex *found, Vertex count, Vertex *row) {
    enum { FEW = 24 }; /* up to here the counters cost more than they save */
    Vertex least = NO_VERTEX, most = 0, *from = found, *to = row;
    for (Vertex i = 0; i < count; i++) {
        least = MIN(least, found[i]);
        most = MAX(most, found[i]);
    }
    if (count <= FEW)
        (void)builder_tidy(found, count);
    for (unsigned shift = 0; count > FEW && shift < 32 && (most - least) >> shift; shift += 8) {
        Vertex place[257] = {0};
        for (Vertex i = 0; i < count; i++)
            place[((from[i] - least) >> shift & 255) + 1]++;
        for (size_t byte = 0; byte < 256; byte++)
            place[byte + 1] += place[byte];
        for (Vertex i = 0; i < count; i++)
            to[place[(from[i] - least) >> shift & 255]++] = from[i];
        Vertex *const sorted = to;
        to = from;
        from = sorted;
    }
    if (from != row)
        memcpy(row, from, count * sizeof *row);
}

/* Counts each vertex's neighbours, and then writes them: no edge is ever listed. Taking the
 * vertices as the cliques name them keeps those in the cache. Returns the number of edges, and
 * stops short if that is over `most_edges`. */
static uint64_t builder_join_cliques(Builder *builder, const Cliques *cliques,
                                     uint64_t most_edges) {
    Graph *graph = &builder->graph;
    Arena *scratch = arena_new(builder->arena);
    const PackedCliques packed = cliques_pack(scratch, cliques, graph->size);
    Vertex *found = ALLOCATE(scratch, Vertex, graph->size);
    graph->start = ALLOCATE(builder->arena, Arc, graph->size + 1);
    uint64_t arcs = 0;
    for (Vertex i = 0; i < packed.order.count && arcs <= 2 * (uint64_t)MAX_EDGES; i++) {
        const Vertex degree = graph->start[packed.order.item[i] + 1] =
            cliques_neighbours(&packed, i, NULL);
        arcs += degree;
        builder_pace(builder, degree / 8);
    }
    if (arcs > 2 * most_edges)
        return (arcs + 1) / 2;
    for (Vertex v = 0; v < graph->size; v++)
        graph->start[v + 1] += graph->start[v];
    graph->adjacent = ALLOCATE(builder->arena, Vertex, graph->start[graph->size]);
    for (Vertex i = 0; i < packed.order.count; i++) {
        const Vertex degree = cliques_neighbours(&packed, i, found);
        cliques_sort(found, degree, graph->adjacent + graph->start[packed.order.item[i]]);
        builder_pace(builder, degree);
    }
    release(scratch);
    return arcs / 2;
}

/* Makes room for isolated vertices: `v` becomes place[v], which rises with `v`. */
static void builder_spread(Builder *builder, const Vertex *place, Vertex size) {
    Graph *graph = &builder->graph;
    Arc *start = ALLOCATE(builder->arena, Arc, size + 1);
    for (Vertex v = 0; v < graph->size; v++)
        start[place[v] + 1] = graph_degree(graph, v);
    for (Vertex v = 0; v < size; v++)
        start[v + 1] += start[v];
    for (Arc arc = 0; arc < start[size]; arc++)
        graph->adjacent[arc] = place[graph->adjacent[arc]];
    for (size_t i = 0; i < builder->loops.count; i++)
        builder->loops.item[i] = place[builder->loops.item[i]];
    release(graph->start);
    graph->start = start;
    graph->size = size;
}

/* ================================================================================================
 * Cells
 *
 * One row of a table, as spreadsheets and scripts write it. A cell in quotes may hold separators,
 * line breaks and doubled quotes; one that opens with a bracket runs at least until that closes.
 * ============================================================================================= */

typedef struct {
    Strings strings;
    size_t count;  /* up to the last cell that is not empty */
    size_t intact; /* the cells before the first with a stray quote */
    uint64_t line, last_line;
    bool quoted, after_tab; /* how the row starts */
} Cells;

/* How rows are cut. */
typedef struct {
    char separator; /* ' ' stands for any run of blanks */
    bool colons;    /* a colon may end the first cell */
    size_t width;   /* a run of tabs counts once, unless each tab is needed for this many cells */
} Dialect;

static Field cells_at(const Cells *cells, size_t column) {
    static const char empty[TEXT_PADDING] = "\n";
    return column < cells->count ? strings_at(&cells->strings, column) : (Field){empty, empty};
}

static bool cell_is_number(Field cell) {
    Decimal decimal;
    return !decimal_parse(cell, &decimal);
}

static bool cell_is_whole(Field cell) {
    uint64_t name;
    return names_parse(cell, &name) == NAME_WHOLE;
}

/* Not a number, nor 1,000, nor a list of numbers. */
static bool cell_is_word(Field cell) {
    const char *at = cell.first;
    while (at < cell.end && is_among(*at, "0123456789 \t,;[]"))
        at++;
    return at < cell.end && !cell_is_number(cell);
}

static bool cells_start_with_numbers(const Cells *row) {
    return cell_is_number(cells_at(row, 0)) && (row->count < 2 || cell_is_number(cells_at(row, 1)));
}

static bool cells_hold_number(const Cells *row) {
    for (size_t i = 0; i < row->count; i++)
        if (cell_is_number(cells_at(row, i)))
            return true;
    return false;
}

/* The end of what looks like a number, perhaps in quotes, or NULL. */
static const char *line_skip_number(const char *at) {
    at += *at == '"';
    if (!is_digit(*at))
        return NULL;
    while (is_digit(*at) || is_among(*at, ".eE+-"))
        at++;
    return at + (*at == '"');
}

/* What parts the two numbers that a line starts with, and follows them if anything does; or 0. */
static char line_own_separator(Field line) {
    const char *gap = line_skip_number(line.first);
    if (!gap)
        return 0;
    const char *mark = skip_blanks(gap);
    const bool marked = is_among(*mark, ",;|");
    const char *end = line_skip_number(marked ? skip_blanks(mark + 1) : mark);
    if (!end || (!marked && mark == gap))
        return 0;
    const bool last = skip_blanks(end) >= line.end;
    if (marked)
        return (char)(last || *skip_blanks(end) == *mark ? *mark : 0);
    if (!last && !is_blank(*end))
        return 0;
    return field_has((Field){gap, mark}, '\t') && (last || *end == '\t') ? '\t' : ' ';
}

/* The first of the characters `wanted` outside quotes and brackets, or NULL. */
static const char *line_find(Field line, const char *wanted) {
    size_t depth = 0;
    bool quoted = false;
    for (const char *at = line.first; at < line.end; at++) {
        if (!quoted && !depth && is_among(*at, wanted))
            return at;
        quoted ^= *at == '"';
        depth += !quoted && is_among(*at, "([{");
        depth -= !quoted && depth && is_among(*at, ")]}");
    }
    return NULL;
}

/* The colon of `v: a b c` or `1:2,3`, or NULL. */
static const char *line_colon(Field line) {
    const char *colon = line_find(line, ":,;");
    if (!colon || *colon != ':' || colon == line.first || line_own_separator(line))
        return NULL;
    uint64_t name;
    const bool numbered = scan_digits(line.first, &name) == colon;
    return ends_field(colon[1]) || (numbered && !field_has((Field){colon + 1, line.end}, ':'))
               ? colon
               : NULL;
}

/* What follows that colon, without the brackets of `1: [2, 3]`. */
static Field line_after_colon(Field line, const char *colon) {
    const Field rest = field_trim((Field){colon + 1, line.end});
    const bool listed =
        field_length(rest) >= 2 && is_among(*rest.first, "[{") && is_among(rest.end[-1], "]}");
    return listed ? field_trim((Field){rest.first + 1, rest.end - 1}) : rest;
}

static inline bool cell_ends_at(char c, char separator) {
    return c == separator || (separator == ' ' && c == '\t');
}

static inline const char *cell_skip_padding(const char *at, const char *end, char separator) {
    while (at < end && is_blank(*at) && (*at != '\t' || separator != '\t'))
        at++;
    return at;
}

/* Takes the quoted cell that `rest` starts with, from as many lines as it needs. False, with
 * nothing taken, if the cell goes on after its closing quote. */
static bool cells_take_quoted(Cells *cells, Arena *arena, Text *text, Field *rest, char separator) {
    const size_t mark = cells->strings.bytes.count;
    const uint64_t line = text->line;
    Field part = {rest->first + 1, rest->end};
    for (;;) {
        const char *quote = memchr(part.first, '"', field_length(part));
        const bool doubled = quote && quote[1] == '"';
        strings_extend(arena, &cells->strings,
                       (Field){part.first, quote ? quote + doubled : part.end});
        if (quote) {
            part.first = quote + 1 + doubled;
            if (!doubled)
                break;
        } else if (text_next_line(text)) {
            strings_extend(arena, &cells->strings, field_of("\n"));
            part = text_whole_line(text);
        } else {
            text->line = line;
            text_fail(text, "a quote opens here and is never closed; is the file cut off?");
        }
    }
    const char *next = cell_skip_padding(part.first, part.end, separator);
    if (next == part.end || *next == separator || (separator == ' ' && next > part.first)) {
        *rest = (Field){separator == ' ' ? part.first : next, part.end};
        return true;
    }
    if (text->line != line)
        text_fail(text, "a closing quote must end its cell, which opens in line %" PRIu64, line);
    cells->strings.bytes.count = mark;
    return false;
}

static Field cell_take_plain(Field *rest, char separator) {
    const char *at = rest->first;
    if (at < rest->end && is_among(*at, "([{")) {
        size_t depth = 0;
        do {
            depth += is_among(*at, "([{");
            depth -= is_among(*at++, ")]}");
        } while (depth && at < rest->end);
    }
    while (at < rest->end && !cell_ends_at(*at, separator))
        at++;
    const Field cell = {rest->first, at};
    rest->first = at;
    return field_trim(cell);
}

/* Appends the cells of `rest`. */
static void cells_cut(Cells *cells, Arena *arena, Text *text, Field rest, char separator,
                      bool merge_blanks) {
    for (;; rest.first++) {
        rest.first = cell_skip_padding(rest.first, rest.end, (char)(merge_blanks ? 0 : separator));
        const size_t column = cells->strings.ends.count;
        const bool quoted = rest.first < rest.end && *rest.first == '"';
        if (quoted && cells_take_quoted(cells, arena, text, &rest, separator)) {
            strings_push(arena, &cells->strings, field_of(""));
        } else {
            cells->intact = quoted ? MIN(cells->intact, column) : cells->intact;
            strings_push(arena, &cells->strings, cell_take_plain(&rest, separator));
        }
        if (field_length(strings_at(&cells->strings, column)))
            cells->count = column + 1;
        if (rest.first == rest.end)
            return;
    }
}

/* Cuts the current line. One that starts with two numbers shows its own separator. */
static void cells_read(Cells *cells, Arena *arena, Text *text, Dialect dialect) {
    const Field whole = text_whole_line(text);
    Field rest = {text->at, whole.end};
    cells->strings.bytes.count = cells->strings.ends.count = cells->count = 0;
    cells->intact = SIZE_MAX;
    cells->line = text->line;
    cells->quoted = *rest.first == '"';
    cells->after_tab = *whole.first == '\t';
    const char *colon = dialect.colons ? line_colon(rest) : NULL;
    if (colon) {
        const Field head = field_trim((Field){rest.first, colon});
        const bool wrapped = cells->quoted && field_length(head) > 2 && head.end[-1] == '"';
        strings_push(arena, &cells->strings, (Field){head.first + wrapped, head.end - wrapped});
        cells->count = 1;
        rest = line_after_colon(rest, colon);
    }
    const char own = line_own_separator(rest);
    char separator = dialect.separator;
    if (own && !is_blank(own))
        separator = own;
    else if (own && !field_has(rest, separator))
        separator = ' ';
    size_t tabs = 0;
    for (const char *at = whole.first; separator == '\t' && !colon && at < whole.end; at++)
        tabs += *at == '\t';
    const bool each_tab_counts = tabs && tabs + 1 == dialect.width;
    cells_cut(cells, arena, text, each_tab_counts ? whole : rest, separator, !each_tab_counts);
    cells->last_line = text->line;
}

/* ================================================================================================
 * Headings
 *
 * What the words above the columns of a table say about them.
 * ============================================================================================= */

enum { HEADING_COLUMNS = 64 }; /* those further right are not looked at */

#define NO_COLUMN SIZE_MAX

/* A heading's letters and digits in lower case, so that `From Node-ID` is `fromnodeid`. */
typedef struct {
    char text[32];
} Heading;

static Heading heading_of(Field cell) {
    Heading heading = {{0}};
    size_t length = 0;
    for (const char *at = cell.first; at < cell.end && length + 1 < sizeof heading.text; at++) {
        const char c = to_lower(*at);
        if (is_digit(c) || (c >= 'a' && c <= 'z') || (unsigned char)c > 127)
            heading.text[length++] = c;
    }
    return heading;
}

/* The same without the words for a vertex at either end, which leaves `from`. */
static Heading heading_core(Field cell) {
    static const char *const fillers[] = {"node", "vertex", "id", "name"};
    const Heading heading = heading_of(cell);
    Field rest = field_of(heading.text);
    for (size_t before = 0; before != field_length(rest);) {
        before = field_length(rest);
        for (size_t i = 0; i < LENGTH(fillers); i++) {
            const size_t length = strlen(fillers[i]);
            if (field_starts_with(rest, fillers[i]))
                rest.first += length;
            if (field_length(rest) >= length && memcmp(rest.end - length, fillers[i], length) == 0)
                rest.end -= length;
        }
    }
    return heading_of(rest);
}

/* `words` has a space before and after each. */
static bool heading_is_among(Heading heading, const char *words) {
    char spaced[sizeof heading.text + 2];
    (void)snprintf(spaced, sizeof spaced, " %s ", heading.text);
    return strstr(words, spaced) != NULL;
}

static size_t heading_find(const Cells *row, const char *words) {
    for (size_t i = 0; i < MIN(row->count, (size_t)HEADING_COLUMNS); i++)
        if (heading_is_among(heading_core(cells_at(row, i)), words))
            return i;
    return NO_COLUMN;
}

/* Finds columns such as `source` and `target`. Further right, `start` and `end` are times. */
static bool heading_names_ends(const Cells *row, size_t column[2]) {
    size_t from = heading_find(row, " source src from origin tail ");
    if (from == NO_COLUMN && heading_find(row, " start ") < 2)
        from = heading_find(row, " start ");
    const size_t to = heading_find(row, " target tgt dst dest destination to head sink end ");
    if (from == NO_COLUMN || to == NO_COLUMN)
        return false;
    column[0] = MIN(from, to);
    column[1] = MAX(from, to);
    return true;
}

/* For a pair such as `u` and `v` or `gene1` and `gene2`, the length of their cores; otherwise 0. */
static size_t heading_pair_length(const Cells *row, size_t i, size_t j) {
    const Heading a = heading_core(cells_at(row, i)), b = heading_core(cells_at(row, j));
    const size_t length = strlen(a.text);
    if (!length || strlen(b.text) != length || memcmp(a.text, b.text, length - 1) != 0)
        return 0;
    const Heading last = {{a.text[length - 1], b.text[length - 1]}};
    return heading_is_among(last, " 01 12 21 ab ij uv vu ") ? length : 0;
}

static bool heading_pairs_ends(const Cells *row, size_t column[2]) {
    const size_t count = MIN(row->count, (size_t)HEADING_COLUMNS);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = i + 1; j < count; j++) {
            const size_t length = heading_pair_length(row, i, j);
            if (length == 1 || (length && j == i + 1 && i <= 1)) {
                column[0] = i;
                column[1] = j;
                return true;
            }
        }
    }
    return false;
}

static bool heading_is_index(Field cell) {
    const Heading heading = heading_of(cell);
    return !*heading.text || heading_is_among(heading, " unnamed0 index ");
}

static size_t heading_find_weights(const Cells *row) {
    const size_t column = heading_find(row, " weight weights ");
    return column != NO_COLUMN ? column : heading_find(row, " w wt cost value score profit prize ");
}

/* How surely the column of a weights file holds the vertices: from 0 for row numbers to 4. */
static int heading_vertex_rank(Field cell) {
    const Heading heading = heading_of(cell);
    if (heading_is_index(cell))
        return 0;
    if (heading_is_among(heading, " name label "))
        return 2;
    if (heading_is_among(heading, " id "))
        return 3;
    return !*heading_core(cell).text || heading_is_among(heading, " v nodes vertices ") ? 4 : 1;
}

/* ================================================================================================
 * Tables
 *
 * Lists of edges, neighbours, cliques or weights, and matrices. The first rows are kept as a
 * sample, from which the separator, the heading, the columns and the kind of names are settled.
 * ============================================================================================= */

enum {
    SAMPLE_ROWS = 200,
    MAX_TITLE_ROWS = 10 /* the heading included */
};

#define ANY_WIDTH SIZE_MAX

typedef struct {
    Arena *arena; /* its own */
    Text *text;
    Dialect dialect;
    Cells sample[SAMPLE_ROWS];
    size_t sampled;
    size_t first;         /* the sample's first row of data */
    const Cells *heading; /* NULL if there is none, or just a title */
    size_t shift;         /* 1 if the rows start with a name that has no heading, as R's do */
    size_t column[2];     /* an edge's ends; or a vertex, if there is one, and its weight */
    bool chosen;          /* the heading tells these columns */
    bool surely_edges;    /* it tells them by words such as source and target */
    bool textual;         /* the vertices are text and not numbers */
    bool could_be_text;   /* --format edges would allow that */
    bool konect;
    uint64_t stated_vertices, stated_edges; /* in a comment */
    Cells row;                              /* the current one */
} Table;

/* Notes the counts of SNAP and KONECT, and refuses what only looks like a comment. */
static void table_read_comment(Table *table) {
    static const char *const errors[] = {"#n/a",   "#ref!", "#value!", "#div/0!",
                                         "#name?", "#num!", "#null!"};
    Text *text = table->text;
    for (size_t i = 0; i < LENGTH(errors); i++)
        if (text_starts_with(text, errors[i]))
            text_fail(text, "the row starts with a spreadsheet's error value; mend or remove it");
    uint64_t first, second;
    if (text_keyword(text, "%")) {
        if (text_keyword(text, "bip"))
            text_fail(text, "this KONECT graph is bipartite and numbers its two columns apart; "
                            "shift one past the other and remove this line");
        table->konect |=
            !table->sampled && (text_keyword(text, "sym") || text_keyword(text, "asym"));
        if (table->konect && text_try_integer(text, &first) && text_try_integer(text, &second)) {
            table->stated_edges = first;
            table->stated_vertices = second;
        }
    } else if (text_keyword(text, "#") && text_keyword(text, "nodes:") &&
               text_try_integer(text, &first) && text_keyword(text, "edges:") &&
               text_try_integer(text, &second)) {
        table->stated_vertices = first;
        table->stated_edges = second;
    }
}

/* Whether the current line holds a row, and is no comment, empty row or spreadsheet's hint. The
 * heading `#,from,to` is a row, and so is `#tag,other` among text names. */
static bool table_at_row(Table *table) {
    Text *text = table->text;
    const char *at = text->at;
    if (*at == '%' || *at == '#') {
        const char separator = table->dialect.separator;
        const bool heading = *at == '#' && is_among(at[1], ",;") && !is_among(at[2], " \t,;\n");
        const bool row = heading || (table->textual && !ends_field(at[1]) && separator != ' ' &&
                                     field_has(text_rest(text), separator));
        table_read_comment(table);
        text->at = at;
        return row;
    }
    bool open_quote = false;
    for (; is_among(*at, " \t,;\""); at++)
        open_quote ^= *at == '"';
    return (*at != '\n' || open_quote) && !text_starts_with(text, "sep=") &&
           !text_starts_with(text, "```");
}

static bool table_next_line(Table *table) {
    while (text_next_line(table->text))
        if (table_at_row(table))
            return true;
    return false;
}

static bool table_next_row(Table *table) {
    if (!table_next_line(table))
        return false;
    cells_read(&table->row, table->arena, table->text, table->dialect);
    return true;
}

/* Takes a line that starts with two integers, as nearly all do, without cutting it into cells. It
 * must hold `width` integers and nothing else; or with ANY_WIDTH, no quote. */
static inline bool table_take_plain(const Table *table, size_t width, uint64_t pair[2]) {
    Text *text = table->text;
    const char *gap = scan_digits(text->at, &pair[0]);
    if (width < 2 || gap == text->at || !(is_blank(*gap) || *gap == ',' || *gap == ';') ||
        !is_digit(gap[1]))
        return false;
    const char *at = scan_digits(gap + 1, &pair[1]);
    size_t count = 2;
    if (width == ANY_WIDTH && *at == *gap && *gap == table->dialect.separator)
        while (*at != '\n' && *at != '"')
            at++;
    for (uint64_t further; count < width && *at == *gap && is_digit(at[1]); count++)
        at = scan_digits(at + 1, &further);
    if (*at != '\n' || (count != width && width != ANY_WIDTH))
        return false;
    text->at = at;
    return true;
}

/* Moves to the next row, which goes into `pair` if it is `plain`, and otherwise into cells. */
static inline bool table_next_pair(Table *table, size_t width, uint64_t pair[2], bool *plain) {
    while (text_next_line(table->text)) {
        *plain = table_take_plain(table, width, pair);
        if (*plain)
            return true;
        if (table_at_row(table)) {
            cells_read(&table->row, table->arena, table->text, table->dialect);
            return true;
        }
    }
    return false;
}

/* Goes back to before a line. The text must still be held. */
static void table_seek(const Table *table, uint64_t line) {
    text_rewind(table->text);
    while (table->text->line + 1 < line && text_next_line(table->text)) {
    }
}

static void table_rewind(const Table *table) {
    table_seek(table, table->first ? table->sample[table->first - 1].last_line + 1
                                   : table->sample[0].line);
}

static bool table_has_colons(Table *table) {
    size_t lines = 0, colons = 0, numbered = 0;
    for (text_rewind(table->text); lines < SAMPLE_ROWS && table_next_line(table); lines++) {
        const bool colon = line_colon(text_rest(table->text)) != NULL;
        colons += colon;
        numbered += colon && is_digit(*table->text->at);
    }
    return colons == lines || 2 * numbered > lines;
}

/* The one that most of the first lines have. */
static char table_find_separator(Table *table) {
    static const char separators[] = "\t;,| "; /* in a tie, the first */
    enum { BLANK = sizeof separators - 2 };
    size_t votes[BLANK + 1] = {0};
    text_rewind(table->text);
    for (size_t lines = 0; lines < SAMPLE_ROWS && table_next_line(table); lines++) {
        Field line = field_trim(text_rest(table->text));
        const char *colon = table->dialect.colons ? line_colon(line) : NULL;
        line = colon ? line_after_colon(line, colon) : line;
        const char own = line_own_separator(line);
        bool voted = false;
        for (size_t i = 0; i <= BLANK; i++) {
            const char *found = line_find(line, (const char[]){separators[i], '\0'});
            const bool padding = found && is_blank(*found) && is_among(found[-1], ",;");
            const bool vote =
                own ? own == separators[i] : found && !padding && (i < BLANK || !voted);
            votes[i] += vote;
            voted |= vote;
        }
    }
    size_t best = BLANK;
    for (size_t i = BLANK; i-- > 0;)
        best = votes[i] && votes[i] >= votes[best] ? i : best;
    return separators[best];
}

/* Reads the sample, and leaves the text held. */
static Table *table_open(Text *text, bool allow_colons) {
    Arena *arena = arena_new(text->arena);
    Table *table = ALLOCATE(arena, Table, 1);
    table->arena = arena;
    table->text = text;
    table->column[1] = 1;
    text->held = true;
    table->dialect.colons = allow_colons && table_has_colons(table);
    table->dialect.separator = table_find_separator(table);
    for (text_rewind(text); table->sampled < SAMPLE_ROWS && table_next_line(table);)
        cells_read(&table->sample[table->sampled++], arena, text, table->dialect);
    return table;
}

/* Past the end of the sample, rows are empty. */
static const Cells *table_sample(const Table *table, size_t row) {
    static const Cells none;
    return row < table->sampled ? &table->sample[row] : &none;
}

static Field table_cell(const Table *table, size_t row, size_t column) {
    return cells_at(table_sample(table, row), column);
}

static Field table_heading(const Table *table, size_t column) {
    return cells_at(table->heading, column < table->shift ? NO_COLUMN : column - table->shift);
}

/* How many sampled rows from `first` on have a cell of some kind in a column. */
static size_t table_count(const Table *table, size_t first, size_t column, bool (*kind)(Field)) {
    size_t count = 0;
    for (size_t row = first; row < table->sampled; row++)
        count += kind(table_cell(table, row, column));
    return count;
}

static bool table_is_mostly_words(const Table *table, size_t first) {
    size_t words = 0, cells = 0;
    for (size_t row = first; row < table->sampled; row++) {
        for (size_t i = 0; i < 2; i++) {
            const Field cell = table_cell(table, row, table->column[i]);
            words += cell_is_word(cell);
            cells += field_length(cell) > 0;
        }
    }
    return 2 * words >= cells;
}

/* Whether another row shares one, and not both, of this row's cells in two columns. */
static bool table_recurs(const Table *table, size_t row, const size_t column[2]) {
    for (size_t other = 0; other < table->sampled; other++) {
        size_t shared = 0;
        for (size_t i = 0; i < 4; i++)
            shared += field_equal(table_cell(table, row, column[i / 2]),
                                  table_cell(table, other, column[i % 2]));
        if (other != row && shared == 1)
            return true;
    }
    return false;
}

/* The next three return how many rows stand above the data, or 0 if they find no heading. */
static size_t table_above_named(const Table *table) {
    size_t column[2], next[2];
    for (size_t row = 0; row < MAX_TITLE_ROWS; row++) {
        if (cells_start_with_numbers(table_sample(table, row)))
            break;
        if (heading_names_ends(table_sample(table, row), column) &&
            !heading_names_ends(table_sample(table, row + 1), next) &&
            ((!row && table->dialect.separator != ' ') || !table_recurs(table, row, column)))
            return row + 1;
    }
    return 0;
}

/* Words above numbers are titles, unless they look like rows of the same table. */
static size_t table_above_numbers(const Table *table) {
    size_t first = 0, alike = 0;
    while (first <= MAX_TITLE_ROWS && !cells_start_with_numbers(table_sample(table, first)))
        first++;
    if (first > MAX_TITLE_ROWS || table_is_mostly_words(table, first))
        return 0;
    for (size_t row = 0; row < first; row++) {
        const Cells *cells = &table->sample[row];
        const bool as_wide = cells->count == table->sample[first].count;
        const bool indexed = !field_length(cells_at(cells, 0)) && cells->count > 2;
        if (cell_is_number(cells_at(cells, 0)) ||
            (as_wide && !indexed && cell_is_number(cells_at(cells, 1))))
            return 0;
        alike += as_wide;
    }
    return alike <= 1 ? first : 0;
}

/* Whether a row such as `gene1,gene2` has no `gene3` below it. */
static bool table_is_lone_pair(const Table *table, size_t row) {
    size_t column[2];
    const Cells *cells = table_sample(table, row);
    if (!heading_pairs_ends(cells, column))
        return false;
    const size_t length = heading_pair_length(cells, column[0], column[1]);
    const Field name = cells_at(cells, column[0]);
    const size_t stem = field_length(name) - 1;
    for (size_t below = row + 1; below < table->sampled; below++) {
        for (size_t i = 0; i < 2; i++) {
            const Field cell = table_cell(table, below, column[i]);
            if (stem ? field_length(cell) > stem && memcmp(cell.first, name.first, stem) == 0
                     : field_length(cell) == 1)
                return false;
        }
    }
    return length == 1 || length > 3;
}

static size_t table_above_words(const Table *table) {
    size_t row = 0;
    while (row + 1 < MAX_TITLE_ROWS && table_sample(table, row)->count == 1)
        row++;
    const Cells *cells = table_sample(table, row);
    if (row + 1 >= table->sampled || cells_hold_number(cells) ||
        table_recurs(table, row, table->column))
        return 0;
    bool heading = !field_length(cells_at(cells, 0)) || table_is_lone_pair(table, row) ||
                   field_starts_with(field_of(heading_core(cells_at(cells, 1)).text), "neighb");
    for (size_t i = 0; i < MIN(cells->count, (size_t)HEADING_COLUMNS); i++)
        heading |= table_count(table, row + 1, i, cell_is_number) == table->sampled - row - 1;
    return heading ? row + 1 : 0;
}

/* Between blanks, more words than any row has cells are a title and do not head the columns. */
static void table_set_heading(Table *table, size_t above) {
    size_t widest = 0;
    for (size_t row = above; row < table->sampled; row++)
        widest = MAX(widest, table->sample[row].count);
    table->first = above;
    if (above && (table->dialect.separator != ' ' || table->sample[above - 1].count <= widest))
        table->heading = &table->sample[above - 1];
    table->dialect.width =
        table->heading ? table->heading->count : table_sample(table, above)->count;
}

/* R quotes its row names, and pandas puts a tab above them. */
static bool table_marks_row_names(const Table *table) {
    return table->heading->after_tab ||
           (table->heading->quoted && table_sample(table, table->first)->quoted);
}

static void table_shift(Table *table) {
    table->shift = 1;
    table->dialect.width++;
}

/* Whether the first column rises before two that could be an edge, and not as a path's would. */
static bool table_has_row_numbers(const Table *table) {
    const size_t rows = table->sampled - table->first;
    uint64_t previous = 0, number, next;
    size_t steps = 0;
    for (size_t row = table->first; row < table->sampled; row++) {
        if (names_parse(table_cell(table, row, 0), &number) != NAME_WHOLE ||
            (row > table->first && number <= previous))
            return false;
        steps += names_parse(table_cell(table, row, 1), &next) == NAME_WHOLE && next == number + 1;
        previous = number;
    }
    bool (*const kind)(Field) =
        cell_is_word(table_cell(table, table->first, 1)) ? cell_is_word : cell_is_whole;
    return steps + 1 < rows && table_count(table, table->first, 1, kind) == rows &&
           table_count(table, table->first, 2, kind) == rows;
}

static void table_choose_ends(Table *table) {
    const Cells *heading = table->heading, *first = table_sample(table, table->first);
    size_t *column = table->column;
    const bool first_two = heading_pair_length(heading, 0, 1) > 0;
    table->surely_edges = !first_two && heading_names_ends(heading, column);
    table->chosen = first_two || table->surely_edges || heading_pairs_ends(heading, column);
    while (!table->chosen && column[1] + 1 < heading->count &&
           (heading_is_index(cells_at(heading, column[0])) ||
            heading_find(heading, " weight ") == column[0]))
        column[0] = column[1]++;
    if (first->count == heading->count + 1) {
        const bool marked = table_marks_row_names(table);
        if (marked || (table->chosen && table_has_row_numbers(table)))
            table_shift(table);
        if (table->shift && !marked)
            print_message("warning: the heading is one cell short, so the first column is taken "
                          "for row numbers");
    }
    column[0] += table->shift;
    column[1] += table->shift;
    table->chosen |= column[0] > 0;
}

static bool cell_is_arrow(Field cell) {
    return field_is(cell, "-") || field_is(cell, "--") || field_is(cell, "->") ||
           field_is(cell, "<->");
}

/* Settles the heading, the ends and the kind of names in the table of a graph. */
static void table_lay_out(Table *table) {
    size_t above = table->dialect.colons ? 0 : table_above_named(table);
    above = above ? above : table_above_numbers(table);
    above = above || table->dialect.colons ? above : table_above_words(table);
    table_set_heading(table, above);
    if (table->heading && !table->dialect.colons)
        table_choose_ends(table);
    bool arrows = !table->chosen && table->sampled > above;
    for (size_t row = above; row < table->sampled; row++)
        arrows &= table->sample[row].count == 3 && cell_is_arrow(table_cell(table, row, 1));
    if (arrows) {
        table->column[0] = 0;
        table->column[1] = 2;
        table->chosen = true;
    }
    table->textual = table_is_mostly_words(table, above);
}

/* Once a format is given, any cell that is no vertex number makes all the names text. */
static void table_allow_any_name(Table *table, bool ends_only) {
    for (size_t row = table->first; !table->textual && row < table->sampled; row++) {
        const size_t count = ends_only ? 2 : table->sample[row].count;
        for (size_t i = 0; !table->textual && i < count; i++) {
            uint64_t name;
            const Field cell = table_cell(table, row, ends_only ? table->column[i] : i);
            table->textual = field_length(cell) && names_parse(cell, &name) == NAME_OTHER;
            if (table->textual)
                print_message("warning: '%s' in line %" PRIu64 " is no vertex number, so all "
                              "vertices are taken for text",
                              field_quote(cell).text, table->sample[row].line);
        }
    }
}

/* The cell of the current row that names a vertex. */
static Field table_name(const Table *table, size_t column) {
    const Field cell = cells_at(&table->row, column);
    if (column >= table->row.intact)
        text_fail(table->text, "a closing quote must end its cell");
    if (!field_length(cell))
        text_fail(table->text, "a vertex is missing in column %zu; is the file cut off?",
                  column + 1);
    if (table->textual && field_has_control(cell))
        text_fail(table->text, "'%s' holds a control character; is this a text file?",
                  field_quote(cell).text);
    return cell;
}

static uint64_t table_number(const Table *table, size_t column) {
    const Field cell = table_name(table, column);
    uint64_t name;
    const NameKind kind = names_parse(cell, &name);
    if (kind == NAME_ROUNDED)
        text_fail(table->text, "vertex '%s' may have been rounded; write all its digits",
                  field_quote(cell).text);
    const bool sampled = table->row.line <= table->sample[table->sampled - 1].line;
    if (kind == NAME_OTHER && table->could_be_text)
        table->text->advice =
            sampled ? "; if the names are text, pass --format edges"
                    : "; if the names are text, move this row up and pass --format edges";
    if (kind == NAME_OTHER)
        text_fail(
            table->text,
            "expected a vertex, a non-negative integer below 2^64 like the others, found '%s'",
            field_quote(cell).text);
    return name;
}

/* For a row whose first cell is no vertex. */
static void table_refuse_total(const Table *table) {
    const Field first = cells_at(&table->row, 0);
    if (field_is(first, "total") || field_is(first, "sum"))
        text_fail(table->text, "this row is a total; remove it");
}

static uint32_t table_code(const Table *table, NameCodes *codes, size_t column) {
    if (codes->count > MAX_VERTICES)
        text_fail(table->text, "there are more vertices than the limit of %d", MAX_VERTICES);
    return codes->textual ? codes_of_text(codes, table_name(table, column))
                          : codes_of_number(codes, table_number(table, column));
}

/* ================================================================================================
 * Graph formats
 *
 * The formats with a syntax of their own; checker/README.md has the rules. Each has a function that
 * tells how well a file fits it, and one that reads it and checks the counts that the format
 * offers, so that a damaged file is refused and not solved.
 * ============================================================================================= */

/* In the order in which they are tried. */
#define FORMAT_CHOICES \
    "auto|mtx|pace|dimacs|graph6|metis|edges|csv|counted|matrix|adjacency|cliques"

typedef enum {
    FORMAT_AUTO,
    FORMAT_MTX,
    FORMAT_PACE,
    FORMAT_DIMACS,
    FORMAT_GRAPH6,
    FORMAT_METIS,
    FORMAT_EDGES,
    FORMAT_CSV,
    FORMAT_COUNTED,
    FORMAT_MATRIX,
    FORMAT_ADJACENCY,
    FORMAT_CLIQUES,
    FORMAT_COUNT
} Format;

typedef enum {
    LIKENESS_NONE,
    LIKENESS_FAINT,    /* worth a warning, and no more */
    LIKENESS_POSSIBLE, /* nothing speaks against it, and nothing for it */
    LIKENESS_FLAWED,   /* it starts like this format, whose reader will say what is wrong */
    LIKENESS_LIKELY,   /* its counts agree, though they might by chance */
    LIKENESS_CERTAIN
} Likeness;

enum {
    MAX_METIS_WEIGHTS = 1000,
    METIS_TRIAL_ROWS = 1000 /* no other format keeps up the look of METIS for this long */
};

typedef struct {
    const char *graph_path, *weights_path;
    Format format;
    bool complement, ignore_loops;
    double seconds; /* the time limit, or a negative number */
} InputOptions;

/* All that outlives reading. */
typedef struct {
    Graph graph;
    Names names;
    Weights weights;
    VertexList barred;
    bool clique;              /* the sets wanted are cliques of the graph */
    uint64_t announced_edges; /* by a header, or 0 */
} Instance;

typedef struct {
    const InputOptions *options;
    Text *text;
    Instance *instance;
    Builder builder;
    Table *table;     /* NULL until a format asks for it */
    bool guessed;     /* neither --format nor the file's name vouches for the format */
    bool open_ended;  /* the vertices are just those that occur, so the weights may name more */
    char advice[256]; /* for Text.advice */
} Reader;

static void reader_check_limits(const Reader *reader, uint64_t vertices, uint64_t edges) {
    if (vertices > MAX_VERTICES)
        text_fail(reader->text, "%" PRIu64 " vertices are more than the limit of %d", vertices,
                  MAX_VERTICES);
    if (edges > MAX_EDGES)
        text_fail(reader->text, "%" PRIu64 " edges are more than the limit of %d", edges,
                  MAX_EDGES);
}

static Vertex reader_set_size(Reader *reader, uint64_t vertices, uint64_t edges) {
    reader_check_limits(reader, vertices, edges);
    const Vertex size = (Vertex)vertices;
    reader->builder.graph.size = reader->instance->names.size = size;
    reader->instance->weights.size = size;
    reader->instance->announced_edges = edges;
    return size;
}

static ALWAYS_INLINE void reader_add_edge(Reader *reader, Vertex u, Vertex v) {
    Builder *builder = &reader->builder;
    if (builder->edges.count == MAX_EDGES)
        reader_check_limits(reader, 0, builder->edges.count + 1);
    PUSH(builder->arena, builder->edges, ((Edge){{u, v}}));
}

_Noreturn static void reader_miscounted(const Reader *reader, const char *things, uint64_t promised,
                                        uint64_t found) {
    text_fail(reader->text, "the header promises %" PRIu64 " %s but the file has %" PRIu64 "; %s",
              promised, things, found,
              found < promised ? "it is cut off, or its header is wrong" : "correct the header");
}

static void reader_first_data(const Reader *reader) {
    if (!text_next_data(reader->text))
        text_fail(reader->text, "there is no graph: the input is empty, or all comments");
}

/* Builds the graph from its edges, once the text has given its memory back. */
static void reader_join(Reader *reader) {
    text_close(reader->text);
    builder_join_edges(&reader->builder);
}

/* The same for a header that counts either the edges listed or the distinct ones. With `halves`,
 * it may count both ends of each. */
static void reader_join_counted(Reader *reader, uint64_t promised, bool halves) {
    const Builder *builder = &reader->builder;
    const size_t listed = builder->edges.count;
    const bool doubled = halves && listed && promised == 2 * (uint64_t)listed;
    if (listed < promised && !doubled)
        reader_miscounted(reader, "edges", promised, listed);
    reader_join(reader);
    const size_t distinct = graph_edges(&builder->graph) + builder->loops.count;
    if (doubled ? distinct != listed : listed != promised && distinct != promised)
        reader_miscounted(reader, "edges", promised, distinct);
    if (doubled)
        print_message("warning: the header's %" PRIu64 " edges are twice those listed, as in the "
                      "DSJC graphs; otherwise the file is cut off",
                      promised);
}

/* Summed over the arcs of a graph, this is zero if each has its reverse, and else all but never. */
static inline uint64_t arc_imbalance(uint64_t from, uint64_t to) {
    return scramble(scramble(from + 1) + to) - scramble(scramble(to + 1) + from);
}

/* A damaged or missing header is still PACE, but `p q` above more names is an edge. */
static Likeness pace_fit(Reader *reader) {
    Text *text = reader->text;
    bool opens_with_p = false;
    size_t row = 0;
    for (; row < MAX_TITLE_ROWS && text_next_data(text); row++) {
        uint64_t number;
        if (is_digit(*text->at))
            return opens_with_p ? LIKENESS_CERTAIN : LIKENESS_NONE;
        const Field kind = text_field(text);
        const bool header = field_is(kind, "p");
        if (header)
            (void)text_field(text);
        const bool numbered = text_try_integer(text, &number) && is_digit(*text->at);
        const bool body = field_is(kind, "e") || field_is(kind, "n");
        if (numbered && (header || (body && (!row || opens_with_p))))
            return LIKENESS_CERTAIN;
        opens_with_p |= header && !row;
    }
    return opens_with_p && row == 1 ? LIKENESS_CERTAIN : LIKENESS_NONE;
}

/* Cuts the text down to the preamble of a binary DIMACS file, and returns the bits after it. */
static Field pace_split_binary(Text *text) {
    text->held = true;
    while (text_next_line(text)) {
    }
    const char *end = text->whole - 1;
    text_rewind(text);
    (void)text_next_line(text);
    const uint64_t length = text_integer(text, "the length of the preamble");
    text->whole = text->at + 1 + length;
    return (Field){text->whole, end};
}

/* The lower triangle with its diagonal, each row in whole bytes, the high bit first. */
static void pace_read_bits(Reader *reader, Field bits) {
    reader->text->line = 0;
    for (Vertex v = 0; v < reader->builder.graph.size; v++) {
        if (field_length(bits) <= v / 8)
            text_fail(reader->text, "the binary DIMACS file is cut off at vertex %" PRIu32, v + 1);
        for (Vertex u = 0; u <= v; u++)
            if ((unsigned char)bits.first[u / 8] >> (7 - u % 8) & 1)
                reader_add_edge(reader, u, v);
        bits.first += v / 8 + 1;
    }
    if (field_length(bits))
        text_fail(reader->text, "the binary DIMACS file goes on after its last vertex");
}

/* Reads the lines after the header. Returns whether any edge lacked DIMACS's `e`. */
static bool pace_read_body(Reader *reader, Vertex size) {
    Text *text = reader->text;
    bool bare = false, coordinates = false;
    while (text_next_data(text)) {
        const char *line = text->at;
        int letter = 0;
        if (!is_digit(*line)) {
            letter = ends_field(line[1]) ? to_lower(*line) : '?';
            text->at = skip_blanks(line + 1);
        }
        if (!letter || letter == 'e') {
            const Vertex u = text_vertex(text, size);
            reader_add_edge(reader, u, text_vertex(text, size));
            bare |= !letter;
            const char *value = text->at;
            if (letter && !text_line_ended(text) && !cell_is_number(text_field(text)))
                text->at = value;
        } else if (letter == 'n' || (letter == 'v' && !coordinates)) {
            weights_read(&reader->instance->weights, text, text_vertex(text, size));
        } else if (is_among((char)letter, "dvxf")) {
            coordinates |= letter == 'd';
            continue;
        } else {
            text->at = line;
            text_expected(text, "an edge 'u v' or a weight 'n v w'");
        }
        text_end_line(text);
    }
    return bare;
}

static void pace_read(Reader *reader) {
    Text *text = reader->text;
    const bool binary = text->encoding == ENCODING_BINARY_DIMACS;
    const Field bits = binary ? pace_split_binary(text) : field_of("");
    reader_first_data(reader);
    if (!text_keyword(text, "p"))
        text_expected(text, "the header 'p WORD N M'");
    const bool bandwidth = text_keyword(text, "band");
    if (!bandwidth)
        text_skip_field(text, "WORD in 'p WORD N M'");
    const uint64_t vertices = text_integer(text, "N in 'p WORD N M', within the vertex limit");
    const uint64_t edges = text_integer(text, "M in 'p WORD N M', within the edge limit");
    text_end_line(text);
    const bool bare = pace_read_body(reader, reader_set_size(reader, vertices, edges));
    if (binary)
        pace_read_bits(reader, bits);
    reader_join_counted(reader, edges, !bare);
    /* In the GEOM graphs each vertex has a loop, for the distance between its own colours. */
    if (bandwidth && reader->builder.loops.count == vertices)
        reader->builder.loops.count = 0;
}

/* What a METIS header `N M [fmt [ncon]]` announces. */
typedef struct {
    uint64_t vertices, edges;
    bool sizes, edge_weights;
    uint64_t weights; /* per vertex */
} MetisHeader;

/* Takes the line as a METIS header. Returns how many integers it holds: 0 if it holds anything
 * else or more than four. Sets `valid` to whether it is a header indeed. */
static size_t metis_read_header(Text *text, MetisHeader *header, bool *valid) {
    uint64_t number[4] = {0};
    size_t count = 0;
    for (uint64_t value; count < LENGTH(number) && text_try_integer(text, &value);)
        number[count++] = value;
    count = text_line_ended(text) ? count : 0;
    const uint64_t fmt = number[2];
    const uint64_t ncon = MAX(number[3], 1);
    const bool weighted = fmt / 10 % 10 == 1;
    *header = (MetisHeader){number[0], number[1], fmt >= 100, fmt % 10 == 1, weighted ? ncon : 0};
    *valid = count >= 2 && fmt % 10 <= 1 && fmt / 10 % 10 <= 1 && fmt / 100 <= 1 &&
             ncon <= (weighted ? MAX_METIS_WEIGHTS : 1);
    return count;
}

/* Appends the neighbours on the line of `v` to `rows`. Returns how many are listed. */
static size_t metis_read_row(Reader *reader, const MetisHeader *header, Vertex v,
                             VertexList *rows) {
    Text *text = reader->text;
    Builder *builder = &reader->builder;
    if (header->sizes)
        text_skip_field(text, "a vertex size");
    if (header->weights)
        weights_read(&reader->instance->weights, text, v);
    for (uint64_t i = 1; i < header->weights; i++)
        text_skip_field(text, "a further weight");
    const size_t first = rows->count;
    size_t listed = 0;
    for (; !text_line_ended(text); listed++) {
        const Vertex u = text_vertex(text, builder->graph.size);
        VertexList *list = u == v ? &builder->loops : rows;
        PUSH(builder->arena, *list, u);
        if (header->edge_weights)
            text_skip_field(text, "an edge weight");
    }
    rows->count = first + builder_tidy(rows->item + first, rows->count - first);
    return listed;
}

static void metis_read_body(Reader *reader, const MetisHeader *header) {
    Text *text = reader->text;
    Builder *builder = &reader->builder;
    Graph *graph = &builder->graph;
    const bool blank_is_vertex = !header->sizes && !header->weights;
    VertexList rows = {.item = ALLOCATE(builder->arena, Vertex, 0)};
    graph->start = ALLOCATE(builder->arena, Arc, graph->size + 1);
    uint64_t listed = 0;
    Vertex v = 0;
    while (v < graph->size && text_next_line(text)) {
        if (text_at_comment(text) || (text_line_ended(text) && !blank_is_vertex))
            continue;
        listed += metis_read_row(reader, header, v, &rows);
        if (listed > 2 * header->edges)
            text_fail(text, "the lists hold more than the header's %" PRIu64 " edges",
                      header->edges);
        graph->start[++v] = narrow(rows.count);
    }
    if (text_next_data(text))
        text_fail(text, "there are more lines than the header's %" PRIu32 " vertices", v);
    if (v < graph->size && !blank_is_vertex)
        reader_miscounted(reader, "vertices", graph->size, v);
    if (listed + builder->loops.count < 2 * header->edges)
        reader_miscounted(reader, "edges", header->edges, (listed + builder->loops.count) / 2);
    while (v < graph->size)
        graph->start[++v] = narrow(rows.count);
    graph->adjacent = arena_resize(builder->arena, rows.item, rows.count, sizeof(Vertex));
    builder->loops.count = builder_tidy(builder->loops.item, builder->loops.count);
}

static void metis_read(Reader *reader) {
    Text *text = reader->text;
    reader_first_data(reader);
    MetisHeader header;
    bool valid;
    (void)metis_read_header(text, &header, &valid);
    if (!valid)
        text_fail(text, "expected the METIS header 'N M [fmt [ncon]]', with fmt such as 0 or 10");
    (void)reader_set_size(reader, header.vertices, header.edges);
    metis_read_body(reader, &header);
    Edge odd;
    text->line = 0;
    if (!builder_is_symmetric(&reader->builder, &odd))
        text_fail(text, "vertex %" PRIu32 " lists %" PRIu32 ", which does not list it back",
                  odd.end[0] + 1, odd.end[1] + 1);
}

/* What the lines after a possible header show. */
typedef struct {
    uint64_t rows, ends, loops, imbalance;
    size_t width;    /* of the first row */
    bool ragged;     /* some row has another */
    bool impossible; /* some neighbour is no integer up to N, or there are too many */
    bool zero;       /* METIS numbered from 0 is damaged METIS */
} MetisSurvey;

static void metis_survey_row(MetisSurvey *survey, Text *text, const MetisHeader *header,
                             uint64_t vertex) {
    const size_t width = text_count_fields(text);
    survey->width = survey->rows++ ? survey->width : width;
    survey->ragged |= width != survey->width;
    for (uint64_t i = 0; i < header->sizes + header->weights; i++)
        (void)text_field(text);
    for (; !text_line_ended(text); survey->ends++) {
        uint64_t number;
        survey->impossible |=
            !field_integer(text_field(text), &number) || number > header->vertices;
        survey->zero |= !number;
        survey->loops += number == vertex;
        survey->imbalance += arc_imbalance(vertex, number);
        if (header->edge_weights)
            (void)text_field(text);
    }
    survey->impossible |= survey->ends > 2 * header->edges || survey->rows > header->vertices;
}

/* A `table` has rows as wide as the header. It could be an edge list, so it needs more evidence. */
static Likeness metis_judge(const MetisSurvey *survey, const MetisHeader *header, bool table) {
    const uint64_t size = header->vertices, ends = 2 * header->edges;
    const bool enough_rows = survey->rows == size || (!header->sizes && !header->weights);
    if (!survey->impossible && !survey->zero && !survey->imbalance && enough_rows &&
        survey->ends + survey->loops >= ends)
        return table && survey->width == 2 ? LIKENESS_LIKELY : LIKENESS_CERTAIN;
    const bool cut_off = !survey->impossible && ends <= size * (size - 1);
    return !table || survey->rows == size || cut_off ? LIKENESS_FLAWED : LIKENESS_NONE;
}

static Likeness metis_fit_body(Text *text, const MetisHeader *header, size_t fields) {
    const bool blank_is_vertex = !header->sizes && !header->weights;
    const uint64_t size = header->vertices, ends = 2 * header->edges;
    MetisSurvey survey = {.width = fields};
    bool table = true;
    uint64_t blanks = 0;
    while (text_next_line(text)) {
        blanks += text_line_ended(text) && blank_is_vertex;
        if (text_line_ended(text) || text_at_comment(text))
            continue;
        metis_survey_row(&survey, text, header, survey.rows + blanks + 1);
        table = !survey.ragged && survey.width == fields;
        const bool on_course = survey.rows <= size && survey.ends / survey.rows * size == ends;
        if (survey.impossible && !(table && on_course))
            return table ? LIKENESS_NONE : LIKENESS_FLAWED;
        const bool unlike_edges = survey.ragged || survey.width < 2 || survey.width > 3;
        if (survey.rows >= METIS_TRIAL_ROWS && !table && unlike_edges)
            return LIKENESS_CERTAIN;
    }
    return metis_judge(&survey, header, table);
}

static bool counts_are_possible(uint64_t vertices, uint64_t edges) {
    return vertices > UINT32_MAX || edges <= vertices * vertices;
}

static Likeness metis_fit(Reader *reader) {
    Text *text = reader->text;
    if (!text_next_data(text))
        return LIKENESS_NONE;
    const bool titled = !is_digit(*text->at);
    if (titled && !text_next_data(text))
        return LIKENESS_NONE;
    MetisHeader header;
    bool valid;
    const size_t fields = metis_read_header(text, &header, &valid);
    if (fields < 2 || !counts_are_possible(header.vertices, header.edges))
        return LIKENESS_NONE;
    if (!valid || header.vertices > MAX_VERTICES || header.edges > MAX_EDGES)
        return text_next_data(text) && text_count_fields(text) != fields ? LIKENESS_FLAWED
                                                                         : LIKENESS_NONE;
    const Likeness fit = metis_fit_body(text, &header, fields);
    return titled ? MIN(fit, LIKENESS_FLAWED) : fit;
}

/* Whether one of the leading comments is the Matrix Market banner, which is then the line. */
static Likeness mtx_fit(Reader *reader) {
    Text *text = reader->text;
    while (text_next_line(text) && (text_line_ended(text) || text_at_comment(text)))
        if (*text->at == '%' &&
            (text_starts_with(text, "%%matrixmarket") || text_starts_with(text, "%matrixmarket")))
            return LIKENESS_CERTAIN;
    return LIKENESS_NONE;
}

/* Whether the rest of the line is a value, real or complex, of zero. */
static bool mtx_take_zero(Text *text) {
    bool zero = is_among(*text->at, "0+-.");
    for (Decimal value; zero && !text_line_ended(text);)
        zero = !decimal_parse(text_field(text), &value) && !value.digits;
    return zero;
}

static void mtx_read(Reader *reader) {
    Text *text = reader->text;
    text->held = true;
    if (mtx_fit(reader) == LIKENESS_CERTAIN) {
        (void)text_field(text);
        (void)text_field(text);
        if (!text_keyword(text, "coordinate"))
            text_expected(text, "a sparse matrix: 'coordinate' as the banner's third field");
    }
    text_rewind(text);
    text->held = false;
    reader_first_data(reader);
    const uint64_t rows = text_integer(text, "the number of rows");
    const uint64_t columns = text_integer(text, "the number of columns");
    const uint64_t entries = text_integer(text, "the number of entries");
    text_end_line(text);
    if (rows != columns)
        text_fail(text, "a matrix of %" PRIu64 " by %" PRIu64 " is not square, so not a graph",
                  rows, columns);
    const Vertex size = reader_set_size(reader, rows, entries);
    uint64_t found = 0, zeros = 0;
    for (; text_next_data(text); found++) {
        const Vertex u = text_vertex(text, size);
        const Vertex v = text_vertex(text, size);
        if (u != v) {
            reader_add_edge(reader, u, v);
            zeros += mtx_take_zero(text);
        }
    }
    if (found != entries)
        reader_miscounted(reader, "entries", entries, found);
    if (zeros)
        print_message("warning: an entry is an edge even if its value is zero, as for %" PRIu64
                      " here; remove those that are not meant",
                      zeros);
    reader_join(reader);
}

/* Takes the next line that is not blank, which is empty if there is none. */
static Field graph6_take_line(Text *text) {
    while (text_next_line(text)) {
        if (text_starts_with(text, ">>graph6<<"))
            text->at += strlen(">>graph6<<");
        if (!text_line_ended(text))
            return field_trim(text_rest(text));
    }
    return field_of("");
}

/* Takes the number of vertices off a line, and tells whether the rest has a bit for each pair.
 * Each character holds six bits, counted from '?'. */
static bool graph6_take_size(Field *line, uint64_t *size) {
    for (const char *at = line->first; at < line->end; at++)
        if (*at < '?' || *at > '~')
            return false;
    const size_t marks = field_starts_with(*line, "~~") ? 2 : field_starts_with(*line, "~");
    const size_t digits = marks ? 3 * marks : 1;
    if (field_length(*line) < marks + digits)
        return false;
    *size = 0;
    for (size_t i = 0; i < digits; i++)
        *size = *size << 6 | (uint64_t)(line->first[marks + i] - '?');
    line->first += marks + digits;
    return *size <= MAX_VERTICES && field_length(*line) == (*size * (*size - 1) / 2 + 5) / 6;
}

/* A title of one word can be graph6 by chance, but then what follows is not. */
static Likeness graph6_fit(Reader *reader) {
    uint64_t size;
    Field line = graph6_take_line(reader->text);
    if (!graph6_take_size(&line, &size))
        return LIKENESS_NONE;
    line = graph6_take_line(reader->text);
    return !field_length(line) || graph6_take_size(&line, &size) ? LIKENESS_CERTAIN : LIKENESS_NONE;
}

static void graph6_read(Reader *reader) {
    Field line = graph6_take_line(reader->text);
    uint64_t size, bit = 0;
    if (!graph6_take_size(&line, &size))
        text_fail(reader->text, "this is not a whole graph in graph6; is the file cut off?");
    for (Vertex v = 1; v < size; v++)
        for (Vertex u = 0; u < v; u++, bit++)
            if ((line.first[bit / 6] - '?') >> (5 - bit % 6) & 1)
                reader_add_edge(reader, u, v);
    if (field_length(graph6_take_line(reader->text)))
        text_fail(reader->text, "this graph6 file holds several graphs; give one line at a time");
    reader->instance->names.first = 0;
    (void)reader_set_size(reader, size, reader->builder.edges.count);
    reader_join(reader);
}

/* ================================================================================================
 * Table formats
 *
 * The five ways in which a table can be a graph. These have no syntax to tell them apart, so a fit
 * rests on evidence, and stops reading as soon as it has enough.
 * ============================================================================================= */

enum { MIN_NUMBERED_ROWS = 3 }; /* fewer rows rise by chance */

static Table *reader_table(Reader *reader) {
    if (!reader->table) {
        const Format format = reader->options->format;
        reader->table =
            table_open(reader->text, format == FORMAT_AUTO || format == FORMAT_ADJACENCY);
        table_lay_out(reader->table);
        if (format != FORMAT_AUTO && format != FORMAT_COUNTED && format != FORMAT_MATRIX)
            table_allow_any_name(reader->table, format == FORMAT_EDGES || format == FORMAT_CSV);
    }
    return reader->table;
}

/* The table at its first row of data, for the last pass. */
static Table *reader_stream_table(Reader *reader) {
    Table *table = reader_table(reader);
    table_rewind(table);
    reader->text->held = false;
    return table;
}

/* Makes the names that occurred the vertices. */
static void reader_adopt_names(Reader *reader, NameCodes *codes, uint64_t edges) {
    if (!codes->count)
        text_fail(reader->text, "there is no graph: no line is a header or an edge");
    reader->instance->names = names_from_codes(reader->builder.arena, codes);
    (void)reader_set_size(reader, codes->count, edges);
}

/* Builds the graph from edges between codes. */
static void reader_join_coded(Reader *reader, NameCodes *codes) {
    const EdgeList *edges = &reader->builder.edges;
    reader_adopt_names(reader, codes, edges->count);
    for (size_t i = 0; i < edges->count; i++)
        for (size_t end = 0; end < 2; end++)
            edges->item[i].end[end] = codes_vertex(codes, edges->item[i].end[end]);
    codes_finish(codes);
    reader_join(reader);
}

/* Whether a cell after an edge's ends could be one more vertex, and not a value. */
static bool edges_could_be_vertex(const Table *table, Field cell) {
    return table->textual ? cell_is_word(cell) && *cell.first != '{' : cell_is_whole(cell);
}

/* Of the sample's cells after the ends, how many could be vertices, and how many could not. */
static size_t edges_count_further(const Table *table, bool vertices) {
    size_t count = 0;
    for (size_t row = table->first; row < table->sampled; row++) {
        for (size_t i = table->column[1] + 1; i < table->sample[row].count; i++) {
            const Field cell = table_cell(table, row, i);
            count += field_length(cell) && edges_could_be_vertex(table, cell) == vertices;
        }
    }
    return count;
}

static bool edges_column_is_constant(const Table *table, size_t column) {
    for (size_t row = table->first; row < table->sampled; row++)
        if (!field_equal(table_cell(table, row, column), table_cell(table, table->first, column)))
            return false;
    return true;
}

/* Any prose is rows of words. Those of an edge list are alike, and many or linked; and they are
 * neither comments nor triples such as `a knows b`. */
static bool edges_text_is_credible(const Table *table) {
    enum { MANY_ROWS = 10 };
    const Cells *first = table_sample(table, table->first);
    const size_t rows = table->sampled - table->first;
    const bool only_values = !edges_count_further(table, true);
    bool alike = true, linked = false, spaced = false;
    for (size_t row = table->first; row < table->sampled; row++) {
        alike &= table->sample[row].count == first->count;
        linked |= rows < MANY_ROWS && table_recurs(table, row, table->column);
        spaced |=
            field_has(table_cell(table, row, 0), ' ') || field_has(table_cell(table, row, 1), ' ');
    }
    const bool comments = field_is(cells_at(first, 0), "c") && edges_column_is_constant(table, 0);
    const bool triples = first->count > 2 && edges_column_is_constant(table, 1) &&
                         cell_is_word(cells_at(first, 0)) == cell_is_word(cells_at(first, 2));
    return rows > 1 && first->count > 1 && !comments && !triples && (alike || only_values) &&
           (rows >= MANY_ROWS || linked || (only_values && !spaced));
}

static Likeness edges_fit(Reader *reader) {
    const Table *table = reader_table(reader);
    if (table->surely_edges)
        return LIKENESS_CERTAIN;
    if (table->dialect.colons || table->first == table->sampled)
        return LIKENESS_NONE;
    const bool numbered =
        table->sampled - table->first >= MIN_NUMBERED_ROWS && table_has_row_numbers(table);
    return !table->textual || table->chosen || numbered || edges_text_is_credible(table)
               ? LIKENESS_POSSIBLE
               : LIKENESS_NONE;
}

/* A first column that counts the rows is hardly an end of each edge if that makes loops, if words
 * follow it, or if it goes on for long beside neither a tree's parents nor one constant value. */
static void edges_doubt_row_numbers(const Table *table) {
    enum { LONG = 8 };
    const size_t rows = table->sampled - table->first;
    if (table->chosen || rows < MIN_NUMBERED_ROWS || !table_has_row_numbers(table))
        return;
    uint64_t first = 0, number = 0, next = 0;
    (void)names_parse(table_cell(table, table->first, 0), &first);
    bool loops = false, tree = first <= 2;
    for (size_t row = table->first; !table->textual && row < table->sampled; row++) {
        (void)names_parse(table_cell(table, row, 0), &number);
        (void)names_parse(table_cell(table, row, 1), &next);
        if (number != first + row - table->first)
            return;
        loops |= next == number;
        tree &= next < number;
    }
    table->text->line = table->sample[table->first].line;
    if (table->textual || loops || (rows >= LONG && !tree && !edges_column_is_constant(table, 2)))
        text_fail(table->text, "the first column looks like row numbers; head the two ends "
                               "'source' and 'target', or pass --format edges if it is one");
    print_message("warning: the first column is read as an end of each edge, but could be row "
                  "numbers; if so, head the two ends 'source' and 'target'");
}

/* Rows of unequal length that hold nothing but vertices have three readings. */
static void edges_doubt_length(const Table *table) {
    const Cells *row = &table->row;
    const size_t usual = table_sample(table, table->first)->count;
    const size_t explained = MAX(table->column[1] + 1, table->heading ? table->dialect.width : 0);
    if (row->count == usual || MAX(row->count, usual) <= explained ||
        (row->count > explained && !edges_could_be_vertex(table, cells_at(row, row->count - 1))))
        return;
    text_fail(table->text, "the rows differ in length; unless this is damaged METIS, say what they "
                           "are with --format adjacency, --format cliques or --format edges");
}

static bool edges_repeats_heading(const Table *table) {
    bool repeats = table->surely_edges;
    for (size_t i = 0; repeats && i < 2; i++)
        repeats = field_equal(cells_at(&table->row, table->column[i]),
                              table_heading(table, table->column[i]));
    return repeats;
}

static void edges_warn(const Reader *reader, uint64_t rows) {
    const Table *table = reader->table;
    const Graph *graph = &reader->builder.graph;
    if (rows < table->stated_edges || graph->size < table->stated_vertices)
        print_message("warning: a comment states %" PRIu64 " vertices and %" PRIu64
                      " edges, but the file has %" PRIu32 " and %" PRIu64 "; is it cut off?",
                      table->stated_vertices, table->stated_edges, graph->size, rows);
    if (table->textual && !table->first && 2 * graph_edges(graph) > graph->size &&
        graph_degree(graph, 0) == 1 && graph_degree(graph, 1) == 1 && graph->adjacent[0] == 1)
        print_message("warning: the first row is read as an edge, though its names occur nowhere "
                      "else; if it is a heading, call the ends 'source' and 'target'");
}

static void edges_read(Reader *reader) {
    if (reader->guessed)
        edges_doubt_row_numbers(reader_table(reader));
    Table *table = reader_stream_table(reader);
    NameCodes *codes = codes_new(reader->builder.arena, table->textual);
    const bool wary = reader->guessed && !table->konect && !edges_count_further(table, false);
    table->could_be_text = true;
    size_t width = wary ? table_sample(table, table->first)->count : ANY_WIDTH;
    width = table->textual || table->column[1] != 1 ? 0 : width;
    uint64_t pair[2];
    for (bool plain; table_next_pair(table, width, pair, &plain);) {
        if (codes->count > MAX_VERTICES)
            reader_check_limits(reader, codes->count, 0);
        if (plain) {
            const uint32_t code = codes_of_number(codes, pair[0]);
            reader_add_edge(reader, code, codes_of_number(codes, pair[1]));
        } else if (!edges_repeats_heading(table)) {
            if (wary)
                edges_doubt_length(table);
            if (table->column[0])
                table_refuse_total(table);
            const uint32_t code = table_code(table, codes, table->column[0]);
            reader_add_edge(reader, code, table_code(table, codes, table->column[1]));
        }
    }
    const size_t rows = reader->builder.edges.count;
    reader->open_ended = true;
    reader_join_coded(reader, codes);
    edges_warn(reader, rows);
}

/* A first row `N M`, or `N N M` as Matrix Market has it. */
typedef struct {
    uint64_t vertices, edges;
    bool matrix;
} Counts;

static bool counted_parse(const Cells *row, Counts *counts) {
    uint64_t columns;
    counts->matrix = row->count == 3;
    return (row->count == 2 || row->count == 3) &&
           names_parse(cells_at(row, 0), &counts->vertices) == NAME_WHOLE &&
           names_parse(cells_at(row, row->count - 2), &columns) == NAME_WHOLE &&
           names_parse(cells_at(row, row->count - 1), &counts->edges) == NAME_WHOLE &&
           columns == counts->vertices;
}

/* `within` is whether the edges keep to 1..N or to 0..N-1. The first row could be one of them only
 * if it is as wide, and M is a vertex too. */
static Likeness counted_judge(const Table *table, Counts counts, uint64_t rows, bool within) {
    enum { FEW_EDGES = 20 }; /* from here on, agreement is no longer chance */
    const uint64_t size = counts.vertices, edges = counts.edges;
    if (!within)
        return rows == edges ? LIKENESS_FAINT : LIKENESS_NONE;
    const size_t width = table_sample(table, table->first + 1)->count;
    const bool like_an_edge =
        edges <= size && (!rows || width == table->sample[table->first].count);
    if (rows == edges)
        return like_an_edge && (edges == size || edges < FEW_EDGES) ? LIKENESS_LIKELY
                                                                    : LIKENESS_CERTAIN;
    if (2 * edges > size * (size - 1) && !counts.matrix)
        return LIKENESS_NONE;
    const bool cut_off = rows < edges && (!like_an_edge || is_blank(table->dialect.separator));
    return cut_off || (rows == 2 * edges && edges > size) ? LIKENESS_FLAWED : LIKENESS_FAINT;
}

static Likeness counted_fit(Reader *reader) {
    Table *table = reader_table(reader);
    Counts counts;
    if (table->textual || table->dialect.colons || table->chosen ||
        !counted_parse(table_sample(table, table->first), &counts) ||
        counts.vertices > MAX_VERTICES || counts.edges > MAX_EDGES ||
        !counts_are_possible(counts.vertices, counts.edges))
        return LIKENESS_NONE;
    const size_t width = table_sample(table, table->first + 1)->count;
    table_seek(table, table->sample[table->first].last_line + 1);
    uint64_t pair[2], rows = 0, highest = 0;
    bool zero = false, within = true;
    for (bool plain; table_next_pair(table, width, pair, &plain);) {
        if (!plain && (table->row.count != width ||
                       names_parse(cells_at(&table->row, 0), &pair[0]) != NAME_WHOLE ||
                       names_parse(cells_at(&table->row, 1), &pair[1]) != NAME_WHOLE))
            return LIKENESS_NONE;
        highest = MAX(highest, MAX(pair[0], pair[1]));
        zero |= !pair[0] || !pair[1];
        within = zero ? highest < counts.vertices : highest <= counts.vertices;
        if (++rows > (within ? 2 * counts.edges : counts.edges))
            return LIKENESS_NONE;
    }
    return counted_judge(table, counts, rows, within);
}

static void counted_read(Reader *reader) {
    Table *table = reader_stream_table(reader);
    Builder *builder = &reader->builder;
    Counts counts;
    table->textual = false;
    if (!table_next_row(table) || !counted_parse(&table->row, &counts))
        text_fail(table->text, "expected the counts 'N M' or 'N N M'");
    const Vertex size = reader_set_size(reader, counts.vertices, counts.edges);
    const size_t width = table_sample(table, table->first + 1)->count;
    uint64_t pair[2], highest = 0;
    bool zero = false;
    for (bool plain; table_next_pair(table, width, pair, &plain);) {
        for (size_t i = 0; !plain && i < 2; i++)
            pair[i] = table_number(table, i);
        highest = MAX(highest, MAX(pair[0], pair[1]));
        zero |= !pair[0] || !pair[1];
        if (zero ? highest >= size : highest > size)
            text_fail(table->text,
                      "vertex %" PRIu64 " is beyond the %" PRIu32 " that count from %d", highest,
                      size, !zero);
        reader_add_edge(reader, (Vertex)pair[0], (Vertex)pair[1]);
    }
    reader->instance->names.first = !zero;
    for (size_t i = 0; !zero && i < builder->edges.count; i++) {
        builder->edges.item[i].end[0]--;
        builder->edges.item[i].end[1]--;
    }
    reader_join_counted(reader, counts.edges, false);
    if (counts.matrix)
        builder->loops.count = 0;
}

typedef struct {
    size_t first;          /* the sample's first row of values */
    size_t size;           /* 0 if the table is not square */
    size_t labels;         /* 1 if each row starts with its label */
    const Cells *headings; /* the labels of the columns, if there are no others */
    bool cornered;         /* the same words head the rows and the columns */
} Square;

typedef struct {
    uint64_t bad_line; /* the first that is no row of the matrix, or 0 */
    uint64_t imbalance;
    bool diagonal, zeros;
} SquareSurvey;

/* 0 or 1 for a value, and otherwise -1. */
static inline int square_entry(Field cell) {
    if (field_length(cell) == 1 && is_digit(*cell.first))
        return *cell.first != '0';
    Decimal value;
    if (!decimal_parse(cell, &value))
        return value.digits != 0;
    if (field_is(cell, "true") || field_is(cell, "false"))
        return field_is(cell, "true");
    return -1;
}

static bool square_has_values(const Cells *row) {
    for (size_t i = 1; i < row->count; i++)
        if (square_entry(cells_at(row, i)) < 0)
            return false;
    return row->count > 1;
}

static bool square_is_cornered(const Table *table, size_t row) {
    return cell_is_word(table_cell(table, row, 1)) && table_sample(table, row)->count > 2 &&
           field_equal(table_cell(table, row, 1), table_cell(table, row + 1, 0)) &&
           field_equal(table_cell(table, row, 2), table_cell(table, row + 2, 0)) &&
           (!field_length(table_cell(table, row, 0)) ||
            square_has_values(table_sample(table, row + 1)));
}

/* Whether the rows below the first hold only 0 and 1, and a label where there is room for one. */
static bool square_is_bits(const Table *table) {
    const size_t width = table_sample(table, table->first + 1)->count;
    for (size_t row = table->first + 1; row < table->sampled; row++) {
        size_t others = 0;
        for (size_t i = 0; i < width; i++) {
            uint64_t value;
            others += names_parse(table_cell(table, row, i), &value) != NAME_WHOLE || value > 1;
        }
        if (others > (width > 3))
            return false;
    }
    return width > 2 && table->first + 3 <= table->sampled;
}

/* The number of rows beside that of the columns tells which labels there are. */
static Square square_find(Table *table) {
    size_t top = 0;
    for (; !square_has_values(table_sample(table, top)); top++) {
        if (top == MAX_TITLE_ROWS)
            return (Square){0};
        if (square_is_cornered(table, top))
            return (Square){top + 1, table->sample[top].count - 1, 1, NULL, true};
    }
    const Cells *row = &table->sample[top];
    const size_t width = table_sample(table, top + 1)->count;
    Square matrix = {.first = top};
    size_t rows = 0;
    for (table_seek(table, row->line); rows <= width + 1 && table_next_line(table);)
        rows++;
    if (width < 2 || rows + 1 < width || rows > width + 1)
        return matrix;
    const bool headed = rows == width && (row->count < width || square_entry(cells_at(row, 0)) < 0);
    matrix.first += headed || rows > width;
    matrix.labels = headed || rows < width;
    matrix.size = width - matrix.labels;
    if (!matrix.labels && matrix.first && table->sample[matrix.first - 1].count == width)
        matrix.headings = &table->sample[matrix.first - 1];
    return matrix;
}

/* With a `reader`, also gives it the edges between rows, counted from 0. */
static SquareSurvey square_survey(Table *table, const Square *matrix, Reader *reader) {
    SquareSurvey survey = {0};
    const size_t width = matrix->size + matrix->labels;
    size_t v = 0;
    for (table_seek(table, table->sample[matrix->first].line); table_next_row(table); v++) {
        const size_t count = table->row.count;
        bool sound = v < matrix->size && (matrix->cornered ? count <= width : count == width);
        for (size_t u = 0; sound && u < matrix->size; u++) {
            const Field cell = cells_at(&table->row, matrix->labels + u);
            const int entry = matrix->cornered && !field_length(cell) ? 0 : square_entry(cell);
            sound = entry >= 0;
            survey.zeros |= !entry;
            survey.diagonal |= entry && u == v;
            survey.imbalance += entry ? arc_imbalance(v, u) : 0;
            if (entry && reader)
                reader_add_edge(reader, narrow(u), narrow(v));
        }
        if (!sound)
            return (SquareSurvey){.bad_line = table->row.line};
    }
    survey.bad_line = v < matrix->size ? table->text->line : 0;
    return survey;
}

/* A few short rows are square by chance, so the smaller a matrix the more it must show. */
static Likeness square_fit(Reader *reader) {
    enum { LARGE = 6 };
    Table *table = reader_table(reader);
    if (table->dialect.colons)
        return LIKENESS_NONE;
    const Square matrix = square_find(table);
    bool suspect = square_is_bits(table) || matrix.cornered;
    if (matrix.size > 2 || matrix.cornered) {
        const SquareSurvey survey = square_survey(table, &matrix, NULL);
        if (!survey.bad_line && !survey.diagonal && !survey.imbalance)
            return LIKENESS_CERTAIN;
        suspect |= survey.zeros && (!survey.diagonal || matrix.size >= LARGE);
    }
    return suspect ? LIKENESS_FLAWED : LIKENESS_NONE;
}

/* Puts the codes of the labels in place of the rows that the edges join. */
static NameCodes *square_read_labels(Reader *reader, const Square *matrix) {
    Table *table = reader->table;
    Strings labels = {0};
    bool textual = false;
    table_seek(table, table->sample[matrix->first].line);
    for (size_t v = 0; v < matrix->size && table_next_row(table); v++) {
        const Field label =
            matrix->headings ? cells_at(matrix->headings, v) : cells_at(&table->row, 0);
        strings_push(table->arena, &labels, label);
        textual |= !cell_is_whole(label);
    }
    NameCodes *codes = codes_new(reader->builder.arena, textual);
    uint32_t *code = ALLOCATE(table->arena, uint32_t, matrix->size);
    table->text->line = 0;
    for (size_t v = 0; v < labels.ends.count; v++) {
        const Field label = strings_at(&labels, v);
        uint64_t name = 0;
        if (!field_length(label) || field_has_control(label))
            text_fail(table->text, "label %zu of the matrix is empty, or not text", v + 1);
        (void)names_parse(label, &name);
        code[v] = textual ? codes_of_text(codes, label) : codes_of_number(codes, name);
        if (codes->count == v)
            text_fail(table->text, "the matrix has the label '%s' twice, or it is not square",
                      field_quote(label).text);
    }
    const EdgeList *edges = &reader->builder.edges;
    for (size_t i = 0; i < edges->count; i++)
        edges->item[i] = (Edge){{code[edges->item[i].end[0]], code[edges->item[i].end[1]]}};
    return codes;
}

static void square_read(Reader *reader) {
    Table *table = reader_table(reader);
    Text *text = reader->text;
    const Square matrix = square_find(table);
    text->line = 0;
    if (!matrix.size)
        text_fail(text, "the matrix is not a square of numbers; is the file cut off?");
    const SquareSurvey survey = square_survey(table, &matrix, reader);
    text->line = survey.bad_line;
    if (survey.bad_line)
        text_fail(text, "expected a matrix of %zu rows with as many numbers each", matrix.size);
    NameCodes *codes =
        matrix.labels || matrix.headings ? square_read_labels(reader, &matrix) : NULL;
    if (reader->guessed && (survey.diagonal || survey.imbalance))
        text_fail(text, "the matrix %s; --format matrix takes it as it is",
                  survey.imbalance ? "is not symmetric" : "has entries on its diagonal");
    if (survey.imbalance)
        print_message("warning: the matrix is not symmetric; an entry on either side is an edge");
    if (codes) {
        reader_join_coded(reader, codes);
    } else {
        (void)reader_set_size(reader, matrix.size, reader->builder.edges.count);
        reader_join(reader);
    }
}

/* The code of a cell in the current row, or NO_VERTEX if it is no name. */
static uint32_t adjacency_try_code(const Table *table, NameCodes *codes, size_t column) {
    const Field cell = cells_at(&table->row, column);
    uint64_t name;
    if (table->textual)
        return field_length(cell) ? codes_of_text(codes, cell) : NO_VERTEX;
    return names_parse(cell, &name) == NAME_WHOLE ? codes_of_number(codes, name) : NO_VERTEX;
}

/* Whether no two rows start with the same vertex. */
static bool adjacency_collect_heads(Table *table, NameCodes *codes) {
    for (table_rewind(table); table_next_row(table);) {
        const Vertex before = codes->count;
        if (before > MAX_VERTICES || adjacency_try_code(table, codes, 0) == NO_VERTEX ||
            codes->count == before)
            return false;
    }
    return true;
}

/* Rows of one length may as well be edges with values, unless each edge is listed from both ends.
 */
static Likeness adjacency_fit_lists(Table *table, NameCodes *codes) {
    const Vertex heads = codes->count;
    const size_t usual = table_sample(table, table->first)->count;
    uint64_t imbalance = 0, listed = 0;
    bool ragged = false, loops = false;
    for (table_rewind(table); table_next_row(table);) {
        const uint32_t head = adjacency_try_code(table, codes, 0);
        ragged |= table->row.count != usual;
        for (size_t i = 1; i < table->row.count; i++) {
            if (!field_length(cells_at(&table->row, i)))
                continue;
            const uint32_t code = adjacency_try_code(table, codes, i);
            if (code == NO_VERTEX || codes->count > heads)
                return LIKENESS_NONE;
            loops |= code == head;
            listed++;
            imbalance += arc_imbalance(head, code);
        }
    }
    Counts counts;
    const bool just_a_header = listed == 1 &&
                               counted_parse(table_sample(table, table->first), &counts) &&
                               counts_are_possible(counts.vertices, counts.edges);
    if (ragged)
        return just_a_header ? LIKENESS_POSSIBLE : LIKENESS_CERTAIN;
    if (usual <= 2 || loops)
        return LIKENESS_NONE;
    return imbalance ? LIKENESS_POSSIBLE : LIKENESS_CERTAIN;
}

/* `Error: not found` has a colon too, but none of its words has a row. */
static bool adjacency_is_linked(Table *table, NameCodes *codes) {
    for (table_rewind(table); table_next_row(table);)
        (void)adjacency_try_code(table, codes, 0);
    const Names heads = {.texts = codes};
    for (table_rewind(table); table_next_row(table);)
        for (size_t i = 1; i < table->row.count; i++)
            if (names_find_cell(&heads, cells_at(&table->row, i)) != NO_VERTEX)
                return true;
    return false;
}

static Likeness adjacency_fit(Reader *reader) {
    Table *table = reader_table(reader);
    NameCodes *codes = codes_new(table->arena, table->textual);
    Likeness fit = LIKENESS_NONE;
    if (table->dialect.colons)
        fit =
            !table->textual || adjacency_is_linked(table, codes) ? LIKENESS_CERTAIN : LIKENESS_NONE;
    else if (adjacency_collect_heads(table, codes))
        fit = adjacency_fit_lists(table, codes);
    release(codes->arena);
    return fit;
}

static void adjacency_read(Reader *reader) {
    Table *table = reader_stream_table(reader);
    NameCodes *codes = codes_new(reader->builder.arena, table->textual);
    while (table_next_row(table)) {
        const uint32_t head = table_code(table, codes, 0);
        for (size_t i = 1; i < table->row.count; i++)
            if (field_length(cells_at(&table->row, i)))
                reader_add_edge(reader, head, table_code(table, codes, i));
    }
    reader->open_ended = true;
    reader_join_coded(reader, codes);
}

static void cliques_read(Reader *reader) {
    Table *table = reader_stream_table(reader);
    NameCodes *codes = codes_new(reader->builder.arena, table->textual);
    Cliques cliques = {.member.item = ALLOCATE(table->arena, Vertex, 0)};
    VertexList *member = &cliques.member;
    PUSH(table->arena, cliques.start, 0);
    while (table_next_row(table)) {
        const size_t first = member->count;
        for (size_t i = 0; i < table->row.count; i++)
            if (field_length(cells_at(&table->row, i)))
                PUSH(table->arena, *member, table_code(table, codes, i));
        const uint64_t size = builder_tidy(member->item + first, member->count - first);
        member->count = first + (size_t)size;
        reader_check_limits(reader, 0, MAX(size * (size - 1) / 2, cliques.start.count));
        PUSH(table->arena, cliques.start, member->count);
    }
    reader->open_ended = true;
    reader_adopt_names(reader, codes, 0);
    for (size_t i = 0; i < member->count; i++)
        member->item[i] = codes_vertex(codes, member->item[i]);
    codes_finish(codes);
    text_close(reader->text);
    const uint64_t most = edges_in_time(reader->options->seconds);
    const uint64_t edges = builder_join_cliques(&reader->builder, &cliques, most);
    if (edges > MAX_EDGES)
        text_fail(reader->text, "the cliques hold more edges than the limit of %d", MAX_EDGES);
    if (edges > most)
        text_fail(reader->text,
                  "the cliques hold %" PRIu64
                  " edges, which need a --time-limit of at least %" PRIu64,
                  edges, edges / EDGES_PER_SECOND + 1);
}

/* ================================================================================================
 * Recognition
 *
 * The table of formats, and the one place where their fits are weighed. A file is read once, in
 * the format so chosen: if it fails there, no other is tried.
 * ============================================================================================= */

static const struct {
    const char *name, *title;  /* for --format, and for messages */
    const char *extensions;    /* with a space before and after each */
    Likeness (*fit)(Reader *); /* NULL if only --format chooses it */
    void (*read)(Reader *);
} FORMATS[FORMAT_COUNT] = {
    [FORMAT_MTX] = {"mtx", "Matrix Market", "", mtx_fit, mtx_read},
    [FORMAT_PACE] = {"pace", "PACE", " gr col clq dimacs ", pace_fit, pace_read},
    [FORMAT_DIMACS] = {"dimacs", "DIMACS", "", NULL, pace_read},
    [FORMAT_GRAPH6] = {"graph6", "graph6", " g6 graph6 ", graph6_fit, graph6_read},
    [FORMAT_METIS] = {"metis", "METIS", " graph metis ", metis_fit, metis_read},
    [FORMAT_EDGES] = {"edges", "an edge list", " edges edgelist el ", edges_fit, edges_read},
    [FORMAT_CSV] = {"csv", "an edge list", "", NULL, edges_read},
    [FORMAT_COUNTED] = {"counted", "counts and edges", " mtx ", counted_fit, counted_read},
    [FORMAT_MATRIX] = {"matrix", "a matrix", "", square_fit, square_read},
    [FORMAT_ADJACENCY] = {"adjacency", "adjacency lists", " adj adjlist ", adjacency_fit,
                          adjacency_read},
    [FORMAT_CLIQUES] = {"cliques", "cliques", "", NULL, cliques_read}};

#define BY_NETWORKX(reading) \
    ", which is not read; convert it with NetworkX: write_edgelist(" reading ", 'graph.edges')"

/* Told by a line's start and, unless that is empty, by something that it or the next holds. */
static const struct {
    const char *start, *mark, *what;
} FOREIGN[] = {
    {"<", "graphml", "GraphML" BY_NETWORKX("read_graphml(FILE)")},
    {"<", "gexf", "GEXF" BY_NETWORKX("read_gexf(FILE)")},
    {"<", "html", "an HTML page and no graph; download the raw file"},
    {"<", ">", "XML or HTML, which is not read; export an edge list"},
    {"{", "", "JSON" BY_NETWORKX("node_link_graph(json.load(open(FILE)))")},
    {"[", "", "JSON, which is not read; for a list of pairs try jq -r '.[] | @csv'"},
    {"*vertices", "", "Pajek" BY_NETWORKX("read_pajek(FILE)")},
    {"*network", "", "Pajek" BY_NETWORKX("read_pajek(FILE)")},
    {"digraph", "{", "DOT" BY_NETWORKX("nx_pydot.read_dot(FILE)")},
    {"strict ", "{", "DOT" BY_NETWORKX("nx_pydot.read_dot(FILE)")},
    {"graph", "{", "DOT" BY_NETWORKX("nx_pydot.read_dot(FILE)")},
    {"graph", "[", "GML" BY_NETWORKX("read_gml(FILE, 'id')")},
    {"version https:", "git-lfs", "a Git LFS pointer and no graph; fetch it with git lfs pull"},
    {">>sparse6<<", "", "sparse6, which is not read; convert it with nauty's copyg -g"},
    {":", "", "sparse6, which is not read; convert it with nauty's copyg -g"}};

/* Whether the current line opens a foreign format. Braces or brackets after a second name are the
 * attributes of an edge. */
static bool recognition_is_foreign(size_t kind, Field line, Field next, size_t row) {
    const char *start = FOREIGN[kind].start, *mark = FOREIGN[kind].mark;
    const size_t length = strlen(start);
    if (field_length(line) < length || !field_is((Field){line.first, line.first + length}, start))
        return false;
    if (length == 1)
        return !row && !is_digit(*next.first) &&
               (field_holds(line, mark) || field_holds(next, mark));
    if (!is_among(*mark, "{["))
        return field_holds(line, mark);
    const char *found = memchr(line.first, *mark, field_length(line));
    return found ? row == 0 || found + 1 == line.end : *next.first == *mark;
}

/* Fails if the file is in a format that is known but not read. */
static void recognition_refuse_foreign(Text *text) {
    Strings lines = {0};
    uint64_t number[MAX_TITLE_ROWS + 1];
    for (text_rewind(text); lines.ends.count < LENGTH(number) && text_next_line(text);) {
        if (is_among(*text->at, "\n#%"))
            continue;
        number[lines.ends.count] = text->line;
        strings_push(text->arena, &lines, field_trim(text_rest(text)));
    }
    for (size_t row = 0; row < lines.ends.count; row++) {
        const Field line = strings_at(&lines, row);
        const Field next = row + 1 < lines.ends.count ? strings_at(&lines, row + 1) : field_of("");
        text->line = number[row];
        for (size_t kind = 0; kind < LENGTH(FOREIGN); kind++)
            if (recognition_is_foreign(kind, line, next, row))
                text_fail(text, "this is %s", FOREIGN[kind].what);
    }
    release(lines.bytes.item);
    release(lines.ends.item);
}

static Format recognition_by_extension(const char *path) {
    const char *dot = strrchr(path, '.');
    for (int format = FORMAT_MTX; dot && !strchr(dot, '/') && format < FORMAT_COUNT; format++)
        if (heading_is_among(heading_of(field_of(dot)), FORMATS[format].extensions))
            return (Format)format;
    return FORMAT_AUTO;
}

typedef struct {
    char text[128];
} FormatList;

/* `--format a or --format b`, for the formats but one whose fits lie in a range. */
static FormatList recognition_list(const Likeness *fits, Format except, Likeness least,
                                   Likeness most) {
    FormatList list = {{0}};
    for (int format = FORMAT_MTX; format < FORMAT_COUNT; format++) {
        const size_t used = strlen(list.text);
        if (format != (int)except && fits[format] >= least && fits[format] <= most)
            (void)snprintf(list.text + used, sizeof list.text - used, "%s--format %s",
                           used ? " or " : "", FORMATS[format].name);
    }
    return list;
}

/* The best fit wins. The extension settles a tie, or chooses among fits that are all weak. */
static Format recognition_weigh(Reader *reader, const Likeness *fits, Format named) {
    Format best = FORMAT_AUTO;
    size_t tied = 0;
    for (int format = FORMAT_MTX; format < FORMAT_COUNT; format++) {
        if (fits[format] < MAX(fits[best], LIKENESS_POSSIBLE))
            continue;
        tied = fits[format] == fits[best] ? tied + 1 : 1;
        best = (Format)format;
    }
    const Likeness needed = fits[best] >= LIKENESS_LIKELY ? fits[best] : LIKENESS_POSSIBLE;
    /* If nothing fits, a format with a syntax can still say what is wrong. */
    if (named && (fits[named] >= needed || (!best && named < FORMAT_EDGES)))
        return named;
    reader->text->line = 0;
    if (!best)
        text_fail(reader->text, "this does not look like a graph; if its words are vertices, pass "
                                "--format edges, --format adjacency or --format cliques");
    if (tied > 1 && fits[best] != LIKENESS_FLAWED)
        text_fail(reader->text, "the file has several readings; say which with %s",
                  recognition_list(fits, FORMAT_AUTO, LIKENESS_POSSIBLE, LIKENESS_CERTAIN).text);
    return best;
}

/* Tells of the readings that were passed over: in a warning, or with any error to come. */
static void recognition_explain(Reader *reader, const Likeness *fits, Format format, Format named) {
    const Likeness fit = fits[format];
    const FormatList doubted = recognition_list(
        fits, format, LIKENESS_FAINT, fit == LIKENESS_LIKELY ? LIKENESS_POSSIBLE : LIKENESS_FLAWED);
    if (*doubted.text && (fit == LIKENESS_POSSIBLE || (fit == LIKENESS_LIKELY && format != named)))
        print_message("warning: the file is read as %s (--format %s); %s would give another graph",
                      FORMATS[format].title, FORMATS[format].name, doubted.text);
    if (format == FORMAT_EDGES || (fit == LIKENESS_CERTAIN && format != FORMAT_METIS))
        return;
    const FormatList others = recognition_list(fits, format, LIKENESS_POSSIBLE, LIKENESS_FLAWED);
    (void)snprintf(reader->advice, sizeof reader->advice, " (read as %s; otherwise pass %s)",
                   FORMATS[format].title, *others.text ? others.text : "--format edges");
    reader->text->advice = reader->advice;
}

/* The text must be held. */
static Format recognition_choose(Reader *reader) {
    Text *text = reader->text;
    Likeness fits[FORMAT_COUNT] = {LIKENESS_NONE};
    for (int format = FORMAT_MTX; format < FORMAT_COUNT; format++) {
        if (format == FORMAT_EDGES) {
            recognition_refuse_foreign(text);
            if (!reader_table(reader)->sampled)
                text_fail(text, "there is no graph: the input is empty, or all comments");
        }
        text_rewind(text);
        fits[format] = FORMATS[format].fit ? FORMATS[format].fit(reader) : LIKENESS_NONE;
        if (fits[format] == LIKENESS_CERTAIN)
            break;
    }
    const Format named = recognition_by_extension(reader->options->graph_path);
    const Format format = recognition_weigh(reader, fits, named);
    recognition_explain(reader, fits, format, named);
    reader->guessed = format != named;
    return format;
}

static void reader_graph(Reader *reader) {
    Text *text = reader->text;
    Format format = reader->options->format;
    text->may_be_binary = format == FORMAT_AUTO || FORMATS[format].read == pace_read;
    text->held = true;
    (void)text_next_line(text); /* which settles the encoding */
    if (format == FORMAT_AUTO)
        format =
            text->encoding == ENCODING_BINARY_DIMACS ? FORMAT_PACE : recognition_choose(reader);
    text_rewind(text);
    text->held = format >= FORMAT_EDGES;
    FORMATS[format].read(reader);
    text->advice = NULL;
    if (reader->table)
        release(reader->table->arena);
}

/* ================================================================================================
 * Weights files
 *
 * A table of weights, in vertex order or beside their vertices; and the reading of a whole
 * instance.
 * ============================================================================================= */

/* The rows above the data: down to the last that names the weights, or else the first with a
 * number. A row that starts with a vertex is data, whatever else it holds. */
static size_t sheet_above_data(const Table *table, const Names *names) {
    size_t named = 0, wordy = 0;
    for (size_t row = 0; row < MIN(table->sampled, (size_t)MAX_TITLE_ROWS); row++) {
        const Cells *cells = &table->sample[row];
        const bool numbers = cells_hold_number(cells);
        const bool vertex = names_find_cell(names, cells_at(cells, 0)) != NO_VERTEX;
        const bool series = !field_length(cells_at(cells, 0)) && field_is(cells_at(cells, 1), "0");
        if (!numbers && heading_find_weights(cells) != NO_COLUMN)
            named = row + 1;
        else if (vertex || cell_is_number(cells_at(cells, 0)))
            break;
        wordy += wordy == row && (!numbers || (series && !row));
    }
    /* A row of units must not take the place of the heading. */
    const bool units = named && wordy > named && table->dialect.separator != ' ' &&
                       table->sample[named - 1].count > 1;
    return units ? named : MAX(named, wordy);
}

/* The likeliest column of vertices, first among those that name one. */
static size_t sheet_find_vertices(const Table *table, const Names *names, size_t weights) {
    size_t best = NO_COLUMN;
    int best_score = -1;
    for (size_t i = 0; i < MIN(table->dialect.width, (size_t)HEADING_COLUMNS); i++) {
        const int rank = heading_vertex_rank(table_heading(table, i));
        bool known = false;
        for (size_t row = table->first; !known && row < table->sampled; row++)
            known = names_find_cell(names, table_cell(table, row, i)) != NO_VERTEX;
        const int score = rank + (known && (rank > 1 || names->texts) ? 5 : 0);
        if (i != weights && score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

/* Without a word for them, the weights are the one column that is neither vertices nor an index. */
static size_t sheet_find_weights(const Table *table, const Names *names) {
    const size_t named = heading_find_weights(table->heading), width = table->dialect.width;
    const bool title = table->dialect.separator == ' ' && width == 2 &&
                       field_is(table_heading(table, 0), "weights") &&
                       heading_vertex_rank(table_heading(table, 1)) == 1;
    if (named != NO_COLUMN && !title)
        return named + table->shift;
    const size_t vertices = width > 1 ? sheet_find_vertices(table, names, NO_COLUMN) : NO_COLUMN;
    if (width == 2)
        return table->shift || vertices == 0 || heading_vertex_rank(table_heading(table, 1)) < 3;
    size_t found = NO_COLUMN, count = 0;
    for (size_t i = 0; i < width; i++) {
        if (i != vertices && heading_vertex_rank(table_heading(table, i)) == 1) {
            found = i;
            count++;
        }
    }
    table->text->line = table->heading->line;
    if (count != 1)
        text_fail(table->text, "it is not clear which column has the weights; head it 'weight'");
    return found;
}

static void sheet_lay_out(Table *table, const Names *names) {
    table_set_heading(table, sheet_above_data(table, names));
    table->textual = names->texts != NULL;
    const size_t width = table_sample(table, table->first)->count;
    if (!table->heading) {
        table->dialect.width = MIN(MAX(width, 1), 2);
        table->column[0] = width > 1 ? 0 : NO_COLUMN;
        table->column[1] = width > 1;
        return;
    }
    if (width == table->heading->count + 1 && (width == 2 || table_marks_row_names(table)))
        table_shift(table);
    table->column[1] = sheet_find_weights(table, names);
    table->column[0] = sheet_find_vertices(table, names, table->column[1]);
    table->chosen =
        table->column[0] != NO_COLUMN && !heading_is_index(table_heading(table, table->column[0]));
}

/* Gives the graph an isolated vertex for each name that only the weights have. */
static void sheet_add_vertices(Reader *reader, Table *table) {
    Names *names = &reader->instance->names;
    const Names old = *names;
    NameCodes *codes = old.texts ? old.texts : codes_new(table->arena, false);
    bool shared = false, fresh = false;
    for (table_rewind(table); table_next_row(table);) {
        const bool known = names_find_cell(&old, table_name(table, table->column[0])) < old.size;
        if (!known) {
            table_refuse_total(table);
            (void)table_code(table, codes, table->column[0]);
        }
        shared |= known;
        fresh |= !known;
    }
    table->text->line = 0;
    if (!fresh)
        return;
    if (!shared)
        text_fail(table->text, "none of these vertices is in the graph");
    Vertex *place = ALLOCATE(table->arena, Vertex, old.size);
    for (Vertex v = 0; v < old.size; v++)
        place[v] = old.texts ? v : codes_of_number(codes, names_at(&old, v));
    *names = names_from_codes(reader->builder.arena, codes);
    for (Vertex v = 0; v < old.size; v++)
        place[v] = codes_vertex(codes, place[v]);
    release(old.name);
    builder_spread(&reader->builder, place, names->size);
    (void)reader_set_size(reader, names->size, graph_edges(&reader->builder.graph));
    print_message("warning: %" PRIu32 " of the %" PRIu32 " vertices are only in the weights file, "
                  "and have no edges",
                  names->size - old.size, names->size);
}

/* The weight in the current row. A comma in it becomes a point, unless it could part thousands.
 * `marks` gathers whether points and commas were seen. */
static Field sheet_weight(Table *table, bool marks[2]) {
    const Field cell = cells_at(&table->row, table->column[1]);
    if (!field_length(cell))
        text_fail(table->text, "the weight is missing in column %zu", table->column[1] + 1);
    const char *comma = memchr(cell.first, ',', field_length(cell));
    marks[0] |= field_has(cell, '.');
    marks[1] |= comma != NULL;
    if (marks[0] && marks[1])
        text_fail(table->text, "the weights have both points and commas; write a decimal point, "
                               "and no thousands separator");
    char *bytes = table->row.strings.bytes.item;
    if (comma && (cell.end - comma != 4 || field_starts_with(cell, "0,")))
        bytes[comma - bytes] = '.';
    return cell;
}

/* The vertex of the current row, which is the `index`th. */
static Vertex sheet_vertex(const Table *table, const Names *names, size_t index) {
    Text *text = table->text;
    if (table->row.count > table->dialect.width)
        text_fail(text, "every row must hold one weight, or every row a vertex and its weight, or "
                        "a heading must name the columns; write numbers with a decimal point");
    if (table->column[0] == NO_COLUMN) {
        if (index >= names->size)
            text_fail(text, "there are more weights than the graph's %" PRIu32 " vertices",
                      names->size);
        return (Vertex)index;
    }
    const Field name = table_name(table, table->column[0]);
    const Vertex v = names->texts ? names_find_cell(names, name)
                                  : names_find(names, table_number(table, table->column[0]));
    if (v == NO_VERTEX)
        text_fail(text, "vertex %s is not in the graph", field_quote(name).text);
    return v;
}

static void sheet_read(Reader *reader) {
    Text *text = reader->text;
    const Names *names = &reader->instance->names;
    Weights *weights = &reader->instance->weights;
    if (weights->given)
        text_fail(text, "the graph has weights of its own; drop --weights");
    Table *table = table_open(text, true);
    sheet_lay_out(table, names);
    const bool named = table->column[0] != NO_COLUMN;
    if (!named && names->texts && reader->open_ended)
        text_fail(text, "the vertices have names and no order; put each name beside its weight");
    if (named && reader->open_ended)
        sheet_add_vertices(reader, table);
    table_rewind(table);
    text->held = false;
    bool marks[2] = {false, false};
    for (size_t index = 0; table_next_row(table); index++) {
        const Vertex v = sheet_vertex(table, names, index);
        weights_parse(weights, text, v, sheet_weight(table, marks));
    }
    Vertex missing = weights->size;
    for (Vertex v = 0; weights->given && v < weights->size; v++)
        missing -= weights->given[v] != 0;
    const bool commas = table->dialect.separator == ',' && !table->chosen && !names->texts;
    if (missing && (!named || commas || !weights->given))
        text_fail(text, "%" PRIu32 " of the %" PRIu32 " vertices have no weight%s", missing,
                  weights->size, named && commas ? "; is the comma meant as a decimal point?" : "");
    if (missing)
        print_message("warning: %" PRIu32 " of the %" PRIu32
                      " vertices are not in the weights file, and weigh 1",
                      missing, weights->size);
    release(table->arena);
}

/* Reads the graph and its weights. The caller owns `text`, to close it after a jump. */
static void instance_read(Instance *instance, Arena *arena, Text *text,
                          const InputOptions *options) {
    *instance = (Instance){.names.first = 1, .weights.arena = arena};
    Reader reader = {.options = options, .text = text, .instance = instance};
    reader.builder.arena = arena;
    text_open(text, arena, options->graph_path);
    reader_graph(&reader);
    text_close(text);
    if (options->weights_path) {
        text_open(text, arena, options->weights_path);
        sheet_read(&reader);
        text_close(text);
    }
    if (instance->names.texts)
        names_warn_of_lookalikes(arena, &instance->names);
    if (reader.builder.loops.count && !options->ignore_loops) {
        instance->barred = reader.builder.loops;
        print_message("warning: a loop bars vertex %s from the set (%zu barred in all); "
                      "--ignore-loops drops loops instead",
                      names_quote(&instance->names, instance->barred.item[0]).text,
                      instance->barred.count);
    }
    instance->graph = reader.builder.graph;
    instance->graph.weight = weights_scale(&instance->weights, &instance->barred);
}

/* ================================================================================================
 * Solution files
 *
 * Sets in any of the four printed forms.
 * ============================================================================================= */

typedef struct {
    Text *text;
    const Instance *instance; /* whose solution it is */
    const char *owner;        /* what messages call that */
    bool *set;
    bool sized; /* the file's form confirms the number of vertices */
} Solution;

/* Takes the rest of the line `s is N K` or `s vc N K`, and returns K. */
static uint64_t solution_header(const Solution *solution, bool *cover) {
    Text *text = solution->text;
    *cover = text_keyword(text, "vc");
    if (!*cover && !text_keyword(text, "is"))
        text_expected(text, "'is' or 'vc'");
    const uint64_t size = text_integer(text, "N in 's is N K'");
    const uint64_t count = text_integer(text, "K in 's is N K'");
    text_end_line(text);
    if (size != solution->instance->graph.size)
        text_fail(text, "this solution is for %" PRIu64 " vertices, but the %s has %" PRIu32, size,
                  solution->owner, solution->instance->graph.size);
    return count;
}

/* Whether the line is just the text name of a vertex, though it might be `c`, `s` or `#1`. */
static bool solution_at_bare_name(const Solution *solution) {
    const Names *names = &solution->instance->names;
    return names->texts && text_count_fields(solution->text) == 1 &&
           names_find_cell(names, field_trim(text_rest(solution->text))) != NO_VERTEX;
}

/* Among text names, a line that starts with `c` is a comment only if that is a word. */
static bool solution_next_data(const Solution *solution) {
    Text *text = solution->text;
    if (!solution->instance->names.texts)
        return text_next_data(text);
    while (text_next_line(text)) {
        const bool word = to_lower(*text->at) == 'c' && !ends_field(text->at[1]);
        if (!text_line_ended(text) &&
            (!text_at_comment(text) || word || solution_at_bare_name(solution)))
            return true;
    }
    return false;
}

/* The line as a text name: as it stands, or in quotes with \n, \" and \\. */
static Field solution_take_name(Text *text, Strings *spelled) {
    const Field line = field_trim(text_rest(text));
    if (*line.first != '"')
        return line;
    spelled->bytes.count = spelled->ends.count = 0;
    const char *at = line.first + 1;
    for (; at < line.end && *at != '"'; at++) {
        const bool escaped = *at == '\\' && at + 1 < line.end;
        at += escaped;
        strings_extend(text->arena, spelled,
                       escaped && *at == 'n' ? field_of("\n") : (Field){at, at + 1});
    }
    if (at + 1 != line.end)
        text_fail(text, "a name in quotes must end with its line");
    strings_push(text->arena, spelled, field_of(""));
    return strings_at(spelled, 0);
}

static void solution_mark(const Solution *solution, Strings *spelled) {
    Text *text = solution->text;
    const Names *names = &solution->instance->names;
    const Field name =
        names->texts ? solution_take_name(text, spelled) : field_trim(text_rest(text));
    const Vertex v = names->texts ? names_find_cell(names, name)
                                  : names_find(names, text_integer(text, "a vertex"));
    if (!names->texts)
        text_end_line(text);
    const bool bit = field_is(name, "0") || field_is(name, "1");
    if (v == NO_VERTEX || solution->set[v])
        text_fail(text, "vertex %s is %s %s%s", field_quote(name).text,
                  v == NO_VERTEX ? "not in the" : "listed",
                  v == NO_VERTEX ? solution->owner : "twice",
                  bit ? ", or these are bits, but not one for each vertex" : "");
    solution->set[v] = true;
}

/* Reads the file as a 0 or 1 for each vertex. If it is not that, it is left unread. */
static bool solution_try_bits(const Solution *solution) {
    Text *text = solution->text;
    const Vertex size = solution->instance->graph.size;
    const bool held = text->held;
    text->held = true;
    Vertex count = 0;
    bool bits = true;
    for (uint64_t value = 0; bits && solution_next_data(solution);) {
        bits =
            count < size && text_try_integer(text, &value) && value <= 1 && text_line_ended(text);
        if (bits)
            solution->set[count++] = value;
    }
    if (bits && count == size)
        return true;
    memset(solution->set, 0, count * sizeof *solution->set);
    text_rewind(text);
    text->held = held;
    return false;
}

static void solution_parse(Solution *solution) {
    Text *text = solution->text;
    solution->sized = solution_try_bits(solution);
    if (solution->sized)
        return;
    bool more = solution_next_data(solution), cover = false;
    solution->sized = more && !solution_at_bare_name(solution) && text_keyword(text, "s");
    const uint64_t promised = solution->sized ? solution_header(solution, &cover) : 0;
    uint64_t listed = 0;
    Strings spelled = {0};
    for (more = solution->sized ? solution_next_data(solution) : more; more; listed++) {
        solution_mark(solution, &spelled);
        more = solution_next_data(solution);
    }
    if (solution->sized && listed != promised)
        text_fail(text, "the 's' line promises %" PRIu64 " vertices but %" PRIu64 " follow",
                  promised, listed);
    for (Vertex v = 0; cover && v < solution->instance->graph.size; v++)
        solution->set[v] = !solution->set[v];
}

static void solution_check_clique(const Solution *solution) {
    const Instance *instance = solution->instance;
    Vertex members = 0;
    for (Vertex v = 0; v < instance->graph.size; v++)
        members += solution->set[v];
    for (Vertex v = 0; v < instance->graph.size; v++)
        if (solution->set[v] &&
            graph_count_neighbours(&instance->graph, solution->set, v) + 1 < members)
            text_fail(solution->text, "vertex %s is in the set, but not adjacent to all of it",
                      names_quote(&instance->names, v).text);
}

/* Reads a solution of the instance, and leaves out its vertices of weight zero. */
static Solution solution_read(Text *text, const Instance *instance, const char *owner) {
    const Graph *graph = &instance->graph;
    const Names *names = &instance->names;
    Solution solution = {text, instance, owner, ALLOCATE(text->arena, bool, graph->size), false};
    solution_parse(&solution);
    text->line = 0;
    for (size_t i = 0; i < instance->barred.count; i++)
        if (solution.set[instance->barred.item[i]])
            text_fail(text, "vertex %s is in the set, but has a loop",
                      names_quote(names, instance->barred.item[i]).text);
    if (instance->clique)
        solution_check_clique(&solution);
    for (Vertex v = 0; v < graph->size; v++) {
        if (!solution.set[v])
            continue;
        FOR_EACH (u, graph_neighbours(graph, v)) {
            if (solution.set[u] && !instance->clique)
                text_fail(text, "%s and %s are in the set, but adjacent in the %s",
                          names_quote(names, v).text, names_quote(names, u).text, owner);
        }
        solution.set[v] = graph->weight[v] > 0;
    }
    return solution;
}

/* Makes the set maximal among vertices of positive weight. Returns whether it grew. */
static bool solution_extend(const Graph *graph, bool *set) {
    bool grew = false;
    for (Vertex v = 0; v < graph->size; v++) {
        Span rest = graph_neighbours(graph, v);
        while (rest.first < rest.end && !set[*rest.first])
            rest.first++;
        if (!set[v] && graph->weight[v] > 0 && rest.first == rest.end)
            set[v] = grew = true;
    }
    return grew;
}

/* ================================================================================================
 * Kernel files
 *
 * A kernel as a graph for other solvers, behind comments that say how to lift. Format 2 holds its
 * own steps. Format 1 holds only a fingerprint, and lifts by repeating the first edition's
 * reduction. checker/README.md has the syntax.
 * ============================================================================================= */

enum { KERNEL_FORMAT = 2 };

static const char *const KERNEL_STEP_NAMES[] = {[STEP_CHOOSE] = "take",
                                                [STEP_CHOOSE_IF] = "if",
                                                [STEP_CHOOSE_UNLESS] = "unless",
                                                [STEP_YIELD_TO] = "yield"};

typedef struct {
    uint64_t format, fingerprint;
    Work work_limit;     /* where reduction was cut short, or UNLIMITED_WORK */
    Reduction reduction; /* from format 2 on */
} KernelFile;

static uint64_t kernel_mix(uint64_t hash, const Graph *graph) {
    hash = scramble(hash + graph->size);
    for (Vertex v = 0; v < graph->size; v++) {
        uint64_t row = (uint64_t)graph->weight[v];
        FOR_EACH (u, graph_neighbours(graph, v))
            row += scramble(u + 1);
        hash = scramble(hash + row);
    }
    return hash;
}

static uint64_t kernel_fingerprint(const Graph *graph, const Reduction *reduction,
                                   uint64_t format) {
    uint64_t hash = kernel_mix(kernel_mix((uint64_t)reduction->offset, graph), &reduction->kernel);
    if (format == 1)
        return hash;
    hash = scramble(hash + reduction->numbers);
    for (Vertex v = 0; v < reduction->kernel.size; v++)
        hash = scramble(hash + reduction_number(reduction, v));
    for (size_t at = 0; at < reduction->steps.count; at++) {
        const Step step = reduction->steps.item[at];
        hash = scramble(hash + (uint64_t)(step.kind - STEP_CHOOSE));
        hash = scramble(hash + ((uint64_t)step.vertex << 32 | step.other));
    }
    return hash;
}

/* Moves past the mark of the next comment. False at any other line. */
static bool kernel_next_comment(Text *text) {
    while (text_next_line(text))
        if (!text_line_ended(text))
            return text_keyword(text, "c") || text_keyword(text, "%");
    return false;
}

static uint64_t kernel_integer(Text *text, const char *what, uint64_t most) {
    const uint64_t value = text_integer(text, what);
    if (value > most)
        text_fail(text, "%" PRIu64 " is too much for %s", value, what);
    return value;
}

static void kernel_expect_comment(Text *text, const char *what) {
    text_end_line(text);
    if (!kernel_next_comment(text))
        text_fail(text, "expected a comment with %s; is the file cut off?", what);
}

static void kernel_read_step(Text *text, Reduction *reduction) {
    kernel_expect_comment(text, "a lifting step");
    StepKind kind = STEP_CHOOSE;
    while (!text_keyword(text, KERNEL_STEP_NAMES[kind]))
        if (kind++ == STEP_YIELD_TO)
            text_expected(text, "a lifting step");
    const Vertex v = text_vertex(text, reduction->numbers);
    const Vertex other = kind == STEP_CHOOSE ? v : text_vertex(text, reduction->numbers);
    PUSH(text->arena, reduction->steps, ((Step){kind, v, .other = other}));
}

/* Reads the edges of the graph that follows the comments, as PACE or as METIS. */
static Graph kernel_read_graph(Text *text, Vertex size) {
    Builder builder = {.arena = text->arena, .graph.size = size};
    if (!text_next_data(text))
        text_fail(text, "the kernel's graph is missing; is the file cut off?");
    const bool metis = is_digit(*text->at);
    for (Vertex row = 0; text_next_data(text); row++) {
        if (!metis && text_keyword(text, "n"))
            continue;
        if (metis && row == size)
            text_fail(text, "there are more lines than the kernel's %" PRIu32 " vertices", size);
        if (metis)
            text_skip_field(text, "a weight");
        const Vertex v = metis ? row : text_vertex(text, size);
        while (!text_line_ended(text)) {
            const Edge edge = {{v, text_vertex(text, size)}};
            PUSH(text->arena, builder.edges, edge);
        }
    }
    builder_join_edges(&builder);
    return builder.graph;
}

/* Reads on from `c lifting`. Lists grow as their lines come, so a false count asks for no memory.
 */
static Reduction kernel_read_lifting(Text *text, Vertex graph_size) {
    const uint64_t most_weight = 2 * (uint64_t)MAX_TOTAL_WEIGHT;
    Reduction reduction = {.size = graph_size};
    const Vertex size = narrow(kernel_integer(text, "the kernel's vertices", MAX_VERTICES));
    reduction.numbers = narrow(kernel_integer(text, "the count of numbers", NO_VERTEX - 1));
    const uint64_t steps = text_integer(text, "the count of steps");
    reduction.offset = (Weight)kernel_integer(text, "the offset", (uint64_t)MAX_TOTAL_WEIGHT);
    VertexList numbers = {0};
    LIST(Weight) weights = {0};
    for (uint64_t total = 0; numbers.count < size;) {
        kernel_expect_comment(text, "a vertex");
        if (!text_keyword(text, "vertex"))
            text_expected(text, "'vertex'");
        const Vertex number = text_vertex(text, reduction.numbers);
        const uint64_t weight = kernel_integer(text, "a weight", most_weight - total);
        PUSH(text->arena, numbers, number);
        PUSH(text->arena, weights, (Weight)weight);
        total += weight;
    }
    while (reduction.steps.count < steps)
        kernel_read_step(text, &reduction);
    reduction.kernel = kernel_read_graph(text, size);
    reduction.kernel.weight = weights.item;
    reduction.number = numbers.item;
    reduction.numbers = MAX(reduction.numbers, graph_size);
    reduction.lifted = ALLOCATE(text->arena, bool, reduction.numbers);
    return reduction;
}

static KernelFile kernel_read(Text *text, Vertex graph_size) {
    KernelFile file = {.work_limit = UNLIMITED_WORK};
    bool fingerprinted = false;
    while (!file.reduction.lifted && kernel_next_comment(text)) {
        if (text_keyword(text, "kernel-format")) {
            file.format = text_integer(text, "a format number");
            if (file.format < 1 || file.format > KERNEL_FORMAT)
                text_fail(text, "kernel format %" PRIu64 " is unknown; this version reads 1 to %d",
                          file.format, KERNEL_FORMAT);
        } else if (text_keyword(text, "fingerprint")) {
            file.fingerprint = text_integer(text, "a fingerprint");
            fingerprinted = true;
        } else if (text_keyword(text, "cut-short") && text_keyword(text, "--work-limit")) {
            file.work_limit = text_integer(text, "a work limit");
        } else if (file.format >= 2 && text_keyword(text, "lifting")) {
            file.reduction = kernel_read_lifting(text, graph_size);
        }
    }
    if (!file.format || !fingerprinted || (file.format >= 2 && !file.reduction.lifted))
        text_fail(text, "this is not a kernel as --mode reduce prints it, comments included");
    return file;
}

/* ================================================================================================
 * Stand-in weights
 *
 * Weights that were rounded, such as floats of 17 digits, still allow an exact proof: by solving
 * again with stand-ins, integers for which an optimum is also one for the true weights.
 *
 * If the weights are all nearly multiples of one unit, as thirds or counts over a total are, one
 * set of stand-ins orders all sets exactly as they do. Otherwise take S, an optimum of the rounded
 * weights. Round a weight that occurs once against S: down within it, and up outside. That can only
 * favour the other sets. It would also break every tie, so repeated weights are rounded alike,
 * down, and then tried with each group of their further digits added as whole units. The true
 * weights are an average of these trials, and a set that is optimal in each is optimal for their
 * average.
 * ============================================================================================= */

enum {
    LARGEST_MULTIPLE = 10000000, /* of the unit; beyond, any float is near some multiple */
    GROUP_DIGITS = 3,            /* so that a trial stays far closer than two unequal sets are */
    MOST_GROUPS = 8
};

/* Relative to the multiple. A few roundings of a double stay within it. */
static const double MULTIPLE_TOLERANCE = 1e-14;

/* A weight as a count of 10^exponent: nearly, and exactly modulo 2^64. */
typedef struct {
    double nearly;
    uint64_t residue;
} Count;

static Count stand_in_count(const Weights *weights, Vertex v, int exponent) {
    const Decimal weight = weights_decimal(weights, weights->given[v]);
    const uint64_t power = power_of_ten(weight.exponent - exponent);
    return (Count){(double)weight.digits * (double)power, weight.digits * power};
}

/* The nearest whole number, or 0 if that is not near or is too large. */
static uint64_t stand_in_nearest(double x) {
    const uint64_t whole = x < LARGEST_MULTIPLE ? (uint64_t)(x + 0.5) : 0;
    const double error = x - (double)whole;
    return MAX(error, -error) <= MULTIPLE_TOLERANCE * x ? whole : 0;
}

/* The least factor that makes x nearly whole, by its continued fraction; or 0. */
static uint64_t stand_in_denominator(double x) {
    uint64_t before = 0, factor = 1;
    for (double rest = x; !stand_in_nearest(x * (double)factor);) {
        if (x * (double)factor >= LARGEST_MULTIPLE)
            return 0;
        rest -= (double)(uint64_t)rest;
        if (rest * LARGEST_MULTIPLE < 1)
            return 0;
        rest = 1 / rest;
        const uint64_t next = (uint64_t)rest * factor + before;
        before = factor;
        factor = next;
    }
    return factor;
}

/* The least exponent of a positive weight. False if the weights cannot all be counted in it. */
static bool stand_in_exponent(const Weights *weights, int *least) {
    int most = -EXACT_POINT;
    *least = EXACT_POINT;
    for (Vertex v = 0; v < weights->size; v++) {
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        if (weight.tail)
            return false;
        *least = weight.digits ? MIN(*least, weight.exponent) : *least;
        most = weight.digits ? MAX(most, weight.exponent) : most;
    }
    return most - *least <= WORD_DIGITS;
}

/* A weight B, and how many units it is, such that every weight is nearly a whole number of units.
 */
typedef struct {
    int exponent;
    Count base;
    uint64_t units; /* 0 if there is no such unit */
} Measure;

static Measure stand_in_measure(const Weights *weights) {
    Measure measure = {0};
    measure.units = stand_in_exponent(weights, &measure.exponent);
    for (Vertex v = 0; v < weights->size && measure.units; v++) {
        if (!weights->given[v])
            continue;
        const Count count = stand_in_count(weights, v, measure.exponent);
        measure.base = measure.base.nearly > 0 ? measure.base : count;
        measure.units *=
            stand_in_denominator(count.nearly / measure.base.nearly * (double)measure.units);
        measure.units = measure.units < LARGEST_MULTIPLE ? measure.units : 0;
    }
    return measure;
}

/* With B as b units, returns the a and sets the r of b W = a B + r, or returns 0. As r is known to
 * be small, arithmetic modulo 2^64 gives it exactly. */
static uint64_t stand_in_divide(const Weights *weights, Measure measure, Vertex v, uint64_t *rest) {
    const double largest_exact = 1e18 / MULTIPLE_TOLERANCE, units = (double)measure.units;
    const Count count = stand_in_count(weights, v, measure.exponent);
    const uint64_t multiple = stand_in_nearest(count.nearly / measure.base.nearly * units);
    *rest = count.residue * measure.units - multiple * measure.base.residue;
    return count.nearly * units <= largest_exact ? multiple : 0;
}

/* If all the r together come to less than B, sets compare by a and then by r. So do the stand-ins
 * K a + r, where K is more than all the r. False if the weights are not of this kind. */
static bool stand_in_by_unit(const Weights *weights, Weight *stand_in) {
    const Measure measure = stand_in_measure(weights);
    uint64_t spread = 1, multiples = 0, rest = 0;
    for (Vertex v = 0; v < weights->size; v++) {
        if (!weights->given[v])
            continue;
        const uint64_t multiple = measure.units ? stand_in_divide(weights, measure, v, &rest) : 0;
        multiples += multiple;
        spread += MIN(rest, 0 - rest);
        if (!multiple || 2 * (double)spread > measure.base.nearly ||
            multiples + 1 > (uint64_t)MAX_TOTAL_WEIGHT / spread)
            return false;
    }
    for (Vertex v = 0; v < weights->size; v++) {
        rest = 0;
        const uint64_t multiple =
            weights->given[v] ? stand_in_divide(weights, measure, v, &rest) : 0;
        stand_in[v] = (Weight)(spread * multiple + rest);
    }
    return true;
}

/* Marks the vertices whose weight occurs more than once. A false mark would do no harm. */
static bool *stand_in_repeats(Arena *arena, Run *run, const Weights *weights) {
    size_t slots = 2;
    while (slots < 2 * (size_t)weights->size)
        slots *= 2;
    bool *repeated = ALLOCATE(arena, bool, weights->size);
    Vertex *first = ALLOCATE(arena, Vertex, slots); /* 1 + a vertex with that weight */
    for (Vertex v = 0; v < weights->size; v++) {
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        size_t at =
            (size_t)scramble(scramble(weight.digits + weight.tail) + (uint64_t)weight.exponent);
        for (at %= slots; first[at] && !repeated[v]; at = (at + 1) % slots)
            if (decimal_equal(weight, weights_decimal(weights, weights->given[first[at] - 1])))
                repeated[v] = repeated[first[at] - 1] = true;
        if (!repeated[v])
            first[at] = v + 1;
        run_spend(run, 20);
    }
    release(first);
    return repeated;
}

/* How many groups of digits the repeated weights have below the unit of rounding. */
static int stand_in_groups(const Weights *weights, const bool *repeated) {
    int digits = 0;
    for (Vertex v = 0; v < weights->size; v++) {
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        const int last = weight.exponent - (weight.tail ? WORD_DIGITS : 0);
        if (repeated[v] && weight.digits)
            digits = MAX(digits, weights->tiers.item[0].unit.exponent - last);
    }
    return (digits + GROUP_DIGITS - 1) / GROUP_DIGITS;
}

/* The trial for `set` with the digits of `group`, or with none if that is 0. `rounded` has the
 * weights rounded up. False if the stand-ins are too heavy. */
static bool stand_in_by_digits(const Weights *weights, const Weight *rounded, const bool *repeated,
                               const bool *set, int group, Weight *stand_in) {
    const int unit = weights->tiers.item[0].unit.exponent;
    Weight total = 0;
    for (Vertex v = 0; v < weights->size; v++) {
        const Decimal weight = weights_decimal(weights, weights->given[v]);
        const bool inexact = weight.digits && weight.exponent < unit;
        Weight digits = 0;
        for (int i = GROUP_DIGITS - 1; i >= 0 && repeated[v] && group > 0; i--)
            digits = 10 * digits + decimal_digit(weight, unit - GROUP_DIGITS * group + i);
        stand_in[v] = rounded[v] - (inexact && (repeated[v] || set[v])) + digits;
        total += stand_in[v];
    }
    return total <= MAX_TOTAL_WEIGHT;
}

/* ================================================================================================
 * Options
 *
 * The one table of options, for the command line and the library.
 * ============================================================================================= */

/* Judges pass no flags, so a submission has its defaults built in. */
#ifndef MWIS_DEFAULT_MODE
#define MWIS_DEFAULT_MODE "auto"
#endif
#ifndef MWIS_DEFAULT_TIME_LIMIT
#define MWIS_DEFAULT_TIME_LIMIT "60"
#endif
#ifndef MWIS_DEFAULT_PRINT
#define MWIS_DEFAULT_PRINT "is"
#endif
#ifndef MWIS_DEFAULT_REQUIRE_OPTIMAL
#define MWIS_DEFAULT_REQUIRE_OPTIMAL 0
#endif

typedef enum { PRINT_IS, PRINT_VC, PRINT_LIST, PRINT_BITS, PRINT_METIS } PrintForm;

typedef enum {
    OPTION_MODE,
    OPTION_TIME_LIMIT,
    OPTION_WORK_LIMIT,
    OPTION_MEMORY_LIMIT,
    OPTION_SEED,
    OPTION_TARGET,
    OPTION_GAP,
    OPTION_PAPER,
    OPTION_DISABLE,
    OPTION_COMPLEMENT,
    OPTION_REQUIRE_OPTIMAL, /* from here on, for the command line only */
    OPTION_FORMAT,
    OPTION_WEIGHTS,
    OPTION_IGNORE_LOOPS,
    OPTION_INITIAL,
    OPTION_LIFT,
    OPTION_KERNEL,
    OPTION_PRINT,
    OPTION_OUTPUT,
    OPTION_CHECKPOINT,
    OPTION_PROOF,
    OPTION_VERBOSE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} OptionKey;

/* Where `value` lists choices, they are in the order of their enumeration. */
static const struct {
    const char *letter, *name, *value, *summary;
} OPTIONS[OPTION_COUNT] = {
    [OPTION_MODE] = {"-m", "--mode", "auto|exact|search|reduce",
                     "exact proves, search improves, auto does both, reduce prints the kernel;\n"
                     "        default " MWIS_DEFAULT_MODE},
    [OPTION_TIME_LIMIT] = {"-t", "--time-limit", "SECONDS",
                           "wall-clock time, reading and printing included, or none; "
                           "default " MWIS_DEFAULT_TIME_LIMIT},
    [OPTION_WORK_LIMIT] = {NULL, "--work-limit", "N",
                           "stop after N units of work, with the same output on any machine"},
    [OPTION_MEMORY_LIMIT] =
        {NULL, "--memory-limit", "SIZE",
         "such as 512M or 8G, or none; a technique that does not fit is passed over"},
    [OPTION_SEED] = {"-s", "--seed", "N", "for the random choices; default 1"},
    [OPTION_TARGET] = {NULL, "--target", "W",
                       "stop once the set weighs W or more, or the bound falls below W"},
    [OPTION_GAP] = {NULL, "--gap", "G",
                    "stop once (bound - weight) / bound is at most G, such as 0.01 or 1%"},
    [OPTION_REQUIRE_OPTIMAL] = {NULL, "--require-optimal", NULL,
                                "without a proof, print no solution and exit 3"},
    [OPTION_PAPER] = {NULL, "--paper", NULL, "use only the techniques marked * below"},
    [OPTION_DISABLE] = {NULL, "--disable", "A,B", "switch techniques off by name"},
    [OPTION_FORMAT] = {"-f", "--format", FORMAT_CHOICES,
                       "the graph's format; dimacs is pace, and csv is edges; default auto"},
    [OPTION_WEIGHTS] = {NULL, "--weights", "FILE",
                        "for a graph without weights: one a line, or a table by vertex"},
    [OPTION_COMPLEMENT] = {NULL, "--complement", NULL, "find a maximum weight clique"},
    [OPTION_IGNORE_LOOPS] = {NULL, "--ignore-loops", NULL,
                             "drop loops instead of barring their vertices"},
    [OPTION_INITIAL] = {NULL, "--initial", "FILE",
                        "start from this solution; the result is never worse"},
    [OPTION_LIFT] = {NULL, "--lift", "FILE",
                     "turn this solution of the kernel into one of the graph"},
    [OPTION_KERNEL] = {NULL, "--kernel", "FILE",
                       "for --lift: the kernel as --mode reduce printed it"},
    [OPTION_PRINT] = {NULL, "--print", "is|vc|list|bits|metis",
                      "the set, its cover, its bare vertices, or 0 or 1 per vertex; "
                      "default " MWIS_DEFAULT_PRINT
                      ";\n        metis is for the kernel of --mode reduce"},
    [OPTION_OUTPUT] = {"-o", "--output", "FILE",
                       "in place of standard output; a failed run leaves FILE as it was"},
    [OPTION_CHECKPOINT] = {NULL, "--checkpoint", "FILE",
                           "keep the best solution so far in FILE, for --initial after a crash"},
    [OPTION_PROOF] = {NULL, "--proof", "FILE",
                      "write a certificate of the bound, for the checker; FILE may be a pipe"},
    [OPTION_VERBOSE] = {"-v", "--verbose", NULL, "report progress on standard error"},
    [OPTION_HELP] = {"-h", "--help", NULL, "print this help"},
    [OPTION_VERSION] = {NULL, "--version", NULL, "print the version"}};

typedef struct {
    Mode mode;
    double time_limit; /* negative for none, as are the next two */
    double memory_limit, gap;
    Work work_limit;
    uint64_t seed;
    bool has_target;
    Decimal target;
    Mask disabled;
    bool paper, require_optimal, verbose, help, version;
    InputOptions input;
    const char *initial_path, *lift_path, *kernel_path, *output_path, *checkpoint_path, *proof_path;
    PrintForm form;
} Settings;

typedef struct {
    char text[200];
} Complaint;

PRINTF_LIKE(2) static bool complain(Complaint *complaint, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(complaint->text, sizeof complaint->text, format, arguments);
    va_end(arguments);
    return false;
}

/* Takes what precedes the next `delimiter` off the front of `*list`, which is NULL at its end. */
static Field option_take_item(const char **list, char delimiter) {
    const char *end = strchr(*list, delimiter);
    const Field item = end ? (Field){*list, end} : field_of(*list);
    *list = end ? end + 1 : NULL;
    return item;
}

/* The place of `value` among the option's choices, or -1. */
static int option_choice(OptionKey option, const char *value) {
    const char *choices = OPTIONS[option].value;
    for (int index = 0; choices; index++) {
        const Field choice = option_take_item(&choices, '|');
        if (field_length(choice) == strlen(value) &&
            memcmp(choice.first, value, strlen(value)) == 0)
            return index;
    }
    return -1;
}

static bool option_integer(const char *value, uint64_t *integer) {
    char *end;
    errno = 0;
    *integer = strtoull(value, &end, 10);
    return is_digit(*value) && !*end && !errno;
}

/* Reads "none" as -1, or else a number that is not negative. It may end in one of `suffixes`, which
 * then multiplies it by the factor in the same place. The locale plays no part. */
static bool option_amount(const char *value, const char *suffixes, const double *factors,
                          double *amount) {
    Field number = field_of(value);
    const char *suffix = *value ? strchr(suffixes, number.end[-1]) : NULL;
    number.end -= suffix != NULL;
    Decimal decimal;
    *amount = -1;
    if (decimal_parse(number, &decimal) || *value == '-')
        return strcmp(value, "none") == 0;
    double power = 1;
    for (int i = 0; i < MIN(abs(decimal.exponent), 200); i++)
        power *= 10;
    *amount =
        decimal.exponent < 0 ? (double)decimal.digits / power : (double)decimal.digits * power;
    *amount *= suffix ? factors[suffix - suffixes] : 1;
    return true;
}

static bool option_size(const char *value, double *bytes) {
    static const double factors[] = {0x1p10, 0x1p10, 0x1p20, 0x1p20,
                                     0x1p30, 0x1p30, 0x1p40, 0x1p40};
    /* A bare number could be meant in any unit. */
    return option_amount(value, "kKmMgGtT", factors, bytes) && !is_digit(value[strlen(value) - 1]);
}

static bool option_is_retired(Field name) {
    for (size_t i = 0; i < LENGTH(RETIRED_TECHNIQUES); i++)
        if (field_is(name, RETIRED_TECHNIQUES[i]))
            return true;
    return false;
}

static bool option_disable(const char *names, Mask *disabled, Complaint *complaint) {
    while (names) {
        const Field name = option_take_item(&names, ',');
        size_t index = 0;
        while (index < TECHNIQUE_COUNT && !field_is(name, technique_at(index)->name))
            index++;
        if (index < TECHNIQUE_COUNT)
            *disabled |= mask_of(index);
        else if (!option_is_retired(name) && !field_is(name, "none"))
            return complain(complaint, "--disable knows no technique '%s'", field_quote(name).text);
    }
    return true;
}

/* Sets an option that takes a number. Returns NULL, or what it wants in place of `value`. */
static const char *settings_set_number(Settings *settings, OptionKey option, const char *value) {
    static const double percent = 0.01;
    switch (option) {
    case OPTION_TIME_LIMIT:
        return option_amount(value, "", NULL, &settings->time_limit) ? NULL : "seconds or 'none'";
    case OPTION_MEMORY_LIMIT:
        return option_size(value, &settings->memory_limit) ? NULL
                                                           : "a size such as 512M or 8G, or 'none'";
    case OPTION_GAP:
        return option_amount(value, "%", &percent, &settings->gap) && settings->gap <= 1
                   ? NULL
                   : "a share of at most 1, such as 0.01 or 1%, or 'none'";
    case OPTION_TARGET:
        settings->has_target = strcmp(value, "none") != 0;
        return settings->has_target && decimal_parse(field_of(value), &settings->target)
                   ? "a weight or 'none'"
                   : NULL;
    case OPTION_WORK_LIMIT:
        settings->work_limit = UNLIMITED_WORK;
        return strcmp(value, "none") == 0 || option_integer(value, &settings->work_limit)
                   ? NULL
                   : "a non-negative integer below 2^64, or 'none'";
    default:
        return option_integer(value, &settings->seed) ? NULL : "a non-negative integer below 2^64";
    }
}

/* Where an option's file goes, or NULL if it takes none. */
static const char **settings_path(Settings *settings, OptionKey option) {
    const char **const paths[OPTION_COUNT] = {[OPTION_WEIGHTS] = &settings->input.weights_path,
                                              [OPTION_INITIAL] = &settings->initial_path,
                                              [OPTION_LIFT] = &settings->lift_path,
                                              [OPTION_KERNEL] = &settings->kernel_path,
                                              [OPTION_OUTPUT] = &settings->output_path,
                                              [OPTION_CHECKPOINT] = &settings->checkpoint_path,
                                              [OPTION_PROOF] = &settings->proof_path};
    return paths[option];
}

/* What an option without a value switches. */
static bool *settings_flag(Settings *settings, OptionKey option) {
    bool *const flags[OPTION_COUNT] = {[OPTION_REQUIRE_OPTIMAL] = &settings->require_optimal,
                                       [OPTION_PAPER] = &settings->paper,
                                       [OPTION_COMPLEMENT] = &settings->input.complement,
                                       [OPTION_IGNORE_LOOPS] = &settings->input.ignore_loops,
                                       [OPTION_VERBOSE] = &settings->verbose,
                                       [OPTION_HELP] = &settings->help,
                                       [OPTION_VERSION] = &settings->version};
    return flags[option];
}

/* Sets an option that takes a value. After a complaint the settings are not to be used. */
static bool settings_set(Settings *settings, OptionKey option, const char *value,
                         Complaint *complaint) {
    const char *wanted = NULL;
    if (option == OPTION_DISABLE)
        return option_disable(value, &settings->disabled, complaint);
    if (settings_path(settings, option))
        *settings_path(settings, option) = value;
    else if (!strchr(OPTIONS[option].value, '|'))
        wanted = settings_set_number(settings, option, value);
    else if (option_choice(option, value) < 0)
        wanted = OPTIONS[option].value;
    else if (option == OPTION_MODE)
        settings->mode = (Mode)option_choice(option, value);
    else if (option == OPTION_FORMAT)
        settings->input.format = (Format)option_choice(option, value);
    else
        settings->form = (PrintForm)option_choice(option, value);
    return !wanted || complain(complaint, "%s takes %s, not '%s'", OPTIONS[option].name, wanted,
                               field_quote(field_of(value)).text);
}

static bool settings_init(Settings *settings, Complaint *complaint) {
    *settings = (Settings){.memory_limit = -1,
                           .gap = -1,
                           .work_limit = UNLIMITED_WORK,
                           .seed = 1,
                           .require_optimal = MWIS_DEFAULT_REQUIRE_OPTIMAL};
    return settings_set(settings, OPTION_MODE, MWIS_DEFAULT_MODE, complaint) &&
           settings_set(settings, OPTION_TIME_LIMIT, MWIS_DEFAULT_TIME_LIMIT, complaint) &&
           settings_set(settings, OPTION_PRINT, MWIS_DEFAULT_PRINT, complaint);
}

/* ================================================================================================
 * Job
 *
 * One solve under some settings, from a graph with its weights to an answer: the way in for both
 * the command line and the library.
 * ============================================================================================= */

enum {
    MEBIBYTE = 1 << 20,
    PROCESS_BYTES = 4 * MEBIBYTE, /* the code, the stack and the C library's own */
    HEAP_SLACK = 16,              /* one part in so many is lost between the blocks */
    METHOD_BYTES = 1 << 30,       /* with no limit given, the methods may hold at least this */
    MOST_CANDIDATES = 4,          /* sets that are tried with stand-in weights */
    SPARSE_SHARE = 3, /* a complement with so many times the edges of its graph is not built, ... */
    TINY_COMPLEMENT = 1 << 12,       /* ... unless it has no more than this, ... */
    SMALL_COMPLEMENT = 1 << 23,      /* ... or this if sparse-cliques is off */
    MAX_COMPLEMENT_EDGES = 250000000 /* 2 GB of rows from what may be one line of input */
};

/* Reduction may take this much work for each second of the time limit: about half of the time. */
static const double REDUCTION_WORK_PER_SECOND = 1.5e8;
/* Lifting, printing and freeing take about this long, and the time limit includes them. */
static const double FINISH_SECONDS_PER_VERTEX = 1e-7, FINISH_SECONDS_PER_EDGE = 1e-8;

typedef struct {
    const Settings *settings;
    Arena *arena;
    Run run;
    const Weights *weights;
    bool clique;           /* the sets wanted are the cliques of the solver's graph */
    Solver solver;         /* its record is the result */
    bool cramped;          /* memory ran out before the techniques could take turns */
    bool exact;            /* the set is proved optimal for the true weights, which were rounded */
    Weight checked_weight; /* the last rounded weight that seemed to meet a goal, ... */
    Exact true_weight;     /* ... and what its set truly weighs */
    bool (*listen)(void *listener, Weight weight, Weight bound); /* may be NULL; true stops */
    void *listener;
} Job;

/* A set with its exact weight, and a bound on the optimum, in the input's units. */
typedef struct {
    const bool *set;
    Exact weight, bound;
    bool optimal;
} Answer;

/* Starts the clock, and sets the limit on the arenas that keeps the process within its own. */
static void job_init(Job *job, Arena *arena, const Settings *settings) {
    *job = (Job){.settings = settings, .arena = arena, .run = run_new(arena, settings->seed)};
    job->run.time_limit = settings->time_limit;
    job->run.work_limit = settings->work_limit;
    job->run.disabled = settings->disabled;
    for (size_t index = 0; settings->paper && index < TECHNIQUE_COUNT; index++)
        job->run.disabled |= technique_at(index)->in_paper ? 0 : mask_of(index);
    Guard *guard = arena_guard(arena);
    const size_t usable =
        (size_t)MIN(MAX(settings->memory_limit - PROCESS_BYTES, 0), (double)(SIZE_MAX / 2));
    guard->frugal = settings->memory_limit >= 0;
    guard->limit = guard->frugal ? usable - usable / HEAP_SLACK : SIZE_MAX;
}

/* Whether the cliques of a graph are better sought in the graph itself than in its complement. */
static bool job_spares_complement(const Job *job, const Graph *graph) {
    const uint64_t missing = graph_complement_edges(graph);
    const uint64_t small =
        enabled(&job->run, NEIGHBOURHOOD_CLIQUES) ? TINY_COMPLEMENT : SMALL_COMPLEMENT;
    const uint64_t most =
        MIN(MAX(SPARSE_SHARE * (uint64_t)graph_edges(graph), small), MAX_COMPLEMENT_EDGES);
    return missing > MIN(most, edges_in_time(job->settings->time_limit)) ||
           2 * missing * sizeof(Vertex) > guard_room(arena_guard(job->arena));
}

static void job_start_solver(Job *job, Solver *solver, Arena *arena, const Graph *graph,
                             const bool *initial) {
    if (job->clique) {
        clique_init(solver, arena, &job->run, graph, initial);
        return;
    }
    solver_init(solver, arena, &job->run, graph);
    if (initial)
        solver_offer(solver, initial);
}

/* Finds a first set, which is at least as good as `initial` if that is given. */
static void job_start(Job *job, const Graph *graph, const Weights *weights, const bool *initial) {
    Run *run = &job->run;
    const double reserve = FINISH_SECONDS_PER_VERTEX * graph->size +
                           FINISH_SECONDS_PER_EDGE * (double)graph_edges(graph);
    if (run->time_limit >= 0)
        run->time_limit = MAX(run->time_limit - reserve, 0);
    job->weights = weights;
    job_start_solver(job, &job->solver, job->arena, graph, initial);
}

/* Whether --target or --gap is met. */
static bool job_reached(Job *job, Weight weight, Weight bound) {
    const Settings *settings = job->settings;
    const Exact limit = weights_bound(job->weights, bound);
    Exact found = weights_unscale(job->weights, weight), target = {{0}};
    if (settings->has_target && !settings->target.negative)
        exact_add_decimal(&target, settings->target);
    if (settings->has_target && exact_compare(&limit, &target) < 0)
        return true;
    /* A rounded weight flatters the set, so what it meets is checked again. */
    for (bool checked = !job->weights->rounded;; checked = true) {
        const bool close = exact_compare(&found, &limit) >= 0 ||
                           (settings->gap > 0 && 1 - exact_ratio(&found, &limit) <= settings->gap);
        const bool met = (settings->gap >= 0 && close) ||
                         (settings->has_target && exact_compare(&found, &target) >= 0);
        if (!met || checked)
            return met;
        if (weight > job->checked_weight) {
            solver_finish(&job->solver);
            job->checked_weight = weight;
            job->true_weight =
                weights_of_set(job->weights, &job->solver.record.graph, job->solver.record.set);
        }
        found = job->true_weight;
    }
}

static void job_observe(void *context, Weight weight, Weight bound) {
    Job *job = context;
    const bool has_goal = job->settings->has_target || job->settings->gap >= 0;
    if ((job->listen && job->listen(job->listener, weight, bound)) ||
        (has_goal && job_reached(job, weight, bound)))
        run_halt(&job->run);
}

/* When reduction must make way for the search. It depends on the options, not on the clock. */
static Work job_reduction_deadline(const Run *run) {
    if (run->work_limit != UNLIMITED_WORK)
        return run->work + (run->work_limit - MIN(run->work, run->work_limit)) / 2;
    return run->time_limit < 0
               ? UNLIMITED_WORK
               : run->work + (Work)MIN(run->time_limit * REDUCTION_WORK_PER_SECOND, 1e18);
}

/* One solver at work for a job. */
typedef struct {
    Job *job;
    Solver *solver;
} Pass;

static void pass_work(void *context) {
    const Pass *pass = context;
    Solver *solver = pass->solver;
    Guard *guard = arena_guard(solver->arena);
    const Mode mode = pass->job->settings->mode;
    solver_note_progress(solver);
    if (!pass->job->clique && !solver->certifier && solver_try_outright(solver, mode)) {
        solver->reduction.kernel = graph_new(solver->arena, 0, 0);
        return;
    }
    if (!pass->job->clique) {
        solver_reduce(solver, job_reduction_deadline(solver->run));
        solver_split(solver, roster_for(mode));
    }
    if (!guard->frugal)
        guard->limit = guard->held + MAX(graph_bytes(&solver->record.graph), (size_t)METHOD_BYTES);
    if (pass->job->clique)
        clique_solve(solver, mode);
    else
        whole_solve(solver, mode);
}

/* Returns whether the solver's set is then optimal for its own weights. */
static bool job_pass(Job *job, Solver *solver) {
    Guard *guard = arena_guard(job->arena);
    const size_t limit = guard->limit, outer = job->run.statistics.active;
    job->cramped |= guard_attempt(guard, pass_work, &(Pass){job, solver}) == ESCAPE_NO_MEMORY;
    (void)run_enter(&job->run, outer);
    guard->limit = limit;
    solver_finish(solver);
    return solver->record.weight == solver->record.bound;
}

/* Whether `set` is heavier than `other` by the true weights. */
static bool job_prefers(const Job *job, const bool *set, const bool *other) {
    const Graph *graph = &job->solver.record.graph;
    if (memcmp(set, other, graph->size * sizeof(bool)) == 0)
        return false;
    const Exact weight = weights_of_set(job->weights, graph, set),
                rival = weights_of_set(job->weights, graph, other);
    return exact_compare(&weight, &rival) > 0;
}

typedef enum { TRIAL_PASSED, TRIAL_IMPROVED, TRIAL_FAILED } TrialResult;

/* Solves with stand-in weights. The job takes the set found if that is truly heavier. `ordering`
 * says that the stand-ins order all sets as the true weights do. */
static TrialResult job_try_stand_ins(Job *job, Weight *stand_in, bool ordering) {
    Record *record = &job->solver.record;
    Graph graph = record->graph;
    graph.weight = stand_in;
    Arena *arena = arena_new(job->arena);
    bool *start = ALLOCATE(arena, bool, graph.size);
    for (Vertex v = 0; v < graph.size; v++)
        start[v] = record->set[v] && stand_in[v] > 0;
    Solver solver;
    job_start_solver(job, &solver, arena, &graph, start);
    const bool proved = job_pass(job, &solver);
    const bool held = solver.record.weight == graph_weigh(&graph, start);
    if (!job->clique)
        graph_make_maximal(&record->graph, solver.record.set);
    const bool improved = job_prefers(job, solver.record.set, record->set);
    if (improved)
        memcpy(record->set, solver.record.set, graph.size * sizeof(bool));
    release(arena);
    if (proved && (ordering || (held && !improved)))
        return TRIAL_PASSED;
    return improved ? TRIAL_IMPROVED : TRIAL_FAILED;
}

/* Tries to show that an optimum of the rounded weights is one of the true weights. */
static void job_prove_exactly(void *context) {
    Job *job = context;
    const Record *record = &job->solver.record;
    Weight *stand_in = ALLOCATE(job->arena, Weight, record->graph.size);
    if (stand_in_by_unit(job->weights, stand_in)) {
        job->exact = job_try_stand_ins(job, stand_in, true) == TRIAL_PASSED;
        return;
    }
    const bool *repeated = stand_in_repeats(job->arena, &job->run, job->weights);
    const int groups = stand_in_groups(job->weights, repeated);
    TrialResult result = groups <= MOST_GROUPS ? TRIAL_IMPROVED : TRIAL_FAILED;
    for (int tried = 0; result == TRIAL_IMPROVED && tried < MOST_CANDIDATES; tried++) {
        result = TRIAL_PASSED;
        for (int group = 0; group <= groups && result == TRIAL_PASSED; group++)
            result = stand_in_by_digits(job->weights, record->graph.weight, repeated, record->set,
                                        group, stand_in)
                         ? job_try_stand_ins(job, stand_in, false)
                         : TRIAL_FAILED;
    }
    job->exact = result == TRIAL_PASSED;
}

/* Never escapes. */
static void job_solve(Job *job) {
    job->solver.on_progress = job_observe;
    job->solver.listener = job;
    const bool optimal = job_pass(job, &job->solver);
    if (job->solver.certifier)
        job->solver.record.bound = certifier_finish(job->solver.certifier);
    if (!optimal || job->solver.certifier || !job->weights->rounded ||
        !enabled(&job->run, EXACT_WEIGHTS))
        return;
    const size_t outer = run_enter(&job->run, EXACT_WEIGHTS);
    (void)guard_attempt(arena_guard(job->arena), job_prove_exactly, job);
    run_count(&job->run, EXACT_WEIGHTS, job->exact);
    (void)run_enter(&job->run, outer);
}

/* The better of `found` and `initial`, which may be NULL, by their exact weights. */
static Answer job_answer_with(const Job *job, const bool *found, Weight bound,
                              const bool *initial) {
    Answer answer = {.set = initial && job_prefers(job, initial, found) ? initial : found};
    answer.weight = weights_of_set(job->weights, &job->solver.record.graph, answer.set);
    answer.bound = job->exact ? answer.weight : weights_bound(job->weights, bound);
    answer.optimal = exact_compare(&answer.weight, &answer.bound) == 0;
    return answer;
}

static Answer job_answer(const Job *job, const bool *initial) {
    return job_answer_with(job, job->solver.record.set, job->solver.record.bound, initial);
}

/* ================================================================================================
 * Output
 *
 * Solutions and kernels. Nothing here allocates, so a solution can still be
 * printed when memory has run out.
 * ============================================================================================= */

/* The second, counted from 1 and round again, in which a write began that has not returned; or 0.
 */
static volatile sig_atomic_t writing_since;

enum { STALL_CLOCK = SIG_ATOMIC_MAX / 2 };

static sig_atomic_t stall_clock(void) {
    return (sig_atomic_t)(1 + (uint64_t)time(NULL) % STALL_CLOCK);
}

/* A write to a pipe can wait for ever, and a signal must be able to tell. */
static bool output_write(FILE *file, const void *bytes, size_t count) {
    writing_since = stall_clock();
    const bool written = fwrite(bytes, 1, count, file) == count && fflush(file) == 0;
    writing_since = 0;
    return written;
}

/* Gathers the many short lines, for which a call to printf each would be too slow. */
typedef struct {
    FILE *file;
    size_t count;
    char buffer[1 << 15];
} Output;

/* A failed write is noticed at the end, by ferror. */
static void output_flush(Output *output) {
    (void)output_write(output->file, output->buffer, output->count);
    output->count = 0;
}

static inline void output_bytes(Output *output, const char *bytes, size_t count) {
    if (count > sizeof output->buffer - output->count)
        output_flush(output);
    memcpy(output->buffer + output->count, bytes, count);
    output->count += count;
}

static inline void output_string(Output *output, const char *string) {
    output_bytes(output, string, strlen(string));
}

static inline void output_integer(Output *output, uint64_t value, char after) {
    char digits[sizeof "18446744073709551615"];
    size_t first = sizeof digits;
    digits[--first] = after;
    do {
        digits[--first] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    output_bytes(output, digits + first, sizeof digits - first);
}

static void output_name(Output *output, const Names *names, Vertex v) {
    if (!names->texts) {
        output_integer(output, names_at(names, v), '\n');
        return;
    }
    const Field name = names_text(names, v);
    const bool quoted = names_need_quotes(name);
    output_bytes(output, "\"", quoted);
    for (const char *at = name.first; at < name.end; at++) {
        output_bytes(output, "\\", quoted && is_among(*at, "\n\"\\"));
        output_bytes(output, *at == '\n' ? "n" : at, 1);
    }
    output_bytes(output, "\"", quoted);
    output_bytes(output, "\n", 1);
}

static void output_solution(FILE *stream, const Instance *instance, const Graph *kernel,
                            const Answer *answer, PrintForm form) {
    const Vertex size = instance->graph.size;
    const bool listed = form != PRINT_VC;
    if (form == PRINT_IS || form == PRINT_VC) {
        Vertex count = 0;
        for (Vertex v = 0; v < size; v++)
            count += answer->set[v] == listed;
        (void)fprintf(stream, "c status %s\nc weight %s\nc bound %s\nc kernel %" PRIu32 " %zu\n",
                      answer->optimal ? "optimal" : "feasible", exact_format(&answer->weight).text,
                      exact_format(&answer->bound).text, kernel->size, graph_edges(kernel));
        if (form == PRINT_VC) {
            Exact cover = weights_of_side(&instance->weights, &instance->graph, answer->set, false);
            exact_add(&cover, &instance->weights.barred);
            (void)fprintf(stream, "c cover-weight %s\n", exact_format(&cover).text);
        }
        (void)fprintf(stream, "s %s %" PRIu32 " %" PRIu32 "\n", listed ? "is" : "vc", size, count);
    }
    Output output = {.file = stream};
    for (Vertex v = 0; v < size; v++) {
        if (form == PRINT_BITS)
            output_bytes(&output, answer->set[v] ? "1\n" : "0\n", 2);
        else if (answer->set[v] == listed)
            output_name(&output, &instance->names, v);
    }
    output_flush(&output);
}

/* Ends a line of a kernel with a weight, in the input's units where that can be done exactly. */
static void output_kernel_weight(Output *output, const Weights *weights, Weight weight) {
    if (!weights_proportional(weights) ||
        decimal_equal(weights->tiers.item[0].unit, decimal_of(1))) {
        output_integer(output, (uint64_t)weight, '\n');
        return;
    }
    const Exact value = weights_unscale(weights, weight);
    const ExactText formatted = exact_format(&value);
    output_bytes(output, formatted.text, strlen(formatted.text));
    output_bytes(output, "\n", 1);
}

static void output_lifting(Output *output, const Reduction *reduction, const char *mark) {
    (void)fprintf(output->file, "%slifting %" PRIu32 " %" PRIu32 " %zu %" PRId64 "\n", mark,
                  reduction->kernel.size, reduction->numbers, reduction->steps.count,
                  reduction->offset);
    for (Vertex v = 0; v < reduction->kernel.size; v++) {
        output_string(output, mark);
        output_string(output, "vertex ");
        output_integer(output, reduction_number(reduction, v) + 1, ' ');
        output_integer(output, (uint64_t)reduction->kernel.weight[v], '\n');
    }
    for (size_t at = 0; at < reduction->steps.count; at++) {
        const Step step = reduction->steps.item[at];
        output_string(output, mark);
        output_string(output, KERNEL_STEP_NAMES[step.kind]);
        output_string(output, " ");
        output_integer(output, step.vertex + 1, step.kind == STEP_CHOOSE ? '\n' : ' ');
        if (step.kind != STEP_CHOOSE)
            output_integer(output, step.other + 1, '\n');
    }
    output_flush(output);
}

/* METIS has whole weights only, so there the offset and the weights count a unit of their own. */
static void output_kernel_record(Output *output, const Weights *weights, const KernelFile *file,
                                 bool metis) {
    const char *mark = metis ? "% " : "c ";
    (void)fprintf(output->file, "%skernel-format %d\n%sfingerprint %" PRIu64 "\n", mark,
                  KERNEL_FORMAT, mark, file->fingerprint);
    if (file->work_limit != UNLIMITED_WORK)
        (void)fprintf(output->file, "%scut-short --work-limit %" PRIu64 "\n", mark,
                      file->work_limit);
    const Exact unit = weights_unscale(weights, 1);
    if (!weights_proportional(weights))
        (void)fprintf(output->file, "%sunits %s\n", mark, weights->rounded ? "rounded" : "tiered");
    else if (metis && !decimal_equal(weights->tiers.item[0].unit, decimal_of(1)))
        (void)fprintf(output->file, "%sunits %s\n", mark, exact_format(&unit).text);
    (void)fprintf(output->file, "%soffset ", mark);
    if (metis)
        output_integer(output, (uint64_t)file->reduction.offset, '\n');
    else
        output_kernel_weight(output, weights, file->reduction.offset);
    output_flush(output);
    output_lifting(output, &file->reduction, mark);
}

/* Sorts the kernel's rows, as other solvers expect. */
static void output_kernel_as_metis(FILE *stream, const Weights *weights, const KernelFile *file) {
    const Graph *kernel = &file->reduction.kernel;
    Output output = {.file = stream};
    output_kernel_record(&output, weights, file, true);
    (void)fprintf(stream, "%" PRIu32 " %zu 10\n", kernel->size, graph_edges(kernel));
    for (Vertex v = 0; v < kernel->size; v++) {
        Vertex left =
            narrow(builder_tidy(kernel->adjacent + kernel->start[v], graph_degree(kernel, v)));
        output_integer(&output, (uint64_t)kernel->weight[v], left ? ' ' : '\n');
        FOR_EACH (u, graph_neighbours(kernel, v))
            output_integer(&output, u + 1, --left ? ' ' : '\n');
    }
    output_flush(&output);
}

static void output_kernel(FILE *stream, const Weights *weights, const KernelFile *file) {
    const Graph *kernel = &file->reduction.kernel;
    Output output = {.file = stream};
    output_kernel_record(&output, weights, file, false);
    (void)fprintf(stream, "p mwis %" PRIu32 " %zu\n", kernel->size, graph_edges(kernel));
    for (Vertex v = 0; v < kernel->size; v++) {
        output_bytes(&output, "n ", 2);
        output_integer(&output, v + 1, ' ');
        output_kernel_weight(&output, weights, kernel->weight[v]);
    }
    for (Vertex v = 0; v < kernel->size; v++) {
        FOR_EACH (u, graph_neighbours(kernel, v)) {
            if (u > v) {
                output_integer(&output, v + 1, ' ');
                output_integer(&output, u + 1, '\n');
            }
        }
    }
    output_flush(&output);
}

/* The header says what the solver's integers stand for, and opens the first frame. */
static void certifier_start(Certifier *certifier, FILE *file, Solver *solver,
                            const Weights *weights) {
    const Graph *graph = &solver->record.graph;
    *certifier = (Certifier){
        {solver->arena, solver->run, file, .depth = 1, .write = output_write}, solver, 0};
    Proof *proof = &certifier->proof;
    RESERVE(proof->arena, proof->bytes, (size_t)2 * PROOF_BLOCK);
    const char *title =
        enabled(solver->run, SWEEP) ? "mwis-proof 2 binary\n" : "mwis-proof 1 binary\n";
    for (const char *letter = title; *letter; letter++)
        proof_number(proof, (uint64_t)*letter);
    proof_number(proof, weights->tiers.count);
    for (size_t i = 0; i < weights->tiers.count; i++) {
        const Tier *tier = &weights->tiers.item[i];
        proof_number(proof, tier->unit.digits);
        proof_weight(proof, MAX(tier->unit.exponent, 0));
        proof_weight(proof, MAX(-tier->unit.exponent, 0));
        proof_weight(proof, tier->step);
    }
    proof_number(proof, graph->size);
    for (Vertex v = 0; v < graph->size; v++) {
        if (proof->bytes.count >= PROOF_BLOCK)
            proof_flush(proof);
        proof_weight(proof, graph->weight[v]);
    }
    solver->reduction.proof = proof;
    solver->certifier = certifier;
    solver->certify = certifier_add_part;
}

/* The table of -v. The last row holds reading, copying and all else between the techniques. */
static void output_statistics(Run *run) {
    const Statistics *statistics = &run->statistics;
    (void)run_enter(run, NO_TECHNIQUE);
    const double seconds = run_sample(run);
    (void)fprintf(stderr, "c %-16s %12s %14s %10s\n", "technique", "count", "work", "~seconds");
    for (size_t i = 0; i < MAX_TECHNIQUES; i++)
        if (statistics->fired[i] || statistics->work[i] || i == NO_TECHNIQUE)
            (void)fprintf(stderr, "c %-16s %12" PRIu64 " %14" PRIu64 " %10.3f\n",
                          i == NO_TECHNIQUE ? "other" : technique_at(i)->name, statistics->fired[i],
                          statistics->work[i], statistics->seconds[i]);
    (void)fprintf(stderr, "c %-16s %12s %14" PRIu64 " %10.3f\n", "total", "-", run->work, seconds);
}

/* ================================================================================================
 * Library
 *
 * The solver for other programs, when this file is compiled with -DMWIS_LIBRARY. `make library`
 * cuts the header from the lines between the two marks.
 * ============================================================================================= */

#ifdef MWIS_LIBRARY

/* ---- mwis.h begins ---- */
/* Maximum weight independent sets. Vertices count from 0 and weigh 1 at first. A function that
 * returns int gives a negative number on failure; mwis_error then says why, and the solver is as it
 * was. Nothing here prints, exits or handles a signal. Each thread may have its own solver. */
typedef struct Mwis Mwis;

/* NULL without memory, or for more than 1,000,000,000 vertices. */
Mwis *mwis_new(uint32_t vertices);
/* Repeats do no harm. A loop bars its vertex from the set. */
int mwis_add_edge(Mwis *mwis, uint32_t u, uint32_t v);
/* Joins all distinct members to one another. */
int mwis_add_clique(Mwis *mwis, const uint32_t *members, size_t count);
/* A vertex whose weight is not positive is never chosen. The others may add up to 2^60. */
int mwis_set_weight(Mwis *mwis, uint32_t v, int64_t weight);
/* As on the command line, without the dashes: mode, time-limit (60 at first), work-limit,
 * memory-limit, seed, target, gap and disable; and paper and complement, with "1" or "0". Each call
 * replaces the earlier value, and "none" lifts a limit. */
int mwis_set_option(Mwis *mwis, const char *name, const char *value);
/* `call` is called at each improvement, and several times a second. It returns non-zero to stop,
 * and must leave this solver alone. */
void mwis_set_callback(Mwis *mwis, int (*call)(void *data, int64_t weight, int64_t bound),
                       void *data);
/* 1 if the set is optimal, 0 if it is only feasible. Weights and edges may change afterwards, and
 * the next solve starts from what still holds of this set. */
int mwis_solve(Mwis *mwis);
/* These three are of the last solve that succeeded, and 0 before it. No set outweighs the bound. */
int64_t mwis_weight(const Mwis *mwis);
int64_t mwis_bound(const Mwis *mwis);
int mwis_chosen(const Mwis *mwis, uint32_t v);
/* Why the last call that failed did so. */
const char *mwis_error(const Mwis *mwis);
/* From the callback, it stops the solve, which then frees the solver and returns -1. */
void mwis_free(Mwis *mwis);
/* ---- mwis.h ends ---- */

struct Mwis {
    Guard guard;
    Arena arena;
    Settings settings;
    Complaint error, *own_error; /* the second points to the first, for those that get a const */
    Graph graph;                 /* with the weights as given, and the edges as of the last solve */
    EdgeList edges;              /* added since */
    Cliques cliques;             /* likewise, ... */
    double clique_edges;         /* ... with so many edges at most */
    size_t room;                 /* for how many more members that is asked */
    bool doomed;                 /* the callback has freed it */
    bool *barred, *chosen;
    Weight weight, bound;
    int (*call)(void *data, int64_t weight, int64_t bound);
    void *data;
    Arena scratch; /* owns what one solve makes */
    Job *job;      /* NULL between solves */
    Weight unit;   /* what 1 in the job is worth */
};

static int library_fail(Mwis *mwis, const char *message) {
    (void)complain(&mwis->error, "%s", message);
    return -1;
}

/* Whether the solver may be changed, and has these vertices. */
static bool library_admits(Mwis *mwis, const uint32_t *vertices, size_t count) {
    if (!mwis)
        return false;
    if (mwis->job)
        return complain(&mwis->error,
                        "the solver is at work, and its callback must leave it alone");
    if (count > 0 && !vertices)
        return complain(&mwis->error, "the list of members is NULL");
    for (size_t i = 0; i < count; i++)
        if (vertices[i] >= mwis->graph.size)
            return complain(&mwis->error,
                            "vertex %" PRIu32 " is out of range: there are %" PRIu32 ", from 0",
                            vertices[i], mwis->graph.size);
    return true;
}

static void library_equip(void *context) {
    Mwis *mwis = context;
    mwis->graph = graph_new(&mwis->arena, mwis->graph.size, 0);
    mwis->barred = ALLOCATE(&mwis->arena, bool, mwis->graph.size);
    mwis->chosen = ALLOCATE(&mwis->arena, bool, mwis->graph.size);
    for (Vertex v = 0; v < mwis->graph.size; v++)
        mwis->graph.weight[v] = 1;
}

Mwis *mwis_new(uint32_t vertices) {
    Mwis *mwis = vertices <= MAX_VERTICES ? calloc(1, sizeof *mwis) : NULL;
    if (!mwis)
        return NULL;
    mwis->guard = guard_new();
    mwis->own_error = &mwis->error;
    mwis->graph.size = vertices;
    arena_init(&mwis->arena, &mwis->guard);
    arena_init(&mwis->scratch, &mwis->guard);
    if (settings_init(&mwis->settings, &mwis->error) &&
        guard_attempt(&mwis->guard, library_equip, mwis) == ESCAPE_NONE)
        return mwis;
    mwis_free(mwis);
    return NULL;
}

static void library_grow(void *context) {
    Mwis *mwis = context;
    Cliques *cliques = &mwis->cliques;
    if (mwis->room == 2) {
        RESERVE(&mwis->arena, mwis->edges, mwis->edges.count + 1);
        return;
    }
    RESERVE(&mwis->arena, cliques->member, cliques->member.count + mwis->room);
    RESERVE(&mwis->arena, cliques->start, cliques->start.count + 2);
}

/* Makes room for an edge or a larger clique. */
static bool library_make_room(Mwis *mwis, size_t members) {
    const double edges = (double)members * ((double)members - 1) / 2 + mwis->clique_edges;
    if (edges + (double)(mwis->edges.count + graph_edges(&mwis->graph)) > MAX_EDGES)
        return complain(&mwis->error, "that makes more than the limit of %d edges", MAX_EDGES);
    mwis->room = members;
    return (members == 2 && mwis->edges.count < mwis->edges.capacity) ||
           guard_attempt(&mwis->guard, library_grow, mwis) == ESCAPE_NONE ||
           complain(&mwis->error, "out of memory");
}

int mwis_add_clique(Mwis *mwis, const uint32_t *members, size_t count) {
    if (!library_admits(mwis, members, count) || (count >= 2 && !library_make_room(mwis, count)))
        return -1;
    if (count == 2 && members[0] != members[1])
        mwis->edges.item[mwis->edges.count++] = (Edge){{members[0], members[1]}};
    if (count <= 2)
        return 0;
    Cliques *cliques = &mwis->cliques;
    if (cliques->start.count == 0)
        cliques->start.item[cliques->start.count++] = 0;
    memcpy(cliques->member.item + cliques->member.count, members, count * sizeof *members);
    cliques->start.item[cliques->start.count++] = cliques->member.count += count;
    mwis->clique_edges += (double)count * ((double)count - 1) / 2;
    return 0;
}

int mwis_add_edge(Mwis *mwis, uint32_t u, uint32_t v) {
    if (mwis_add_clique(mwis, (const uint32_t[]){u, v}, 2) < 0)
        return -1;
    mwis->barred[v] |= u == v;
    return 0;
}

int mwis_set_weight(Mwis *mwis, uint32_t v, int64_t weight) {
    if (!library_admits(mwis, &v, 1))
        return -1;
    if (weight > MAX_TOTAL_WEIGHT)
        return library_fail(mwis, "the weight overflows: all together may come to 2^60");
    mwis->graph.weight[v] = MAX(weight, 0);
    return 0;
}

int mwis_set_option(Mwis *mwis, const char *name, const char *value) {
    if (!library_admits(mwis, NULL, 0))
        return -1;
    if (!name || !value)
        return library_fail(mwis, "an option needs a name and a value");
    OptionKey option = OPTION_MODE;
    while (option < OPTION_REQUIRE_OPTIMAL && strcmp(OPTIONS[option].name + 2, name) != 0)
        option++;
    Settings settings = mwis->settings;
    settings.disabled = option == OPTION_DISABLE ? 0 : settings.disabled;
    bool valid;
    if (option == OPTION_REQUIRE_OPTIMAL) {
        valid = complain(&mwis->error, "the library has no option '%s'",
                         field_quote(field_of(name)).text);
    } else if (OPTIONS[option].value) {
        valid = settings_set(&settings, option, value, &mwis->error) &&
                (settings.mode != MODE_REDUCE ||
                 complain(&mwis->error, "the library has no mode 'reduce'"));
    } else {
        *settings_flag(&settings, option) = strcmp(value, "1") == 0;
        valid = strcmp(value, "1") == 0 || strcmp(value, "0") == 0 ||
                complain(&mwis->error, "%s takes 1 or 0", name);
    }
    if (valid)
        mwis->settings = settings;
    return valid ? 0 : -1;
}

void mwis_set_callback(Mwis *mwis, int (*call)(void *data, int64_t weight, int64_t bound),
                       void *data) {
    if (mwis) {
        mwis->call = call;
        mwis->data = data;
    }
}

/* The graph with the edges of both, whose rows must be sorted. It may be one of them. */
static Graph builder_unite(Builder *builder, Graph one, Graph other) {
    Graph both = one;
    if (graph_edges(&one) == 0 || graph_edges(&other) == 0)
        return graph_edges(&one) ? one : other;
    both.start = ALLOCATE(builder->arena, Arc, (size_t)one.size + 1);
    both.adjacent = ALLOCATE(builder->arena, Vertex, 2 * (graph_edges(&one) + graph_edges(&other)));
    Arc arcs = 0;
    for (Vertex v = 0; v < one.size; v++) {
        Span a = graph_neighbours(&one, v), b = graph_neighbours(&other, v);
        while (a.first != a.end || b.first != b.end) {
            const Vertex u = MIN(a.first != a.end ? *a.first : NO_VERTEX,
                                 b.first != b.end ? *b.first : NO_VERTEX);
            a.first += a.first != a.end && *a.first == u;
            b.first += b.first != b.end && *b.first == u;
            both.adjacent[arcs++] = u;
        }
        both.start[v + 1] = arcs;
        builder_pace(builder, arcs - both.start[v]);
    }
    return both;
}

/* Builds the graph anew, with the edges and cliques that were added since the last solve. */
static void library_join_edges(Mwis *mwis) {
    Graph *graph = &mwis->graph, joined = *graph;
    Builder builder = {.arena = arena_new(&mwis->scratch), .graph = *graph, .run = &mwis->job->run};
    if (mwis->edges.count > 0) {
        builder.edges.item = ALLOCATE(builder.arena, Edge, mwis->edges.count);
        memcpy(builder.edges.item, mwis->edges.item, mwis->edges.count * sizeof(Edge));
        builder.edges.count = mwis->edges.count;
        builder_join_edges(&builder);
        joined = builder_unite(&builder, joined, builder.graph);
    }
    if (mwis->cliques.start.count > 0) {
        (void)builder_join_cliques(&builder, &mwis->cliques, MAX_EDGES);
        joined = builder_unite(&builder, joined, builder.graph);
    }
    if (joined.start != graph->start) {
        release(graph->start);
        release(graph->adjacent);
        arena_take(&mwis->arena, graph->start = joined.start);
        arena_take(&mwis->arena, graph->adjacent = joined.adjacent);
    }
    release(builder.arena);
    release(mwis->edges.item);
    mwis->edges = (EdgeList){0};
    mwis->cliques.member.count = mwis->cliques.start.count = 0;
    mwis->clique_edges = 0;
}

static bool library_listen(void *context, Weight weight, Weight bound) {
    const Mwis *mwis = context;
    return mwis->doomed ||
           (mwis->call && mwis->call(mwis->data, weight * mwis->unit, bound * mwis->unit) != 0) ||
           mwis->doomed;
}

static bool library_beat(void *context) {
    const Solver *solver = &((const Mwis *)context)->job->solver;
    return library_listen(context, solver_weight(solver), solver_bound(solver));
}

/* What still holds of the last set. */
static bool *library_restart(Mwis *mwis, const Graph *graph, bool clique) {
    bool *start = ALLOCATE(&mwis->scratch, bool, graph->size);
    for (Vertex v = 0, members = 0; v < graph->size; v++) {
        if (!mwis->chosen[v] || graph->weight[v] == 0)
            continue;
        start[v] = graph_count_neighbours(graph, start, v) == (clique ? members : 0);
        members += start[v];
    }
    return start;
}

static void library_solve(void *context) {
    Mwis *mwis = context;
    Job *job = mwis->job;
    Graph graph = mwis->graph;
    graph.weight = ALLOCATE(job->arena, Weight, graph.size);
    for (Vertex v = 0; v < graph.size; v++)
        graph.weight[v] = mwis->barred[v] ? 0 : mwis->graph.weight[v];
    Weights weights = {.arena = job->arena, .size = graph.size, .given = graph.weight};
    if (!weights_fit_integers(&weights))
        arena_escape(job->arena, ESCAPE_BAD_INPUT);
    const Decimal unit = weights.tiers.item[0].unit;
    mwis->unit = (Weight)(unit.digits * power_of_ten(unit.exponent));
    job->solver.record.bound =
        graph_total_weight(&graph); /* for the callback, until there is a set */
    job->run.heartbeat = library_beat;
    job->listener = job->run.listener = mwis;
    library_join_edges(mwis);
    job->run.next_beat = MAX(job->run.next_beat, HEARTBEAT_SECONDS);
    graph.start = mwis->graph.start;
    graph.adjacent = mwis->graph.adjacent;
    job->clique = job->settings->input.complement && job_spares_complement(job, &graph);
    if (job->settings->input.complement && !job->clique)
        graph = graph_complement(job->arena, &graph);
    job_start(job, &graph, &weights, library_restart(mwis, &graph, job->clique));
    job->listen = library_listen;
    job_solve(job);
    memcpy(mwis->chosen, job->solver.record.set, graph.size * sizeof(bool));
    mwis->weight = job->solver.record.weight * mwis->unit;
    mwis->bound = job->solver.record.bound * mwis->unit;
}

int mwis_solve(Mwis *mwis) {
    if (!library_admits(mwis, NULL, 0))
        return -1;
    Job job;
    job_init(mwis->job = &job, &mwis->scratch, &mwis->settings);
    const Escape escape = guard_attempt(&mwis->guard, library_solve, mwis);
    arena_clear(&mwis->scratch);
    mwis->guard.limit = SIZE_MAX;
    mwis->job = NULL;
    if (mwis->doomed) {
        mwis_free(mwis);
        return -1;
    }
    if (escape == ESCAPE_OVERDUE) { /* stopped before the graph was built */
        memset(mwis->chosen, 0, mwis->graph.size * sizeof(bool));
        mwis->weight = 0;
        mwis->bound = job.solver.record.bound * mwis->unit;
        return mwis->bound == 0;
    }
    if (escape == ESCAPE_BAD_INPUT)
        return library_fail(mwis, "the weights overflow: all together may come to 2^60");
    return escape == ESCAPE_NONE ? mwis->weight == mwis->bound
                                 : library_fail(mwis, "out of memory");
}

int64_t mwis_weight(const Mwis *mwis) {
    return mwis ? mwis->weight : 0;
}

int64_t mwis_bound(const Mwis *mwis) {
    return mwis ? mwis->bound : 0;
}

int mwis_chosen(const Mwis *mwis, uint32_t v) {
    if (mwis && v < mwis->graph.size)
        return mwis->chosen[v];
    if (mwis)
        (void)complain(mwis->own_error, "vertex %" PRIu32 " is out of range", v);
    return -1;
}

const char *mwis_error(const Mwis *mwis) {
    return mwis ? mwis->error.text : "the solver is NULL";
}

void mwis_free(Mwis *mwis) {
    if (mwis && mwis->job) {
        mwis->doomed = true;
        return;
    }
    if (mwis)
        arena_clear(&mwis->arena);
    free(mwis);
}

#else

/* ================================================================================================
 * Signals
 *
 * While the input is read, or a pipe waits for its reader, a signal ends the process. Otherwise it
 * only ends the search, and the answer is written whole, unless its reader has stopped reading.
 * ============================================================================================= */

enum { STALL_SECONDS = 3 }; /* a write that has waited so long has no reader worth waiting for */

/* The first two are always handled. Batch systems send the others as a warning. */
static const int STOP_SIGNALS[] = {
    SIGTERM, SIGINT,
#ifdef SIGHUP
    SIGHUP,
#endif
#ifdef SIGXCPU
    SIGXCPU,
#endif
#if defined(SIGUSR1) && defined(SIGUSR2)
    SIGUSR1, SIGUSR2,
#endif
};

static void signal_stop(int number) {
    const sig_atomic_t since = writing_since;
    const bool stalled =
        since && (stall_clock() + STALL_CLOCK - since) % STALL_CLOCK >= STALL_SECONDS;
    (void)signal(number, stalled ? SIG_DFL : signal_stop);
    interrupted = 1;
    if (stalled)
        (void)raise(number);
}

/* A warning that is ignored, as under nohup, stays ignored. */
static void signals_handle(void (*handler)(int)) {
    for (size_t i = 0; i < LENGTH(STOP_SIGNALS); i++)
        if (signal(STOP_SIGNALS[i], i < 2 ? handler : SIG_IGN) != SIG_IGN && i >= 2)
            (void)signal(STOP_SIGNALS[i], handler);
}

/* ================================================================================================
 * Destinations
 *
 * A file that is written whole or left as it was. A new one is made as a draft beside its name, and
 * then renamed. One that exists is overwritten, which keeps its links and its mode, and is restored
 * from a copy if that fails. A pipe or a device is just written. On failure errno says why.
 * ============================================================================================= */

typedef enum { WRITE_DRAFT, WRITE_OVER, WRITE_DEVICE, WRITE_PIPE } Writing;

typedef struct {
    const char *path; /* NULL for standard output, or for none */
    Writing writing;
    FileId id;
    char *draft;
    FILE *file;
    FILE *spare; /* the copy of an old file, or what keeps the early reader of a pipe waiting */
} Destination;

/* Finds a free name for the draft, and tries it. */
static bool destination_name_draft(Destination *destination, Arena *arena) {
    enum { TRIES = 100 };
    const size_t size = strlen(destination->path) + sizeof ".100.tmp";
    destination->draft = ALLOCATE(arena, char, size);
    for (int i = 0; i < TRIES; i++) {
        (void)snprintf(destination->draft, size, "%s.%d.tmp", destination->path, i);
        FILE *file = fopen(destination->draft, "wbx");
        if (file)
            return fclose(file) == 0 && remove(destination->draft) == 0;
    }
    return false;
}

/* Whether a name that cannot be opened is a link to a file that is still to be made. */
static bool path_dangles(const char *path) {
    return rename(path, path) == 0;
}

/* Finds out what `path` is, so that a bad one fails at once. It changes nothing. */
static bool destination_probe(Destination *destination, Arena *arena, const char *path) {
    *destination = (Destination){.path = path};
    if (strncmp(path, "/dev/", strlen("/dev/")) == 0 && !strstr(path, "/shm/")) {
        destination->writing = WRITE_DEVICE;
        destination->spare = file_open(path, "ab", &destination->id);
        if (destination->spare &&
            (destination->id == file_null_id() || ftell(destination->spare) < 0))
            destination->id = 0;
        return destination->spare;
    }
    FILE *file = file_open(path, "r+b", &destination->id);
    if (file && fseek(file, 0, SEEK_END) != 0) {
        destination->writing = WRITE_PIPE;
        destination->spare = file;
        return true;
    }
    if (!file && errno != ENOENT)
        return false;
    destination->writing = file || path_dangles(path) ? WRITE_OVER : WRITE_DRAFT;
    if (file)
        return fclose(file) == 0;
    destination->id = file_future_id(arena, path);
    return destination_name_draft(destination, arena);
}

static bool file_copy(FILE *to, FILE *from) {
    char buffer[1 << 14];
    for (size_t count = sizeof buffer; count == sizeof buffer;) {
        count = fread(buffer, 1, sizeof buffer, from);
        if (fwrite(buffer, 1, count, to) < count)
            return false;
    }
    return !ferror(from) && fflush(to) == 0;
}

/* Copies the old file, if there is one and the system has a place for the copy. */
static bool destination_back_up(Destination *destination) {
    FILE *old = fopen(destination->path, "rb");
    destination->spare = old ? tmpfile() : NULL;
    const bool kept = !destination->spare || file_copy(destination->spare, old);
    const int error = errno;
    if (old)
        (void)fclose(old);
    errno = error;
    return kept;
}

/* Waits until a pipe has a reader. One that is there already must always see a writer. */
static FILE *destination_await_reader(Destination *destination) {
    FILE *writer = fopen(destination->path, "wb");
    (void)fclose(destination->spare);
    destination->spare = writer;
    signals_handle(SIG_DFL);
    FILE *file = writer ? fopen(destination->path, "wb") : NULL;
    signals_handle(signal_stop);
    return file;
}

/* Opens the file itself, with no way back. */
static FILE *destination_open_directly(Destination *destination) {
    const bool piped = destination->writing == WRITE_PIPE;
    return destination->file =
               piped ? destination_await_reader(destination) : fopen(destination->path, "wb");
}

static FILE *destination_open(Destination *destination) {
    if (!destination->path)
        return destination->file = stdout;
    if (destination->writing == WRITE_DRAFT)
        return destination->file = fopen(destination->draft, "wb");
    if (destination->writing == WRITE_OVER && !destination_back_up(destination))
        return NULL;
    return destination_open_directly(destination);
}

static void destination_restore(const Destination *destination) {
    FILE *file = fopen(destination->path, "wb");
    if (file && destination->spare && fseek(destination->spare, 0, SEEK_SET) == 0)
        (void)file_copy(file, destination->spare);
    if (file)
        (void)fclose(file);
}

/* Closes what destination_open opened, and keeps it or takes it back. */
static bool destination_commit(Destination *destination) {
    FILE *file = destination->file;
    destination->file = NULL;
    bool whole = fflush(file) == 0 && !ferror(file);
    if (!destination->path)
        return whole;
    whole &= fclose(file) == 0;
    const bool drafted = destination->writing == WRITE_DRAFT;
    if (whole && (!drafted || rename(destination->draft, destination->path) == 0))
        return true;
    const int error = errno;
    if (drafted)
        (void)remove(destination->draft);
    else if (destination->writing == WRITE_OVER)
        destination_restore(destination);
    errno = error;
    return false;
}

static bool destination_close(Destination *destination) {
    if (destination->spare)
        (void)fclose(destination->spare);
    return !destination->file || !destination->path || fclose(destination->file) == 0;
}

/* ================================================================================================
 * Command line
 *
 * Arguments, signals, and the order of reading, solving and printing. Every failure escapes to
 * program_run, so that main always frees everything and returns.
 * ============================================================================================= */

#define MWIS_VERSION "1.1.0"

typedef enum { STATUS_OK, STATUS_FAILED, STATUS_BAD_USAGE, STATUS_UNPROVED } ExitStatus;

typedef struct {
    int argument_count;
    char **arguments;
    Settings settings;
    Guard guard;
    Arena arena;
    Text text; /* the one file that is open */
    Instance instance;
    bool *initial;
    Job job;
    bool noted_kernel;
    bool row_waits; /* the latest progress, ... */
    Weight row_weight, row_bound;
    double row_seconds, next_row; /* ... and when it may be printed */
    Destination output, proof, checkpoint;
    bool *snapshot;                   /* the set of the checkpoint, ... */
    Weight saved_weight, saved_bound; /* ... its figures, ... */
    double next_checkpoint;           /* ... and when it may be written again */
    bool warned_of_checkpoint;
    Certifier certifier;
} Program;

_Noreturn static void argument_fail(Program *program, const Complaint *complaint) {
    print_message("%s; see mwis --help", complaint->text);
    guard_escape(&program->guard, ESCAPE_BAD_USAGE);
}

/* Finds the option that `argument` names, or gives OPTION_COUNT. Sets `value` to what is attached,
 * as in `--seed=7` or `-s7`, or to NULL. */
static OptionKey argument_option(const char *argument, const char **value) {
    const bool is_long = argument[1] == '-';
    const size_t length = is_long ? strcspn(argument, "=") : 2;
    *value = argument[length] ? argument + length + (argument[length] == '=') : NULL;
    for (int option = 0; option < OPTION_COUNT; option++) {
        const char *name = is_long ? OPTIONS[option].name : OPTIONS[option].letter;
        if (name && strlen(name) == length && memcmp(name, argument, length) == 0)
            return (OptionKey)option;
    }
    return OPTION_COUNT;
}

/* Takes the option at `*next`, with its value. */
static bool argument_take_option(Settings *settings, char ***next, Complaint *complaint) {
    const char *value;
    const OptionKey option = argument_option(**next, &value);
    if (option == OPTION_COUNT)
        return complain(complaint, "unknown option '%s'", field_quote(field_of(**next)).text);
    if (!OPTIONS[option].value) {
        *settings_flag(settings, option) = true;
        return !value || complain(complaint, "%s takes no value, not '%s'", OPTIONS[option].name,
                                  field_quote(field_of(value)).text);
    }
    value = value ? value : *++*next;
    return value ? settings_set(settings, option, value, complaint)
                 : complain(complaint, "%s needs a value", OPTIONS[option].name);
}

static bool argument_check_together(const Settings *settings, Complaint *complaint) {
    const bool prints_kernel = settings->mode == MODE_REDUCE && !settings->lift_path;
    if (settings->proof_path && (prints_kernel || settings->lift_path))
        return complain(complaint, "--proof does not go with --lift or --mode reduce");
    if (settings->proof_path && strcmp(settings->proof_path, "-") == 0)
        return complain(complaint, "--proof needs a file or a named pipe");
    if (settings->checkpoint_path && (prints_kernel || settings->lift_path))
        return complain(complaint, "--checkpoint does not go with --lift or --mode reduce");
    if (settings->checkpoint_path && strcmp(settings->checkpoint_path, "-") == 0)
        return complain(complaint, "--checkpoint needs a file");
    if (settings->kernel_path && !settings->lift_path)
        return complain(complaint, "--kernel needs --lift");
    if (prints_kernel && settings->initial_path)
        return complain(complaint, "--mode reduce has no use for --initial");
    if (!prints_kernel && settings->form == PRINT_METIS)
        return complain(complaint, "--print metis needs --mode reduce");
    const char *const paths[] = {settings->input.graph_path, settings->input.weights_path,
                                 settings->initial_path, settings->lift_path,
                                 settings->kernel_path};
    int piped = 0;
    for (size_t i = 0; i < LENGTH(paths); i++)
        piped += paths[i] && strcmp(paths[i], "-") == 0;
    return piped <= 1 || complain(complaint, "only one file can come from standard input");
}

static void argument_parse_all(Program *program) {
    Settings *settings = &program->settings;
    const char **graph_path = &settings->input.graph_path;
    Complaint complaint;
    bool valid = settings_init(settings, &complaint), options_ended = false;
    char **const end = program->arguments + program->argument_count;
    for (char **next = program->arguments + 1; valid && next < end; next++) {
        if (options_ended || (*next)[0] != '-' || !(*next)[1]) {
            valid = !*graph_path || complain(&complaint, "'%s' is a second graph",
                                             field_quote(field_of(*next)).text);
            *graph_path = *next;
        } else if (strcmp(*next, "--") == 0) {
            options_ended = true;
        } else {
            valid = argument_take_option(settings, &next, &complaint);
        }
    }
    *graph_path = *graph_path ? *graph_path : "-";
    if (!valid || !argument_check_together(settings, &complaint))
        argument_fail(program, &complaint);
}

static void program_print_help(void) {
    (void)puts(
        "usage: mwis [options] [GRAPH]\n\n"
        "Finds a maximum weight independent set of GRAPH, or of standard input. Reads\n"
        "PACE, DIMACS, METIS, Matrix Market, graph6, matrices, and lists of edges,\n"
        "neighbours or cliques. At the time limit, SIGTERM, SIGINT, SIGHUP, SIGXCPU,\n"
        "SIGUSR1 or SIGUSR2 it prints the best set so far and a bound on the optimum.\n\noptions:");
    for (int option = 0; option < OPTION_COUNT; option++) {
        const char *letter = OPTIONS[option].letter;
        const char *value = OPTIONS[option].value;
        (void)printf("  %s%s%s%s%s\n        %s\n", letter ? letter : "", letter ? ", " : "",
                     OPTIONS[option].name, value ? " " : "", value ? value : "",
                     OPTIONS[option].summary);
    }
    (void)puts("\ntechniques (* from the paper):");
    for (size_t index = 0; index < TECHNIQUE_COUNT; index++) {
        const Technique *technique = technique_at(index);
        (void)printf("  %-18s %c %s\n", technique->name, technique->in_paper ? '*' : ' ',
                     technique->summary);
    }
    (void)puts("\nexit status: 0 printed, 1 bad input, failed write or no memory, 2 bad usage,\n"
               "3 no proof under --require-optimal");
}

/* Standard C cannot tell a terminal from a pipe, but Linux says where standard input is mounted.
 * Elsewhere the answer is no. */
static bool program_reads_terminal(void) {
    char line[512];
    const uint64_t mount = descriptor_field(0, "mnt_id:");
    bool terminal = false;
    FILE *file = mount ? fopen("/proc/self/mountinfo", "r") : NULL;
    while (file && fgets(line, sizeof line, file))
        terminal |= strtoull(line, NULL, 10) == mount && strstr(line, " - devpts ");
    if (file)
        (void)fclose(file);
    return terminal;
}

_Noreturn static void program_fail_to_write(Program *program, const char *path) {
    print_message("cannot write %s: %s", path, strerror(errno));
    guard_escape(&program->guard, ESCAPE_BAD_INPUT);
}

/* Refuses a file that an output would overwrite, unless it is the solution that a run resumes from.
 * `self` is the file's own destination, if it has one. */
static void program_guard_file(Program *program, const char *path, FileId id,
                               const Destination *self) {
    const Destination *const outputs[] = {&program->output, &program->checkpoint, &program->proof};
    const char *const names[] = {"the output", "the --checkpoint", "the --proof"};
    const bool resumed = path == program->settings.initial_path, piped = strcmp(path, "-") == 0;
    for (size_t i = 0; i < LENGTH(outputs); i++) {
        const Destination *output = outputs[i];
        const bool named = !piped && output->path && output->writing != WRITE_DEVICE &&
                           file_name_id(output->path) == file_name_id(path);
        if (output == self || (resumed && output != &program->proof) ||
            !(named || (id && id == output->id)))
            continue;
        print_message("%s would overwrite %s, which is %s; see mwis --help", names[i],
                      piped ? "standard input" : path, self ? "another output" : "an input");
        guard_escape(&program->guard, ESCAPE_BAD_USAGE);
    }
}

static void program_guard_input(void *listener, const char *path, FileId id) {
    program_guard_file(listener, path, id, NULL);
}

static void program_probe(Program *program, Destination *destination, const char *path) {
    if (!path || strcmp(path, "-") == 0)
        return;
    if (!destination_probe(destination, &program->arena, path))
        program_fail_to_write(program, path);
    program_guard_file(program, path, destination->id, destination);
}

/* A checkpoint must be whole at every moment, so it always goes through a draft. */
static void program_prepare_outputs(Program *program) {
    const Settings *settings = &program->settings;
    Destination *checkpoint = &program->checkpoint;
    program_probe(program, &program->output, settings->output_path);
    if (!program->output.path && ftell(stdout) >= 0 && descriptor_id(1) != file_null_id())
        program->output.id = descriptor_id(1);
    program_probe(program, &program->proof, settings->proof_path);
    program_probe(program, checkpoint, settings->checkpoint_path);
    if (checkpoint->writing > WRITE_OVER)
        argument_fail(program, &(Complaint){"--checkpoint needs a file, not a pipe or a device"});
    if (checkpoint->writing == WRITE_OVER && !destination_name_draft(checkpoint, &program->arena))
        program_fail_to_write(program, checkpoint->path);
    checkpoint->writing = WRITE_DRAFT;
    program->text.on_open = program_guard_input;
    program->text.listener = program;
}

static FILE *program_begin_output(Program *program) {
    if (program->settings.verbose && program->job.weights)
        output_statistics(&program->job.run);
    if (!destination_open(&program->output))
        program_fail_to_write(program, program->output.path);
    return program->output.file;
}

static void program_end_output(Program *program) {
    if (!destination_commit(&program->output))
        program_fail_to_write(program, "the output");
}

static void program_write_answer(const Program *program, FILE *stream, const Answer *answer) {
    const Job *job = &program->job;
    const Graph *kernel = job->clique ? &program->instance.graph : &job->solver.reduction.kernel;
    output_solution(stream, &program->instance, kernel, answer, program->settings.form);
}

/* A checkpoint that cannot be written is no reason to lose the run. */
static void program_save(Program *program, const Answer *answer) {
    Destination *checkpoint = &program->checkpoint;
    if (destination_open(checkpoint)) {
        program_write_answer(program, checkpoint->file, answer);
        if (destination_commit(checkpoint))
            return;
    }
    if (!program->warned_of_checkpoint)
        print_message("warning: cannot write %s: %s", checkpoint->path, strerror(errno));
    program->warned_of_checkpoint = true;
}

static void program_checkpoint(Program *program) {
    enum { THRIFT = 20 }; /* it takes one part in so many of the time, at most */
    const Job *job = &program->job;
    const Weight weight = solver_weight(&job->solver), bound = solver_bound(&job->solver);
    const double began = run_elapsed(&job->run);
    if (began < program->next_checkpoint ||
        (weight <= program->saved_weight && bound >= program->saved_bound))
        return;
    solver_peek(&job->solver, program->snapshot);
    const Answer answer = job_answer_with(job, program->snapshot, bound, program->initial);
    program_save(program, &answer);
    program->saved_weight = graph_weigh(&job->solver.record.graph, program->snapshot);
    program->saved_bound = bound;
    program->next_checkpoint = began + THRIFT * (run_elapsed(&job->run) - began);
}

static void program_note(const Program *program, const char *phase, const Graph *graph) {
    if (program->settings.verbose)
        (void)fprintf(stderr, "c %8.2f s  %s %" PRIu32 " vertices and %zu edges\n",
                      run_elapsed(&program->job.run), phase, graph->size, graph_edges(graph));
}

static void program_print_row(Program *program) {
    const double seconds_between_rows = 0.1;
    if (!program->row_waits)
        return;
    program->row_waits = false;
    program->next_row = run_elapsed(&program->job.run) + seconds_between_rows;
    const Weight weight = program->row_weight, bound = program->row_bound;
    const Exact found = weights_unscale(&program->instance.weights, weight);
    const Exact limit = weights_bound(&program->instance.weights, bound);
    (void)fprintf(stderr, "c %8.2f s  weight %s  bound %s  gap %.4f%%\n", program->row_seconds,
                  exact_format(&found).text, exact_format(&limit).text,
                  bound ? 100 * (double)(bound - weight) / (double)bound : 0.0);
}

static void program_note_row(Program *program, Weight weight, Weight bound) {
    program->row_weight = weight;
    program->row_bound = bound;
    program->row_seconds = run_elapsed(&program->job.run);
}

static void program_report(Program *program) {
    const double longest_silence = 5; /* seconds */
    const Solver *solver = &program->job.solver;
    const double now = run_elapsed(&program->job.run);
    if (!program->row_waits && now >= program->next_row + longest_silence) {
        program_note_row(program, solver_weight(solver), solver_bound(solver));
        program->row_waits = true;
    }
    if (now >= program->next_row)
        program_print_row(program);
}

static bool program_beat(void *listener) {
    Program *program = listener;
    if (program->snapshot)
        program_checkpoint(program);
    if (program->settings.verbose)
        program_report(program);
    return false;
}

static bool program_show_progress(void *listener, Weight weight, Weight bound) {
    Program *program = listener;
    const Solver *solver = &program->job.solver;
    if (solver->kernel_set && !program->noted_kernel)
        program_note(program, "reduced to", &solver->reduction.kernel);
    program->noted_kernel = solver->kernel_set;
    program->row_waits = solver->kernel_set || program->job.clique;
    program_note_row(program, weight, bound);
    program_report(program);
    return false;
}

static bool program_solves(const Program *program) {
    return !program->settings.lift_path && program->settings.mode != MODE_REDUCE;
}

/* A kernel or a certificate is one of the complement. Only a plain solve can do without that. */
static void program_complement(Program *program) {
    Graph *graph = &program->instance.graph;
    program->instance.clique = program->job.clique = program_solves(program) &&
                                                     !program->settings.proof_path &&
                                                     job_spares_complement(&program->job, graph);
    if (program->job.clique)
        return;
    if (graph_complement_edges(graph) > MAX_COMPLEMENT_EDGES) {
        print_message("the complement of %" PRIu32 " vertices has more than the limit of %d edges "
                      "for a kernel or a certificate",
                      graph->size, MAX_COMPLEMENT_EDGES);
        guard_escape(&program->guard, ESCAPE_BAD_INPUT);
    }
    if (graph_complement_edges(graph) > edges_in_time(program->settings.input.seconds)) {
        print_message(
            "the complement has %" PRIu64 " edges, which need a --time-limit of at least %" PRIu64,
            graph_complement_edges(graph), graph_complement_edges(graph) / EDGES_PER_SECOND + 1);
        guard_escape(&program->guard, ESCAPE_BAD_INPUT);
    }
    const Graph read = *graph;
    *graph = graph_complement(&program->arena, &read);
    release(read.start);
    release(read.adjacent);
}

/* Reads the input and finds a first set. From here on a signal only ends the search. */
static void program_start(Program *program) {
    const Settings *settings = &program->settings;
    Instance *instance = &program->instance;
    if (strcmp(settings->input.graph_path, "-") == 0 && program_reads_terminal())
        print_message(
            "waiting for a graph on standard input; end it with Ctrl-D, or see mwis --help");
    program->settings.input.seconds = program_solves(program) ? settings->time_limit : -1;
    instance_read(instance, &program->arena, &program->text, &settings->input);
    if (settings->input.complement)
        program_complement(program);
    signals_handle(signal_stop);
    if (settings->initial_path) {
        text_open(&program->text, &program->arena, settings->initial_path);
        program->initial = solution_read(&program->text, instance, "graph").set;
        text_close(&program->text);
        if (!instance->clique)
            (void)solution_extend(&instance->graph, program->initial);
    }
    program_note(program, "read", &instance->graph);
    job_start(&program->job, &instance->graph, &instance->weights, program->initial);
    if (settings->checkpoint_path)
        program->snapshot = ALLOCATE(&program->arena, bool, instance->graph.size);
    program->saved_weight = -1;
    program->job.run.heartbeat = program_beat;
    (void)run_sample(&program->job.run);
}

/* The certificate is whole before any claim is printed. */
static void program_solve_with_proof(Program *program) {
    FILE *file = destination_open_directly(&program->proof);
    if (file) {
        certifier_start(&program->certifier, file, &program->job.solver,
                        &program->instance.weights);
        job_solve(&program->job);
        errno = program->certifier.proof.error;
    }
    if (!file || program->certifier.proof.error)
        program_fail_to_write(program, program->proof.path);
}

static void program_print_kernel(Program *program) {
    const Run *run = &program->job.run;
    const Weights *weights = &program->instance.weights;
    Reduction reduction = reduction_of(&program->instance.graph);
    reduction_reduce(&reduction, &program->arena, &program->job.run, UNLIMITED_WORK);
    program_note(program, "reduced to", &reduction.kernel);
    const KernelFile file = {
        KERNEL_FORMAT, kernel_fingerprint(&program->instance.graph, &reduction, KERNEL_FORMAT),
        run->stopped ? run->stopped_at : UNLIMITED_WORK, reduction};
    if (file.work_limit < run->work_limit || reduction.cramped)
        print_message("warning: reduction was cut short; give --lift this kernel with --kernel");
    if (!weights_proportional(weights))
        print_message("warning: the kernel's weights and offset are not in the input's units; "
                      "--lift gives the true weight");
    FILE *stream = program_begin_output(program);
    if (program->settings.form == PRINT_METIS)
        output_kernel_as_metis(stream, weights, &file);
    else
        output_kernel(stream, weights, &file);
}

/* A kernel, and the solution that --lift gives for it. */
typedef struct {
    Text *text;
    Solver solver;
    bool whole;   /* the clock, a signal or a want of memory did not cut the reduction short */
    bool maximal; /* or else the solution's form shows the size of its kernel */
} Lifting;

/* Repeats an edition's reduction, with the limits of `run` to itself. */
static void lifting_replay(Lifting *lifting, Run *run, Edition edition) {
    Solver *solver = &lifting->solver;
    *run = (Run){.arena = run->arena,
                 .work_limit = run->work_limit,
                 .started = edition == EDITION_LATEST ? run->started : clock_seconds(),
                 .time_limit = run->time_limit,
                 .disabled = run->disabled,
                 .heartbeat = run->heartbeat,
                 .listener = run->listener,
                 .edition = edition,
                 .statistics.active = NO_TECHNIQUE};
    solver_reduce(solver, UNLIMITED_WORK);
    lifting->whole =
        !solver->reduction.cramped && !(run->stopped && run->stopped_at < run->work_limit);
}

static void lifting_read(void *context) {
    Lifting *lifting = context;
    const Graph *graph = &lifting->solver.reduction.kernel;
    const Instance kernel = {.graph = *graph, .names = {.size = graph->size, .first = 1}};
    text_rewind(lifting->text);
    const Solution solution = solution_read(lifting->text, &kernel, "kernel");
    lifting->maximal = solution.sized || !solution_extend(graph, solution.set);
    solver_adopt(&lifting->solver, solution.set);
    solver_finish(&lifting->solver);
}

_Noreturn static void program_fail(Program *program, const char *message) {
    print_message("%s", message);
    guard_escape(&program->guard, ESCAPE_BAD_INPUT);
}

static void program_lift_with_kernel(Program *program) {
    const Graph *graph = &program->instance.graph;
    Lifting lifting = {&program->text, .whole = true};
    solver_init(&lifting.solver, &program->arena, &program->job.run, graph);
    Reduction *reduction = &lifting.solver.reduction;
    text_open(&program->text, &program->arena, program->settings.kernel_path);
    const KernelFile file = kernel_read(&program->text, graph->size);
    text_close(&program->text);
    program->job.run.time_limit = -1;
    program->job.run.work_limit = file.work_limit;
    if (file.format == 1)
        lifting_replay(&lifting, &program->job.run, EDITION_1_0);
    else
        *reduction = file.reduction;
    if (!lifting.whole)
        program_fail(program, "reduction was cut short; a kernel of format 1 needs it to finish");
    if (kernel_fingerprint(graph, reduction, file.format) != file.fingerprint)
        program_fail(program, "the --kernel file does not match; lift with the graph and the "
                              "options that made it");
    text_open(&program->text, &program->arena, program->settings.lift_path);
    lifting_read(&lifting);
    if (!graph_is_independent(graph, lifting.solver.record.set))
        program_fail(program, "the --kernel file's steps do not lift to an independent set");
    program->job.solver = lifting.solver;
}

/* A bare solution does not tell its edition. Each that it fits gives a valid set, and the heaviest
 * loses nothing. If it fits none, the latest says why. */
static void program_lift_bare(Program *program) {
    Text *text = &program->text;
    Lifting lifting[EDITION_LATEST + 1], *best = NULL;
    bool all_whole = true;
    text_open(text, &program->arena, program->settings.lift_path);
    text->held = text->quiet = true;
    for (int edition = EDITION_LATEST; edition >= EDITION_1_0; edition--) {
        Lifting *next = &lifting[edition];
        *next = (Lifting){.text = text};
        solver_init(&next->solver, &program->arena, &program->job.run, &program->instance.graph);
        lifting_replay(next, &program->job.run, (Edition)edition);
        all_whole &= next->whole;
        if (next->whole && guard_attempt(&program->guard, lifting_read, next) == ESCAPE_NONE &&
            (!best || next->solver.record.weight > best->solver.record.weight))
            best = next;
    }
    text->quiet = false;
    if (!best && !all_whole)
        program_fail(program, "reduction was cut short, so this may be another kernel; "
                              "pass the kernel's file with --kernel");
    if (!best)
        lifting_read(best = &lifting[EDITION_LATEST]);
    if (!best->maximal || !all_whole)
        print_message("warning: the solution %s and may be another kernel's; --kernel would "
                      "check that",
                      all_whole ? "is not maximal in the kernel"
                                : "could not be tried on each kernel");
    program->job.solver = best->solver;
}

static void program_print_solution(Program *program) {
    const Job *job = &program->job;
    const Answer answer = job_answer(job, program->initial);
    program_print_row(program);
    if (program->snapshot)
        program_save(program, &answer);
    if (job->cramped || job->solver.starved || program->guard.starved)
        print_message("warning: out of memory; the solution is the best found with what there was");
    if (job->weights->rounded && !answer.optimal)
        print_message(
            "warning: the weights need more than 60 bits and were rounded up to multiples "
            "of 1e%d; the printed weight is exact, and the bound allows for the rounding",
            job->weights->tiers.item[0].unit.exponent);
    if (program->settings.require_optimal && !answer.optimal) {
        if (program->settings.verbose)
            output_statistics(&program->job.run);
        print_message("no proof of optimality: weight %s, bound %s",
                      exact_format(&answer.weight).text, exact_format(&answer.bound).text);
        guard_escape(&program->guard, ESCAPE_UNPROVED);
    }
    program_write_answer(program, program_begin_output(program), &answer);
}

static void program_perform(void *context) {
    Program *program = context;
    const Settings *settings = &program->settings;
    argument_parse_all(program);
    if (settings->help || settings->version) {
        if (settings->help)
            program_print_help();
        else
            (void)puts("mwis " MWIS_VERSION);
        (void)destination_open(&program->output);
        program_end_output(program);
        return;
    }
    program_prepare_outputs(program);
    job_init(&program->job, &program->arena, settings);
    if (!program->guard.frugal)
        arena_prefer_reuse();
    program->job.listen = settings->verbose ? program_show_progress : NULL;
    program->job.listener = program->job.run.listener = program;
    program_start(program);
    if (settings->proof_path)
        program_solve_with_proof(program);
    else if (program_solves(program))
        job_solve(&program->job);
    else if (settings->kernel_path)
        program_lift_with_kernel(program);
    else if (settings->lift_path)
        program_lift_bare(program);
    if (program_solves(program) || settings->lift_path)
        program_print_solution(program);
    else
        program_print_kernel(program);
    program_end_output(program);
}

/* What was refused is the least that is needed. A header tells better: reading takes 16 bytes an
 * edge, and with the first set about 32 a vertex. */
static void program_report_memory(const Program *program) {
    const Guard *guard = &program->guard;
    const Instance *instance = &program->instance;
    const uint64_t announced = 16 * instance->announced_edges + 32 * (uint64_t)instance->names.size;
    const uint64_t wanted = MAX(guard->wanted, announced);
    if (guard->starved || !guard->frugal)
        print_message("out of memory");
    else
        print_message("out of memory: this graph needs a --memory-limit of %s %" PRIu64 "M",
                      announced >= guard->wanted ? "about" : "at least",
                      (wanted + wanted / (HEAP_SLACK - 1) + PROCESS_BYTES) / MEBIBYTE + 1);
}

static ExitStatus program_run(Program *program) {
    switch (guard_attempt(&program->guard, program_perform, program)) {
    case ESCAPE_NONE:
        return STATUS_OK;
    case ESCAPE_BAD_USAGE:
        return STATUS_BAD_USAGE;
    case ESCAPE_UNPROVED:
        return STATUS_UNPROVED;
    case ESCAPE_NO_MEMORY:
        program_report_memory(program);
        return STATUS_FAILED;
    case ESCAPE_OVERDUE:
        print_message("stopped before the solution could be lifted");
        return STATUS_FAILED;
    default:
        return STATUS_FAILED;
    }
}

int main(int argc, char **argv) {
    Program program = {.argument_count = argc, .arguments = argv, .guard = guard_new()};
    arena_init(&program.arena, &program.guard);
    /* A closed pipe or a file size limit then fails a write, as a full disk does. */
#ifdef SIGPIPE
    (void)signal(SIGPIPE, SIG_IGN);
#endif
#ifdef SIGXFSZ
    (void)signal(SIGXFSZ, SIG_IGN);
#endif
    ExitStatus status = program_run(&program);
    /* Only now, so that a checker at the other end of a pipe finds the solution whole. */
    (void)destination_close(&program.output);
    (void)destination_close(&program.checkpoint);
    if (!destination_close(&program.proof) && status == STATUS_OK) {
        print_message("cannot write %s: %s", program.settings.proof_path, strerror(errno));
        status = STATUS_FAILED;
    }
    text_close(&program.text);
    arena_clear(&program.arena);
    return (int)status;
}

#endif
