set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_library(gainplane_testing STATIC support/Models.cpp support/QtWithLibcxx.cpp support/Suite.cpp support/Surveys.cpp)
target_compile_options(gainplane_testing PRIVATE ${light_optimisation})
unite_sources(gainplane_testing)
target_link_libraries(gainplane_testing PUBLIC gainplane_core Qt6::Test)
target_compile_definitions(gainplane_testing PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}" BINARY_DIR="${PROJECT_BINARY_DIR}")

# The time limit is CTest's, in the presets, which --timeout can raise. Qt Test's own is put out of the way.
set(test_environment QT_QPA_PLATFORM=offscreen QTEST_FUNCTION_TIMEOUT=86400000
    "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp'"
    "TSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/races.supp'")

# One program for a folder, and one test for each *Test.cpp in it.
function(add_suites program folder library)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*Test.cpp)
    add_executable(${program} ${folder}/main.cpp ${sources})
    target_link_libraries(${program} PRIVATE ${library})
    set_target_properties(${program} PROPERTIES AUTOMOC ON)
    target_compile_options(${program} PRIVATE ${light_optimisation})
    unite_sources(${program})
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM name)
        add_test(NAME ${folder}/${name} COMMAND ${program} ${name})
        set_tests_properties(${folder}/${name} PROPERTIES ENVIRONMENT "${test_environment}")
    endforeach()
endfunction()

add_suites(CoreTests core gainplane_testing)
target_precompile_headers(CoreTests PRIVATE support/Models.h <nlohmann/json.hpp>)

if(NOT GAINPLANE_WINDOW)
    return()
endif()

add_library(gainplane_driving STATIC support/Driver.cpp)
target_compile_options(gainplane_driving PRIVATE ${light_optimisation})
unite_sources(gainplane_driving)
target_link_libraries(gainplane_driving PUBLIC gainplane_testing gainplane_ui Qt6::Svg)
add_suites(UiTests ui gainplane_driving)
target_precompile_headers(UiTests PRIVATE support/Driver.h)

add_suites(CliTests cli gainplane_testing)
target_link_libraries(CliTests PRIVATE Qt6::Gui)
add_dependencies(CliTests gainplane)

set(CMAKE_UNITY_BUILD OFF) # one file each
add_executable(FrameBenchmark EXCLUDE_FROM_ALL benchmarks/FrameBenchmark.cpp)
target_link_libraries(FrameBenchmark PRIVATE gainplane_driving qcustomplot)
add_executable(SweepBenchmark EXCLUDE_FROM_ALL benchmarks/SweepBenchmark.cpp)
target_link_libraries(SweepBenchmark PRIVATE gainplane_testing Boost::headers)
add_executable(EnsembleBenchmark EXCLUDE_FROM_ALL benchmarks/EnsembleBenchmark.cpp)
target_link_libraries(EnsembleBenchmark PRIVATE gainplane_testing)
add_executable(FitBenchmark EXCLUDE_FROM_ALL benchmarks/FitBenchmark.cpp)
target_link_libraries(FitBenchmark PRIVATE gainplane_testing)
