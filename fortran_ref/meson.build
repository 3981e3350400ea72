# The numerical routines. A fused multiply-add would change the legacy stream's rows.
reference_sources = files(
  'bcboot.f',
  'bccov.f',
  'bcdraw.f',
  'bceig.f',
  'bcfit.f',
  'bcgrad.f',
  'bcifab.f',
  'bcjack.f',
  'bcline.f',
  'bcmean.f',
  'bcmoms.f',
  'bcnan.f',
  'bcomit.f',
  'bcpart.f',
  'bcpick.f',
  'bcrep.f',
  'bcrow.f',
  'bcscat.f',
  'bcslop.f',
  'bcstrm.f',
  'bcsumm.f',
  'bcunit.f',
  'bcvbar.f',
  'bcvoid.f',
  'bess.f',
  'bootsp.f',
  'bootspbec.f',
  'bootspe.f',
  'datstt.f',
  'mlaxes.f',
  'mlbest.f',
  'mlbfgs.f',
  'mlcost.f',
  'mlfit.f',
  'mlfrom.f',
  'mlline.f',
  'mlload.f',
  'mlmix.f',
  'mlols.f',
  'mlpeak.f',
  'mlreps.f',
  'mlrow.f',
  'mltail.f',
  'mlterm.f',
  'plerrs.f',
  'plfit.f',
  'plmoms.f',
  'plorth.f',
  'plreps.f',
  'plyx.f',
  'ran3.f',
  'sixlin.f',
  'wlboot.f',
  'wlfit.f',
  'wljack.f',
  'wlrep.f',
  'wlss.f',
  'ykchi.f',
  'ykdown.f',
  'ykfit.f',
  'ykline.f',
  'ykmin.f',
  'ykreps.f',
)
reference_library = static_library(
  'bces_reference',
  reference_sources,
  fortran_args: meson.get_compiler('fortran').get_supported_arguments('-ffp-contract=off'),
  override_options: ['optimization=2'],
  pic: true,
)

if python_headers.found()
  numpy_folders = run_command(
    py,
    '-c',
    'import numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
    check: true,
  ).stdout().strip().split('\n')
  f2py_folder = numpy_folders[1].strip()

  wrapper = custom_target(
    input: 'bces_fortran.pyf',
    output: '_bces_fortranmodule.c',
    command: [py, '-m', 'numpy.f2py', '@INPUT@', '--quiet', '--build-dir', '@OUTDIR@'],
  )
  # Copied, and found by -I, because meson refuses absolute paths into the source tree, where a
  # virtual environment often lies.
  f2py_runtime = custom_target(
    output: 'fortranobject.c',
    command: [
      py,
      '-c',
      'import shutil, sys; shutil.copyfile(*sys.argv[1:])',
      f2py_folder / 'fortranobject.c',
      '@OUTPUT@',
    ],
  )

  # A top-level module, so that a checkout's own bces/ finds it too.
  py.extension_module(
    '_bces_fortran',
    [wrapper, f2py_runtime],
    c_args: ['-I' + numpy_folders[0].strip(), '-I' + f2py_folder],
    dependencies: python_headers,
    link_with: reference_library,
    link_language: 'fortran',
    install: true,
  )
endif
