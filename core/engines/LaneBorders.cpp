#include "core/engines/LaneBorders.h"

#include "core/dynamics/Events.h"
#include "core/ode/StepControl.h"

namespace gainplane {
namespace {

/// A lane's last step, in the form that events and the meter know.
class LaneOutput final : public DenseOutput {
public:
    LaneOutput(const Lanes& lanes, std::size_t lane)
        : m_lanes(lanes), m_lane(lane), m_curves{lanes.denseU.curve(lane), lanes.denseV.curve(lane),
                                                 lanes.denseEffort.curve(lane)} {}

    State interpolate(double fraction) override {
        return {m_curves[U](fraction), m_curves[V](fraction), m_curves[Effort](fraction)};
    }

    Step step() {
        const double duration = m_lanes.lastStep[m_lane];
        const auto part = [this](LaneValues Lanes::Interpolant::*which, double divisor) {
            return State{(m_lanes.denseU.*which)[m_lane] / divisor, (m_lanes.denseV.*which)[m_lane] / divisor,
                         (m_lanes.denseEffort.*which)[m_lane] / divisor};
        };

        return {.time = m_lanes.time[m_lane] - duration,
                .duration = duration,
                .from = part(&Lanes::Interpolant::from, 1),
                .to = part(&Lanes::Interpolant::to, 1),
                .ratesFrom = part(&Lanes::Interpolant::riseFrom, duration),
                .ratesTo = part(&Lanes::Interpolant::riseTo, duration),
                .output = this};
    }

private:
    const Lanes& m_lanes;
    std::size_t m_lane;
    std::array<Quartic, 3> m_curves;
};

} // namespace

bool crossBorder(Lanes& lanes, std::size_t lane, const VectorField& field, Mode& mode, Meter& meter) {
    LaneOutput output(lanes, lane);
    Step step = output.step();
    BorderCrossing crossing(field, mode, Direction::Forward, {.swing = 0});
    const std::optional<double> fraction = crossing.locate(step);
    if (!fraction)
        return false;

    step.cutAt(*fraction);
    const Share share = Share::fromLogOdds(step.to[U]);
    const double gain = pointOf(step.to).gain();
    step.ratesTo = {field.logOddsRate(share, gain, field.lever.side(mode.aboveSwitch)),
                    field.rate.onPiece(mode.piece, share), gain};
    meter.observe(step);
    crossing.apply(step.timeAt(1), step.to);

    lanes.u[lane] = step.to[U];
    lanes.v[lane] = step.to[V];
    lanes.effort[lane] = step.to[Effort];
    lanes.gain[lane] = gain;
    lanes.time[lane] = step.timeAt(1);
    lanes.nextStep[lane] = scalar::stepAfterEvent(lanes.nextStep[lane], step.duration);
    lanes.enter(lane, field, mode, share);
    return true;
}

} // namespace gainplane
