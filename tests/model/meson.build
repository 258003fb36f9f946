puppet = executable('puppet', 'puppet.c', dependencies: libpanel35_dep)
no_bytecode = {'PYTHONDONTWRITEBYTECODE': '1'}

test(
  'model',
  find_program('../isolate'),
  args: [files('run'), meson.project_build_root(), '--quick', '--steps', '1000'],
  env: no_bytecode,
  depends: [puppet, tool_programs],
  protocol: 'tap',
  suite: 'sim',
  timeout: 900,
)

benchmark(
  'server-memory',
  find_program('../isolate'),
  args: [files('memory'), meson.project_build_root()],
  env: no_bytecode,
  depends: [puppet, tool_programs],
  verbose: true,
  timeout: 1800,
)
