#pragma once

#include "app/Arguments.h"
#include "core/support/Work.h"
#include "core/table/TextDecoding.h"

namespace gainplane {

/// Sends what `produce` gives to the file of `-o`, atomically, or else to standard output. Throws OutputError.
void writeOutput(const Arguments& arguments, const std::function<void(const TextSink&)>& produce);
void writeOutput(const Arguments& arguments, std::string_view text);

/// To standard error, after the program's name.
void tell(std::string_view message);
/// Tells each that is not empty.
void warn(const Warnings& warnings);

/// The threads asked for, and progress on standard error if that is a terminal.
Work workFor(const Arguments& arguments);

} // namespace gainplane
