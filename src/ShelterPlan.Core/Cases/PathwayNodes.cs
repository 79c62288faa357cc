namespace ShelterPlan.Core.Cases;

/// <summary>
/// The places of a pathway as numbers. A type of bed is its position among the services, and the rest are negative.
/// </summary>
internal static class PathwayNodes
{
    public const int Housed = -1;
    public const int Left = -2;
    public const int Arrival = -3;

    /// <summary>Where those come from who have no bed on day 1, and wait for one.</summary>
    public const int Backlog = -4;

    /// <summary>Where those come from who are in a bed on day 1.</summary>
    public const int Resident = -5;

    /// <summary>The places that the pathways table names, beside the types of bed.</summary>
    public static IReadOnlyDictionary<string, int> Named { get; } =
        new[] { Arrival, Housed, Left }.ToDictionary(place => NameOf(place, []), Names.Comparer);

    public static bool IsBed(int place) => place >= 0;

    public static bool IsExit(int place) => place is Housed or Left;

    /// <summary>Whether one who comes from here newly asks for a bed.</summary>
    public static bool IsOutside(int place) => !IsBed(place) & (place != Resident);

    public static int Of(Destination? exit) => exit == Destination.Housed ? Housed : Left;

    /// <summary>The number of a place that is known to be there.</summary>
    public static int Of(string name, ImmutableArray<Service> services) =>
        Named.TryGetValue(name, out var place)
            ? place
            : services.Index().First(service => Names.Same(service.Item.Name, name)).Index;

    public static string NameOf(int place, ImmutableArray<Service> services) =>
        place switch
        {
            Housed => "housed",
            Left => "left",
            Arrival => "arrival",
            Backlog => "backlog",
            Resident => "resident",
            _ => services[place].Name,
        };
}

/// <summary>What came of trying to go to a place.</summary>
internal enum MoveOutcome
{
    Went,
    TurnedAway,

    /// <summary>The youth waited for the place in another bed, until that bed's limit.</summary>
    TimedOut,
}

/// <summary>One person's going from one place to the next, or trying to.</summary>
internal readonly record struct Move(int Person, int From, int To, int Day, MoveOutcome MoveOutcome = MoveOutcome.Went);
