/* Masks, the sort and the heap, against their definitions. */
#ifndef BASICS_H
#define BASICS_H

#include "trial.h"

static void test_masks(Trial *trial) {
    Mask mask = random_bits(&trial->dice);
    mask >>= roll(trial, 0, 63);
    mask = (mask | 1) << roll(trial, 0, 63);
    unsigned members[MASK_BITS] = {0}, count = 0, visited = 0;
    for (unsigned bit = 0; bit < MASK_BITS; bit++)
        if (mask >> bit & 1)
            members[count++] = bit;
    CHECK(trial, count > 0 && mask_count(mask) == count);
    CHECK(trial, mask_first(mask) == members[0]);
    CHECK(trial, mask_last(mask) == members[count - 1]);
    FOR_BITS (bit, mask)
        CHECK(trial, bit == members[visited++]);
    CHECK(trial, visited == count);
    const unsigned length = roll(trial, 0, MASK_BITS);
    CHECK(trial, mask_count(mask_below(length)) == length);
}

static void test_sort(Trial *trial) {
    const uint32_t count = roll(trial, 0, 300), spread = roll(trial, 0, 100);
    Keyed *items = ALLOCATE(trial->arena, Keyed, count);
    int64_t *keys = ALLOCATE(trial->arena, int64_t, count);
    for (uint32_t i = 0; i < count; i++) {
        keys[i] = ((int64_t)roll(trial, 0, spread) - 50) * ((int64_t)1 << 56);
        items[i] = (Keyed){keys[i], i};
    }
    sort_keyed(trial->arena, items, count);
    for (uint32_t i = 0; i < count; i++)
        CHECK(trial, items[i].key == keys[items[i].value]);
    for (uint32_t i = 1; i < count; i++)
        CHECK(trial, items[i - 1].key < items[i].key ||
                         (items[i - 1].key == items[i].key && items[i - 1].value < items[i].value));
}

static void test_heap(Trial *trial) {
    enum { LIMIT = 40, AGES = 4 };
    Heap heap = heap_new(trial->arena, LIMIT);
    uint32_t rank[LIMIT] = {0}; /* key and age in one number; zero if absent */
    for (int step = 0; step < 500; step++) {
        const uint32_t value = roll(trial, 0, LIMIT - 1), action = roll(trial, 0, 3);
        if (action == 0) {
            heap_remove(&heap, value);
            rank[value] = 0;
        } else if (action == 1 && heap.count) {
            const uint32_t least = heap_pop(&heap);
            CHECK(trial, rank[least] > 0);
            for (uint32_t other = 0; other < LIMIT; other++)
                CHECK(trial, !rank[other] || rank[other] >= rank[least]);
            rank[least] = 0;
        } else {
            const uint32_t key = roll(trial, 1, 8), age = roll(trial, 0, AGES - 1);
            heap_set(&heap, value, key, age);
            rank[value] = key * AGES + age;
        }
        uint32_t present = 0;
        for (uint32_t other = 0; other < LIMIT; other++)
            present += rank[other] > 0;
        CHECK(trial, heap.count == present);
    }
}

#endif
