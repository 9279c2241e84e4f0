/* The limits that keep a few bytes of a certificate from costing the core any amount of time or
 * memory. None bears on soundness. certificates.md sets them beside what mwis writes. */
#ifndef CHECK_CAPACITY_H
#define CHECK_CAPACITY_H

enum {
    MOST_FRAMES = 1 << 16,
    MOST_FRAME_WORDS = 1 << 27, /* in the open frames together, beyond ... */
    FREE_COPIES = 16,           /* ... so many times those of the first */
    LIST_WORDS = 6,             /* for a vertex's list, apart from its entries */

    MOST_MEMBER_SETS = 1 << 12,
    MOST_SUBSTITUTES = 1 << 8,
    MOST_OUTSIDE = 1 << 10, /* neighbours, where there are several substitutes */

    MOST_BAG_SETS = 1 << 25,
    MOST_WAITING_SETS = 1 << 28,

    MOST_STATES = 1 << 26, /* after a stage */
    FREE_STATES = 1 << 16, /* within a stage, beyond what a clique could make */
    COMPARISONS_EACH = 32, /* for a state in a stage; running out is no fault */
    FREE_COMPARISONS = 1 << 21
};

#endif
