#include "ui/plots/Scene.h"

#include "ui/document/Strings.h"

namespace gainplane {

namespace {

Dash dashOfPin(std::size_t pin) {
    constexpr std::array dashes{Dash::Short, Dash::Dots, Dash::DashDot, Dash::Long};
    return dashes[pin % dashes.size()];
}

} // namespace

std::vector<std::size_t> Scene::drawingOrder() const {
    std::vector<std::size_t> order;
    if (!exploration || hidesAnswers)
        return order;

    for (std::size_t i = 0; i < exploration->runs.size(); ++i)
        if (exploration->runs[i].trajectory)
            order.push_back(i);
    std::ranges::stable_sort(order, {}, [this](std::size_t i) {
        return selected == Selected::run(i) ? 2 : (exploration->runs[i].pin ? 0 : 1);
    });
    return order;
}

std::vector<Trace> Scene::traces(const std::vector<std::size_t>& runs,
                                 const std::function<Trace(const Run&)>& trace) const {
    std::vector<Trace> result(runs.size(), Trace({}));
    parallelFor(runs.size(), {.threads = runs.size() < 30 ? 1U : 0U},
                [&](std::size_t i) { result[i] = trace(exploration->runs[runs[i]]); });
    return result;
}

QColor Scene::colourOf(const Run& run, const Theme& theme) const {
    return run.pin ? mixed(theme.series(run.number), theme.faint(), 0.45) : theme.series(run.number);
}

Pen Scene::penOf(std::size_t index, const Theme& theme) const {
    const Run& run = exploration->runs[index];
    const std::size_t count = exploration->runs.size();
    Pen pen{translucent(colourOf(run, theme), run.pending ? 0.4 : 1), count > 200 ? 1 : (count > 12 ? 1.5 : 2.1),
            run.pin ? dashOfPin(*run.pin) : Dash::Solid};
    if (selected == Selected::run(index))
        pen.width = 3.2;
    return pen;
}

std::vector<LegendEntry> Scene::pinEntries(const Theme& theme) const {
    constexpr std::size_t most = 6;
    std::vector<LegendEntry> entries;
    for (std::size_t pin = 0; exploration && pin < std::min(exploration->scenario.pins.size(), most); ++pin)
        entries.push_back({Pen{theme.muted(), 1.8, dashOfPin(pin)},
                           pinLetter(pin) + qconcat(": ", exploration->scenario.pins[pin].label)});
    return entries;
}

QString pinLetter(std::size_t pin) {
    return QChar(static_cast<char16_t>(u'A' + pin));
}

Pen previewPen(const Theme& theme) {
    return {translucent(theme.ink(), 0.55), 1.5};
}

} // namespace gainplane
