/* Maps the C11 threads of mwis.c to POSIX ones, as ThreadSanitizer sees only those. */
#ifndef PTHREADS_H
#define PTHREADS_H

#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include <pthread.h>
#include <threads.h>

#define thrd_t pthread_t
#define mtx_t pthread_mutex_t
#define mtx_init(lock, kind) pthread_mutex_init(lock, NULL)
#define mtx_destroy pthread_mutex_destroy
#define mtx_lock pthread_mutex_lock
#define mtx_unlock pthread_mutex_unlock
#define thrd_join pthread_join
#define thrd_create(thread, run, context) \
    pthread_create(thread, NULL, (void *(*)(void *))(void (*)(void))(run), context)

#endif
