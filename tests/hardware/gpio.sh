#!/bin/bash
# Finding and claiming lines and backlights on a real kernel.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

nothing_is_claimed() {
	lacks "$(cat /sys/kernel/debug/gpio)" panel35
}

test_a_busy_line_names_its_holder() {
	only_on kernel
	use_board rfc35aq-16bit -cs '[bus]\ncs = HELD'
	refuses 1 'line HELD \(bus.cs\) is held by "spi0 CS0"; disable SPI or move the wire' fbpush fill red
	state gpio_calls 0 resets 0
	nothing_is_claimed
}

test_a_denied_chip_names_the_group() {
	use_board rfc35aq-16bit
	mkdir -m 777 run
	chgrp dialout /dev/gpiochip*
	chmod 660 /dev/gpiochip*
	refuses 1 'cannot open /dev/gpiochip.*join the group "dialout"' as_nobody panelctl init
}

test_unknown_lines_and_chips() {
	use_board rfc35aq-16bit -reset '[bus]\nreset = rst'
	refuses 1 'no line rst \(bus.reset\); did you mean "RST"' panelctl init
	use_board rfc35aq-16bit -reset '[bus]\nreset = nochip:1'
	refuses 1 'no GPIO chip "nochip"; use one of' panelctl init
	use_board rfc35aq-16bit -reset '[bus]\nreset = gpiochip0:999'
	refuses 1 'has lines 0 to' panelctl init
	state gpio_calls 0
}

test_one_line_spelt_two_ways() {
	only_on kernel
	use_board rfc35aq-16bit -rd '[bus]\nrd = bench:WR'
	refuses 2 'board.conf:[0-9]+: WR \(bus.wr\) and bench:WR \(bus.rd\) are the same line' panelctl init
	state gpio_calls 0
}

test_control_lines_on_another_chip() {
	only_on kernel
	use_board rfc35aq-16bit -wr -dc -cs '[bus]\nwr = X_WR\ndc = extra:1\ncs = X_CS'
	bench per-line 1
	fbpush "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm" 565
	(($(bench state extra_claims) >= 3))
}

# The kernel does not survive the removal of a chip whose lines are held, so a server must go first.
test_a_label_survives_renumbering() {
	only_on kernel
	use_board rfc35aq-8bit -data '[panel]\nchip = bench\n[bus]\ndata = 30 27 24 21 18 15 12 9'
	fbpush fill red --rect 0,0,8,8
	stop_serving
	bench renumber
	fbpush fill blue --rect 0,0,8,8
	state extra_claims 0
	same "$(glass_at 0 0)" 0000ff
	stop_serving
	bench renumber
}

relabel() {
	stop_serving
	printf %s "$1" >/sys/module/bench/parameters/label
	bench renumber
	bench renumber
}

# Line 2 is the backlight through an inverter, and line 0 the backlight itself.
test_gpio_numbers_of_a_raspberry_pi() {
	local label
	only_on kernel
	use_board rfc35aq-16bit -line '[backlight]\nline = GPIO0'
	refuses 1 'no line GPIO0' panelctl backlight on
	for label in pinctrl-bcm2835 pinctrl-bcm2711 pinctrl-rp1; do
		relabel $label
		use_board rfc35aq-16bit -line '[backlight]\nline = GPIO0'
		panelctl backlight on
		state BL_E 1
		use_board rfc35aq-16bit -line '[backlight]\nline = GPIO2'
		panelctl backlight on
		state BL_E 0
	done
	use_board rfc35aq-16bit -line '[backlight]\nline = GPIO64'
	refuses 1 'no line GPIO64' panelctl backlight on
	relabel bench
}

test_a_line_with_other_digits_is_not_suggested() {
	use_board rfc35aq-16bit -reset '[bus]\nreset = DB16'
	refuses 1 'no line DB16 \(bus.reset\); .gpioinfo. lists' panelctl init
	use_board rfc35aq-16bit -reset '[bus]\nreset = db15'
	refuses 1 'did you mean "DB15"' panelctl init
}

PWM=/sys/class/pwm/pwmchip0/pwm0

dims_the_right_way() {
	use_board rfc35aq-16bit -line '[backlight]\npwm = pwmchip0:0'
	quietly panelctl backlight 30
	state pwm_percent 30
	quietly panelctl backlight off
	state pwm_percent 0
	use_board rfc35aq-16bit -line '[backlight]\npwm = !pwmchip0:0'
	quietly panelctl backlight 30
	state pwm_percent 70
	quietly panelctl backlight off
	state pwm_percent 100
}

test_an_inversed_pwm_channel() {
	local turns=/sys/module/bench/parameters/pwm_turns
	dims_the_right_way
	echo inversed >$PWM/polarity
	dims_the_right_way
	same "$(<$PWM/polarity)" normal
	[[ $BENCH == kernel ]] || return 0

	echo inversed >$PWM/polarity
	echo never >$turns
	dims_the_right_way
	same "$(<$PWM/polarity)" inversed
	echo disabled >$turns
	dims_the_right_way
	same "$(<$PWM/polarity)" normal
	echo always >$turns
}

test_inverted_lines() {
	only_on kernel
	use_board rfc35aq-16bit -line -wr '[bus]\nwr = !NOT_WR\n[backlight]\nline = !NOT_BL_E'
	fbpush fill lime
	same "$(glass_at 0 0)" 00ff00
	state BL_E 1
}

test_kernel_backlight() {
	only_on kernel
	use_board rfc35aq-16bit -line '[backlight]\nsysfs = bench-light'
	panelctl backlight 50
	same "$(cat /sys/class/backlight/bench-light/brightness)" 4
	panelctl backlight 1
	same "$(cat /sys/class/backlight/bench-light/brightness)" 1
	panelctl backlight off
	same "$(cat /sys/class/backlight/bench-light/bl_power)" 4
	use_board rfc35aq-16bit -line '[backlight]\nsysfs = other'
	refuses 1 'no "other" in /sys/class/backlight; use one of: bench-light' panelctl backlight on
	use_board rfc35aq-16bit -line '[backlight]\npwm = pwmchip0:7'
	refuses 1 'channel 7 .* does not exist' panelctl backlight on
}

run_tests
