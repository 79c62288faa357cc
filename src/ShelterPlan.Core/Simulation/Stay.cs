using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

internal enum StayState : byte
{
    /// <summary>The youth has asked for it, from outside or from another bed, and has not got it yet.</summary>
    Waiting,

    /// <summary>The youth got the bed. Of a step that is no bed, such as a diversion, that they went there.</summary>
    Admitted,

    /// <summary>There was no room.</summary>
    TurnedAway,

    /// <summary>No shelter with this type of bed accepts the youth.</summary>
    AcceptedNowhere,

    /// <summary>The youth reached the limit of the bed before it.</summary>
    TimedOut,
}

/// <summary>
/// What became of one step of a journey. For a stay that the youth did not get, the days are those that it would have
/// had. Every figure of a simulation is counted from these.
/// </summary>
internal struct Stay
{
    /// <summary>A day after all that are simulated.</summary>
    public const short Never = short.MaxValue;

    public const int None = -1;

    public int Person;
    public int Step;
    public int Class;

    /// <summary>The stay whose bed the youth keeps while waiting for this one.</summary>
    public int Previous;

    /// <summary>The day of asking, or of being ready to move.</summary>
    public short Asks;

    /// <summary>The day on which the youth got the bed, or gave up.</summary>
    public short Starts;

    /// <summary>The morning on which the bed is free again.</summary>
    public short Ends;

    /// <summary>The day by which a shelter that opens late accepts the youth or not.</summary>
    public short Arrived;

    /// <summary>The nights from <see cref="Starts"/> on that the youth spent in a motel, on a voucher.</summary>
    public short VoucherNights;

    public short From;
    public short Place;
    public short Shelter;
    public StayState State;

    // These are read for every stay of every draw, and are written so that they need no branch.
    public readonly bool IsMissed => State >= StayState.TurnedAway;

    /// <summary>Whether a youth who has no bed asks for one.</summary>
    public readonly bool IsRequest => PathwayNodes.IsBed(Place) & PathwayNodes.IsOutside(From);

    /// <summary>Whether the youth had to leave a bed with no next one to go to.</summary>
    public readonly bool LostBed => IsMissed & PathwayNodes.IsBed(From);

    /// <summary>The day on which it counts: that of a request, or that on which a move is made or given up.</summary>
    public readonly int Day => Asks + ((Starts - Asks) * (Previous == None ? 0 : 1));

    /// <summary>The first night in the shelter, or without it, after any voucher.</summary>
    public readonly int FirstNight => Starts + VoucherNights;

    /// <summary>Whether the youth had a night in a shelter, where a voucher did not pay for the whole stay.</summary>
    public readonly bool IsHosted => !IsMissed && (VoucherNights == 0 || FirstNight < Ends);

    /// <summary>The days that the youth waited with no bed.</summary>
    public readonly int Wait => Starts - Day;

    public readonly MoveOutcome MoveOutcome =>
        State switch
        {
            StayState.TurnedAway or StayState.AcceptedNowhere => MoveOutcome.TurnedAway,
            StayState.TimedOut => MoveOutcome.TimedOut,
            _ => MoveOutcome.Went,
        };

    /// <summary>Whether it counts in a run of days. The residents of day 1 did not ask in any.</summary>
    public readonly bool CountsIn(int first, int last) =>
        Day >= first && Day <= last && From != PathwayNodes.Resident && PathwayNodes.IsBed(Place);

    /// <summary>Its nights in a run of days, whether the youth had them or missed them.</summary>
    public readonly int NightsIn(int first, int last) => Overlap(FirstNight, Ends, first, last);

    public readonly int VoucherNightsIn(int first, int last) => Overlap(Starts, FirstNight, first, last);

    /// <summary>The nights of a run of days on which the youth waited for it, outside or in another bed.</summary>
    public readonly int WaitIn(int first, int last) => Overlap(Asks, Starts, first, last);

    /// <summary>The nights of a run of days that the youth spent outside: waiting for it, or without it.</summary>
    public readonly int NightsWithoutBedIn(int first, int last) =>
        (Previous == None ? WaitIn(first, last) : 0) + (IsMissed ? NightsIn(first, last) : 0);

    private static int Overlap(int from, int until, int first, int last) =>
        Math.Max(0, Math.Min(until, last + 1) - Math.Max(from, first));
}
