/* mwis.c under test: without its main, and with allocations and threads that can be made to fail.
 */
#ifndef SUBJECT_H
#define SUBJECT_H

#include <stdbool.h>
#include <stdlib.h>

/* Each is zero for never. The third is what a new thread has for the first. */
static _Thread_local long allocations_until_failure;
static long threads_until_failure, allocations_of_a_thread;

static bool allocation_fails(void) {
    return allocations_until_failure > 0 && --allocations_until_failure == 0;
}

#if __has_include(<threads.h>)
#include <threads.h>

static int helper_main(void *context);

static int failing_helper_main(void *context) {
    allocations_until_failure = allocations_of_a_thread;
    return helper_main(context);
}

#define thrd_create(thread, run, context)                      \
    (threads_until_failure > 0 && --threads_until_failure == 0 \
         ? thrd_error                                          \
         : thrd_create(thread, failing_helper_main, context))
#endif

#define calloc(count, size) (allocation_fails() ? NULL : calloc(count, size))
#define realloc(memory, size) (allocation_fails() ? NULL : realloc(memory, size))
#define main mwis_main
#include "mwis.c"
#undef main
#undef realloc
#undef calloc

#endif
