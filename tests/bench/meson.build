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
