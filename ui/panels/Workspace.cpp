#include "ui/panels/Workspace.h"

#include "ui/document/Edits.h"
#include "ui/document/Strings.h"

namespace gainplane {

Workspace::Workspace(const Scenario& scenario) : document(scenario) {
    connect(&results, &Results::explored, this, &Workspace::sceneChanged);
    connect(&selection, &Selection::changed, this, &Workspace::sceneChanged);
    connect(&prediction, &Prediction::stageChanged, this, &Workspace::sceneChanged);
    connect(&prediction, &Prediction::stageChanged, this, &Workspace::highlightsChanged);
    connect(&prediction, &Prediction::sketched, this, &Workspace::highlightsChanged);
    connect(&results, &Results::previewed, this, &Workspace::highlightsChanged);
    connect(&playback, &Playback::changed, this, &Workspace::highlightsChanged);
    connect(&document, &Document::changed, this, &Workspace::highlightsChanged);

    // During a prediction the view stays still: a zoom would give the answer away, and disturb the sketching.
    connect(&prediction, &Prediction::stageChanged, this, [this] { results.holdView(prediction.hidesAnswers()); });

    const auto report = [this](const QString& cause) { emit noticed({cause, Tone::Bad}); };
    connect(&document, &Document::refused, this, report);
    connect(&results, &Results::failed, this, report);
    connect(&lessons, &Lessons::stepUpdated, this, [this](std::size_t index) {
        emit statusChanged(filled(tr("Step %1 has taken the changed view."), index + 1));
    });
    connect(&lessons, &Lessons::viewAssigned, this, &Workspace::offerOtherView);
    connect(&document, &Document::changed, this, [this] {
        // With another number of starts, the selected index would name another run.
        if (std::exchange(m_startCount, document.scenario().starts.size()) != document.scenario().starts.size())
            selection.set({});
        if (document.scenario().view.page != Page::Explore && prediction.stage() != Prediction::Stage::Off)
            prediction.setStage(Prediction::Stage::Off);
    });

    connect(&document, &Document::replaced, this, [this] {
        selection.set({});
        playback.stop();
        prediction.setStage(Prediction::Stage::Off);
    });
}

void Workspace::offerOtherView(std::size_t step, bool tookIt, const Scenario& other) {
    const Notice::Answer alternative{tookIt ? tr("Keep its earlier view") : tr("Give it this view too"),
                                     [this, step, other] { lessons.setViewOf(step, other); }};
    const QString pattern = tookIt ? tr("Step %1 has taken this view too.") : tr("Step %1 keeps its earlier view.");
    emit noticed({.text = filled(pattern, step + 1), .alternative = alternative});
}

void Workspace::setLook(const Theme& theme, bool isPresenting) {
    m_theme = theme;
    m_isPresenting = isPresenting;
    emit themeChanged();
}

StepParts Workspace::partsShown() const {
    const OpenLesson* lesson = document.lesson();
    return lesson != nullptr && lesson->step().show ? *lesson->step().show
                                                    : StepParts::usualFor(document.scenario());
}

bool Workspace::showsVerdict() const {
    const bool isDue =
        document.lesson() == nullptr || !document.model().controller.isOff() || partsShown().has(Part::Verdict);
    return isDue && document.scenario().view.page != Page::Data && results.exploration() &&
           !prediction.hidesAnswers();
}

void Workspace::registerPlot(Plot* plot, FigureKind kind) {
    plot->setTheme(m_theme);
    plot->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(this, &Workspace::themeChanged, plot, [this, plot] { plot->setTheme(m_theme); });
    connect(plot, &QWidget::customContextMenuRequested, this, [this, plot, kind](const QPoint& position) {
        emit plotMenuRequested(kind, plot->mapToGlobal(position));
    });
}

Scene Workspace::scene() const {
    const Scenario& scenario = document.scenario();
    return {results.exploration(),   results.basins(),    results.window(),          scenario.view.layers,
            actionNamesOf(scenario), selection.get(),     prediction.hidesAnswers(), scenario.view.timeZoom,
            scenario.view.histogram, selection.emphasis()};
}

SweepScene Workspace::sweepScene() const {
    std::optional<Measures> measures;
    if (const ExplorationPtr& exploration = results.exploration();
        exploration && !exploration->scenario.starts.empty())
        measures = exploration->rangeView && exploration->rangeView->sweptWorst
                       ? exploration->rangeView->sweptWorst
                       : exploration->runs.front().measures();
    return SweepScene::of(document.scenario(), results.sweepMaps(), measures);
}

Highlights Workspace::highlights() const {
    const auto progress = playback.progress();
    return {results.preview(), progress ? std::optional(*progress * document.model().horizon) : std::nullopt,
            prediction.strokes()};
}

void Workspace::stopWork() {
    const bool leavesViewsIncomplete = results.isBusy();
    results.stop();
    activities.stopAll();

    if (!leavesViewsIncomplete)
        return emit statusChanged(tr("Stopped."));
    const Notice::Answer resume{tr("Compute them"), [this] { results.resume(); }};
    emit noticed({tr("Stopped, so the plots are incomplete."), Tone::Doubt, {}, resume});
}

void Workspace::launch(const Start& start) {
    if (document.edit(tr("Launch a trajectory"),
                      [&start](Scenario& scenario) { scenario.starts.push_back(start); }))
        selection.set(Selected::run(document.scenario().starts.size() - 1), Emphasis::Slight);
}

void Workspace::goTo(const Case& item) {
    const ExplorationPtr& shown = results.exploration();
    if (!shown || !shown->rangeView || !shown->rangeView->isOf(document.scenario()))
        emit statusChanged(tr("The worst case is still being searched for."));
    else if (document.edit(tr("Go to a case"), [&item](Scenario& scenario) { adoptCase(scenario, item); }))
        emit statusChanged(tr("That case is now the present one. Undo goes back."));
}

void Workspace::deleteSelected() {
    const Selected selected = selection.get();
    if (selected.kind != Selected::Kind::Run)
        return;

    selection.set({});
    document.edit(tr("Delete a start"), [&selected](Scenario& scenario) { removeRun(scenario, selected.index); });
}

void Workspace::restorePin() {
    const std::vector<Pin>& pins = document.scenario().pins;
    const Run* run = selection.get().kind == Selected::Kind::Run ? scene().runInFocus() : nullptr;
    const std::size_t pin = run != nullptr ? run->pin.value_or(pins.size() - 1) : pins.size() - 1;
    if (pin >= pins.size())
        return;

    selection.set({});
    if (document.edit(tr("Restore a pin's settings"), [pin](Scenario& scenario) { adoptPin(scenario, pin); }))
        emit statusChanged(filled(tr("The settings are now those of pin %1."), pinLetter(pin)));
}

QString Workspace::whyNoBackwardTime() {
    return tr("Backward time is off: under limits, shocks, chance or groups, a point does not tell its past.");
}

void Workspace::toggleBackward() {
    if (!fieldCoverage.covers(document.model()))
        return emit noticed({whyNoBackwardTime()});

    if (const auto index = selectedStart())
        document.edit(tr("Continue backward"), [i = *index](Scenario& scenario) {
            scenario.starts[i].backward = !scenario.starts[i].backward;
        });
}

void Workspace::setWindow(const PlaneWindow& window, Gesture gesture) {
    if (!isDrawable(window.x.range) || !isDrawable(window.g.range))
        return;

    const auto edit = [&window](ViewSettings& view) {
        // Just after an axis has changed its kind, the window is still in the old units.
        if (view.logOdds == (window.x.kind == AxisScale::Kind::LogOdds))
            view.xRange = window.x.range;
        if (view.logGain == (window.g.kind == AxisScale::Kind::Log))
            view.gRange = window.g.range;
        view.follows = false;
    };
    document.editView(edit, gesture);
}

} // namespace gainplane
