cmake_minimum_required(VERSION 3.25)

file(STRINGS include/flexlot/version.hpp version REGEX "kVersion")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(flexlot VERSION ${version} DESCRIPTION "Lot sizing on flexible parallel machines" LANGUAGES CXX)

option(FLEXLOT_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FLEXLOT_BUILD_PYTHON "Build the Python module, which needs nanobind" OFF)
option(FLEXLOT_WERROR "Treat compiler warnings as errors" OFF)
option(FLEXLOT_BATCH "Compile the library and the program a folder at a time" ON)
option(FLEXLOT_OWN_LIBRARIES "Build the libraries from Debian's sources, for another processor" OFF)
set(FLEXLOT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
set(FLEXLOT_PYTEST "" CACHE FILEPATH "The pytest for the command-line tests; without it they are left out")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The code is compiled once, for the program, the shared library and the Python module.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# Fused multiply-adds round differently, and generated plants and plans must be the same everywhere.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wconversion
  -Wno-sign-conversion -Wno-missing-field-initializers $<$<BOOL:${FLEXLOT_WERROR}>:-Werror>)
if(FLEXLOT_SANITIZE)
  add_compile_options(-fsanitize=${FLEXLOT_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${FLEXLOT_SANITIZE})
endif()

if(EMSCRIPTEN)
  # Every library in the page must agree on these.
  set(FLEXLOT_TARGET_FLAGS "-fwasm-exceptions -msimd128")
  string(APPEND CMAKE_CXX_FLAGS " ${FLEXLOT_TARGET_FLAGS}")
  set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
endif()

if(FLEXLOT_OWN_LIBRARIES)
  include(cmake/CrossLibraries.cmake)
else()
  include(cmake/Libraries.cmake)
endif()
include(cmake/Highs.cmake)

# Parsing library headers is most of what a file costs to compile or lint, and a batch does it once.
# So names that are private to a file must still be unique in its folder.
function(flexlot_batch_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# `make page` leaves it beside the native program, and the packages take it from there.
set(FLEXLOT_PAGE "${PROJECT_SOURCE_DIR}/build/flexlot.html")

add_subdirectory(src)
add_subdirectory(page)
if(EMSCRIPTEN)
  return()
endif()
if(NOT FLEXLOT_OWN_LIBRARIES)
  add_subdirectory(app)
endif()
if(FLEXLOT_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD AND NOT FLEXLOT_OWN_LIBRARIES)
  include(cmake/Install.cmake)
  include(cmake/DebianPackage.cmake)
endif()
if(FLEXLOT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(fuzz)
endif()
