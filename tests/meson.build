check = dependency('check', version: '>= 0.15', required: get_option('tests'), include_type: 'system')
get_option('tests').require(get_option('simulator'), error_message: 'the tests need -Dsimulator=true')
if not check.found() or not get_option('simulator')
  subdir_done()
endif

unit = executable(
  'unit-tests',
  'unit/main.c',
  'unit/api.c',
  'unit/board.c',
  'unit/dbi-model.c',
  'unit/draw.c',
  'unit/fade.c',
  'unit/forks.c',
  'unit/mapped.c',
  'unit/planner.c',
  'unit/present.c',
  'unit/recess.c',
  'unit/recovery.c',
  'unit/registers.c',
  'unit/rig.c',
  'unit/sampling.c',
  'unit/scrolling.c',
  'unit/ssd1963.c',
  'unit/start-up.c',
  'unit/store.c',
  'unit/tearing.c',
  'unit/touch.c',
  include_directories: lib_headers,
  link_with: lib_objects,
  dependencies: [check, lib_dependencies],
)
left_out = meson.is_cross_build() ? ['CK_EXCLUDE_TAGS=forks.c'] : []
test('unit', unit, protocol: 'tap', suite: 'unit', timeout: 900, env: left_out)

# The wrapped names are those of 64-bit glibc, and link-time optimisation would hide the calls.
if cc.get_define('__GLIBC__', prefix: '#include <stdio.h>') != '' and cc.sizeof('long') == 8 and not get_option('b_lto')
  wraps = []
  foreach name : '''
    malloc calloc free mmap64 munmap newlocale pixman_image_create_bits pixman_image_unref
    open64 openat64 close read pread64 preadv64 pwritev64 posix_fallocate64 ftruncate64 fstat64
    fchmod fchown flock fcntl64 mkdirat mkfifoat socket connect sim_request_lines sim_open_spi
  '''.split()
    wraps += '-Wl,--wrap=' + name
  endforeach
  faults = executable(
    'fault-tests',
    'unit/main.c',
    'unit/faults.c',
    include_directories: lib_headers,
    link_with: lib_objects,
    link_args: wraps,
    dependencies: [check, lib_dependencies],
  )
  test('faults', faults, protocol: 'tap', suite: 'unit', timeout: 900)
endif

if not get_option('tools') or not get_option('server')
  subdir_done()
endif
screen_tests = executable(
  'screen-tests',
  'unit/main.c',
  'unit/screen.c',
  include_directories: [lib_headers, tool_headers],
  link_with: [capture, lib_objects],
  c_args: '-DHAVE_DRM=@0@'.format(drm.found().to_int()),
  dependencies: [check, lib_dependencies],
)
test('capture', screen_tests, protocol: 'tap', suite: 'unit')

turn_tests = executable(
  'turn-tests',
  'unit/main.c',
  'unit/turn.c',
  '../tools/panelctl/server/turn.c',
  include_directories: [lib_headers, tool_headers],
  link_with: lib_objects,
  dependencies: [check, lib_dependencies],
)
test('turn', turn_tests, protocol: 'tap', suite: 'unit')

subdir('bench')
if meson.is_cross_build()
  subdir_done()
endif
subdir('helpers')
subdir('fuzz')
subdir('model')

fixtures = custom_target(
  'fixtures',
  output: 'fixtures',
  command: [find_program('make-fixtures'), '@OUTPUT@'],
)
needs = [fixtures, helpers, examples, tool_programs]
environment = {'BUILD': meson.project_build_root()}

# Those of tests/hardware run on the simulator here, and on a real kernel below.
# The first list runs twice: directly, and with every command going through `panelctl serve`.
both_ways = [
  'cli/backdrop',
  'cli/backlight',
  'cli/cases',
  'cli/fbpush',
  'cli/graph',
  'cli/import',
  'cli/manual',
  'cli/modules',
  'cli/panelctl',
  'cli/pictures',
  'cli/rgb',
  'cli/sharing',
  'cli/spi-boards',
  'cli/term',
  'cli/text',
  'cli/touch-sizes',
  'cli/touchcal',
  'cli/typed',
  'cli/wayland',
  'cli/wiring',
  'hardware/dbi',
  'hardware/doctor',
  'hardware/gt911',
  'hardware/keeping',
  'hardware/lvgl',
  'hardware/present',
  'hardware/serial',
  'hardware/sizes',
  'hardware/ssd1963',
  'hardware/supply',
  'hardware/taps',
  'hardware/touch',
]
if has_python
  both_ways += 'python/python'
  environment += {'PYTHON': python.full_path()}
endif
with_own_servers = ['cli/any-module', 'cli/harness', 'compat/release', 'hardware/server', 'hardware/unattended']
on_simulator = {'depends': needs, 'protocol': 'tap', 'suite': 'sim', 'timeout': 900}

foreach name : both_ways + with_own_servers
  # The longest mostly waits, so it starts first.
  test(name, find_program(name + '.sh'), env: environment + {'SERVED': ''}, kwargs: on_simulator,
       priority: (name == 'hardware/unattended').to_int())
endforeach
foreach name : both_ways
  test(name + '-served', find_program(name + '.sh'), env: environment + {'SERVED': '1'},
       kwargs: on_simulator + {'suite': 'served'})
endforeach

foreach name : ['ssd1963', 'dbi', 'gpio', 'keeping', 'serial', 'supply', 'touch', 'evdev', 'screen', 'dpi', 'renumber', 'keyboard',
                'server']
  test(name, find_program('kernel/run'), args: files('hardware' / name + '.sh'), env: environment,
       depends: needs, protocol: 'tap', suite: 'kernel', timeout: 1500)
endforeach

# No test or benchmark takes its panel from the caller's environment.
no_panel = {'PANEL35_CONFIG': '', 'PANEL35_SIM': ''}
add_test_setup('quick', env: no_panel, exclude_suites: 'kernel', is_default: true)
add_test_setup('all', env: no_panel)
