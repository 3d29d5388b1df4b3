# The same FORTRAN for hosts in C and FORTRAN, and for FMUs. The libraries are static, so that a
# host runs without the package, and are plain object code, so that any linker takes them. The
# headers and include files are installed with their folders.
installed = {'install': true, 'install_dir': package / 'legacy'}

# The report's own interface, through COMMON
report = {'sources': restored['contact']['sources'], 'fortran_args': restored['contact']['args']}

objcopy = find_program('objcopy', required: false)
if host_machine.system() != 'linux' or not objcopy.found()
  warning('Not Linux with objcopy: installing without msfcsim.h\'s library and the FMUs.')
  static_library('msfcsim_contact', pic: true, kwargs: report + installed)
  subdir_done()
endif

ar = find_program('ar')
fc = meson.get_compiler('fortran').cmd_array()

custom_target(
  input: static_library('report', pic: true, kwargs: report).extract_all_objects(recursive: true),
  output: 'libmsfcsim_contact.a',
  command: [py, files('unlist.py'), ar, find_program('nm'), '@OUTPUT@', '@INPUT@'],
  kwargs: installed,
)

# One object file for each system that has a file in systems/, optimised whole as its engine is
objects = []
foreach system, fortran : restored
  if fs.exists('systems' / system + '.c')
    args = fortran['args'] + lto_args
    parts = static_library(system, fortran['sources'], fortran_args: args, pic: true)
    objects += custom_target(
      input: parts.extract_all_objects(recursive: true),
      output: system + '.o',
      command: [
        fc, args, lto_args.length() > 0 ? ['-flinker-output=nolto-rel'] : [],
        '-fPIC', '-r', '-nostdlib', '-Wl,-d', '@INPUT@', '-o', '@OUTPUT@',
      ],
    )
  endif
endforeach

module = custom_target(
  input: 'include/msfcsim.f90',
  output: ['module.o', 'msfcsim.mod'],
  command: [
    fc, '-std=f2008', '-O2', '-Wall', strict_args, '-fPIC', '-frecursive', '-J@OUTDIR@',
    '-c', '@INPUT@', '-o', '@OUTPUT0@',
  ],
  install: true,
  install_dir: [false, package / 'legacy'],
)

custom_target(
  input: objects,
  output: ['libmsfcsim.a', 'libmsfcsim_fmu.so'],
  depfile: 'libmsfcsim.d',
  command: [
    py, '-B', files('build.py'),
    '--cc', ' '.join(meson.get_compiler('c').cmd_array() + strict_args),
    '--fc', ' '.join(fc),
    '--objcopy', objcopy,
    '--ar', ar,
    '--module', module[0],
    '--out', '@OUTDIR@',
    '@INPUT@',
  ],
  kwargs: installed,
)
