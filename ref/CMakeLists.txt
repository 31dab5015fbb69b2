robp_library(ref)
target_link_libraries(robp_ref PUBLIC robp::gmpxx PRIVATE robp::flint robp::mpfr TBB::tbb)
