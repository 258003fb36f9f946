#!/bin/sh
# A status display. Run it from cron: each piece is drawn in its own rectangle, only what changed
# is sent, and nothing is printed unless something is wrong.
set -eu

status=$(panelctl status)
width=$(echo "$status" | sed -n 's/^width=//p')
height=$(echo "$status" | sed -n 's/^height=//p')

# The layout below is in units of 1/320 of the picture's width and 1/240 of its height.
# rect X Y WIDTH HEIGHT: those units as pixels. Edges are scaled, so that neighbours still meet.
rect() {
	left=$(($1 * width / 320)) right=$((($1 + $3) * width / 320))
	top=$(($2 * height / 240)) bottom=$((($2 + $4) * height / 240))
	echo "$left,$top,$((right - left)),$((bottom - top))"
}

# font SIZE: scaled so that the text fits both ways.
font() {
	across=$(($1 * width / 320)) down=$(($1 * height / 240))
	echo $((across < down ? across : down))
}

# gauge Y LABEL PERCENT COLOUR
gauge() {
	fbpush text "$2 $3%" --rect "$(rect 10 "$1" 140 36)" --size "$(font 20)" --valign middle
	fbpush bar "$3" --rect "$(rect 150 $(($1 + 8)) 160 20)" --colour "$4" --background '#303030'
}

# blank X Y WIDTH HEIGHT
blank() {
	fbpush fill black --rect "$(rect "$@")"
}

disk=$(df -P / | awk 'NR == 2 { print $5 + 0 }')
memory=$(awk '/^MemTotal/ { all = $2 } /^MemAvail/ { print int(100 - 100 * $2 / all) }' /proc/meminfo)
load=$(cut -d ' ' -f 1-3 /proc/loadavg)

fbpush text "$(uname -n)" --rect "$(rect 0 0 320 36)" --background navy --align centre --valign middle
fbpush text "$(date +%H:%M)" --rect "$(rect 0 36 320 92)" --size "$(font 64)" --align centre --valign middle
gauge 128 Disk "$disk" orange
gauge 164 Memory "$memory" limegreen
fbpush text "Load $load" --rect "$(rect 10 200 300 40)" --size "$(font 18)" --colour silver --valign middle

# An older picture would show between the pieces. Clearing all of it first would flicker.
blank 0 128 10 112
blank 310 128 10 112
blank 150 128 160 8
blank 150 156 160 16
blank 150 192 160 8
