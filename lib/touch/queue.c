// SPDX-License-Identifier: MIT
#include "touch/queue.h"

#include <stdatomic.h>

bool frame_equal(const struct touch_frame *a, const struct touch_frame *b)
{
	if (a->count != b->count)
		return false;
	for (unsigned int i = 0; i < a->count; i++) {
		if (a->contacts[i].key != b->contacts[i].key ||
		    a->contacts[i].x != b->contacts[i].x || a->contacts[i].y != b->contacts[i].y)
			return false;
	}
	return true;
}

static bool same_contacts(const struct touch_frame *a, const struct touch_frame *b)
{
	if (a->count != b->count)
		return false;
	for (unsigned int i = 0; i < a->count; i++)
		if (!frame_has(b, a->contacts[i].key))
			return false;
	return true;
}

static void remove_contact(struct touch_frame *frame, int32_t key)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < frame->count; i++)
		if (frame->contacts[i].key != key)
			frame->contacts[kept++] = frame->contacts[i];
	frame->count = kept;
}

/* These two count from the oldest. */
static struct touch_sample *sample_at(struct touch_queue *queue, size_t index)
{
	return &queue->samples[(queue->first + index) % TOUCH_QUEUE_SIZE];
}

static struct touch_frame *frame_at(struct touch_queue *queue, size_t index)
{
	return &sample_at(queue, index)->frame;
}

static void drop_sample(struct touch_queue *queue, size_t index)
{
	for (; index > 0; index--)
		*sample_at(queue, index) = *sample_at(queue, index - 1);
	touch_queue_pop(queue);
}

/* These return whether they found one to drop. */
static bool drop_oldest_move(struct touch_queue *queue)
{
	for (size_t i = 1; i + 1 < queue->count; i++) {
		if (same_contacts(frame_at(queue, i - 1), frame_at(queue, i)) &&
		    same_contacts(frame_at(queue, i), frame_at(queue, i + 1))) {
			drop_sample(queue, i);
			return true;
		}
	}
	return false;
}

static bool drop_if_it_ends(struct touch_queue *queue, size_t down, int32_t key)
{
	size_t up = down;

	while (up < queue->count && frame_has(frame_at(queue, up), key))
		up++;
	if (up == queue->count)
		return false;
	for (size_t i = down; i < up; i++)
		remove_contact(frame_at(queue, i), key);
	return true;
}

static bool drop_oldest_contact(struct touch_queue *queue)
{
	for (size_t i = 1; i < queue->count; i++) {
		const struct touch_frame *frame = frame_at(queue, i);

		for (unsigned int j = 0; j < frame->count; j++) {
			int32_t key = frame->contacts[j].key;

			if (!frame_has(frame_at(queue, i - 1), key) &&
			    drop_if_it_ends(queue, i, key))
				return true;
		}
	}
	return false;
}

/* The samples of a contact that is dropped are only moves from then on. */
static void make_room(struct touch_queue *queue)
{
	while (!drop_oldest_move(queue)) {
		/* Only frames that list a contact twice can leave neither. */
		if (!drop_oldest_contact(queue)) {
			touch_queue_pop(queue);
			return;
		}
	}
}

void touch_queue_push(struct touch_queue *queue, const struct touch_sample *sample)
{
	struct touch_sample *added;

	if (frame_equal(&sample->frame, &queue->last))
		return;
	if (queue->count == TOUCH_QUEUE_SIZE)
		make_room(queue);
	added = sample_at(queue, queue->count);
	*added = *sample;
	added->frame.time_ns = MAX(sample->frame.time_ns, queue->last.time_ns);
	/* A process that ends here must not leave half a sample to the one that shares the queue.
	 */
	atomic_signal_fence(memory_order_release);
	queue->count++;
	queue->last = added->frame;
}

const struct touch_sample *touch_queue_peek(const struct touch_queue *queue)
{
	return queue->count > 0 ? &queue->samples[queue->first] : NULL;
}

void touch_queue_pop(struct touch_queue *queue)
{
	queue->count--;
	/* A reader that keeps up then uses only the first page. */
	queue->first = queue->count > 0 ? (queue->first + 1) % TOUCH_QUEUE_SIZE : 0;
}
