# Another project's view of the installed package.
cmake_minimum_required(VERSION 3.16)
project(consumer LANGUAGES CXX)

find_package(flexlot 1.0 REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE flexlot::flexlot)
add_executable(replanning replanning.cpp)
target_link_libraries(replanning PRIVATE flexlot::flexlot)
add_executable(setups setups.cpp)
target_link_libraries(setups PRIVATE flexlot::flexlot)
add_executable(hedging hedging.cpp)
target_link_libraries(hedging PRIVATE flexlot::flexlot)
