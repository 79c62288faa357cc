using MathNet.Numerics.Statistics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files.Imports.Baseline;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Imports;

/// <summary>Counts the baseline of some records. Small counts are hidden here, since the case keeps the rows.</summary>
internal sealed class BaselineCounter(RecordedYouth records)
{
    // HUD's measure 2 takes six months as 180 days.
    private const int SixMonths = 180;

    // The chance that any difference is named where there is none. All the tests share it (Bonferroni's correction).
    private const double FalseAlarms = 0.05;

    private readonly Privacy privacy = new(Privacy.Default);

    public ImmutableArray<BaselineRow> Rows()
    {
        var groups = records.Attributes.SelectMany(GroupsOf).ToList();
        var limit = FalseAlarms / Math.Max(1, groups.Sum(group => group.Tests.Count));
        BaselineRow WithDifferences(Group group)
        {
            var clear = group.Tests.Where(test => test.Result.PValue < limit).Select(test => test.Phrase).ToList();
            return group.Row with { Differs = clear.Count == 0 ? null : string.Join("; ", clear) };
        }

        var all = Of(attribute: null, value: null, records.Youth) with
        {
            StaysOpen = records.HasExits ? records.Youth.Sum(one => one.OpenStays) : null,
            UnknownExits = records.HasDestinations ? ExitsOf(records.Youth).Unknown : null,
            Leavers = records.HasPeople ? records.Youth.Count(one => one.FollowUp is not null) : null,
        };
        return [all, .. groups.Select(WithDifferences)];
    }

    private static Destinations ExitsOf(List<OneYouth> youth) => Destinations.Of(youth.Select(one => one.Destination));

    private static Proportion Returns(List<OneYouth> youth, int days)
    {
        var followed = youth.FindAll(one => one.FollowUp?.DaysFollowed >= days);
        return new Proportion(followed.Count(one => one.FollowUp!.DaysToReturn <= days), followed.Count);
    }

    /// <summary>One figure for each youth, since one youth's stays are alike.</summary>
    private static List<double> MeanStays(List<OneYouth> youth) =>
        [.. youth.Where(one => one.EndedStays.Count > 0).Select(one => one.EndedStays.Average())];

    private BaselineRow Of(string? attribute, string? value, List<OneYouth> youth)
    {
        var stays = youth.SelectMany(one => one.EndedStays).Select(nights => (double)nights).ToList();
        var hasStays = records.HasExits && stays.Count > 0;
        var exits = ExitsOf(youth);
        return new BaselineRow(attribute, value, youth.Count(one => one.IsServed))
        {
            StaysEnded = records.HasExits ? stays.Count : null,
            MeanStay = hasStays ? Math.Round(stays.Average(), 2) : null,
            MedianStay = hasStays ? stays.Median() : null,
            Permanent = records.HasDestinations ? new Proportion(exits.Permanent, exits.Counted) : null,
            ReturnedIn6 = records.HasPeople ? Returns(youth, SixMonths) : null,
            ReturnedIn12 = records.HasPeople ? Returns(youth, Years.DaysInOne) : null,
        };
    }

    /// <summary>None where the attribute is not recorded, or where merging leaves only one group.</summary>
    private List<Group> GroupsOf(string attribute, int position)
    {
        var bySize = records
            .Youth.GroupBy(one => one.Groups[position])
            .Select(same => new Members(same.Key, [.. same]))
            .OrderBy(members => members.Served)
            .ThenBy(members => members.Value, StringComparer.Ordinal)
            .ToList();

        // A group with no nights can still have exits, and is as small as any.
        var merged = bySize[..privacy.HowManyToMerge(bySize.ConvertAll(members => Math.Max(0.1, members.Served)))];
        var shown = bySize
            .Skip(merged.Count)
            .OrderBy(members => members.Value == BaselineRow.NotRecorded)
            .ThenBy(members => members.Value, Names.Order)
            .ToList();
        if (merged.Count > 0)
        {
            // Small groups that are too few even together are hidden in a large one, which keeps its name.
            var name = merged[^1].Served > privacy.UpTo ? $"{merged[^1].Value}, with small groups" : Privacy.Others;
            shown.Add(new Members(name, [.. merged.SelectMany(members => members.Youth)]) { IsMerged = true });
        }

        if (shown.Count < 2)
        {
            return [];
        }

        var rows = Hidden(shown.ConvertAll(members => Of(attribute, members.Value, members.Youth)), shown);

        // Of two groups, each differs from the other just as that does from it, so only the smaller is tested.
        var recorded = shown.FindAll(members => members.Value != BaselineRow.NotRecorded);
        var tested = recorded.FindAll(members => !members.IsMerged);
        if (recorded.Count == 2 && tested.Count == 2)
        {
            tested.Remove(tested.MaxBy(members => members.Served)!);
        }

        return
        [
            .. rows.Zip(shown, (row, members) =>
                new Group(row, tested.Contains(members) ? TestsOf(members, position) : [])
            ),
        ];
    }

    private List<BaselineRow> Hidden(List<BaselineRow> rows, List<Members> groups)
    {
        bool[] Hide(Func<BaselineRow, Proportion?> figure) =>
            privacy.Hide(rows, row => figure(row)?.Of ?? 0, row => figure(row)?.Count ?? 0, isMean: false);

        var stays = privacy.Hide(
            groups,
            members => members.Served,
            members => MeanStays(members.Youth).Count,
            isMean: true
        );
        var permanent = Hide(row => row.Permanent);
        var in6 = Hide(row => row.ReturnedIn6);
        var in12 = Hide(row => row.ReturnedIn12);
        return
        [
            .. rows.Select(
                (row, i) =>
                    row with
                    {
                        StaysEnded = stays[i] ? null : row.StaysEnded,
                        MeanStay = stays[i] ? null : row.MeanStay,
                        MedianStay = stays[i] ? null : row.MedianStay,
                        Permanent = permanent[i] ? null : row.Permanent,
                        ReturnedIn6 = in6[i] ? null : row.ReturnedIn6,
                        ReturnedIn12 = in12[i] ? null : row.ReturnedIn12,
                    }
            ),
        ];
    }

    /// <summary>A group is set against all other youth whose value is recorded, where neither are few.</summary>
    private List<Test> TestsOf(Members group, int position)
    {
        var others = records.Youth.FindAll(one =>
            one.Groups[position] != group.Value && one.Groups[position] != BaselineRow.NotRecorded
        );
        var ofGroup = Of(attribute: null, value: null, group.Youth);
        var ofOthers = Of(attribute: null, value: null, others);
        var tests = new List<Test>();
        void Add(Func<BaselineRow, Proportion?> figure, string what)
        {
            if (
                figure(ofGroup) is { } own
                && figure(ofOthers) is { } theirs
                && Math.Min(own.Of, theirs.Of) > privacy.UpTo
            )
            {
                var result = TwoSamples.OfShares(own.Count, own.Of, theirs.Count, theirs.Of);
                tests.Add(new Test(result, $"{(result.IsHigher ? "more" : "fewer")} {what}"));
            }
        }

        if (records.HasExits && Math.Min(MeanStays(group.Youth).Count, MeanStays(others).Count) > privacy.UpTo)
        {
            var result = TwoSamples.OfRanks(MeanStays(group.Youth), MeanStays(others));
            tests.Add(new Test(result, result.IsHigher ? "longer stays" : "shorter stays"));
        }

        Add(row => row.Permanent, "exits to permanent housing");
        Add(row => row.ReturnedIn6, "returns in 6 months");
        Add(row => row.ReturnedIn12, "returns in 12 months");
        return tests;
    }

    private sealed record Members(string Value, List<OneYouth> Youth)
    {
        public int Served { get; } = Youth.Count(one => one.IsServed);
        public bool IsMerged { get; init; }
    }

    private sealed record Test(TwoSamples Result, string Phrase);

    private sealed record Group(BaselineRow Row, List<Test> Tests);
}
