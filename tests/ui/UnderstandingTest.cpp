#include "core/analysis/PlainVerdict.h"
#include "core/io/Library.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/document/Strings.h"
#include "ui/help/ModelText.h"
#include "ui/widgets/HelpLink.h"

#include <QScrollBar>
#include <QTableView>
#include <QTextBrowser>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

bool explains(const QString& page, const QString& topic) {
    return page.contains("<a name=\"" + topic + "\">");
}

} // namespace

class UnderstandingTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void everyLinkHasItsPlaceOnThePage() {
        const QString page = modelText(preset("fig6b"), nullptr, {});
        for (const EquilibriumType type : equilibriumTypeNames.values())
            QVERIFY2(explains(page, asText(equilibriumTypeNames[type])),
                     concat(equilibriumTypeNames[type]).c_str());

        const Driver app(preset("fig6b"));
        for (const QWidget* control : app.window.findChildren<QWidget*>())
            if (const QString topic = topicOf(control); !topic.isEmpty())
                QVERIFY2(explains(page, topic), qPrintable(topic));

        Dice dice(3);
        for (int i = 0; i < 300; ++i)
            if (const Verdict verdict = analyze(i % 3 == 0 ? dice.pivotingModel() : dice.model()).verdict;
                !verdict.result.empty())
                QVERIFY2(explains(page, asText(verdict.result)), verdict.result.c_str());
    }

    void thePageIsFilledInForEveryExample() {
        for (const Preset& item : presets()) {
            const Exploration exploration{item.scenario, analyze(item.scenario.model)};
            const QString page = modelText(item.scenario, &exploration, {});
            QVERIFY2(!page.contains("{{") && !page.contains('$') && !page.contains('@'), item.name.c_str());
            VERIFY_CONTAINS(page, filled("“%1”", item.scenario.actions[1]).toHtmlEscaped());
        }
    }

    void aLinkOpensThePageWhichFollowsTheSettings() {
        Scenario scenario = preset("fig6b");
        scenario.actions = {"<b>$1", "share"};
        const Driver app(scenario);
        app.click("about p");

        const auto* page = app.find<QTextBrowser>("The model");
        QVERIFY(page->verticalScrollBar()->value() > 0);
        VERIFY_CONTAINS(page->toPlainText(), "here “<b>$1” and “share”");

        app.type("p", "7.25");
        QTRY_VERIFY(page->toPlainText().contains("(now 7.25)"));
        QCOMPARE(page->extraSelections().size(), 1);
        QCOMPARE(page->extraSelections().front().cursor.selectedText(), "p");
    }

    void aVerdictLeadsWithAPlainSentence() {
        Scenario scenario = preset("fig3b");
        scenario.actions = {"coal", "wind"};
        const Driver app(scenario);
        VERIFY_CONTAINS(app.textOf("plainVerdict"),
                        "This incentive works: from any mix, it ends with everyone choosing “wind”.");
        QVERIFY(app.find("plainVerdict")->y() < app.find("verdict")->y());

        app.type("target", "0.0001");
        app.settle();
        VERIFY_CONTAINS(app.textOf("plainVerdict"), "99.99 % choosing “wind”");
        QCOMPARE(app.textOf("goal"), "99.99 % “wind”");

        // The words count the action that the incentive pays.
        app.choose("matrix", "G2:");
        QCOMPARE(app.textOf("goal"), "0.01 % “coal”");
    }

    void selectingARunDimsTheOthersAndLaunchingOneDoesNot() {
        const Driver app(preset("fig6b"));
        const auto firstColour = [&app] {
            app.settle();
            return app.plane()->scene().colourOf(app.shown().runs[0], {});
        };
        const QColor usual = firstColour();

        QTest::mouseClick(app.plane(), Qt::LeftButton, {}, app.pixelOf(0.8, 2.5));
        QCOMPARE(firstColour(), usual);
        app.workspace.selection.set({});
        QTest::mouseClick(app.plane(), Qt::LeftButton, {}, app.pixelOf(0.8, 2.5));
        QVERIFY(firstColour().lightness() > usual.lightness() + 60);
        QTest::keyClick(app.plane(), Qt::Key_Escape);
        QCOMPARE(firstColour(), usual);
    }

    void aChoiceInATableCanBeTakenBack() {
        const Driver app(preset("fig6b"));
        auto* table = app.find<QTableView>("Trajectories");
        const auto isRunSelected = [&app] {
            app.settle();
            return app.plane()->scene().selected.isAmong(Selected::Kind::Run, app.shown().runs.size());
        };

        table->selectRow(0);
        QVERIFY(isRunSelected());
        QTest::keyClick(table, Qt::Key_Escape);
        QVERIFY(!isRunSelected());

        table->selectRow(0);
        QVERIFY(isRunSelected());
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, {5, 5});
        QVERIFY(!isRunSelected());
    }

    void aPinIsToldApartAndItsSettingsComeBack() {
        const Driver app(preset("fig6b"));
        app.trigger("pin");
        app.type("p", "7");
        app.type("payoff b", "4");
        app.settle();

        const Scene& scene = app.plane()->scene();
        QVERIFY(scene.colourOf(app.shown().runs.front(), {}) != scene.colourOf(app.shown().runs.back(), {}));
        const std::vector<LegendEntry> names = scene.loopEntries({});
        QCOMPARE(names.at(0).text, "now: b = 4, p = 7");
        QCOMPARE(names.at(1).text, "A: b = 3, p = 2");

        app.trigger("restorePin");
        QVERIFY(app.scenario().model == preset("fig6b").model);
        app.trigger("undo");
        QCOMPARE(app.scenario().model.controller.p, 7.0);
    }

    void eachAttractorHasItsOwnBasinColour() {
        // A fixed gain in a coordination game leaves both consensuses stable, and the target is neither.
        const Model model = modelOf(coordination, "G3", "constant", 1, 0.5);
        const BasinsPtr basins = mapBasins({model, {{.range = {0, 1}}, {.range = {0, 0.8}}}});
        const CellImage& image = basins->image;

        const int left = image.at(2, image.rows / 2);
        const int right = image.at(image.columns - 3, image.rows / 2);
        QVERIFY(image.attractors.at(left) == 0 && image.attractors.at(right) == 1);
        QVERIFY(Theme().colourOfAttractor(left - CellImage::firstAttractor) !=
                Theme().colourOfAttractor(right - CellImage::firstAttractor));
    }
};

ENLIST_SUITE(UnderstandingTest)
#include "UnderstandingTest.moc"
