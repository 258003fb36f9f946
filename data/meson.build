install_subdir('boards', install_dir: get_option('datadir') / 'panel35')
