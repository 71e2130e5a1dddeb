#pragma once

#include "core/fit/Fit.h"
#include "ui/compute/Activities.h"
#include "ui/compute/Basins.h"
#include "ui/compute/Camera.h"
#include "ui/compute/Diagram.h"
#include "ui/compute/Exploration.h"
#include "ui/compute/SweepMaps.h"
#include "ui/compute/Worker.h"
#include "ui/document/Document.h"

namespace gainplane {

/// Keeps what the views draw up to date with the document, on worker threads.
/// The last result of each kind stays until a newer one is ready.
class Results : public QObject {
    Q_OBJECT

public:
    Results(Document& document, Activities& activities);

    /// Each is null until its first result.
    const ExplorationPtr& exploration() const { return m_exploration; }
    const BasinsPtr& basins() const { return m_basins; }
    const SweepMapsPtr& sweepMaps() const { return m_sweepMaps; }
    const DiagramPtr& diagram() const { return m_diagram; }
    const FitPtr& fit() const { return m_fit; } ///< Always that of the scenario's present data.
    const std::shared_ptr<const Trajectory>& preview() const { return m_preview; }

    /// The part of the plane on screen.
    const PlaneWindow& window() const { return m_camera.window(); }

    /// Fits the view at once, where the scenario leaves it open.
    void refit();
    void holdView(bool held) { m_camera.setHeld(held); }

    void requestPreview(const Model& model, const Start& start);
    void dropPreview();

    bool isBusy() const;
    bool isFitting() const { return m_fitter.isBusy(); }

    /// Gives up what is being computed, which leaves the views incomplete until an edit asks for it anew.
    void stop();

    /// Computes again what was stopped, if anything was.
    void resume();

    /// Whether what is shown is the scenario's final picture.
    bool isSettled() const { return !isBusy() && !m_camera.isMoving(); }

signals:
    /// The exploration, the basins or the window changed.
    void explored();
    void swept();
    void diagrammed();
    void fitted();
    void previewed();
    void progressed(double fractionDone);
    void failed(const QString& cause);

private:
    void follow();
    void followExploration();
    void followRanges();
    void dropOldRangeView();
    void showExploration(const ExplorationPtr& exploration);
    void followWindow();
    void followBasins();
    void followSweep();
    void followDiagram();
    void followData();

    /// Runs `compute(work, show)` on a worker. Each result that it shows is stored, and then `notify` is called.
    template <class Result, class Compute>
    void submit(Worker& worker, Result& stored, void (Results::*notify)(), const Compute& compute);

    Document& m_document;
    ExplorationPtr m_exploration;
    RangeViewPtr m_rangeView;
    BasinsPtr m_basins;
    SweepMapsPtr m_sweepMaps;
    DiagramPtr m_diagram;
    FitPtr m_fit;
    std::shared_ptr<const Trajectory> m_preview;
    Camera m_camera;
    std::optional<Scenario> m_explorationAsked;
    std::optional<RangeRequest> m_rangesAsked;
    std::optional<BasinRequest> m_basinsAsked;
    std::optional<SweepRequest> m_sweepAsked;
    std::optional<DiagramRequest> m_diagramAsked;
    SharedMeasurements m_dataAsked;

    bool m_wasStopped = false;

    // The workers are declared last, so that their threads end before the other members are destroyed.
    Worker m_explorer{std::chrono::milliseconds(90), Worker::Priority::Interactive};
    Worker m_previewer{std::chrono::milliseconds(20), Worker::Priority::Interactive};
    Worker m_ranger{std::chrono::milliseconds(0), Worker::Priority::Background};
    Worker m_mapper{std::chrono::milliseconds(25), Worker::Priority::Background};
    Worker m_diagrammer{std::chrono::milliseconds(25), Worker::Priority::Background};
    Worker m_fitter{std::chrono::milliseconds(0), Worker::Priority::Background};
};

} // namespace gainplane
