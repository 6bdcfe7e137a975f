namespace AdhdEeg.Messages;

/// <summary>
/// Something that crosses the wire. It carries names in the store, never samples, so it fits a frame.
/// </summary>
public interface IMessage;
