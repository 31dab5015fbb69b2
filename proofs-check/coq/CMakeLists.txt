# Checks the proofs beside the C++ build, and turns their manifest into a source file of robp.
set(ROBP_COQ on CACHE STRING "on, or off to build without checking the proofs")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.v *.ml _CoqProject tools/*)
set(work ${PROJECT_BINARY_DIR}/coq)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded_manifest.cpp)

# The list makes a deleted file, or a Coq that has come or gone, count as a change.
find_program(coqc coqc NO_CACHE)
if(coqc)
  file(TIMESTAMP ${coqc} coqc_time)
endif()
string(REPLACE ";" "\n" listing "${ROBP_COQ};${coqc_time};${sources}")
file(CONFIGURE OUTPUT inputs.txt CONTENT "${listing}\n")

add_custom_command(OUTPUT ${embedded} ${work}/manifest.json
  COMMAND ${CMAKE_COMMAND} -E env ROBP_COQ=${ROBP_COQ}
          ${CMAKE_COMMAND} -DWORK=${work} -DOUTPUT=${embedded} -DSTRICT=${ROBP_WERROR}
          -DORACLE=${PROJECT_BINARY_DIR}/bin/robp-oracle -P ${CMAKE_CURRENT_SOURCE_DIR}/tools/embed.cmake
  DEPENDS ${sources} ${CMAKE_CURRENT_BINARY_DIR}/inputs.txt
  COMMENT "Checking the Coq proofs")
add_library(robp_manifest STATIC ${embedded})
robp_configure(robp_manifest)

