using AdhdEeg.Signal;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Feeding;

/// <summary>The examples of one network's minibatch, and the generator that augments them, if any.</summary>
internal sealed record BatchRequest(NetworkData Data, int[] Indexes, SeededRandom? Augmentation = null);

/// <summary>
/// The examples of one step, on their way to the device: those of one network, or of several one after another.
/// Where the device holds their table, only the numbers of their rows travel.
/// </summary>
internal sealed class Minibatch : IDisposable
{
    private readonly IInputForm _form;
    private readonly int _examples;
    private readonly Tensor? _residentTable;

    /// <summary>The rows' numbers where the table is resident, and otherwise their values.</summary>
    private readonly Tensor _rows;

    private readonly Tensor[] _changes;

    /// <summary>Reads the examples and starts to upload them.</summary>
    /// <param name="requests">They have equal tables and forms, and as many examples each.</param>
    /// <param name="residentTable">Their table on the device, or null to read from the store.</param>
    public Minibatch(IReadOnlyList<BatchRequest> requests, Tensor? residentTable, Device device)
    {
        using var scope = NewDisposeScope();
        _form = requests[0].Data.Form;
        _examples = requests.Sum(request => request.Indexes.Length);
        _residentTable = residentTable;

        var rowNumbers = requests.Select(RowNumbersOf).ToList();
        var rows = residentTable is null
            ? ReadRows(requests, rowNumbers)
            : tensor(rowNumbers.SelectMany(numbers => numbers).ToArray());
        _rows = rows.UploadTo(device);
        _changes = Array.ConvertAll(DrawChanges(requests), change => change.UploadTo(device));
        scope.Detach([_rows, .. _changes]);
    }

    /// <summary>
    /// Examples x channels x ..., the order that torch's layers take. The caller has a dispose scope.
    /// </summary>
    /// <param name="inputShape">The shape of one example, with its channels last.</param>
    public Tensor ToInput(long[] inputShape)
    {
        var rows = _residentTable is null ? _rows : _residentTable.index_select(0, _rows);
        var byExample = rows.view(_examples, -1, rows.shape[1]);
        var channelsLast = _form.ToInput(byExample, _changes).reshape([_examples, .. inputShape]);

        // Nothing moves: the channels stay last in memory, where convolutions are fastest.
        return channelsLast.movedim([inputShape.Length], [1]);
    }

    public void Dispose()
    {
        _rows.Dispose();
        foreach (var change in _changes)
            change.Dispose();
    }

    private static long[] RowNumbersOf(BatchRequest request) => [.. request.Indexes.SelectMany(request.Data.RowsOf)];

    private static Tensor ReadRows(IReadOnlyList<BatchRequest> requests, List<long[]> rowNumbers)
    {
        var table = requests[0].Data.Table;
        var rowsEach = rowNumbers[0].Length;
        var bytesEach = rowsEach * table.RowBytes;
        var values = empty([requests.Count * rowsEach, table.Width], table.Type);

        void ReadRequest(int request) =>
            ReadRuns(requests[request].Data.Table, rowNumbers[request], values.bytes[(request * bytesEach)..]);

        Cores.For(requests.Count, ReadRequest, CancellationToken.None);
        return values;
    }

    /// <summary>
    /// Rows that follow each other in the table, as a segment's electrodes do, are read in one piece.
    /// </summary>
    private static void ReadRuns(RowTable table, long[] rows, Span<byte> destination)
    {
        var start = 0;
        for (var end = 1; end <= rows.Length; end++)
        {
            var runGoesOn = end < rows.Length && rows[end] == rows[end - 1] + 1;
            if (runGoesOn)
                continue;
            table.Read(rows[start], destination[(start * table.RowBytes)..(end * table.RowBytes)]);
            start = end;
        }
    }

    /// <summary>Each network draws from its own generator, and the draws of one kind are then joined.</summary>
    private Tensor[] DrawChanges(IReadOnlyList<BatchRequest> requests)
    {
        if (requests[0].Augmentation is null)
            return [];

        var byRequest = requests
            .Select(request => _form.DrawChanges(request.Indexes.Length, request.Augmentation!))
            .ToList();
        var kinds = Enumerable.Range(0, byRequest[0].Length);
        return [.. kinds.Select(kind => cat(byRequest.ConvertAll(changes => changes[kind])))];
    }
}
