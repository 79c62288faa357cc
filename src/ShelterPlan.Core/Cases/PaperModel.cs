namespace ShelterPlan.Core.Cases;

/// <summary>
/// The paper's model has one queue, finds every free bed at once, and takes its figures as exact. Plans keep to it.
/// </summary>
internal static class PaperModel
{
    /// <summary>The case without what that model lacks.</summary>
    public static CaseTables Of(CaseTables tables)
    {
        if (LeftOut(tables).Count == 0)
        {
            return tables;
        }

        return tables with
        {
            Offers = [.. tables.Offers.Select(offer => offer with { TurnoverNights = null })],
            Population = tables.Population is { } population ? Of(population) : null,
            VoucherNights = null,
            VoucherBudget = null,
        };
    }

    /// <summary>What the case has and that model lacks, each as a phrase.</summary>
    public static List<string> LeftOut(CaseTables tables)
    {
        var population = tables.Population ?? new Population { Arrivals = 0 };
        var phrases = new List<string>();
        void Add(bool isThere, string phrase)
        {
            if (isThere)
            {
                phrases.Add(phrase);
            }
        }

        Add(!population.Doors.IsEmpty, "where youth ask first");
        Add(population.AskAgain > 0, "youth who ask again");
        Add(tables.Offers.Any(offer => offer.TurnoverNights > 0), "beds that are empty between youth");
        Add(population.Stays.Any(stay => stay.Organization is not null), "each shelter's own stays");
        Add(!population.Ranges.IsEmpty, "how uncertain the figures are");
        Add(population.YearToYear > 0, "how demand moves from year to year");
        Add(Vouchers.Of(tables) is not null, "vouchers");
        Add(tables.KeptOutShare > 0 && !tables.Youth.IsEmpty, "the diversion of listed youth");
        return phrases;
    }

    private static Population Of(Population population) =>
        population with
        {
            Doors = [],
            SentOn = 1,
            AskAgain = 0,
            Stays = [.. population.CommonStays()],
            Ranges = [],
            YearToYear = 0,
        };
}
