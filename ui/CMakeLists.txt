function(add_qt_library target)
    file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
    add_library(${target} STATIC ${sources})
    set_target_properties(${target} PROPERTIES AUTOMOC ON)
    unite_sources(${target})
    # Each library has its own, since GCC 13 and later refuse one that was made at another level of optimisation.
    target_precompile_headers(${target} PRIVATE
        <QApplication> <QBoxLayout> <QLabel> <QMenu> <QPainter> <QTimer> <QUndoStack> <QtEvents> ${standard_headers})
    target_link_libraries(${target}
        PUBLIC gainplane_core Qt6::Widgets
        PRIVATE Qt6::Svg Qt6::PrintSupport qcustomplot GIF::GIF)
    target_compile_definitions(${target} PUBLIC GAINPLANE_VERSION="${PROJECT_VERSION}")
endfunction()

# All that computes and draws a frame.
add_qt_library(gainplane_drawing document/* compute/* plots/* output/*)

# The widgets around it.
add_qt_library(gainplane_ui widgets/* panels/* help/* window/*)
target_link_libraries(gainplane_ui PUBLIC gainplane_drawing)
target_compile_options(gainplane_ui PRIVATE ${light_optimisation})

file(GLOB data CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/resources/icons.svg
    ${PROJECT_SOURCE_DIR}/resources/help/*.html
    ${PROJECT_SOURCE_DIR}/resources/desktop/*.svg)
qt_add_resources(gainplane_ui data PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${data})

# The rasteriser meets only finite numbers, and with that promise its clamps become single instructions.
set_source_files_properties(plots/LineRaster.cpp PROPERTIES
    COMPILE_OPTIONS "${finite_arithmetic}" SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
