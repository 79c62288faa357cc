namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>Runs a subgradient method for a search, which is charged for the work and given the bound.</summary>
internal sealed class BoundRaiser(Instance instance, SearchState state)
{
    // The last descent tries every host for every youth this many times over, where a bound does so once.
    private const int BoundsPerDescent = 12;
    private const double DescentSecondsPerNeed = 1e-5;

    // With a gap under this many times the target, the passes are taken in parts, since one part may close it.
    private const double NearTarget = 2;
    private const int Parts = 4;

    /// <summary>Takes some passes, and gives the bound of their prices, or null if time ran out.</summary>
    public double? Raise(SubgradientMethod method, int passes, Func<bool> stop)
    {
        var parts = state.Gap < NearTarget * state.Target && !method.IsLinked ? Parts : 1;
        var bound = RaiseOnce(method, passes / parts, stop);
        for (var part = 1; part < parts && !state.IsClosed && !stop(); part++)
        {
            bound = RaiseOnce(method, passes / parts, stop);
        }

        return bound;
    }

    private double? RaiseOnce(SubgradientMethod method, int passes, Func<bool> stop)
    {
        var nodes = method.PackingNodes;
        for (var pass = 0; pass < passes && !stop(); pass++)
        {
            method.Step();
            state.Work.Add(method.IsPooled ? state.Work.PooledPass : state.Work.Pass);
            state.Work.Add(WorkMeter.PackingNode * (method.PackingNodes - nodes));
            nodes = method.PackingNodes;
        }

        var began = state.Seconds;
        var bound = method.Bound(state.IsOverdue);
        state.RaiseBound(bound);
        state.Work.Add(state.Work.Bound + (WorkMeter.PackingNode * (method.PackingNodes - nodes)));
        if (!method.IsLinked)
        {
            state.Reserve(
                (BoundsPerDescent * (state.Seconds - began)) + (DescentSecondsPerNeed * instance.Needs.Length)
            );
        }

        return bound;
    }
}
