import('pkgconfig').generate(
  libpanel35,
  name: 'libpanel35',
  filebase: 'libpanel35',
  description: 'Small TFT modules from Linux userspace',
  libraries: libpanel35_needs,
  libraries_private: lib_dependencies,
)
