#pragma once

#include <QObject>

#include <memory>

namespace gainplane::testing {

using MakeSuite = std::unique_ptr<QObject> (*)();

bool enlistSuite(const char* name, MakeSuite make);

/// Runs the suite that the first argument names. The others are Qt Test's.
int runSuite(int count, char** words);

} // namespace gainplane::testing

/// In place of QTEST_MAIN: a folder's suites share one program, so that they can be compiled and linked as one.
#define ENLIST_SUITE(Suite)                                                                                        \
    const bool is##Suite##Enlisted = gainplane::testing::enlistSuite(                                              \
        #Suite, [] { return std::unique_ptr<QObject>(std::make_unique<Suite>()); });
