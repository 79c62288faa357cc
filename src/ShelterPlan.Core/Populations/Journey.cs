using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// One place on a youth's way: a stay, or the time outside before a return. Steps point to one another by their
/// positions in a list, and are drawn in advance for all that can happen, so that the same youth meet any set of beds.
/// </summary>
/// <param name="Place">A type of bed, or an exit.</param>
/// <param name="Days">The nights of the stay, or the days before the return.</param>
internal record struct Step(short Place, short Days)
{
    public const int None = -1;

    /// <summary>The most nights that the youth may have the bed.</summary>
    public short Limit { get; init; } = Limits.Day;

    /// <summary>The days that the youth would wait for this bed, coming from outside.</summary>
    public short Patience { get; set; }

    public int Next { get; set; } = None;

    /// <summary>The exit of one who cannot get to the next step.</summary>
    public int IfCutShort { get; set; } = None;

    /// <summary>In a simulation, the number of the youth's attributes together with this place.</summary>
    public int Class { get; set; }

    /// <summary>A list that starts with the exits of those who never come back.</summary>
    public static List<Step> NewList() => [new(PathwayNodes.Housed, 0), new(PathwayNodes.Left, 0)];

    public static int ForGood(int exit) => exit == PathwayNodes.Housed ? 0 : 1;
}

/// <summary>The sets of youth that are numbered apart.</summary>
internal enum Cohort : byte
{
    Listed,
    WarmUp,
    Resident,
    Backlog,
    Arrival,

    /// <summary>Those who come after the period, while some of its youth still wait.</summary>
    Later,
}

/// <summary>How one youth comes to the first step.</summary>
/// <param name="Cohort">Whom the youth is among.</param>
/// <param name="Number">The youth's number there, or a listed youth's position.</param>
/// <param name="From">The place that the youth comes from.</param>
/// <param name="Day">The day of asking.</param>
/// <param name="First">The position of the first step.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Journey(Cohort Cohort, int Number, short From, short Day, int First)
{
    /// <summary>For all else about a drawn youth.</summary>
    public RandomStream Random { get; init; }

    /// <summary>For a resident, the nights of the stay that passed before day 1.</summary>
    public short Before { get; init; }
}
