#!/bin/bash
# fbpush on the simulator, with a bus that keeps all 24 bits.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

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

test_pattern() {
	use_board rfc35aq-8bit
	fbpush pattern
	same "$(glass_at 0 0) $(glass_at 319 239) $(glass_at 1 120)" 'ffffff ffffff 000000'
	same "$(glass_at 202 62) $(glass_at 122 62) $(glass_at 242 62)" 'ff0000 00ff00 0000ff'
	same "$(glass_at 160 220) $(glass_at 160 8) $(glass_at 150 8)" '7f7f7f ffffff 000000'
	refuses 2 'use one of: test, bars' fbpush pattern stripes
}

test_raw_shows_every_frame_of_a_file() {
	use_board rfc35aq-8bit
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

run_tests
