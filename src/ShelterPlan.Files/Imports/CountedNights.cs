namespace ShelterPlan.Files.Imports;

/// <summary>The nights of one person that are counted already, so that none is counted twice.</summary>
internal sealed class CountedNights
{
    private static readonly Comparer<NightRange> ByLastNight = Comparer<NightRange>.Create(
        (a, b) => a.Last.CompareTo(b.Last)
    );

    // In order, and with no night in common.
    private readonly List<NightRange> counted = [];

    /// <summary>Counts a run, and gives the parts of it that were not counted before.</summary>
    public List<NightRange> Claim(NightRange run)
    {
        var found = counted.BinarySearch(new NightRange(run.First, run.First), ByLastNight);
        var first = found >= 0 ? found : ~found;
        var end = first;
        var whole = run;
        while (end < counted.Count && counted[end].Meets(run))
        {
            whole = new NightRange(Math.Min(whole.First, counted[end].First), Math.Max(whole.Last, counted[end].Last));
            end++;
        }

        var own = end == first ? [run] : NightRange.Without([run], counted[first..end]);
        counted.RemoveRange(first, end - first);
        counted.Insert(first, whole);
        return own;
    }
}
