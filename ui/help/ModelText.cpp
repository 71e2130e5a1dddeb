#include "ui/help/ModelText.h"

#include "core/analysis/PlainVerdict.h"
#include "core/model/Setting.h"
#include "core/support/Template.h"
#include "ui/document/GameWords.h"
#include "ui/document/Strings.h"
#include "ui/help/Mathematics.h"

#include <QFile>

namespace gainplane {
namespace {

std::string escaped(const std::string& text) {
    return QString::fromStdString(text).toHtmlEscaped().toStdString();
}

/// The size of a coefficient, which is left out if it is 1.
std::string factorText(double factor) {
    return std::abs(factor) == 1 ? "" : prettyNumber(std::abs(factor));
}

/// Such as "1 − 2x".
std::string linearText(const Linear& function) {
    const double slope = function.slope();
    const std::string term = factorText(slope) + "<i>x</i>";

    if (slope == 0)
        return prettyNumber(function.atZero + 0.0);
    if (function.atZero == 0)
        return (slope < 0 ? "−" : "") + term;
    return concat(function.atZero, slope < 0 ? " − " : " + ", term);
}

/// A family's formula, and then the same with its numbers.
std::string phiText(const Model& model) {
    const Controller& controller = model.controller;
    if (controller.family() == nullptr)
        return escaped(controller.phi);

    const QString symbols = mathematics(asText(controller.familyFormula()));
    QString numbers = symbols;
    numbers.replace("<sup>q</sup>", filled("<sup>%1</sup>", controller.q));
    for (const Setting setting : {Setting::P, Setting::Delta, Setting::Target, Setting::Pivot})
        numbers.replace(filled("<i>%1</i>", rowOf(setting).symbol), asText(valueOf(setting, model)));

    return (numbers == symbols ? symbols : symbols + " = " + numbers).toStdString();
}

std::string protocolRows() {
    std::string rows;
    for (const Protocol& protocol : protocols)
        rows += concat("<tr><td><b><nobr>", protocol.name, "</nobr></b></td><td>", protocol.purpose, ".</td></tr>");
    return rows;
}

/// Each under its key, and a payoff also with the gain that is added to it.
void addSettings(Filling& filling, const Model& model) {
    for (const SettingRow& row : settingTable) {
        const double value = valueOf(row.id, model);
        std::string text = row.isWhole ? std::to_string(std::llround(value)) : prettyNumber(value);
        if (!row.defaultName.empty() && value == defaultOf(row.id))
            text = row.defaultName;

        filling.values[std::string(row.key)] = text;
        filling.values[concat("now_", row.key)] = row.isInUse(model) ? filledUtf8(QObject::tr("now %1"), text)
                                                                     : QObject::tr("not in use now").toStdString();
    }
    if (model.population.network.edges)
        filling.values["now_size"] = filledUtf8(QObject::tr("now %1"), model.population.agents());

    for (std::size_t entry = 0; const Setting payoff : settingsIn(Section::Game)) {
        const double below = model.controller.weightsOn(false)[entry];
        const double above = model.controller.weightsOn(true)[entry++];
        const double weight = below != 0 ? below : above;
        const QString term = filled(weight < 0 ? " − %1<i>g</i>" : " + %1<i>g</i>", factorText(weight));
        const QString text = below != above ? filled(QObject::tr("%1 at times"), term) : term;
        filling.values[concat("gain_", rowOf(payoff).key)] = weight == 0 ? "" : text.toStdString();
    }
}

} // namespace

QString modelText(const Scenario& scenario, const Exploration* exploration, const Theme& theme) {
    const Analysis* analysis = exploration != nullptr ? &exploration->analysis : nullptr;
    const Model& model = scenario.model;
    const Controller& controller = model.controller;
    const Lever lever = controller.lever();

    Filling filling{
        {{"first", escaped(inOwnNames("action 1", scenario.actions))},
         {"second", escaped(inOwnNames("action 2", scenario.actions))},
         {"goal", escaped(describeTarget(model, scenario.actions))},
         {"problem", escaped(explainProblem(model))},
         {"class", escaped(describeClass(model.game, scenario).toStdString())},
         {"D", linearText(model.game.advantage())},
         {"W", linearText(lever.below)},
         {"upperW", linearText(lever.above)},
         {"boundary", prettyNumber(lever.boundary.x)},
         {"matrix", escaped(controller.matrix.text())},
         {"family", controller.family() != nullptr ? controller.phi : QObject::tr("a typed formula").toStdString()},
         {"phi", phiText(model)},
         {"protocol", std::string(model.population.protocol->name)},
         {"protocols", protocolRows()},
         {"shocks", model.shocks.empty() ? QObject::tr("none").toStdString() : std::to_string(model.shocks.size())},
         {"tint", mixed(theme.paper(), theme.accent(), 0.1).name().toStdString()},
         {"rule", theme.faint().name().toStdString()},
         {"accent", theme.accent().name().toStdString()}}};
    addSettings(filling, model);

    filling.holdIf("controlled", !controller.isOff());
    filling.holdIf("switches", lever.switches);
    filling.holdIf("decays", !controller.isOff() && controller.decay > 0);
    filling.holdIf("ideal", idealCoverage.covers(model));
    filling.holdIf("judged", analysis != nullptr);
    if (exploration != nullptr) {
        filling.values["verdict"] =
            escaped(plainVerdict(model, *analysis, scenario.actions, exploration->evidence()));
        filling.values["headline"] = escaped(analysis->verdict.headline());
    }

    // The mathematics is typeset before the names are filled in, so that a dollar in a name stays a dollar.
    QFile source(":/help/model.html");
    const QString page = source.open(QIODevice::ReadOnly) ? QString::fromUtf8(source.readAll()) : QString();
    return QString::fromStdString(filledIn(withMathematics(page, theme.ink().name()).toStdString(), filling));
}

} // namespace gainplane
