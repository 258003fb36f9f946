#!/bin/sh
# A status display for a 320x240 picture. Run it from cron: each piece is drawn in its own
# rectangle, only what changed is sent, and nothing is printed unless something is wrong.
set -eu

# gauge Y LABEL PERCENT COLOUR
gauge() {
	fbpush text "$2 $3%" --rect "10,$1,140,36" --size 20 --valign middle
	fbpush bar "$3" --rect "150,$(($1 + 8)),160,20" --colour "$4" --background '#303030'
}

fbpush text "$(uname -n)" --rect 0,0,320,36 --background navy --align centre --valign middle
date +%H:%M | fbpush text - --rect 0,36,320,92 --size 64 --align centre --valign middle
gauge 128 Disk "$(df -P / | awk 'NR == 2 { print $5 + 0 }')" orange
gauge 164 Memory "$(awk '/^MemTotal/ { all = $2 } /^MemAvail/ { print int(100 - 100 * $2 / all) }' /proc/meminfo)" limegreen
fbpush text "Load $(cut -d ' ' -f 1-3 /proc/loadavg)" --rect 10,200,300,40 --size 18 --colour silver --valign middle

# An older picture would show between the pieces. Clearing all of it first would flicker.
for gap in 0,128,10,112 310,128,10,112 150,128,160,8 150,156,160,16 150,192,160,8; do
	fbpush fill black --rect "$gap"
done
