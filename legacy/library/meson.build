# The library of msfcsim.h and the FMUs' binary, from the generated C; and with gfortran, the
# FORTRAN module and the contact report's own interface. The libraries are static, so that a host
# runs without the package, and are plain object code, so that any linker takes them.
installed = {'install': true, 'install_dir': package / 'legacy'}

# A host finds all that it needs in one folder, which in an editable install is the build's
foreach file : ['include/msfcsim.h', 'include/msfcsim.f90', 'msfcsim-config.cmake']
  configure_file(input: file, output: fs.name(file), copy: true, kwargs: installed)
endforeach
version = run_command(
  py,
  '-c', 'import sys, tomllib; print(tomllib.load(open(sys.argv[1], "rb"))["project"]["version"])',
  meson.project_source_root() / 'pyproject.toml',
  check: true,
).stdout().strip()
configure_file(
  input: 'msfcsim.pc.in',
  output: 'msfcsim.pc',
  configuration: {'VERSION': version},
  kwargs: installed,
)

tables = custom_target(
  output: 'embeddings.h',
  depfile: 'embeddings.d',
  command: [py, '-B', '-P', files('build.py'), '@OUTPUT@', '@DEPFILE@'],
)

c_options = {
  'c_args': generated_args + (cc.get_argument_syntax() == 'msvc' ? [] : ['-O2']),
  'include_directories': [include_directories('.'), generated_include],
  'dependencies': cc.find_library('m', required: false),
}

module = []
if restored.keys().length() > 0
  pic = host_machine.system() == 'windows' ? [] : ['-fPIC']
  module = custom_target(
    input: 'include/msfcsim.f90',
    output: ['module.o', 'msfcsim.mod'],
    command: [
      meson.get_compiler('fortran').cmd_array(), '-std=f2008', '-O2', '-Wall', strict_args, pic,
      '-frecursive', '-J@OUTDIR@', '-c', '@INPUT@', '-o', '@OUTPUT0@',
    ],
    install: true,
    install_dir: [false, package / 'legacy'],
  )[0]

  # The report's own interface, through COMMON
  report = {'sources': restored['contact']['sources'], 'fortran_args': restored['contact']['args']}
  ar = find_program('ar', required: false)
  nm = find_program('nm', required: false)
  if host_machine.system() == 'linux' and ar.found() and nm.found()
    parts = static_library('report', pic: true, kwargs: report)
    custom_target(
      input: parts.extract_all_objects(recursive: true),
      output: 'libmsfcsim_contact.a',
      command: [py, files('unlist.py'), ar, nm, '@OUTPUT@', '@INPUT@'],
      kwargs: installed,
    )
  else
    static_library('msfcsim_contact', pic: true, kwargs: report + installed)
  endif
endif

ports = []
foreach system, port : generated
  ports += port
endforeach

static_library(
  'msfcsim',
  ['library.c', tables, generated_headers, module],
  link_whole: ports,
  pic: true,
  name_prefix: 'lib',
  name_suffix: 'a',
  kwargs: c_options + installed,
)

shared_library(
  'msfcsim_fmu',
  ['fmi/binary.c', tables, generated_headers],
  link_with: ports,
  # Several FMUs in one process must each call their own functions
  link_args: cc.get_supported_link_arguments(
    host_machine.system() == 'windows' ? ['-static'] : ['-Wl,-Bsymbolic'],
  ),
  gnu_symbol_visibility: 'hidden',
  name_prefix: 'lib',
  kwargs: c_options + installed,
)
