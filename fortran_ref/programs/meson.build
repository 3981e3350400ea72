# The three legacy programs: `meson compile bces_regress wls_regress slopes`. They are not
# installed, since the package's own commands have their names.
program_routines = static_library(
  'legacy_programs',
  files(
    '../lgadd.f',
    '../lgask.f',
    '../lgfind.f',
    '../lgfit.f',
    '../lgint.f',
    '../lgitem.f',
    '../lgjack.f',
    '../lglast.f',
    '../lgleft.f',
    '../lgline.f',
    '../lglins.f',
    '../lgload.f',
    '../lgmean.f',
    '../lgname.f',
    '../lgnone.f',
    '../lgnote.f',
    '../lgopen.f',
    '../lgput.f',
    '../lgquot.f',
    '../lgread.f',
    '../lgreal.f',
    '../lgrow.f',
    '../lgshut.f',
    '../lgskip.f',
    '../lgspan.f',
    '../lgtell.f',
    '../lgwadd.f',
    '../lgwfit.f',
    '../lgwhy.f',
  ),
  build_by_default: false,
)

foreach name : ['bces_regress', 'wls_regress', 'slopes']
  executable(
    name,
    name + '.f',
    link_with: [program_routines, reference_library],
    build_by_default: false,
  )
endforeach
