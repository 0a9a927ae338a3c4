# For another processor, the system has no libraries. So they are built from Debian's sources.

include(cmake/Dependency.cmake)

function(flexlot_build_cross_libraries prefix)
  set(remedy "Their sources come from Debian 12 or later, with the package dpkg-dev.")
  set(work "${prefix}-work")
  set(packages zlib expat utf8proc libzip fmtlib nlohmann-json3)
  file(REMOVE_RECURSE "${work}")
  message(NOTICE "Fetching and building the libraries for ${CMAKE_SYSTEM_NAME}: once, a minute or two")
  flexlot_run_step("fetch the libraries" "${PROJECT_SOURCE_DIR}/scripts/fetch-sources" "${work}" ${packages})

  # Its own file insists on a shared library too, which WebAssembly does not have.
  file(WRITE "${work}/zlib/CMakeLists.txt" [[
    cmake_minimum_required(VERSION 3.25)
    project(zlib C)
    file(GLOB sources adler32.c crc32.c deflate.c inf*.c trees.c zutil.c)
    add_library(z ${sources})
    install(TARGETS z)
    install(FILES zlib.h zconf.h TYPE INCLUDE)]])
  flexlot_build_library(zlib "${work}/zlib" "${prefix}")
  flexlot_build_library(Expat "${work}/expat/expat" "${prefix}" -DEXPAT_DTD=OFF -DEXPAT_BUILD_TOOLS=OFF
    -DEXPAT_BUILD_EXAMPLES=OFF -DEXPAT_BUILD_TESTS=OFF -DEXPAT_BUILD_DOCS=OFF)
  flexlot_build_library(utf8proc "${work}/utf8proc" "${prefix}")
  flexlot_build_library(libzip "${work}/libzip" "${prefix}" -DBUILD_TOOLS=OFF -DBUILD_REGRESS=OFF
    -DBUILD_EXAMPLES=OFF -DBUILD_DOC=OFF -DENABLE_GNUTLS=OFF -DENABLE_MBEDTLS=OFF -DENABLE_OPENSSL=OFF
    -DENABLE_BZIP2=OFF -DENABLE_LZMA=OFF -DENABLE_ZSTD=OFF
    "-DZLIB_INCLUDE_DIR=${prefix}/include" "-DZLIB_LIBRARY=${prefix}/lib/libz.a")
  flexlot_build_library(fmt "${work}/fmtlib" "${prefix}" -DFMT_TEST=OFF -DFMT_DOC=OFF)
  flexlot_build_library(JSON "${work}/nlohmann-json3" "${prefix}" -DJSON_BuildTests=OFF)

  foreach(package IN LISTS packages)
    file(GLOB licence "${work}/${package}/LICENSE" "${work}/${package}/LICENSE.*" "${work}/${package}/COPYING")
    file(COPY ${licence} DESTINATION "${prefix}/licences/${package}")
  endforeach()
  file(REMOVE_RECURSE "${work}")
  file(TOUCH "${prefix}/complete")
endfunction()

set(cross_prefix "${FLEXLOT_BUILT_DIR}/debian")
file(LOCK "${cross_prefix}.lock")
if(NOT EXISTS "${cross_prefix}/complete")
  flexlot_build_cross_libraries("${cross_prefix}")
endif()
file(LOCK "${cross_prefix}.lock" RELEASE)

find_package(fmt CONFIG REQUIRED PATHS "${cross_prefix}" NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
find_package(nlohmann_json CONFIG REQUIRED PATHS "${cross_prefix}" NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
set(archives expat utf8proc zip z)
list(TRANSFORM archives REPLACE ".+" "${cross_prefix}/lib/lib\\0.a")
add_library(PkgConfig::spreadsheets INTERFACE IMPORTED)
target_include_directories(PkgConfig::spreadsheets INTERFACE "${cross_prefix}/include")
target_link_libraries(PkgConfig::spreadsheets INTERFACE ${archives})

# A file that has them linked in must carry these.
file(GLOB FLEXLOT_CROSS_LICENCES "${cross_prefix}/licences/*/*")
