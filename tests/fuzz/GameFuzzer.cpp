#include "core/io/GameReader.h"
#include "tests/fuzz/Fuzzing.h"

void gainplane::exercise(std::string_view text) {
    const std::vector<GameReading> readings = readingsOfGame(text);
    demand(readings.size() == 1 || (readings.size() == 2 && readings[0].game != readings[1].game));

    // The form in which a reading is shown is one that can be typed to get it.
    for (const GameReading& reading : readings) {
        const std::string shown = GameReading{reading.game}.describe();
        demand(readGame(shown.substr(shown.find('['))).game == reading.game);
    }
}
