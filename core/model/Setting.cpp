#include "core/model/Setting.h"

#include "core/model/Rate.h"

#include <limits>

namespace gainplane {

namespace {

struct Rule {
    std::string_view symbol;
    std::string_view subject;
    Range limits;
    std::string_view allowed;
};

const Rule& ruleFor(Setting setting) {
    constexpr double aboveZero = std::numeric_limits<double>::denorm_min();
    constexpr Range payoff{-largestParameter, largestParameter};
    static const std::array<Rule, settingNames.names.size()> rules{{
        {"p", "p", {0, largestParameter}, "from 0 to 1e6"},
        {"q", "q", {aboveZero, 100}, "above 0 and at most 100"},
        {"δ", "delta", {aboveZero, std::nextafter(1.0, 0.0)}, "between 0 and 1, ends excluded"},
        {"σ", "decay", {0, largestParameter}, "from 0 to 1e6"},
        {"s", "switch", {aboveZero, 0.5}, "above 0 and at most 0.5"},
        {"x̄", "target", {0, 1}, "from 0 to 1"},
        {"a", "payoff a", payoff, "at most 1e6 in size"},
        {"b", "payoff b", payoff, "at most 1e6 in size"},
        {"c", "payoff c", payoff, "at most 1e6 in size"},
        {"d", "payoff d", payoff, "at most 1e6 in size"},
        {"x(0)", "a start's x", {0, 1}, "from 0 to 1"},
        {"g(0)", "a start's g", {0, std::nextafter(gainCeiling, 0.0)}, "from 0 to below 1e300"},
        {"T", "horizon", {aboveZero, largestParameter}, "above 0 and at most 1e6"},
    }};
    return rules[static_cast<std::size_t>(setting)];
}

template <class AnyModel, class AnyStart>
auto& fieldOf(Setting setting, AnyModel& model, AnyStart& start) {
    switch (setting) {
    case Setting::P: return model.controller.p;
    case Setting::Q: return model.controller.q;
    case Setting::Delta: return model.controller.delta;
    case Setting::Decay: return model.controller.decay;
    case Setting::Switch: return model.controller.switchLevel;
    case Setting::Target: return model.target;
    case Setting::A: return model.game.a;
    case Setting::B: return model.game.b;
    case Setting::C: return model.game.c;
    case Setting::D: return model.game.d;
    case Setting::X0: return start.x;
    case Setting::G0: return start.g;
    case Setting::Horizon: break;
    }
    return model.horizon;
}

double checkedBy(const Rule& rule, double value) {
    if (!rule.limits.contains(value))
        throw InputError(say(rule.subject, " must be ", rule.allowed, ", not ", briefNumber(value, 15)));
    return value;
}

} // namespace

std::string_view symbolOf(Setting setting) {
    return ruleFor(setting).symbol;
}

double valueOf(Setting setting, const Model& model, const Start& start) {
    return fieldOf(setting, model, start);
}

void assign(Setting setting, double value, Model& model, Start& start) {
    fieldOf(setting, model, start) = value;
}

void assign(Setting setting, double value, Model& model) {
    Start unused;
    assign(setting, value, model, unused);
}

Range limitsOf(Setting setting) {
    return ruleFor(setting).limits;
}

double checked(Setting setting, double value) {
    return checkedBy(ruleFor(setting), value);
}

double checkedWeight(double value) {
    Rule rule = ruleFor(Setting::A);
    rule.subject = "a matrix weight";
    return checkedBy(rule, value);
}

bool isInUse(Setting setting, const Controller& controller) {
    switch (setting) {
    case Setting::P: return usesOf(controller).p;
    case Setting::Q: return usesOf(controller).q;
    case Setting::Delta: return usesOf(controller).delta;
    case Setting::Switch: return controller.matrix.switches();
    case Setting::Decay:
    case Setting::G0: return !controller.isOff();
    default: return true;
    }
}

} // namespace gainplane
