# Builds a library from its source, once, and keeps it outside the source tree.
include_guard()

if(DEFINED ENV{XDG_CACHE_HOME})
  set(default_cache "$ENV{XDG_CACHE_HOME}/flexlot")
else()
  set(default_cache "$ENV{HOME}/.cache/flexlot")
endif()
set(FLEXLOT_CACHE_DIR "${default_cache}" CACHE PATH "Where fetched dependencies are built and kept")

# What is built for another processor lies apart.
set(FLEXLOT_BUILT_DIR "${FLEXLOT_CACHE_DIR}")
if(EMSCRIPTEN)
  string(APPEND FLEXLOT_BUILT_DIR "/emscripten-${EMSCRIPTEN_VERSION}-libraries")
elseif(CMAKE_CROSSCOMPILING)
  string(APPEND FLEXLOT_BUILT_DIR "/${CMAKE_SYSTEM_PROCESSOR}-libraries")
endif()

# The caller may set `remedy`.
function(flexlot_run_step what)
  execute_process(COMMAND ${ARGN} RESULT_VARIABLE failed OUTPUT_VARIABLE log ERROR_VARIABLE log)
  if(failed)
    message(FATAL_ERROR "Could not ${what}:\n${log}\n${remedy}")
  endif()
endfunction()

# Static, with hidden symbols, so that it cannot clash with another copy in the same process.
function(flexlot_build_library name source prefix)
  set(flags "-O2 -DNDEBUG ${FLEXLOT_TARGET_FLAGS}")
  set(target -DCMAKE_POSITION_INDEPENDENT_CODE=${CMAKE_POSITION_INDEPENDENT_CODE})
  if(CMAKE_CROSSCOMPILING)
    list(APPEND target --toolchain "${CMAKE_TOOLCHAIN_FILE}" "-DCMAKE_FIND_ROOT_PATH=${prefix}")
  endif()
  flexlot_run_step("configure ${name}" "${CMAKE_COMMAND}" -S "${source}" -B "${source}-build"
    -G "${CMAKE_GENERATOR}" ${target} -DCMAKE_BUILD_TYPE=Release
    "-DCMAKE_C_FLAGS_RELEASE=${flags}" "-DCMAKE_CXX_FLAGS_RELEASE=${flags}"
    "-DCMAKE_INSTALL_PREFIX=${prefix}" -DCMAKE_INSTALL_LIBDIR=lib -DBUILD_SHARED_LIBS=OFF
    -DCMAKE_CXX_VISIBILITY_PRESET=hidden -DCMAKE_C_VISIBILITY_PRESET=hidden ${ARGN})
  cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
  flexlot_run_step("build ${name}" "${CMAKE_COMMAND}" --build "${source}-build" --parallel ${cores})
  flexlot_run_step("install ${name}" "${CMAKE_COMMAND}" --install "${source}-build")
endfunction()
