namespace ShelterPlan.Core.Engine.Beds;

/// <summary>A youth who has some bed to go to.</summary>
/// <param name="Youth">The youth.</param>
/// <param name="Need">The youth's bed need.</param>
/// <param name="Class">The youth's place in <see cref="BedClasses.Beds"/>.</param>
internal readonly record struct EligibleYouth(int Youth, int Need, int Class);

/// <summary>Youth in classes: those of one class may go to exactly the same beds.</summary>
internal sealed class BedClasses
{
    public BedClasses(Instance instance)
    {
        // Youth with the same profile share one list, so each list is compared by its content only once.
        var byList = new Dictionary<int[], int>();
        var byContent = new Dictionary<string, int>();
        var guests = new List<EligibleYouth>();
        foreach (var youth in instance.Youth)
        {
            var beds = instance.Case.Routes.Beds(youth);
            if (beds.Length == 0)
            {
                continue;
            }

            if (!byList.TryGetValue(beds, out var number))
            {
                var content = string.Join(' ', beds);
                if (byContent.TryAdd(content, Beds.Count))
                {
                    Beds.Add(beds);
                }

                number = byContent[content];
                byList[beds] = number;
            }

            guests.Add(new EligibleYouth(youth, instance.Case.BedNeedOf(youth), number));
        }

        Guests = [.. guests];
    }

    /// <summary>In order of arrival.</summary>
    public EligibleYouth[] Guests { get; }

    /// <summary>By class, the bed offers that accept it.</summary>
    public List<int[]> Beds { get; } = [];
}
