helpers = [
  executable('picture', 'picture.c'),
  executable('die-at', 'die-at.c', dependencies: libpanel35_dep),
  executable('dozer', 'dozer.c', dependencies: libpanel35_dep),
  executable('in-locale', 'in-locale.c', dependencies: libpanel35_dep),
  executable('lvgl-stand-in', '../lvgl/stand-in.c', '../../examples/lvgl-glue.c',
             include_directories: ['../lvgl', '../../examples'], dependencies: libpanel35_dep),
  executable('presenter', 'presenter.c', dependencies: libpanel35_dep),
  executable('stayer', 'stayer.c', dependencies: libpanel35_dep),
  executable('toucher', 'toucher.c', dependencies: libpanel35_dep),
  executable('writer', 'writer.c', dependencies: libpanel35_dep),
  executable('rude', 'rude.c', include_directories: lib_headers, link_with: lib_objects, dependencies: lib_dependencies),
]
if evdev.found()
  helpers += executable('replay', 'replay.c', dependencies: evdev)
endif
if features['WAYLAND']
  helpers += executable('compositor', 'compositor.c', screencopy['private-code'], screencopy['server-header'],
                        include_directories: tool_headers, dependencies: dependency('wayland-server'))
endif
if drm.found()
  helpers += shared_module('relabel', 'relabel.c', name_prefix: '', dependencies: [drm, dependency('dl')])
endif
if cc.get_define('__GLIBC__', prefix: '#include <stdio.h>') != ''
  helpers += shared_module('fail-gpio', 'fail-gpio.c', name_prefix: '', dependencies: dependency('dl'))
endif
if cc.has_function('__libc_calloc') and get_option('b_sanitize') == 'none'
  helpers += executable('fail-each', 'fail-each.c', export_dynamic: true,
                        dependencies: [libpanel35_dep, threads, dependency('dl')])
endif
