#include "core/dynamics/Probe.h"

#include "core/support/Numerics.h"

namespace gainplane {

std::vector<double> Probe::phiSamples() const {
    constexpr int evenCells = 48;
    std::vector<double> samples = evenFractions(evenCells);
    for (const Share& point : m_field.rate.features().samplePoints())
        samples.push_back(point.x);

    std::ranges::sort(samples);
    return samples;
}

GameInPlay gameInPlay(const Model& model, const Point& point, double time) {
    const Controller& controller = model.controller;
    const Weights weights = controller.weightsOn(controller.lever().isAbove(point.u));
    const double gain = point.gain();
    const auto& [a, b, c, d] = model.gameAt(time);

    return {{a + gain * weights[0], b + gain * weights[1], c + gain * weights[2], d + gain * weights[3]}, weights};
}

} // namespace gainplane
