#!/bin/bash
# panelctl serve, on any bench.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

has_repaired() {
	has "$(panelctl status)" "^repairs=$1\$"
}

test_the_picture_outlives_short_commands() {
	use_board rfc35aq-16bit
	serve
	bench keep-lines 0
	quietly fbpush "$FIXTURES/photo.png"
	quietly panelctl backlight on
	state BL_E 1 showing 1
	shows "$FIXTURES/photo.ppm" 565
	panelctl screenshot shot.ppm
	shows shot.ppm 565
	refuses 1 "process $SERVER serves" panelctl serve
	bench keep-lines 1
	stop $SERVER
	state BL_E 0 showing 0
}

test_only_the_sections_that_the_board_has() {
	use_board rfc35aq-8bit '-[touch]' '-[backlight]'
	serve
	fbpush fill red --rect 0,0,4,4
	glass_is 3 3 ff0000
	same "$(<served)" ''
	stop $SERVER
}

# A fill is one write to the chip's memory, unless something comes between its rows.
a_frame_is_cut_into() {
	FRAMES=$((FRAMES + 1))
	fbpush fill "$(printf '#%02x0000' $((FRAMES * 8 % 256)))" -v 2>sent
	(($(grep -c 'ssd1963 2C' sent) > 1))
}

# light_goes_first_on LINE...
light_goes_first_on() {
	local dimmer FRAMES=0
	use_board rfc35aq-16bit "$@"
	serve
	until [[ -e enough ]]; do panelctl backlight 50; done &
	dimmer=$!
	eventually a_frame_is_cut_into
	fbpush "$FIXTURES/photo.png"
	touch enough
	wait $dimmer
	shows "$FIXTURES/photo.ppm" 565
	stop $SERVER
}

test_a_light_on_a_pwm_channel_does_not_wait_for_a_frame() {
	light_goes_first_on -line '[backlight]\npwm = pwmchip0:0'
}

test_a_light_on_the_chips_own_pwm_does_not_wait_for_a_frame() {
	light_goes_first_on -line '[backlight]\npwm = ssd1963'
}

test_an_upset_panel_is_mended() {
	use_board rfc35aq-16bit
	serve
	fbpush "$FIXTURES/photo.png"
	bench faults
	bench upset
	eventually shows "$FIXTURES/photo.ppm" 565
	eventually has_repaired 1
	bench upset-after 5000
	fbpush "$FIXTURES/other.png"
	eventually shows "$FIXTURES/other.ppm" 565
	stop $SERVER
	bench clear
}

test_touch_reaches_every_reader() {
	use_board rfc35aq-16bit
	serve
	panelctl touch >other &
	eventually is_waiting $!
	watch
	bench finger 0 100 50
	saw 'down 0 100 50.*'
	eventually grep -q '^down 0 100 50' other
	bench lift 0
	saw 'up 0 100 50.*'
	[[ $BENCH == sim ]] || grep -q panel35 /proc/bus/input/devices
	stop $SERVER
}

tap_arrives() {
	sleep 0.2
	bench finger 1 200 100
	sleep 0.2
	bench lift 1
	grep -q '^down' events
}

test_the_touch_that_wakes_reaches_nobody() {
	use_board rfc35aq-16bit '[backlight]\nidle = 3'
	serve
	watch
	eventually state BL_E 0
	bench finger 0 10 10
	eventually state BL_E 1
	bench lift 0
	eventually tap_arrives
	has "$(<events)" '^down . 200 100'
	lacks "$(<events)" ' 10 10'
	stop $SERVER
}

test_idling_ends_with_its_server() {
	only_on sim
	use_board rfc35aq-16bit -line '[backlight]\npwm = pwmchip0:0\nidle = 1'
	serve
	eventually state pwm_percent 0
	stop $SERVER KILL || true
	fbpush fill blue
	state pwm_percent 100
	serve
	eventually state pwm_percent 0
	sed -i /^idle/d board.conf
	kill -HUP $SERVER
	eventually state pwm_percent 100
	stop $SERVER
	bench clear
}

test_it_runs_without_root_or_uinput() {
	only_on kernel refboard
	use_board rfc35aq-16bit
	chmod a+rw /dev/gpiochip* /dev/i2c-9
	install -d -o 65534 -g 65534 -m 2770 run
	setpriv --reuid=65534 --regid=65534 --clear-groups panelctl serve 2>served &
	SERVER=$!
	eventually is_served
	has "$(<served)" 'warning: .*uinput'
	as_nobody fbpush fill red --rect 0,0,4,4
	glass_is 3 3 ff0000
	refuses 1 'group|ermission' setpriv --reuid=65533 --regid=65533 --clear-groups fbpush fill blue
	stop $SERVER
	chmod go-rw /dev/gpiochip* /dev/i2c-9
}

test_systemd_hears_of_readiness_and_health() {
	only_on sim
	use_board rfc35aq-8bit
	# shellcheck disable=SC2016
	perl -MSocket -e '$| = 1; socket(S, AF_UNIX, SOCK_DGRAM, 0); bind(S, sockaddr_un("notify"));
		print "$m\n" while defined recv(S, $m, 99, 0)' >heard &
	eventually test -S notify
	NOTIFY_SOCKET=notify WATCHDOG_USEC=60000000 serve
	eventually grep -q WATCHDOG=1 heard
	same "$(head -n 1 heard)" READY=1
	stop $SERVER
	eventually grep -q STOPPING=1 heard
}

test_a_bad_board_file_is_not_taken() {
	use_board rfc35aq-16bit
	serve
	fbpush fill red
	cp board.conf good.conf
	echo 'colour = 1' >>board.conf
	kill -HUP $SERVER
	eventually grep -q 'keeping the old board file' served
	cp good.conf board.conf
	glass_is 5 5 ff0000
	printf '[settings]\ninvert = 1\n' >>board.conf
	kill -HUP $SERVER
	eventually glass_is 5 5 00ffff
	stop $SERVER
}

run_tests
