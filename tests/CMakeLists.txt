# The system's Python is the one that sees the packages which ./run installs.
find_program(ROBP_PYTHON python3 HINTS /usr/bin REQUIRED)

add_subdirectory(bench)
add_subdirectory(fuzz)

find_package(Catch2 REQUIRED)
find_path(RAPIDCHECK_INCLUDE rapidcheck.h REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
find_library(BUDDY_LIBRARY bdd REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(robp-tests main.cpp ${sources})
robp_configure(robp-tests)
# Catch2's header is most of the time that a test file takes.
set_target_properties(robp-tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(robp-tests PRIVATE .)
target_include_directories(robp-tests SYSTEM PRIVATE ${RAPIDCHECK_INCLUDE})
target_compile_definitions(robp-tests PRIVATE ROBP_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
# The tests' own code need not be fast, and its macros are slow to optimize.
target_compile_options(robp-tests PRIVATE -O0)
target_link_libraries(robp-tests
  PRIVATE robp_proofs_internal Catch2::Catch2 ${RAPIDCHECK_LIBRARY} ${BUDDY_LIBRARY})

# One test for each file, by the tag that Catch2 gives its cases.
foreach(path ${sources})
  get_filename_component(name ${path} NAME_WE)
  add_test(NAME ${name} COMMAND robp-tests -\# "[#${name}]" --warn NoAssertions)
  set_tests_properties(${name} PROPERTIES LABELS sanitize
    FAIL_REGULAR_EXPRESSION "No test cases matched;No tests ran")
endforeach()

# A script's methods test_* are one test. Its methods slow_* are another, for `./run test --all`.
function(robp_add_scripts folder)
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/test_*.py)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
  foreach(path ${scripts})
    get_filename_component(name ${path} NAME_WE)
    foreach(prefix test slow)
      file(STRINGS ${path} methods REGEX "def ${prefix}_")
      string(REGEX REPLACE "^test" ${folder}_${prefix} title ${name})
      if(methods)
        add_test(NAME ${title} COMMAND ${ROBP_PYTHON} -B -m unittest ${name}
          WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
        set_tests_properties(${title} PROPERTIES LABELS ${prefix} ENVIRONMENT
          "ROBP_BIN=$<TARGET_FILE_DIR:robp>;ROBP_TEST_METHODS=${prefix}_;PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}/cli")
      endif()
    endforeach()
  endforeach()
endfunction()

robp_add_scripts(cli)
if(ROBP_BUILD_PYTHON)
  robp_add_scripts(python)
endif()
set_tests_properties(cli_test_extremes cli_test_readers cli_test_input cli_test_crosscheck cli_test_stored_searches
  cli_test_strings PROPERTIES LABELS sanitize)
