#pragma once

#include "core/io/Lesson.h"
#include "core/io/Table.h"

#include <filesystem>
#include <stdexcept>
#include <variant>

namespace gainplane {

/// A file's name as the system has it: any bytes, in no particular encoding.
using FilePath = std::filesystem::path;

/// A file could not be written. The old one, if any, is whole.
class OutputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

using FileContent = std::variant<Scenario, Lesson>;

/// `-` is standard input. Reads no more than it takes to see that a file is too large. Throws InputError.
std::string readBytes(const FilePath& path);

/// How a message calls a file.
std::string displayName(const FilePath& path);

/// Whether these are the bytes of one of Gambit's files. Such a file holds only a game, and is never saved over.
bool isGameFile(std::string_view bytes);

/// What a file holds; of Gambit's, the game without a controller. Errors and warnings name the file. Throws
/// InputError.
FileContent readDocument(const FilePath& path, Warnings& warnings);
FileContent readDocument(std::string_view bytes, const std::string& name, Warnings& warnings);

/// Replaces the file that the path leads to, only once all that `produce` gives is safely on disk.
/// A device, a pipe or an open descriptor such as /dev/stdout is written to as it stands. Throws OutputError.
void writeFile(const FilePath& path, const std::function<void(const TextSink&)>& produce);
void writeFile(const FilePath& path, std::string_view bytes);

} // namespace gainplane
