#include "core/script/Dialect.h"
#include "core/support/Text.h"

#include <cmath>

namespace gainplane {
namespace {

constexpr std::string_view pythonTemplate = R"script(#!/usr/bin/env python3
"""A population game under an adaptive incentive, exported by Gainplane.

Prints trajectory,t,x,g as CSV. Given a file name, it also saves a plot there.
A share x plays the first action, and y = 1 - x the second. The solver works in
u = ln(x/y) and v = ln(g), since x can come nearer to 1 than a float can hold.
@diverse People differ, so in place of u it follows the log-odds w within each group.
"""
import sys

import numpy as np
from scipy import special
from scipy.integrate import solve_ivp

name = {{name}}
action = {{action}}
games = [  # from this time on, the payoffs a, b, c, d
{{games}}
]
@diverse groups = [  # the share of those not committed, the reach, 1 if it has its own game, and that game's a, b, c, d
@diverse {{groups}}
@diverse ]
starts = [  # x, g
{{starts}}
]
{{parameters}}

EDGE = 1e30  # stands for infinity in u and v
with np.errstate(divide="ignore"):
    LOWEST, HIGHEST = np.maximum(np.log([gain_floor, gain_cap]), -EDGE)


def growth(u: float) -> float:
    """g'/g, which is phi less the decay."""
    x, y = special.expit(u), special.expit(-u)
@typed     if abs(u) < EDGE:  # so that x < 1 still holds where x has rounded to 1
@typed         x, y = np.clip([x, y], 1e-300, 1 - 1e-16)
    return {{growth}}


@!linear def switching(x: float, y: float, gap: float) -> float:
@!linear     """The rate of switching to an action that x play, and that earns gap more."""
@!linear     return {{switching}}
@!linear
@!linear
@diverse def log_odds(state: np.ndarray) -> float:
@diverse     """u of the whole population."""
@diverse     sizes = np.log([(1 - committed1 - committed2) * group[0] for group in groups])
@diverse     first = np.logaddexp.reduce([np.log(committed1), *(sizes - np.logaddexp(0, -state[:-1]))])
@diverse     second = np.logaddexp.reduce([np.log(committed2), *(sizes - np.logaddexp(0, state[:-1]))])
@diverse     return first - second
@diverse
@diverse
@diverse def inflow(u: float, w: float, gap: float) -> float:
@diverse     """The rate of switching to the first action, over the share of the group that plays it."""
@diverse @copies     return switching(np.exp(min(np.logaddexp(0, -w) - np.logaddexp(0, -u), 25)), 0, gap)
@diverse @!copies     return switching(special.expit(u), special.expit(-u), gap) / max(special.expit(w), {{tiny}})
@diverse
def limited(du: float, u: float) -> float:
    """A huge gain flips the population faster than t can resolve; this takes 1e-7 over it."""
    fastest = 1e8 * (1 + abs(u)) if abs(u) < EDGE else 0
    return min(max(du, -fastest), fastest)


def velocity(t: float, state: np.ndarray, game: list[float]) -> list[float]:
@!diverse     u, v = state
@diverse     u, v = log_odds(state), state[-1]
    x, y = special.expit(u), special.expit(-u)
@!diverse     _, a, b, c, d = game
@!diverse     g = np.exp(min(v, HIGHEST))
@!diverse     gap = {{advantage}}
@!diverse @linear     du = gap
@!diverse @!linear     x, y = max(x, {{tiny}}), max(y, {{tiny}})
@!diverse @!linear     du = switching(x, y, gap) / x - switching(y, x, -gap) / y
@diverse     rates = []
@diverse     for w, (_, reach, has_game, *payoffs) in zip(state, groups):
@diverse         a, b, c, d = payoffs if has_game else game[1:]
@diverse         g = reach * np.exp(min(v, HIGHEST))
@diverse         gap = {{advantage}}
@diverse         rates.append(limited(inflow(u, w, gap) - inflow(-u, -w, -gap), w))
@period     dv = 0  # the gain stands between readings
@!period     dv = growth(u)
@bounds     if (v <= LOWEST and dv < 0) or (v >= HIGHEST and dv > 0):
@bounds         dv = 0
@!diverse     return [limited(du, u), dv]
@diverse     return [*rates, dv]


def run(x: float, g: float) -> np.ndarray:
    """Rows of t, x, g, up to the horizon or until the gain passes 1e300."""
    samples = set(horizon * (np.arange(401) / 400))
@period     readings = period * np.arange(1, np.ceil(horizon / period * (1 - 1e-12)))
@period     readings = set(horizon * np.round(readings / horizon, 12))  # exactly on the samples that they meet
    shocks = {game[0] for game in games if game[0] < horizon}
@diverse     x = np.clip((x - committed1) / (1 - committed2 - committed1), 0, 1)
    state = np.clip([special.logit(x), np.log(g)], [-{{lowEdge}}, LOWEST], [{{highEdge}}, HIGHEST])
@diverse     state = np.repeat(state, [len(groups), 1])
    rows, before = [], 0.0

@period     for t in sorted(samples | shocks | readings):
@!period     for t in sorted(samples | shocks):
        if t > before:
            game = [game for game in games if game[0] <= before][-1]
@stiff             leg = solve_ivp(velocity, (0, t - before), state, "Radau", args=(game,),
@!stiff             leg = solve_ivp(velocity, (0, t - before), state, "RK45", args=(game,),
                            rtol=1e-10, atol=1e-10, max_step=longest_step)
            if not leg.success:
                sys.exit(f"The solver failed after t = {before}: {leg.message}")
            state, before = leg.y[:, -1], t
@!diverse         u = state[0]
@diverse         u = log_odds(state)
@period         if t in readings:
@period             state[-1] = np.clip(state[-1] + period * growth(u), LOWEST, HIGHEST)
        if state[-1] >= np.log(1e300):
            break
        if t in samples:
            rows.append([t, special.expit(u), np.exp(state[-1])])
    return np.array(rows)


def plot(runs: list[np.ndarray], path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 5), layout="constrained")
    axes = figure.subplot_mosaic("PX;PG")
    for t, x, g in (rows.T for rows in runs):
        axes["P"].plot(x, g)
        axes["X"].plot(t, x)
        axes["G"].plot(t, g)
    axes["P"].set(xlim=(0, 1), ylabel="gain g")
    axes["P"].set_xlabel("x, the share playing " + action, parse_math=False)
    axes["X"].set(ylabel="x")
    axes["G"].set(xlabel="t", ylabel="g")
    figure.suptitle(name, parse_math=False)
    figure.savefig(path)


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        runs = [run(x, g) for x, g in starts]
    print("trajectory,t,x,g")
    for number, rows in enumerate(runs, 1):
        for t, x, g in rows:
            print(f"{number},{t:.15g},{x:.15g},{g:.15g}")
    if len(sys.argv) > 1:
        plot(runs, sys.argv[1])
)script";

std::string pythonNumber(double value) {
    if (std::isnan(value))
        return "np.nan";
    if (std::isinf(value))
        return value < 0 ? "-np.inf" : "np.inf";
    const std::string text = exactNumber(value);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string pythonWithInfinities(const std::string& term) {
    return "np.float64(" + term + ")";
}

std::string pythonChoice(const std::string& condition, const std::string& ifSo, const std::string& otherwise) {
    return concat("(", ifSo, " if ", condition, " else ", otherwise, ")");
}

std::string pythonCall(std::string_view function, const std::string& argument) {
    std::string name = concat("np.", function == "ln" ? "log" : function);
    if (function == "erf" || function == "expit")
        name = concat("special.", function);
    else if (function.starts_with('a'))
        name = concat("np.arc", function.substr(1));

    return concat(name, "(", argument, ")");
}

std::string pythonQuote(const std::string& words) {
    return "\"" + replaced(replaced(words, {"\\"}, "\\\\"), {"\""}, "\\\"") + "\"";
}

} // namespace

const Dialect pythonDialect{pythonTemplate,       "**",         "!=",       ",",        pythonNumber,
                            pythonWithInfinities, pythonChoice, pythonCall, pythonQuote};

} // namespace gainplane
