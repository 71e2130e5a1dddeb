#include "ui/help/ModelPage.h"

#include "ui/document/Strings.h"
#include "ui/help/Illustrations.h"
#include "ui/help/ModelText.h"
#include "ui/output/Figure.h"
#include "ui/widgets/Layouts.h"

#include <QAbstractTextDocumentLayout>
#include <QScreen>
#include <QScrollBar>
#include <QTextBlock>
#include <QtEvents>

namespace gainplane {

ModelPage::ModelPage(Workspace& workspace, QWidget* parent) : QDialog(parent), m_workspace(workspace) {
    setWindowTitle(tr("The model"));
    setLayout(column({m_text}));
    resize(QSize(660, 860).boundedTo(screen()->availableSize() - QSize(0, 60)));

    m_text->setAccessibleName(tr("The model"));
    m_text->setFrameShape(QFrame::NoFrame);
    m_text->document()->setDocumentMargin(22);
    QFont type;
    type.setPixelSize(14);
    m_text->setFont(type);

    // The page waits for a pause in the edits, since laying it out would slow a drag.
    m_pause.setSingleShot(true);
    m_pause.setInterval(250);
    connect(&m_pause, &QTimer::timeout, this, &ModelPage::follow);
    for (const auto signal : {&Workspace::sceneChanged, &Workspace::themeChanged}) {
        connect(&workspace, signal, this, [this] {
            if (isVisible())
                m_pause.start();
        });
    }

    parent->installEventFilter(this);
}

void ModelPage::showTopic(const QString& topic) {
    m_topic = topic;
    show();
    follow();
    raise();
    activateWindow();

    m_text->verticalScrollBar()->setValue(0);
    m_text->scrollToAnchor(topic);
}

bool ModelPage::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::WhatsThisClicked)
        return QDialog::eventFilter(watched, event);

    showTopic(static_cast<QWhatsThisClickedEvent*>(event)->href());
    return true;
}

void ModelPage::follow() {
    const Scenario& scenario = m_workspace.document.scenario();
    const ExplorationPtr& exploration = m_workspace.results.exploration();
    const bool isJudged =
        exploration && exploration->scenario.model == scenario.model && !m_workspace.prediction.hidesAnswers();
    const int position = m_text->verticalScrollBar()->value();

    illustrate();
    m_text->setHtml(modelText(scenario, isJudged ? exploration.get() : nullptr, m_workspace.theme()));
    m_text->document()->documentLayout()->documentSize(); // lays all of it out, so that it can be scrolled
    m_text->verticalScrollBar()->setValue(position);
    markTopic();
}

void ModelPage::markTopic() {
    QList<QTextEdit::ExtraSelection> marks;
    for (QTextBlock block = m_text->document()->begin(); block.isValid(); block = block.next()) {
        const auto isTopic = [this](const QTextLayout::FormatRange& part) {
            return part.format.anchorNames().contains(m_topic);
        };
        if (std::ranges::none_of(block.textFormats(), isTopic))
            continue;

        QTextEdit::ExtraSelection mark{QTextCursor(block), {}};
        mark.cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        mark.format.setBackground(translucent(m_workspace.theme().accent(), 0.3));
        marks.append(mark);
    }
    m_text->setExtraSelections(marks);
}

void ModelPage::illustrate() {
    const Theme theme{m_workspace.theme().dark};
    const double ratio = devicePixelRatioF();
    const auto add = [this](const QString& name, const QImage& image) {
        m_text->document()->addResource(QTextDocument::ImageResource, QUrl(name), image);
    };

    Figure figure{.size = QSize(580, 340) * ratio, .scene = m_workspace.scene().sampled(12), .theme = theme};
    figure.scene.basins.reset();
    add("plane", figure.toImage());

    figure.kind = FigureKind::Rate;
    add("rate", figure.toImage());

    add("loop", drawLoop(theme, ratio));
    for (const EquilibriumType type : equilibriumTypeNames.values())
        add(asText(equilibriumTypeNames[type]).replace(' ', '-'), drawPortrait(type, theme, ratio));
}

} // namespace gainplane
