#pragma once

#include "ui/compute/Basins.h"
#include "ui/compute/Exploration.h"
#include "ui/document/Prediction.h"
#include "ui/document/Selection.h"
#include "ui/plots/LegendStrip.h"

namespace gainplane {

/// The more runs there are, the lighter each is drawn.
struct RunStyle {
    double lineWidth;
    double startRadius;
    int arrows;
};

/// What the plane and the time plots draw.
struct Scene {
    ExplorationPtr exploration;
    BasinsPtr basins;
    PlaneWindow window;
    std::set<Layer> layers;
    std::array<QString, 2> actions;
    Selected selected;
    bool hidesAnswers = false;
    TimeZoom timeZoom;
    Statistic histogram = Statistic::XLate;
    Emphasis emphasis = Emphasis::Strong;

    bool shows(Layer layer) const { return layers.contains(layer); }
    bool marks(const Selected& item) const { return selected == item && emphasis != Emphasis::None; }
    bool isUncontrolled() const { return exploration && exploration->scenario.model.controller.isOff(); }

    // These need an exploration.
    const Model& model() const { return exploration->scenario.model; }
    const Analysis& analysis() const { return exploration->analysis; }
    const Run& run(std::size_t index) const { return exploration->runs[index]; }
    const Lyapunov* lyapunovOf(const Run& item) const { return exploration->lyapunovOf(item); }
    std::optional<std::size_t> selectedRun() const { return selected.runAmong(exploration->runs.size()); }

    /// The selected run, or else the first; null if there is none.
    const Run* runInFocus() const;

    /// A copy for a small picture, with at most this many runs, picked at even intervals.
    Scene sampled(std::size_t most) const;

    /// Every run by index, from the bottom up: pins, then the rest, then the selected one.
    std::vector<std::size_t> startOrder() const;

    bool showsCurveOf(std::size_t run) const { return !hidesAnswers && exploration->runs[run].trajectory; }

    /// In the same order, those whose curves are shown.
    std::vector<std::size_t> drawingOrder() const;

    /// The runs that get a marker in playback. Of very many, these are an even sample and the topmost.
    static std::vector<std::size_t> withMarkers(std::vector<std::size_t> runs);

    /// What `trace` makes of each of these runs, on several threads if they are many.
    std::vector<Trace> traces(const std::vector<std::size_t>& runs,
                              const std::function<Trace(const Run&)>& trace) const;

    /// Each start has its own colour, or with pins each loop has. It is pale while another run is selected.
    QColor colourOf(const Run& run, const Theme& theme) const;
    RunStyle runStyle() const;
    Pen penOf(std::size_t run, const Theme& theme) const;
    Pen samplePenOf(const Run& run, const Theme& theme) const;
    Pen idealPenOf(const Run& run, const Theme& theme) const;

    /// Names the loops that are compared: the present one, the ideal one and the pins. Empty if there is only one.
    std::vector<LegendEntry> loopEntries(const Theme& theme) const;

    /// Puts each pin's letter on its first curve, or its whole name if the legend has left that out.
    void namePins(Sketch& sketch, const LegendStrip& legend, const std::function<Trace(const Run&)>& trace) const;

    bool operator==(const Scene&) const = default;
};

/// What follows the pointer or the clock.
struct Highlights {
    std::shared_ptr<const Trajectory> preview;
    std::optional<double> time;
    Prediction::Strokes sketch;

    bool operator==(const Highlights&) const = default;
};

/// The names of the two actions, also where the scenario gives none.
std::array<QString, 2> actionNamesOf(const Scenario& scenario);

/// Empty if the model has a Lyapunov function.
QString whyNoLyapunov(const Scene& scene);

/// "A" for the first pin.
QString pinLetter(std::size_t pin);

/// As in "A: p = 1".
QString pinName(const Scenario& scenario, std::size_t pin);

Pen previewPen(const Theme& theme);

} // namespace gainplane
