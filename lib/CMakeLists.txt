file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(rescaf STATIC ${sources})
add_library(rescaf::rescaf ALIAS rescaf)
set_target_properties(rescaf PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(rescaf PUBLIC cxx_std_20)
# Fused multiplications would make scores depend on the processor.
target_compile_options(rescaf PRIVATE -fno-semantic-interposition -ffp-contract=off -fno-math-errno)
# Without this, GCC spends a twentieth of its time collecting garbage in these large files.
target_compile_options(rescaf PRIVATE $<$<BOOL:${CMAKE_UNITY_BUILD}>:--param=ggc-min-heapsize=786432>)
target_include_directories(rescaf
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(rescaf PRIVATE Boost::log TBB::tbb fmt::fmt PkgConfig::RESCAF_HTSLIB
                                     PkgConfig::RESCAF_DEFLATE PkgConfig::RESCAF_ISAL
                                     PkgConfig::RESCAF_HIGHWAY PkgConfig::RESCAF_EDLIB Threads::Threads)

target_precompile_headers(rescaf PRIVATE <algorithm> <chrono> <cmath> <filesystem> <functional> <map>
                                         <memory> <mutex> <numeric> <optional> <ranges> <set> <span>
                                         <string> <unordered_map> <vector> <fmt/format.h>)

# Only these include SeqAn3, so what it asks of the compiler stays with them.
set_source_files_properties(src/formats/sequence/flat_record.cpp src/support/sequence/iupac.cpp PROPERTIES
                            COMPILE_OPTIONS "${RESCAF_SEQAN3_OPTIONS}")
target_include_directories(rescaf SYSTEM PRIVATE ${SEQAN3_INCLUDE_DIR} ${SDSL_INCLUDE_DIR}
                                                 ${RAPIDJSON_INCLUDE_DIR})

# CMAKE_UNITY_BUILD compiles each folder of src, with its subfolders, as one file. That takes under
# half of the time, but private names must differ within such a folder.
set_target_properties(rescaf PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source ${sources})
  # Highway includes its files again by name, and the race test replaces the one with oneTBB.
  file(STRINGS ${source} stands_alone REGEX "^#include <(hwy/foreach_target|seqan3/|(oneapi/)?tbb/)")
  if(stands_alone)
    # Without optimisation, GCC cannot compile Highway's intrinsics after precompiled headers.
    set_source_files_properties(${source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
  else()
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/src OUTPUT_VARIABLE path)
    string(REGEX MATCH "^[^/]+" group ${path})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endif()
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  include(CMakePackageConfigHelpers)
  set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rescaf)
  write_basic_package_version_file(rescaf-config-version.cmake COMPATIBILITY AnyNewerVersion)
  install(TARGETS rescaf EXPORT rescaf-targets)
  install(DIRECTORY include/ TYPE INCLUDE)
  install(EXPORT rescaf-targets NAMESPACE rescaf:: DESTINATION ${config_dir})
  install(FILES cmake/rescaf-config.cmake cmake/rescaf-dependencies.cmake
                ${CMAKE_CURRENT_BINARY_DIR}/rescaf-config-version.cmake DESTINATION ${config_dir})
endif()
