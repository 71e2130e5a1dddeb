#include "ui/panels/PageTable.h"

#include "ui/panels/PageParts.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

QWidget* makeTables(Workspace& workspace) {
    return boxed(column({makeEquilibriaPanel(workspace),
                         {makeEnsemblePanel(workspace), 1},
                         {makeTrajectoriesPanel(workspace), 1}}));
}

constexpr std::array pages{
    PageRow{Page::Explore, QT_TRANSLATE_NOOP("QObject", "&Explore"), "Ctrl+1",
            QT_TRANSLATE_NOOP("QObject", "The plane and the time plots"), makeExplorePage, makeTables},
    PageRow{Page::Tune, QT_TRANSLATE_NOOP("QObject", "&Tune"), "Ctrl+2",
            QT_TRANSLATE_NOOP("QObject", "Maps of effort and gain over the settings"), makeTunePage, makeGoalPanel},
    PageRow{Page::Bifurcate, QT_TRANSLATE_NOOP("QObject", "&Bifurcate"), "Ctrl+3",
            QT_TRANSLATE_NOOP("QObject", "How the equilibria and the long run change over one setting"),
            makeDiagramPlots, makeDiagramPanel},
};
static_assert(pages.size() == pageNames.names.size(), "every page needs a row");

} // namespace

std::span<const PageRow> pageTable() {
    return pages;
}

} // namespace gainplane
