#pragma once

#include <QImage>

#include <span>
#include <unordered_map>

namespace gainplane {

/// The few colours that a GIF can have, chosen to suit some pictures. giflib no longer offers this.
class Palette {
public:
    Palette(std::span<const QImage> pictures, std::size_t size);

    const std::vector<QRgb>& colours() const { return m_colours; }
    std::uint8_t nearestTo(QRgb colour);

private:
    std::vector<QRgb> m_colours;
    std::unordered_map<QRgb, std::uint8_t> m_known;
};

} // namespace gainplane
