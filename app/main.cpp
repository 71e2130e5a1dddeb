#include "app/Output.h"
#include "app/Subcommands.h"

#include <csignal>

int main(int count, char** words) {
    using namespace gainplane;
    std::signal(SIGXFSZ, SIG_IGN); // a file size limit is then a failed write, which is reported
    try {
        const auto parsed = parseArguments(count, words);
        const auto* arguments = std::get_if<Arguments>(&parsed);
        return arguments != nullptr ? runCommand(*arguments) : std::get<int>(parsed);
    } catch (const InputError& error) {
        tell(error.what());
        return 2;
    } catch (const std::exception& error) {
        tell(error.what());
        return 1;
    }
}
