project('bces-regress', meson_version: '>=1.1')

py = import('python').find_installation(pure: false)

install_subdir(
  'bces',
  install_dir: py.get_install_dir(),
  install_tag: 'python-runtime',
  exclude_directories: [
    '__pycache__',
    'cli/__pycache__',
    'kernels/__pycache__',
    'legacy/__pycache__',
    'reports/__pycache__',
    'tables/__pycache__',
  ],
)
