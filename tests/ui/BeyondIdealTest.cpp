#include "tests/support/Driver.h"
#include "ui/plots/LayerTable.h"

#include <QAbstractButton>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

QString legendOf(const Driver& app) {
    QStringList texts;
    for (const LegendEntry& entry : planeLegend(app.plane()->scene(), {}))
        texts << entry.text;
    return texts.join(" | ");
}

} // namespace

class BeyondIdealTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void choosingThePivotedMatrixHoldsTheTarget() {
        Scenario scenario = preset("fig3a");
        scenario.model.target = 0.7;
        const Driver app(scenario);
        VERIFY_CONTAINS(app.textOf("verdict"), "Impossible");

        app.choose("matrix", "G2+G3");
        app.settle();
        VERIFY_CONTAINS(app.textOf("verdict"), "Guaranteed by Extension C");
        VERIFY_CONTAINS(legendOf(app), "pivot");
    }

    void thePopulationUnfoldsAndLeadsBack() {
        const Driver app(preset("fig6b"));
        QVERIFY(app.tryFind("protocol") == nullptr && app.tryFind("Back to the ideal loop") == nullptr);
        QCOMPARE(app.find<QAbstractButton>("Population settings")->text(), "Population: infinite, imitating");

        app.click("Population settings");
        QVERIFY(app.tryFind("eta slider") == nullptr);
        app.choose("protocol", "logit");
        app.type("eta", "0.2");
        app.settle();
        QVERIFY(app.shown().scenario.model == under(preset("fig6b").model, "logit", 0.2));
        VERIFY_CONTAINS(app.textOf("verdict"), "Not guaranteed");

        app.click("Back to the ideal loop");
        QVERIFY(app.scenario().model == preset("fig6b").model);
    }

    void theIdealRunStandsBesideTheRealOne() {
        const Driver app(preset("logit-cycle"));
        const Run& run = app.shown().runs[0];
        VERIFY_NEAR(run.ideal->path.at(10).u, simulate(idealOf(app.scenario().model), run.start).path.at(10).u,
                    1e-4);
        VERIFY_CONTAINS(legendOf(app), "ideal loop");

        const QImage before = app.plane()->grab().toImage();
        app.trigger("ideal run");
        app.settle();
        QVERIFY(app.plane()->grab().toImage() != before && !legendOf(app).contains("ideal loop"));
    }

    void aLayerThatDoesNotApplySaysWhy() {
        const Driver app(preset("logit-cycle"));
        app.trigger("lyapunov");
        app.settle();
        VERIFY_CONTAINS(legendOf(app), "V needs the ideal loop");
    }

    void eachPinnedProtocolHasItsOwnColour() {
        const Driver app(preset("protocols"));
        std::set<QRgb> colours;
        for (const Run& run : app.shown().runs) {
            colours.insert(app.plane()->scene().colourOf(run, {}).rgb());
            QVERIFY(run.trajectory->measures.reached());
        }
        QCOMPARE(colours.size(), protocols.size());
        VERIFY_CONTAINS(legendOf(app), "now: G3 proportional");
    }
};

QTEST_MAIN(BeyondIdealTest)
#include "BeyondIdealTest.moc"
