#include "ui/compute/Results.h"

namespace gainplane {

Results::Results(Document& document, Activities& activities) : m_document(document) {
    activities.watch(m_explorer, tr("Making the runs"));
    activities.watch(m_ranger, tr("Searching the ranges"));
    activities.watch(m_mapper, tr("Mapping"));
    activities.watch(m_diagrammer, tr("Following the equilibria"));
    activities.watch(m_fitter, tr("Fitting the game"));
    connect(&m_fitter, &Worker::busyChanged, this, &Results::fitted);

    connect(&document, &Document::changed, this, &Results::follow);
    connect(&document, &Document::replaced, this, [this] {
        m_camera.jumpToNextFit();
        m_rangeView.reset();
        m_rangesAsked.reset();
        dropPreview();
    });

    connect(&m_camera, &Camera::moved, this, [this] {
        followBasins();
        emit explored();
    });

    for (Worker* worker : {&m_explorer, &m_previewer, &m_ranger, &m_mapper, &m_diagrammer, &m_fitter})
        connect(worker, &Worker::failed, this, &Results::failed);
    connect(&m_ranger, &Worker::failed, this, &Results::dropOldRangeView);
    for (Worker* worker : {&m_explorer, &m_ranger, &m_mapper, &m_diagrammer, &m_fitter})
        connect(worker, &Worker::progressed, this, &Results::progressed);
    follow();
}

bool Results::isBusy() const {
    return m_explorer.isBusy() || m_ranger.isBusy() || m_mapper.isBusy() || m_diagrammer.isBusy() ||
           m_fitter.isBusy();
}

void Results::stop() {
    m_wasStopped = m_wasStopped || isBusy();
    for (Worker* worker : {&m_explorer, &m_ranger, &m_mapper, &m_diagrammer, &m_fitter})
        worker->cancel();
    dropOldRangeView();
}

void Results::dropOldRangeView() {
    if (m_rangeView && !m_rangeView->isOf(m_document.scenario())) {
        m_rangeView.reset();
        showExploration(m_exploration);
    }
}

void Results::resume() {
    if (!std::exchange(m_wasStopped, false))
        return;

    m_explorationAsked.reset();
    m_rangesAsked.reset();
    m_basinsAsked.reset();
    m_sweepAsked.reset();
    m_diagramAsked.reset();
    if (!m_fit)
        m_dataAsked = {};
    follow();
}

void Results::refit() {
    m_camera.jumpToNextFit();
    follow();
}

template <class Result, class Compute>
void Results::submit(Worker& worker, Result& stored, void (Results::*notify)(), const Compute& compute) {
    worker.submit([this, &stored, notify, compute](const Work& work, const Worker::Deliver& deliver) {
        compute(work, [&](const Result& result) {
            deliver([this, &stored, notify, result] {
                stored = result;
                (this->*notify)();
            });
        });
    });
}

void Results::follow() {
    followExploration();
    followRanges();
    followWindow();
    followBasins();
    followSweep();
    followDiagram();
    followData();
    emit explored();
}

void Results::followExploration() {
    const Scenario& scenario = m_document.scenario();
    if (m_explorationAsked && exploresTheSame(*m_explorationAsked, scenario))
        return;
    if (m_explorationAsked && m_explorationAsked->model != scenario.model)
        dropPreview();

    // An ensemble that has already shown its first runs is cancelled at once, so that the next need not wait.
    if (m_explorationAsked && m_explorationAsked->model.isRandom() && m_exploration &&
        exploresTheSame(m_exploration->scenario, *m_explorationAsked))
        m_explorer.cancel();

    m_explorationAsked = scenario;
    m_explorer.submit([this, scenario, previous = m_exploration](const Work& work, const Worker::Deliver& deliver) {
        const auto show = [&](const ExplorationPtr& result) {
            deliver([this, result] { showExploration(result); });
        };
        show(explore(scenario, previous, work, show));
    });
}

void Results::showExploration(const ExplorationPtr& exploration) {
    m_exploration = exploration;
    if (exploration && exploration->rangeView != m_rangeView) {
        auto joined = std::make_shared<Exploration>(*exploration);
        joined->rangeView = m_rangeView;
        m_exploration = std::move(joined);
    }

    followWindow();
    followBasins();
    emit explored();
}

void Results::followRanges() {
    const std::optional<RangeRequest> request = RangeRequest::of(m_document.scenario());
    if (std::exchange(m_rangesAsked, request) == request && (request || !m_ranger.isBusy()))
        return;

    const auto show = [this](const RangeViewPtr& view) {
        m_rangeView = view;
        showExploration(m_exploration);
    };
    if (!request) {
        m_ranger.cancel();
        return show(nullptr);
    }

    m_ranger.submit([show, asked = *request](const Work& work, const Worker::Deliver& deliver) {
        deliver([show, view = viewRanges(asked, work)] { show(view); });
    });
}

void Results::followWindow() {
    if (m_exploration)
        m_camera.follow(m_document.scenario(), *m_exploration);
}

void Results::followBasins() {
    const Scenario& scenario = m_document.scenario();
    if (scenario.view.page != Page::Explore || !scenario.view.shows(Layer::Basins) || !m_exploration) {
        if (std::exchange(m_basinsAsked, std::nullopt))
            m_mapper.cancel();
        m_basins.reset();
        return;
    }

    const BasinRequest request{scenario.model, m_camera.destination(), scenario.view.basinMeasure};
    if (std::exchange(m_basinsAsked, request) == request)
        return;
    if (std::exchange(m_sweepAsked, std::nullopt))
        m_mapper.cancel();

    submit(m_mapper, m_basins, &Results::explored, std::bind_front(mapBasins, request));
}

void Results::followSweep() {
    if (m_document.scenario().view.page != Page::Tune) {
        if (std::exchange(m_sweepAsked, std::nullopt))
            m_mapper.cancel();
        return;
    }

    const SweepRequest request = SweepRequest::of(m_document.scenario());
    if (m_sweepAsked && m_sweepAsked->asksTheSame(request))
        return;

    m_sweepAsked = request;
    const SweepMapsPtr reusable =
        m_sweepMaps && m_sweepMaps->request.plan.hasSameCells(request.plan) ? m_sweepMaps : nullptr;
    submit(m_mapper, m_sweepMaps, &Results::swept, std::bind_front(gainplane::sweepMaps, request, reusable));
}

void Results::followDiagram() {
    if (m_document.scenario().view.page != Page::Bifurcate) {
        if (std::exchange(m_diagramAsked, std::nullopt))
            m_diagrammer.cancel();
        return;
    }

    const DiagramRequest request = DiagramRequest::of(m_document.scenario());
    if (std::exchange(m_diagramAsked, request) == request)
        return;

    submit(m_diagrammer, m_diagram, &Results::diagrammed, std::bind_front(computeDiagram, request));
}

void Results::followData() {
    const SharedMeasurements& data = m_document.scenario().data;
    if (std::exchange(m_dataAsked, data) == data)
        return;

    m_fitter.cancel();
    m_fit.reset();
    if (data)
        submit(m_fitter, m_fit, &Results::fitted, [data](const Work& work, const auto& show) {
            show(std::make_shared<const Fit>(fitGame(data, work)));
        });
    emit fitted();
}

void Results::requestPreview(const Model& model, const Start& start) {
    submit(m_previewer, m_preview, &Results::previewed, [model, start](const Work& work, const auto& show) {
        show(std::make_shared<const Trajectory>(simulate(model, start, {.steps = 200'000}, work)));
    });
}

void Results::dropPreview() {
    m_previewer.cancel();
    if (std::exchange(m_preview, nullptr))
        emit previewed();
}

} // namespace gainplane
