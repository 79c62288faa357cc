using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>A youth's unbroken run of nights inside the period, whose first night is day 1.</summary>
internal readonly record struct YouthSpell(ListedStay Stay, int First, RecordedStay Recorded, string Age);

/// <summary>
/// Turns a list's stays into nights, counting each person's night once, and decides each stay's outcome.
/// </summary>
internal sealed class ListedNights
{
    private readonly ImportAccount account;
    private readonly StayListWarnings warnings;
    private readonly NightRange period;
    private readonly ShelterBeds[] shelters;
    private readonly WholeRange? ages;

    public ListedNights(
        List<ListedStay> stays,
        NightRange period,
        ShelterBeds[] shelters,
        WholeRange? ages,
        RecordRows rows
    )
    {
        account = rows.Account;
        warnings = new StayListWarnings(rows.File);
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
            var before = Spells.Count;
            for (; next < inOrder.Length && inOrder[next].Person == person; next++)
            {
                account.Count(Add(inOrder[next], counted));
            }

            People += Spells.Count > before ? 1 : 0;
        }
    }

    public List<YouthSpell> Spells { get; } = [];

    /// <summary>The distinct youth behind the spells.</summary>
    public int People { get; }

    private RowOutcome Add(ListedStay stay, CountedNights counted)
    {
        if (stay.Nights.Nights == 0)
        {
            return RowOutcome.NoNights;
        }

        if (!stay.Nights.Meets(period))
        {
            return RowOutcome.OutsidePeriod;
        }

        var shelter = shelters[stay.Shelter];
        var own = counted.Claim(stay.Nights).FindAll(period.Meets);
        var nights = own.Sum(range => range.Within(period).Nights);
        var repeated = stay.Nights.Within(period).Nights - nights;
        if (repeated > 0)
        {
            account.Warn(warnings.Overlap, stay.Row, shelter, repeated);
        }

        if (nights == 0)
        {
            return RowOutcome.AlreadyCounted;
        }

        var age = stay.Born is { } born
            ? AgeText(Imports.PersonalData.AgeOn(Math.Max(stay.Entry, period.First), born))
            : stay.Age;
        var outcome = RoleAt(age);
        if (outcome == RowOutcome.NoAge)
        {
            account.Warn(warnings.NoAge, stay.Row, shelter, nights);
        }

        if (shelter.Name == ShelterNames.Unnamed)
        {
            account.Warn(warnings.NoShelter, stay.Row, null, nights);
        }

        foreach (var range in own)
        {
            AddSpell(stay, range, age, isYouth: outcome == RowOutcome.YouthStay);
        }

        return outcome;
    }

    private static string AgeText(int age) => age.ToString(CultureInfo.InvariantCulture);

    private RowOutcome RoleAt(string age)
    {
        if (ages is not { } chosen)
        {
            return RowOutcome.YouthStay;
        }

        if (ValueSet.NumbersOf(age) is not { } own)
        {
            return RowOutcome.NoAge;
        }

        return chosen.From <= own.From && own.To <= chosen.To ? RowOutcome.YouthStay : RowOutcome.OutsideAges;
    }

    private void AddSpell(ListedStay stay, NightRange range, string age, bool isYouth)
    {
        var shelter = shelters[stay.Shelter];
        foreach (ref var residents in range.Slice(isYouth ? shelter.Youth : shelter.InUse, period))
        {
            residents++;
        }

        if (isYouth)
        {
            var first = range.Within(period).First - period.First + 1;
            Spells.Add(new YouthSpell(stay, first, range.SeenIn(period, isOpen: range.Last > period.Last), age));
        }
    }
}
