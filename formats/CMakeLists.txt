robp_library(formats)
target_link_libraries(robp_formats PUBLIC robp::ref
  PRIVATE $<BUILD_INTERFACE:robp_ref_internal> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_link_libraries(robp_formats_internal INTERFACE robp_ref_internal nlohmann_json::nlohmann_json)

# Without Graphviz's library everything but the reader of automata still builds.
find_path(ROBP_cgraph_INCLUDE graphviz/cgraph.h)
if(ROBP_cgraph_INCLUDE AND TARGET robp::cgraph)
  target_compile_definitions(robp_formats PRIVATE ROBP_HAS_CGRAPH)
  target_include_directories(robp_formats SYSTEM PRIVATE ${ROBP_cgraph_INCLUDE})
  target_link_libraries(robp_formats PRIVATE robp::cgraph)
endif()
# Its header defines short macros.
set_source_files_properties(dot_graph.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
