#!/bin/bash
# Each allocation and system call of opening, drawing and closing fails in turn, on a real kernel.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"
TEST_LIMIT=${TEST_LIMIT:-1500}

/sbin/modprobe -d "${KERNEL_TREE:?run this with tests/kernel/run}" virtio_gpu

# each_fails [cold] [touch]. A chip may see half a command meanwhile, but none afterwards.
each_fails() {
	local calls
	calls=$(fail-each "$@")
	echo "# $calls calls failed in turn" >&9
	((calls > 20))
	bench clear
	fbpush fill blue --rect 8,8,4,4
}

test_an_ssd1963_from_cold() {
	use_board rfc35aq-16bit
	each_fails cold
	glass_is 8 8 0000ff
}

test_a_running_ssd1963_and_its_touch() {
	use_board rfc35aq-16bit
	each_fails touch
	glass_is 8 8 0000ff
}

test_spidev_rails_and_kms() {
	use_board ht320035g -device '[serial]\ndevice = /dev/spidev0.0\n[video]\ndevice = virtio_gpu'
	each_fails cold
}

test_serial_lines_a_framebuffer_and_a_film() {
	use_board pt035tn01 '[video]\ndevice = /dev/fb0'
	each_fails cold touch
}

test_a_kernel_backlight() {
	use_board rfc35aq-16bit -line '[backlight]\nsysfs = bench-light'
	each_fails
}

test_a_client_of_the_server() {
	use_board rfc35aq-16bit
	serve
	each_fails touch
	glass_is 8 8 0000ff
	stop $SERVER
}

run_tests 9>&1
