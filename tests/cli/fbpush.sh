#!/bin/bash
# fbpush on the simulator, with a bus that keeps all 24 bits.
# shellcheck source=tests/touch-harness.sh
. "$(dirname "$0")/../touch-harness.sh"

test_png_from_a_file_and_a_pipe() {
	use_board rfc35aq-8bit
	fbpush image "$FIXTURES/other.png"
	shows "$FIXTURES/other.ppm"
	fbpush - < <(cat "$FIXTURES/interlaced.png")
	shows "$FIXTURES/photo.ppm"
}

test_no_terminal_and_no_environment() {
	use_board rfc35aq-8bit
	quietly setsid -w env -i "PANEL35_RUNTIME_DIR=$PANEL35_RUNTIME_DIR" "LD_LIBRARY_PATH=$LD_LIBRARY_PATH" \
		"$SCRATCH/bin/fbpush" --sim rfc35aq -c board.conf "$FIXTURES/photo.png"
	shows "$FIXTURES/photo.ppm"
}

test_jpeg_by_content_not_name() {
	use_board rfc35aq-8bit
	cp "$FIXTURES/photo.jpg" misnamed.png
	fbpush misnamed.png
	shows "$FIXTURES/photo-jpg.ppm"
	fbpush "$FIXTURES/cmyk.jpg"
	shows "$FIXTURES/photo.ppm" mean=4
}

test_exif_orientations() {
	use_board rfc35aq-8bit
	for code in 1 2 3 4 5 6 7 8; do
		fbpush "$FIXTURES/exif-$code.jpg"
		shows "$FIXTURES/photo.ppm" mean=4
	done
}

test_fits() {
	use_board rfc35aq-8bit
	for fit in contain cover stretch none; do
		for file in large.png large.jpg large-interlaced.png; do
			fbpush --fit $fit "$FIXTURES/$file"
			shows "$FIXTURES/large-$fit.ppm" mean=1.5
		done
	done
	fbpush --fit none "$FIXTURES/large.png"
	shows "$FIXTURES/large-none.ppm"
}

test_fine_detail_is_averaged() {
	use_board rfc35aq-8bit
	fbpush "$FIXTURES/fine.png"
	shows "$FIXTURES/grey.ppm" max=2
}

test_alpha_over_the_background() {
	use_board rfc35aq-8bit
	fbpush "$FIXTURES/alpha.png" --background white
	same "$(glass_at 0 0)" ffffff
	has "$(glass_at 300 0)" '^ff(7f7f|8080)$'
}

test_dither_mixes_the_two_nearest_colours() {
	use_board rfc35aq-16bit
	fbpush fill '#040404'
	bench picture glass.ppm
	same "$(picture colours glass.ppm)" 1
	fbpush fill '#040404' --dither ordered
	bench picture glass.ppm
	between "$(picture colours glass.ppm)" 2 8
}

# dithers_to COLOURS BOARD [LINE...]: a grey between two of that glass's levels
dithers_to() {
	use_board "${@:2}"
	fbpush fill '#020202' --dither ordered
	panelctl screenshot shot.ppm
	same "$(picture colours shot.ppm)" "$1"
}

test_dither_follows_glass_of_fewer_than_24_lines() {
	dithers_to 1 rfc35aq-8bit
	dithers_to 2 rfc35aq-8bit '[bus]\nglass = 18'
	dithers_to 1 ht320035g
	dithers_to 2 ht320035g '[video]\nbus-format = rgb666'
	dithers_to 3 ht320035g '[video]\nbus-format = rgb565'
}

test_a_broken_file_leaves_the_picture() {
	use_board rfc35aq-8bit
	fbpush "$FIXTURES/photo.png"
	head -c 9000 "$FIXTURES/other.png" >cut.png
	head -c 9000 "$FIXTURES/exif-2.jpg" >cut.jpg
	: >empty
	refuses 1 'cut.png is a broken PNG: it ends too early' fbpush cut.png
	refuses 1 'cut.jpg is a broken JPEG' fbpush cut.jpg
	refuses 1 'empty is empty' fbpush empty
	refuses 1 'not an image' fbpush board.conf
	refuses 1 'cannot open missing.png' fbpush missing.png
	refuses 1 'cannot read \.' fbpush .
	shows "$FIXTURES/photo.ppm"
}

test_fill_on_each_bus() {
	use_board rfc35aq-8bit
	fbpush fill '#FF8000'
	same "$(glass_at 5 5)" ff8000
	has "$(bench log)" 'ssd1963 b0 2c 80'
	use_board rfc35aq-16bit '[bus]\nglass = 18'
	fbpush fill FF8000
	same "$(glass_at 5 5)" ff8200 # FC00, widened
	has "$(bench log)" 'ssd1963 b0 0c 80'
	use_board rfc35aq-16bit '[bus]\nbgr = yes'
	fbpush fill Red
	same "$(glass_at 5 5)" 0000ff
	refuses 2 'not a colour; give a name such as orange' fbpush fill ornage
}

test_rect_is_clipped_and_keeps_the_rest() {
	use_board rfc35aq-8bit
	fbpush fill '#00f'
	fbpush fill red --rect -10,230,20,50
	same "$(glass_at 9 239) $(glass_at 10 239) $(glass_at 0 229)" 'ff0000 0000ff 0000ff'
	refuses 2 'write X,Y,W,H' fbpush fill red --rect 1,2,3
	refuses 2 'write X,Y,W,H' fbpush fill red --rect 1,2,0,4
}

test_bmp_gif_and_pnm() {
	local pair
	use_board rfc35aq-8bit
	for pair in photo.bmp:photo plain.ppm:photo deep.ppm:photo grey.pgm:grey.pgm mono.pbm:mono.pbm \
		plain.pbm:mono.pbm still.gif:still.gif runs.bmp:still.gif; do
		fbpush fill red
		fbpush - <"$FIXTURES/${pair%:*}"
		shows "$FIXTURES/${pair#*:}.ppm"
		head -c 3000 "$FIXTURES/${pair%:*}" >short
		refuses 1 'broken .*: it ends too early' fbpush short
	done
	fbpush "$FIXTURES/alpha.bmp" --background white
	has "$(glass_at 0 0) $(glass_at 300 0)" '^ffffff ff(7f7f|8080)$'
}

test_an_animation_plays_to_its_last_frame() {
	use_board rfc35aq-8bit
	fbpush "$FIXTURES/moving.gif" --background white
	has "$(panelctl status)" '^frames=4$'
	same "$(glass_at 30 30) $(glass_at 110 30) $(glass_at 210 30)" '000080 ffffff 00ff00'
	head -c -30 "$FIXTURES/moving.gif" >short.gif
	refuses 1 'ends too early' fbpush short.gif
	has "$(panelctl status)" '^frames=4$'
}

test_limits_are_refused_at_once() {
	local cap=200000
	[[ $(ldd "$SCRATCH/bin/fbpush") != *asan* ]] || cap=unlimited
	use_board rfc35aq-8bit
	printf 'P6 20000 20000 255 ' >wide.ppm
	printf 'GIF89a\xff\xff\xff\xff\0\0\0,\0\0\0\0\xff\xff\xff\xff\0\x02' >wide.gif
	cp "$FIXTURES/photo.png" long.png
	printf 'BM\0\0\0\0\0\0\0\0006\0\0\0(\0\0\0 N\0\0 N\0\0\1\0\030\0' >wide.bmp
	perl -0777 -pe 's/(\xff\xc0...)..../$1N N /s' <(convert rose: JPEG:-) >wide.jpg
	perl -MCompress::Zlib -0777 -pe 'substr($_, 16, 8) = pack("NN", 20000, 20000);
		substr($_, 29, 4) = pack("N", crc32(substr($_, 12, 17)))' long.png >wide.png
	truncate -s 250M wide.{bmp,gif,jpg,png,ppm}
	truncate -s 257M long.png long.conf
	ulimit -v $cap
	for file in wide.{bmp,jpg,png,ppm}; do
		refuses 1 '20000x20000, over the limit of 256 megapixels' fbpush "$file"
	done
	refuses 1 'over the limit of 256 megapixels' fbpush wide.gif
	refuses 1 'over the limit of 256 MiB' fbpush long.png
	refuses 2 'over the limit of 1 MiB' fbpush -c long.conf fill red
	refuses 1 'over the limit of 1 MiB' fbpush text - </dev/zero
	refuses 1 'over the limit of 1 MiB' touchcal fit /dev/zero
	refuses 1 'over the limit of 1 MiB' touchcal import long.conf
	use_board rfc35aq-8bit '[touch]\ncalibration = long.conf'
	refuses 1 'over the limit of 1 MiB' touchcal show
}

# Where the white is, as WxH+X+Y
ink() {
	bench picture glass.ppm
	convert glass.ppm -fill black +opaque white -format %@ info:
}

test_text_is_aligned_wrapped_and_kept_in_its_rectangle() {
	use_board rfc35aq-8bit
	fbpush fill navy
	fbpush text 'Hé' --size 40 --rect 100,100,200,100 --align right --valign bottom
	has "$(ink)" '^[45][0-9]x[23][0-9]\+2[45][0-9]\+1[56][0-9]$'
	same "$(glass_at 99 100) $(glass_at 100 100)" '000080 000000'
	printf 'HH    H\r\n' | fbpush text - --size 40 --align center
	has "$(ink)" '^1[23][0-9]x[23][0-9]\+9[0-9]\+[0-9]$'
	fbpush text HHHHHH HHHHHH --size 40
	has "$(ink)" '^17[0-9]x7[0-9]\+[0-9]\+[0-9]$'
	fbpush text $'\xff bad \xc3' --colour red
	picture find <(bench picture g.ppm && cat g.ppm) ff0000
	refuses 1 'cannot read board.conf as a font' fbpush text a --font board.conf
}

test_a_word_that_is_no_command_or_file() {
	use_board rfc35aq-8bit
	refuses 2 'unknown command "qr"' fbpush qr hello
	refuses 2 'too many arguments' fbpush one.png two.png
	refuses 1 'cannot open qr' fbpush qr
}

test_a_jpeg_too_large_for_memory_is_not_called_broken() {
	[[ $(ldd "$SCRATCH/bin/fbpush") != *asan* ]] || skip 'the sanitizer cannot run under a cap'
	use_board rfc35aq-8bit
	convert rose: -interlace JPEG JPEG:- | perl -0777 -pe 's/(\xff\xc2...)..../${1}0000/s' >large.jpg
	ulimit -v 200000
	refuses 1 'out of memory for large.jpg; .*baseline' fbpush large.jpg
}

test_colours_go_by_their_css_names() {
	use_board rfc35aq-8bit
	fbpush fill GreenYellow --rect 0,0,1,1
	fbpush fill rebeccapurple --rect 1,0,1,1
	same "$(glass_at 0 0) $(glass_at 1 0)" 'adff2f 663399'
}

test_bar() {
	use_board rfc35aq-8bit
	fbpush bar 25% --rect 20,10,200,8 --colour lime --background gray
	same "$(glass_at 69 10) $(glass_at 70 17) $(glass_at 220 10)" '00ff00 808080 000000'
	refuses 2 'not a percentage' fbpush bar half
}

test_the_same_commands_on_every_module() {
	for PANEL35_SIM in ht320035g pt035tn01 a035qn01-0.4 a035qn01-0.6; do
		export PANEL35_SIM
		quietly fbpush "$FIXTURES/photo.png"
		shows "$FIXTURES/photo.ppm"
		panelctl off
		has "$(bench log | tail -n 6 | cut -d ' ' -f 2- | paste -s -d ,)" 'video 0,.*VDD_EN 0$'
		fbpush "$FIXTURES/other.png"
		same "$(glass_at 0 0)" ffffff
		panelctl on
		shows "$FIXTURES/other.ppm"
		fbpush fill magenta
		quietly "$TESTS/../examples/status.sh"
		bench picture glass.ppm
		lacks "$(convert glass.ppm -format %c histogram:info:)" '#FF00FF'
		bench faults
	done
}

test_the_status_screen_draws_its_backdrop_once() {
	use_board rfc35aq-16bit
	"$TESTS/../examples/status.sh" "$FIXTURES/photo.png"
	bench clear
	"$TESTS/../examples/status.sh" "$FIXTURES/photo.png"
	traffic pixels 0 $((320 * 240 / 3))
	fbpush fill magenta --rect 0,0,4,4
	"$TESTS/../examples/status.sh" "$FIXTURES/photo.png"
	lacks "$(glass_at 0 0)" ff00ff
}

test_the_paint_example() {
	export PANEL35_SIM=rfc35aq
	paint &
	eventually is_waiting $!
	eventually state BL_E 1
	panelctl sim touch 100 50
	eventually glass_is 101 51 ffffff
}

test_pattern() {
	use_board rfc35aq-8bit
	fbpush pattern
	same "$(glass_at 0 0) $(glass_at 319 239) $(glass_at 1 120)" 'ffffff ffffff 000000'
	same "$(glass_at 202 62) $(glass_at 122 62) $(glass_at 242 62)" 'ff0000 00ff00 0000ff'
	same "$(glass_at 160 220) $(glass_at 160 8) $(glass_at 150 8)" '7f7f7f ffffff 000000'
	refuses 2 'use one of: test, bars' fbpush pattern stripes
}

test_raw_shows_every_frame_of_a_file() {
	use_board rfc35aq-8bit '[bus]\nrd = RD' # or a server's scrub would send pixels
	panelctl on
	bench clear
	printf '\x00\xf8\xe0\x07\x1f\x00' >three.raw
	fbpush raw --format rgb565 --rect 0,0,1,1 three.raw
	state pixels 3
	same "$(glass_at 0 0)" 0000ff
	printf '\x30\x20\x10\x00' | fbpush raw --format xrgb8888 --size 1x1 --fit stretch -
	same "$(glass_at 200 200)" 102030
}

test_raw_ends_on_the_last_frame_of_a_pipe() {
	use_board rfc35aq-8bit
	cat "$FIXTURES"/{other,photo,other,other,photo}.rgb | fbpush raw --format rgb888 -
	shows "$FIXTURES/photo.ppm"
	head -c 1000 "$FIXTURES/other.rgb" >short.rgb
	refuses 1 'ends 1000 bytes into a 320x240 frame.*--size' fbpush raw --format rgb888 short.rgb
	refuses 1 'ends 1000 bytes' fbpush raw --format rgb888 <(cat short.rgb)
	refuses 2 'add --format' fbpush raw short.rgb
	shows "$FIXTURES/photo.ppm"
}

# The pipe stays open and silent, so only the frame's own end can tell of it.
test_raw_ends_when_a_later_frame_fails() {
	local player
	use_board rfc35aq-8bit '[bus]\nrd = RD'
	mkfifo frames
	fbpush raw --format rgb888 frames 2>errors &
	player=$!
	exec 8>frames
	cat "$FIXTURES/photo.rgb" >&8
	eventually shows "$FIXTURES/photo.ppm"
	bench unplug
	sleep 0.2 # the chip is asked at most every 0.1 s
	cat "$FIXTURES/other.rgb" >&8
	finished $player || echo "exit $?" >>errors
	has "$(<errors)" SSD1963
	has "$(<errors)" 'exit 1'
	bench plug
	bench clear
}

run_tests
