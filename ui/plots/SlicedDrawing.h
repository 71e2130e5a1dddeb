#pragma once

#include "core/support/Work.h"
#include "ui/plots/Sketch.h"

#include <QImage>

#include <functional>

namespace gainplane {

/// Draws thousands of runs a few milliseconds' worth at a time, onto a picture that it keeps, so that input is
/// served in between. Each slice is spread over all of them, so the picture thickens evenly.
class SlicedDrawing {
public:
    using Draw = std::function<void(Sketch&, const std::vector<std::size_t>& runs)>;

    /// No more than these are drawn in one go.
    static constexpr std::size_t mostAtOnce = 512;

    void restart() { m_done = m_count = 0; }
    bool isComplete() const { return m_done == m_count; }

    /// Adds the next slice, and paints the picture so far. The runs must be the same since the last restart.
    void advance(Sketch& sketch, const QSize& size, const std::vector<std::size_t>& runs, const Draw& draw);

private:
    QImage m_picture;
    std::size_t m_done = 0;
    std::size_t m_count = 0;
    std::size_t m_slice = 64;
};

/// From position `first` on, at most `count` of the runs in an order that spreads every stretch over them all.
std::vector<std::size_t> spreadSlice(const std::vector<std::size_t>& runs, std::size_t first, std::size_t count);

/// Draws all the runs for a file, in order, and reports after every few. If the work is cancelled it only stops
/// early, since no exception may pass through QCustomPlot.
void printInSlices(Sketch& sketch, const std::vector<std::size_t>& runs, const SlicedDrawing::Draw& draw,
                   const Work& work);

} // namespace gainplane
