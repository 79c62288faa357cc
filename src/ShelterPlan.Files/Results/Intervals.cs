using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Files.Results;

/// <summary>How a mean and its 90% interval stand in files.</summary>
internal static class Intervals
{
    public static Heading[] Headings(string name) => [name, $"{name}_low", $"{name}_high"];

    public static object?[] Cells(this Interval interval) => Cells((Interval?)interval);

    public static object?[] Cells(Interval? interval) =>
        [Rounded(interval?.Mean), Rounded(interval?.Low), Rounded(interval?.High)];

    public static JsonObject ToJson(this Interval interval) =>
        new()
        {
            ["mean"] = Rounded(interval.Mean),
            ["low"] = Rounded(interval.Low),
            ["high"] = Rounded(interval.High),
        };

    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, 6) : null;
}
