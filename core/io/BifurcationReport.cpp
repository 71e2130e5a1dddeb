#include "core/io/BifurcationReport.h"

#include "core/io/JsonOutput.h"
#include "core/support/Lists.h"

namespace gainplane {
namespace {

std::string asJson(Setting setting, const EquilibriumDiagram& diagram, const std::vector<LongRun>& longRuns) {
    Json json{{"setting", settingNames[setting]},
              {"points", Json::array()},
              {"branches", Json::array()},
              {"long_run", Json::array()}};

    for (const auto& [kind, place, meaning] : diagram.points)
        json["points"].push_back({{"kind", bifurcationNames[kind]},
                                  {"value", place.value},
                                  {"x", place.x},
                                  {"g", place.g},
                                  {"meaning", meaning}});

    for (const Branch& branch : diagram.branches) {
        Json points = Json::array();
        for (const auto& [value, x, g] : branch.points)
            points.push_back({{"value", value}, {"x", x}, {"g", g}});
        json["branches"].push_back({{"stability", stabilityNames[branch.stability]}, {"points", points}});
    }

    for (const LongRun& run : longRuns)
        json["long_run"].push_back({{"value", run.value}, {"x", transformed(run.shares, orNull<Range>)}});
    return prettyJson(json);
}

std::string asCsv(Setting setting, const EquilibriumDiagram& diagram) {
    std::string text = concat("branch,stability,", settingNames[setting], ",x,g\n");
    for (std::size_t i = 0; i < diagram.branches.size(); ++i)
        for (const auto& [value, x, g] : diagram.branches[i].points)
            text += concat(i + 1, ",", stabilityNames[diagram.branches[i].stability], ",", exactNumber(value), ",",
                           exactNumber(x), ",", exactNumber(g), "\n");
    return text;
}

std::string asTable(Setting setting, const EquilibriumDiagram& diagram) {
    if (diagram.branches.empty())
        return concat("No isolated equilibrium is known over this range of ", settingNames[setting], ".\n");
    if (diagram.points.empty() && diagram.isPartlyUndecided())
        return concat("The stability of an equilibrium is undecided over this range of ", settingNames[setting],
                      ", so a change may go unseen. With --json, long_run tells where runs go.\n");
    if (diagram.points.empty())
        return concat("No isolated equilibrium changes its stability over this range of ", settingNames[setting],
                      ".\n");

    std::vector<std::vector<std::string>> rows{{"kind", std::string(settingNames[setting]), "x", "g", "meaning"}};
    for (const auto& [kind, place, meaning] : diagram.points)
        rows.push_back({std::string(bifurcationNames[kind]), tableNumber(place.value), tableNumber(place.x),
                        tableNumber(place.g), meaning});
    return alignedTable(rows);
}

} // namespace

std::string reportBifurcations(Setting setting, const EquilibriumDiagram& diagram,
                               const std::vector<LongRun>& longRuns, Format format) {
    if (format == Format::Json)
        return asJson(setting, diagram, longRuns);
    return format == Format::Csv ? asCsv(setting, diagram) : asTable(setting, diagram);
}

} // namespace gainplane
