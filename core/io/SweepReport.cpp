#include "core/io/SweepReport.h"

#include "core/io/JsonOutput.h"
#include "core/io/RangeReport.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

std::vector<std::string> columnsOf(const SweepPlan& plan) {
    std::vector<std::string> names;
    for (const SweepAxis& axis : plan.axes)
        names.emplace_back(settingNames[axis.setting]);

    names.emplace_back("outcome");
    std::ranges::copy(namesOf(plan.measures()), std::back_inserter(names));
    return names;
}

Json toJson(const std::vector<std::string>& columns, const std::vector<double>& values, const Measures& measures,
            const std::vector<Measure>& shown) {
    Json json;
    auto column = columns.begin();
    for (const double value : values)
        json[*column++] = value;

    json[*column++] = outcomeNames[measures.outcome];
    for (const auto& number : numbersOf(measures, shown))
        json[*column++] = orNull(number);
    return json;
}

/// Columns of fixed widths, since rows are written before the later ones are known.
std::string fixedRow(const std::vector<std::string>& cells, const std::vector<std::string>& columns) {
    constexpr std::size_t leastWidth = 14;
    std::string row;
    std::size_t nextColumn = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        row.resize(std::max(nextColumn, row.size() + (i == 0 ? 0 : 1)), ' ');
        row += cells[i];
        nextColumn += std::max(leastWidth, columns[i].size() + 1);
    }
    return row + "\n";
}

std::string header(const SweepPlan& plan, Format format) {
    return format == Format::Csv ? joined(columnsOf(plan), ",") + "\n" : fixedRow(columnsOf(plan), columnsOf(plan));
}

void appendRow(std::string& text, const std::vector<double>& values, const Measures& measures,
               const std::vector<Measure>& shown, const std::vector<std::string>& columns, Format format) {
    if (format == Format::Csv) {
        for (const double value : values) {
            appendExactNumber(text, value);
            text += ',';
        }

        text += outcomeNames[measures.outcome];
        for (const auto& number : numbersOf(measures, shown))
            appendCsvNumber(text, number);
        text += '\n';
        return;
    }

    std::vector<std::string> cells = transformed(values, [](double value) {
        return roundToDigits(value, 9) == value ? settingNumber(value) : tableNumber(value);
    });
    cells.emplace_back(outcomeNames[measures.outcome]);
    std::ranges::transform(numbersOf(measures, shown), std::back_inserter(cells), tableNumber);
    text += fixedRow(cells, columns);
}

} // namespace

std::size_t writeSweep(const SweepPlan& plan, Format format, const TextSink& sink, const Work& work) {
    constexpr std::size_t block = 65536;
    constexpr std::size_t piece = 2048;
    const std::size_t total = cellCount(plan.axes);
    const std::vector<std::string> columns = columnsOf(plan);
    const std::vector<Measure> shown = plan.measures();
    std::size_t failures = 0;
    sink(format == Format::Json ? "{\"cells\": [" : header(plan, format));

    for (std::size_t first = 0; first < total; first += block) {
        const std::size_t count = std::min(block, total - first);
        const auto fraction = [total](std::size_t cells) {
            return static_cast<double>(cells) / static_cast<double>(total);
        };

        const std::vector<Measures> cells =
            sweepCells(plan, first, count, work.stage(fraction(first), fraction(first + count)));
        failures += static_cast<std::size_t>(std::ranges::count(cells, Outcome::Failed, &Measures::outcome));

        std::vector<std::string> pieces((count + piece - 1) / piece);
        parallelFor(pieces.size(), work.unwatched(), [&](std::size_t index) {
            std::string text;
            for (std::size_t i = index * piece; i < std::min(count, (index + 1) * piece); ++i) {
                if (format == Format::Json)
                    text += (first + i == 0 ? "\n  " : ",\n  ") +
                            oneLineJson(toJson(columns, plan.valuesOf(first + i), cells[i], shown));
                else
                    appendRow(text, plan.valuesOf(first + i), cells[i], shown, columns, format);
            }
            pieces[index] = std::move(text);
        });
        std::ranges::for_each(pieces, sink);
    }

    if (format == Format::Json)
        sink("\n]}\n");
    return failures;
}

std::string reportTuning(const SweepPlan& plan, const Tuning& tuning, Format format) {
    if (format == Format::Json) {
        Json json{{"best", nullptr}, {"on_edge", Json::array()}, {"message", tuning.message()}};
        if (tuning.best) {
            json["best"] = toJson(columnsOf(plan), tuning.best->values, tuning.best->measures, plan.measures());
            for (const Setting setting : tuning.best->onEdge)
                json["on_edge"].push_back(settingNames[setting]);
        }

        if (plan.hasCases()) {
            const auto row = [&plan](const std::optional<Tuning::Best>& found) {
                return found ? toJson(columnsOf(plan), found->values, found->measures, plan.measures()) : Json();
            };
            json["worst"] = tuning.worst ? worstJson(*tuning.worst) : Json();
            json["nominal_best"] = row(tuning.nominalBest);
            json["nearest"] = row(tuning.nearest);
            json["blamed"] = caseJson(tuning.blamed);
        }
        return prettyJson(json);
    }

    std::string text = header(plan, format);
    if (tuning.best)
        appendRow(text, tuning.best->values, tuning.best->measures, plan.measures(), columnsOf(plan), format);
    return format == Format::Csv ? text : text + "\n" + tuning.message() + "\n";
}

} // namespace gainplane
