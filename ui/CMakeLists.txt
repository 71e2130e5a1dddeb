find_package(GIF 5.1 REQUIRED)
find_package(QCustomPlotQt6 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(gainplane_ui STATIC ${sources})
set_target_properties(gainplane_ui PROPERTIES AUTOMOC ON)
unite_folders(gainplane_ui)
target_link_libraries(gainplane_ui
    PUBLIC gainplane_core Qt6::Widgets
    PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6 GIF::GIF)
target_compile_definitions(gainplane_ui PUBLIC GAINPLANE_VERSION="${PROJECT_VERSION}")
target_precompile_headers(gainplane_ui PRIVATE
    <QApplication> <QBoxLayout> <QLabel> <QMenu> <QPainter> <QTimer> <QUndoStack> <QtEvents> ${standard_headers})

file(GLOB data CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/resources/help/*.html
    ${PROJECT_SOURCE_DIR}/resources/desktop/*.svg)
qt_add_resources(gainplane_ui data PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${data})

# The rasteriser meets only finite numbers, and with that promise its clamps become single instructions.
set_source_files_properties(plots/LineRaster.cpp PROPERTIES
    COMPILE_OPTIONS "-ffinite-math-only;-fno-signed-zeros" SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
