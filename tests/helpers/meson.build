helpers = [
  executable('picture', 'picture.c'),
  executable('die-at', 'die-at.c', dependencies: libpanel35_dep),
]
if evdev.found()
  helpers += executable('replay', 'replay.c', dependencies: evdev)
endif
