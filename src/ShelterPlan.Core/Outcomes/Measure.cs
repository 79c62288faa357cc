namespace ShelterPlan.Core.Outcomes;

/// <summary>
/// A figure of one draw of youth, planned or simulated. Result files name it in snake case: <c>peak_added_beds</c>.
/// </summary>
public enum Measure
{
    /// <summary>All costs over the horizon, with the penalties for unmet needs and waiting.</summary>
    Cost,

    /// <summary>For a plan, the cost below which no plan can be.</summary>
    LowerBound,

    /// <summary>For a plan, the share of its avoidable cost that is not proven necessary.</summary>
    Gap,

    /// <summary>The youth who were drawn or listed. For a simulation, those who need a bed.</summary>
    Youth,

    /// <summary>The most extra and overflow beds together on one night.</summary>
    PeakAddedBeds,

    /// <summary>The same for single beds alone, in a case that has family units.</summary>
    PeakAddedSingleBeds,

    /// <summary>The same for family units alone, in a case that has them.</summary>
    PeakAddedFamilyUnits,

    /// <summary>The most existing beds on one night.</summary>
    PeakExistingBeds,

    /// <summary>The most extra beds on one night.</summary>
    PeakExtraBeds,

    /// <summary>The most overflow beds on one night.</summary>
    PeakOverflowBeds,

    /// <summary>The most youth on one night whom no shelter accepts.</summary>
    PeakUnmetBeds,

    /// <summary>Nights in beds that are free today.</summary>
    ExistingBedNights,

    /// <summary>Nights in beds that are added inside shelters.</summary>
    ExtraBedNights,

    /// <summary>Nights in beds that are found elsewhere.</summary>
    OverflowBedNights,

    /// <summary>The nights of youth whom no shelter accepts.</summary>
    UnmetBedNights,

    /// <summary>Youth with a night in an existing bed.</summary>
    ExistingBedYouth,

    /// <summary>Youth with a night in an extra bed.</summary>
    ExtraBedYouth,

    /// <summary>Youth with a night in an overflow bed.</summary>
    OverflowBedYouth,

    /// <summary>Youth whom no shelter accepts.</summary>
    UnmetBedYouth,

    /// <summary>The cost of extra beds and appointments.</summary>
    ExtraCost,

    /// <summary>The cost of overflow beds and appointments.</summary>
    OverflowCost,

    /// <summary>The cost of visits to providers.</summary>
    ReferralCost,

    /// <summary>The penalties for unmet needs.</summary>
    UnmetCost,

    /// <summary>
    /// For a simulation, the days waited for a bed, as a mean over all who ask for one in the period.
    /// </summary>
    MeanWaitDays,

    /// <summary>For a simulation, youth who waited for a bed.</summary>
    YouthWhoWaited,

    /// <summary>
    /// For a simulation, nights of waiting, of having been turned away, or of being accepted nowhere.
    /// </summary>
    NightsWithoutBed,

    /// <summary>For a simulation, youth who ask in the period and are turned away for lack of room.</summary>
    YouthTurnedAway,

    /// <summary>For a simulation, the share of the free bed nights that were filled.</summary>
    Occupancy,

    /// <summary>For a simulation, other needs whose window closed while the youth waited for a bed.</summary>
    NeedsMissed,

    /// <summary>With pathways, the stays in a bed. One youth can have several.</summary>
    Stays,

    /// <summary>With pathways, the youth who were housed in the period and still are at its end.</summary>
    YouthHoused,

    /// <summary>With pathways, for a simulation, youth who had to leave a bed while their next step was full.</summary>
    YouthTimedOut,

    /// <summary>The money in <see cref="Cost"/>: all of it but the penalties.</summary>
    Spending,

    /// <summary>The part of that which is for beds. The rest is for appointments.</summary>
    BedSpending,

    /// <summary>The nights that youth wait for a bed.</summary>
    NightsWaited,

    /// <summary>
    /// For a simulation, the share of those who ask in the period who get no bed. It leaves out those who lose one.
    /// </summary>
    ShareWithoutBed,
}
