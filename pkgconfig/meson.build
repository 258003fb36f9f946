import('pkgconfig').generate(
  libpanel35,
  name: 'libpanel35',
  filebase: 'libpanel35',
  description: '3.5-inch 320x240 TFT modules from Linux userspace',
  libraries_private: lib_dependencies,
)
