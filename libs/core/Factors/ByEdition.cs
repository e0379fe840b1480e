namespace Mizan.Core;

/// <summary>
/// One thing for each edition. A new edition is a new member, so nothing compiles until it has them all.
/// </summary>
internal sealed record ByEdition<T>(T Ipcc2006, T Ipcc2019, T Gpg2000)
{
    public T this[Edition edition] => edition == Edition.Ipcc2006 ? Ipcc2006
        : edition == Edition.Ipcc2019 ? Ipcc2019
        : edition == Edition.Gpg2000 ? Gpg2000
        : throw new ArgumentOutOfRangeException(nameof(edition));
}
