#include "core/stochastic/Ensemble.h"
#include "core/engines/Simulation.h"
#include "core/stochastic/AgentSnapshots.h"
#include "core/stochastic/PortableMath.h"
#include "core/tuning/Tuner.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

Model among(Model model, double size) {
    model.population.size = size;
    return model;
}

std::vector<RandomRun> runsOf(const Model& model, const Start& start, std::size_t count) {
    return runEnsemble(RandomRuns(model), start, count);
}

/// For G3 and a well-mixed population, written out from the definitions in the manual.
double meanByMasterEquation(const Model& model, int firsts, double gain) {
    const auto size = static_cast<int>(model.population.size);
    const Game& game = model.game;
    const std::string_view name = model.population.protocol->name;
    const auto firstEarns = [&](double share) { return game.a * share + game.b * (1 - share); };
    const auto secondEarns = [&](double share) { return (game.c + gain) * share + game.d * (1 - share); };
    const auto logistic = [&](double lead) { return 1 / (1 + std::exp(-lead / model.population.eta)); };

    // Of one agent, of whose neighbours `others` play the other action.
    const auto rateOf = [&](double others, double lead, double advantage) {
        const std::map<std::string_view, double> rates{{"replicator", others * std::max(lead, 0.0)},
                                                       {"fermi", others * logistic(lead)},
                                                       {"logit", logistic(advantage)},
                                                       {"smith", std::max(advantage, 0.0)},
                                                       {"bnn", (1 - others) * std::max(advantage, 0.0)},
                                                       {"best-response", advantage > 0 ? 1 : 0}};
        return rates.at(name) + model.population.mutation;
    };

    std::vector<double> up;
    std::vector<double> down;
    for (int count = 0; count <= size; ++count) {
        const double bySecond = count / (size - 1.0);
        const double byFirst = (count - 1) / (size - 1.0);
        const double lead = firstEarns(byFirst) - secondEarns(bySecond);
        up.push_back((size - count) * rateOf(bySecond, lead, firstEarns(bySecond) - secondEarns(bySecond)));
        down.push_back(count * rateOf(1 - byFirst, -lead, secondEarns(byFirst) - firstEarns(byFirst)));
    }

    constexpr int steps = 20'000;
    std::vector<double> chances(up.size());
    chances[static_cast<std::size_t>(firsts)] = 1;
    for (int step = 0; step < steps; ++step) {
        const std::vector<double> before = chances;
        for (std::size_t count = 0; count + 1 < chances.size(); ++count) {
            const double flow =
                model.horizon / steps * (up[count] * before[count] - down[count + 1] * before[count + 1]);
            chances[count] -= flow;
            chances[count + 1] += flow;
        }
    }

    double mean = 0;
    for (std::size_t count = 0; count < chances.size(); ++count)
        mean += chances[count] * static_cast<double>(count) / size;
    return mean;
}

} // namespace

class EnsembleTest : public QObject {
    Q_OBJECT

    nlohmann::json m_reference = referenceData("ensembles");

private slots:
    void matchesReference_data() {
        QTest::addColumn<std::size_t>("index");
        QCOMPARE(m_reference.size(), 13U);
        for (std::size_t i = 0; i < m_reference.size(); ++i)
            QTest::newRow(m_reference[i]["name"].get<std::string>().c_str()) << i;
    }

    void matchesReference() {
        QFETCH(std::size_t, index);
        const nlohmann::json& expected = m_reference[index]["expected"];
        const Scenario scenario = scenarioFrom(m_reference[index]["scenario"].dump());
        const std::vector<RandomRun> runs = runsOf(scenario.model, scenario.starts[0], 4000);
        const auto errorOf = [&](double ours, const nlohmann::json& theirs) {
            return std::sqrt(ours * ours / 4000 +
                             std::pow(theirs["sd"].get<double>(), 2) / expected["runs"].get<double>());
        };

        for (const Statistic statistic :
             {Statistic::XEnd, Statistic::XLate, Statistic::Effort, Statistic::PeakGain}) {
            const nlohmann::json& wanted = expected[std::string(statisticNames[statistic])];
            const Summary summary = summaryOf(valuesOf(runs, statistic));
            VERIFY_NEAR(summary.mean, wanted["mean"].get<double>(),
                        4.5 * errorOf(summary.deviation, wanted) + 1e-9);
            if (statistic == Statistic::XEnd && expected.contains("exact_x_end"))
                VERIFY_NEAR(summary.mean, expected["exact_x_end"].get<double>(),
                            4.5 * summary.deviation / std::sqrt(4000));
        }

        const double rate = FailureRate::of(runs).rate();
        VERIFY_NEAR(rate, expected["failure_rate"]["mean"].get<double>(),
                    4.5 * errorOf(std::sqrt(rate * (1 - rate)), expected["failure_rate"]));
    }

    void matchesTheMasterEquationUnderAConstantGain() {
        for (const Protocol& protocol : protocols) {
            const Model model = among(
                under(modelOf({2, 0.5, 0.2, 1}, "G3", "constant", 1, 0, 3), protocol.name.data(), 0.4, 0.03), 12);
            const Summary summary = summaryOf(valuesOf(runsOf(model, {0.5, 1.1}, 6000), Statistic::XEnd));
            VERIFY_NEAR(summary.mean, meanByMasterEquation(model, 6, 1.1),
                        4.5 * summary.deviation / std::sqrt(6000));
        }
    }

    void aCompleteGraphIsAWellMixedPopulation() {
        LinkList complete{.agents = 10};
        for (Agent from = 0; from < complete.agents; ++from)
            for (Agent to = 0; to < from; ++to)
                complete.links.push_back({from, to});

        for (const Protocol& protocol : protocols) {
            const Model mixed = among(
                under(modelOf(dilemma, "G3G4", "proportional", 2, 0.4, 4), protocol.name.data(), 0.3, 0.02), 10);
            Model linked = mixed;
            linked.population.network = Network::of(complete);

            for (const Statistic statistic : {Statistic::XLate, Statistic::Effort}) {
                const Summary first = summaryOf(valuesOf(runsOf(mixed, {0.7, 1}, 1500), statistic));
                const Summary second = summaryOf(valuesOf(runsOf(linked, {0.7, 1}, 1500), statistic));
                VERIFY_NEAR(first.mean, second.mean,
                            4.5 * std::hypot(first.deviation, second.deviation) / std::sqrt(1500));
            }
        }
    }

    void manyAgentsFollowTheEquationUnderEveryLimit() {
        const std::array<ControlLimits, 5> limits{{{},
                                                   {.delay = 0.6, .cap = 2.2},
                                                   {.delay = 0.9, .period = 0.4},
                                                   {.trigger = 0.02, .floor = 0.9},
                                                   {.period = 0.1, .trigger = 0.01}}};

        for (const Protocol& protocol : protocols) {
            for (const ControlLimits& limit : limits) {
                Model model = limited(
                    under(modelOf(dilemma, "G3", "proportional", 1.5, 0.5, 5), protocol.name.data(), 0.3), limit);
                model.shocks = {{3, {1.2, 3.5, 0, 2}}};
                const Measures infinite = simulate(model, {0.2, 1}).measures;
                const Measures finite = meanOf(runsOf(among(model, 20'000), {0.2, 1}, 4));
                QVERIFY2(std::abs(finite.xEnd - infinite.xEnd) < 0.01 &&
                             std::abs(finite.effort / infinite.effort - 1) < 0.01,
                         describe(model).c_str());
                VERIFY_NEAR(finite.updates, infinite.updates, 0.1 * infinite.updates);
            }
        }
    }

    void theGainIsExactBetweenSwitches() {
        // Nobody plays action 2, so nobody copies it, and ψ stays 0.6·p.
        const Measures run =
            runsOf(among(modelOf(coordination, "G3", "threshold", 2, 0, 10), 30), {1, 0.1}, 1)[0].measures;
        VERIFY_NEAR(run.gEnd / (0.1 * std::exp(12)), 1, 1e-12);
        VERIFY_NEAR(run.effort / (0.1 * std::expm1(12) / 1.2), 1, 1e-12);

        const Model logit = among(under(modelOf(coordination, "G3", "0.3", 1, 0, 10), "logit"), 500);
        VERIFY_NEAR(runsOf(logit, {0.5, 1}, 1)[0].measures.effort / (std::expm1(3) / 0.3), 1, 1e-11);
    }

    void aHugeGainDoesNotStallAgentsWhoHaveNoReasonToMove() {
        for (const Protocol& protocol : protocols) {
            for (const NetworkKind kind : {NetworkKind::None, NetworkKind::ScaleFree}) {
                Model model = among(under(modelOf(coordination, "G3", "20", 1, 0, 50), protocol.name.data()), 50);
                model.population.network.kind = kind;
                const RandomRun run = runsOf(model, {0.7, 1e100}, 1)[0];
                QVERIFY2(run.measures.outcome == Outcome::Runaway && run.measures.xEnd < 0.5,
                         describe(model).c_str());
                VERIFY_NEAR(run.endTime, 10 * std::log(10), 1e-9);
            }
        }
    }

    void portableFunctionsAreAccurate() {
        Dice dice(62);
        for (int i = 0; i < 2000; ++i) {
            const double exponent = dice.uniform(-700, 700) * dice.pick({1.0, 1e-3});
            VERIFY_NEAR(portableExp(exponent) / std::exp(exponent), 1, 1e-15);
            VERIFY_NEAR(portableLog(std::exp(exponent)), std::log(std::exp(exponent)), 1e-15 * std::abs(exponent));
        }
    }

    void theFilmShowsTheFirstRun() {
        for (const NetworkKind kind : {NetworkKind::None, NetworkKind::Lattice}) {
            Model model = among(under(modelOf(dilemma, "G3", "proportional", 1, 0.5, 10), "logit"), 100);
            model.population.network.kind = kind;
            const AgentSnapshots film = AgentSnapshots::of(RandomRuns(model), {0.245, 1}, {});
            const Path path = simulate(model, {0.245, 1}).path;

            QCOMPARE(film.at(0).count(), 25U);
            for (const double time : {2.5, 5.0, 10.0})
                VERIFY_NEAR(static_cast<double>(film.at(time).count()), 100 * path.at(time).share().x, 1e-9);
        }
    }

    void theIntervalIsWilsons() {
        VERIFY_NEAR((FailureRate{100, 20}.interval().low), 0.133366933, 1e-8);
        VERIFY_NEAR((FailureRate{100, 20}.interval().high), 0.288829166, 1e-8);
    }

    void aTunedFailureRateHoldsOnOtherSeeds() {
        const Scenario scenario = preset("few-failures");
        const SweepPlan plan{scenario.model, scenario.starts[0], {scenario.sweep.axes[0]}};
        const Tuning tuning = tune(plan, scenario.sweep.goal);
        VERIFY_CONTAINS(tuning.message().c_str(), "Checked on fresh seeds");

        Model model = plan.at(tuning.best.value_or(Tuning::Best{{0}}).values).model;
        model.seed = 99;
        const double rate = FailureRate::of(runsOf(model, plan.start, 20'000)).rate();
        QVERIFY2(rate > 0.01 && rate < 0.053, tuning.message().c_str());
    }

    void endlessUpdatesAreGivenUp() {
        const Model model = among(limited(modelOf(coordination, "G3", "threshold", 1e6), {.trigger = 1e-4}), 10);
        QCOMPARE(runsOf(model, {0.3, 1}, 1)[0].measures.outcome, Outcome::Failed);
    }
};

ENLIST_SUITE(EnsembleTest)
#include "EnsembleTest.moc"
