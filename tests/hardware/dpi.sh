#!/bin/bash
# Finding, stopping and starting the RGB port, on a real kernel whose first card is a monitor's.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

load() {
	/sbin/modprobe ${KERNEL_TREE:+-d "$KERNEL_TREE"} "$@"
}

load virtio_gpu
SIZE=320x240
[[ $BENCH == refboard ]] || SIZE=$(tr , x </sys/class/graphics/fb0/virtual_size)

remove_port() {
	stop_serving
	[[ ! -d /sys/module/bench_dpi ]] || /sbin/rmmod bench_dpi
}

# add_port [PARAMETER...]. The refboard's has none, and stays once it is there.
add_port() {
	if [[ $BENCH == refboard ]]; then
		load refboard_dpi
	else
		remove_port
		/sbin/insmod "$BENCH_FILES/bench_dpi.ko" "width=${SIZE%x*}" "height=${SIZE#*x}" "$@"
	fi
	convert "$FIXTURES/photo.ppm" -resize "$SIZE!" -depth 8 photo.ppm
}

# use_video [LINE...]: a module of the port's size, with those lines in [video].
use_video() {
	if [[ $SIZE == 320x240 ]]; then
		use_board ht320035g '-[video]' '[video]' "$@"
		return
	fi
	stop_serving
	export PANEL35_CONFIG=$PWD/board.conf
	printf '%s\n' '[panel]' 'model = rgb' '[module]' "size = $SIZE" '[timing]' 'clock-frequency = 9MHz' \
		{h,v}{front-porch,back-porch,sync-len}' = 8' '[video]' "$@" >board.conf
}

port_khz() {
	if [[ $BENCH == refboard ]]; then
		refboard state dpi_khz
	else
		cat /sys/kernel/debug/bench-dpi/khz
	fi
}

port_runs() {
	between "$(port_khz)" 5000 9000
}

port_is_stopped() {
	same "$(port_khz)" 0
}

port_picture() {
	if [[ $BENCH == refboard ]]; then
		refboard dpi "$1"
	else
		cat /sys/kernel/debug/bench-dpi/picture >"$1"
	fi
}

port_shows() {
	port_runs && port_picture port.ppm && picture compare port.ppm "$@"
}

port_is() {
	port_picture port.ppm && same "$(picture at port.ppm "$1" "$2")" "$3"
}

has_master() {
	grep -Eq "^ *$1 +[0-9]+ +[0-9]+ +y" /sys/kernel/debug/dri/1/clients
}

# It stands for a compositor.
start_modetest() {
	local driver=bench-dpi
	[[ $BENCH != refboard ]] || driver=refboard-dpi
	mkfifo keys
	modetest -M $driver -s "DPI-1:$SIZE" <keys >/dev/null &
	MODETEST=$!
	exec 7>keys
	eventually has_master modetest
}

stop_modetest() {
	exec 7>&-
	finished "$MODETEST"
}

monitor_is_untouched() {
	same "$(head -c 4 /dev/fb0 | od -An -tx1) $(</sys/class/drm/card0-Virtual-1/dpms)" ' 00 00 00 00 On'
}

printf '\033[?25l\033[2J' >/dev/tty0

# Its name makes it the first, before the refboard has its port.
test_0_without_a_port_nothing_is_drawn() {
	local device
	direct_only 'a server does not start without its video'
	remove_port
	for device in '' 'device = vc4'; do
		use_video "$device"
		refuses 1 'no DPI connector, only Virtual-1; enable the RGB port' fbpush fill red
		refuses 1 'no DPI connector' fbpush --hold fill red
		refuses 1 'no DPI connector.*panelctl timing' panelctl doctor
	done
	monitor_is_untouched
	use_video 'device = virtio_gpu'
	refuses 1 'no DPI connector, so the picture goes to /dev/dri/card0 Virtual-1' panelctl doctor
	use_video 'connector = Virtual-1'
	has "$(panelctl doctor)" 'ok .*video .*/dev/dri/card0 Virtual-1'
	panelctl off
	rm board.conf # or the harness would turn the monitor off again
	echo 0 >/sys/class/graphics/fb0/blank
}

test_the_port_is_found_on_the_second_card() {
	local line
	add_port
	for line in '' 'device = vc4' 'device = virtio_gpu' 'connector = dpi-1' 'device = /dev/dri/card1'; do
		use_video "$line"
		quietly fbpush fill red
		eventually port_is 9 9 ff0000
		quietly fbpush photo.ppm
		eventually port_shows photo.ppm
	done
	has "$(panelctl doctor)" "ok .*video .*/dev/dri/card1 DPI-1 at $SIZE"
	monitor_is_untouched
}

# on_copy TOOL ARGUMENT...: becomes that tool, on a simulated SSD1963 with glass of the port's size.
on_copy() {
	local board=$TESTS/boards/ssd1963-$SIZE.conf
	[[ -f $board ]] || board=$TESTS/boards/rfc35aq-16bit.conf
	exec "$1" --sim "$(sed -n 's/^model = //p' "$board")" -c "$board" "${@:2}"
}

copy_shows() {
	(on_copy panelctl sim view copy.ppm) && picture compare copy.ppm "$1" 565
}

test_kms_drives_the_port_and_the_mirror_reads_it() {
	local holder
	direct_only 'a server is the holder'
	add_port
	use_video
	fbpush --hold photo.ppm &
	holder=$!
	eventually has_master fbpush
	eventually port_shows photo.ppm
	[[ $BENCH == refboard ]] || [[ $(port_khz) != 5000 ]] || fail "it has the kernel's clock"
	on_copy fbpush mirror --from /dev/dri/card1 &
	eventually copy_shows photo.ppm
	stop $!
	stop $holder
}

test_off_stops_the_signal_and_on_brings_it_back() {
	add_port
	use_video
	echo 0 >/sys/class/graphics/fb1/blank
	port_runs
	quietly panelctl off
	port_is_stopped
	quietly panelctl on
	port_runs

	fbpush photo.ppm
	quietly panelctl off
	port_is_stopped
	quietly panelctl off
	panelctl status >/dev/null
	quietly fbpush photo.ppm
	port_is_stopped
	quietly panelctl on
	eventually port_shows photo.ppm
	monitor_is_untouched
}

test_the_signal_ends_with_the_server() {
	add_port
	use_video
	serve
	port_runs
	stop "$SERVER"
	port_is_stopped
	quietly fbpush photo.ppm
	eventually port_shows photo.ppm
}

test_off_says_that_another_program_keeps_the_signal() {
	direct_only 'a server would own the card'
	add_port
	use_video
	start_modetest
	eventually port_runs
	same "$(fbpush fill red 2>&1 | grep -cv 'still runs')" 1
	refuses 0 'warning: DPI-1 of /dev/dri/card1 still runs' panelctl off
	stop_modetest
}

# The port is left to a compositor.
use_kiosk() {
	[[ $SIZE == 320x240 ]] || skip 'the module is 320x240'
	add_port
	use_board ht320035g '-[video]' '[touch]\ncontroller = tsc2007\ndevice = /dev/i2c-9'
}

shows_a_target() {
	port_runs && port_picture port.ppm && has "$(picture find port.ppm ffffff)" ' 69$'
}

test_calibration_borrows_the_port_of_a_kiosk() {
	use_kiosk
	touchcal run &
	eventually shows_a_target
	! stop $! || fail 'it calibrated with no taps'
	eventually eval '! has_master "[a-z]+"'
	port_runs

	start_modetest
	refuses 1 'another display program' touchcal run
	same "$(touchcal run 2>&1 | wc -l)" 1
	stop_modetest
}

test_doctor_refuses_a_mode_of_another_size() {
	only_on kernel
	add_port width=800 height=480
	use_video
	refuses 1 "DPI-1 at 800x480 is not the panel's $SIZE" panelctl doctor
}

test_a_port_without_a_framebuffer_needs_a_holder() {
	only_on kernel
	direct_only 'a server is the holder'
	add_port framebuffer=0
	use_video
	refuses 1 '/dev/dri/card1 has no framebuffer device.*--hold' fbpush fill red
	monitor_is_untouched
	fbpush --hold photo.ppm &
	eventually port_shows photo.ppm
	stop $!
	port_is_stopped
}

run_tests
