install_subdir('boards', install_dir: get_option('datadir') / 'panel35')

if features['WAYLAND']
  subdir('kiosk')
endif

if get_option('systemd')
  subdir('systemd')
endif

completions = get_option('datadir') / 'bash-completion' / 'completions'
install_data('bash-completion/panelctl', install_dir: completions)
foreach tool : ['fbpush', 'touchcal']
  install_symlink(tool, pointing_to: 'panelctl', install_dir: completions)
endforeach
