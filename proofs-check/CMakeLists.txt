add_subdirectory(coq)
add_subdirectory(checker)

# Each file claims/<name>.cpp defines claims::<name>(), and this list is the whole registry.
file(GLOB claim_files CONFIGURE_DEPENDS claims/*.cpp)
set(claim_list "")
foreach(path ${claim_files})
  get_filename_component(name ${path} NAME_WE)
  string(APPEND claim_list "ROBP_CLAIM(${name})\n")
endforeach()
file(CONFIGURE OUTPUT generated/claim_list.inc CONTENT "${claim_list}")

robp_import(xxhash xxhash.h libxxhash-dev)
robp_library(proofs)
target_include_directories(robp_proofs PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(robp_proofs
  PUBLIC robp_generators_internal robp_formats_internal robp_checker TBB::tbb
  PRIVATE robp::xxhash)
# The file and not the target, so that no source waits for Coq to end.
target_link_libraries(robp_proofs INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/coq/librobp_manifest.a)
