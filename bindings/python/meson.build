# ctypes loads the shared library, so a static build has nothing for it.
wanted = get_option('python').require(
  get_option('default_library') != 'static',
  error_message: 'the Python package needs the shared library',
)
python = import('python').find_installation(required: wanted)
has_python = python.found() and wanted.require(
  python.language_version().version_compare('>= 3.10'),
  error_message: 'the Python package needs Python 3.10 or later',
).allowed()
summary('Python package', has_python, section: 'Parts', bool_yn: true)
if not has_python
  subdir_done()
endif

# Meson's own choice for /usr/local is a folder in which Debian's Python does not look.
python_dir = python.get_install_dir()
if get_option('python.purelibdir') == ''
  searched = run_command(python, '-c', 'import site; print(*site.getsitepackages())', check: true)
  foreach folder : searched.stdout().split()
    if folder.startswith(get_option('prefix') / 'lib/')
      python_dir = folder
      break
    endif
  endforeach
endif

install_data(
  'panel35/__init__.py',
  'panel35/_calibration.py',
  'panel35/_errors.py',
  'panel35/_handle.py',
  'panel35/_native.py',
  'panel35/_panel.py',
  'panel35/_pixels.py',
  'panel35/_settings.py',
  'panel35/_simulator.py',
  'panel35/_touch.py',
  'panel35/_waiting.py',
  'panel35/luma.py',
  'panel35/py.typed',
  install_dir: python_dir / 'panel35',
  install_tag: 'python-runtime',
)
