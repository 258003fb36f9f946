#!/bin/sh
# status.sh [WALLPAPER]: a status screen. Run it from cron every minute. Each label is drawn over
# the backdrop, only what changed is sent, and nothing is printed unless something is wrong.
set -eu

status=$(panelctl status)
width=$(echo "$status" | sed -n 's/^width=//p')
height=$(echo "$status" | sed -n 's/^height=//p')

# What one run leaves for the next.
kept=${TMPDIR:-/dev/shm}/panel-status-$(id -u)
mkdir -m 700 "$kept" 2>/dev/null || [ "$(stat -c %u "$kept")" = "$(id -u)" ] || {
	echo "$0: cannot use $kept; remove it" >&2
	exit 1
}

# The layout below is in units of 1/320 of the picture's width and 1/240 of its height.
# rect X Y WIDTH HEIGHT: those units as pixels.
rect() {
	left=$(($1 * width / 320)) right=$((($1 + $3) * width / 320))
	top=$(($2 * height / 240)) bottom=$((($2 + $4) * height / 240))
	echo "$left,$top,$((right - left)),$((bottom - top))"
}

# All is dithered alike, or the labels' rectangles would show on a panel with 16 bits.
draw() {
	fbpush --dither ordered "$@"
}

# label X Y WIDTH HEIGHT ALIGN COLOUR TEXT: as large as its rectangle allows.
label() {
	draw text --rect "$(rect "$1" "$2" "$3" "$4")" --size fit --align "$5" --valign middle \
		--colour "$6" --background none -- "$7"
}

# gauge X NAME PERCENT COLOUR
gauge() {
	colour=$4
	[ "$3" -lt 90 ] || colour=tomato
	label $(($1 + 10)) 188 70 17 left "$faint" "$2"
	label $(($1 + 80)) 184 56 24 right white "$3%"
	draw bar "$3" --rect "$(rect $(($1 + 10)) 213 126 7)" --colour "$colour" --background '#ffffff30'
}

card() {
	draw fill '#050a1880' --backdrop --rect "$(rect "$@")"
}

# A small picture, from dark blue at the top to teal and rose at the bottom.
dusk() {
	awk 'BEGIN {
		print "P3 32 24 255"
		for (y = 0; y < 24; y++)
			for (x = 0; x < 32; x++)
				print int(12 + 1.8 * x + x * y / 6), int(26 + 3.2 * y - x * y / 50), int(76 + 1.3 * x + 2.2 * y - x * y / 12)
	}'
}

draw_backdrop() {
	if [ $# -gt 0 ]; then
		draw image --backdrop --fit cover -- "$1"
	else
		dusk | draw image --backdrop --fit stretch -
	fi
	card 10 90 300 80
	card 10 178 146 52
	card 164 178 146 52
}

# It changes when anything draws on the panel, or resets it.
panel_stamp() {
	echo "$*"
	panelctl status | grep -E '^(width|height|frames|starts)='
}

[ "$(panel_stamp "$@")" = "$(cat "$kept/stamp" 2>/dev/null)" ] || draw_backdrop "$@"

# The kernel's longer averages give the graph a start.
read -r load load5 load15 _ </proc/loadavg
loads=$(tail -n 59 "$kept/loads" 2>/dev/null || printf '%s\n' "$load15" "$load5")
printf '%s\n' "$loads" "$load" >"$kept/loads"
peak=$(awk '$1 > most { most = $1 } END { print int(most) + 1 }' "$kept/loads")

disk=$(df -P / | awk 'NR == 2 { print $5 + 0 }')
memory=$(awk '/^MemTotal/ { all = $2 } /^MemAvail/ { print int(100 - 100 * $2 / all) }' /proc/meminfo)
uptime=$(awk '{ printf "up %d d %d h", $1 / 86400, $1 % 86400 / 3600 }' /proc/uptime)
address=$(hostname -I 2>/dev/null | cut -d ' ' -f 1)

faint='#ffffffb8'
label 8 0 170 64 left white "$(date +%H:%M)"
label 12 64 166 19 left "$faint" "$(date '+%A %-d %B')"
label 182 12 128 24 right white "$(uname -n)"
label 182 40 128 17 right "$faint" "${address:-no network}"
label 182 64 128 19 right "$faint" "$uptime"
label 20 98 100 17 left "$faint" Load
label 200 94 100 24 right white "$load"
draw graph "$kept/loads" --rect "$(rect 20 120 280 43)" --min 0 --max "$peak" --colour '#5eead4' \
	--background none
gauge 10 Memory "$memory" '#a5b4fc'
gauge 164 Disk "$disk" '#fcd34d'

panel_stamp "$@" >"$kept/stamp"
