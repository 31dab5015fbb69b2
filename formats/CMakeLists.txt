robp_library(formats)
robp_compile_together(robp_formats)
target_link_libraries(robp_formats PUBLIC robp::ref
  PRIVATE $<BUILD_INTERFACE:robp_ref_internal> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_link_libraries(robp_formats_internal INTERFACE robp_ref_internal nlohmann_json::nlohmann_json)
