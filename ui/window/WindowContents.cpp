#include "ui/window/WindowContents.h"

#include "ui/help/ModelPage.h"
#include "ui/panels/PageTable.h"
#include "ui/panels/SideColumns.h"
#include "ui/panels/Story.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/ToolBar.h"
#include "ui/window/Welcome.h"

#include <QScrollArea>

namespace gainplane {

namespace {

/// A column that scrolls as a whole only if the window is too low even for its folded sections.
QWidget* scrollable(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return area;
}

int widthOfDigits(const QWidget& widget, int digits) {
    return widget.fontMetrics().horizontalAdvance(QString(digits, '0'));
}

} // namespace

WindowContents::WindowContents(const Commands& commands, const DropDownMenus& menus, Workspace& workspace)
    : m_workspace(workspace), m_toolBar(makeToolBar(commands, menus, workspace)),
      m_left(named("modelColumn", scrollable(makeModelColumn(workspace)))), m_centre(makeCentre(commands)),
      m_right(named("resultsColumn", scrollable(makeResultsColumn(workspace)))),
      m_help(new ModelPage(workspace, commands.window())),
      m_columns(row({m_left, {m_centre, 1}, m_right, m_help}, 0)), m_rows(column({m_toolBar, {m_columns, 1}}, 0)) {
    setLayout(m_rows);
    m_left->setFixedWidth(widthOfDigits(*this, 36));
    m_right->setFixedWidth(widthOfDigits(*this, 42));
    connect(m_help, &ModelPage::openChanged, this, &WindowContents::showColumns);

    // The help gives the right column back when there is something new to read or to do in it.
    connect(&workspace.document, &Document::replaced, this, &WindowContents::closeHelp);
    connect(&workspace.prediction, &Prediction::stageChanged, this, &WindowContents::closeHelp);
}

QWidget* WindowContents::makeCentre(const Commands& commands) {
    auto* banner = new Banner;
    connect(&m_workspace, &Workspace::noticed, banner, &Banner::post);
    connect(&m_workspace.document, &Document::changed, banner, &Banner::dropInformation);

    QBoxLayout* parts = column({banner, makeWelcomeLine(commands, m_workspace)}, 0);
    for (const PageRow& page : pageTable())
        parts->addWidget(m_pages[page.id] = page.makeCentre(m_workspace), 1);

    // Its contents must never widen the window, which would take it out of full screen.
    QWidget* centre = boxed(parts);
    centre->setMinimumSize(380, 320);
    centre->setBackgroundRole(QPalette::Base);
    centre->setAutoFillBackground(true);

    // The page is shown before the sections of the old one hide, so that their keyboard focus can go to its plot.
    m_workspace.document.watch(this, [this](const Scenario&) { showPage(); });
    return centre;
}

bool WindowContents::closeHelp() {
    const bool wasOpen = !m_help->isHidden();
    m_help->setOpen(false);
    return wasOpen;
}

QWidget* WindowContents::mainPlot() const {
    return m_pages.at(m_workspace.document.scenario().view.page)->focusProxy();
}

void WindowContents::showPage() {
    const Page shown = m_workspace.document.scenario().view.page;
    bool hadFocus = false;

    // The old page goes first, so that the two never ask for room together.
    for (const auto& [page, centre] : m_pages) {
        if (page != shown) {
            hadFocus = hadFocus || centre->isAncestorOf(window()->focusWidget());
            centre->hide();
        }
    }

    m_pages[shown]->show();
    if (hadFocus)
        mainPlot()->setFocus();
}

void WindowContents::setLook(Look look, const Theme& theme) {
    m_look = look;
    m_workspace.setLook(theme, look == Look::Presenting);

    // The command that ends a presentation can come from one of these, so they are deleted later.
    if (look == Look::Whole && m_presentedColumn != nullptr) {
        for (QWidget* part :
             {std::exchange(m_presentedStory, nullptr), std::exchange(m_presentedColumn, nullptr)}) {
            part->hide();
            part->deleteLater();
        }
    } else if (look == Look::Presenting && m_presentedColumn == nullptr) {
        m_rows->insertWidget(1, m_presentedStory = makePresentedStory(m_workspace));
        m_columns->insertWidget(2, m_presentedColumn = scrollable(makePresentedColumn(m_workspace)));
    }

    QFont type;
    if (look != Look::Whole)
        type.setPixelSize(theme.font().pixelSize());
    for (QWidget* part : {m_centre, m_presentedStory, m_presentedColumn})
        if (part != nullptr)
            part->setFont(type);

    showColumns();

    // New parts learn of the theme and of the results as the others did.
    emit m_workspace.themeChanged();
    emit m_workspace.sceneChanged();
    emit m_workspace.highlightsChanged();
}

void WindowContents::showColumns() {
    const bool isPresenting = m_look == Look::Presenting;

    // While the help replaces the right column, both ask for room for a moment, which must not widen the window.
    setMinimumWidth(m_centre->minimumWidth() +
                    (isPresenting ? 0 : m_left->minimumWidth() + m_right->minimumWidth()));
    m_toolBar->setVisible(m_look == Look::Whole);
    m_left->setHidden(isPresenting);
    m_right->setHidden(isPresenting || !m_help->isHidden());
    if (m_presentedColumn != nullptr) {
        m_presentedColumn->setFixedWidth(widthOfDigits(*m_presentedColumn, 35));
        m_presentedColumn->setVisible(isPresenting && m_help->isHidden());
        m_presentedStory->setVisible(isPresenting);
    }
}

void WindowContents::resizeEvent(QResizeEvent* /*event*/) {
    m_help->setFixedWidth(std::clamp(width() * 28 / 100, m_right->minimumWidth(), 2 * m_right->minimumWidth()));
}

} // namespace gainplane
