#include "ui/output/Animation.h"

#include "ui/output/FigureLayout.h"
#include "ui/output/GifWriter.h"
#include <QtMath>

namespace gainplane {
namespace {

constexpr int ticksPerSecond = 20;

/// The size that a file should keep to. It comes to 8 MB for ten seconds at 1280×720.
constexpr double bytesPerPixelAndSecond = 0.87;

} // namespace

void writeAnimation(const Figure& figure, const TextSink& sink, const Work& work) {
    QImage still(figure.size, QImage::Format_RGB32);
    if (still.isNull())
        throw OutputError(QObject::tr("there is not enough memory for an animation of this size").toStdString());

    FigureLayout layout(figure);
    still.fill(figure.theme.paper());
    layout.paintStill(still, layout.zoom(), work.unwatched());

    const auto frameAt = [&](double fraction) {
        work.throwIfCancelled();
        QImage frame = still;
        layout.paintMoving(frame, fraction * figure.scene.model().horizon);
        return frame;
    };
    GifWriter writer(std::array{frameAt(0), frameAt(0.3), frameAt(1)}, sink);

    // Where much changes, as in a large population, frames are held for longer, to keep the file small.
    const double bytesPerTick =
        bytesPerPixelAndSecond * std::max(figure.size.width() * figure.size.height(), 1280 * 720) / ticksPerSecond;
    const int last = qRound(figure.seconds * ticksPerSecond) - 1;
    std::size_t bytes = 0;

    for (int tick = 0; tick <= last;) {
        const int held = std::clamp(qCeil(static_cast<double>(bytes) / bytesPerTick), 1, std::max(last - tick, 1));
        const std::size_t taken =
            writer.add(frameAt(static_cast<double>(tick) / last), held * 100 / ticksPerSecond);
        bytes = tick == 0 ? 0 : taken; // the first frame is the whole picture
        tick += held;

        work.report(std::min(tick / (last + 1.0), 1.0));
    }
    writer.finish();
}

} // namespace gainplane
