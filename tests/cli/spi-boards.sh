#!/bin/bash
# The SPI boards as shipped, and what is said when the system is not ready for one.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

use_template() {
	stop_serving
	panelctl new "$1" >board.conf
	export PANEL35_CONFIG=$PWD/board.conf PANEL35_SIM=$1 PANEL35_RUNTIME_DIR=$PWD/run-$1
}

# The figures are typed from the makers' files. A byte stands for each start-up list.
test_every_template_draws() {
	local model size turn mark
	while read -r model size turn mark; do
		use_template "$model"
		convert "$FIXTURES/photo.ppm" -resize "$size!" -depth 8 photo.ppm
		convert photo.ppm -rotate "$turn" turned.ppm
		quietly fbpush turned.ppm
		shows photo.ppm 565 || shows photo.ppm 666
		has "$(panelctl init --dry-run)" " $mark"
		lacks "$(panelctl doctor)" '^fault'
		bench faults
	done <<-END
		waveshare-3.5a 480x320 0 C2 44
		waveshare-3.5b 480x320 0 C5 00 36
		waveshare-3.5b-v2 480x320 0 C5 00 1E 80
		waveshare-3.5c 480x320 0 C5 00 91 80 00
		waveshare-3.5f 480x320 0 C5 0A
		waveshare-3.5g 480x320 0 C5 0A
		mpi3501 480x320 0 C5 00 91 80 00
		mhs35 480x320 0 C5 00 91 80 00
		mhs35-ips 480x320 0 C5 0A
		piscreen 480x320 180 C2 44
		ili9341 320x240 0 3A 55
		st7789 320x240 0 3A 55
		hx8357d 480x320 0 B9 FF 83 57
		st7796 480x320 0 3A 55
		ili9486 480x320 0 3A 66
		ili9488 480x320 0 3A 66
	END
}

# The maker's X11 calibration, imported, must put a pen where the template's own keys do.
test_touch_follows_the_makers_calibration() {
	local model ends before
	direct_only 'the pen is down before its reader comes'
	while read -r model ends; do
		use_template "$model"
		before=$(pen_lands 1000 700)
		printf 'Section "InputClass"\nOption "Calibration" "%s"\nOption "SwapAxes" "1"\nEndSection\n' \
			"$ends" >99-calibration.conf
		sed -i /^range/d board.conf
		touchcal import 99-calibration.conf
		is_near "$(pen_lands 1000 700)" "$before"
	done <<-END
		waveshare-3.5a 3932 300 294 3801
		mpi3501 3936 227 268 3880
		mhs35-ips 3936 227 3880 268
	END
}

pen_lands() {
	bench pen "$1" "$2"
	panelctl touch --count 1 | cut -d ' ' -f 3,4
	bench pen up
}

is_near() {
	between "${1% *}" $((${2% *} - 1)) $((${2% *} + 1))
	between "${1#* }" $((${2#* } - 1)) $((${2#* } + 1))
}

test_info_tells_of_the_chip_and_its_bus() {
	local info
	use_template waveshare-3.5b
	info=$(panelctl info --json)
	same "$(jq -r '[.controller, .size, .glass, .bus.speed, .bus.framing] | join("|")' <<<"$info")" \
		'ili9486|480x320|inverted|15 MHz|16-bit bridge'
	has "$(jq -r .note <<<"$info")" single-source
	use_template ili9341
	has "$(panelctl info)" '^ +size +320x240$'
	has "$(panelctl info)" '^ +invert .*; ILI9341$'
	has "$(panelctl list)" '^mhs35-ips .* ST7796 on SPI$'
	has "$(panelctl info --pins)" 'panelctl new ili9341'
}

test_doctor_offers_the_opposite_of_each_key() {
	use_template waveshare-3.5b
	panelctl doctor >findings
	has "$(<findings)" '^skip +bridge .*bridge = no'
	has "$(<findings)" '^skip +inversion .*invert = no'
	has "$(<findings)" '^skip +colours .*bgr = yes'
	has "$(<findings)" '^skip +clock .*15 MHz'
	use_template st7796
	has "$(panelctl doctor)" '^skip +bridge .*bridge = yes'
}

test_doctor_tells_of_a_small_bufsiz() {
	use_template waveshare-3.5a
	panelctl doctor >findings
	has "$(<findings)" '^ok +spi +at 16 MHz, .* 154 ms, in 75 messages'
	lacks "$(<findings)" bufsiz
	stop_serving
	bench bufsiz 512
	has "$(panelctl doctor)" '^skip +bufsiz .*only 512 bytes.*spidev.bufsiz='
}

# on_fake_host COMMAND...: with ./sys and ./boot in place of the machine's, and no device nodes.
on_fake_host() {
	local namespace=(unshare --mount)
	((EUID == 0)) || namespace+=(--map-root-user)
	"${namespace[@]}" sh -c 'mount -n --bind sys /sys && mount -n --bind boot /boot &&
		mount -n -t tmpfs empty /dev && exec "$@"' sh "$@"
}

test_a_missing_node_is_explained() {
	local device=sys/bus/spi/devices/spi0.1 try=(on_fake_host panelctl -c board.conf touch)
	direct_only 'it has no simulator'
	mkdir -p sys boot/firmware
	on_fake_host true || skip 'no mount namespace'
	panelctl new mhs35 | sed /^interrupt/d >board.conf
	refuses 1 'spidev0.1: that SPI bus is not enabled; .*dtparam=spi=on.*elsewhere' "${try[@]}"

	mkdir -p sys/class/spi_master/spi0
	refuses 1 'no such chip select' "${try[@]}"

	mkdir -p $device
	echo spi:spidev >$device/modalias
	refuses 1 'modprobe spidev' "${try[@]}"
	ln -s ../../drivers/spidev $device/driver
	refuses 1 'in a container' "${try[@]}"

	rm $device/driver
	echo spi:ads7846 >$device/modalias
	refuses 1 'set aside for a driver of "ads7846".*remove its overlay' "${try[@]}"

	ln -s ../../drivers/ads7846 $device/driver
	printf '%s\r\n' dtoverlay=vc4-kms-v3d '#dtoverlay=tft35a' dtoverlay=mhs35:rotate=90 \
		' dtoverlay=ads7846,cs=1' >boot/firmware/config.txt
	refuses 1 'driver ads7846 holds that device; remove dtoverlay=mhs35 \(line 3\) and dtoverlay=ads7846 \(line 4\) from /boot/firmware/config.txt' "${try[@]}"
}

run_tests
