#include "ui/panels/PageTable.h"

#include "ui/panels/PageParts.h"

namespace gainplane {

namespace {

constexpr std::array pages{
    PageRow{Page::Explore, QT_TRANSLATE_NOOP("QObject", "&Explore"), "Ctrl+1",
            QT_TRANSLATE_NOOP("QObject", "The plane and the time plots"), makeExplorePage},
    PageRow{Page::Tune, QT_TRANSLATE_NOOP("QObject", "&Tune"), "Ctrl+2",
            QT_TRANSLATE_NOOP("QObject", "Maps of effort and gain over the settings"), makeTunePage},
    PageRow{Page::Bifurcate, QT_TRANSLATE_NOOP("QObject", "&Bifurcate"), "Ctrl+3",
            QT_TRANSLATE_NOOP("QObject", "How the equilibria and the long run change over one setting"),
            makeDiagramPlots},
    PageRow{Page::Data, QT_TRANSLATE_NOOP("QObject", "D&ata"), "Ctrl+4",
            QT_TRANSLATE_NOOP("QObject", "Your measurements, and the game that fits them"), makeDataPage},
};
static_assert(pages.size() == pageNames.names.size(), "every page needs a row");

} // namespace

std::span<const PageRow> pageTable() {
    return pages;
}

} // namespace gainplane
