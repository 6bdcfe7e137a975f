namespace AdhdEeg.Learning.Classifiers;

/// <summary>A split or a leaf of a decision tree, whose nodes lie in one list with the root first.</summary>
/// <param name="Feature">The feature that a split tests, or -1 in a leaf.</param>
/// <param name="Value">A split's threshold, or a leaf's share of ADHD.</param>
/// <param name="Left">The index of the child that takes values up to the threshold.</param>
internal readonly record struct TreeNode(int Feature, float Value, int Left)
{
    public bool IsLeaf => Feature < 0;

    public int Right => Left + 1;

    public static TreeNode Leaf(float shareOfAdhd) => new(Feature: -1, shareOfAdhd, Left: 0);
}
