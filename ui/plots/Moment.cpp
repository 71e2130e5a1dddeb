#include "ui/plots/Moment.h"

#include "core/stochastic/Census.h"
#include "ui/document/GameWords.h"
#include "ui/document/Strings.h"

#include <QPainter>

#include <numeric>
#include <random>

namespace gainplane {
namespace {

constexpr int perRank = 10;

/// The order in which so many people take up action 1. It is fixed, so that the picture changes one person at a
/// time.
std::vector<int> turnsAmong(int people) {
    std::vector<int> turns(static_cast<std::size_t>(people));
    std::iota(turns.begin(), turns.end(), 0);
    std::shuffle(turns.begin(), turns.end(), std::mt19937(3));
    return turns;
}

std::vector<Moment::Kind> kindsAt(const Population& population, const Trajectory& run, double time) {
    const Census census = Census::of(population, perRank * perRank);
    const double ofFree = Range().clamp(population.revision().shares().fractionOf(run.path.at(time).share().x));

    std::vector<Moment::Kind> kinds(census.sizes.size());
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        kinds[i] = {static_cast<int>(census.sizes[i]), ofFree};
        if (i >= census.freeKinds())
            kinds[i] = {kinds[i].people, i == census.freeKinds() ? 1.0 : 0.0, {}, true};
        if (i < population.groups.size())
            kinds[i].name = asText(nameOfGroup(population.groups, i));
        if (i < std::min(population.groups.size(), run.groupPaths.size()) && !run.groupPaths[i].nodes.empty())
            kinds[i].share = run.groupPaths[i].at(time).share().x;
    }
    return kinds;
}

void paintPerson(QPainter& painter, const QPointF& centre, double radius, const QColor& colour) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(centre, radius, radius);
}

double lineHeight(const Theme& theme) {
    return QFontMetricsF(theme.font()).height() * 1.15;
}

/// In a wide area the game stands beside the people, and in a narrow one below them.
bool isWide(const QRect& area, const Theme& theme) {
    return area.width() > 220 * theme.scale && area.height() < 300 * theme.scale;
}

void paintHundred(QPainter& painter, const Moment& moment, const QRectF& room, const Theme& theme) {
    const double line = lineHeight(theme);
    const double pitch = std::max(std::min(room.height() - 2.5 * line, room.width() - 12) / perRank, 4.0);
    const int playingFirst = qRound(moment.x * perRank * perRank);

    const QPointF corner(room.center().x() - perRank * pitch / 2, room.top());
    int place = 0;
    for (std::size_t index = 0; index < moment.kinds.size(); ++index) {
        const Moment::Kind& kind = moment.kinds[index];
        for (const int turn : turnsAmong(kind.people)) {
            const int rank = place / perRank;
            const QRectF cell(corner + pitch * QPointF(place++ % perRank, rank), QSizeF(pitch, pitch));
            if (!kind.name.isEmpty())
                painter.fillRect(cell.toAlignedRect(), theme.groundOfGroup(index));
            if (kind.isCommitted)
                paintPerson(painter, cell.center(), 0.48 * pitch, theme.ink());
            paintPerson(painter, cell.center(), (kind.isCommitted || !kind.name.isEmpty() ? 0.32 : 0.4) * pitch,
                        theme.action(turn < qRound(kind.share * kind.people) ? 0 : 1));
        }
    }

    double top = room.top() + perRank * pitch + line / 4;
    for (const std::size_t action : {0U, 1U}) {
        paintPerson(painter, {room.left() + 6 + line / 2, top + line / 2}, 0.28 * line, theme.action(action));
        painter.setPen(theme.ink());
        painter.drawText(
            QRectF(room.left() + 8 + line, top, room.width() - 8 - line, line),
            Qt::AlignVCenter | Qt::TextSingleLine,
            filled("%1 % %2", action == 0 ? playingFirst : 100 - playingFirst, moment.actions[action]));
        top += line;
    }
}

/// Groups play different games, so their shares take the place of the payoffs.
void paintGroups(QPainter& painter, const Moment& moment, const QRectF& room, const Theme& theme) {
    const double line = lineHeight(theme);
    const QFontMetricsF metrics(theme.font());
    QRectF row(room.left() + 6, room.top(), room.width() - 12, line);
    const auto write = [&](const QString& text, double indent, double spare, const QColor& colour) {
        painter.setPen(colour);
        painter.drawText(row.adjusted(indent, 0, 0, 0), Qt::AlignVCenter | Qt::TextSingleLine,
                         metrics.elidedText(text, Qt::ElideRight, row.width() - indent - spare));
    };

    write(moment.actions[0], 0, 0, theme.muted());
    for (std::size_t i = 0; i < moment.kinds.size() && !moment.kinds[i].name.isEmpty(); ++i) {
        row.translate(0, line);
        const QString share = filled(" %1 %", qRound(100 * moment.kinds[i].share));
        painter.fillRect(QRectF(row.left(), row.top() + 0.15 * line, 0.7 * line, 0.7 * line),
                         theme.groundOfGroup(i));
        write(moment.kinds[i].name, line, metrics.horizontalAdvance(share), theme.group(i));
        painter.drawText(row, Qt::AlignVCenter | Qt::AlignRight, share);
    }
}

/// Paints at the top of `room`, and returns the top of the space that is left.
double paintPayoffs(QPainter& painter, const GameInPlay& play, const QRectF& room, const Theme& theme) {
    const double line = lineHeight(theme);
    painter.setPen(theme.muted());
    painter.drawText(QRectF(room.topLeft(), QSizeF(room.width(), line)), Qt::AlignCenter,
                     QObject::tr("payoffs now"));

    const QSizeF cell((room.width() - 24) / 2, 1.25 * line);
    const std::array values{play.game.a, play.game.b, play.game.c, play.game.d};
    for (std::size_t i = 0; i < values.size(); ++i) {
        const QRectF box(room.topLeft() +
                             QPointF(12 + (i % 2 == 0 ? 0 : cell.width()), line + (i < 2 ? 0 : cell.height())),
                         cell);
        painter.setPen(theme.faint());
        painter.setBrush(play.weights[i] != 0 ? QBrush(translucent(theme.good(), 0.2)) : QBrush());
        painter.drawRect(box);
        painter.setPen(theme.ink());
        painter.drawText(box, Qt::AlignCenter, asText(prettyNumber(values[i], 3)));
    }
    return room.top() + 1.3 * line + 2 * cell.height();
}

} // namespace

std::optional<Moment> Moment::of(const Scene& scene, const Scenario& names, double time) {
    const Run* run = scene.runInFocus();
    if (run == nullptr || !run->trajectory || scene.hidesAnswers)
        return std::nullopt;

    const Point point = run->trajectory->path.at(time);
    const Model& model = scene.exploration->modelOf(*run);
    const GameInPlay play = gameInPlay(model, point, time);
    return Moment{point.share().x,
                  play,
                  classPhrases(play.game, names),
                  scene.actions,
                  run->ensemble ? run->ensemble->snapshots : nullptr,
                  kindsAt(model.population, *run->trajectory, time)};
}

QRect Moment::roomForPeople(const QRect& area, const Theme& theme) const {
    if (isWide(area, theme))
        return area.adjusted(0, 0, -qRound((snapshots ? 105 : 135) * theme.scale), 0);

    const int height = std::min(area.height() - qRound(6.5 * lineHeight(theme)), area.width() * 6 / 5);
    return {area.topLeft(), QSize(area.width(), std::max(height, 80))};
}

void Moment::paint(QPainter& painter, const QRect& area, const Theme& theme) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme.font());

    const QRectF people = roomForPeople(area, theme);
    const double gap = 8 * theme.scale;
    if (!snapshots)
        paintHundred(painter, *this, people.adjusted(0, gap, 0, 0), theme);

    QRectF room = area;
    room.setTopLeft(isWide(area, theme) ? people.topRight() + QPointF(0, gap) : people.bottomLeft());
    if (!kinds.front().name.isEmpty()) {
        paintGroups(painter, *this, room, theme);
    } else {
        room.setTop(paintPayoffs(painter, play, room, theme));
        painter.drawText(room.adjusted(2, 0, -2, 0), Qt::AlignHCenter | Qt::TextWordWrap, gameClass.join('\n'));
    }
    painter.restore();
}

} // namespace gainplane
