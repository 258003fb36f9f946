// SPDX-License-Identifier: MIT
/* The order in which the server's threads get the panel. */
#include "panelctl/server/turn.h"

#include <ctype.h>
#include <sched.h>

#include "unit.h"

static struct turn turn;
static char order[32]; /* each thread adds its name in its turn */
static pthread_t threads[sizeof(order)];
static size_t thread_count;

static void ask(const char *names);

static void note(char name)
{
	order[strlen(order)] = name;
}

/* Capitals are long, digits instant, and the rest short. `x` brings on `y`, and `8` `9`. */
static void *take_one_turn(void *data)
{
	char name = *(const char *)data;
	enum turn_kind kind = isdigit(name) ? TURN_INSTANT : TURN_SHORT;

	turn_take(&turn, isupper(name) ? TURN_LONG : kind);
	note(name);
	if (name == 'x')
		ask("y");
	if (name == '8')
		ask("9");
	turn_end(&turn);
	return NULL;
}

static int count_waiters(void)
{
	int count = 0;

	pthread_mutex_lock(&turn.mutex);
	for (const struct waiter *waiter = turn.first; waiter; waiter = waiter->next)
		count++;
	pthread_mutex_unlock(&turn.mutex);
	return count;
}

/* Needs the turn. Returns once they all wait, in this order. */
static void ask(const char *names)
{
	for (; *names; names++) {
		int before = count_waiters();

		if (pthread_create(&threads[thread_count++], NULL, take_one_turn, (void *)names))
			abort();
		while (count_waiters() == before)
			sched_yield();
	}
}

static void begin_long_turn(void)
{
	turn_init(&turn);
	turn_take(&turn, TURN_LONG);
}

static void assert_order(const char *expected)
{
	turn_end(&turn);
	for (size_t i = 0; i < strlen(expected) - (strchr(expected, '|') != NULL); i++)
		pthread_join(threads[i], NULL);
	ck_assert_str_eq(order, expected);
}

TEST(short_turns_go_ahead_of_long_ones_that_wait)
{
	begin_long_turn();
	ask("ABa1Cb");
	assert_order("a1bABC");
}
END_TEST

TEST(a_short_turn_that_asks_later_lets_one_long_turn_go_first)
{
	begin_long_turn();
	ask("ABx");
	assert_order("xAyB");
}
END_TEST

TEST(a_recess_is_only_for_the_instant_turns_that_wait_at_its_start)
{
	begin_long_turn();
	ask("Aa");
	ck_assert(!turn_recess_is_due(&turn));
	ask("18");
	ck_assert(turn_recess_is_due(&turn));
	turn_take_recess(&turn);
	note('|');
	assert_order("18|a9A");
}
END_TEST
