namespace ShelterPlan.Reports;

/// <summary>An axis that includes zero and ends on round numbers.</summary>
internal sealed class Axis
{
    public Axis(double least, double most, double shortest = 4)
    {
        least = Math.Min(0, least);
        most = Math.Max(0, most);
        var rough = Math.Max(most - least, shortest) / 4;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step =
            power
            * (rough / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
        Min = Math.Floor(least / step) * step;
        Max = Math.Max(Math.Ceiling(most / step) * step, Min + step);
        Ticks = [.. Enumerable.Range(0, (int)Math.Round((Max - Min) / step) + 1).Select(i => Min + (i * step))];
    }

    public double Min { get; }

    public double Max { get; }

    public double[] Ticks { get; }

    /// <summary>A number for a style or a path, whatever the machine's locale.</summary>
    public static string Css(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>How far along a value lies, from 0 to 100.</summary>
    public double At(double value) => 100 * (Math.Clamp(value, Min, Max) - Min) / (Max - Min);
}
