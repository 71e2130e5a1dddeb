#include "ui/help/ModelPage.h"

#include "ui/document/Strings.h"
#include "ui/help/Illustrations.h"
#include "ui/help/ModelText.h"
#include "ui/output/Figure.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/ToolButton.h"

#include <QAbstractTextDocumentLayout>
#include <QResizeEvent>
#include <QScrollBar>
#include <QTextBlock>
#include <QtEvents>

namespace gainplane {

ModelPage::ModelPage(Workspace& workspace, QWidget& window) : m_workspace(workspace) {
    auto* closer = new ToolButton("close", tr("Close"));
    introduce(closer, tr("Close help"), tr("Brings the right column back (Esc)."));
    connect(closer, &QToolButton::clicked, this, [this] { setOpen(false); });
    setLayout(column({boxed(row({{}, closer}), {0, 0, narrowGap, narrowGap}), m_text}, 0));
    hide();

    m_text->setAccessibleName(tr("The model"));
    m_text->setFrameShape(QFrame::NoFrame);
    m_text->document()->setDocumentMargin(panelMargins.left());
    m_text->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);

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

    window.installEventFilter(this);
}

void ModelPage::showTopic(const QString& topic) {
    m_topic = topic;
    setOpen(true);
    follow();
    m_text->setFocus();
    m_text->verticalScrollBar()->setValue(0);
    m_text->scrollToAnchor(topic);
}

void ModelPage::setOpen(bool open) {
    if (open != isHidden())
        return;
    setVisible(open);
    emit openChanged();
}

void ModelPage::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width() && isVisible())
        m_pause.start();
}

bool ModelPage::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::WhatsThisClicked)
        return QWidget::eventFilter(watched, event);

    showTopic(static_cast<QWhatsThisClickedEvent*>(event)->href());
    return true;
}

void ModelPage::follow() {
    const Scenario& scenario = m_workspace.document.scenario();
    const ExplorationPtr& exploration = m_workspace.results.exploration();
    const bool isJudged =
        exploration && exploration->scenario.model == scenario.model && !m_workspace.prediction.hidesAnswers();
    const int position = m_text->verticalScrollBar()->value();

    m_text->setHtml(illustrated(modelText(scenario, isJudged ? exploration.get() : nullptr, m_workspace.theme())));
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

/// Draws the pictures as wide as the page is, and gives the wide ones their size in the text.
QString ModelPage::illustrated(QString html) {
    const Theme theme{m_workspace.theme().dark};
    const double ratio = devicePixelRatioF();
    const auto add = [this](const QString& name, const QImage& image) {
        m_text->document()->addResource(QTextDocument::ImageResource, QUrl(name), image);
    };

    const int room = width() - 2 * panelMargins.left() - m_text->verticalScrollBar()->sizeHint().width();
    const QSize plot(room, room * 3 / 4);
    html.replace("width=plot", filled("width=%1 height=%2", plot.width(), plot.height()));

    Figure figure{.size = plot * ratio, .scene = m_workspace.scene().sampled(12), .theme = theme, .zoom = ratio};
    figure.scene.basins.reset();
    add("plane", figure.toImage());

    figure.kind = FigureKind::Rate;
    add("rate", figure.toImage());

    add("loop", drawLoop(theme, room, ratio));
    for (const EquilibriumType type : equilibriumTypeNames.values())
        add(asText(equilibriumTypeNames[type]).replace(' ', '-'), drawPortrait(type, theme, ratio));
    return html;
}

} // namespace gainplane
