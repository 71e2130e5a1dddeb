#include "core/io/MeasurementsJson.h"

#include "core/support/Lists.h"

namespace gainplane {

namespace {

std::string textOrEmpty(const JsonNode& node, std::string_view key) {
    const auto value = node.find(key);
    return value ? value->text() : "";
}

Series seriesIn(const JsonNode& node, bool areCounts) {
    node.expectKeys({"name", "first", "t", "share", "count", "total"});
    const std::vector<double> times = node.require("t").numbers(1, mostObservations);
    const JsonNode values = node.require(areCounts ? "count" : "share");
    const std::vector<double> counts = values.numbers(times.size(), times.size());
    const std::vector<double> totals = areCounts ? node.require("total").numbers(times.size(), times.size())
                                                 : std::vector<double>(times.size(), 1);

    Series series{textOrEmpty(node, "name"), textOrEmpty(node, "first")};
    for (std::size_t i = 0; i < times.size(); ++i) {
        const Observation& point = series.points.emplace_back(Observation{times[i], counts[i], totals[i]});
        if (const std::string fault = point.total == 0 ? "its total is 0" : faultOf(point, areCounts);
            !fault.empty())
            values.refuse(concat("at point ", i + 1, ", ", fault));
    }
    series.normalise();
    return series;
}

} // namespace

SharedMeasurements measurementsIn(const JsonNode& node) {
    node.expectKeys({"source", "unit", "actions", "series"});
    const auto list = node.find("series");
    if (!list)
        return {};

    const std::vector<JsonNode> items = list->items(1, mostSeries);
    Measurements data{.source = textOrEmpty(node, "source"),
                      .unit = textOrEmpty(node, "unit"),
                      .areCounts = items.front().find("count").has_value()};
    if (const auto actions = node.find("actions"))
        std::ranges::transform(actions->items(2, 2), data.actions.begin(), &JsonNode::text);
    data.series = transformed(items, [&data](const JsonNode& item) { return seriesIn(item, data.areCounts); });

    if (const std::string cause = data.whyUnfit(); !cause.empty())
        list->refuse(cause);
    return SharedMeasurements(std::move(data));
}

Json measurementsJson(const Measurements& data) {
    const auto addText = [](Json& json, const char* key, const std::string& text) {
        if (!text.empty())
            json[key] = text;
    };

    Json json;
    addText(json, "source", data.source);
    addText(json, "unit", data.unit);
    if (data.actions != Measurements().actions)
        json["actions"] = data.actions;

    for (const Series& series : data.series) {
        Json item;
        addText(item, "name", series.name);
        addText(item, "first", series.firstTime);
        item["t"] = transformed(series.points, &Observation::time);
        item[data.areCounts ? "count" : "share"] = transformed(series.points, &Observation::count);
        if (data.areCounts)
            item["total"] = transformed(series.points, &Observation::total);
        json["series"].push_back(std::move(item));
    }
    return json;
}

} // namespace gainplane
