namespace Mizan.Core;

/// <summary>What fed a <see cref="Quantity"/>. A result has the marks of all its operands.</summary>
[Flags]
public enum Marks
{
    None = 0,
    Default = 1 << 0,
    National = 1 << 1,
    Tier2 = 1 << 2,

    /// <summary>A value filled into a gap.</summary>
    Filled = 1 << 3,

    /// <summary>A default that was not confirmed against the IPCC's text.</summary>
    Unconfirmed = 1 << 4,

    /// <summary>A factor that could not be found.</summary>
    Missing = 1 << 5,

    /// <summary>The IPCC has no method, so the total is complete without it.</summary>
    NoMethod = 1 << 6,

    Confidential = 1 << 7,
    IncludedElsewhere = 1 << 8,
    NotApplicable = 1 << 9,
    NotEstimated = 1 << 10,
    NotOccurring = 1 << 11,

    /// <summary>Left out under the flexibility that the Paris Agreement gives developing countries.</summary>
    Flexibility = 1 << 12,

    /// <summary>The notation keys, which the user writes in place of a figure.</summary>
    Notation = Confidential | IncludedElsewhere | NotApplicable | NotEstimated | NotOccurring | Flexibility,
    Unknown = Missing | Notation,
}
