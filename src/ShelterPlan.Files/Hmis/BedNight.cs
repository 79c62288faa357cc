namespace ShelterPlan.Files.Hmis;

/// <summary>One kind of place at one project on one night: what is listed, who holds it, and what that leaves for youth.</summary>
internal record struct BedNight
{
    public int Listed { get; private set; }

    public int Closed { get; private set; }

    public int NotRecorded { get; private set; }

    public int Overflow { get; private set; }

    public int ForVeterans { get; private set; }

    public int ForChronic { get; private set; }

    /// <summary>Places of another kind that youth had, in a project that lists none of this kind.</summary>
    public int Borrowed { get; private set; }

    /// <summary>Places that are held by residents who wanted another kind.</summary>
    public int Lent { get; private set; }

    public Residents Residents { get; set; }

    /// <summary>Whether the other residents are in places of another kind.</summary>
    public bool AreOthersElsewhere { get; private set; }

    /// <summary>The listed places that anyone may have.</summary>
    public readonly int Open => Listed - Closed - NotRecorded - Overflow - ForVeterans - ForChronic;

    public readonly int Capacity => Open + Borrowed;

    public readonly int VeteransInUse => Math.Min(ForVeterans, Residents.OtherVeterans);

    /// <summary>The other residents who are in open places, once they have filled those that are dedicated to them.</summary>
    public readonly int InUse =>
        AreOthersElsewhere ? 0 : Math.Max(0, Residents.Others + Lent - VeteransInUse - ForChronic);

    /// <summary>The youth who were there beyond the places that were left for them.</summary>
    public readonly int YouthOver => Math.Max(0, YouthInOpenPlaces - Math.Max(0, Capacity - InUse));

    public readonly int OthersOver => Math.Max(0, InUse - Capacity);

    private readonly int YouthInOpenPlaces =>
        Residents.Youth - Math.Min(Residents.YouthVeterans, ForVeterans - VeteransInUse);

    public void List(InventoryRow row, bool isOperating, bool isRecorded)
    {
        Listed += row.Places;
        if (!isOperating)
        {
            Closed += row.Places;
        }
        else if (!isRecorded)
        {
            NotRecorded += row.Places;
        }
        else if (row.IsOverflow)
        {
            Overflow += row.Places;
        }
        else
        {
            ForVeterans += row.ForVeterans;
            ForChronic += row.ForChronic;
        }
    }

    /// <summary>
    /// Houses this night's residents in another kind of place: a bed for each member of a family, or a unit for each single
    /// person. The youth among them keep only the places that they had, and no other youth gains one.
    /// </summary>
    public void BorrowFrom(ref BedNight lender)
    {
        AreOthersElsewhere = true;
        lender.Lent += Residents.OtherPeople;
        var spare = Math.Max(0, lender.Capacity - lender.InUse - lender.YouthInOpenPlaces);
        var taken = Math.Min(spare, Residents.YouthPeople);
        lender.Lent += taken;
        Borrowed = taken == 0 ? 0 : taken * Residents.Youth / Residents.YouthPeople;
    }
}
