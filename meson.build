project('msfcsim', meson_version: '>=1.4')

fs = import('fs')
py = import('python').find_installation(pure: false)
package = py.get_install_dir() / 'msfcsim'

# A folder's sources and data are installed, and not the caches and leftovers among them.
leftovers = '~ .a .bak .dll .dylib .exe .log .mod .o .obj .orig .pyc .pyd .rej .so .tmp meson.build'
list_strays = '''
import pathlib, sys
folder, leftovers = pathlib.Path(sys.argv[1]), tuple(sys.argv[2].split())
for path in (file.relative_to(folder) for file in folder.rglob("*") if file.is_file()):
    if path.name.endswith(leftovers) or any(p.startswith((".", "__pycache__")) for p in path.parts):
        sys.stdout.buffer.write(path.as_posix().encode(errors="replace") + b"\n")
'''
foreach folder : ['harness/api', 'harness', 'golden', 'legacy', 'port']
  place = meson.current_source_dir() / folder
  strays = run_command(py, '-c', list_strays, place, leftovers, check: true)
  install_subdir(
    folder,
    install_dir: package,
    strip_directory: folder == 'harness/api',
    exclude_directories: folder == 'harness' ? ['api'] : [],
    exclude_files: strays.stdout().splitlines(),
  )
endforeach

subdir('legacy/interfaces')

# Whatever cannot be compiled here is left out, unless -Dlegacy=enabled insists on all of it.
legacy = get_option('legacy')
missing = ''
if not add_languages('c', native: false, required: false)
  missing = 'There is no C compiler'
elif not meson.get_compiler('c').has_header('Python.h', dependencies: py.dependency(required: false))
  missing = 'Python\'s C headers are missing (on Debian they are in python3-dev)'
else
  subdir('harness/generate')
  restored = {}  # each system's FORTRAN
  if legacy.disabled()
    message('Installing without the legacy engine, as asked.')
  elif not add_languages('fortran', native: false, required: false)
    missing = 'There is no gfortran'
  elif meson.get_compiler('fortran').get_id() != 'gcc'
    missing = 'The FORTRAN compiler is @0@, and only gfortran gives the right bits (set FC=gfortran)'
    missing = missing.format(meson.get_compiler('fortran').get_id())
  elif meson.get_compiler('c').get_argument_syntax() == 'msvc'
    missing = 'gfortran cannot be linked with Visual C (set CC=gcc)'
  else
    subdir('legacy')
  endif
  subdir('legacy/library')
endif

if missing != '' and legacy.enabled()
  error(missing + ', so the legacy engine cannot be built.')
elif missing != ''
  lost = is_variable('generated') ? 'legacy engine' : 'legacy and c engines'
  warning(missing + ', so msfcsim is installed without the ' + lost + '.')
endif
