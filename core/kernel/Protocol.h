#pragma once

#include "core/support/Share.h"

#include <array>
#include <optional>
#include <string_view>

namespace gainplane {

/// r(Δ): how readily people take up an action that earns Δ more than their own.
enum class Response {
    Proportional, ///< max(Δ, 0)
    Logistic,     ///< 1/(1 + e^(−Δ/η))
    Step,         ///< 1 if Δ > 0, else 0
};

/// How people revise their action. Those who play action 2 switch at the rate ρ₁ = exposure(x)·r(Δ), and the others
/// at the same with 1 − x and −Δ.
struct Protocol {
    std::string_view name;
    std::string_view habit;   ///< In a word or two, for a summary.
    std::string_view purpose; ///< Without a full stop.
    Linear exposure;          ///< How often an action comes to mind, by the share that plays it.
    Response response = Response::Proportional;

    /// Then an action that nobody plays is never taken up.
    constexpr bool imitates() const { return exposure.atZero == 0; }
    bool hasNoise() const { return response == Response::Logistic; }
};

namespace exposures {

inline constexpr Linear byMeeting{0, 1}; ///< x
inline constexpr Linear always{1, 1};
inline constexpr Linear byRarity{1, 0}; ///< 1 − x, as an action beats the average by (1 − x)·Δ

} // namespace exposures

/// The first is the default, and the paper's.
inline constexpr std::array protocols{
    Protocol{"replicator", "imitating", "Copy someone who earns more, in proportion to the difference",
             exposures::byMeeting, Response::Proportional},
    Protocol{"fermi", "imitating with errors", "Copy someone, the more likely the more they earn",
             exposures::byMeeting, Response::Logistic},
    Protocol{"logit", "choosing with errors", "Choose the action that earns more, with errors", exposures::always,
             Response::Logistic},
    Protocol{"smith", "comparing payoffs", "Switch in proportion to what you would gain by it", exposures::always,
             Response::Proportional},
    Protocol{"bnn", "beating the average",
             "Switch to an action as far as it beats the average (Brown, von Neumann and Nash)",
             exposures::byRarity, Response::Proportional},
    Protocol{"best-response", "choosing the best", "Switch if the other action earns more, and stay at a tie",
             exposures::always, Response::Step},
};

/// Throws InputError, naming the choices.
const Protocol& readProtocol(std::string_view name);

/// Absent for a protocol that is not in the table.
std::optional<std::size_t> indexOf(const Protocol& protocol);

} // namespace gainplane
