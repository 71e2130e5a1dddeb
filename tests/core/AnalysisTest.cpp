#include "core/analysis/Analysis.h"
#include "core/equilibria/Manifolds.h"
#include "core/io/AnalysisReport.h"
#include "core/theorems/Lyapunov.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

QString linesOf(const Model& model) {
    QStringList texts;
    for (const EquilibriumLine& line : analyze(model).lines)
        texts << QString::fromStdString(line.name() + " " + line.stability());
    return texts.join("; ");
}

} // namespace

class AnalysisTest : public QObject {
    Q_OBJECT

    nlohmann::json m_reference = referenceData("analyses");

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
        for (const char* key : {"class", "problem", "verdict", "theorem"})
            QCOMPARE(actual[key].dump().c_str(), expected[key].dump().c_str());
        if (!expected["limit_gain"].is_null())
            VERIFY_NEAR(actual["limit_gain"].get<double>(), expected["limit_gain"].get<double>(), 1e-6);
        QCOMPARE(actual["equilibrium_lines"].size(), expected["equilibrium_lines"].get<std::size_t>());
        QCOMPARE(actual["equilibria"].size(), expected["equilibria"].size());
        const auto found = actual["equilibria"].flatten();
        const auto wanted = expected["equilibria"].flatten();
        for (const auto& item : wanted.items()) {
            if (item.value().is_number())
                VERIFY_NEAR(found[item.key()].get<double>(), item.value().get<double>(), 1e-6);
            else
                QCOMPARE(found[item.key()].dump().c_str(), item.value().dump().c_str());
        }
    }

    void findsTheRootsOfAFormula_data() {
        QTest::addColumn<QVariantList>("roots");
        QTest::addColumn<bool>("flat");
        QTest::newRow("(x-0.3)*(x-0.3000001)") << QVariantList{0.3, 0.3000001} << false;
        QTest::newRow("(x-0.3)(x-0.3001)(x-0.3002)") << QVariantList{0.3, 0.3001, 0.3002} << false;
        QTest::newRow("(x-0.5)*(x-0.50001)") << QVariantList{0.5, 0.50001} << false;
        QTest::newRow("(x-1/3)^2") << QVariantList{1.0 / 3} << true;
        QTest::newRow("x^2-0.6x+0.09") << QVariantList{0.3} << true;
        QTest::newRow("(x-0.37)^3") << QVariantList{0.37} << true;
        QTest::newRow("(x-0.37)^4") << QVariantList{0.37} << true;
        QTest::newRow("abs(x-0.37)") << QVariantList{0.37} << true;
        QTest::newRow("(x-0.3)^2+1e-9") << QVariantList() << false;
        QTest::newRow("x-1e-9") << QVariantList{1e-9} << false;
        QTest::newRow("sin(3 pi x)") << QVariantList{1.0 / 3, 2.0 / 3} << false;
        QTest::newRow("x^40-0.3^40") << QVariantList{0.3} << false;
        QTest::newRow("exp(30x)(x-0.1)") << QVariantList{0.1} << false;
        QTest::newRow("1-cos(x-0.3)") << QVariantList{0.3} << true;
        QTest::newRow("x^3-0.9x^2+0.27x-0.027") << QVariantList{0.3} << true;
        QTest::newRow("(x-0.37)abs(x-0.37)") << QVariantList{0.37} << true;
        QTest::newRow("1000+0.001(x-0.37)-1000") << QVariantList{0.37} << false;
        QTest::newRow("(1-x)^100") << QVariantList() << false;
        QTest::newRow("x^100") << QVariantList() << false;
        QTest::newRow("exp(-60x)") << QVariantList() << false;
    }

    void findsTheRootsOfAFormula() {
        QFETCH(QVariantList, roots);
        QFETCH(bool, flat);
        const RateShape shape = shapeOf(GainRate(modelOf(dilemma, "G3", QTest::currentDataTag())));
        QCOMPARE(std::ssize(shape.roots), roots.size());
        QVERIFY(shape.zeroSpans.empty() && !shape.undefinedAt);
        for (const RateRoot& root : shape.roots) {
            const double expected = roots.takeFirst().toDouble();
            VERIFY_NEAR(root.x, expected, 2e-8);
            QCOMPARE(root.slope == 0, flat);
        }
    }

    void findsWhereAFormulaIsUndefined() {
        for (const char* formula :
             {"1/(x-0.3)", "1/(x-0.3)^2", "tan(3x)", "ln(abs(x-0.3))", "ln(x)", "sqrt(x-0.5)", "x/x", "exp(1000x)",
              "max(0,sqrt(x-0.5))", "min(1,ln(x-0.5))", "sign(sqrt(x-0.5))", "sqrt(x-0.5)>0.1"})
            VERIFY_CONTAINS(errorOf([&] { requireDefinedRate(modelOf(dilemma, "G3", formula)); }),
                            "undefined at x");
        for (const char* formula :
             {"sign(x-0.3)", "1/(1e-6+(x-0.3)^2)", "sqrt(x(1-x))", "sin(200x)", "x*sin(1/(x+1e-9))",
              "asinh(2e8*(x-0.4))", "x>0.5 ? sqrt(x-0.5) : 0", "x<0.3 ? 1+x : -x"})
            QCOMPARE(errorOf([&] { requireDefinedRate(modelOf(dilemma, "G3", formula)); }), "");
    }

    void describesLinesOfEquilibria() {
        QCOMPARE(linesOf(modelOf(dilemma, "G4", "power")), "x = 0 attracting for g > 1");
        QCOMPARE(linesOf(modelOf({0, 0, 0, 0}, "G3", "threshold")), "g = 0 attracting for 0 < x < 0.4");
        QCOMPARE(linesOf(modelOf(dilemma, "G3", "threshold", 0)),
                 "x = 0 repelling; x = 1 attracting for g < 1; x-nullcline attracting");
        QCOMPARE(linesOf(modelOf(dilemma, "G3", "max(0,x-0.5)")), "x = 0 repelling; x-nullcline attracting");
        QCOMPARE(linesOf(modelOf(coordination, "0,1,1,0", "proportional", 1, 0.5)), "x = 0.5 attracting for g > 1");
        QVERIFY(analyze(modelOf(minority, "G3", "threshold", 0)).equilibria.empty());
    }

    void degenerateGamesHaveNonHyperbolicCorners() {
        const auto withEqualFirstColumn = analyze(modelOf({1, 3, 1, 2}, "G3", "threshold")).equilibria;
        QCOMPARE(withEqualFirstColumn.back().type, EquilibriumType::NonHyperbolic);
        const auto withEqualSecondColumn = analyze(modelOf({1, 2, 0, 2}, "G3", "threshold")).equilibria;
        QCOMPARE(withEqualSecondColumn.front().type, EquilibriumType::NonHyperbolic);
    }

    void anEquilibriumOnTheSwitchHasNoLinearisation() {
        QCOMPARE(analyze(modelOf(dilemma, "G3G4", "proportional", 1, 0.5)).equilibria[1].type,
                 EquilibriumType::NonHyperbolic);
    }

    void uncontrolledEquilibriaAreJudgedAlongX() {
        const Analysis analysis = analyze(modelOf(minority, "none", "constant"));
        QCOMPARE(analysis.equilibria.size(), 3U);
        QCOMPARE(analysis.equilibria[1].type, EquilibriumType::StableNode);
        QVERIFY(analysis.lines.empty());
    }

    void splitsTheNullclineAtAPole() {
        const Model model = modelOf({3, 0, 0, 1}, "1,0,0,1", "threshold"); // D = 4x − 1, W = 2x − 1
        const auto branches = analyze(model).nullclines.shareBranches;
        QCOMPARE(branches.size(), 1U);
        QCOMPARE(branches[0].span, (Range{0.25, 0.5}));
        VERIFY_NEAR(std::exp(branches[0].logGainAt(Share::of(0.4))), 3, 1e-12);
    }

    void listsNashEquilibria() {
        QCOMPARE(describeNashEquilibria(coordination), "both action 1, both action 2, mixed at 0.5");
        QCOMPARE(describeNashEquilibria(dilemma), "both action 1");
        QCOMPARE(describeNashEquilibria({0, 1, 3, 0}), "one of each, mixed at 0.25");
    }

    void listsEveryNashEquilibriumOfADegenerateGame() {
        QCOMPARE(describeNashEquilibria({1, 0, 0, 0}), "both action 1, both action 2");
        QCOMPARE(describeNashEquilibria({2, 1, 2, 1}), "every pair of strategies");
        QCOMPARE(describeNashEquilibria({0, 0, 1, 0}), "one plays action 2, the other anything");
        VERIFY_CONTAINS(explainProblem(modelOf({2, 1, 2, 1}, "G3", "threshold")).c_str(), "x = 0 is neutral");

        for (const double atOne : {-1.0, 0.0, 1.0}) {
            for (const double atZero : {-1.0, 0.0, 1.0}) {
                const Game game{atOne, atZero, 0, 0};
                const auto isBestReply = [&game](double own, double other) {
                    const double advantage = game.advantage()(other);
                    return advantage == 0 || own == (advantage > 0 ? 1 : 0);
                };

                for (const double first : {0.0, 0.25, 0.5, 1.0}) {
                    for (const double second : {0.0, 0.25, 0.5, 1.0}) {
                        const bool isListed =
                            std::ranges::any_of(game.nashEquilibria(),
                                                [&](const NashEquilibrium& item) {
                                                    return item.first == first && item.second == second;
                                                }) ||
                            std::ranges::any_of(game.nashSets(), [&](const NashSet& item) {
                                return item.first.contains(first) && item.second.contains(second);
                            });
                        QCOMPARE(isListed, isBestReply(first, second) && isBestReply(second, first));
                    }
                }
            }
        }
    }

    void stableManifoldsLeadIntoTheirSaddle() {
        const Model model = modelOf(dilemma, "G3", "(x-0.2)*(x-0.5)*(x-0.8)", 1, 0.5);
        const Equilibrium saddle = analyze(model).equilibria[2];
        const auto manifolds = manifoldsOf(model, {saddle});
        QVERIFY(manifolds.size() == 4 && std::ranges::count_if(manifolds, &Manifold::stable) == 2);
        for (const Manifold& manifold : manifolds) {
            if (!manifold.stable)
                continue;
            const Point far = manifold.path.at(28);
            QVERIFY(std::abs(far.share().x - 0.5) > 0.02);
            VERIFY_NEAR(simulate(model, {far.share().x, far.gain()}).measures.xEnd, 0.5, 1e-3);
        }
    }

    void lyapunovFunctionMatchesItsClosedFormAndFalls() {
        const Model model = modelOf(dilemma, "G3", "proportional", 2, 0.5);
        const auto function = Lyapunov::of(model);
        QVERIFY(function);
        const auto exact = [](double x, double g) {
            return std::log(x / (1 - x)) + 1 / x - 2 + g - 2 - 2 * std::log(g / 2);
        };
        for (const double x : {0.01, 0.3, 0.51, 0.9, 1 - 1e-9})
            VERIFY_NEAR((*function)(Point::of(x, 3)) / exact(x, 3), 1, 1e-5);
        for (const Point& point : function->levelCurve(0.7))
            VERIFY_NEAR((*function)(point), 0.7, 1e-6);
        const auto nodes = simulate(model, {0.2, 1}).path.nodes;
        for (std::size_t i = 1; i < nodes.size(); ++i)
            QVERIFY((*function)(nodes[i].point) <= (*function)(nodes[i - 1].point) + 1e-9);
    }

    void criticalPSeparatesNodesFromFoci() {
        VERIFY_NEAR(analyze(modelOf(dilemma, "G3", "proportional", 2, 0.5)).criticalP.value_or(0), 0.25, 1e-12);
        QCOMPARE(analyze(modelOf(dilemma, "G3", "proportional", 0.25, 0.5)).equilibria[1].type,
                 EquilibriumType::StableNode);
        QCOMPARE(analyze(modelOf(dilemma, "G3", "proportional", 0.2501, 0.5)).equilibria[1].type,
                 EquilibriumType::StableFocus);
        QCOMPARE(analyze(modelOf(dilemma, "0,0,1,1", "proportional", 1, 0.5)).equilibria[1].type,
                 EquilibriumType::Center);
    }
};

ENLIST_SUITE(AnalysisTest)
#include "AnalysisTest.moc"
