#include "ui/compute/Diagram.h"

namespace gainplane {

DiagramRequest DiagramRequest::of(const Scenario& scenario) {
    DiagramRequest request{scenario.model, scenario.starts,
                           bifurcationAxisOf(scenario.bifurcation, scenario.model)};
    request.starts.resize(std::min(request.starts.size(), mostLongRunStarts));

    assign(request.axis.setting, request.axis.range.low, request.model);
    for (Start& start : request.starts)
        assign(request.axis.setting, request.axis.range.low, request.model, start);
    return request;
}

DiagramPtr computeDiagram(const DiagramRequest& request, const Work& work,
                          const std::function<void(const DiagramPtr&)>& show) {
    Diagram diagram{request, followEquilibria(request.model, request.axis, work), {}};

    constexpr int coarseCount = 16;
    for (const int count : {std::min(coarseCount, request.axis.count), request.axis.count}) {
        show(std::make_shared<const Diagram>(diagram));

        SweepAxis axis = request.axis;
        axis.count = count;
        diagram.longRuns = longRunsOver(request.model, request.starts, axis,
                                        work.stage(0, static_cast<double>(count) / request.axis.count));
    }

    auto whole = std::make_shared<const Diagram>(std::move(diagram));
    show(whole);
    return whole;
}

} // namespace gainplane
