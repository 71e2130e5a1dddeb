#include "tests/support/Suite.h"

#include <QCoreApplication>

int main(int count, char** words) {
    const QCoreApplication application(count, words);
    return gainplane::testing::runSuite(count, words);
}
