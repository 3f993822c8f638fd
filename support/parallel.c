#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#include "support/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

#include "support/numbers.h"

typedef struct {
    Task task;
    void *context;
    int count;
    atomic_int next;
} Queue;

typedef struct {
    Queue *queue;
    int number;
    pthread_t thread;
} Worker;

int parallel_cores(int most) {
    return clamp_int((int)sysconf(_SC_NPROCESSORS_ONLN), 1, min_int(most, MAX_THREADS));
}

static void *work(void *argument) {
    const Worker *worker = argument;
    Queue *queue = worker->queue;
    for (int index = queue->next++; index < queue->count; index = queue->next++)
        queue->task(queue->context, index, worker->number);
    return NULL;
}

/* Linux may queue a new thread behind its maker for longer than a whole simulation takes, while
 * another core idles. So a helper is kept off the core that its maker is on. */
static void keep_off_this_core(pthread_attr_t *attributes) {
#if defined(__linux__) && defined(__GLIBC__)
    cpu_set_t cores;
    int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof cores, &cores) != 0 || CPU_COUNT(&cores) < 2)
        return;
    CPU_CLR((size_t)here, &cores);
    (void)pthread_attr_setaffinity_np(attributes, sizeof cores, &cores);
#else
    (void)attributes;
#endif
}

static bool start_helper(Worker *worker) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    keep_off_this_core(&attributes);
    bool started = pthread_create(&worker->thread, &attributes, work, worker) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void parallel_run(Task task, void *context, int count, int threads) {
    Queue queue = {task, context, count, 0};
    Worker workers[MAX_THREADS] = {{.queue = &queue}};
    int started = 1;
    for (; started < min_int(min_int(threads, count), MAX_THREADS); started++) {
        workers[started] = (Worker){.queue = &queue, .number = started};
        if (!start_helper(&workers[started]))
            break;
    }
    work(&workers[0]);
    for (int i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
}
