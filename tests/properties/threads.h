/* Boards and their cubes, on one thread that plays several; and teams of real threads. */
#ifndef THREADS_H
#define THREADS_H

#include "rows.h"
#include "shards.h"

enum { MOST_PLAYERS = 5 };

/* A graph on which the method has a tree to share. */
static Graph graph_to_branch_on(Trial *trial, Switch technique) {
    if (technique == BRANCH_AND_CUT)
        return random_packing(trial, roll(trial, 40, 70), roll(trial, 12, 30), 4, 0);
    if (one_in(trial, 5))
        return *circulant_graph(trial);
    const bool dense = technique == BITSET;
    weigh_with_ties(trial, dense ? random_dense_graph(trial, roll(trial, 30, 80), 30)
                                 : random_graph(trial, 36, 56, 4, 8));
    return trial->graph;
}

/* Each player has a run and a part of its own. The first has begun the method's tree. */
static Board *seat_players(Trial *trial, Part *players, Worker count, Graph graph, size_t row) {
    Board *board = ALLOCATE(trial->arena, Board, 1);
    *board = (Board){ALLOCATE(trial->arena, Lock, 1), roster_for(MODE_AUTO), count,
                     .record = blank_record(trial)};
    CHECK(trial, LOCK_INIT(board->lock));
    for (Worker worker = 0; worker < count; worker++) {
        Run *run = ALLOCATE(trial->arena, Run, 1);
        *run = run_new(trial->arena, trial->seed + worker);
        run->worker = worker;
        run->disabled = trial->run.disabled;
        Part *part = &players[worker];
        *part = (Part){blank_record(trial), run, board->roster, .board = board};
        part->record.graph = graph;
        part_open(part, trial->arena);
        if (METHODS[row].technique == CAUSAL_BRANCH && enabled(run, LP_BOUND))
            (void)serve(part, LP_BOUND, 1);
    }
    (void)part_serve(players, row, 1);
    queue_open(players, &METHODS[row], &players->tasks[row]);
    return board;
}

/* Only one method gets turns, so nothing can make up for a cube that is lost. */
static void test_cubes(Trial *trial) {
    static const Switch methods[] = {BITSET, CAUSAL_BRANCH, BRANCH_AND_CUT};
    const Switch technique = methods[trial->seed % LENGTH(methods)];
    const char *name = SWITCHES[technique].name;
    const Graph graph = graph_to_branch_on(trial, technique);
    const Weight optimum = optimum_of(trial, &trial->graph);
    const size_t row = row_named(trial, roster_for(MODE_AUTO), name);
    const Worker count = roll(trial, 2, MOST_PLAYERS);
    trial->run.disabled = technique == CAUSAL_BRANCH ? techniques_named("bitset") : 0;
    sometimes_disable(trial, "lp", 2);
    Part players[MOST_PLAYERS];
    Board *board = seat_players(trial, players, count, graph, row);
    for (part_trade(players); !record_settled(&board->record);) {
        Part *part = &players[roll(trial, 0, count - 1)];
        Task *task = &part->tasks[row];
        part_trade(part);
        task->queue = board->queues;
        const bool gift = task->cube && !task->cube->original, held = task->cube;
        const Weight before = part->record.weight;
        allocations_until_failure = one_in(trial, 40) ? roll(trial, 1, 20) : 0;
        (void)part_serve(part, row, roll(trial, 1, technique == BITSET ? 300 : 3000));
        allocations_until_failure = 0;
        if (one_in(trial, 60))
            queue_put_back(part, task);
        part_trade(part);
        check_packing(trial, &part->record, optimum);
        expect_sometimes("a method", "failed with a cube in hand", held && !task->arena);
        expect_sometimes(name, "found the optimum in a cube that was given away",
                         gift && before < optimum && part->record.weight == optimum);
    }
    CHECK(trial, board->record.weight == optimum && board->record.bound == optimum);
    LOCK_DESTROY(board->lock);
}

/* More threads than cores, of which some fail to start or to allocate. */
static void test_team(Trial *trial) {
    const bool as_rows = trial->seed % 3 == 0;
    const Graph graph = as_rows               ? any_packing(trial)
                        : trial->seed % 3 > 1 ? *graph_in_pieces(trial)
                                              : graph_to_branch_on(trial, CAUSAL_BRANCH);
    const Weight optimum = optimum_of(trial, &trial->graph);
    const bool cut_short = one_in(trial, 4);
    Run *run = &trial->run;
    run->disabled = techniques_that_reduce() | (one_in(trial, 2) ? mask_of(BITSET) : 0);
    run->workers = roll(trial, 2, 9);
    run->work = AMPLE_WORK; /* past the opening */
    run->work_limit = cut_short ? AMPLE_WORK + roll(trial, 1, 300000) : UNLIMITED_WORK;
    threads_until_failure = one_in(trial, 4) ? roll(trial, 1, 3) : 0;
    allocations_of_a_thread = one_in(trial, 2) ? roll(trial, 1, 200) : 0;
    Solver solver;
    solver_init(&solver, trial->arena, run, &graph);
    solve_kernel(&solver, one_in(trial, 2) ? MODE_AUTO : MODE_EXACT);
    const Outcome outcome = checked_outcome(trial, &solver);
    CHECK(trial, outcome.weight <= optimum && optimum <= outcome.bound);
    CHECK(trial, cut_short || outcome.weight == outcome.bound);
    CHECK(trial, arena_guard(trial->arena)->limit == SIZE_MAX);
    expect_sometimes("threads", "could not all be started", run->statistics.short_handed);
    if (MWIS_THREADS)
        expect_sometimes("threads", "were started", run->statistics.helpers > 2);
}

#endif
