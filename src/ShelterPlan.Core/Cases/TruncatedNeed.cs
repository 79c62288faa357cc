namespace ShelterPlan.Core.Cases;

/// <summary>A need cut to the horizon, with its youth and service as positions in the case.</summary>
internal readonly record struct TruncatedNeed(
    int Youth,
    int Service,
    int Earliest,
    int Latest,
    int Duration,
    int Visits
)
{
    public int LastDay => Latest + Duration - 1;

    /// <summary>Null when the need starts after the horizon.</summary>
    public static TruncatedNeed? Of(Need need, int youth, int service, int horizon)
    {
        if (need.EarliestStart > horizon)
        {
            return null;
        }

        var latest = Math.Min(need.LatestStart, horizon);
        var duration = Math.Min(need.DurationDays, horizon - latest + 1);
        var visits = ((need.Visits * duration) + need.DurationDays - 1) / need.DurationDays;
        return new TruncatedNeed(youth, service, need.EarliestStart, latest, duration, visits);
    }

    /// <summary>How many days a periodic visit may move, so that the windows of two visits never overlap.</summary>
    public int Tolerance(Service service) =>
        service.Schedule == Schedule.Periodic ? Math.Min(service.FlexibilityDays, ((Duration / Visits) - 1) / 2) : 0;

    /// <summary>The days from the first visit to the middle of a later visit's window.</summary>
    public int Beat(int visit) => visit * Duration / Visits;
}

/// <summary>What the horizon cut off.</summary>
internal sealed record HorizonTruncation(int NeedsDropped, int NeedsShortened, long BedNights, long OtherVisits);

/// <summary>Where one youth's needs lie among those of a case. <c>End</c> is one past the last.</summary>
internal readonly record struct NeedRange(int First, int End)
{
    public int Count => End - First;
}
