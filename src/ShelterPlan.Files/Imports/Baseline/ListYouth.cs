using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Hmis;

namespace ShelterPlan.Files.Imports.Baseline;

/// <summary>The youth of a list of stays, counted as nearly by HUD's measures as a list allows.</summary>
/// <param name="history">The stays.</param>
/// <param name="destinations">For each of them. Null if the list has none.</param>
internal sealed class ListYouth(History history, List<Destination>? destinations)
{
    public RecordedYouth All(bool hasExits, bool hasPeople)
    {
        var attributes = history
            .Tables.Attributes.Index()
            .Where(one => !DestinationColumn.IsHeading(one.Item))
            .ToList();
        string[] GroupsOf(int stay) =>
            [
                .. attributes.Select(attribute =>
                {
                    var value = history.Tables.Youth[stay].Values[attribute.Index];
                    return RecordedYouth.GroupOf(
                        attribute.Item == RecordedYouth.Age ? RecordedYouth.BandOf(value) : value
                    );
                }),
            ];

        // A history's stays are in the order of their first days.
        var people = Enumerable.Range(0, history.Stays.Count).GroupBy(stay => history.Origins[stay].Person);
        return new RecordedYouth(
            attributes.ConvertAll(one => one.Item),
            [.. people.Select(own => Of([.. own], GroupsOf(own.Last())))]
        )
        {
            HasExits = hasExits,
            HasDestinations = hasExits && destinations is not null,
            HasPeople = hasExits && hasPeople,
        };
    }

    private int EntryOf(int stay) => history.Tables.Youth[stay].ArrivalDay;

    private int ExitOf(int stay) => EntryOf(stay) + history.Stays[stay].Nights - history.Stays[stay].Before;

    /// <summary>A list's exits may go on after its last entry, where the period ends.</summary>
    private bool HasEnded(int stay) => !history.Stays[stay].IsOpen && ExitOf(stay) <= history.DailyArrivals.Length;

    private OneYouth Of(List<int> stays, string[] groups)
    {
        var ended = stays.FindAll(HasEnded);
        return new OneYouth(
            groups,
            IsServed: true,
            ended.ConvertAll(stay => history.Stays[stay].Nights),
            stays.Count - ended.Count
        )
        {
            Destination = HasEnded(stays[^1]) ? destinations?[stays[^1]] : null,
            FollowUp = FollowUpOf(stays, ended),
        };
    }

    /// <summary>A move straight to another bed is no exit. With no destinations, any exit is followed.</summary>
    private FollowUp? FollowUpOf(List<int> stays, List<int> ended)
    {
        bool Counts(int stay) =>
            (destinations is null || destinations[stay] == Destination.Permanent)
            && !stays.Exists(other => EntryOf(other) == ExitOf(stay));

        if (ended.Where(Counts).Min(stay => (int?)ExitOf(stay)) is not { } exit)
        {
            return null;
        }

        var next = stays.Select(EntryOf).Where(entry => entry > exit).Min(entry => (int?)entry);
        return new FollowUp(history.DailyArrivals.Length - exit, next - exit);
    }
}
