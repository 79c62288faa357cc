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

        var t = Sketch
            .Days(days)
            .Service("bed", Schedule.Bed, wait: Maybe(0.5) ? Price(30) : 0, unmet: Price(200))
            .Service("class", Schedule.Periodic, random.Next(3), Maybe(0.5) ? Price(10) : 0, Price(150))
            .Service("clinic", Schedule.Flexible, 0, Maybe(0.5) ? Price(10) : 0, Price(150));
        string[] names = [.. Enumerable.Range(1, shelters).Select(i => $"S{i}")];
        string Shared() => Maybe(0.25) ? names[random.Next(shelters)] : null;
        foreach (var name in names)
        {
            t = t.Shelter(
                name,
                random.Next(1 + (youth / 2 / shelters) + 1),
                Price(120),
                random.Next(2),
                Price(90),
                Price(10)
            );
            foreach (var service in new[] { "class", "clinic" }.Where(_ => Maybe(0.7)))
            {
                t = t.Gives(name, service, random.Next(3), Price(8), Price(90), random.Next(2), Price(60), Shared());
            }
        }

        foreach (var service in new[] { "class", "clinic" }.Where(_ => Maybe(0.7)))
        {
            t = t.Provider($"P {service}", service, Price(40), Maybe(0.5) ? null : random.Next(2), Shared());
        }

        t = t
            .Organizations.Where(_ => Maybe(0.35))
            .Aggregate(t, (tables, o) => tables.Accepts(o.Name, Maybe(0.5) ? "16-19" : "19-24"));
        t = t with
        {
            Calendar =
            [
                .. t
                    .Offers.Where(_ => Maybe(0.3))
                    .Select(o => new CalendarEntry(o.Organization, o.Service, random.Next(1, 4), random.Next(4, days))
                    {
                        Capacity = random.Next(3),
                        InUse = InUse.Count(random.Next(2)),
                    }),
            ],
        };
        for (var y = 0; y < youth; y++)
        {
            t = t.Person($"Y{y}", $"{random.Next(17, 22)}");
            foreach (var service in t.Services.Where(_ => Maybe(0.8)))
            {
                var earliest = random.Next(1, days - 1);
                var duration = random.Next(1, service.Schedule == Schedule.Flexible ? 4 + (days / 10) : days);
                var visits = service.IsBed ? duration : random.Next(1, Math.Min(duration, 2 + (days / 8)) + 1);
                t = t.Wants($"Y{y}", service.Name, earliest, earliest + random.Next(3), duration, visits);
            }

            t = t with
            {
                Preferences = t.Preferences.AddRange(
                    t.Offers.Where(_ => Maybe(0.1))
                        .Select(o => new Preference($"Y{y}", o.Organization, o.Service, Price(50)))
                ),
            };
        }

        return t;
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
        var t = Sketch.Days(days).Service("bed", Schedule.Bed, wait: random.Next(40), unmet: 300);
        foreach (var name in Enumerable.Range(1, shelters).Select(number => $"S{number}"))
        {
            var beds = random.Next(2 + (youth / 2 / shelters));
            t = t.Shelter(name, beds, random.Next(80, 200), random.Next(3), random.Next(40, 120), random.Next(3) * 5);
            if (random.Next(3) == 0)
            {
                t = t.Accepts(name, random.Next(2) == 0 ? "16-19" : "19-24");
            }

            if (random.Next(3) == 0)
            {
                var entry = new CalendarEntry(name, "bed", random.Next(1, 4), random.Next(4, days))
                {
                    Capacity = random.Next(beds + 1),
                };
                t = t with { Calendar = t.Calendar.Add(entry) };
            }
        }

        foreach (var id in Enumerable.Range(0, youth).Select(number => $"Y{number}"))
        {
            var earliest = random.Next(1, days - 2);
            var latest = hasWaits ? earliest + random.Next(3) : earliest;
            t = t.Stay(id, earliest, latest, random.Next(1, days - latest + 2), $"{random.Next(17, 22)}");
            if (hasPreferences && random.Next(4) == 0)
            {
                var preference = new Preference(id, $"S{random.Next(shelters) + 1}", "bed", random.Next(30));
                t = t with { Preferences = t.Preferences.Add(preference) };
            }
        }

        return t;
    }

    /// <summary>Fixed rhythms that crowd a slot or two, where day prices are at their weakest.</summary>
    public static CaseTables Rhythms(int seed, int youth, int from = 0)
    {
        var random = new Random(seed);
        var t = Sketch.Days(from + 24).Service("class", Schedule.Periodic, wait: seed % 2).Provider("P", "class", 20);
        foreach (var name in new[] { "A", "B" })
        {
            t = t.Shelter(name, youth, price: random.Next(2))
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
            t = t.Stay($"Y{y}", first, first, 3)
                .Wants($"Y{y}", "class", first, first + random.Next(1, 4), duration, random.Next(4, 8));
        }

        return t;
    }
}
