kiosk_dir = get_option('prefix') / get_option('datadir') / 'panel35' / 'kiosk'
kiosk_paths = {'BINDIR': get_option('prefix') / get_option('bindir'), 'KIOSKDIR': kiosk_dir}

foreach name : ['session', 'sway.conf']
  configure_file(input: name + '.in', output: name, configuration: kiosk_paths, install_dir: kiosk_dir)
endforeach
