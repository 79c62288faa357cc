namespace ShelterPlan.Core.Fitting;

/// <summary>
/// A row of a log of refusals. Days count from 1, and the person is a number that never reaches a case.
/// </summary>
internal readonly record struct LoggedRefusal(int Day, long? Person, string? Shelter);

/// <summary>How those who are refused ask again, as a log with IDs shows it.</summary>
/// <param name="Share">Of the refusals that could be followed, those after which the youth asked again.</param>
/// <param name="Followed">How many could be.</param>
/// <param name="MeanDays">The days until then.</param>
internal sealed record Repeats(double Share, int Followed, double MeanDays);

/// <summary>What is known of the youth who got no bed: a count of them, a count of their requests, or a log.</summary>
internal sealed record RefusalCount
{
    // A request after a longer time is a new need.
    private const int LongestGap = 30;

    // A refusal this near the end of the records cannot be followed.
    private const int DaysToFollow = 7;

    /// <summary>The youth who are known never to have got a bed.</summary>
    public int Youth { get; init; }

    /// <summary>The refusals of which it is not known whether the youth asked again.</summary>
    public int Unfollowed { get; init; }

    /// <summary>All refusals. Null where only youth were counted.</summary>
    public int? Requests { get; init; }

    /// <summary>Null unless a log has IDs.</summary>
    public Repeats? Repeats { get; init; }

    /// <summary>A log's refusals, with one for a youth on a day. Null if there is no log.</summary>
    public List<LoggedRefusal>? Log { get; init; }

    /// <summary>By day from the first, the youth who asked for the first time, less those who got a bed.</summary>
    public int[]? MoreByDay { get; init; }

    public static RefusalCount OfYouth(int youth) => new() { Youth = youth };

    public static RefusalCount OfRequests(int requests) => new() { Requests = requests, Unfollowed = requests };

    /// <param name="log">Its rows inside the period.</param>
    /// <param name="history">The stays, with their people.</param>
    public static RefusalCount OfLog(List<LoggedRefusal> log, History history)
    {
        var stays = Enumerable.Range(0, history.Stays.Count).ToLookup(stay => history.Origins[stay].Person);
        var counted = log.FindAll(refusal => refusal.Person is null);
        var anonymous = counted.Count;
        var more = new int[history.Tables.HorizonDays];
        var gaps = new List<int>();
        var lost = 0;
        var late = 0;
        foreach (var own in log.Where(refusal => refusal.Person is not null).GroupBy(refusal => refusal.Person!.Value))
        {
            // One who had a bed that night was only sent on.
            var refusals = own.OrderBy(refusal => refusal.Day)
                .DistinctBy(refusal => refusal.Day)
                .Where(refusal => !stays[own.Key].Any(stay => history.HasNight(stay, refusal.Day)))
                .ToList();
            var admissions = stays[own.Key].Select(stay => history.Tables.Youth[stay].ArrivalDay);
            int[] requests = [.. refusals.Select(refusal => refusal.Day).Concat(admissions).Order()];
            counted.AddRange(refusals);
            foreach (var day in refusals.Select(refusal => refusal.Day))
            {
                more[day - 1]++;
                if (Array.Find(requests, later => later > day) is > 0 and var next && next - day <= LongestGap)
                {
                    gaps.Add(next - day);
                    more[next - 1]--;
                }
                else if (day > more.Length - DaysToFollow)
                {
                    late++;
                }
                else
                {
                    lost++;
                }
            }
        }

        var followed = gaps.Count + lost;
        if (followed <= anonymous && counted.Count > 0)
        {
            return OfRequests(counted.Count) with { Log = counted };
        }

        var share = gaps.Count / Math.Max(1.0, followed);
        return new RefusalCount
        {
            Youth = lost,
            Unfollowed = anonymous + late,
            Requests = counted.Count,
            Repeats = new Repeats(share, followed, gaps.DefaultIfEmpty().Average()),
            Log = counted,
            MoreByDay = anonymous == 0 ? more : null,
        };
    }

    /// <summary>
    /// The youth who were lost, if so many ask again. Each refusal is a youth's last with the other chance.
    /// </summary>
    public double Lost(double askAgain) => Youth + (Unfollowed * (1 - askAgain));
}
