#include "core/script/Script.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

const char* const hostile = "it's \"{{name}}\" \\\nsystem(1)";
const char* const quotedForPython = "\"it's \\\"{{name}}\\\" \\\\ system(1)\"";
const char* const quotedForMatlab = "'it''s \"{{name}}\" \\ system(1)'";

} // namespace

/// What a script computes is checked by `scripts/check-exports`, which needs SciPy and Octave.
class ScriptTest : public QObject {
    Q_OBJECT

    static QString scriptOf(const Scenario& scenario, Language language) {
        return QString::fromStdString(writeScript(scenario, language));
    }

private slots:
    void refusesByNameWhatItCannotExpress() {
        const Model ideal = modelOf(dilemma, "G3", "proportional", 1, 0.5);
        Model agents = ideal;
        agents.population.size = 30;

        for (const auto& [model, name] : {std::pair{limited(ideal, {.delay = 1}), "the delay"},
                                          {limited(ideal, {.trigger = 1}), "the trigger"},
                                          {limited(ideal, {.period = 1, .noise = 0.1}), "the noise"},
                                          {modelOf(dilemma, "G3", "sign(x-0.5)"), "a φ that jumps"},
                                          {under(ideal, "best-response"), "best-response"},
                                          {agents, "agents"}}) {
            const Scenario scenario{.model = model, .starts = {{0.2, 1}}};
            for (const Language language : languageNames.values())
                VERIFY_CONTAINS(errorOf([&] { writeScript(scenario, language); }), name);
        }
    }

    void isShortAndKeepsNumbersToTheLastBit() {
        Scenario scenario = preset("fig6b");
        scenario.model.controller.p = 1.0 / 3;
        scenario.model.shocks = {{9, {1, 4, 0, 2}}, {4.5, {1, 3.5, 0, 2}}};

        for (const Language language : languageNames.values()) {
            const QString script = scriptOf(scenario, language);
            VERIFY_CONTAINS(script, "p = 0.3333333333333333");
            VERIFY_CONTAINS(script, "[4.5, 1, 3.5, 0, 2]");
            VERIFY_CONTAINS(script.mid(script.indexOf("[4.5, 1, 3.5, 0, 2]")), "[9, 1, 4, 0, 2]");
            QVERIFY(script.count('\n') < 140 && !script.contains("{{"));
        }
    }

    void usersTextStaysInsideOneString() {
        Scenario scenario = preset("fig3a");
        scenario.title = hostile;

        VERIFY_CONTAINS(scriptOf(scenario, Language::Python), quotedForPython);
        VERIFY_CONTAINS(scriptOf(scenario, Language::Matlab), quotedForMatlab);
        for (const Language language : languageNames.values())
            QCOMPARE(scriptOf(scenario, language).count("system(1)"), 1);
    }

    void aRootIsNoJump() {
        for (const char* phi : {"max(x-0.5,0)^0.5-0.2", "x>0.3?cbrt(x-0.3):x-0.3", "sign(x-0.5)*abs(x-0.5)^0.2"})
            QCOMPARE(whyNoScript({.model = modelOf(dilemma, "G3", phi), .starts = {{0.2, 1}}}), "");
        for (const char* phi : {"x>0.5?sqrt(x-0.5)+1e-5:0", "1e6(x-0.5)+0.01(x>0.5)"})
            VERIFY_CONTAINS(whyNoScript({.model = modelOf(dilemma, "G3", phi), .starts = {{0.2, 1}}}).c_str(),
                            "jumps");
    }

    void saysWhichNamesCannotBeRun() {
        VERIFY_CONTAINS(caveatOfScriptName("a/hawk-dove.m", Language::Matlab).c_str(), "name it hawk_dove.m");
        VERIFY_CONTAINS(caveatOfScriptName("6b.m", Language::Matlab).c_str(), "name it runs_6b.m");
        VERIFY_CONTAINS(caveatOfScriptName("plot.m", Language::Matlab).c_str(), "name it runs_plot.m");
        VERIFY_CONTAINS(caveatOfScriptName("numpy.py", Language::Python).c_str(), "hides the module");
        QCOMPARE(caveatOfScriptName("runs.m", Language::Matlab) +
                     caveatOfScriptName("hawk-dove.py", Language::Python),
                 "");
    }
};

ENLIST_SUITE(ScriptTest)
#include "ScriptTest.moc"
