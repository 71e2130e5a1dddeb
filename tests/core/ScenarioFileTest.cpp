#include "core/dynamics/GainRate.h"
#include "core/io/ScenarioReader.h"
#include "core/io/ScenarioWriter.h"
#include "core/io/Table.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <QStringEncoder>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

const QString clean = R"({
  "title": "Café",
  "game": {"a": 1.5, "b": 3, "c": 0, "d": 2},
  "controller": {"matrix": "G3", "phi": "power"},
  "starts": [{"x": 0.2, "g": 1}]
})";

std::string with(const char* before, const QString& after) {
    return QString(clean).replace(before, after).toStdString();
}

} // namespace

class ScenarioFileTest : public QObject {
    Q_OBJECT

private slots:
    void opensTheStoredFormat1File() {
        Scenario expected{"Cooperation at ⅓ <b>&",
                          "Saved with every key.",
                          {"defect", "cooperate"},
                          {{1, 3, 0.1, 2},
                           {{MatrixKind::Weights, {0, 0.25, 1, 0.5}}, "p·tanh(x − x̄)", 2.5, 1.5, 0.3, 0.01, 0.25},
                           1.0 / 3,
                           75},
                          {{0.2, 1}, {1e-300, 1e299, true}},
                          {{"before", modelOf(coordination, "G3G4", "threshold", 7, 0, 20), {{0.7, 0.1}}}}};
        expected.view = {Page::Tune,       true,         true,
                         Range{-8, 12.5},  Range{-3, 2}, {Layer::Field, Layer::Basins, Layer::Lyapunov},
                         Measure::PeakGain};
        expected.sweep = {{{Setting::P, {0.1, 10}, 64, true}, {Setting::X0, {0.1, 0.9}, 32}},
                          {{{Measure::FinalGain, false}, {Measure::SettlingTime, true}}},
                          {Measure::SettlingTime, Measure::Effort},
                          {Measure::SettlingTime, {{Measure::Effort, 120}, {Measure::PeakGain, 4}}}};
        Warnings warnings;
        QVERIFY(readScenario(sourceFile("tests/data/format-1.json"), warnings) == expected);
        QVERIFY(warnings.empty());
        QVERIFY(scenarioFrom(writeScenario(expected)) == expected);
    }

    void opensTheStoredFormat2File() {
        Model model = under(modelOf({1, 0.1, -0.2, 1.5}, "G2+G3", "pivoted", 5, 0.7, 60), "logit", 0.2, 0.001);
        model.controller = {model.controller.matrix,          "pivoted", 5, 1.5, 0.3, 0.01, 0.25, 0.6,
                            {0.2, 0.5, 0.05, 0.125, 20, 0.02}};
        model.population.size = 40;
        model.population.network = {NetworkKind::SmallWorld, 6, 0.25};
        model.shocks = {{30, {1.2, 0, 0, 1}}, {12.5, dilemma}};
        model.band = 0.05;
        model.runs = 24;
        model.seed = 0x1p53;

        Model pinned =
            limited(under(modelOf(coordination, "G3", "threshold", 7, 0, 20), "best-response"), {.cap = 3});
        pinned.population.network = Network::of({5, {{0, 1}, {0, 3}, {1, 2}, {2, 3}, {3, 4}}});
        pinned.shocks = {{5, minority}};
        pinned.band = 0.25;
        pinned.runs = 8;
        pinned.seed = 3;

        Scenario expected{"Late & rare <i>",          "Saved with every key.",
                          {"office", "home"},         model,
                          {{0.2, 1}, {0.9, 2, true}}, {{"on our own network", pinned, {{0.6, 0.1}}}}};
        expected.view = {Page::Bifurcate,
                         true,
                         true,
                         Range{-8, 12.5},
                         Range{-3, 2},
                         {Layer::Nullclines, Layer::Manifolds},
                         Measure::FailureRate,
                         false,
                         Statistic::Effort,
                         true,
                         {Range{10, 40}, Range{-2, 3}, Range{-1, 1.5}}};
        expected.sweep = {{{Setting::Delay, {0, 2}, 8}, {Setting::Eta, {0.01, 1}, 4, true}},
                          {{{Measure::FailureRate, false}, {Measure::Updates, true}}},
                          {Measure::Updates, Measure::FailureRate},
                          {Measure::Updates, {{Measure::FailureRate, 0.05}, {Measure::PeakGain, 10}}}};
        expected.bifurcation = {Setting::Period, {0.1, 4}, 50, true};

        Warnings warnings;
        QVERIFY(readScenario(sourceFile("tests/data/format-2.json"), warnings) == expected);
        QVERIFY(warnings.empty());
        QVERIFY(scenarioFrom(writeScenario(expected)) == expected);
    }

    void keepsNumbersToTheLastBit() {
        Dice dice(11);
        for (int i = 0; i < 200; ++i) {
            const Scenario scenario{.model = dice.model(),
                                    .starts = {{dice.logUniform(1e-320, 1), dice.logUniform(1e-300, 1e299)},
                                               {0.5, dice.logUniform(1e15, 1e22)}}};
            QVERIFY(scenarioFrom(writeScenario(scenario)) == scenario);
        }
    }

    void appliesTheDefaults() {
        QVERIFY(scenarioFrom(clean.toStdString()).model == modelOf({1.5, 3, 0, 2}, "G3", "power", 1, 0, 50));
        QCOMPARE(scenarioFrom(with("G3", "g2g1")).model.target, 1.0);
        QCOMPARE(scenarioFrom(with("\"G3\"", "[[1, 1], [0, 0]]")).model.target, 1.0);
    }

    void readsFilesAsPeopleSaveThem() {
        std::vector<std::string> variants{with("\n", "\r\n"),
                                          with("\"game\"", "\"GAME \""),
                                          with("power", "Power"),
                                          with("1.5", "\"1,5\""),
                                          with("1.5", "\" 3/2\""),
                                          with("2}", "2, /* d */ }"),
                                          with("}]", "},], // last\n"),
                                          with("  ", "\u00A0"),
                                          "# comment\n" + clean.toStdString(),
                                          "Here it is:\n\n```sh\nls\n```\n```json\n" + clean.toStdString() +
                                              "\n```\nEnjoy it, \"friend.",
                                          "```\r\n" + clean.toStdString() + "\r\n```",
                                          clean.toLatin1().toStdString()};
        for (const auto encoding : {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE,
                                    QStringEncoder::Utf32LE, QStringEncoder::Utf32BE})
            for (const auto flag : {QStringEncoder::Flag::Default, QStringEncoder::Flag::WriteBom})
                variants.push_back(QByteArray(QStringEncoder(encoding, flag).encode(clean)).toStdString());
        for (const std::string& variant : variants)
            QVERIFY2(scenarioFrom(variant) == scenarioFrom(clean.toStdString()), variant.c_str());
        QCOMPARE(scenarioFrom(joined(split(clean.toStdString(), "Caf"), "\x80 ")).title, "€ é");
        QCOMPARE(scenarioFrom(with("Café", "a // b, } /* c")).title, "a // b, } /* c");
    }

    void aStoredFormulaWithAnUndefinedTermKeepsItsMeaning() {
        Warnings warnings;
        const Scenario scenario = readScenario(with("power", "max(0,sqrt(x-0.5))"), warnings);

        VERIFY_CONTAINS(joined(warnings, "").c_str(), "undefined at x = 0");
        QCOMPARE(GainRate(scenario.model)(0.25), 0.0);
        QCOMPARE(GainRate(scenario.model)(0.75), 0.5);
        QVERIFY(scenarioFrom(writeScenario(scenario)) == scenario);
    }

    void keepsTheZoomOfTheTimePlots() {
        Scenario scenario = scenarioFrom(clean.toStdString());
        scenario.view.timeZoom = {Range{1, 2}, Range{0.25, 0.5}, Range{3, 4}};
        scenario.view.follows = true;
        QVERIFY(scenarioFrom(writeScenario(scenario)) == scenario);
    }

    void warnsOfAnUnknownKey() {
        Warnings warnings;
        readScenario(with("\"phi\"", "\"detla\": 0.2, \"phi\""), warnings);
        QCOMPARE(
            warnings,
            Warnings{
                "line 4, column 34: the unknown key \"detla\" is ignored; the nearest known key is \"delta\""});
    }

    void givesLineColumnAndCause() {
        const std::vector<std::pair<std::string, const char*>> cases{
            {with("1.5", "1,5"), "line 3, column 19: a number with a decimal comma"},
            {with("1.5", "2e6"), "line 3, column 12: game.a: payoff a must be at most 1e6"},
            {with("1.5", "1e999"), "line 3, column 21: this number is too large"},
            {with("1.5", "NaN"), "line 3, column 17: a number must be finite"},
            {"{\"title\": \"\x95\\ \"}", "not UTF-8"},
            {with("1.5", "\"1,000\""), "ambiguous"},
            {with("0.2", "true"), "line 5, column 15: starts[0].x: expected a number"},
            {with("\"b\"", "\"A\""), "appears twice"},
            {with("\"game\"", "\"gmae\""), "\"game\" is missing; is \"gmae\""},
            {with("Café\",", "Café\""), "comma or a colon missing"},
            {with("Café\"", "Café"), "line 2, column 12: this text has no closing"},
            {with("power", "ln(x)"), "undefined at x = 0"},
            {with("G3", "G5"), "choose from none, G1"},
            {with("\"title\"", "\"format\": 4, \"game2\""), "newer Gainplane"},
            {with("\"Café\"", QString(33, '[')), "nested more than 32"},
            {with("{\"x\": 0.2, \"g\": 1}", QString("[0,0],").repeated(10'001)), "limit is 10000"},
            {std::string(16 * 1024 * 1024 + 1, ' '), "16 MB"},
            {"[1]", "expected keys"},
            {"", "empty"}};
        for (const auto& [text, cause] : cases)
            VERIFY_CONTAINS(errorOf([&bytes = text] { scenarioFrom(bytes); }), cause);
    }

    void textIsNoFormulaInCsv() {
        QCOMPARE(csvText("=1+1"), "'=1+1");
        QCOMPARE(csvText(" @a,\"b\""), "\"' @a,\"\"b\"\"\"");
        QCOMPARE(csvText("p = 2"), "p = 2");
    }
};

ENLIST_SUITE(ScenarioFileTest)
#include "ScenarioFileTest.moc"
