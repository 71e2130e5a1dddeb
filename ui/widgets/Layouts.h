#pragma once

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>

namespace gainplane {

// The only distances between the parts of the window, in pixels.
inline constexpr int narrowGap = 4;
inline constexpr int wideGap = 8;
inline constexpr QMargins panelMargins(12, wideGap, 12, wideGap);
inline constexpr QMargins barMargins(12, narrowGap, 12, narrowGap);

/// A widget or a layout in a row or column, with its stretch factor. `{}` is empty space that stretches.
struct LayoutPart {
    LayoutPart() = default;
    LayoutPart(QWidget* part, int share = 0) : widget(part), stretch(share) {}
    LayoutPart(QLayout* part, int share = 0) : layout(part), stretch(share) {}

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int stretch = 1;
};

QBoxLayout* row(std::initializer_list<LayoutPart> parts, int spacing = wideGap);
QBoxLayout* column(std::initializer_list<LayoutPart> parts, int spacing = narrowGap);

/// A row of standard buttons that accept or reject the dialog.
QDialogButtonBox* makeButtonBox(QDialog& dialog, QDialogButtonBox::StandardButtons buttons);

/// A widget around a layout, so that it can be shown and hidden as one.
QWidget* boxed(QLayout* layout, const QMargins& margins = {});

} // namespace gainplane
