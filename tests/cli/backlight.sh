#!/bin/bash
# Fades, and the level while idle.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

# levels COMMAND...: prints the levels that the light was set to, one a line.
levels() {
	"$@" -v 2>&1 | sed -n 's/.*backlight \([0-9]*\)%$/\1/p'
}

test_a_fade_goes_one_way_and_ends_at_its_level() {
	use_board ht320035g '-[video]'
	panelctl on
	levels panelctl backlight --fade 2000 10 >down
	sort -c -n -r down
	between "$(head -n 1 down)" 11 100
	state pwm_percent 10
	panelctl backlight --fade 100 off
	state pwm_percent 0
	panelctl backlight --fade 100 on
	same "$(panelctl backlight)" 10
}

test_the_board_file_gives_the_usual_fade() {
	use_board ht320035g '-[video]' '[backlight]\nfade = 2 s'
	panelctl on
	between "$(levels panelctl backlight 30 | wc -l)" 2 201
	same "$(levels panelctl backlight --fade 0 60)" 60
}

test_a_fade_does_not_light_a_panel_that_is_off() {
	use_board ht320035g '-[video]'
	panelctl off
	same "$(levels panelctl backlight --fade 100 50 | sort -u)" 0
	panelctl on
	state pwm_percent 50
}

test_a_switched_light_only_switches() {
	use_board rfc35aq-16bit
	panelctl on
	same "$(levels panelctl backlight --fade 5000 off)" 0
	refuses 2 'fade.*0 to 5000' panelctl backlight --fade 5001 on
	refuses 2 'fade needs a level' panelctl backlight --fade 100
	use_board rfc35aq-16bit '[backlight]\ndim = 20'
	refuses 2 'board.conf:[0-9]+: a line can only switch the light.*remove dim' panelctl on
	use_board rfc35aq-16bit
}

test_idling_dims_and_never_brightens() {
	use_board rfc35aq-16bit -line '[backlight]\npwm = pwmchip0:0\nidle = 1\ndim = 20%\nfade = 300'
	serve
	eventually state pwm_percent 20
	panelctl backlight 10
	sleep 3
	state pwm_percent 10
	panelctl backlight 70
	eventually state pwm_percent 20
	stop $SERVER
	panelctl on
	state pwm_percent 70
}

run_tests
