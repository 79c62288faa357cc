using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Simulation;

/// <summary>Some requests for a bed, and the youth who were left without one. It can be a mean.</summary>
/// <param name="Asked">The times that a youth with no bed asked for one. One who returns asks again.</param>
/// <param name="NoBed">The requests that got none, for lack of room or because of a rule.</param>
/// <param name="LostBed">The youth who had to leave a bed with no next one to go to.</param>
internal readonly record struct Requests(double Asked, double NoBed, double LostBed)
{
    public double TurnedAway => NoBed + LostBed;

    /// <summary>Residents of day 1 can lose a bed without having asked, so the share is capped at 100%.</summary>
    public double TurnedAwayShare => ShareOf(TurnedAway, Asked);

    public double NoBedShare => ShareOf(NoBed, Asked);
    public double LostBedShare => TurnedAwayShare - NoBedShare;

    public static Requests operator +(Requests a, Requests b) =>
        new(a.Asked + b.Asked, a.NoBed + b.NoBed, a.LostBed + b.LostBed);

    public static double ShareOf(double part, double asked) => part > 0 ? Math.Min(1, part / asked) : 0;

    /// <summary>What one stay adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Requests Of(in Stay stay) =>
        new(stay.IsRequest ? 1 : 0, stay.IsRequest & stay.IsMissed ? 1 : 0, stay.LostBed ? 1 : 0);

    /// <summary>Those that count from one day to another.</summary>
    /// <param name="stays">The stays of one replication.</param>
    /// <param name="first">The first day.</param>
    /// <param name="last">The last.</param>
    /// <param name="byClass">Each class's are also added here.</param>
    public static Requests Of(ReadOnlySpan<Stay> stays, int first, int last, Requests[]? byClass = null)
    {
        Requests sum = default;
        foreach (ref readonly var stay in stays)
        {
            if (stay.CountsIn(first, last))
            {
                sum += Of(stay);
                byClass?[stay.Class] += Of(stay);
            }
        }

        return sum;
    }

    public Requests MeanOver(int draws) => new(Asked / draws, NoBed / draws, LostBed / draws);
}
