using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

// Vouchers, by the rules of BedSimulator. Each guest has a mask of the lanes in which the youth is still in a motel.
internal sealed partial class VectorSimulator
{
    private readonly VoucherStock? vouchers = VoucherStock.Of(model);
    private readonly List<Guest> inMotels = [];
    private Vector<short> nightsLeft;

    private static bool SuitsVouchers(SimulationModel model) =>
        Vouchers.Of(model.Tables) is not { } own
        || (
            own.NightsInYear <= MostBeds
            && model.Tables.Youth.IsEmpty
            && !model.Tables.Services.Any(service => service.IsHousing)
        );

    /// <summary>
    /// Where no open shelter accepts a youth, there is nothing to wait for, and any voucher is given on the first day.
    /// It gives the other lanes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<short> SetApartUnaccepted(RepeatRequest request, Vector<short> unplaced, int today)
    {
        ref var entry = ref entries[request.Position];
        var accepted = Vector<short>.Zero;
        foreach (var shelter in byClass[steps[entry.Step].Class].Beds)
        {
            accepted |= Vector.LessThanOrEqual(opens.Span[shelter], new Vector<short>(entry.Arrived));
        }

        if (today == entry.Day)
        {
            GiveVouchers(request, unplaced & ~accepted, today);
        }

        return unplaced & accepted;
    }

    /// <summary>Gives those of the lanes that had none to give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<short> GiveVouchers(RepeatRequest request, Vector<short> lanes, int today)
    {
        var given = TakeNights(lanes);
        if (given != Vector<short>.Zero)
        {
            inMotels.Add(new Guest(request, today, given));
        }

        return lanes & ~given;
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
        foreach (var guest in CollectionsMarshal.AsSpan(inMotels))
        {
            var position = guest.Request.Position;
            var nightsSpent = today - guest.Since;
            if (nightsSpent >= steps[entries[position].Step].Days)
            {
                EndInMotel(guest);
                continue;
            }

            var unplaced = PlaceInLanes(position, guest.Lanes, today, guest.Since, HeldFrom(position, heldBack));
            var lanes = nightsSpent < stock.MaxNights ? TakeNights(unplaced) : Vector<short>.Zero;
            if (lanes != Vector<short>.Zero)
            {
                inMotels[staying++] = guest with { Lanes = lanes };
            }

            if (repeats.AreMade)
            {
                TurnAway(guest.Request, new Refused(unplaced & ~lanes, nightsSpent), today);
            }
        }

        CollectionsMarshal.SetCount(inMotels, staying);
    }

    /// <summary>The youth waited only until the first night in the motel.</summary>
    private void EndInMotel(Guest guest)
    {
        var position = guest.Request.Position;
        var waited = new Vector<short>((short)(guest.Since - entries[position].Day));
        waits.Span[position] = Vector.ConditionalSelect(guest.Lanes, waited, waits.Span[position]);
    }

    private void CloseMotels()
    {
        inMotels.ForEach(EndInMotel);
        inMotels.Clear();
    }

    private readonly record struct Guest(RepeatRequest Request, int Since, Vector<short> Lanes);
}
