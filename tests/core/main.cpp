#include "tests/support/Suite.h"

int main(int count, char** words) {
    return gainplane::testing::runSuite(count, words);
}
