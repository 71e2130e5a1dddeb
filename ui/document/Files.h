#pragma once

#include "core/io/Lesson.h"
#include "core/io/Table.h"

#include <QString>

#include <variant>

namespace gainplane {

/// A file could not be written. The old one, if any, is whole.
class OutputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// `-` is standard input. Reads no more than it takes to see that a file is too large. Throws InputError.
std::string readBytes(const QString& path);

/// What a file holds. Errors and warnings name the file. Throws InputError.
std::variant<Scenario, Lesson> readDocument(const QString& path, Warnings& warnings);

/// Replaces the file only once all that `produce` gives is safely on disk. Throws OutputError.
void writeFile(const QString& path, const std::function<void(const TextSink&)>& produce);
void writeFile(const QString& path, std::string_view bytes);

} // namespace gainplane
