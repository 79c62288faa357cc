using System.Reflection;
using System.Text;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Figures;

namespace ShelterPlan.Tests.Runs;

public sealed class KeyFigureTests : IDisposable
{
    private static readonly KeyFigure[] All =
    [
        .. typeof(KeyFigure)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(field => (KeyFigure)field.GetValue(null)),
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_plans_figures_are_those_of_hand_arithmetic_and_have_their_units()
    {
        // One youth has the bed, one has overflow for 4 nights at 100, and one is refused for 2 nights at 1,000.
        var town = Sketch
            .Days(5)
            .Shelter("A", 1)
            .Accepts("A", "18")
            .Stay("a", 1, 1, 4)
            .Stay("b", 1, 1, 4)
            .Stay("c", 1, 1, 2, "23");

        PlanRun.Execute(town.Valid(), new() { Gap = 0 }).Write(scratch["out"]);

        var figures = Tool.Summary(scratch["out"])["key_figures"].AsObject();
        Assert.Equal(
            [
                "built_cost 0 money",
                "cost 2400 money",
                "lower_bound 2400 money",
                "spending 400 money",
                "peak_added_beds 1 beds",
                "peak_overflow_beds 1 beds",
                "overflow_bed_nights 4 nights",
                "unmet_bed_youth 1 youth",
            ],
            figures.Select(figure => $"{figure.Key} {figure.Value["value"]} {figure.Value["unit"]}")
        );
        Assert.All(figures, figure => Assert.EndsWith(".", (string)figure.Value["meaning"]));
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Names), MemberType = typeof(SampleRuns))]
    public void A_key_figure_equals_the_released_key_for_it_so_that_old_and_new_runs_compare(string sample)
    {
        var run = SampleRuns.Of(sample);
        run.Write(scratch["out"]);
        var released = Tool.Summary(scratch["out"]).AsObject();
        released.Remove("key_figures");

        var asSaved = new SavedSummary(File.ReadAllBytes(scratch["out/summary.json"]));
        var asEarlier = new SavedSummary(Encoding.UTF8.GetBytes(released.ToJsonString()));

        // No release had these three in the summary of every run that has them now.
        KeyFigure[] added = [KeyFigure.UnservedShare, KeyFigure.UnservedShareToday, KeyFigure.OneOffCost];
        var figures = All.Where(figure => run.Figures.Find(figure) is not null).ToList();
        Assert.True(figures.Count >= 5);
        Assert.All(figures, figure => Assert.Equal(run.Figures.Find(figure).Value, asSaved[figure].Value, 0.005));
        Assert.All(figures.Except(added), figure => Assert.Equal(asSaved[figure], asEarlier[figure]));
    }
}
