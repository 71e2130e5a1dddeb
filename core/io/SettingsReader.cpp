#include "core/io/SettingsReader.h"

#include "core/support/Lists.h"
#include "core/support/NumberReader.h"

namespace gainplane {

namespace {

double checkedLimit(double limit) {
    if (limit < 0)
        throw InputError(concat("a limit must be 0 or more, not ", limit));
    return limit;
}

void amendRange(std::optional<Range>& range, const JsonNode& node, std::string_view key) {
    const auto ends = node.find(key);
    if (!ends)
        return;

    range = ends->range();
    if (!isDrawable(*range))
        ends->refuse("the range must run from low to high, stay within 1e301, and be wide enough to draw");
}

MapSettings readMap(const JsonNode& node) {
    node.expectKeys({"measure", "log"});
    return {node.require("measure").named(measureNames), node.isSet("log")};
}

} // namespace

SweepAxis readAxis(const JsonNode& node) {
    node.expectKeys({"setting", "range", "count", "log"});
    SweepAxis axis{.setting = node.require("setting").named(settingNames),
                   .range = node.require("range").range(),
                   .logarithmic = node.isSet("log")};
    if (const auto count = node.find("count"))
        axis.count = count->count(1, mostSweepCells);
    return axis;
}

double readLimit(Measure measure, std::string_view text) {
    const std::string typed = trimmed(text);
    if (measure == Measure::FailureRate && typed.ends_with('%'))
        return checkedLimit(readNumber(typed.substr(0, typed.size() - 1)) / 100);
    return checkedLimit(readNumber(typed));
}

void amendView(ViewSettings& view, const JsonNode& node) {
    node.expectKeys({"page", "log_odds", "log_gain", "x_range", "g_range", "follow", "t_range", "xt_range",
                     "gt_range", "layers", "basin_colour", "ideal_run", "histogram"});
    if (const auto page = node.find("page"))
        view.page = page->named(pageNames);
    if (const auto flag = node.find("log_odds"))
        view.setLogOdds(flag->boolean());
    if (const auto flag = node.find("log_gain"))
        view.setLogGain(flag->boolean());
    if (const auto flag = node.find("follow"))
        view.follows = flag->boolean();

    if (const auto flag = node.find("ideal_run"))
        view.showsIdeal = flag->boolean();

    if (const auto statistic = node.find("histogram"))
        view.histogram = statistic->named(statisticNames);

    amendRange(view.xRange, node, "x_range");
    amendRange(view.gRange, node, "g_range");
    amendRange(view.timeZoom.time, node, "t_range");
    amendRange(view.timeZoom.share, node, "xt_range");
    amendRange(view.timeZoom.gain, node, "gt_range");

    if (const auto layers = node.find("layers")) {
        view.layers.clear();
        for (const JsonNode& layer : layers->items(0, 100))
            view.layers.insert(layer.named(layerNames));
    }

    if (const auto colour = node.find("basin_colour"))
        view.basinMeasure =
            nameKey(colour->text()) == "outcome" ? std::nullopt : std::optional(colour->named(measureNames));
}

void amendSweep(SweepSettings& sweep, const JsonNode& node) {
    node.expectKeys({"over", "maps", "trade_off", "minimize", "limits", "starts"});
    if (const auto starts = node.find("starts"))
        sweep.usesAllStarts = starts->named(sweptStartsNames);
    if (const auto over = node.find("over")) {
        sweep.axes = transformed(over->items(0, 2), readAxis);
        over->checking(checkAxes, sweep.axes);
    }

    if (const auto maps = node.find("maps"))
        std::ranges::transform(maps->items(2, 2), sweep.maps.begin(), readMap);
    if (const auto tradeOff = node.find("trade_off"))
        std::ranges::transform(tradeOff->items(2, 2), sweep.tradeOff.begin(),
                               [](const JsonNode& item) { return item.named(measureNames); });
    if (const auto objective = node.find("minimize"))
        sweep.goal.objective = objective->named(measureNames);
    if (const auto limits = node.find("limits")) {
        limits->expectKeys(measureNames.all());
        sweep.goal.constraints.clear();
        for (const Measure measure : measureNames.values())
            if (const auto limit = limits->find(measureNames[measure]))
                sweep.goal.constraints[measure] = limit->checking(checkedLimit, limit->number());
    }
}

} // namespace gainplane
