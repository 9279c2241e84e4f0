/* The scheduler and its rules, on made-up methods that only spend work. */
#ifndef SCHEDULER_H
#define SCHEDULER_H

#include "whole.h"

/* Whatever the turns and their overruns, each claim gets its share to within a few turns. */
static void test_shares(Trial *trial) {
    enum { LONGEST_TURN = 5000, TURNS = 4000 };
    Schedule schedule = schedule_new(trial->arena, roll(trial, 1, 12));
    double *spent = ALLOCATE(trial->arena, double, schedule.count), shares = 0, total = 0;
    for (size_t i = 0; i < schedule.count; i++) {
        schedule.claim[i].share = one_in(trial, 4) ? 0 : fit_share((Fit)roll(trial, 1, FIT_IDEAL));
        schedule.claim[i].turn = roll(trial, 1, LONGEST_TURN);
        shares += schedule.claim[i].share;
    }
    CHECK(trial, (schedule_next(&schedule) == schedule.count) == (shares == 0));
    for (int turn = 0; turn < TURNS && shares > 0; turn++) {
        const size_t next = schedule_next(&schedule);
        const Work cost = roll(trial, 1, 2 * LONGEST_TURN);
        CHECK(trial, schedule.claim[next].share > 0);
        schedule_charge(&schedule, next, cost);
        spent[next] += (double)cost;
        total += (double)cost;
    }
    for (size_t i = 0; i < schedule.count && shares > 0; i++) {
        const double excess = spent[i] - total * schedule.claim[i].share / shares;
        CHECK(trial, MAX(excess, -excess) <= 3.0 * LONGEST_TURN * (double)schedule.count);
    }
}

static const Work NEEDED_WORK = 100000000; /* by the method that can tell */

static Outlook ideal_outlook(const Part *part, const Task *task) {
    (void)part;
    (void)task;
    return patient(FIT_IDEAL);
}

static Outlook barren_outlook(const Part *part, const Task *task) {
    (void)part;
    (void)task;
    return steady(FIT_IDEAL);
}

static Outlook poor_outlook(const Part *part, const Task *task) {
    (void)part;
    (void)task;
    return steady(FIT_POOR);
}

static Outlook estimating_outlook(const Part *part, const Task *task) {
    (void)part;
    return (Outlook){.fit = FIT_STRONG, .ahead = (double)(NEEDED_WORK - task->spent)};
}

static void spend_turn(Part *part, Task *task, Work deadline) {
    (void)task;
    run_spend(part->run, run_left(part->run, deadline));
}

static void test_share_rules(Trial *trial) {
    enum { IDEAL, BARREN, POOR, ESTIMATING };
    static const Method methods[] = {
        [IDEAL] = {LEARNING, FINDS_PROOFS, ideal_outlook, .step = spend_turn},
        [BARREN] = {ITERATE, FINDS_SETS, barren_outlook, .step = spend_turn},
        [POOR] = {ANNEAL, FINDS_SETS, poor_outlook, .step = spend_turn},
        [ESTIMATING] = {BITSET, FINDS_PROOFS, estimating_outlook, .step = spend_turn}};
    const bool estimates = one_in(trial, 2);
    (void)random_graph(trial, 10, 40, 3, 6);
    Part part = {.record = blank_record(trial),
                 .run = &trial->run,
                 .roster = {methods, estimates ? LENGTH(methods) : ESTIMATING, MODE_AUTO, 0}};
    part_open(&part, trial->arena);
    const Task *task = part.tasks;
    while (task[estimates ? ESTIMATING : IDEAL].spent < NEEDED_WORK)
        CHECK(trial, part_turn(&part));
    if (estimates) {
        CHECK(trial, part.spent < task[ESTIMATING].spent / 8 * 9);
        return;
    }
    CHECK(trial, task[POOR].spent > part.spent / 100 && task[POOR].spent < part.spent / 50);
    CHECK(trial, task[BARREN].spent > task[IDEAL].spent / 12);
    CHECK(trial, task[BARREN].spent < task[IDEAL].spent / 8);
}

#endif
