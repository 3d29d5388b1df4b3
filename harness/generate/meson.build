# C from each system's port, and the extension module that holds it. The library of msfcsim.h
# links what is in `generated` too.
cc = meson.get_compiler('c')
generated_args = run_command(
  py, '-c', 'import runpy, sys; print(*runpy.run_path(sys.argv[1])["C_FLAGS"])', files('flags.py'),
  check: true,
).stdout().split()
if cc.get_argument_syntax() == 'msvc'
  generated_args = ['/std:c11', '/O2', '/fp:precise']
elif get_option('strict')
  generated_args += '-Werror'
endif
generated_include = include_directories('.')

ported = run_command(
  py,
  '-c', 'import glob, os, sys; print(*sorted(os.path.dirname(f) for f in glob.glob("*/definition.py", root_dir=sys.argv[1])))',
  meson.current_source_dir() / '..' / 'systems',
  check: true,
).stdout().split()

generated = {}
generated_headers = []
for_python = []
listed = ''
foreach system : ported
  written = custom_target(
    output: [system + '_port.c', system + '_port.h', system + '_engine.c'],
    depfile: system + '.d',
    command: [py, '-B', '-P', files('build.py'), system, '@OUTDIR@'],
  )
  options = {'c_args': generated_args, 'pic': true, 'gnu_symbol_visibility': 'hidden'}
  generated += {system: static_library(system + '_port', written[0], written[1], kwargs: options)}
  generated_headers += written[1]
  for_python += static_library(
    system + '_engine', written[1], written[2], link_with: generated[system], kwargs: options,
  )
  listed += 'SYSTEM(@0@)'.format(system)
endforeach

py.extension_module(
  '_generated',
  'extension.c',
  c_args: '-DSYSTEMS=' + listed,
  link_args: cc.get_argument_syntax() == 'msvc' ? [] : generated_args,
  link_with: for_python,
  dependencies: cc.find_library('m', required: false),
  install: true,
  subdir: 'msfcsim/harness/engines',
)
