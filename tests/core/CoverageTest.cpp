#include "core/engines/Evaluation.h"
#include "core/engines/LaneEngine.h"
#include "core/script/Script.h"
#include "core/stochastic/Ensemble.h"

#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <QRegularExpression>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// What an engine makes of a model, as text. Absent if it steps aside.
using EngineResult = std::optional<QString>;

constexpr Start probingStart{0.45, 0.8};

QString digitsOf(const Measures& run) {
    return QString("%1 %2 %3").arg(run.xEnd, 0, 'g', 6).arg(run.effort, 0, 'g', 6).arg(run.settlingTime, 0, 'g', 6);
}

EngineResult bySingleRun(const Model& model) {
    const Trajectory run = simulate(model, probingStart);
    return run.xLate || run.endTime == 0 ? EngineResult() : digitsOf(run.measures);
}

EngineResult byLanes(const Model& model) {
    const std::optional<Measures> run = inLanes({model}, probingStart).front();
    return run ? digitsOf(*run) : EngineResult();
}

/// An engine for random runs has stepped aside if the other one made the run. Among agents x stands still within
/// each step, and in an infinite population it does not.
template <bool WithAgents>
EngineResult byRandomRuns(const Model& model) {
    bool hasAgents = true;
    const RandomRuns runs(model);
    runs.run(probingStart, 0, {}, {[&](const Step& step) { hasAgents = hasAgents && step.from[U] == step.to[U]; }});
    if (!runs.obstacle().empty() || hasAgents != WithAgents)
        return std::nullopt;
    return digitsOf(evaluate({model, probingStart}).front());
}

/// Without the comments, which describe the model whether or not the code follows it.
EngineResult byScript(const Model& model) {
    const Scenario scenario{.model = model, .starts = {probingStart}};
    if (!whyNoScript(scenario).empty())
        return std::nullopt;

    static const QRegularExpression comments(QString("#.*|%1[\\s\\S]*?%1").arg(QString(3, '"')));
    return QString::fromStdString(writeScript(scenario, Language::Python)).remove(comments);
}

void addAgents(Model& model) {
    model.population.size = 40;
    model.population.network.kind = NetworkKind::SmallWorld;
    model.controller.limits.period = 0.5;
}

/// Between them, these models put each setting to use.
std::vector<Model> probingModels(const std::function<void(Model&)>& prepare) {
    std::vector<Model> models{modelOf(dilemma, "G3G4", "threshold", 2, 0, 8),
                              modelOf(minority, "G2+G3", "pivoted", 2, 0.3, 8),
                              under(modelOf(dilemma, "G3", "proportional", 2, 0.5, 60), "logit", 0.5)};
    for (Model& model : models) {
        model.band = 0.1;
        model.runs = 5;
        prepare(model);
    }
    return models;
}

/// The model with other values of one setting, where those are valid and in use.
std::vector<Model> variationsOf(const Model& model, const SettingRow& row) {
    std::vector<Model> variations;
    for (const double fraction : {0.0, 0.1, 0.9}) {
        Model varied = model;
        assign(row.id, row.id == Setting::Runs ? 6 : row.sweep.range.at(fraction), varied);
        if (varied != model && row.isInUse(varied) && conflictIn(varied).empty())
            variations.push_back(varied);
    }
    return variations;
}

void checkCoverage(
    const Coverage& coverage, EngineResult (*engine)(const Model&), int leastRefused,
    const std::function<void(Model&)>& prepare = [](Model&) {}) {
    int refused = 0;
    for (const SettingRow& row : settingTable) {
        if (row.section() == Section::Start)
            continue;

        int changes = 0;
        int refusals = 0;
        int tries = 0;
        for (const Model& model : probingModels(prepare)) {
            const EngineResult before = engine(model);
            QVERIFY2(before, caseOf(model, probingStart).c_str());

            for (const Model& varied : variationsOf(model, row)) {
                const EngineResult after = engine(varied);
                ++tries;
                changes += after && after != before ? 1 : 0;
                refusals += !after && !coverage.covers(varied) ? 1 : 0;
            }
        }

        if (coverage.settings.contains(row.id))
            QVERIFY2(changes > 0, concat(row.key, " is listed, and changes nothing").c_str());
        else if (coverage.irrelevant.contains(row.id))
            QVERIFY2(tries > 0 && changes + refusals == 0, concat(row.key, " is not irrelevant").c_str());
        else
            QVERIFY2(refusals == tries, concat(row.key, " is not listed, and yet the engine runs").c_str());
        refused += refusals > 0 ? 1 : 0;
    }
    QVERIFY2(refused >= leastRefused, concat("only ", refused, " settings were refused").c_str());
}

} // namespace

class CoverageTest : public QObject {
    Q_OBJECT

private slots:
    void singleRunsDoWhatTheyList() { checkCoverage(simulationCoverage, bySingleRun, 1); }
    void theLanesDoWhatTheyList() { checkCoverage(laneCoverage, byLanes, 1); }
    void scriptsDoWhatTheyList() { checkCoverage(scriptCoverage, byScript, 3); }

    void agentsDoWhatTheyList() { checkCoverage(agentCoverage, byRandomRuns<true>, 0, addAgents); }

    void noisyRunsDoWhatTheyList() {
        checkCoverage(noiseCoverage, byRandomRuns<false>, 1, [](Model& model) {
            model.controller.limits.period = 0.5;
            model.controller.limits.noise = 0.05;
        });
    }

    void aCoverageLeavesOutEverySettingThatItDoesNotList() {
        const std::vector<Model> models = probingModels(addAgents);
        int checked = 0;
        for (const SettingRow& left : settingTable) {
            if (left.section() == Section::Start)
                continue;

            Coverage coverage{.takesProtocol = isAnyProtocol, .takesNetwork = true};
            for (const SettingRow& row : settingTable)
                if (row.id != left.id)
                    coverage.settings.insert(row.id);

            const auto user = std::ranges::find_if(models, left.need.isMetBy);
            QVERIFY2(user != models.end(), left.key.data());
            Model varied = *user;
            assign(left.id, left.sweep.range.at(0.3), varied);
            QVERIFY2(!coverage.covers(varied), left.key.data());

            coverage.settings.insert(left.id);
            QVERIFY2(coverage.covers(varied), left.key.data());
            ++checked;
        }
        QVERIFY(checked >= 26);
    }

    void aSettingThatIsNotInUseDoesNotCount() {
        Model model{.controller = {.phi = "proportional", .q = 3}};
        QVERIFY(Coverage().covers(model));
        model.controller.phi = "power";
        QVERIFY(!Coverage().covers(model));
    }
};

ENLIST_SUITE(CoverageTest)
#include "CoverageTest.moc"
