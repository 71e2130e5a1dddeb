#include "ui/document/Files.h"

#include "core/io/ScenarioReader.h"

#include <QFileInfo>
#include <QSaveFile>

namespace gainplane {

namespace {

void writeAll(QFileDevice& file, const std::function<void(const TextSink&)>& produce,
              const std::function<bool()>& commit) {
    const auto require = [&file](bool succeeded) {
        if (!succeeded)
            throw OutputError(
                say("cannot write ", file.fileName().toStdString(), ": ", file.errorString().toStdString()));
    };
    require(file.open(QIODevice::WriteOnly));
    produce(
        [&](std::string_view bytes) { require(file.write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes)); });
    require(file.flush()); // commit can overlook a failed last flush
    require(commit());
}

} // namespace

std::string readBytes(const QString& path) {
    QFile file(path);
    const bool opened = path == "-" ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly);
    std::string bytes;
    while (opened && bytes.size() <= largestFile) {
        const QByteArray piece = file.read(1 << 20);
        if (piece.isEmpty())
            break;
        bytes += piece.toStdString();
    }
    if (!opened || file.error() != QFile::NoError)
        throw InputError(say("cannot read ", path.toStdString(), ": ", file.errorString().toStdString()));
    return bytes;
}

std::variant<Scenario, Lesson> readDocument(const QString& path, Warnings& warnings) {
    const std::string bytes = readBytes(path);
    const std::string prefix = (path == "-" ? "standard input" : QFileInfo(path).fileName().toStdString()) + ": ";
    std::variant<Scenario, Lesson> content;
    try {
        const auto read = [&content](const JsonNode& root) {
            if (isLesson(root))
                content = readLesson(root);
            else
                content = readScenario(root);
        };
        for (const std::string& warning : JsonNode::parse(bytes, read))
            warnings.push_back(prefix + warning);
    } catch (const InputError& error) {
        throw InputError(prefix + error.what());
    }
    return content;
}

void writeFile(const QString& path, const std::function<void(const TextSink&)>& produce) {
    // A device or a pipe must be written to, not replaced.
    if (const QFileInfo target(path); target.exists() && !target.isFile()) {
        QFile device(path);
        return writeAll(device, produce, [] { return true; });
    }
    QSaveFile file(path);
    writeAll(file, produce, [&file] { return file.commit(); });
}

void writeFile(const QString& path, std::string_view bytes) {
    writeFile(path, [bytes](const TextSink& sink) { sink(bytes); });
}

} // namespace gainplane
