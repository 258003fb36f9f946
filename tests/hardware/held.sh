#!/bin/bash
# An SPI board that Linux's own drivers hold. Run on the reference board with tft=ili9486-bridge,
# and with driver=rpi-lcd-35 or driver=ads7846.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# offered NAME: skips the test unless the kernel was told of that chip.
offered() {
	only_on refboard
	grep -qx "spi:$1" /sys/bus/spi/devices/*/modalias || skip "no $1 is offered"
	ANY_PANEL=1 use_board ili9486-bridge
}

test_the_displays_driver_is_named() {
	offered rpi-lcd-35
	refuses 1 'no /dev/spidev0.0, .*set aside for a driver of "rpi-lcd-35"' fbpush pattern
	modprobe ili9486
	refuses 1 'no /dev/spidev0.0, .*driver ili9486 holds.*dtoverlay' fbpush pattern
	refuses 1 '^fault .*driver ili9486 holds' panelctl doctor
	bench clear
}

test_the_touch_chips_driver_is_named() {
	offered ads7846
	modprobe ads7846
	quietly fbpush pattern
	refuses 1 '^fault +touch .*no /dev/spidev0.1, .*driver ads7846 holds' panelctl doctor
}

run_tests
