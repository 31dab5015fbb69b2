# A project that uses robp: the installed package, or with -DROBP_GIT=URL a copy that CMake fetches.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(ROBP_GIT)
  include(FetchContent)
  FetchContent_Declare(robp GIT_REPOSITORY ${ROBP_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(robp)
else()
  find_package(robp REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE robp::robp)

add_executable(theorems EXCLUDE_FROM_ALL theorems.cpp)
target_link_libraries(theorems PRIVATE robp::verify)
