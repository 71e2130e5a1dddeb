#include "app/Output.h"

#include "app/ProgressLine.h"
#include "app/Request.h"
#include "core/io/Files.h"

#include <cstdio>
#include <cstring>

namespace gainplane {

namespace {

/// It exists only after a command has asked for work to be done, and only if standard error is a terminal.
std::optional<ProgressLine> progressLine;

std::unique_lock<std::mutex> makeRoom() {
    return progressLine ? progressLine->makeRoom() : std::unique_lock<std::mutex>();
}

void requireWritten(bool written) {
    if (!written)
        throw OutputError(concat("cannot write the output: ", std::strerror(errno)));
}

} // namespace

void writeOutput(const Arguments& arguments, const std::function<void(const TextSink&)>& produce) {
    if (arguments.output && *arguments.output != "-")
        return writeFile(*arguments.output, produce);

    produce([](std::string_view text) {
        const auto room = makeRoom();
        requireWritten(std::fwrite(text.data(), 1, text.size(), stdout) == text.size());
    });
    requireWritten(std::fflush(stdout) == 0);
}

void writeOutput(const Arguments& arguments, std::string_view text) {
    writeOutput(arguments, [text](const TextSink& sink) { sink(text); });
}

void tell(std::string_view message) {
    const auto room = makeRoom();
    std::fputs(concat("gainplane: ", message, "\n").c_str(), stderr);
}

void warn(const Warnings& warnings) {
    for (const std::string& warning : warnings)
        if (!warning.empty())
            tell("warning: " + warning);
}

Work workFor(const Arguments& arguments) {
    Work work{.threads = static_cast<unsigned>(readCountFlag("threads", arguments.threads, 1, 1024).value_or(0))};
    if (errorsGoToTerminal()) {
        ProgressLine& line = progressLine ? *progressLine : progressLine.emplace();
        work.onProgress = [&line](double done) { line.note(done); };
    }
    return work;
}

} // namespace gainplane
