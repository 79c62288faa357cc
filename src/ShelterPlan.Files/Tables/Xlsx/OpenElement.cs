using System.Xml;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>The element whose start tag the reader is on.</summary>
internal readonly struct OpenElement(XmlReader xml)
{
    private readonly int depth = xml.Depth;
    private readonly bool hasContent = !xml.IsEmptyElement;

    /// <summary>Whether the reader is on one of its own children, and no deeper.</summary>
    public bool IsOnChild => xml.Depth == depth + 1;

    /// <summary>Moves to the next node within it. False once the reader is on its end tag.</summary>
    public bool ReadInside() => hasContent && xml.Read() && xml.Depth > depth;
}
