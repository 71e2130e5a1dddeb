#include "core/fit/Adoption.h"
#include "tests/support/Driver.h"
#include "tests/support/Dropping.h"
#include "tests/support/Suite.h"
#include "tests/support/Surveys.h"
#include "ui/plots/GamesPlot.h"
#include "ui/window/MeasurementDialog.h"
#include "ui/window/NetworkDialog.h"

#include <QClipboard>
#include <QDialogButtonBox>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

using DataStep = std::function<void(MeasurementDialog&)>;

/// Takes each step once the dialog that `action` opens shows its reading. It is cancelled if the last leaves it
/// open.
void answerDataDialog(const std::function<void()>& action, std::vector<DataStep> steps) {
    const auto respond = [&steps](QWidget& widget) {
        auto& dialog = dynamic_cast<MeasurementDialog&>(widget);
        if (dialog.isReading())
            return;
        if (steps.empty())
            return dialog.reject();

        const DataStep step = steps.front();
        steps.erase(steps.begin());
        step(dialog);
    };
    Driver::withDialogs(respond, action);
}

DataStep picking(const char* name, const char* item) {
    return [=](MeasurementDialog& dialog) {
        auto* box = partOf<QComboBox>(dialog, name);
        box->setCurrentIndex(box->findText(item));
        emit box->activated(box->currentIndex());
    };
}

void takeData(MeasurementDialog& dialog) {
    QTest::mouseClick(partOf<QPushButton>(dialog, "useData"), Qt::LeftButton);
}

} // namespace

class DataTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

    FilePath fileWith(const std::string& text) const {
        writeFile(m_sandbox.file("data.csv"), text);
        return m_sandbox.file("data.csv");
    }

private slots:
    void aDroppedFileLeadsToAGuaranteedController() {
        Dice dice(81);
        const FilePath file = fileWith(csvOf(Survey{{-0.4, 0.6}, {0.3, 0.5}, 12, 1, 300}.taken(dice)));
        Driver app(preset("fig3b"));

        QString heading;
        const DataStep look = [&heading](MeasurementDialog& dialog) {
            heading = partOf<QTableWidget>(dialog, "First rows")->horizontalHeaderItem(1)->text();
            QVERIFY(partOf<FitPlot>(dialog, "Measurements")->scene().fit);
        };
        answerDataDialog(
            [&] {
                dropFile(file.c_str(), app.window);
                QTest::qWait(1);
            },
            {look, takeData});

        app.settle();
        QCOMPARE(heading, "t\n↳ time");
        VERIFY_CONTAINS(app.textOf("fitClasses"), "The data show a coordination game");
        QVERIFY(app.find<FitPlot>("Residuals")->scene().fit && app.find<GamesPlot>("Map of games")->scene().fit);
        QVERIFY(app.scenario().model == preset("fig3b").model);

        const Scenario before = app.scenario();
        app.click("Use this game");
        QVERIFY(hasAdopted(app.scenario(), *app.workspace.results.fit()) && app.scenario().starts == before.starts);
        app.trigger("undo");
        QVERIFY(app.scenario() == before);

        app.trigger("redo");
        app.settle();
        app.click("Design for the fit");
        QTRY_VERIFY_WITH_TIMEOUT(app.document.model().controller != before.model.controller, 60'000);
        app.settle();
        VERIFY_CONTAINS(app.textOf("plainVerdict"), "throughout the ranges");
    }

    void startsInOtherUnitsGiveWayToTheEndOfTheData() {
        Dice dice(82);
        Scenario scenario = preset("fig6b");
        scenario.data = SharedMeasurements(Survey{{0.016, -0.003}, {0.06}, 20, 30, 2000}.taken(dice));
        scenario.view.page = Page::Data;
        const Driver app(scenario);

        app.click("Use this game");
        QCOMPARE(app.scenario().starts.size(), 1U);
        VERIFY_NEAR(app.scenario().starts[0].x, app.workspace.results.fit()->series[0].shares.back(), 1e-3);
        VERIFY_NEAR(app.scenario().starts[0].g, 0.002, 0.001);
        VERIFY_CONTAINS(app.textOf("notice"), "start where the data end. The target is still 50 %");
        app.trigger("undo");
        QVERIFY(app.scenario() == scenario);
    }

    void aNumberTooLongForItsFieldIsNotCutOff() {
        const auto fieldShowing = [](double payoff) {
            const Driver app({.model = modelOf({payoff, 0, 0, 1}, "none", "constant")});
            app.plane()->setFocus();
            return app.find("payoff a")->grab().toImage();
        };
        QVERIFY(fieldShowing(-0.002911) != fieldShowing(-0.002917));
    }

    void pastedCellsWaitForTheAnswersToTheirQuestions() {
        QApplication::clipboard()->setText(
            "land\tday\tx\nA\t1/2/2021\t10\nA\t1/3/2021\t20\nA\t1/4/2021\t30\nA\t1/5/2021\t50.5\nB\t1/2/2021\t7\n");
        Driver app(preset("fig3b"));
        QStringList asked;
        const DataStep note = [&asked](MeasurementDialog& dialog) {
            if (!partOf<QPushButton>(dialog, "useData")->isEnabled())
                asked << partOf<QLabel>(dialog, "dataRemarks")->text();
        };

        answerDataDialog([&] { app.trigger("paste"); },
                         {note, picking("Order of dates", "month first"), note, picking("Scale", "in percent"),
                          picking("Filter column", "land"), note, takeData});
        QCOMPARE(asked.size(), 2);
        VERIFY_CONTAINS(asked[0], "more than one order");
        VERIFY_CONTAINS(asked[1], "unless the shares are in percent");
        QVERIFY(app.scenario().data && (app.scenario().data->series[0].points.back() == Observation{3, 0.505}));
    }

    void theColumnsCanBeCorrected() {
        Driver app(preset("fig3b"));
        const FilePath file = fileWith("week,new,old,total\n0,1,6,10\n1,2,5,10\n2,4,4,10\n3,6,2,10\n");
        answerDataDialog([&] { app.window.files().open(file); },
                         {picking("Count column", "new"), picking("Other column", "old"), takeData});
        QVERIFY(app.scenario().data && (app.scenario().data->series[0].points.back() == Observation{3, 6, 8}));
        QVERIFY((app.scenario().data->actions == ActionNames{"new", "old"}));
    }

    void aBrokenFileLeavesTheScenarioUntouched() {
        Driver app(preset("fig3b"));
        const FilePath file = fileWith("week,count,total\n0,1,10\n1,12,10\n2,4,10\n3,6,10\n");
        QString cause;
        answerDataDialog(
            [&] { app.window.files().open(file); },
            {[&cause](MeasurementDialog& dialog) { cause = partOf<QLabel>(dialog, "dataRemarks")->text(); },
             takeData});
        QCOMPARE(cause, "Line 3: the count 12 is above its total, 10.");
        QVERIFY(app.scenario() == preset("fig3b"));
    }

    void aTableOfTheOtherKindIsOneClickAway() {
        Driver app(preset("fig3b"));
        const FilePath file = fileWith("1,10\n2,20\n3,40\n4,70\n");
        QStringList seen;
        const auto respond = [&seen](QWidget& dialog) {
            seen << dialog.metaObject()->className();
            if (qobject_cast<NetworkDialog*>(&dialog) != nullptr)
                partOf<QPushButton>(dialog, "These are measurements")->click();
            else
                dialog.close();
        };
        Driver::withDialogs(respond, [&] { app.window.files().open(file); });
        QCOMPARE(seen.join(' '), "gainplane::NetworkDialog gainplane::MeasurementDialog");
    }

    void anOpenIntervalIsAskedForItsEnd() {
        Scenario scenario = preset("from-data");
        scenario.data = readMeasurements("t,count,total\n0,0,9\n1,0,9\n2,0,9\n3,9,9\n4,9,9\n5,9,9\n", "", {}).data;
        Driver app(scenario);
        app.settle();
        VERIFY_CONTAINS(app.textOf("fitNumbers"), "or more");

        Driver::withDialogs([](QWidget& dialog) { dialog.close(); }, [&] { app.click("Use this game"); });
        QVERIFY(app.scenario() == scenario);

        const auto answer = [](QWidget& dialog) {
            for (QLineEdit* field : dialog.findChildren<QLineEdit*>())
                field->setText(field->accessibleName().endsWith("most") ? "50" : "-50");
            dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        };
        Driver::withDialogs(answer, [&] { app.click("Use this game"); });
        QCOMPARE(app.scenario().ranges.at(Setting::A).high, 50);
    }

    void withoutDataThePageOffersToImportSome() {
        Driver app(preset("from-data"));
        app.settle();
        app.click("Remove the data");
        app.settle();
        QVERIFY(app.tryFind("dataInvitation") != nullptr && !app.workspace.results.fit());

        app.trigger("undo");
        app.settle();
        QVERIFY(app.tryFind("dataInvitation") == nullptr && app.find<FitPlot>("Measurements")->scene().fit);
    }
};

ENLIST_SUITE(DataTest)
#include "DataTest.moc"
