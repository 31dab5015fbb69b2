# The certificate checker stands alone: GMP and a JSON reader, and nothing else of this project.
add_library(robp_checker STATIC approximation.cpp checker.cpp lemma.cpp polynomial.cpp reader.cpp
  subject.cpp)
robp_configure(robp_checker)
robp_compile_together(robp_checker)
target_link_libraries(robp_checker PRIVATE robp::gmpxx $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

if(ROBP_BUILD_TOOLS)
  add_executable(robp-check main.cpp)
  robp_configure(robp-check)
  target_link_libraries(robp-check PRIVATE robp_checker)
endif()
