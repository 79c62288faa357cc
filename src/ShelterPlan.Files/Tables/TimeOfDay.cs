using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Tables;

/// <summary>A time of day as it was written, after a date or by itself.</summary>
/// <param name="Minute">From midnight.</param>
/// <param name="IsUtc">Whether it is marked as UTC.</param>
/// <param name="ShowsHalfOfDay">False for 7:30, which could be in the morning or in the evening.</param>
internal readonly partial record struct TimeOfDay(int Minute, bool IsUtc, bool ShowsHalfOfDay)
{
    public const int MinutesInDay = 24 * 60;

    /// <summary>Null if the cell has no time.</summary>
    public static TimeOfDay? Of(Cell cell)
    {
        if (cell.Minute is { } stored)
        {
            return new TimeOfDay(stored, IsUtc: false, ShowsHalfOfDay: true);
        }

        if (Serial().Match(cell.Text) is { Success: true } serial)
        {
            var fraction = double.Parse($"0.{serial.Groups[1].Value}", CultureInfo.InvariantCulture);
            var minute = (int)Math.Round(fraction * MinutesInDay);
            return new TimeOfDay(Math.Min(minute, MinutesInDay - 1), IsUtc: false, ShowsHalfOfDay: true);
        }

        return Clock().Match(cell.Text) is { Success: true } clock ? Of(clock) : null;
    }

    private static TimeOfDay? Of(Match clock)
    {
        int Number(string part) =>
            clock.Groups[part] is { Success: true } digits
                ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
                : 0;

        var hour = Number("hour");
        if (hour > 23 || Number("minute") > 59)
        {
            return null;
        }

        var half = clock.Groups["half"];
        var showsHalf = half.Success || hour > 12 || clock.Groups["hour"].ValueSpan[0] == '0';
        if (half.Success && hour <= 12)
        {
            hour = (hour % 12) + (half.ValueSpan is "p" or "P" ? 12 : 0);
        }

        return new TimeOfDay((60 * hour) + Number("minute"), clock.Groups["utc"].Success, showsHalf);
    }

    // Excel's number for a date and time, or for a time alone.
    [GeneratedRegex("^(?:0|[0-9]{5})[.,]([0-9]{1,17})$")]
    private static partial Regex Serial();

    // 19:05, 7.05 pm, 7pm or 1905, with any seconds and zone.
    [GeneratedRegex(
        @"(?:(?:^|[ T])(?<hour>[0-9]{1,2})(?:[:.h](?<minute>[0-9]{2})(?::[0-9]{2}(?:[.,][0-9]+)?)?|(?= ?[ap]))"
            + "|^(?<hour>[0-9]{2})(?<minute>[0-9]{2}))"
            + @" ?(?:(?<half>[ap])\.? ?(?:m\.?)?)? ?"
            + "(?:(?<utc>Z|UTC|GMT|(?:UTC|GMT)?[+]00(?::?00)?(?: UTC)?)|(?:UTC|GMT)?[-+][0-9:]{1,5}|[A-Z]{2,4})?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock();
}
