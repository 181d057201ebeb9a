namespace Railgap.SingleTrack;

/// <summary>A choice from 0 to 7 for each of five states, in two bytes. It is all that is kept for each pair of counts.</summary>
internal struct Choices
{
    private const int Bits = 3,
        Mask = (1 << Bits) - 1;

    private ushort _packed;

    public int this[int state]
    {
        readonly get => (_packed >> (state * Bits)) & Mask;
        set => _packed = (ushort)((_packed & ~(Mask << (state * Bits))) | (value << (state * Bits)));
    }
}
