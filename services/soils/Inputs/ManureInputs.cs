namespace Mizan.Soils;

/// <summary>
/// The nitrogen that livestock hands over: managed manure, and urine and dung on pasture (2006 V4 Equation 11.5).
/// </summary>
internal static class ManureInputs
{
    private const string Field = "manure_nitrogen";
    private const string Unit = "kg N/yr";

    private static readonly Parameter[] Uses = [Factors.FracFeed, Factors.FracFuel, Factors.FracConstruction];

    public static List<NitrogenInput> Inputs(Calculation calculation, IReadOnlyList<ManureNitrogen> handed)
    {
        var parts = new List<Part>(handed.Count);
        calculation.ForEach(
            handed.Count, index => Part.Receive(calculation, handed[index], index), part =>
                parts.AddRange(part is null ? [] : [part]));
        var grazing = calculation.Settings.Methods.GrazingNitrogenEquation;
        var inputs = parts.Where(part => part.Pasture is not null)
            .Select(part => new NitrogenInput(part.Scope, Source.Pasture,
                part.Pasture!.Value.Named("F_PRP", Unit, grazing))).ToList();
        inputs.AddRange(calculation.Settings.Methods.ManureStartsFromExcreted
            ? parts.GroupBy(part => (part.Scope.Year, part.Scope.Name, part.Scope.Origin))
                .SelectMany(herd => FromExcreted([.. herd]))
            : parts.Where(part => part.Managed is not null).Select(part => Applied(part.Scope, part.Managed!.Value)));
        return inputs;
    }

    /// <summary>The managed manure that is put on soil, after its other uses.</summary>
    public static NitrogenInput Applied(Scope row, Quantity managed)
    {
        var scope = row.As(Source.Manure);
        if (scope.Methods.ManureStartsFromExcreted)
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

    // GPG2000 starts from all that a herd excretes. What is not on pasture volatilises; what is not burned either is
    // managed.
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
        if (herd.Exists(part => (part.Managed ?? part.BurnedDung) is not null)
            || housed.Value > excreted.Value * Scopes.Rounding)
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
            scope.Assume(Messages.ManureUsedUp);
        }
    }

    private static Quantity? UsedShare(Scope scope)
    {
        if (!Array.Exists(Uses, use => scope.UsersFactor(use) is not null))
        {
            return null;
        }

        var given = Uses.Select(use => (Name: use, Share: scope.UsersFactor(use)))
            .Where(use => use.Share is not null).ToList();
        var sum = Quantity.Sum(given.Select(use => use.Share!.Value));
        if (sum.Value > 1 + Scopes.Rounding)
        {
            scope.Error(Messages.UsesExceedManure(given.Select(use => use.Name), sum), given[0].Name);
        }

        return sum;
    }

    private sealed record Part(Scope Scope, Quantity? Managed, Quantity? Pasture, Quantity? Excreted,
        Quantity? BurnedDung)
    {
        public static Part? Receive(Calculation calculation, ManureNitrogen handed, int index)
        {
            if (calculation.Resume(handed.Row, Field, index) is not { } scope)
            {
                return null;
            }

            Quantity? Kg(Amount? amount) => amount is null ? null : scope.Receive(amount);

            var part = new Part(
                scope, Kg(handed.ManagedKg), Kg(handed.PastureKg), Kg(handed.ExcretedKg), Kg(handed.BurnedDungKg));
            if (part is { Managed: null, Pasture: null } && !scope.Methods.ManureStartsFromExcreted)
            {
                scope.Warn(Messages.NothingHandedOver);
            }

            return part;
        }
    }
}
