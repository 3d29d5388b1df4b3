# One extension module for each folder here that has an interface.toml. The folder's own
# meson.build sets `sources` and `includes`. The flags are in recipe.py.

# Follow this with an expression in the recipe's names, to print its items
recipe = [
  py,
  '-c', 'import runpy, sys; print(*eval(sys.argv[2], runpy.run_path(sys.argv[1])), sep="\\n")',
  files('recipe.py'),
]
support = files(run_command(recipe, '(s.name for s in SUPPORT)', check: true).stdout().split())
shared_args = run_command(recipe, 'SHARED', check: true).stdout().split()

# Only the FORTRAN is optimised at link time, since `cc` may be another version, or not GCC at all.
lto_args = []
if meson.get_compiler('fortran').links('end', args: '-flto', name: 'link-time optimisation')
  lto_args += '-flto'
endif

strict_args = get_option('strict') ? ['-Werror'] : []
option_args = []
if get_option('checked')
  option_args += ['-O0', '-fcheck=all', '-finit-real=snan']
endif

# NumPy's files are copied here, since on Windows Meson misreads a printed path with an accent
run_command(
  py,
  '-c', 'import numpy.f2py, shutil, sys; [shutil.copytree(m.get_include(), sys.argv[1], copy_function=shutil.copyfile, dirs_exist_ok=True) for m in (numpy, numpy.f2py)]',
  meson.current_build_dir() / 'from_numpy',
  check: true,
)
numpy_args = ['-Ilegacy/from_numpy']
f2py_runtime = custom_target(
  output: 'fortranobject.c',
  command: [py, '-c', 'import shutil; shutil.copy("legacy/from_numpy/fortranobject.c", "legacy")'],
)

foreach system : with_fortran
  subdir(system)
  call = 'flags("@0@", "@1@")'.format(system, host_machine.cpu_family())
  args = run_command(recipe, call, check: true).stdout().split() + option_args

  # Meson does not follow INCLUDE lines, so make each include file's hash part of the command.
  stamps = []
  foreach include : includes
    fs.read(include)
    stamps += '-DINC_' + fs.hash(include, 'md5')
  endforeach

  restored += {system: {'sources': sources + support, 'args': args + strict_args + stamps}}

  wrapper = custom_target(
    input: signature_files[system],
    output: '_' + system + 'module.c',
    command: [
      py, '-m', 'numpy.f2py', '@INPUT@', '--build-dir', '@OUTDIR@', '--no-wrap-functions', '--quiet',
    ],
  )
  py.extension_module(
    '_' + system,
    [sources, support, wrapper, f2py_runtime, 'canary.f'],
    c_args: numpy_args,
    fortran_args: args + strict_args + lto_args + stamps,
    link_args: args + lto_args + shared_args,
    link_language: 'fortran',
    gnu_symbol_visibility: 'default',
    install: true,
    subdir: 'msfcsim/legacy',
  )
endforeach
