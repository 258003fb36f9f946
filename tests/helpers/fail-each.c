// SPDX-License-Identifier: MIT
/*
 * fail-each [cold] [touch]: opens the panel, draws and closes it, over and over, failing one more
 * allocation or system call each time, those of libc, libgpiod and libdrm included. Nothing may
 * leak or stay claimed, and the next user must succeed. "cold" forgets the run-time state before
 * each try, and "touch" opens the sensor too. It needs glibc, and Linux 5.5.
 */
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <ftw.h>
#include <glob.h>
#include <linux/filter.h>
#include <linux/gpio.h>
#include <linux/seccomp.h>
#include <panel35.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define SIDE 4
#define FIRST_LEVELS 4
#define EXPORTED __attribute__((visibility("default")))

static struct {
	atomic_bool on, spare_next, in_glob;
	atomic_long calls, fail_at, blocks, levels;
	_Atomic(const char *) failed;
	atomic_int listener, number;
} watch;
static bool cold, with_touch;
static const char *runtime_dir;

static bool fails(const char *what, int number)
{
	if (!watch.on || ++watch.calls != watch.fail_at)
		return false;
	watch.failed = what;
	watch.number = number;
	return true;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static bool no_memory(void)
{
	if (watch.in_glob)
		return false;
	if (atomic_exchange(&watch.spare_next, false) || !fails("allocation", 0))
		return false;
	errno = ENOMEM;
	return true;
}

static void *allocate(void *block, size_t size)
{
	void *made = no_memory() ? NULL : __libc_realloc(block, size ? size : 1);

	watch.blocks += made && !block;
	return made;
}

EXPORTED void *malloc(size_t size)
{
	return allocate(NULL, size);
}

EXPORTED void *realloc(void *block, size_t size)
{
	return allocate(block, size);
}

EXPORTED void *calloc(size_t count, size_t size)
{
	void *made = no_memory() ? NULL : __libc_calloc(count, size);

	watch.blocks += made != NULL;
	return made;
}

EXPORTED void free(void *block)
{
	watch.blocks -= block != NULL;
	__libc_free(block);
}

/* The glob() of glibc 2.36 frees a block twice if one of its own allocations fails. */
EXPORTED int glob64(const char *pattern, int flags, int (*on_error)(const char *, int),
		    glob64_t *found)
{
	__typeof__(glob64) *real;
	int result;

	watch.in_glob = true;
	real = (__typeof__(real))dlsym(RTLD_NEXT, "glob64");
	result = real(pattern, flags, on_error, found);
	watch.in_glob = false;
	return result;
}

/* A picture is a great many changes of level: the first after each claim fail, then ever fewer. */
EXPORTED int ioctl(int fd, unsigned long request, ...)
{
	va_list args;
	void *argument;
	int result;

	va_start(args, request);
	argument = va_arg(args, void *);
	va_end(args);
	if (request == GPIO_GET_LINEHANDLE_IOCTL || request == GPIO_V2_GET_LINE_IOCTL)
		watch.levels = 0;
	if (request == GPIOHANDLE_SET_LINE_VALUES_IOCTL ||
	    request == GPIO_V2_LINE_SET_VALUES_IOCTL ||
	    request == GPIOHANDLE_GET_LINE_VALUES_IOCTL ||
	    request == GPIO_V2_LINE_GET_VALUES_IOCTL) {
		long count = ++watch.levels;

		if ((count <= FIRST_LEVELS || __builtin_popcountl(count) == 1) &&
		    fails("line level", 0)) {
			errno = EIO;
			return -1;
		}
	} else if ((request & 0xff00) != SECCOMP_IOC_MAGIC << 8 &&
		   fails("ioctl", request & 0xffff)) {
		errno = EIO;
		return -1;
	}
	result = (int)syscall(SYS_ioctl, fd, request, argument);
	/* The one allocation that libgpiod 1.6 cannot fail cleanly: see BUGS in libpanel35(3). */
	if (result == 0 &&
	    (request == GPIO_GET_LINEHANDLE_IOCTL || request == GPIO_GET_LINEEVENT_IOCTL))
		watch.spare_next = true;
	return result;
}

/* Only a counter near 2^64 refuses a write. */
static bool writes_to_eventfd(const struct seccomp_data *call)
{
	char path[32], target[32] = "";

	if (call->nr != SYS_write)
		return false;
	snprintf(path, sizeof(path), "/proc/self/fd/%d", (int)call->args[0]);
	return readlink(path, target, sizeof(target) - 1) > 0 && strstr(target, "[eventfd]");
}

/* The kernel asks this thread before each system call of the others. */
static void *supervise(void *unused)
{
	while (!watch.listener)
		usleep(1000);
	for (;;) {
		struct seccomp_notif call = { 0 };
		struct seccomp_notif_resp answer = { .flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE };

		if (ioctl(watch.listener, SECCOMP_IOCTL_NOTIF_RECV, &call) < 0)
			continue;
		if (!writes_to_eventfd(&call.data) && fails("system call", call.data.nr)) {
			answer = (struct seccomp_notif_resp){ .error = -EIO };
			/* Linux releases a descriptor even when it reports an error. */
			if (call.data.nr == SYS_close)
				close((int)call.data.args[0]);
		}
		answer.id = call.id;
		ioctl(watch.listener, SECCOMP_IOCTL_NOTIF_SEND, &answer);
	}
	return unused;
}

#define PASS(name)                                             \
	BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_##name, 0, 1), \
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)

static bool start_watching(void)
{
	/* ioctl() is failed above. The others cannot fail when they are used rightly. */
	struct sock_filter rules[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		PASS(ioctl),
		PASS(brk),
		PASS(munmap),
		PASS(futex),
		PASS(clock_gettime),
		PASS(clock_nanosleep),
		PASS(getpid),
		PASS(getuid),
		PASS(geteuid),
		PASS(exit_group),
		PASS(exit),
		PASS(rseq),
		PASS(set_robust_list),
		PASS(rt_sigprocmask),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF),
	};
	struct sock_fprog program = { sizeof(rules) / sizeof(*rules), rules };
	pthread_t thread;

	if (pthread_create(&thread, NULL, supervise, NULL) != 0 ||
	    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) < 0)
		return false;
	watch.listener = (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
				      SECCOMP_FILTER_FLAG_NEW_LISTENER, &program);
	return watch.listener > 0;
}

static long count_lines(const char *path, const char *part)
{
	FILE *file = fopen(path, "r");
	char line[512];
	long count = 0;

	while (file && fgets(line, sizeof(line), file))
		count += strstr(line, part) != NULL;
	if (file)
		fclose(file);
	return count;
}

static long count_descriptors(void)
{
	DIR *folder = opendir("/proc/self/fd");
	long count = 0;

	while (folder && readdir(folder))
		count++;
	if (folder)
		closedir(folder);
	return count;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
	return place->level ? remove(path) : 0;
}

/* Returns what is wrong with the outcome, or NULL. */
static const char *open_draw_close(uint32_t colour)
{
	static char error[512];
	struct panel35 *panel = panel35_new();
	struct panel35_touch *touch = NULL;
	uint32_t pixels[SIDE * SIDE];
	int result;

	for (int i = 0; i < SIDE * SIDE; i++)
		pixels[i] = colour;
	result = panel35_open(panel, NULL);
	if (result == 0)
		result = panel35_draw(panel, 8, 8, SIDE, SIDE, PANEL35_FORMAT_XRGB8888, pixels, 0,
				      0);
	if (result == 0 && with_touch)
		result = panel35_touch_open(panel, PANEL35_RAW, &touch);
	snprintf(error, sizeof(error), "%s", panel35_last_error(panel));
	panel35_touch_close(touch);
	panel35_free(panel);
	if (result < 0 && !*error)
		return "it failed with no message";
	return result < 0 && !(watch.on && watch.failed) ? error : NULL;
}

static const char *try_failing(long call)
{
	const char *wrong = cold ? NULL : open_draw_close(0x00ff00);
	long descriptors = count_descriptors(), maps = count_lines("/proc/self/maps", " /");
	long claims = count_lines("/sys/kernel/debug/gpio", "panel35"), blocks = watch.blocks;

	if (wrong)
		return wrong;
	if (cold)
		nftw(runtime_dir, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
	watch.calls = watch.levels = 0;
	watch.failed = NULL;
	watch.fail_at = call;
	watch.on = true;
	wrong = open_draw_close(0xff00ff);
	watch.on = false;
	if (watch.blocks > blocks || count_lines("/proc/self/maps", " /") > maps)
		return "memory leaked";
	if (count_lines("/sys/kernel/debug/gpio", "panel35") > claims)
		return "lines are left claimed";
	return count_descriptors() > descriptors ? "a descriptor leaked" : wrong;
}

/* NOLINTBEGIN(bugprone-signal-handler,cert-sig30-c): the process is lost anyway. */
static void report(const char *wrong)
{
	fprintf(stderr, "at or after call %ld (%s %d): %s\n", watch.fail_at,
		watch.failed ? watch.failed : "none", watch.number, wrong);
}

static void crashed(int signal_number)
{
	void *frames[32];

	watch.on = false;
	report("it crashed");
	backtrace_symbols_fd(frames, backtrace(frames, 32), STDERR_FILENO);
	_exit(1);
}
/* NOLINTEND(bugprone-signal-handler,cert-sig30-c) */

int main(int argc, char **argv)
{
	long call = 0;

	for (int i = 1; i < argc; i++) {
		cold |= strcmp(argv[i], "cold") == 0;
		with_touch |= strcmp(argv[i], "touch") == 0;
	}
	runtime_dir = getenv("PANEL35_RUNTIME_DIR");
	if (!runtime_dir || !start_watching()) {
		fputs("fail-each needs $PANEL35_RUNTIME_DIR and seccomp\n", stderr);
		return 2;
	}
	signal(SIGABRT, crashed);
	signal(SIGSEGV, crashed);
	do {
		const char *wrong = try_failing(++call);

		/* The first use of some of libc's calls takes memory for good. */
		if (wrong && strcmp(wrong, "memory leaked") == 0)
			wrong = try_failing(call);
		if (wrong) {
			report(wrong);
			return 1;
		}
	} while (watch.failed);
	printf("%ld\n", call - 1);
	return 0;
}
