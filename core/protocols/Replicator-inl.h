// Compiled for doubles and for vectors: see core/support/Scalar.h.

/// Proportional imitation: whoever meets someone who earns more copies them, at a rate equal to the difference.
/// That gives the replicator equation, x′ = x(1−x)·Δ.
inline Real replicator(Real advantage) {
    return max(advantage, 0.0);
}
