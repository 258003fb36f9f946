project(
  'libpanel35',
  'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
fs = import('fs')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-D_FILE_OFFSET_BITS=64',
  '-DPANEL35_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wmissing-prototypes',
    '-Wstrict-prototypes',
    '-Wshadow',
    '-Wvla',
  ),
  language: 'c',
)
# For the product alone: Check's macros do not pass it.
strict = ['-Wconversion']

public_headers = include_directories('include')
libm = cc.find_library('m', required: false)
pixman = dependency('pixman-1', version: '>= 0.40', include_type: 'system')

install_headers('include/panel35.h', 'include/panel35-sim.h')
# It is compiled with the program, as it depends on that program's lv_conf.h.
lvgl_dir = get_option('datadir') / 'libpanel35' / 'lvgl'
install_data('examples/lvgl-glue.c', 'examples/lvgl-glue.h', install_dir: lvgl_dir)

summary(
  {
    'Simulator': get_option('simulator'),
    'Server': get_option('tools') and get_option('server'),
    'systemd files': get_option('tools') and get_option('systemd'),
  },
  section: 'Parts',
  bool_yn: true,
)

subdir('data/modules')
subdir('lib')
subdir('pkgconfig')
if get_option('tools')
  subdir('tools')
  subdir('data')
endif
subdir('bindings/python')
subdir('man')
if not meson.is_subproject()
  subdir('examples')
  subdir('tests')
endif
