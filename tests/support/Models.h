#pragma once

#include "core/model/Measure.h"
#include "core/model/Scenario.h"
#include "core/support/Uniform.h"

#include <QTest>
#include <nlohmann/json_fwd.hpp>

#include <functional>

/// Fails with both values unless they differ by at most the tolerance.
#define VERIFY_NEAR(actual, expected, tolerance)                                                                   \
    QVERIFY2(                                                                                                      \
        std::abs((actual) - (expected)) <= (tolerance),                                                            \
        qPrintable(QString("%1, expected %2").arg(double(actual), 0, 'g', 16).arg(double(expected), 0, 'g', 16)))

#define VERIFY_CONTAINS(text, part) QVERIFY2(QString(text).contains(part), qPrintable(QString(text)))

namespace gainplane::testing {

inline constexpr Game coordination{1, 0, 0, 1};
inline constexpr Game dilemma{1, 3, 0, 2};
inline constexpr Game minority{0, 1, 1, 0};

Model modelOf(const Game& game, const char* matrix, const char* phi, double p = 1, double target = 0,
              double horizon = 50);

Model under(Model model, const char* protocol, double eta = 0.1, double mutation = 0);

Model limited(Model model, const ControlLimits& limits);

/// One run, by the engines that sweeps use.
Measures swept(const Model& model, const Start& start);

/// The runs of the cells, side by side in the lanes alone. Absent for those that the lanes leave.
std::vector<std::optional<Measures>> inLanes(const std::vector<Model>& cells, const Start& start);

QString headlineOf(const Model& model);

/// The command that opens this case, for a message.
std::string caseOf(const Model& model, const Start& start);

/// The same system with the actions' names swapped.
Model mirrorOf(Model model);

/// A file's bytes, by its path in the source tree.
std::string sourceFile(const std::string& path);
nlohmann::json referenceData(const std::string& name);
Scenario readScenario(std::string_view bytes, std::vector<std::string>& warnings);
Scenario scenarioFrom(const std::string& text);
Scenario preset(const std::string& name);

/// With a from 0.8 to 1.3, d from 0.9 to 1.2 and x(0) from 0.6 to 0.8.
Scenario figure4WithRanges();

/// The message of the InputError that `action` throws; empty if it throws none.
QString errorOf(const std::function<void()>& action);

/// The measures that differ by more than the accuracy promised for trajectories, times `slack`.
QString disagreement(const Measures& actual, const Measures& expected, double slack = 1);
Measures measuresFrom(const nlohmann::json& json);

class Dice {
public:
    explicit Dice(unsigned seed) : m_engine(seed) {}

    double uniform(double low, double high) { return drawUniform(low, high, m_engine); }
    double logUniform(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }
    std::size_t below(std::size_t count) { return m_engine() % count; }

    template <class Item>
    Item pick(std::initializer_list<Item> items) {
        return *(items.begin() + below(items.size()));
    }

    /// Not near to being degenerate.
    Game game();
    /// With a matrix and family of the paper's, or a switching matrix.
    Model model();
    Model pivotingModel();
    /// Any of those, under any protocol, at times with mutation.
    Model revisingModel();
    /// Any of those, with some of the controller's limits, and at times a shock.
    Model limitedModel();
    /// Commits some people, and if so many are asked for, splits the others into groups that differ.
    void diversify(Model& model, std::size_t groups = 0);
    Start start() { return {uniform(0.02, 0.98), logUniform(0.01, 10)}; }

private:
    std::mt19937_64 m_engine;
};

/// One of `Dice::model` that the theorems guarantee.
Model guaranteedModel(Dice& dice);

} // namespace gainplane::testing
