namespace AdhdEeg.Recordings.Tests;

public class ChoicesTests
{
    private static readonly string[] Known = ["prepare.rate", "model.c", "design1", "--quick", "Fz", "Cz"];

    [Theory]
    [InlineData("desing1", "design1")]
    [InlineData("DESIGN", "design1")]
    [InlineData("--quik", "--quick")]
    [InlineData("perpare.rat", "prepare.rate")]
    [InlineData("fz", "Fz")]
    [InlineData("prepare.ica", null)]
    [InlineData("model.d", null)]
    [InlineData("Pz", null)]
    [InlineData("", null)]
    public void Only_a_slip_of_the_finger_is_a_near_miss(string word, string? meant) =>
        Assert.Equal(meant, Choices.NearMiss(word, Known));

    [Fact]
    public void Anything_else_gets_the_choices() =>
        Assert.Equal("Choose from rest, cpt.", Choices.Advice("oddball", ["rest", "cpt", "rest"]));
}
