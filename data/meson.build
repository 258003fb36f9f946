install_subdir('boards', install_dir: get_option('datadir') / 'panel35')

foreach unit, about : {
  'panel35.service': ['server', '/etc/panel35.conf'],
  'panel35@.service': ['server for %i', '/etc/panel35/%i.conf'],
}
  configure_file(
    input: 'systemd/panel35.service.in',
    output: unit,
    configuration: {
      'WHICH': about[0],
      'BOARD': about[1],
      'BINDIR': get_option('prefix') / get_option('bindir'),
    },
    install_dir: 'lib/systemd/system',
  )
endforeach
configure_file(
  input: 'systemd/panel35-mirror.service.in',
  output: 'panel35-mirror.service',
  configuration: {'BINDIR': get_option('prefix') / get_option('bindir')},
  install_dir: 'lib/systemd/system',
)
install_data('systemd/sysusers.conf', rename: 'panel35.conf', install_dir: 'lib/sysusers.d')
install_data('systemd/tmpfiles.conf', rename: 'panel35.conf', install_dir: 'lib/tmpfiles.d')
install_data('systemd/60-panel35.rules', install_dir: 'lib/udev/rules.d')

completions = get_option('datadir') / 'bash-completion' / 'completions'
install_data('bash-completion/panelctl', install_dir: completions)
foreach tool : ['fbpush', 'touchcal']
  install_symlink(tool, pointing_to: 'panelctl', install_dir: completions)
endforeach
