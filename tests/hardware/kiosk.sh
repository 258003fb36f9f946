#!/bin/bash
# docs/kiosk.md with no graphics card: the real unit, sway, and programs as Debian builds them.
# $BUILD/installed is a DESTDIR with the default prefix. It is copied over the guest's own files.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"
TEST_LIMIT=${TEST_LIMIT:-1400}
PATIENCE=${PATIENCE:-300}
POLL=3 # each look takes the one emulated core from what it waits for

install_in_guest() {
	test -d /sys/module/refboard
	cp -a "$BUILD/installed/usr/local" /usr
	cp "$FIXTURES/photo.png" /usr/local/share
	/sbin/ldconfig
	rm -rf /etc/systemd/system/* /etc/{fstab,machine-id,panel35*}
	cp board.conf /etc/panel35.conf
	echo 'blacklist virtio_gpu' >/etc/modprobe.d/no-card.conf
	systemd-machine-id-setup --root /
	systemctl --root / mask getty.target ldconfig.service timers.target
	systemctl --root / enable panel35-kiosk
}

# As when its devices come late.
fail_the_servers_first_start() {
	mkdir /etc/systemd/system/panel35.service.d
	printf '[Service]\nExecStartPre=+sh -c "! mkdir /run/has-failed"\n' >/etc/systemd/system/panel35.service.d/late.conf
}

# systemd empties /tmp, so it gets its own.
boot() {
	unshare --mount-proc --pid --fork --kill-child sh -c \
		'mount -t tmpfs tmp /tmp && mount -t tmpfs run /run && exec env -i container=test /lib/systemd/systemd' &
	eventually grep . /proc/$!/task/$!/children
	read -r INIT </proc/$!/task/$!/children || true
	eventually inside systemctl is-active multi-user.target
}

inside() {
	nsenter --target "$INIT" --mount --pid --root --wd env -i PATH=/usr/local/bin:/usr/bin:/bin \
		XDG_RUNTIME_DIR=/run/panel35-kiosk WAYLAND_DISPLAY=wayland-1 "$@"
}

# choose COMMAND: its exit status will be in the file "status" of its home.
choose() {
	rm -f /var/lib/panel35-kiosk/status
	echo "PROGRAM='$1; echo \$? >~/status'" >/etc/default/panel35-kiosk
}

soon() {
	eventually "$@" || fail "$(inside journalctl -o cat -n 15 -u 'panel35*')"$'\n'"never: $*"
}

# agrees_with_grim COLOURS: on a picture that has at least that many.
agrees_with_grim() {
	inside grim -c -t ppm - >grim.ppm && shows grim.ppm 565 && (($(picture colours glass.ppm) >= $1))
}

differs_from_grims() {
	! shows grim.ppm 565
}

# The server goes on checking the chip, so there are words on the bus, but no pixels.
sends_nothing() {
	local frames
	frames=$(inside panelctl status | grep ^frames=)
	bench faults && bench clear && sleep 3
	state pixels 0 && same "$(inside panelctl status | grep ^frames=)" "$frames"
}

# press_button X Y: the finger stays until the program shows that it has noticed.
press_button() {
	bench finger 0 "$1" "$2"
	soon differs_from_grims
	bench lift 0
}

ended_with() {
	grep -x "$1" /var/lib/panel35-kiosk/status
}

has_touchscreen() {
	inside sh -c 'swaymsg -s /run/panel35-kiosk/sway-ipc.* -t get_inputs' | grep 'libpanel35 touchscreen'
}

# appears COLOURS
appears() {
	soon has_touchscreen
	soon agrees_with_grim "$1"
	soon sends_nothing
	agrees_with_grim "$1"
}

test_a_gtk_program_and_an_sdl2_one() {
	local sway
	only_on refboard
	use_board rfc35aq-16bit
	install_in_guest
	fail_the_servers_first_start
	choose 'zenity --question --text Ready?'
	boot
	appears 50
	same "$(find /dev -name 'card[0-9]*' -o -name 'fb[0-9]*')" ''
	sway=$(inside systemctl show --value -p MainPID panel35-kiosk)
	press_button 202 156 # Yes
	soon ended_with 0

	# It starts again by itself, and with the server.
	soon inside sh -c "! kill -0 $sway"
	soon has_touchscreen
	inside systemctl restart panel35
	appears 50
	press_button 116 156 # No
	soon ended_with 1

	inside systemctl stop panel35-kiosk
	inside fbpush fill black
	choose 'XDG_CONFIG_HOME=~ grafx2 /usr/local/share/photo.png'
	inside systemctl start panel35-kiosk
	appears 100
	press_button 223 210 # Quit
	soon ended_with 0
}

test_with_no_screen_the_console_shows_through_vfb() {
	only_on refboard
	use_board rfc35aq-16bit
	refuses 1 'there is no screen; .* --from wayland, or load the module vfb' fbpush mirror
	/sbin/modprobe vfb vfb_enable=1
	fbset -g 320 240 320 240 32
	fbpush mirror &
	printf '\033[2J\033[H\033[41m   \033[m' >/dev/tty0
	eventually glass_is 22 14 ad0000
	glass_is 26 14 000000
	stop $!
}

run_tests
