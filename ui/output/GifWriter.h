#pragma once

#include "core/io/Table.h"
#include "ui/output/Palette.h"

struct GifFileType;

namespace gainplane {

/// Writes a GIF that loops. Of each frame it stores only what differs from the one before.
class GifWriter {
public:
    /// The colours are chosen from the samples, which have the size of every frame. All throw OutputError.
    GifWriter(std::span<const QImage> samples, TextSink sink);
    ~GifWriter();

    GifWriter(const GifWriter&) = delete;
    GifWriter& operator=(const GifWriter&) = delete;

    /// Returns the bytes that it took.
    std::size_t add(const QImage& frame, int hundredthsOfSecond);

    void finish();

private:
    QRect changedArea(const QImage& frame) const;
    void putPixels(const QImage& frame, const QRect& area);
    std::size_t flush();

    Palette m_palette;
    TextSink m_sink;
    std::string m_bytes; ///< Waiting for the sink, which may throw and so must not be called from C.
    QImage m_previous;
    GifFileType* m_file = nullptr;
};

} // namespace gainplane
