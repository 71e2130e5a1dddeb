#include "ui/window/MainWindow.h"

#include "ui/document/Strings.h"
#include "ui/panels/Heading.h"
#include "ui/panels/ModelPanel.h"
#include "ui/panels/PageTable.h"
#include "ui/panels/VerdictPanel.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/Menus.h"
#include "ui/window/Placement.h"
#include "ui/window/StatusLine.h"

#include <QAbstractButton>
#include <QApplication>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>
#include <QToolTip>

namespace gainplane {

namespace {

/// A column of a fixed number of digits' width, which scrolls only if the window is too low for it.
QScrollArea* sideColumn(QWidget* content, int digits) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setFixedWidth(area->fontMetrics().horizontalAdvance(QString(digits, '0')));
    return area;
}

FilePath droppedFile(const QDropEvent& event) {
    // QUrl::toLocalFile would damage a name that is not UTF-8, so the bytes are decoded here.
    const QUrl url = event.mimeData()->urls().value(0);
    return url.isLocalFile()
               ? QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1()).toStdString()
               : "";
}

} // namespace

MainWindow::MainWindow(const Scenario& scenario) : m_workspace(scenario) {
    setAcceptDrops(true);
    addEditCommands(m_commands, m_workspace);
    addViewCommands(m_commands, m_workspace);
    addHelpCommands(m_commands, m_workspace);
    addLessonCommands(m_commands, m_workspace);
    addWindowCommands();
    QWidget* left = sideColumn(makeModelPanel(m_workspace), 37);
    m_centre = makeCentre();
    QWidget* right = sideColumn(makeRightColumn(), 46);
    setCentralWidget(boxed(row({left, {m_centre, 1}, right}, 0)));
    buildStatusLine(*statusBar(), m_workspace, *m_commands["stop"]);
    m_sideColumns = {left, right};
    m_bars = {menuBar(), statusBar(), buildMenus(*this, m_commands, m_files, m_exports)};

    connect(&m_workspace.document, &Document::replaced, this, [this] { focusPlot(Qt::OtherFocusReason); });

    connect(&m_workspace.document, &Document::changed, this, &MainWindow::follow);
    connect(&m_workspace.document, &Document::saveStateChanged, this, &MainWindow::follow);
    follow();
    applyTheme();
    placeOnScreen(*this, QSettings().value("geometry").toByteArray());
    focusPlot(Qt::OtherFocusReason);
}

MainWindow::~MainWindow() {
    // A plot that loses the focus while it is deleted drops the preview, and that signal must not reach its page.
    m_workspace.blockSignals(true);
    m_workspace.results.blockSignals(true);
    m_workspace.activities.blockSignals(true);

    // The panels refer to the workspace, which as a member would otherwise be destroyed before them.
    delete centralWidget();
}

QWidget* MainWindow::makeCentre() {
    auto* banner = new Banner;
    connect(&m_workspace, &Workspace::noticed, banner, &Banner::post);
    connect(&m_workspace.document, &Document::changed, banner, &Banner::dropInformation);
    QBoxLayout* parts = column({banner, makeHeadingArea(m_workspace)}, 0);
    for (const PageRow& page : pageTable())
        parts->addWidget(m_pageCentres[page.id] = page.makeCentre(m_workspace), 1);

    m_sliderStrip = makeSliderStrip(m_workspace, m_commands["panels"]);
    m_sliderStrip->hide();
    parts->addWidget(m_sliderStrip);

    QWidget* centre = boxed(parts);

    // Its contents must never widen the window, which would take it out of full screen.
    centre->setMinimumSize(440, 320);
    centre->setBackgroundRole(QPalette::Base);
    centre->setAutoFillBackground(true);
    return centre;
}

QWidget* MainWindow::makeRightColumn() {
    auto* verdict = new VerdictPanel(m_workspace);
    QBoxLayout* parts = column({verdict});
    for (const PageRow& page : pageTable())
        parts->addWidget(m_pageSides[page.id] = page.makeSide(m_workspace), 1);

    m_commands.add("design", tr("Desi&gn a controller"), {"Ctrl+D"},
                   tr("Picks a guaranteed controller for this game and target"), [verdict] { verdict->design(); });
    m_commands.add("addStart", tr("Type a &start"), {"Ctrl+T"}, tr("Goes to the field for an exact start"), [this] {
        m_commands["explore"]->trigger();
        if (m_presenting && !m_commands["panels"]->isChecked())
            m_commands["panels"]->trigger();
        emit m_workspace.newStartWanted();
    });
    return boxed(parts, {10, 8, 10, 6});
}

void MainWindow::addWindowCommands() {
    m_commands.add("stop", tr("&Cancel computing"), {"Ctrl+."}, tr("Stops what is being computed or exported"),
                   [this] { m_workspace.stopWork(); });
    m_commands.add("focusPlane", tr("Go to the pl&ot"), {"F6"},
                   tr("Gives the keyboard to the plane or the first map"),
                   [this] { focusPlot(Qt::ShortcutFocusReason); });
    const auto setDark = [this](bool dark) {
        QSettings().setValue("dark", dark);
        applyTheme();
    };
    m_commands.addSwitch("dark", tr("&Dark theme"), {"Ctrl+Shift+D"}, tr("Light on dark, for a dim room"), setDark)
        ->setChecked(QSettings().value("dark").toBool());
    m_commands.addSwitch("present", tr("&Present"), {"F5"},
                         tr("Full screen, with large type and only the plots and sliders"),
                         [this](bool on) { setPresenting(on); });
    m_commands
        .add("leave", tr("Leave the presentation"), {"Esc"}, tr("Returns to the whole window"),
             [this] {
                 QAction* panels = m_commands["panels"];
                 if (panels->isChecked())
                     panels->trigger();
                 else
                     setPresenting(false);
             })
        ->setEnabled(false);
    m_commands
        .addSwitch("panels", tr("Panels"), {"F9"}, tr("Shows the side panels during a presentation"),
                   [this](bool) { showParts(); })
        ->setEnabled(false);
}

void MainWindow::follow() {
    const Document& document = m_workspace.document;
    const OpenLesson* lesson = document.lesson();
    const FilePath& path = lesson != nullptr && document.path().empty() ? lesson->file->path : document.path();
    const std::string& title = lesson != nullptr ? lesson->content->title : document.scenario().title;
    const QString name = path.empty() ? asText(title.substr(0, 200)) : pathText(path.filename());
    setWindowTitle(filled(tr("%1[*] – Gainplane"),
                          name.isEmpty() ? tr("Untitled") : name.simplified().replace("[*]", "[*][*]")));
    setWindowModified(document.isModified());

    const Page shown = document.scenario().view.page;
    bool plotHadFocus = false;

    // The old page goes first, so that the two never ask for room together.
    for (const auto& [page, centre] : m_pageCentres) {
        if (page == shown)
            continue;

        plotHadFocus =
            plotHadFocus || centre->isAncestorOf(focusWidget()) || m_pageSides[page]->isAncestorOf(focusWidget());
        centre->hide();
        m_pageSides[page]->hide();
    }

    m_pageCentres[shown]->show();
    m_pageSides[shown]->show();

    if (plotHadFocus)
        focusPlot(Qt::OtherFocusReason);
}

void MainWindow::focusPlot(Qt::FocusReason reason) {
    // The focus is cleared first, so that a plot that already has it still gets an event with the reason.
    QWidget* plot = m_pageCentres[m_workspace.document.scenario().view.page]->focusProxy();
    plot->clearFocus();
    plot->setFocus(reason);
}

bool MainWindow::focusNextPrevChild(bool next) {
    // A control that has been hidden or disabled would hand the focus to some field, where Space types.
    const QWidget* control = focusWidget();
    if (control == nullptr || (control->isVisible() && control->isEnabled()) ||
        !m_pageCentres[m_workspace.document.scenario().view.page]->isVisible())
        return QMainWindow::focusNextPrevChild(next);

    focusPlot(Qt::OtherFocusReason);
    return true;
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        m_workspace.selection.set({});
    else
        QMainWindow::keyPressEvent(event);
}

void MainWindow::setPresenting(bool presenting) {
    if (std::exchange(m_presenting, presenting) == presenting)
        return;

    m_commands["present"]->setChecked(presenting);
    m_commands["leave"]->setEnabled(presenting);
    if (presenting)
        m_geometryBeforePresenting = saveGeometry();

    m_commands["panels"]->setEnabled(presenting);
    m_commands["panels"]->setChecked(false);
    showParts();
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    focusPlot(Qt::OtherFocusReason);
}

void MainWindow::showParts() {
    for (QWidget* bar : m_bars)
        bar->setVisible(!m_presenting);
    for (QWidget* side : m_sideColumns)
        side->setVisible(!m_presenting || m_commands["panels"]->isChecked());
    m_sliderStrip->setVisible(m_presenting && !m_commands["panels"]->isChecked());
    applyTheme();
}

void MainWindow::applyTheme() {
    const double roomPerUnit = m_commands["panels"]->isChecked() ? 680 : 480;
    const Theme theme{m_commands["dark"]->isChecked(),
                      m_presenting ? std::clamp(height() / roomPerUnit, 1.05, 3.0) : 1};
    if (QApplication::palette().base() != theme.paper() || QApplication::palette().link() != theme.good()) {
        QApplication::setPalette(theme.palette());
        QToolTip::setPalette(theme.palette());
    }

    QFont type;
    if (m_presenting)
        type.setPointSizeF(font().pointSizeF() * theme.scale);
    m_centre->setFont(type);
    m_workspace.setTheme(theme);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    if (m_presenting)
        applyTheme();
}

bool MainWindow::event(QEvent* event) {
    // Space plays, except on a control that Space operates.
    const bool isSpace =
        event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space;
    if (isSpace && focusWidget() != nullptr &&
        (focusWidget()->inherits("QAbstractButton") || focusWidget()->inherits("QComboBox"))) {
        event->accept();
        return true;
    }
    return QMainWindow::event(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(m_exports.mayClose() && m_files.mayClose());
    if (event->isAccepted())
        QSettings().setValue("geometry", m_presenting ? m_geometryBeforePresenting : saveGeometry());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!droppedFile(*event).empty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The file is opened after the drop has ended, since opening may show a dialog.
    QTimer::singleShot(0, this, [this, path = droppedFile(*event)] { m_files.open(path); });
    event->accept();
}

} // namespace gainplane
