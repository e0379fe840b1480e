namespace Mizan.Livestock;

/// <summary>A manure system that takes a share of a herd's manure.</summary>
/// <param name="Lookup">Finds the factors of this herd in this system.</param>
/// <param name="Share">In per cent, and above 0.</param>
/// <param name="Row">The <c>manure</c> row that gave the share, if any.</param>
internal sealed record ManureSystem(string Key, Lookup Lookup, Quantity Share, Row? Row)
{
    public const string Pasture = "pasture";
    public const string BurnedForFuel = "burned_for_fuel";
    public const string Digester = "anaerobic_digester";

    public Scope Scope => Lookup.Scope;

    /// <summary>A cell of its <c>manure</c> row.</summary>
    public Quantity? Cell(ColumnName column) => Row is null ? null : Scope.Cell(column);
}

/// <summary>
/// Where a herd's manure goes. The same shares serve methane and nitrogen, and they are never rescaled.
/// </summary>
/// <param name="Systems">Empty if the shares are unknown.</param>
internal sealed record ManureShares(List<ManureSystem> Systems, bool AreUsers, double Sum)
{
    public bool AreKnown => Systems.Count > 0;

    /// <summary>The shares of the <c>manure</c> table, else those of <c>factors</c>, else the defaults.</summary>
    public static ManureShares Of(Lookup herd, List<Row>? rows)
    {
        var systems = new List<ManureSystem>(rows?.Count ?? 8);
        var sum = 0.0;
        void Add(Scope scope, Quantity share, Row? row)
        {
            if (share.Value > 0)
            {
                systems.Add(
                    new ManureSystem(scope.Key(Selectors.ManureSystem)!, herd with { Scope = scope }, share, row));
                sum += share.Value;
            }
        }

        var national = rows is null ? herd.Scope.NationalSet(Factors.ManureSystemShare) : null;
        if (rows is not null)
        {
            foreach (var row in rows)
            {
                Add(herd.Scope.Under(row), row.Share(Columns.SharePercent, rows, herd.Scope), row);
            }
        }
        else if ((national ?? herd.Defaults.DefaultSet(Factors.ManureSystemShare)) is { } set)
        {
            foreach (var (scope, share) in set)
            {
                // A member's default shares are found under its key, but the user's factors for them are still the
                // herd's.
                Add(herd.Member is null ? scope : scope.With(Selectors.Animal, herd.Scope.Key(Selectors.Animal)),
                    share, null);
            }
        }

        if (national is not null)
        {
            ManureSets.CheckSum(herd.Scope, sum, Factors.ManureSystemShare);
        }

        if (sum > 0 && Math.Abs(sum - 100) > 1e-6)
        {
            herd.Scope.Assume(Messages.SharesUsedAsGiven(sum));
        }

        var areUsers = rows is not null || national is not null;
        return new ManureShares(areUsers ? AtTier1IfDefault(herd, systems) : systems, areUsers, sum);
    }

    /// <summary>Warns that a herd has no shares, and gives a missing quantity.</summary>
    public static Quantity Lacks(Lookup herd)
    {
        var animal = Animal.Of(herd.Defaults.Key(Selectors.Animal)!);
        string[] keys = [animal.Key, .. animal.Members.Select(member => member.Key)];
        var regions = herd.Scope.Edition.Tabled(Factors.ManureSystemShare)
            .Where(entry => entry.Selectors.Any(pair => pair.Keys.Any(keys.Contains)))
            .SelectMany(entry => entry.Selectors.Where(pair => pair.Selector == Selectors.Region),
                (_, pair) => pair.Keys)
            .SelectMany(listed => listed).Distinct().Order(StringComparer.Ordinal).ToList();
        if (regions.Count > 0 && herd.Scope.Key(Selectors.Region) is null)
        {
            herd.Scope.Warn(Messages.NotEstimatedSharesNeedRegion(Factors.ManureSystemShare));
        }
        else if (regions.Count > 0)
        {
            herd.Scope.Warn(Messages.NotEstimatedNoSharesInRegion(
                Factors.ManureSystemShare, regions.Where(region => region != herd.Scope.Key(Selectors.Region))));
        }
        else
        {
            herd.Scope.Warn(Messages.NotEstimatedNoShares(Factors.ManureSystemShare));
        }

        return Quantity.Missing;
    }

    /// <summary>The default shares, typed in, do not raise the tier.</summary>
    private static List<ManureSystem> AtTier1IfDefault(Lookup herd, List<ManureSystem> systems) =>
        herd.Defaults.Plan.Default(Factors.ManureSystemShare).Entries is [{ Evidence.Length: > 0 }, ..] defaults
        && systems.TrueForAll(system => defaults.Exists(entry => entry.Value == system.Share.Value
            && Array.Exists(entry.MemberKeys.Cells, cell => cell.Key == system.Key)))
            ? systems.ConvertAll(system => system with
            {
                Share = system.Share.Without(Marks.National | Marks.Tier2).With(Marks.Default),
            })
            : systems;
}
