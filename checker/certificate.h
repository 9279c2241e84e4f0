/* The trusted core: follows the steps of a certificate and returns the bound that they show.
 * certificates.md gives the format. It needs only the four files that it includes.
 *
 * alpha(G) is the most that an independent set of G weighs. There is a stack of frames. Each holds
 * a graph G, and every step keeps, for the top frame,
 *
 *     scale * alpha(the graph it opened with) <= min(ceiling, max(floor, offset + alpha(G))).
 *
 * A vertex of weight 0 is dead: it is no longer part of G, and never lives again.
 */
#ifndef CHECK_CERTIFICATE_H
#define CHECK_CERTIFICATE_H

#include "amounts.h"
#include "capacity.h"
#include "dolls.h"
#include "steps.h"

typedef uint32_t Vertex;
typedef uint32_t Literal; /* 2v says that v is in the set, 2v + 1 that it is out */
typedef ARRAY(Vertex) Vertices;

/* ---- Frames ---- */

typedef struct {
    ARRAY(Vertices) lists; /* symmetric among the living, with no loop or repeat */
    ARRAY(Mask) matrix;    /* the same edges as rows of bits, ... */
    size_t row_words;      /* ... unless this is 0 */
} Edges;

typedef struct Frame {
    struct Frame *parent, *child; /* the child is kept for its memory */
    Step opener;
    Amount price;    /* of a part or share */
    Literal literal; /* of a case */
    Amount offset, floor, ceiling, scale;
    ARRAY(Amount) weights; /* their count is the number of vertices, living or dead */
    Amount total;          /* their sum */
    Edges own, *edges;     /* a copy borrows its parent's edges until it adds one */
    uint32_t depth;
    uint64_t room; /* the words that it and the frames within it may still copy */
} Frame;

static Frame ground, *frame; /* the ground holds no graph: it receives the final bound */

typedef enum { UNKNOWN, KNOWN_IN, KNOWN_OUT } Knowledge;

typedef struct {
    uint32_t mark;
    Knowledge known;
} Note;

static ARRAY(Note) notes; /* for each vertex; all zero between steps */

static inline Amount weight_at(Vertex v) {
    return frame->weights.at[v];
}

static inline bool lives(Vertex v) {
    return weight_at(v) > 0;
}

static inline void lighten(Vertex v, Amount loss) {
    loss = least(loss, weight_at(v));
    frame->weights.at[v] -= loss;
    frame->total -= loss;
}

static inline void strike(Vertex v) {
    lighten(v, MAX_AMOUNT);
}

static void raise_weight(Vertex v, Amount gain) {
    frame->total = plus(frame->total, gain);
    frame->weights.at[v] += gain;
}

static void bank(Amount gain) {
    frame->offset = plus(frame->offset, gain);
}

/* Adds a vertex without edges to a frame that has edges of its own. */
static Vertex new_vertex(Amount weight) {
    const Vertex v = frame->weights.count;
    MAKE_ROOM(notes, v);
    MAKE_ROOM(frame->own.lists, v);
    frame->own.lists.at[v].count = 0;
    ADD_TO(frame->weights, 0);
    raise_weight(v, weight);
    return v;
}

static void new_edge(Vertex u, Vertex v) {
    ADD_TO(frame->own.lists.at[u], v);
    ADD_TO(frame->own.lists.at[v], u);
}

static void take_room(uint64_t words) {
    require(words <= frame->room, "the open frames are too large");
    frame->room -= words;
}

/* What the lists of the top frame take, with a word for each edge. */
static uint64_t words_of_edges(void) {
    uint64_t arcs = 0;
    for (Vertex v = 0; v < frame->weights.count; v++) {
        arcs += lives(v) ? frame->edges->lists.at[v].count : 0;
    }
    return (uint64_t)LIST_WORDS * frame->weights.count + arcs / 2;
}

/* Must come before a step adds vertices or edges. */
static void own_edges(void) {
    if (frame->edges != &frame->own) {
        take_room(words_of_edges());
    }
    MAKE_ROOM(frame->own.lists, frame->weights.count);
    for (Vertex v = 0; frame->edges != &frame->own && v < frame->weights.count; v++) {
        const Vertices *from = &frame->edges->lists.at[v];
        frame->own.lists.at[v].count = 0;
        for (uint32_t i = 0; lives(v) && i < from->count; i++) {
            ADD_TO(frame->own.lists.at[v], from->at[i]);
        }
    }
    frame->edges = &frame->own;
    frame->own.row_words = 0;
}

static inline uint32_t listed(Vertex v) {
    return frame->edges->lists.at[v].count;
}

/* The living neighbours of a living vertex, and perhaps some dead ones. */
static Vertices neighbours_of(Vertex v) {
    Vertices *list = &frame->edges->lists.at[v];
    if (frame->edges == &frame->own) {
        uint32_t kept = 0;
        for (uint32_t i = 0; i < list->count; i++) {
            list->at[kept] = list->at[i];
            kept += lives(list->at[i]);
        }
        list->count = kept;
    }
    return *list;
}

static inline bool in_matrix(const Edges *edges, Vertex u, Vertex v) {
    return edges->matrix.at[u * edges->row_words + v / MASK_BITS] & bit(v);
}

static bool in_list(Vertices list, Vertex v) {
    uint32_t i = 0;
    while (i < list.count && list.at[i] != v) {
        i++;
    }
    return i < list.count;
}

/* Both must live. */
static inline bool adjacent(Vertex u, Vertex v) {
    if (frame->edges->row_words > 0) {
        return in_matrix(frame->edges, u, v);
    }
    return listed(u) <= listed(v) ? in_list(neighbours_of(u), v) : in_list(neighbours_of(v), u);
}

/* Gives a frame that has just been filled a matrix, if that is not much larger than its lists. */
static void index_edges(void) {
    Edges *edges = &frame->own;
    const size_t size = frame->weights.count, words = size / MASK_BITS + 1;
    uint64_t arcs = 0;
    for (Vertex v = 0; v < size; v++) {
        arcs += listed(v);
    }
    if ((uint64_t)size * words > least(2 * arcs, MAX_ITEMS)) {
        return;
    }
    MAKE_ROOM(edges->matrix, size * words);
    memset(edges->matrix.at, 0, size * words * sizeof(Mask));
    for (Vertex v = 0; v < size; v++) {
        for (uint32_t i = 0; i < listed(v); i++) {
            const Vertex u = edges->lists.at[v].at[i];
            edges->matrix.at[v * words + u / MASK_BITS] |= bit(u);
        }
    }
    edges->row_words = words;
}

/* The new frame has no vertices yet. */
static void open_frame(Step opener) {
    require(frame->depth < MOST_FRAMES, "more than 2^16 frames are open");
    if (!frame->child) {
        frame->child = calloc(1, sizeof(Frame));
        require(frame->child != NULL, NO_MEMORY);
        frame->child->parent = frame;
    }
    frame = frame->child;
    frame->opener = opener;
    frame->depth = frame->parent->depth + 1;
    frame->room = frame->parent->room;
    frame->offset = frame->floor = frame->total = frame->weights.count = 0;
    frame->price = frame->scale = 1;
    frame->ceiling = MAX_AMOUNT;
    frame->edges = &frame->own;
    frame->own.row_words = 0;
}

/* ---- Operands ---- */

static inline Amount next_amount(void) {
    const uint64_t amount = next_number();
    require(amount <= MAX_AMOUNT, "a number exceeds 2^62");
    return amount;
}

static inline Vertex next_vertex(void) {
    const uint64_t v = next_number();
    require(v < frame->weights.count, "there is no such vertex");
    return (Vertex)v;
}

static inline Literal next_literal(void) {
    const uint64_t literal = next_number();
    require(literal / 2 < frame->weights.count, "there is no such vertex");
    return (Literal)literal;
}

/* Valid until the next call. */
static Vertices next_vertices(void) {
    static Vertices list;
    list.count = 0;
    for (uint64_t left = next_number(); left > 0; left--) {
        const Vertex v = next_vertex();
        ADD_TO(list, v);
    }
    return list;
}

/* Marks each member with its place in the list, from 1. None may be dead or repeated. */
static void mark_places(Vertices list) {
    for (uint32_t i = 0; i < list.count; i++) {
        require(lives(list.at[i]) && !notes.at[list.at[i]].mark, "a vertex is dead or repeated");
        notes.at[list.at[i]].mark = i + 1;
    }
}

static void unmark(Vertices list) {
    for (uint32_t i = 0; i < list.count; i++) {
        notes.at[list.at[i]].mark = 0;
    }
}

/* ---- Exhaustive search on at most 64 vertices ---- */

static struct {
    Amount weight[MASK_BITS];
    Mask adjacent[MASK_BITS];
} small;

/* Numbers some distinct living vertices as bits, and returns them all. */
static Mask load_small(Vertices members) {
    require(members.count <= MASK_BITS, "more than 64 vertices would have to be searched");
    Mask all = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        small.weight[i] = weight_at(members.at[i]);
        small.adjacent[i] = 0;
        for (uint32_t j = 0; j < i; j++) {
            const Mask edge = adjacent(members.at[i], members.at[j]);
            small.adjacent[i] |= edge << j;
            small.adjacent[j] |= edge << i;
        }
        all |= bit(i);
    }
    return all;
}

/* The number of independent sets within `open`, or some number above `limit`. */
static uint64_t count_sets(Mask open, uint64_t limit) {
    uint64_t count = 1;
    for (; open && count <= limit; open &= open - 1) {
        const Mask later = open & (open - 1), apart = later & ~small.adjacent[lowest_bit(open)];
        if (apart == later) {
            return count - 1 + 2 * count_sets(later, limit / 2);
        }
        count += count_sets(apart, limit - count);
    }
    return count;
}

/* Whether alpha(open) > limit. The limit is spent on cliques, of which a set has one vertex at
 * most. So a heavier set has a vertex that they leave unpaid, and each of those is tried. */
static bool small_exceeds(Mask open, Amount limit) {
    Amount debt[MASK_BITS];
    Mask unpaid = open;
    for (Mask rest = open; rest; rest &= rest - 1) {
        debt[lowest_bit(rest)] = small.weight[lowest_bit(rest)];
    }
    for (Amount budget = limit; budget > 0 && unpaid;) {
        Amount price = budget;
        Mask clique = 0;
        for (Mask rest = unpaid; rest; rest &= small.adjacent[lowest_bit(rest)]) {
            clique |= bit(lowest_bit(rest));
            price = least(price, debt[lowest_bit(rest)]);
        }
        for (; clique; clique &= clique - 1) {
            debt[lowest_bit(clique)] -= price;
            unpaid ^= (Mask)(debt[lowest_bit(clique)] == 0) << lowest_bit(clique);
        }
        budget -= price;
    }
    for (; unpaid; unpaid &= unpaid - 1) { /* as the last unpaid vertex of the set */
        const unsigned i = lowest_bit(unpaid);
        if (small.weight[i] > limit ||
            small_exceeds(open & ~unpaid & ~small.adjacent[i], limit - small.weight[i])) {
            return true;
        }
    }
    return false;
}

static void step_small(void) {
    static Vertices living;
    const Amount bound = next_amount();
    living.count = 0;
    for (Vertex v = 0; v < frame->weights.count; v++) {
        if (lives(v)) {
            ADD_TO(living, v);
        }
    }
    require(!small_exceeds(load_small(living), bound), "a set is heavier");
    for (uint32_t i = 0; i < living.count; i++) {
        strike(living.at[i]);
    }
    bank(bound);
}

/* ---- What is known of a set, within one step ---- */

enum { LONG_LIST = 1024, FEW_ROWS = 8 }; /* for speed alone */

static Vertices settled;  /* the vertices with a known value, in order */
static Vertices unspread; /* those known in whose neighbours have not been noted as out */
static bool contradiction;

static inline bool is_out(Vertex v) {
    bool out = !lives(v) || notes.at[v].known == KNOWN_OUT;
    for (uint32_t i = 0; !out && i < unspread.count; i++) {
        out = adjacent(unspread.at[i], v);
    }
    return out;
}

static inline bool is_false(Literal literal) {
    return literal % 2 ? notes.at[literal / 2].known == KNOWN_IN : is_out(literal / 2);
}

static inline bool settle(Vertex v, Knowledge value) {
    const bool is_news = notes.at[v].known == UNKNOWN;
    if (is_news) {
        notes.at[v].known = value;
        ADD_TO(settled, v);
    }
    return is_news;
}

static void suppose(Literal literal) {
    const Vertex v = literal / 2;
    contradiction = contradiction || is_false(literal);
    if (contradiction || !settle(v, literal % 2 ? KNOWN_OUT : KNOWN_IN) || literal % 2) {
        return;
    }
    if (listed(v) > LONG_LIST || (frame->edges->row_words > 0 && unspread.count < FEW_ROWS)) {
        ADD_TO(unspread, v);
        return;
    }
    const Vertices around = neighbours_of(v);
    for (uint32_t i = 0; i < around.count; i++) {
        settle(around.at[i], KNOWN_OUT);
    }
}

/* Forgets all but the first `count` settled vertices, which were free of contradiction. */
static void retract(uint32_t count) {
    while (settled.count > count) {
        notes.at[settled.at[--settled.count]].known = UNKNOWN;
    }
    while (unspread.count > 0 && notes.at[unspread.at[unspread.count - 1]].known == UNKNOWN) {
        unspread.count--;
    }
    contradiction = false;
}

/* ---- Rows: clique, cycle, conflict ----
 *
 * If every independent set has sum(a[v] for v in it) <= b, then for any price p >= 0 it weighs at
 * most p * b more than it does under the weights w[v] - p * a[v]. Raising one to 0 is safe. */

/* The living members must be distinct and pairwise adjacent. */
static void require_clique(Vertices members) {
    static const char reason[] = "the vertices are not a clique";
    static Vertices living;
    living.count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        if (lives(members.at[i])) {
            ADD_TO(living, members.at[i]);
        }
    }
    if (frame->edges->row_words > 0 || living.count <= 3) {
        for (uint32_t i = 1; i < living.count; i++) {
            for (uint32_t j = 0; j < i; j++) {
                require(adjacent(living.at[i], living.at[j]), reason);
            }
        }
        return;
    }
    Vertex hub = living.at[0]; /* its edges show from their other ends */
    for (uint32_t i = 0; i < living.count; i++) {
        hub = listed(living.at[i]) > listed(hub) ? living.at[i] : hub;
    }
    mark_places(living);
    for (uint32_t i = 0; i < living.count; i++) {
        if (living.at[i] != hub) {
            const Vertices around = neighbours_of(living.at[i]);
            uint32_t met = 1;
            for (uint32_t j = 0; j < around.count; j++) {
                met += notes.at[around.at[j]].mark != 0;
            }
            require(met == living.count, reason);
        }
    }
    unmark(living);
}

static void charge(Vertices members, Amount price, Amount limit) {
    bank(times(price, limit));
    for (uint32_t i = 0; i < members.count; i++) {
        lighten(members.at[i], price);
    }
}

static void step_clique(void) {
    const Amount price = next_amount();
    const Vertices members = next_vertices();
    require_clique(members);
    charge(members, price, 1);
}

/* A set has no two consecutive places of a ring, and so at most half of them, rounded down. */
static void step_cycle(void) {
    const Amount price = next_amount();
    const Vertices ring = next_vertices();
    for (uint32_t i = 0; i < ring.count; i++) {
        const Vertex u = ring.at[i], v = ring.at[(i + 1) % ring.count];
        require(!lives(u) || !lives(v) || adjacent(u, v), "the vertices are not a cycle");
    }
    charge(ring, price, ring.count / 2);
}

static ARRAY(Literal) literals;       /* of the clauses of one conflict, one after another */
static ARRAY(uint32_t) clause_starts; /* in `literals`, and then their end */

/* All literals of the clause but one at most must be false; that one must then hold. */
static void propagate(uint32_t clause) {
    const Literal *open = NULL;
    for (uint32_t i = clause_starts.at[clause]; i < clause_starts.at[clause + 1]; i++) {
        if (!is_false(literals.at[i])) {
            require(!open, "a hinted clause has two literals that are not false");
            open = &literals.at[i];
        }
    }
    if (open) {
        suppose(*open);
    } else {
        contradiction = true;
    }
}

/* A lemma follows from the earlier clauses if denying it leads to a contradiction. Returns whether
 * it is the empty one. */
static bool follow_lemma(void) {
    const uint32_t before = settled.count, clauses = clause_starts.count - 1;
    const uint64_t size = next_number();
    for (uint64_t i = 0; i < size; i++) {
        const Literal literal = next_literal();
        ADD_TO(literals, literal);
        suppose(literal ^ 1);
    }
    for (uint64_t hints = next_number(); hints > 0; hints--) {
        const uint64_t clause = next_number();
        require(clause < clauses, "there is no such clause");
        if (!contradiction) {
            propagate((uint32_t)clause);
        }
    }
    require(contradiction, "a lemma does not follow");
    retract(before);
    ADD_TO(clause_starts, literals.count);
    return size == 0;
}

/* The row: the cliques that a set meets, less its barred vertices, are fewer than all cliques. */
static void step_conflict(void) {
    const Amount price = next_amount();
    const Vertices barred = next_vertices();
    for (uint32_t i = 0; i < barred.count; i++) {
        settle(barred.at[i], KNOWN_OUT);
        raise_weight(barred.at[i], lives(barred.at[i]) ? price : 0);
    }
    const Amount cliques = next_amount();
    require(cliques > 0, "there is no clique");
    literals.count = clause_starts.count = 0;
    ADD_TO(clause_starts, 0);
    for (Amount clique = 0; clique < cliques; clique++) {
        const Vertices members = next_vertices();
        require_clique(members);
        for (uint32_t i = 0; i < members.count; i++) {
            ADD_TO(literals, 2 * members.at[i]);
        }
        ADD_TO(clause_starts, literals.count);
    }
    const uint32_t memberships = literals.count;
    while (!follow_lemma()) {
    }
    retract(0);
    bank(times(price, cliques - 1));
    for (uint32_t i = 0; i < memberships; i++) {
        lighten(literals.at[i] / 2, price);
    }
}

/* ---- Chains: fix, imply ----
 *
 * Here what is known is supposed to hold of every optimum of G. */

/* Requires that a set that agrees with what is known loses no more than `gain` by dropping the
 * neighbours of `entrants`. Each neighbour counts once, and the entrants must not be among them. */
static void require_swap(Vertices entrants, Amount gain) {
    static Vertices open, met;
    Amount inside = 0, undecided = 0;
    open.count = met.count = 0;
    for (uint32_t i = 0; i < entrants.count; i++) {
        const Vertices around = neighbours_of(entrants.at[i]);
        for (uint32_t j = 0; j < around.count; j++) {
            const Vertex v = around.at[j];
            require(notes.at[v].mark == 0 || notes.at[v].mark > entrants.count,
                    "the vertices of a link are adjacent");
            if (notes.at[v].mark) {
                continue;
            }
            notes.at[v].mark = UINT32_MAX;
            ADD_TO(met, v);
            if (notes.at[v].known == KNOWN_IN) {
                inside += weight_at(v);
            } else if (!is_out(v)) {
                undecided += weight_at(v);
                ADD_TO(open, v);
            }
        }
    }
    unmark(met);
    require(inside + undecided <= gain ||
                (inside <= gain && !small_exceeds(load_small(open), gain - inside)),
            "the swap of a link may lose weight");
}

/* A link names vertices that are in no optimum, and a literal. If an optimum denied the literal,
 * swapping them in would lose nothing, and give an optimum with them. So every optimum has it. */
static void follow_chain(void) {
    for (uint64_t links = next_number(); links > 0; links--) {
        const Vertices entrants = next_vertices();
        const Literal literal = next_literal();
        if (contradiction) {
            continue;
        }
        require(entrants.count > 0, "a link has no vertex");
        mark_places(entrants);
        Amount gain = 0;
        for (uint32_t i = 0; i < entrants.count; i++) {
            require(is_out(entrants.at[i]), "a vertex of a link is not known to be out");
            gain += weight_at(entrants.at[i]);
        }
        const uint32_t before = settled.count;
        suppose(literal ^ 1);
        if (!contradiction) {
            require_swap(entrants, gain);
        }
        retract(before);
        unmark(entrants);
        suppose(literal);
    }
}

/* Shows that some optimum denies what has been supposed. */
static void refute(void) {
    follow_chain();
    require(contradiction, "the chain ends in no contradiction");
    retract(0);
}

/* Leaves what the sets with this literal can still choose. A vertex that is in must live. */
static void impose(Literal literal) {
    const Vertex v = literal / 2;
    if (literal % 2 == 0) {
        const Vertices around = neighbours_of(v);
        bank(weight_at(v));
        for (uint32_t i = 0; i < around.count; i++) {
            strike(around.at[i]);
        }
    }
    strike(v);
}

static void step_fix(void) {
    const Literal literal = next_literal();
    require(lives(literal / 2), "the vertex is dead");
    suppose(literal ^ 1);
    refute();
    impose(literal);
}

/* Some optimum holds b if it holds a. It stays independent if a gets the neighbours of b, and gets
 * no lighter if weight moves from a to b. */
static void step_imply(void) {
    const Vertex a = next_vertex();
    const Vertex b = next_vertex();
    const Amount moved = next_amount();
    require(a != b && lives(a) && lives(b) && !adjacent(a, b),
            "the vertices are equal, dead or adjacent");
    require(moved <= weight_at(a), "the vertex has less weight");
    suppose(2 * a);
    suppose(2 * b + 1);
    refute();
    lighten(a, moved);
    raise_weight(b, moved);
    if (lives(a)) {
        own_edges();
        const Vertices around = neighbours_of(b);
        for (uint32_t i = 0; i < around.count; i++) {
            if (!adjacent(a, around.at[i])) {
                new_edge(a, around.at[i]);
            }
        }
    }
}

/* ---- Replace ----
 *
 * A few members give way to a clique of substitutes; some, which are independent, are kept beside
 * it. A substitute is adjacent to the outside neighbours of the members in its mask. */

typedef struct {
    Mask members;
    Amount weight;
} Subset;

static struct {
    uint64_t kept; /* so many of the first members */
    Amount gain;
    ARRAY(Subset) substitutes;
    Vertices outside; /* the members' other neighbours, ... */
    ARRAY(Mask) seen; /* ... and for each the members that it is adjacent to */
} gadget;

static bool blocks_no_more(Mask these, Mask those) {
    for (uint32_t i = 0; (these & ~those) && i < gadget.seen.count; i++) {
        if ((gadget.seen.at[i] & these) && !(gadget.seen.at[i] & those)) {
            return false;
        }
    }
    return true;
}

/* Requires of `set`, and of each independent extension within `open`, that the gain, kept members
 * and one substitute make up its weight without any further outside neighbour. */
static void require_matched(Subset set, Mask open) {
    Amount match = gadget.gain;
    for (unsigned i = 0; i < gadget.kept; i++) {
        match += blocks_no_more(bit(i), set.members) ? small.weight[i] : 0;
    }
    bool matched = match >= set.weight;
    for (uint32_t i = 0; !matched && i < gadget.substitutes.count; i++) {
        const Subset substitute = gadget.substitutes.at[i];
        matched = match + substitute.weight >= set.weight &&
                  blocks_no_more(substitute.members, set.members);
    }
    require(matched, "a set of the members has no match");
    for (; open; open &= open - 1) {
        const unsigned i = lowest_bit(open);
        require_matched((Subset){set.members | bit(i), set.weight + small.weight[i]},
                        open & (open - 1) & ~small.adjacent[i]);
    }
}

static void survey_outside(Vertices members) {
    gadget.outside.count = gadget.seen.count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        const Vertices around = neighbours_of(members.at[i]);
        for (uint32_t j = 0; j < around.count; j++) {
            uint32_t *mark = &notes.at[around.at[j]].mark; /* places go on after the members' */
            if (*mark == 0) {
                ADD_TO(gadget.outside, around.at[j]);
                ADD_TO(gadget.seen, 0);
                *mark = members.count + gadget.outside.count;
            }
            if (*mark > members.count) {
                gadget.seen.at[*mark - members.count - 1] |= bit(i);
            }
        }
    }
    unmark(gadget.outside);
}

static void step_replace(void) {
    const Vertices members = next_vertices();
    gadget.kept = next_number();
    gadget.gain = next_amount();
    gadget.substitutes.count = 0;
    for (uint64_t left = next_number(); left > 0; left--) {
        require(left <= MOST_SUBSTITUTES, "there are more than 256 substitutes");
        const Mask mask = next_number();
        const Subset substitute = {mask, next_amount()};
        ADD_TO(gadget.substitutes, substitute);
    }
    own_edges();
    mark_places(members);
    const Mask all = load_small(members);
    survey_outside(members);
    unmark(members);
    require(gadget.kept <= members.count, "more are kept than there are members");
    for (unsigned i = 0; i < gadget.kept; i++) {
        require((small.adjacent[i] & (bit(i) - 1)) == 0, "two kept members are adjacent");
    }
    require(gadget.substitutes.count <= 1 || gadget.outside.count <= MOST_OUTSIDE,
            "there are several substitutes, and more than 1024 neighbours");
    require(count_sets(all, MOST_MEMBER_SETS) <= MOST_MEMBER_SETS,
            "the members have more than 2^12 independent sets");
    require_matched((Subset){0, 0}, all);
    bank(gadget.gain);
    for (uint64_t i = gadget.kept; i < members.count; i++) {
        strike(members.at[i]);
    }
    for (uint32_t i = 0; i < gadget.substitutes.count; i++) {
        const Vertex v = new_vertex(gadget.substitutes.at[i].weight);
        for (Vertex earlier = v - i; earlier < v; earlier++) {
            new_edge(v, earlier);
        }
        for (uint32_t j = 0; j < gadget.outside.count; j++) {
            if (gadget.seen.at[j] & gadget.substitutes.at[i].members) {
                new_edge(v, gadget.outside.at[j]);
            }
        }
    }
}

/* ---- Eliminate ----
 *
 * The bag of a vertex is itself and the later vertices that it, or the bag of a child, touches. It
 * is a child of the first of those. Its table gives, for each independent set of those later
 * vertices, the most that the vertex and its descendants can add. They touch nothing else. */

typedef struct Bag {
    Vertices members;    /* in the order of elimination, which numbers the bits of the table */
    ARRAY(Subset) table; /* by rising mask */
    struct Bag *first_child, *sibling;
} Bag;

static ARRAY(Bag) bags;

static void join_bag(Bag *bag, Vertex v) {
    if (!lives(v) || in_list(bag->members, v)) {
        return;
    }
    require(notes.at[v].mark > 0 && bag->members.count < MASK_BITS,
            "a living vertex is not listed, or a bag has more than 64 vertices");
    ADD_TO(bag->members, v);
    Vertex *at = &bag->members.at[bag->members.count - 1];
    for (; at > bag->members.at && notes.at[at[-1]].mark > notes.at[v].mark; at--) {
        at[0] = at[-1];
    }
    *at = v;
}

/* Lists the independent sets of the bag, with the weight of its own vertex where they hold it. */
static void start_table(Bag *bag) {
    const uint64_t sets = count_sets(load_small(bag->members), MOST_BAG_SETS);
    require(sets <= MOST_BAG_SETS, "a bag has more than 2^25 independent sets");
    MAKE_ROOM(bag->table, sets);
    ADD_TO(bag->table, ((Subset){0, 0}));
    for (unsigned i = 0; i < bag->members.count; i++) {
        for (uint32_t at = 0, count = bag->table.count; at < count; at++) {
            const Subset set = bag->table.at[at];
            if (!(set.members & small.adjacent[i])) {
                ADD_TO(bag->table,
                       ((Subset){set.members | bit(i), i == 0 ? small.weight[0] : set.weight}));
            }
        }
    }
}

/* Where a set is in a table that has it. As a rule that is at `guess`, or just after. */
static uint32_t place_in_table(const Bag *bag, Mask set, uint32_t guess) {
    const Subset *table = bag->table.at;
    uint32_t low = table[guess].members <= set ? guess : 0, high = bag->table.count;
    for (uint32_t probe = low + 1; table[low].members != set; probe = low + (high - low) / 2) {
        *(table[probe].members <= set ? &low : &high) = probe;
    }
    return low;
}

static void add_child_table(Bag *bag, Bag *child) {
    Mask renamed[MASK_BITS] = {0}, shared = 0;
    for (unsigned i = 1, place = 0; i < child->members.count; i++) {
        while (bag->members.at[place] != child->members.at[i]) {
            place++;
        }
        shared |= renamed[i] = bit(place);
    }
    for (uint32_t at = 0; at < child->table.count; at++) {
        Mask set = 0;
        for (Mask rest = child->table.at[at].members; rest; rest &= rest - 1) {
            set |= renamed[lowest_bit(rest)];
        }
        child->table.at[at].members = set;
    }
    for (uint32_t at = 0, place = 0; at < bag->table.count; at++) {
        place = place_in_table(child, bag->table.at[at].members & shared, place);
        bag->table.at[at].weight += child->table.at[place].weight;
    }
}

/* Keeps the better of each set with the bag's own vertex and the one without, just before it. */
static void finish_table(Bag *bag) {
    uint32_t kept = 0;
    for (uint32_t at = 0; at < bag->table.count; at++) {
        const Subset set = bag->table.at[at];
        if (set.members & 1) {
            bag->table.at[kept - 1].weight = most(bag->table.at[kept - 1].weight, set.weight);
        } else {
            bag->table.at[kept++] = set;
        }
    }
    bag->table.count = kept;
}

static void empty_bag(Bag *bag) {
    free(bag->members.at);
    free(bag->table.at);
    *bag = (Bag){0};
}

static void step_eliminate(void) {
    const Vertices order = next_vertices();
    mark_places(order);
    MAKE_ROOM(bags, order.count);
    uint64_t waiting = 0; /* sets in the tables that no parent has taken yet */
    for (uint32_t i = 0; i < order.count; i++) {
        Bag *bag = &bags.at[i];
        const Vertices around = neighbours_of(order.at[i]);
        join_bag(bag, order.at[i]);
        for (uint32_t j = 0; j < around.count; j++) {
            join_bag(bag, around.at[j]);
        }
        for (const Bag *child = bag->first_child; child; child = child->sibling) {
            for (uint32_t j = 1; j < child->members.count; j++) {
                join_bag(bag, child->members.at[j]);
            }
        }
        start_table(bag);
        for (Bag *child; (child = bag->first_child) != NULL; empty_bag(child)) {
            add_child_table(bag, child);
            bag->first_child = child->sibling;
            waiting -= child->table.count;
        }
        finish_table(bag);
        strike(order.at[i]);
        if (bag->members.count == 1) {
            bank(bag->table.at[0].weight);
            empty_bag(bag);
        } else {
            Bag *parent = &bags.at[notes.at[bag->members.at[1]].mark - 1];
            bag->sibling = parent->first_child;
            parent->first_child = bag;
            waiting += bag->table.count;
            require(waiting <= MOST_WAITING_SETS, "the waiting tables have more than 2^28 sets");
        }
    }
    unmark(order);
}

/* ---- Sweep ----
 *
 * Passes vertices one by one. The front is the living neighbours of those passed; each has a slot,
 * and its note's mark is 1 + that. A state is a weight and a row of blocked slots, and stands for
 * an independent set of the passed vertices. The best state, with the best set of the living
 * vertices that it does not block, always weighs alpha of the graph that the step began with.
 */

enum { MOST_FRONT_WORDS = 64, MOST_SLOTS = MOST_FRONT_WORDS * MASK_BITS };

typedef struct {
    Mask word[MOST_FRONT_WORDS];
} Slots;

static const Slots NO_SLOTS;

static struct {
    size_t words;
    ARRAY(Mask) states; /* each a weight, and then its row */
    Slots used, window;
    Vertex holder[MOST_SLOTS];
    ARRAY(Mask) adjacent; /* a row for each slot */
} front;

static uint64_t count_states(void) {
    return front.states.count / (1 + front.words);
}

static size_t front_slot(Vertex v) {
    if (!notes.at[v].mark) {
        size_t slot = 0;
        while (slot < front.words * MASK_BITS && front.used.word[slot / MASK_BITS] & bit(slot)) {
            slot++;
        }
        require(slot < front.words * MASK_BITS, "the front outgrows its words");
        front.used.word[slot / MASK_BITS] |= bit(slot);
        front.holder[slot] = v;
        notes.at[v].mark = (uint32_t)slot + 1;
    }
    return notes.at[v].mark - 1;
}

/* Each state goes on without v, and if it does not block v, also with it. */
static void pass_vertex(Vertex v) {
    require(lives(v), "a vertex is dead, or is passed twice");
    const size_t stride = 1 + front.words, own = front_slot(v), count = front.states.count;
    const Vertices around = neighbours_of(v);
    Slots blocks = {{0}};
    front.used.word[own / MASK_BITS] ^= bit(own);
    notes.at[v].mark = 0;
    for (uint32_t i = 0; i < around.count; i++) {
        if (lives(around.at[i])) {
            const size_t slot = front_slot(around.at[i]);
            blocks.word[slot / MASK_BITS] |= bit(slot);
        }
    }
    MAKE_ROOM(front.states, 2 * count);
    for (Mask *state = front.states.at; state != front.states.at + count; state += stride) {
        if (state[1 + own / MASK_BITS] & bit(own)) {
            state[1 + own / MASK_BITS] ^= bit(own);
            continue;
        }
        front.states.at[front.states.count++] = plus(state[0], weight_at(v));
        for (size_t word = 0; word < front.words; word++) {
            front.states.at[front.states.count++] = state[1 + word] | blocks.word[word];
        }
    }
    strike(v);
}

static void index_front(void) {
    const size_t slots = front.words * MASK_BITS;
    MAKE_ROOM(front.adjacent, slots * front.words);
    memset(front.adjacent.at, 0, slots * front.words * sizeof(Mask));
    for (size_t slot = 0; slot < slots; slot++) {
        if (!(front.used.word[slot / MASK_BITS] & bit(slot))) {
            continue;
        }
        const Vertices around = neighbours_of(front.holder[slot]);
        for (uint32_t i = 0; i < around.count; i++) {
            const size_t mark = notes.at[around.at[i]].mark;
            if (mark) {
                front.adjacent.at[slot * front.words + (mark - 1) / MASK_BITS] |= bit(mark - 1);
            }
        }
    }
}

/* Takes a clique out of `left`, from its first word on, and returns the most that a member weighs.
 */
static Amount take_clique(Mask *left, size_t first) {
    Mask open[MOST_FRONT_WORDS];
    Amount price = 0;
    memcpy(open, left, front.words * sizeof(Mask));
    for (size_t word = first; word < front.words; word++) {
        while (open[word]) {
            const size_t slot = word * MASK_BITS + lowest_bit(open[word]);
            price = most(price, weight_at(front.holder[slot]));
            left[word] ^= bit(slot);
            for (size_t later = word; later < front.words; later++) {
                open[later] &= front.adjacent.at[slot * front.words + later];
            }
        }
    }
    return price;
}

/* Whether `rival` is as heavy as `state` after paying for the cliques of what it alone blocks. */
static bool dominates(const Mask *rival, const Mask *state) {
    Mask left[MOST_FRONT_WORDS];
    Amount needed = state[0];
    for (size_t word = 0; word < front.words; word++) {
        left[word] = rival[1 + word] & ~state[1 + word];
    }
    for (size_t word = 0; word < front.words; word++) {
        while (left[word] && needed <= rival[0]) {
            needed += take_clique(left, word);
        }
    }
    return needed <= rival[0];
}

static int compare_masked(const Mask *a, const Mask *b, const Mask *ignored) {
    for (size_t word = 0; word < front.words; word++) {
        const Mask of_a = a[1 + word] & ~ignored[word], of_b = b[1 + word] & ~ignored[word];
        if (of_a != of_b) {
            return of_a < of_b ? -1 : 1;
        }
    }
    return 0;
}

/* By what lies outside the window, then heaviest first. Any order would be sound. */
static int compare_states(const void *one, const void *other) {
    const Mask *a = one, *b = other;
    const int outside = compare_masked(a, b, front.window.word);
    if (outside != 0) {
        return outside;
    }
    return a[0] == b[0] ? compare_masked(a, b, NO_SLOTS.word) : a[0] > b[0] ? -1 : 1;
}

/* Drops the states that a kept one dominates, among those that agree outside the window. Returns
 * false if it ran out of comparisons, and kept the rest unseen. */
static bool prune_states(void) {
    const size_t stride = 1 + front.words;
    uint64_t comparisons = COMPARISONS_EACH * count_states() + FREE_COMPARISONS;
    Mask *const end = front.states.at + front.states.count, *kept = front.states.at, *group = kept;
    qsort(front.states.at, front.states.count / stride, stride * sizeof(Mask), compare_states);
    for (const Mask *state = front.states.at; state != end; state += stride) {
        group = compare_masked(group, state, front.window.word) == 0 ? group : kept;
        const Mask *rival = group;
        for (; rival != kept && comparisons > 0 && !dominates(rival, state); comparisons--) {
            rival += stride;
        }
        if (rival == kept || comparisons == 0) {
            memmove(kept, state, stride * sizeof(Mask));
            kept += stride;
        }
    }
    front.states.count = (uint32_t)(kept - front.states.at);
    return comparisons > 0;
}

static void follow_stage(void) {
    const uint64_t before = count_states();
    for (uint64_t count = next_number(), passed = 1; passed <= count; passed++) {
        pass_vertex(next_vertex());
        require(count_states() <= before * (1 + passed) + FREE_STATES,
                "a stage multiplies the states by more than a clique could");
    }
    front.window = NO_SLOTS;
    for (uint64_t count = next_number(); count > 0; count--) {
        const size_t mark = notes.at[next_vertex()].mark;
        require(mark != 0, "a vertex of the window is not in the front");
        front.window.word[(mark - 1) / MASK_BITS] |= bit(mark - 1);
    }
    index_front();
    if (!prune_states()) {
        front.window = NO_SLOTS; /* so that at least no row is left twice */
        prune_states();
    }
    require(count_states() <= MOST_STATES, "a stage leaves more than 2^26 states");
}

static void step_sweep(void) {
    const uint64_t words = next_number();
    require(words >= 1 && words <= MOST_FRONT_WORDS, "a front has from 1 to 64 words");
    front.words = (size_t)words;
    front.used = NO_SLOTS;
    front.states.count = 0;
    for (size_t word = 0; word <= front.words; word++) {
        ADD_TO(front.states, 0);
    }
    for (uint64_t stages = next_number(); stages > 0; stages--) {
        follow_stage();
    }
    require(memcmp(&front.used, &NO_SLOTS, sizeof NO_SLOTS) == 0,
            "a living neighbour is not passed");
    Amount best = 0;
    for (size_t at = 0; at < front.states.count; at += 1 + front.words) {
        best = most(best, front.states.at[at]);
    }
    bank(best);
}

/* ---- Dolls ----
 *
 * Once the hubs are chosen, each group of the other vertices is settled by itself. So alpha is the
 * maximum of a polynomial with a variable for each hub, whose note's mark is 1 + that variable.
 * `absent` is the value of the variable for a hub that is not in the set. */

enum { MOST_IN_GROUP = 8 };

/* The component of v among the living vertices that are not hubs, and the hubs next to each member.
 * Valid until the next call. */
static Vertices gather_group(Vertex v, Mask hubs_at[MOST_IN_GROUP]) {
    static Vertices group;
    group.count = 0;
    ADD_TO(group, v);
    for (uint32_t i = 0; i < group.count; i++) {
        const Vertices around = neighbours_of(group.at[i]);
        hubs_at[i] = 0;
        for (uint32_t j = 0; j < around.count; j++) {
            const Vertex u = around.at[j];
            if (notes.at[u].mark) {
                hubs_at[i] |= bit(notes.at[u].mark - 1);
            } else if (lives(u) && !in_list(group, u)) {
                require(group.count < MOST_IN_GROUP, "a group has more than 8 vertices");
                ADD_TO(group, u);
            }
        }
    }
    return group;
}

/* The group of v adds alpha of its free members, and dies. By Moebius inversion that is the sum of
 * a gain for each subset of them, and a subset is free if all hubs next to it are absent. */
static void add_group(Vertex v, bool absent) {
    Mask hubs_at[MOST_IN_GROUP], hubs[1 << MOST_IN_GROUP], always_free = 0;
    Amount alpha_of[1 << MOST_IN_GROUP];
    Gain gain[1 << MOST_IN_GROUP];
    const Vertices group = gather_group(v, hubs_at);
    const Mask all = load_small(group);
    alpha_of[0] = hubs[0] = 0;
    for (unsigned i = 0; i < group.count; i++) {
        for (Mask rest = 0; rest < bit(i); rest++) {
            alpha_of[rest | bit(i)] =
                most(alpha_of[rest], small.weight[i] + alpha_of[rest & ~small.adjacent[i]]);
            hubs[rest | bit(i)] = hubs[rest] | hubs_at[i];
        }
        always_free |= hubs_at[i] ? 0 : bit(i);
        strike(group.at[i]);
    }
    for (Mask subset = 0; subset <= all; subset++) {
        gain[subset] = (Gain)alpha_of[subset | always_free];
    }
    for (unsigned i = 0; i < group.count; i++) {
        for (Mask subset = 0; subset <= all; subset++) {
            if (subset & bit(i)) {
                gain[subset] -= gain[subset ^ bit(i)];
                require_light(magnitude(gain[subset])); /* it is a sum of final gains */
            }
        }
    }
    for (Mask subset = 0; subset <= all; subset++) {
        add_term(hubs[subset], absent, gain[subset]);
    }
}

/* A hub that is present brings its weight, and two that are adjacent forfeit the lighter weight. So
 * dropping the lighter never loses, and some maximum is an independent set. The hubs die. */
static void add_hubs(Vertices hubs, bool absent) {
    load_small(hubs);
    for (unsigned i = 0; i < hubs.count; i++) {
        add_term(bit(i), !absent, (Gain)small.weight[i]);
        for (unsigned j = 0; j < i; j++) {
            if (small.adjacent[i] & bit(j)) {
                add_term(bit(i) | bit(j), !absent, -(Gain)least(small.weight[i], small.weight[j]));
            }
        }
        strike(hubs.at[i]);
    }
}

static void step_dolls(void) {
    const uint64_t absent = next_number();
    require(absent <= 1, "the flag is neither 0 nor 1");
    const Vertices hubs = next_vertices();
    require(hubs.count <= MOST_VARIABLES, "there are more than 63 hubs");
    mark_places(hubs);
    clear_polynomial();
    for (Vertex v = 0; v < frame->weights.count; v++) {
        if (lives(v) && !notes.at[v].mark) {
            add_group(v, absent);
        }
    }
    add_hubs(hubs, absent);
    unmark(hubs);
    bank(polynomial_maximum(hubs.count));
}

/* ---- Opening and ending frames ---- */

static void step_scale(void) {
    const Amount factor = next_amount();
    require(factor > 0, "the factor is 0");
    frame->total = times(frame->total, factor);
    frame->offset = times(frame->offset, factor);
    frame->floor = times(frame->floor, factor);
    frame->scale = times(frame->scale, factor);
    frame->ceiling = frame->ceiling == MAX_AMOUNT ? MAX_AMOUNT : times(frame->ceiling, factor);
    for (Vertex v = 0; v < frame->weights.count; v++) {
        frame->weights.at[v] *= factor;
    }
}

/* Opens a frame on the subgraph of `members`, under new numbers and with the given weights. They
 * are a row, whose limit is what the frame will show. */
static void open_subgraph(Vertices members, const Amount *weights, Amount price) {
    Frame *const parent = frame;
    const Edges *edges = parent->edges;
    open_frame(STEP_PART);
    frame->price = price;
    for (uint32_t i = 0; i < members.count; i++) {
        require(notes.at[members.at[i]].mark == 0, "a vertex is repeated");
        notes.at[members.at[i]].mark = 1 + new_vertex(weights[i]);
    }
    for (uint32_t i = 0; i < members.count; i++) {
        const Vertices all = edges->lists.at[members.at[i]];
        const bool by_matrix = edges->row_words > 0 && members.count < all.count;
        const Vertices candidates = by_matrix ? members : all;
        Vertices *list = &frame->own.lists.at[i];
        MAKE_ROOM(*list, least(all.count, members.count));
        for (uint32_t j = 0; j < candidates.count; j++) {
            const uint32_t mark = notes.at[candidates.at[j]].mark;
            list->at[list->count] = mark - 1;
            list->count += by_matrix ? in_matrix(edges, members.at[i], members.at[j]) : mark != 0;
        }
    }
    unmark(members);
    take_room(members.count + words_of_edges());
    index_edges();
    frame = parent;
    for (uint32_t i = 0; i < members.count; i++) {
        lighten(members.at[i], times(price, weights[i]));
    }
    frame = parent->child;
}

/* A part is a share of the whole weights, at price 1. A dead member stays dead. */
static void step_share(bool is_whole) {
    static Vertices members;
    static ARRAY(Amount) weights;
    const Amount price = is_whole ? 1 : next_amount();
    members.count = weights.count = 0;
    for (uint64_t left = next_number(); left > 0; left--) {
        const Vertex v = next_vertex();
        const Amount weight = is_whole ? weight_at(v) : next_amount();
        ADD_TO(members, v);
        ADD_TO(weights, lives(v) ? weight : 0);
    }
    open_subgraph(members, weights.at, price);
}

static void open_copy(Step opener) {
    const Frame *parent = frame;
    open_frame(opener);
    take_room(parent->weights.count);
    MAKE_ROOM(frame->weights, parent->weights.count);
    frame->weights.count = parent->weights.count;
    if (parent->weights.count > 0) {
        memcpy(frame->weights.at, parent->weights.at, parent->weights.count * sizeof(Amount));
    }
    frame->total = parent->total;
    frame->edges = parent->edges;
}

/* Either every optimum has the literal, and with it all that the chain finds: the copy then keeps
 * them all. Or some optimum denies it, and the parent keeps that one when the copy ends. */
static void step_case(void) {
    const Literal literal = next_literal();
    require(lives(literal / 2), "the vertex is dead");
    suppose(literal);
    follow_chain();
    require(!contradiction, "the chain ends in a contradiction, which calls for fix");
    open_copy(STEP_CASE);
    frame->literal = literal;
    for (uint32_t i = 0; i < settled.count; i++) {
        impose(2 * settled.at[i] + (notes.at[settled.at[i]].known == KNOWN_OUT));
    }
    retract(0);
}

/* At least alpha of the graph that the top frame opened with, which is an integer. */
static Amount shown(void) {
    return least(frame->ceiling, most(frame->floor, plus(frame->offset, frame->total))) /
           frame->scale;
}

static void step_end(void) {
    const Frame *child = frame;
    const Amount bound = shown();
    frame = child->parent;
    if (child->opener == STEP_PART) {
        bank(times(child->price, bound));
    } else if (child->opener == STEP_TRY) {
        frame->ceiling = least(frame->ceiling, most(frame->floor, plus(frame->offset, bound)));
    } else {
        frame->floor = most(frame->floor, plus(frame->offset, bound));
        impose(child->literal ^ 1);
    }
}

/* ---- The whole ---- */

/* Opens the first frame, which the caller fills by new_vertex and then by new_edge. It may give an
 * edge more than once, but no loop. */
static void begin_certificate(void) {
    retract(0);
    for (uint32_t i = 0; i < notes.room; i++) {
        notes.at[i].mark = 0;
    }
    for (uint32_t i = 0; i < bags.room; i++) {
        empty_bag(&bags.at[i]);
    }
    ground.offset = 0;
    ground.room = MOST_FRAME_WORDS;
    frame = &ground;
    open_frame(STEP_PART);
}

static void drop_repeated_edges(void) {
    for (Vertex v = 0; v < frame->weights.count; v++) {
        Vertices *list = &frame->own.lists.at[v];
        uint32_t kept = 0;
        for (uint32_t i = 0; i < list->count; i++) {
            list->at[kept] = list->at[i];
            kept += !notes.at[list->at[i]].mark;
            notes.at[list->at[i]].mark = 1;
        }
        list->count = kept;
        unmark(*list);
    }
}

static void follow_step(Step step) {
    static void (*const simple[STEP_KINDS])(void) = {
        [STEP_END] = step_end,         [STEP_CLIQUE] = step_clique,
        [STEP_CYCLE] = step_cycle,     [STEP_CONFLICT] = step_conflict,
        [STEP_SMALL] = step_small,     [STEP_ELIMINATE] = step_eliminate,
        [STEP_FIX] = step_fix,         [STEP_IMPLY] = step_imply,
        [STEP_REPLACE] = step_replace, [STEP_SCALE] = step_scale,
        [STEP_CASE] = step_case,       [STEP_SWEEP] = step_sweep,
        [STEP_DOLLS] = step_dolls};
    if (step == STEP_PART || step == STEP_SHARE) {
        step_share(step == STEP_PART);
    } else if (step == STEP_TRY) {
        open_copy(STEP_TRY);
    } else if (step == STEP_EXPECT) {
        require(shown() <= next_amount(), "the frame shows only a larger bound");
    } else {
        simple[step]();
    }
}

/* Follows steps until the first frame ends. No independent set outweighs the result. */
static Amount follow_certificate(void) {
    drop_repeated_edges();
    frame->room += FREE_COPIES * (frame->weights.count + words_of_edges());
    index_edges();
    while (frame != &ground) {
        follow_step(next_step());
    }
    return ground.offset;
}

#endif
