#include "ui/document/Edits.h"

namespace gainplane {

namespace {

constexpr Start standIn{0.7, 0.1};

} // namespace

void setController(Scenario& scenario, const Controller& controller) {
    if (scenario.model.controller.isOff() && !controller.isOff())
        for (Start& start : scenario.starts)
            start.g = start.g == 0 ? standIn.g : start.g;
    if (scenario.model.controller.isOff() != controller.isOff())
        scenario.view.gRange.reset();
    scenario.model.controller = controller;
}

void pinTrajectories(Scenario& scenario) {
    if (scenario.starts.empty())
        throw InputError("there is no trajectory yet; click in the plane first");
    const Model& model = scenario.model;
    const bool gameDiffers = !scenario.pins.empty() && (scenario.pins.back().model.game != model.game ||
                                                        scenario.pins.back().model.target != model.target);
    scenario.pins.push_back({gameDiffers ? describe(model) : describe(model.controller), model, scenario.starts});
}

void removeRun(Scenario& scenario, std::size_t run) {
    const auto removeFrom = [&run](std::vector<Start>& starts) {
        if (run >= starts.size()) {
            run -= starts.size();
            return false;
        }
        starts.erase(starts.begin() + static_cast<std::ptrdiff_t>(run));
        return true;
    };
    if (removeFrom(scenario.starts))
        return;
    for (Pin& pin : scenario.pins)
        if (removeFrom(pin.starts))
            break;
    std::erase_if(scenario.pins, [](const Pin& pin) { return pin.starts.empty(); });
}

Start sweptStart(const Scenario& scenario) {
    return scenario.starts.empty() ? standIn : scenario.starts.front();
}

void adoptSetting(Scenario& scenario, const std::vector<double>& values) {
    const std::vector<SweepAxis> axes = axesInForce(scenario.sweep, scenario.model.controller);
    if (scenario.starts.empty())
        scenario.starts.push_back(standIn);
    for (std::size_t i = 0; i < std::min(axes.size(), values.size()); ++i)
        assign(axes[i].setting, checked(axes[i].setting, values[i]), scenario.model, scenario.starts.front());
}

} // namespace gainplane
