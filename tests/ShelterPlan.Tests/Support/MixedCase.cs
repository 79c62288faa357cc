using ShelterPlan.Core.Cases;

namespace ShelterPlan.Tests.Support;

/// <summary>Draws the case of <see cref="RandomCases.Mixed"/>, one table after another.</summary>
internal sealed class MixedCase(int seed, int youth, int days, int shelters)
{
    private static readonly string[] Appointments = ["class", "clinic"];

    private readonly Random random = new(seed);
    private CaseTables town = Sketch.Days(days);

    public CaseTables Draw()
    {
        AddServices();
        for (var number = 1; number <= shelters; number++)
        {
            AddShelter($"S{number}");
        }

        AddProviders();
        AddRules();
        AddCalendar();
        for (var number = 0; number < youth; number++)
        {
            AddYouth($"Y{number}");
        }

        return town;
    }

    private void AddServices()
    {
        town = town.Service("bed", Schedule.Bed, wait: PriceOrNothing(most: 30), unmet: Price(most: 200))
            .Service(
                "class",
                Schedule.Periodic,
                flexibility: random.Next(3),
                wait: PriceOrNothing(most: 10),
                unmet: Price(most: 150)
            )
            .Service("clinic", Schedule.Flexible, wait: PriceOrNothing(most: 10), unmet: Price(most: 150));
    }

    private void AddShelter(string name)
    {
        var beds = random.Next(2 + (youth / 2 / shelters));
        town = town.Shelter(
            name,
            beds,
            overflow: Price(most: 120),
            room: random.Next(2),
            extra: Price(most: 90),
            price: Price(most: 10)
        );
        foreach (var service in Some(Appointments, chance: 0.7))
        {
            town = town.Gives(
                name,
                service,
                capacity: random.Next(3),
                price: Price(most: 8),
                overflow: Price(most: 90),
                room: random.Next(2),
                extra: Price(most: 60),
                openTo: ShelterOrNone()
            );
        }
    }

    private void AddProviders()
    {
        foreach (var service in Some(Appointments, chance: 0.7))
        {
            var price = Price(most: 40);
            var capacity = Maybe(chance: 0.5) ? Offer.Unlimited : random.Next(2);
            town = town.Provider($"P {service}", service, price, capacity, openTo: ShelterOrNone());
        }
    }

    private void AddRules()
    {
        foreach (var organization in Some(town.Organizations, chance: 0.35))
        {
            town = town.Accepts(organization.Name, Maybe(chance: 0.5) ? "16-19" : "19-24");
        }
    }

    private void AddCalendar()
    {
        foreach (var offer in Some(town.Offers, chance: 0.3))
        {
            var entry = new CalendarEntry(offer.Organization, offer.Service, random.Next(1, 4), random.Next(4, days))
            {
                Capacity = random.Next(3),
                InUse = InUse.Count(random.Next(2)),
            };
            town = town with { Calendar = town.Calendar.Add(entry) };
        }
    }

    private void AddYouth(string id)
    {
        town = town.Person(id, age: $"{random.Next(17, 22)}");
        foreach (var service in Some(town.Services, chance: 0.8))
        {
            // Flexible needs are kept short, since brute force tries every set of their days.
            var earliest = random.Next(1, days - 1);
            var duration = random.Next(1, service.Schedule == Schedule.Flexible ? 4 + (days / 10) : days);
            var mostVisits = Math.Min(duration, 2 + (days / 8));
            var visits = service.IsBed ? duration : random.Next(1, mostVisits + 1);
            town = town.Wants(id, service.Name, earliest, latest: earliest + random.Next(3), duration, visits);
        }

        foreach (var offer in Some(town.Offers, chance: 0.1))
        {
            var preference = new Preference(id, offer.Organization, offer.Service, Price(most: 50));
            town = town with { Preferences = town.Preferences.Add(preference) };
        }
    }

    /// <summary>By the seed, prices have any fraction, are in cents, or are whole.</summary>
    private double Price(int most)
    {
        var whole = random.Next(most);
        return (seed % 3) switch
        {
            0 => whole + random.NextDouble(),
            1 => whole + (random.Next(100) / 100.0),
            _ => whole,
        };
    }

    private double PriceOrNothing(int most) => Maybe(chance: 0.5) ? Price(most) : 0;

    private string ShelterOrNone() => Maybe(chance: 0.25) ? $"S{random.Next(shelters) + 1}" : null;

    private IEnumerable<T> Some<T>(IEnumerable<T> all, double chance) => all.Where(_ => Maybe(chance));

    private bool Maybe(double chance) => random.NextDouble() < chance;
}
