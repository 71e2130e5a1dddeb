#include "core/analysis/Bifurcation.h"
#include "core/tuning/LongRun.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <nlohmann/json.hpp>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

QString pointsOf(const Model& model, const SweepAxis& axis) {
    std::vector<std::string> found;
    for (const Bifurcation& point : followEquilibria(model, axis).points)
        found.push_back(concat(bifurcationNames[point.kind], " ", std::round(point.place.value * 1e3) / 1e3 + 0.0));
    return QString::fromStdString(joined(found, ", "));
}

} // namespace

class BifurcationTest : public QObject {
    Q_OBJECT

private slots:
    void matchesReference() {
        for (const nlohmann::json& item : referenceData("bifurcations")) {
            const std::vector<std::string> over = split(item["over"].get<std::string>(), "=");
            const std::vector<std::string> ends = split(over[1], ":");
            const Model model = scenarioFrom(item["scenario"].dump()).model;

            // With an odd count, some of the points lie right on a value.
            for (const int count : {128, 81}) {
                const auto points =
                    followEquilibria(model,
                                     {settingNames.read(over[0]), {std::stod(ends[0]), std::stod(ends[1])}, count})
                        .points;
                for (const nlohmann::json& wanted : item["points"]) {
                    const auto matches = [&wanted](const Bifurcation& point) {
                        return bifurcationNames[point.kind] == wanted["kind"].get<std::string>() &&
                               std::abs(point.place.value - wanted["value"].get<double>()) < 1e-6;
                    };
                    QVERIFY2(std::ranges::count_if(points, matches) == 1, item["name"].dump().c_str());
                }
            }
        }
    }

    void findsEachKindAndNothingElse() {
        const Model setPoint = modelOf(dilemma, "G3", "proportional", 1.5, 0.5);
        QCOMPARE(pointsOf(setPoint, {Setting::Period, {0, 5}}), "flip 3.676");
        QCOMPARE(pointsOf(setPoint, {Setting::P, {0, 10}}), "");
        QCOMPARE(pointsOf(setPoint, {Setting::Cap, {1.2, 5}}), "branch 2");
        QCOMPARE(pointsOf(limited(setPoint, {.period = 1}), {Setting::Delay, {0, 3}}).left(4), "hopf");
        QCOMPARE(pointsOf(limited(setPoint, {.period = 2}), {Setting::P, {1, 10}}), "flip 4.328");
        QCOMPARE(pointsOf(modelOf(coordination, "none", "constant"), {Setting::A, {-1, 1}}), "branch 0");
        QCOMPARE(pointsOf(modelOf(coordination, "none", "constant"), {Setting::Mutation, {0.01, 0.5}}),
                 "branch 0.25");
    }

    void findsBranchesThatCross() {
        QCOMPARE(pointsOf(modelOf(dilemma, "G3", "(x-delta)*(x-target)", 1, 0.5), {Setting::Delta, {0.21, 0.8}}),
                 "branch 0.5");
    }

    void aBranchEndsWhereItsStabilityChanges() {
        const auto branches =
            followEquilibria(under(modelOf(coordination, "none", "constant"), "logit"), {Setting::Eta, {0.1, 1}})
                .branches;
        QCOMPARE(branches.size(), 4U);
        QCOMPARE(std::ranges::count(branches, Stability::Stable, &Branch::stability), 3);
        for (const Branch& branch : branches)
            VERIFY_NEAR(
                std::min(std::abs(branch.points.front().value - 0.5), std::abs(branch.points.back().value - 0.5)),
                0, 1e-6);
    }

    void theLongRunOpensUpPastTheMargin() {
        const auto runs = longRunsOver(modelOf(dilemma, "G3", "proportional", 1.5, 0.5), {{0.2, 1}},
                                       {Setting::Delay, {1.2, 1.7}, 2});
        QVERIFY(runs[0].shares[0].value_or(Range()).size() < 1e-4);
        QVERIFY(runs[1].shares[0].value_or(Range{0, 0}).size() > 0.3);
    }
};

ENLIST_SUITE(BifurcationTest)
#include "BifurcationTest.moc"
