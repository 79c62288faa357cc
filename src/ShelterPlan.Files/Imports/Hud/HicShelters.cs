using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hud;

internal sealed record HicShelter(ShelterBeds Beds, bool IsForMinors, ShelterLine Line);

/// <summary>
/// Turns the inventory's rows into shelters: one for each project, and one more for its minors' beds.
/// </summary>
internal static class HicShelters
{
    /// <param name="inventory">The rows.</param>
    /// <param name="days">The length of the period.</param>
    /// <param name="childrenHoldBeds">Whether the demand leaves out the children, whose beds are then not free.</param>
    public static List<HicShelter> Of(Inventory inventory, int days, bool childrenHoldBeds)
    {
        var shelters = new List<HicShelter>();
        foreach (
            var namesakes in inventory
                .Beds.GroupBy(beds => beds.Name, Names.Comparer)
                .OrderBy(rows => rows.Key, Names.Comparer)
        )
        {
            var types = namesakes.GroupBy(beds => beds.IsEmergency).ToList();
            foreach (var rows in types)
            {
                var type = rows.Key ? ProgramTypes.Emergency : ProgramTypes.Transitional;
                var name = types.Count > 1 ? $"{namesakes.Key} ({type})" : namesakes.Key;
                var all = rows.Sum(beds => beds.Beds);
                var minors = rows.Sum(beds => beds.ForMinors);
                var children = childrenHoldBeds ? rows.Sum(beds => beds.ForChildren) : 0;
                var residents = inventory.IsByProject ? rows.Sum(beds => beds.Residents ?? 0) : all;
                HicShelter Part(string partName, int beds, int inUse, bool isForMinors)
                {
                    var shelter = new ShelterBeds(partName, days) { ProgramType = type };
                    shelter.SetBeds(beds);
                    Array.Fill(shelter.InUse, inUse);
                    Array.Fill(shelter.Youth, (int)Math.Round(residents * beds / Math.Max(1, all)));
                    var line = new ShelterLine(partName, IsFamilyUnits: false, IsInCase: true)
                    {
                        Listed = beds,
                        ForYouth = beds - inUse,
                        Remark = inUse > 0 ? $"{type}; {inUse} are for the youth's children" : type,
                        YouthNights = inventory.IsByProject ? shelter.Youth[0] : null,
                    };
                    return new HicShelter(shelter, isForMinors, line);
                }

                if (all > minors || all == 0)
                {
                    shelters.Add(Part(name, all - minors, children, isForMinors: false));
                }

                if (minors > 0)
                {
                    shelters.Add(
                        Part(
                            all > minors || !inventory.IsByProject ? $"{name} (minors' beds)" : name,
                            minors,
                            inUse: 0,
                            isForMinors: true
                        )
                    );
                }
            }
        }

        if (inventory is { EmergencyBeds: > 0, TransitionalBeds: > 0 })
        {
            ProgramTypes.Apply(shelters.ConvertAll(shelter => shelter.Beds));
        }

        // Youth whom no shelter accepts would be left out of the shortage.
        foreach (
            var bed in shelters
                .Select(shelter => shelter.Beds.Service)
                .DefaultIfEmpty(CaseBuilder.Bed)
                .Distinct()
                .ToList()
        )
        {
            if (shelters.TrueForAll(shelter => shelter.IsForMinors || shelter.Beds.Service != bed))
            {
                shelters.Add(
                    NoneListed(bed, days, isBesideMinors: shelters.Exists(shelter => shelter.Beds.Service == bed))
                );
            }
        }

        return shelters;
    }

    private static HicShelter NoneListed(string bed, int days, bool isBesideMinors)
    {
        var programType = bed == CaseBuilder.Bed ? ProgramTypes.Emergency : bed;
        var name = programType == ProgramTypes.Emergency ? "Emergency shelters" : "Transitional housing";
        name += isBesideMinors ? " for adults" : "";
        var line = new ShelterLine(name, IsFamilyUnits: false, IsInCase: true) { Remark = "none is listed" };
        return new HicShelter(
            new ShelterBeds(name, days) { Service = bed, ProgramType = programType },
            IsForMinors: false,
            line
        );
    }
}
