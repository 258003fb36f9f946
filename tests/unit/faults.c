// SPDX-License-Identifier: MIT
/*
 * Fails each allocation, system call and device call that opening, drawing and closing make, in
 * turn. The linker's --wrap sends the library's calls here; meson.build has the list.
 */
#include <dirent.h>
#include <fcntl.h>
#include <locale.h>
#include <pixman.h>
#include <stdarg.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>

#include "sim/sim-port.h"
#include "unit.h"

#define SIDE 4
#define COLOUR 0xff00ff
#define FIRST_WRITES 4

static struct {
	bool on, lasting; /* a lasting fault fails every later call too */
	long calls, fail_at;
	bool every_write;
	const char *failed;
	long blocks, maps, images, requests;
	unsigned long writes;
} watch;

static bool fails(const char *name, int error)
{
	if (!watch.on || ++watch.calls < watch.fail_at ||
	    (watch.calls > watch.fail_at && !watch.lasting))
		return false;
	if (!watch.failed)
		watch.failed = name;
	errno = error;
	return true;
}

#define DECLARE(type, name, parameters) \
	type __real_##name parameters;  \
	type __wrap_##name parameters;  \
	type __wrap_##name parameters

#define WRAP(type, name, parameters, arguments, failure, error)                 \
	DECLARE(type, name, parameters)                                         \
	{                                                                       \
		return fails(#name, error) ? failure : __real_##name arguments; \
	}

#define WRAP_COUNTED(type, name, parameters, arguments, failure, counter)             \
	DECLARE(type, name, parameters)                                               \
	{                                                                             \
		type made = fails(#name, ENOMEM) ? failure : __real_##name arguments; \
                                                                                      \
		watch.counter += watch.on && made != failure;                         \
		return made;                                                          \
	}

/* clang-format off */
WRAP_COUNTED(void *, malloc, (size_t size), (size), NULL, blocks)
WRAP_COUNTED(void *, calloc, (size_t count, size_t size), (count, size), NULL, blocks)
WRAP_COUNTED(void *, mmap64, (void *at, size_t size, int access, int flags, int fd, off_t offset),
	     (at, size, access, flags, fd, offset), MAP_FAILED, maps)
WRAP_COUNTED(pixman_image_t *, pixman_image_create_bits,
	     (pixman_format_code_t format, int width, int height, uint32_t *bits, int stride),
	     (format, width, height, bits, stride), NULL, images)
WRAP(locale_t, newlocale, (int mask, const char *name, locale_t base), (mask, name, base), NULL, ENOMEM)
WRAP(ssize_t, read, (int fd, void *bytes, size_t size), (fd, bytes, size), -1, EIO)
WRAP(ssize_t, pread64, (int fd, void *bytes, size_t size, off_t at), (fd, bytes, size, at), -1, EIO)
WRAP(ssize_t, preadv64, (int fd, const struct iovec *parts, int count, off_t at), (fd, parts, count, at), -1, EIO)
WRAP(ssize_t, pwritev64, (int fd, const struct iovec *parts, int count, off_t at), (fd, parts, count, at), -1, ENOSPC)
WRAP(int, posix_fallocate64, (int fd, off_t at, off_t size), (fd, at, size), ENOSPC, ENOSPC)
WRAP(int, ftruncate64, (int fd, off_t size), (fd, size), -1, EIO)
WRAP(int, fstat64, (int fd, struct stat *status), (fd, status), -1, ENOMEM)
WRAP(int, fchmod, (int fd, mode_t mode), (fd, mode), -1, EIO)
WRAP(int, fchown, (int fd, uid_t user, gid_t group), (fd, user, group), -1, EIO)
WRAP(int, flock, (int fd, int operation), (fd, operation), -1, ENOLCK)
WRAP(int, mkdirat, (int fd, const char *name, mode_t mode), (fd, name, mode), -1, ENOSPC)
WRAP(int, mkfifoat, (int fd, const char *name, mode_t mode), (fd, name, mode), -1, ENOSPC)
WRAP(int, socket, (int domain, int type, int protocol), (domain, type, protocol), -1, EMFILE)
WRAP(int, connect, (int fd, const struct sockaddr *to, socklen_t size), (fd, to, size), -1, ENOMEM)
/* clang-format on */

DECLARE(void, free, (void *block))
{
	watch.blocks -= watch.on && block;
	__real_free(block);
}

DECLARE(int, munmap, (void *at, size_t size))
{
	watch.maps -= watch.on;
	return __real_munmap(at, size);
}

DECLARE(pixman_bool_t, pixman_image_unref, (pixman_image_t * image))
{
	watch.images -= watch.on;
	return __real_pixman_image_unref(image);
}

/* Linux releases the descriptor even when it reports an error. */
DECLARE(int, close, (int fd))
{
	int result = __real_close(fd);

	return fails("close", EIO) ? -1 : result;
}

DECLARE(int, openat64, (int fd, const char *name, int flags, ...))
{
	va_list args;
	mode_t mode;

	va_start(args, flags);
	mode = flags & O_CREAT ? va_arg(args, mode_t) : 0;
	va_end(args);
	return fails("openat", EMFILE) ? -1 : __real_openat64(fd, name, flags, mode);
}

/* The library makes no file by its path here. */
DECLARE(int, open64, (const char *path, int flags, ...))
{
	return fails("open", EMFILE) ? -1 : __real_open64(path, flags, 0600);
}

/* Only locks, which take a pointer, are on these paths. */
DECLARE(int, fcntl64, (int fd, int command, ...))
{
	va_list args;
	void *argument;

	va_start(args, command);
	argument = va_arg(args, void *);
	va_end(args);
	return fails("fcntl", ENOLCK) ? -1 : __real_fcntl64(fd, command, argument);
}

/* The simulator's lines and SPI stand for the ioctls of a real board. */
static struct lines_ops real_lines, failing_lines;
static struct spi real_spi;
static struct log *spi_log;

/* A picture is a great many alike: the first after each claim can fail, then ever fewer. */
static bool write_fails(const char *name)
{
	watch.writes++;
	return (watch.every_write || watch.writes <= FIRST_WRITES ||
		__builtin_popcountl(watch.writes) == 1 || (watch.lasting && watch.failed)) &&
	       fails(name, EIO);
}

static int set_lines(struct lines *lines, uint32_t changed, uint32_t levels)
{
	return write_fails("setting lines") ? -EIO : real_lines.set(lines, changed, levels);
}

static int get_lines(struct lines *lines, uint32_t *levels)
{
	return write_fails("reading lines") ? -EIO : real_lines.get(lines, levels);
}

static int turn_lines(struct lines *lines, bool to_input)
{
	return fails("turning lines", EIO) ? -EIO : real_lines.turn(lines, to_input);
}

static void release_lines(struct lines *lines)
{
	watch.requests -= watch.on;
	real_lines.release(lines);
}

DECLARE(int, sim_request_lines,
	(struct port * port, const struct lines_request *request, struct lines **out))
{
	int result = __real_sim_request_lines(port, request, out);

	if (result < 0 || !watch.on)
		return result;
	failing_lines = real_lines = *(*out)->ops;
	failing_lines.set = set_lines;
	failing_lines.get = get_lines;
	failing_lines.turn = turn_lines;
	failing_lines.release = release_lines;
	(*out)->ops = &failing_lines;
	watch.requests++;
	watch.writes = 0;
	return 0;
}

/* Unlike lines, an SPI device explains its own failures. */
static int exchange(struct spi *spi, const uint8_t *out, uint8_t *in, size_t size)
{
	if (!fails("an SPI message", EIO))
		return real_spi.exchange(spi, out, in, size);
	log_error(spi_log, "the SPI message failed");
	return -EIO;
}

DECLARE(int, sim_open_spi,
	(struct port * port, const struct spi_request *request, struct spi **out))
{
	int result = __real_sim_open_spi(port, request, out);

	if (result == 0) {
		real_spi = **out;
		spi_log = port->log;
		(*out)->exchange = exchange;
	}
	return result;
}

static const struct board_case {
	const char *model, *text;
	bool running; /* an earlier process has brought the panel up */
} boards[] = {
	{ "rfc35aq",
	  RAYSTAR BUS_16 "rd=RD\ncs=CS\nreset=RST\ncrystal=10MHz\n[backlight]\nline=BL_E\n" },
	{ "rfc35aq", RAYSTAR "rotate=90\n" BUS_16 "rd=RD\n[backlight]\nline=BL_E\n", true },
	{ "ht320035g",
	  "[panel]\nmodel=ht320035g\n[serial]\ndevice=/dev/spidev0.0\nreset=RST\n[video]\n" },
	{ "pt035tn01",
	  "[panel]\nmodel=pt035tn01\n[serial]\nclock=CK\ndata=DA\nenable=EN\nreset=RST\n[video]\n[power]\nvdd=A\navdd=B\nvgl=C\nvgh=D\n[backlight]\nline=LED\n" },
};

static int count_descriptors(void)
{
	DIR *folder = opendir("/proc/self/fd");
	int count = 0;

	ck_assert(folder);
	while (readdir(folder))
		count++;
	closedir(folder);
	return count;
}

static bool glass_shows(struct panel35 *panel, uint32_t colour)
{
	static uint32_t glass[PIXELS];
	size_t count = 0;
	bool lit;

	if (panel35_sim_glass(panel, glass, &lit) < 0)
		return false;
	for (size_t i = 0; i < PIXELS; i++)
		count += glass[i] == colour;
	return count == (size_t)SIDE * SIDE;
}

/* Returns what is wrong with the outcome, or NULL. */
static const char *open_draw_close(const char *model, uint32_t colour, bool must_work)
{
	struct panel35 *panel = panel35_new();
	uint32_t pixels[SIDE * SIDE];
	const char *wrong = NULL;
	int result;

	for (size_t i = 0; i < ARRAY_SIZE(pixels); i++)
		pixels[i] = colour;
	result = panel35_open_sim(panel, model, "board.conf");
	if (result == 0)
		result = panel35_draw(panel, 8, 8, SIDE, SIDE, PANEL35_FORMAT_XRGB8888, pixels, 0,
				      0);
	if (result < 0 && (must_work || !watch.failed))
		wrong = "it failed for no cause";
	else if (result < 0 && !*panel35_last_error(panel))
		wrong = "it failed with no message";
	if (result == 0) {
		/* Looking may open things, which must be counted but not failed. */
		long calls = watch.calls, fail_at = watch.fail_at;

		watch.fail_at = LONG_MAX;
		if (!glass_shows(panel, colour))
			wrong = "it reported success, but the picture is wrong";
		watch.calls = calls;
		watch.fail_at = fail_at;
	}
	panel35_free(panel);
	return wrong;
}

static void empty_folder(const char *model)
{
	char path[64];
	struct dirent *entry;
	DIR *folder;

	snprintf(path, sizeof(path), "sim+%s+default", model);
	folder = opendir(path);
	if (!folder)
		return;
	while ((entry = readdir(folder)))
		unlinkat(dirfd(folder), entry->d_name, 0);
	closedir(folder);
	ck_assert(rmdir(path) == 0);
}

/* Returns whether there were as many calls as @fail_at. */
static bool try_failing(const struct board_case *board, long fail_at, bool lasting)
{
	int descriptors = count_descriptors();
	const char *wrong;

	if (board->running) {
		wrong = open_draw_close(board->model, 0x00ff00, true);
		ck_assert_msg(!wrong, "after call %ld failed, for the next user %s", fail_at - 1,
			      wrong);
	} else {
		empty_folder(board->model);
	}
	watch = (__typeof__(watch)){ .on = true, .lasting = lasting, .fail_at = fail_at };
	wrong = open_draw_close(board->model, COLOUR, false);
	watch.on = false;
	if (watch.requests)
		wrong = "lines are left claimed";
	else if (watch.blocks || watch.maps || watch.images)
		wrong = "memory leaked";
	else if (count_descriptors() != descriptors)
		wrong = "a descriptor leaked";
	ck_assert_msg(!wrong, "%s, call %ld (%s) failed%s: %s", board->model, fail_at,
		      watch.failed ? watch.failed : "none", lasting ? " for good" : "", wrong);
	return watch.failed;
}

TEST_EACH(each_call_fails_in_turn, 2 * ARRAY_SIZE(boards))
{
	const struct board_case *board = &boards[_i / 2];
	long call = 1;

	write_file("board.conf", board->text, strlen(board->text));
	while (try_failing(board, call, _i % 2))
		call++;
	/* Fewer would mean that the wrapping has stopped working. */
	ck_assert_int_gt(call, 30);
	printf("# %s: %ld calls failed in turn\n", board->model, call - 1);
	fflush(stdout);
}

TEST(a_failed_read_leaves_its_results_untouched)
{
	static const uint8_t before[7] = { 9, 9, 9, 9, 9, 9, 9 };
	long failures = 0;

	for (long call = 1; call == 1 || watch.failed; call++) {
		uint8_t bytes[sizeof(before)];
		struct panel35 *panel;

		memcpy(bytes, before, sizeof(bytes));
		watch = (__typeof__(watch)){ .on = true, .fail_at = LONG_MAX };
		panel = open_board("rfc35aq", "%s", boards[0].text);
		assert_ok(panel, panel35_on(panel));
		watch.calls = 0;
		watch.fail_at = call;
		watch.every_write = true;
		/* get_lcd_mode */
		if (panel35_read_register(panel, 0xb1, bytes, sizeof(bytes), 0) < 0) {
			ck_assert_mem_eq(bytes, before, sizeof(bytes));
			failures++;
		}
		watch.on = false;
		panel35_free(panel);
	}
	ck_assert_int_gt(failures, sizeof(before));
}
