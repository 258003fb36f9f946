gpio_loop = executable(
  'gpio-loop',
  'gpio-loop.c',
  c_args: '-DGPIOD_MAJOR=@0@'.format(gpiod_major),
  dependencies: [libpanel35_dep, gpiod],
)

tslib = dependency('tslib', required: false, include_type: 'system')
if tslib.found()
  tslib_feed = shared_module('feed', 'tslib-feed.c', name_prefix: '', dependencies: tslib)
  benchmark(
    'touch',
    executable(
      'touch-quality',
      'touch-quality.c',
      include_directories: lib_headers,
      link_with: lib_objects,
      export_dynamic: true,
      dependencies: [tslib, lib_dependencies],
    ),
    args: [tslib_feed, tslib.get_variable('libdir') / 'ts0'],
    verbose: true,
  )
endif

scenes = declare_dependency(
  sources: ['paint.c', 'scenes.c'],
  link_with: [common, lib_objects],
  include_directories: [tool_headers, lib_headers],
  dependencies: lib_dependencies,
)
scratch = {'PANEL35_RUNTIME_DIR': meson.current_build_dir() / 'run'}

words = executable('words', 'words.c', 'peers.c', dependencies: scenes)
benchmark('words', words, env: scratch, verbose: true, timeout: 300)
# Words are counts, so a short run is a test as well.
test('words', words, args: '12', env: scratch, protocol: 'tap', suite: 'sim', timeout: 600)

wire = executable('wire', 'wire.c', 'spi-scenes.c', dependencies: scenes)
wire_board = meson.current_build_dir() / 'wire.conf'
wire_scratch = {'PANEL35_RUNTIME_DIR': meson.current_build_dir() / 'wire-run'}
benchmark('wire', wire, args: wire_board, env: wire_scratch, protocol: 'tap', verbose: true,
          timeout: 900)
test('wire', wire, args: [wire_board, '3', '4'], env: wire_scratch, protocol: 'tap', suite: 'sim',
     timeout: 600)
if drm.found()
  executable('wire-play', 'wire-play.c', 'spi-scenes.c', dependencies: scenes)
endif

benchmark('tearing', executable('tearing', 'tearing.c', dependencies: scenes),
          args: meson.current_build_dir() / 'tearing.conf',
          env: {'PANEL35_RUNTIME_DIR': meson.current_build_dir() / 'tearing-run'},
          protocol: 'tap', verbose: true, timeout: 300)

executable('holding', 'holding.c', include_directories: lib_headers, link_with: lib_objects,
           dependencies: lib_dependencies)
play = executable('play', 'play.c', dependencies: scenes)
executable('mapped-loop', 'mapped-loop.c', include_directories: lib_headers, link_with: lib_objects)
if cc.has_header('valgrind/callgrind.h')
  benchmark(
    'small-draw',
    find_program('small-draw'),
    args: executable('small-draws', 'small-draws.c', dependencies: libpanel35_dep),
    verbose: true,
    timeout: 300,
  )
  benchmark(
    'instructions',
    find_program('instructions'),
    args: executable('plan-cost', 'plan-cost.c', dependencies: scenes),
    verbose: true,
    timeout: 1200,
  )
endif

if features['TEXT']
  benchmark('label', find_program('label'), args: tool_named['fbpush'], verbose: true, timeout: 300)
endif
if features['TERM']
  benchmark('flood', find_program('flood'), verbose: true, timeout: 300,
            args: [tool_named['fbpush'], executable('vterm-alone', 'vterm-alone.c', dependencies: vterm)])
endif
if has_python and not meson.is_cross_build()
  benchmark(
    'python',
    python,
    args: [files('from-python'), executable('full-frames', 'full-frames.c', dependencies: libpanel35_dep)],
    env: {
      'LD_LIBRARY_PATH': meson.project_build_root() / 'lib',
      'PYTHONPATH': meson.project_source_root() / 'bindings/python',
      'PYTHONDONTWRITEBYTECODE': '1',
    },
    verbose: true,
    timeout: 300,
  )
endif
benchmark('still', executable('still', 'still.c', link_with: capture, dependencies: scenes), verbose: true)
benchmark('images', find_program('images'), args: tool_named['fbpush'], verbose: true, timeout: 300)
if not meson.is_cross_build()
  benchmark('scaling', find_program('scaling'), args: meson.project_build_root(), verbose: true,
            timeout: 900)
  benchmark('server', find_program('server'), env: {'BUILD': meson.project_build_root()},
            protocol: 'tap', verbose: true, timeout: 600)
endif

if get_option('b_sanitize') == 'none' and cc.has_function('__libc_malloc')
  test('allocations', executable('allocations', 'allocations.c', dependencies: scenes),
       env: {'PANEL35_RUNTIME_DIR': meson.current_build_dir() / 'allocations-run'},
       protocol: 'tap', suite: 'sim', timeout: 600)
endif
