namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>Two rows of one person at one shelter, with none between them.</summary>
internal readonly record struct StayPair(StayRow Earlier, StayRow Later)
{
    /// <summary>Below 0 where they overlap.</summary>
    public int NightsBetween => Later.Entry - Earlier.Exit;
}

/// <summary>
/// Finds stays that are split over several rows, as when each bed or each night has a row of its own.
/// </summary>
internal static class AbuttingStays
{
    public static IEnumerable<StayPair> Pairs(IEnumerable<StayRow> stays)
    {
        var inOrder = InOrder(stays);
        return inOrder
            .Zip(inOrder.Skip(1), (earlier, later) => new StayPair(earlier, later))
            .Where(pair => AreOfOneYouth(pair.Earlier, pair.Later));
    }

    /// <summary>Joins each row to the one that it continues. All but its exit stays that of its first row.</summary>
    /// <param name="check">Where findings go.</param>
    /// <param name="stays">The rows.</param>
    /// <param name="onJoin">Is told of each pair before it is joined.</param>
    public static List<TStay> Join<TStay>(SenseCheck check, List<TStay> stays, Action<StayPair> onJoin)
        where TStay : StayRow
    {
        var joined = new List<TStay>(stays.Count);
        var abutting = new List<int>();
        foreach (var stay in InOrder(stays))
        {
            if (joined is not [.., var last] || !Continues(stay, last))
            {
                joined.Add(stay);
                continue;
            }

            onJoin(new StayPair(last, stay));
            joined[^1] = last with { Exit = stay.Exit, Destination = stay.Destination };
            if (stay.Entry == last.Exit)
            {
                abutting.Add(stay.Row);
            }
        }

        check.Tell(
            "A youth's rows that follow one another at one shelter are counted as one stay.",
            "If they are of different people, check the column that says who it is.",
            abutting
        );
        return joined;
    }

    /// <summary>For records whose own rules make each row a stay.</summary>
    public static void WarnIfMany(SenseCheck check, IReadOnlyList<StayRow> stays)
    {
        const int FewestRows = 5;
        const double Many = 0.1;
        var rows = Pairs(stays).Where(pair => pair.NightsBetween == 0).Select(pair => pair.Later.Row).ToList();
        if (rows.Count >= Math.Max(FewestRows, Many * stays.Count))
        {
            check.Warn(
                "Many stays begin on the day that the same youth left the same shelter. Each counts as a new arrival, "
                    + "so arrivals are too many and stays too short.",
                "If the youth only changed beds, record each stay once.",
                rows
            );
        }
    }

    private static bool AreOfOneYouth(StayRow one, StayRow other) =>
        one.Person == other.Person && one.Shelter == other.Shelter;

    private static bool Continues(StayRow stay, StayRow earlier) =>
        AreOfOneYouth(earlier, stay)
        && stay.Entry <= earlier.Exit
        && stay.Exit > earlier.Exit
        && earlier.Exit > earlier.Entry;

    // Sorted, since grouping a long list by person takes far more memory.
    private static TStay[] InOrder<TStay>(IEnumerable<TStay> stays)
        where TStay : StayRow
    {
        TStay[] inOrder = [.. stays];
        Array.Sort(
            Array.ConvertAll(inOrder, stay => (stay.Person, stay.Shelter, stay.Entry, stay.Exit, stay.Row)),
            inOrder
        );
        return inOrder;
    }
}
