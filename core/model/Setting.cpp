#include "core/model/Setting.h"

#include <algorithm>

namespace gainplane {

namespace {

double checkedBy(const SettingRow& row, std::string_view subject, double value) {
    if (!row.limits.contains(value))
        throw InputError(concat(subject, " must be ", row.allowed, ", not ", briefNumber(value, 15)));
    return value;
}

} // namespace

std::vector<Setting> settingsIn(Section section) {
    std::vector<Setting> settings;
    for (const SettingRow& row : settingTable)
        if (row.section() == section)
            settings.push_back(row.id);
    return settings;
}

std::vector<Setting> settingsInOrderShown(Section section) {
    std::vector<Setting> settings = settingsIn(section);
    std::stable_partition(settings.begin(), settings.end(),
                          [](Setting setting) { return !rowOf(setting).isOptional; });
    return settings;
}

std::vector<Setting> settingsWithFlags() {
    std::vector<Setting> settings;
    for (const SettingRow& row : settingTable)
        if (row.section() != Section::Game && row.section() != Section::Start)
            settings.push_back(row.id);
    return settings;
}

double valueOf(Setting setting, const Model& model, const Start& start) {
    return memberOf(setting, model, start);
}

double defaultOf(Setting setting) {
    return valueOf(setting, Model());
}

void assign(Setting setting, double value, Model& model, Start& start) {
    memberOf(setting, model, start) = value;
}

void assign(Setting setting, double value, Model& model) {
    Start unused;
    assign(setting, value, model, unused);
}

double checked(Setting setting, double value) {
    return checkedBy(rowOf(setting), rowOf(setting).subject, value);
}

double checkedWeight(double value) {
    return checkedBy(rowOf(Setting::A), "a matrix weight", value);
}

} // namespace gainplane
