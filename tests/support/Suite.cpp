#include "tests/support/Suite.h"

#include <QTest>

#include <iostream>
#include <map>
#include <string>
#include <vector>

namespace gainplane::testing {
namespace {

std::map<std::string, MakeSuite>& suites() {
    static std::map<std::string, MakeSuite> all;
    return all;
}

} // namespace

bool enlistSuite(const char* name, MakeSuite make) {
    return suites().emplace(name, make).second;
}

int runSuite(int count, char** words) {
    const auto found = suites().find(count > 1 ? words[1] : "");
    if (found == suites().end()) {
        std::cerr << "The first argument names a suite:\n";
        for (const auto& entry : suites())
            std::cerr << "  " << entry.first << '\n';
        return 2;
    }

    std::vector<char*> rest(words, words + count);
    rest.erase(rest.begin() + 1);
    return QTest::qExec(found->second().get(), count - 1, rest.data());
}

} // namespace gainplane::testing
