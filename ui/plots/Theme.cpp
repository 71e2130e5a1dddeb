#include "ui/plots/Theme.h"

#include <QGuiApplication>

namespace gainplane {

QColor Theme::series(std::size_t index) const {
    // Six of Okabe and Ito's colours and two of Paul Tol's, lightened for the dark theme.
    constexpr std::array<QRgb, seriesCount> light{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                                  0xe69f00, 0x56b4e9, 0x332288, 0x882255};
    constexpr std::array<QRgb, seriesCount> onDark{0x4aa8ee, 0xf5803a, 0x2cc79c, 0xe699c4,
                                                   0xf2c14e, 0xa5dbf7, 0x9d8ff0, 0xd9608f};
    return pick(light[index % light.size()], onDark[index % onDark.size()]);
}

QColor Theme::group(std::size_t index) const {
    // Seven of Paul Tol's muted colours and a grey, darkened where they would fade on white.
    constexpr std::array<QRgb, mostGroups> light{0xbb4455, 0x2a8f7e, 0x85801f, 0xaa4499,
                                                 0x3f8fba, 0x117733, 0x661100, 0x555555};
    constexpr std::array<QRgb, mostGroups> onDark{0xee8899, 0x55ccb8, 0xddcc77, 0xdd88cc,
                                                  0x88ccee, 0x66bb77, 0xcc8866, 0xbbbbbb};
    return pick(light[index % light.size()], onDark[index % onDark.size()]);
}

QColor Theme::groundOfGroup(std::size_t index) const {
    return mixed(group(index), paper(), 0.55);
}

QColor Theme::colourOf(Outcome outcome) const {
    switch (outcome) {
    case Outcome::Reached: return pick(0xcfe8f7, 0x173a52);
    case Outcome::Elsewhere: return pick(0xe6c4de, 0x55305a);
    case Outcome::Runaway: return pick(0xfbcf9e, 0x6b4216);
    case Outcome::Unsettled: return pick(0xe4e4e2, 0x35383d);
    case Outcome::Failed: break;
    }
    return pick(0xa9a39c, 0x74706b);
}

QColor Theme::colourOfAttractor(int index) const {
    // Hues that the outcomes leave free, and then the same again in deeper tones. Neighbours differ in lightness
    // too, for readers who cannot tell the hues apart.
    constexpr std::array hues{350, 255, 165, 75, 300, 130};
    const int hue = hues[static_cast<std::size_t>(index) % hues.size()];
    const int depth = 26 * (index / static_cast<int>(hues.size())) + 14 * (index % 2);
    return QColor::fromHsl(hue, dark ? 95 : 135, dark ? 52 + depth : 214 - depth).toRgb();
}

QColor Theme::heat(double fraction) {
    constexpr std::array<QRgb, 11> stops{0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c,
                                         0x22a884, 0x44bf70, 0x7ad151, 0xbddf26, 0xfde725};
    const double position = std::clamp(fraction, 0.0, 1.0) * (stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(position), stops.size() - 2);
    return mixed(stops[below], stops[below + 1], position - static_cast<double>(below));
}

QFont Theme::font(TypeSize size) const {
    QFont result = QGuiApplication::font();
    result.setPixelSize(qRound(static_cast<int>(size) * scale));
    return result;
}

QPalette Theme::palette() const {
    QPalette result(pick(0xfafbfc, 0x30363f), panel());
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        result.setColor(role, ink());
        result.setColor(QPalette::Disabled, role, mixed(muted(), panel(), 0.4));
    }

    result.setColor(QPalette::Base, paper());
    result.setColor(QPalette::ToolTipBase, paper());
    result.setColor(QPalette::AlternateBase, mixed(faint(), panel(), 0.8));
    result.setColor(QPalette::PlaceholderText, muted());
    result.setColor(QPalette::Mid, faint());
    result.setColor(QPalette::Midlight, mixed(faint(), panel(), 0.55));
    result.setColor(QPalette::Highlight, pick(0x1a76bf, 0x2f6fa8));
    result.setColor(QPalette::HighlightedText, Qt::white);

    // Labels take their tone from these roles, and so follow a change of theme by themselves.
    result.setColor(QPalette::Link, good());
    result.setColor(QPalette::LinkVisited, doubt());
    result.setColor(QPalette::BrightText, bad());
    return result;
}

QColor translucent(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

QColor mixed(const QColor& from, const QColor& to, double fraction) {
    const auto channel = [fraction](int first, int second) { return qRound(first + fraction * (second - first)); };
    return {channel(from.red(), to.red()), channel(from.green(), to.green()), channel(from.blue(), to.blue())};
}

} // namespace gainplane
