using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Simulation;

// What follows a refusal. A voucher puts off asking again in some lanes only, so each request keeps its own lanes.
internal sealed partial class VectorSimulator
{
    private readonly RepeatRequests repeats = new(model.Days);
    private readonly List<Refused> refused = [];

    /// <summary>As <see cref="Place"/>, where a youth who can wait no longer may get a voucher or ask again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PlaceOrRefuse(int position, int today, short held)
    {
        var unplaced = PlaceInLanes(position, Vector.IsNegative(waits.Span[position]), today, starts: today, held);
        if (unplaced == Vector<short>.Zero)
        {
            return false;
        }

        var request = new RepeatRequest(position, Refusals: 0);
        if (vouchers is not null)
        {
            unplaced = SetApartUnaccepted(request, unplaced, today);
        }

        if (CanWait(position, today))
        {
            return unplaced != Vector<short>.Zero;
        }

        TurnAway(request, new Refused(unplaced, VoucherNights: 0), today);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TurnAway(RepeatRequest request, Refused where, int today)
    {
        var lanes = where.VoucherNights > 0 ? where.Lanes : GiveVouchers(request, where.Lanes, today);
        if (
            lanes != Vector<short>.Zero
            && repeats.AreMade
            && repeats.Add(request with { Lanes = refused.Count }, entries[request.Position].Step, today)
        )
        {
            refused.Add(where with { Lanes = lanes });
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AskAgain(int today, short heldBack)
    {
        foreach (var request in repeats.On(today))
        {
            var before = refused[request.Lanes];
            var held = HeldFrom(request.Position, heldBack);
            var starts = today - before.VoucherNights;
            var unplaced = PlaceInLanes(request.Position, before.Lanes, today, starts, held);
            TurnAway(request, before with { Lanes = unplaced }, today);
        }
    }

    private short HeldFrom(int position, short heldBack) =>
        byClass[steps[entries[position].Step].Class].IsPriority ? (short)0 : heldBack;

    /// <summary>The lanes in which a youth was refused, and the nights of any voucher that the youth had.</summary>
    private readonly record struct Refused(Vector<short> Lanes, int VoucherNights);
}
