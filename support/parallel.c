#include "support/parallel.h"

#include <pthread.h>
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

void parallel_run(Task task, void *context, int count, int threads) {
    Queue queue = {task, context, count, 0};
    Worker workers[MAX_THREADS] = {{.queue = &queue}};
    int started = 1;
    for (; started < min_int(min_int(threads, count), MAX_THREADS); started++) {
        workers[started] = (Worker){.queue = &queue, .number = started};
        if (pthread_create(&workers[started].thread, NULL, work, &workers[started]) != 0)
            break;
    }
    work(&workers[0]);
    for (int i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
}
