#include "ui/plots/SlicedDrawing.h"

#include <QElapsedTimer>
#include <QPainter>

#include <numbers>
#include <numeric>

namespace gainplane {

void SlicedDrawing::advance(Sketch& sketch, const QSize& size, const std::vector<std::size_t>& runs,
                            const Draw& draw) {
    if (m_done == 0) {
        const double ratio = sketch.painter().device()->devicePixelRatioF();
        if (m_picture.size() != size * ratio)
            m_picture = QImage(size * ratio, QImage::Format_ARGB32_Premultiplied);
        m_picture.setDevicePixelRatio(ratio);
        m_picture.fill(Qt::transparent);
    }

    QElapsedTimer clock;
    clock.start();
    const std::vector<std::size_t> slice = spreadSlice(runs, m_done, m_slice);
    sketch.drawThrough(m_picture, [&](Sketch& onPicture) { draw(onPicture, slice); });
    m_count = runs.size();
    m_done += slice.size();

    // A slice gets a quarter of a frame, since up to three plots draw between two input events.
    constexpr double nanosecondsWanted = 4e6;
    const double factor = std::clamp(nanosecondsWanted / static_cast<double>(clock.nsecsElapsed() + 1), 0.3, 1.5);
    if (slice.size() == m_slice)
        m_slice = std::clamp<std::size_t>(static_cast<std::size_t>(factor * static_cast<double>(m_slice)), 16,
                                          mostAtOnce);
}

std::vector<std::size_t> spreadSlice(const std::vector<std::size_t>& runs, std::size_t first, std::size_t count) {
    // A stride near the golden section leaves the most even gaps. To visit every run, it must be coprime to
    // their number.
    auto stride = static_cast<std::size_t>(static_cast<double>(runs.size()) / std::numbers::phi);
    while (std::gcd(stride, runs.size()) > 1)
        ++stride;

    std::vector<std::size_t> slice(std::min(count, runs.size() - std::min(first, runs.size())));
    for (std::size_t i = 0; i < slice.size(); ++i)
        slice[i] = runs[(first + i) * stride % runs.size()];
    return slice;
}

void printInSlices(Sketch& sketch, const std::vector<std::size_t>& runs, const SlicedDrawing::Draw& draw,
                   const Work& work) {
    constexpr std::ptrdiff_t slice = 32;
    for (auto first = runs.begin(); first != runs.end() && !(work.isCancelled && work.isCancelled());) {
        const auto last = first + std::min(slice, runs.end() - first);
        draw(sketch, {std::exchange(first, last), last});
        work.report(static_cast<double>(last - runs.begin()) / static_cast<double>(runs.size()));
    }
}

} // namespace gainplane
