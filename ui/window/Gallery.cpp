#include "ui/window/Gallery.h"

#include "core/io/Library.h"
#include "ui/document/Strings.h"
#include "ui/output/Figure.h"
#include "ui/plots/Navigation.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"
#include "ui/window/ExampleGroups.h"

#include <QApplication>
#include <QPainter>
#include <QPushButton>
#include <QRegularExpression>
#include <QScreen>
#include <QScrollArea>
#include <QStyle>

namespace gainplane {

namespace {

constexpr int cardsPerRow = 4;
constexpr QSize thumbnailSize(224, 112);

/// The plot that shows best what the example is about.
FigureKind thumbnailKindOf(const Scenario& scenario) {
    const Model& model = scenario.model;
    if (scenario.view.page == Page::Tune)
        return FigureKind::FirstMap;
    if (scenario.view.page == Page::Data)
        return FigureKind::Fit;
    if (model.population.network.kind != NetworkKind::None)
        return FigureKind::Network;
    return model.controller.isOff() || model.isRandom() || !model.shocks.empty() ? FigureKind::Share
                                                                                 : FigureKind::Phase;
}

/// With only as many runs and cells as so small a picture can show. Throws Cancelled.
Figure computeThumbnail(Scenario scenario, const Work& work) {
    constexpr double mostRuns = 20;
    scenario.model.runs = std::min(scenario.model.runs, mostRuns);
    scenario.sweep.axes = axesInForce(scenario);
    for (SweepAxis& axis : scenario.sweep.axes)
        axis.count = std::min(axis.count, scenario.model.isRandom() ? 12 : 48);
    scenario.view.layers.erase(Layer::Field);

    Figure figure = Figure::compute(thumbnailKindOf(scenario), scenario, work);
    figure.time = scenario.model.horizon / 8; // a network is then still of both colours
    figure.isThumbnail = true;
    return figure;
}

} // namespace

class Gallery::Card : public QPushButton {
public:
    explicit Card(const std::string& name) : scenario(loadPreset(name)) {
        introduce(this, asText(scenario.title), asText(scenario.note));
        setObjectName("card " + asText(name));
        setAttribute(Qt::WA_Hover);
        setCursor(Qt::PointingHandCursor);
        setFixedSize(thumbnailSize + QSize(2 * wideGap, 2 * wideGap + textLines * fontMetrics().lineSpacing()));
    }

    Scenario scenario;
    QImage thumbnail;

protected:
    /// Up and Down go to the nearest card of another row. A button would take them for Left and Right.
    void keyPressEvent(QKeyEvent* event) override {
        const int direction = -arrowOf(*event).y();
        if (direction == 0)
            return QPushButton::keyPressEvent(event);

        QList<QPushButton*> cards = parentWidget()->findChildren<QPushButton*>();
        cards.removeIf([&](const QWidget* card) { return (card->y() - y()) * direction <= 0; });
        const auto distance = [this](const QWidget* card) {
            return std::pair(std::abs(card->y() - y()), std::abs(card->x() - x()));
        };
        if (const auto nearest = std::ranges::min_element(cards, {}, distance); nearest != cards.end())
            (*nearest)->setFocus(Qt::TabFocusReason);
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const bool isMarked = hasFocus() || underMouse();
        painter.setPen(isMarked ? QPen(palette().highlight(), 2) : QPen(palette().midlight(), 1));
        painter.setBrush(palette().base());
        painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), wideGap, wideGap);
        painter.drawImage(QRect({wideGap, wideGap}, thumbnailSize), thumbnail);

        QRect room = rect().adjusted(wideGap, wideGap + thumbnailSize.height(), -wideGap, -wideGap);
        QRect title;
        QFont bold = font();
        bold.setBold(true);
        painter.setFont(bold);
        painter.setPen(palette().text().color());
        painter.drawText(room, Qt::TextWordWrap, asText(scenario.title), &title);

        // Wrapping leaves the ends of the lines empty, so the sentence is cut to less than their whole length.
        room.setTop(title.bottom() + 1);
        const int lines = (room.height() + 1) / fontMetrics().lineSpacing();
        static const QRegularExpression afterFirstSentence(R"((?<=\.)(?<!Fig\.) .*)");
        const QString sentence = asText(scenario.note).remove(afterFirstSentence);
        painter.setFont(font());
        painter.setPen(palette().placeholderText().color());
        painter.drawText(room, Qt::TextWordWrap,
                         fontMetrics().elidedText(sentence, Qt::ElideRight, lines * room.width() * 6 / 7));
    }

private:
    static constexpr int textLines = 5;
};

Gallery::Gallery(const Theme& theme, QWidget* parent) : QDialog(parent), m_theme{theme.dark} {
    setWindowTitle(tr("Examples"));
    QBoxLayout* groups = column({}, wideGap);
    for (const auto& [question, names] : exampleGroups()) {
        auto* heading = new Text(Tone::Plain, Text::Bold);
        heading->setText(question);
        heading->setRelativeSize(titleSize);
        heading->setContentsMargins(0, wideGap, 0, 0);
        auto* grid = new QGridLayout;
        grid->setSpacing(wideGap);
        grid->setColumnStretch(cardsPerRow, 1);
        groups->addWidget(heading);
        groups->addLayout(grid);

        for (const std::string& name : names) {
            Card* card = m_cards.emplace_back(new Card(name));
            grid->addWidget(card, grid->count() / cardsPerRow, grid->count() % cardsPerRow);
            connect(card, &QPushButton::clicked, this, [this, name] {
                m_choice = name;
                accept();
            });
        }
    }

    auto* area = new QScrollArea;
    area->setWidget(boxed(groups, panelMargins));
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    setLayout(column({area}));
    connect(qApp, &QApplication::focusChanged, area, [area](QWidget* /*old*/, QWidget* now) {
        if (now != nullptr)
            area->ensureWidgetVisible(now, 0, wideGap);
    });
    const int scrollBar = style()->pixelMetric(QStyle::PM_ScrollBarExtent);
    resize(QSize(area->widget()->width() + scrollBar, 900).boundedTo(screen()->availableSize() - QSize(0, 80)));

    m_cards.front()->setFocus();
    drawNextThumbnail();
}

void Gallery::drawNextThumbnail() {
    m_worker.submit(
        [this, scenario = m_cards[m_drawn]->scenario](const Work& work, const Worker::Deliver& deliver) {
            deliver([this, figure = computeThumbnail(scenario, work)]() mutable {
                figure.size = thumbnailSize * devicePixelRatioF();
                figure.zoom = 0.75 * devicePixelRatioF();
                figure.theme = m_theme;
                m_cards[m_drawn]->thumbnail = figure.toImage();
                m_cards[m_drawn]->update();
                if (++m_drawn < m_cards.size())
                    drawNextThumbnail();
            });
        });
}

} // namespace gainplane
