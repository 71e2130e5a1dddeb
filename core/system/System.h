#pragma once

// All that differs between operating systems. The build takes it from Posix.cpp or from Windows.cpp.

#include "core/support/Text.h"

#include <filesystem>
#include <stdexcept>

namespace gainplane {

/// A file's name as the system has it. As a std::string it is any bytes, or on Windows UTF-8: see utf8.manifest.
using FilePath = std::filesystem::path;

/// The path whose `string()` is that name. The constructor of a path would garble UTF-8 under MinGW.
FilePath pathNamed(std::string_view name);

/// A file could not be written. The old one, if any, is whole.
class OutputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    OutputError(const FilePath& path, const std::string& cause)
        : runtime_error(concat("cannot write ", path.string(), ": ", cause)) {}
};

/// What `writeFile` does, for a path that is not empty.
void replaceFile(const FilePath& path, const std::function<void(const TextSink&)>& produce);

/// Lets the standard streams carry any bytes unchanged, and makes every failed write an error that can be reported.
void prepareProcess();

bool errorsGoToTerminal();

/// Lets other threads go first, on systems that can do so for a single thread.
void lowerPriorityOfThisThread();

#ifdef __APPLE__
inline constexpr bool isMacOs = true;
#else
inline constexpr bool isMacOs = false;
#endif

} // namespace gainplane
