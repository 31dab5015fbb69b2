# The package is put together in <build>/python/robp, so that folder's parent goes on PYTHONPATH.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
pybind11_add_module(robp_python NO_EXTRAS ${sources})
robp_configure(robp_python)
robp_compile_together(robp_python)
set_target_properties(robp_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY robp)
# No mathematics runs here, and pybind11 is slow to optimize.
target_compile_options(robp_python PRIVATE -Og)
target_compile_definitions(robp_python PRIVATE ROBP_VERSION="${PROJECT_VERSION}")
# Of the internal headers it reads only names.hpp, so that its names are those of the command line.
target_link_libraries(robp_python PRIVATE robp::robp robp::verify robp_generators_internal)

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} robp/*.py robp/*.pyi robp/py.typed)
foreach(path ${files})
  configure_file(${path} ${path} COPYONLY)
endforeach()
