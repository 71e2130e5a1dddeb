#include "core/io/Files.h"

#include "core/io/GambitReader.h"
#include "core/io/GameReader.h"
#include "core/io/ScenarioReader.h"

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace gainplane {

namespace {

Scenario scenarioOfGameFile(std::string_view bytes) {
    Warnings ignored;
    const std::string text = decodeText(bytes, ignored);
    const GameReading reading = readGame(text);
    return {.title = readGambit(text).title,
            .actions = reading.actions,
            .model = {reading.game, {.matrix = {MatrixKind::None}, .phi = "constant"}}};
}

} // namespace

std::string readBytes(const FilePath& path) {
    const auto close = [](std::FILE* file) {
        if (file != stdin)
            std::fclose(file);
    };
    const std::unique_ptr<std::FILE, decltype(close)> file(
        path == "-" ? stdin : std::fopen(path.string().c_str(), "rb"), close);
    std::string bytes;
    std::string piece(std::size_t{1} << 16, '\0');

    while (file && std::ferror(file.get()) == 0 && std::feof(file.get()) == 0 && bytes.size() <= largestFile)
        bytes.append(piece, 0, std::fread(piece.data(), 1, piece.size(), file.get()));

    if (!file || std::ferror(file.get()) != 0)
        throw InputError(concat("cannot read ", path.string(), ": ", std::generic_category().message(errno)));
    return bytes;
}

bool isScenarioFile(std::string_view bytes) {
    Warnings ignored;
    const std::string text = nameKey(decodeText(bytes, ignored));
    return text.find("\"game\"", text.find('{')) != npos;
}

bool isGameFile(std::string_view bytes) {
    try {
        Warnings ignored;
        return isGambitText(decodeText(bytes.substr(0, 256), ignored));
    } catch (const InputError&) {
        return false;
    }
}

FileContent readDocument(std::string_view bytes, const std::string& name) {
    if (isGameFile(bytes))
        return {.scenario = namingPlace(name, scenarioOfGameFile, bytes), .isGameOnly = true};

    FileContent content;
    const auto read = [&content](const JsonNode& root) {
        if (isLesson(root))
            content.lesson = readLesson(root);
        content.scenario = content.lesson ? content.lesson->steps.front().scenario : readScenario(root);
    };
    for (const std::string& warning : namingPlace(name, JsonNode::parse, bytes, read))
        content.warnings.push_back(concat(name, ": ", warning));
    return content;
}

FileContent readDocument(const FilePath& path) {
    return readDocument(readBytes(path), displayName(path));
}

std::string displayName(const FilePath& path) {
    return path == "-" ? "standard input" : path.filename().string();
}

void writeFile(const FilePath& path, const std::function<void(const TextSink&)>& produce) {
    if (path.empty())
        throw OutputError("cannot write a file without a name");
    replaceFile(path, produce);
}

void writeFile(const FilePath& path, std::string_view bytes) {
    writeFile(path, [bytes](const TextSink& sink) { sink(bytes); });
}

} // namespace gainplane
