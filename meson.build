# No language is named here: the package itself installs without any compiler.
project('bces-regress', meson_version: '>=1.1')

py = import('python').find_installation(pure: false)

# Byte code must stay out of the wheel, and meson takes no patterns.
list_cache_folders = '''
import os, sys
for folder, _, _ in os.walk(sys.argv[1]):
    print(os.path.relpath(os.path.join(folder, "__pycache__"), sys.argv[1]))
'''

if get_option('editable')
  configure_file(
    output: 'bces_checkout.pth',
    command: [py, '-c', 'import sys; print(sys.argv[1])', meson.current_source_dir()],
    capture: true,
    install_dir: py.get_install_dir(),
    install_tag: 'python-runtime',
  )
else
  cache_folders = run_command(
    py,
    '-c',
    list_cache_folders,
    meson.current_source_dir() / 'bces',
    check: true,
  ).stdout().split()
  install_subdir(
    'bces',
    install_dir: py.get_install_dir(),
    install_tag: 'python-runtime',
    exclude_directories: cache_folders,
  )

  # What `bces validate` runs goes inside the package, so that it takes no name of its own.
  foreach part : ['oracles', 'parity', 'ports', 'recorded']
    install_subdir(
      'validation' / part,
      install_dir: py.get_install_dir() / 'bces' / '_validation',
      install_tag: 'python-runtime',
      exclude_directories: ['__pycache__', 'linmix'],
    )
  endforeach
endif

reference = get_option('reference')
if add_languages('fortran', 'c', required: reference, native: false)
  python_headers = py.dependency(required: reference)
  subdir('fortran_ref')
  subdir('fortran_ref/programs')
endif
