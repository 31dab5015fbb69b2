# Builds the proofs and the oracle in WORK, and writes the manifest to OUTPUT as C++. A proof that
# fails loses its label; with STRICT and a tested Coq it also stops the build.
set(tools ${CMAKE_CURRENT_LIST_DIR})
file(REMOVE ${OUTPUT})
execute_process(COMMAND bash ${tools}/build ${tools}/.. ${WORK} RESULT_VARIABLE proofs_failed)
execute_process(COMMAND bash ${tools}/oracle ${WORK} ${ORACLE} RESULT_VARIABLE oracle_failed)
if(STRICT AND (proofs_failed OR oracle_failed))
  message(FATAL_ERROR "The Coq development does not pass; see above")
endif()
file(COPY ${tools} DESTINATION ${WORK})

file(READ ${WORK}/manifest.json hex HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${hex}")
file(WRITE ${OUTPUT} "namespace robp {\nconst char* embedded_manifest() {\n"
  "  static const char text[] = {${bytes} 0};\n  return text;\n}\n}\n")
