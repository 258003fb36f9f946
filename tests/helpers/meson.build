helpers = [
  executable('picture', 'picture.c'),
  executable('die-at', 'die-at.c', dependencies: libpanel35_dep),
]
