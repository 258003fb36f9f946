#!/bin/bash
# The server and its clients through restarts, reloads and passing faults. On any bench.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

# Starts helpers/stayer.c, with its downs and warnings in the file "events". Sets PROGRAM.
start_program() {
	mkfifo commands answers
	stayer <commands >answers 2>events &
	PROGRAM=$!
	exec 5>commands 6<answers
	hear 'done'
}

tell() {
	echo "$*" >&5
}

# hear PATTERN: the program's next answer. Sets ANSWER.
hear() {
	read -r -t "${PATIENCE:-60}" ANSWER <&6
	has "$ANSWER" "^$1\$"
}

does() {
	tell "$@"
	hear 'done'
}

status_has() {
	has "$(panelctl status)" "^$1\$"
}

kill_server() {
	stop "$SERVER" KILL 2>/dev/null || same $? 137
	bench clear
}

is_stopped() {
	! grep -L '^State:.T' /proc/"$1"/task/*/status | grep -q .
}

freeze() {
	kill -STOP "$1"
	eventually is_stopped "$1"
}

# tap_arrives X Y [X Y]: taps the glass there, and expects a down at the second place.
tap_arrives() {
	bench finger 0 "$1" "$2"
	sleep 0.3
	bench lift 0
	sleep 0.1
	has_seen "down 0 ${3:-$1} ${4:-$2}"
}

# Restarts

# A thread that spins is always ready to run.
is_asleep() {
	! grep -L '^State:.S' /proc/"$1"/task/*/status | grep -q .
}

test_a_forked_child_does_not_make_touch_spin() {
	use_board rfc35aq-16bit
	serve
	start_program
	does touch
	does fork
	stop $SERVER
	serve
	eventually tap_arrives 30 40
	tell wakeups
	hear '[0-9]{1,3}'
	eventually is_asleep $PROGRAM
	stop $SERVER
}

# joins_after COMMAND...: a program that begins between that and the next server joins that one.
joins_after() {
	use_board rfc35aq-16bit
	serve
	start_program
	"$@"
	tell touch
	tell fill 00ff00
	sleep 0.5
	serve
	hear 'done'
	hear 'done'
	status_has "holder=$SERVER"
	same "$(<served)" ''
	glass_is 1 1 00ff00
	eventually tap_arrives 30 40
	stop $SERVER
}

stop_server() {
	stop "$SERVER"
}

test_a_program_that_begins_during_a_restart_joins() {
	joins_after stop_server
}

test_a_program_that_begins_after_a_crash_joins() {
	joins_after kill_server
}

test_a_server_that_never_returns_is_waited_for_once() {
	use_board rfc35aq-16bit
	serve
	kill_server
	fbpush fill red --rect 0,0,4,4
	glass_is 1 1 ff0000
	same "$(find run -name socket)" ''
	bench clear
}

test_a_sensor_that_is_held_is_taken_once_it_is_free() {
	use_board rfc35aq-16bit
	watch
	serve
	has "$(<served)" "without touch for now: .* held by panelctl .process $READER"
	fbpush fill red --rect 0,0,4,4
	stop $READER
	eventually panelctl reg --touch 0xa3
	stop $SERVER
}

test_a_blend_that_is_cut_off_is_not_repeated() {
	use_board rfc35aq-8bit
	serve
	start_program
	does fill 000000
	kill_server
	serve
	does blend
	glass_is 1 1 800000
	freeze $SERVER
	tell blend
	sleep 0.5
	kill_server
	serve
	hear 'failed: .* the server died within this call.*'
	glass_is 1 1 800000
	stop $SERVER
}

test_a_calibration_is_saved_whole_or_not_at_all() {
	only_on sim
	use_board rfc35aq-16bit '[touch]\ncalibration = touch.cal'
	serve
	start_program
	does fill 000000
	stop $SERVER
	does calibrate
	serve
	does touch
	eventually tap_arrives 30 40 40 30
	cp "$TESTS/boards/format-1.cal" touch.cal
	freeze $SERVER
	refuses 3 'does not answer' touchcal import "$TESTS/compat/inputs/pointercal"
	cmp touch.cal "$TESTS/boards/format-1.cal"
	kill -CONT $SERVER
	stop $SERVER
}

# A server that is stopped, and one that is busy

test_a_stopped_server_times_out_and_changes_nothing() {
	use_board rfc35aq-16bit
	serve
	start_program
	does fill 0000ff
	freeze $SERVER
	tell fill 00ff00
	refuses 3 'does not answer' fbpush fill red
	hear 'failed: Connection timed out: .*does not answer.*'
	kill -CONT $SERVER
	panelctl backlight on
	glass_is 1 1 0000ff
	does fill 00ff00
	stop $SERVER
}

has_socket() {
	find "/proc/$1/fd" -lname '*socket*' | grep -q .
}

# Had it waited for the limit, it would have printed why.
test_a_signal_ends_the_wait_for_a_stopped_server() {
	use_board rfc35aq-16bit
	serve
	freeze $SERVER
	fbpush fill red 2>complaint &
	eventually has_socket $!
	stop $! || same $? 143
	same "$(<complaint)" ''
	kill -CONT $SERVER
	stop $SERVER
}

test_reading_touch_never_waits_for_the_server() {
	use_board rfc35aq-16bit
	serve
	start_program
	does touch
	freeze $PROGRAM
	stop $SERVER
	serve
	freeze $SERVER
	kill -CONT $PROGRAM
	for _ in {1..10}; do
		sleep 0.1
		tell size
		hear 320x240
	done
	same "$(<events)" ''
	kill -CONT $SERVER
	eventually tap_arrives 30 40
	stop $SERVER
}

# The server waits for a command that holds the picture, for longer than a silent one is given.
test_a_busy_server_is_waited_for() {
	only_on sim
	local holder client
	use_board rfc35aq-16bit
	mkfifo trace
	fbpush --trace trace "$FIXTURES/photo.png" &
	holder=$!
	exec 7<trace
	eventually status_has "holder=$holder"
	panelctl serve 2>served &
	SERVER=$!
	eventually test -S run/sim+rfc35aq+default/socket
	fbpush fill red --rect 0,0,4,4 &
	client=$!
	sleep 10
	cat <&7 >/dev/null
	finished $holder
	finished $client
	glass_is 1 1 ff0000
	stop $SERVER
}

# Reloads, and other board files

test_a_program_keeps_its_rotation_and_is_told() {
	use_board rfc35aq-16bit
	serve
	start_program
	does touch
	does fill ff0000
	printf '[panel]\nrotate = 90\n' >>board.conf
	kill -HUP $SERVER
	eventually is_told
	does fill 00ff00
	glass_is 1 1 00ff00
	eventually tap_arrives 1 1
	same "$(grep -c warning events)" 1
	stop $SERVER
}

is_told() {
	does fill ff0000
	has "$(<events)" 'since a reload the server has rotate = 90, and this program still has 0'
}

test_the_mirror_follows_a_reload() {
	only_on kernel refboard
	local mirror
	modprobe vfb vfb_enable=1
	fbset -fb /dev/fb0 -g 320 240 320 240 32
	use_board rfc35aq-16bit
	serve
	head -c 100000 /dev/zero | tr '\0' '\377' >/dev/fb0
	fbpush mirror --from /dev/fb0 --fit stretch &
	mirror=$!
	eventually glass_is 160 2 ffffff
	printf '[panel]\nrotate = 180\n' >>board.conf
	kill -HUP $SERVER
	eventually glass_is 160 237 ffffff
	eventually glass_is 160 2 000000
	sed -i 's/rotate = 180/rotate = 90/' board.conf
	kill -HUP $SERVER
	eventually glass_is 317 5 ffffff
	eventually glass_is 160 237 000000
	stop $mirror
	stop $SERVER
}

test_other_wiring_under_the_same_name_is_refused() {
	use_board rfc35aq-16bit
	serve
	fbpush fill blue --rect 0,0,4,4
	sed 's/^wr = .*/wr = ELSEWHERE/' board.conf >other.conf
	refuses 2 'other wiring for bus.wr' fbpush -c other.conf fill red
	glass_is 1 1 0000ff
	sed '/^\[touch\]/,/^$/d' board.conf >less.conf
	fbpush -c less.conf fill lime --rect 0,0,4,4
	glass_is 1 1 00ff00
	sed -i 's/^wr = /&x/' board.conf
	fbpush fill red --rect 0,0,4,4
	sed -i 's/^wr = x/wr = /' board.conf
	stop $SERVER
}

# The run-time folder

test_a_folder_that_is_removed_is_made_again() {
	use_board rfc35aq-16bit
	serve
	start_program
	does touch
	fbpush "$FIXTURES/photo.png"
	panelctl set contrast=72
	mv run gone
	rm -r gone
	eventually grep -q 'has been made again' served
	is_served
	same "$(panelctl get contrast)" 72
	panelctl screenshot shot.ppm
	picture compare shot.ppm "$FIXTURES/photo.ppm" 565
	eventually tap_arrives 30 40
	rm run/*/socket
	eventually is_served
	does fill 000000
	same "$(grep -c . served)" 2
	stop $SERVER
}

test_the_limit_on_handles_is_named() {
	only_on sim
	use_board rfc35aq-16bit
	serve
	start_program
	tell handles
	hear 'handle 17 failed: .* this process has 16 handles in use.*'
	stop $SERVER
}

test_a_full_or_read_only_disk_is_named() {
	only_on sim
	use_board rfc35aq-16bit
	mkdir disk
	mount --no-mtab -t tmpfs -o ro,nr_inodes=1 disk disk 2>/dev/null || skip 'it cannot mount'
	PANEL35_RUNTIME_DIR=disk/run refuses 1 'Read-only file system; mount it writable' fbpush fill red
	mount --no-mtab -o remount,rw disk
	PANEL35_RUNTIME_DIR=disk/run refuses 1 'No space left on device; make room' fbpush fill red
	printf '[touch]\ncalibration = disk/touch.cal\n' >>board.conf
	refuses 1 'No space left on device; make room' touchcal import "$TESTS/compat/inputs/pointercal"
	mount --no-mtab -o remount,ro disk
	refuses 1 'Read-only file system; mount it writable' touchcal import "$TESTS/compat/inputs/pointercal"
	umount --no-mtab disk
}

# The README's order: root draws first, and the server is set up afterwards.
test_the_set_up_gives_what_root_made_to_the_group() {
	only_on sim
	((EUID == 0)) || skip 'it needs root'
	command -v systemd-tmpfiles >/dev/null || skip 'no systemd-tmpfiles'
	use_board rfc35aq-16bit
	mkdir -p root/{etc,run}
	echo 'root:x:0:0::/:/bin/sh' >root/etc/passwd
	printf 'root:x:0:\npanel35:x:65534:\n' >root/etc/group
	export PANEL35_RUNTIME_DIR=$PWD/root/run/panel35
	fbpush fill red
	refuses 1 'systemd-tmpfiles --create' as_nobody panelctl serve
	systemd-tmpfiles --root "$PWD/root" --create - <"$TESTS/../data/systemd/tmpfiles.conf"
	setpriv --reuid=65534 --regid=65534 --clear-groups panelctl serve &
	SERVER=$!
	eventually is_served
	glass_is 5 5 ff0000
	stop $SERVER
}

# What is the same with and without the server

test_a_second_toggle_waits_its_turn() {
	local first
	use_board rfc35aq-16bit
	serve
	panelctl doctor --toggle BL_E >levels &
	first=$!
	eventually grep -q 'BL_E high' levels
	refuses 3 'toggling the line BL_E' panelctl doctor --toggle DB3 --count 1
	stop $first
	quietly eval 'panelctl doctor --toggle DB3 --count 1 >/dev/null'
	stop $SERVER
	bench clear
}

test_a_long_log_arrives_whole() {
	only_on sim
	use_board rfc35aq-16bit
	fbpush "$FIXTURES/photo.png"
	panelctl -v screenshot shot.ppm 2>direct
	serve
	panelctl -v screenshot shot.ppm 2>through
	between "$(wc -c <through)" 4000 100000000
	same "$(tail -n 100 through)" "$(tail -n 100 direct)"
	stop $SERVER
}

# Touch and idling

test_a_tap_arrives_while_the_program_keeps_the_light_off() {
	use_board rfc35aq-16bit '[backlight]\nidle = 1'
	serve
	watch
	panelctl backlight off
	sleep 2.5
	bench finger 0 30 40
	saw 'down 0 30 40'
	bench lift 0
	state BL_E 0
	stop $SERVER
}

has_touchscreen() {
	grep -q panel35 /proc/bus/input/devices
}

test_uinput_that_comes_late_is_used() {
	only_on kernel refboard
	use_board rfc35aq-16bit
	mv /dev/uinput{,.away}
	serve || true
	mv /dev/uinput{.away,}
	has "$(<served)" 'no uinput touchscreen'
	eventually has_touchscreen
	stop $SERVER
}

test_a_touch_chip_that_stops_is_reset() {
	use_board rfc35aq-16bit
	serve
	watch
	status_has touch=ok
	panelctl reg --touch 0xa5 3
	eventually status_has touch_resets=1
	eventually status_has touch=ok
	status_has touch_faults=1
	eventually tap_arrives 30 40
	same "$(<served)" 'panelctl: warning: the touch controller does not answer, and is reset'
	stop $SERVER
}

test_a_touch_chip_that_stops_is_reset_with_no_server() {
	use_board rfc35aq-16bit
	status_has touch=unused
	start_program
	does touch
	bench i2c-fail 1000000
	eventually status_has touch=dead
	eventually status_has touch_resets=2
	bench i2c-fail 0
	eventually status_has touch=ok
	eventually tap_arrives 30 40
	status_has touch_faults=1
	same "$(grep -c 'does not answer' events)" 1
}

test_the_panel_is_lit_while_touch_is_dead() {
	use_board rfc35aq-16bit '[backlight]\nidle = 1'
	serve
	eventually state BL_E 0
	bench i2c-fail 1000000
	eventually status_has touch=dead
	eventually state BL_E 1
	sleep 2
	state BL_E 1
	bench i2c-fail 0
	eventually state BL_E 0
	stop $SERVER
}

# The splash

test_the_splash_is_the_first_picture_and_only_that() {
	local words
	use_board rfc35aq-16bit '[panel]\nsplash = -logo.png'
	cp "$FIXTURES/photo.png" ./-logo.png
	serve
	eventually status_has frames=1
	shows "$FIXTURES/photo.ppm" 565
	# A black frame before it would double this.
	words=$(panelctl status | sed -n 's/^words=//p')
	between "$words" 76800 80000
	same "$(<served)" ''
	fbpush fill red --rect 0,0,4,4
	stop $SERVER
	serve
	glass_is 1 1 ff0000
	stop $SERVER
}

test_a_splash_that_is_missing_or_broken_is_a_warning() {
	local file
	head -c 200 "$FIXTURES/photo.png" >broken.png
	for file in missing.png broken.png; do
		use_board rfc35aq-16bit "[panel]\nsplash = $file"
		serve
		eventually grep -q "warning: carrying on without the splash .*$file" served
		eventually status_has state=on
		glass_is 5 5 000000
		stop $SERVER
	done
}

run_tests
