# The same FORTRAN as an ordinary library, for hosts in FORTRAN and C. It is static, so that a host
# runs without the package, and is plain object code, so that any linker takes it. The include
# files and msfcsim_contact.h are installed with their folder.
static_library(
  'msfcsim_contact',
  restored['contact']['sources'],
  fortran_args: restored['contact']['args'] + ['-fno-lto'],
  pic: true,
  install: true,
  install_dir: package / 'legacy',
)
