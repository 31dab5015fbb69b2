# The language level, warnings and sanitizers of every target in this project.
function(robp_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
    # GCC 12 reports these falsely inside std::string and std::optional (its bugs 105329, 80635).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>
    $<$<BOOL:${ROBP_WERROR}>:-Werror>
    # A fused multiply-add would steer the guesses, and so the certificates, by the processor.
    -ffp-contract=off)
  if(ROBP_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Compiles a folder's files together, a dozen at a time. The JSON and formatting headers are most of
# the time that a small file takes, so file-local names must differ within a folder.
function(robp_compile_together target)
  get_target_property(sources ${target} SOURCES)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(path ${sources})
    get_filename_component(folder ${path} DIRECTORY)
    get_filename_component(folder "${folder}" NAME)
    string(MAKE_C_IDENTIFIER "in_${folder}" folder)
    list(APPEND ${folder} ${path})
    list(LENGTH ${folder} count)
    math(EXPR batch "(${count} - 1) / 12")
    set_source_files_properties(${path} PROPERTIES UNITY_GROUP ${folder}_${batch})
  endforeach()
endfunction()

# A library made of every .cpp file in the given folders, or below the current one. Its public headers
# are in include/. The others are reached through robp_<name>_internal, which only this project links.
function(robp_library name)
  set(patterns ${ARGN})
  list(TRANSFORM patterns APPEND /*.cpp)
  if(NOT patterns)
    set(patterns *.cpp)
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(robp_${name} STATIC ${sources})
  add_library(robp::${name} ALIAS robp_${name})
  set_target_properties(robp_${name} PROPERTIES EXPORT_NAME ${name})
  robp_configure(robp_${name})
  robp_compile_together(robp_${name})
  target_include_directories(robp_${name} PRIVATE .
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(robp_${name} PRIVATE fmt::fmt)

  add_library(robp_${name}_internal INTERFACE)
  target_include_directories(robp_${name}_internal INTERFACE .)
  target_link_libraries(robp_${name}_internal INTERFACE robp_${name} fmt::fmt)
endfunction()
