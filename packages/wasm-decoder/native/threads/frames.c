// Frame threading with a work queue. FFmpeg ties each frame context to one thread, which sleeps from the end of one
// picture until the caller brings the next packet. Here any thread takes the next context from a queue, so with one
// spare context a thread that finishes finds work waiting. This file includes FFmpeg's pthread_frame.c with its thread
// calls redirected, and so replaces the library's copy.
#include <pthread.h>

#include "futex.h"
#include "runtime/export.h"

static int add_context(void *context);
static int signal_or_queue(pthread_cond_t *cond);
static int wait_or_leave(pthread_cond_t *cond, pthread_mutex_t *mutex);

#define pthread_create(thread, attributes, routine, context) add_context(context)
#define pthread_join(thread, result)
#define pthread_cond_signal signal_or_queue
#define pthread_cond_wait wait_or_leave
#define ff_frame_thread_init open_contexts
#include "libavcodec/pthread_frame.c"
#undef pthread_create
#undef pthread_cond_signal
#undef pthread_cond_wait
#undef ff_frame_thread_init

enum { MAX_CONTEXTS = 32 };

// An instance has one threaded decoder, and never frees it.
static PerThreadContext *contexts[MAX_CONTEXTS];
static int context_count, spare_count;

// A ring buffer of the contexts that have a packet. A picture waits only for earlier ones, so taking them in order
// cannot deadlock.
static PerThreadContext *queue[MAX_CONTEXTS];
static atomic_int queued, taken;

static PerThreadContext **place(unsigned turn) { return &queue[turn % MAX_CONTEXTS]; }

static int add_context(void *context) {
    if (context_count == MAX_CONTEXTS)
        return EAGAIN;
    contexts[context_count++] = context;
    return 0;
}

static PerThreadContext *context_fed_by(const pthread_cond_t *cond) {
    for (int i = 0; i < context_count; i++)
        if (cond == &contexts[i]->input_cond)
            return contexts[i];
    return NULL;
}

static int signal_or_queue(pthread_cond_t *cond) {
    PerThreadContext *context = context_fed_by(cond);
    if (!context)
        return pthread_cond_signal(cond);
    // Without a packet, the signal is for a thread to end, and no thread is in the context.
    if (context->state == STATE_INPUT_READY)
        return 0;
    context->die = 0;
    *place(queued) = context;
    queued++;
    futex_wake(&queued, 1);
    return 0;
}

// Rather than wait for a packet, FFmpeg's loop is made to return. The context's mutex guards `die` here and above.
static int wait_or_leave(pthread_cond_t *cond, pthread_mutex_t *mutex) {
    PerThreadContext *context = context_fed_by(cond);
    if (!context)
        return pthread_cond_wait(cond, mutex);
    context->die = 1;
    return 0;
}

static void *decode_queued(void *unused) {
    for (;;) {
        int turn = taken;
        if (turn == queued)
            futex_wait(&queued, turn);
        else if (atomic_compare_exchange_strong(&taken, &turn, turn + 1u))
            frame_worker_thread(*place(turn));
    }
}

// Called before the decoder opens. A spare context costs a picture's memory, and holds one more picture back.
void EXPORT(threads_set_spare_contexts)(int count) { spare_count = count; }

int ff_frame_thread_init(AVCodecContext *codec) {
    int threads = codec->thread_count;
    codec->thread_count += spare_count;
    int result = open_contexts(codec);
    for (pthread_t thread; result >= 0 && threads > 0; threads--)
        result = AVERROR(pthread_create(&thread, NULL, decode_queued, NULL));
    return result;
}
