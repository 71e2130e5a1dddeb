#pragma once

namespace gainplane {

/// The name, icon, style and type size that every window of the program has.
void setUpApplication();

} // namespace gainplane
