install_man('libpanel35.3', 'panel35.conf.5')
if get_option('tools')
  install_man('fbpush.1', 'panelctl.1', 'touchcal.1')
endif
