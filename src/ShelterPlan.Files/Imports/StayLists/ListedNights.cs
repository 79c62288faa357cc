using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>A youth's unbroken run of nights inside the period, whose first night is day 1.</summary>
internal readonly record struct YouthRun(ListedStay Stay, int First, RecordedStay Seen, string Age);

/// <summary>
/// Turns a list's stays into nights, counting each person's night once, and decides each stay's fate.
/// </summary>
internal sealed class ListedNights
{
    private readonly ImportAccount account;
    private readonly StayDoubts doubts;
    private readonly NightRun period;
    private readonly ShelterBeds[] shelters;
    private readonly WholeRange? ages;

    public ListedNights(
        List<ListedStay> stays,
        NightRun period,
        ShelterBeds[] shelters,
        WholeRange? ages,
        RecordRows rows
    )
    {
        account = rows.Account;
        doubts = new StayDoubts(rows.File);
        this.period = period;
        this.shelters = shelters;
        this.ages = ages;

        // A stay that was never exited is probably stale, so it yields to any with an exit and to any later one.
        ListedStay[] inOrder = [.. stays];
        Array.Sort(
            Array.ConvertAll(inOrder, stay =>
                (stay.Person, stay.IsOpen, stay.IsOpen ? -stay.Entry : stay.Entry, -stay.Exit, stay.Index)
            ),
            inOrder
        );
        for (var next = 0; next < inOrder.Length; )
        {
            var person = inOrder[next].Person;
            var counted = new CountedNights();
            var before = Youth.Count;
            for (; next < inOrder.Length && inOrder[next].Person == person; next++)
            {
                account.Count(Add(inOrder[next], counted));
            }

            People += Youth.Count > before ? 1 : 0;
        }
    }

    public List<YouthRun> Youth { get; } = [];

    /// <summary>The distinct youth behind the runs.</summary>
    public int People { get; }

    private RowFate Add(ListedStay stay, CountedNights counted)
    {
        if (stay.Nights.Nights == 0)
        {
            return RowFate.NoNights;
        }

        if (!stay.Nights.Meets(period))
        {
            return RowFate.OutsidePeriod;
        }

        var shelter = shelters[stay.Shelter];
        var own = counted.Claim(stay.Nights).FindAll(period.Meets);
        var nights = own.Sum(run => run.Within(period).Nights);
        var repeated = stay.Nights.Within(period).Nights - nights;
        if (repeated > 0)
        {
            account.Warn(doubts.Overlap, stay.Row, shelter, repeated);
        }

        if (nights == 0)
        {
            return RowFate.AlreadyCounted;
        }

        var age = stay.Born is { } born
            ? AgeText(Imports.People.AgeOn(Math.Max(stay.Entry, period.First), born))
            : stay.Age;
        var fate = RoleAt(age);
        if (fate == RowFate.NoAge)
        {
            account.Warn(doubts.NoAge, stay.Row, shelter, nights);
        }

        if (shelter.Name == ShelterNames.Unnamed)
        {
            account.Warn(doubts.NoShelter, stay.Row, null, nights);
        }

        foreach (var run in own)
        {
            AddRun(stay, run, age, isYouth: fate == RowFate.YouthStay);
        }

        return fate;
    }

    private static string AgeText(int age) => age.ToString(CultureInfo.InvariantCulture);

    private RowFate RoleAt(string age)
    {
        if (ages is not { } chosen)
        {
            return RowFate.YouthStay;
        }

        if (ValueSet.NumbersOf(age) is not { } own)
        {
            return RowFate.NoAge;
        }

        return chosen.From <= own.From && own.To <= chosen.To ? RowFate.YouthStay : RowFate.OutsideAges;
    }

    private void AddRun(ListedStay stay, NightRun run, string age, bool isYouth)
    {
        var shelter = shelters[stay.Shelter];
        foreach (ref var residents in run.Slice(isYouth ? shelter.Youth : shelter.InUse, period))
        {
            residents++;
        }

        if (isYouth)
        {
            var first = run.Within(period).First - period.First + 1;
            Youth.Add(new YouthRun(stay, first, run.SeenIn(period, isOpen: run.Last > period.Last), age));
        }
    }
}
