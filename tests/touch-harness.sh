# shellcheck shell=bash
# What the suites that read touch share.
# shellcheck source=tests/harness.sh
. "$(dirname "${BASH_SOURCE[0]}")/harness.sh"

is_waiting() {
	[[ $(<"/proc/$1/wchan") == *poll* ]] && find "/proc/$1/fd" -lname '*eventpoll*' | grep -q .
}

# watch [OPTION...]: starts `panelctl touch`, writing to the file "events". Sets READER.
# shellcheck disable=SC2120
watch() {
	panelctl touch "$@" >events &
	READER=$!
	eventually is_waiting $READER
}

has_seen() {
	has "$(<events)" "^$1\$"
}

# saw PATTERN: waits for such an event.
saw() {
	eventually has_seen "$1"
}

events() {
	paste -s -d , events
}

five_fingers() {
	local id
	watch
	for id in 0 1 2 3 4; do
		bench finger $id $((10 + id * 60)) $((20 + id))
		saw "down $id $((10 + id * 60)) $((20 + id))"
	done
	bench finger 3 200 100
	saw 'move 3 200 100'
	for id in 2 0 4 1 3; do
		bench lift $id
		saw "up $id .*"
	done
	stop $READER
	same "$(grep -c . events) $(tail -n 1 events)" '11 up 3 200 100'
}

was_read() {
	(($(bench state i2c_transfers) > $1))
}

# act ACTION...: the finger then rests for 0.1 s. That starts no program, which on a busy emulator
# would take longer than a frame. The simulator waits for the sensor to be read instead.
act() {
	local before
	if [[ $BENCH != sim ]]; then
		[[ -p silence ]] || mkfifo silence
		echo "$*" >"/sys/kernel/debug/${BENCH/kernel/bench}/control"
		read -r -t 0.1 <>silence || true
		return
	fi
	before=$(bench state i2c_transfers)
	bench "$@"
	eventually was_read "$before"
}

# tap ID X Y
tap() {
	act finger "$@"
	act lift "$1"
}

# A whole target of touchcal's has 69 white pixels. With any other count, the glass is between two.
new_target() {
	bench picture glass.ppm
	picture find glass.ppm ffffff >target && grep -q ' 69$' target && ! cmp -s target answered
}

sampled() {
	(($(bench state touch_reports) >= 6))
}

# press X Y: holds the pen there until the film has been read, and lifts it.
press() {
	bench pen "$1" "$2"
	bench clear
	eventually sampled
	bench pen up
}

# kernel_touchscreen NAME FEATURE...: what is written to descriptor 7 then comes from it. See
# helpers/replay.c. Sets REPLAY.
kernel_touchscreen() {
	exec 7> >(exec replay "$@")
	# shellcheck disable=SC2034
	REPLAY=$!
	eventually grep -q "$1" /proc/bus/input/devices
	eventually test -c "$(event_node "$1")"
}

event_node() {
	local file
	file=$(grep -l "$1" /sys/class/input/event*/device/name)
	file=${file%/device/name}
	echo "/dev/input/${file##*/}"
}
