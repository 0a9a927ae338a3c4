find_package(GTest REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(flexlot_tests ${sources})
target_include_directories(flexlot_tests PRIVATE . "${PROJECT_SOURCE_DIR}/src")
target_compile_definitions(flexlot_tests PRIVATE FLEXLOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The tests' own code takes far longer to optimise than to run.
target_compile_options(flexlot_tests PRIVATE -O0)
target_link_libraries(flexlot_tests PRIVATE flexlot::flexlot GTest::gmock_main)
# Parsing GoogleTest is most of the time that each file takes, so files are compiled in batches.
set_target_properties(flexlot_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)

include(GoogleTest)
gtest_discover_tests(flexlot_tests DISCOVERY_MODE PRE_TEST)

if(FLEXLOT_PYTEST)
  set(markers "")
  if(FLEXLOT_SANITIZE STREQUAL "thread")
    set(markers -m "not release_only and not one_thread")
  elseif(FLEXLOT_SANITIZE)
    set(markers -m "not release_only")
  endif()
  add_test(NAME CommandLine
    COMMAND "${FLEXLOT_PYTEST}" -q -p no:cacheprovider ${markers} "${CMAKE_CURRENT_SOURCE_DIR}/cli")
  set_tests_properties(CommandLine PROPERTIES COST 1000 ENVIRONMENT "FLEXLOT=$<TARGET_FILE:flexlot_app>")
endif()
