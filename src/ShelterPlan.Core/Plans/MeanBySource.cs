namespace ShelterPlan.Core.Plans;

/// <summary><see cref="BySource"/> for means.</summary>
internal readonly record struct MeanBySource(double Existing, double Extra, double Overflow, double Unmet)
{
    public static implicit operator MeanBySource(BySource counts) =>
        new(counts.Existing, counts.Extra, counts.Overflow, counts.Unmet);

    public static MeanBySource Sum(IEnumerable<MeanBySource> all, double weight = 1) =>
        new(
            weight * all.Sum(s => s.Existing),
            weight * all.Sum(s => s.Extra),
            weight * all.Sum(s => s.Overflow),
            weight * all.Sum(s => s.Unmet)
        );
}
