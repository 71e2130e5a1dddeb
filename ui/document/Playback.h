#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include <optional>

namespace gainplane {

/// The clock that moves markers along the trajectories. Its timer runs only while playing.
class Playback : public QObject {
    Q_OBJECT

public:
    Playback();

    /// How far through the horizon, from 0 to 1. Absent while playback is put away.
    std::optional<double> progress() const { return m_progress; }
    bool isPlaying() const { return m_frames.isActive(); }

    void togglePlaying();
    void seek(double progress);
    void stop();

    /// At 1, the horizon takes twelve seconds.
    void setSpeed(double speed) { m_speed = speed; }

signals:
    void changed();

private:
    void advance();

    QTimer m_frames;
    QElapsedTimer m_clock;
    std::optional<double> m_progress;
    double m_speed = 1;
};

} // namespace gainplane
