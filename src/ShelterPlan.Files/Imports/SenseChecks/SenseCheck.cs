using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>
/// What a check for sense can do with what it finds. Where the likely reading is clear it takes that and says so, and
/// where two readings give different answers it stops and asks.
/// </summary>
/// <param name="Account">Where warnings go.</param>
/// <param name="File">Where they say to look.</param>
/// <param name="Answers">What the user has settled.</param>
internal sealed record SenseCheck(ImportAccount Account, string File, Answers Answers)
{
    private const int RowsNamed = 5;

    /// <summary>Tells of something in the import's own report, and in no later one.</summary>
    public void Tell(string text, Message remedy, IEnumerable<int> rows) => Add(new(File, text, remedy), rows);

    /// <summary>Warns of something that every report of the case repeats.</summary>
    public void Warn(string text, Message remedy, IEnumerable<int> rows) =>
        Add(new(File, text, remedy, WarningScope.Uncounted), rows);

    /// <summary>Says that the reading which changes the records was taken, and offers the other.</summary>
    public void Take(Ambiguity ambiguity, string text, IEnumerable<int> rows)
    {
        var remedy = Message.Either(
            $"If that is wrong, give {Mention.Option(ambiguity.No.Option, ambiguity.No.Value)}.",
            $"If that is wrong, choose “{ambiguity.No.Label}” before you import."
        );
        Add(new(File, text, remedy, WarningScope.Uncounted) { Otherwise = ambiguity.No }, rows);
    }

    public CaseException Ask(Ambiguity ambiguity, string cause, IEnumerable<int> rows) =>
        Ask(cause, rows, ambiguity.Yes, ambiguity.No);

    public CaseException Ask(string cause, IEnumerable<int> rows, OptionChoice first, OptionChoice second)
    {
        static Message If(OptionChoice choice)
        {
            var clause = char.ToLowerInvariant(choice.Label[0]) + choice.Label[1..];
            return $"If {clause}, give {Mention.Option(choice.Option, choice.Value)}.";
        }

        var named = rows.Distinct().Order().Take(RowsNamed).ToList();
        var where = $"See {(named.Count == 1 ? "row" : "rows")} {Names.List(named.Select(row => $"{row}"))}.";
        var remedy = Message.Either($"{If(first)} {If(second)}", "Which is right?");
        return new CaseException([new Problem(File, $"{cause} {where}", remedy) { Choices = [first, second] }]);
    }

    private void Add(WarningType warningType, IEnumerable<int> rows)
    {
        foreach (var row in rows)
        {
            Account.Warn(warningType, row);
        }
    }
}
