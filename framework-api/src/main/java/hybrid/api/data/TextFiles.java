package hybrid.api.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads text as people save it: UTF-8, UTF-16 or Windows-1252, with any line ends. */
public final class TextFiles {
  /** The largest file that is read, in bytes. */
  public static final int MAX_BYTES = 20_000_000;

  private TextFiles() {}

  /** Returns a file's text without a byte-order mark, with every line end as \n. */
  public static String read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file,
          Files.isDirectory(file)
              ? "this is a folder. Name a file."
              : "there is no such file. Check the path.");
    }
    byte[] bytes = bytes(file, MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new InputException(
          file,
          "the file is over the limit of "
              + MAX_BYTES / 1_000_000
              + " MB. Check that it is the right file, or cut it down.");
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new InputException(
          file, "this is not a text file, or it is damaged. Save it again as text.");
    }
    return text;
  }

  /**
   * Returns the first few thousand characters, to recognise a format by; empty if it is not a file.
   */
  public static String start(Path file) {
    return Files.isRegularFile(file) && Files.isReadable(file) ? decode(bytes(file, 16_000)) : "";
  }

  /**
   * Returns a note for the user if a text file does not show its encoding, so that {@link #read}
   * has to assume one.
   */
  public static Optional<String> encodingNote(Path file) {
    byte[] bytes = bytes(file, MAX_BYTES);
    boolean assumed = !charsetOf(bytes).name().startsWith("UTF") && decode(bytes).indexOf('\0') < 0;
    return assumed
        ? Optional.of(
            file.getFileName()
                + " is not UTF-8, and is read as Windows-1252; if its names look wrong, save it as"
                + " UTF-8")
        : Optional.empty();
  }

  private static byte[] bytes(Path file, int limit) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(limit);
    } catch (IOException e) {
      throw new InputException(
          file,
          "the file cannot be read (" + e.getClass().getSimpleName() + "). Check its permissions.");
    }
  }

  private static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    int from = 0;
    while (text.startsWith("\uFEFF", from)) {
      from++;
    }
    // Old DOS programs end a file with Ctrl-Z.
    return text.substring(from, text.length() - (text.endsWith("\u001A") ? 1 : 0))
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      boolean marked = bytes.length > 2 && bytes[0] == -17 && bytes[1] == -69 && bytes[2] == -65;
      return marked ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }
  }
}
