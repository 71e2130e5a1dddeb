#pragma once

#include "core/theorems/IdealLoop.h"
#include "core/theorems/Verdict.h"

namespace gainplane {

/// A model under examination, and the verdict being drawn up for it.
///
/// The rules are written for a controller that favours action 2. For the other side, `advantage` and `lever` are
/// mirrored here, and `either` picks the words.
struct TheoremCase {
    explicit TheoremCase(const IdealLoop& examined);

    const IdealLoop& loop;
    const Model& model = loop.model;
    const RateShape& shape = loop.shape;
    const VectorField& field = loop.field;
    bool mirrored;
    Linear advantage;
    Linear lever; ///< The one in force at the target.

    Verdict verdict;
    std::vector<std::vector<Mend>> ideas; ///< For each condition, changes that might mend it, the smallest first.

    /// Where there is a condition at the far edge, a p that meets it with a peak gain that can be paid.
    std::optional<double> affordableP;

    std::string either(const char* plain, const char* ifMirrored) const { return mirrored ? ifMirrored : plain; }
    std::string favouredAction() const { return either("action 2", "action 1"); }
    double oriented(double x) const { return mirrored ? 1 - x : x; }
    double rateAtGoal() const { return mirrored ? shape.atOne : shape.atZero; }
    double rateAtFarEdge() const { return mirrored ? shape.atZero : shape.atOne; }

    /// "φ", or "ψ" when there is decay.
    std::string rateName() const { return field.rate.decay() == 0 ? "φ" : "ψ"; }

    bool isInnovation() const { return !field.lever.switches && lever.atZero == 0 && lever.atOne < 0; }
    bool isConformity() const { return !field.lever.switches && lever.atZero < 0 && lever.atOne == 0; }

    /// Whether ψ is negative below one point and positive above it, edges included, seen from the oriented side.
    bool risesThroughOneRoot() const;

    /// Requires that. Returns the point, seen from the oriented side, if it holds.
    std::optional<double> requireToRiseThroughOneRoot();

    /// Adds a condition, with the changes that might mend it if it fails.
    void require(Condition::Topic topic, bool holds, std::string text, std::vector<Mend> mends = {});

    /// Names the result, and guarantees by it if every condition holds.
    void conclude(std::string result = {}, std::optional<double> limitGain = {}, std::string remark = {});
    void ruleOut(std::string result, std::string remark);

    /// A sentence to follow one that rules out the present matrix; empty for a consensus.
    std::string otherMatrices() const;
    /// Rules the case out by reachability. The failed condition on the matrix must have been added last.
    void ruleOutAsUnreachable();

    /// The model's controller with one member changed.
    template <class Value>
    Mend changing(Value Controller::*member, const Value& value, std::string text) const {
        Mend mend{std::move(text), model.controller};
        mend.controller.*member = value;
        return mend;
    }

    /// Proposes another pivot, then the usual controller's matrix alone, and then all of that controller.
    std::vector<Mend> matrixMends() const;

    /// Proposes the given changes, then no decay, then the usual family, and then the whole usual controller.
    std::vector<Mend> rateMends(std::vector<Mend> mends = {}) const;
};

/// Strictly greater, by more than rounding could account for.
bool exceeds(double value, double bound);

/// Whether ψ ~ k·x^h at the target, as Theorem 3 asks. For a formula, h is estimated as Δ ln ψ / Δ ln x on a
/// geometric sequence of shares, and the estimates must converge to a positive value.
bool startsAsPower(const TheoremCase& facts);

void judgeConsensus(TheoremCase& facts);
void judgeSetPoint(TheoremCase& facts);

/// Whether ψ = −W·r, with r continuous inside and of the sign of x − x̄ on all of [0, 1]: Extension C's demand.
bool followsLever(const TheoremCase& facts);
void requireToFollowLever(TheoremCase& facts);
/// Applies Extension C, if both D and W vanish at the target.
bool judgeNeutralPivot(TheoremCase& facts);

} // namespace gainplane
