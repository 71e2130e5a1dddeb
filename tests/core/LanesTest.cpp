#include "core/engines/Simulation.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <hwy/targets.h>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// Empty if a cell of the lanes has the measures, the updates and the outcome of a single run.
QString faultOfCell(const Measures& cell, const Model& model, const Start& start) {
    const Measures exact = simulate(model, start, Budget::ofTrial(commandTolerance)).measures;
    QString fault = disagreement(cell, exact, 10);
    if (cell.outcome != exact.outcome || cell.updates != exact.updates)
        fault += "the outcome or the updates differ; ";
    return fault.isEmpty() ? fault : fault + caseOf(model, start).c_str();
}

/// Cells of one sweep, with other limits in each, so that the lanes hold runs of every kind at once.
std::vector<Model> mixedCells(Dice& dice, std::size_t count) {
    std::vector<Model> cells(count, dice.limitedModel());
    for (Model& cell : cells) {
        cell.controller.limits = dice.limitedModel().controller.limits;
        cell.controller.p = dice.logUniform(0.2, 3);
    }
    return cells;
}

void useInstructionSet(std::size_t turn) {
    hwy::SetSupportedTargetsForTest(0);
    const auto targets = hwy::SupportedAndGeneratedTargets();
    hwy::SetSupportedTargetsForTest(targets[turn % targets.size()]);
}

} // namespace

class LanesTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void everyCombinationRunsAsASingleRunDoes() {
        Dice dice(22);
        std::map<std::string, int> checked;
        int left = 0;

        for (std::size_t i = 0; i < 80; ++i) {
            useInstructionSet(i);
            const std::vector<Model> cells = mixedCells(dice, 6);
            const Start start = dice.start();
            const auto runs = inLanes(cells, start);

            for (std::size_t cell = 0; cell < cells.size(); ++cell) {
                const std::optional<Measures>& run = runs[cell];
                left += run ? 0 : 1;
                if (!run)
                    continue;

                const Model& model = cells[cell];
                QCOMPARE(faultOfCell(*run, model, start), "");
                ++checked[std::string(model.population.protocol->name)];
                ++checked[std::string(outcomeNames[run->outcome])];
                checked["shock"] += model.shocks.empty() ? 0 : 1;
                for (const Setting limit :
                     {Setting::Delay, Setting::Period, Setting::Trigger, Setting::Floor, Setting::Cap})
                    checked[std::string(settingNames[limit])] += isInEffect(limit, model) ? 1 : 0;
            }
        }

        QVERIFY2(left < 10, concat(left, " runs were left").c_str());
        QCOMPARE(checked.size(), protocols.size() + 4 + 6); // with four outcomes, the limits and shocks
        for (const auto& [kind, count] : checked)
            QVERIFY2(count >= 5, concat("only ", count, " runs had ", kind).c_str());
    }

    void aRunDoesNotDependOnTheLanesBesideIt() {
        Dice dice(23);
        for (int i = 0; i < 6; ++i) {
            std::vector<Model> cells = mixedCells(dice, 40);
            for (Model& cell : cells) {
                cell.horizon = 4;
                cell.controller.q = dice.pick({2.0, 1.5});
                if (i % 2 == 0)
                    cell.controller.phi = "p*(x+0.2)^q-0.3";
            }
            const Start start = dice.start();
            const auto together = inLanes(cells, start);

            QVERIFY(std::ranges::count(together, std::optional<Measures>()) < 4);
            for (std::size_t cell = 0; cell < cells.size(); cell += 3)
                QVERIFY2(inLanes({cells[cell]}, start).front() == together[cell],
                         caseOf(cells[cell], start).c_str());
        }
    }

    void aBestResponseSlidesAndChattersInTheLanes() {
        const Start start{0.2, 1};
        std::vector<Model> models{modelOf(dilemma, "G3", "proportional", 1.5, 0.5, 30),
                                  modelOf(minority, "G3", "proportional", 2, 0.3, 30),
                                  modelOf({1, 2, 0, 1}, "G3", "proportional", 0.5, 0.7, 30)};
        for (const Model& ideal : models) {
            for (const ControlLimits& limits : {ControlLimits(), {.delay = 0.05}, {.period = 0.5}, {.cap = 1.5}}) {
                const Model model = limited(under(ideal, "best-response"), limits);
                QCOMPARE(faultOfCell(inLanes({model}, start).front().value_or(Measures()), model, start), "");
            }
        }
    }

    void aSlideEndsWhereItsTieStopsAttracting() {
        // With the pivot on the game's own tie, x stands still while the gain fades. Rounding picks the way out.
        Model model = under(modelOf(coordination, "G2+G3", "threshold", 0.5), "best-response");
        model.controller.decay = 1;
        const Measures run = inLanes({model}, {0.6, 4}).front().value_or(Measures{.xEnd = 0.5});
        VERIFY_NEAR(std::abs(run.xEnd - 0.5), 0.5, 1e-9);
    }

    void aTypedFormulaRunsAsInASingleRun() {
        const std::array formulas{"p*(x^q-delta^q)",
                                  "p*tanh(5(x-target))",
                                  "p(x-target)^3",
                                  "p*sign(x-0.3)",
                                  "p*max(x-delta,-0.1)",
                                  "p*sin(9x)+cos(q*x)",
                                  "atan(p*x)-sqrt(1-x)",
                                  "p*ln(x+0.5)/(1+q*x)",
                                  "floor(5x)/4-0.4",
                                  "2^(p*x/4)-(1-x)^q-1",
                                  "p*erf(x-delta)",
                                  "9(0.4<x<0.401)-0.1",
                                  "30exp(-((x-0.6)/0.001)^2)-0.05",
                                  "x>0.5 ? p*sqrt(x-0.5) : x-0.5"};
        Dice dice(12);

        for (const char* phi : formulas) {
            std::size_t checked = 0;
            for (std::size_t i = 0; i < 15; ++i) {
                useInstructionSet(i);
                std::vector<Model> cells(4, i % 3 == 0 ? dice.limitedModel() : dice.model());
                for (Model& cell : cells) {
                    cell.controller.phi = phi;
                    cell.controller.p = dice.uniform(0.2, 4);
                    cell.controller.q = dice.uniform(0.3, 3);
                    cell.horizon = dice.uniform(3, 12);
                }

                const Start start = dice.start();
                const auto runs = inLanes(cells, start);
                for (std::size_t cell = 0; cell < cells.size(); ++cell) {
                    if (const std::optional<Measures>& run = runs[cell]) {
                        ++checked;
                        QCOMPARE(faultOfCell(*run, cells[cell], start), "");
                    }
                }
            }
            QVERIFY2(checked > 40, phi);
        }
    }

    void aRunThatIsPoisedByAShockIsLeftToASingleRun() {
        // It rests at x = 1/2 when the shock makes that point repel.
        Model model = modelOf(minority, "G3", "constant", 1, 0, 60);
        const Start start{0.4, 1e-30};
        QVERIFY(inLanes({model}, start).front());

        model.shocks = {{16, coordination}};
        QVERIFY(!inLanes({model}, start).front());
    }
};

ENLIST_SUITE(LanesTest)
#include "LanesTest.moc"

#include <atomic>
