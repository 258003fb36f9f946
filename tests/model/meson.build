puppet = executable('puppet', 'puppet.c', dependencies: libpanel35_dep)

test(
  'model',
  find_program('../isolate'),
  args: [files('run'), meson.project_build_root(), '--quick', '--steps', '1000'],
  env: {'PYTHONDONTWRITEBYTECODE': '1'},
  depends: [puppet, tool_programs],
  protocol: 'tap',
  suite: 'sim',
  timeout: 900,
)
