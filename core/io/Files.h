#pragma once

#include "core/io/Lesson.h"
#include "core/io/Table.h"
#include "core/system/System.h"

namespace gainplane {

struct FileContent {
    Scenario scenario; ///< Of a lesson, that of its first step.
    std::optional<Lesson> lesson;
    bool isGameOnly = false; ///< It is one of Gambit's files, so the scenario has no controller.
    Warnings warnings;
};

/// `-` is standard input. Reads no more than it takes to see that a file is too large. Throws InputError.
std::string readBytes(const FilePath& path);

/// How a message calls a file.
std::string displayName(const FilePath& path);

/// Whether these are the bytes of one of Gambit's files. Such a file holds only a game, and is never saved over.
bool isGameFile(std::string_view bytes);

/// Whether they may be a scenario, which can be saved under any name, but always has its game in quotes and braces.
bool isScenarioFile(std::string_view bytes);

/// Errors and warnings name the file. Throws InputError.
FileContent readDocument(const FilePath& path);
FileContent readDocument(std::string_view bytes, const std::string& name);

/// Replaces the file that the path leads to, only once all that `produce` gives is safely on disk.
/// A device, a pipe or an open descriptor such as /dev/stdout is written to as it stands. Throws OutputError.
void writeFile(const FilePath& path, const std::function<void(const TextSink&)>& produce);
void writeFile(const FilePath& path, std::string_view bytes);

} // namespace gainplane
