#pragma once

#include "core/model/Scenario.h"
#include "core/support/Names.h"
#include "core/support/Work.h"

namespace gainplane {

enum class Language { Python, Matlab };
inline constexpr Names<Language, 2> languageNames{"language", {"python", "matlab"}};

/// Throws InputError, naming what a script cannot express, as far as that shows without making the runs.
void requireExpressible(const Scenario& scenario);

/// A script that stands alone and reproduces the runs from the scenario's starts. Pins are left out.
/// Throws InputError, naming what a script cannot express, and Cancelled.
std::string writeScript(const Scenario& scenario, Language language, const Work& work = {});

} // namespace gainplane
