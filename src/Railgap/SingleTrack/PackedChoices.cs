namespace Railgap.SingleTrack;

/// <summary>
/// The step chosen in each of the five states, each from 0 to 7, in two bytes. It is all that a dynamic programme
/// keeps for each <see cref="SentCounts"/>.
/// </summary>
internal struct PackedChoices
{
    private const int Bits = 3;
    private const int Mask = (1 << Bits) - 1;

    private ushort _packed;

    public int this[int state]
    {
        readonly get => (_packed >> (state * Bits)) & Mask;
        set
        {
            int others = _packed & ~(Mask << (state * Bits));
            _packed = (ushort)(others | (value << (state * Bits)));
        }
    }
}
