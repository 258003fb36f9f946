#!/bin/bash
# Pictures as people bring them: WebP, colour profiles, lost trailers, streams and raw layouts.
# ImageMagick makes the inputs and the expected results.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

PHOTO=$FIXTURES/photo.ppm
OTHER=$FIXTURES/other.ppm

# draws EXPECTED.ppm TOLERANCE ARGUMENT...: fbpush does, without a word.
draws() {
	fbpush fill magenta
	quietly fbpush "${@:3}"
	shows "$1" "$2" || fail "for ${*:3}"
}

frames() {
	panelctl status | sed -n 's/^frames=//p'
}

# solid COLOUR SIZE FORMAT
solid() {
	convert -size "$2" "xc:$1" -strip -quality 100 "$3:-"
}

# exif CODE: prints a TIFF block with that orientation.
exif() {
	perl -e 'print pack("a4 N n n2 N n x6", "MM\0*", 8, 1, 0x112, 3, 1, $ARGV[0])' "$1"
}

# with_segment MARKER FILE: prints the JPEG, with standard input as its first segment.
with_segment() {
	perl -0777 -e '$_ = <STDIN>; print pack("n C2 n", 0xffd8, 0xff, hex $ARGV[0], 2 + length), $_' "$1"
	tail -c +3 "$2"
}

# with_chunk NAME FILE: prints the PNG, with standard input as its first chunk after the header.
with_chunk() {
	head -c 33 "$2"
	perl -MCompress::Zlib -0777 -e '$_ = <STDIN>; print pack("N a4 a* N", length, $ARGV[0], $_, crc32("$ARGV[0]$_"))' "$1"
	tail -c +34 "$2"
}

# webp_with FLAG NAME FILE WIDTH HEIGHT: prints the plain WebP, with standard input as a chunk.
webp_with() {
	perl -0777 -e '($flag, $name, $file, @size) = @ARGV;
		open IN, $file; $image = substr <IN>, 12;
		$chunk = pack "a4 V/a* x!2", $name, <STDIN>;
		$head = pack "a4 a4 V2 a3 a3", "WEBP", "VP8X", 10, $flag, map { pack "V", $_ - 1 } @size;
		print pack "a4 V/a*", "RIFF", $head . ($name eq "ICCP" ? $chunk . $image : $image . $chunk)' "$@"
}

# ImageMagick may write more after the end of an animation.
lossless() {
	convert "$@" -define webp:lossless=true -define webp:method=0 WEBP:- |
		perl -0777 -ne 'print substr $_, 0, 8 + unpack "x4 V"'
}

test_webp_lossy_lossless_and_with_alpha() {
	use_board rfc35aq-8bit
	lossless "$PHOTO" >exact
	draws "$PHOTO" max=0 exact
	convert "$PHOTO" lossy.webp
	convert lossy.webp lossy.ppm
	draws lossy.ppm max=0 <(cat lossy.webp)
	convert "$FIXTURES/alpha.png" -quality 99 alpha.webp
	fbpush alpha.webp --background white
	has "$(glass_at 0 0) $(glass_at 300 0)" '^ffffff f[d-f](7[ef]|8[01]){2}$'
}

test_webp_is_cropped_and_shrunk_as_it_is_decoded() {
	local fit
	use_board rfc35aq-8bit
	convert "$FIXTURES/large.png" -quality 95 -define webp:method=0 large.webp
	for fit in contain cover stretch; do
		draws "$FIXTURES/large-$fit.ppm" mean=1.5 --fit $fit large.webp
	done
	convert large.webp -gravity center -extent 320x240 middle.ppm
	draws middle.ppm max=0 --fit none large.webp
}

test_webp_is_turned_upright() {
	use_board rfc35aq-8bit
	lossless "$PHOTO" -rotate 270 >lying
	exif 6 | webp_with 8 EXIF lying 240 320 >bare.webp
	{ printf 'Exif\0\0' && exif 6; } | webp_with 8 EXIF lying 240 320 >named.webp
	draws "$PHOTO" max=0 bare.webp
	draws "$PHOTO" max=0 named.webp
}

test_an_animated_webp_plays_once_or_over_and_over() {
	local player
	use_board rfc35aq-8bit
	lossless -delay 2 -size 32x24 xc:red xc:lime xc:blue >moving.webp
	quietly fbpush moving.webp
	same "$(frames) $(glass_at 9 9)" '3 0000ff'
	head -c -9 moving.webp >short.webp
	refuses 1 'broken WebP: it ends too early' fbpush short.webp
	perl -0777 -pe 's/(.*VP8L.{9})./$1\x2d/s' moving.webp >late.webp
	refuses 1 'broken WebP' fbpush late.webp
	same "$(frames)" 3
	fbpush moving.webp --hold &
	player=$!
	eventually glass_is 9 9 ff0000
	eventually glass_is 9 9 0000ff
	eventually glass_is 9 9 00ff00
	stop $player
}

test_webp_limits() {
	use_board rfc35aq-8bit
	printf 'RIFF\0\0\0\x20WEBPVP8 ' >long.webp
	refuses 1 'over the limit of 256 MiB' fbpush long.webp
	lossless -size 1x1 xc:red | perl -0777 -pe 'substr($_, 21, 4) = "\xff\xff\xff\x0f"' >wide.webp
	refuses 1 '16384x16384, over the limit of 256 megapixels' fbpush wide.webp
	lossless -size 1x1 xc:red xc:blue | perl -0777 -pe 'substr($_, 24, 6) = "\0\x10\0\0\x10\0"' >vast.webp
	refuses 1 'over the limit of 16 megapixels for an animation' fbpush vast.webp
}

make_profiles() {
	local kind
	for kind in srgb wide grey inks; do
		"$TESTS/make-profile" $kind >$kind.icc
	done
}

test_colour_profiles() {
	local file
	use_board rfc35aq-8bit
	make_profiles
	convert "$PHOTO" -profile wide.icc -quality 100 -write rgb.jpg PNG24:rgb.png
	lossless "$PHOTO" >plain.webp
	webp_with 32 ICCP plain.webp 320 240 <wide.icc >rgb.webp
	convert "$PHOTO" -colorspace Gray -profile grey.icc -quality 100 -write grey.jpg grey.png
	convert "$PHOTO" -colorspace CMYK -profile inks.icc -quality 100 inks.jpg
	for file in rgb.{jpg,png,webp} grey.{jpg,png} inks.jpg; do
		convert "$file" -profile srgb.icc -type TrueColor -strip -depth 8 expected.ppm
		draws expected.ppm mean=1 "$file"
		convert "$file" -strip -colorspace sRGB -type TrueColor -depth 8 ignored.ppm
		refuses 1 . shows ignored.ppm mean=5
	done
}

test_a_profile_applies_to_a_reduced_picture_and_under_alpha() {
	use_board rfc35aq-8bit
	make_profiles
	convert -size 1600x1200 'xc:rgba(150,110,90,0.5)' -profile wide.icc PNG32:veil.png
	convert veil.png -sample 320x240 -profile srgb.icc -background white -flatten -strip -depth 8 expected.ppm
	draws expected.ppm max=2 veil.png --background white
}

test_srgb_pictures_stay_as_they_are() {
	local file
	use_board rfc35aq-8bit
	make_profiles
	convert "$PHOTO" -strip PNG24:plain.png
	convert "$PHOTO" -profile srgb.icc PNG24:profile.png
	printf '\0\1\x86\xa0' | with_chunk gAMA plain.png >gamma.png
	printf '\1\15\0\1' | with_chunk cICP plain.png >codes.png
	for file in {profile,gamma,codes}.png; do
		draws "$PHOTO" max=0 "$file"
	done
}

# Display P3's (200, 100, 50) is sRGB's (215, 93, 31), by the matrices of CSS Color 4.
test_png_colours_without_a_profile() {
	use_board rfc35aq-8bit
	solid 'rgb(200,100,50)' 4x3 PNG24 >plain.png
	solid 'rgb(215,93,31)' 320x240 PPM | convert - -depth 8 p3.ppm
	printf '\14\15\0\1' | with_chunk cICP plain.png >codes.png
	draws p3.ppm max=1 codes.png
	perl -e 'print pack "N*", 31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000' |
		with_chunk cHRM plain.png >primaries.png
	draws p3.ppm max=1 primaries.png
	printf '\0' | with_chunk sRGB primaries.png >overruled.png
	fbpush overruled.png
	glass_is 9 9 c86432
	printf '\11\20\0\1' | with_chunk cICP plain.png >hdr.png
	refuses 0 'warning: .*hdr.png is ignored: it is for HDR' fbpush hdr.png
}

test_a_broken_profile_warns_and_the_picture_shows() {
	local file
	use_board rfc35aq-8bit
	make_profiles
	convert "$FIXTURES/photo-jpg.ppm" -strip PNG24:plain.png
	lossless plain.png >plain.webp
	printf 'ICC_PROFILE\0\1\1nonsense' | with_segment e2 "$FIXTURES/photo.jpg" >nonsense.jpg
	{ printf 'ICC_PROFILE\0\1\2' && cat wide.icc; } | with_segment e2 "$FIXTURES/photo.jpg" >half.jpg
	{ printf 'ICC_PROFILE\0\1\1' && cat inks.icc; } | with_segment e2 "$FIXTURES/photo.jpg" >unfit.jpg
	printf 'name\0\0nonsense, and enough of it' | with_chunk iCCP plain.png >nonsense.png
	head -c 200 wide.icc | webp_with 32 ICCP plain.webp 320 240 >short.webp
	for file in {nonsense,half,unfit}.jpg nonsense.png short.webp; do
		fbpush fill red
		refuses 0 "^fbpush: warning: the colour profile of $file is ignored: it is broken" fbpush "$file"
		shows "$FIXTURES/photo-jpg.ppm"
	done
	head -c 8000001 /dev/zero | webp_with 32 ICCP plain.webp 320 240 >long.webp
	refuses 0 'over the limit of 8 MB' fbpush long.webp
}

test_a_picture_that_lacks_only_its_trailer_shows() {
	local file cuts cut
	use_board rfc35aq-8bit
	cp "$FIXTURES"/{photo.jpg,photo.png,interlaced.png,still.gif,moving.gif} .
	convert "$PHOTO" -interlace JPEG progressive.jpg
	lossless "$PHOTO" >plain.webp
	exif 1 | webp_with 8 EXIF plain.webp 320 240 >tagged.webp
	convert photo.png -strip bare.png
	while read -r file cuts; do
		fbpush "$file"
		bench picture whole.ppm
		for cut in $cuts; do
			head -c "-$cut" "$file" >"less-$cut-$file"
			draws whole.ppm max=0 "less-$cut-$file"
		done
		draws whole.ppm max=0 <(cat "less-$cut-$file")
	done <<-END
		photo.jpg 1 2
		progressive.jpg 2
		bare.png 5 12 16
		interlaced.png 12
		still.gif 1 2
		moving.gif 1
		tagged.webp 9 34
	END
}

test_a_picture_that_lacks_pixels_is_refused() {
	local file
	use_board rfc35aq-8bit
	fbpush "$OTHER"
	head -c -12 "$FIXTURES/photo.jpg" >end.jpg
	convert "$PHOTO" -interlace JPEG JPEG:progressive
	head -c -12 progressive >scan-end.jpg
	perl -0777 -pe 's/(.*)\xff\xc4.*/$1/s' progressive >last-scan.jpg
	convert "$PHOTO" -strip PNG24:- | head -c -40 >end.png
	head -c -6 "$FIXTURES/still.gif" >end.gif
	perl -0777 -pe 's/(.*\x21\xf9\x04.{5}).*/$1/s' "$FIXTURES/moving.gif" >last-frame.gif
	convert "$PHOTO" WEBP:- | head -c -9 >end.webp
	for file in *.{jpg,png,gif,webp}; do
		refuses 1 "$file is a broken .*: it ends too early" fbpush "$file"
		refuses 1 'it ends too early' fbpush <(cat "$file")
	done
	shows "$OTHER"
}

make_frames() {
	solid '#fff' 64x48 JPEG >white
	solid gray50 640x480 JPEG >grey
	solid '#00f' 32x24 PNG24 >blue
	solid '#0f0' 320x240 PNG24 >lime
}

# part FILE: as mjpg-streamer sends it
part() {
	printf -- '\r\n--cut\r\nContent-Type: image/jpeg\r\nContent-Length: %d\r\n\r\n' "$(wc -c <"$1")"
	cat "$1"
}

test_every_frame_of_a_recording_is_shown() {
	use_board rfc35aq-8bit
	make_frames
	cat grey <(head -c -2 white) grey <(head -c 999 /dev/zero) <(head -c -12 lime) white blue >mixed
	quietly fbpush mixed
	same "$(frames) $(glass_at 9 9)" '6 0000ff'
	{ part grey && part lime && part white && printf '\r\n--cut--\r\n'; } >parts
	quietly fbpush parts
	same "$(frames) $(glass_at 9 9)" '9 ffffff'
}

test_frames_of_a_pipe_show_as_they_arrive() {
	local send player
	use_board rfc35aq-8bit
	make_frames
	mkfifo camera
	for send in cat part; do
		fbpush camera &
		player=$!
		exec 8>camera
		$send white >&8
		eventually glass_is 9 9 ffffff
		$send blue >&8
		eventually glass_is 9 9 0000ff
		$send lime >&8
		eventually glass_is 9 9 00ff00
		[[ $send == cat ]] || stop $player
		exec 8>&-
		[[ $send == part ]] || finished $player
		glass_is 9 9 00ff00
	done
}

test_a_pipe_skips_to_the_newest_frame() {
	use_board rfc35aq-8bit
	make_frames
	perl -0777 -ne 'print $_ x 200' white >many
	quietly fbpush --fps 1 <(cat lime many blue)
	glass_is 9 9 0000ff
	between "$(frames)" 2 20
	refuses 2 'fps cannot be' fbpush --fps 0 lime
}

test_a_broken_frame_is_left_out() {
	use_board rfc35aq-8bit
	make_frames
	head -c 9000 "$FIXTURES/photo.jpg" >half
	cat lime half half white >recording
	refuses 1 '^fbpush: a frame of recording is a broken JPEG.*left out$' fbpush recording
	same "$(frames) $(glass_at 9 9)" '2 ffffff'
	refuses 1 'broken JPEG' fbpush --fps 2 <(cat white grey blue half)
	glass_is 9 9 0000ff
	refuses 1 'broken JPEG' fbpush <(cat half white)
	glass_is 9 9 ffffff
}

test_the_limits_of_a_stream_are_for_each_frame() {
	local frame
	use_board rfc35aq-8bit
	make_frames
	cp white long
	for frame in {blue,lime}{,,}{,,}; do
		truncate -s +15M long
		cat "$frame" >>long
	done
	quietly fbpush long
	same "$(frames) $(glass_at 9 9)" '3 00ff00'
	refuses 1 'no JPEG or PNG for over 16 MiB' fbpush <(cat white blue /dev/zero)
	{ cat white && head -c 33 lime && printf '\x7f\0\0\0IDAT'; } >vast
	truncate -s 300M vast
	refuses 1 'over the limit of 256 MiB' fbpush vast
}

test_a_photograph_shows_without_its_extras() {
	local file before
	use_board rfc35aq-8bit
	make_frames
	cp "$FIXTURES/photo.jpg" plain
	{ printf 'Exif\0\0' && exif 1 && cat white; } | with_segment e1 plain >thumbnail.jpg
	cat thumbnail.jpg white >preview.jpg
	perl -e 'print pack "a4 a4 V v v2 V2", "MPF", "II*", 8, 1, 0xb001, 4, 1, 3' |
		with_segment e2 plain | cat - grey white >stereo.jpg
	{ cat plain && printf '\0\0\0\x18ftypmp42' && cat white; } >motion.jpg
	for file in *.jpg; do
		draws "$FIXTURES/photo-jpg.ppm" max=0 "$file"
		draws "$FIXTURES/photo-jpg.ppm" max=0 <(cat "$file")
	done
	draws "$FIXTURES/photo-jpg.ppm" max=0 <(cat plain /dev/zero)
	cat stereo.jpg blue preview.jpg lime >slides
	fbpush fill red
	before=$(frames)
	quietly fbpush slides
	same "$(($(frames) - before)) $(glass_at 9 9)" '4 00ff00'
}

test_other_formats_are_named_with_a_command() {
	local bytes pattern
	use_board rfc35aq-8bit
	while IFS='|' read -r bytes pattern; do
		printf %b "$bytes" >file
		refuses 1 "^fbpush: file is $pattern" fbpush file
	done <<-'END'
		\0\0\0\x18ftypheic\0\0\0\0mif1heic|a HEIC image.*: heif-convert file file.jpg
		\0\0\0\x18ftypmif1\0\0\0\0miafavif|an AVIF image.*: avifdec file
		\0\0\0\x14ftypisom\0\0\0\0avc1|a video.*: ffmpeg .*-i file
		\x1a\x45\xdf\xa3|a video
		\xff\x0a|a JPEG XL image.*: djxl
		MM\0*|a TIFF image
		%PDF-1.7|a PDF document.*: pdftoppm
		\xef\xbb\xbf<?xml version="1.0"?>\n<!-- a -->\n<svg/>|an SVG drawing.*: rsvg-convert
		<!DOCTYPE html><html><svg/>|not an image
		-- a comment|not an image
	END
	refuses 1 'save it as FILE and convert it: pdftoppm .* FILE' fbpush - <<<%PDF-1.7
}

test_the_command_works_as_it_is_printed() {
	local advice
	use_board rfc35aq-8bit
	convert "$PHOTO" "$OTHER" "TIFF:./-it's a scan"
	advice=$(! fbpush -- "-it's a scan" 2>&1)
	bash -c "${advice#*convert it: }"
	shows "$PHOTO"
}

# A frame of 3x3 in each layout: red, green and blue, in rows.
test_raw_layouts_of_red_green_and_blue() {
	local name red green blue
	use_board rfc35aq-8bit
	while read -r name red green blue; do
		perl -e 'print map { pack("H*", $_) x 3 } @ARGV' "$red" "$green" "$blue" >frame
		fbpush fill black
		fbpush raw --format "$name" --rect 0,0,3,3 frame
		bench picture glass.ppm
		same "$name $(for y in 0 1 2; do picture at glass.ppm 2 $y; done | xargs)" "$name ff0000 00ff00 0000ff"
	done <<-END
		rgb565be f800 07e0 001f
		bgr565 1f00 e007 00f8
		bgr565be 001f 07e0 f800
		rgb555 007c e003 1f00
		bgr555be 001f 03e0 7c00
		bgr24 0000ff 00ff00 ff0000
		rgb0 ff000000 00ff0000 0000ff00
		0rgb 00ff0000 0000ff00 000000ff
		0bgr 000000ff 0000ff00 00ff0000
		rgba ff0000ff 00ff00ff 0000ffff
		bgra 0000ffff 00ff00ff ff0000ff
		argb ffff0000 ff00ff00 ff0000ff
		abgr ff0000ff ff00ff00 ffff0000
		rgb48le 00ff00000000 000000ff0000 0000000000ff
	END
	refuses 2 'use one of: rgb565, .*, uyvy422$' fbpush raw --format yuv frame
}

# Each is 3x3: red in its top left 2x2, and blue at the bottom right. The others are white.
test_raw_layouts_of_yuv_at_an_odd_size() {
	local name bytes
	use_board rfc35aq-8bit
	while read -r name bytes; do
		fbpush fill black
		perl -e 'print pack "H*", join "", @ARGV' "${bytes// /}" | fbpush raw --format "$name" --rect 0,0,3,3 -
		bench picture glass.ppm
		has "$name $(picture at glass.ppm 1 1) $(picture at glass.ppm 2 1) $(picture at glass.ppm 2 2)" \
			' f[ef]0000 ffffff 0[01]00f[ef]$'
	done <<-END
		yuv420p 5151eb 5151eb ebeb29 5a80 80f0 f080 806e
		yuvj420p 4c4cff 4c4cff ffff1d 5580 80ff ff80 806b
		yuv422p 5151eb 5151eb ebeb29 5a80 5a80 80f0 f080 f080 806e
		yuv444p 5151eb 5151eb ebeb29 5a5a80 5a5a80 8080f0 f0f080 f0f080 80806e
		nv12 5151eb 5151eb ebeb29 5af0 8080 8080 f06e
		nv21 5151eb 5151eb ebeb29 f05a 8080 8080 6ef0
		yuyv422 515a51f0 eb800080 515a51f0 eb800080 eb80eb80 29f0006e
		uyvy422 5a51f051 80eb8000 5a51f051 80eb8000 80eb80eb f0296e00
	END
}

test_raw_grey_bits_and_alpha() {
	use_board rfc35aq-8bit
	printf '\0\x80\0\0' >bits
	fbpush raw --format monob --rect 0,0,9,2 bits
	fbpush raw --format monow --rect 0,2,9,2 bits
	same "$(glass_at 8 0) $(glass_at 8 1) $(glass_at 8 2) $(glass_at 8 3)" 'ffffff 000000 000000 ffffff'
	printf '\x42' | fbpush raw --format gray --size 1x1 -
	glass_is 160 120 424242
	printf '\xff\0\0\x80' | fbpush raw --format rgba --size 1x1 --background blue -
	glass_is 160 120 80007f
}

test_whole_pixels() {
	use_board rfc35aq-8bit
	convert "$PHOTO" -sample '29x29!' -write RGB:small.rgb -write small.ppm -interlace PNG PNG24:small.png
	convert small.ppm -sample 800% -background black -gravity center -extent 320x240 contain.ppm
	draws contain.ppm max=0 --smooth no small.png
	draws contain.ppm max=0 raw --smooth no --format rgb24 --size 29x29 small.rgb
	convert small.ppm -sample 1200% -gravity center -extent 320x240 cover.ppm
	draws cover.ppm max=0 --smooth no --fit cover small.ppm
	convert "$PHOTO" -sample 500% large.ppm
	draws "$PHOTO" max=0 --smooth no large.ppm
	fbpush --smooth no "$FIXTURES/fine.png" --rect 0,0,320,239
	bench picture glass.ppm
	lacks "$(convert glass.ppm -crop 320x239+0+0 -unique-colors txt:-)" '#[1-9A-E]'
	refuses 2 'smooth cannot be "a bit"; use yes or no' fbpush --smooth 'a bit' small.png
}

run_tests
