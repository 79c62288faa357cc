using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>What the user said of each <see cref="Ambiguity"/>, and of the time zone.</summary>
internal sealed record Answers
{
    private const string Utc = "utc=";
    private const int MostHoursFromUtc = 14;

    private ImmutableDictionary<Ambiguity, bool> given = ImmutableDictionary<Ambiguity, bool>.Empty;

    /// <summary>How far the shelters' clocks are ahead of the records' times. Negative in the Americas.</summary>
    public double? HoursFromUtc { get; private init; }

    /// <summary>Reads the values of the option. Of two that disagree, the later holds.</summary>
    public static Answers Parse(IEnumerable<string> values) => values.Aggregate(new Answers(), With);

    public static OptionChoice OfTimeZone(int hours)
    {
        var side = hours < 0 ? "behind" : "ahead of";
        var label =
            hours == 0 ? "The times are the shelter's own" : $"The shelter is about {Math.Abs(hours)} hours {side} UTC";
        return new OptionChoice(label, Ambiguity.Option, FormattableString.Invariant($"{Utc}{hours}"));
    }

    /// <summary>Null if the user has not said.</summary>
    public bool? To(Ambiguity ambiguity) => given.TryGetValue(ambiguity, out var answer) ? answer : null;

    private static Answers With(Answers answers, string value)
    {
        foreach (var ambiguity in Ambiguity.All)
        {
            var isYes = Names.Key(value) == Names.Key(ambiguity.Yes.Value);
            if (isYes || Names.Key(value) == Names.Key(ambiguity.No.Value))
            {
                return answers with { given = answers.given.SetItem(ambiguity, isYes) };
            }
        }

        if (
            value.StartsWith(Utc, StringComparison.OrdinalIgnoreCase)
            && double.TryParse(value[Utc.Length..], NumberStyles.Float, CultureInfo.InvariantCulture, out var hours)
            && Math.Abs(hours) <= MostHoursFromUtc
        )
        {
            return answers with { HoursFromUtc = hours };
        }

        var known = Ambiguity.All.SelectMany(ambiguity => new[] { ambiguity.Yes.Value, ambiguity.No.Value });
        throw ImportSettings.Bad(
            Mention.Option(Ambiguity.Option),
            value,
            $"It takes {string.Join(", ", known)}, or the hours from UTC, as in {Utc}-6."
        );
    }
}
