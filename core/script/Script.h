#pragma once

#include "core/model/Coverage.h"
#include "core/model/Scenario.h"
#include "core/support/Names.h"
#include "core/support/Work.h"

#include <filesystem>

namespace gainplane {

/// A script gives the path and judges no outcome, so the band does not matter to it.
inline constexpr Coverage scriptCoverage{
    .settings = {Setting::A, Setting::B, Setting::C, Setting::D, Setting::P, Setting::Q, Setting::Delta,
                 Setting::Decay, Setting::Switch, Setting::Pivot, Setting::Target, Setting::Horizon, Setting::Eta,
                 Setting::Mutation, Setting::Period, Setting::Floor, Setting::Cap, Setting::Committed1,
                 Setting::Committed2},
    .irrelevant = {Setting::Band},
    .takesProtocol = [](const Protocol& protocol) { return protocol.response != Response::Step; },
    .takesShocks = true,
    .takesGroups = true};

enum class Language { Python, Matlab };
inline constexpr Names<Language, 2> languageNames{"language", {"python", "matlab"}};

/// By the ending of its name.
std::optional<Language> languageOfFile(const std::filesystem::path& path);

/// Empty unless the language could not run a script under this name.
std::string caveatOfScriptName(const std::filesystem::path& path, Language language);

/// Names what a script cannot express, as far as that shows without making the runs. Empty if nothing does.
std::string whyNoScript(const Scenario& scenario);

/// A script that stands alone and reproduces the runs from the scenario's starts. Pins are left out.
/// Throws InputError, naming what a script cannot express, and Cancelled.
std::string writeScript(const Scenario& scenario, Language language, const Work& work = {});

} // namespace gainplane
