/* Column generation for graph colouring, as an example of the library and a benchmark of it.
 *
 * Each vertex has a price, and a column is an independent set that is worth more than a given
 * amount at those prices. In place of a linear programme, the prices of a new column's vertices
 * fall by a fixed share. A dive then fixes vertices, one colour after another.
 *
 * usage: colouring VERTICES PERCENT SEED, where PERCENT of the pairs are edges */
#define MWIS_LIBRARY
#include "mwis.c"

enum { MOST_VERTICES = 1000, ROUNDS_PER_VERTEX = 10, EXACT_EVERY = 20 };

static const double WHOLE_PRICE = 1e6, PRICE_FALL = 0.9, ENOUGH = 0.95;

typedef struct {
    Mwis *mwis;
    uint32_t size, count, column[MOST_VERTICES];
    double price[MOST_VERTICES];
    int64_t weight[MOST_VERTICES], total;
} Pricing;

static void require(const Pricing *pricing, int result) {
    if (result >= 0)
        return;
    (void)fprintf(stderr, "colouring: %s\n", mwis_error(pricing->mwis));
    exit(EXIT_FAILURE);
}

/* Finds a column worth `target`, or else shows that there is none. Without one, finds the best. */
static void find_column(Pricing *pricing, int64_t target) {
    char text[24] = "none";
    if (target > 0)
        (void)snprintf(text, sizeof text, "%" PRId64, target);
    require(pricing, mwis_set_option(pricing->mwis, "target", text));
    require(pricing, mwis_solve(pricing->mwis));
    pricing->count = narrow(mwis_members(pricing->mwis, pricing->column, MOST_VERTICES));
}

static void set_prices(Pricing *pricing) {
    double sum = 0;
    for (uint32_t v = 0; v < pricing->size; v++)
        sum += pricing->price[v];
    pricing->total = 0;
    for (uint32_t v = 0; v < pricing->size; v++) {
        pricing->price[v] /= sum;
        pricing->total += pricing->weight[v] = 1 + (int64_t)(pricing->price[v] * WHOLE_PRICE);
    }
    require(pricing, mwis_set_weights(pricing->mwis, pricing->weight));
}

/* No colour is worth more than the bound, so it takes so many to pay for all vertices. */
static int64_t generate_columns(Pricing *pricing) {
    int64_t least = 1, best = 0;
    for (uint32_t round = 0; round < ROUNDS_PER_VERTEX * pricing->size; round++) {
        const bool exact = round % EXACT_EVERY == 0;
        set_prices(pricing);
        find_column(pricing, exact ? 0 : (int64_t)(ENOUGH * (double)best));
        const int64_t bound = MAX(mwis_bound(pricing->mwis), 1);
        least = MAX(least, (pricing->total + bound - 1) / bound);
        best = exact ? bound : MIN(best, bound);
        for (uint32_t i = 0; i < pricing->count; i++)
            pricing->price[pricing->column[i]] *= PRICE_FALL;
    }
    return least;
}

/* Each colour must hold the dearest vertex left, and none that has one already. */
static int64_t dive(Pricing *pricing) {
    int64_t colours = 0;
    for (uint32_t left = pricing->size; left > 0; left -= pricing->count, colours++) {
        uint32_t dearest = 0;
        for (uint32_t v = 0; v < pricing->size; v++)
            dearest = pricing->weight[v] > pricing->weight[dearest] ? v : dearest;
        require(pricing, mwis_fix(pricing->mwis, dearest, 1));
        find_column(pricing, 0);
        for (uint32_t i = 0; i < pricing->count; i++) {
            require(pricing, mwis_fix(pricing->mwis, pricing->column[i], 0));
            pricing->weight[pricing->column[i]] = 0;
        }
    }
    return colours;
}

int main(int argc, char **argv) {
    static Pricing pricing;
    uint64_t size, percent, dice;
    if (argc != 4 || !option_integer(argv[1], &size) || !option_integer(argv[2], &percent) ||
        !option_integer(argv[3], &dice) || size == 0 || size > MOST_VERTICES) {
        (void)fputs("usage: colouring VERTICES PERCENT SEED, with 1 to 1000 vertices\n", stderr);
        return 2;
    }
    pricing.mwis = mwis_new(pricing.size = narrow(size));
    for (uint32_t v = 0; v < size; v++) {
        pricing.price[v] = 1;
        for (uint32_t u = 0; u < v; u++)
            if (scramble(++dice) % 100 < percent)
                require(&pricing, mwis_add_edge(pricing.mwis, u, v));
    }
    const int64_t least = generate_columns(&pricing);
    (void)printf("%" PRIu64 " vertices: between %" PRId64 " and %" PRId64 " colours, in %.3f s\n",
                 size, least, dive(&pricing), (double)clock() / CLOCKS_PER_SEC);
    mwis_free(pricing.mwis);
    return 0;
}
