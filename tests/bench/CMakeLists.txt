find_package(benchmark REQUIRED)
add_executable(robp-bench main.cpp baselines.cpp)
robp_configure(robp-bench)
target_link_libraries(robp-bench PRIVATE robp_proofs_internal robp::flint benchmark::benchmark)
