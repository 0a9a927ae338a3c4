# The engine is plain C++, so the native build compiles it too, for the tests and the linter.
file(GLOB sources CONFIGURE_DEPENDS engine/*.cpp)
list(FILTER sources EXCLUDE REGEX "/exports\\.cpp$")
add_library(flexlot_engine STATIC ${sources})
target_include_directories(flexlot_engine PUBLIC .)
target_link_libraries(flexlot_engine PUBLIC flexlot_core fmt::fmt nlohmann_json::nlohmann_json)
flexlot_batch_by_folder(flexlot_engine)
if(NOT EMSCRIPTEN)
  set_target_properties(flexlot_engine PROPERTIES EXCLUDE_FROM_ALL ON)
  add_library(flexlot_exports OBJECT EXCLUDE_FROM_ALL engine/exports.cpp)
  target_link_libraries(flexlot_exports PRIVATE flexlot_engine)
  return()
endif()

set(imports "${CMAKE_CURRENT_SOURCE_DIR}/engine/imports.js")
add_executable(flexlot_module engine/exports.cpp)
target_link_libraries(flexlot_module PRIVATE flexlot_engine)
# Linking above -O1 runs Binaryen, which gains no speed here, and is too old in conda-forge's build.
target_link_options(flexlot_module PRIVATE -O1 -Wno-version-check --no-entry "--js-library=${imports}"
  -sMODULARIZE -sEXPORT_NAME=createEngine -sENVIRONMENT=worker -sFORCE_FILESYSTEM
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB -sINITIAL_HEAP=16MB
  -sEXPORTED_FUNCTIONS=_flexlot_call,_malloc,_free
  -sEXPORTED_RUNTIME_METHODS=FS,UTF8ToString,stringToUTF8,lengthBytesUTF8)
set_target_properties(flexlot_module PROPERTIES OUTPUT_NAME engine LINK_DEPENDS "${imports}")

find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_program(FLEXLOT_ESBUILD esbuild REQUIRED)
set(licences "flexlot=${PROJECT_SOURCE_DIR}/LICENSE")
foreach(file IN LISTS FLEXLOT_HIGHS_LICENCES FLEXLOT_CROSS_LICENCES)
  cmake_path(GET file PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  list(APPEND licences "${name}=${file}")
endforeach()
list(APPEND licences "Emscripten=${EMSCRIPTEN_ROOT_PATH}/LICENSE"
  "musl=${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT")

file(GLOB ui CONFIGURE_DEPENDS ui/*)
add_custom_command(OUTPUT "${FLEXLOT_PAGE}" VERBATIM DEPENDS flexlot_module assemble.py ${ui}
  COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/assemble.py" --esbuild "${FLEXLOT_ESBUILD}"
    --engine $<TARGET_FILE:flexlot_module> --version ${PROJECT_VERSION} --output "${FLEXLOT_PAGE}" ${licences})
add_custom_target(flexlot_page ALL DEPENDS "${FLEXLOT_PAGE}")
