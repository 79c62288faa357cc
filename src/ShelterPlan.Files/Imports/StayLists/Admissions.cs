using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>
/// Reads whether a row's youth never got a bed. Such a row has no exit, and would pass for a youth who never leaves,
/// so every column is looked at, whatever role it was given.
/// </summary>
internal sealed class Admissions(List<SurveyedColumn> columns, int exit)
{
    private const string Outcome = "status outcome disposition result decision";
    private const string OfOutcome = "intake referral stay bed admission";
    private const string Filler = "client youth current final of the a was y n yes no";

    private static readonly string[] PlainlyTurnedAway = ["turnedaway", "turnaway"];

    // Under another heading, these may be said of a resident's benefits or housing.
    private static readonly string[] Refused = ["denied", "nobed", "noroom", "atcapacity", "waitlist", "waitinglist"];
    private static readonly string[] Admitted = ["admitted", "accepted", "placed", "sheltered", "gotabed", "bedgiven"];
    private static readonly string[] Absent =
    [
        "noshow",
        "didnotarrive",
        "didnotshow",
        "notadmitted",
        "cancel",
        "diverted",
        "ineligible",
        "noteligible",
    ];

    private readonly int[] all = Positions(columns, _ => true);
    private readonly int[] outcomes = [exit, .. Positions(columns, IsOutcome)];
    private readonly int[] askingIfTurnedAway = Positions(columns, AsksIfTurnedAway);
    private readonly int[] askingIfAdmitted = Positions(columns, AsksIfAdmitted);

    public bool WasTurnedAway(TableReader row) =>
        all.Any(column => StartsWithAny(row[column].Text, PlainlyTurnedAway))
        || outcomes.Any(column => StartsWithAny(row[column].Text, Refused))
        || askingIfTurnedAway.Any(column => ValueSet.Canonical(row[column].Text) is "yes" or "1" or "x");

    /// <summary>For any other reason than that, or for none that is given.</summary>
    public bool WasNotAdmitted(TableReader row) =>
        outcomes.Any(column => StartsWithAny(row[column].Text, Absent))
        || askingIfAdmitted.Any(column => ValueSet.Canonical(row[column].Text) is "no" or "0");

    /// <summary>For a log of all requests, in which the others are the refusals.</summary>
    public bool WasAdmitted(TableReader row) =>
        outcomes.Any(column => StartsWithAny(row[column].Text, Admitted))
        || askingIfAdmitted.Any(column => ValueSet.Canonical(row[column].Text) is "yes" or "1" or "x")
        || askingIfTurnedAway.Any(column => ValueSet.Canonical(row[column].Text) is "no" or "0");

    private static int[] Positions(List<SurveyedColumn> columns, Func<HeadingWords, bool> fits) =>
        [.. columns.Where(column => fits(column.Words)).Select(column => column.Position)];

    private static bool IsOutcome(HeadingWords words) =>
        words.Has($"{Outcome} {OfOutcome}") && words.HasOnly($"{Outcome} {OfOutcome} {Filler}");

    private static bool AsksIfTurnedAway(HeadingWords words) =>
        words.Has("turnedaway turnaway") && words.HasOnly($"turned turn away turnedaway turnaway {Filler}");

    private static bool AsksIfAdmitted(HeadingWords words) =>
        words.Has("admitted accepted bedgiven bedassigned gotbed gota")
        && words.HasOnly($"admitted accepted bed given assigned got {Filler}");

    // The first letter is tried first, since a list with no exits has every cell looked at.
    private static bool StartsWithAny(string text, string[] keys)
    {
        foreach (var key in keys)
        {
            var mayMatch = text is [var first, ..] && char.ToLowerInvariant(first) == key[0];
            if (mayMatch && Names.Key(text).StartsWith(key, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
