using AdhdEeg.Clustering.Delivery;

namespace AdhdEeg.Clustering.Tests.Delivery;

public class WindowSlotsTests
{
    [Fact]
    public void Freed_slots_are_taken_lowest_first_before_any_new_one()
    {
        var slots = new WindowSlots();
        Assert.Equal([0, 1, 2, 3], [slots.Take(), slots.Take(), slots.Take(), slots.Take()]);

        slots.Free(2);
        slots.Free(0);
        slots.Free(3);

        Assert.Equal([0, 2, 3, 4], [slots.Take(), slots.Take(), slots.Take(), slots.Take()]);
    }
}
