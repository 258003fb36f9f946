import('pkgconfig').generate(
  libpanel35,
  name: 'libpanel35',
  filebase: 'libpanel35',
  description: 'Small TFT modules from Linux userspace',
  variables: ['lvgldir=' + '${prefix}' / lvgl_dir],
  libraries: libpanel35_needs,
  libraries_private: lib_dependencies,
)
