#include "core/engines/Simulation.h"
#include "core/stochastic/AgentLanes.h"
#include "core/stochastic/Ensemble.h"
#include "core/stochastic/NetworkImitation.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <hwy/targets.h>
#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

/// A seed gives the same runs, however they are made.
class SeedTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    /// The efforts are those that version 1.1.0 prints. An infinite population goes through the C library's exp and
    /// log, whose last bits differ from one system to the next.
    void aSeedGivesTheRunsThatItAlwaysHas() {
        const nlohmann::json cases = referenceData("seeds");
        QVERIFY(cases.size() >= 10);

        for (const nlohmann::json& item : cases) {
            const Scenario scenario = scenarioFrom(item["scenario"].dump());
            const auto runs = runEnsemble(RandomRuns(scenario.model), scenario.starts[0], 12, {.threads = 1});
            VERIFY_NEAR(runs.back().measures.effort, item["effort_of_last_run"].get<double>(),
                        scenario.model.population.agents() > 0 ? 0 : 1e-10);
        }
    }

    void aSeedGivesTheSameRunsOnAnyThreadsAndInstructions() {
        Dice dice(61);
        for (int i = 0; i < 30; ++i) {
            Model model = dice.limitedModel();
            model.population.size = 20;
            model.controller.limits.cap = std::min(model.controller.limits.cap, 50.0);
            model.population.network.kind = dice.pick({NetworkKind::None, NetworkKind::SmallWorld});
            const Start start = dice.start();
            const auto effortsOn = [&](unsigned threads) {
                return valuesOf(runEnsemble(RandomRuns(model), start, 6, {.threads = threads}), Statistic::Effort);
            };

            const std::vector<double> efforts = effortsOn(1);
            for (const auto target : hwy::SupportedAndGeneratedTargets()) {
                hwy::SetSupportedTargetsForTest(target);
                QVERIFY2(effortsOn(3) == efforts, caseOf(model, start).c_str());
            }
            hwy::SetSupportedTargetsForTest(0);
            QVERIFY(simulate(model, start).measures == runEnsemble(RandomRuns(model), start, 1)[0].measures);
        }
    }

    void runsInLanesAreTheRunsAlone() {
        Dice dice(63);
        const auto targets = hwy::SupportedAndGeneratedTargets();
        int endedEarly = 0;

        for (std::size_t i = 0; i < 60; ++i) {
            const char* protocol = std::array{"logit", "fermi", "best-response"}[i % 3];
            Model model = under(dice.limitedModel(), protocol, 0.2, dice.pick({0.0, 0.0, 0.1}));
            ControlLimits& limits = model.controller.limits;
            limits.delay = limits.period > 0 ? limits.delay : 0;
            limits.noise = limits.period > 0 ? dice.pick({0.0, 0.05}) : 0;
            model.horizon = dice.uniform(2, 8);
            model.population.size = 200;
            model.population.network.kind = dice.pick({NetworkKind::None, NetworkKind::ScaleFree});
            const Start start = dice.start();
            QVERIFY2(suitsAgentLanes(AgentSetup(model, {})), caseOf(model, start).c_str());

            hwy::SetSupportedTargetsForTest(targets[i % targets.size()]);
            const RandomRuns runs(model);
            const auto together = runEnsemble(runs, start, i % 4 == 0 ? agentLaneCount : 13, {.threads = 1});
            for (std::size_t number = 0; number < together.size(); number += 3) {
                const RandomRun alone = runs.run(start, number, {});
                QVERIFY2(alone.measures == together[number].measures && alone.xLate == together[number].xLate,
                         caseOf(model, start).c_str());
                endedEarly += i % 3 == 1 && (alone.xLate == 0 || alone.xLate == 1) ? 1 : 0;
            }
        }
        QVERIFY2(endedEarly >= 5, "imitators should agree in some runs, which then leave their lanes");
    }

    void theKeptLeadsOfImitatorsAreThoseSummedAfresh() {
        Model model = modelOf(dilemma, "G3", "proportional");
        model.population.size = 2000;
        model.population.network = {.kind = NetworkKind::ScaleFree, .degree = 8};
        const auto graph = Graph::of(model);
        RandomGenerator random(1, 0, RandomGenerator::Purpose::Switches);
        NetworkPopulation population(*graph, 900, random);

        const scalar::AgentPayoffs payoffs{dilemma.payoffs(), model.controller.weightsOn(true)};
        const Range gains{1.5, 2.5};
        const auto summedAfresh = [&](Agent agent) {
            const auto sumAt = [&](double gain) {
                return population.sumOverOthers(agent, [&](const scalar::Neighbourhood& other) {
                    return std::max(
                        payoffs.earningsOf(other).over(payoffs.earningsOf(population.around(agent))).total(gain),
                        0.0);
                });
            };
            return std::max(sumAt(gains.low), sumAt(gains.high));
        };

        NetworkImitation imitation(population);
        imitation.renew({payoffs}, gains);
        std::vector<double> kept;
        for (Agent agent = 0; agent < population.agents(); ++agent)
            kept.push_back(imitation.greatestLeadOver(agent));

        // The first agents of this network are its hubs.
        QVERIFY(graph->neighboursOf(0).size() + graph->neighboursOf(1).size() + graph->neighboursOf(2).size() >
                3 * 64UL);
        for (int i = 0; i < 300; ++i) {
            const Agent agent = random.index(i % 10 == 0 ? 5 : population.agents());
            population.switchIf(true, agent);
            for (const Agent changed : imitation.afterSwitchOf(agent))
                kept[changed] = imitation.greatestLeadOver(changed);
        }
        for (Agent agent = 0; agent < population.agents(); ++agent)
            VERIFY_NEAR(kept[agent], summedAfresh(agent), 0);
    }
};

ENLIST_SUITE(SeedTest)
#include "SeedTest.moc"
