#pragma once

#include "ui/output/Figure.h"

namespace gainplane {

/// The figure's playback from 0 to the horizon, as a GIF. Throws OutputError and Cancelled.
void writeAnimation(const Figure& figure, const TextSink& sink, const Work& work);

} // namespace gainplane
