find_package(CLI11 REQUIRED)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
add_custom_target(robp_commit BYPRODUCTS ${generated}/commit.inc
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${generated}/commit.inc
          -P ${PROJECT_SOURCE_DIR}/cmake/commit.cmake
  COMMENT "Reading the commit")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(robp ${sources})
add_dependencies(robp robp_commit)
robp_configure(robp)
robp_compile_together(robp)
# It changes with every commit.
set_source_files_properties(build.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# No mathematics runs here, and optimizing it would double the time to build it.
target_compile_options(robp PRIVATE -Og)
target_include_directories(robp PRIVATE . ${generated})
target_compile_definitions(robp PRIVATE ROBP_VERSION="${PROJECT_VERSION}")
target_link_libraries(robp PRIVATE robp_proofs_internal CLI11::CLI11)

add_custom_command(TARGET robp POST_BUILD
  COMMAND robp manual > ${PROJECT_BINARY_DIR}/robp.1
  COMMAND robp completion > ${PROJECT_BINARY_DIR}/robp.bash)
