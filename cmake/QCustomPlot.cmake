# Defines the target qcustomplot. Debian has the library as a CMake package and Fedora as a .pc file, and its maker
# offers two source files.
set(QCUSTOMPLOT_SOURCE_DIR "$ENV{QCUSTOMPLOT_SOURCE_DIR}" CACHE PATH
    "A folder with qcustomplot.h and qcustomplot.cpp, to build in place of an installed QCustomPlot")

if(QCUSTOMPLOT_SOURCE_DIR)
    set(sources ${QCUSTOMPLOT_SOURCE_DIR}/qcustomplot.h ${QCUSTOMPLOT_SOURCE_DIR}/qcustomplot.cpp)
    foreach(source IN LISTS sources)
        if(NOT EXISTS ${source})
            message(FATAL_ERROR "There is no ${source}. QCUSTOMPLOT_SOURCE_DIR must name the folder that holds it.")
        endif()
    endforeach()

    add_library(qcustomplot STATIC ${sources})
    # It is not our code, so our warnings do not apply.
    set_target_properties(qcustomplot PROPERTIES AUTOMOC ON UNITY_BUILD OFF CXX_STANDARD 17
        COMPILE_OPTIONS -w COMPILE_WARNING_AS_ERROR OFF)
    target_include_directories(qcustomplot SYSTEM PUBLIC ${QCUSTOMPLOT_SOURCE_DIR})
    target_link_libraries(qcustomplot PUBLIC Qt6::Widgets Qt6::PrintSupport)
    return()
endif()

add_library(qcustomplot INTERFACE)
find_package(QCustomPlotQt6 QUIET CONFIG)
if(QCustomPlotQt6_FOUND)
    target_link_libraries(qcustomplot INTERFACE QCustomPlotQt6::QCustomPlotQt6)
    return()
endif()

pkg_check_modules(QCUSTOMPLOT QUIET IMPORTED_TARGET qcustomplot-qt6)
if(NOT QCUSTOMPLOT_FOUND)
    message(FATAL_ERROR "QCustomPlot for Qt 6 was found neither as the CMake package QCustomPlotQt6 nor as "
        "qcustomplot-qt6.pc. Install it, or unpack its sources and set QCUSTOMPLOT_SOURCE_DIR to their folder.")
endif()
target_link_libraries(qcustomplot INTERFACE PkgConfig::QCUSTOMPLOT Qt6::Widgets Qt6::PrintSupport)
target_compile_definitions(qcustomplot INTERFACE QCUSTOMPLOT_USE_LIBRARY)
