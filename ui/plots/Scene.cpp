#include "ui/plots/Scene.h"

#include "core/model/Difference.h"
#include "core/support/Lists.h"
#include "ui/document/Strings.h"
#include "ui/plots/RangeLayers.h"
#include "ui/plots/SlicedDrawing.h"
#include <numeric>

namespace gainplane {

namespace {

Dash dashOfPin(std::size_t pin) {
    constexpr std::array dashes{Dash::Short, Dash::Dots, Dash::DashDot, Dash::Long};
    return dashes[pin % dashes.size()];
}

QColor colourOfPin(std::size_t pin, const Theme& theme) {
    // The present loop is blue, so the other blues come last.
    constexpr std::array<std::size_t, Theme::seriesCount - 1> order{1, 2, 3, 4, 7, 6, 5};
    return theme.series(order[pin % order.size()]);
}

QString nameOfPresentLoop(const Scenario& scenario) {
    const std::string difference = describeDifference(scenario.model, transformed(scenario.pins, &Pin::model));
    return difference.empty() ? QObject::tr("now") : filled(QObject::tr("now: %1"), difference);
}

Pen idealPen(const QColor& colour, const Theme& theme) {
    return {translucent(colour, theme.dark ? 0.36 : 0.22), 4};
}

} // namespace

const Run* Scene::runInFocus() const {
    if (!exploration || exploration->runs.empty())
        return nullptr;
    return &exploration->runs[selectedRun().value_or(0)];
}

Scene Scene::sampled(std::size_t most) const {
    if (!exploration || exploration->runs.size() <= most)
        return *this;

    auto fewer = std::make_shared<Exploration>(*exploration);
    fewer->runs.resize(most);
    for (std::size_t i = 0; i < most; ++i)
        fewer->runs[i] = exploration->runs[i * exploration->runs.size() / most];

    Scene result = *this;
    result.exploration = std::move(fewer);
    result.selected = {};
    return result;
}

std::vector<std::size_t> Scene::startOrder() const {
    std::vector<std::size_t> order(exploration ? exploration->runs.size() : 0);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [this](std::size_t i) {
        return std::pair(selected == Selected::run(i), !exploration->runs[i].pin);
    });
    return order;
}

std::vector<std::size_t> Scene::drawingOrder() const {
    std::vector<std::size_t> order = startOrder();
    std::erase_if(order, [this](std::size_t run) { return !showsCurveOf(run); });
    return order;
}

std::vector<std::size_t> Scene::withMarkers(std::vector<std::size_t> runs) {
    if (runs.size() <= SlicedDrawing::mostAtOnce)
        return runs;

    std::vector<std::size_t> sample = spreadSlice(runs, 0, SlicedDrawing::mostAtOnce);
    sample.push_back(runs.back());
    return sample;
}

std::vector<Trace> Scene::traces(const std::vector<std::size_t>& runs,
                                 const std::function<Trace(const Run&)>& trace) const {
    std::vector<Trace> result(runs.size(), Trace({}));
    parallelFor(runs.size(), {.threads = runs.size() < 30 ? 1U : 0U},
                [&](std::size_t i) { result[i] = trace(exploration->runs[runs[i]]); });
    return result;
}

QColor Scene::colourOf(const Run& run, const Theme& theme) const {
    const std::size_t series = exploration->scenario.pins.empty() ? run.number : 0;
    const QColor colour = run.pin ? colourOfPin(*run.pin, theme) : theme.series(series);
    const bool isDimmed = emphasis == Emphasis::Strong && selectedRun() && &run != runInFocus();
    return isDimmed ? mixed(colour, theme.paper(), 0.7) : colour;
}

RunStyle Scene::runStyle() const {
    if (exploration->runs.size() > 200)
        return {1, 1.8, 1};
    return exploration->runs.size() > 12 ? RunStyle{1.5, 3, 1} : RunStyle{2.1, 4.2, 3};
}

Pen Scene::penOf(std::size_t index, const Theme& theme) const {
    const Run& run = exploration->runs[index];
    Pen pen{translucent(colourOf(run, theme), run.pending ? 0.4 : 1), runStyle().lineWidth,
            run.pin ? dashOfPin(*run.pin) : Dash::Solid};
    if (marks(Selected::run(index)))
        pen.width = 3.2;
    if (exploration->modelOf(run).isRandom())
        pen.width *= 0.6;
    return pen;
}

Pen Scene::idealPenOf(const Run& run, const Theme& theme) const {
    return exploration->modelOf(run).isRandom() ? Pen{theme.ink(), 1.5, Dash::DashDot}
                                                : idealPen(colourOf(run, theme), theme);
}

Pen Scene::samplePenOf(const Run& run, const Theme& theme) const {
    return {translucent(colourOf(run, theme), 0.4), 1};
}

std::vector<LegendEntry> Scene::loopEntries(const Theme& theme) const {
    std::vector<LegendEntry> entries;
    if (!exploration)
        return entries;

    const Scenario& scenario = exploration->scenario;
    if (!scenario.pins.empty() && !scenario.starts.empty())
        entries.push_back({Pen{theme.series(0)}, nameOfPresentLoop(scenario)});
    for (std::size_t pin = 0; pin < scenario.pins.size(); ++pin)
        entries.push_back({Pen{colourOfPin(pin, theme), 1.8, dashOfPin(pin)}, pinName(scenario, pin)});
    std::ranges::copy(rangeEntries(*this, theme), std::back_inserter(entries));
    if (!exploration->runs.empty() && exploration->runs.front().ideal) {
        const Model& model = scenario.model;
        QString name = model.isRandom() ? QObject::tr("exact readings") : QObject::tr("ideal loop");
        if (model.population.agents() > 0)
            name = QObject::tr("infinite population");
        if (scenario.starts.size() > mostIdealRuns)
            name = filled(QObject::tr("%1, first %2 starts"), name, idealRunsAmong(scenario.starts.size()));
        entries.push_back(
            {model.isRandom() ? idealPenOf(exploration->runs.front(), theme) : idealPen(theme.ink(), theme), name});
    }
    if (!exploration->runs.empty() && exploration->runs.front().ensemble)
        entries.push_back({translucent(theme.series(0), 0.25), QObject::tr("5 to 95 %, and median"), true});

    return entries;
}

void Scene::namePins(Sketch& sketch, const LegendStrip& legend,
                     const std::function<Trace(const Run&)>& trace) const {
    for (std::size_t i = 0; i < exploration->runs.size() && sketch.namesLines; ++i) {
        if (const Run& item = run(i); item.pin && item.number == 0 && showsCurveOf(i)) {
            const QString whole = pinName(exploration->scenario, *item.pin);
            sketch.name(trace(item), legend.shows(whole) ? pinLetter(*item.pin) : whole,
                        mixed(colourOf(item, sketch.theme), sketch.theme.ink(), 0.25));
        }
    }
}

std::array<QString, 2> actionNamesOf(const Scenario& scenario) {
    return {asText(scenario.actionName(0)), asText(scenario.actionName(1))};
}

QString whyNoLyapunov(const Scene& scene) {
    if (Lyapunov::existsFor(scene.model()))
        return {};
    return idealCoverage.covers(scene.model()) ? QObject::tr("V needs a set point")
                                               : QObject::tr("V needs the ideal loop");
}

QString pinLetter(std::size_t pin) {
    return QChar(static_cast<char16_t>(u'A' + pin));
}

QString pinName(const Scenario& scenario, std::size_t pin) {
    const QString label = asText(shortLabelOf(scenario.pins[pin], scenario.model)).simplified();
    return filled("%1: %2", pinLetter(pin), label.isEmpty() ? QObject::tr("the same") : label);
}

Pen previewPen(const Theme& theme) {
    return {translucent(theme.ink(), 0.55), 1.5};
}

} // namespace gainplane
