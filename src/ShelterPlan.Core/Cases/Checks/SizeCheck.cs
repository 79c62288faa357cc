namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Refuses a case that implies more work or memory than there is, before any of it is spent.</summary>
internal static class SizeCheck
{
    public const int BytesPerNeed = 600;

    // What planning takes for each day of a limited offer, and for each visit.
    private const int BytesPerOfferDay = 110;
    private const long BytesPerVisit = 12;

    private static readonly Message Remedy = $"Shorten {Mention.Column("horizon_days")}, or split the case by region.";

    /// <summary>Indexes valid tables, unless they are too large.</summary>
    public static Case Build(CaseTables tables)
    {
        var valid = new Case(tables);
        var offerDays = valid.Offers.LongCount(o => o.IsLimited) * valid.Horizon;
        long visits = 0;
        long work = 0;
        foreach (var need in valid.Needs)
        {
            var service = tables.Services[need.Service];
            var starts = need.Latest - need.Earliest + 1L;
            visits += need.Visits;
            work +=
                service.Schedule == Schedule.Periodic
                    ? starts * need.Visits * ((2 * need.Tolerance(service)) + 1)
                    : starts + need.Duration;
        }

        Require("offers", offerDays, Limits.OfferDays, "days of limited offers", Remedy);
        Require("needs", visits, Limits.Visits, "nights and visits", Remedy);
        Require(
            "needs",
            work,
            Limits.Work,
            "ways to place a visit",
            $"Narrow the start windows, or lower {Mention.Column("flexibility_days")}."
        );
        RequireMemory("needs", Memory(valid));
        return valid;
    }

    /// <summary>Roughly the bytes that planning takes.</summary>
    public static long Memory(Case valid) =>
        (valid.Offers.LongCount(o => o.IsLimited) * valid.Horizon * BytesPerOfferDay)
        + valid.Needs.Sum(n => BytesPerNeed + (BytesPerVisit * n.Visits));

    public static Problem? OutOfMemory(string table, double bytes)
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (!(bytes > available))
        {
            return null;
        }

        var message = FormattableString.Invariant(
            $"The case needs about {bytes / (1 << 20):N0} MB of memory, and {available >> 20:N0} MB is available."
        );
        return new Problem(table, message, Remedy);
    }

    public static void RequireMemory(string table, double bytes)
    {
        if (OutOfMemory(table, bytes) is { } problem)
        {
            throw new CaseException([problem]);
        }
    }

    /// <summary>For the stays or moves of one draw, whose number no check of the tables can know.</summary>
    public static void RequireFewEnough(int steps) =>
        Require(
            "pathways",
            steps,
            Limits.Rows,
            "steps of youth",
            $"Lower the returns, or shorten {Mention.Column("horizon_days")}."
        );

    private static void Require(string table, long count, long most, string what, Message remedy)
    {
        if (count > most)
        {
            throw new CaseException(
                table,
                FormattableString.Invariant($"The case implies {count:N0} {what}, and the limit is {most:N0}."),
                remedy
            );
        }
    }
}
