file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/kernel_vector\\.cpp$")

add_library(flexlot STATIC ${sources})
add_library(flexlot::flexlot ALIAS flexlot)
target_compile_features(flexlot PUBLIC cxx_std_20)
target_include_directories(flexlot PUBLIC "${PROJECT_SOURCE_DIR}/include" PRIVATE .)
target_link_libraries(flexlot PRIVATE fmt::fmt nlohmann_json::nlohmann_json highs::highs
  PkgConfig::spreadsheets Threads::Threads)
if(FLEXLOT_BATCH)
  flexlot_batch_by_folder(flexlot)
endif()

# The search's kernel is compiled once for each vector width, and the program picks one as it starts.
function(flexlot_add_kernel name bits)
  math(EXPR lanes "${bits} / 32")
  add_library(flexlot_${name} OBJECT search/kernel_vector.cpp)
  target_include_directories(flexlot_${name} PRIVATE .)
  target_compile_options(flexlot_${name} PRIVATE ${ARGN})
  target_compile_definitions(flexlot_${name} PRIVATE
    FLEXLOT_LANES=${lanes} FLEXLOT_KERNEL=kVector${bits}Kernel FLEXLOT_KERNEL_NAME="${name}")
  target_sources(flexlot PRIVATE $<TARGET_OBJECTS:flexlot_${name}>)
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  flexlot_add_kernel(sse4 128 -msse4.1)
  flexlot_add_kernel(avx2 256 -mavx2)
  flexlot_add_kernel(avx512 512 -mavx512f)
  target_compile_definitions(flexlot PRIVATE FLEXLOT_X86_KERNELS)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  flexlot_add_kernel(neon 128)
  target_compile_definitions(flexlot PRIVATE FLEXLOT_NEON_KERNEL)
endif()
