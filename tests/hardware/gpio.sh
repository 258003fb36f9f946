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
