#!/bin/bash
# The DBI controllers, through the tools, on any bench. Each test names a chip; the refboard uses
# the one that it was booted with instead.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"
ANY_PANEL=1

fitted() {
	cat "/sys/module/refboard/parameters/$1"
}

# choose_chip CHIP BUS: sets CHIP and IPS, and skips the test if the bench cannot have that bus.
choose_chip() {
	CHIP=$1 IPS=0
	[[ $BENCH == refboard ]] || return 0
	CHIP=$(fitted tft)
	[[ $(fitted ips) == N ]] || IPS=1
	[[ $2 == spi || ($CHIP != *-bridge && $2 == "$(fitted tft_bus)") ]] || skip 'another bus is fitted'
}

# use_chip CHIP spi|8|16 [LINE...]: also sets WIDTH, HEIGHT, and PHOTO, which starts the fixtures' names.
use_chip() {
	local board=ili9488-8bit link=$2 lines=()
	choose_chip "$1" "$2"
	[[ $link != spi ]] || board=ili9341-spi
	[[ $link != 16 ]] || lines+=(-data "[bus]\ndata = $(echo DB{0..15})")
	if [[ $CHIP == *-bridge ]]; then
		board=ili9486-bridge link=bridge
	elif [[ $board != "$CHIP"-* ]]; then
		lines+=(-model "[panel]\nmodel = $CHIP")
	fi
	((!IPS)) || lines+=('[module]\ninvert = yes')
	use_board $board "${lines[@]}" "${@:3}"
	[[ $CHIP != st7789 ]] || IPS=1
	WIDTH=480 HEIGHT=320
	[[ $CHIP != ili9341 && $CHIP != st7789 ]] || WIDTH=320 HEIGHT=240
	PHOTO=$FIXTURES/${WIDTH}x$HEIGHT
	[[ $BENCH != kernel || $CHIP-$link == "${ON_BENCH-}" ]] || bench dbi "${CHIP%-bridge}" "$link" $IPS
	ON_BENCH=$CHIP-$link
}

needs_no_bridge() {
	[[ $CHIP != *-bridge ]] || skip 'a bridge cannot be read'
}

start_counting() {
	bench faults && bench clear
}

# photo_at_every_rotation CHIP BUS
photo_at_every_rotation() {
	local turn
	for turn in 0 90 180 270; do
		if ((turn == 0)); then
			use_chip "$1" "$2"
		else
			use_chip "$1" "$2" "[panel]\nrotate = $turn"
		fi
		quietly fbpush "$PHOTO-$turn.ppm"
		shows "$PHOTO-0.ppm" 565
		# The next rotation must not find the work already done.
		fbpush fill blue --rect 3,5,200,60
	done
	bench faults
}

# on_each BUS CHIP...
on_each() {
	local chip
	for chip in "${@:2}"; do
		photo_at_every_rotation "$chip" "$1"
		[[ $BENCH != refboard ]] || break
	done
}

test_photo_on_spi() { on_each spi ili9486-bridge st7789 ili9488; }
test_photo_on_8_bit() { on_each 8 ili9341; }
test_photo_on_16_bit() { on_each 16 hx8357d; }

test_photo_on_mapped_gpio() {
	only_on sim
	use_chip st7796 16 '[bus]\ngpio = mapped'
	bench mappable 1
	fbpush "$PHOTO-0.ppm"
	shows "$PHOTO-0.ppm" 565
	has "$(panelctl status)" '^gpio=mapped'
}

test_every_module_has_its_own_chip_bridge_and_glass() {
	local model
	only_on sim
	direct_only 'each would start a server'
	for model in hx8357d st7796 ili9486 waveshare-3.5{a,b,c,f,g} mpi3501 mhs35 mhs35-ips piscreen; do
		export PANEL35_SIM=$model
		quietly fbpush "$FIXTURES/480x320-0.ppm"
		shows "$FIXTURES/480x320-0.ppm" 565
		bench faults
	done
}

test_a_board_file_can_be_wrong_about_its_module() {
	only_on sim
	use_chip ili9486-bridge spi '[module]\ninvert = yes'
	fbpush fill red
	glass_is 0 0 00ffff
	use_chip ili9486-bridge spi '[bus]\nbgr = yes'
	fbpush fill red
	glass_is 0 0 0000ff
	start_counting
	use_chip ili9486-bridge spi '[bus]\nbridge = no'
	fbpush fill green
	refuses 1 'middle of a word' bench faults
	stop_serving
	bench clear
}

test_small_mirrored_glass_at_an_offset() {
	local mirror
	only_on sim
	convert "$FIXTURES/photo.ppm" -crop 240x135+0+0 +repage small.ppm
	convert small.ppm -roll -24+0 slid.ppm
	for mirror in none x y xy; do
		use_chip st7789 spi "[module]\nsize = 240x135\noffset = 30x53\nmirror = $mirror\n[bus]\nbgr = yes"
		fbpush small.ppm
		shows small.ppm 565
		fbpush slid.ppm
		shows slid.ppm 565
		bench faults
	done
}

# slide CHIP BUS: the chip does the work, and later draws land where they should.
slide() {
	use_chip "$1" "$2"
	fbpush "$PHOTO-0.ppm"
	start_counting
	fbpush "$PHOTO-slid.ppm"
	shows "$PHOTO-slid.ppm" 565
	traffic words 1 100
	fbpush fill blue --rect $((WIDTH - 50)),10,50,20
	same "$(glass_at $((WIDTH - 50)) 10) $(picture at glass.ppm $((WIDTH - 1)) 29)" '0000ff 0000ff'
	panelctl screenshot shot.ppm
	picture compare glass.ppm shot.ppm 565
}

test_sliding_on_spi() { slide ili9486-bridge spi; }
test_sliding_on_8_bit() { slide st7789 8; }

test_an_upright_picture_scrolls_on_spi() {
	use_chip hx8357d spi '[panel]\nrotate = 90'
	fbpush "$PHOTO-90.ppm"
	start_counting
	fbpush "$PHOTO-slid-90.ppm"
	shows "$PHOTO-slid.ppm" 565
	traffic words 1 100
}

test_off_and_on_on_spi() {
	use_chip ili9341 spi
	fbpush "$PHOTO-slid.ppm"
	quietly panelctl off
	start_counting
	has "$(glass_at 9 9)" '^(ffffff|000000)$' # undriven glass is white, or if IPS black
	fbpush "$PHOTO-0.ppm"
	state pixels 0
	quietly panelctl on
	state resets 0
	shows "$PHOTO-0.ppm" 565
}

test_with_no_reset_line_on_spi() {
	use_chip st7796 spi -reset
	fbpush "$PHOTO-0.ppm"
	panelctl init
	shows "$PHOTO-0.ppm" 565
}

has_streamed() {
	(($(bench state pixels) > WIDTH * HEIGHT / 4))
}

# killed_in_mid_frame CHIP BUS
killed_in_mid_frame() {
	direct_only 'it kills the process that drives the bus'
	use_chip "$1" "$2"
	fbpush fill red
	start_counting
	fbpush raw --format rgb565 --size "${WIDTH}x$HEIGHT" - </dev/urandom &
	eventually has_streamed
	stop $! KILL || true
	fbpush "$PHOTO-0.ppm"
	shows "$PHOTO-0.ppm" 565
	# The kill can cut a command short, which nothing can help.
	bench clear
}

test_a_kill_on_spi() { killed_in_mid_frame ili9488 spi; }
test_a_kill_on_8_bit() { killed_in_mid_frame ili9341 8; }

repair_after_an_upset() {
	fbpush "$PHOTO-0.ppm"
	bench upset
	fbpush fill white --rect 0,0,1,1
	fbpush "$PHOTO-0.ppm"
	eventually shows "$PHOTO-0.ppm" 565
}

test_an_upset_is_repaired_on_spi() {
	use_chip st7796 spi '[bus]\nread = yes'
	needs_no_bridge
	repair_after_an_upset
}

test_an_upset_is_repaired_on_16_bit() {
	use_chip ili9341 16
	repair_after_an_upset
}

test_nothing_is_read_unasked_on_spi() {
	use_chip ili9488 spi
	fbpush "$PHOTO-0.ppm"
	panelctl status >/dev/null
	panelctl screenshot shot.ppm
	bench upset
	panelctl init
	shows "$PHOTO-0.ppm" 565
	state reads 0
}

test_a_silent_chip_is_an_error() {
	only_on sim kernel
	use_chip st7796 spi '[bus]\nread = yes'
	bench stick CS 1
	refuses 1 'answer' fbpush fill red
}

# frame_takes_few_messages BUFSIZ
frame_takes_few_messages() {
	local least
	fbpush fill red
	start_counting
	fbpush "$PHOTO-0.ppm"
	shows "$PHOTO-0.ppm" 565
	least=$(($(bench state spi_bytes) / $1))
	traffic spi_messages $least $((least + least / 50 + 8))
}

test_messages_fill_bufsiz_on_spi() {
	use_chip ili9486-bridge spi
	frame_takes_few_messages 4096
}

test_another_bufsiz() {
	local size
	only_on sim
	for size in 1001 65536; do
		# Touch on the same bus would keep messages short.
		use_chip ili9486-bridge spi '-[touch]'
		bench bufsiz $size
		frame_takes_few_messages $size
	done
}

# mark_touch PRESS LIFT: puts a dot where the touch is reported, and prints where the glass has it.
mark_touch() {
	local x y
	fbpush fill black
	watch
	# shellcheck disable=SC2086
	bench $1
	saw 'down .*'
	# shellcheck disable=SC2086
	bench $2
	saw 'up .*'
	stop $READER
	read -r _ _ x y _ <events
	fbpush fill white --rect "$x,$y,1,1"
	bench picture glass.ppm
	picture find glass.ppm ffffff >mark
}

test_a_film_agrees_in_every_rotation() {
	local turn
	for turn in 0 90 180 270; do
		use_chip ili9486-bridge spi "[panel]\nrotate = $turn"
		[[ $CHIP == *-bridge ]] || printf '[touch]\ncontroller = xpt2046\ndevice = /dev/spidev0.1\n' >>board.conf
		mark_touch 'pen 1000 2600' 'pen up'
		((turn > 0)) || cp mark first
		same "$(<mark)" "$(<first)"
	done
}

test_fingers_agree_in_every_rotation() {
	local turn
	only_on sim refboard
	[[ $BENCH == sim || $(fitted ctp) == gt911 ]] || skip 'needs tft=st7796 ips=1 ctp=gt911'
	for turn in 0 90 180 270; do
		use_board st7796-gt911 "[panel]\nrotate = $turn"
		mark_touch 'finger 0 400 50' 'lift 0'
		same "$(<mark)" '400 50 1'
	done
}

test_a_film_is_read_while_frames_flow() {
	use_chip ili9486-bridge spi
	[[ $CHIP == *-bridge ]] || skip 'the board has no film'
	watch
	fbpush raw --format rgb565 --size "${WIDTH}x$HEIGHT" - </dev/urandom &
	eventually has_streamed
	bench pen 2000 2000 && saw 'down .*'
	bench pen up && saw 'up .*'
	stop $!
	stop $READER
}

test_a_trace_holds_what_the_chip_got() {
	only_on sim
	use_chip ili9341 spi
	fbpush fill black
	start_counting
	fbpush --trace spi.vcd fill red --rect 1,2,1,1
	has "$(bytes_under DISPLAY_CS <spi.vcd)" ' 2c f8 00$'
	same "$(bytes_under SPI_CS <spi.vcd)" ''
}

# bytes_under SELECT: decodes the SPI of a dump.
bytes_under() {
	awk -v select="$1" '
		$1 == "$var" { name[$4] = $5 }
		/^[01]/ {
			wire = name[substr($0, 2)]
			level[wire] = substr($0, 1, 1) + 0
			if (wire != "SPI_CLK" || !level[wire] || level[select])
				next
			byte = byte * 2 % 256 + level["SPI_MOSI"]
			if (++bits % 8 == 0)
				printf " %02x", byte
		}'
}

test_a_dry_run_lists_the_commands() {
	only_on sim
	use_chip ili9486-bridge spi
	has "$(panelctl init --dry-run)" '3[aA] 55'
	state spi_messages 0
}

run_tests
