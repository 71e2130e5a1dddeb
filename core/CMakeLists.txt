# A target of its own, for the language standard: see Rosenbrock.h.
add_library(gainplane_implicit OBJECT ode/Rosenbrock.cpp)
set_target_properties(gainplane_implicit PROPERTIES CXX_STANDARD 17 UNITY_BUILD OFF)
# uBLAS derives from std::iterator, which libc++ warns of even in the headers of other libraries.
target_compile_definitions(gainplane_implicit PRIVATE BOOST_UBLAS_NDEBUG _LIBCPP_DISABLE_DEPRECATION_WARNINGS)
target_link_libraries(gainplane_implicit PRIVATE Boost::headers)

# The examples and lessons are compiled in as string literals, so that the commands need no Qt to read them.
foreach(kind presets lessons)
    file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/${kind}/*.json)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
    set(${kind} "")
    foreach(file IN LISTS files)
        cmake_path(GET file FILENAME name)
        file(READ ${file} text)
        string(APPEND ${kind} "{\"${name}\", R\"json(${text})json\"},\n")
    endforeach()
endforeach()
configure_file(io/BuiltInFiles.cpp.in io/BuiltInFiles.cpp @ONLY)

function(add_core_library target)
    add_library(${target} STATIC ${ARGN})
    target_link_libraries(${target}
        PUBLIC Threads::Threads nlohmann_json::nlohmann_json hwy::hwy
        PRIVATE Boost::headers FastFloat::fast_float pugixml::pugixml PkgConfig::IGRAPH PkgConfig::NLOPT PkgConfig::UTF8PROC)
    unite_sources(${target})
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE text_sources CONFIGURE_DEPENDS io/*.cpp script/*.cpp)
list(REMOVE_ITEM sources ${text_sources})
list(FILTER sources EXCLUDE REGEX "/(Rosenbrock|Posix|Windows)\\.cpp$")

if(WIN32)
    # The macros of windows.h must reach no other file.
    list(APPEND sources system/Windows.cpp)
    set_source_files_properties(system/Windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
    list(APPEND sources system/Posix.cpp)
endif()

add_core_library(gainplane_numerics ${sources} $<TARGET_OBJECTS:gainplane_implicit>)
target_precompile_headers(gainplane_numerics PRIVATE ${standard_headers})

# With what reads and writes files, reports and scripts.
add_core_library(gainplane_core ${text_sources} ${CMAKE_CURRENT_BINARY_DIR}/io/BuiltInFiles.cpp)
target_link_libraries(gainplane_core PUBLIC gainplane_numerics)
target_precompile_headers(gainplane_core PRIVATE ${standard_headers})
target_compile_options(gainplane_core PRIVATE ${light_optimisation})

# Highway compiles these once for each instruction set, by having them include themselves.
set(kernels engines/LaneKernel.cpp stochastic/RandomGenerator.cpp stochastic/UniformizationKernel.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
# The lanes of a sweep draw no random numbers, so they may fuse products and sums.
set_source_files_properties(engines/LaneKernel.cpp PROPERTIES COMPILE_OPTIONS ${fused_arithmetic})

if(GAINPLANE_FUZZERS)
    # No fuzzer reaches the kernel, and instrumenting it for every instruction set takes Clang many minutes.
    set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS "-fno-sanitize=all;-O0;-DHWY_COMPILE_ONLY_STATIC")
endif()
