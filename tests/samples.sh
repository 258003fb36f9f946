#!/bin/bash
# tests/samples.sh FOLDER: public images, touch data and start-up lists with known answers, which are not ours to ship.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/touch-harness.sh"
SAMPLES=$(realpath "$1")

rows() {
	tail -n +2 "$1" | tr -d '\r'
}

test_pointercal_files() {
	local file raw_x raw_y x y count=0
	export PANEL35_SIM=pt035tn01
	while IFS=, read -r file raw_x raw_y x y; do
		touchcal import "$SAMPLES/touch/pointercal/$file"
		same "$file $(touchcal map "$raw_x" "$raw_y")" "$file $x $y"
		count=$((count + 1))
	done < <(rows "$SAMPLES/touch/pointercal/expected.csv")
	same $count 33
}

test_published_calibration_runs() {
	local f i count=0
	export PANEL35_SIM=pt035tn01
	while IFS=, read -r -a f; do
		printf '%s\n' raw_x,raw_y,x,y "${f[3]},${f[4]},50,50" "${f[5]},${f[6]},$((f[1] - 50)),50" \
			"${f[7]},${f[8]},$((f[1] - 50)),$((f[2] - 50))" "${f[9]},${f[10]},50,$((f[2] - 50))" \
			"${f[11]},${f[12]},$((f[1] / 2)),$((f[2] / 2))" >points.csv
		touchcal fit points.csv --json | jq -e "(.rms_px - ${f[20]} | fabs) < 0.011"
		for i in 3 5 7 9 11; do
			touchcal map "${f[i]}" "${f[i + 1]}" --json | jq -e "
				(.exact_x - (${f[13]} * ${f[i]} + ${f[14]} * ${f[i + 1]} + ${f[15]}) / ${f[19]} | fabs) <= 0.1 and
				(.exact_y - (${f[16]} * ${f[i]} + ${f[17]} * ${f[i + 1]} + ${f[18]}) / ${f[19]} | fabs) <= 0.1"
		done
		count=$((count + 1))
	done < <(rows "$SAMPLES/touch/ts-calibrate-runs.csv")
	same $count 7
}

# An 8-bit bus keeps all 24 bits. Black and white backgrounds between them give away the alpha.
test_images() {
	local file width height reference tolerance background count=0
	only_on sim
	use_board rfc35aq-8bit
	while read -r file width height reference tolerance _; do
		# A mean is over the picture, which is half the glass.
		[[ $tolerance != mean* ]] || tolerance=mean=$(jq -n "${tolerance##*=} / 2")
		for background in black white; do
			if [[ $reference == *.rgba ]]; then
				fbpush "$SAMPLES/images/$file" --fit none --background $background
				picture lay "$SAMPLES/images/$reference" "$width" "$height" $background >expected.ppm
			else
				fbpush "$SAMPLES/images/$file" --fit "$([[ $file == *Portrait* ]] && echo contain || echo none)" --background $background
				convert "$SAMPLES/images/$reference" -depth 8 RGBA:reference.rgba
				picture lay reference.rgba "$width" "$height" $background >expected.ppm
			fi
			shows expected.ppm "${tolerance/</}" || fail "in $file"
		done
		count=$((count + 1))
	done < <(rows "$SAMPLES/images/expected.tsv")
	same $count 203
}

# The middles of the four quarters, each channel within 8
shows_quad() {
	local x y colour seen shift
	while read -r x y colour; do
		seen=$(glass_at "$x" "$y")
		for shift in 0 8 16; do
			between $(((16#$seen >> shift & 255) - (16#$colour >> shift & 255))) -8 8
		done
	done <<-END
		80 60 c83c28
		240 60 28a046
		80 180 3250c8
		240 180 808080
	END
}

test_pictures_from_the_field() {
	local file
	only_on sim
	use_board rfc35aq-8bit
	for file in quad.webp no-eoi.jpg prophoto.png; do
		quietly fbpush "$SAMPLES/field/$file"
		shows_quad
		fbpush fill black
	done
	quietly fbpush raw --format rgb565be "$SAMPLES/field/quad.rgb565be"
	shows_quad
}

# start_with FILE: starts a panel with that list, and prints the commands that it got.
# On the refboard, this needs tft=st7796 ips=1 ctp=gt911.
start_with() {
	use_board st7796-gt911 -read "[module]\nstart-up = $1"
	panelctl off 2>/dev/null
	bench clear
	panelctl init 2>/dev/null
	fbpush fill red 2>/dev/null
	bench faults >&2
	bench log | cut -d ' ' -f 2-
}

test_start_up_lists() {
	local file count=0 ANY_PANEL=1
	only_on sim refboard
	for file in "$SAMPLES"/start-up/*.{txt,init}; do
		echo "$file"
		start_with "$file" >sent
		[[ $file != *.txt ]] || start_with "${file%.txt}.bin" | diff sent -
		cksum <sent >>sums
		count=$((count + 1))
	done
	# Two lists differ only in the address mode, which is the driver's.
	same "$count $(sort -u sums | wc -l)" '10 9'
}

ups_are() {
	same "$(grep -c '^up' events)" "$1"
}

test_recordings() {
	local file contacts
	only_on kernel
	use_board rfc35aq-8bit -device '[touch]\ncontroller = evdev\ndevice = Recording'
	kernel_touchscreen Recording BTN_TOUCH ABS_{X,Y} ABS_MT_{POSITION_X,POSITION_Y,SLOT,TRACKING_ID}
	for file in "$SAMPLES"/touch/evemu/*.events; do
		contacts=${file##*M09.}
		contacts=${contacts%%-*}
		watch 7>&-
		# In slices, as no reader keeps up with a recording played at once under emulation
		split -l 40 --filter='cat; sleep 0.1' "$file" >&7
		eventually ups_are "$contacts"
		stop $READER
		same "$(grep -v move events | cut -c 1 | paste -s -d '')" "$(printf 'd%.0s' $(seq "$contacts"))$(printf 'u%.0s' $(seq "$contacts"))"
	done
	exec 7>&-
}

test_recordings_of_other_dialects() {
	local file name device
	only_on kernel refboard
	for file in "$SAMPLES"/field/{btn-left,type-a}; do
		name=$(sed -n 's/^N: //p' "$file.desc")
		evemu-device "$file.desc" >/dev/null &
		device=$!
		eventually grep -q "$name" /proc/bus/input/devices
		use_board rfc35aq-8bit -device "[touch]\ncontroller = evdev\ndevice = $name"
		watch --count 2
		evemu-play "$(event_node "$name")" <"$file.events"
		finished $READER
		same "$(events)" 'down 0 80 180,up 0 80 180'
		kill $device
	done
}

# looks_like FILE TEXT [OPTION...]
looks_like() {
	fbpush text "${@:2}"
	bench picture expected.ppm
	fbpush fill red
	quietly fbpush text - "${@:3}" <"$SAMPLES/field/$1"
	shows expected.ppm
}

test_texts() {
	use_board rfc35aq-8bit
	quietly fbpush text - <"$SAMPLES/field/ansi.txt"
	bench picture glass.ppm
	picture find glass.ppm 00cd00
	picture find glass.ppm cd0000
	quietly fbpush text - <"$SAMPLES/field/cjk.txt"
	looks_like hebrew.txt $'\xe2\x80\xad25 \xd7\x9d\xd7\x95\xd7\x9c\xd7\xa9' --align left
}

test_an_xorg_calibration() {
	export PANEL35_SIM=pt035tn01
	quietly touchcal import "$SAMPLES/field/99-calibration.conf"
	same "$(touchcal map 250 3900), $(touchcal map 3800 200)" '0 0, 319 239'
}

run_tests
