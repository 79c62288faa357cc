using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Baseline;

/// <summary>The youth of some records, one by one, for counting a baseline. They never reach a case.</summary>
/// <param name="Attributes">The names of each youth's groups.</param>
/// <param name="Youth">Each person once.</param>
internal sealed record RecordedYouth(List<string> Attributes, List<OneYouth> Youth)
{
    public const string Age = "age";

    public required bool HasExits { get; init; }
    public required bool HasDestinations { get; init; }

    /// <summary>Whether the records say who is who, and so can show returns.</summary>
    public required bool HasPeople { get; init; }

    /// <summary>An age that is already a range is left as it is.</summary>
    public static string BandOf(string age)
    {
        if (!int.TryParse(age, CultureInfo.InvariantCulture, out var years))
        {
            return age;
        }

        return years switch
        {
            < 18 => "17 or under",
            <= 20 => "18 to 20",
            <= 24 => "21 to 24",
            _ => "25 or over",
        };
    }

    /// <summary>One who has several values is in a group of just those, so that nobody is counted twice.</summary>
    public static string GroupOf(string value) =>
        Names.Split(value) is [_, ..] values
            ? string.Join(" and ", values.Order(StringComparer.Ordinal))
            : BaselineRow.NotRecorded;
}

/// <param name="Groups">One for each attribute.</param>
/// <param name="IsServed">Whether the youth had a night in the period.</param>
/// <param name="EndedStays">The whole length of each stay that ended in it.</param>
/// <param name="OpenStays">The stays that had not.</param>
internal sealed record OneYouth(string[] Groups, bool IsServed, List<int> EndedStays, int OpenStays)
{
    /// <summary>Of the last exit. Null for one who had none, or is still enrolled.</summary>
    public Hmis.Destination? Destination { get; init; }

    /// <summary>Null unless the youth had an exit after which returns are looked for.</summary>
    public FollowUp? FollowUp { get; init; }
}

/// <param name="DaysFollowed">From the exit to the end of the records.</param>
/// <param name="DaysToReturn">Null if the youth did not come back in that time.</param>
internal sealed record FollowUp(int DaysFollowed, int? DaysToReturn);
