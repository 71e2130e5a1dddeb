#pragma once

#include <QString>
#include <vector>

namespace gainplane {

struct ExampleGroup {
    QString question;
    std::vector<std::string> presets;
};

/// Every example once, under the question that it answers, the simplest first.
std::vector<ExampleGroup> exampleGroups();

} // namespace gainplane
