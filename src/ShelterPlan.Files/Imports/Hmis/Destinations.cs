namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Where an exit led, as HUD's System Performance Measure 7b tells destinations apart.</summary>
internal enum Destination
{
    Unknown,
    Permanent,
    NotPermanent,

    /// <summary>Death, a hospital, foster care or long-term care, which count neither for nor against.</summary>
    Excluded,
}

/// <summary>Each youth's last exit in the period, by measure 7b.1.</summary>
/// <param name="Counted">HUD's denominator.</param>
/// <param name="Permanent">Of those, the exits to permanent housing.</param>
/// <param name="Unknown">Of those, the exits whose destination is not known.</param>
/// <param name="Excluded">The exits that the denominator leaves out.</param>
internal sealed record Destinations(int Counted, int Permanent, int Unknown, int Excluded)
{
    public double? PermanentShare => Counted == 0 ? null : (double)Permanent / Counted;

    /// <summary>FY2024 numbered most destinations anew, in the hundreds, which FY2022 does not use.</summary>
    public static Destination Of(int? code) =>
        code switch
        {
            null or 8 or 9 or 17 or 30 or 99 => Destination.Unknown,
            24 or 206 or 215 or 225 or 6 or 15 or 25 => Destination.Excluded,
            (>= 400 and < 500) or 3 or 10 or 11 or (>= 19 and <= 23) or 26 or 28 or 31 or 33 or 34 =>
                Destination.Permanent,
            _ => Destination.NotPermanent,
        };

    /// <summary>One youth's. Null for one who is still enrolled, or who had moved into supportive housing.</summary>
    public static Enrollment? LastExit(IEnumerable<Enrollment> own, NightRange period)
    {
        static bool WasHoused(Enrollment enrollment) =>
            enrollment.Project.IsPermanentHousing
            && !enrollment.Project.IsRapidRehousing
            && enrollment.MoveIn is not null;

        var last = own.Where(enrollment => enrollment.Entry <= period.Last && !(enrollment.Exit < enrollment.Entry))
            .MaxBy(enrollment => (enrollment.Exit ?? NightRange.Never, enrollment.Entry));
        return last?.Exit is { } exit && period.Has(exit) && !WasHoused(last) ? last : null;
    }

    /// <param name="exits">Each youth's last, or null.</param>
    public static Destinations Of(IEnumerable<Destination?> exits)
    {
        var last = exits.OfType<Destination>().ToList();
        int Count(Destination destination) => last.Count(one => one == destination);
        var excluded = Count(Destination.Excluded);
        return new Destinations(
            last.Count - excluded,
            Count(Destination.Permanent),
            Count(Destination.Unknown),
            excluded
        );
    }
}
