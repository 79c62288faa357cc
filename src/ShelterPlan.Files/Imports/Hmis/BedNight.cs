namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>
/// One type of place at one project on one night: what is listed, who holds it, and what that leaves for youth.
/// </summary>
internal record struct BedNight
{
    public int Listed { get; private set; }

    public int Closed { get; private set; }

    public int NotRecorded { get; private set; }

    public int Overflow { get; private set; }

    public int ForVeterans { get; private set; }

    public int ForChronic { get; private set; }

    /// <summary>Places of another type that youth had, in a project that lists none of this type.</summary>
    public int Borrowed { get; private set; }

    /// <summary>Places that are held by other residents who wanted another type.</summary>
    public int LentToOthers { get; set; }

    /// <summary>Open places that are held by youth who wanted another type.</summary>
    public int LentToYouth { get; set; }

    public Residents Residents { get; set; }

    /// <summary>Whether the other residents are in places of another type.</summary>
    public bool AreOthersElsewhere { get; private set; }

    /// <summary>The listed places that anyone may have.</summary>
    public readonly int Open => Listed - Closed - NotRecorded - Overflow - ForVeterans - ForChronic;

    public readonly int Capacity => Open + Borrowed;

    public readonly int VeteransInUse => Math.Min(ForVeterans, Residents.OtherVeterans);

    /// <summary>
    /// The other residents who are in open places, once they have filled those that are dedicated to them.
    /// </summary>
    public readonly int InUse =>
        AreOthersElsewhere
            ? 0
            : LentToYouth + Math.Max(0, Residents.Others + LentToOthers - VeteransInUse - ForChronic);

    public readonly int Spare => Math.Max(0, Capacity - InUse - YouthInOpenPlaces);

    /// <summary>The youth who were there beyond the places that were left for them.</summary>
    public readonly int YouthOver => Math.Max(0, YouthInOpenPlaces - Math.Max(0, Capacity - InUse));

    public readonly int OthersOver => Math.Max(0, InUse - Capacity);

    /// <summary>The youth over capacity whom the overflow beds that are listed do not explain.</summary>
    public readonly int HousedBeyondInventory => Math.Max(0, YouthOver - Math.Max(0, Overflow - OthersOver));

    public readonly int YouthInOpenPlaces =>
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
    /// Notes that the residents are in places of another type, of which the youth's households got this many.
    /// </summary>
    public void Borrow(int places)
    {
        AreOthersElsewhere = true;
        Borrowed = places == 0 ? 0 : (int)((long)places * Residents.Youth / Residents.YouthPeople);
    }
}
