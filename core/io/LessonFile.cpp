#include "core/io/LessonFile.h"

#include "core/io/ScenarioWriter.h"

namespace gainplane {

std::optional<Lesson> lessonIn(const FilePath& path) {
    std::error_code unknown;
    if (!std::filesystem::is_regular_file(path, unknown))
        return std::nullopt;

    std::string bytes;
    try {
        bytes = readBytes(path);
        return readDocument(bytes, path.filename().string()).lesson;
    } catch (const InputError& error) {
        if (bytes.find("\"steps\"") != npos)
            throw OutputError(concat("that file is a lesson with a fault, and would be lost. ", error.what()));
    }
    return std::nullopt;
}

std::string checkedText(const Lesson& lesson) {
    std::string text = writeLesson(lesson);
    try {
        readDocument(text, "the lesson");
    } catch (const InputError& error) {
        throw OutputError(concat("it could not be opened again: ", error.what()));
    }
    return text;
}

FilePath keepIfEditedByHand(const FilePath& path, const Lesson& known) {
    std::error_code unknown;
    if (!std::filesystem::is_regular_file(path, unknown))
        return {};

    const std::string bytes = readBytes(path);
    if (bytes == writeLesson(known))
        return {};

    FilePath copy = pathNamed(path.string() + ".orig");
    for (int number = 2; std::filesystem::exists(copy, unknown); ++number)
        copy = pathNamed(concat(path.string(), ".orig", number));
    writeFile(copy, bytes);
    return copy;
}

} // namespace gainplane
