using Mizan.Livestock.Equations;

namespace Mizan.Livestock;

/// <summary>
/// Everything in which the editions' methods for livestock differ. Their defaults are data, in factors.
/// </summary>
internal sealed record LivestockMethods
{
    private static readonly LivestockMethods Guidelines = new()
    {
        PredictIntake = (diet, weight, nema) => diet.Predict2006(weight, nema),
        CorrectsForCold = true,
        ScalesEntericFactors = true,
        WithYmBand = row => row,
        Climate = Selectors.TemperatureBand,
        PastureBo = Factors.Bo,
        DigesterMcf = ManureMethane.DigesterMcf,
        Excretion = NitrogenExcretion.ByIntakeOrMass,
        LosesNitrogenInStorage = true,
    };

    public static ByEdition<LivestockMethods> ByEdition { get; } = new(
        Ipcc2006: Guidelines,
        Ipcc2019: Guidelines with
        {
            PredictIntake = (diet, weight, nemf) => diet.Predict2019(weight, nemf),
            HasEnergyNeedsOfGoats = true,
            WithYmBand = EntericSource.WithMilkYieldBand,
            HasMethaneYield = true,
            Climate = Selectors.ClimateZone,
            HasFactorsPerSolids = true,
            PastureBo = Factors.BoPasture,
            CrustLowersMcf = true,
            HasRetentionOfSwineAndPoultry = true,
            SumsLossesByPath = true,
            FollowsDigestate = true,
        },
        Gpg2000: Guidelines with
        {
            PredictIntake = null,
            CorrectsForCold = false,
            CountsWeightLoss = true,
            ScalesEntericFactors = false,
            WithYmBand = EntericSource.WithDigestibilityBand,
            HasDefaultDigestibility = true,
            DigesterMcf = ManureMethane.DigesterMcf2000,
            DigesterYieldsAtMostBo = true,
            Excretion = (part, _) => NitrogenExcretion.ByYearlyIntakeOrHead(part.Lookup),
            LosesNitrogenInStorage = false,
            BurnedDungEmits = true,
        });

    /// <summary>
    /// Dry matter from the weight and the diet's net energy. Null where the edition has no such equation.
    /// </summary>
    public required Func<Diet, Quantity, Quantity, Quantity>? PredictIntake { get; init; }

    public bool HasEnergyNeedsOfGoats { get; init; }

    public bool CorrectsForCold { get; init; }

    public bool CountsWeightLoss { get; init; }

    public bool ScalesEntericFactors { get; init; }

    /// <summary>The row with the band that the table of Ym goes by.</summary>
    public required Func<Row, Scope> WithYmBand { get; init; }

    public bool HasMethaneYield { get; init; }

    /// <summary>What the factors of manure methane go by.</summary>
    public required Selector Climate { get; init; }

    /// <summary>Whether Tier 1 goes by volatile solids, for the animals that have no factor per head.</summary>
    public bool HasFactorsPerSolids { get; init; }

    public bool HasDefaultDigestibility { get; init; }

    public required Parameter PastureBo { get; init; }

    public bool CrustLowersMcf { get; init; }

    /// <summary>From the methane produced and recovered, the MCF of the store, and Bo.</summary>
    public required Func<Quantity, Quantity, Quantity, Quantity, Quantity> DigesterMcf { get; init; }

    public bool DigesterYieldsAtMostBo { get; init; }

    public required Func<HerdPart, Figures, Quantity> Excretion { get; init; }

    public bool HasRetentionOfSwineAndPoultry { get; init; }

    /// <summary>If not, soils counts the losses, on all the nitrogen excreted, and bedding plays no part.</summary>
    public bool LosesNitrogenInStorage { get; init; }

    /// <summary>
    /// Whether leaching has defaults, and the whole loss is the sum of its paths and not a tabled figure.
    /// </summary>
    public bool SumsLossesByPath { get; init; }

    /// <summary>Whether co-digestates add nitrogen, and an open store of digestate loses it as slurry does.</summary>
    public bool FollowsDigestate { get; init; }

    public bool BurnedDungEmits { get; init; }
}

internal static class LivestockScopes
{
    extension(Scope scope)
    {
        public LivestockMethods Methods => LivestockMethods.ByEdition[scope.Edition];
    }
}
