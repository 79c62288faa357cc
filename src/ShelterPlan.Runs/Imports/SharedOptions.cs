using System.Diagnostics.CodeAnalysis;
using ShelterPlan.Files.Imports;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs.Imports;

// Options that several imports have, though no one record of options is the base of just those.

internal sealed class RefusalsOptionAttribute : FileOptionAttribute
{
    [SetsRequiredMembers]
    public RefusalsOptionAttribute()
        : base("refusals")
    {
        Label = "A log of refusals, if you keep one";
        Help = "A log with a row for each refusal: its date and, if kept, the person and the shelter.";
        IsInView = true;
    }
}

internal sealed class NoRulesOptionAttribute : ListOptionAttribute
{
    [SetsRequiredMembers]
    public NoRulesOptionAttribute()
        : base(RuleProposals.Option, "SHELTER")
    {
        Label = "Shelters that are to get no rule from their stays, or all";
        Help = "Decline the rules that a shelter's stays suggest, such as minors only. May be repeated, or be all.";
    }
}

internal sealed class DateOrderOptionAttribute : ChoiceOptionAttribute
{
    [SetsRequiredMembers]
    public DateOrderOptionAttribute()
        : base("date-order", typeof(DateOrder))
    {
        Label = "A date such as 3/4/2026 is";
        Labels = ["as other dates show", "month first", "day first"];
        Help = "How to read a date such as 3/4/2026. Default: as other dates show.";
    }
}
