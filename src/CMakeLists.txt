file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/kernel_vector\\.cpp$")
set(dependencies fmt::fmt nlohmann_json::nlohmann_json highs::highs PkgConfig::spreadsheets)
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  list(APPEND dependencies Threads::Threads)
endif()

# All of the library, for the program, the Python module and the tests. It is not installed.
add_library(flexlot_core STATIC ${sources})
target_include_directories(flexlot_core PUBLIC "${PROJECT_SOURCE_DIR}/include" .)
target_link_libraries(flexlot_core PRIVATE ${dependencies})
if(FLEXLOT_BATCH)
  flexlot_batch_by_folder(flexlot_core)
endif()

# The search's kernel is compiled once for each vector width, and the program picks one as it starts.
function(flexlot_add_kernel name bits)
  math(EXPR lanes "${bits} / 32")
  add_library(flexlot_${name} OBJECT search/kernel_vector.cpp)
  target_include_directories(flexlot_${name} PRIVATE .)
  target_compile_options(flexlot_${name} PRIVATE ${ARGN})
  target_compile_definitions(flexlot_${name} PRIVATE
    FLEXLOT_LANES=${lanes} FLEXLOT_KERNEL=kVector${bits}Kernel FLEXLOT_KERNEL_NAME="${name}")
  target_sources(flexlot_core PRIVATE $<TARGET_OBJECTS:flexlot_${name}>)
  set(kernels ${kernels} $<TARGET_OBJECTS:flexlot_${name}> PARENT_SCOPE)
endfunction()

if(EMSCRIPTEN)
  # Its registers have 128 bits. Taken in pairs, they share their loads, which is a fifth faster.
  flexlot_add_kernel(simd128 256 -Wno-psabi)
  target_compile_definitions(flexlot_core PRIVATE FLEXLOT_WASM_KERNEL)
  return()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  flexlot_add_kernel(sse4 128 -msse4.1)
  flexlot_add_kernel(avx2 256 -mavx2)
  flexlot_add_kernel(avx512 512 -mavx512f)
  target_compile_definitions(flexlot_core PRIVATE FLEXLOT_X86_KERNELS)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  flexlot_add_kernel(neon 128)
  target_compile_definitions(flexlot_core PRIVATE FLEXLOT_NEON_KERNEL)
endif()

# What other projects link. It is shared, so that they need none of its dependencies to build, and
# it exports only the public API, so that its HiGHS cannot clash with theirs.
add_library(flexlot SHARED $<TARGET_OBJECTS:flexlot_core> ${kernels})
add_library(flexlot::flexlot ALIAS flexlot)
target_compile_features(flexlot PUBLIC cxx_std_20)
target_include_directories(flexlot PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_link_libraries(flexlot PRIVATE ${dependencies})
target_link_options(flexlot PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
# A minor release may add fields to a struct.
set_target_properties(flexlot PROPERTIES LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
