#!/bin/bash
# docs/recipes.md under real systemd and udev. $BUILD/installed is a DESTDIR with the default prefix.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"
TEST_LIMIT=${TEST_LIMIT:-1200}

/sbin/modprobe -d "${KERNEL_TREE:?run this with tests/kernel/run}" -a virtio_gpu overlay
printf '\033[?25l' >/dev/tty0

# Boots a copy of this machine that can be written, with the product installed. It has mounts of its own.
be_init() {
	set -e
	mkdir upper work root
	mount -t overlay -o lowerdir=/,upperdir=upper,workdir=work overlay root
	cp -a "$BUILD/installed/usr/local" root/usr
	install "$1" root/usr/local/bin/panel-status
	rm -rf root/{etc,var/lib}/panel35 root/etc/{panel35.conf,default/panel35-mirror}
	cp board.conf root/etc/panel35.conf
	rm -rf root/etc/systemd/system/* root/etc/{fstab,machine-id}
	systemd-machine-id-setup --root root
	systemctl --root root mask getty.target ldconfig.service
	systemctl --root root enable panel35 panel35-mirror
	chroot root /sbin/ldconfig
	mount --rbind /dev root/dev
	mount --rbind /sys root/sys
	mount -t proc proc root/proc
	cd root
	/sbin/pivot_root . mnt
	umount -l mnt
	exec env -i container=test /lib/systemd/systemd
}

boot() {
	export BUILD
	export -f be_init
	unshare --mount --pid --fork --kill-child bash -c "be_init $TESTS/../examples/status.sh" &
	eventually grep . /proc/$!/task/$!/children
	read -r INIT </proc/$!/task/$!/children || true
	# Until then systemctl takes itself to be in a chroot, where it agrees to everything.
	eventually grep -x systemd "/proc/$INIT/comm"
	eventually inside systemctl is-active multi-user.target
}

inside() {
	nsenter --target "$INIT" --mount --pid --root --wd env -i PATH=/usr/local/bin:/usr/bin:/bin "$@"
}

as_cron() {
	inside setpriv --reuid panel35 --regid panel35 --init-groups sh -c "$1"
}

shows_dusk() {
	has "$(glass_at 2 2)" '^[01].[12].[45].$'
}

test_a_kiosk_and_then_a_status_display() {
	local PATIENCE=300 node
	use_board rfc35aq-16bit
	boot
	printf '\033[2J\033[H\033[41m   \033[m' >/dev/tty0
	eventually glass_is 2 2 ad0000 || fail "$(inside journalctl -n 15 -u 'panel35*')"
	node=$(dirname "$(grep -l 'libpanel35 touchscreen' /sys/class/input/input*/name)")
	eventually inside sh -c "udevadm info $node/event* | grep ID_INPUT_TOUCHSCREEN=1"
	has "$(inside panelctl status)" "^server=$(inside systemctl show --value -p MainPID panel35)\$"

	inside systemctl reload panel35
	inside systemctl restart panel35
	printf '\033[H\033[42m   \033[m' >/dev/tty0
	eventually glass_is 2 2 00aa00

	inside systemctl stop panel35-mirror
	quietly as_cron panel-status
	shows_dusk
	quietly as_cron 'panelctl off'
	quietly as_cron panel-status
	state BL_E 0
	quietly as_cron 'panelctl on'
	state BL_E 1

	inside systemctl stop panel35
	same "$(inside systemctl show --value -p Result panel35 panel35-mirror | xargs)" 'success success'
	quietly as_cron 'panelctl on && panel-status'
	shows_dusk

	# A sandboxed program that comes before the server leaves it a folder that it can use.
	inside rm -r /run/panel35/default
	inside systemd-run --wait -p DynamicUser=yes -p SupplementaryGroups=panel35 -p ReadWritePaths=/run/panel35 \
		panelctl status
	inside systemctl start panel35
}

type_keys() {
	local key
	for key; do printf 'KEY_%s=1\nKEY_%s=0\n' "$key" "$key"; done >&7
}

is_running() {
	grep -qsx "$1" /proc/[0-9]*/comm
}

test_a_login_on_the_panel() {
	local PATIENCE=300
	use_board rfc35aq-16bit
	boot
	inside sh -c '/usr/sbin/useradd -p "" -s /bin/sh -d / az && echo XKBLAYOUT=\"de\" >/etc/default/keyboard'
	kernel_touchscreen 'A keyboard' KEY_{A,D,Y,ENTER,LEFTCTRL}
	inside systemctl start panel35-login
	eventually is_running agetty
	# shellcheck disable=SC2016
	eventually inside sh -c 'ls -l /proc/"$(systemctl show --value -p MainPID panel35-login)"/fd | grep -q input/event'
	sleep 5 # agetty drops what was typed before its prompt
	type_keys A Y ENTER
	eventually inside sh -c 'grep -qsxz -- -sh /proc/[0-9]*/cmdline'
	printf 'KEY_LEFTCTRL=1\nKEY_D=1\nKEY_D=0\nKEY_LEFTCTRL=0\n' >&7
	eventually inside sh -c 'systemctl show -p NRestarts panel35-login | grep =1'
	eventually is_running agetty
	inside systemctl stop panel35-login
	same "$(inside systemctl show --value -p Result panel35-login)" success
	exec 7>&-
}

run_tests
