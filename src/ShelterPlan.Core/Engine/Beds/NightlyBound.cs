using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// A Lagrangian bound that takes no longer with more shelters. Beds are priced and nothing else is; a youth may take
/// the cheapest bed anew on each night, and each other need pays the least that any offer asks for a visit.
/// </summary>
internal static class NightlyBound
{
    public static double At(Instance instance, BedPools pools, double[] dayPrices)
    {
        var paid = Stays(instance, pools, dayPrices) + OtherNeeds(instance) - Discounts(instance);
        double credit = 0;
        for (var row = 1; row < instance.Rows; row++)
        {
            if (instance.Schedules[row] == Schedule.Bed)
            {
                credit += instance.Credit(row, dayPrices);
            }
        }

        return LagrangianBound.Of(paid, credit);
    }

    private static double Stays(Instance instance, BedPools pools, double[] dayPrices)
    {
        var nights = instance.Case.Horizon;
        var poolPrices = new double[pools.All.Length];

        // By class and night, the cost of all earlier nights.
        double[][] before = [.. pools.OfClass.Select(_ => new double[nights + 2])];
        for (var night = 1; night <= nights; night++)
        {
            for (var pool = 0; pool < poolPrices.Length; pool++)
            {
                poolPrices[pool] = pools.All[pool].ReadPrice(night, dayPrices);
            }

            for (var number = 0; number < before.Length; number++)
            {
                var least = double.PositiveInfinity;
                foreach (var pool in pools.OfClass[number])
                {
                    least = Math.Min(least, poolPrices[pool]);
                }

                before[number][night + 1] = before[number][night] + least;
            }
        }

        double paid = 0;
        foreach (var guest in pools.Guests)
        {
            paid += CheapestStay(instance.Needs[guest.Need], before[guest.Class]);
        }

        return paid;
    }

    private static double CheapestStay(in NeedTerms stay, double[] before)
    {
        var least = double.PositiveInfinity;
        for (var wait = 0; wait < stay.Starts; wait++)
        {
            var start = stay.Earliest + wait;
            least = Math.Min(least, before[start + stay.Duration] - before[start] + (wait * stay.WaitCost));
        }

        return least;
    }

    private static double OtherNeeds(Instance instance)
    {
        var cheapestVisit = new double[instance.Case.Tables.Services.Length];
        Array.Fill(cheapestVisit, double.PositiveInfinity);
        foreach (var offer in instance.Case.Offers)
        {
            cheapestVisit[offer.Service] = Math.Min(cheapestVisit[offer.Service], offer.VisitCost);
        }

        double paid = 0;
        foreach (ref readonly var need in instance.Needs.AsSpan())
        {
            if (need.Schedule != Schedule.Bed && !need.HasPreference)
            {
                paid += Math.Min(need.UnmetCost, cheapestVisit[need.Service] * need.Visits);
            }
        }

        return paid;
    }

    /// <summary>
    /// The most that youth can save on their stays by preferences that are below an offer's visit cost.
    /// </summary>
    private static double Discounts(Instance instance)
    {
        var largest = new double[instance.Case.Tables.Youth.Length];
        foreach (var (key, visitCost) in instance.Case.Preferences)
        {
            var need = instance.Case.BedNeedOf(key.Youth);
            var offer = instance.Case.Offers[key.Offer];
            if (need >= 0 && instance.Needs[need].Service == offer.Service)
            {
                var discount = (offer.VisitCost - visitCost) * instance.Needs[need].Visits;
                largest[key.Youth] = Math.Max(largest[key.Youth], discount);
            }
        }

        return largest.Sum(discount => discount);
    }
}
