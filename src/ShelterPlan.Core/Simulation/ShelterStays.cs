using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>The stays that shelters have of their own. One thread uses it at a time.</summary>
internal sealed class ShelterStays
{
    private readonly YouthClasses classes;
    private readonly Stays?[] byShelter;
    private YouthClass[] known = [];

    private ShelterStays(SimulationModel model, Population population)
    {
        classes = model.Demand.Classes;
        byShelter = Array.ConvertAll(model.Capacity.Shelters, shelter =>
            Stays.AtShelter(
                population,
                classes.Attributes,
                model.Tables.Services[shelter.Service],
                shelter.Offer.Organization
            )
        );
    }

    /// <summary>Null if no shelter has any.</summary>
    public static ShelterStays? Of(SimulationModel model) =>
        model.Tables.Population is { } population && population.Stays.Any(stay => stay.Organization is not null)
            ? new ShelterStays(model, population)
            : null;

    /// <summary>The nights of a step that is spent at a shelter.</summary>
    public int Nights(YouthDraw draw, int position, int shelter)
    {
        ref var step = ref draw.Steps[position];
        var later = draw.Later!;
        if (byShelter[shelter] is not { } stays || position < later.FirstStep)
        {
            return step.Days;
        }

        known = step.Class < known.Length ? known : classes.All;
        var values = known[step.Class].Values.AsSpan();
        if (!stays.AreFor(values))
        {
            return step.Days;
        }

        var random = later.Streams[position - later.FirstStep];
        return Stays.Scaled(stays.Draw(random, values), later.Figures.Stay, random, stays.Longest);
    }
}
