#include "core/script/Dialect.h"
#include "core/support/Text.h"

#include <cmath>

namespace gainplane {
namespace {

// Only anonymous functions, since MATLAB wants a script's named ones at its end and Octave before their use.
constexpr std::string_view matlabTemplate =
    R"script(% A population game under an adaptive incentive, exported by Gainplane.
%
% Prints trajectory,t,x,g as CSV. It also saves a plot if you set plot_file first,
% or give Octave a file name after the script's.
% A share x plays the first action, and y = 1 - x the second. The solver works in
% u = ln(x/y) and v = ln(g), since x can come nearer to 1 than a double can hold.
@diverse % People differ, so in place of u it follows the log-odds w within each group.

name = {{name}};
action = {{action}};
games = [  % from this time on, the payoffs a, b, c, d
{{games}}
];
@diverse groups = [  % the share of those not committed, the reach, 1 if it has its own game, and that game's a, b, c, d
@diverse {{groups}}
@diverse ];
starts = [  % x, g
{{starts}}
];
{{statements}}

edge = 1e30;  % stands for infinity in u and v
lowest = max(log(gain_floor), -edge);
highest = log(gain_cap);
expit = @(z) 1 / (1 + exp(-z));
clip = @(z, low, high) min(max(z, low), high);
@where where = @(holds, varargin) varargin{2 - holds}();  % calls the first branch if it holds, else the second

% g'/g, which is phi less the decay.
rate = @(x, y, u) {{growth}};
@!typed growth = @(u) rate(expit(u), expit(-u), u);
@typed % So that x < 1 still holds where x has rounded to 1.
@typed share = @(u) clip(expit(u), 1e-300 * (u > -edge), 1 - 1e-16 * (u < edge));
@typed growth = @(u) rate(share(u), share(-u), u);

% What the first action earns over the second.
payoff = @(x, y, u, g, a, b, c, d) {{advantage}};
advantage = @(u, v, game) payoff(expit(u), expit(-u), u, exp(min(v, highest)), game(2), game(3), game(4), game(5));
@linear pace = @(u, gap) gap;
@!linear
@!linear % The rate of switching to an action that x play, and that earns gap more.
@!linear switching = @(x, y, gap) {{switching}};
@!linear @!diverse net = @(x, y, gap) switching(x, y, gap) / x - switching(y, x, -gap) / y;
@!linear @!diverse pace = @(u, gap) net(max(expit(u), {{tiny}}), max(expit(-u), {{tiny}}), gap);
@diverse
@diverse % u of the whole population.
@diverse softplus = @(z) max(z, 0) + log1p(exp(-abs(z)));
@diverse logsum = @(z) max(z) + log(sum(exp(z - max(z))));
@diverse playing = @(committed, w) logsum([log(committed); log((1 - committed1 - committed2) * groups(:, 1)) - softplus(-w)]);
@diverse whole = @(s) playing(committed1, s(1:end - 1)) - playing(committed2, -s(1:end - 1));
@diverse
@diverse % The rate of switching to the first action, over the share of the group that plays it.
@diverse @copies inflow = @(u, w, gap) switching(exp(min(softplus(-w) - softplus(-u), 25)), 0, gap);
@diverse @!copies inflow = @(u, w, gap) switching(expit(u), expit(-u), gap) / max(expit(w), {{tiny}});
@diverse pace = @(u, w, gap) inflow(u, w, gap) - inflow(-u, -w, -gap);
@diverse felt = @(k, u, v, game) advantage(u, min(v, highest) + log(groups(k, 2)), (1 - groups(k, 3)) * game + groups(k, 3:7));
@!diverse whole = @(s) s(1);

% A huge gain flips the population faster than t can resolve; this takes 1e-7 over it.
limited = @(du, u) clip(du, -1e8 * (1 + abs(u)), 1e8 * (1 + abs(u))) * (abs(u) < edge);
@!diverse du = @(u, s, game) limited(pace(u, advantage(u, s(2), game)), u);
@diverse du = @(u, s, game) arrayfun(@(k) limited(pace(u, s(k), felt(k, u, s(end), game)), s(k)), (1:size(groups, 1))');
@period dv = @(u, v) 0;  % the gain stands between readings
@!period @!bounds dv = @(u, v) growth(u);
@bounds dv = @(u, v) max(growth(u), 0) * (v < highest) + min(growth(u), 0) * (v > lowest);
rates = @(u, s, game) [du(u, s, game); dv(u, s(end))];

samples = horizon * ((0:400) / 400);
@period readings = period * (1:ceil(horizon / period * (1 - 1e-12)) - 1);
@period readings = horizon * (round(readings / horizon * 1e12) / 1e12);  % exactly on the samples that they meet
shocks = games(games(:, 1) < horizon, 1)';
results = cell(1, size(starts, 1));
fprintf('trajectory,t,x,g\n');

for number = 1:size(starts, 1)
    x = starts(number, 1);
@diverse     x = clip((x - committed1) / (1 - committed2 - committed1), 0, 1);
    state = [clip(log(x) - log(1 - x), -{{lowEdge}}, {{highEdge}}); clip(log(starts(number, 2)), lowest, highest)];
@diverse     state = [repmat(state(1), size(groups, 1), 1); state(2)];
    before = 0;
@period     for t = unique([samples, shocks, readings])
@!period     for t = unique([samples, shocks])
        if t > before
            game = games(find(games(:, 1) <= before, 1, 'last'), :);
            velocity = @(~, s) rates(whole(s), s, game);
            options = odeset('RelTol', 1e-10, 'AbsTol', 1e-10, 'MaxStep', min(longest_step, t - before));
@stiff             options.InitialSlope = velocity(0, state);
@stiff             [times, leg] = ode15s(velocity, [0, t - before], state, options);
@!stiff             [times, leg] = ode45(velocity, [0, t - before], state, options);
            if times(end) < (t - before) * (1 - 1e-9)
                error('The solver failed after t = %g.', before);
            end
            state = leg(end, :)';
            before = t;
        end
@period         if any(readings == t)
@period             state(end) = clip(state(end) + period * growth(whole(state)), lowest, highest);
@period         end
        if state(end) >= log(1e300)
            break
        end
        if any(samples == t)
            results{number}(end + 1, :) = [t, expit(whole(state)), exp(state(end))];
            fprintf('%d,%.15g,%.15g,%.15g\n', number, results{number}(end, :));
        end
    end
end

if exist('OCTAVE_VERSION', 'builtin')
    words = argv();
    if ~isempty(words) && ~isempty(regexpi(words{end}, '\.(png|svg|pdf|eps|jpe?g)$'))
        plot_file = words{end};
    end
end

if exist('plot_file', 'var')
    % Octave may draw with gnuplot, which would run what stands between backticks.
    plain = @(text) strrep(text, '`', char(39));
    window = figure('Visible', 'off');
    % On a desktop octave-cli draws with fltk, which saves only what is on screen.
    if exist('OCTAVE_VERSION', 'builtin') && strcmp(graphics_toolkit(window), 'fltk')
        if any(strcmp(available_graphics_toolkits(), 'gnuplot'))
            graphics_toolkit(window, 'gnuplot');
        else
            set(window, 'Visible', 'on');
        end
    end
    places = {[1, 3], 2, 4};
    columns = [2, 3; 1, 2; 1, 3];
    labels = {'t', ['x, the share playing ', plain(action)], 'gain g'};
    for k = 1:3
        subplot(2, 2, places{k});
        hold on
        for number = 1:numel(results)
            plot(results{number}(:, columns(k, 1)), results{number}(:, columns(k, 2)));
        end
        xlabel(labels{columns(k, 1)}, 'Interpreter', 'none');
        ylabel(labels{columns(k, 2)}, 'Interpreter', 'none');
        if k == 1
            title(plain(name), 'Interpreter', 'none');
        end
    end
    saveas(window, plot_file);
    close(window);
end
)script";

std::string matlabNumber(double value) {
    if (std::isnan(value))
        return "NaN";
    if (std::isinf(value))
        return value < 0 ? "-Inf" : "Inf";
    return exactNumber(value);
}

/// All its numbers have them.
std::string matlabWithInfinities(const std::string& term) {
    return term;
}

std::string matlabChoice(const std::string& condition, const std::string& ifSo, const std::string& otherwise) {
    return concat("where(", condition, ", @() ", ifSo, ", @() ", otherwise, ")");
}

std::string matlabCall(std::string_view function, const std::string& argument) {
    if (function == "cbrt")
        return concat("nthroot(", argument, ", 3)");
    return concat(function == "ln" ? "log" : function, "(", argument, ")");
}

std::string matlabQuote(const std::string& words) {
    return "'" + replaced(words, {"'"}, "''") + "'";
}

} // namespace

const Dialect matlabDialect{matlabTemplate,       "^",          "~=",       ";",        matlabNumber,
                            matlabWithInfinities, matlabChoice, matlabCall, matlabQuote};

} // namespace gainplane
