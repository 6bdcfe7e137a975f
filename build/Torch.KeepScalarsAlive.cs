using System.IO;
using System.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using Mono.Cecil;
using Mono.Cecil.Cil;

/// <summary>Copies TorchSharp.dll, making each thread hold on to the newest Scalars that it has constructed.</summary>
public sealed class KeepScalarsAlive : Task
{
    /// <summary>An operation makes its Scalars just before it calls libtorch, and needs only a few.</summary>
    private const int Kept = 16;

    [Required]
    public string Source { get; set; } = "";

    [Required]
    public string Destination { get; set; } = "";

    public override bool Execute()
    {
        using var module = ModuleDefinition.ReadModule(Source);
        var scalar = module.GetType("TorchSharp.Scalar");
        var slots = Enumerable.Range(0, Kept).Select(index => AddSlot(scalar, index)).ToArray();
        FillSlots(scalar.Methods.Single(method => method.IsConstructor && !method.IsStatic), slots);

        Directory.CreateDirectory(Path.GetDirectoryName(Destination));

        // An output of an earlier build may be a hard link to this file.
        File.Delete(Destination);
        module.Write(Destination, new WriterParameters { DeterministicMvid = true });
        return true;
    }

    /// <summary>Adds the field <c>[ThreadStatic] static Scalar keptN</c>.</summary>
    private static FieldDefinition AddSlot(TypeDefinition scalar, int index)
    {
        var types = scalar.Module.TypeSystem;
        var threadStatic = new TypeReference("System", "ThreadStaticAttribute", scalar.Module, types.CoreLibrary);
        var constructor = new MethodReference(".ctor", types.Void, threadStatic) { HasThis = true };

        var slot = new FieldDefinition($"kept{index}", FieldAttributes.Private | FieldAttributes.Static, scalar);
        slot.CustomAttributes.Add(new CustomAttribute(constructor));
        scalar.Fields.Add(slot);
        return slot;
    }

    /// <summary>Ends the constructor with <c>kept15 = kept14; ... kept1 = kept0; kept0 = this;</c>.</summary>
    private static void FillSlots(MethodDefinition constructor, FieldDefinition[] slots)
    {
        var code = constructor.Body.GetILProcessor();
        var end = constructor.Body.Instructions.Single(instruction => instruction.OpCode == OpCodes.Ret);
        for (var index = slots.Length - 1; index > 0; index--)
        {
            code.InsertBefore(end, code.Create(OpCodes.Ldsfld, slots[index - 1]));
            code.InsertBefore(end, code.Create(OpCodes.Stsfld, slots[index]));
        }

        code.InsertBefore(end, code.Create(OpCodes.Ldarg_0));
        code.InsertBefore(end, code.Create(OpCodes.Stsfld, slots[0]));
    }
}
