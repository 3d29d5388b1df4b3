# For find_package(msfcsim CONFIG), which gives the target msfcsim::msfcsim.
# `msfcsim flags --folder` prints the folder that holds this, for msfcsim_DIR.
if(NOT TARGET msfcsim::msfcsim)
  add_library(msfcsim::msfcsim STATIC IMPORTED)
  set_target_properties(msfcsim::msfcsim PROPERTIES
    IMPORTED_LOCATION "${CMAKE_CURRENT_LIST_DIR}/libmsfcsim.a"
    INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_LIST_DIR}"
  )
  if(UNIX)
    set_target_properties(msfcsim::msfcsim PROPERTIES INTERFACE_LINK_LIBRARIES m)
  endif()
endif()

# For a FORTRAN compiler that cannot read the installed module: add this to your sources
set(msfcsim_FORTRAN_SOURCE "${CMAKE_CURRENT_LIST_DIR}/msfcsim.f90")
