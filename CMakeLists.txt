cmake_minimum_required(VERSION 3.22)
project(gainplane VERSION 1.2.0 LANGUAGES CXX
    DESCRIPTION "Phase-plane explorer for adaptive-gain control of the replicator equation")

option(GAINPLANE_WINDOW "Build the window and the figures, which need Qt" ON)
option(GAINPLANE_TESTS "Build the tests and benchmarks" OFF)
option(GAINPLANE_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(CMAKE_UNITY_BUILD "Compile several files at a time" ON)
option(GAINPLANE_WHOLE_TARGETS "Compile all the files of a target as one, for builds that are seldom edited" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # moc needs no library built first
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

include(cmake/Libraries.cmake)
include(cmake/Compiler.cmake)
include_directories(${PROJECT_SOURCE_DIR})

# Most of a file's time goes to its headers and their templates, so files are compiled several at a time. The
# batches are small enough for an edit to rebuild quickly, and never span two folders.
function(unite_sources target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0
        UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
    if(GAINPLANE_WHOLE_TARGETS)
        return()
    endif()

    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME name)
        list(LENGTH earlier_in_${name} index)
        list(APPEND earlier_in_${name} ${source})
        math(EXPR batch "${index} / 10")
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name}${batch})
    endforeach()
endfunction()

set(standard_headers <algorithm> <cmath> <complex> <filesystem> <functional> <list> <map> <memory> <mutex> <numeric>
    <optional> <set> <span> <string> <variant> <vector>)

add_subdirectory(core)
if(GAINPLANE_FUZZERS)
    add_subdirectory(tests/fuzz)
    return()
endif()

if(GAINPLANE_WINDOW)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
add_subdirectory(resources)

if(GAINPLANE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
