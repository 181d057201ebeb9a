namespace Railgap.Formats.Cif;

internal enum AssociationKind
{
    /// <summary>Blank, as in a cancellation.</summary>
    None,

    /// <summary>The associated train ends by joining the main one.</summary>
    Join,

    /// <summary>The associated train starts by dividing from the main one.</summary>
    Divide,

    /// <summary>The main train's unit works the associated one next.</summary>
    Next,
}

/// <summary>
/// Which two trains meet, and where. The records for one meeting on different days all have the same.
/// </summary>
/// <param name="Main">The main train's UID.</param>
/// <param name="Associated">The other's.</param>
/// <param name="Tiploc">The place.</param>
/// <param name="Visits">Which visit of each train is meant, where it comes there more than once.</param>
internal readonly record struct CifMeeting(string Main, string Associated, string Tiploc, string? Visits);

/// <summary>Two trains that share vehicles.</summary>
/// <param name="Meeting">The trains and the place.</param>
/// <param name="Validity">The days on which the main train starts.</param>
/// <param name="Kind">What happens there.</param>
/// <param name="DaysLater">How many days after the main train the associated one starts: -1, 0 or 1.</param>
internal sealed record CifAssociation(CifMeeting Meeting, CifValidity Validity, AssociationKind Kind, int DaysLater);
