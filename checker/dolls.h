/* Finds the maximum of a polynomial in at most 63 variables that are 0 or 1, by Russian doll
 * search. It knows nothing of graphs. certificates.md has the proof.
 *
 * A monomial is led by its lowest variable, and its rest is the others. Variables are decided from
 * the lowest up. Setting one to 1 adds each monomial that it leads to its rest, so what is left is
 * always a polynomial in the later variables. Doll i is the monomials that variables from i on
 * lead, with their first coefficients.
 *
 * The mass is below 2^62. Each coefficient, hope, rise, optimum and bound is a sum of given
 * coefficients in which none counts twice, so any two of them can be added. */
#ifndef CHECK_DOLLS_H
#define CHECK_DOLLS_H

#include "amounts.h"

typedef int64_t Gain;

/* The monomial without variables is filed as if the variable NO_VARIABLE led it. */
enum { MOST_VARIABLES = MASK_BITS - 1, NO_VARIABLE = MOST_VARIABLES, MOST_MONOMIALS = 1 << 23 };

typedef struct {
    Mask variables;
    Gain now, first; /* its coefficient */
    uint32_t rest;   /* the place of its rest among those that `rest_leader` leads */
    uint8_t rest_leader;
    bool is_needed; /* even if its coefficient is 0 */
} Monomial;

typedef ARRAY(Monomial) Monomials;

static struct {
    uint64_t constant;       /* modulo 2^64, and no part of the search */
    Amount mass;             /* the other coefficients as they were given, without their signs */
    uint32_t count;          /* of the monomials as they were given, and of the rests */
    Gain optimum[MASK_BITS]; /* of each doll; for the one in hand, the best so far */
    Gain hope[MASK_BITS];    /* the positive coefficients that each variable leads */
    Gain rise[MASK_BITS];    /* by how much those that it leads exceed their first values */
} dolls;

static Monomials led_by[MASK_BITS];

static inline Gain larger(Gain a, Gain b) {
    return a > b ? a : b;
}

static inline Gain smaller(Gain a, Gain b) {
    return a < b ? a : b;
}

static inline unsigned leader_of(Mask variables) {
    return lowest_bit(variables | bit(NO_VARIABLE));
}

/* ---- Writing the polynomial ---- */

static void require_light(Amount mass) {
    require(mass < MAX_AMOUNT, "the coefficients add up to 2^62 or more");
}

static void require_few(uint64_t more) {
    require(more <= MOST_MONOMIALS - dolls.count, "there are more than 2^23 monomials");
}

static Amount magnitude(Gain gain) {
    return (Amount)larger(gain, -gain);
}

/* Makes it 0. Each variable by itself is always a monomial, and so is the empty product. */
static void clear_polynomial(void) {
    memset(&dolls, 0, sizeof dolls);
    for (unsigned i = 0; i <= NO_VARIABLE; i++) {
        led_by[i].count = 0;
        ADD_TO(led_by[i],
               ((Monomial){.variables = i == NO_VARIABLE ? 0 : bit(i), .is_needed = true}));
    }
}

static void file_monomial(Monomial monomial) {
    Monomials *list = &led_by[leader_of(monomial.variables)];
    require_few(1);
    dolls.count++;
    ADD_TO(*list, monomial);
}

static void add_monomial(Mask variables, Gain gain) {
    if (variables) {
        dolls.mass += magnitude(gain);
        require_light(dolls.mass);
        file_monomial((Monomial){.variables = variables, .first = gain});
    } else {
        dolls.constant += (uint64_t)gain;
    }
}

/* Adds a gain, of at most 2^62 either way, that counts if all these variables have this value. For
 * the value 0 that is the product of their 1 - x, which has a monomial for each subset. */
static void add_term(Mask variables, bool value, Gain gain) {
    if (gain == 0) {
        return;
    }
    if (value) {
        add_monomial(variables, gain);
        return;
    }
    require_few(bit(count_bits(variables)) - 1);
    for (Mask subset = variables; subset; subset = (subset - 1) & variables) {
        add_monomial(subset, count_bits(subset) % 2 ? -gain : gain);
    }
    add_monomial(0, gain);
}

static int compare_monomials(const void *one, const void *other) {
    const Monomial *a = one, *b = other;
    return (a->variables > b->variables) - (a->variables < b->variables);
}

/* Sorts what a variable leads, so that it alone comes first, and adds up like monomials. Files the
 * rests of those that remain with the later variables. */
static void collect_monomials(unsigned variable) {
    Monomials *list = &led_by[variable];
    uint32_t kept = 0;
    qsort(list->at, list->count, sizeof(Monomial), compare_monomials);
    for (uint32_t i = 0; i < list->count;) {
        Monomial sum = {.variables = list->at[i].variables};
        for (; i < list->count && list->at[i].variables == sum.variables; i++) {
            sum.first += list->at[i].first;
            sum.is_needed |= list->at[i].is_needed;
        }
        if (sum.first == 0 && !sum.is_needed) {
            continue;
        }
        sum.now = sum.first;
        dolls.hope[variable] += larger(sum.first, 0);
        list->at[kept++] = sum;
        if (sum.variables != bit(variable)) {
            file_monomial(
                (Monomial){.variables = sum.variables ^ bit(variable), .is_needed = true});
        }
    }
    list->count = kept;
}

static void find_rest(Monomial *monomial) {
    const Monomial key = {.variables = monomial->variables & (monomial->variables - 1)};
    monomial->rest_leader = (uint8_t)leader_of(key.variables);
    const Monomials *list = &led_by[monomial->rest_leader];
    const Monomial *rest = bsearch(&key, list->at, list->count, sizeof key, compare_monomials);
    monomial->rest = (uint32_t)(rest - list->at);
}

/* ---- The search ---- */

/* Sets a variable to 1, or with the sign -1 takes that back. */
static inline void set_variable(unsigned variable, Gain sign) {
    const Monomials list = led_by[variable];
    for (const Monomial *monomial = list.at; monomial != list.at + list.count; monomial++) {
        const unsigned leader = monomial->rest_leader;
        Monomial *rest = &led_by[leader].at[monomial->rest];
        const Gain old = rest->now, now = old + sign * monomial->now, first = rest->first;
        rest->now = now;
        dolls.hope[leader] += larger(now, 0) - larger(old, 0);
        dolls.rise[leader] += larger(now, first) - larger(old, first);
    }
}

/* Raises `best` to the most that can be had with this variable at 1, and the earlier ones as they
 * are. Each later variable is tried as the next that is 1, unless what it leads cannot be positive.
 */
static void search_doll(unsigned variable, unsigned size, Gain *best) {
    Gain bound[MASK_BITS]; /* on what the monomials from each later variable on can add */
    Gain risen = 0, reach = 0;
    set_variable(variable, 1);
    const Gain value = led_by[NO_VARIABLE].at[0].now;
    *best = larger(*best, value);
    for (unsigned i = size - 1; i > variable; i--) {
        risen += dolls.rise[i];
        bound[i] = reach = smaller(dolls.hope[i] + reach, dolls.optimum[i] + risen);
    }
    for (unsigned i = variable + 1; i < size && value + bound[i] > *best; i++) {
        if (dolls.hope[i] + smaller(led_by[i].at[0].now, 0) > 0) {
            search_doll(i, size, best);
        }
    }
    set_variable(variable, -1);
}

/* The maximum modulo 2^64, if all variables are below `size`. This uses the polynomial up. */
static uint64_t polynomial_maximum(unsigned size) {
    for (unsigned i = 0; i < size; i++) {
        collect_monomials(i);
    }
    for (unsigned i = size; i-- > 0;) {
        for (uint32_t at = 0; at < led_by[i].count; at++) {
            find_rest(&led_by[i].at[at]);
        }
        dolls.optimum[i] = dolls.optimum[i + 1]; /* with variable i at 0 */
        search_doll(i, size, &dolls.optimum[i]);
    }
    return dolls.constant + (uint64_t)dolls.optimum[0];
}

#endif
