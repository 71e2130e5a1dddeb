#include "ui/document/Playback.h"

namespace gainplane {

Playback::Playback() {
    m_frames.setInterval(16);
    m_frames.setTimerType(Qt::PreciseTimer);
    connect(&m_frames, &QTimer::timeout, this, &Playback::advance);
}

void Playback::togglePlaying() {
    if (isPlaying()) {
        m_frames.stop();
    } else {
        if (m_progress.value_or(1) >= 1)
            m_progress = 0;
        m_clock.start();
        m_frames.start();
    }
    emit changed();
}

void Playback::seek(double progress) {
    m_progress = progress;
    emit changed();
}

void Playback::stop() {
    m_frames.stop();
    m_progress.reset();
    emit changed();
}

void Playback::advance() {
    constexpr double millisecondsForAll = 12'000;
    const double progress =
        m_progress.value_or(0) + m_speed * static_cast<double>(m_clock.restart()) / millisecondsForAll;
    if (progress >= 1)
        m_frames.stop();
    seek(std::min(progress, 1.0));
}

} // namespace gainplane
