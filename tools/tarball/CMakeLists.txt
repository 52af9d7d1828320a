add_executable(rescaf_launcher EXCLUDE_FROM_ALL launcher.cpp)
target_link_options(rescaf_launcher PRIVATE -static)

add_custom_target(tarball
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/make-tarball ${PROJECT_BINARY_DIR} VERBATIM)
add_dependencies(tarball rescaf_launcher rescaf_tool rescaf_man_page)
