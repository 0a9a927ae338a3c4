# Provides highs::highs: an installed HiGHS if there is one, else a pinned one that is built once
# from the highspy source package and kept outside the source tree.

set(FLEXLOT_HIGHS_VERSION 1.15.1)
set(FLEXLOT_HIGHS_SHA256 20ed2fbf1cb64bf3044ee6632364b7e2653d93e6901e2b19fd3d5df10702e8c5)

include(cmake/Dependency.cmake)

function(flexlot_build_highs prefix)
  set(remedy "To use your own HiGHS (1.15 or later), add its prefix to CMAKE_PREFIX_PATH.")
  set(work "${prefix}-work")
  set(package "highspy-${FLEXLOT_HIGHS_VERSION}")
  file(REMOVE_RECURSE "${work}")
  message(NOTICE "Fetching and building HiGHS ${FLEXLOT_HIGHS_VERSION}: once, a few minutes")

  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  flexlot_run_step("download HiGHS" "${Python3_EXECUTABLE}" -m pip download --no-deps
    --no-binary highspy --dest "${work}" "highspy==${FLEXLOT_HIGHS_VERSION}")
  file(SHA256 "${work}/${package}.tar.gz" checksum)
  if(NOT checksum STREQUAL FLEXLOT_HIGHS_SHA256)
    message(FATAL_ERROR "${package}.tar.gz has checksum ${checksum}, not ${FLEXLOT_HIGHS_SHA256}")
  endif()
  file(ARCHIVE_EXTRACT INPUT "${work}/${package}.tar.gz" DESTINATION "${work}")

  # The package leaves out two things that its CMake files ask for and that we do not need.
  file(WRITE "${work}/${package}/app/CMakeLists.txt" "")
  file(WRITE "${work}/${package}/highs.pc.in" "")

  flexlot_build_library(HiGHS "${work}/${package}" "${prefix}" -DBUILD_SHARED_EXTRAS_LIB=OFF
    -DCMAKE_INTERPROCEDURAL_OPTIMIZATION=OFF -DCMAKE_UNITY_BUILD=ON
    -DBUILD_CXX_EXE=OFF -DBUILD_EXAMPLES=OFF -DBUILD_TESTING=OFF -DZLIB=OFF)
  file(COPY "${work}/${package}/THIRD_PARTY_NOTICES.md" DESTINATION "${prefix}/share/doc/HIGHS")
  file(REMOVE_RECURSE "${work}")
  file(TOUCH "${prefix}/complete")
endfunction()

find_package(highs 1.15 CONFIG QUIET)
if(NOT highs_FOUND)
  set(highs_prefix "${FLEXLOT_BUILT_DIR}/highs-${FLEXLOT_HIGHS_VERSION}")
  file(LOCK "${highs_prefix}.lock")
  if(NOT EXISTS "${highs_prefix}/complete")
    flexlot_build_highs("${highs_prefix}")
  endif()
  file(LOCK "${highs_prefix}.lock" RELEASE)
  find_package(highs CONFIG REQUIRED PATHS "${highs_prefix}" NO_DEFAULT_PATH
    NO_CMAKE_FIND_ROOT_PATH)
endif()

# A package that has HiGHS linked in must carry these.
cmake_path(SET highs_docs NORMALIZE "${highs_DIR}/../../../share/doc/HIGHS")
file(GLOB FLEXLOT_HIGHS_LICENCES "${highs_docs}/LICENSE*" "${highs_docs}/THIRD_PARTY*")

# It asks this of whatever links it, and WebAssembly would only be slower for it.
if(EMSCRIPTEN)
  set_property(TARGET highs::highs PROPERTY INTERFACE_POSITION_INDEPENDENT_CODE)
endif()
