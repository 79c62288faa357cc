using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

// Vouchers, by the rules of BedSimulator. Where nobody waits or asks again, a voucher starts on the day of asking in
// every lane, so a guest needs only a mask of the lanes in which the youth is still in a motel.
internal sealed partial class VectorSimulator
{
    private readonly VoucherStock? vouchers = VoucherStock.Of(model);
    private readonly List<Guest> inMotels = [];
    private Vector<short> nightsLeft;

    private static bool SuitsVouchers(SimulationModel model) =>
        Vouchers.Of(model.Tables) is not { } own
        || (
            own.NightsInYear <= MostBeds
            && model.Demand.LongestWait == 0
            && model.Tables.Youth.IsEmpty
            && !model.Tables.Services.Any(service => service.IsHousing)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GiveVouchers(int position)
    {
        var lanes = TakeNights(Vector.IsNegative(waits.Span[position]));
        if (lanes != Vector<short>.Zero)
        {
            inMotels.Add(new Guest(position, lanes));
        }
    }

    /// <summary>Gives those of the lanes that had a night left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<short> TakeNights(Vector<short> lanes)
    {
        var taken = lanes & Vector.GreaterThan(nightsLeft, Vector<short>.Zero);
        nightsLeft += taken;
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ServeMotels(VoucherStock stock, int today, short heldBack)
    {
        if (stock.Refill(today) is { } nights)
        {
            nightsLeft = new Vector<short>((short)nights);
        }

        var staying = 0;
        for (var guest = 0; guest < inMotels.Count; guest++)
        {
            var (position, lanes) = inMotels[guest];
            ref var entry = ref entries[position];
            ref var step = ref steps[entry.Step];
            if (today - entry.Day >= step.Days)
            {
                EndInMotel(inMotels[guest]);
                continue;
            }

            var held = byClass[step.Class].IsPriority ? (short)0 : heldBack;
            lanes = isDetailed
                ? PlaceInLanes(position, lanes, today, entry.Day, held)
                : PlacePlainly(position, lanes, entry.Day, held);
            if (today - entry.Day >= stock.MaxNights)
            {
                continue;
            }

            lanes = TakeNights(lanes);
            if (lanes != Vector<short>.Zero)
            {
                inMotels[staying++] = new Guest(position, lanes);
            }
        }

        CollectionsMarshal.SetCount(inMotels, staying);
    }

    /// <summary>The youth was sheltered from the day of asking, and so waited no days.</summary>
    private void EndInMotel(Guest guest) => waits.Span[guest.Position] &= ~guest.Lanes;

    private void CloseMotels()
    {
        inMotels.ForEach(EndInMotel);
        inMotels.Clear();
    }

    private readonly record struct Guest(int Position, Vector<short> Lanes);
}
