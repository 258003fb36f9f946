#!/bin/bash
# KMS and framebuffer output, and mirroring, on a real kernel with a 320x240 virtio card.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"
WORK=$PWD

load() {
	/sbin/modprobe ${KERNEL_TREE:+-d "$KERNEL_TREE"} "$@"
}

load virtio_gpu
load vfb vfb_enable=1
printf '\033[?25l' >/dev/tty0
VIRTUAL=/dev/fb1

# A test that turns an RGB panel off leaves the console's screen off too.
wake_console() {
	echo 0 >/sys/class/graphics/fb0/blank
}

console_is() {
	# shellcheck disable=SC2016
	same "$(perl -e 'open(T, "/dev/tty0"); $m = pack("i", 9); ioctl(T, 0x4B3B, $m); print unpack("i", $m) ? "graphics" : "text"')" "$1"
}

# What the card shows. Only the refboard can ask QEMU; elsewhere it is mirrored onto the simulator.
# It is a subshell so that the caller keeps its $!.
card_shows() (
	if [[ $BENCH == refboard ]]; then
		refboard scanout "$WORK/.scanout.ppm" && mv "$WORK/.scanout.ppm" card.ppm
	else
		"$SCRATCH/bin/fbpush" --sim rfc35aq -c "$TESTS/boards/rfc35aq-8bit.conf" mirror &
		sleep 1
		stop $!
		"$SCRATCH/bin/panelctl" --sim rfc35aq -c "$TESTS/boards/rfc35aq-8bit.conf" sim view card.ppm
	fi
	picture compare card.ppm "$@"
)

mirrors_the_card() {
	bench picture glass.ppm && card_shows glass.ppm 565
}

has_master() {
	grep -Eq "^ *$1 +[0-9]+ +[0-9]+ +y" /sys/kernel/debug/dri/0/clients
}

test_a_short_command_leaves_its_picture() {
	direct_only 'a server is the holder that it does without'
	use_board ht320035g
	quietly fbpush "$FIXTURES/photo.png"
	eventually card_shows "$FIXTURES/photo.ppm"
	console_is graphics
	panelctl off
	console_is text
}

test_kms_sets_the_mode_and_gives_the_screen_back() {
	direct_only 'a server keeps the screen from one command to the next'
	use_board ht320035g -device '[serial]\ndevice = /dev/spidev0.0\n[video]\ndevice = virtio_gpu\nconnector = virtual-1'
	fbpush "$FIXTURES/other.png"
	mkfifo frames
	fbpush raw --format rgb888 frames &
	local holder=$!
	exec 7>frames
	cat "$FIXTURES/other.rgb" >&7
	eventually has_master fbpush
	cat "$FIXTURES/photo.rgb" >&7
	eventually card_shows "$FIXTURES/photo.ppm"
	has "$(grep mode: /sys/kernel/debug/dri/0/state)" ' 6400 320 338 368 408 240 250 253 263 '
	refuses 1 'another display program.* owns /dev/dri/card0' \
		env PANEL35_RUNTIME_DIR=other fbpush -c <(printf '[panel]\nmodel=ht320035g\n[video]\nconnector=Virtual-1\n') fill red
	exec 7>&-
	finished $holder
	eventually card_shows "$FIXTURES/other.ppm"
	sed -i s/virtual-1/DPI-1/ board.conf
	refuses 1 'no usable connector called DPI-1; .* Virtual-1' fbpush --hold fill red
}

test_settings_do_not_open_the_video() {
	direct_only 'a server opens the video when it starts'
	use_board ht320035g -device '[serial]\ndevice = /dev/spidev0.0\n[video]\ndevice = /dev/dri/none'
	panelctl set contrast=9
	refuses 1 'cannot open /dev/dri/none' fbpush fill red
}

# layout DEPTH: a framebuffer with spare columns and rows, panned
layout() {
	fbset -fb $VIRTUAL -g 320 240 352 480 "$1"
	echo 0,16 >/sys/class/graphics/fb1/pan
}

test_framebuffers_of_every_depth_out_and_back_in() {
	local depth
	printf '[panel]\nmodel = pt035tn01\nname = out\n[video]\ndevice = Virtual\n' >out.conf
	use_board rfc35aq-16bit
	fbpush mirror --from 'Virtual FB' 2>error &
	for depth in 16 24 32; do
		kill -STOP $!
		layout $depth
		"$SCRATCH/bin/fbpush" -c out.conf "$FIXTURES/photo.png"
		kill -CONT $!
		eventually shows "$FIXTURES/photo.ppm" 565
		"$SCRATCH/bin/fbpush" -c out.conf fill '#ff0000' --rect 0,0,320,8
		eventually glass_is 0 0 ff0000
	done
	same "$(od -An -tx1 -j $((16 * 352 * 4)) -N 3 $VIRTUAL)" ' ff 00 00'
	bench faults && bench clear
	sleep 1.5
	state pixels 0
	traffic words 0 0
	"$SCRATCH/bin/fbpush" -c out.conf fill white --rect 100,100,8,16
	eventually glass_is 107 115 ffffff
	between "$(bench state pixels)" 100 128
	layout 1
	finished $! || has "$(<error)" '1-bit monochrome framebuffer'
	layout 16
}

test_calibration_keeps_the_console_off_its_targets() {
	printf '[panel]\nmodel = pt035tn01\n[video]\ndevice = /dev/fb0\n[touch]\ncontroller = tsc2007\ndevice = /dev/i2c-9\n' >fb.conf
	touchcal -c fb.conf run &
	eventually console_is graphics
	! stop $! || fail 'it calibrated with no taps'
	stop_serving
	console_is text
}

test_mirror_follows_the_console_and_modetest() {
	local mirror
	wake_console
	use_board rfc35aq-16bit
	fbpush mirror &
	mirror=$!
	printf '\033[2J\033[H\033[41m   \033[m Hello from the console' >/dev/tty0
	eventually glass_is 2 2 ad0000
	eventually mirrors_the_card
	! has_master fbpush || fail 'it kept the master role'
	mkfifo keys
	modetest -M virtio_gpu -s Virtual-1:640x480 <keys >/dev/null &
	exec 7>keys
	eventually glass_is 2 2 c6c3c6
	exec 7>&-
	finished $!
	eventually glass_is 2 2 ad0000
	stop $mirror
}

# Reorders 320x224 pixels as drm_fourcc.h describes Broadcom's T format.
t_tiled() {
	# shellcheck disable=SC2016
	perl -0777 -ne 'for $i (0 .. 320 * 224 / 4 - 1) {
		($tile, $odd) = ($i >> 8, int(($i >> 8) / 10) % 2);
		$corner = (($i >> 6) + 2 * $odd) % 4;
		$x = 32 * ($odd ? 9 - $tile % 10 : $tile % 10) + 16 * ($corner > 1) + 4 * (($i >> 2) % 4);
		$y = 32 * int($tile / 10) + 16 * ($corner == 1 || $corner == 2) + 4 * (($i >> 4) % 4) + $i % 4;
		print substr $_, 4 * (320 * $y + $x), 16 }'
}

test_mirror_reads_t_tiles_and_names_what_it_cannot_read() {
	local mirror=(env LD_PRELOAD="$SCRATCH/bin/relabel.so" fbpush mirror --from virtio_gpu)
	wake_console
	use_board rfc35aq-16bit
	# shellcheck disable=SC2016
	perl -0777 -pe '$_ = substr $_, 0, 320 * 224 * 3; s/(.)(.)(.)/$3$2$1\0/gs' "$FIXTURES/photo.rgb" >linear
	{
		printf 'P6\n320 240\n255\n' && head -c $((320 * 8 * 3)) /dev/zero
		head -c $((320 * 224 * 3)) "$FIXTURES/photo.rgb" && head -c $((320 * 8 * 3)) /dev/zero
	} >expected.ppm
	cat linear >/dev/fb0
	"${mirror[@]}" 2>error &
	eventually shows expected.ppm 565
	head -c $((320 * 224 * 4)) /dev/zero >/dev/fb0
	eventually glass_is 319 231 000000
	echo t-tiled >layout
	t_tiled <linear >/dev/fb0
	eventually shows expected.ppm 565
	echo nv12 >layout.new && mv layout.new layout
	! finished $! || fail 'it went on'
	has "$(<error)" 'NV12 in 2 planes'
	echo ccs >layout
	refuses 1 'XR24 in 2 planes with modifier INTEL Y_TILED_CCS' "${mirror[@]}"
	shows expected.ppm 565
}

glass_differs_at() {
	[[ $(glass_at "$1" "$2") != $(picture at plain.ppm "$1" "$2") ]]
}

test_mirror_shows_the_cursor_plane() {
	local mirror cursor crtc
	wake_console
	use_board rfc35aq-16bit
	crtc=$(sed -n 's/^crtc\[\([0-9]*\)\].*/\1/p' /sys/kernel/debug/dri/0/state)
	cursor=$(sed -n 's/^plane\[\([0-9]*\)\]: plane-1/\1/p' /sys/kernel/debug/dri/0/state)
	fbpush mirror &
	mirror=$!
	# Whoever opens a free card is its master for a moment, so the mirror goes first.
	printf '\033[2J\033[H\033[41m   \033[m' >/dev/tty0
	eventually glass_is 2 2 ad0000
	mkfifo keys
	modetest -M virtio_gpu -s Virtual-1:320x240 <keys >/dev/null &
	exec 7>keys
	eventually glass_is 2 2 c6c3c6
	eventually mirrors_the_card
	cp glass.ppm plain.ppm
	exec 7>&-
	finished $!
	modetest -M virtio_gpu -s Virtual-1:320x240 -P "$cursor@$crtc:64x64+100+20@AR24" <keys >/dev/null &
	exec 7>keys
	eventually glass_is 2 2 c6c3c6
	eventually glass_differs_at 130 50
	eventually glass_is 170 50 "$(picture at plain.ppm 170 50)"
	eventually glass_is 130 90 "$(picture at plain.ppm 130 90)"
	exec 7>&-
	finished $!
	stop $mirror
}

test_the_server_holds_the_card_and_the_rails() {
	use_board ht320035g -device '[serial]\ndevice = /dev/spidev0.0\n[video]\ndevice = virtio_gpu'
	serve
	bench keep-lines 0
	fbpush "$FIXTURES/photo.png"
	has_master panelctl
	eventually card_shows "$FIXTURES/photo.ppm"
	state VDD_EN 1
	stop $SERVER
	bench keep-lines 1
	state VDD_EN 0
}

test_the_backlight_changes_during_a_served_mirror() {
	wake_console
	use_board rfc35aq-16bit
	serve
	fbpush mirror &
	printf '\033[2J\033[H\033[41m   \033[m' >/dev/tty0
	eventually glass_is 2 2 ad0000
	quietly panelctl backlight off
	state BL_E 0
	quietly panelctl backlight on
	printf '\033[H\033[42m   \033[m' >/dev/tty0
	eventually glass_is 2 2 00aa00
	stop $!
	stop $SERVER
}

test_mirror_shows_weston() {
	only_on refboard
	use_board rfc35aq-16bit
	/lib/systemd/systemd-udevd 2>/dev/null &
	eventually udevadm control --ping
	udevadm trigger -s input -s drm
	udevadm settle
	mkdir -m 700 xdg
	printf '[shell]\nbackground-color=0xff206080\npanel-color=0xff804020\nclock-format=none\nstartup-animation=none\n' >weston.ini
	XDG_RUNTIME_DIR=$PWD/xdg weston --tty=2 --use-pixman --config="$PWD/weston.ini" >weston.log 2>&1 &
	local weston=$!
	eventually has_master weston
	fbpush mirror &
	eventually glass_is 160 200 216184
	eventually mirrors_the_card
	stop $!
	stop $weston
	udevadm control --exit
}

test_mirror_names_the_missing_capability() {
	use_board rfc35aq-16bit
	refuses 1 'needs CAP_SYS_ADMIN' setpriv --bounding-set=-sys_admin fbpush mirror --from /dev/dri/card0
	refuses 1 'no screen called vc4; use one of: "virtio_gpu"' fbpush mirror --from vc4
}

run_tests
