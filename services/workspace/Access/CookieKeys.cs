using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Mizan.Store;

namespace Mizan.Workspace.Access;

/// <summary>Keeps the keys of sign-in cookies in the database, so that a cookie holds on every replica.</summary>
internal sealed class CookieKeys(Database database) : IXmlRepository
{
    // ASP.NET Core has no asynchronous form of these, and calls them about once a day.
    public IReadOnlyCollection<XElement> GetAllElements() => database
        .Query($"SELECT xml FROM cookie_keys", row => XElement.Parse(row.GetString(0)), default).GetAwaiter()
        .GetResult();

    public void StoreElement(XElement element, string friendlyName) => database
        .Write(sql => sql.Execute($"INSERT INTO cookie_keys VALUES ({friendlyName}, {element.ToString()})"), default)
        .GetAwaiter().GetResult();
}
