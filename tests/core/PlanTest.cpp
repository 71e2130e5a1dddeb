#include "core/ranges/PlanComparison.h"
#include "core/tuning/PlanFloor.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// The farthest that x is from the target from the time `by` on. It is integrated here from the replicator
/// equation, by classical Runge–Kutta steps, so that it shares no code with the planner.
double errorUnder(const Schedule& schedule, const Model& model, double share, double by) {
    constexpr int steps = 3000;
    const Game& game = model.game;
    const Linear lever = Lever(model.controller.matrix, 0.5, 0.5).below;
    double logOdds = std::log(share / (1 - share));
    double farthest = 0;

    for (std::size_t i = 0; i < schedule.pieces.size(); ++i) {
        const Schedule::Piece& piece = schedule.pieces[i];
        const auto rate = [&, g = piece.gain](double u) {
            const double x = 1 / (1 + std::exp(-u));
            return (game.a - game.c) * x + (game.b - game.d) * (1 - x) + g * lever(Share::fromLogOdds(u));
        };

        const double end = i + 1 < schedule.pieces.size() ? schedule.pieces[i + 1].time : model.horizon;
        const double step = (end - piece.time) / steps;
        for (int done = 1; done <= steps; ++done) {
            // On an edge that repels, a rounding error would grow, so a piece that holds is only checked to hold.
            const double first = rate(logOdds);
            if (!piece.holds || std::abs(first) > 1e-5) {
                const double second = rate(logOdds + step / 2 * first);
                const double third = rate(logOdds + step / 2 * second);
                logOdds += step / 6 * (first + 2 * second + 2 * third + rate(logOdds + step * third));
            }
            if (piece.time + done * step >= by - 1e-9)
                farthest = std::max(farthest, std::abs(1 / (1 + std::exp(-logOdds)) - model.target));
        }
    }
    return farthest;
}

} // namespace

class PlanTest : public QObject {
    Q_OBJECT

private slots:
    void matchesTheReference() {
        const nlohmann::json cases = referenceData("plans");
        QCOMPARE(cases.size(), 7U);
        for (const nlohmann::json& item : cases) {
            const Scenario scenario = scenarioFrom(item["scenario"].dump());
            const nlohmann::json& expected = item["expected"];
            const double peak = expected["peak"];
            const double by = expected["by"];
            const PlanComparison plan =
                compareWithPlan(scenario.model, scenario.starts[0], {},
                                item["flags"].empty() ? PlanLimits() : PlanLimits{peak, by});

            VERIFY_NEAR(plan.limits.peak.value(), peak, 1e-4);
            VERIFY_NEAR(plan.limits.by.value(), by, 1e-4);
            QCOMPARE(plan.effort.has_value(), !expected["effort"].is_null());
            if (plan.effort)
                VERIFY_NEAR(plan.effort.value(), expected["effort"].get<double>(), 1e-4);
        }
    }

    void noAdaptiveRunBeatsItsPlanAndTheScheduleDoesTheJob() {
        Dice dice(1);
        int checked = 0;
        for (int trial = 0; trial < 60; ++trial) {
            const Model model = guaranteedModel(dice);
            const Start start = dice.start();
            const PlanComparison plan = compareWithPlan(model, start, {});
            if (!whyNoPlan(model).empty() || !plan.adaptive.endsInBand)
                continue;

            const std::string command = caseOf(model, start);
            QVERIFY2(plan.effort && plan.effort <= plan.adaptive.effort * (1 + 1e-6), command.c_str());
            const Schedule schedule = plan.schedule.value();
            for (const Schedule::Piece& piece : schedule.pieces)
                QVERIFY(piece.gain >= 0 && piece.gain <= plan.limits.peak);
            QVERIFY2(errorUnder(schedule, model, start.x, plan.limits.by.value()) <= model.band * 1.001,
                     command.c_str());
            ++checked;
        }
        QVERIFY(checked >= 25);
    }

    void failsInANearbyGameWhereFeedbackDoesNot() {
        const Scenario scenario = preset("fig3b");
        const PlanComparison plan = compareWithPlan(scenario.model, scenario.starts[0], {});
        const PlanComparison::Failure failure = plan.nearby.value();
        QVERIFY(failure.text == "a = 1.03" && failure.feedbackReaches && !plan.inRanges);
        QVERIFY(errorUnder(plan.schedule.value(), failure.at.appliedTo(scenario.model), 0.7, 29) > 0.9);
        VERIFY_CONTAINS(plan.message().c_str(), "costs 12.2 times as much");

        const auto missesIn = [&scenario](const Range& payoffs) {
            return compareWithPlan(scenario.model, scenario.starts[0], {{Setting::A, payoffs}})
                .inRanges.has_value();
        };
        QVERIFY(missesIn({0.9, 1.1}) && !missesIn({0.9, 1}));
    }

    void aHigherPeakNeverCostsMore() {
        const Model model = preset("fig3b").model;
        const auto effortUnder = [&model](double peak) {
            return cheapestPlan(model, 0.7, peak, 12).value().effort(model.horizon);
        };
        for (const double peak : {1e12, 1e19, 1e200})
            VERIFY_NEAR(effortUnder(peak), effortUnder(1e9), 1e-6);
    }

    void aModelWithoutAPlanSaysWhy() {
        const Model plain = preset("fig3b").model;
        Model agents = plain;
        agents.population.size = 100;
        Model shocked = plain;
        shocked.shocks = {{5, dilemma}};

        const std::vector<std::pair<Model, const char*>> cases{
            {agents, "infinite population"},
            {shocked, "without shocks"},
            {under(plain, "logit"), "replicator"},
            {modelOf(coordination, "G3G4", "threshold"), "this one switches"},
            {modelOf(coordination, "G2+G3", "threshold"), "favours one action"},
            {modelOf(coordination, "G3", "threshold", 1, 0, 2), "does not settle"}};
        for (const auto& [model, cause] : cases)
            VERIFY_CONTAINS(compareWithPlan(model, {0.7, 0.1}, {}).message().c_str(), cause);
        VERIFY_CONTAINS(compareWithPlan(plain, {0.7, 0.1}, {{Setting::Mutation, {0, 0.2}}}).message().c_str(),
                        "not tried in all the ranges");
    }

    void noCellOfASweepLiesBelowTheFloor() {
        const Scenario scenario = preset("fig4");
        const SweepPlan plan = SweepPlan::of(scenario, {{Setting::P, {0.5, 10}, 12}, {Setting::Q, {0.25, 4}, 12}});
        const std::vector<FloorPoint> floor = planFloor(plan, {2, 8});

        int checked = 0;
        for (const Measures& cell : runSweep(plan).cells) {
            for (const FloorPoint& point : floor) {
                if (cell.reached() && cell.peakGain <= point.peak) {
                    QVERIFY(cell.effort >= point.effort && point.effort > 1);
                    ++checked;
                }
            }
        }
        QVERIFY(checked > 100);
    }
};

ENLIST_SUITE(PlanTest)
#include "PlanTest.moc"
