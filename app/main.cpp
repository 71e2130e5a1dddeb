#include "app/Output.h"
#include "app/Subcommands.h"
#include "core/system/System.h"

int main(int count, char** words) {
    using namespace gainplane;
    prepareProcess();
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
