#include "ui/output/GifWriter.h"

#include "core/io/Files.h"

#include <gif_lib.h>

#include <cstring>
#include <utility>

namespace gainplane {
namespace {

constexpr GifPixelType transparent = 255;

void require(int status) {
    if (status != GIF_OK)
        throw OutputError(QObject::tr("there is not enough memory for an animation of this size").toStdString());
}

} // namespace

GifWriter::GifWriter(std::span<const QImage> samples, TextSink sink)
    : m_palette(samples, transparent), m_sink(std::move(sink)) {
    const auto append = [](GifFileType* file, const GifByteType* bytes, int count) {
        static_cast<std::string*>(file->UserData)
            ->append(reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(count));
        return count;
    };
    m_file = EGifOpen(&m_bytes, append, nullptr);
    require(m_file != nullptr ? GIF_OK : GIF_ERROR);

    std::array<GifColorType, transparent + 1> colours{};
    std::ranges::transform(m_palette.colours(), colours.begin(), [](QRgb colour) {
        return GifColorType{static_cast<GifByteType>(qRed(colour)), static_cast<GifByteType>(qGreen(colour)),
                            static_cast<GifByteType>(qBlue(colour))};
    });
    const ColorMapObject map{colours.size(), 8, false, colours.data()};
    EGifSetGifVersion(m_file, true);
    require(EGifPutScreenDesc(m_file, samples.front().width(), samples.front().height(), 8, 0, &map));

    constexpr std::array<GifByteType, 3> loopForEver{1, 0, 0};
    require(EGifPutExtensionLeader(m_file, APPLICATION_EXT_FUNC_CODE));
    require(EGifPutExtensionBlock(m_file, 11, "NETSCAPE2.0"));
    require(EGifPutExtensionBlock(m_file, loopForEver.size(), loopForEver.data()));
    require(EGifPutExtensionTrailer(m_file));
}

GifWriter::~GifWriter() {
    if (m_file != nullptr)
        EGifCloseFile(m_file, nullptr);
}

std::size_t GifWriter::add(const QImage& frame, int hundredthsOfSecond) {
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, hundredthsOfSecond,
                                       m_previous.isNull() ? NO_TRANSPARENT_COLOR : transparent};
    std::array<GifByteType, 4> block{};
    EGifGCBToExtension(&control, block.data());
    require(EGifPutExtension(m_file, GRAPHICS_EXT_FUNC_CODE, block.size(), block.data()));

    putPixels(frame, changedArea(frame));
    m_previous = frame;
    return flush();
}

void GifWriter::finish() {
    require(EGifCloseFile(std::exchange(m_file, nullptr), nullptr));
    flush();
}

/// Whole rows, and at least one.
QRect GifWriter::changedArea(const QImage& frame) const {
    const auto isSame = [&](int row) {
        return !m_previous.isNull() && std::memcmp(frame.constScanLine(row), m_previous.constScanLine(row),
                                                   static_cast<std::size_t>(frame.bytesPerLine())) == 0;
    };

    QRect area = frame.rect();
    while (area.height() > 1 && isSame(area.top()))
        area.setTop(area.top() + 1);
    while (area.height() > 1 && isSame(area.bottom()))
        area.setBottom(area.bottom() - 1);
    return area;
}

void GifWriter::putPixels(const QImage& frame, const QRect& area) {
    require(EGifPutImageDesc(m_file, area.left(), area.top(), area.width(), area.height(), false, nullptr));
    std::vector<GifPixelType> indices(static_cast<std::size_t>(area.width()));

    for (int row = area.top(); row <= area.bottom(); ++row) {
        const auto* now = reinterpret_cast<const QRgb*>(frame.constScanLine(row));
        const auto* before =
            m_previous.isNull() ? nullptr : reinterpret_cast<const QRgb*>(m_previous.constScanLine(row));
        for (std::size_t i = 0; i < indices.size(); ++i)
            indices[i] = before != nullptr && before[i] == now[i] ? transparent : m_palette.nearestTo(now[i]);

        require(EGifPutLine(m_file, indices.data(), area.width()));
    }
}

std::size_t GifWriter::flush() {
    m_sink(m_bytes);
    return std::exchange(m_bytes, {}).size();
}

} // namespace gainplane
