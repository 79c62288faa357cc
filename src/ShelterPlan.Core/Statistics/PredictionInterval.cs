namespace ShelterPlan.Core.Statistics;

/// <summary>Where one more draw falls nine times in ten, and the median.</summary>
internal readonly record struct PredictionInterval(double Low, double Middle, double High)
{
    /// <summary>
    /// A new draw is equally likely to fall in each of the n + 1 gaps that n draws leave, which sets the ranks. With
    /// fewer than 19 draws it is their whole range.
    /// </summary>
    public static PredictionInterval Of(IEnumerable<double> draws)
    {
        double[] ordered = [.. draws];
        Array.Sort(ordered);
        var middle = ordered[ordered.Length / 2];
        var low = Math.Min(middle, End(ordered));
        Array.Reverse(ordered);
        return new PredictionInterval(low, middle, Math.Max(middle, End(ordered)));
    }

    public bool Holds(double value) => Low <= value && value <= High;

    /// <summary>
    /// Counts are often tied, so an end is the value that leaves out the nearest to one draw in twenty.
    /// </summary>
    private static double End(double[] fromOutside)
    {
        var wanted = Math.Max(0, ((fromOutside.Length + 1) / 20) - 1);
        var ifKept = Array.IndexOf(fromOutside, fromOutside[wanted]);
        var ifDropped = Array.LastIndexOf(fromOutside, fromOutside[wanted]) + 1;
        return ifDropped - wanted < wanted - ifKept ? fromOutside[ifDropped] : fromOutside[wanted];
    }
}
