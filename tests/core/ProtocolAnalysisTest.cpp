#include "core/analysis/Analysis.h"
#include "core/engines/Simulation.h"
#include "core/equilibria/Manifolds.h"
#include "core/io/AnalysisReport.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

QStringList typesOf(const Model& model) {
    QStringList types;
    for (const Equilibrium& point : analyze(model).equilibria)
        types << QString::fromStdString(concat(equilibriumTypeNames[point.type], point.linear ? "" : ", kink"));
    return types;
}

} // namespace

class ProtocolAnalysisTest : public QObject {
    Q_OBJECT

    nlohmann::json m_reference = referenceData("outlook-analyses");

private slots:
    void matchesReference_data() {
        QTest::addColumn<std::size_t>("index");
        for (std::size_t i = 0; i < m_reference.size(); ++i)
            QTest::newRow(m_reference[i]["name"].get<std::string>().c_str()) << i;
    }

    void matchesReference() {
        QFETCH(std::size_t, index);
        const nlohmann::json& expected = m_reference[index]["expected"];
        const Model model = scenarioFrom(m_reference[index]["scenario"].dump()).model;
        const auto actual = nlohmann::json::parse(reportAnalysis({.model = model}, Format::Json));
        if (expected.contains("equilibria"))
            QCOMPARE(actual["equilibria"].size(), expected["equilibria"].size());

        const auto found = actual.flatten();
        const auto wanted = expected.flatten();
        for (const auto& item : wanted.items()) {
            if (item.value().is_number())
                VERIFY_NEAR(found[item.key()].get<double>(), item.value().get<double>(), 1e-5);
            else
                QCOMPARE(found[item.key()].dump().c_str(), item.value().dump().c_str());
        }
    }

    void equilibriaAreZerosWithTheFieldsOwnJacobian() {
        Dice dice(41);
        int checked = 0;
        for (int i = 0; i < 1500; ++i) {
            const Model model = dice.revisingModel();
            const Analysis analysis = analyze(model);
            const auto rateAt = [&](double x, double g) { return analysis.probe.shareRateAt(Share::of(x), g); };

            for (const Equilibrium& point : analysis.equilibria) {
                if (!point.linear || point.x < 1e-3 || point.x > 1 - 1e-3 || point.g > 100)
                    continue;

                ++checked;
                constexpr double step = 1e-7;
                const Jacobian jacobian = point.linear.value_or(Linearisation()).jacobian;
                VERIFY_NEAR(rateAt(point.x, point.g), 0, 1e-11);
                VERIFY_NEAR((rateAt(point.x + step, point.g) - rateAt(point.x - step, point.g)) / (2 * step),
                            jacobian.xx, 1e-5 * (1 + std::abs(jacobian.xx)));
                VERIFY_NEAR((rateAt(point.x, point.g + step) - rateAt(point.x, point.g - step)) / (2 * step),
                            jacobian.xg, 1e-5 * (1 + std::abs(jacobian.xg)));
            }

            for (const NullclineBranch& branch : analysis.nullclines.shareBranches) {
                const double x = branch.span.at(dice.uniform(0.05, 0.95));
                const double gain = std::exp(branch.logGainAt(Share::of(x)));
                QVERIFY2(rateAt(x, gain * (1 - 1e-6)) * rateAt(x, gain * (1 + 1e-6)) <= 1e-24,
                         describe(model).c_str());
            }
        }
        QVERIFY(checked > 500);
    }

    void everyRunThatSettlesEndsOnAListedAttractor() {
        Dice dice(42);
        int checked = 0;
        for (int i = 0; i < 400; ++i) {
            Model model = dice.revisingModel();
            model.horizon = 1e5;
            const Analysis analysis = analyze(model);
            const Measures run = simulate(model, dice.start(), {.steps = 5000, .pathNodes = 0}).measures;
            if ((run.outcome != Outcome::Reached && run.outcome != Outcome::Elsewhere) || !analysis.lines.empty())
                continue;

            // Logit can leave so few on an action that the gain is constant to rounding, though at no equilibrium.
            if (!model.population.revision().restsAtTies() && std::min(run.xEnd, 1 - run.xEnd) < 1e-12)
                continue;

            const auto isItsEnd = [&](const Equilibrium& point) {
                using enum EquilibriumType;
                const bool mayAttract =
                    std::set{StableNode, StableFocus, Stable, NonHyperbolic}.contains(point.type);
                return mayAttract && std::abs(point.x - run.xEnd) <= model.band;
            };
            QVERIFY2(std::ranges::any_of(analysis.equilibria, isItsEnd), describe(model).c_str());
            ++checked;
        }
        QVERIFY2(checked >= 150, qPrintable(QString::number(checked)));
    }

    void rootsAreToldApartNextToABifurcation() {
        const auto countAt = [](const Game& game, double eta) {
            return analyze(under(modelOf(game, "none", "constant"), "logit", eta)).equilibria.size();
        };

        QCOMPARE(countAt(coordination, 0.5 - 1e-8), 3U);
        QCOMPARE(countAt(coordination, 0.5), 1U);
        QCOMPARE(countAt({2, 0, 0, 1}, 0.3212362274429656 - 1e-9), 3U);
        QCOMPARE(countAt({2, 0, 0, 1}, 0.3212362274429656 + 1e-9), 1U);
        QCOMPARE(countAt({1e6, 0, 0, 1}, 1e-6), 3U);
    }

    void aKinkHasATypeAndNoJacobian() {
        for (const char* protocol : {"smith", "bnn", "best-response"}) {
            QCOMPARE(typesOf(under(modelOf(dilemma, "G3", "proportional", 1, 0.3), protocol)).front(),
                     "stable, kink");
            QCOMPARE(typesOf(under(modelOf(dilemma, "G4", "proportional", 1, 0.3), protocol)).front(),
                     "unstable, kink");
            QCOMPARE(typesOf(under(modelOf(dilemma, "G3", "0.3-x"), protocol)).front(), "saddle, kink");
        }

        const Model tipping = modelOf(coordination, "G3", "threshold");
        QCOMPARE(typesOf(under(tipping, "smith")), QStringList({"stable node", "unstable, kink", "saddle"}));
        QCOMPARE(typesOf(under(tipping, "bnn")),
                 QStringList({"non-hyperbolic", "unstable, kink", "non-hyperbolic"}));
    }

    void bothSidesOfASwitchCanAgree() {
        for (const Protocol& protocol : protocols)
            QVERIFY2(typesOf(under(modelOf({0, 2, 1, 0}, "G3G4", "proportional", 1, 0.5), protocol.name.data()))
                         .contains("stable, kink"),
                     protocol.name.data());
    }

    void anEdgeIsALineOnlyWhereNobodyLeavesIt() {
        const auto linesUnder = [](const char* protocol) {
            return analyze(under(modelOf(dilemma, "G4", "power"), protocol)).lines;
        };

        QCOMPARE(linesUnder("fermi").at(0).parts.size(), 2U);
        QCOMPARE(linesUnder("smith").at(0).parts.size(), 1U);
        QCOMPARE(linesUnder("smith").at(0).stability(), "attracting for g > 1");
        QVERIFY(linesUnder("logit").empty());
    }

    void aStableManifoldDividesTheBasins() {
        for (const Protocol& protocol : protocols) {
            // The gain fades, so it tips the game only if it starts high enough.
            const Model model = under(modelOf(coordination, "G3", "-0.5", 1, 0, 3000), protocol.name.data(), 0.05);
            int checked = 0;
            for (const Manifold& manifold : manifoldsOf(model, analyze(model).equilibria)) {
                const auto node = std::ranges::find_if(manifold.path.nodes, [](const PathNode& item) {
                    return item.point.gain() > 0.3 && std::abs(item.point.u) < 2;
                });
                if (!manifold.stable || node == manifold.path.nodes.end())
                    continue;

                ++checked;
                const double x = node->point.share().x;
                QVERIFY2(simulate(model, {x - 1e-4, node->point.gain()}).measures.xEnd < 0.01,
                         protocol.name.data());
                QVERIFY2(simulate(model, {x + 1e-4, node->point.gain()}).measures.xEnd > 0.99,
                         protocol.name.data());
            }
            QVERIFY2(checked == 1, protocol.name.data());
        }
    }

    void theVerdictSaysWhatHoldsLocallyAndInTheIdealLoop() {
        const Verdict steadied =
            analyze(under(modelOf(coordination, "G3", "proportional", 0.2, 0.7), "logit", 0.42)).verdict;
        QCOMPARE(steadied.headline(), "Not guaranteed");
        VERIFY_CONTAINS(steadied.remark.c_str(), "attracts, so runs that start near it reach the target");
        VERIFY_CONTAINS(steadied.remark.c_str(), "ideal loop, where this is impossible by Extension B");

        const Verdict blurred = analyze(under(modelOf(coordination, "G3", "threshold"), "logit", 0.4)).verdict;
        VERIFY_CONTAINS(blurred.remark.c_str(), "the nearest that attracts is (0.145, 0)");
        VERIFY_CONTAINS(blurred.remark.c_str(), "guaranteed by Theorem 2");
        VERIFY_CONTAINS(analyze(under(modelOf(coordination, "G3", "threshold"), "bnn")).verdict.remark.c_str(),
                        "(0, 0) attracts");
    }
};

ENLIST_SUITE(ProtocolAnalysisTest)
#include "ProtocolAnalysisTest.moc"
