#include "ui/document/Library.h"

#include "core/io/Files.h"

#include <QDir>

#include <algorithm>

namespace gainplane {

namespace {

std::string textOf(const QFileInfo& resource) {
    QFile file(resource.filePath());
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : std::string();
}

template <class Content>
Content contentOf(const QFileInfo& resource) {
    Warnings none;
    return std::get<Content>(readDocument(textOf(resource), resource.fileName().toStdString(), none));
}

} // namespace

const std::vector<Preset>& presets() {
    static const auto all = [] {
        std::vector<Preset> found;
        for (const QFileInfo& file : QDir(":/presets").entryInfoList(QDir::Files, QDir::Name))
            found.push_back({file.completeBaseName().toStdString(), contentOf<Scenario>(file)});

        std::stable_partition(found.begin(), found.end(),
                              [](const Preset& preset) { return !preset.name.starts_with("fig"); });
        return found;
    }();
    return all;
}

Scenario loadPreset(const std::string& name) {
    std::vector<std::string> known;
    for (const Preset& preset : presets()) {
        if (nameKey(preset.name) == nameKey(name))
            return preset.scenario;
        known.push_back(preset.name);
    }

    throw InputError(concat("unknown preset ", inQuotes(name), "; the nearest is ",
                            inQuotes(nearestName(name, known)), ", and `gainplane presets` lists them all"));
}

const std::vector<BuiltInLesson>& builtInLessons() {
    static const auto all = [] {
        std::vector<BuiltInLesson> found;
        for (const QFileInfo& file : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name))
            found.push_back({file.fileName().toStdString(), textOf(file), contentOf<Lesson>(file)});
        return found;
    }();
    return all;
}

} // namespace gainplane
