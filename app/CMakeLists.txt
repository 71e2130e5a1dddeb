add_executable(gainplane Arguments.cpp FitCommand.cpp NetworkFlags.cpp Output.cpp ProgressLine.cpp Request.cpp Subcommands.cpp main.cpp
    ${windows_manifest})
target_link_libraries(gainplane PRIVATE gainplane_core CLI11::CLI11)
target_compile_definitions(gainplane PRIVATE GAINPLANE_VERSION="${PROJECT_VERSION}")
target_compile_options(gainplane PRIVATE ${light_optimisation})

if(GAINPLANE_WINDOW)
    target_sources(gainplane PRIVATE Window.cpp)
    target_link_libraries(gainplane PRIVATE gainplane_ui)
else()
    target_sources(gainplane PRIVATE NoWindow.cpp)
endif()
unite_sources(gainplane)
