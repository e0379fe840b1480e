using Xunit.Abstractions;
using Xunit.Sdk;

namespace Mizan.Tests.Platform;

/// <summary>
/// A test that each store inherits. A class named PostgreSql… skips it where PostgreSQL is not installed.
/// </summary>
[XunitTestCaseDiscoverer("Mizan.Tests.Platform.StoreDiscoverer", "Mizan.Tests")]
internal sealed class StoreFactAttribute : FactAttribute;

[XunitTestCaseDiscoverer("Mizan.Tests.Platform.StoreDiscoverer", "Mizan.Tests")]
internal sealed class StoreTheoryAttribute : TheoryAttribute;

public sealed class StoreDiscoverer(IMessageSink sink) : IXunitTestCaseDiscoverer
{
    public IEnumerable<IXunitTestCase> Discover(
        ITestFrameworkDiscoveryOptions discoveryOptions, ITestMethod testMethod, IAttributeInfo factAttribute)
    {
        if (testMethod.TestClass.Class.Name.Contains(nameof(PostgreSql), StringComparison.Ordinal)
            && Needs.ReasonToSkip([PostgreSql.Installed]) is { } reason)
        {
            return [new XunitSkippedDataRowTestCase(sink, TestMethodDisplay.ClassAndMethod,
                TestMethodDisplayOptions.None, testMethod, reason)];
        }

        IXunitTestCaseDiscoverer usual = testMethod.Method.GetParameters().Any()
            ? new TheoryDiscoverer(sink) : new FactDiscoverer(sink);
        return usual.Discover(discoveryOptions, testMethod, factAttribute);
    }
}
