using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>A rule that a shelter's stays suggest, with how many stays there were.</summary>
internal sealed record ProposedRule(EligibilityRule Rule, int Stays);

/// <summary>
/// Finds the shelters whose many stays are all of some ages, of some genders, or all of parents or of none. Shelters
/// have rules on nothing else that records show, so no other pattern is taken for one.
/// </summary>
internal static class ProposedRules
{
    private const int FewestStays = 15;

    // Many shelters and attributes are tried, so chance must be far too small an explanation.
    private const double ClearChance = 0.001;

    /// <param name="history">The stays.</param>
    /// <param name="arrivalsOnly">Whether to leave out the first residents, who may have passed an age while they
    /// stayed.</param>
    public static List<ProposedRule> Of(History history, bool arrivalsOnly)
    {
        var tables = history.Tables;
        var beds = history.Beds();
        var matrix = new EligibilityMatrix(tables, Names.Index(tables.Organizations, one => one.Name));
        var stays = Enumerable.Range(0, beds.Length).Where(youth => !arrivalsOnly || history.IsArrival(youth)).ToList();
        var byShelter = stays.ToLookup(history.ShelterOf);
        var proposed = new List<ProposedRule>();
        foreach (var (position, attribute) in tables.Attributes.Index().Where(one => MayHaveRule(one.Item)))
        {
            string ValueOf(int youth) =>
                ValueSet.ValuesOf(tables.Youth[youth].Values[position]) is [var only] ? only : ValueSet.Unknown;

            var alike = stays
                .GroupBy(youth => (matrix.ProfileOf(youth), beds[youth], tables.Youth[youth].Values[position]))
                .Select(same => new Alike(
                    ValueOf(same.First()),
                    beds[same.First()],
                    matrix.OpenTo(same.First()),
                    same.Count()
                ))
                .ToList();
            foreach (var (number, shelter) in tables.Organizations.Index())
            {
                var own = byShelter[shelter.Name].ToList();
                var hasRule = tables.Eligibility.Any(rule =>
                    Names.Same(rule.Organization, shelter.Name) && Names.Same(rule.Attribute, attribute)
                );
                var couldCome = alike.Where(youth =>
                    own.Count > 0 && youth.Bed == beds[own[0]] && youth.OpenTo[number]
                );
                if (!hasRule && Accepts(attribute, own.ConvertAll(ValueOf), couldCome) is { } accepts)
                {
                    proposed.Add(new ProposedRule(new EligibilityRule(shelter.Name, attribute, accepts), own.Count));
                }
            }
        }

        return proposed;
    }

    public static bool MayHaveRule(string attribute) =>
        AttributeGroups.IsAge(attribute)
        || Names.Key(attribute) is var key
            && (
                key.Contains("gender", StringComparison.Ordinal)
                || key
                    is "sex"
                        or "sexatbirth"
                        or "parent"
                        or "parenting"
                        or "isparent"
                        or "pregnantorparenting"
                        or "parentingorpregnant"
                        or "haschildren"
                        or "withchildren"
            );

    /// <summary>
    /// What the rule would accept. Null unless it keeps out so many youth that some would surely have come.
    /// </summary>
    private static string? Accepts(string attribute, List<string> seen, IEnumerable<Alike> couldCome)
    {
        var known = seen.FindAll(value => value != ValueSet.Unknown);
        if (known.Count < FewestStays)
        {
            return null;
        }

        var values = AttributeGroups.IsAge(attribute)
            ? AgesOf(known.Distinct())
            : string.Join(';', known.Distinct().Order(StringComparer.Ordinal));
        if (values is null)
        {
            return null;
        }

        var accepted = new ValueSet(values);
        var others = couldCome.Where(youth => youth.Value != ValueSet.Unknown).ToList();
        var share =
            others.Where(youth => accepted.Contains(youth.Value)).Sum(youth => youth.Count)
            / Math.Max(1.0, others.Sum(youth => youth.Count));
        if (Math.Pow(share, known.Count) >= ClearChance)
        {
            return null;
        }

        return known.Count < seen.Count ? $"{values};{ValueSet.Unknown}" : values;
    }

    /// <summary>From the first band of ages that stayed to the last. Null if some age is in no one band.</summary>
    private static string? AgesOf(IEnumerable<string> ages)
    {
        var bands = ages.Select(AttributeGroups.AgeBand).ToList();
        if (bands.Contains(null))
        {
            return null;
        }

        var from = bands.Min(band => band!.Value.From);
        var to = bands.Max(band => band!.Value.To);
        return to == long.MaxValue ? $"{from}+" : $"{from} to {to}";
    }

    /// <summary>So many youth whom the rules so far treat alike, and who have one value.</summary>
    private sealed record Alike(string Value, string Bed, bool[] OpenTo, int Count);
}
