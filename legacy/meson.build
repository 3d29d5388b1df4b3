# One extension module for each folder here that has a signature file. The folder's own
# meson.build sets `sources` and `includes`, and may set `flags` for the compiler.

# The same bits as the port: no fused multiply-adds, and no vector sines, which round differently.
exact_args = ['-ffp-contract=off', '-nostdinc']
fortran_args = exact_args + ['-O3', '-Wall', '-fno-semantic-interposition']
if get_option('strict')
  fortran_args += '-Werror'
endif
if get_option('checked')
  fortran_args += ['-O0', '-fcheck=all', '-finit-real=snan']
endif
if get_option('fuse')
  fortran_args += ['-march=native', '-ffp-contract=fast']
endif

# Each copy of a module binds to its own COMMON blocks, whatever else the process has loaded.
link_args = meson.get_compiler('c').get_supported_link_arguments('-Wl,-Bsymbolic')

folders = run_command(
  py,
  '-c', 'import numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().splitlines()
numpy_args = ['-I' + folders[0], '-I' + folders[1]]
f2py_runtime = fs.copyfile(folders[1] / 'fortranobject.c')

systems = run_command(
  py,
  '-c', 'import glob, sys; print(*(f.split("/")[0] for f in glob.glob("*/*.pyf", root_dir=sys.argv[1])))',
  meson.current_source_dir(),
  check: true,
).stdout().split()

restored = {}
foreach system : systems
  flags = []
  subdir(system)

  # Meson does not follow INCLUDE lines, so make each include file's hash part of the command.
  stamps = []
  foreach include : includes
    fs.read(include)
    stamps += '-DINC_' + fs.hash(include, 'md5')
  endforeach

  restored += {system: {'sources': sources, 'args': fortran_args + flags + stamps}}

  wrapper = custom_target(
    input: system / system + '.pyf',
    output: '_' + system + 'module.c',
    command: [
      py, '-m', 'numpy.f2py', '@INPUT@', '--build-dir', '@OUTDIR@', '--no-wrap-functions', '--quiet',
    ],
  )
  py.extension_module(
    '_' + system,
    [sources, wrapper, f2py_runtime, 'canary.f', 'drive.c'],
    c_args: numpy_args,
    fortran_args: fortran_args + flags + stamps,
    link_args: link_args,
    link_language: 'fortran',
    gnu_symbol_visibility: 'default',
    install: true,
    subdir: 'msfcsim/legacy',
  )
endforeach

subdir('library')
