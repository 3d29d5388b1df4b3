# What is written from the FORTRAN, with Python alone: how each routine is called, as a table for the
# engines and as a signature file for f2py; and the C header of a report's own interface.
listing = 'import glob, os, sys; print(*sorted(os.path.dirname(f) for f in glob.glob(sys.argv[2], root_dir=sys.argv[1])))'
above = meson.current_source_dir() / '..'
with_fortran = run_command(py, '-c', listing, above, '*/interface.toml', check: true).stdout().split()
with_header = run_command(py, '-c', listing, above, '*/header.in', check: true).stdout().split()

outputs = ['_signatures.py']
places = [package / 'legacy']
foreach system : with_fortran
  outputs += system + '.pyf'
  places += false
endforeach
foreach system : with_header
  outputs += 'msfcsim_' + system + '.h'
  places += package / 'legacy' / system
endforeach

interfaces = custom_target(
  output: outputs,
  depfile: 'interfaces.d',
  command: [py, '-B', '-P', files('build.py'), '@OUTDIR@', with_fortran],
  install: true,
  install_dir: places,
)

signature_files = {}
place = 0
foreach system : with_fortran
  place += 1
  signature_files += {system: interfaces[place]}
endforeach
