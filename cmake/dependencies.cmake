# Finds what the libraries link. The installed package includes this file too.
# FLINT 2.9 ships no CMake or pkg-config file, so the C libraries are all found by name.
function(robp_import name header package)
  if(TARGET robp::${name})
    return()
  endif()
  find_path(ROBP_${name}_INCLUDE ${header})
  find_library(ROBP_${name}_LIBRARY ${name})
  if(NOT ROBP_${name}_INCLUDE OR NOT ROBP_${name}_LIBRARY)
    message(FATAL_ERROR "robp needs ${name} (Debian package ${package})")
  endif()
  add_library(robp::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(robp::${name} PROPERTIES
    IMPORTED_LOCATION ${ROBP_${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${ROBP_${name}_INCLUDE}
    INTERFACE_LINK_LIBRARIES "${ARGN}")
endfunction()

robp_import(gmp gmp.h libgmp-dev)
robp_import(gmpxx gmpxx.h libgmp-dev robp::gmp)
robp_import(mpfr mpfr.h libmpfr-dev robp::gmp)
robp_import(flint flint/fmpz_mat.h libflint-dev robp::mpfr)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)

# Optional. A user of the installed package needs only Graphviz's shared library, not its headers.
find_library(ROBP_cgraph_LIBRARY NAMES cgraph libcgraph.so.8 libcgraph.so.6)
if(ROBP_cgraph_LIBRARY AND NOT TARGET robp::cgraph)
  add_library(robp::cgraph UNKNOWN IMPORTED GLOBAL)
  set_target_properties(robp::cgraph PROPERTIES IMPORTED_LOCATION ${ROBP_cgraph_LIBRARY})
endif()
