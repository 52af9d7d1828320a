cmake_minimum_required(VERSION 3.22)

# The version stands in the Dockerfile alone, because an image's label cannot be read from a file.
file(STRINGS Dockerfile version_label REGEX "image.version=")
string(REGEX MATCH "[0-9]+[0-9.]+" version "${version_label}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Dockerfile)
project(rescaf VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "Place and assemble optical molecules, call variants, size repeats, scaffold contigs, and assign fragments to restriction sites")

option(RESCAF_BUILD_TOOL "Build the command-line tool" ${PROJECT_IS_TOP_LEVEL})
option(RESCAF_BUILD_TESTS "Build the tests and benchmarks" OFF)
option(RESCAF_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

# See lib/CMakeLists.txt. This does not change the targets of a project that fetches rescaf.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion
                    $<$<BOOL:${RESCAF_WARNINGS_AS_ERRORS}>:-Werror>)

include(GNUInstallDirs)
include(lib/cmake/build-requirements.cmake)
add_subdirectory(lib)
if(RESCAF_BUILD_TOOL)
  add_subdirectory(tools/rescaf)
endif()
if(RESCAF_BUILD_TOOL AND PROJECT_IS_TOP_LEVEL)
  add_subdirectory(tools/tarball)
endif()
if(RESCAF_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(PROJECT_IS_TOP_LEVEL)
  install(DIRECTORY workflows DESTINATION ${CMAKE_INSTALL_DATADIR}/rescaf USE_SOURCE_PERMISSIONS
          PATTERN .snakemake EXCLUDE PATTERN __pycache__ EXCLUDE)
  install(FILES README.md TYPE DOC)
  install(DIRECTORY docs TYPE DOC)

  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The rescaf maintainers")
  set(CPACK_PACKAGE_DESCRIPTION "The tool, its Snakemake workflow, and the C++ library.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The first two are for the workflow, the rest for building against the library.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "snakemake, multiqc, libboost-log-dev, libdeflate-dev, libedlib-dev, libfmt-dev, libhts-dev, libhwy-dev, libisal-dev, libtbb-dev, pkg-config")
  include(CPack)
endif()
