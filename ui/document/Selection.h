#pragma once

#include <QObject>
#include <optional>

namespace gainplane {

struct Selected {
    enum class Kind { Nothing, Run, Equilibrium };

    Kind kind = Kind::Nothing;
    std::size_t index = 0; ///< Runs count the starts and then the pins' starts.

    static Selected run(std::size_t index) { return {Kind::Run, index}; }
    static Selected equilibrium(std::size_t index) { return {Kind::Equilibrium, index}; }

    bool isAmong(Kind wanted, std::size_t count) const { return kind == wanted && index < count; }

    /// The index, if one of the first `count` runs is selected.
    std::optional<std::size_t> runAmong(std::size_t count) const {
        return isAmong(Kind::Run, count) ? std::optional(index) : std::nullopt;
    }
    bool operator==(const Selected&) const = default;
};

/// A run that the user picks dims the others. One that is selected only because it was just launched does not.
/// A figure does not mark it at all.
enum class Emphasis { None, Slight, Strong };

/// The one selection that all plots and tables share.
class Selection : public QObject {
    Q_OBJECT

public:
    const Selected& get() const { return m_selected; }

    Emphasis emphasis() const { return m_emphasis; }

    void set(const Selected& selected, Emphasis emphasis = Emphasis::Strong) {
        const bool changesEmphasis = std::exchange(m_emphasis, emphasis) != emphasis;
        if (std::exchange(m_selected, selected) != selected || changesEmphasis)
            emit changed();
    }

signals:
    void changed();

private:
    Selected m_selected;
    Emphasis m_emphasis = Emphasis::Strong;
};

} // namespace gainplane
