#pragma once

#include "ui/document/Document.h"

#include <QWidget>

namespace gainplane {

/// Where in the scenario the axes of a sweep or of a diagram stand.
struct AxesSource {
    std::vector<SweepAxis> (*get)(const Scenario&);
    void (*set)(Scenario&, const std::vector<SweepAxis>&);
};

/// Edits the setting, range, spacing and cells of the axis with this index. A second axis is optional.
QWidget* makeAxisEditor(const QString& name, std::size_t index, const AxesSource& source, Document& document);

} // namespace gainplane
