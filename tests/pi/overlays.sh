#!/bin/bash
# `panelctl timing --format overlay`, applied to Debian's device trees of real boards.
KERNEL=$("$(dirname "$0")/fetch" kernel) || exit
ARMHF=$("$(dirname "$0")/fetch" armhf_trees) || exit
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# apply BOARD TREE [BUS-FORMAT]: makes "merged", for the shipped HT320035G board file.
apply() {
	panelctl new ht320035g | sed "s/^line = .*/sysfs = backlight/; s/rgb666-padhi/${3:-&}/" >board.conf
	panelctl -c board.conf timing --format overlay --board "$1" >overlay.dts
	dtc -q -o overlay.dtbo overlay.dts
	fdtoverlay -i "$(find "$KERNEL" "$ARMHF" -name "$2.dtb")" -o merged overlay.dtbo
	nodes_with phandle >phandles
}

# nodes_with PROPERTY: prints the path of each, and the property's first cell.
nodes_with() {
	dtc -q -O dts merged | tr -d '<>' | awk -v property="$1" '
		/\{$/ { path[depth + 1] = depth ? path[depth] "/" $1 : ""; depth++ }
		/\};$/ { depth-- }
		$1 == property { sub(";", "", $3); print path[depth], $3 }'
}

node_of() {
	sed -n "s/ $(printf 0x%02x "$1")\$//p" phandles | grep .
}

# follow NODE PROPERTY: prints the path of the node that its first cell refers to.
follow() {
	node_of "$(fdtget merged "$1" "$2" | cut -d ' ' -f 1)"
}

# Neither the node nor any above it is disabled.
is_enabled() {
	local node=$1
	while [[ $node ]]; do
		[[ $(fdtget -d okay merged "$node" status) == okay ]] || return 1
		node=${node%/*}
	done
}

# drives_panel COMPATIBLE PINCTRL-COMPATIBLE: sets PINS to the controller's pin group.
drives_panel() {
	local output controller
	output=$(follow /panel/port/endpoint remote-endpoint)
	same "$(follow "$output" remote-endpoint)" /panel/port/endpoint
	controller=${output%%/port*}
	has "$(fdtget merged "$controller" compatible)" "$1"
	is_enabled "$controller"
	same "$(fdtget merged /panel/panel-timing clock-frequency /panel/panel-timing hback-porch | xargs)" '6400000 40'
	PINS=$(follow "$controller" pinctrl-0)
	same "${PINS##*/}" panel-pins
	has "$(fdtget merged "${PINS%/*}" compatible)" "$2"
}

# dims_with COMPATIBLE: sets PINS to the PWM's pin group.
dims_with() {
	local pwm
	pwm=$(follow "$(follow /panel backlight)" pwms)
	has "$(fdtget merged "$pwm" compatible)" "$1"
	is_enabled "$pwm"
	PINS=$(follow "$pwm" pinctrl-0)
	same "${PINS##*/}" backlight-pins
}

# pins_in GROUP: in whichever way its pin controller writes them.
pins_in() {
	local child
	fdtget -d '' merged "$1" brcm,pins
	fdtget -d '' -ts merged "$1" pins | sed 's/gpio//g'
	fdtget -d '' merged "$1" pinctrl-single,pins | xargs -rn 3 | cut -d ' ' -f 1
	for child in $(fdtget -l merged "$1"); do
		pins_in "$1/$child"
	done
}

no_pin_has_two_users() {
	local node phandle
	for node in $(nodes_with pinctrl-0 | cut -d ' ' -f 1); do
		is_enabled "$node" || continue
		for phandle in $(fdtget merged "$node" pinctrl-0); do
			pins_in "$(node_of "$phandle")"
		done | xargs -rn 1 | sort -u
	done | sort >claimed
	between "$(wc -l <claimed)" 20 200
	same "$(uniq -d claimed | xargs)" ''
}

test_raspberry_pi() {
	for tree in bcm2711-rpi-4-b bcm2837-rpi-3-b; do
		apply rpi $tree
		drives_panel brcm,bcm2835-dpi 'brcm,bcm2(835|711)-gpio'
		same "$(fdtget merged "$PINS" brcm,pins)" "$(echo {0..9} {12..17} {20..25})"
		same "$(fdtget merged "$PINS" brcm,function)" "$(fdtget merged "${PINS%/*}/dpi-gpio0" brcm,function)"
		dims_with brcm,bcm2835-pwm
		same "$(fdtget merged "$PINS" brcm,pins)" 18
		no_pin_has_two_users
	done
}

test_raspberry_pi_with_every_pin() {
	apply rpi bcm2711-rpi-4-b bgr888
	drives_panel brcm,bcm2835-dpi brcm,bcm2711-gpio
	same "$(fdtget merged "$PINS" brcm,pins)" "$(fdtget merged "${PINS%/*}/dpi-gpio0" brcm,pins)"
	no_pin_has_two_users
}

test_beaglebone() {
	for tree in am335x-bonegreen am335x-boneblack; do
		apply beaglebone $tree
		drives_panel ti,am33xx-tilcdc pinctrl-single
		same "$(pins_in "$PINS" | wc -w)" 28
		dims_with ti,am3352-ehrpwm
		no_pin_has_two_users
	done
}

# The HDMI encoder has the same 20 pads, after one for its clock.
test_beaglebone_with_16_lines() {
	apply beaglebone am335x-boneblack rgb565
	drives_panel ti,am33xx-tilcdc pinctrl-single
	same "$(pins_in "$PINS" | xargs)" "$(pins_in "${PINS%/*}/nxp-hdmi-bonelt-pins" | xargs | cut -d ' ' -f 2-)"
}

test_allwinner() {
	for tree in sun7i-a20-olinuxino-lime2 sun7i-a20-bananapi; do
		apply allwinner $tree
		drives_panel allwinner,sun7i-a20-tcon0 allwinner,sun7i-a20-pinctrl
		same "$(fdtget merged "$PINS" pins)" "$(echo PD{2..7} PD{10..15} PD{18..27})"
		is_enabled /display-engine
		dims_with allwinner,sun7i-a20-pwm
		no_pin_has_two_users
	done
}

run_tests
