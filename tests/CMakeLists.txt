find_package(GTest REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/package/consumer/")
add_executable(flexlot_tests ${sources})
target_include_directories(flexlot_tests PRIVATE .)
target_compile_definitions(flexlot_tests PRIVATE FLEXLOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(FLEXLOT_SANITIZE)
  target_compile_definitions(flexlot_tests PRIVATE FLEXLOT_SANITIZED)
endif()
# The tests' own code takes far longer to optimise than to run.
target_compile_options(flexlot_tests PRIVATE -O0)
target_link_libraries(flexlot_tests PRIVATE flexlot_core fmt::fmt GTest::gmock_main)
# Parsing GoogleTest is most of the time that each file takes, so files are compiled in batches.
set_target_properties(flexlot_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)

include(GoogleTest)
gtest_discover_tests(flexlot_tests DISCOVERY_MODE PRE_TEST)

# Only so that the linter knows how they are compiled. The package's test builds them for itself.
foreach(program IN ITEMS main replanning setups hedging)
  add_executable(consumer_${program} EXCLUDE_FROM_ALL package/consumer/${program}.cpp)
  target_link_libraries(consumer_${program} PRIVATE flexlot::flexlot)
endforeach()

function(flexlot_add_pytest name folder markers variable)
  add_test(NAME ${name} COMMAND "${FLEXLOT_PYTEST}" -q -p no:cacheprovider -m "${markers}"
    "${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
  set_tests_properties(${name} PROPERTIES COST 1000 ENVIRONMENT "${variable}" TIMEOUT 900)
endfunction()

if(FLEXLOT_PYTEST)
  set(markers "")
  if(FLEXLOT_SANITIZE STREQUAL "thread")
    set(markers "not release_only and not one_thread")
  elseif(FLEXLOT_SANITIZE)
    set(markers "not release_only")
  else()
    flexlot_add_pytest(Package package "not wheel" "FLEXLOT_BUILD=${PROJECT_BINARY_DIR}")
  endif()
  flexlot_add_pytest(CommandLine cli "${markers}" "FLEXLOT=$<TARGET_FILE:flexlot_app>")
  if(FLEXLOT_BUILD_PYTHON)
    flexlot_add_pytest(Python python "" "PYTHONPATH=${PROJECT_BINARY_DIR}/python")
  endif()
endif()
