using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Fits steps, their stays, the shares between them and returns to a history whose stays are tied to people. The
/// population starts with the history's own residents in each step, so it needs no warm-up.
/// </summary>
internal sealed class PathwayFit
{
    // A stay of another type that starts within this many days is the next step, and a later one is a return.
    private const int LongestMove = 7;

    private static readonly string Housed = PathwayNodes.NameOf(PathwayNodes.Housed, []);
    private static readonly string Left = PathwayNodes.NameOf(PathwayNodes.Left, []);

    private readonly History history;
    private readonly FitBasis basis;
    private readonly List<List<Spell>> people;
    private readonly List<string> notes = [];

    public PathwayFit(History history, FitBasis basis)
    {
        this.history = history;
        this.basis = basis;
        var tables = history.Tables;
        var beds = history.Beds();
        var position = tables.Attributes.IndexOf(basis.Attribute!);
        Spell SpellOf(Youth youth, int i) =>
            new(
                i,
                youth.Values[position],
                beds[i],
                youth.ArrivalDay,
                history.Stays[i],
                history.StayOutcomes![i].IsToHousing
            );

        // One whose household changes needs other beds, and so starts a new way.
        people =
        [
            .. tables
                .Youth.Select(SpellOf)
                .GroupBy(spell => (history.StayOutcomes![spell.Youth].Person, spell.Group))
                .Select(own => Joined(own.OrderBy(spell => spell.First))),
        ];
    }

    private IEnumerable<Spell> Spells => people.SelectMany(own => own);

    public PopulationFit Fit(ImmutableArray<NeedPattern> patterns)
    {
        var tables = history.Tables;
        var firsts = people.ConvertAll(own => own[0]);
        var arrivals = firsts.FindAll(spell => history.IsArrival(spell.Youth));
        if (arrivals.Count == 0 || Spells.All(spell => spell.Recorded.IsOpen))
        {
            throw PopulationFit.NothingToFit(Mention.Option("pathways"));
        }

        ImmutableArray<Youth> arriving = [.. arrivals.Select(spell => tables.Youth[spell.Youth])];
        var firstStays = new History(tables with { Youth = arriving }, arrivals.ConvertAll(spell => spell.Recorded));
        var mix = new ArrivalMix(firstStays, basis);
        var population = PopulationFit.OfArrivals(firstStays, [.. arriving], patterns);
        var residents = firsts
            .Except(arrivals)
            .CountBy(spell => spell.Bed)
            .OrderBy(bedType => bedType.Key, StringComparer.Ordinal);
        population = population with
        {
            Stays =
            [
                .. Spells
                    .GroupBy(spell => spell.Bed)
                    .OrderBy(bedType => bedType.Key, StringComparer.Ordinal)
                    .SelectMany(StaysOf),
            ],
            Patterns =
            [
                .. residents.Select(bedType => new NeedPattern(bedType.Key) { Residents = bedType.Value }),
                .. population.Patterns,
            ],
            Pathways = [.. Pathways(arrivals)],
            Ranges = [PopulationFit.StayRange(variation: 1, history)],
        };
        population = mix.ApplyTo(population, _ => 1);
        notes.Add(
            "The shares are those of youth who got each step, "
                + "so they understate the need for a step that was often full. "
                + "Stays include any time spent waiting for the next step. "
                + "A youth who left before the period and came back counts as an arrival."
        );

        var bedTypes = BedTypeFit.All(history, population);
        double[] expected = [.. history.Nightly.Select((_, night) => bedTypes.Sum(bedType => bedType.Fitted[night]))];

        return new PopulationFit(population, MeanStay: null, expected)
        {
            BedTypes = bedTypes,
            Notes = notes,
            Mix = mix,
        };
    }

    /// <summary>A move to another project of the same type, with no night between, is one stay.</summary>
    private static List<Spell> Joined(IEnumerable<Spell> stays)
    {
        var spells = new List<Spell>();
        foreach (var stay in stays)
        {
            if (spells is [.., var last] && last.Bed == stay.Bed && last.Ends == stay.First)
            {
                var recorded = new RecordedStay(
                    last.Recorded.Before,
                    last.Recorded.Nights + stay.Ends - stay.First,
                    stay.Recorded.IsOpen
                );
                spells[^1] = last with { Recorded = recorded, IsToHousing = stay.IsToHousing };
            }
            else
            {
                spells.Add(stay);
            }
        }

        return spells;
    }

    private IEnumerable<ObservedStay> StaysOf(IGrouping<string, Spell> bedType)
    {
        var stays = KaplanMeier.Fit([.. bedType.Select(spell => spell.Recorded)]);
        if (stays is null)
        {
            var nights = Math.Min(
                Limits.Day,
                bedType.Max(spell => spell.Recorded.Nights) + bedType.Sum(spell => spell.Ends - spell.First)
            );
            notes.Add(
                FormattableString.Invariant(
                    $"No stay in {bedType.Key} ended in the period. They are assumed to last {nights:N0} nights."
                )
            );
            stays = [new ObservedStay(nights, 1)];
        }

        return stays.Select(stay => stay with { Weight = Math.Round(stay.Weight, 9), Service = bedType.Key });
    }

    private IEnumerable<Pathway> Pathways(List<Spell> arrivals)
    {
        // A group in which nobody arrives cannot be drawn, so the rows of its residents are those for everyone else.
        var arriving = arrivals.ToLookup(spell => spell.Group);
        var groups = people
            .GroupBy(own => arriving.Contains(own[0].Group) ? own[0].Group : "")
            .OrderBy(g => g.Key, StringComparer.Ordinal)
            .ToList();
        foreach (var group in groups)
        {
            var given = group.Key == "" || groups.Count == 1 ? null : new YouthGroup(basis.Attribute!, group.Key);
            var first = arriving[group.Key]
                .Select(spell => new Transition(PathwayNodes.NameOf(PathwayNodes.Arrival, []), spell.Bed));
            var endings = group.SelectMany(Endings).ToList();
            var transitions = WithWayOut(
                [.. first, .. endings.Select(ending => ending.Transition)],
                group.SelectMany(own => own)
            );
            var rows = transitions.GroupBy(transition => transition.From).SelectMany(from => Rows(from, 1));
            foreach (var row in rows.Concat(group.Key == "" ? [] : Returns(endings)))
            {
                yield return row with
                {
                    Given = given,
                };
            }
        }
    }

    private IEnumerable<Ending> Endings(List<Spell> own)
    {
        foreach (var (i, spell) in own.Index())
        {
            var next = own.ElementAtOrDefault(i + 1);
            if (next is not null && next.Bed != spell.Bed && next.First - spell.Ends <= LongestMove)
            {
                yield return new Ending(new Transition(spell.Bed, next.Bed), null, null);
            }
            else if (next is not null || !spell.Recorded.IsOpen)
            {
                var days = (next?.First ?? history.Tables.HorizonDays) - spell.Ends;
                var away = new TimeAway(Math.Max(next is null ? 0 : 1, days), next is not null);
                yield return new Ending(new Transition(spell.Bed, spell.IsToHousing ? Housed : Left), away, next?.Bed);
            }
        }
    }

    /// <summary>A step from which nobody was seen to get out in the end is given one such exit.</summary>
    private List<Transition> WithWayOut(List<Transition> transitions, IEnumerable<Spell> spells)
    {
        HashSet<string> leadOut = [Housed, Left];
        foreach (
            var bed in spells
                .Select(spell => spell.Bed)
                .Distinct()
                .OrderBy(bed => transitions.Exists(transition => transition.From == bed))
        )
        {
            while (
                transitions.Find(transition => leadOut.Contains(transition.To) && !leadOut.Contains(transition.From))
                    is { } transition
            )
            {
                leadOut.Add(transition.From);
            }

            if (leadOut.Add(bed))
            {
                transitions.Add(new Transition(bed, Left));
                notes.Add(
                    $"For some youth, the records show no exit from {bed}. They are assumed to have left, "
                        + "and not to be housed."
                );
            }
        }

        return transitions;
    }

    private static IEnumerable<Pathway> Returns(List<Ending> endings)
    {
        foreach (var exits in endings.Where(ending => ending.Away is not null).GroupBy(ending => ending.Transition.To))
        {
            if (ReturnFit.Of([.. exits.Select(exit => exit.Away!.Value)]) is not { } fit)
            {
                continue;
            }

            var transitions = exits
                .Where(exit => exit.ReturnsTo is not null)
                .Select(exit => new Transition(exits.Key, exit.ReturnsTo!));
            foreach (var row in Rows(transitions, fit.Share))
            {
                yield return row with
                {
                    AfterDays = Math.Round(fit.MeanDays, 1),
                };
            }
        }
    }

    /// <summary>The rows from one place, whose shares add up to the given one.</summary>
    private static IEnumerable<Pathway> Rows(IEnumerable<Transition> transitions, double share)
    {
        var counts = transitions
            .CountBy(transition => transition)
            .OrderBy(count => count.Key.To, StringComparer.Ordinal)
            .ToList();
        var all = counts.Sum(count => count.Value);
        return counts.Select(count => new Pathway(
            count.Key.From,
            count.Key.To,
            PopulationFit.Share(share * count.Value, all)
        ));
    }

    /// <summary>A stay in one type of bed. Its youth is the position in the history of its first part.</summary>
    private sealed record Spell(int Youth, string Group, string Bed, int First, RecordedStay Recorded, bool IsToHousing)
    {
        public int Ends => First + Recorded.Nights - Recorded.Before;
    }

    private sealed record Transition(string From, string To);

    /// <summary>Where a spell led and, for an exit, what came of it.</summary>
    private sealed record Ending(Transition Transition, TimeAway? Away, string? ReturnsTo);
}
