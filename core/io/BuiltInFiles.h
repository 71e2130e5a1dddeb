#pragma once

#include <string_view>
#include <vector>

namespace gainplane {

/// A file of resources/ that is compiled into the program. core/CMakeLists.txt generates the definitions.
struct BuiltInFile {
    std::string_view name;
    std::string_view text;
};

/// Both lists are sorted by name.
std::vector<BuiltInFile> presetFiles();
std::vector<BuiltInFile> lessonFiles();

} // namespace gainplane
