find_package(CLI11 2.1 REQUIRED)

add_executable(gainplane Arguments.cpp FitCommand.cpp NetworkFlags.cpp Output.cpp ProgressLine.cpp Request.cpp Subcommands.cpp Window.cpp main.cpp)
target_link_libraries(gainplane PRIVATE gainplane_ui CLI11::CLI11)
target_compile_options(gainplane PRIVATE ${light_optimisation})
unite_sources(gainplane)
