#include "core/model/Group.h"

#include "core/support/InputError.h"
#include "core/support/Lists.h"
#include "core/support/Text.h"

#include <numeric>

namespace gainplane {

std::vector<double> scaledShares(std::span<const Group> groups) {
    std::vector<double> shares = transformed(groups, &Group::share);
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares)
        share /= sum;
    return shares;
}

std::string nameOfGroup(std::span<const Group> groups, std::size_t index) {
    constexpr std::size_t longestName = 30;
    const std::string name = shortened(trimmed(groups[index].name), longestName);
    return name.empty() ? concat("group ", index + 1) : name;
}

std::vector<std::string> namesOfGroups(std::span<const Group> groups) {
    std::vector<std::string> names(groups.size());
    for (std::size_t i = 0; i < names.size(); ++i)
        names[i] = nameOfGroup(groups, i);
    return names;
}

std::string describeGroups(std::span<const Group> groups) {
    const std::vector<double> shares = scaledShares(groups);
    std::vector<std::string> parts(groups.size());
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const Group& group = groups[i];
        parts[i] = concat(nameOfGroup(groups, i), " ", briefNumber(100 * shares[i], 3), " %",
                          group.game ? " " + describe(*group.game) : "",
                          group.reach < 1 ? " reach " + briefNumber(group.reach) : "");
    }
    return joined(parts, ", ");
}

double checkedGroupShare(double share) {
    constexpr Range valid{1e-12, 1e12};
    if (!(share > 0))
        throw InputError(concat("a group's share must be positive, not ", briefNumber(share, 15)));
    if (!valid.contains(share))
        throw InputError(concat("a group's share must be from 1e-12 to 1e12, not ", briefNumber(share, 15)));
    return share;
}

double checkedReach(double reach) {
    if (!Range().contains(reach))
        throw InputError(concat("a group's reach must be from 0 to 1, not ", briefNumber(reach, 15)));
    return reach;
}

std::size_t checkedGroupCount(std::size_t count) {
    if (count > mostGroups)
        throw InputError(concat("there are ", count, " groups; the limit is ", mostGroups));
    if (count > 0 && count < leastGroups)
        throw InputError(concat("there is only one group; give ", leastGroups, " to ", mostGroups, ", or none"));
    return count;
}

} // namespace gainplane
