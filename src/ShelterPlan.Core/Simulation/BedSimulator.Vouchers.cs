using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

// A youth who would be turned away gets a voucher while there are any, and then has the first claim on a free bed.
// One whose voucher ends before the stay does, with no bed free, is turned away after all.
internal sealed partial class BedSimulator
{
    // Null if the case has no vouchers.
    private readonly VoucherStock? vouchers;

    // By service. A motel does not stand in for housing.
    private readonly bool[] takesVouchers;

    // In the order in which they came.
    private readonly List<RepeatRequest> inMotels = [];
    private int nightsLeft;

    /// <summary>False if the youth can have none.</summary>
    private bool GiveVoucher(RepeatRequest request)
    {
        ref var stay = ref stays[request.Position];
        if (vouchers is null || stay.VoucherNights > 0 || !takesVouchers[stay.Place] || nightsLeft == 0)
        {
            return false;
        }

        nightsLeft--;
        stay.VoucherNights = 1;
        inMotels.Add(request);
        openRequests += stay.Asks <= lastCounted ? 1 : 0;
        return true;
    }

    private void ServeMotels(VoucherStock stock)
    {
        nightsLeft = stock.Refill(today) ?? nightsLeft;
        var staying = 0;
        for (var guest = 0; guest < inMotels.Count; guest++)
        {
            if (StaysInMotel(inMotels[guest], stock))
            {
                inMotels[staying++] = inMotels[guest];
            }
            else
            {
                EndRequest(inMotels[guest].Position);
            }
        }

        inMotels.RemoveRange(staying, inMotels.Count - staying);
    }

    /// <summary>Settles the stay, unless the youth has another night in the motel.</summary>
    private bool StaysInMotel(RepeatRequest request, VoucherStock stock)
    {
        ref var stay = ref stays[request.Position];
        if (stay.VoucherNights >= steps[stay.Step].Days)
        {
            EndInMotel(request.Position);
            return false;
        }

        var youth = byClass[stay.Class];
        var shelter = beds.Choose(youth, stay.Arrived, beds.HeldFrom(youth));
        if (shelter != FreeBeds.NoShelter)
        {
            Admit(request.Position, shelter);
            return false;
        }

        if (stay.VoucherNights < stock.MaxNights && nightsLeft > 0)
        {
            nightsLeft--;
            stay.VoucherNights++;
            return true;
        }

        if (beds.AnyOpen(youth, stay.Arrived))
        {
            TurnAway(request);
        }
        else
        {
            Miss(request.Position, StayState.AcceptedNowhere);
        }

        return false;
    }

    /// <summary>A motel leads to no further step, so one who would have moved on to a bed leaves.</summary>
    private void EndInMotel(int position)
    {
        ref var stay = ref Settle(position, StayState.Admitted);
        stay.Ends = (short)today;
        var step = steps[stay.Step];
        GoOutside(position, PathwayNodes.IsBed(steps[step.Next].Place) ? step.IfCutShort : step.Next, today);
    }

    /// <summary>Those who are in motels after the last day that is simulated count as sheltered.</summary>
    private void CloseMotels()
    {
        inMotels.ForEach(request => EndInMotel(request.Position));
        inMotels.Clear();
    }
}
