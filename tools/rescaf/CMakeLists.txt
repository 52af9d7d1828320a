file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(rescaf_tool ${sources})
set_target_properties(rescaf_tool PROPERTIES OUTPUT_NAME rescaf)
target_include_directories(rescaf_tool PRIVATE .)
target_compile_definitions(rescaf_tool PRIVATE RESCAF_VERSION="${PROJECT_VERSION}")
target_link_libraries(rescaf_tool PRIVATE rescaf CLI11::CLI11 PkgConfig::RESCAF_EDLIB)
# It only parses options, and compiles in two thirds of the time with less optimisation.
target_compile_options(rescaf_tool PRIVATE $<$<CONFIG:Release>:-O1>)
# CLI11 takes ten seconds for each file that includes it.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set_target_properties(rescaf_tool PROPERTIES UNITY_BUILD ON)
endif()
set_target_properties(rescaf_tool PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

set(man_page ${CMAKE_CURRENT_BINARY_DIR}/rescaf.1)
add_custom_command(OUTPUT ${man_page}
  COMMAND ${CMAKE_COMMAND} -DTOOL=$<TARGET_FILE:rescaf_tool> -DPAGE=${man_page}
          -DVERSION=${PROJECT_VERSION} -P ${CMAKE_CURRENT_SOURCE_DIR}/man-page.cmake
  DEPENDS rescaf_tool man-page.cmake VERBATIM)
add_custom_target(rescaf_man_page ALL DEPENDS ${man_page})

install(TARGETS rescaf_tool)
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME rescaf)
