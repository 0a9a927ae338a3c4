file(GLOB sources CONFIGURE_DEPENDS *.cpp)

add_executable(flexlot_app ${sources})
set_target_properties(flexlot_app PROPERTIES
  OUTPUT_NAME flexlot RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(flexlot_app PRIVATE flexlot_core CLI11::CLI11 fmt::fmt)
if(FLEXLOT_BATCH)
  flexlot_batch_by_folder(flexlot_app)
endif()
