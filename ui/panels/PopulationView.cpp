#include "ui/panels/PopulationView.h"

#include "ui/document/Strings.h"
#include "ui/panels/PayoffEditor.h"

#include <QPainter>

#include <numeric>
#include <random>

namespace gainplane {

namespace {

constexpr int side = 10;

/// The order in which people take up action 1. It is fixed, so that the crowd changes one person at a time.
const std::vector<int>& turns() {
    static const auto order = [] {
        std::vector<int> all(std::size_t{side} * side);
        std::iota(all.begin(), all.end(), 0);
        std::shuffle(all.begin(), all.end(), std::mt19937(3));
        return all;
    }();
    return order;
}

/// Filled for action 1 and hollow for action 2, which needs no colour to tell apart.
void paintPerson(QPainter& painter, const QPointF& centre, double radius, const QColor& colour, bool playsFirst) {
    painter.setPen(QPen(colour, radius / 3.5));
    painter.setBrush(playsFirst ? QBrush(colour) : QBrush());
    painter.drawEllipse(centre, radius, radius);
}

} // namespace

PopulationView::PopulationView(Workspace& workspace, QWidget* parent) : QWidget(parent), m_workspace(workspace) {
    setAccessibleName("Population");
    hide();
    workspace.enlist(m_agents, FigureKind::Network);
    for (const auto signal : {&Workspace::highlightsChanged, &Workspace::sceneChanged, &Workspace::themeChanged})
        connect(&workspace, signal, this, &PopulationView::follow);
}

void PopulationView::follow() {
    const auto progress = m_workspace.playback.progress();
    const Run* run = m_workspace.runInFocus();
    m_moment.reset();
    if (progress && run != nullptr && !m_workspace.prediction.hidesAnswers()) {
        const Model& model = m_workspace.results.exploration()->modelOf(*run);
        const double time = *progress * m_workspace.document.model().horizon;
        const Point point = run->trajectory->path.at(time);
        const auto [game, weights] = gameInPlay(model, point, time);
        m_moment = {point.share().x, game, weights, m_workspace.scene().colourOf(*run, m_workspace.theme())};
        setAccessibleDescription(describeClass(game, m_workspace.document.scenario()));

        const auto film = run->ensemble ? run->ensemble->film : nullptr;
        const Scenario& scenario = m_workspace.document.scenario();
        setFixedWidth(qRound((film ? 250 : 165) * m_workspace.theme().scale));
        m_agents->setVisible(film != nullptr);
        m_agents->setGeometry(0, 0, width(),
                              std::clamp(height() - 9 * fontMetrics().height(), 80, width() * 6 / 5));
        m_agents->setFilm(film, {qconcat(scenario.actionName(0)), qconcat(scenario.actionName(1))});
        m_agents->setTime(time);
        update();
    }
    setVisible(m_moment.has_value());
}

double PopulationView::paintCrowd(QPainter& painter, const Moment& moment, double top) const {
    const Theme& theme = m_workspace.theme();
    const double line = painter.fontMetrics().height() * 1.15;
    const double pitch = std::clamp((height() - top - 9.2 * line) / side, 4.0, (width() - 12.0) / side);
    const int playingFirst = qRound(moment.x * side * side);
    const double left = (width() - side * pitch) / 2;

    for (int i = 0; i < side * side; ++i) {
        const int rank = i / side;
        paintPerson(painter, {left + (i % side + 0.5) * pitch, top + (rank + 0.5) * pitch}, 0.34 * pitch,
                    moment.colour, turns()[static_cast<std::size_t>(i)] < playingFirst);
    }

    top += side * pitch + line / 4;
    for (const std::size_t action : {0U, 1U}) {
        paintPerson(painter, {6 + line / 2, top + line / 2}, 0.24 * line, moment.colour, action == 0);
        painter.setPen(theme.ink());
        painter.drawText(QRectF(8 + line, top, width(), line), Qt::AlignVCenter | Qt::TextSingleLine,
                         qconcat(action == 0 ? playingFirst : 100 - playingFirst, "% ",
                                 m_workspace.document.scenario().actionName(action)));
        top += line;
    }
    return top + line / 3;
}

double PopulationView::paintMatrix(QPainter& painter, const Moment& moment, double top) const {
    const Theme& theme = m_workspace.theme();
    const double line = painter.fontMetrics().height() * 1.15;
    painter.setPen(theme.muted());
    painter.drawText(QRectF(0, top, width(), line), Qt::AlignCenter, "payoffs now");
    const QSizeF cell((width() - 24) / 2.0, 1.25 * line);
    const std::array values{moment.game.a, moment.game.b, moment.game.c, moment.game.d};

    for (std::size_t i = 0; i < values.size(); ++i) {
        const QRectF box(QPointF(12 + (i % 2 == 0 ? 0 : cell.width()), top + line + (i < 2 ? 0 : cell.height())),
                         cell);
        painter.setPen(theme.faint());
        painter.setBrush(moment.weights[i] != 0 ? QBrush(translucent(theme.good(), 0.2)) : QBrush());
        painter.drawRect(box);
        painter.setPen(theme.ink());
        painter.drawText(box, Qt::AlignCenter, qconcat(prettyNumber(values[i], 3)));
    }
    return top + 1.3 * line + 2 * cell.height();
}

void PopulationView::paintEvent(QPaintEvent* /*event*/) {
    if (!m_moment)
        return;

    const Theme& theme = m_workspace.theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme.font());
    const double belowCrowd =
        m_agents->isHidden() ? paintCrowd(painter, *m_moment, 8 * theme.scale) : m_agents->height();
    const double top = paintMatrix(painter, *m_moment, belowCrowd);
    QFont bold = theme.font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.drawText(QRectF(2, top, width() - 4, height() - top), Qt::AlignHCenter | Qt::TextWordWrap,
                     accessibleDescription().replace(", x*", "\nx*"));
}

} // namespace gainplane
