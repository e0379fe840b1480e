using Mizan.Livestock.Equations;
using Mizan.Soils;

namespace Mizan.Tests.Uncertainty;

/// <summary>
/// Input like this is refused, but a draw may reach it: the equations then stop at the edge of what is possible.
/// </summary>
public class DrawnShareTests
{
    [Fact]
    public void Uses_that_pass_the_whole_leave_no_nitrogen_and_never_less()
    {
        Assert.Equal(0, Additions.ManureApplied(available: 1000, usedShare: 1.2).Value);
        Assert.Equal(0,
            Residues.AboveGround2019(area: 100, residue: 5, nitrogen: 0.006, combusted: 0.5, removed: 0.7).Value);
        Assert.Equal(0, Residues2000.Returned(production: 1000, residueRatio: 1.3, dryMatter: 0.85, nitrogen: 0.003,
            burnt: 0.5, removed: 0.7).Value);
    }

    /// <summary>2006 V4 Table 10.7 gives 0.077 for a single birth and 0.126 for twins.</summary>
    [Fact]
    public void A_flock_past_two_lambs_a_ewe_takes_the_coefficient_of_twins() =>
        Near.Equal(0.126, NetEnergy.FlockPregnancyCoefficient(single: 0.077, twins: 0.126, lambsPerEwe: 2.2).Value);
}
