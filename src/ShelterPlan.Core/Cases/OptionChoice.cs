namespace ShelterPlan.Core.Cases;

/// <summary>One way to settle a problem. The app shows it as a button, which gives an option this value.</summary>
internal sealed record OptionChoice(string Label, string Option, string Value);
