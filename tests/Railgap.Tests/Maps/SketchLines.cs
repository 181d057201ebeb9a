namespace Railgap.Tests.Maps;

/// <summary>Synthetic railways that several tests use.</summary>
internal static class SketchLines
{
    public const string Stations = "A 0 0, H 4 0, B 16 0, C 12 6";

    /// <summary>
    /// Double track with a halt, a crossover and a junction, where a single line branches off. A has a third track.
    /// <code>
    ///                              C
    ///                             /
    /// =x=A=x=====H=====x=====J===+======x=B=x=
    ///    0       4     7     10           16 km
    /// </code>
    /// </summary>
    public static SketchMap MainLine() =>
        new SketchMap()
            .Track("-600,0 -400,0 -300,0 0,0 300,0 400,0 4000,0 7000,0 9900,0 15600,0 16000,0 16400,0 16600,0", "ref=1")
            .Track("-600,5 -500,5 0,5 500,5 4000,5 7100,5 9950,5 10000,5 15500,5 16000,5 16500,5 16600,5", "ref=1")
            .Track("-500,5 -400,0", "service=crossover")
            .Track("400,0 500,5", "service=crossover")
            .Track("-300,0 -250,-5 0,-5 250,-5 300,0", "service=siding")
            .Track("7000,0 7100,5", "service=crossover")
            .Track("9900,0 9950,5", "service=crossover")
            .Track("10000,5 11000,300 12000,2000 12000,6000 12000,6100", "ref=2")
            .Track("15500,5 15600,0", "service=crossover")
            .Track("16400,0 16500,5", "service=crossover")
            .Stop("A Town", "0,0 0,5 0,-5")
            .Stop("H Town", "4000,0 4000,5")
            .Stop("B Town", "16000,0 16000,5")
            .Stop("C Town", "12000,6000")
            .Node("0,5", "local_ref=1")
            .Node("0,0", "local_ref=2")
            .Node("0,-5", "local_ref=3")
            .Node("12000,6100", "railway=buffer_stop");

    /// <summary>Two single lines from A to B, 30 km apart: a straight, fast one, and a slow one through S.</summary>
    public static SketchMap TwoLines() =>
        new SketchMap()
            .Track("-100,0 0,0 200,0 29800,0 30000,0 30100,0", "maxspeed=200")
            .Track("200,0 2000,500 15000,8000 28000,500 29800,0", "maxspeed=60")
            .Stop("A Town", "0,0")
            .Stop("S Town", "15000,8000")
            .Stop("B Town", "30000,0");
}
