/* Independent tasks on several cores. */
#ifndef SUPPORT_PARALLEL_H
#define SUPPORT_PARALLEL_H

enum { MAX_THREADS = 64 };

/* `worker` is below `threads`, and no two tasks run at once with the same one. Worker 0 is the
 * calling thread. A task must not allocate from an arena. */
typedef void (*Task)(void *context, int index, int worker);

/* The cores at hand, but no more than `most`. */
int parallel_cores(int most);

/* Runs tasks 0 to count - 1. If a thread cannot be started, the others do its share. */
void parallel_run(Task task, void *context, int count, int threads);

#endif
