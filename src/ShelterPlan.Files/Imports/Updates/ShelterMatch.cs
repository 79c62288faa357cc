using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>Says which shelter of a case each shelter of newer records is, and asks where that is not known.</summary>
internal sealed class ShelterMatch
{
    public const string Option = "match";

    /// <summary>
    /// What a case notes the shelters under that its user left out, so that they are asked about once.
    /// </summary>
    public const string LeftOut = "left_out";

    private const string New = "new";
    private const string Closed = "closed";
    private const string Open = "open";
    private const int MostChoices = 6;

    // Youth keep a bed that has ended until they leave.
    private const int NightsToEmpty = 45;

    private readonly CaseTables tables;
    private readonly Dictionary<string, string> answers = new(Names.Comparer);

    // The case's shelters that came from records, each with its name in them.
    private readonly Dictionary<string, string> recorded = new(Names.Comparer);

    public ShelterMatch(EarlierCase earlier, IEnumerable<string> given)
    {
        Earlier = earlier;
        tables = earlier.Tables;
        foreach (var text in given)
        {
            var answer = NameValue.Parse(Mention.Option(Option), text, "\"Elm House=Elm St\", or as \"Elm House=new\"");
            answers[answer.Name] = answer.Value;
        }

        var names = tables
            .Origin.Where(row => row.Part.Table == OriginRow.OfName)
            .ToLookup(row => row.Part.Organization, row => row.Written, Names.Comparer);
        foreach (var shelter in Shelters.Where(name => !tables.IsSite(name)))
        {
            if ((earlier.HasOrigin ? names[shelter].FirstOrDefault() : shelter) is { } name)
            {
                recorded[shelter] = name;
            }
        }
    }

    public EarlierCase Earlier { get; }

    /// <summary>Whether the user has said that some shelter of the records is one of the case.</summary>
    public bool IsConfirmed => answers.Keys.Any(name => InCase(name) is not null);

    private IEnumerable<string> Shelters =>
        tables
            .Organizations.Where(one =>
                one.IsShelter
                && tables.Offers.Any(offer => Names.Same(offer.Organization, one.Name) && tables.IsBed(offer.Service))
            )
            .Select(one => one.Name);

    /// <summary>The case's name for a shelter of the records. Null if it has none.</summary>
    public string? InCase(string name)
    {
        if (answers.TryGetValue(name, out var answer))
        {
            return Shelters.FirstOrDefault(shelter => Names.Same(shelter, answer));
        }

        var free = Shelters
            .Where(shelter => !tables.IsSite(shelter) && !answers.Values.Contains(shelter, Names.Comparer))
            .ToList();
        return free.Find(shelter => Names.Same(recorded.GetValueOrDefault(shelter), name))
            ?? free.Find(shelter => Names.Same(shelter, name));
    }

    public bool IsClosed(string name)
    {
        if (answers.TryGetValue(name, out var answer))
        {
            return Names.Same(answer, Closed);
        }

        return InCase(name) is null && Names.Split(Earlier.Noted(LeftOut)).Contains(name, Names.Comparer);
    }

    /// <summary>
    /// The beds that the case gives a shelter on each night of the records. Null if it has none that anyone gave.
    /// </summary>
    /// <param name="name">The shelter, as the records name it.</param>
    /// <param name="period">That of the records.</param>
    /// <param name="taken">The beds that they show taken on each night.</param>
    public int[]? BedsOf(string name, NightRange period, int[] taken)
    {
        var shelter = InCase(name);
        bool IsOfShelter(Assumption row) =>
            row.Figure == AssumedFigure.FullestNight && Names.Same(row.Organization, shelter);

        var offers = tables
            .Offers.Where(offer => Names.Same(offer.Organization, shelter) && tables.IsBed(offer.Service))
            .ToList();
        if (
            Assumption.Marks(tables, AssumedFigure.FullestNight).Exists(IsOfShelter)
            || offers is not [{ Capacity: < Offer.Unlimited } only]
        )
        {
            return null;
        }

        var moved = PeriodShift.Move(
            tables.StartDate is null ? tables with { Calendar = [], Grants = [] } : tables,
            DateOnly.FromDayNumber(period.First),
            period.Nights
        );
        static int[] Nightly(Offer offer, CaseTables dated) =>
            [.. Supply.DaysOf(offer, dated).Skip(1).Select(day => day.Capacity)];

        var typed = Nightly(only, moved);
        if (
            tables.Assumptions.Any(IsOfShelter)
            || Earlier.WrittenCapacity(only) is not { } written
            || written == only.Capacity
        )
        {
            return typed;
        }

        // Typed beds may be ones that are only planned, and so may their grant. The fewest that fit are the likeliest.
        var asImported = only with { Capacity = written };
        int[][] readings = [typed, Nightly(asImported, moved), Nightly(asImported, moved with { Grants = [] })];
        bool Fits(int[] beds) =>
            beds.Max() >= taken.Max() && beds.Where((count, night) => taken[night] > count).Count() <= NightsToEmpty;

        return readings.Where(Fits).MinBy(beds => beds.Sum()) ?? typed;
    }

    /// <summary>The case's shelters that came from records, and that newer ones do not have.</summary>
    public List<string> Gone(List<string> newer) =>
        [.. recorded.Keys.Except(newer.Select(InCase).OfType<string>(), Names.Comparer)];

    /// <exception cref="CaseException">
    /// An answer is wrong or missing, or the records seem to be another city's.
    /// </exception>
    public void RequireSettled(List<string> newer)
    {
        RequireKnownNames(newer);
        var unknown = newer.FindAll(name => InCase(name) is null && !answers.ContainsKey(name) && !IsClosed(name));
        var gone = Gone(newer).FindAll(shelter => !answers.ContainsKey(shelter));
        List<Problem> questions = [.. unknown.Select(name => AskOfNew(name, gone)), .. gone.Select(AskOfGone)];
        if (recorded.Count > 0 && newer.TrueForAll(name => InCase(name) is null))
        {
            questions.Insert(
                0,
                new Problem(
                    Mention.Option(EarlierCase.Option),
                    "None of the case's shelters is in these records, so they may be another city's.",
                    "If they are, import them as a case of their own. If the shelters were renamed, say which is which."
                )
            );
        }

        if (questions.Count > 0)
        {
            throw new CaseException(questions);
        }
    }

    private static Message Answer(string name, string value) => Mention.Option(Option, $"\"{name}={value}\"");

    private static OptionChoice Choice(string label, string name, string value) =>
        new(label, Option, $"{name}={value}");

    private Problem AskOfNew(string name, List<string> gone)
    {
        // The user may have added it by hand, or renamed it in a spreadsheet.
        var others = gone.Concat(Shelters.Where(shelter => !recorded.ContainsKey(shelter) && !tables.IsSite(shelter)))
            .ToList();
        var words = new HeadingWords(name).All;
        var likeliest = others
            .OrderBy(other => Names.Closest(name, others) != other)
            .ThenByDescending(other => new HeadingWords(other).All.Intersect(words).Count())
            .Take(MostChoices)
            .ToList();
        Message renamed = likeliest is [var first, ..]
            ? (Message)$" If it is {first} under another name, give {Answer(name, first)}."
            : "";
        return new Problem(
            name,
            "The records have this shelter, and the case does not.",
            Message.Either(
                $"If it is new, give {Answer(name, New)}.{renamed} To leave it out, give {Answer(name, Closed)}.",
                "Say which it is."
            )
        )
        {
            Choices =
            [
                Choice("It is new", name, New),
                .. likeliest.Select(other => Choice($"It is {other}, renamed", name, other)),
                Choice("Leave it out", name, Closed),
            ],
        };
    }

    private static Problem AskOfGone(string shelter) =>
        new(
            shelter,
            "The case has this shelter, and the records do not show it open.",
            Message.Either(
                $"If it has closed, give {Answer(shelter, Closed)}. If it is still open, give {Answer(shelter, Open)}.",
                "Say whether it is still open."
            )
        )
        {
            Choices = [Choice("It has closed", shelter, Closed), Choice("It is still open", shelter, Open)],
        };

    private void RequireKnownNames(List<string> newer)
    {
        foreach (var (name, answer) in answers)
        {
            var isOfRecords = newer.Contains(name, Names.Comparer);
            if (!isOfRecords && !Shelters.Contains(name, Names.Comparer))
            {
                throw ShelterNames.NoSuchShelter(Mention.Option(Option), name, [.. newer.Union(Shelters)]);
            }

            string[] allowed = isOfRecords
                ? [New, Closed, .. Shelters.Where(shelter => !tables.IsSite(shelter))]
                : [Closed, Open];
            var isTaken = Names.Same(answer, New) && Shelters.Contains(name, Names.Comparer);
            if (isTaken || !allowed.Contains(answer, Names.Comparer))
            {
                var remedy = isOfRecords
                    ? "After the records' name, write the case's name for that shelter, or new, or closed."
                    : "The records have no shelter of this name, so write closed or open after it. For a rename, "
                        + "put the records' name first.";
                throw ImportSettings.Bad(Mention.Option(Option), $"{name}={answer}", remedy);
            }
        }

        if (newer.GroupBy(InCase).FirstOrDefault(same => same.Key is not null && same.Count() > 1) is { } twice)
        {
            throw new CaseException(
                Mention.Option(Option),
                $"{Names.List(twice)} would each be the case's {twice.Key}.",
                $"If they are one shelter, join them with {Mention.Option("merge")}. "
                    + $"Otherwise say which of them is new."
            );
        }
    }
}
