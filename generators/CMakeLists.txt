robp_library(generators)
target_link_libraries(robp_generators PUBLIC robp::ref PRIVATE $<BUILD_INTERFACE:robp_ref_internal>)
target_link_libraries(robp_generators_internal INTERFACE robp_ref_internal)
