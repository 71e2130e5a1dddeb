#include "ui/document/Library.h"

#include "ui/document/Files.h"

#include <QDir>

namespace gainplane {

QStringList presetNames() {
    QStringList names;
    for (const QFileInfo& file : QDir(":/presets").entryInfoList(QDir::Files, QDir::Name))
        names << file.completeBaseName();
    std::stable_partition(names.begin(), names.end(), [](const QString& name) { return !name.startsWith("fig"); });
    return names;
}

Scenario loadPreset(const std::string& name) {
    std::vector<std::string> known;
    for (const QString& candidate : presetNames()) {
        known.push_back(candidate.toStdString());
        if (Warnings none; nameKey(known.back()) == nameKey(name))
            return std::get<Scenario>(readDocument(":/presets/" + candidate + ".json", none));
    }
    throw InputError(say("unknown preset ", inQuotes(name), "; the nearest is ", inQuotes(nearestName(name, known)),
                         ", and `gainplane presets` lists them all"));
}

QStringList lessonPaths() {
    QStringList paths;
    for (const QFileInfo& file : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name))
        paths << file.filePath();
    return paths;
}

} // namespace gainplane
