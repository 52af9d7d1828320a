include(GoogleTest)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_include_directories(unit_tests PRIVATE unit ${PROJECT_SOURCE_DIR}/lib/src)
target_link_libraries(unit_tests PRIVATE rescaf fmt::fmt PkgConfig::RESCAF_HIGHWAY
                                         PkgConfig::RESCAF_HTSLIB GTest::gmock_main)
target_compile_definitions(unit_tests PRIVATE RESCAF_EXAMPLE="${PROJECT_SOURCE_DIR}/workflows/example")
target_precompile_headers(unit_tests PRIVATE <gmock/gmock.h> <random>)
# A unity build takes each folder as one file.
set_target_properties(unit_tests PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source ${unit_sources})
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS unit)

add_executable(kernel_benchmarks bench/programs/kernels.cpp)
target_include_directories(kernel_benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/lib/src)
target_link_libraries(kernel_benchmarks PRIVATE rescaf benchmark::benchmark_main)
add_executable(chain_everywhere bench/programs/chain_everywhere.cpp)
target_include_directories(chain_everywhere PRIVATE ${PROJECT_SOURCE_DIR}/lib/src)
target_link_libraries(chain_everywhere PRIVATE rescaf)
add_executable(mosaic_power bench/programs/mosaic_power.cpp)
target_include_directories(mosaic_power PRIVATE unit ${PROJECT_SOURCE_DIR}/lib/src)
target_link_libraries(mosaic_power PRIVATE rescaf fmt::fmt)
add_executable(make_workload bench/programs/make_workload.cpp)
target_link_libraries(make_workload PRIVATE rescaf fmt::fmt)

# Its own definitions win over those in the static library.
get_target_property(tool_sources rescaf_tool SOURCES)
add_executable(rescaf_plain_threads EXCLUDE_FROM_ALL ${tool_sources} sanitize/parallel_threads.cpp)
target_include_directories(rescaf_plain_threads PRIVATE ${PROJECT_SOURCE_DIR}/lib/src
                                                        ${PROJECT_SOURCE_DIR}/tools/rescaf)
target_compile_definitions(rescaf_plain_threads PRIVATE RESCAF_VERSION="${PROJECT_VERSION}")
target_link_libraries(rescaf_plain_threads PRIVATE rescaf PkgConfig::RESCAF_EDLIB)
set_target_properties(rescaf_plain_threads PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

# Under sanitizers, what does little of the work is not optimised, which halves its compile time.
if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  foreach(target unit_tests rescaf_tool rescaf_plain_threads)
    target_compile_options(${target} PRIVATE -O0)
  endforeach()
  foreach(folder jobs report in_memory pipeline formats)
    set_source_files_properties(
      ${PROJECT_BINARY_DIR}/lib/CMakeFiles/rescaf.dir/Unity/unity_${folder}_cxx.cxx
      TARGET_DIRECTORY rescaf PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
  endforeach()
endif()

# Never built here (fuzz/run and ship/test_package.py do that); this lets clang-tidy find them.
file(GLOB other_sources fuzz/*.cpp ship/consumer/*.cpp)
add_library(built_elsewhere OBJECT EXCLUDE_FROM_ALL ${other_sources})
target_include_directories(built_elsewhere PRIVATE ${PROJECT_SOURCE_DIR}/lib/src)
target_link_libraries(built_elsewhere PRIVATE rescaf)

# Debian's Python packages belong to the system's interpreter.
find_program(RESCAF_PYTHON python3 HINTS /usr/bin REQUIRED)
function(add_python_tests folder label)
  file(GLOB_RECURSE scripts CONFIGURE_DEPENDS ${folder}/test_*.py)
  foreach(script ${scripts})
    cmake_path(GET script STEM name)
    # The long ones start first, so that no core waits at the end.
    file(SIZE ${script} size)
    add_test(NAME ${folder}/${name} COMMAND ${RESCAF_PYTHON} -B -m pytest -rsP ${script})
    set_tests_properties(${folder}/${name} PROPERTIES LABELS ${label} TIMEOUT 2400
      COST ${size} ENVIRONMENT RESCAF_BUILD=${PROJECT_BINARY_DIR}
      SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in ")
  endforeach()
endfunction()
add_python_tests(cli cli)
add_python_tests(workflow workflow)
add_python_tests(ship system)
