sources = files(
  'chase.f',
  'cntrlc.f',
  'dyn.f',
  'fmtran.f',
  'host.f',
  'intfac.f',
  'jetsel.f',
  'limits.f',
  'logic.f',
  'matrix.f',
  'rotate.f',
  'start.f',
  'target.f',
)
includes = files(
  'cmmn.inc',
  'cmmn1.inc',
  'cmmn2.inc',
  'cmmnbb.inc',
  'cmmncon.inc',
  'host.inc',
  'jets.inc',
  'sensor.inc',
  'start.inc',
  'status.inc',
)

# The same FORTRAN as an ordinary library, for hosts in FORTRAN and C. It is static, so that a host
# runs without the package, and is plain object code, so that any linker takes it. The include
# files and msfcsim_contact.h are installed with this folder.
library_args = fortran_args + ['-fno-lto']
foreach include : includes
  library_args += '-DINC_' + fs.hash(include, 'md5')
endforeach
static_library(
  'msfcsim_contact',
  sources,
  fortran_args: library_args,
  pic: true,
  install: true,
  install_dir: package / 'legacy',
)
