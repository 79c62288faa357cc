using System.Diagnostics;
using System.IO.Compression;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace ShelterPlan.Tests.Documents;

/// <summary>A Word or PowerPoint file that has passed the SDK's validator, for every version since 2010.</summary>
internal sealed class Office
{
    private Office(OpenXmlPackage package, byte[] content)
    {
        Package = package;
        Content = content;
        foreach (var version in new[] { FileFormatVersions.Office2010, FileFormatVersions.Microsoft365 })
        {
            var faults = new OpenXmlValidator(version).Validate(package);
            Assert.Empty(faults.Select(fault => $"{fault.Part?.Uri} {fault.Path?.XPath}: {fault.Description}"));
        }
    }

    public OpenXmlPackage Package { get; }

    public byte[] Content { get; }

    /// <summary>That of its pages and its charts.</summary>
    public string Text => string.Join('\n', Package.GetAllParts().Select(part => part.RootElement?.InnerText));

    public List<ChartPart> Charts => [.. Package.GetAllParts().OfType<ChartPart>()];

    /// <summary>All that is in it, down to the workbooks of its charts.</summary>
    public string Everything => Unpacked(new MemoryStream(Content));

    public static Office Brief(byte[] content) =>
        new(WordprocessingDocument.Open(new MemoryStream(content), false), content);

    public static Office Slides(byte[] content) =>
        new(PresentationDocument.Open(new MemoryStream(content), false), content);

    /// <summary>The text of each page.</summary>
    public static string[] PagesOfPdf(string file)
    {
        Machine.Require(Machine.Program("pdftotext") is not null, "pdftotext is not on the PATH.");
        return Run("pdftotext", file, "-").Split('\f')[..^1];
    }

    /// <summary>Has LibreOffice lay out the files of a folder, each as a PDF beside it.</summary>
    public static void Print(string folder)
    {
        Machine.Require(Machine.Program("soffice") is not null, "LibreOffice is not on the PATH.");
        var profile = $"-env:UserInstallation={new Uri(Path.Join(folder, "profile")).AbsoluteUri}";
        Run(
            "soffice",
            [profile, "--headless", "--convert-to", "pdf", "--outdir", folder, .. Directory.GetFiles(folder)]
        );
    }

    private static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var ending = Tool.Finish(Process.Start(start));
        Assert.True(ending.Code == 0, ending.Error);
        return ending.Out;
    }

    private static string Unpacked(Stream stream)
    {
        using var zip = new ZipArchive(stream);
        return string.Concat(
            zip.Entries.Select(entry =>
                entry.Name.EndsWith(".xlsx", StringComparison.Ordinal)
                    ? Unpacked(entry.Open())
                    : new StreamReader(entry.Open()).ReadToEnd()
            )
        );
    }
}
