using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// How long youth wait for a bed: to the end of their start window, or of the patience that is given.
/// </summary>
internal sealed class Patience
{
    private readonly int most;

    // By service, the window of its drawn youth where the case gives them none.
    private readonly int?[] assumed;

    public Patience(CaseTables tables, AdmissionPolicy policy)
    {
        most = policy.Patience ?? Limits.Day;
        var window = policy.Patience ?? (policy.WaitsForBed ? Limits.Day : 0);
        assumed = new int?[tables.Services.Length];
        var drawnBeds = tables.Population is null ? [] : tables.Services.Index().Where(row => row.Item.IsBed);
        foreach (var (position, bed) in drawnBeds)
        {
            var pattern = tables.Population!.PatternOf(bed.Name);
            var own = pattern?.StartByMax ?? pattern?.StartBy;
            assumed[position] = own is null ? window : null;
            LongestDrawn = Math.Max(LongestDrawn, Math.Min(most, own ?? window));
            IsAssumed |= own is null && window > 0;
        }

        var beds = tables.Services.Where(service => service.IsBed).Select(bed => bed.Name).ToHashSet(Names.Comparer);
        foreach (var need in tables.Needs.Where(need => beds.Contains(need.Service)))
        {
            LongestListed = Math.Max(LongestListed, OfListed(need.LatestStart - need.EarliestStart));
        }
    }

    public int LongestDrawn { get; }
    public int LongestListed { get; }
    public int Longest => Math.Max(LongestDrawn, LongestListed);

    /// <summary>Whether some drawn youth wait although the case gives them no window.</summary>
    public bool IsAssumed { get; }

    public short OfListed(int window) => (short)Math.Min(window, most);

    public short OfDrawn(int service, int window) => (short)(assumed[service] ?? Math.Min(window, most));
}
