cmake_minimum_required(VERSION 3.22)
project(gainplane VERSION 1.1.0 LANGUAGES CXX
    DESCRIPTION "Phase-plane explorer for adaptive-gain control of the replicator equation")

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

# Designated initialisers leave the other members at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wfloat-conversion -Wnon-virtual-dtor -Wno-missing-field-initializers)
# A seed must give the same digits on every processor, so no product and sum may be fused where one can do that.
add_compile_options(-ffp-contract=off)
# GCC spends a sixth of its time collecting garbage unless it may first use this many kilobytes.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=600000>)
include_directories(${PROJECT_SOURCE_DIR})

# Most of a file's time goes to its headers and their templates, so files are compiled several at a time. The
# batches are small enough for an edit to rebuild quickly, and never span two folders.
function(unite_sources target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0
        UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
    # GCC takes an included source file for a header.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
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

# Code that integrates and draws nothing is optimised less, and compiles in about two thirds of the time.
set(light_optimisation $<$<CONFIG:Release>:-O1>)

set(standard_headers <algorithm> <cmath> <complex> <filesystem> <functional> <list> <map> <memory> <mutex> <numeric>
    <optional> <set> <span> <string> <variant> <vector>)

add_subdirectory(core)
if(GAINPLANE_FUZZERS)
    add_subdirectory(tests/fuzz)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg PrintSupport)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(resources)

if(GAINPLANE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
