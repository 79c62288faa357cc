using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Files.Imports;

/// <summary>
/// Nights in a row, as day numbers, with both ends included. It is empty if it ends before it starts.
/// </summary>
internal readonly record struct NightRange(int First, int Last)
{
    /// <summary>Later than any date, and safe to add to.</summary>
    public const int Never = 10_000_000;

    public int Nights => Math.Max(0, Last - First + 1);

    /// <summary>A day number as year-month-day.</summary>
    public static string Text(int day) => DateOnly.FromDayNumber(day).ToString("O", CultureInfo.InvariantCulture);

    /// <summary>The fewest runs that cover the same nights, in order.</summary>
    public static List<NightRange> Union(IEnumerable<NightRange> runs)
    {
        var joined = new List<NightRange>();
        foreach (var run in runs.OrderBy(run => run.First))
        {
            if (joined.Count > 0 && run.First <= joined[^1].Last + 1)
            {
                joined[^1] = joined[^1] with { Last = Math.Max(joined[^1].Last, run.Last) };
            }
            else
            {
                joined.Add(run);
            }
        }

        return joined;
    }

    /// <summary>The run between each of some days, which are in order, and the next.</summary>
    public static IEnumerable<NightRange> Gaps(List<int> days) =>
        days.Zip(days.Skip(1), (before, after) => new NightRange(before + 1, after - 1));

    /// <summary>What is left of the runs once the taken nights are gone.</summary>
    public static List<NightRange> Without(List<NightRange> runs, List<NightRange> taken)
    {
        foreach (var gone in taken)
        {
            var before = new NightRange(-Never, gone.First - 1);
            var after = new NightRange(gone.Last + 1, Never);
            var parts = runs.SelectMany(run => new[] { run.Within(before), run.Within(after) });
            runs = [.. parts.Where(part => part.Nights > 0)];
        }

        return runs;
    }

    public override string ToString() => $"from {Text(First)} to {Text(Math.Min(Last, DateOnly.MaxValue.DayNumber))}";

    public bool Has(int night) => First <= night && night <= Last;

    public bool Meets(NightRange other) => Within(other).Nights > 0;

    public NightRange Within(NightRange other) => new(Math.Max(First, other.First), Math.Min(Last, other.Last));

    /// <summary>A stay of these nights, as far as a period that it meets shows it.</summary>
    public RecordedStay SeenIn(NightRange period, bool isOpen)
    {
        var inside = Within(period);
        var nightsBefore = Math.Min(inside.First - First, Limits.Day / 2);
        return new RecordedStay(nightsBefore, nightsBefore + inside.Nights, isOpen);
    }

    /// <summary>The entries of this run's nights, in an array with one for each night of the period.</summary>
    public Span<T> Slice<T>(T[] nights, NightRange period)
    {
        var inside = Within(period);
        return inside.Nights == 0 ? [] : nights.AsSpan(inside.First - period.First, inside.Nights);
    }
}
