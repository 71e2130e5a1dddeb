#include "core/analysis/Analysis.h"
#include "core/engines/Simulation.h"
#include "core/io/BuiltInFiles.h"
#include "core/io/Files.h"
#include "core/io/Library.h"
#include "core/io/ScenarioWriter.h"
#include "core/ranges/WorstCase.h"
#include "core/stochastic/Ensemble.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/plots/LayerTable.h"
#include "ui/widgets/ListTable.h"

#include <QCheckBox>
#include <QMenuBar>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// The claims of a step that its scenario does not bear out.
std::vector<std::string> falseClaims(const LessonStep& step) {
    const Model& model = step.scenario.model;
    const Claims& claims = step.claims;
    const Analysis analysis = analyze(model, step.scenario.ranges);
    std::vector<Measures> runs;
    const Budget budget = Budget::sharedBy(step.scenario.starts.size()).withoutPath();
    for (const Start& start : step.scenario.starts)
        runs.push_back(model.isRandom()
                           ? meanOf(runEnsemble(RandomRuns(model), start, static_cast<std::size_t>(model.runs)))
                           : simulate(model, start, budget).measures);

    std::vector<std::string> found;
    if (claims.gameClass && *claims.gameClass != model.game.gameClass())
        found.push_back(concat("the game is ", gameClassNames[model.game.gameClass()]));
    if (claims.verdict && *claims.verdict != analysis.decidingVerdict().guarantee)
        found.push_back(concat("the verdict is ", guaranteeNames[analysis.decidingVerdict().guarantee]));

    const auto isClaimed = [&claims](const Equilibrium& point) {
        return equilibriumTypeNames[point.type] == claims.equilibrium;
    };

    if (claims.equilibrium && std::ranges::none_of(analysis.equilibria, isClaimed))
        found.push_back("there is no " + *claims.equilibrium);
    if (!claims.outcomes.empty() && claims.outcomes.size() != runs.size())
        found.push_back(concat("there are ", runs.size(), " starts"));

    for (std::size_t i = 0; i < std::min(runs.size(), claims.outcomes.size()); ++i)
        if (runs[i].outcome != claims.outcomes[i])
            found.push_back(concat("start ", i + 1, " is ", outcomeNames[runs[i].outcome]));
    for (const auto& [measure, range] : claims.measures)
        if (const auto value = runs.empty() ? std::nullopt : runs.front()[measure];
            !value || !range.contains(*value))
            found.push_back(
                concat("the ", measureTitles[measure], " is ", value ? prettyNumber(*value) : "absent"));
    for (const auto& [measure, range] : claims.worst) {
        const WorstCases worst = findWorst(model, {step.scenario.ranges, step.scenario.starts}, {measure});
        if (const double value = worst.overall[measure].value_or(-1); !range.contains(value))
            found.push_back(concat("the worst ", measureTitles[measure], " is ", value));
    }
    return found;
}

} // namespace

class TeachingTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void everyLessonStepBearsOutItsText() {
        QCOMPARE(builtInLessons().size(), 12U);
        for (const BuiltInFile& file : lessonFiles()) {
            const FileContent content = readDocument(file.text, std::string(file.name));
            QVERIFY(content.warnings.empty());
            for (LessonStep step : content.lesson.value().steps) {
                QVERIFY(!step.task.empty() && !step.claims.outcomes.empty());
                QVERIFY2(falseClaims(step).empty(), (step.text + " " + joined(falseClaims(step), "; ")).c_str());
                step.claims.outcomes[0] = Outcome::Failed;
                QCOMPARE(falseClaims(step).size(), 1U);
            }
        }
    }

    void everyPresetIsDescribedAndReadsCleanly() {
        for (const Preset& item : presets()) {
            const Warnings warnings = readDocument(SOURCE_DIR "/resources/presets/" + item.name + ".json").warnings;
            const Scenario& scenario = item.scenario;
            QVERIFY2(warnings.empty() && !scenario.note.empty() && !scenario.actions[1].empty(), item.name.c_str());
        }
    }

    void presentsALessonWithThePageKeys() {
        const Driver app(preset("fig6b"));
        app.trigger("lesson 4");
        app.press({"F5"});
        QVERIFY(app.window.isFullScreen() && !app.window.menuBar()->isVisible());
        QVERIFY(app.plane()->theme().scale > 1);
        QVERIFY(app.tryFind("p slider") != nullptr && app.tryFind("q slider") == nullptr &&
                app.tryFind("matrix") == nullptr);
        app.press({"PgDown"});
        QCOMPARE(app.scenario().model.controller.p, 0.25);
        app.press({"PgUp"});
        VERIFY_CONTAINS(app.textOf("title"), "1 of 4");
        app.press(QKeySequence::Undo);
        VERIFY_CONTAINS(app.textOf("note"), "At p = 0.25");
        app.press({"F9"});
        QVERIFY(app.tryFind("matrix") != nullptr);
        app.press({"Esc"});
        QVERIFY(app.tryFind("matrix") == nullptr);
        app.press({"Esc"});
        QVERIFY(!app.window.isFullScreen() && app.plane()->theme().scale == 1);
    }

    void theLongSpiralOfLesson2IsOne() {
        const Scenario& scenario = builtInLessons()[1].steps[3].scenario;
        int peaks = 0;
        simulate(scenario.model, scenario.starts[0], {}, {},
                 [&peaks](const Step& step) { peaks += step.ratesFrom[1] > 0 && step.ratesTo[1] <= 0 ? 1 : 0; });
        QVERIFY2(peaks >= 4, concat(peaks).c_str());
    }

    void aPredictionIsNotGivenAway() {
        const Driver app(preset("fig6b"));
        const auto type = [&app] {
            return app.find<ListTable>("Equilibria")->model()->index(1, 1).data().toString();
        };

        app.open("Equilibria");
        app.trigger("predict");
        QCOMPARE(type(), "?");
        for (const LegendEntry& entry : planeLegend(app.plane()->scene(), {}))
            QVERIFY(!entry.text.contains("focus"));

        app.click("reveal");
        QCOMPARE(type(), "stable focus");
    }

    void playbackShowsTheGameOfTheMoment() {
        const Driver app(preset("prisoners-dilemma"));
        app.press({"Space"});
        QTRY_VERIFY(app.workspace.playback.progress() > 0);
        app.click("Play");
        QVERIFY(!app.workspace.playback.isPlaying());
        QTest::keyClick(app.find("Time"), Qt::Key_Home);
        app.workspace.playback.seek(0);
        QCOMPARE(app.find("People")->accessibleDescription(), "Dominant strategy: defect");
        QTest::keyClick(app.find("Time"), Qt::Key_End);
        VERIFY_CONTAINS(app.find("People")->accessibleDescription(), "Coordination");
    }

    void predictsThenReveals() {
        const Driver app(preset("fig6b"));
        app.trigger("predict");
        app.settle();
        Driver::drag(app.plane(), app.pixelOf(0.8, 2), app.pixelOf(0.5, 2.8));
        app.settle();
        QCOMPARE(app.scenario().starts.size(), 2U);
        QVERIFY(app.plane()->scene().drawingOrder().empty());
        QCOMPARE(app.textOf("trajectoryDetails") + app.textOf("verdict"), "");
        app.click("reveal");
        QCOMPARE(app.plane()->scene().drawingOrder().size(), 2U);
        VERIFY_NEAR(app.workspace.highlights().sketch.at(0).back().share().x, 0.5, 0.003);
    }

    void aPresentationShowsTheFailureRateAndTakesATypedStart() {
        const Driver app(preset("fig6b"));
        app.trigger("lesson 9");
        app.trigger("present");
        app.settle();
        QCOMPARE(app.textOf("failureRate"), "");
        app.trigger("nextStep");
        app.settle();
        VERIFY_CONTAINS(app.textOf("failureRate"), "It fails 2");

        app.trigger("addStart");
        QCOMPARE(app.window.focusWidget(), app.find("New start"));
    }

    void aPresentedStepShowsOnlyWhatItNames() {
        Driver app(preset("fig6b"));
        const auto shown = [&app] {
            app.settle();
            QStringList found;
            for (const char* name : {"payoff a", "target slider", "p slider", "q slider", "matrix", "plainVerdict",
                                     "Play", "Plot of x(t)", "Trajectories", "Pin these runs", "Find the best"})
                if (app.tryFind(name) != nullptr)
                    found << name;
            return found.join(", ");
        };

        app.present();
        QCOMPARE(shown(), "payoff a, target slider, p slider, plainVerdict, Play, Plot of x(t)");
        app.trigger("lesson 1");
        QCOMPARE(shown(), "payoff a, Plot of x(t)");
        app.trigger("lesson 6");
        QCOMPARE(shown(), "p slider, q slider, Plot of x(t), Trajectories, Pin these runs");
        app.click("Pin these runs");
        QCOMPARE(app.scenario().pins.size(), 1U);

        app.click("Panels");
        QVERIFY(app.tryFind("matrix") != nullptr);
        app.click("Leave");
        QVERIFY(app.tryFind("matrix") == nullptr && app.window.menuBar()->isHidden());
        app.click("Leave");
        QVERIFY(app.window.menuBar()->isVisible() && app.tryFind("Leave") == nullptr);
    }

    void aLessonFromBeforeStepsNamedTheirPartsShowsTheUsualOnes() {
        const Driver app(preset("fig6b"));
        Lesson lesson = builtInLessons()[7];
        for (LessonStep& step : lesson.steps)
            step.show.reset();
        const std::string text = writeLesson(lesson);
        QVERIFY(text.find("\"show\"") == npos);

        app.workspace.lessons.start(readDocument(text, "old").lesson.value());
        app.trigger("present");
        app.settle();
        for (const char* name : {"payoff a", "target slider", "p slider", "delay slider", "plainVerdict"})
            QVERIFY2(app.tryFind(name) != nullptr, name);
        QVERIFY(app.tryFind("period slider") == nullptr);

        // A slider must not vanish under the pointer.
        QTest::keyClick(app.find("delay slider"), Qt::Key_Home);
        QVERIFY(app.scenario().model.controller.limits.delay == 0 && app.tryFind("delay slider") != nullptr);
    }

    void theEditorSetsWhatAStepShows() {
        const Driver app(preset("fig6b"));
        app.trigger("editLesson");
        const auto tick = [](QWidget& dialog) {
            for (QCheckBox* box : dialog.findChildren<QCheckBox*>())
                box->setChecked(box->text() == "σ decay" || box->text() == "Equilibria");
            qobject_cast<QDialog*>(&dialog)->accept();
        };
        Driver::withDialogs(tick, [&app] { app.click("Step controls"); });

        const Lesson& lesson = *app.document.lesson()->content;
        QVERIFY(lesson.steps[0].show == (StepParts{{Part::Equilibria}, {Setting::Decay}}));
        QVERIFY(readDocument(writeLesson(lesson), "saved").lesson == lesson);

        const std::string misspelt = replaced(writeLesson(lesson), {"\"equilibria\"]"}, "\"equilibrium\"]");
        VERIFY_CONTAINS(errorOf([&misspelt] { readDocument(misspelt, "saved"); }), "a step cannot show");
    }

    void aLessonSaysNothingBeforeItsTimeAndLeadsToTheNext() {
        const Driver app(preset("fig6b"));
        app.trigger("lesson 1");
        app.settle();
        QVERIFY(app.tryFind("plainVerdict") == nullptr && app.tryFind("mend") == nullptr);
        QVERIFY(app.tryFind("Next lesson") == nullptr);

        app.workspace.lessons.turn(2);
        app.click("Next lesson");
        VERIFY_CONTAINS(app.textOf("title"), "Tipping a coordination game (1 of 4)");

        app.trigger("lesson 12");
        app.workspace.lessons.turn(4);
        QVERIFY(app.tryFind("Next lesson") == nullptr);
    }

    void aButtonThatHidesItselfLeavesTheKeyboardToThePlane() {
        const Driver app(preset("fig6b"));
        app.workspace.selection.set(Selected::run(0));
        app.find("Delete")->setFocus();
        app.click("Delete");
        QCOMPARE(app.window.focusWidget(), app.plane());
    }
};

ENLIST_SUITE(TeachingTest)
#include "TeachingTest.moc"
