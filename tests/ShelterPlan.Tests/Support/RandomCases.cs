using ShelterPlan.Core.Cases;

namespace ShelterPlan.Tests;

/// <summary>Seeded cases that use every rule at once.</summary>
internal static class RandomCases
{
    public static CaseTables Mixed(int seed, int youth = 3, int days = 8, int shelters = 2)
    {
        var random = new Random(seed);
        double Price(int most) =>
            random.Next(most)
            + (
                seed % 3 == 0 ? random.NextDouble()
                : seed % 3 == 1 ? random.Next(100) / 100.0
                : 0
            );
        bool Maybe(double chance) => random.NextDouble() < chance;

        var town = Sketch
            .Days(days)
            .Service("bed", Schedule.Bed, wait: Maybe(chance: 0.5) ? Price(most: 30) : 0, unmet: Price(most: 200))
            .Service(
                "class",
                Schedule.Periodic,
                random.Next(3),
                Maybe(chance: 0.5) ? Price(most: 10) : 0,
                Price(most: 150)
            )
            .Service("clinic", Schedule.Flexible, 0, Maybe(chance: 0.5) ? Price(most: 10) : 0, Price(most: 150));
        string[] names = [.. Enumerable.Range(1, shelters).Select(i => $"S{i}")];
        string Shared() => Maybe(chance: 0.25) ? names[random.Next(shelters)] : null;
        foreach (var name in names)
        {
            town = town.Shelter(
                name,
                random.Next(1 + (youth / 2 / shelters) + 1),
                Price(most: 120),
                random.Next(2),
                Price(most: 90),
                Price(most: 10)
            );
            foreach (var service in new[] { "class", "clinic" }.Where(_ => Maybe(chance: 0.7)))
            {
                town = town.Gives(
                    name,
                    service,
                    random.Next(3),
                    Price(most: 8),
                    Price(most: 90),
                    random.Next(2),
                    Price(most: 60),
                    Shared()
                );
            }
        }

        foreach (var service in new[] { "class", "clinic" }.Where(_ => Maybe(chance: 0.7)))
        {
            town = town.Provider(
                $"P {service}",
                service,
                Price(most: 40),
                Maybe(chance: 0.5) ? null : random.Next(2),
                Shared()
            );
        }

        town = town
            .Organizations.Where(_ => Maybe(chance: 0.35))
            .Aggregate(town, (tables, o) => tables.Accepts(o.Name, Maybe(chance: 0.5) ? "16-19" : "19-24"));
        town = town with
        {
            Calendar =
            [
                .. town
                    .Offers.Where(_ => Maybe(chance: 0.3))
                    .Select(o => new CalendarEntry(o.Organization, o.Service, random.Next(1, 4), random.Next(4, days))
                    {
                        Capacity = random.Next(3),
                        InUse = InUse.Count(random.Next(2)),
                    }),
            ],
        };
        for (var y = 0; y < youth; y++)
        {
            town = town.Person($"Y{y}", $"{random.Next(17, 22)}");
            foreach (var service in town.Services.Where(_ => Maybe(chance: 0.8)))
            {
                var earliest = random.Next(1, days - 1);
                var duration = random.Next(1, service.Schedule == Schedule.Flexible ? 4 + (days / 10) : days);
                var visits = service.IsBed ? duration : random.Next(1, Math.Min(duration, 2 + (days / 8)) + 1);
                town = town.Wants($"Y{y}", service.Name, earliest, earliest + random.Next(3), duration, visits);
            }

            town = town with
            {
                Preferences = town.Preferences.AddRange(
                    town.Offers.Where(_ => Maybe(chance: 0.1))
                        .Select(o => new Preference($"Y{y}", o.Organization, o.Service, Price(most: 50)))
                ),
            };
        }

        return town;
    }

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
                random.Next(80, 200),
                random.Next(3),
                random.Next(40, 120),
                random.Next(3) * 5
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
            town = town.Stay(id, earliest, latest, random.Next(1, days - latest + 2), $"{random.Next(17, 22)}");
            if (hasPreferences && random.Next(4) == 0)
            {
                var preference = new Preference(id, $"S{random.Next(shelters) + 1}", "bed", random.Next(30));
                town = town with { Preferences = town.Preferences.Add(preference) };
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

        for (var y = 0; y < youth; y++)
        {
            var first = from + random.Next(1, 6);
            var duration = random.Next(10, 17);
            town = town.Stay($"Y{y}", first, first, nights: 3)
                .Wants($"Y{y}", "class", first, first + random.Next(1, 4), duration, random.Next(4, 8));
        }

        return town;
    }
}
