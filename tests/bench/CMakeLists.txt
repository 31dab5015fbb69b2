find_package(benchmark REQUIRED)
add_executable(robp-bench main.cpp baselines.cpp commands.cpp wide.cpp)
add_dependencies(robp-bench robp)
robp_configure(robp-bench)
target_link_libraries(robp-bench PRIVATE robp_proofs_internal robp::flint benchmark::benchmark)
target_compile_definitions(robp-bench PRIVATE ROBP_PROGRAM="$<TARGET_FILE:robp>"
  ROBP_PYTHON="${ROBP_PYTHON}" ROBP_PEERS="${CMAKE_CURRENT_SOURCE_DIR}/peers")
