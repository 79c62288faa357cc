using ShelterPlan.Core.Comparing;

namespace ShelterPlan.Runs.Comparing;

/// <summary>The rows of a comparison.</summary>
internal sealed class Choices
{
    public Choices(ComparisonResult result)
    {
        var forTarget = result.Experiment.ForTarget;
        Today = new(result, "today", result.Today) { BedsForTarget = forTarget.Beds, RangeOfBeds = forTarget.Range };
        BedsAlone = new(result, "beds alone", result.BedsAlone) { BedsForTarget = forTarget.Beds is null ? null : 0 };
        Options = result.Options.ConvertAll(one => new Choice(result, NameOf(one.Option), one.Alone)
        {
            Option = one,
            BedsForTarget = one.ForTarget.Beds,
            RangeOfBeds = one.ForTarget.Range,
        });
        if (result.Packages is not { } packages)
        {
            return;
        }

        Package = new(result, "package", packages.Best);
        if (packages.BedsAlone is { } beds && packages.Best.Mix.Options.Length > 0 && result.Line is not null)
        {
            BedsForSum = new(result, "beds alone for the sum", beds);
        }

        EvenCut = packages.EvenCut is { } even ? new(result, "even cut", even) : null;
        RunnersUp = [.. packages.Others.Select((other, place) => new Choice(result, $"runner-up {place + 1}", other))];
    }

    public Choice Today { get; }
    public List<Choice> Options { get; }

    /// <summary>The beds for the target.</summary>
    public Choice BedsAlone { get; }

    /// <summary>Null if no sum was given.</summary>
    public Choice? Package { get; }

    /// <summary>The best for the sum with no option, if that is not the package itself.</summary>
    public Choice? BedsForSum { get; }

    public Choice? EvenCut { get; }

    public List<Choice> RunnersUp { get; } = [];

    /// <summary>Those of options.csv.</summary>
    public List<Choice> Single => [Today, .. Options, BedsAlone];

    /// <summary>Those of packages.csv.</summary>
    public List<Choice> Packages => [.. new[] { Package, BedsForSum, EvenCut }.OfType<Choice>(), .. RunnersUp];

    /// <summary>Those that are set side by side.</summary>
    public List<Choice> Shown => [.. Single, .. Packages.Except(RunnersUp)];

    /// <summary>What the summary and the orders are about.</summary>
    public Choice Chosen => Package ?? BedsAlone;

    /// <summary>The options that a brief is about: those of the package, or else all, the best value first.</summary>
    public List<Choice> InQuestion =>
        [
            .. Options
                .Where(row => Package?.Alternative.Mix.Options.Contains(row.Option!.Option) ?? true)
                .OrderBy(row => row.CostPerYouth ?? double.PositiveInfinity),
        ];

    /// <summary>The option whose break-even point is on the first page.</summary>
    public Choice? FirstInDoubt => InQuestion.Find(row => row.Option!.HasBreakEven);

    /// <summary>A script finds a row by its name, so an option may not share that of another row.</summary>
    private static string NameOf(Option option) =>
        option.Name.ToLowerInvariant() is "today" or "beds alone" or "package"
            ? $"{option.Name} (option)"
            : option.Name;
}
