#!/bin/bash
# Many programs on one simulated panel, some of them badly behaved.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

eight_writers() {
	local i job jobs=()
	for i in {0..7}; do
		writer $((i * 40)) $((i * 25)) 12 9 1000 "${i}0a0f$i" >/dev/null &
		jobs+=($!)
	done
	for job in "${jobs[@]}"; do
		wait "$job"
	done
	bench picture glass.ppm
	for i in {0..7}; do
		has "$(picture find glass.ppm "${i}0a0f$i")" "^$((i * 40 + 5))\S* $((i * 25 + 4))\S* 108\$"
	done
}

test_eight_writers_alone() {
	use_board rfc35aq-8bit
	eight_writers
}

test_eight_writers_through_the_server() {
	use_board rfc35aq-8bit
	serve
	eight_writers
	stop $SERVER
}

# Every fourth victim has to start the panel first. KILLS=200 is in .ci/full.
test_the_picture_is_right_after_a_kill() {
	local round
	use_board rfc35aq-16bit
	RANDOM=35
	for ((round = 0; round < ${KILLS:-30}; round++)); do
		((round % 4)) || panelctl off
		writer 0 0 320 240 100000 0 >/dev/null &
		sleep "0.0$((RANDOM % 9))$((RANDOM % 10))"
		stop $! KILL 2>/dev/null || same $? 137
		panelctl on
		fbpush "$FIXTURES/photo.png"
		shows "$FIXTURES/photo.ppm" 565
	done
	bench clear
}

test_rude_clients_harm_nobody() {
	use_board rfc35aq-8bit '[touch]\ncalibration = touch.cal'
	serve
	cd "$(dirname "$(find run -name socket)")"
	[[ $(stat -c %a socket) == 660 ]]
	rude rfc35aq hang >"$OLDPWD/hung" &
	rude rfc35aq nonsense
	cd "$OLDPWD"
	eventually grep -q stuck hung
	panelctl backlight on
	fbpush "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm"
	stop $SERVER
}

test_the_server_refuses_a_draw_past_any_edge() {
	use_board rfc35aq-8bit
	serve
	same "$(cd run/* && rude rfc35aq edges | xargs)" \
		'0: drawn refused refused refused refused 90: drawn refused refused refused refused'
	stop $SERVER
}

test_clients_outlive_the_server() {
	local first
	use_board rfc35aq-16bit
	serve
	watch
	writer 0 0 8 8 100000000 0 >/dev/null &
	first=$!
	eventually has_frames
	stop $SERVER KILL 2>/dev/null || same $? 137
	serve
	eventually taps_arrive
	kill -0 $first
	stop $first || same $? 143
	stop $SERVER
	bench clear
}

has_frames() {
	has "$(panelctl status)" '^frames=[1-9][0-9]'
}

taps_arrive() {
	bench touch 30 40
	has_seen 'down 0 30 40.*'
}

# FRAMES=100000 is in .ci/full.
test_memory_and_descriptors_stay_flat() {
	local early late before
	[[ $(ldd "$SCRATCH/bin/writer") != *asan* ]] || skip 'the sanitizer keeps freed memory'
	use_board rfc35aq-16bit
	writer 10 10 16 16 "${FRAMES:-3000}" 0 >use
	{ read -ra early && read -ra late; } <use
	between $((late[0] - early[0])) 0 256
	same "${late[1]}" "${early[1]}"
	serve
	writer 10 10 16 16 1000 0 >/dev/null
	sleep 0.2
	before=$(descriptors)
	early=("$(resident)")
	writer 10 10 16 16 "${FRAMES:-3000}" 0 >/dev/null
	eventually has_descriptors "$before"
	between $(($(resident) - early[0])) -1024 256
	stop $SERVER
}

descriptors() {
	find "/proc/$SERVER/fd" -type l | wc -l
}

has_descriptors() {
	(($(descriptors) <= $1))
}

resident() {
	awk '/^RssAnon/ { print $2 }' "/proc/$SERVER/status"
}

run_tests
