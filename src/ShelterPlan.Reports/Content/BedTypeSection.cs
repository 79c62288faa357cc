using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>The need and the cost for each type of bed.</summary>
internal sealed class BedTypeSection(CaseTables tables, List<BedTypeTotals> bedTypes, Words words)
{
    /// <summary>Null for a case that has nothing to tell apart.</summary>
    public Section? Build(string whose, params IEnumerable<Figure> more)
    {
        if (bedTypes.Count == 0)
        {
            return null;
        }

        var text =
            $"A bed of one kind cannot stand in for another. {whose} "
            + "A youth can have stays of several kinds, so the youth of the kinds can add up to more than all youth.";
        return new Section("Kinds of bed", text, [Need(), Nightly(), .. more]);
    }

    /// <summary>One row for each type in each of several outcomes, such as scenarios.</summary>
    public static Figure Compared(CaseTables tables, string heading, IEnumerable<NamedBedTypes> outcomes)
    {
        var columns = new Columns<(string Name, BedTypeTotals BedType)>
        {
            { heading, row => row.Name },
            { "Kind of bed", row => tables.Services[row.BedType.Service].Name },
            { Count("Stays"), row => row.BedType.Stays },
            { Tenths("Youth a night"), row => row.BedType.Nightly.Average() },
            { Count("More beds at its peak"), row => row.BedType.PeakAdded },
            { Money("Cost of extra and overflow"), row => row.BedType.AddedCost },
        };
        var rows = outcomes.SelectMany(outcome => outcome.BedTypes.Select(bedType => (outcome.Name, bedType)));
        return new Figure(
            $"Each kind {new Words(tables).Over}, by {heading.ToLowerInvariant()}",
            columns.ToTable("Kinds compared", rows)
        );
    }

    private string NameOf(BedTypeTotals bedType) => tables.Services[bedType.Service].Name;

    private Figure Need()
    {
        var columns = new Columns<BedTypeTotals>
        {
            { "Kind of bed", NameOf },
            { Count("Youth"), bedType => bedType.Youth },
            { Count("Stays"), bedType => bedType.Stays },
            { Tenths("Youth a night"), bedType => bedType.Nightly.Average() },
            { Count("More beds at its peak"), bedType => bedType.PeakAdded },
            { Count("Extra nights"), bedType => bedType.Nights.Extra },
            { Count("Overflow nights"), bedType => bedType.Nights.Overflow },
            { Money("Cost of extra and overflow"), bedType => bedType.AddedCost },
            { Money("All its cost"), bedType => bedType.Cost },
        };
        var bars = bedTypes.ConvertAll(bedType => new Bar(
            NameOf(bedType),
            [bedType.Nights.Existing, bedType.Nights.Extra, bedType.Nights.Overflow, bedType.Nights.Unmet]
        ));
        return new Figure(
            "Bed nights of each kind",
            columns.ToTable("Kinds of bed", bedTypes),
            new BarChart([Series.Existing, Series.Extra, Series.Overflow, Series.Unmet], bars),
            $"Costs are those {words.Over}, in money alone."
        )
        {
            IsTableOpen = true,
        };
    }

    private Figure Nightly()
    {
        var columns = NightTable.Columns(words);
        var panels = new List<Panel>();
        foreach (var bedType in bedTypes)
        {
            columns.Add(Tenths(NameOf(bedType)), night => bedType.Nightly[night]);
            panels.Add(
                new Panel(
                    NameOf(bedType),
                    [Line.ByNight(new Series("Youth in a bed", Colour.Existing), bedType.Nightly)]
                )
            );
        }

        return new Figure(
            "Youth in each kind of bed, night by night",
            columns.ToTable("Kinds by night", tables.HorizonDays),
            LineChart.ByNight("Youth", words, panels),
            "Extra and overflow beds are counted too."
        );
    }
}

/// <summary>The types of bed in one scenario or buildout.</summary>
internal sealed record NamedBedTypes(string Name, List<BedTypeTotals> BedTypes);
