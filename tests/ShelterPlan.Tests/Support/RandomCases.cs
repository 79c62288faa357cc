using ShelterPlan.Core.Cases;

namespace ShelterPlan.Tests.Support;

/// <summary>Seeded cases for property tests.</summary>
internal static class RandomCases
{
    /// <summary>Beds, classes and a clinic, with every rule at once.</summary>
    public static CaseTables Mixed(int seed, int youth = 3, int days = 8, int shelters = 2) =>
        new MixedCase(seed, youth, days, shelters).Draw();

    /// <summary>Beds alone and nearly full, with rules and calendars. Every stay ends within the horizon.</summary>
    public static CaseTables Beds(
        int seed,
        int youth,
        int days = 8,
        int shelters = 2,
        bool hasWaits = true,
        bool hasPreferences = true
    )
    {
        var random = new Random(seed);
        var town = Sketch.Days(days).Service("bed", Schedule.Bed, wait: random.Next(40), unmet: 300);
        foreach (var name in Enumerable.Range(1, shelters).Select(number => $"S{number}"))
        {
            var beds = random.Next(2 + (youth / 2 / shelters));
            town = town.Shelter(
                name,
                beds,
                overflow: random.Next(80, 200),
                room: random.Next(3),
                extra: random.Next(40, 120),
                price: random.Next(3) * 5
            );
            if (random.Next(3) == 0)
            {
                town = town.Accepts(name, random.Next(2) == 0 ? "16-19" : "19-24");
            }

            if (random.Next(3) == 0)
            {
                var entry = new CalendarEntry(name, "bed", random.Next(1, 4), random.Next(4, days))
                {
                    Capacity = random.Next(beds + 1),
                };
                town = town with { Calendar = town.Calendar.Add(entry) };
            }
        }

        foreach (var id in Enumerable.Range(0, youth).Select(number => $"Y{number}"))
        {
            var earliest = random.Next(1, days - 2);
            var latest = hasWaits ? earliest + random.Next(3) : earliest;
            var nights = random.Next(1, days - latest + 2);
            town = town.Stay(id, earliest, latest, nights, age: $"{random.Next(17, 22)}");
            if (hasPreferences && random.Next(4) == 0)
            {
                var preference = new Preference(id, $"S{random.Next(shelters) + 1}", "bed", random.Next(30));
                town = town with { Preferences = town.Preferences.Add(preference) };
            }
        }

        return town;
    }

    /// <summary>
    /// Alike shelters that are nearly full, each with about as many appointments as its residents need.
    /// </summary>
    public static CaseTables Crowded(int seed, int shelters, int beds, int days, int meanStay)
    {
        var random = new Random(seed);
        var town = Sketch
            .Days(days)
            .Service("talks", Schedule.Periodic, flexibility: 1)
            .Service("clinic", Schedule.Flexible);
        foreach (var name in Enumerable.Range(1, shelters).Select(number => $"S{number}"))
        {
            town = town.Shelter(name, beds, overflow: 190, room: 1 + (beds / 5), extra: random.Next(110, 150))
                .Gives(name, "talks", Math.Max(1, beds / 6), overflow: 90, room: 1, extra: 45)
                .Gives(name, "clinic", Math.Max(1, beds / 12), overflow: 220, room: 1, extra: 110);
        }

        var residents = shelters * beds * 9 / 10;
        var arrivals = shelters * beds * days / meanStay;
        foreach (var number in Enumerable.Range(0, residents + arrivals))
        {
            var id = $"Y{number}";
            var first = number < residents ? 1 : random.Next(2, days + 1);
            var nights = 1 + (int)(-meanStay * Math.Log(1 - random.NextDouble()));
            town = town.Stay(id, first, first, nights);
            if (nights >= 9)
            {
                town = town.Wants(id, "talks", first, first + 3, nights - 3, (nights - 3) / 5);
            }

            if (nights >= 9 && random.Next(2) == 0)
            {
                town = town.Wants(id, "clinic", first, first + 3, nights - 3, (nights - 3) / 5);
            }
        }

        return town;
    }

    /// <summary>Fixed rhythms that crowd a slot or two, where day prices are at their weakest.</summary>
    public static CaseTables Rhythms(int seed, int youth, int from = 0)
    {
        var random = new Random(seed);
        var town = Sketch
            .Days(from + 24)
            .Service("class", Schedule.Periodic, wait: seed % 2)
            .Provider("P", "class", price: 20);
        foreach (var name in new[] { "A", "B" })
        {
            town = town.Shelter(name, youth, price: random.Next(2))
                .Gives(
                    name,
                    "class",
                    random.Next(1, 3),
                    overflow: 150,
                    room: random.Next(2),
                    extra: random.Next(30, 120)
                );
        }

        foreach (var id in Enumerable.Range(0, youth).Select(number => $"Y{number}"))
        {
            var first = from + random.Next(1, 6);
            var duration = random.Next(10, 17);
            var latest = first + random.Next(1, 4);
            town = town.Stay(id, first, first, nights: 3)
                .Wants(id, "class", first, latest, duration, visits: random.Next(4, 8));
        }

        return town;
    }
}
