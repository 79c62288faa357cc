using System.IO.Compression;
using System.IO.Hashing;

namespace ShelterPlan.Files.Tables;

/// <summary>
/// A file in a zip, whose checksum is tested before its first use. A damaged one can unpack to other digits.
/// </summary>
internal sealed class CheckedEntry(ZipArchiveEntry entry)
{
    private bool isChecked;

    public Stream Open()
    {
        if (!isChecked)
        {
            var checksum = new Crc32();
            using var content = entry.Open();
            checksum.Append(content);
            if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InvalidDataException();
            }

            isChecked = true;
        }

        return entry.Open();
    }
}
