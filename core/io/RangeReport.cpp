#include "core/io/RangeReport.h"

#include "core/support/Lists.h"

namespace gainplane {

namespace {

std::string worstCsv(const WorstCases& worst) {
    std::string text = "measure,value,outcome";
    for (const auto& entry : worst.byMeasure.begin()->second.at.values)
        text += concat(",", settingNames[entry.first]);
    text += '\n';

    const auto addRow = [&text](std::string_view name, std::optional<double> value,
                                const WorstCases::Found& found) {
        text += name;
        appendCsvNumber(text, value);
        text += concat(",", outcomeNames[found.measures.outcome]);
        for (const auto& entry : found.at.values)
            appendCsvNumber(text, entry.second);
        text += '\n';
    };
    for (const auto& [measure, found] : worst.byMeasure)
        addRow(measureNames[measure], found.measures[measure], found);
    if (worst.miss)
        addRow("miss", std::nullopt, *worst.miss);
    return text;
}

Json planJson(const PlanComparison& plan) {
    const auto caseOfFailure = [](const std::optional<PlanComparison::Failure>& failure) {
        return failure ? caseJson(failure->at) : Json();
    };

    Json schedule = Json::array();
    for (const Schedule::Piece& piece : plan.schedule.value_or(Schedule()).pieces)
        schedule.push_back({{"t", piece.time}, {"g", piece.gain}});
    return {{"start", {{"x", plan.start.x}, {"g", plan.start.g}}},
            {"peak", orNull(plan.limits.peak)},
            {"by", orNull(plan.limits.by)},
            {"effort", orNull(plan.effort)},
            {"adaptive_effort", plan.adaptive.effort},
            {"schedule", schedule},
            {"missed_at", caseOfFailure(plan.inRanges)},
            {"missed_nearby", caseOfFailure(plan.nearby)},
            {"message", plan.message()}};
}

std::string planTable(const PlanComparison& plan) {
    std::string text = concat("From (", plan.start.x, ", ", plan.start.g, ")");
    if (plan.schedule) {
        std::vector<std::vector<std::string>> rows{{"from t", "g"}};
        for (const Schedule::Piece& piece : plan.schedule->pieces)
            rows.push_back({exactNumber(piece.time), exactNumber(piece.gain)});
        text += concat(", with a gain of at most ", plan.limits.peak.value_or(0),
                       ", in the band from t = ", plan.limits.by.value_or(0), " on:\n\n", alignedTable(rows));
    }
    return concat(text, "\n", plan.message(), "\n");
}

} // namespace

Json caseJson(const std::optional<Case>& item) {
    Json json = item ? Json::object() : Json();
    if (item)
        for (const auto& [setting, value] : item->values)
            json[std::string(settingNames[setting])] = value;
    return json;
}

Json worstJson(const WorstCases& worst) {
    Json json{{"all_reached", !worst.miss}, {"missed_at", worst.miss ? caseJson(worst.miss->at) : Json()}};
    for (const auto& [measure, found] : worst.byMeasure)
        json[std::string(measureNames[measure])] = {{"value", orNull(found.measures[measure])},
                                                    {"at", caseJson(found.at)}};
    return json;
}

std::string reportWorst(const WorstCases& worst, const Box& box, Format format) {
    if (format != Format::Table)
        return format == Format::Json ? prettyJson(worstJson(worst)) : worstCsv(worst);

    std::vector<std::vector<std::string>> rows{{"", "worst found", "at"}};
    for (const auto& [measure, found] : worst.byMeasure)
        rows.push_back(
            {std::string(measureTitles[measure]), tableNumber(found.measures[measure]), box.describe(found.at)});

    const std::string outcome = worst.miss
                                    ? concat("Not every case reaches the target: at ", box.describe(worst.miss->at),
                                             " the outcome is “", outcomeNames[worst.miss->measures.outcome], "”.")
                                    : "Every case that was tried reaches the target.";
    return concat(alignedTable(rows), "\n", outcome, "\n");
}

std::string reportPlans(const std::vector<PlanComparison>& plans, Format format) {
    if (format == Format::Json)
        return prettyJson({{"plans", transformed(plans, planJson)}});
    if (format == Format::Table)
        return joined(transformed(plans, planTable), "\n");

    std::string text = "start,t,g\n";
    for (std::size_t i = 0; i < plans.size(); ++i)
        for (const Schedule::Piece& piece : plans[i].schedule.value_or(Schedule()).pieces)
            text += concat(i + 1, ",", exactNumber(piece.time), ",", exactNumber(piece.gain), "\n");
    return text;
}

} // namespace gainplane
