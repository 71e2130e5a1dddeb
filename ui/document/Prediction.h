#pragma once

#include "core/dynamics/VectorField.h"

#include <QObject>

namespace gainplane {

/// Holds a student's sketch of a trajectory, made while the true ones are hidden.
class Prediction : public QObject {
    Q_OBJECT

public:
    enum class Stage { Off, Placing, Sketching, Revealed };
    using Strokes = std::vector<std::vector<Point>>;

    Stage stage() const { return m_stage; }
    bool hidesAnswers() const { return m_stage == Stage::Placing || m_stage == Stage::Sketching; }
    const Strokes& strokes() const { return m_strokes; }

    void setStage(Stage stage) {
        if (stage != Stage::Revealed)
            m_strokes.clear();
        m_stage = stage;
        emit stageChanged();
    }

    void sketchTo(const Point& point, bool beginsStroke) {
        if (beginsStroke || m_strokes.empty())
            m_strokes.emplace_back();
        m_strokes.back().push_back(point);
        emit sketched();
    }

signals:
    void stageChanged();
    void sketched();

private:
    Stage m_stage = Stage::Off;
    Strokes m_strokes;
};

} // namespace gainplane
