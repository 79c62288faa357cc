using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Core.Comparing;

/// <summary>Sets a case's options beside today and beside beds, on the same youth.</summary>
/// <param name="experiment">Of the same case, though perhaps with other scenarios and prices.</param>
/// <param name="catalog">Its options and outlooks.</param>
/// <param name="progress">Told of each stage.</param>
/// <param name="cancellation">Cancelling throws.</param>
internal sealed class OptionComparer(
    Experiment experiment,
    OptionCatalog catalog,
    Action<string> progress,
    CancellationToken cancellation
)
{
    private readonly CostedBuildout noBeds = new(experiment.Sized.Tables, Buildout.Nothing);

    /// <param name="limit">The most that may be spent in a year, which is negative for a cut. Or null.</param>
    public ComparisonResult Compare(double? limit)
    {
        if (limit is { } money)
        {
            RequireSearchable(money);
        }

        experiment.Today.StopOn(cancellation);
        var forTarget = experiment.ForTarget.Answer.Costed;
        var today = new Alternative(Mix.None, noBeds, experiment.Today.With(Buildout.Nothing)!);
        var bedsAlone = new Alternative(Mix.None, forTarget, experiment.Today.With(forTarget.Buildout)!);
        List<double> sums =
        [
            .. catalog.Options.Select(option => experiment.Annualized(option.Costs)),
            experiment.Annualized(forTarget.Items),
            limit ?? 0,
        ];
        var line = experiment.Sized.HasPrices ? new BedLine(experiment, sums.Min(), sums.Max()) : null;

        progress("Trying each option");

        // Vouchers take the longest, and then effects. They would leave the other threads idle if they came last.
        var slowestFirst = catalog
            .Options.OrderBy(option => !option.Changes.Any(one => Levers.IsOfVouchers(one.Figure)))
            .ThenBy(option => !option.HasEffect);
        var options = experiment
            .ForEach(
                [.. slowestFirst],
                (option, variantOf) => Try(option, today.Performance, line, variantOf),
                cancellation
            )
            .OrderBy(result => catalog.Options.IndexOf(result.Option));
        var packages = limit is { } sum ? BestFor(sum) : null;

        progress("Trying each outlook");
        List<Alternative?> rows = [today, .. options.Select(result => result.Alone), bedsAlone, packages?.Best];
        return new ComparisonResult(experiment, catalog)
        {
            Limit = limit,
            Today = today,
            Options = [.. options],
            BedsAlone = bedsAlone,
            Line = line,
            Packages = packages,
            UnderOutlooks = UnderOutlooks([.. rows.OfType<Alternative>()]),
        };
    }

    private void RequireSearchable(double limit)
    {
        var flag = Mention.Option(limit < 0 ? "cut" : "budget");
        if (catalog.Options.Count > PackageSearch.MostOptions)
        {
            throw new CaseException(
                flag,
                $"The case has {catalog.Options.Count} options, and at most {PackageSearch.MostOptions} can be mixed.",
                $"Compare them with no sum first, and remove the weakest from the {Mention.Table("scenarios")} "
                    + $"and {Mention.Table("options")} tables."
            );
        }

        var canCutVouchers = limit < 0 && Vouchers.YearlyCostIn(experiment.Tables) > 0;
        if (!experiment.Sized.HasPrices && catalog.Options.Count == 0 && !canCutVouchers)
        {
            throw new CaseException(
                flag,
                "The case has no price for a bed, and no option with a price.",
                $"Give the price of a bed for a day, as in {Mention.Option("bed-cost", 120)}."
            );
        }
    }

    private Packages BestFor(double limit)
    {
        if (new PackageSearch(experiment, limit, progress, cancellation).Run(catalog.Options) is { } packages)
        {
            return limit < 0 ? WithEvenCut(packages, -limit) : packages;
        }

        var beds = Math.Floor(ExistingBeds.YearlyCost(experiment.Sized));
        var vouchers = Math.Floor(Vouchers.YearlyCostIn(experiment.Tables) ?? 0);
        var saves = catalog.Options.Exists(option => experiment.Annualized(option.Costs) < 0);
        throw new CaseException(
            Mention.Option("cut"),
            FormattableString.Invariant($"A cut of {-limit:#,0} is more than the case spends. ")
                + FormattableString.Invariant($"All its beds cost {beds:#,0} a year to run")
                + (vouchers > 0 ? FormattableString.Invariant($", its vouchers {vouchers:#,0}") : "")
                + (saves ? ", and no mix of its options saves the rest." : "."),
            $"Give a smaller cut, or list what else could end as an option with a {Mention.Column("yearly_saving")}."
        );
    }

    /// <summary>
    /// Where it does no more harm, a cut is shared among the shelters, and no one of them bears it all.
    /// </summary>
    private Packages WithEvenCut(Packages packages, double saving)
    {
        if (ExistingBeds.CloseEvenly(experiment.Sized, saving) is not { } beds)
        {
            return packages;
        }

        var even = new Alternative(Mix.None, beds, experiment.Today.With(beds.Buildout)!);
        var isAsGood =
            packages.Best.Mix.Options.Length == 0 && even.TurnedAway.CompareWith(packages.Best.TurnedAway) <= 0;
        return isAsGood ? packages with { Best = even } : packages with { EvenCut = even };
    }

    private OptionResult Try(Option option, Performance today, BedLine? line, Func<Mix, CaseVariant> variantOf)
    {
        var mix = new Mix(option);
        var variant = variantOf(mix);
        var performance = variant.With(Buildout.Nothing)
            ?? throw new CaseException(
                Mention.Table("scenarios"),
                $"The scenario {option.Name} leaves no youth to simulate, or a figure outside its limits.",
                "Give it a smaller change."
            );
        var cost = experiment.Annualized(option.Costs);
        var withBeds = line?.At(cost);
        var hasBreakEven =
            option.HasEffect
            && cost > 0
            && Scenario.ChangesAnything(experiment.Tables, option.Changes)
            && withBeds is not null;
        var effect = new EffectCurve(option, performance, today, experiment.FewDraws, variantOf);
        double? ShareAt(double? strength) =>
            strength is null || !option.HasEffect ? null : effect.At(strength.Value)?.Share;

        return new OptionResult(option, new Alternative(mix, noBeds, performance), variant.ForTarget()!)
        {
            WithBeds = withBeds,
            HasBreakEven = hasBreakEven,
            BreakEven = hasBreakEven ? BreakEven.Of(effect, withBeds!.Mean) : null,
            ShareIfLow = ShareAt(option.Row.EffectLow),
            ShareIfHigh = ShareAt(option.Row.EffectHigh),
        };
    }

    private List<OutlookResult> UnderOutlooks(List<Alternative> alternatives)
    {
        OutlookResult Try(OutlookResult pair, Func<Mix, CaseVariant> variantOf)
        {
            var own = pair.Alternative.Performance;
            var few = variantOf(pair.Alternative.Mix with { Outlook = pair.Outlook })
                .Evaluate(own.Beds, experiment.FewDraws);
            return pair with { Share = few is null ? null : own.Corrected(few).Share };
        }

        var pairs = alternatives.SelectMany(one => catalog.Outlooks.Select(outlook => new OutlookResult(one, outlook)));
        return [.. experiment.ForEach([.. pairs], Try, cancellation)];
    }
}
