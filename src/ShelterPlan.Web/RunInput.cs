using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Files;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Web;

/// <summary>What a case starts with, and so what no run of it counts the cost of.</summary>
/// <param name="Beds">Those that are free for youth on an average day.</param>
/// <param name="Appointments">The same for appointments.</param>
/// <param name="VoucherNights">For a year.</param>
/// <param name="Diversion">The share of youth who are diverted.</param>
internal sealed record MeanCapacity(double Beds, double Appointments, double VoucherNights, double Diversion);

/// <summary>
/// What a saved run was given, as it was understood. A default is the same whether or not it was typed, and so is a
/// number however it was written.
/// </summary>
internal sealed class RunInput
{
    private readonly RunRequest request;
    private readonly object? options;
    private readonly CaseTables? read;

    public RunInput(RunRequest request, List<TypedTable> typed)
    {
        this.request = request;
        options = request.Definition is null ? null : request.Parse();
        read = TypedTables.Check(typed).Case?.Tables;
        Tables = read is null ? typed : TypedTables.Of(read);
    }

    public List<TypedTable> Tables { get; }

    public TypedTable Table(string name) => Tables.Find(table => table.Name == name) ?? TypedTables.Blank(name);

    /// <summary>None if the two are different commands, whose options cannot be set side by side.</summary>
    public IEnumerable<OptionAttribute> OptionsThatDiffer(RunInput other) =>
        request.Command == other.request.Command && request.Definition is { } definition
            ? definition.Options.Where(option => ValueOf(option) != other.ValueOf(option))
            : [];

    /// <summary>As a form shows it. Null if it is not given, and nothing stands in for it.</summary>
    public string? ValueOf(OptionAttribute option) =>
        option.Get(options!) switch
        {
            null => option.Usual?.ToString(),
            IReadOnlyList<string> items => items.Count == 0
                ? null
                : string.Join("; ", items.Select(item => item.ToLowerInvariant()).Order()),
            bool isOn => isOn ? "yes" : "no",
            var value => option.ShowInForm(value),
        };

    /// <summary>With the changes of the run's scenario. Null if the case can no longer be read.</summary>
    public MeanCapacity? Capacity()
    {
        if (read is null)
        {
            return null;
        }

        var tables = Scenario.Of(read, (options as DeskOptions)?.Scenario ?? "");
        double Free(Offer offer) =>
            Supply.DaysOf(offer, tables).Skip(1).Average(day => day.Capacity == Offer.Unlimited ? 0.0 : day.Free);

        var byType = tables.Offers.ToLookup(offer => tables.IsBed(offer.Service), Free);
        return new MeanCapacity(
            Math.Round(byType[true].Sum(), 2),
            Math.Round(byType[false].Sum(), 2),
            Vouchers.Of(tables)?.NightsInYear ?? 0,
            tables.Diversion ?? 0
        );
    }
}
