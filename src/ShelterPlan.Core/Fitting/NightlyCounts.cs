namespace ShelterPlan.Core.Fitting;

/// <summary>
/// What records show of each shelter on each night, whether they are real or simulated. Shelters are in the
/// simulation's order, and nights count from 0.
/// </summary>
internal sealed class NightlyCounts(int shelters, int nights)
{
    public int[][] Youth { get; } = Table(shelters, nights);
    public int[][] Admitted { get; } = Table(shelters, nights);

    /// <summary>Those who left that morning.</summary>
    public int[][] Left { get; } = Table(shelters, nights);

    public List<RecordedRefusal> Refusals { get; } = [];

    /// <summary>The youth who were turned away and never got a bed.</summary>
    public double Lost { get; set; }

    /// <param name="shelter">Its position.</param>
    /// <param name="first">The first night, which may be before the period.</param>
    /// <param name="end">The morning of leaving, which may be after it.</param>
    /// <param name="isAdmission">False for one who was there when the period began.</param>
    public void AddStay(int shelter, int first, int end, bool isAdmission)
    {
        if (end < 0 || first >= nights)
        {
            return;
        }

        foreach (ref var youth in Youth[shelter].AsSpan(Math.Max(0, first)..Math.Min(nights, end)))
        {
            youth++;
        }

        if (isAdmission)
        {
            Admitted[shelter][first]++;
        }

        if (end < nights)
        {
            Left[shelter][end]++;
        }
    }

    private static int[][] Table(int shelters, int nights) =>
        [.. Enumerable.Range(0, shelters).Select(_ => new int[nights])];
}

/// <summary>A refusal on a night, with the shelter's position if that is known.</summary>
internal readonly record struct RecordedRefusal(int Night, int? Shelter);
