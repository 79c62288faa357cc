using System.Text.Json.Serialization;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;
using ShelterPlan.Jobs;
using ShelterPlan.Reports;

namespace ShelterPlan.Web;

/// <summary>What a run was asked to do. It is stored with the run, so its names never change.</summary>
/// <param name="Kind">plan, study, invest, simulate or import.</param>
/// <param name="Options">Each option that applies, by its name on the command line.</param>
internal sealed record RunRequest(string Kind, SortedDictionary<string, string> Options)
{
    public const int MostSeconds = 86_400;

    private static readonly Dictionary<string, string[]> Takes = new()
    {
        ["plan"] = ["seed", "hide-up-to", "gap", "time-limit", "lift-rules"],
        ["study"] = ["seed", "hide-up-to", "replications", "time-limit"],
        ["invest"] = ["seed", "hide-up-to", "futures"],
        ["simulate"] = ["seed", "hide-up-to", "replications", "policy", "priority", "reserve", "patience", "turn-away"],
    };

    [JsonIgnore]
    public string Title =>
        Kind switch
        {
            "invest" => "Investment plan",
            "simulate" => "Simulation",
            "import" => "HMIS import",
            _ => Words.Capital(Kind),
        };

    /// <summary>Reads a form, and refuses it at once if an option is wrong.</summary>
    public static RunRequest Of(IFormCollection form)
    {
        var kind = form["kind"].ToString();
        var names = Takes.GetValueOrDefault(kind) ?? throw Refusal.Bad("There is no such kind of run.");
        var request = new RunRequest(
            kind,
            new(
                names
                    .Where(name => form[name].ToString().Trim().Length > 0)
                    .ToDictionary(name => name, name => form[name].ToString().Trim())
            )
        );
        _ = request.Work();
        return request;
    }

    public Func<Case, Job, Report?> Work()
    {
        var search = new PlanOptions
        {
            Seed = (int)(Number("seed", 0, int.MaxValue) ?? 1),
            Gap = (Number("gap", 0, 50, whole: false) ?? 1) / 100,
            TimeLimit = Number("time-limit", 1, MostSeconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        };
        var replications = (int?)Number("replications", 1, Kind == "study" ? 1000 : 100_000);
        var futures = (int?)Number("futures", 1, 200);
        var invest = new InvestmentOptions(search with { Gap = InvestmentOptions.UsualGap });
        var simulate = new SimulationOptions(search);
        simulate = simulate with
        {
            Replications = replications ?? simulate.Replications,
            Policy = Enum.GetValues<Policy>()
                .FirstOrDefault(policy => Names.Key($"{policy}") == Names.Key(Options.GetValueOrDefault("policy", ""))),
            Priority = YouthGroup.Parse(Options.GetValueOrDefault("priority")),
            Reserve = (int?)Number("reserve", 0, 100_000) ?? simulate.Reserve,
            Patience = (int?)Number("patience", 0, Limits.Day),
            TurnAway = Options.ContainsKey("turn-away"),
        };
        var hidden = (int?)Number("hide-up-to", 0, 1_000_000) ?? Privacy.Default;
        Func<Case, Job, Report?> work = Kind switch
        {
            "plan" => (source, job) => PlanJob.Run(source, search, Options.ContainsKey("lift-rules"), job),
            "study" => (source, job) => RunStudy(new Study(source, replications, search), job),
            "invest" => (source, job) =>
                InvestJob.Run(source, invest with { Futures = futures ?? invest.Futures }, null, job),
            _ => (source, job) => SimulateJob.Run(source, simulate, job),
        };
        return (source, job) => work(source, job with { HideUpTo = hidden });
    }

    private static Report? RunStudy(Study study, Job job)
    {
        var work = new StudyJob(study, job);
        work.Run(study.Keys);
        return work.Publish();
    }

    private double? Number(string name, double least, double most, bool whole = true)
    {
        if (!Options.TryGetValue(name, out var text))
        {
            return null;
        }

        if (
            double.TryParse(text, CultureInfo.InvariantCulture, out var value)
            && value >= least
            && value <= most
            && (!whole || double.IsInteger(value))
        )
        {
            return value;
        }

        throw Refusal.Bad(
            $"For {name}, give a {(whole ? "whole " : "")}number from {Words.Count(least)} to {Words.Count(most)}."
        );
    }
}
