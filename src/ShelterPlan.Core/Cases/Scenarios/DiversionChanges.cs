namespace ShelterPlan.Core.Cases.Scenarios;

/// <summary>
/// Changes diversion. A scenario that adds to it is a further program, so the share who come back that it gives is that
/// of its own youth, and leaves the other programs as they are. If it gives none, it has that of the case.
/// </summary>
internal sealed class DiversionChanges
{
    private Program? current;

    public CaseTables Apply(Change change, CaseTables tables)
    {
        if (current is null || !Names.Same(current.Scenario, change.Row.Scenario))
        {
            var returnBefore = tables.DiversionReturn ?? 0;
            var usualReturn = current is { ChangesShare: true } ? current.UsualReturn : returnBefore;
            current = new Program(change.Row.Scenario, tables.Diversion ?? 0, returnBefore, usualReturn);
        }

        if (change.Figure == Lever.Diversion)
        {
            tables = tables with { Diversion = change.New(tables.Diversion ?? 0) };
            current.ChangesShare = true;
            current.IsFurther |= AddsProgram(change.Row);
        }
        else
        {
            current.OwnReturn = change.New(current.OwnReturn ?? current.UsualReturn);
        }

        return tables with
        {
            DiversionReturn = current.ReturnOfAll(tables.Diversion ?? 0) ?? tables.DiversionReturn,
        };
    }

    public static bool AddsProgram(ScenarioChange row) => row is { Figure: Lever.Diversion, Plus: > 0 };

    private sealed record Program(string Scenario, double DivertedBefore, double ReturnBefore, double UsualReturn)
    {
        public bool ChangesShare { get; set; }
        public bool IsFurther { get; set; }
        public double? OwnReturn { get; set; }

        /// <summary>A share that cannot be is passed on as it is, for the checks to refuse.</summary>
        public double? ReturnOfAll(double diverted)
        {
            var own = OwnReturn ?? UsualReturn;
            if (!IsFurther || DivertedBefore == 0 || own is not (>= 0 and <= 1))
            {
                return OwnReturn;
            }

            var ownPart = diverted > DivertedBefore ? 1 - (DivertedBefore / diverted) : 0;
            return ReturnBefore + (ownPart * (own - ReturnBefore));
        }
    }
}
