project('msfcsim', meson_version: '>=1.4')

fs = import('fs')
py = import('python').find_installation(pure: false)
package = py.get_install_dir() / 'msfcsim'

install_subdir('harness/api', install_dir: package, strip_directory: true)
install_subdir('harness', install_dir: package, exclude_directories: ['api'])
foreach folder : ['golden', 'legacy', 'port']
  install_subdir(folder, install_dir: package)
endforeach

if add_languages('c', native: false, required: get_option('legacy'))
  subdir('harness/generate')
  if add_languages('fortran', native: false, required: get_option('legacy'))
    subdir('legacy')
  else
    warning('No Fortran compiler: installing without the legacy engine.')
  endif
else
  warning('No C compiler: installing without the legacy and c engines.')
endif
