# The mirror's unit needs the server's.
if get_option('server')
  foreach unit, about : {
    'panel35.service': ['server', '/etc/panel35.conf'],
    'panel35@.service': ['server for %i', '/etc/panel35/%i.conf'],
  }
    configure_file(
      input: 'panel35.service.in',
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
    input: 'panel35-mirror.service.in',
    output: 'panel35-mirror.service',
    configuration: {'BINDIR': get_option('prefix') / get_option('bindir')},
    install_dir: 'lib/systemd/system',
  )
endif

if get_option('server') and features['WAYLAND']
  configure_file(
    input: 'panel35-kiosk.service.in',
    output: 'panel35-kiosk.service',
    configuration: kiosk_paths,
    install_dir: 'lib/systemd/system',
  )
endif

if features['TERM'] and features['KEYBOARD']
  configure_file(
    input: 'panel35-login.service.in',
    output: 'panel35-login.service',
    configuration: {'BINDIR': get_option('prefix') / get_option('bindir')},
    install_dir: 'lib/systemd/system',
  )
endif

# These give the group its access, with or without a server.
install_data('sysusers.conf', rename: 'panel35.conf', install_dir: 'lib/sysusers.d')
install_data('tmpfiles.conf', rename: 'panel35.conf', install_dir: 'lib/tmpfiles.d')
install_data('60-panel35.rules', install_dir: 'lib/udev/rules.d')
