gpio_loop = executable(
  'gpio-loop',
  'gpio-loop.c',
  c_args: '-DGPIOD_MAJOR=@0@'.format(gpiod_major),
  dependencies: [libpanel35_dep, gpiod],
)
