# Without the fuzzer there is one target, so that the linter knows how the file is compiled.
if(FLEXLOT_SANITIZE MATCHES "fuzzer")
  set(parsers cells csv frontier hedge json plan trigeiro xlsx)
else()
  set(parsers csv)
endif()

foreach(parser IN LISTS parsers)
  add_executable(fuzz_${parser} EXCLUDE_FROM_ALL targets.cpp)
  target_compile_definitions(fuzz_${parser} PRIVATE FLEXLOT_FUZZ_TARGET=${parser})
  target_link_libraries(fuzz_${parser} PRIVATE flexlot_core PkgConfig::spreadsheets)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
endforeach()

list(TRANSFORM parsers PREPEND fuzz_)
add_custom_target(fuzzers DEPENDS ${parsers})
