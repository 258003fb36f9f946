#!/bin/bash
# Framebuffers that change numbers between runs. It unloads their drivers, so it has its own boot.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

modules() {
	/sbin/modprobe ${KERNEL_TREE:+-d "$KERNEL_TREE"} "$@"
}

load() {
	case $1 in
	vfb) modules vfb vfb_enable=1 ;;
	*) modules "$1" ;;
	esac
}

# The console lets go first, and so does not write on either.
free_of_the_console() {
	local console
	for console in /sys/class/vtconsole/*; do
		! grep -q 'frame buffer' "$console/name" || echo 0 >"$console/bind"
	done
}

# first_pixel DEVICE
first_pixel() {
	od -An -tx1 -N 3 "$1" | tr -d ' '
}

# draws_on FIRST SECOND OURS OTHER: with the drivers loaded in that order
draws_on() {
	load "$1"
	load "$2"
	free_of_the_console
	same "$(<"/sys/class/graphics/$3/name")" 'Virtual FB'
	fbset -fb "/dev/$3" -g 320 240 320 240 32
	head -c 4 /dev/zero | tee "/dev/$3" >"/dev/$4"
	fbpush -c board.conf fill white
	same "$(first_pixel "/dev/$3") $(first_pixel "/dev/$4")" 'ffffff 000000'
	stop_serving # the kernel does not survive losing a framebuffer that is mapped
	modules -r vfb virtio_gpu
}

test_a_name_finds_the_same_framebuffer_after_a_swap() {
	printf '[panel]\nmodel = pt035tn01\n[video]\ndevice = Virtual FB\n' >board.conf
	draws_on vfb virtio_gpu fb0 fb1
	draws_on virtio_gpu vfb fb1 fb0
}

run_tests
