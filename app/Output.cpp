#include "app/Output.h"

#include "app/Request.h"
#include "core/io/Files.h"
#include "core/support/NumberReader.h"

#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <cstring>

namespace gainplane {

namespace {

std::atomic<int> percentShown = -1;

void eraseProgress() {
    if (percentShown.exchange(-1) >= 0)
        std::fputs("\r    \r", stderr);
}

void requireWritten(bool written) {
    if (!written)
        throw OutputError(concat("cannot write the output: ", std::strerror(errno)));
}

} // namespace

void writeOutput(const Arguments& arguments, const std::function<void(const TextSink&)>& produce) {
    if (arguments.output && *arguments.output != "-") {
        writeFile(*arguments.output, produce);
    } else {
        produce([](std::string_view text) {
            eraseProgress();
            requireWritten(std::fwrite(text.data(), 1, text.size(), stdout) == text.size());
        });
        requireWritten(std::fflush(stdout) == 0);
    }
    eraseProgress();
}

void writeOutput(const Arguments& arguments, std::string_view text) {
    writeOutput(arguments, [text](const TextSink& sink) { sink(text); });
}

void tell(std::string_view message) {
    eraseProgress();
    std::fputs(concat("gainplane: ", message, "\n").c_str(), stderr);
}

Work workFor(const Arguments& arguments) {
    Work work;
    if (arguments.threads)
        work.threads = static_cast<unsigned>(readFlag(
            "threads", *arguments.threads, [](const std::string& text) { return readCount(text, 1, 1024); }));
    if (isatty(STDERR_FILENO) != 0) {
        work.onProgress = [](double done) {
            if (const int percent = static_cast<int>(100 * done); percent == 100)
                eraseProgress();
            else if (percentShown.exchange(percent) != percent)
                std::fprintf(stderr, "\r%3d%%", percent);
        };
    }
    return work;
}

} // namespace gainplane
