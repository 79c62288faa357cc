using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Refusals;

namespace ShelterPlan.Files.Imports;

/// <summary>What every import can be told.</summary>
internal record ImportSettings
{
    /// <summary>The first night. The records' own when missing.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last night. The records' own when missing.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Whether a fitted population takes the place of a history.</summary>
    public bool FitPopulation { get; init; }

    /// <summary>A factor on the arrivals, those turned away included.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The youth or the requests that were turned away in the period. Null if no number was given.</summary>
    public RefusalCount? Count { get; init; }

    /// <summary>For stays, a log in place of that number.</summary>
    public RefusalLog? Log { get; init; }

    /// <summary>For stays, the shelters that are to get no rule from them, or "all".</summary>
    public IReadOnlyList<string> NoRules { get; init; } = [];

    /// <summary>For counts, the mean stay in a transitional bed. That of the other beds when missing.</summary>
    public double? TransitionalStay { get; init; }

    /// <summary>Whether the case is for later years than its records.</summary>
    public bool PlansAhead { get; init; }

    /// <summary>The shelters of the case that is being updated. Null for a new case.</summary>
    public Updates.ShelterMatch? Match { get; init; }

    /// <summary>The words of the front end that imports. The case's notes are saved in them, as plain text.</summary>
    public Vocabulary Vocabulary { get; init; } = Vocabulary.Document;

    public static CaseException Bad(Message option, string value, Message remedy) =>
        new([new Problem(option, "This is not understood.", remedy) { Value = value }]);

    /// <summary>Ages as they were typed, or null for none.</summary>
    public static WholeRange? ParseAges(string? ages)
    {
        if (string.IsNullOrWhiteSpace(ages))
        {
            return null;
        }

        var range = ValueSet.RangeOf(ages.Trim()) ?? ValueSet.RangeOf($"{ages}-{ages}");
        return range?.From <= range?.To
            ? range
            : throw Bad(Mention.Option("ages"), ages, "Write a range, such as 18-24.");
    }

    /// <summary>The chosen nights, with the records' own first or last where none was chosen.</summary>
    public NightRange Period(NightRange recorded)
    {
        var period = new NightRange(From?.DayNumber ?? recorded.First, To?.DayNumber ?? recorded.Last);
        if (period.Nights is 0 or > Limits.HorizonDays)
        {
            var fault = period.Nights == 0 ? "ends before it starts" : $"is longer than {Limits.HorizonDays} days";
            throw new CaseException(
                "the period",
                $"The period, {period}, {fault}.",
                $"Choose it with {Mention.Option("from")} and {Mention.Option("to")}."
            );
        }

        return period;
    }
}
