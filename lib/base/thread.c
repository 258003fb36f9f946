// SPDX-License-Identifier: MIT
#include "base/thread.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>

int thread_start(pthread_t *thread, void *(*run)(void *), void *data)
{
	sigset_t all;
	sigset_t before;
	int error;

	/* It inherits the mask, so there is no moment at which it could take a signal. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	error = pthread_create(thread, NULL, run, data);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return -error;
}

void *fork_shared_new(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	return memory == MAP_FAILED ? NULL : memory;
}

void fork_shared_free(void *memory, size_t size)
{
	if (memory)
		munmap(memory, size);
}

void robust_mutex_init(pthread_mutex_t *mutex)
{
	pthread_mutexattr_t attributes;

	pthread_mutexattr_init(&attributes);
	pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
	/* An emulator may lack robust locks. */
	if (pthread_mutex_init(mutex, &attributes) != 0) {
		pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_STALLED);
		pthread_mutex_init(mutex, &attributes);
	}
	pthread_mutexattr_destroy(&attributes);
}

bool robust_mutex_lock(pthread_mutex_t *mutex)
{
	if (pthread_mutex_lock(mutex) != EOWNERDEAD)
		return true;
	pthread_mutex_consistent(mutex);
	return false;
}
