#pragma once

#include "core/model/Measure.h"

#include <QColor>
#include <QFont>
#include <QPalette>

namespace gainplane {

/// The only sizes of type, in pixels before the theme's scale.
enum class TypeSize { Small = 11, Body = 12, Title = 14 };

/// The colours and sizes of the window and its plots.
struct Theme {
    bool dark = false;
    double scale = 1; ///< Of type and lines; larger for presenting.

    QColor paper() const { return pick(0xffffff, 0x16191e); }
    QColor panel() const { return pick(0xf3f4f6, 0x22262d); }
    QColor ink() const { return pick(0x1f2630, 0xe6e9ee); }
    QColor muted() const { return pick(0x5c6675, 0x9ea7b4); }
    QColor faint() const { return pick(0xb3bbc7, 0x5f6a79); }
    QColor grid() const { return pick(0xeceff3, 0x232830); }
    QColor accent() const { return pick(0x0b6bb5, 0x5cb0f0); }
    QColor good() const { return pick(0x08724f, 0x4fd1a1); }
    QColor doubt() const { return pick(0x8a5700, 0xf0b849); }
    QColor periodic() const { return pick(0xf7f0b5, 0x4d4a1c); } ///< Beside the colours of the outcomes.
    QColor bad() const { return pick(0xad2c10, 0xff8a70); }

    /// Of whoever takes action 0 or 1. The two differ in lightness too, for readers who cannot tell hues apart.
    QColor action(std::size_t index) const {
        return index == 0 ? pick(0x5e3c99, 0x8f73d6) : pick(0xf2a33a, 0xffd27f);
    }

    static constexpr std::size_t seriesCount = 8;

    /// From a palette that colour-blind readers can tell apart.
    QColor series(std::size_t index) const;

    /// Of a group, from another such palette, so that it is not taken for a start.
    QColor group(std::size_t index) const;
    QColor groundOfGroup(std::size_t index) const; ///< Behind its members.
    QColor colourOf(Outcome outcome) const;

    /// For the basin of an attractor other than the target.
    QColor colourOfAttractor(int index) const;

    /// The viridis scale, which is perceptually uniform.
    static QColor heat(double fraction);

    /// For values above or below the scale.
    static QColor beyondHeat(bool above) { return {above ? QRgb(0xa81c2e) : QRgb(0x14141c)}; }

    /// Sized in pixels, so that a figure looks the same on screen, in SVG and in PDF.
    QFont font(TypeSize size = TypeSize::Body) const;
    QPalette palette() const;

    bool operator==(const Theme&) const = default;

private:
    QColor pick(QRgb light, QRgb onDark) const { return {dark ? onDark : light}; }
};

QColor translucent(QColor colour, double opacity);
QColor mixed(const QColor& from, const QColor& to, double fraction);

} // namespace gainplane
