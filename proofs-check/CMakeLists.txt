add_subdirectory(checker)

# Each file claims/<name>.cpp defines claims::<name>(), and this list is the whole registry.
file(GLOB claim_files CONFIGURE_DEPENDS claims/*.cpp)
set(claim_list "")
foreach(path ${claim_files})
  get_filename_component(name ${path} NAME_WE)
  string(APPEND claim_list "ROBP_CLAIM(${name})\n")
endforeach()
file(CONFIGURE OUTPUT generated/claim_list.inc CONTENT "${claim_list}")

# The checks. They link nothing of Z3 or Coq.
robp_library(verify process steps verify claims)
target_include_directories(robp_verify PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(robp_verify PUBLIC robp::robp PRIVATE robp_checker TBB::tbb
  $<BUILD_INTERFACE:robp_generators_internal> $<BUILD_INTERFACE:robp_formats_internal>)
if(NOT ROBP_BUILD_TOOLS)
  return()
endif()

# The rest serves only the programs.
add_subdirectory(coq)
robp_import(xxhash xxhash.h libxxhash-dev)
robp_library(proofs manifest search crosscheck errata reproduce)
target_link_libraries(robp_proofs
  PUBLIC robp_verify robp_generators_internal robp_formats_internal robp_checker TBB::tbb
  PRIVATE robp::xxhash)
# The file and not the target, so that no source waits for Coq to end.
target_link_libraries(robp_proofs INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/coq/librobp_manifest.a)
