# Every library is an imported target, which brings its own include folders.
find_package(Threads REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(CLI11 2.1 REQUIRED)
find_package(FastFloat REQUIRED)
find_package(hwy REQUIRED CONFIG)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml 1.11 REQUIRED)

find_package(PkgConfig REQUIRED)
pkg_check_modules(IGRAPH REQUIRED IMPORTED_TARGET igraph>=0.10)
pkg_check_modules(NLOPT REQUIRED IMPORTED_TARGET nlopt)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

if(GAINPLANE_WINDOW)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg PrintSupport)
    find_package(GIF 5.1 REQUIRED)
    include(${CMAKE_CURRENT_LIST_DIR}/QCustomPlot.cmake)
endif()

if(GAINPLANE_TESTS)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
endif()
