#include "core/model/Difference.h"
#include "core/support/NumberReader.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/compute/Ticks.h"
#include "ui/document/Strings.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

using Light = std::array<double, 3>;

Light linearLightOf(const QColor& colour) {
    const auto decode = [](double value) {
        return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    };
    return {decode(colour.redF()), decode(colour.greenF()), decode(colour.blueF())};
}

/// The luminance for normal sight, and for readers without red or without green cones, by the matrices of Viénot,
/// Brettel and Mollon (1999).
std::array<double, 3> luminancesOf(const QColor& colour) {
    const auto [red, green, blue] = linearLightOf(colour);
    const auto dichromat = [red = red, green = green, blue = blue](double ofRed) {
        return 0.9278 * std::lerp(green, red, ofRed) + 0.0722 * blue;
    };
    return {0.2126 * red + 0.7152 * green + 0.0722 * blue, dichromat(0.1124), dichromat(0.2928)};
}

/// The contrast ratio of WCAG, for the reader who sees the least of it.
double leastContrast(const QColor& first, const QColor& second) {
    double least = 21;
    for (std::size_t reader = 0; reader < 3; ++reader) {
        const double ratio = (luminancesOf(first)[reader] + 0.05) / (luminancesOf(second)[reader] + 0.05);
        least = std::min(least, std::max(ratio, 1 / ratio));
    }
    return least;
}

QStringList labelsOf(const Driver& app) {
    app.settle();
    QStringList texts;
    for (const PlacedLabel& label : app.plane()->labels())
        texts << label.text;
    texts.sort();
    return texts;
}

} // namespace

class LegibilityTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void coloursAreToldApartWithoutRedOrGreen() {
        for (const Theme theme : {Theme{false}, Theme{true}}) {
            QVERIFY(leastContrast(theme.action(0), theme.action(1)) > 2.4);
            for (const QColor& text :
                 {theme.ink(), theme.muted(), theme.good(), theme.doubt(), theme.bad(), theme.accent()})
                for (const QColor& ground : {theme.paper(), theme.panel()})
                    QVERIFY2(leastContrast(text, ground) >= 4.5, qPrintable(text.name()));
        }
    }

    void aNumberIsWrittenInOneWayWhichReadsBack() {
        QCOMPARE(prettyNumber(4.18e-20), "4.18·10⁻²⁰");
        QCOMPARE(prettyNumber(-1e11), "−10¹¹");
        QCOMPARE(ticksOf({AxisScale::Kind::Linear, {0, 5e11}}, 5).back().label, prettyNumber(5e11));
        QCOMPARE(readNumber("2×10³"), 2000.0);
        for (const char* broken : {"2·10", "2·10⁻", "3²", "10.5²", "2·100²"})
            QVERIFY2(!tryReadNumber(broken), broken);

        Dice dice(5);
        for (int i = 0; i < 500; ++i) {
            const double mantissa = i % 5 == 0 ? 1 : dice.uniform(-10, 10);
            const double value = mantissa * std::pow(10, std::round(dice.uniform(-300, 300)));
            QVERIFY(readNumber(typeset(exactNumber(value))) == value);
        }

        const Driver app(preset("shock"));
        app.type("p", "2.5e-7");
        QCOMPARE(app.find<QLineEdit>("p")->text(), "2.5·10⁻⁷");
        app.type("shock 1 game", "1e6, -2e-7, 0, 1");
        app.type("shock 1 game", app.find<QLineEdit>("shock 1 game")->text().chopped(1) + "2");
        QVERIFY(app.scenario().model.shocks[0].game == (Game{1e6, -2e-7, 0, 2}));
    }

    void aPinSaysOnlyWhatDiffers() {
        const Model present = preset("fig3b").model;
        const auto labelAgainst = [](const Model& pinned, const Model& now) {
            return shortLabelOf({describeLoop(pinned), pinned, {}}, now);
        };

        Model faster = present;
        faster.controller.p = 7;
        QCOMPARE(labelAgainst(faster, present), "p = 7");
        QCOMPARE(labelAgainst(present, limited(present, {.delay = 0.5, .cap = 4})), "no delay, no cap");
        QCOMPARE(labelAgainst(under(limited(present, {.delay = 0.5}), "logit", 0.3), present),
                 "logit, delay 0.5, η = 0.3");
        QCOMPARE(labelAgainst(present, present), "");
        QCOMPARE(shortLabelOf({"mine", faster, {}}, present), "mine");
    }

    void linesAreNamedWhereTheyAreDrawn() {
        Scenario scenario = preset("stag-hunt");
        const Driver app(scenario);
        QCOMPARE(labelsOf(app).join(", "), "g′ = 0, stable manifold, target, unstable manifold, x*, x′ = 0");

        app.document.replace("Open", preset("fig6b"));
        app.trigger("pin");
        app.document.edit("Cap", [](Scenario& edited) { edited.model.controller.limits.cap = 2.5; });
        QCOMPARE(labelsOf(app).join(", "), "A, cap, g′ = 0, target, x′ = 0");
        for (const PlacedLabel& label : app.plane()->labels())
            if (label.text == "cap")
                VERIFY_NEAR(label.box.center().y(), app.pixelOf(0, 2.5).y(), 20);

        app.trigger("legend");
        QCOMPARE(labelsOf(app), QStringList());
    }

    void aLabelMovesOffTheCurvesAndTheOtherLabels() {
        const QFontMetricsF metrics(Theme().font());
        LabelLayout layout({0, 0, 300, 200}, 1);
        const Polyline anchors{{150, 20}, {150, 100}, {150, 180}};
        for (int y = 0; y < 130; y += 6)
            layout.avoid({{0, 1.0 * y}, {300, 1.0 * y}});
        layout.add("first", Qt::black, anchors);
        layout.add("second", Qt::black, anchors);

        const std::vector<PlacedLabel> placed = layout.place(metrics);
        QVERIFY(placed.at(0).box.top() > 126 && placed.at(1).box.top() > 126);
        QVERIFY(!placed[0].box.intersects(placed[1].box));
    }

    void aLegendKeepsToTwoRowsAndLosesNothing() {
        Scenario scenario = preset("fig6b");
        while (scenario.pins.size() < mostPins) {
            scenario.pins.push_back({describeLoop(scenario.model), scenario.model, scenario.starts});
            scenario.model.controller.p *= 1.2;
        }

        const Driver app(scenario);
        const LegendStrip& legend = app.plane()->legend();
        const QString last = pinName(scenario, mostPins - 1);
        QCOMPARE(legend.rows(), 2);
        QVERIFY(legend.shows("A: p = 2") && !legend.shows(last));
        VERIFY_CONTAINS(legend.fullText(), last);
        QVERIFY(labelsOf(app).contains(last));
    }
};

ENLIST_SUITE(LegibilityTest)

#include "LegibilityTest.moc"
