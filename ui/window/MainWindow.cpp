#include "ui/window/MainWindow.h"

#include "ui/document/Strings.h"
#include "ui/window/Menus.h"
#include "ui/window/Placement.h"
#include "ui/window/StatusLine.h"
#include "ui/window/TableImport.h"

#include <QAbstractButton>
#include <QApplication>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QToolTip>

namespace gainplane {

namespace {

FilePath droppedFile(const QDropEvent& event) {
    const QUrl url = event.mimeData()->urls().value(0);
    if (!url.isLocalFile())
        return {};

    // QUrl::toLocalFile knows of drive letters, but would damage a name that is not UTF-8.
    const QByteArray bytes = QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1());
    return bytes.isValidUtf8() ? toPath(url.toLocalFile()) : pathNamed(bytes.toStdString());
}

} // namespace

MainWindow::MainWindow(const Scenario& scenario) : m_workspace(scenario) {
    setAcceptDrops(true);
    addEditCommands(m_commands, m_workspace);
    addViewCommands(m_commands, m_workspace);
    addHelpCommands(m_commands);
    addLessonCommands(m_commands, m_workspace);
    addWindowCommands();
    m_contents = new WindowContents(m_commands, buildMenus(*this, m_commands, m_files, m_exports), m_workspace);
    setCentralWidget(m_contents);
    buildStatusLine(*statusBar(), m_commands, m_workspace);

    connect(&m_workspace.document, &Document::replaced, this, [this] { focusPlot(Qt::OtherFocusReason); });

    connect(&m_workspace.document, &Document::changed, this, &MainWindow::followDocument);
    connect(&m_workspace.document, &Document::saveStateChanged, this, &MainWindow::followDocument);
    followDocument();
    applyLook();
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

void MainWindow::addWindowCommands() {
    m_commands.add("stop", tr("&Cancel computing"), {"Ctrl+."}, tr("Stops what is being computed or exported"),
                   [this] { m_workspace.stopWork(); });
    m_commands.add("focusPlane", tr("Go to the pl&ot"), {"F6"},
                   tr("Gives the keyboard to the plane or the first map"),
                   [this] { focusPlot(Qt::ShortcutFocusReason); });
    m_commands.add("addStart", tr("Type a &start"), {"Ctrl+T"}, tr("Goes to the field for an exact start"), [this] {
        m_commands["explore"]->trigger();
        showPanels();
        emit m_workspace.newStartWanted();
    });
    connect(&m_workspace.lessons, &Lessons::changed, this, [this, wasEditing = false]() mutable {
        const bool isEditing = m_workspace.lessons.isEditing();
        if (!std::exchange(wasEditing, isEditing) && isEditing)
            showPanels();
    });

    const auto setDark = [this](bool dark) {
        QSettings().setValue("dark", dark);
        applyLook();
    };
    m_commands.addSwitch("dark", tr("&Dark theme"), {"Ctrl+Shift+D"}, tr("Light on dark, for a dim room"), setDark)
        ->setChecked(QSettings().value("dark").toBool());
    m_commands.addSwitch("present", tr("&Present"), {"F5"},
                         tr("Full screen, with large type and only the controls that are needed"),
                         [this](bool on) { setPresenting(on); });
    m_commands
        .add("leave", tr("Leave the presentation"), {"Esc"}, tr("Returns to the whole window"),
             [this] {
                 if (m_contents->closeHelp())
                     return;
                 QAction* panels = m_commands["panels"];
                 if (panels->isChecked())
                     panels->trigger();
                 else
                     setPresenting(false);
             })
        ->setEnabled(false);
    m_commands
        .addSwitch("panels", tr("Panels"), {"F9"}, tr("Shows the side panels during a presentation"),
                   [this](bool) { applyLook(); })
        ->setEnabled(false);
}

void MainWindow::followDocument() {
    const Document& document = m_workspace.document;
    const OpenLesson* lesson = document.lesson();
    const FilePath& path = lesson != nullptr && document.path().empty() ? lesson->file->path : document.path();
    const std::string& title = lesson != nullptr ? lesson->content->title : document.scenario().title;
    const QString name = path.empty() ? asText(title.substr(0, 200)) : pathText(path.filename());
    setWindowTitle(filled(tr("%1[*] – Gainplane"),
                          name.isEmpty() ? tr("Untitled") : name.simplified().replace("[*]", "[*][*]")));
    setWindowModified(document.isModified());
}

void MainWindow::focusPlot(Qt::FocusReason reason) {
    // The focus is cleared first, so that a plot that already has it still gets an event with the reason.
    QWidget* plot = m_contents->mainPlot();
    plot->clearFocus();
    plot->setFocus(reason);
}

bool MainWindow::focusNextPrevChild(bool next) {
    // A control that has been hidden or disabled would hand the focus to some field, where Space types.
    const QWidget* control = focusWidget();
    if (control == nullptr || (control->isVisible() && control->isEnabled()) ||
        !m_contents->mainPlot()->isVisible())
        return QMainWindow::focusNextPrevChild(next);

    focusPlot(Qt::OtherFocusReason);
    return true;
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape)
        QMainWindow::keyPressEvent(event);
    else if (!m_contents->closeHelp())
        m_workspace.selection.set({});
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
    applyLook();
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    focusPlot(Qt::OtherFocusReason);
}

void MainWindow::showPanels() {
    m_contents->closeHelp();
    if (m_workspace.isPresenting())
        m_commands["panels"]->trigger();
}

void MainWindow::applyLook() {
    using Look = WindowContents::Look;
    const bool hasPanels = m_commands["panels"]->isChecked();

    // Type and lines grow with the screen, so that a presentation looks the same on every projector.
    const double roomPerUnit = hasPanels ? 680 : 510;
    const Theme theme{
        m_commands["dark"]->isChecked(),
        m_presenting ? std::clamp(std::min<double>(height(), width() * 9.0 / 16) / roomPerUnit, 1.05, 3.0) : 1};
    if (QApplication::palette().base() != theme.paper() || QApplication::palette().link() != theme.good()) {
        QApplication::setPalette(theme.palette());
        QToolTip::setPalette(theme.palette());
    }

    menuBar()->setHidden(m_presenting);
    const Look ifPresenting = hasPanels ? Look::Panels : Look::Presenting;
    m_contents->setLook(m_presenting ? ifPresenting : Look::Whole, theme);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    if (m_presenting)
        applyLook();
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
    event->setAccepted(!droppedFile(*event).empty() ||
                       (!event->mimeData()->hasUrls() && event->mimeData()->text().contains('\n')));
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The file is opened after the drop has ended, since opening may show a dialog.
    QTimer::singleShot(0, this, [this, path = droppedFile(*event), cells = event->mimeData()->text()] {
        if (!path.empty())
            m_files.open(path);
        else if (!importCells(cells, m_workspace, *this))
            emit m_workspace.noticed({tr("These are too few rows to fit a game to."), Tone::Bad});
    });
    event->accept();
}

} // namespace gainplane
