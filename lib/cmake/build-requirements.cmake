# Finds all that the build needs, and stops with one message that lists what is missing or too old.
include(${CMAKE_CURRENT_LIST_DIR}/rescaf-dependencies.cmake)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  rescaf_require(GCC "${CMAKE_CXX_COMPILER_VERSION}" 12 g++)
else()
  string(APPEND RESCAF_UNMET
         "  GCC 12 or later, for SeqAn3 (found ${CMAKE_CXX_COMPILER_ID}); set CXX=g++\n")
endif()

find_path(SEQAN3_INCLUDE_DIR seqan3/version.hpp)
set(RESCAF_SEQAN3_VERSION "")
if(SEQAN3_INCLUDE_DIR)
  file(STRINGS ${SEQAN3_INCLUDE_DIR}/seqan3/version.hpp parts
       REGEX "^#define SEQAN3_VERSION_(MAJOR|MINOR|PATCH) ")
  list(TRANSFORM parts REPLACE ".* " "")
  list(JOIN parts . RESCAF_SEQAN3_VERSION)
endif()
rescaf_require(SeqAn3 "${RESCAF_SEQAN3_VERSION}" 3.2 libseqan3-dev)

# The candidates of 3.4 share its number but not its needs, so its headers are asked.
set(RESCAF_SEQAN3_OPTIONS "")
if(SEQAN3_INCLUDE_DIR AND EXISTS ${SEQAN3_INCLUDE_DIR}/seqan3/core/platform.hpp)
  file(READ ${SEQAN3_INCLUDE_DIR}/seqan3/core/platform.hpp platform)
  if(RESCAF_SEQAN3_VERSION VERSION_GREATER_EQUAL 3.4)
    list(APPEND RESCAF_SEQAN3_OPTIONS -std=c++23)
  endif()
  if(platform MATCHES "include <sdsl/version.hpp>")
    find_path(SDSL_INCLUDE_DIR sdsl/version.hpp HINTS ${SEQAN3_INCLUDE_DIR}/seqan3
              PATH_SUFFIXES vendor submodules/sdsl-lite/include)
    if(NOT SDSL_INCLUDE_DIR)
      string(APPEND RESCAF_UNMET "  SDSL 3 (found none), which comes with SeqAn3\n")
    endif()
  else()
    # It gets text already unpacked. The older ones leave these off, and take any value for a yes.
    list(APPEND RESCAF_SEQAN3_OPTIONS -DSEQAN3_HAS_ZLIB=0 -DSEQAN3_HAS_BZIP2=0)
  endif()
endif()

find_path(RAPIDJSON_INCLUDE_DIR rapidjson/prettywriter.h)
if(NOT RAPIDJSON_INCLUDE_DIR)
  string(APPEND RESCAF_UNMET "  RapidJSON 1.1 or later (found none); Debian's package is rapidjson-dev\n")
endif()

if(RESCAF_BUILD_TOOL)
  rescaf_find_config(CLI11 2.1 libcli11-dev)
endif()
if(RESCAF_BUILD_TESTS)
  rescaf_find_config(GTest 1.12 libgmock-dev)
  rescaf_find_config(benchmark 1.7 libbenchmark-dev)
endif()

if(RESCAF_UNMET)
  message(FATAL_ERROR "rescaf needs:\n${RESCAF_UNMET}"
          "Debian 12 and 13 have all of it, and tools/bootstrap installs it there. "
          "On an older system, use the Dockerfile.")
endif()
