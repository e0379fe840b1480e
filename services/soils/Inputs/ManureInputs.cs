namespace Mizan.Soils;

/// <summary>The nitrogen that livestock hands over: managed manure, and urine and dung on pasture (2006 V4 Equation 11.5).</summary>
internal static class ManureInputs
{
    private const string Field = "manure_nitrogen";
    private const string Unit = "kg N/yr";

    private static readonly string[] Uses = ["frac_feed", "frac_fuel", "frac_construction"];

    public static List<NitrogenInput> Inputs(Calculation calculation, IEnumerable<ManureNitrogen> handed)
    {
        var parts = handed.Select((nitrogen, index) => Part.Receive(calculation, nitrogen, index)).OfType<Part>().ToList();
        var grazing = calculation.Settings.IsGpg2000() ? "4.18" : "11.5";
        var inputs = parts.Where(part => part.Pasture is not null)
            .Select(part => new NitrogenInput(part.Scope, Source.Pasture, part.Pasture!.Value.Named("F_PRP", Unit, grazing))).ToList();
        inputs.AddRange(calculation.Settings.IsGpg2000()
            ? parts.GroupBy(part => part.Herd).SelectMany(herd => FromExcreted([.. herd]))
            : parts.Where(part => part.Managed is not null).Select(part => Applied(part.Scope, part.Managed!.Value)));
        return inputs;
    }

    /// <summary>The managed manure that is put on soil, after its other uses.</summary>
    public static NitrogenInput Applied(Scope row, Quantity managed)
    {
        var scope = row.As(Source.Manure);
        if (scope.IsGpg2000())
        {
            return Applied2000(scope, managed, managed, managed);
        }

        var used = UsedShare(scope);
        var applied = used is { } share ? Additions.ManureApplied(managed, share) : managed.Named("F_AM", Unit, "11.4");
        return new NitrogenInput(scope, Source.Manure, applied)
        {
            Figures = [("N_MMS_Avb", managed, Unit), ("Frac_used", used, "fraction")],
        };
    }

    // GPG2000 starts from all that a herd excretes. What is not on pasture volatilises; what is not burned either is managed.
    private static IEnumerable<NitrogenInput> FromExcreted(List<Part> herd)
    {
        Quantity Total(Func<Part, Quantity?> amount) => Quantity.Sum(herd.Select(amount).OfType<Quantity>());

        var main = herd.Find(part => part.Excreted is not null) ?? herd[0];
        var (pasture, burned) = (Total(part => part.Pasture), Total(part => part.BurnedDung));
        var excreted = main.Excreted ?? (pasture + burned + Total(part => part.Managed));
        var housed = Quantity.Max(0, excreted - pasture);
        var managed = Quantity.Max(0, housed - burned);

        // A manure system with factors of its own comes as a part of its own, and bears its share of the other uses.
        var apart = herd.FindAll(part => part != main && part.Managed?.Value > 0 && managed.Value > 0);
        foreach (var part in apart)
        {
            var amount = part.Managed!.Value;
            yield return Applied2000(part.Scope.As(Source.Manure), amount, amount, excreted * amount / managed);
        }

        if (apart.Count > 0)
        {
            var others = Quantity.Sum(apart.Select(part => part.Managed!.Value));
            var rest = Quantity.Max(0, managed - others);
            (excreted, housed, managed) = (excreted * rest / managed, Quantity.Max(0, housed - others), rest);
        }

        var scope = main.Scope.As(Source.Manure);
        if (herd.Exists(part => (part.Managed ?? part.BurnedDung) is not null) || housed.Value > excreted.Value * Scopes.Rounding)
        {
            yield return Applied2000(scope, managed, housed, excreted);
        }
        else if (UsedShare(scope) is { } used)
        {
            NoteShortfall(scope, 0, excreted * used);
        }
    }

    private static NitrogenInput Applied2000(Scope scope, Quantity managed, Quantity housed, Quantity excreted)
    {
        var used = UsedShare(scope);
        NoteShortfall(scope, managed, excreted * (used ?? 0));
        return new NitrogenInput(scope, Source.Manure, Additions.ManureLeft(managed, excreted, used ?? 0))
        {
            ExposedKg = housed,
            Figures = [("N_managed", managed, Unit), ("Frac_used", used, "fraction")],
        };
    }

    private static void NoteShortfall(Scope scope, Quantity managed, Quantity used)
    {
        if (used.Value > managed.Value * (1 + Scopes.Rounding))
        {
            scope.Assume(
                $"Feed, fuel and building take more nitrogen than the managed manure of this herd holds: none of it is left for soils.");
        }
    }

    private static Quantity? UsedShare(Scope scope)
    {
        var given = Uses.Select(use => (Name: use, Share: scope.Given(use))).Where(use => use.Share is not null).ToList();
        if (given.Count == 0)
        {
            return null;
        }

        var sum = Quantity.Sum(given.Select(use => use.Share!.Value));
        if (sum.Value > 1 + Scopes.Rounding)
        {
            scope.Error($"{given.Select(use => use.Name)} sum to {sum}, but are fractions of the same manure. Make them sum to 1 or less.",
                given[0].Name);
        }

        return sum;
    }

    /// <param name="Herd">What the parts of one herd share.</param>
    private sealed record Part(Scope Scope, object Herd, Quantity? Managed, Quantity? Pasture, Quantity? Excreted, Quantity? BurnedDung)
    {
        public static Part? Receive(Calculation calculation, ManureNitrogen handed, int index)
        {
            if (calculation.Resume(handed.Row, Field, index) is not { } scope)
            {
                return null;
            }

            Quantity? Kg(Amount? amount) => amount is null ? null : scope.Receive(amount);

            var part = new Part(
                scope, (scope.Year, scope.Name, scope.Place()),
                Kg(handed.ManagedKg), Kg(handed.PastureKg), Kg(handed.ExcretedKg), Kg(handed.BurnedDungKg));
            if (part is { Managed: null, Pasture: null } && !scope.IsGpg2000())
            {
                scope.Warn($"This herd hands over neither managed_kg nor pasture_kg, so it adds nothing to soils.");
            }

            return part;
        }
    }
}
